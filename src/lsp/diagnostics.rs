//! Publishing diagnostics: at once if every claim is quick to check, and otherwise in two stages.

use std::sync::Arc;

use tower_lsp::lsp_types::{self as lsp, DiagnosticSeverity, DiagnosticTag, Location, NumberOrString, Url};

use super::state::{Backend, Context, Snapshot};
use crate::document::{Code, Diagnostic, Severity};
use crate::limits::{FULL_WORK, GLANCE_WORK, Limited};
use crate::memo::lock;

impl Backend {
    pub fn check(&self, snapshot: Arc<Snapshot>) {
        let backend = self.clone();
        super::platform::spawn(async move {
            for work in [GLANCE_WORK, FULL_WORK] {
                let stage = backend.work_on(snapshot.clone(), &snapshot.cancel, move |context| {
                    let (shown, is_final) = found(context, work)?;
                    let converted = shown.iter().map(|diagnostic| converted(context, diagnostic)).collect();
                    *lock(&context.snapshot.published) = Some(shown);
                    Ok((converted, is_final))
                });
                let Ok((diagnostics, is_final)) = stage.await else { return };
                let _turn = backend.publishing.lock().await;
                if !snapshot.cancel.is_cancelled() {
                    backend.client.publish_diagnostics(snapshot.uri.clone(), diagnostics, Some(snapshot.version)).await;
                }
                if is_final && work == GLANCE_WORK {
                    return;
                }
            }
            // The slow claims have their ticks only now.
            if backend.abilities().refresh_hints {
                backend.client.inlay_hint_refresh().await.ok();
            }
        });
    }

    pub async fn clear(&self, uri: Url) {
        let _turn = self.publishing.lock().await;
        if self.snapshot(&uri).is_none() {
            self.client.publish_diagnostics(uri, Vec::new(), None).await;
        }
    }
}

/// The diagnostics that this much work finds, and whether more would find no more.
pub fn found(context: &Context<'_>, work: u64) -> Limited<(Arc<[Diagnostic]>, bool)> {
    let verdicts = context.analysis.verdicts(work, context.cancel)?;
    let (diagnostics, is_final) = (verdicts.diagnostics.clone(), !verdicts.ran_out || work == FULL_WORK);
    let settled = if is_final { diagnostics } else { diagnostics.without(Severity::Warning) };
    Ok((context.document.diagnostics.shown(Some(&settled)).into(), is_final))
}

pub fn converted(context: &Context<'_>, diagnostic: &Diagnostic) -> lsp::Diagnostic {
    let related = diagnostic.related.iter().map(|(span, message)| {
        let location = Location::new(context.snapshot.uri.clone(), context.positions.range(*span));
        lsp::DiagnosticRelatedInformation { location, message: message.clone() }
    });
    lsp::Diagnostic {
        range: context.positions.range(diagnostic.span),
        severity: Some(match diagnostic.code.severity() {
            // Nobody has gone wrong in a file that is still empty.
            _ if context.document.is_blank() => DiagnosticSeverity::INFORMATION,
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Info => DiagnosticSeverity::INFORMATION,
            Severity::Hint => DiagnosticSeverity::HINT,
        }),
        code: Some(NumberOrString::String(diagnostic.code.name().to_owned())),
        source: Some("dfa".to_owned()),
        message: diagnostic.message.clone(),
        related_information: Some(related.collect::<Vec<_>>()).filter(|related| !related.is_empty()),
        tags: (diagnostic.code == Code::UnreachableState).then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..lsp::Diagnostic::default()
    }
}
