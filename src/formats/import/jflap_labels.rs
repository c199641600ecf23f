//! JFLAP's labels: as JFLAP reads them, so that both tools agree, or as their authors meant them.

use rustc_hash::FxHashSet;

use super::draft::{Draft, Name, Sequence};
use super::label::{self, Item};
use super::{Labels, Read, WarningKind};
use crate::alphabet::{Alphabet, Symbol, spelling};
use crate::automaton::State;
use crate::syntax::Span;
use crate::wording::{count, excerpt, or_list};

pub struct Arrow<'a> {
    pub ends: [State; 2],
    pub label: Name<'a>,
    pub output: Option<Symbol>,
    pub span: Span,
}

/// JFLAP's own reading of a label, and how to describe it where that may surprise.
pub type Literal = fn(&mut Draft<'_>, Name<'_>) -> Read<(Sequence, Option<String>)>;

pub fn add_all(draft: &mut Draft<'_>, arrows: &[Arrow<'_>], literal: Literal) -> Read<()> {
    let lone: FxHashSet<&str> =
        arrows.iter().map(|arrow| arrow.label.text).filter(|text| spelling::is_one_letter(text)).collect();
    let meanings: Vec<Option<Vec<Item>>> = arrows.iter().map(|arrow| meant(arrow.label.text, &lone)).collect();
    if draft.options.labels == Labels::Meant {
        return add_as_meant(draft, arrows, &meanings);
    }
    let mut warned = FxHashSet::default();
    for (arrow, meaning) in arrows.iter().zip(&meanings) {
        let (reads, reading) = literal(draft, arrow.label)?;
        if let Some((reading, items)) = reading.zip(meaning.as_ref()).filter(|_| warned.insert(arrow.label.text)) {
            let (shown, how) = (excerpt(arrow.label.text), draft.options.how_to_read_as_meant);
            let message = format!("`{shown}` is read as {reading}; for {}, {how}", describe(items));
            draft.warn_of(WarningKind::AmbiguousLabel, arrow.label.span, message);
        }
        draft.add(arrow.ends, reads, arrow.output, arrow.span)?;
    }
    Ok(())
}

fn add_as_meant(draft: &mut Draft<'_>, arrows: &[Arrow<'_>], meanings: &[Option<Vec<Item>>]) -> Read<()> {
    let letters = |arrow: &Arrow<'_>| letters(arrow.label.text).into_iter().map(Item::Symbol).collect();
    let strings: Vec<Vec<Item>> = arrows
        .iter()
        .zip(meanings)
        .map(|(arrow, meaning)| if meaning.is_some() { Vec::new() } else { letters(arrow) })
        .collect();
    let all = arrows.iter().zip(meanings).zip(&strings);
    draft.meet(
        all.clone().map(|((arrow, meaning), string)| (&meaning.as_ref().unwrap_or(string)[..], arrow.label.span)),
    )?;
    for ((arrow, meaning), string) in all {
        if !string.is_empty() {
            draft.took_for_letters(arrow.label);
        }
        let choices: Vec<&[Item]> = meaning.as_ref().map_or(vec![string], |items| items.chunks(1).collect());
        for choice in choices {
            let reads = choice.iter().filter_map(|item| draft.symbols_of(item, arrow.label.span).transpose());
            let reads = reads.collect::<Read<Sequence>>()?;
            draft.add(arrow.ends, reads, arrow.output, arrow.span)?;
        }
    }
    Ok(())
}

/// The choices that a label lists, unless it is plainly symbols in a row, as `ab` and `101` are.
/// `lone` has the labels of one letter.
fn meant(text: &str, lone: &FxHashSet<&str>) -> Option<Vec<Item>> {
    let items = label::items(text, &Alphabet::default());
    let is_string = |name: &str| {
        let is_short = spelling::letters(name).collect::<FxHashSet<_>>().len() <= 2;
        is_short
            || name.bytes().all(|byte| byte.is_ascii_digit())
            || spelling::letters(name).all(|letter| lone.contains(letter))
    };
    match &items[..] {
        _ if text.is_empty() || text == " " => None,
        [Item::Bare(name)] if *name == spelling::composed(text) && is_string(name) && !name.contains('[') => None,
        _ => Some(items),
    }
}

/// A label's characters, each with its accents. One that is alone stays the very character that it is.
fn letters(label: &str) -> Vec<String> {
    match spelling::only_char(label) {
        Some(_) => vec![label.to_owned()],
        None => spelling::letters(&spelling::composed(label)).map(str::to_owned).collect(),
    }
}

fn describe(items: &[Item]) -> String {
    let one = |item: &Item| match item {
        Item::Epsilon => "ε".to_owned(),
        Item::Any => "any symbol".to_owned(),
        Item::Guessed(item, _) => describe(std::slice::from_ref(item)),
        Item::Symbol(name) | Item::Bare(name) if items.len() == 1 => {
            format!("the one symbol {}", excerpt(&spelling::symbol(name)))
        }
        Item::Symbol(name) | Item::Bare(name) => excerpt(&spelling::symbol(name)),
        Item::Class(class) if class.is_negated => format!("any symbol in {}", excerpt(&class.spell())),
        Item::Class(class) => format!("any of {}", excerpt(&class.spell())),
    };
    match items.len() {
        0..=6 => or_list(&items.iter().map(one).collect::<Vec<_>>()),
        len => format!("a choice of {len}"),
    }
}

pub fn in_a_row(len: usize) -> String {
    match len {
        1 => "an ordinary symbol, as in JFLAP".to_owned(),
        _ => format!("{} in a row, as in JFLAP", count(len, "character")),
    }
}

/// JFLAP 7 takes the first and third characters after a `[` as one range, whatever else the label has.
pub fn as_jflap_7(draft: &mut Draft<'_>, label: Name<'_>) -> Read<(Sequence, Option<String>)> {
    let bracketed: Vec<char> = label.text.chars().skip_while(|&c| c != '[').take(4).collect();
    let has_ranges = !draft.machine.kind.has_outputs();
    if let [_, low, _, high] = bracketed[..]
        && has_ranges
    {
        let range = excerpt(&format!("[{low}-{high}]"));
        let reading = match label.text.contains("[^") {
            true => format!("the range {range}, as in JFLAP, which has no `[^…]`"),
            false => format!("the one range {range}, as in JFLAP"),
        };
        let is_plain = label.text == format!("[{low}-{high}]") && low <= high;
        return Ok(([draft.range(low, high, label.span)?].into(), (!is_plain).then_some(reading)));
    }
    let reads: Sequence =
        letters(label.text).iter().map(|text| draft.exact_symbol(Name { text, ..label })).collect::<Read<_>>()?;
    if has_ranges && !bracketed.is_empty() {
        let message =
            format!("JFLAP fails on `{}`, since it expects a range such as `[a-z]` after `[`", excerpt(label.text));
        if reads.len() == 1 {
            draft.warn(label.span, format!("{message}; here it is an ordinary symbol"));
            return Ok((reads, None));
        }
        let reading = format!("{} in a row, though {message}", count(reads.len(), "character"));
        return Ok((reads, Some(reading)));
    }
    let reading = in_a_row(reads.len());
    Ok((reads, Some(reading)))
}

/// JFLAP 7's default simulator takes no λ-move straight after a range, so it rejects words that the machine accepts.
pub fn warn_of_lambda_after_range(draft: &mut Draft<'_>, arrows: &[Arrow<'_>]) {
    let after_range: FxHashSet<State> =
        arrows.iter().filter(|arrow| arrow.label.text.contains('[')).map(|arrow| arrow.ends[1]).collect();
    if let Some(arrow) = arrows.iter().find(|arrow| arrow.label.text.is_empty() && after_range.contains(&arrow.ends[0]))
    {
        let message = "this λ-move follows a range; it is taken here, but JFLAP 7's default simulator skips it, and so rejects some words";
        draft.warn(arrow.span, message);
    }
}
