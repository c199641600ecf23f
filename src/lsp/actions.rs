//! Code actions. An editor that can asks for an edit only once it is chosen; any other gets the quick ones at once.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::edits::{PendingEdit, workspace_edit};
use super::state::{Backend, Context};
use super::{commands, diagnostics};
use crate::ide::Answer;
use crate::ide::actions::{self, Action, Effect, Job, Kind};
use crate::limits::{Budget, GLANCE_WORK, Task};
use crate::memo::lock;
use crate::syntax::Edit;
use crate::to_regex::shortest::Effort;

/// In the order of [`Kind`].
pub const KINDS: [CodeActionKind; 3] =
    [CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR, CodeActionKind::REFACTOR_REWRITE];

/// The work that all the edits may take when nobody has chosen one yet. The table has a size limit instead.
const EAGER_WORK: u64 = 3 * GLANCE_WORK;

pub fn list(context: &Context<'_>, range: Range, only: Option<&[CodeActionKind]>) -> Answer<CodeActionResponse> {
    let published = lock(&context.snapshot.published).clone();
    let known = published.map_or_else(|| diagnostics::found(context, GLANCE_WORK).map(|found| found.0), Ok)?;
    let is_wanted = |action: &Action| {
        only.is_none_or(|kinds| {
            kinds.iter().any(|kind| KINDS[action.kind as usize].as_str().starts_with(kind.as_str()))
        })
    };
    let offered =
        actions::actions(context.analysis, &known, context.positions.span(range), context.settings, context.cancel);
    let (mut list, eager) = (Vec::new(), Budget::new(EAGER_WORK, context.cancel));
    for Action { title, kind, effect, mends } in offered.into_iter().filter(is_wanted) {
        let mended = known.iter().find(|diagnostic| Some((diagnostic.code, diagnostic.span)) == mends);
        let mut action = CodeAction {
            title: title.clone(),
            kind: Some(KINDS[kind as usize].clone()),
            diagnostics: mended.map(|diagnostic| vec![diagnostics::converted(context, diagnostic)]),
            // Only a fix that is beyond doubt may be applied without being looked at.
            is_preferred: mended.map(|diagnostic| {
                kind == Kind::QuickFix && diagnostic.fixes.len() == 1 && diagnostic.fixes[0].title == title
            }),
            ..CodeAction::default()
        };
        match effect {
            Effect::SearchDeeply => action.command = Some(commands::search(context, title)),
            Effect::ShowSteps(method) => action.command = Some(commands::show_steps(context, title, method)),
            Effect::Job(job) if context.abilities.lazy_edits => {
                action.data = Some(serde_json::to_value(PendingEdit {
                    uri: context.snapshot.uri.clone(),
                    revision: Some(context.snapshot.revision),
                    job,
                })?);
            }
            Effect::Job(job) => match eagerly(context, &job, &eager) {
                Some(edits) => action.edit = Some(workspace_edit(context, edits)?),
                None => action.command = Some(commands::apply(context, title, job, true)),
            },
        }
        list.push(action.into());
    }
    Ok(list)
}

/// The edits, unless they take long or come with a refusal, which is for the command to tell.
fn eagerly(context: &Context<'_>, job: &Job, shared: &Budget) -> Option<Vec<Edit>> {
    let is_slow = context.settings.effort == Effort::Deep && matches!(job, Job::Claim { .. } | Job::Simplify { .. });
    let budget = if *job == Job::Table { &Budget::full(context.cancel) } else { shared };
    if !matches!(job, Job::Edits(_)) {
        budget.spend(Task::Rewrite, 2 * context.document.text.len()).ok()?;
    }
    let done = (!is_slow).then(|| actions::perform(context.analysis, job, context.settings, budget))?;
    done.ok().map(|done| done.edits)
}

impl Backend {
    pub async fn resolve(&self, mut action: CodeAction) -> Result<CodeAction> {
        let Some(pending) = action.data.clone().and_then(|data| serde_json::from_value(data).ok()) else {
            return Ok(action);
        };
        let (edit, notice) = self.work_out(pending).await?;
        action.edit = Some(edit);
        if let Some(notice) = notice {
            self.client.show_message(MessageType::INFO, notice).await;
        }
        Ok(action)
    }
}
