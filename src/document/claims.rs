//! Claims as they are read. [`super::verdicts`] checks them.

use serde::{Deserialize, Serialize};

use super::citations::Citation;
use super::expression::Role;
use super::reader::{Reader, Step, recover};
use super::suspects::Suspect;
use super::symbols::is_sign;
use super::{Code, Diagnostic, Severity, Site, Target};
use crate::alphabet::{Alphabet, Symbol, spelling};
use crate::automaton::{Graph, Kind, Machine};
use crate::formats::export::native;
use crate::limits::{Limited, Task};
use crate::present::Notation;
use crate::regex::{Laws, Pool, Re};
use crate::signs::{Certainty, Sign};
use crate::syntax::{self, Edit, Form, Keyword, Lexeme, Piece, Side, Span, Statement, Token};
use crate::to_regex::kleene::Cell;
use crate::wording::{excerpt, short_list};

/// Each list is in the order of the text.
#[derive(Debug)]
pub struct Claims {
    /// The machine's symbols and, if it declares no alphabet, any others that claims use.
    pub alphabet: Alphabet,
    pub pool: Pool,
    /// One for each side of each chain.
    pub expressions: Vec<Claim>,
    pub holes: Vec<Hole>,
    pub words: Vec<WordClaim>,
    /// The entries that stand as terms, and each of their cells once.
    pub citations: Vec<Citation>,
    pub cited: Vec<Cell>,
    /// What makes each entry's spelling plain.
    pub respellings: Vec<Edit>,
    /// The statements that have a hole, or a claim that could not be read.
    pub unfinished: Vec<usize>,
}

impl Default for Claims {
    fn default() -> Claims {
        Claims {
            alphabet: Alphabet::default(),
            pool: Pool::new(Laws::None),
            expressions: Vec::new(),
            holes: Vec::new(),
            words: Vec::new(),
            citations: Vec::new(),
            cited: Vec::new(),
            respellings: Vec::new(),
            unfinished: Vec::new(),
        }
    }
}

/// The language that an expression is claimed to denote.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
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
    pub fn head(self, notation: Notation<'_>) -> String {
        let machine = notation.machine;
        match self {
            Subject::Language => "regex".to_owned(),
            Subject::Entry(cell) => notation.cell(cell),
            Subject::Output(output) => {
                format!(
                    "regex[{}]",
                    output.map_or("ε".to_owned(), |output| native::output(machine.outputs.name(output)))
                )
            }
        }
    }
}

#[derive(Clone, Debug)]
pub struct Claim {
    pub subject: Subject,
    /// The position of its line among the statements, and its own among that line's sides.
    pub line: usize,
    pub side: usize,
    /// Where the subject is written, which all the sides of a chain share.
    pub head: Span,
    /// Whether the subject is an entry whose states are given by number.
    pub is_numbered: bool,
    pub body: Span,
    pub root: Re,
    pub suspects: Vec<Suspect>,
}

/// A `?` in place of an expression.
#[derive(Clone, Copy, Debug)]
pub struct Hole {
    pub subject: Subject,
    pub line: usize,
    pub head: Span,
    pub body: Span,
}

/// What a chain is about.
#[derive(Clone, Copy)]
struct Head {
    subject: Subject,
    span: Span,
    is_numbered: bool,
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
    /// The entries that stand as terms in a stretch of the text, or reach into it.
    pub fn citations_in(&self, span: Span) -> &[Citation] {
        let later = &self.citations[self.citations.partition_point(|citation| citation.span.end() <= span.start())..];
        &later[..later.partition_point(|citation| citation.span.start() < span.end())]
    }

    /// A word over the machine's own alphabet. A symbol that it lacks becomes one with no transition.
    pub fn for_machine(&self, word: &[Symbol], machine: &Machine) -> Vec<Symbol> {
        word.iter().map(|&symbol| machine.alphabet.find(self.alphabet.name(symbol)).unwrap_or(Symbol::MAX)).collect()
    }
}

fn whole(lexemes: &[Lexeme]) -> Span {
    lexemes[0].span.to(lexemes[lexemes.len() - 1].span)
}

impl Reader<'_> {
    pub fn read_claims(&mut self) -> Limited<()> {
        let mut head = None;
        self.widen_for_patterns(self.lines.iter());
        for (position, line) in self.lines.iter().enumerate() {
            if line.keyword() != Some(Keyword::Continuation) {
                head = None;
            }
            let holes = self.claims.holes.len();
            if recover(self.claim(position, line, &mut head))?.is_none() || self.claims.holes.len() > holes {
                self.claims.unfinished.push(position);
            }
        }
        let (unsorted, mut claims) = (self.alphabet.clone(), std::mem::take(&mut self.claims));
        self.sort_alphabet(claims.expressions.iter_mut().map(|claim| &mut claim.root))?;
        let positions = unsorted.merge_into(&mut self.alphabet);
        for symbol in claims.words.iter_mut().flat_map(|claim| &mut claim.word) {
            *symbol = positions.get(*symbol as usize).copied().unwrap_or(*symbol);
        }
        std::mem::swap(&mut claims.alphabet, &mut self.alphabet);
        std::mem::swap(&mut claims.pool, &mut self.pool);
        self.claims = claims;
        Ok(())
    }

    /// `chain` is the head of the chain above, unless it could not be read.
    fn claim(&mut self, position: usize, line: &Statement, chain: &mut Option<Head>) -> Step<()> {
        match &line.form {
            Form::Chain { head: subject, head_span: head, sides } => {
                *chain = self.head(subject, *head, *chain)?;
                let Some(head) = *chain else { return Ok(()) };
                for (at, side) in sides.iter().enumerate() {
                    self.side(head, position, at, side)?;
                }
            }
            Form::Words { accepted, words } => {
                for lexemes in words {
                    self.find_suspects(&lexemes.iter().copied().map(Piece::Operand).collect::<Vec<_>>());
                    self.suspects.retain(|suspect| {
                        suspect.is_epsilon() && !Sign::Epsilon.is_spelled(suspect.span.of(self.text), Certainty::Usual)
                    });
                    let (word, expected) = (self.word(lexemes)?, Expected::Accepted(*accepted));
                    self.warn_of_suspects();
                    self.check_spaces(lexemes);
                    self.claims.words.push(WordClaim { line: position, span: whole(lexemes), word, expected });
                }
            }
            Form::Emits { input, output } => {
                self.require_outputs(line.span)?;
                let (word, expected) = (self.word(input)?, Expected::Emits(self.emitted(output), whole(output)));
                self.claims.words.push(WordClaim { line: position, span: whole(input), word, expected });
            }
            _ => {}
        }
        Ok(())
    }

    fn side(&mut self, head: Head, line: usize, side: usize, written: &Side) -> Step<()> {
        let (Head { subject, span: head, is_numbered }, body) = (head, written.span);
        if written.pieces.is_empty() {
            self.claims.holes.push(Hole { subject, line, head, body });
            self.report(Severity::Hint, |_| Diagnostic::new(Code::OpenClaim, body, "this is still to be filled in"));
            return Ok(());
        }
        let root = self.expression(&written.pieces, Role::Claim)?;
        let suspects = self.warn_of_suspects();
        self.claims.expressions.push(Claim { subject, line, side, head, is_numbered, body, root, suspects });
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

    fn head(&mut self, subject: &syntax::Head, head: Span, above: Option<Head>) -> Step<Option<Head>> {
        let about = |subject| Some(Head { subject, span: head, is_numbered: false });
        match *subject {
            syntax::Head::Continued => Ok(above),
            syntax::Head::Language => Ok(about(Subject::Language)),
            syntax::Head::Entry(entry) => {
                let Citation { cell, is_numbered, .. } = self.cell(entry, head, ['[', ']'])?;
                Ok(Some(Head { subject: Subject::Entry(cell), span: head, is_numbered }))
            }
            syntax::Head::Output(lexeme) => {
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
                        Ok(about(Subject::Output(output)))
                    }
                }
            }
        }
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
                    && (name == "'" || is_sign(&name, Sign::AnySymbol) || is_sign(&name, Sign::EmptySet))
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
