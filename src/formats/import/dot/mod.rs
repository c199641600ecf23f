//! Graphviz's DOT, by the conventions of those who draw automata with it.

mod graph;
mod syntax;

use graph::{Graph, Look};
use syntax::Id;

use super::diagram::{self, Diagram, Edge, Node, Traffic};
use super::draft::Draft;
use super::html::{with_entities, without_tags};
use super::marks::Marks;
use super::{Format, Read};
use crate::limits::MAX_DOT_NAMES_BYTES;
use crate::signs::{Blanks, is_blank};
use crate::wording::excerpt;

pub const FORMAT: Format = Format { name: "DOT", recognises: syntax::has_header, read };

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let parsed = syntax::parse(draft.text, draft.budget)?;
    // The grammar takes the whole text or refuses it, and every statement is gone through below.
    draft.understood(draft.text);
    let mut diagram = Diagram::default();
    for comment in parsed.comments {
        let text =
            comment.strip_prefix("/*").map_or(comment.trim_start_matches(['/', '#']), |rest| &rest[..rest.len() - 2]);
        diagram.comment(draft, text, draft.span(comment));
    }
    let graph = Graph::of(draft, &parsed.statements, parsed.is_strict)?;
    graph.titles.iter().for_each(|title| draft.remark(title.span, shown(title, "", false)));
    let has_records = graph.nodes.iter().any(|(_, look)| look.shape().ends_with("record"));
    for &(id, look) in &graph.nodes {
        // A label may have the node's name in it any number of times.
        let names = look.label.map_or(0, |label| label.text.matches("\\N").count());
        draft.spend_on(look.bytes() + names.saturating_mul(id.text.len()).min(MAX_DOT_NAMES_BYTES))?;
        if look.root == Some("true") || look.has_style("initial") {
            diagram.called_start.push(diagram.nodes.len());
        }
        if let Some(aside) = look.other_label {
            draft.remark(aside.span, format!("{}: {}", id.text, shown(aside, "", false)));
        }
        diagram.nodes.push(node(id, look, has_records, draft.is_explicit));
    }
    let mut is_hidden = Vec::new();
    for edge in &graph.edges {
        let ([from, to], label) = (edge.ends, label(draft, edge.look));
        let heads = edge.look.heads();
        let directions: &[_] = match heads {
            [true, false] => &[[to, from]],
            [true, true] => &[[from, to], [to, from]],
            _ => &[[from, to]],
        };
        let is_headless = heads == [false, false];
        for &ends in directions {
            diagram.edges.push(Edge { ends, label: label.clone(), is_headless, span: edge.span });
            is_hidden.push(is_invisible(edge.look));
        }
    }
    find_helpers(draft, &graph, &mut diagram);
    // An invisible arrow still shows which state its author meant for the start.
    let mut is_hidden = is_hidden.into_iter();
    let marks_start = |edge: &Edge| edge.ends.map(|end| diagram.nodes[end.0].is_helper) == [true, false];
    diagram.edges.retain(|edge| is_hidden.next() == Some(false) || marks_start(edge));
    draft.how_to_start = "draw an arrow to it from a node with `shape=point`";
    draft.how_to_accept = Some("an accepting state has `shape=doublecircle`, and colour alone is not read");
    diagram.read(draft)
}

fn is_invisible(look: Look<'_>) -> bool {
    look.has_style("invis")
}

fn label(draft: &mut Draft<'_>, look: Look<'_>) -> String {
    let mut given = look.label.into_iter().chain(look.other_label).filter(|id| !id.text.is_empty());
    let Some(id) = given.next() else { return String::new() };
    let label = shown(id, "", draft.is_explicit);
    if let Some(second) = given.next().filter(|second| shown(second, "", false) != label) {
        draft.warn(second.span, format!("this edge has the label `{}` too, and only that is read", excerpt(&label)));
    }
    let is_lost_escape = |piece: &str| matches!(piece.trim_blanks().as_bytes(), [b'\\', b'a'..=b'z' | b'A'..=b'Z']);
    if let Some(escape) =
        id.text.split([',', '|']).find(|piece| !id.is_html && id.text != "\\n" && is_lost_escape(piece))
    {
        let escape = escape.trim_blanks();
        draft.warn(
            id.span,
            format!("`{escape}` is read as Graphviz draws it; to keep the backslash write `\\{escape}`"),
        );
    }
    label
}

/// Finds the nodes that are not states, but only captions, or the loose end of an arrow that marks a state.
fn find_helpers(draft: &mut Draft<'_>, graph: &Graph<'_>, diagram: &mut Diagram) {
    let traffic = diagram.traffic();
    let is_shapeless = |look: Look<'_>| matches!(&*look.shape(), "point" | "none" | "plain" | "plaintext");
    // Some draw every state with no outline.
    let states_have_shape = !graph
        .nodes
        .iter()
        .zip(&traffic)
        .any(|((_, look), arrows)| arrows.is_entered && arrows.is_left && is_shapeless(*look));
    for ((&(id, look), node), arrows) in graph.nodes.iter().zip(&mut diagram.nodes).zip(traffic) {
        let Traffic { is_entered, is_left, has_symbols } = arrows;
        let is_unlabelled = node.caption.as_ref().unwrap_or(&node.id).trim_blanks().is_empty();
        node.is_helper = match (is_entered, is_left) {
            (true, true) => false,
            (true, false) => {
                !has_symbols && (look.shape() == "point" || is_invisible(look) || is_shapeless(look) && is_unlabelled)
            }
            (false, false) => is_invisible(look) || is_shapeless(look) && states_have_shape,
            (false, true) => {
                let is_hidden = is_invisible(look) || is_shapeless(look) && (states_have_shape || !has_symbols);
                is_hidden || !has_symbols && !accepts(look) && (is_unlabelled || diagram::is_called_start(&id.text))
            }
        };
        // Neither of these shows its label.
        node.caption.take_if(|_| node.is_helper && (look.shape() == "point" || is_invisible(look)));
        if let Some(caption) = node.caption.as_ref().filter(|_| node.is_helper && !is_left && !is_unlabelled) {
            draft.remark(id.span, caption);
        }
    }
}

fn accepts(look: Look<'_>) -> bool {
    match look.peripheries.and_then(|outlines| outlines.parse::<u32>().ok()) {
        Some(outlines) => outlines >= 2,
        None => look.shape().starts_with("double") || look.has_style("accepting"),
    }
}

/// Among records, an accepting state needs another shape, but keeps its two fields.
fn node(id: &Id, look: Look<'_>, has_records: bool, is_ours: bool) -> Node {
    let mut caption = look.label.map(|label| shown(label, &id.text, is_ours));
    if !is_ours {
        caption = caption.map(|text| text.split_blanks().collect::<Vec<_>>().join(" "));
    }
    let mut output = None;
    if has_records && let Some((name, emitted)) = caption.as_ref().and_then(|fields| fields.split_once('|')) {
        let field = |text: &str| text.trim_matches(|c| is_blank(c) || "{}".contains(c)).to_owned();
        (output, caption) = (Some(field(emitted)), Some(field(name)));
    }
    let marks = Marks { starts: false, accepts: accepts(look) };
    Node { id: id.text.clone(), caption, output, span: id.span, marks, is_helper: false }
}

/// A label as Graphviz draws it. In our own exports `\l` only wraps a long line.
fn shown(label: &Id, node: &str, is_ours: bool) -> String {
    if label.is_html {
        return with_entities(&without_tags(&label.text), &['&']);
    }
    let (mut out, mut chars) = (String::new(), label.text.chars());
    while let Some(c) = chars.next() {
        match if c == '\\' { chars.next() } else { None } {
            None => out.push(c),
            Some('l') if is_ours => {}
            Some('l') if chars.as_str().starts_with("ambda") => out.push('l'),
            Some('n' | 'l' | 'r') => out.push('\n'),
            Some('N') if out.len() < MAX_DOT_NAMES_BYTES => out += node,
            Some(escaped) => out.push(escaped),
        }
    }
    with_entities(&out, &['&'])
}
