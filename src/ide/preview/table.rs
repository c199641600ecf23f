//! A window on the R table, and one entry in full.

use rustc_hash::FxHashMap;

use super::Previewed;
use super::views::{Claimed, Entry, Explanation, Source, Table, Window};
use crate::automaton::compare::shortest_words;
use crate::automaton::{Nfa, State};
use crate::document::Subject;
use crate::ide::actions::OUT_OF_DATE;
use crate::ide::{Analysis, Answer, Refusal, Settings};
use crate::limits::{Budget, Cancel, GLANCE_WORK, Limit, Limited, MAX_TABLE_WINDOW};
use crate::present::{Markup, Page};
use crate::to_regex::kleene::Cell;
use crate::wording::{clipped, excerpt};

const SAMPLE_WORDS: usize = 6;

#[derive(PartialEq)]
enum Value {
    Whole(String),
    /// Its beginning and its size.
    Cut(String),
    TooLarge,
    /// It is the answer to a hole.
    Withheld,
}

impl Value {
    fn of(analysis: &Analysis, cell: Cell, settings: Settings, max_chars: usize, budget: &Budget) -> Limited<Value> {
        if !analysis.shows(Subject::Entry(cell)) {
            return Ok(Value::Withheld);
        }
        match analysis.expression(Subject::Entry(cell), settings, budget) {
            Ok(expr) => {
                let printer = analysis.notation(settings).printer();
                Ok(match printer.beginning(&expr.pool, expr.root, 4 * max_chars) {
                    (text, true) if text.chars().count() <= max_chars => Value::Whole(text),
                    (text, _) => Value::Cut(format!("{} ({})", clipped(&text, max_chars), printer.length(&expr))),
                })
            }
            Err(Limit::Cancelled) => Err(Limit::Cancelled),
            Err(_) => Ok(Value::TooLarge),
        }
    }

    fn text(self) -> String {
        match self {
            Value::Whole(text) | Value::Cut(text) => text,
            Value::TooLarge => "(too large)".to_owned(),
            Value::Withheld => "…".to_owned(),
        }
    }
}

fn name(analysis: &Analysis, state: State) -> String {
    excerpt(&analysis.machine().states[state])
}

/// An entry is claimed wrongly if any claim about it is false, and rightly if they all hold.
fn claims(analysis: &Analysis, cancel: &Cancel) -> Limited<FxHashMap<Subject, Claimed>> {
    let (verdicts, mut found) = (analysis.verdicts_so_far(cancel)?, FxHashMap::default());
    for (claim, outcome) in analysis.document.claims.list.iter().zip(&verdicts.outcomes) {
        let Some(subject) = claim.subject() else { continue };
        let known = found.entry(subject).or_insert(Claimed::Right);
        if outcome.is_false() {
            *known = Claimed::Wrong;
        } else if *known == Claimed::Right && !outcome.holds() {
            *known = Claimed::Open;
        }
    }
    Ok(found)
}

pub fn window(
    Previewed { analysis, is_older }: Previewed<'_>,
    window: &Window,
    settings: Settings,
    cancel: &Cancel,
) -> Answer<Table> {
    let (machine, k) = (analysis.machine(), window.k.min(analysis.machine().len()));
    let claims = if is_older { FxHashMap::default() } else { claims(analysis, cancel)? };
    let from = |first: usize| (first..machine.len()).take(window.size.min(MAX_TABLE_WINDOW));
    let value = |cell| Value::of(analysis, cell, settings, 40, &Budget::new(GLANCE_WORK / 2, cancel));
    let entry = |cell: Cell| {
        let (shown, has_new_path) = (value(cell)?, analysis.changing_levels(cell.i, cell.j).binary_search(&k).is_ok());
        // Where there are choices, a new path need not spell a new word.
        let is_same = has_new_path
            && !machine.kind.is_deterministic()
            && shown != Value::TooLarge
            && value(Cell { k: k - 1, ..cell })? == shown;
        let is_withheld = shown == Value::Withheld;
        Ok(Entry {
            text: shown.text(),
            changed: has_new_path && !is_same && !is_withheld,
            claim: claims.get(&Subject::Entry(cell)).cloned(),
        })
    };
    let cells = from(window.row)
        .map(|i| from(window.column).map(|j| entry(Cell { i, j, k })).collect())
        .collect::<Limited<_>>()?;
    let names = |first| from(first).map(|state| name(analysis, state)).collect();
    Ok(Table {
        rows: names(window.row),
        columns: names(window.column),
        cells,
        pivot: k.checked_sub(1).map(|state| name(analysis, state)),
    })
}

pub fn explain(analysis: &Analysis, cell: Cell, settings: Settings, cancel: &Cancel) -> Answer<Explanation> {
    let (machine, notation, Cell { i, j, k }) = (analysis.machine(), analysis.notation(settings), cell);
    if i.max(j) >= machine.len() || k > machine.len() {
        return Err(Refusal::Because(OUT_OF_DATE.to_owned()));
    }
    let budget = || Budget::new(4 * GLANCE_WORK, cancel);
    let source = |(part, role): (Cell, &str)| {
        let text = Value::of(analysis, part, settings, 200, &budget())?.text();
        Ok(Source { cell: part, role: format!("{role}{}", name(analysis, k - 1)), text })
    };
    let nfa = Nfa::of(&analysis.document.graph(Subject::Entry(cell)), &budget());
    let words = nfa.and_then(|nfa| shortest_words(&nfa, SAMPLE_WORDS + 1, &budget()));
    // All the words of a finite entry would be its answer.
    let words = words.ok().filter(|_| analysis.shows(Subject::Entry(cell)));
    let filled_in = |parts: [Cell; 4]| {
        let value = |part| match Value::of(analysis, part, settings, 200, &budget()) {
            Ok(Value::Whole(_)) => analysis.expression(Subject::Entry(part), settings, &budget()).ok(),
            _ => None,
        };
        let values = [value(parts[0])?, value(parts[1])?, value(parts[2])?, value(parts[3])?];
        notation.detour(values.each_ref().map(|value| (&value.pool, value.root))).ok()
    };
    let mut meaning = Page::default();
    meaning.paragraph(notation.meaning(cell));
    Ok(Explanation {
        name: cell.to_string(),
        meaning: format!("The {}.", meaning.render(Markup::Plain).trim_end()),
        text: Value::of(analysis, cell, settings, 2_000, &budget())?.text(),
        parts: cell.parts().into_iter().flatten().zip(Cell::ROLES).map(source).collect::<Limited<_>>()?,
        // With the values put in, the recurrence is an answer itself.
        filled_in: cell.parts().filter(|_| analysis.shows(Subject::Entry(cell))).and_then(filled_in),
        has_more_words: words.as_ref().is_none_or(|words| words.len() > SAMPLE_WORDS),
        words: words.iter().flatten().take(SAMPLE_WORDS).map(|word| excerpt(&machine.alphabet.spell(word))).collect(),
    })
}
