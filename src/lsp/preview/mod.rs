//! What the preview shows. While the text is broken, that is the last machine that was whole.

pub mod diagram;
mod overview;
pub mod table;
pub mod word;
pub mod working;

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{self, Url};

use super::protocol::*;
use super::state::{Backend, Context};
use crate::automaton::State;
use crate::ide::{Analysis, Answer};

/// States are matched by name, since the picture may be of older text.
fn counterpart(state: State, from: &Analysis, to: &Analysis) -> Option<State> {
    to.machine().find_state(from.machine().states.get(state)?)
}

impl Backend {
    async fn previewed<T: Send + 'static>(
        &self,
        uri: &Url,
        work: impl FnOnce(&Context<'_>, &Analysis) -> Answer<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        self.ask(uri, |context| work(context, context.snapshot.last_whole().as_deref().unwrap_or(context.analysis)))
            .await
    }

    pub async fn diagram(&self, params: About<Nothing>) -> Result<Option<Picture>> {
        self.previewed(&params.uri, |context, shown| Ok(Some(diagram::picture(context.document, shown.machine()))))
            .await
    }

    pub async fn answer(&self, params: About<InSyntax>) -> Result<Option<Overview>> {
        self.previewed(&params.uri, move |context, shown| {
            overview::overview(shown, params.rest.syntax, context.settings, context.cancel).map(Some)
        })
        .await
    }

    pub async fn table(&self, params: About<Window>) -> Result<Option<Table>> {
        self.previewed(&params.uri, move |context, shown| {
            table::window(shown, &params.rest, context.settings, context.cancel).map(Some)
        })
        .await
    }

    pub async fn explain(&self, params: About<Cell>) -> Result<Option<Explanation>> {
        self.previewed(&params.uri, move |context, shown| {
            table::explain(shown, &params.rest, context.settings, context.cancel).map(Some)
        })
        .await
    }

    pub async fn trace(&self, params: About<Word>) -> Result<Option<Trace>> {
        self.previewed(&params.uri, move |context, shown| {
            word::trace(shown.machine(), &params.rest, context.cancel).map(Some)
        })
        .await
    }

    pub async fn working(&self, params: About<WhichWorking>) -> Result<Option<Working>> {
        self.previewed(&params.uri, move |context, shown| working::step(shown, &params.rest, context.cancel)).await
    }

    pub async fn working_document(&self, params: About<WhichDocument>) -> Result<Option<String>> {
        self.previewed(&params.uri, move |context, shown| {
            working::document(shown, &params.rest, context.settings, context.cancel).map(Some)
        })
        .await
    }

    pub async fn state_at(&self, params: About<At>) -> Result<Option<State>> {
        self.previewed(&params.uri, move |context, shown| {
            let Position { line, character } = params.rest.position;
            let mention =
                context.document.mention_at(context.positions.offset(lsp_types::Position { line, character }));
            Ok(mention.and_then(|mention| counterpart(mention.state()?, context.analysis, shown)))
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
                None => document.definitions.get(from).copied(),
            });
            let position = |offset: usize| {
                let lsp_types::Position { line, character } = context.positions.position(offset);
                Position { line, character }
            };
            Ok(span.map(|span| Range { start: position(span.start()), end: position(span.end()) }))
        })
        .await
    }
}
