//! Commands: applying an edit that took work, the deep search, and opening shown working.

use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::notification::Progress;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::*;

use super::edits::{PendingEdit, workspace_edit};
use super::platform;
use super::protocol::{Menu, MenuItem, PreviewTarget, ShowInPreview, Word};
use super::state::{Backend, CancelOnDrop, Context, Snapshot, failure};
use crate::document::Counterexample;
use crate::formats::export;
use crate::ide::actions::{self, Effect, Job, OUT_OF_DATE};
use crate::ide::exercise;
use crate::ide::working::{self, Method};
use crate::limits::{Budget, Cancel};
use crate::memo::lock;
use crate::present::Markup;
use crate::to_regex::shortest;

pub const APPLY: &str = "dfa.apply";
const SEARCH: &str = "dfa.searchDeeply";
const SHOW_STEPS: &str = "dfa.showSteps";
const CHOOSE_EDIT: &str = "dfa.chooseEdit";
const HINT: &str = "dfa.hint";
pub const ALL: [&str; 5] = [APPLY, SEARCH, SHOW_STEPS, CHOOSE_EDIT, HINT];
/// Our own editors have these three commands; the server does not.
pub const SHOW_IN_PREVIEW: &str = "dfa.showInPreview";
const SHOW_MENU: &str = "dfa.showMenu";
const MAKE_EXERCISE: &str = "dfa.makeExercise";
/// In place of a method, this has the user choose one.
const CHOOSE: &str = "choose";

/// The command that brings an effect about. `pending` says which texts an edit is good for.
pub fn for_effect(
    context: &Context<'_>,
    title: String,
    effect: Effect,
    pending: fn(&Context<'_>, Job) -> PendingEdit,
) -> Command {
    let uri = &context.snapshot.uri;
    let (command, argument) = match effect {
        Effect::Job(job) => (APPLY, json!(pending(context, job))),
        Effect::SearchDeeply => (SEARCH, json!({"uri": uri})),
        Effect::Hint => (HINT, json!({"uri": uri})),
        Effect::MakeExercise => (MAKE_EXERCISE, json!(super::uris::original(uri))),
        Effect::Choose(choices) => {
            let item = |(label, job)| MenuItem { label, edit: pending(context, job) };
            return choose(context, Menu { title, items: choices.into_iter().map(item).collect() });
        }
        Effect::ShowSteps(method) => return show_steps(context, title, Some(method)),
        Effect::ChooseSteps => return show_steps(context, title, None),
        Effect::StepThrough(Counterexample { word, entry }) => {
            return show_in_preview(context, title, PreviewTarget::Word(Word { text: word, entry }));
        }
    };
    Command::new(title, command.to_owned(), Some(vec![argument]))
}

/// With no method, the user is asked for one.
fn show_steps(context: &Context<'_>, title: String, method: Option<Method>) -> Command {
    if let Some(method) = method
        && context.abilities.is_our_extension
    {
        return show_in_preview(context, title, PreviewTarget::Method(method));
    }
    let method = method.map_or(json!(CHOOSE), |method| json!(method));
    Command::new(title, SHOW_STEPS.to_owned(), Some(vec![json!({"uri": context.snapshot.uri, "method": method})]))
}

fn show_in_preview(context: &Context<'_>, title: String, target: PreviewTarget) -> Command {
    let argument = ShowInPreview { uri: context.snapshot.uri.to_string(), target };
    Command::new(title, SHOW_IN_PREVIEW.to_owned(), Some(vec![json!(argument)]))
}

pub fn show_menu(menu: Menu) -> Command {
    Command::new(menu.title.clone(), SHOW_MENU.to_owned(), Some(vec![json!(menu)]))
}

/// Our own editors have a menu. Any other is asked through a message.
fn choose(context: &Context<'_>, menu: Menu) -> Command {
    if context.abilities.is_our_extension {
        return show_menu(menu);
    }
    let argument = json!({"uri": context.snapshot.uri, "menu": menu});
    Command::new(menu.title, CHOOSE_EDIT.to_owned(), Some(vec![argument]))
}

fn parsed<T: serde::de::DeserializeOwned>(value: &Value) -> Result<T> {
    T::deserialize(value).map_err(|error| Error::invalid_params(error.to_string()))
}

impl Backend {
    /// A command waits on the editor, and tower-lsp panics if that wait is cancelled. So it runs as a task of its own,
    /// and cancelling only raises a flag.
    pub async fn execute(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let argument = params.arguments.into_iter().next().unwrap_or_default();
        let snapshot = self.snapshot(&parsed(&argument["uri"])?).ok_or_else(|| failure("this file is not open"))?;
        let (backend, guard) = (self.clone(), CancelOnDrop(snapshot.cancel.child()));
        let cancel = guard.0.clone();
        let (sender, outcome) = tokio::sync::oneshot::channel();
        let task = async move {
            match &*params.command {
                APPLY => backend.apply(parsed(&argument)?, &cancel).await,
                CHOOSE_EDIT => {
                    let Menu { title, mut items } = parsed(&argument["menu"])?;
                    let labels = Vec::from_iter(items.iter().map(|item| &*item.label));
                    match backend.choose(&title, &labels).await? {
                        Some(chosen) => backend.apply(items.swap_remove(chosen).edit, &cancel).await,
                        None => Ok(None),
                    }
                }
                SEARCH => backend.search(snapshot, params.work_done_progress_params.work_done_token, &cancel).await,
                HINT => {
                    let work = |context: &Context<'_>| exercise::hint(context.analysis, context.cancel);
                    let hint = backend.work_on(snapshot, &cancel, work).await?;
                    backend.conclude(None, Some(hint), &cancel).await
                }
                SHOW_STEPS if argument["method"] == CHOOSE => match backend.choose_method(snapshot.clone()).await? {
                    Some(method) => backend.show_steps(snapshot, method, &cancel).await,
                    None => Ok(None),
                },
                SHOW_STEPS => {
                    let method = parsed::<Option<Method>>(&argument["method"])?.unwrap_or_default();
                    backend.show_steps(snapshot, method, &cancel).await
                }
                other => Err(Error::invalid_params(format!("there is no command {other}"))),
            }
        };
        platform::spawn(async move { drop(sender.send(task.await)) });
        outcome.await.map_err(|_| Error::internal_error())?
    }

    async fn apply(&self, pending: PendingEdit, cancel: &Cancel) -> Result<Option<Value>> {
        let (edit, notice) = self.work_out(pending).await?;
        self.conclude(Some(edit), notice, cancel).await
    }

    async fn conclude(
        &self,
        edit: Option<WorkspaceEdit>,
        notice: Option<String>,
        cancel: &Cancel,
    ) -> Result<Option<Value>> {
        match edit {
            Some(_) if cancel.is_cancelled() => return Err(failure(OUT_OF_DATE)),
            Some(edit) if !self.abilities().applies_edits => {
                let message = "This editor takes no edits from a command, so the file is unchanged.";
                self.client
                    .show_message(MessageType::WARNING, format!("{message} {}", notice.unwrap_or_default()).trim_end())
                    .await;
                return Ok(Some(json!(edit)));
            }
            Some(edit) => match self.client.apply_edit(edit).await? {
                response if response.applied => {}
                _ if cancel.is_cancelled() => return Err(failure(OUT_OF_DATE)),
                response => {
                    let reason = response
                        .failure_reason
                        .map_or(String::new(), |reason| format!(": {}", reason.trim_end_matches('.')));
                    return Err(failure(&format!("the editor did not apply the edit{reason}")));
                }
            },
            None => {}
        }
        if let Some(notice) = notice {
            self.tell(&notice).await;
        }
        Ok(None)
    }

    /// VS Code would make a link of `[text](target)`, and a hint quotes words that someone else chose.
    pub async fn tell(&self, notice: &str) {
        self.client.show_message(MessageType::INFO, notice.replace("](", "]\u{200b}(")).await;
    }

    async fn report(&self, token: Option<&ProgressToken>, progress: WorkDoneProgress) {
        if let Some(token) = token.cloned() {
            self.client
                .send_notification::<Progress>(ProgressParams { token, value: ProgressParamsValue::WorkDone(progress) })
                .await;
        }
    }

    async fn search(
        &self,
        snapshot: std::sync::Arc<Snapshot>,
        mut token: Option<ProgressToken>,
        cancel: &Cancel,
    ) -> Result<Option<Value>> {
        if token.is_none() && self.abilities().progress {
            let own = ProgressToken::String(format!("dfa-search-{}", self.fresh_number()));
            token = self
                .client
                .send_request::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams { token: own.clone() })
                .await
                .ok()
                .map(|()| own);
        }
        lock(&self.searches).extend(token.clone().map(|token| (token, cancel.clone())));
        let title = "Searching for a shorter regex".to_owned();
        self.report(
            token.as_ref(),
            WorkDoneProgress::Begin(WorkDoneProgressBegin {
                title,
                cancellable: Some(true),
                message: None,
                percentage: Some(0),
            }),
        )
        .await;

        let (sender, mut reports) = tokio::sync::mpsc::unbounded_channel();
        let work = self.work_on(snapshot.clone(), cancel, move |context| {
            let tell = |progress: shortest::Progress| sender.send(progress).unwrap_or_default();
            let done = actions::search_deeply(context.analysis, context.settings, context.cancel, &tell)?;
            Ok(((!done.edits.is_empty()).then(|| workspace_edit(context, done.edits)).transpose()?, done.notice))
        });
        let forward = async {
            while let Some(shortest::Progress { percent, length }) = reports.recv().await {
                let report = WorkDoneProgressReport {
                    cancellable: Some(true),
                    message: Some(format!("{length} so far")),
                    percentage: Some(percent),
                };
                self.report(token.as_ref(), WorkDoneProgress::Report(report)).await;
            }
        };
        let (outcome, ()) = tokio::join!(work, forward);
        lock(&self.searches).retain(|search| Some(&search.0) != token.as_ref());
        self.report(token.as_ref(), WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
        match outcome {
            _ if snapshot.cancel.is_cancelled() => {
                self.conclude(None, Some("The search stopped because the file changed.".to_owned()), cancel).await
            }
            _ if cancel.is_cancelled() => Ok(None),
            outcome => {
                let (edit, notice) = outcome?;
                self.conclude(edit, notice, cancel).await
            }
        }
    }

    pub async fn cancel_progress(&self, params: WorkDoneProgressCancelParams) {
        lock(&self.searches).iter().filter(|search| search.0 == params.token).for_each(|search| search.1.cancel());
    }

    async fn choose_method(&self, snapshot: std::sync::Arc<Snapshot>) -> Result<Option<Method>> {
        let work =
            |context: &Context<'_>| Ok(context.document.may_answer().map(|()| working::methods(context.analysis))?);
        let methods = self.work_on(snapshot, &Cancel::default(), work).await?;
        let titles = Vec::from_iter(methods.iter().map(|method| method.title()));
        Ok(self.choose("Show the working of", &titles).await?.map(|at| methods[at]))
    }

    /// The position of the choice that the user makes, if they make one.
    async fn choose(&self, question: &str, titles: &[&str]) -> Result<Option<usize>> {
        let item = |title: &&str| MessageActionItem { title: (*title).to_owned(), properties: Default::default() };
        let items: Vec<MessageActionItem> = titles.iter().map(item).collect();
        let chosen = self.client.show_message_request(MessageType::INFO, question, Some(items.clone())).await?;
        // The protocol gives back the item itself, and nothing else to know it by.
        Ok(items.iter().position(|item| Some(item) == chosen.as_ref()))
    }

    /// The Markdown is the result. An editor can only open a file, so it is also saved as one.
    async fn show_steps(
        &self,
        snapshot: std::sync::Arc<Snapshot>,
        method: Method,
        cancel: &Cancel,
    ) -> Result<Option<Value>> {
        let work = move |context: &Context<'_>| {
            context.document.may_answer()?;
            let wanted = working::Wanted { method, first: &[], subject: 0, syntax: context.settings.syntax };
            let worked = working::work(context.analysis, wanted, &Budget::full(context.cancel))?;
            Ok(export::working::write(&worked.page, Markup::Markdown, &Default::default())?)
        };
        let markdown = self.work_on(snapshot, cancel, work).await?;
        if self.abilities().is_our_extension {
            return Ok(Some(markdown.into()));
        }
        let (path, uri) = self
            .temp_files
            .save(&markdown)
            .map_err(|error| failure(&format!("the working could not be saved: {error}")))?;
        let is_shown = match uri.filter(|_| self.abilities().show_document) {
            Some(uri) => {
                self.client
                    .show_document(ShowDocumentParams { uri, external: None, take_focus: Some(true), selection: None })
                    .await
                    == Ok(true)
            }
            None => false,
        };
        if !is_shown {
            self.client.show_message(MessageType::INFO, format!("The working is in {}", path.display())).await;
        }
        Ok(Some(markdown.into()))
    }
}
