//! A machine's equations and their solution, as claims.

use super::Sheet;
use crate::alphabet::spelling;
use crate::automaton::{Machine, State};
use crate::document::Document;
use crate::document::resolve::is_symbols;
use crate::limits::Budget;
use crate::present::arden::Algebra;
use crate::present::table::Filling;
use crate::present::{Notation, Shown};
use crate::regex::print::Binding;
use crate::regex::{Laws, Pool, Re};
use crate::steps::arden::{Convention, Equation, Solution};
use crate::steps::elimination::Plan;
use crate::syntax::working_head::LANGUAGE;
use crate::syntax::{Keyword, entry};
use crate::to_regex::eliminate::Gnfa;

/// Whether a state's bare name is read as that state, both before an `=` and after it.
pub fn is_plain_variable(machine: &Machine, name: &str) -> bool {
    name.starts_with(char::is_alphabetic)
        && spelling::state(name) == name
        && !is_symbols(name, machine)
        && !machine.alphabet.is_reserved(name)
        && Keyword::named(name).is_none_or(|keyword| keyword == Keyword::Entry)
        && name != LANGUAGE
        && name.match_indices(['R', 'r']).all(|(at, _)| entry::scan(name, at).is_none())
        && !Convention::ALL.iter().any(|convention| name.ends_with(convention.name()))
}

/// Whether bare names would have this convention. `would_show` says that the new lines settle it if nothing else does.
fn can_be_bare(document: &Document, convention: Convention, would_show: bool) -> bool {
    let machine = &document.machine;
    document.claims.convention.map_or(would_show, |settled| settled.convention == convention)
        && machine.states.iter().all(|name| is_plain_variable(machine, name))
}

fn algebra<'a>(notation: Notation<'a>, convention: Convention, pool: &'a Pool, is_bare: bool) -> Algebra<'a> {
    let names = &notation.machine.states;
    let variable = |state: State| if is_bare { names[state].clone() } else { notation.variable(convention, state) };
    let variables = (0..names.len()).map(variable).chain([LANGUAGE; 2].map(str::to_owned)).collect();
    Algebra { notation, convention, pool, variables }
}

fn shows_convention(equation: &Equation) -> bool {
    equation.terms.iter().any(|term| term.variable.is_some() && term.coefficient != Re::EPSILON)
}

/// The right side that a state's transitions give it.
pub fn first_equation(
    document: &Document,
    notation: Notation<'_>,
    convention: Convention,
    state: State,
) -> Shown<String> {
    let mut pool = Pool::new(Laws::Basic);
    let equation = convention.equation(&Gnfa::of(&mut pool, &document.machine.language()), state);
    let is_bare = can_be_bare(document, convention, shows_convention(&equation));
    algebra(notation, convention, &pool, is_bare).sum(&equation.terms, None)
}

pub(super) fn write(sheet: &mut Sheet<'_>, convention: Convention, first: &[State], budget: &Budget) -> Shown<()> {
    let (notation, machine) = (sheet.notation, sheet.notation.machine);
    let Solution { pool, equations, steps, answer, result, .. } =
        Plan::new(&machine.language(), first, budget)?.solve(convention, budget)?;
    let would_show = sheet.filling == Filling::Answers && equations.iter().any(shows_convention);
    let is_bare = can_be_bare(sheet.document, convention, would_show);
    let algebra = algebra(notation, convention, &pool, is_bare);
    // After `L =`, letters that can be symbols are.
    let language_has_terms = is_bare || !is_symbols(convention.name(), machine);
    let is_written = |equation: &Equation| equation.variable < machine.len() || language_has_terms;

    let term = convention.in_order(["a", "q"]).join(" ");
    sheet.line(&format!(
        "# Arden's lemma. A state stands for {} it, so its terms are like `{term}`.",
        convention.meaning()
    ))?;
    for equation in equations.iter().filter(|equation| is_written(equation)) {
        sheet.chain(&algebra.variables[equation.variable], " = ", || Ok(vec![algebra.sum(&equation.terms, None)?]))?;
    }
    for step in &steps {
        let (state, solved) = (step.removal.state, algebra.sum(&step.solved, None)?);
        let name = notation.name(&machine.states[state]);
        let substitutions = Vec::from_iter(step.substitutions.iter().filter(|[before, _]| is_written(before)));
        let has_loop = step.removal.own_loop != Re::EMPTY;
        sheet.paragraph(&match (has_loop, substitutions.is_empty()) {
            (true, true) => format!("# Solve for {name}."),
            (true, false) => format!("# Solve for {name}, and substitute."),
            (false, false) => format!("# Substitute for {name}."),
            (false, true) => continue,
        })?;
        if has_loop {
            sheet.chain(&algebra.variables[state], " = ", || Ok(vec![solved.clone()]))?;
        }
        for [before, after] in substitutions {
            let sides =
                || Ok(vec![algebra.sum(&before.terms, Some((state, &solved)))?, algebra.sum(&after.terms, None)?]);
            sheet.chain(&algebra.variables[before.variable], " = ", sides)?;
        }
    }
    sheet.line("")?;
    let variable = (answer < machine.len() && language_has_terms).then(|| algebra.variables[answer].clone());
    let regex = || notation.printer().within(&pool, result, Binding::Union);
    sheet.chain(LANGUAGE, " = ", || Ok(variable.into_iter().chain([regex()?]).collect()))
}
