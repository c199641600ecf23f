//! Mermaid's flowcharts, where an arrow from a blank node starts and `(((s)))` accepts.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{after_aside, apply_classes, from_header, is_gap, shown, style};
use crate::formats::import::diagram::{self, Diagram, Edge};
use crate::formats::import::draft::Draft;
use crate::formats::import::{Format, ImportError, Read, broken, label, unsupported};
use crate::signs::{Blanks, after_blanks, is_blank};
use crate::syntax::{Span, line_end};

pub const FORMAT: Format = Format { name: "Mermaid flowchart", recognises, read };

/// What opens a shape, with the longer ones first, and what may close it.
const SHAPES: [(&str, &[&str]); 13] = [
    ("(((", &[")))"]),
    ("((", &["))"]),
    ("([", &["])"]),
    ("(-", &["-)"]),
    ("(", &[")"]),
    ("[[", &["]]"]),
    ("[(", &[")]"]),
    ("[/", &["/]", "\\]"]),
    ("[\\", &["\\]", "/]"]),
    ("[", &["]"]),
    ("{{", &["}}"]),
    ("{", &["}"]),
    (">", &["]"]),
];
const DOUBLE_CIRCLES: [&str; 3] = ["(((", "dbl-circ", "double-circle"];
/// The shapes that have no outline or no room for a name.
const DOTS: [&str; 10] = [
    "text",
    "start",
    "sm-circ",
    "small-circle",
    "f-circ",
    "filled-circle",
    "junction",
    "stop",
    "fr-circ",
    "framed-circle",
];

/// The length of `graph LR` or the like. DOT's `graph` has a brace after it, and a state of ours an arrow.
fn header_len(text: &str) -> Option<usize> {
    let line = text.split(['\n', '\r', ';']).next()?;
    let words: Vec<&str> = line.split_blanks().take(3).collect();
    match words[..] {
        ["flowchart" | "flowchart-elk" | "graph", "LR" | "RL" | "TB" | "TD" | "BT" | ">" | "<" | "^" | "v"] => {
            Some(line.len())
        }
        ["flowchart" | "flowchart-elk" | "graph"] => {
            (!text[line.len()..].trim_blanks().starts_with('{')).then_some(line.len())
        }
        _ => None,
    }
}

fn recognises(text: &str) -> bool {
    header_len(from_header(text)).is_some()
}

struct Link {
    label: String,
    /// Whether it has a head at its start, and at its end.
    heads: [bool; 2],
    is_visible: bool,
}

struct Reader<'a, 'd> {
    draft: &'d mut Draft<'a>,
    rest: &'a str,
    diagram: Diagram,
    shapes: FxHashMap<usize, String>,
    /// The names of subgraphs and of links, which are no nodes.
    subgraphs: FxHashSet<&'a str>,
    links: FxHashSet<&'a str>,
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let (rest, header) = (draft.text, from_header(draft.text).len());
    let (shapes, subgraphs, links) = Default::default();
    let (mut reader, mut classes) =
        (Reader { draft, rest, diagram: Diagram::default(), shapes, subgraphs, links }, Vec::new());
    loop {
        let rest = reader.rest.trim_start_matches(is_gap);
        let statement = rest.split(['\n', '\r', ';']).next().unwrap_or(rest).trim_end_blanks();
        reader.draft.spend_on(4 + statement.len() / 4)?;
        reader.rest = &rest[statement.len()..];
        if rest.is_empty() {
            break;
        } else if let Some(after) = after_aside(reader.draft, &mut reader.diagram, rest, rest.len() > header) {
            reader.rest = after;
        } else if rest.len() == header || statement == "end" {
            reader.draft.understood(statement);
        } else if statement.split_blanks().next() == Some("subgraph") {
            reader.subgraphs.extend(statement["subgraph".len()..].split('[').next().map(str::trim_blanks));
            reader.draft.decoration(statement);
        } else if !style(reader.draft, &mut classes, statement) {
            reader.rest = rest;
            reader.chain()?;
            reader.draft.understood(&rest[..rest.len() - reader.rest.len()]);
        }
    }
    apply_classes(&mut reader.diagram, classes);
    reader.finish()
}

impl<'a> Reader<'a, '_> {
    fn expected(&self, what: &str) -> ImportError {
        broken(self.draft.span(&self.rest[..line_end(self.rest, 0)]), format!("expected {what}"))
    }

    fn take(&mut self, sign: &str) -> bool {
        after_blanks(self.rest).strip_prefix(sign).inspect(|rest| self.rest = rest).is_some()
    }

    /// `a & b --> c --> d`
    fn chain(&mut self) -> Read<()> {
        let mut sources = self.nodes()?;
        while let Some(Link { label, heads, is_visible }) = self.link()? {
            let targets = self.nodes()?;
            for (&from, &to) in sources.iter().flat_map(|from| targets.iter().map(move |to| (from, to))) {
                self.draft.spend_on(40 + label.len())?;
                let span = from.1.to(to.1);
                let directions = [[from, to], [to, from]]
                    .into_iter()
                    .take(usize::from(is_visible) + usize::from(heads == [true, true]));
                self.diagram.edges.extend(directions.map(|ends| Edge {
                    ends,
                    label: label.clone(),
                    is_headless: heads == [false, false],
                    span,
                }));
            }
            sources = targets;
        }
        match after_blanks(self.rest).chars().next() {
            None | Some('\n' | '\r' | ';') => Ok(()),
            _ if after_blanks(self.rest).starts_with("%%") => Ok(()),
            _ => Err(self.expected("a link such as `-->|a|`, or the end of the line")),
        }
    }

    fn nodes(&mut self) -> Read<Vec<(usize, Span)>> {
        let mut nodes = Vec::from_iter(self.node()?);
        while self.take("&") {
            nodes.extend(self.node()?);
        }
        Ok(nodes)
    }

    fn name(&mut self) -> &'a str {
        let text = after_blanks(self.rest);
        let ends_name = |&(at, c): &(usize, char)| match c {
            '-' => text[at + 1..].starts_with(['-', '.', '>']),
            '=' => text[at + 1..].starts_with('='),
            _ => is_gap(c) || "[](){}<>|&\"@:~,".contains(c),
        };
        let (name, rest) = text.split_at(text.char_indices().find(ends_name).map_or(text.len(), |(at, _)| at));
        self.rest = rest;
        name
    }

    /// A node with its shape, text and class. None if it turns out to be a link that is being styled.
    fn node(&mut self) -> Read<Option<(usize, Span)>> {
        let id = self.name();
        if id.is_empty() {
            return Err(self.expected("a node such as `p((p))`"));
        } else if self.links.contains(id) && self.take("@{") {
            return self.text_up_to(&["}"]).map(|_| None);
        }
        let node = self.diagram.node(self.draft, self.draft.name(id))?;
        if let Some((open, closers)) = SHAPES.into_iter().find(|shape| self.rest.starts_with(shape.0)) {
            self.rest = &self.rest[open.len()..];
            self.diagram.nodes[node].caption = Some(caption(self.text_up_to(closers)?));
            self.shapes.insert(node, open.to_owned());
        }
        loop {
            if self.take(":::") {
                let class = self.name();
                self.diagram.classify(node, class);
            } else if self.take("@{") {
                self.properties(node)?;
            } else {
                return Ok(Some((node, self.draft.span(id))));
            }
        }
    }

    /// `@{ shape: dbl-circ, label: "q" }`
    fn properties(&mut self, node: usize) -> Read<()> {
        let mut is_quoted = false;
        let pairs = self.text_up_to(&["}"])?.split(|c| {
            is_quoted ^= c == '"';
            !is_quoted && matches!(c, ',' | '\n')
        });
        for (key, value) in pairs.filter_map(|pair| pair.split_once(':')) {
            let value = label::unquoted(value.trim_blanks()).map_or_else(|| caption(value), |text| shown(&text));
            match key.trim_blanks() {
                "shape" => drop(self.shapes.insert(node, value)),
                "label" => self.diagram.nodes[node].caption = Some(value),
                _ => {}
            }
        }
        Ok(())
    }

    /// The text before the first closer that is outside quotes.
    fn text_up_to(&mut self, closers: &[&str]) -> Read<&'a str> {
        let (text, mut is_quoted) = (self.rest, false);
        for (at, c) in text.char_indices() {
            is_quoted ^= c == '"';
            if let Some(rest) = closers.iter().find_map(|closer| text[at..].strip_prefix(closer)).filter(|_| !is_quoted)
            {
                self.rest = rest;
                return Ok(&text[..at]);
            }
        }
        Err(self.expected(&format!("a closing `{}`", closers[0])))
    }

    /// `-->`, `-.->`, `==>`, `---` or `~~~`, with any text in the middle of it or between bars after it.
    fn link(&mut self) -> Read<Option<Link>> {
        let before = self.rest;
        match self.name() {
            name if !name.is_empty() && self.take("@") => drop(self.links.insert(name)),
            _ => self.rest = before,
        }
        let text = after_blanks(self.rest);
        let shaft = text.strip_prefix(['<', 'x', 'o']).unwrap_or(text);
        let Some(stroke) = ["--", "==", "-.", "~~~"].into_iter().find(|stroke| shaft.starts_with(stroke)) else {
            self.rest = before;
            return Ok(None);
        };
        self.rest = &shaft[stroke.len()..];
        let (mut label, is_dotted) = (String::new(), stroke == "-.");
        let goes_on: &[char] = match stroke {
            "--" => &['-', '>', 'x', 'o'],
            "==" => &['=', '>', 'x', 'o'],
            _ => &['.', '-'],
        };
        if stroke != "~~~" && !self.rest.starts_with(goes_on) {
            label = caption(self.text_up_to(&[if is_dotted { ".-" } else { stroke }])?.trim_end_matches(['.', '-']));
        }
        self.rest = self.rest.trim_start_matches(['-', '=', '.', '~']);
        let head = self.rest.strip_prefix(['>', 'x', 'o']).filter(|_| stroke != "~~~").inspect(|rest| self.rest = rest);
        if self.take("|") {
            label = caption(self.text_up_to(&["|"])?);
        }
        // A link's target may be on the next line.
        self.rest = self.rest.trim_start_blanks();
        Ok(Some(Link { label, heads: [shaft.len() < text.len(), head.is_some()], is_visible: stroke != "~~~" }))
    }

    fn finish(mut self) -> Read<()> {
        if let Some(node) = self.diagram.nodes.iter().find(|node| self.subgraphs.contains(&*node.id)) {
            return Err(unsupported(node.span, "a link to or from a subgraph is not read; draw one for each state"));
        }
        let (traffic, called_accepting) = (self.diagram.traffic(), self.diagram.called_accepting());
        for (at, (node, arrows)) in self.diagram.nodes.iter_mut().zip(traffic).enumerate() {
            let shape = self.shapes.get(&at).map_or("", String::as_str);
            node.marks.accepts |= DOUBLE_CIRCLES.contains(&shape);
            let name = node.caption.as_ref().unwrap_or(&node.id);
            let is_dot = name.trim_blanks().is_empty() || DOTS.contains(&shape);
            node.is_helper = match (arrows.is_entered, arrows.is_left) {
                (true, true) => false,
                (false, true) if node.marks.accepts || called_accepting.contains(&at) => false,
                (false, true) => {
                    !arrows.has_symbols
                        && (is_dot || diagram::is_called_start(name) || diagram::is_called_start(&node.id))
                }
                _ => is_dot && !arrows.has_symbols,
            };
        }
        // A node that is called the start, and has moves of its own, is the start itself.
        let named =
            self.diagram.nodes.iter().position(|node| {
                !node.is_helper && diagram::is_called_start(node.caption.as_ref().unwrap_or(&node.id))
            });
        let is_only_sign = self.diagram.called_start.is_empty();
        self.diagram.called_start.extend(named.filter(|_| is_only_sign));
        self.draft.how_to_start = "draw an arrow to it from a blank node, as in `start[ ] --> s`";
        self.draft.how_to_accept = Some(
            "an accepting state is drawn as `s(((s)))` or has a class such as `final`, and a style alone is not read",
        );
        self.diagram.read(self.draft)
    }
}

fn caption(written: &str) -> String {
    let written = written.trim_blanks();
    let inside = written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    shown(inside.unwrap_or(written).trim_matches(is_blank))
}
