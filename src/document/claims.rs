//! Claims as they are read. [`super::verdicts`] checks them.

use serde::{Deserialize, Serialize};

use super::expression::Term;
use super::reader::{Reader, Step, recover};
use super::symbols::is_one_of;
use super::{Code, Diagnostic, Severity, Site, Target};
use crate::alphabet::{Alphabet, Symbol, spelling};
use crate::automaton::{Graph, Kind, Machine, State};
use crate::formats::export::native;
use crate::limits::{Limited, Task};
use crate::regex::{Laws, Pool, Re};
use crate::syntax::{self, Keyword, Lexeme, Line, Operator, Piece, Span, Statement, Token};
use crate::to_regex::kleene::Cell;
use crate::wording::{count, excerpt, short_list};

/// Past this many pieces an expression was not typed by someone who mistook `+`.
const MAX_REREAD: usize = 2_000;

#[derive(Debug)]
pub struct Claims {
    /// The machine's symbols and, if it declares no alphabet, any others that claims use.
    pub alphabet: Alphabet,
    pub pool: Pool,
    pub expressions: Vec<Claim>,
    pub words: Vec<WordClaim>,
}

impl Default for Claims {
    fn default() -> Claims {
        Claims {
            alphabet: Alphabet::default(),
            pool: Pool::new(Laws::None),
            expressions: Vec::new(),
            words: Vec::new(),
        }
    }
}

/// The language that an expression is claimed to denote.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Subject {
    Language,
    Entry(Cell),
    Output(Option<Symbol>),
}

impl Subject {
    pub fn graph(self, machine: &Machine) -> Graph<'_> {
        match self {
            Subject::Language => machine.language(),
            Subject::Entry(cell) => machine.paths(cell.i, cell.j, cell.k),
            Subject::Output(output) => machine.ending_in(machine.starts.clone(), output),
        }
    }

    /// What stands before the colon.
    pub fn head(self, machine: &Machine) -> String {
        match self {
            Subject::Language => "regex".to_owned(),
            Subject::Entry(cell) => cell.to_string(),
            Subject::Output(output) => {
                format!(
                    "regex[{}]",
                    output.map_or("ε".to_owned(), |output| native::output(machine.outputs.name(output)))
                )
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Claim {
    pub subject: Subject,
    /// The position of its line among the statements.
    pub line: usize,
    pub head: Span,
    pub body: Span,
    pub root: Re,
    /// The expression with each `+` read as "one or more", if it has any.
    pub reread: Option<Re>,
}

#[derive(Clone, Debug)]
pub struct WordClaim {
    pub line: usize,
    pub span: Span,
    /// Over the claims' alphabet.
    pub word: Vec<Symbol>,
    pub expected: Expected,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expected {
    Accepted(bool),
    Emits(Vec<String>, Span),
}

impl Claims {
    /// A word over the machine's own alphabet. A symbol that it lacks becomes one with no transition.
    pub fn for_machine(&self, word: &[Symbol], machine: &Machine) -> Vec<Symbol> {
        word.iter().map(|&symbol| machine.alphabet.find(self.alphabet.name(symbol)).unwrap_or(Symbol::MAX)).collect()
    }
}

fn whole(lexemes: &[Lexeme]) -> Span {
    lexemes[0].span.to(lexemes[lexemes.len() - 1].span)
}

impl Reader<'_> {
    pub fn read_claims(&mut self) -> Limited<Claims> {
        let mut claims = Claims::default();
        for (position, line) in self.lines.iter().enumerate() {
            recover(self.claim(position, line, &mut claims))?;
        }
        let unsorted = self.alphabet.clone();
        self.sort_alphabet(
            claims.expressions.iter_mut().flat_map(|claim| [&mut claim.root].into_iter().chain(&mut claim.reread)),
        )?;
        let positions = unsorted.merge_into(&mut self.alphabet);
        claims
            .words
            .iter_mut()
            .flat_map(|claim| &mut claim.word)
            .for_each(|symbol| *symbol = positions[*symbol as usize]);
        std::mem::swap(&mut claims.alphabet, &mut self.alphabet);
        std::mem::swap(&mut claims.pool, &mut self.pool);
        Ok(claims)
    }

    fn claim(&mut self, position: usize, line: &Line, claims: &mut Claims) -> Step<()> {
        match &line.statement {
            Statement::Expression { subject, head, pieces } => {
                let subject = self.subject(subject, *head)?;
                let terms = self.terms(pieces, false)?;
                let root = self.assemble(&terms, Operator::Plus)?;
                let has_plus = terms.len() <= MAX_REREAD
                    && terms.iter().any(|term| matches!(term, Term::Operator(Operator::Plus)));
                let reread = has_plus.then(|| self.assemble(&terms, Operator::OneOrMore)).transpose()?;
                let body = pieces[0].span().to(pieces.last().map_or(line.span, Piece::span));
                claims.expressions.push(Claim { subject, line: position, head: *head, body, root, reread });
            }
            Statement::Words { accepted, words } => {
                for lexemes in words {
                    let word = self.word(lexemes)?;
                    self.check_spaces(lexemes);
                    claims.words.push(WordClaim {
                        line: position,
                        span: whole(lexemes),
                        word,
                        expected: Expected::Accepted(*accepted),
                    });
                }
            }
            Statement::Emits { input, output } => {
                self.require_outputs(line.span)?;
                let (word, expected) = (self.word(input)?, Expected::Emits(self.emitted(output), whole(output)));
                claims.words.push(WordClaim { line: position, span: whole(input), word, expected });
            }
            _ => {}
        }
        Ok(())
    }

    /// Spaces stand for commas in every other list, but here they only set symbols apart.
    fn check_spaces(&mut self, lexemes: &[Lexeme]) {
        let gaps = lexemes.windows(2).map(|pair| Span::new(pair[0].span.end(), pair[1].span.start()));
        let gaps: Vec<Span> = gaps.filter(|gap| !gap.range().is_empty() && !gap.of(self.text).contains('\\')).collect();
        let is_word = |&lexeme: &Lexeme| self.is_epsilon(lexeme, true) || !spelling::is_one_letter(&self.name(lexeme));
        if !gaps.is_empty() && !self.alphabet.has_long_names() && lexemes.iter().any(is_word) {
            let fix = syntax::Fix::new(
                "Set the words apart with commas",
                gaps.into_iter().map(|gap| syntax::Edit::replace(gap, ", ")),
            );
            let message = "this is read as one word, since only commas set words apart";
            self.diagnostics.add(Diagnostic::new(Code::SuspiciousWord, whole(lexemes), message).with_fixes([fix]));
        }
    }

    fn require_outputs(&mut self, span: Span) -> Step<()> {
        if self.machine.kind.has_outputs() {
            return Ok(());
        }
        if self.broken.contains(&Keyword::Kind) {
            return Err(super::reader::Stop::Reported);
        }
        let message = format!(
            "this claim is about outputs, which only a `{}` or a `{}` machine has",
            Kind::Moore.name(),
            Kind::Mealy.name()
        );
        self.fail(|_| Diagnostic::new(Code::WrongKind, span, message))
    }

    fn subject(&mut self, subject: &syntax::Subject, head: Span) -> Step<Subject> {
        match *subject {
            syntax::Subject::Language => Ok(Subject::Language),
            syntax::Subject::Entry([i, j, k]) => {
                let (i, j) = (self.index(i)?, self.index(j)?);
                match self.numeral(k).filter(|&k| k <= self.machine.len()) {
                    Some(k) => Ok(Subject::Entry(Cell { i, j, k })),
                    None => self.out_of_range(k, "k is a number from 0"),
                }
            }
            syntax::Subject::Output(lexeme) => {
                self.require_outputs(head)?;
                let (name, is_nothing) = (self.name(lexeme), self.emits_nothing(lexeme));
                match self.machine.outputs.find(&name).filter(|_| !is_nothing) {
                    None if !is_nothing && self.soundness == super::Soundness::Whole => self.fail(|reader| {
                        let message = format!(
                            "nothing emits `{}`; the outputs are {}",
                            excerpt(&name),
                            short_list(reader.machine.outputs.names())
                        );
                        Diagnostic::new(Code::UnknownOutput, lexeme.span, message)
                    }),
                    None if !is_nothing => Err(super::reader::Stop::Reported),
                    output => {
                        self.mention(lexeme.span, Target::Output, Site::Index);
                        Ok(Subject::Output(output))
                    }
                }
            }
        }
    }

    fn numeral(&self, lexeme: Lexeme) -> Option<usize> {
        let written = lexeme.span.of(self.text);
        written.bytes().all(|byte| byte.is_ascii_digit()).then(|| written.parse().unwrap_or(usize::MAX))
    }

    fn out_of_range<T>(&mut self, lexeme: Lexeme, rule: &str) -> Step<T> {
        // A line that could not be read may have held more states.
        if self.soundness != super::Soundness::Whole
            && self.lines.iter().any(|line| {
                line.broken().is_some_and(|broken| {
                    broken.arrow.is_none() && broken.keyword.is_none_or(|keyword| keyword == Keyword::States)
                })
            })
        {
            return Err(super::reader::Stop::Reported);
        }
        let (written, len) = (excerpt(lexeme.span.of(self.text)), self.machine.len());
        let message =
            format!("`{written}` is out of range: the machine has {}, so {rule} to {len}", count(len, "state"));
        self.fail(|_| Diagnostic::new(Code::IndexOutOfRange, lexeme.span, message))
    }

    fn index(&mut self, lexeme: Lexeme) -> Step<State> {
        let Some(number) = self.numeral(lexeme) else { return self.state(lexeme, Site::Index) };
        let Some(state) = number.checked_sub(1).filter(|&state| state < self.machine.len()) else {
            return self.out_of_range(lexeme, "i and j run from 1");
        };
        self.mention(lexeme.span, Target::State(state as u32), Site::Number);
        let written = lexeme.span.of(self.text);
        if self.states.get(written).is_some_and(|named| named != state) {
            self.report(Severity::Warning, |reader| {
                let meant = excerpt(&spelling::state(&reader.machine.states[state]));
                let message = format!("here {number} is state number {number}, which is `{meant}`; for the state called `{written}` write \"{written}\"");
                let fix = syntax::Fix::new(format!("Use the state called `{written}`"), [syntax::Edit::replace(lexeme.span, spelling::quoted(written))]);
                Diagnostic::new(Code::NumeralName, lexeme.span, message).with_fixes([fix])
            });
        }
        Ok(state)
    }

    fn word(&mut self, lexemes: &[Lexeme]) -> Step<Vec<Symbol>> {
        let mut word = Vec::new();
        for &lexeme in lexemes {
            self.budget.spend(Task::Expand, 20 + 6 * lexeme.span.range().len())?;
            for letter in self.letters(lexeme, true) {
                let (name, span) = (self.name(letter), letter.span);
                if self.is_epsilon(letter, true) {
                    continue;
                }
                if letter.token == Token::Word
                    && (name == "'"
                        || is_one_of(&name, &[spelling::ANY_LETTER])
                        || is_one_of(&name, &spelling::EMPTY_SET_LETTERS))
                {
                    let message = format!("`{name}` cannot stand in a word; as a symbol it is written \"{name}\"");
                    return self.fail(|_| Diagnostic::new(Code::Syntax, span, message));
                }
                // Messages put whole words in quotes, so that is how they are pasted back.
                let names =
                    if letter.token == Token::Quoted { self.alphabet.split_exactly(&name) } else { vec![&*name] };
                self.mention(span, if names.len() == 1 { Target::Symbol } else { Target::Phrase }, Site::Word);
                for name in names {
                    word.push(self.symbol(name, span, Site::Word)?);
                }
            }
        }
        Ok(word)
    }

    fn emitted(&mut self, lexemes: &[Lexeme]) -> Vec<String> {
        let mut names = Vec::new();
        for &lexeme in lexemes {
            if !self.emits_nothing(lexeme) {
                self.mention(lexeme.span, Target::Output, Site::Word);
                names.extend(self.machine.outputs.split_exactly(&self.name(lexeme)).into_iter().map(str::to_owned));
            }
        }
        names
    }
}
