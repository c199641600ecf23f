//! What the editor can do, and how the user has set it up. Every feature has a form for an editor that can do nothing.

use serde_json::Value;
use tower_lsp::lsp_types::InitializeParams;

use crate::ide::Settings;
use crate::present::Markup;

#[derive(Clone, Copy, Debug)]
pub struct Abilities {
    pub hover_markup: Markup,
    pub lazy_edits: bool,
    pub versioned_edits: bool,
    pub nested_symbols: bool,
    pub prepare_rename: bool,
    pub progress: bool,
    pub show_document: bool,
    pub configuration: bool,
    pub refresh_lenses: bool,
    pub refresh_hints: bool,
    /// Our own extension, which has the command that hovers link to and opens shown working itself.
    pub is_our_extension: bool,
}

impl Abilities {
    pub fn of(params: &InitializeParams) -> Abilities {
        let capabilities = serde_json::to_value(&params.capabilities).unwrap_or_default();
        let at = |path: &str| capabilities.pointer(path).unwrap_or(&Value::Null);
        let has = |path: &str| at(path) == true;
        let lists =
            |path: &str, item: &str| at(path).as_array().is_some_and(|items| items.iter().any(|listed| listed == item));
        Abilities {
            hover_markup: if lists("/textDocument/hover/contentFormat", "markdown") {
                Markup::Markdown
            } else {
                Markup::Plain
            },
            lazy_edits: lists("/textDocument/codeAction/resolveSupport/properties", "edit")
                && has("/textDocument/codeAction/dataSupport"),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            prepare_rename: has("/textDocument/rename/prepareSupport"),
            progress: has("/window/workDoneProgress"),
            show_document: has("/window/showDocument/support"),
            configuration: has("/workspace/configuration"),
            refresh_lenses: has("/workspace/codeLens/refreshSupport"),
            refresh_hints: has("/workspace/inlayHint/refreshSupport"),
            is_our_extension: params
                .initialization_options
                .as_ref()
                .is_some_and(|options| options["dfaExtension"] == true),
        }
    }
}

/// Takes the settings with or without their `dfa` section. One that is absent or invalid has its default.
pub fn settings(value: &Value) -> Settings {
    let (value, default) = (value.get("dfa").unwrap_or(value), Settings::default());
    Settings {
        syntax: if value["syntax"] == "sipser" { crate::Syntax::Sipser } else { default.syntax },
        prefers_patterns: value["syntax"] == "pcre",
        effort: serde_json::from_value(value["effort"].clone()).unwrap_or(default.effort),
        inlay_hints: value["inlayHints"].as_bool().unwrap_or(default.inlay_hints),
        code_lens: value["codeLens"].as_bool().unwrap_or(default.code_lens),
    }
}
