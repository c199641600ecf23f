//! Requests of our own, for the extension's preview, clipboard, export and import. `docs/editor.md` lists them.

use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Position, Range, Url};

use super::state::{Backend, Context, blocking};
use crate::automaton::State;
use crate::document::{Code, Document, Severity, Soundness, Subject};
use crate::formats::export::{Format, export, native};
use crate::ide::actions::MEND_FIRST;
use crate::ide::preview::{self, Diagram, Explanation, Table, Trace, Window};
use crate::ide::{Analysis, Answer, Refusal, Settings};
use crate::limits::{Budget, Cancel};
use crate::regex::print::Syntax;
use crate::syntax::Lines;
use crate::to_regex::kleene::Cell;

#[derive(Deserialize)]
pub struct About<T> {
    uri: Url,
    #[serde(flatten)]
    rest: T,
}

#[derive(Deserialize)]
pub struct Nothing {}

#[derive(Deserialize)]
pub struct Typed {
    text: String,
}

#[derive(Deserialize)]
pub struct At {
    position: Position,
}

/// A state, or the arrow from it to another.
#[derive(Deserialize)]
pub struct Part {
    state: State,
    to: Option<State>,
}

#[derive(Deserialize)]
pub struct InSyntax {
    syntax: Syntax,
}

#[derive(Deserialize)]
pub struct InFormat {
    format: Format,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Picture {
    #[serde(flatten)]
    diagram: Diagram,
    has_errors: bool,
    is_foreign: bool,
}

#[derive(Serialize)]
pub struct Regex {
    name: String,
    text: String,
}

#[derive(Serialize)]
pub struct Imported {
    text: String,
    warnings: Vec<String>,
}

fn whole<'a>(context: &Context<'a>) -> Answer<&'a Analysis> {
    if context.document.soundness == Soundness::Whole {
        Ok(context.analysis)
    } else {
        Err(Refusal::Because(MEND_FIRST.to_owned()))
    }
}

/// States are matched by name, since the picture may be of older text.
fn counterpart(state: State, from: &Analysis, to: &Analysis) -> Option<State> {
    to.machine().find_state(from.machine().states.get(state)?)
}

impl Backend {
    /// While the text is broken, the preview is of the last machine that was whole.
    async fn previewed<T: Send + 'static>(
        &self,
        uri: &Url,
        work: impl FnOnce(&Context<'_>, &Analysis) -> Answer<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        self.ask(uri, |context| work(context, context.snapshot.last_whole().as_deref().unwrap_or(context.analysis)))
            .await
    }

    pub async fn diagram(&self, params: About<Nothing>) -> Result<Option<Picture>> {
        self.previewed(&params.uri, |context, shown| {
            Ok(Some(Picture {
                diagram: preview::diagram(shown),
                has_errors: whole(context).is_err(),
                is_foreign: context.document.foreign.is_some(),
            }))
        })
        .await
    }

    pub async fn table(&self, params: About<Window>) -> Result<Option<Table>> {
        self.previewed(&params.uri, move |context, shown| {
            preview::table(shown, params.rest, context.settings, context.cancel).map(Some)
        })
        .await
    }

    pub async fn explain(&self, params: About<Cell>) -> Result<Option<Explanation>> {
        self.previewed(&params.uri, move |context, shown| {
            preview::explain(shown, params.rest, context.settings, context.cancel).map(Some)
        })
        .await
    }

    pub async fn trace(&self, params: About<Typed>) -> Result<Option<Trace>> {
        self.previewed(&params.uri, move |context, shown| {
            preview::trace(shown, &params.rest.text, context.cancel).map(Some)
        })
        .await
    }

    pub async fn state_at(&self, params: About<At>) -> Result<Option<State>> {
        self.previewed(&params.uri, move |context, shown| {
            let state = context
                .document
                .mention_at(context.positions.offset(params.rest.position))
                .and_then(|mention| mention.state());
            Ok(state.and_then(|state| counterpart(state, context.analysis, shown)))
        })
        .await
    }

    pub async fn locate(&self, params: About<Part>) -> Result<Option<Range>> {
        self.previewed(&params.uri, move |context, shown| {
            let (document, current) = (context.document, |state| counterpart(state, shown, context.analysis));
            let span = current(params.rest.state).and_then(|from| match params.rest.to {
                Some(to) => current(to)
                    .and_then(|to| document.arrows.iter().find(|arrow| (arrow.1, arrow.2) == (from, to)))
                    .map(|arrow| arrow.0),
                None => Some(document.definitions[from]),
            });
            Ok(span.map(|span| context.positions.range(span)))
        })
        .await
    }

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

    pub async fn import(&self, params: Typed) -> Result<Imported> {
        blocking(&Cancel::default(), |cancel| {
            let document = Document::new(params.text, cancel)?;
            let lines = Lines::new(&document.text);
            let problems =
                document.diagnostics.shown(None).into_iter().filter(|found| found.code.severity() <= Severity::Warning);
            let mut warnings: Vec<String> = problems
                .map(|found| format!("line {}: {}", lines.number(found.span.start()) + 1, found.message))
                .collect();
            if !document.diagnostics.has(Code::ForeignFormat) {
                return Err(Refusal::Because(
                    warnings.drain(..).next().unwrap_or("this file is already in native syntax".to_owned()),
                ));
            }
            Ok(Imported { text: native::write(&document.machine, &document.remarks)?, warnings })
        })
        .await
    }
}
