//! One TikZ command, which draws nodes, and lines between them.

use super::syntax::{Options, Token, unbraced};
use super::{Reader, refuse};
use crate::automaton::Kind;
use crate::formats::import::diagram::{Edge, Node};
use crate::formats::import::draft::Name;
use crate::formats::import::marks::Marks;
use crate::formats::import::markup::{Dialect, plain};
use crate::formats::import::{Read, broken, lines};
use crate::signs::Blanks;
use crate::syntax::Span;
use crate::wording::excerpt;

type Tokens<'a, 't> = &'t [(Token<'a>, &'a str)];
/// A node's position, and where it is named.
type End = (usize, Span);

/// An `edge`, a `to` or a `--`.
struct Line<'a> {
    from: End,
    to: Option<End>,
    /// After an `edge` the path stays where it was.
    is_edge: bool,
    options: Options<'a>,
    labels: Vec<&'a str>,
    span: Span,
}

/// Whether an option such as `->` or `latex-` puts a head at the start, and at the end.
fn heads(key: &str) -> Option<[bool; 2]> {
    let (start, end) = key.split_once('-').filter(|_| !key.starts_with('"') && !key.contains(' '))?;
    Some([start, end].map(|tip| !tip.is_empty() && tip != "|"))
}

fn marks(options: &Options<'_>) -> Marks {
    let is_placed = |key: &str, mark: &str| {
        let place = key.strip_prefix(mark).map(str::trim_blanks);
        place
            .is_some_and(|place| matches!(place, "" | "left" | "right" | "above" | "below") || place.starts_with("by "))
    };
    let accepts = |&(key, value): &(&str, Option<&str>)| {
        is_placed(key, "accepting") || key == "double" && value != Some("none") || key == "double distance"
    };
    Marks { starts: options.iter().any(|(key, _)| is_placed(key, "initial")), accepts: options.iter().any(accepts) }
}

impl<'a> Reader<'a, '_> {
    pub(super) fn path(&mut self, tokens: Tokens<'a, '_>) -> Read<()> {
        let (mut rest, mut here, mut options, mut lines) =
            (tokens, None::<End>, Options::new(), Vec::<Line<'a>>::new());
        while let [(token, written), after @ ..] = rest {
            let span = self.draft.span(written);
            rest = after;
            let open = lines.last_mut().filter(|line| line.to.is_none());
            match (*token, open) {
                (Token::Command("path" | "draw") | Token::Word("+" | "++"), _) => {}
                (Token::Options(list), Some(line)) => line.options.extend(self.styles.expand(self.draft, list)?),
                (Token::Options(list), None) => options.extend(self.styles.expand(self.draft, list)?),
                (Token::Word(word @ ("edge" | "to" | "--" | "-|" | "|-" | "..")), None) if let Some(from) = here => {
                    if word == ".." {
                        let controls =
                            rest.iter().position(|token| token.0 == Token::Word("..")).map_or(0, |at| at + 1);
                        rest = &rest[controls..];
                    }
                    let span = if lines.last().is_some_and(|line| line.from == from) { span } else { from.1 };
                    lines.push(Line {
                        from,
                        to: None,
                        is_edge: word == "edge",
                        options: Vec::new(),
                        labels: Vec::new(),
                        span,
                    });
                }
                (Token::Coordinate(name), open) => {
                    let end = match (name, here) {
                        ("", Some((node, _))) => (node, span),
                        _ => (self.place(name)?, self.draft.span(name)),
                    };
                    let stays = open.as_ref().is_some_and(|line| line.is_edge);
                    open.into_iter().for_each(|line| (line.to, line.span) = (Some(end), line.span.to(span)));
                    here = if stays { here } else { Some(end) };
                }
                (Token::Command("node" | "coordinate") | Token::Word("node" | "coordinate"), _) => {
                    let (name, own, text) = self.node_parts(&mut rest, written.ends_with("node"), span)?;
                    let is_state = own
                        .iter()
                        .any(|(key, _)| matches!(*key, "state" | "state with output" | "state without output"))
                        || own.iter().any(|(key, _)| matches!(*key, "initial" | "accepting"));
                    // After its target, a node still labels a line that the path has moved along.
                    let labelled = lines
                        .last_mut()
                        .filter(|line| !is_state && (line.to.is_none() || !line.is_edge && line.to == here));
                    match labelled {
                        Some(line) => line.labels.push(text),
                        None => {
                            here = Some(self.define(name.unwrap_or(written), name.is_some(), &own, text, is_state)?)
                        }
                    }
                }
                _ => return Err(refuse(span, &format!("this TikZ picture uses `{}` here", excerpt(written)))),
            }
        }
        self.add_lines(lines, &options)
    }

    /// A node's name, options and text, which it may have in any order with `at (…)`.
    fn node_parts(
        &mut self,
        rest: &mut Tokens<'a, '_>,
        has_text: bool,
        span: Span,
    ) -> Read<(Option<&'a str>, Options<'a>, &'a str)> {
        let (mut name, mut options) = (None, Vec::new());
        loop {
            match **rest {
                [(Token::Word("at"), _), (Token::Coordinate(_), _), ..] => *rest = &rest[1..],
                [(Token::Options(list), _), ..] => options.extend(self.styles.expand(self.draft, list)?),
                [(Token::Coordinate(written), _), ..] if has_text || name.is_none() => name = Some(written),
                [(Token::Group(text), _), ..] if has_text => {
                    *rest = &rest[1..];
                    let named = options.iter().find(|option| option.0 == "name").and_then(|option| option.1);
                    return Ok((name.or(named), options, text));
                }
                _ if has_text => return Err(broken(span, "expected this node's text, in braces")),
                _ => return Ok((name, options, "")),
            }
            *rest = &rest[1..];
        }
    }

    fn define(&mut self, id: &'a str, is_named: bool, own: &Options<'a>, text: &'a str, is_state: bool) -> Read<End> {
        let mut options =
            self.styles.expand(self.draft, if is_state { "every node, every state" } else { "every node" })?;
        options.extend(own);
        let is_state = is_state || options.iter().any(|option| option.0 == "state");
        let span = self.draft.span(id);
        if is_named && self.diagram.find(id).is_some_and(|earlier| is_state || !self.diagram.nodes[earlier].is_helper) {
            return Err(broken(span, format!("two nodes are called `{}`", excerpt(id))));
        }
        let node =
            if is_named { self.diagram.node(self.draft, Name { text: id, span })? } else { self.add_point(span) };
        let (name, output) = self.caption(text);
        self.diagram.nodes[node] =
            Node { id: id.to_owned(), caption: Some(name), output, span, marks: marks(&options), is_helper: !is_state };
        if !is_state && !text.trim_blanks().is_empty() {
            self.draft.remark(text, self.shown(text, false));
        }
        for &(key, _) in own.iter().filter(|&&(key, value)| {
            value.is_none() && !self.styles.is_defined(key) && !marks(&vec![(key, None)]).any()
        }) {
            if is_state && Marks::of_words(key).is_some_and(Marks::any) {
                self.draft.warn(
                    span,
                    format!("the style `{}` is not defined in this file, and is taken at its word", excerpt(key)),
                );
                self.diagram.classify(node, key);
            }
        }
        Ok((node, span))
    }

    /// A state's name, and its output if it has one below it or, in our own pictures, after a slash.
    fn caption(&self, text: &str) -> (String, Option<String>) {
        let mut depth = 0;
        let is_slash = |c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            c == '/' && depth == 0 && self.diagram.kind == Some(Kind::Moore)
        };
        // A set's braces are escaped, but they pair up too, unless they are a part of some other name.
        let outside: String = text.replace("\\{", "  ").replace("\\}", "  ");
        let ours = outside.find(is_slash).map(|slash| (&text[..slash], &text[slash + 1..]));
        match text.split_once("\\nodepart{lower}").or(ours) {
            Some((name, output)) => (self.shown(name, false), Some(self.shown(output, true))),
            None => (self.shown(text, false), None),
        }
    }

    fn shown(&self, text: &str, has_quotes: bool) -> String {
        let is_ours = self.draft.is_explicit;
        let shown = plain(text, Dialect { is_latex: true, is_ours, has_quotes: has_quotes && is_ours }).text;
        if is_ours { shown } else { lines(&shown).collect::<Vec<_>>().join("\n") }
    }

    /// The node at a coordinate: `q`, `q.west`, or a point that is no node.
    fn place(&mut self, written: &'a str) -> Read<usize> {
        let span = self.draft.span(written);
        let name = written.rsplit(']').next().unwrap_or(written).trim_blanks();
        if let Some(node) = self.diagram.find(name).or_else(|| self.diagram.find(name.split_once('.')?.0)) {
            return Ok(node);
        } else if !written.contains([',', ':', '$', '|']) {
            return Err(broken(span, format!("no node above is called `{}`", excerpt(written))));
        }
        Ok(self.add_point(span))
    }

    fn add_point(&mut self, span: Span) -> usize {
        self.diagram.nodes.push(Node { span, is_helper: true, ..Node::default() });
        self.diagram.nodes.len() - 1
    }

    fn add_lines(&mut self, lines: Vec<Line<'a>>, path: &Options<'a>) -> Read<()> {
        let mut joined: Vec<Line<'a>> = Vec::new();
        for line in lines {
            match joined.last_mut() {
                // A line may turn a corner at a point.
                Some(last)
                    if !last.is_edge && last.to == Some(line.from) && self.diagram.nodes[line.from.0].is_helper =>
                {
                    (last.to, last.span) = (line.to, last.span.to(line.span));
                    last.labels.extend(line.labels);
                }
                _ => joined.push(line),
            }
        }
        for mut line in joined {
            let to = line.to.ok_or_else(|| broken(line.span, "expected where this line ends, as in `(q)`"))?;
            let every = self.styles.expand(self.draft, if line.is_edge { "every edge" } else { "every to" })?;
            let options: Vec<_> = self.scopes.iter().flatten().chain(path).chain(&every).chain(&line.options).collect();
            self.draft.spend_on(40 + options.len())?;
            let quoted =
                line.options.iter().filter_map(|(key, _)| Some(unbraced(key.strip_prefix('"')?.rsplit_once('"')?.0)));
            line.labels.extend(quoted);
            let label = line
                .labels
                .iter()
                .map(|text| self.shown(text, true))
                .filter(|text| !text.is_empty())
                .collect::<Vec<_>>()
                .join("\n");
            // The heads are often set for the whole document, outside this file.
            let heads = options
                .iter()
                .rev()
                .find_map(|&&(key, value)| heads(if key == "arrows" { value? } else { key }))
                .unwrap_or([false, true]);
            let is_hidden =
                options.iter().any(|option| matches!(option, ("draw", Some("none")) | ("opacity", Some("0"))));
            if is_hidden && label.is_empty() {
                continue;
            }
            let is_headless = heads == [false, false] || is_hidden;
            let directions = [(heads[1] || !heads[0], [line.from, to]), (heads[0], [to, line.from])];
            for (_, ends) in directions.into_iter().filter(|direction| direction.0) {
                self.diagram.edges.push(Edge { ends, label: label.clone(), is_headless, span: line.span });
            }
        }
        Ok(())
    }
}
