//! Code actions. An editor that can asks for an edit only once it is chosen; any other gets the quick ones at once.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::edits::{PendingEdit, workspace_edit};
use super::protocol::{Menu, MenuItem};
use super::state::{Backend, Context};
use super::{commands, diagnostics};
use crate::document::Diagnostic;
use crate::ide::Answer;
use crate::ide::actions::{self, Action, Effect, Job, Kind};
use crate::limits::{Budget, EAGER_WORK, GLANCE_WORK, Task};
use crate::memo::lock;
use crate::syntax::Edit;
use crate::to_regex::shortest::Effort;

/// In the order of [`Kind`], which is also the order of the groups in VS Code's menu.
pub const KINDS: [CodeActionKind; 4] = [
    CodeActionKind::QUICKFIX,
    CodeActionKind::REFACTOR_EXTRACT,
    CodeActionKind::REFACTOR_REWRITE,
    CodeActionKind::REFACTOR,
];

/// The part of the parameters that matters here.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Params {
    text_document: TextDocumentIdentifier,
    range: Range,
    #[serde(default)]
    context: Value,
}

fn list(context: &Context<'_>, range: Range, only: Option<Vec<String>>) -> Answer<Vec<Value>> {
    let published = lock(&context.snapshot.published).clone();
    let known = published.map_or_else(|| diagnostics::found(context, GLANCE_WORK).map(|found| found.0), Ok)?;
    let mut offered =
        actions::actions(context.analysis, &known, context.positions.span(range), context.settings, context.cancel);
    offered.retain(|action| {
        let is_wanted = only
            .as_ref()
            .is_none_or(|kinds| kinds.iter().any(|kind| KINDS[action.kind as usize].as_str().starts_with(kind)));
        // Our own editors show words and every construction in their preview.
        is_wanted
            && match action.effect {
                Effect::StepThrough(_) | Effect::MakeExercise => context.abilities.is_our_extension,
                Effect::ChooseSteps => !context.abilities.is_our_extension,
                _ => true,
            }
    });
    let menu =
        if context.abilities.has_submenus && only.is_none() { take_conversions(context, &mut offered) } else { None };

    let eager = Budget::new(EAGER_WORK, context.cancel);
    let mut list =
        offered.into_iter().map(|action| converted(context, action, &known, &eager)).collect::<Answer<Vec<_>>>()?;
    if let Some((at, menu)) = menu {
        let (title, kind) = (menu.title.clone(), Some(CodeActionKind::REFACTOR_REWRITE));
        list.insert(
            at,
            json!(CodeAction { title, kind, command: Some(commands::show_menu(menu)), ..CodeAction::default() }),
        );
    }
    Ok(list)
}

/// Moves the conversions to a menu of their own, and says where they stood.
///
/// It cannot be a second list of code actions: after any action VS Code looks for the light bulb's again, and that
/// cancels a list that is still on its way.
fn take_conversions(context: &Context<'_>, actions: &mut Vec<Action>) -> Option<(usize, Menu)> {
    let is_conversion =
        |action: &Action| action.kind == Kind::Rewrite && matches!(action.effect, Effect::Job(Job::Transform(_)));
    let at = actions.iter().position(is_conversion)?;
    let mut items = Vec::new();
    for action in actions.extract_if(.., |action| is_conversion(action)) {
        if let Effect::Job(job) = action.effect {
            items.push(MenuItem { label: action.title, edit: PendingEdit::for_this_text(context, job) });
        }
    }
    Some((at, Menu { title: "Convert the machine…".to_owned(), items }))
}

fn converted(
    context: &Context<'_>,
    Action { title, kind, effect, mends, is_preferred }: Action,
    known: &[Diagnostic],
    eager: &Budget,
) -> Answer<Value> {
    let mended = known.iter().find(|diagnostic| Some((diagnostic.code, diagnostic.span)) == mends);
    let mut action = CodeAction {
        title: title.clone(),
        kind: Some(KINDS[kind as usize].clone()),
        diagnostics: mended.map(|diagnostic| vec![diagnostics::converted(context, diagnostic)]),
        is_preferred: mended.map(|_| is_preferred),
        ..CodeAction::default()
    };
    if let Effect::Job(job) = &effect {
        if context.abilities.lazy_edits {
            action.data = Some(json!(PendingEdit::for_this_text(context, job.clone())));
        } else {
            action.edit = eagerly(context, job, eager).and_then(|edits| workspace_edit(context, edits).ok());
        }
    }
    let command = commands::for_effect(context, title, effect, PendingEdit::for_this_text);
    if context.abilities.action_literals {
        action.command = (action.edit.is_none() && action.data.is_none()).then_some(command);
        return Ok(json!(action));
    }
    // An editor that knows only commands gets one. It keeps an action's fields too, since scripts read `edit`.
    let mut both = json!(action);
    (both["command"], both["arguments"]) = (command.command.into(), json!(command.arguments));
    Ok(both)
}

/// The edits, unless they take long or come with a refusal, which is for the command to tell.
fn eagerly(context: &Context<'_>, job: &Job, shared: &Budget) -> Option<Vec<Edit>> {
    // Without `applyEdit`, this is the only way that an edit can arrive.
    let is_last_chance = !context.abilities.applies_edits;
    let is_slow = context.settings.effort == Effort::Deep
        && matches!(job, Job::Insert { .. } | Job::Update { .. } | Job::Simplify { .. });
    let budget = if *job == Job::Table || is_last_chance { &Budget::full(context.cancel) } else { shared };
    if !matches!(job, Job::Edits(_)) {
        budget.spend(Task::Rewrite, 2 * context.document.text.len()).ok()?;
    }
    if is_slow && !is_last_chance {
        return None;
    }
    actions::perform(context.analysis, job, context.settings.at_a_glance(), budget).ok().map(|done| done.edits)
}

impl Backend {
    pub async fn code_actions(&self, params: Params) -> Result<Option<Vec<Value>>> {
        let only = serde_json::from_value(params.context["only"].clone()).ok();
        self.ask(&params.text_document.uri, move |context| list(context, params.range, only).map(Some)).await
    }

    pub async fn resolve(&self, mut action: CodeAction) -> Result<CodeAction> {
        let Some(pending) = action.data.clone().and_then(|data| serde_json::from_value(data).ok()) else {
            return Ok(action);
        };
        let (edit, notice) = self.work_out(pending).await?;
        action.edit = Some(edit);
        if let Some(notice) = notice {
            self.tell(&notice).await;
        }
        Ok(action)
    }
}
