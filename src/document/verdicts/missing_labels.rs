//! Labels that a `remove:` changes, and that are not written below it.

use rustc_hash::FxHashSet;

use super::Languages;
use crate::automaton::{State, reach};
use crate::document::removals::RemovalStep;
use crate::document::{Code, Diagnostic, Diagnostics, Document, Label, Severity, Soundness, Subject, edits};
use crate::limits::{Budget, Limit, Limited, Task};
use crate::syntax::{Fix, Keyword};
use crate::wording::{excerpt, first_few};

/// Says whether a larger budget would find no more.
pub fn check(languages: &Languages<'_>, found: &mut Diagnostics, budget: &Budget) -> Limited<bool> {
    let (document, share) = (languages.document, budget.fresh());
    if document.soundness != Soundness::Whole {
        return Ok(true);
    }
    for &step in &document.claims.removals.steps {
        match unwritten(languages, step, &share) {
            Ok(labels) if labels.is_empty() => {}
            Ok(labels) => found.add_with(Severity::Warning, || warning(document, step, &labels)),
            Err(Limit::Cancelled) => return Err(Limit::Cancelled),
            Err(_) => return Ok(false),
        }
    }
    Ok(true)
}

/// The positions of the statements between a step's `remove:` and the next.
fn section(document: &Document, step: RemovalStep) -> std::ops::Range<usize> {
    let below = &document.parsed.statements[step.statement + 1..];
    let len = below.iter().take_while(|statement| statement.keyword() != Some(Keyword::Remove)).count();
    step.statement + 1..step.statement + 1 + len
}

fn unwritten(languages: &Languages<'_>, step: RemovalStep, budget: &Budget) -> Limited<Vec<Label>> {
    let (document, section) = (languages.document, section(languages.document, step));
    let claims = &document.claims.list[document.claims.list.partition_point(|claim| claim.statement < section.start)..];
    let mut written = FxHashSet::default();
    for claim in claims.iter().take_while(|claim| claim.statement < section.end) {
        match claim.subject() {
            Some(subject) => drop(written.insert(subject)),
            // It may be meant as any of them.
            None if document.parsed.statements[claim.statement].keyword() == Some(Keyword::Label) => {
                return Ok(Vec::new());
            }
            None => {}
        }
    }
    let mut missing = Vec::new();
    let [sources, targets] = neighbours(document, step, budget)?;
    for (from, to) in sources.iter().flat_map(|&from| targets.iter().map(move |&to| (from, to))) {
        budget.spend(Task::Eliminate, 4)?;
        let label = Label { from, to, removed: step.after };
        if written.contains(&Subject::Label(label)) {
            continue;
        }
        let [old, new] = [step.before, step.after].map(|removed| Subject::Label(Label { removed, ..label }));
        if languages.difference(new, languages.actual(old, budget)?, languages.actual(new, budget)?, budget)?.is_some()
        {
            missing.push(label);
        }
    }
    Ok(missing)
}

/// The states that are left and have an arrow into one that the step removes, and those with an arrow from one.
fn neighbours(document: &Document, step: RemovalStep, budget: &Budget) -> Limited<[Vec<Option<State>>; 2]> {
    let (machine, removals) = (&document.machine, &document.claims.removals);
    budget.spend(Task::Eliminate, 4 * (machine.len() + machine.transitions.len()))?;
    let mut is_gone = vec![false; machine.len()];
    removals.states(step.after).iter().for_each(|&state| is_gone[state] = true);
    let going = &removals.order[step.before.end..step.after.end];
    let along = |arc: fn(State, State) -> (State, State), ends: Vec<State>| {
        let arcs = machine.transitions.iter().map(|t| arc(t.from, t.to)).filter(|arc| is_gone[arc.0]);
        let reached = reach(machine.len(), arcs, going);
        let is_fresh_reached = ends.into_iter().any(|end| is_gone[end] && reached[end]);
        let left = (0..machine.len()).filter(|&state| reached[state] && !is_gone[state]);
        (Vec::from_iter(left.map(Some)), is_fresh_reached.then_some(None))
    };
    let (sources, start) = along(|from, to| (to, from), machine.starts.clone());
    let (targets, end) = along(|from, to| (from, to), machine.accepting_states());
    Ok([start.into_iter().chain(sources).collect(), targets.into_iter().chain(end).collect()])
}

fn warning(document: &Document, step: RemovalStep, labels: &[Label]) -> Diagnostic {
    let (statements, notation) = (&document.parsed.statements, document.notation());
    let heads = labels.iter().map(|&label| Subject::Label(label).head(notation, &document.claims.removals));
    let heads: Vec<String> = heads.collect();
    let named = first_few(heads.iter().map(|head| format!("`{}`", excerpt(head))));
    let (message, title) = match heads.len() {
        1 => (format!("the label of {named} changes here too, and is not written"), "Add a hole for the missing label"),
        _ => (format!("the labels of {named} change here, and are not written"), "Add holes for the missing labels"),
    };
    let mut last = step.statement;
    for position in section(document, step) {
        let is_label = statements[position].keyword() == Some(Keyword::Label);
        if is_label || position == last + 1 && document.is_continued(last) {
            last = position;
        }
    }
    let holes = Vec::from_iter(heads.iter().map(|head| format!("{head}: ?"))).join("\n");
    let fix = Fix::new(title, [edits::add_lines(&document.text, statements[last].span.end(), &holes)]);
    Diagnostic::new(Code::MissingLabel, statements[step.statement].span, message).with_fixes([fix])
}
