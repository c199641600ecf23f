//! The top of the preview in an exercise: the question, how far the answer has got, and what to do next.

use super::views::{Exercise, Offer, Word};
use crate::document::exercise::Standing;
use crate::ide::actions::{self, Effect};
use crate::ide::{self, Analysis, Answer, Settings};
use crate::limits::Cancel;
use crate::wording::sentence;

pub fn view(analysis: &Analysis, settings: Settings, cancel: &Cancel) -> Answer<Option<Exercise>> {
    let document = &analysis.document;
    if document.exercise.is_none() {
        return Ok(None);
    }
    let verdicts = ide::exercise::verdicts(analysis, cancel)?;
    let standing = verdicts.standing.as_ref();
    let [missing, extra] = standing
        .map_or([None, None], Standing::counterexamples)
        .map(|found| found.map(|found| Word { text: found.word, entry: None }));
    let mut offers = Vec::new();
    for action in actions::next_moves(analysis, settings, cancel) {
        match action.effect {
            Effect::Job(job) => offers.push(Offer { title: action.title, job }),
            Effect::Choose(choices) => offers.extend(choices.into_iter().map(|(title, job)| Offer { title, job })),
            _ => {}
        }
    }
    let status = match standing {
        Some(standing) if standing.is_untouched() => None,
        Some(standing) => Some(standing.summary(document)),
        None => Some("not checked until the errors are mended".to_owned()),
    };
    Ok(Some(Exercise {
        question: document.question(),
        task: document.brief().map(|brief| sentence(&brief.instruction())),
        status: status.as_deref().map(sentence),
        is_solved: standing.is_some_and(Standing::is_solved),
        runs_words: document.may_trace().is_ok(),
        missing,
        extra,
        offers,
    }))
}
