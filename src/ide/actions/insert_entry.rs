//! **Insert R\[1,2,1\] with its working**
//!
//! For the state or the arrow under the cursor, at the top level and at the first two where the entry changes.
//!
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p $0-> q: b
//! ```
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: b
//!
//! R[1,2,1]: R[1,2,0] + R[1,1,0] R[1,1,0]* R[1,2,0]
//!         = b + (ε+a) · (ε+a)* · b
//!         = a*b
//! ```

use super::writing::{append, claim_of, splits_words};
use super::{Action, Done, Job, Kind, Place, Request};
use crate::document::Subject;
use crate::ide::{Analysis, Answer, Settings};
use crate::limits::{Budget, MAX_INSERTED};
use crate::syntax::format::wrap_after;
use crate::to_regex::kleene::Cell;
use crate::wording::excerpt;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let (document, len) = (place.document, place.document.machine.len());
    let to_state = document.machine.starts.first().copied().zip(place.state());
    let Some((i, j)) = to_state.or(document.source.arrow_at(place.offset()).map(|arrow| (arrow.from, arrow.to))) else {
        return Vec::new();
    };
    let lower = place.analysis.changing_levels(i, j).into_iter().filter(|&k| k < len).take(2);
    let action = |cell| {
        Action::new(
            format!("Insert {} with its working", excerpt(&document.cell_name(cell))),
            Kind::Insert,
            Job::EntryWithWorking(cell),
        )
    };
    [len].into_iter().chain(lower).map(|k| action(Cell { i, j, k })).collect()
}

/// The recurrence with its four entries filled in, if that takes at most `max_leaves`.
pub fn substituted(
    analysis: &Analysis,
    parts: [Cell; 4],
    settings: Settings,
    max_leaves: usize,
    budget: &Budget,
) -> Answer<String> {
    let entry = |cell| {
        analysis
            .expression(Subject::Entry(cell), settings, budget)
            .and_then(|expr| expr.check_width(max_leaves / 4).map(|()| expr))
    };
    let parts = [entry(parts[0])?, entry(parts[1])?, entry(parts[2])?, entry(parts[3])?];
    Ok(analysis.notation(settings).detour(parts.each_ref().map(|part| (&part.pool, part.root)))?)
}

pub fn perform(Request { analysis, document, settings, budget }: Request<'_>, cell: Cell) -> Answer<Done> {
    let result = claim_of(analysis, Subject::Entry(cell), settings, budget)?;
    let Some(parts) = cell.parts() else { return Ok(append(document, &result).into()) };
    let notation = analysis.notation(settings);
    let (head, expr) = (notation.cell(cell), analysis.expression(Subject::Entry(cell), settings, budget)?);
    let mut lines = vec![format!("{head}: {}", notation.recurrence(parts))];
    for side in [substituted(analysis, parts, settings, MAX_INSERTED, budget)?, notation.printer().print(&expr)?] {
        lines.push(wrap_after(format!("{:1$}= ", "", head.chars().count()), &side, splits_words(analysis)));
    }
    Ok(append(document, &lines.join("\n")).into())
}
