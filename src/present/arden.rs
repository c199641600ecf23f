//! A machine's equations and their solution by Arden's lemma, laid out.

use super::{Figure, Inline, Notation, Page, Printing, Row, Shown, continued, phrase};
use crate::alphabet::spelling;
use crate::automaton::State;
use crate::limits::{Budget, Limit, MAX_OUTPUT_BYTES};
use crate::regex::print::{Binding, Syntax};
use crate::regex::{Pool, Re};
use crate::steps::arden::{Convention, Equation, Solution, Step, Term};
use crate::steps::elimination;

/// How the terms of some equations are written.
pub struct Algebra<'a> {
    pub notation: Notation<'a>,
    pub convention: Convention,
    pub pool: &'a Pool,
    /// For each state, and then for the two fresh ones.
    pub variables: Vec<String>,
}

/// States lend their names to the variables, unless those could be taken for symbols.
fn variables(notation: Notation<'_>, names: &[String]) -> Vec<String> {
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
    (0..names.len()).map(variable).collect()
}

impl Algebra<'_> {
    fn times(&self, coefficient: Re, factor: &str) -> Shown<String> {
        if coefficient == Re::EPSILON {
            return Ok(factor.to_owned());
        }
        let gap = if self.notation.syntax == Syntax::Latex { "\\," } else { " " };
        let coefficient = self.notation.side(self.pool, coefficient, Binding::Concat)?;
        Ok(self.convention.in_order([&coefficient, factor]).join(gap))
    }

    /// `replaced` gives one variable's text in place of its name.
    pub fn sum(&self, terms: &[Term], replaced: Option<(State, &str)>) -> Shown<String> {
        let term = |&Term { coefficient, variable }: &Term| match (variable, replaced) {
            (None, _) => self.notation.side(self.pool, coefficient, Binding::Union),
            (Some(variable), Some((state, text))) if state == variable => self.times(coefficient, &format!("({text})")),
            (Some(variable), _) => self.times(coefficient, &self.variables[variable]),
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

    fn row(&self, equation: &Equation) -> Shown<Row> {
        Ok(Row::new(format!("{} = {}", self.variables[equation.variable], self.sum(&equation.terms, None)?)))
    }

    fn variable(&self, state: State) -> Inline {
        Inline::Math(self.variables[state].clone())
    }
}

pub fn working(solution: &Solution, notation: Notation<'_>, budget: &Budget) -> Shown<Page> {
    let Solution { convention, pool, first, .. } = solution;
    let names = elimination::names(notation.machine, first.source());
    let algebra = Algebra { notation, convention: *convention, pool, variables: variables(notation, &names) };
    let mut page = Page::within(budget);
    introduce(&mut page, solution, &algebra, &names)?;
    let mut gnfa = first.clone();
    page.figures(Figure::given(notation.machine));
    page.figures(Figure::of_gnfa(notation.machine, pool, &gnfa, &names, Printing::Never));

    for (number, step) in solution.steps.iter().enumerate() {
        let state = step.removal.state;
        page.step(phrase![format!("Step {}: solve for ", number + 1), algebra.variable(state)])?;
        let solved = algebra.sum(&step.solved, None)?;
        solve(&mut page, &algebra, step, &solved)?;
        let mut rows = Vec::new();
        for [before, after] in &step.substitutions {
            let left = &algebra.variables[before.variable];
            let substituted = algebra.sum(&before.terms, Some((state, &solved)))?;
            rows.push(page.admit(Row::new(format!("{left} = {substituted}")))?);
            rows.push(page.admit(Row::new(continued(left, &algebra.sum(&after.terms, None)?)))?);
        }
        if !rows.is_empty() {
            page.paragraph(phrase!["Substitute this for ", algebra.variable(state), ", and collect the terms:"]);
        }
        page.display(rows);
        gnfa.replay(pool, state, &step.removal.changes);
        let figure = Figure::of_gnfa(notation.machine, pool, &gnfa, &names, Printing::Never);
        page.figures(figure.map(|figure| figure.with_changes(&gnfa, &step.removal.changes)));
    }
    page.step(phrase!["Result"])?;
    page.paragraph(phrase!["The language is ", algebra.variable(solution.answer), ":"]);
    page.result(notation.printer().within(pool, solution.result, Binding::Union)?);
    Ok(page)
}

fn introduce(page: &mut Page, solution: &Solution, algebra: &Algebra<'_>, names: &[String]) -> Shown<()> {
    let (notation, convention) = (algebra.notation, solution.convention);
    let (arrows, has_epsilon, language, lemma) = match convention {
        Convention::From => ("", "accepts", "from every start", ["X = AX + B", "X = A*B"]),
        Convention::To => (" into the state", "is a start", "to every accepting state", ["X = XA + B", "X = BA*"]),
    };
    page.heading(1, phrase!["Arden's lemma"]);
    page.paragraph(phrase![
        format!(
            "Each variable is the set of {} one state. It has a term for each transition{arrows}, and ",
            convention.meaning().trim_start_matches("the ")
        ),
        Inline::Math(notation.formula("ε")),
        format!(" if the state {has_epsilon}:")
    ]);
    let mut rows = Vec::new();
    for equation in &solution.equations {
        let (mut row, name) = (algebra.row(equation)?, notation.name(&names[equation.variable]));
        if equation.variable >= solution.first.source() {
            row.reason = phrase![format!("the language, {language}")];
        } else if algebra.variables[equation.variable] != name {
            row.reason = phrase![format!("{} ", convention.name()), Inline::Math(name)];
        }
        rows.push(page.admit(row)?);
    }
    page.display(rows);
    let [equation, solved] = lemma.map(|text| Inline::Math(notation.formula(text)));
    page.paragraph(phrase!["Arden's lemma says that ", equation, " has the solution ", solved, "."]);
    Ok(())
}

/// Shows the state's equation, and then the same with its own variable gone from the right side.
fn solve(page: &mut Page, algebra: &Algebra<'_>, step: &Step, solved: &str) -> Shown<()> {
    let (own_loop, first) = (step.removal.own_loop, page.admit(algebra.row(&step.equation)?)?);
    if own_loop == Re::EMPTY {
        page.paragraph(phrase!["It does not occur on its own right side, so it is already solved:"]);
        page.display(vec![first]);
        return Ok(());
    }
    let a = Inline::Math(format!("A = {}", algebra.notation.printer().within(algebra.pool, own_loop, Binding::Union)?));
    let b = Inline::Math(format!("B = {}", algebra.sum(&step.others, None)?));
    let aside = if algebra.pool.is_nullable(own_loop) {
        ". A has the empty word, so this is the least solution, which is the one wanted:"
    } else {
        ":"
    };
    page.paragraph(phrase!["Use Arden's lemma with ", a, " and ", b, aside]);
    let last = page.admit(Row::new(continued(&algebra.variables[step.removal.state], solved)))?;
    page.display(vec![first, last]);
    Ok(())
}
