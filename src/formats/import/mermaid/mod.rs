//! What Mermaid's state diagrams and flowcharts share: the front matter, directives, comments, styles and text.

pub mod flowchart;
pub mod states;

use super::diagram::Diagram;
use super::draft::Draft;
use super::markup::{self, Dialect};
use super::state_diagram::keyword;
use super::{html, lines};
use crate::signs::{Blanks, is_blank, is_blank_or_newline};
use crate::syntax::{Span, line_end};

/// What stands between statements.
fn is_gap(c: char) -> bool {
    c == ';' || is_blank_or_newline(c)
}

/// The front matter, a directive or a comment that the text begins with, and what follows it.
fn split_aside(text: &str, is_first: bool) -> Option<(&str, &str)> {
    let len = if is_first && lines(text).next() == Some("---") {
        let last = lines(text).skip(1).find(|&line| line == "---")?;
        Span::of_slice(text, last).end()
    } else if text.starts_with("%%{") {
        text.find("}%%").map_or(text.len(), |end| end + 3)
    } else {
        text.starts_with("%%").then(|| line_end(text, 0))?
    };
    Some(text.split_at(len))
}

/// The text from the word that says which kind of diagram it is.
fn from_header(text: &str) -> &str {
    let mut rest = text.trim_start_blanks();
    while let Some((_, after)) = split_aside(rest, true) {
        rest = after.trim_start_blanks();
    }
    rest
}

/// Takes what the text begins with, if that is no part of the picture, and gives what follows it.
fn after_aside<'a>(draft: &mut Draft<'a>, diagram: &mut Diagram, text: &'a str, is_first: bool) -> Option<&'a str> {
    if let Some((aside, rest)) = split_aside(text, is_first) {
        draft.decoration(aside);
        if aside.starts_with("---") {
            lines(aside).filter(|line| line.starts_with("title:")).for_each(|line| draft.remark(line, line));
        } else if !aside.starts_with("%%{") {
            diagram.comment(draft, &html::with_entities(&aside[2..], &['#']), draft.span(aside));
        }
        return Some(rest);
    }
    let word =
        text.get(..8).filter(|word| word.eq_ignore_ascii_case("acctitle") || word.eq_ignore_ascii_case("accdescr"))?;
    let len = match text[word.len()..].trim_start_matches(is_blank).chars().next()? {
        ':' => line_end(text, 0),
        '{' => text.find('}').map_or(text.len(), |end| end + 1),
        _ => return None,
    };
    draft.remark(&text[..len], &text[..len]);
    Some(&text[len..])
}

/// Takes a statement about looks, and says whether it was one. A class may mark its states.
fn style(draft: &mut Draft<'_>, classes: &mut Vec<(String, String)>, statement: &str) -> bool {
    let (first, rest) = statement.split_once(is_blank).unwrap_or((statement, ""));
    let rest = rest.trim_blanks();
    // A state may be called `class` or `style`.
    if !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_') {
        return false;
    }
    match &*keyword(first) {
        "class" => {
            let (ids, class) = rest.trim_end_matches(';').rsplit_once(is_blank).unwrap_or((rest, ""));
            classes.extend(ids.split(',').map(|id| (id.trim_blanks().to_owned(), class.to_owned())));
        }
        "classdef" | "style" | "linkstyle" | "click" | "direction" | "hide" | "scale" => {}
        _ => return false,
    }
    draft.decoration(statement);
    true
}

/// A class may be given before its state is drawn.
fn apply_classes(diagram: &mut Diagram, classes: Vec<(String, String)>) {
    for (id, class) in classes {
        diagram.find(&id).into_iter().for_each(|node| diagram.classify(node, &class));
    }
}

/// Text without its Markdown, mathematics, HTML and entities.
fn shown(text: &str) -> String {
    let unticked = text.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')).filter(|inside| !inside.is_empty());
    let text = unticked.unwrap_or(text);
    let mut text = if html::has_tags(text) { html::without_tags(text) } else { text.to_owned() };
    if text.matches("**").count() > 1 || text.matches("$$").count() > 1 || unticked.is_some() {
        text = markup::plain(&text, Dialect { is_latex: text.contains("$$"), ..Dialect::default() }).text;
    }
    html::with_entities(&text, &['#', '&'])
}
