//! From a job to the protocol's edit, which code actions and commands both deliver.

use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use super::state::{Backend, Context, failure};
use crate::ide::actions::{self, Job, OUT_OF_DATE};
use crate::ide::{Answer, Refusal};
use crate::limits::{Budget, Cancel};
use crate::syntax::Edit;

/// A job, and the text that it is for. It is the argument of the command `dfa.apply`.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PendingEdit {
    #[cfg_attr(test, ts(as = "String"))]
    pub uri: Url,
    /// Absent for a job that means the same whatever the text.
    #[cfg_attr(test, ts(as = "Option<f64>"))]
    pub revision: Option<u64>,
    pub job: Job,
}

impl PendingEdit {
    /// For the text as it is now, and no other.
    pub fn for_this_text(context: &Context<'_>, job: Job) -> PendingEdit {
        PendingEdit { uri: context.snapshot.uri.clone(), revision: Some(context.snapshot.revision), job }
    }

    pub fn for_any_text(context: &Context<'_>, job: Job) -> PendingEdit {
        PendingEdit { uri: context.snapshot.uri.clone(), revision: None, job }
    }
}

/// An edit that cannot say which version it is for is refused if the text has changed meanwhile.
pub fn workspace_edit(context: &Context<'_>, edits: Vec<Edit>) -> Answer<WorkspaceEdit> {
    let (uri, edits) = (context.snapshot.uri.clone(), context.positions.edits(edits));
    if !context.abilities.versioned_edits {
        if context.snapshot.cancel.is_cancelled() {
            return Err(Refusal::Because(OUT_OF_DATE.to_owned()));
        }
        return Ok(WorkspaceEdit::new([(uri, edits)].into()));
    }
    let text_document = OptionalVersionedTextDocumentIdentifier::new(uri, context.snapshot.version);
    let change = TextDocumentEdit { text_document, edits: edits.into_iter().map(OneOf::Left).collect() };
    Ok(WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(vec![change])), ..WorkspaceEdit::default() })
}

impl Backend {
    /// The edit for a job, and anything to tell the user.
    pub async fn work_out(&self, pending: PendingEdit) -> Result<(WorkspaceEdit, Option<String>)> {
        let is_current = |snapshot: &std::sync::Arc<super::state::Snapshot>| {
            pending.revision.is_none_or(|revision| revision == snapshot.revision)
        };
        let Some(snapshot) = self.snapshot(&pending.uri).filter(is_current) else {
            return Err(Error { message: failure(OUT_OF_DATE).message, ..Error::content_modified() });
        };
        self.work_on(snapshot, &Cancel::default(), move |context| {
            let done =
                actions::perform(context.analysis, &pending.job, context.settings, &Budget::full(context.cancel))?;
            Ok((workspace_edit(context, done.edits)?, done.notice))
        })
        .await
    }
}
