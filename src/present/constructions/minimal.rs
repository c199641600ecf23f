//! Minimising by the table of pairs, a round at a time.

use super::{Transitions, draw_marked};
use crate::automaton::{Machine, State};
use crate::limits::{Budget, Limited};
use crate::present::{Figure, Grid, Inline, Notation, Page, Row, Shown, phrase};
use crate::regex::print::Syntax;
use crate::steps::pairs::{Mark, Pairs, Reason};

pub fn work(page: &mut Page, given: &Machine, syntax: Syntax, budget: &Budget) -> Shown<()> {
    let pairs = Pairs::of(given, budget)?;
    let (machine, states) = (&pairs.machine, &pairs.states);
    page.heading(1, phrase!["Minimising by the table of pairs"]);
    if !given.kind.is_deterministic() {
        page.paragraph(phrase!["The subset construction first makes the machine deterministic."]);
    }
    if pairs.was_completed {
        page.paragraph(phrase!["The missing transitions go to a dead state, which is left out again at the end."]);
    }
    let transitions = Transitions::of(machine, syntax, budget)?;
    let notation = transitions.notation;
    page.paragraph(phrase!["The machine is:"]);
    transitions.show(page)?;
    let unreachable: Vec<State> = (0..machine.len()).filter(|state| states.binary_search(state).is_err()).collect();
    if !unreachable.is_empty() {
        page.paragraph(phrase![
            "The start does not lead to ",
            Inline::Math(notation.set(unreachable.iter().copied())),
            ", so that is left out."
        ]);
    }
    draw_marked(page, machine, unreachable, "unreachable");

    for (round, marks) in pairs.rounds.iter().enumerate().filter(|(_, marks)| !marks.is_empty()) {
        let rows = marks.iter().map(|mark| page.admit(marked(&pairs, notation, mark))).collect::<Limited<_>>()?;
        page.step(phrase![format!("Round {round}: pairs told apart by a word of length {round}")])?;
        page.display(rows);
        draw_together(page, &pairs, round);
    }
    page.step(phrase!["The table of pairs"])?;
    page.paragraph(phrase![
        "Another round would mark nothing. Each pair has the shortest word that tells it apart, or = if there is none:"
    ]);
    if states.len() > 1 {
        let names = states[..states.len() - 1].iter().map(|&state| page.cell(notation.short(state)));
        let mut rows = vec![[Ok(Vec::new())].into_iter().chain(names).collect::<Limited<_>>()?];
        for (at, &p) in states.iter().enumerate().skip(1) {
            let cell = |&q: &State| pairs.word([p, q]).map_or("=".to_owned(), |word| notation.word(word));
            let row = [notation.short(p)].into_iter().chain(states[..at].iter().map(cell));
            rows.push(row.map(|math| page.cell(math)).collect::<Limited<_>>()?);
        }
        page.grid(Grid { rows });
    }

    page.step(phrase!["The classes"])?;
    page.paragraph(phrase!["States that no word tells apart become one, which keeps the first name:"]);
    let classes = pairs.classes(usize::MAX);
    page.display(classes.iter().map(|class| Row::new(notation.set(class.iter().copied()))).collect());
    draw_together(page, &pairs, usize::MAX);
    Ok(())
}

/// The machine, with the states marked that share a class after a round.
fn draw_together(page: &mut Page, pairs: &Pairs, round: usize) {
    if !Figure::suits(&pairs.machine) {
        return;
    }
    let together = pairs.classes(round).into_iter().filter(|class| class.len() > 1);
    draw_marked(page, &pairs.machine, together.flatten().collect(), "not told apart from some other state");
}

fn marked(pairs: &Pairs, notation: Notation<'_>, mark: &Mark) -> Row {
    let pair = |[p, q]: [State; 2]| format!("({}, {})", notation.short(p.min(q)), notation.short(p.max(q)));
    let read = |symbol| Inline::Math(notation.word(&[symbol]));
    let reason = match mark.reason {
        Reason::OnlyOneAccepts => phrase!["only one accepts"],
        Reason::OutputsDiffer => phrase!["their outputs differ"],
        Reason::OutputsDifferOn(symbol) => phrase!["their outputs on ", read(symbol), " differ"],
        Reason::LeadsTo(symbol, next) => phrase![read(symbol), " leads to ", Inline::Math(pair(next))],
    };
    Row { math: format!("{}: {}", pair(mark.pair), notation.word(pairs.word(mark.pair).unwrap_or_default())), reason }
}
