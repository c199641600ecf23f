//! Letters that are read as a part but may be symbols, and letters that are read as symbols but may be a part.

use rustc_hash::FxHashSet;

use crate::alphabet::spelling;
use crate::document::resolve::is_symbols;
use crate::document::{Code, Diagnostic, Diagnostics, Document, Mention, Site, Soundness, Subject, Target};
use crate::limits::{MAX_CANDIDATES, MAX_DIAGNOSTICS, MAX_PART_NAME_BYTES};
use crate::syntax::{Edit, Fix, Keyword, Span, Statement};
use crate::wording::{closest, excerpt};

pub fn check(document: &Document, found: &mut Diagnostics) {
    if document.claims.parts.list.is_empty() {
        return;
    }
    check_names(document, found);
    let reported = FxHashSet::from_iter(found.iter().map(|found| found.span));
    let mut comparisons_left = MAX_DIAGNOSTICS;
    for &mention in &document.source.mentions {
        if mention.target == Target::Pattern {
            check_pattern(document, mention.span, found);
        }
        let is_part = mention.part().is_some();
        if !is_part && !is_stray(document, mention) {
            continue;
        }
        let word = word_around(&document.text, mention.span);
        if is_part {
            check_inside_word(document, mention.span, word, found);
        } else if !reported.contains(&word) && !found.doubts(mention.span) {
            if word.start() == mention.span.start() && is_long(word) && comparisons_left > 0 {
                comparisons_left -= 1;
                check_spelling(document, word, found);
            }
            check_in_part(document, mention.span, word, found);
        }
    }
}

/// With fewer symbols than this, a name that they spell is probably one of the machine's words too.
const FEW_SYMBOLS: usize = 26;

/// A part wins over whatever else its name could mean.
fn check_names(document: &Document, found: &mut Diagnostics) {
    let (machine, claims) = (&document.machine, &document.claims);
    let has_equations = claims.list.iter().any(|claim| matches!(claim.subject(), Some(Subject::State(..))));
    let states = FxHashSet::from_iter(machine.states.iter().filter(|_| has_equations));
    let symbols = || machine.alphabet.names().take(FEW_SYMBOLS).filter_map(spelling::only_char);
    let in_labels = document.source.mentions.iter().filter(|mention| mention.site == Site::List);
    let in_labels = FxHashSet::from_iter(in_labels.filter_map(Mention::part));
    for (at, part) in
        claims.parts.list.iter().enumerate().filter(|(_, part)| machine.alphabet.find(&part.name).is_none())
    {
        let looks_like_symbol = spelling::only_char(&part.name).is_some_and(|name| {
            symbols().any(|other| other.is_alphabetic() && other.is_lowercase() == name.is_lowercase())
        });
        let other_meaning = if states.contains(&part.name) {
            "a state"
        } else if machine.alphabet.len() < FEW_SYMBOLS && is_symbols(&part.name, machine) {
            "a word of the machine's symbols"
        } else if looks_like_symbol && !machine.declares_alphabet && in_labels.contains(&at) {
            "a symbol, since there is no `alphabet:`"
        } else {
            continue;
        };
        found.doubt(part.span, || {
            let name = excerpt(&part.name);
            let message =
                format!("`{name}` is read as this part, though it could be {other_meaning}; choose another name");
            Diagnostic::new(Code::SuspiciousSymbol, part.span, message)
        });
    }
}

/// `/digit+/` has no part in it.
fn check_pattern(document: &Document, pattern: Span, found: &mut Diagnostics) {
    let mut words = pattern.of(&document.text).split(|c: char| !c.is_alphanumeric());
    if let Some(name) = words.find(|word| word.len() > 1 && document.claims.parts.find(word).is_some()) {
        let span = Span::of_slice(&document.text, name);
        let message =
            format!("between slashes `{}` is only letters; a part can stand only in textbook syntax", excerpt(name));
        found.doubt(span, || Diagnostic::new(Code::SuspiciousSymbol, span, message));
    }
}

fn check_spelling(document: &Document, word: Span, found: &mut Diagnostics) {
    if let Some((question, fix)) = respelling(document, word) {
        let message = format!("`{}` is read as symbols; {question}", excerpt(word.of(&document.text)));
        found.doubt(word, || Diagnostic::new(Code::SuspiciousSymbol, word, message).with_fixes([fix]));
    }
}

/// The error for a word that is no symbol, if it is near a part's name.
pub fn misspelt(document: &Document, span: Span, code: Code) -> Option<Diagnostic> {
    let word = Some(word_around(&document.text, span)).filter(|&word| is_long(word))?;
    let (question, fix) = respelling(document, word)?;
    let message = format!("unknown name `{}`; {question}", excerpt(word.of(&document.text)));
    Some(Diagnostic::new(code, word, message).with_fixes([fix]))
}

/// Any two short names are near each other.
fn is_long(word: Span) -> bool {
    (3..=MAX_PART_NAME_BYTES).contains(&word.range().len())
}

fn respelling(document: &Document, word: Span) -> Option<(String, Fix)> {
    let (text, parts) = (&document.text, &document.claims.parts);
    if !parts.in_word(text, word, &document.machine.alphabet).is_empty() {
        return None;
    }
    let name = closest(word.of(text), parts.names().take(MAX_CANDIDATES))?;
    let fix = Fix::new(format!("Change to `{}`", excerpt(name)), [Edit::replace(word, name)]);
    Some((format!("did you mean the part `{}`?", excerpt(name)), fix))
}

/// As far as a name could reach.
fn word_around(text: &str, span: Span) -> Span {
    let len = |letters: &mut dyn Iterator<Item = char>| -> usize {
        letters.take(MAX_PART_NAME_BYTES).take_while(|&c| spelling::is_name_char(c)).map(char::len_utf8).sum()
    };
    let (before, after) = (&text[..span.start()], &text[span.end()..]);
    Span::new(span.start() - len(&mut before.chars().rev()), span.end() + len(&mut after.chars()))
}

/// Whether it is a symbol that nothing but an expression vouches for.
fn is_stray(document: &Document, mention: Mention) -> bool {
    let (written, machine) = (mention.span.of(&document.text), &document.machine);
    let is_in_label = || document.statement_at(mention.span.start()).is_some_and(|line| line.arrow().is_some());
    mention.target == Target::Symbol
        && !machine.declares_alphabet
        && written.starts_with(spelling::is_name_char)
        && (machine.alphabet.find(written).is_none() || mention.site == Site::Expression && is_in_label())
}

/// `valid`, where `id` is a part. A name of one letter is meant to stand among others, as in `A0B`.
fn check_inside_word(document: &Document, name: Span, word: Span, found: &mut Diagnostics) {
    let (text, written) = (&document.text, name.of(&document.text));
    let is_letter = |offset: usize| {
        let next = document.source.mention_at(offset).filter(|next| next.target == Target::Symbol);
        word.range().contains(&offset) && next.is_some_and(|next| next.span.of(text).starts_with(char::is_alphabetic))
    };
    let touches_letter = || is_letter(name.start().saturating_sub(1)) || is_letter(name.end());
    if word == name || spelling::is_one_letter(written) || !is_symbols(written, &document.machine) && !touches_letter()
    {
        return;
    }
    found.doubt(name, || {
        let gap = |is_needed: bool| if is_needed { " " } else { "" };
        let apart = format!("{}{written}{}", gap(word.start() < name.start()), gap(name.end() < word.end()));
        let letters = Vec::from_iter(spelling::letters(written)).join(" ");
        let message = format!(
            "`{}` is read as the part, even inside a word; put spaces round it, or between its letters if they are symbols",
            excerpt(written)
        );
        Diagnostic::new(Code::SuspiciousSymbol, name, message).with_fixes([
            Fix::new("Read it as the part", [Edit::replace(name, apart)]),
            Fix::new("Read it as symbols", [Edit::replace(name, letters)]),
        ])
    });
}

/// A claim hides a part's symbols, so `stray_letters` cannot see that the machine lacks one.
fn check_in_part(document: &Document, symbol: Span, word: Span, found: &mut Diagnostics) {
    let is_in_part = document.statement_at(symbol.start()).and_then(Statement::keyword) == Some(Keyword::Let);
    if is_in_part && document.soundness == Soundness::Whole && !found.doubts(symbol) {
        found.doubt(word, || {
            let name = excerpt(symbol.of(&document.text));
            let message = format!("`{name}` is read as a symbol, which the machine lacks, since no `let` names it");
            Diagnostic::new(Code::SuspiciousSymbol, symbol, message)
        });
    }
}
