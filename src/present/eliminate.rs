//! State elimination on the machine as written, with its working.

use super::phrase;
use super::{Inline, Notation, Page, Row, Shown};
use crate::automaton::{Graph, Names, State};
use crate::limits::{Budget, Limited};
use crate::regex::print::Binding;
use crate::regex::{Expr, Laws, Pool, Re};
use crate::to_regex::eliminate::Gnfa;

/// Only the basic laws apply, so that each label can be followed by hand.
pub struct Elimination {
    pool: Pool,
    gnfa: Gnfa,
    order: Vec<State>,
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
        let budget = budget.aside(budget.limit());
        self.order.iter().try_for_each(|&state| self.gnfa.remove(&mut self.pool, state, &budget, |_| {}))?;
        Ok(Expr { root: self.gnfa.label(self.gnfa.source(), self.gnfa.sink()), pool: self.pool })
    }

    pub fn working(mut self, notation: Notation<'_>, budget: &Budget) -> Shown<Page> {
        let budget = budget.aside(budget.limit());
        let (mut names, mut fresh) = (notation.machine.states.clone(), Names::avoiding(&notation.machine.states));
        // The inputs that end in a Mealy machine's output lead to one extra state.
        names.resize_with(self.gnfa.source(), || fresh.fresh("emitted"));
        names.extend(["s", "f"].map(|name| fresh.fresh(name)));
        let math = |state: State| Inline::Math(notation.name(&names[state]));
        let (source, sink) = (self.gnfa.source(), self.gnfa.sink());

        let mut page = Page::default();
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
        for (step, state) in self.order.clone().into_iter().enumerate() {
            if let [first, second] = self.order[step..] {
                self.closed_form(notation, [first, second], &math, &mut page)?;
            }
            page.heading(2, phrase![format!("Step {}: remove ", step + 1), math(state)]);
            let (own_loop, mut changes) = (self.gnfa.label(state, state), Vec::new());
            self.gnfa.remove(&mut self.pool, state, &budget, |change| changes.push(change))?;
            let rule = format!("old {} in · loop* · out", notation.syntax.union_sign());
            page.paragraph(match changes.len() {
                0 => phrase!["No path goes through it, so no label changes."],
                _ => {
                    phrase!["Each path through it is replaced by a label ", Inline::Math(notation.formula(&rule)), ":"]
                }
            });
            let mut rows = Vec::new();
            for change in changes {
                let detour = notation
                    .detour([change.old, change.entering, own_loop, change.leaving].map(|re| (&self.pool, re)))?;
                let (arrow, new) = (
                    notation.arrow(&names[change.from], &names[change.to]),
                    self.print(notation, change.new, Binding::Union)?,
                );
                rows.push(page.admit(Row::new(format!("{arrow}: {detour} = {new}")))?);
            }
            page.display(rows);
        }
        page.heading(2, phrase!["Result"]);
        page.paragraph(phrase!["The label from ", math(source), " to ", math(sink), " is the regex:"]);
        page.result(self.print(notation, self.gnfa.label(source, sink), Binding::Union)?);
        Ok(page)
    }

    fn print(&self, notation: Notation<'_>, re: Re, binding: Binding) -> Shown<String> {
        notation.printer().within(&self.pool, re, binding)
    }

    fn closed_form(
        &mut self,
        notation: Notation<'_>,
        pair: [State; 2],
        math: &dyn Fn(State) -> Inline,
        page: &mut Page,
    ) -> Shown<()> {
        let (gnfa, source, sink) = (&self.gnfa, self.gnfa.source(), self.gnfa.sink());
        let ends = |[p, q]: [State; 2]| {
            [(source, p), (q, sink), (source, q), (p, sink), (source, sink)].map(|(from, to)| gnfa.label(from, to))
        };
        let fit = |pair: &[State; 2]| (ends(*pair)[0] != Re::EMPTY, ends(*pair)[1] != Re::EMPTY, pair[1]);
        let [p, q] = std::cmp::max_by_key(pair, [pair[1], pair[0]], fit);
        let is_whole = ends([p, q]) == [Re::EPSILON, Re::EPSILON, Re::EMPTY, Re::EMPTY, Re::EMPTY];
        let labels @ [a, b, c, d] = [(p, p), (p, q), (q, p), (q, q)].map(|(from, to)| gnfa.label(from, to));

        let pool = &mut self.pool;
        let forward = [pool.star(a), b, pool.star(d)];
        let round = pool.concat(&[&[c], &forward[..]].concat());
        let round = pool.star(round);
        let closed = pool.concat(&[&forward[..], &[round]].concat());

        page.heading(2, phrase!["Two states remain"]);
        let subject = if is_whole {
            phrase!["the language is"]
        } else {
            phrase!["the words that lead from ", math(p), " to ", math(q), " are"]
        };
        page.paragraph(
            [
                phrase!["With loops A at ", math(p), " and D at ", math(q), ", B forward and C back, "],
                subject,
                phrase![":"],
            ]
            .concat(),
        );
        let named = ["A", "B", "C", "D", &notation.formula("A*BD*(CA*BD*)*")]
            .map(str::to_owned)
            .into_iter()
            .zip(labels.into_iter().chain([closed]));
        let rows =
            named.map(|(name, re)| Ok(Row::new(format!("{name} = {}", self.print(notation, re, Binding::Union)?))));
        page.display(rows.collect::<Shown<_>>()?);
        Ok(())
    }
}
