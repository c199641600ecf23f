//! The top of the preview: the regex, the shortest words, and the words that false claims get wrong.

use super::Previewed;
use super::views::{Counterexample, Overview, Shown, Word};
use crate::automaton::Nfa;
use crate::automaton::compare::{shortest_rejected, shortest_words};
use crate::document::{self, Soundness, Subject};
use crate::ide::actions::Job;
use crate::ide::holes::LEFT_OPEN;
use crate::ide::{Analysis, Answer, Refusal, Settings};
use crate::limits::{Budget, Cancel, GLANCE_WORK, MAX_INSERTED};
use crate::regex::print::Syntax;
use crate::syntax::Lines;

const WORDS: usize = 4;
const COUNTEREXAMPLES: usize = 6;

pub fn overview(
    Previewed { analysis, is_older }: Previewed<'_>,
    syntax: Syntax,
    settings: Settings,
    cancel: &Cancel,
) -> Answer<Overview> {
    let (counterexamples, more_counterexamples) =
        if is_older { Default::default() } else { counterexamples(analysis, cancel)? };
    if analysis.document.may_answer().is_err() {
        let (regexes, accepted, rejected) = Default::default();
        return Ok(Overview { regexes, more_regexes: 0, accepted, rejected, counterexamples, more_counterexamples });
    }
    // Its regex and its words would not be those of the machine that is drawn.
    if analysis.document.soundness != Soundness::Whole {
        let instead = Some("None, until the errors are mended.".to_owned());
        let regexes =
            vec![Shown { name: analysis.document.head(Subject::Language), text: None, instead, insert: None }];
        let (accepted, rejected) = Default::default();
        return Ok(Overview { regexes, more_regexes: 0, accepted, rejected, counterexamples, more_counterexamples });
    }
    let (machine, budget) = (analysis.machine(), || Budget::new(4 * GLANCE_WORK, cancel));
    let chosen = Settings { syntax, ..settings.at_a_glance() };
    let shown = |subject: Subject| {
        let can_be_claimed = matches!(syntax, Syntax::Textbook | Syntax::Sipser | Syntax::Pcre);
        let (name, insert) = (analysis.document.head(subject), Job::Insert { subject, syntax: Some(syntax) });
        if !analysis.shows(subject) {
            let instead = Some(LEFT_OPEN.to_owned());
            return Ok(Shown { name, text: None, instead, insert: can_be_claimed.then_some(insert) });
        }
        let print = || {
            let expr = analysis.expression(subject, chosen, &budget())?;
            expr.check_width(MAX_INSERTED)?;
            Ok(analysis.notation(chosen).printer().print(&expr)?)
        };
        let (text, instead) = match print() {
            Ok(text) => (Some(text), None),
            Err(Refusal::Because(reason)) => (None, Some(reason)),
            Err(Refusal::Cancelled) => return Err(Refusal::Cancelled),
        };
        Ok(Shown { insert: (can_be_claimed && text.is_some()).then_some(insert), name, text, instead })
    };
    let nfa = Nfa::of(&machine.language(), &budget()).ok().filter(|_| !machine.kind.has_outputs() && machine.len() > 0);
    let listed = |found: Option<Vec<Vec<_>>>| {
        found.into_iter().flatten().map(|word| Word { text: machine.alphabet.plain(&word), entry: None }).collect()
    };
    let regexes: Vec<Shown> = analysis.subjects().into_iter().map(shown).collect::<Answer<_>>()?;
    Ok(Overview {
        more_regexes: analysis.all_subjects().count() - regexes.len(),
        regexes,
        accepted: listed(nfa.as_ref().and_then(|nfa| shortest_words(nfa, WORDS, &budget()).ok())),
        rejected: listed(
            nfa.as_ref().and_then(|nfa| shortest_rejected(nfa, machine.alphabet.len(), WORDS, &budget()).ok()),
        ),
        more_counterexamples,
        counterexamples,
    })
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
