//! Graphviz's DOT, by the conventions of those who draw automata with it.

mod graph;
mod syntax;

use graph::{Graph, Look};
use syntax::Id;

use super::decoration::{with_entities, without_tags};
use super::diagram::{Diagram, Edge, Node};
use super::draft::Draft;
use super::{Format, Read};
use crate::limits::MAX_DOT_NAMES_BYTES;
use crate::signs::{Blanks, is_blank};

pub const FORMAT: Format = Format { name: "DOT", recognises: syntax::has_header, read };

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let parsed = syntax::parse(draft.text, draft.budget)?;
    let (mut diagram, mut graph) = (Diagram::default(), Graph::default());
    for comment in parsed.comments {
        let text =
            comment.strip_prefix("/*").map_or(comment.trim_start_matches(['/', '#']), |rest| &rest[..rest.len() - 2]);
        diagram.comment(draft, text, draft.span(comment));
    }
    graph.add(draft, &parsed.statements, Default::default())?;
    for &(id, look) in &graph.nodes {
        // A label may have the node's name in it any number of times.
        let names = look.label.map_or(0, |label| label.text.matches("\\N").count());
        draft.spend_on(look.bytes() + names.saturating_mul(id.text.len()).min(MAX_DOT_NAMES_BYTES))?;
    }
    let is_ours = diagram.kind.is_some();
    draft.remarks.extend(graph.titles.iter().map(|title| shown(title, "", false)));
    let label = |look: Look<'_>| {
        look.label
            .filter(|id| !id.text.is_empty())
            .or(look.other_label)
            .map_or(String::new(), |id| shown(id, "", is_ours))
    };
    let labels: Vec<String> = graph.edges.iter().map(|edge| label(edge.look)).collect();
    let helpers = helpers(&graph, &labels);

    let mut states = Vec::new();
    for (&(id, look), &is_helper) in graph.nodes.iter().zip(&helpers) {
        states.push((!is_helper).then_some(diagram.nodes.len()));
        if !is_helper {
            diagram.nodes.push(node(id, look, is_ours));
        }
    }
    for (edge, label) in graph.edges.iter().zip(labels) {
        let [(from, from_span), (to, to_span)] = edge.ends;
        match [states[from], states[to]] {
            [None, Some(to)] => diagram.nodes[to].starts = true,
            [Some(from), None] => diagram.nodes[from].accepts |= !is_invisible(edge.look),
            [Some(from), Some(to)] if !is_invisible(edge.look) => {
                diagram.edges.push(Edge { ends: [(from, from_span), (to, to_span)], label, span: edge.span });
            }
            _ => {}
        }
    }
    if diagram.nodes.iter().all(|node| !node.starts) {
        for (&(_, look), state) in graph.nodes.iter().zip(states) {
            state
                .into_iter()
                .for_each(|state| diagram.nodes[state].starts = look.is_root || look.style.contains("initial"));
        }
    }
    draft.how_to_start = "draw an arrow to it from a node with `shape=point`";
    draft.how_to_accept = Some("an accepting state has `shape=doublecircle`, and colour alone is not read");
    diagram.read(draft)
}

fn is_invisible(look: Look<'_>) -> bool {
    look.style.contains("invis")
}

/// The nodes that are not states, but only the loose end of a start arrow or of an arrow that marks acceptance.
fn helpers(graph: &Graph<'_>, labels: &[String]) -> Vec<bool> {
    let len = graph.nodes.len();
    let (mut is_entered, mut is_left, mut has_symbols) = (vec![false; len], vec![false; len], vec![false; len]);
    for (edge, label) in graph.edges.iter().zip(labels) {
        let [from, to] = edge.ends.map(|end| end.0);
        (is_left[from], is_entered[to]) = (true, true);
        let is_mark =
            matches!(&*label.trim_blanks().to_lowercase(), "" | "start" | "init" | "initial" | "begin" | "entry");
        has_symbols[from] |= !is_mark;
        has_symbols[to] |= !is_mark;
    }
    let is_shapeless = |look: Look<'_>| matches!(&*look.shape.to_lowercase(), "point" | "none" | "plain" | "plaintext");
    // Some draw every state with no outline.
    let states_have_shape = !(0..len).any(|at| is_entered[at] && is_left[at] && is_shapeless(graph.nodes[at].1));
    let is_helper = |(at, &(id, look)): (usize, &(&Id, Look<'_>))| {
        let is_unlabelled =
            look.label.map_or(id.text.clone(), |label| shown(label, &id.text, false)).trim_blanks().is_empty();
        let is_called_start =
            matches!(id.text.to_lowercase().trim_matches(|c: char| !c.is_alphabetic()), "start" | "init");
        match (is_entered[at], is_left[at]) {
            (true, true) => false,
            (true, false) => {
                !has_symbols[at] && (look.shape == "point" || is_invisible(look) || is_shapeless(look) && is_unlabelled)
            }
            (false, false) => is_invisible(look) || is_shapeless(look) && states_have_shape,
            (false, true) => {
                let is_hidden = is_invisible(look) || is_shapeless(look) && (states_have_shape || !has_symbols[at]);
                is_hidden || !has_symbols[at] && !accepts(look) && (is_unlabelled || is_called_start)
            }
        }
    };
    graph.nodes.iter().enumerate().map(is_helper).collect()
}

fn accepts(look: Look<'_>) -> bool {
    match look.peripheries.parse::<u32>() {
        Ok(outlines) => outlines >= 2,
        Err(_) => look.shape.to_lowercase().starts_with("double") || look.style.contains("accepting"),
    }
}

fn node(id: &Id, look: Look<'_>, is_ours: bool) -> Node {
    let mut caption = look.label.map(|label| shown(label, &id.text, is_ours));
    if !is_ours {
        caption = caption.map(|text| text.split_blanks().collect::<Vec<_>>().join(" "));
    }
    let mut output = None;
    if look.shape.ends_with("record")
        && let Some((name, emitted)) = caption.as_ref().and_then(|fields| fields.split_once('|'))
    {
        let field = |text: &str| text.trim_matches(|c| is_blank(c) || "{}".contains(c)).to_owned();
        (output, caption) = (Some(field(emitted)), Some(field(name)));
    }
    Node { id: id.text.replace("\\\"", "\""), caption, output, span: id.span, starts: false, accepts: accepts(look) }
}

/// A label as Graphviz draws it. In our own exports `\l` only wraps a long line.
fn shown(label: &Id, node: &str, is_ours: bool) -> String {
    if label.is_html {
        return with_entities(&without_tags(&label.text), '&');
    }
    let (mut out, mut chars) = (String::new(), label.text.chars());
    while let Some(c) = chars.next() {
        match if c == '\\' { chars.next() } else { None } {
            None => out.push(c),
            Some('l') if is_ours => {}
            Some('l') if chars.as_str().starts_with("ambda") => out.push('l'),
            Some('n' | 'l' | 'r') => out.push('\n'),
            Some('N') if out.len() < MAX_DOT_NAMES_BYTES => out += node,
            Some('\r') => chars = chars.as_str().strip_prefix('\n').unwrap_or(chars.as_str()).chars(),
            Some('\n') => {}
            Some(escaped) => out.push(escaped),
        }
    }
    with_entities(&out, '&')
}
