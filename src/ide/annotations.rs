//! What is drawn into the text: each state's number, a tick on each claim that holds, and the regex above the machine.

use super::actions::{Effect, Job, Starter, next_moves};
use super::{Analysis, Settings, exercise};
use crate::automaton::transform::Construction;
use crate::document::exercise::Standing;
use crate::document::{Document, Origin, Soundness, Subject};
use crate::limits::{Budget, Cancel, Limited, MAX_LENS_CHARS, MAX_LENSES};
use crate::syntax::Span;
use crate::wording::{clipped, sentence};

/// The place after each state's definition in `range`, and the state's number, unless its name already says that.
pub fn state_numbers(document: &Document, range: Span) -> Vec<(usize, usize)> {
    let mut hints: Vec<_> = document
        .source
        .states
        .iter()
        .zip(1..)
        .filter(|&(span, number)| {
            document.origin.regex().is_none()
                && span.meets(range)
                && !is_named_after(&document.machine.states[number - 1], number)
        })
        .map(|(span, number)| (span.end(), number))
        .collect();
    hints.sort_unstable();
    hints
}

fn is_named_after(name: &str, number: usize) -> bool {
    let digits = name.chars().skip_while(|c| !c.is_numeric());
    let plain =
        digits.map(|c| if ('₀'..='₉').contains(&c) { char::from((c as u32 - '₀' as u32) as u8 + b'0') } else { c });
    plain.eq(number.to_string().chars())
}

/// The end of each statement in `range` whose claims all hold, and of an exercise that is solved.
pub fn ticks(analysis: &Analysis, range: Span, cancel: &Cancel) -> Limited<Vec<usize>> {
    let (document, verdicts) = (&analysis.document, analysis.verdicts_so_far(cancel)?);
    let held = verdicts.statements_that_hold(document).into_iter().map(|at| document.parsed.statements[at].span);
    let solved = document.exercise.as_ref().filter(|_| verdicts.standing.as_ref().is_some_and(Standing::is_solved));
    let ends = solved.map(|exercise| exercise.span).into_iter().chain(held).map(Span::end);
    Ok(ends.filter(|&end| range.touches(end)).collect())
}

#[derive(Debug)]
pub struct Lens {
    pub offset: usize,
    pub title: String,
    /// What a click does. Nothing is written into a foreign file.
    pub effect: Option<Effect>,
}

pub fn lenses(analysis: &Analysis, settings: Settings, cancel: &Cancel) -> Limited<Vec<Lens>> {
    let (document, settings, budget) = (&analysis.document, settings.at_a_glance(), Budget::glance(cancel));
    let offset = document.parsed.statements.first().map_or(0, |line| line.span.start());
    let offer = |title: &str, job| Lens { offset, title: title.to_owned(), effect: Some(Effect::Job(job)) };
    if document.may_answer().is_err() {
        return exercise_lenses(analysis, offset, settings, cancel);
    }
    if document.is_blank() {
        return Ok(Starter::ALL.map(|starter| offer(starter.title(), Job::Start(starter))).into());
    }
    if matches!(document.origin, Origin::LoneRegex(_)) {
        return Ok(vec![
            offer("Build the machine: the minimal DFA", Job::Build(Construction::Minimal)),
            offer("the ε-NFA", Job::Build(Construction::Nfa)),
        ]);
    }
    let lens = |subject: Subject| {
        let settings = settings.about(subject, analysis.machine());
        let regex = match document.soundness {
            Soundness::Whole if !analysis.shows(subject) => "? (click for the answer)".to_owned(),
            Soundness::Whole => regex_in_brief(analysis, subject, settings, &budget)?,
            _ => "not known until the errors are mended".to_owned(),
        };
        let title = format!("{}: {regex}", clipped(&document.head(subject), 30));
        let effect = (!document.origin.is_foreign()).then_some(Effect::Job(Job::Insert { subject, syntax: None }));
        Some(Lens { offset, title, effect })
    };
    let mut lenses: Vec<Lens> = analysis.all_subjects().take(MAX_LENSES).filter_map(lens).collect();
    let more = analysis.all_subjects().count() - lenses.len();
    if more > 0 && !lenses.is_empty() {
        lenses.push(Lens { offset, title: format!("and {more} more"), effect: None });
    }
    budget.check_cancelled().map(|()| lenses)
}

/// How far it has got, and what to do next.
fn exercise_lenses(analysis: &Analysis, offset: usize, settings: Settings, cancel: &Cancel) -> Limited<Vec<Lens>> {
    let status = |standing: &Standing| {
        let tick = if standing.is_solved() { "✓ " } else { "" };
        let summary = sentence(&standing.summary(&analysis.document).replace('`', ""));
        Lens { offset, title: format!("{tick}{}", clipped(&summary, MAX_LENS_CHARS)), effect: None }
    };
    let status = exercise::verdicts(analysis, cancel)?.standing.as_ref().map(status);
    let moves = next_moves(analysis, settings, cancel).into_iter();
    // The moves come first, so that they stay in place and in view whatever the status says.
    Ok(moves.map(|action| Lens { offset, title: action.title, effect: Some(action.effect) }).chain(status).collect())
}

fn regex_in_brief(analysis: &Analysis, subject: Subject, settings: Settings, budget: &Budget) -> Option<String> {
    let (expr, printer) =
        (analysis.claimed_expression(subject, settings, budget).ok()?, analysis.notation(settings).printer());
    let (text, is_whole) = printer.beginning(&expr.pool, expr.root, 4 * MAX_LENS_CHARS);
    if is_whole && text.chars().count() <= MAX_LENS_CHARS {
        return Some(text);
    }
    Some(format!("{} ({})", clipped(&text, MAX_LENS_CHARS), printer.claimed_length(&expr)))
}
