//! Letters that were probably meant as an operator or a constant, such as `U` for union and `e` for ε.
//!
//! They stay letters. Each rule looks at the other letters in use, so as to be quiet where a letter is plainly one.

use std::collections::BTreeSet;

use super::reader::Reader;
use super::{Code, Diagnostic, Severity, edits};
use crate::alphabet::{Alphabet, spelling};
use crate::automaton::Kind;
use crate::signs::{self, Certainty, Sign};
use crate::syntax::entry::{SUPERSCRIPTS, numeral};
use crate::syntax::{self, Edit, Fix, Form, Label, Operator, Piece, Span, Token};
use crate::wording::excerpt;

/// Nobody typed a longer expression by hand.
const MAX_BYTES: usize = 5_000;

#[derive(Clone, Debug)]
pub struct Suspect {
    pub span: Span,
    /// The symbols that it is read as. Having them in the alphabet shows that they are meant.
    symbols: String,
    pub message: String,
    pub fix: Fix,
}

/// What a name that is no symbol probably stands for.
pub fn constant(name: &str) -> Option<&'static str> {
    let least = if name.is_ascii() { Certainty::Likely } else { Certainty::Possible };
    let spelling = signs::lookup(name, least).filter(|spelling| spelling.certainty != Certainty::Certain)?;
    Some(spelling.plain)
}

/// The letters around an expression: its own, or for a label those of the whole machine.
struct Letters {
    used: BTreeSet<char>,
    has_epsilon: bool,
}

impl Letters {
    fn of_expression(text: &str, pieces: &[Piece]) -> Letters {
        let mut letters = Letters { used: BTreeSet::new(), has_epsilon: false };
        for piece in pieces {
            let Piece::Operand(lexeme) = piece else { continue };
            let written = lexeme.span.of(text);
            match lexeme.token {
                Token::Epsilon => letters.has_epsilon = true,
                Token::Word => letters.used.extend(written.chars()),
                Token::Class => letters.used.extend(syntax::literal::Class::read(written).chars().take(30)),
                _ => {}
            }
        }
        letters.has_epsilon |=
            letters.used.iter().any(|c| Sign::Epsilon.is_spelled(&c.to_string(), Certainty::Certain));
        letters.used.retain(|&c| !crate::signs::is_sign_letter(c));
        letters
    }

    fn others(&self, letter: char) -> impl Iterator<Item = char> {
        self.used.iter().copied().filter(move |&other| other != letter)
    }

    /// Whether the rest are the few symbols that exercises use.
    fn are_stock(&self, letter: char) -> bool {
        ["012", "abc", "xyz"].iter().any(|stock| self.others(letter).all(|other| stock.contains(other)))
    }

    fn suit_epsilon(&self, letter: char) -> bool {
        let is_neighbour = |other: char| "defiow".contains(other.to_ascii_lowercase());
        !self.has_epsilon && self.others(letter).take(4).count() <= 3 && !self.others(letter).any(is_neighbour)
    }

    /// Greek and Cyrillic each have 128 code points or so, in a row.
    fn has_script_of(&self, letter: char) -> bool {
        let script =
            |c: char| ['\u{370}'..='\u{3ff}', '\u{400}'..='\u{52f}'].iter().position(|block| block.contains(&c));
        let is_plain = |other: char| constant(&other.to_string()).is_none();
        script(letter).is_some() && self.others(letter).any(|other| script(other) == script(letter) && is_plain(other))
    }
}

struct Finder<'a> {
    text: &'a str,
    pieces: &'a [Piece],
    letters: &'a Letters,
    found: Vec<Suspect>,
}

fn find(text: &str, pieces: &[Piece], letters: &Letters) -> Vec<Suspect> {
    let mut finder = Finder { text, pieces, letters, found: Vec::new() };
    for (at, piece) in pieces.iter().enumerate() {
        match *piece {
            Piece::Operand(lexeme) if lexeme.token == Token::Word => finder.word(at, lexeme.span),
            Piece::Operand(lexeme) if lexeme.token == Token::Class => finder.class(lexeme.span),
            Piece::Operator(Operator::Repeat(..), span) if span.of(text).starts_with('{') => finder.repeat(at, span),
            _ => {}
        }
    }
    finder.found
}

fn is_short(pieces: &[Piece]) -> bool {
    pieces
        .first()
        .zip(pieces.last())
        .is_some_and(|(first, last)| first.span().to(last.span()).range().len() <= MAX_BYTES)
}

fn is_union(piece: &Piece) -> bool {
    matches!(piece.operator(), Some(Operator::Plus | Operator::Bar | Operator::Comma))
}

impl Finder<'_> {
    fn add(&mut self, span: Span, meaning: &str, plain: &str) {
        let written = span.of(self.text);
        let reading = if spelling::is_one_letter(written) { "a letter here" } else { "letters in a row here" };
        let message = format!("`{}` is {reading}; {meaning} is written `{plain}`", excerpt(written));
        let fix = Fix::new(format!("Change to `{plain}`"), [Edit::replace(span, plain)]);
        self.found.push(Suspect { span, symbols: written.to_owned(), message, fix });
    }

    fn add_constant(&mut self, span: Span, plain: &str) {
        self.add(span, if plain == "ε" { "the empty word" } else { "the empty set" }, plain);
    }

    fn follows_operand(&self, at: usize) -> bool {
        self.pieces[..at].last().is_some_and(|before| {
            !is_union(before) && !matches!(before.operator(), Some(Operator::Open | Operator::Dot))
        })
    }

    fn precedes_operand(&self, at: usize) -> bool {
        self.pieces.get(at + 1).is_some_and(|after| matches!(after.operator(), None | Some(Operator::Open)))
    }

    fn is_union_letter(&self, at: usize) -> bool {
        let word = |at: usize| self.pieces.get(at).map_or("", |piece| piece.span().of(self.text));
        let is_spelled_out =
            word(at.wrapping_sub(1)).eq_ignore_ascii_case("t") && word(at + 1).eq_ignore_ascii_case("v");
        let is_letter = word(at) == "U" || word(at) == "u" && !self.pieces.iter().any(is_union);
        is_letter && !is_spelled_out && self.follows_operand(at) && self.precedes_operand(at)
    }

    fn is_alternative(&self, at: usize) -> bool {
        let is_edge = |at: usize, bracket| {
            self.pieces
                .get(at)
                .is_none_or(|piece| is_union(piece) || piece.operator() == Some(bracket) || self.is_union_letter(at))
        };
        is_edge(at.wrapping_sub(1), Operator::Open) && is_edge(at + 1, Operator::Close)
    }

    /// `e` is ε only if it never stands beside other symbols.
    fn is_epsilon_letter(&self, word: &str) -> bool {
        let Some(letter @ ('e' | 'E')) = spelling::only_char(word) else { return false };
        let uses = self.pieces.iter().map(|piece| piece.span().of(self.text)).enumerate();
        let mut uses = uses.filter(|(_, written)| written.contains(letter) && !written.starts_with('\\'));
        self.letters.suit_epsilon(letter) && uses.all(|(at, written)| written == word && self.is_alternative(at))
    }

    fn word(&mut self, at: usize, span: Span) {
        let (word, union) = (span.of(self.text), syntax::union_sign(self.text, self.pieces));
        if let Some(plain) = constant(word).filter(|_| word.is_ascii()) {
            return self.add_constant(span, plain);
        }
        if self.is_epsilon_letter(word) {
            return self.add_constant(span, "ε");
        }
        if self.is_union_letter(at) {
            return self.add(span, "union", union);
        }
        for (offset, c) in word.char_indices() {
            let (before, after) = (&word[..offset], &word[offset + c.len_utf8()..]);
            let here = Span::of_slice(self.text, &word[offset..offset + c.len_utf8()]);
            let has_left = !before.is_empty() || self.follows_operand(at);
            let is_between = has_left && (!after.is_empty() || self.precedes_operand(at));
            match c {
                'U' if is_between && !self.letters.others(c).any(char::is_uppercase) => self.add(here, "union", union),
                'u' if is_between && self.letters.are_stock(c) && !self.pieces.iter().any(is_union) => {
                    self.add(here, "union", union)
                }
                _ if c.is_ascii() => {}
                _ if SUPERSCRIPTS.contains(c) && has_left && !before.ends_with(|c| SUPERSCRIPTS.contains(c)) => {
                    let rest = &word[offset..];
                    let digits = &rest[..rest.find(|c| !SUPERSCRIPTS.contains(c)).unwrap_or(rest.len())];
                    let plain = format!("^{{{}}}", numeral(digits).unwrap_or(0));
                    self.add(Span::of_slice(self.text, digits), "a power", &plain);
                }
                _ if let Some(plain) = constant(here.of(self.text)).filter(|_| !self.letters.has_script_of(c)) => {
                    self.add_constant(here, plain)
                }
                _ => {}
            }
        }
    }

    /// Square brackets that were meant to group.
    fn class(&mut self, span: Span) {
        let written = span.of(self.text);
        let inside = &written[1..written.len() - 1];
        let Ok(pieces) = syntax::parse_expression(inside) else { return };
        let sign = pieces.iter().find_map(|piece| match piece {
            Piece::Operand(lexeme) if lexeme.token == Token::Entry => Some(&lexeme.span.of(inside)[..1]),
            _ if is_union(piece) || piece.operator() == Some(Operator::Star) => Some(piece.span().of(inside)),
            _ => None,
        });
        let Some(sign) = sign else { return };
        let message = format!(
            "square brackets make a class, in which `{}` is a symbol like any other; a group is written `({})`",
            excerpt(sign),
            excerpt(inside)
        );
        let fix = Fix::new("Change to round brackets", [Edit::replace(span, format!("({inside})"))]);
        self.found.push(Suspect { span, symbols: sign.to_owned(), message, fix });
    }

    /// Counts that look more like a set of words, as in `1{0,1}*` and `1{00,11}`.
    fn repeat(&mut self, at: usize, span: Span) {
        let written = span.of(self.text);
        let words: Vec<&str> = written[1..written.len() - 1].split(',').map(str::trim).collect();
        let is_starred = self.pieces.get(at + 1).is_some_and(|next| next.operator() == Some(Operator::Star));
        let is_odd_count = matches!(words[..], ["0"] | ["1"] | ["0", "1"])
            || words.iter().any(|word| word.len() > 1 && word.starts_with('0'));
        let has_only_digits = self.letters.used.iter().all(char::is_ascii_digit);
        if (is_starred || is_odd_count)
            && has_only_digits
            && !words.contains(&"")
            && syntax::uses_digits(self.text, self.pieces)
        {
            let set = format!("({})", words.join(syntax::union_sign(self.text, self.pieces)));
            let shown = excerpt(&set);
            let message = format!(
                "after an expression `{}` is a count of repeats; the set is written `{shown}`",
                excerpt(written)
            );
            let fix = Fix::new(format!("Change to `{shown}`"), [Edit::replace(span, set)]);
            self.found.push(Suspect { span, symbols: String::new(), message, fix });
        }
    }
}

impl Suspect {
    pub fn is_epsilon(&self) -> bool {
        self.fix.edits[0].text == "ε"
    }

    fn is_meant(&self, alphabet: &Alphabet) -> bool {
        let has = |name: &str| alphabet.find(name).is_some();
        !self.symbols.is_empty() && (has(&self.symbols) || spelling::letters(&self.symbols).all(has))
    }

    fn warning(&self) -> Diagnostic {
        let mut message = self.message.clone();
        if !self.symbols.is_empty() {
            message += ". If the symbol is meant, list it in `alphabet:`";
        }
        Diagnostic::new(Code::SuspiciousSymbol, self.span, message).with_fixes([self.fix.clone()])
    }
}

impl Reader<'_> {
    /// The suspects in an expression that is about to be read. With a declared alphabet each is an unknown symbol.
    pub fn find_suspects(&mut self, pieces: &[Piece]) {
        self.suspects.clear();
        if is_short(pieces) {
            let alphabet = if self.machine.declares_alphabet { &self.alphabet } else { &self.machine.alphabet };
            self.suspects = find(self.text, pieces, &Letters::of_expression(self.text, pieces));
            self.suspects.retain(|suspect| !suspect.is_meant(alphabet));
        }
    }

    /// Warns of those that were read as symbols, and gives their fixes.
    pub fn warn_of_suspects(&mut self) -> Vec<Suspect> {
        let mut suspects = std::mem::take(&mut self.suspects);
        suspects.retain(|suspect| self.claims.citations_in(suspect.span).is_empty());
        suspects.iter().for_each(|suspect| self.report(Severity::Warning, |_| suspect.warning()));
        suspects
    }

    /// Once all the labels are read, so that each is judged among the machine's other symbols.
    pub fn check_labels(&mut self) {
        if self.machine.declares_alphabet || self.alphabet.len() > 1_000 {
            return;
        }
        let has_epsilon = self.machine.transitions.iter().any(|t| t.label == crate::regex::Re::EPSILON);
        let letters = Letters { used: self.alphabet.names().flat_map(str::chars).collect(), has_epsilon };
        let kind = self.machine.kind;
        let is_odd = |c: char| "eE".contains(c) || !c.is_ascii();
        if kind != Kind::Gnfa && !letters.used.iter().copied().any(is_odd) {
            return;
        }
        for line in self.lines {
            let Form::Transition { label, .. } = &line.form else { continue };
            let mut suspects = match label {
                Label::Expression(pieces) if is_short(pieces) => find(self.text, pieces, &letters),
                Label::Expression(_) => continue,
                Label::Items(items) => {
                    let words = items.iter().map(|item| item.value).filter(|value| value.token == Token::Word);
                    words.flat_map(|word| find(self.text, &[Piece::Operand(word)], &letters)).collect()
                }
            };
            suspects.retain(|suspect| match &*suspect.symbols {
                "e" | "E" if kind.is_deterministic() => {
                    kind == Kind::Dfa && suspect.symbols.chars().all(|c| letters.are_stock(c))
                }
                // Read as ε already, or reported as a symbol of several characters.
                name if name.is_ascii() && constant(name).is_some() => {
                    kind == Kind::Gnfa && !Sign::Epsilon.is_spelled(name, Certainty::Usual)
                }
                _ => true,
            });
            for mut suspect in suspects {
                if kind == Kind::Dfa && suspect.is_epsilon() {
                    suspect.fix.title += ", in an `nfa`";
                    suspect.fix.edits.push(edits::set_kind(self.text, self.lines, Kind::Nfa.name()));
                }
                self.report(Severity::Warning, |_| suspect.warning());
            }
        }
    }
}
