//! `exercise:`, `goal:` and `given:`. A fault in them says nothing about the machine, which stays as sound as it was.

use super::Resolver;
use crate::automaton::Machine;
use crate::document::exercise::{Brief, Exercise, Rules, given, goal, misfit, obstacle};
use crate::document::{Code, Diagnostic, Severity, Soundness, edits};
use crate::syntax::{Fix, Form, Keyword, Span, Statement};

pub fn resolve(resolver: &mut Resolver<'_>, machine: &Machine) -> Option<Exercise> {
    let [heading, goal, given] =
        [Keyword::Exercise, Keyword::Goal, Keyword::Given].map(|keyword| only(resolver, keyword));
    let Some(heading) = heading else {
        for line in goal.into_iter().chain(given) {
            remove(resolver, line, Code::InvalidExercise, "this belongs to an exercise, and there is no `exercise:`");
        }
        // The heading may only be mistyped, and a slip of a key must show no answer.
        let encoded = goal.into_iter().chain(given).find(|line| matches!(line.form, Form::Encoded { .. }));
        return encoded.map(|line| Exercise { span: line.span, brief: None });
    };
    let brief = brief(resolver, machine, heading, goal);
    let brief = brief.filter(|_| given.is_none_or(|given| check_given(resolver, machine, given).is_some()));
    Some(Exercise { span: heading.span, brief })
}

/// Work on some other machine would be called solved here, and then be marked wrong.
fn check_given(resolver: &mut Resolver<'_>, machine: &Machine, line: &Statement) -> Option<()> {
    let Form::Encoded { value, .. } = line.form else { return None };
    // A machine that is not whole has an error of its own, and solves nothing.
    if resolver.problems.soundness != Soundness::Whole {
        return Some(());
    }
    let message = match given::checksum(machine, &resolver.budget.fresh()) {
        Ok(checksum) if checksum == resolver.name(value) => return Some(()),
        Ok(_) => {
            "the machine is no longer the one that was given; undo the change, and put your working below it".to_owned()
        }
        Err(limit) => limit.to_string(),
    };
    invalid(resolver, line.span, message)
}

fn only<'a>(resolver: &mut Resolver<'a>, keyword: Keyword) -> Option<&'a Statement> {
    let mut statements = resolver.statements.iter().filter(|statement| statement.keyword() == Some(keyword));
    let first = statements.next()?;
    for repeat in statements {
        let message = format!("`{}:` is already given; a file has only one", keyword.name());
        remove(resolver, repeat, Code::RepeatedDeclaration, &message);
    }
    Some(first)
}

fn remove(resolver: &mut Resolver<'_>, statement: &Statement, code: Code, message: &str) {
    let text = resolver.text;
    resolver.report(Severity::Error, || {
        let fix = Fix::new("Remove this line", [edits::remove_statement(text, statement.span)]);
        Diagnostic::new(code, statement.span, message).with_fixes([fix])
    });
}

fn invalid<T>(resolver: &mut Resolver<'_>, span: Span, message: String) -> Option<T> {
    resolver.problems.diagnostics.add(Diagnostic::new(Code::InvalidExercise, span, message));
    None
}

/// `None` once an error is on record.
fn brief(
    resolver: &mut Resolver<'_>,
    machine: &Machine,
    heading: &Statement,
    goal: Option<&Statement>,
) -> Option<Brief> {
    let &Form::Exercise { task, rules: ref written } = &heading.form else { return None };
    let mut rules = Rules::default();
    for &(rule, span) in written {
        if let Some(reason) = misfit(rule, task) {
            return invalid(resolver, span, reason);
        }
        rules.add(rule);
    }
    let (name, is_whole) = (task.name(), resolver.problems.soundness == Soundness::Whole);
    match goal {
        Some(goal) if task.has_goal() => {
            let Form::Encoded { value: quoted, .. } = goal.form else { return None };
            match goal::decode(&resolver.name(quoted)) {
                Ok(goal) => Some(Brief { task, rules, goal: Some(goal) }),
                Err(error) => invalid(resolver, quoted.span, error.to_string()),
            }
        }
        Some(goal) => {
            invalid(resolver, goal.span, format!("`{name}` works on the machine below, so it has no `goal:`"))
        }
        None if task.has_goal() => {
            let message =
                format!("`{name}` needs the `goal:` line that is written when an exercise is made from a model");
            invalid(resolver, heading.span, message)
        }
        None if is_whole && let Some(reason) = obstacle(task, machine) => invalid(resolver, heading.span, reason),
        None => Some(Brief { task, rules, goal: None }),
    }
}
