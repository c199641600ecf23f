//! What the editor can do, and how the user has set it up. Every feature has a form for an editor that can do nothing.

use serde_json::Value;

use crate::ide::Settings;
use crate::present::Markup;

#[derive(Clone, Copy, Debug)]
pub struct Abilities {
    pub hover_markup: Markup,
    pub action_literals: bool,
    /// Assumed unless it is denied, since scripts that declare nothing rely on it.
    pub applies_edits: bool,
    pub lazy_edits: bool,
    pub versioned_edits: bool,
    pub nested_symbols: bool,
    pub prepare_rename: bool,
    pub progress: bool,
    pub show_document: bool,
    pub configuration: bool,
    pub refresh_lenses: bool,
    pub refresh_hints: bool,
    /// Our own extension or playground, which has a preview and the commands that hovers link to.
    pub is_our_extension: bool,
    /// Our extension in VS Code, where an action can open a menu of other actions.
    pub has_submenus: bool,
}

impl Abilities {
    /// From the parameters of `initialize`.
    pub fn of(params: &Value) -> Abilities {
        let (capabilities, options) = (&params["capabilities"], &params["initializationOptions"]);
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
            action_literals: at("/textDocument/codeAction/codeActionLiteralSupport").is_object(),
            applies_edits: at("/workspace/applyEdit") != false,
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
            is_our_extension: options["dfaExtension"] == true,
            has_submenus: options["dfaSubmenus"] == true,
        }
    }
}

/// Whether a value has settings of ours, and not just another server's.
pub fn has_settings(value: &Value) -> bool {
    value["dfa"].is_object()
        || ["syntax", "effort", "inlayHints", "codeLens"]
            .into_iter()
            .any(|key| value[key].is_string() || value[key].is_boolean())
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
