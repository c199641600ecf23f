//! Solving a machine's equations with Arden's lemma. It is state elimination, written as algebra.

use super::eliminate::Elimination;
use super::{Inline, Notation, Page, Printing, Row, Shown, continued, phrase};
use crate::alphabet::spelling;
use crate::automaton::State;
use crate::limits::{Budget, Limit, MAX_OUTPUT_BYTES};
use crate::regex::print::{Binding, Syntax};
use crate::regex::{Pool, Re};

/// A right side: each coefficient, and its variable. The constant term has the accepting state for a variable.
type Terms = Vec<(Re, State)>;

struct Algebra<'a> {
    notation: Notation<'a>,
    variables: Vec<String>,
    sink: State,
}

impl Algebra<'_> {
    /// States lend their names to the variables, unless those could be taken for symbols.
    fn new<'a>(notation: Notation<'a>, names: &[String]) -> Algebra<'a> {
        let alphabet = &notation.machine.alphabet;
        let is_clear = |name: &String| {
            name.starts_with(char::is_alphabetic)
                && spelling::symbol(name) == *name
                && alphabet.find(name).is_none()
                && !spelling::letters(name).all(|letter| alphabet.find(letter).is_some())
        };
        let states = names.len() - 2;
        let lends_names = names[..states].iter().all(is_clear);
        let variable = |state: usize| match state {
            _ if state >= states => notation.name(if names.iter().any(|name| name == "L") { "L0" } else { "L" }),
            _ if lends_names => notation.name(&names[state]),
            _ => notation.name(&format!("X{}", state + 1)),
        };
        Algebra { notation, variables: (0..names.len()).map(variable).collect(), sink: names.len() - 1 }
    }

    fn times(&self, pool: &Pool, coefficient: Re, factor: &str) -> Shown<String> {
        let gap = if self.notation.syntax == Syntax::Latex { "\\," } else { " " };
        Ok(match coefficient {
            Re::EPSILON => factor.to_owned(),
            _ => format!("{}{gap}{factor}", self.notation.printer().within(pool, coefficient, Binding::Concat)?),
        })
    }

    /// `replaced` gives one variable's text in place of its name.
    fn sum(&self, pool: &Pool, terms: &Terms, replaced: Option<(State, &str)>) -> Shown<String> {
        let term = |&(coefficient, variable): &(Re, State)| match replaced {
            Some((state, text)) if state == variable => self.times(pool, coefficient, &format!("({text})")),
            _ if variable == self.sink => self.notation.printer().within(pool, coefficient, Binding::Union),
            _ => self.times(pool, coefficient, &self.variables[variable]),
        };
        let (mut written, mut bytes) = (Vec::new(), 0);
        for text in terms.iter().map(term) {
            let text = text?;
            bytes += text.len();
            if bytes > MAX_OUTPUT_BYTES {
                return Err(Limit::OUTPUT.into());
            }
            written.push(text);
        }
        Ok(self.notation.union(&written))
    }

    fn equation(&self, pool: &Pool, state: State, terms: &Terms) -> Shown<Row> {
        Ok(Row::new(format!("{} = {}", self.variables[state], self.sum(pool, terms, None)?)))
    }
}

impl Elimination {
    /// The start's variable is the answer, so it is solved for last.
    pub fn with_start_last(mut self) -> Elimination {
        if let Some(start) = self.only_start() {
            self.order.retain(|&state| state != start);
            self.order.push(start);
        }
        self
    }

    fn only_start(&self) -> Option<State> {
        match self.gnfa.leaving(self.gnfa.source())[..] {
            [(Re::EPSILON, start)] => Some(start),
            _ => None,
        }
    }

    pub fn equations(mut self, notation: Notation<'_>, budget: &Budget) -> Shown<Page> {
        let (budget, names) = (budget.fresh(), Elimination::names(notation.machine, self.gnfa.source()));
        let (algebra, source, start) = (Algebra::new(notation, &names), self.gnfa.source(), self.only_start());
        let variable = |state: State| Inline::Math(algebra.variables[state].clone());
        let mut page = Page::within(&budget);
        page.heading(1, phrase!["Arden's lemma"]);
        page.paragraph(phrase![
            "Each variable is the set of words accepted from one state. It has a term for each transition, and ",
            Inline::Math(notation.formula("ε")),
            " if the state accepts:"
        ]);
        let mut rows = Vec::new();
        for state in (0..source).chain(start.is_none().then_some(source)) {
            let mut row = algebra.equation(&self.pool, state, &self.gnfa.leaving(state))?;
            if state == source {
                row.reason = phrase!["the language, from every start"];
            } else if algebra.variables[state] != notation.name(&names[state]) {
                row.reason = phrase!["from ", Inline::Math(notation.name(&names[state]))];
            }
            rows.push(page.admit(row)?);
        }
        page.display(rows);
        let [equation, solution] = ["X = AX + B", "X = A*B"].map(|text| Inline::Math(notation.formula(text)));
        page.paragraph(phrase!["Arden's lemma says that ", equation, " has the solution ", solution, "."]);
        self.draw(&mut page, notation, &names, &[], None, Printing::Never);

        for (step, state) in self.order.clone().into_iter().enumerate() {
            page.step(phrase![format!("Step {}: solve for ", step + 1), variable(state)])?;
            let solved = self.solve(&mut page, &algebra, state)?;
            let users: Vec<State> =
                self.gnfa.entering(state).filter(|&user| user != source || start.is_none()).collect();
            let before: Vec<Terms> = users.iter().map(|&user| self.gnfa.leaving(user)).collect();
            let mut changes = Vec::new();
            self.gnfa.remove(&mut self.pool, state, &budget, |change| changes.push(change))?;
            let mut rows = Vec::new();
            for (&user, before) in users.iter().zip(before) {
                let left = &algebra.variables[user];
                rows.push(page.admit(Row::new(format!(
                    "{left} = {}",
                    algebra.sum(&self.pool, &before, Some((state, &solved)))?
                )))?);
                rows.push(
                    page.admit(Row::new(continued(left, &algebra.sum(&self.pool, &self.gnfa.leaving(user), None)?)))?,
                );
            }
            if !rows.is_empty() {
                page.paragraph(phrase!["Substitute this for ", variable(state), ", and collect the terms:"]);
            }
            page.display(rows);
            self.draw(&mut page, notation, &names, &changes, None, Printing::Never);
        }
        page.step(phrase!["Result"])?;
        page.paragraph(phrase!["The language is ", variable(start.unwrap_or(source)), ":"]);
        page.result(notation.printer().within(&self.pool, self.gnfa.label(source, algebra.sink), Binding::Union)?);
        Ok(page)
    }

    /// Shows the state's equation with its own variable gone from the right side, and gives that side.
    fn solve(&mut self, page: &mut Page, algebra: &Algebra<'_>, state: State) -> Shown<String> {
        let (own_loop, all) = (self.gnfa.label(state, state), self.gnfa.leaving(state));
        let first = page.admit(algebra.equation(&self.pool, state, &all)?)?;
        let (left, round) = (&algebra.variables[state], self.pool.star(own_loop));
        let others: Terms = all.into_iter().filter(|term| term.1 != state).collect();
        let solution: Terms =
            others.iter().map(|&(coefficient, to)| (self.pool.concat(&[round, coefficient]), to)).collect();
        let solved = algebra.sum(&self.pool, &solution, None)?;
        if own_loop == Re::EMPTY {
            page.paragraph(phrase!["It does not occur on its own right side, so it is already solved:"]);
            page.display(vec![first]);
            return Ok(solved);
        }
        let printer = algebra.notation.printer();
        let parts = [
            format!("A = {}", printer.within(&self.pool, own_loop, Binding::Union)?),
            format!("B = {}", algebra.sum(&self.pool, &others, None)?),
        ];
        let [a, b] = parts.map(Inline::Math);
        let aside = if self.pool.is_nullable(own_loop) {
            ". A has the empty word, so this is the least solution, which is the one wanted:"
        } else {
            ":"
        };
        page.paragraph(phrase!["Use Arden's lemma with ", a, " and ", b, aside]);
        let last = page.admit(Row::new(continued(left, &solved)))?;
        page.display(vec![first, last]);
        Ok(solved)
    }
}
