//! The top of the preview: the regex, the shortest words, and the words that false claims get wrong.

use super::Previewed;
use super::views::{Counterexample, Overview, Shown, ShownParts, Word};
use crate::automaton::Nfa;
use crate::automaton::compare::{shortest_rejected, shortest_words};
use crate::document::{self, Soundness, Subject};
use crate::ide::actions::{Job, checked};
use crate::ide::holes::LEFT_OPEN;
use crate::ide::{Analysis, Answer, Refusal, Settings};
use crate::limits::{Budget, Cancel, GLANCE_WORK, MAX_INSERTED};
use crate::regex::print::{PrintedParts, Syntax};
use crate::syntax::Lines;

const WORDS: usize = 4;
const COUNTEREXAMPLES: usize = 6;

pub fn overview(
    Previewed { analysis, is_older }: Previewed<'_>,
    syntax: Syntax,
    other: Option<Subject>,
    settings: Settings,
    cancel: &Cancel,
) -> Answer<Overview> {
    let (counterexamples, more_counterexamples) =
        if is_older { Default::default() } else { counterexamples(analysis, cancel)? };
    let faults = Overview { counterexamples, more_counterexamples, ..Overview::default() };
    if analysis.document.may_answer().is_err() {
        return Ok(faults);
    }
    // Its regex and its words would not be those of the machine that is drawn.
    if analysis.document.soundness != Soundness::Whole {
        let instead = Some("None, until the errors are mended.".to_owned());
        let name = analysis.document.head(Subject::Language);
        return Ok(Overview {
            regexes: vec![Shown { name, text: None, instead, insert: None, parts: None }],
            ..faults
        });
    }
    let (machine, budget) = (analysis.machine(), || Budget::new(4 * GLANCE_WORK, cancel));
    let chosen = Settings { syntax, ..settings.at_a_glance() };
    let shown = |subject: Subject| shown(analysis, subject, chosen, &budget());
    let nfa = Nfa::of(&machine.language(), &budget()).ok().filter(|_| !machine.kind.has_outputs() && machine.len() > 0);
    let listed = |found: Option<Vec<Vec<_>>>| {
        found.into_iter().flatten().map(|word| Word { text: machine.alphabet.plain(&word), entry: None }).collect()
    };
    let regexes: Vec<Shown> = analysis.subjects().into_iter().map(shown).collect::<Answer<_>>()?;
    let other = other.filter(|&other| checked(analysis, other).is_ok() && !analysis.subjects().contains(&other));
    Ok(Overview {
        other: other.map(shown).transpose()?,
        more_regexes: analysis.all_subjects().count() - regexes.len(),
        regexes,
        accepted: listed(nfa.as_ref().and_then(|nfa| shortest_words(nfa, WORDS, &budget()).ok())),
        rejected: listed(
            nfa.as_ref().and_then(|nfa| shortest_rejected(nfa, machine.alphabet.len(), WORDS, &budget()).ok()),
        ),
        ..faults
    })
}

fn shown(analysis: &Analysis, subject: Subject, settings: Settings, budget: &Budget) -> Answer<Shown> {
    let (document, syntax) = (&analysis.document, settings.syntax);
    let can_be_claimed = matches!(syntax, Syntax::Textbook | Syntax::Sipser | Syntax::Pcre);
    // Where a label stands says which label it is, so it cannot be added at the end.
    let offered = |job: Job| (can_be_claimed && !matches!(subject, Subject::Label(_))).then_some(job);
    let (name, insert) = (document.head(subject), offered(Job::Insert { subject, syntax: Some(syntax) }));
    if !analysis.shows(subject) {
        return Ok(Shown { name, text: None, instead: Some(LEFT_OPEN.to_owned()), insert, parts: None });
    }
    let whole = || {
        let expr = analysis.expression(subject, settings, budget)?;
        expr.check_width(MAX_INSERTED)?;
        Ok(analysis.notation(settings).printer().print(&expr)?)
    };
    let in_parts = || {
        let Some(parts) = analysis.parts_to_show(subject, settings, &budget.fresh())? else { return Ok(None) };
        parts.check_size(MAX_INSERTED)?;
        // Once it is inserted its names are taken, and it should not be shown under others.
        let is_in_syntax = |claimed: &PrintedParts| claimed.lines("").contains(syntax.union_sign());
        let printed = match document.claimed_in_parts(subject, &parts).filter(is_in_syntax) {
            Some(claimed) if syntax != Syntax::Latex => claimed,
            _ => document.in_parts(subject, &parts, syntax)?,
        };
        Ok(Some(ShownParts {
            text: printed.lines(&format!("{name}{}", subject.sign())),
            definitions: printed.definitions,
            expression: printed.expression,
            insert: offered(Job::InsertParts { subject, syntax: Some(syntax) }),
        }))
    };
    let parts = if syntax.has_parts() { unless_cancelled(in_parts())?.ok().flatten() } else { None };
    Ok(match unless_cancelled(whole())? {
        Ok(text) => Shown { name, text: Some(text), instead: None, insert, parts },
        Err(reason) => Shown { name, text: None, instead: Some(reason), insert: None, parts },
    })
}

/// The value, or the reason why there is none.
fn unless_cancelled<T>(answer: Answer<T>) -> Answer<Result<T, String>> {
    match answer {
        Ok(value) => Ok(Ok(value)),
        Err(Refusal::Because(reason)) => Ok(Err(reason)),
        Err(Refusal::Cancelled) => Err(Refusal::Cancelled),
    }
}

/// The first few, and how many more there are.
fn counterexamples(analysis: &Analysis, cancel: &Cancel) -> Answer<(Vec<Counterexample>, usize)> {
    let (document, verdicts) = (&analysis.document, analysis.verdicts_so_far(cancel)?);
    let (reported, lines) = (verdicts.reported(document), Lines::new(&document.text));
    let mut listed = reported.iter().filter_map(|&at| {
        let document::Counterexample { word, entry } = verdicts.counterexample(document, at)?;
        let line = lines.number(document.claims.list[at].span.start()) + 1;
        Some(Counterexample { word: Word { text: word, entry }, line })
    });
    Ok((listed.by_ref().take(COUNTEREXAMPLES).collect(), listed.count()))
}
