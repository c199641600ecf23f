//! What the preview shows: the diagram, a window on the R table, one cell in full, and a word's path.
//!
//! States count from 0 here, as they do in the diagram's ids.

use serde::{Deserialize, Serialize};

use super::actions::OUT_OF_DATE;
use super::{Analysis, Answer, Settings, refuse};
use crate::alphabet::spelling;
use crate::automaton::compare::shortest_words;
use crate::automaton::run::Runner;
use crate::automaton::{Nfa, State};
use crate::document::Subject;
use crate::formats::export::dot;
use crate::limits::{Budget, Cancel, GLANCE_WORK, Limit, Limited, MAX_DRAWN_ARROWS, MAX_DRAWN_STATES, Size};
use crate::present::words::{Word, emitted};
use crate::present::{Markup, Page};
use crate::to_regex::kleene::Cell;
use crate::wording::{clipped, count, excerpt};

const MAX_WINDOW: usize = 12;
const SAMPLE_WORDS: usize = 6;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Diagram {
    pub summary: String,
    pub states: usize,
    pub dot: Option<String>,
    /// Why there is no picture.
    pub instead: Option<String>,
}

pub fn diagram(analysis: &Analysis) -> Diagram {
    let machine = analysis.machine();
    let arrows = machine.transitions.iter().map(|t| (t.from, t.to)).collect::<rustc_hash::FxHashSet<_>>().len();
    let too_large = || {
        format!(
            "This machine is too large to draw: the limit is {MAX_DRAWN_STATES} states and {MAX_DRAWN_ARROWS} arrows. The table and the word box still work."
        )
    };
    let drawn = match machine.len() {
        0 => Err("There is no machine to draw yet.".to_owned()),
        len if len > MAX_DRAWN_STATES || arrows > MAX_DRAWN_ARROWS => Err(too_large()),
        _ => {
            dot::write(machine, dot::Style::Preview).map_err(|limit| format!("This machine cannot be drawn: {limit}."))
        }
    };
    let summary = format!(
        "{} · {} · {}",
        machine.kind.name(),
        count(machine.len(), "state"),
        count(machine.alphabet.len(), "symbol")
    );
    Diagram { summary, states: machine.len(), instead: drawn.clone().err(), dot: drawn.ok() }
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub struct Window {
    pub k: usize,
    pub row: usize,
    pub column: usize,
    pub size: usize,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Table {
    pub rows: Vec<String>,
    pub columns: Vec<String>,
    pub cells: Vec<Vec<TableCell>>,
    /// The state that level k newly allows.
    pub pivot: Option<String>,
}

#[derive(Debug, Serialize)]
pub struct TableCell {
    pub text: String,
    pub changed: bool,
}

fn name(analysis: &Analysis, state: State) -> String {
    excerpt(&analysis.machine().states[state])
}

fn entry(analysis: &Analysis, cell: Cell, settings: Settings, max_chars: usize, budget: &Budget) -> Limited<String> {
    match analysis.expression(Subject::Entry(cell), settings, budget) {
        Ok(expr) => Ok(match analysis.notation(settings).printer().beginning(&expr.pool, expr.root, 4 * max_chars) {
            (text, true) if text.chars().count() <= max_chars => text,
            (text, _) => format!("{} ({} symbols)", clipped(&text, max_chars), Size::Of(expr.width())),
        }),
        Err(Limit::Cancelled) => Err(Limit::Cancelled),
        Err(_) => Ok("(too large)".to_owned()),
    }
}

pub fn table(analysis: &Analysis, window: Window, settings: Settings, cancel: &Cancel) -> Answer<Table> {
    let (machine, k) = (analysis.machine(), window.k.min(analysis.machine().len()));
    let from = |first: usize| (first..machine.len()).take(window.size.min(MAX_WINDOW));
    let text = |cell| entry(analysis, cell, settings, 40, &Budget::new(GLANCE_WORK / 2, cancel));
    let cell = |cell: Cell| {
        let (shown, has_new_path) =
            (text(cell)?, analysis.entries.changing_levels(machine, cell.i, cell.j).binary_search(&k).is_ok());
        // Where there are choices, a new path need not spell a new word.
        let is_same = has_new_path
            && !machine.kind.is_deterministic()
            && !shown.ends_with("large)")
            && text(Cell { k: k - 1, ..cell })? == shown;
        Ok(TableCell { text: shown, changed: has_new_path && !is_same })
    };
    let cells = from(window.row)
        .map(|i| from(window.column).map(|j| cell(Cell { i, j, k })).collect())
        .collect::<Limited<_>>()?;
    let names = |first| from(first).map(|state| name(analysis, state)).collect();
    Ok(Table {
        rows: names(window.row),
        columns: names(window.column),
        cells,
        pivot: k.checked_sub(1).map(|state| name(analysis, state)),
    })
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Explanation {
    pub name: String,
    pub meaning: String,
    pub text: String,
    pub recurrence: Option<String>,
    pub parts: Vec<Part>,
    pub words: Vec<String>,
    pub has_more_words: bool,
}

#[derive(Debug, Serialize)]
pub struct Part {
    #[serde(flatten)]
    pub cell: Cell,
    pub name: String,
    pub role: String,
    pub text: String,
}

pub fn explain(analysis: &Analysis, cell: Cell, settings: Settings, cancel: &Cancel) -> Answer<Explanation> {
    let (machine, notation) = (analysis.machine(), analysis.notation(settings));
    if cell.i.max(cell.j) >= machine.len() || cell.k > machine.len() {
        return refuse(OUT_OF_DATE);
    }
    let budget = || Budget::new(4 * GLANCE_WORK, cancel);
    let part = |(part, role): (Cell, &str)| {
        let text = entry(analysis, part, settings, 200, &budget())?;
        Ok(Part { cell: part, name: part.to_string(), role: format!("{role}{}", name(analysis, cell.k - 1)), text })
    };
    let nfa = Nfa::of(&Subject::Entry(cell).graph(machine), &budget());
    let words = nfa.and_then(|nfa| shortest_words(&nfa, SAMPLE_WORDS + 1, &budget()));
    let mut meaning = Page::default();
    meaning.paragraph(notation.meaning(cell));
    Ok(Explanation {
        name: cell.to_string(),
        meaning: format!("The {}.", meaning.render(Markup::Plain).trim_end()),
        text: entry(analysis, cell, settings, 2_000, &budget())?,
        recurrence: cell.parts().map(|parts| notation.recurrence(parts)),
        parts: cell.parts().into_iter().flatten().zip(Cell::ROLES).map(part).collect::<Limited<_>>()?,
        has_more_words: !words.as_ref().is_ok_and(|words| words.len() <= SAMPLE_WORDS),
        words: words.iter().flatten().take(SAMPLE_WORDS).map(|word| excerpt(&machine.alphabet.spell(word))).collect(),
    })
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Trace {
    pub symbols: Vec<String>,
    /// The position before any symbol, and after each that could be read.
    pub steps: Vec<Step>,
    pub verdict: String,
    pub is_fine: bool,
}

#[derive(Debug, Serialize)]
pub struct Step {
    pub states: Vec<State>,
    pub arrows: Vec<(State, State)>,
    pub description: String,
}

pub fn trace(analysis: &Analysis, typed: &str, cancel: &Cancel) -> Answer<Trace> {
    let (machine, budget) = (analysis.machine(), Budget::new(10 * GLANCE_WORK, cancel));
    let word = Word::typed(typed, machine);
    let run = Runner::new(machine, &budget)?.trace(&word.symbols, &budget)?;
    let (is_fine, verdict) = match word.why_stuck(&run, machine) {
        Some(cause) => (false, format!("Rejected: {cause}")),
        None if machine.kind.has_outputs() => (true, format!("Output: {}", emitted(&run, machine))),
        None => (run.accepted, (if run.accepted { "Accepted" } else { "Rejected" }).to_owned()),
    };
    let step = |position: &crate::automaton::run::Position| {
        let output = position
            .output
            .map_or(String::new(), |output| format!(", emits {}", spelling::symbol(machine.outputs.name(output))));
        let description = format!("in {}{output}", clipped(&position.describe(machine), 200));
        Step { states: position.states.clone(), arrows: [&position.arrows[..], &position.inside].concat(), description }
    };
    let symbols = word.symbols.iter().map(|&symbol| excerpt(word.alphabet.name(symbol))).collect();
    Ok(Trace { symbols, steps: run.trace.iter().map(step).collect(), verdict, is_fine })
}
