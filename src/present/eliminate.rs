//! State elimination, laid out.

use super::{Figure, Inline, Notation, Page, Printing, Row, Shown, phrase};
use crate::automaton::State;
use crate::limits::Budget;
use crate::regex::print::{Binding, Syntax};
use crate::regex::{Pool, Re};
use crate::steps::elimination::{self, Elimination, Removal};
use crate::to_regex::eliminate::{Change, Gnfa};

struct Writer<'a> {
    page: Page,
    notation: Notation<'a>,
    pool: &'a Pool,
    names: Vec<String>,
    /// As it stands after the steps that have been written.
    gnfa: Gnfa,
}

pub fn working(elimination: &Elimination, notation: Notation<'_>, budget: &Budget) -> Shown<Page> {
    let Elimination { pool, first, removals, result } = elimination;
    let names = elimination::names(notation.machine, first.source());
    let mut writer = Writer { page: Page::within(budget), notation, pool, names, gnfa: first.clone() };
    writer.introduce()?;
    writer.page.figures(Figure::given(notation.machine));
    writer.draw(&[], removals.first());
    for (number, removal) in removals.iter().enumerate() {
        if let Some(ends) = writer.start_and_end(&removals[number..]) {
            writer.closed_form(ends, removal.state)?;
        }
        writer.page.step(phrase![format!("Step {}: remove ", number + 1), writer.math(removal.state)])?;
        writer.remove(removal)?;
        writer.draw(&removal.changes, removals.get(number + 1));
    }
    let [source, sink] = [first.source(), first.sink()].map(|state| writer.math(state));
    writer.page.step(phrase!["Result"])?;
    writer.page.paragraph(phrase!["The label from ", source, " to ", sink, " is the regex:"]);
    writer.page.result(writer.print(*result, Binding::Union)?);
    Ok(writer.page)
}

/// A label's old value and its detour, and then its new value.
pub fn changed_label(notation: Notation<'_>, pool: &Pool, own_loop: Re, change: &Change) -> Shown<[String; 2]> {
    let detour = notation.detour([change.old, change.entering, own_loop, change.leaving].map(|re| (pool, re)))?;
    Ok([detour, notation.printer().within(pool, change.new, Binding::Union)?])
}

impl Writer<'_> {
    fn math(&self, state: State) -> Inline {
        Inline::Math(self.notation.name(&self.names[state]))
    }

    fn print(&self, re: Re, binding: Binding) -> Shown<String> {
        self.notation.printer().within(self.pool, re, binding)
    }

    fn arrow(&mut self, from: State, to: State, label: &str) -> Shown<Row> {
        let arrow = self.notation.arrow(&self.names[from], &self.names[to]);
        Ok(self.page.admit(Row::new(format!("{arrow}: {label}")))?)
    }

    fn introduce(&mut self) -> Shown<()> {
        let [source, sink] = [self.gnfa.source(), self.gnfa.sink()].map(|state| self.math(state));
        self.page.heading(1, phrase!["State elimination"]);
        self.page.paragraph(phrase!["Add a fresh start ", source, " and a single accepting state ", sink, ":"]);
        let mut rows = Vec::new();
        for edge in self.gnfa.edges() {
            rows.push(self.arrow(edge.from, edge.to, &self.print(edge.label, Binding::Union)?)?);
        }
        self.page.display(rows);
        if self.notation.syntax == Syntax::Latex && Figure::suits(self.notation.machine) {
            self.page.paragraph(phrase![
                "In each picture, the dashed state goes next, and the thick arrows have just changed."
            ]);
        }
        Ok(())
    }

    fn remove(&mut self, Removal { state, own_loop, changes }: &Removal) -> Shown<()> {
        let rule = self.notation.formula(&format!("old {} in · loop* · out", self.notation.syntax.union_sign()));
        self.page.paragraph(match changes.len() {
            0 => phrase!["No path goes through it, so no label changes."],
            _ => phrase!["Each path through it is replaced by a label ", Inline::Math(rule), ":"],
        });
        let mut rows = Vec::new();
        for change in changes {
            let sides = changed_label(self.notation, self.pool, *own_loop, change)?;
            rows.push(self.arrow(change.from, change.to, &sides.join(" = "))?);
        }
        self.page.display(rows);
        self.gnfa.replay(self.pool, *state, changes);
        Ok(())
    }

    /// Adds the machine as it stands, with the labels that have just changed and the state that goes next.
    fn draw(&mut self, changes: &[Change], next: Option<&Removal>) {
        let gnfa = &self.gnfa;
        let Some(mut figure) = Figure::of_gnfa(self.notation.machine, self.pool, gnfa, &self.names, Printing::InLatex)
        else {
            return;
        };
        figure.doomed = next.map(|next| gnfa.place(next.state));
        let name = |state: State| (state < gnfa.source()).then(|| self.names[state].clone());
        figure.removable = gnfa.in_order().map(name).collect();
        self.page.figure(figure.with_changes(gnfa, changes));
    }

    /// The two states that remain, if one is just the start and the other just the accepting state.
    fn start_and_end(&self, remaining: &[Removal]) -> Option<[State; 2]> {
        let (gnfa, sink) = (&self.gnfa, self.gnfa.sink());
        let [first, second] = remaining else { return None };
        let [(Re::EPSILON, start)] = gnfa.leaving(gnfa.source())[..] else { return None };
        let end = if start == first.state { second.state } else { first.state };
        (start != sink && gnfa.label(start, sink) == Re::EMPTY && gnfa.label(end, sink) == Re::EPSILON)
            .then_some([start, end])
    }

    /// The formula that removing `next` and then the other state comes to.
    fn closed_form(&mut self, [p, q]: [State; 2], next: State) -> Shown<()> {
        let formula = self.notation.formula(if next == q { "(A+BD*C)*BD*" } else { "A*B(D+CA*B)*" });
        self.page.paragraph(phrase![
            "Two states remain, so a formula can stand in for the last two steps. They are the start ",
            self.math(p),
            " and the accepting state ",
            self.math(q),
            ". With loops A at ",
            self.math(p),
            " and D at ",
            self.math(q),
            ", B forward and C back, removing both gives ",
            Inline::Math(formula.clone()),
            ", where:"
        ]);
        let named = [("A", p, p), ("B", p, q), ("C", q, p), ("D", q, q)];
        let row = |(name, from, to)| {
            Ok(Row::new(format!("{name} = {}", self.print(self.gnfa.label(from, to), Binding::Union)?)))
        };
        let mut rows: Vec<Row> = named.into_iter().map(row).collect::<Shown<_>>()?;
        rows.push(self.page.admit(Row::new(format!("{formula} = {}", self.filled_in([p, q], next)?)))?);
        self.page.display(rows);
        Ok(())
    }

    /// The same formula with the labels in place of its letters, and nothing simplified.
    fn filled_in(&self, [p, q]: [State; 2], next: State) -> Shown<String> {
        let (star, dot) = (self.notation.formula("*"), self.notation.formula("·"));
        let label = |from, to, binding| self.print(self.gnfa.label(from, to), binding);
        let (other, forward) = (if next == q { p } else { q }, label(p, q, Binding::Concat)?);
        let round = [(other, other), (other, next), (next, next), (next, other)];
        let round = self.notation.detour(round.map(|(from, to)| (self.pool, self.gnfa.label(from, to))))?;
        let (round, own_loop) = (format!("({round}){star}"), label(next, next, Binding::Atom)? + &star);
        let factors = if next == q { [round, forward, own_loop] } else { [own_loop, forward, round] };
        Ok(factors.join(&format!(" {dot} ")))
    }
}
