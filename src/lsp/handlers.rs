//! The protocol's requests and notifications, each handed to the code that answers it.

use serde_json::Value;
use tower_lsp::LanguageServer;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::client::{self, Abilities};
use super::positions::Positions;
use super::state::Backend;
use super::{actions, commands, features, platform};
use crate::memo::lock;
use crate::syntax::Lines;

fn capabilities(abilities: Abilities) -> ServerCapabilities {
    let work_done_progress_options = WorkDoneProgressOptions::default();
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    let legend = SemanticTokensLegend { token_types: features::TOKEN_TYPES.to_vec(), token_modifiers: Vec::new() };
    let tokens = SemanticTokensOptions {
        legend,
        full: Some(SemanticTokensFullOptions::Bool(true)),
        range: Some(true),
        ..Default::default()
    };
    let rename = RenameOptions { prepare_provider: Some(true), work_done_progress_options };
    ServerCapabilities {
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec![">".to_owned(), "[".to_owned()]),
            ..Default::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        document_formatting_provider: Some(OneOf::Left(true)),
        inlay_hint_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if abilities.prepare_rename { OneOf::Right(rename) } else { OneOf::Left(true) }),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
        code_action_provider: Some(
            CodeActionOptions {
                code_action_kinds: Some(actions::KINDS.to_vec()),
                resolve_provider: Some(true),
                work_done_progress_options,
            }
            .into(),
        ),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: commands::ALL.map(str::to_owned).into(),
            work_done_progress_options,
        }),
        semantic_tokens_provider: Some(tokens.into()),
        ..Default::default()
    }
}

impl Backend {
    /// Asks the editor for the settings if it sent none. Nothing waits for the answer.
    fn configure(&self, sent: Option<Value>) {
        let (backend, abilities) = (self.clone(), self.abilities());
        let before = *lock(&self.settings);
        if let Some(sent) = &sent {
            *lock(&self.settings) = client::settings(sent);
        }
        platform::spawn(async move {
            let section = ConfigurationItem { scope_uri: None, section: Some("dfa".to_owned()) };
            if sent.is_none()
                && abilities.configuration
                && let Ok([value]) = backend.client.configuration(vec![section]).await.as_deref()
                && client::has_settings(value)
            {
                *lock(&backend.settings) = client::settings(value);
            }
            if before != *lock(&backend.settings) {
                let lenses = async { abilities.refresh_lenses && backend.client.code_lens_refresh().await.is_ok() };
                let hints = async { abilities.refresh_hints && backend.client.inlay_hint_refresh().await.is_ok() };
                tokio::join!(lenses, hints);
            }
        });
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        // `messages` has moved the real parameters here.
        let params = params.initialization_options.unwrap_or_default();
        *lock(&self.abilities) = Abilities::of(&params);
        *lock(&self.settings) = client::settings(&params["initializationOptions"]);
        let server_info =
            ServerInfo { name: env!("CARGO_PKG_NAME").to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
        Ok(InitializeResult { capabilities: capabilities(self.abilities()), server_info: Some(server_info) })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.configure(None);
    }

    async fn shutdown(&self) -> Result<()> {
        self.close_all();
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        self.configure(Some(params.settings).filter(client::has_settings));
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, version, text, .. } = params.text_document;
        self.check(self.store(uri, version, text));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let Some(old) = self.snapshot(&params.text_document.uri) else { return };
        let mut text = old.text.clone();
        for (done, change) in params.content_changes.into_iter().enumerate() {
            let span = match change.range {
                Some(range) if done == 0 => old.positions().span(range).range(),
                Some(range) => Positions::new(&text, &Lines::new(&text)).span(range).range(),
                None => 0..text.len(),
            };
            text.replace_range(span, &change.text);
        }
        self.check(self.store(params.text_document.uri, params.text_document.version, text));
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.close(&params.text_document.uri);
        self.clear(params.text_document.uri).await;
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let at = params.text_document_position_params;
        self.ask(&at.text_document.uri, move |context| features::hover(context, at.position)).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let at = params.text_document_position;
        self.ask(&at.text_document.uri, move |context| {
            Ok(Some(features::completion(context.document, &context.positions, at.position)))
        })
        .await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        let at = params.text_document_position_params;
        self.ask(&at.text_document.uri, move |context| Ok(features::definition(context, at.position))).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let (at, all) = (params.text_document_position, params.context.include_declaration);
        self.ask(&at.text_document.uri, move |context| Ok(features::references(context, at.position, all))).await
    }

    async fn document_highlight(&self, params: DocumentHighlightParams) -> Result<Option<Vec<DocumentHighlight>>> {
        let at = params.text_document_position_params;
        self.ask(&at.text_document.uri, move |context| Ok(features::highlights(context, at.position))).await
    }

    async fn prepare_rename(&self, at: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
        self.ask(&at.text_document.uri, move |context| features::prepare_rename(context, at.position)).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let (at, name) = (params.text_document_position, params.new_name);
        self.ask(&at.text_document.uri, move |context| features::rename(context, at.position, &name).map(Some)).await
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.ask(&params.text_document.uri, |context| Ok(Some(features::outline(context)?))).await
    }

    async fn semantic_tokens_full(&self, params: SemanticTokensParams) -> Result<Option<SemanticTokensResult>> {
        self.ask(&params.text_document.uri, |context| Ok(Some(features::tokens(context, None).into()))).await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.ask(&params.text_document.uri, move |context| {
            Ok(Some(features::tokens(context, Some(params.range)).into()))
        })
        .await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.ask(&params.text_document.uri, move |context| features::hints(context, params.range).map(Some)).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.ask(&params.text_document.uri, |context| features::lenses(context).map(Some)).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.ask(&params.text_document.uri, features::formatting).await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        self.resolve(action).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        self.execute(params).await
    }
}
