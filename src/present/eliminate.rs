//! State elimination on the machine as written, with its working.

use super::phrase;
use super::{Figure, Inline, Notation, Page, Printing, Row, Shown};
use crate::automaton::{Graph, Kind, Machine, Names, State};
use crate::limits::{Budget, Limited};
use crate::regex::print::{Binding, Syntax};
use crate::regex::{Expr, Laws, Pool, Re};
use crate::to_regex::eliminate::{Change, Gnfa};

/// Only the basic laws apply, so that each label can be followed by hand.
pub struct Elimination {
    pub(super) pool: Pool,
    pub(super) gnfa: Gnfa,
    pub(super) order: Vec<State>,
}

impl Elimination {
    /// Removes the states in `first`, and then the rest in the best order found.
    pub fn plan(graph: &Graph<'_>, first: &[State], budget: &Budget) -> Limited<Elimination> {
        let mut pool = Pool::new(Laws::Basic);
        let gnfa = Gnfa::of(&mut pool, graph);
        let mut rest = gnfa.clone();
        first.iter().try_for_each(|&state| rest.remove(&mut pool, state, budget, |_| {}))?;
        let order = [first, &rest.best_order(&mut pool, budget)?].concat();
        Ok(Elimination { pool, gnfa, order })
    }

    pub fn result(mut self, budget: &Budget) -> Limited<Expr> {
        // The plan has shown that this fits a budget, so it does not count twice.
        let budget = budget.fresh();
        self.order.iter().try_for_each(|&state| self.gnfa.remove(&mut self.pool, state, &budget, |_| {}))?;
        Ok(Expr { root: self.gnfa.label(self.gnfa.source(), self.gnfa.sink()), pool: self.pool })
    }

    /// The states in the order in which they are removed.
    pub fn order(&self) -> &[State] {
        &self.order
    }

    /// The names of the `len` states of a graph of the machine, and then of the fresh start and accepting state.
    pub fn names(machine: &Machine, len: usize) -> Vec<String> {
        let (mut names, mut fresh) = (machine.states.clone(), Names::avoiding(&machine.states));
        // The inputs that end in a Mealy machine's output lead to one extra state.
        names.resize_with(len, || fresh.fresh("emitted"));
        names.extend(["s", "f"].map(|name| fresh.fresh(name)));
        names
    }

    pub fn working(mut self, notation: Notation<'_>, budget: &Budget) -> Shown<Page> {
        let (budget, names) = (budget.fresh(), Elimination::names(notation.machine, self.gnfa.source()));
        let math = |state: State| Inline::Math(notation.name(&names[state]));
        let (source, sink, order) = (self.gnfa.source(), self.gnfa.sink(), self.order.clone());

        let mut page = Page::within(&budget);
        page.heading(1, phrase!["State elimination"]);
        page.paragraph(phrase!["Add a fresh start ", math(source), " and a single accepting state ", math(sink), ":"]);
        let mut rows = Vec::new();
        for edge in self.gnfa.edges() {
            let label = self.print(notation, edge.label, Binding::Union)?;
            rows.push(
                page.admit(Row::new(format!("{}: {label}", notation.arrow(&names[edge.from], &names[edge.to]))))?,
            );
        }
        page.display(rows);
        if notation.syntax == Syntax::Latex && Figure::suits(notation.machine) {
            page.paragraph(phrase![
                "In each picture, the dashed state goes next, and the thick arrows have just changed."
            ]);
        }
        self.draw(&mut page, notation, &names, &[], order.first().copied(), Printing::InLatex);
        for (step, &state) in order.iter().enumerate() {
            if let Some(ends) = self.start_and_end(&order[step..]) {
                self.closed_form(&mut page, notation, ends, state, &math)?;
            }
            page.step(phrase![format!("Step {}: remove ", step + 1), math(state)])?;
            let changes = self.remove(&mut page, notation, &names, state, &budget)?;
            self.draw(&mut page, notation, &names, &changes, order.get(step + 1).copied(), Printing::InLatex);
        }
        page.step(phrase!["Result"])?;
        page.paragraph(phrase!["The label from ", math(source), " to ", math(sink), " is the regex:"]);
        page.result(self.print(notation, self.gnfa.label(source, sink), Binding::Union)?);
        Ok(page)
    }

    fn remove(
        &mut self,
        page: &mut Page,
        notation: Notation<'_>,
        names: &[String],
        state: State,
        budget: &Budget,
    ) -> Shown<Vec<Change>> {
        let (own_loop, mut changes) = (self.gnfa.label(state, state), Vec::new());
        self.gnfa.remove(&mut self.pool, state, budget, |change| changes.push(change))?;
        let rule = format!("old {} in · loop* · out", notation.syntax.union_sign());
        page.paragraph(match changes.len() {
            0 => phrase!["No path goes through it, so no label changes."],
            _ => phrase!["Each path through it is replaced by a label ", Inline::Math(notation.formula(&rule)), ":"],
        });
        let mut rows = Vec::new();
        for change in &changes {
            let detour =
                notation.detour([change.old, change.entering, own_loop, change.leaving].map(|re| (&self.pool, re)))?;
            let (arrow, new) = (
                notation.arrow(&names[change.from], &names[change.to]),
                self.print(notation, change.new, Binding::Union)?,
            );
            rows.push(page.admit(Row::new(format!("{arrow}: {detour} = {new}")))?);
        }
        page.display(rows);
        Ok(changes)
    }

    /// Adds the machine as it stands, with the labels that have just changed and the state that goes next.
    pub(super) fn draw(
        &self,
        page: &mut Page,
        notation: Notation<'_>,
        names: &[String],
        changes: &[Change],
        next: Option<State>,
        printing: Printing,
    ) {
        if !Figure::suits(notation.machine) {
            return;
        }
        let (source, sink) = (self.gnfa.source(), self.gnfa.sink());
        let states: Vec<State> = [source].into_iter().chain(self.gnfa.remaining()).chain([sink]).collect();
        let place = |state: State| states.iter().position(|&other| other == state).unwrap_or(0);
        let mut machine = Machine { starts: vec![0], ..Machine::new(Kind::Gnfa, notation.machine.alphabet.clone()) };
        for &state in &states {
            machine.add_state(names[state].clone(), state == sink);
        }
        for edge in self.gnfa.edges() {
            let label = machine.labels.import(&self.pool, edge.label);
            machine.add_transition(place(edge.from), place(edge.to), label);
        }
        page.figure(Figure {
            arrows: changes.iter().map(|change| (place(change.from), place(change.to))).collect(),
            doomed: next.map(place),
            removable: states
                .iter()
                .map(|&state| (next.is_some() && state < source).then(|| names[state].clone()))
                .collect(),
            ..Figure::new(machine, printing)
        });
    }

    fn print(&self, notation: Notation<'_>, re: Re, binding: Binding) -> Shown<String> {
        notation.printer().within(&self.pool, re, binding)
    }

    /// The two states that remain, if one is just the start and the other just the accepting state.
    fn start_and_end(&self, remaining: &[State]) -> Option<[State; 2]> {
        let (gnfa, sink) = (&self.gnfa, self.gnfa.sink());
        let &[first, second] = remaining else { return None };
        let [(Re::EPSILON, start)] = gnfa.leaving(gnfa.source())[..] else { return None };
        let end = if start == first { second } else { first };
        (start != sink && gnfa.label(start, sink) == Re::EMPTY && gnfa.label(end, sink) == Re::EPSILON)
            .then_some([start, end])
    }

    /// The formula that removing `next` and then the other state comes to.
    fn closed_form(
        &self,
        page: &mut Page,
        notation: Notation<'_>,
        [p, q]: [State; 2],
        next: State,
        math: &dyn Fn(State) -> Inline,
    ) -> Shown<()> {
        let formula = notation.formula(if next == q { "(A+BD*C)*BD*" } else { "A*B(D+CA*B)*" });
        page.paragraph(phrase![
            "Two states remain, so a formula can stand in for the last two steps. They are the start ",
            math(p),
            " and the accepting state ",
            math(q),
            ". With loops A at ",
            math(p),
            " and D at ",
            math(q),
            ", B forward and C back, removing both gives ",
            Inline::Math(formula.clone()),
            ", where:"
        ]);
        let named = [("A", p, p), ("B", p, q), ("C", q, p), ("D", q, q)];
        let row = |(name, from, to)| {
            Ok(Row::new(format!("{name} = {}", self.print(notation, self.gnfa.label(from, to), Binding::Union)?)))
        };
        let mut rows: Vec<Row> = named.into_iter().map(row).collect::<Shown<_>>()?;
        rows.push(page.admit(Row::new(format!("{formula} = {}", self.filled_in(notation, [p, q], next)?)))?);
        page.display(rows);
        Ok(())
    }

    /// The same formula with the labels in place of its letters, and nothing simplified.
    fn filled_in(&self, notation: Notation<'_>, [p, q]: [State; 2], next: State) -> Shown<String> {
        let (star, dot) = (notation.formula("*"), notation.formula("·"));
        let label = |from, to, binding| self.print(notation, self.gnfa.label(from, to), binding);
        let (other, forward) = (if next == q { p } else { q }, label(p, q, Binding::Concat)?);
        let round = [(other, other), (other, next), (next, next), (next, other)];
        let round = notation.detour(round.map(|(from, to)| (&self.pool, self.gnfa.label(from, to))))?;
        let (round, own_loop) = (format!("({round}){star}"), label(next, next, Binding::Atom)? + &star);
        let factors = if next == q { [round, forward, own_loop] } else { [own_loop, forward, round] };
        Ok(factors.join(&format!(" {dot} ")))
    }
}
