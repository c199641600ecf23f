//! Requests of our own for the clipboard, and for files in other formats and encodings.

use tower_lsp::jsonrpc::Result;

use super::protocol::{About, Bytes, Foreign, Imported, InFormat, InSyntax, Regex, Text};
use super::state::{Backend, Context, blocking};
use crate::automaton::transform::Transformed;
use crate::document::{Code, Document, Severity, Soundness, Subject, import_options};
use crate::formats::encoding::decode;
use crate::formats::export::export;
use crate::formats::import::{Labels, detect};
use crate::ide::actions::{MEND_FIRST, asks_for_labels_as_meant};
use crate::ide::{Analysis, Answer, Refusal, Settings};
use crate::limits::{Budget, Cancel};
use crate::syntax::Lines;

pub fn whole<'a>(context: &Context<'a>) -> Answer<&'a Analysis> {
    if context.document.soundness == Soundness::Whole {
        Ok(context.analysis)
    } else {
        Err(Refusal::Because(MEND_FIRST.to_owned()))
    }
}

impl Backend {
    pub async fn regex(&self, params: About<InSyntax>) -> Result<Option<Vec<Regex>>> {
        self.ask(&params.uri, move |context| {
            let (analysis, settings) = (whole(context)?, Settings { syntax: params.rest.syntax, ..context.settings });
            let regex = |subject: Subject| {
                let expr = analysis.expression(subject, settings, &Budget::full(context.cancel))?;
                Ok(Regex {
                    name: subject.head(analysis.notation(context.settings)),
                    text: analysis.notation(settings).printer().print(&expr)?,
                })
            };
            analysis.subjects().into_iter().map(regex).collect::<Answer<_>>().map(Some)
        })
        .await
    }

    pub async fn export(&self, params: About<InFormat>) -> Result<Option<String>> {
        self.ask(&params.uri, move |context| {
            Ok(Some(export(whole(context)?.machine(), params.rest.format, &context.document.remarks)?))
        })
        .await
    }

    pub async fn import(&self, params: Foreign) -> Result<Imported> {
        blocking(&Cancel::default(), move |cancel| {
            let options = import_options(if params.as_meant { Labels::Meant } else { Labels::Jflap });
            let document = Document::within(params.text, options, Budget::full(cancel))?;
            let (lines, mut problems) = (Lines::new(&document.text), document.diagnostics.shown(None));
            problems.retain(|found| found.code.severity() <= Severity::Warning);
            let warnings: Vec<String> = problems.iter().map(|found| found.with_line(&lines)).collect();
            if !document.diagnostics.has(Code::ForeignFormat) {
                let is_native = document.foreign.is_none() && !document.diagnostics.has(Code::UnknownFormat);
                return Err(Refusal::Because(
                    warnings
                        .into_iter()
                        .next()
                        .filter(|_| !is_native)
                        .unwrap_or("this file is already in native syntax".to_owned()),
                ));
            }
            let text =
                document.with_machine(&Transformed::equivalent(document.machine.clone()), &Budget::full(cancel))?.text;
            Ok(Imported { text, warnings, has_other_reading: problems.iter().any(asks_for_labels_as_meant) })
        })
        .await
    }

    /// Whether a text has a machine in one of the foreign formats.
    pub async fn recognise(&self, params: Text) -> Result<bool> {
        blocking(&Cancel::default(), move |_| {
            let options = import_options(Labels::Jflap);
            let imported = detect(&params.text, options).and_then(|format| format.import(&params.text, options).ok());
            Ok(imported.is_some_and(|imported| !imported.machine.starts.is_empty()))
        })
        .await
    }

    pub async fn decode(&self, params: Bytes) -> Result<String> {
        blocking(&Cancel::default(), move |_| Ok(decode(&params.bytes)?.text.trim_start_matches('\u{feff}').to_owned()))
            .await
    }
}
