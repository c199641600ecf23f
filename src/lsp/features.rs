//! The language features, in the protocol's types.

use serde_json::{Value, json};
use tower_lsp::lsp_types::*;

use super::commands;
use super::edits::{PendingEdit, workspace_edit};
use super::positions::Positions;
use super::protocol::{PreviewTarget, ShowInPreview, Word};
use super::state::Context;
use crate::document::{Document, Subject};
use crate::ide::actions::{Effect, Job};
use crate::ide::completion::{Sort, completions};
use crate::ide::hover::Link;
use crate::ide::navigation::{self, named_at};
use crate::ide::{self, Answer, annotations, highlight};
use crate::present::{Inline, Markup, Page, phrase};
use crate::syntax::{Edit, Span, with_lf};
use crate::to_regex::kleene::Cell;

/// In the order of [`highlight::Colour`].
pub const TOKEN_TYPES: [SemanticTokenType; 9] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::TYPE,
    SemanticTokenType::STRING,
    SemanticTokenType::ENUM_MEMBER,
    SemanticTokenType::NUMBER,
    SemanticTokenType::OPERATOR,
    SemanticTokenType::COMMENT,
    SemanticTokenType::REGEXP,
    SemanticTokenType::VARIABLE,
];

/// A link that runs a command.
fn link(words: &'static str, command: &str, argument: Value, title: &str) -> Inline {
    // VS Code decodes the argument twice, which would turn the `%20` in a URI into a space. JSON's own escape for `%`
    // survives any number of decodings.
    let arguments = json!([argument]).to_string().replace('%', "\\u0025");
    let encoded: String = arguments.bytes().map(|byte| format!("%{byte:02X}")).collect();
    Inline::Link { words, target: format!("command:{command}?{encoded}"), title: title.to_owned() }
}

pub fn hover(context: &Context<'_>, position: Position) -> Answer<Option<Hover>> {
    let markup = context.abilities.hover_markup;
    let uri = super::uris::original(&context.snapshot.uri);
    let in_preview = |words, target, title| {
        phrase![" · ", link(words, commands::SHOW_IN_PREVIEW, json!(ShowInPreview { uri: uri.clone(), target }), title)]
    };
    let entry_links = |cell: Cell| {
        let job = Job::Insert { subject: Subject::Entry(cell), syntax: None };
        let mut links = in_preview("preview", PreviewTarget::Cell(cell), "Open this entry in the preview");
        if !context.document.origin.is_foreign() {
            links.extend(phrase![
                " · ",
                link("insert", commands::APPLY, json!({"uri": uri, "job": job}), "Insert this entry as a claim")
            ]);
        }
        links
    };
    let links = |link: Link| match link {
        Link::Entry(cell) => entry_links(cell),
        Link::Regex(subject) => in_preview("show all", PreviewTarget::Regex(subject), "Show all of it in the preview"),
        Link::Run(text) => {
            in_preview("show all", PreviewTarget::Word(Word { text, entry: None }), "Run it in the preview")
        }
    };
    let has_links = context.abilities.is_our_extension && markup == Markup::Markdown;
    let hover = ide::hover::hover(
        context.analysis,
        context.positions.offset(position),
        context.settings,
        markup,
        has_links.then_some(&links),
        context.cancel,
    )?;
    Ok(hover.map(|hover| {
        let mut value = hover.text;
        if hover.suits_copying && has_links {
            let mut last = Page::default();
            last.paragraph(vec![link(
                "Copy the machine's regex as…",
                "dfa.copyRegexAs",
                json!(uri),
                "For Python, grep, LaTeX and others",
            )]);
            value += &format!("\n{}", last.render(markup));
        }
        let kind = if markup == Markup::Markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
        Hover {
            contents: HoverContents::Markup(MarkupContent { kind, value }),
            range: Some(context.positions.range(hover.span)),
        }
    }))
}

pub fn completion(document: &Document, positions: &Positions<'_>, position: Position) -> CompletionResponse {
    let items =
        completions(document, positions.offset(position)).into_iter().enumerate().map(|(rank, item)| CompletionItem {
            label: item.label,
            detail: Some(item.detail).filter(|detail| !detail.is_empty()),
            kind: Some(match item.sort {
                Sort::Keyword => CompletionItemKind::KEYWORD,
                Sort::State => CompletionItemKind::CLASS,
                Sort::Part => CompletionItemKind::VARIABLE,
                Sort::Symbol => CompletionItemKind::VALUE,
                Sort::Sign => CompletionItemKind::OPERATOR,
            }),
            sort_text: Some(format!("{rank:04}")),
            filter_text: Some(item.filter),
            text_edit: Some(TextEdit::new(positions.range(item.span), item.text).into()),
            ..CompletionItem::default()
        });
    CompletionList { is_incomplete: true, items: items.collect() }.into()
}

fn location(context: &Context<'_>, span: Span) -> Location {
    Location::new(context.snapshot.uri.clone(), context.positions.range(span))
}

pub fn definition(context: &Context<'_>, position: Position) -> Option<GotoDefinitionResponse> {
    let (_, named) = named_at(context.document, context.positions.offset(position))?;
    Some(location(context, navigation::definition(context.document, &named)?).into())
}

/// Each place that names what is at the position, and whether that place defines it.
fn places(context: &Context<'_>, position: Position) -> Option<Vec<(Span, bool)>> {
    let (_, named) = named_at(context.document, context.positions.offset(position))?;
    let definition = navigation::definition(context.document, &named);
    Some(
        navigation::references(context.document, &named)
            .map(|mention| (mention.span, Some(mention.span) == definition))
            .collect(),
    )
}

pub fn references(context: &Context<'_>, position: Position, with_definition: bool) -> Option<Vec<Location>> {
    Some(
        places(context, position)?
            .into_iter()
            .filter(|place| with_definition || !place.1)
            .map(|place| location(context, place.0))
            .collect(),
    )
}

pub fn highlights(context: &Context<'_>, position: Position) -> Option<Vec<DocumentHighlight>> {
    let highlight = |(span, defines)| {
        let kind = if defines { DocumentHighlightKind::WRITE } else { DocumentHighlightKind::READ };
        DocumentHighlight { range: context.positions.range(span), kind: Some(kind) }
    };
    Some(places(context, position)?.into_iter().map(highlight).collect())
}

pub fn prepare_rename(context: &Context<'_>, position: Position) -> Answer<Option<PrepareRenameResponse>> {
    let found = ide::rename::prepare(context.document, context.positions.offset(position))?;
    Ok(found.map(|(span, placeholder)| PrepareRenameResponse::RangeWithPlaceholder {
        range: context.positions.range(span),
        placeholder,
    }))
}

pub fn rename(context: &Context<'_>, position: Position, name: &str) -> Answer<WorkspaceEdit> {
    workspace_edit(
        context,
        ide::rename::rename(context.document, context.positions.offset(position), name, context.cancel)?,
    )
}

/// These are built from JSON because their Rust types have a deprecated field that must still be given.
pub fn outline(context: &Context<'_>) -> serde_json::Result<DocumentSymbolResponse> {
    let symbols = navigation::outline(context.document).into_iter().map(|item| {
        let (kind, place) = (if item.is_claim { SymbolKind::PROPERTY } else { SymbolKind::CLASS }, location(context, item.span));
        match context.abilities.nested_symbols {
            true => json!({"name": item.name, "detail": item.detail, "kind": kind, "range": place.range, "selectionRange": place.range}),
            false => json!({"name": item.name, "kind": kind, "location": place}),
        }
    });
    serde_json::from_value(symbols.collect())
}

pub fn tokens(context: &Context<'_>, range: Option<Range>) -> SemanticTokens {
    let wanted = range.map(|range| context.positions.span(range));
    let mut previous = Position::default();
    let spans = highlight::highlights(context.document)
        .into_iter()
        .filter(|(span, _)| wanted.is_none_or(|wanted| wanted.meets(*span)));
    let data = spans.map(|(span, colour)| {
        let Range { start, end } = context.positions.range(span);
        let last = std::mem::replace(&mut previous, start);
        SemanticToken {
            delta_line: start.line - last.line,
            delta_start: start.character - if start.line == last.line { last.character } else { 0 },
            length: end.character - start.character,
            token_type: colour as u32,
            token_modifiers_bitset: 0,
        }
    });
    SemanticTokens { result_id: None, data: data.collect() }
}

pub fn hints(context: &Context<'_>, range: Range) -> Answer<Vec<InlayHint>> {
    if !context.settings.inlay_hints {
        return Ok(Vec::new());
    }
    let hint = |offset: usize, label: String, tooltip: String| InlayHint {
        position: context.positions.position(offset),
        label: label.into(),
        tooltip: Some(tooltip.into()),
        padding_left: Some(true),
        padding_right: None,
        kind: None,
        text_edits: None,
        data: None,
    };
    let range = context.positions.span(range);
    let numbers = annotations::state_numbers(context.document, range).into_iter();
    let numbers = numbers
        .map(|(offset, number)| hint(offset, format!("({number})"), format!("State number {number}, as in R[i,j,k]")));
    let ticks = annotations::ticks(context.analysis, range, context.cancel)?.into_iter();
    Ok(numbers.chain(ticks.map(|offset| hint(offset, "✓".to_owned(), "This holds".to_owned()))).collect())
}

pub fn lenses(context: &Context<'_>) -> Answer<Vec<CodeLens>> {
    if !context.settings.code_lens {
        return Ok(Vec::new());
    }
    let lens = |lens: annotations::Lens| {
        // VS Code would draw `$(name)` as an icon.
        let title = lens.title.replace("$(", "$\u{200b}(");
        let command = match lens.effect {
            Some(effect) if context.abilities.applies_edits || effect == Effect::Hint => {
                commands::for_effect(context, title, effect, PendingEdit::for_any_text)
            }
            _ => Command::new(title, String::new(), None),
        };
        CodeLens { range: context.positions.range(Span::at(lens.offset)), command: Some(command), data: None }
    };
    Ok(annotations::lenses(context.analysis, context.settings, context.cancel)?.into_iter().map(lens).collect())
}

pub fn formatting(context: &Context<'_>) -> Answer<Option<Vec<TextEdit>>> {
    let text = &context.document.text;
    let Some(formatted) = context.document.formatted() else { return Ok(None) };
    let plain = with_lf(&formatted);
    let edits = Vec::from_iter((formatted != *text).then(|| Edit::replace(Span::new(0, text.len()), plain)));
    // These edits name no version, so they would spoil newer text.
    Ok((!context.snapshot.cancel.is_cancelled()).then(|| context.positions.edits(edits)))
}
