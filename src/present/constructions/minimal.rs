//! Minimising by the table of pairs. Round n marks the pairs that a word of n symbols, and no shorter one, tells apart.

use super::{Transitions, draw};
use crate::alphabet::Symbol;
use crate::automaton::transform::{completed, determinized};
use crate::automaton::{Machine, State};
use crate::limits::{Budget, Limit, Limited, MAX_WORKED_CELLS, Task};
use crate::present::{Grid, Inline, Page, Row, Shown, phrase};
use crate::regex::print::Syntax;

/// For each pair with the later state first, the least word that tells it apart.
type Words = Vec<Vec<Option<Vec<Symbol>>>>;

fn word_for(words: &Words, p: State, q: State) -> Option<&Vec<Symbol>> {
    words[p.max(q)].get(p.min(q))?.as_ref()
}

pub fn work(page: &mut Page, given: &Machine, syntax: Syntax, budget: &Budget) -> Shown<()> {
    page.heading(1, phrase!["Minimising by the table of pairs"]);
    let mut machine = given.clone();
    if !given.kind.is_deterministic() {
        machine = determinized(given, budget)?;
        page.paragraph(phrase!["The subset construction first makes the machine deterministic."]);
    }
    if !machine.kind.has_outputs() && !machine.is_complete() {
        machine = completed(machine);
        page.paragraph(phrase!["The missing transitions go to a dead state, which is left out again at the end."]);
    }
    let table = Transitions::of(&machine, syntax, budget)?;
    let (notation, reachable) = (table.notation, machine.language().reachable());
    let (states, unreachable): (Vec<State>, Vec<State>) = (0..machine.len()).partition(|&state| reachable[state]);
    if machine.len().saturating_mul(machine.len()) > MAX_WORKED_CELLS {
        return Err(Limit::WORKING.into());
    }
    page.paragraph(phrase!["The machine is:"]);
    table.show(page)?;
    if !unreachable.is_empty() {
        page.paragraph(phrase![
            "The start does not lead to ",
            Inline::Math(notation.set(unreachable.iter().copied())),
            ", so that is left out."
        ]);
    }
    draw(page, &machine, unreachable);

    let words = rounds(page, &table, &states, budget)?;
    page.step(phrase!["The table of pairs"])?;
    page.paragraph(phrase![
        "Another round would mark nothing. Each pair has the shortest word that tells it apart, or = if there is none:"
    ]);
    if states.len() > 1 {
        let names = states[..states.len() - 1].iter().map(|&state| page.cell(notation.short(state)));
        let mut rows = vec![[Ok(Vec::new())].into_iter().chain(names).collect::<Limited<_>>()?];
        for (at, &p) in states.iter().enumerate().skip(1) {
            let cell = |&q: &State| word_for(&words, p, q).map_or("=".to_owned(), |word| notation.word(word));
            let row = [notation.short(p)].into_iter().chain(states[..at].iter().map(cell));
            rows.push(row.map(|math| page.cell(math)).collect::<Limited<_>>()?);
        }
        page.grid(Grid { rows });
    }

    page.step(phrase!["The classes"])?;
    page.paragraph(phrase!["States that no word tells apart become one, which keeps the first name:"]);
    let class = |p: State| states.iter().copied().filter(|&q| word_for(&words, p, q).is_none()).collect::<Vec<_>>();
    let classes: Vec<Vec<State>> =
        states.iter().filter_map(|&p| Some(class(p)).filter(|class| class[0] == p)).collect();
    page.display(classes.iter().map(|class| Row::new(notation.set(class.iter().copied()))).collect());
    draw(page, &machine, classes.into_iter().filter(|class| class.len() > 1).flatten().collect());
    Ok(())
}

fn rounds(page: &mut Page, table: &Transitions<'_>, states: &[State], budget: &Budget) -> Shown<Words> {
    let (notation, machine) = (table.notation, table.notation.machine);
    let pair = |p: State, q: State| format!("({}, {})", notation.short(p.min(q)), notation.short(p.max(q)));
    let mut words: Words = (0..machine.len()).map(|state| vec![None; state]).collect();
    let mut open: Vec<(State, State)> =
        states.iter().enumerate().flat_map(|(at, &p)| states[at + 1..].iter().map(move |&q| (p, q))).collect();
    for round in 0.. {
        budget.spend(Task::Minimize, open.len() * (table.columns.len() + 1))?;
        let (mut marked, mut rows) = (Vec::new(), Vec::new());
        for &(p, q) in &open {
            let found =
                if round == 0 { differ_at_once(machine, p, q) } else { differ_later(table, &words, [p, q], &pair) };
            if let Some((word, reason)) = found {
                rows.push(page.admit(Row { math: format!("{}: {}", pair(p, q), notation.word(&word)), reason })?);
                marked.push((p, q, word));
            }
        }
        // A Mealy machine's states can differ in their outputs though none differ at once.
        if marked.is_empty() && round > 0 {
            break;
        } else if marked.is_empty() {
            continue;
        }
        page.step(phrase![format!("Round {round}: pairs told apart by a word of length {round}")])?;
        for (p, q, word) in marked {
            words[q][p] = Some(word);
        }
        page.display(rows);
        open.retain(|&(p, q)| words[q][p].is_none());
        draw(page, machine, super::sorted(open.iter().flat_map(|&(p, q)| [p, q])));
    }
    Ok(words)
}

fn differ_at_once(machine: &Machine, p: State, q: State) -> Option<(Vec<Symbol>, Vec<Inline>)> {
    if machine.accepting[p] != machine.accepting[q] {
        return Some((Vec::new(), phrase!["only one accepts"]));
    }
    (machine.state_outputs[p] != machine.state_outputs[q]).then(|| (Vec::new(), phrase!["their outputs differ"]))
}

/// The first symbol that leads to a marked pair, and then that pair's word.
fn differ_later(
    table: &Transitions<'_>,
    words: &Words,
    [p, q]: [State; 2],
    pair: &dyn Fn(State, State) -> String,
) -> Option<(Vec<Symbol>, Vec<Inline>)> {
    table.columns.iter().enumerate().find_map(|(column, symbols)| {
        let symbol = symbols.least()?;
        let read = || Inline::Math(table.notation.word(&[symbol]));
        match (&table.cells[p][column][..], &table.cells[q][column][..]) {
            ([], []) => None,
            ([(p, first)], [(q, second)]) if first == second => {
                let rest = word_for(words, *p, *q)?;
                Some(([&[symbol], &rest[..]].concat(), phrase![read(), " leads to ", Inline::Math(pair(*p, *q))]))
            }
            _ => Some((vec![symbol], phrase!["their outputs on ", read(), " differ"])),
        }
    })
}
