//! Mermaid's and PlantUML's state diagrams, where `[*] --> s` starts and `s --> [*]` accepts.

use rustc_hash::FxHashMap;

use super::decoration::{with_entities, without_tags};
use super::diagram::{Diagram, Edge, Node};
use super::draft::Draft;
use super::{Format, ImportError, Problem, Read, broken, lines};
use crate::automaton::State;
use crate::signs::{Blanks, is_blank, is_blank_or_newline};
use crate::syntax::Span;

pub const MERMAID: Format = Format { name: "Mermaid", recognises: is_mermaid, read };
pub const PLANTUML: Format = Format { name: "PlantUML", recognises: is_plantuml, read };

/// Lines that start with one of these say only how the diagram looks.
const STYLING: [&str; 16] = [
    "statediagram",
    "statediagram-v2",
    "@startuml",
    "direction",
    "classdef",
    "class",
    "style",
    "click",
    "hide",
    "scale",
    "skinparam",
    "left",
    "top",
    "!theme",
    "!pragma",
    "@enduml",
];
const TITLES: [&str; 5] = ["title", "caption", "acctitle", "accdescr", "note"];

fn is_mermaid(text: &str) -> bool {
    let mut lines = lines(text).filter(|line| !line.starts_with("%%")).peekable();
    if lines.next_if_eq(&"---").is_some() {
        lines.find(|&line| line == "---");
    }
    matches!(lines.next(), Some("stateDiagram" | "stateDiagram-v2"))
}

fn is_plantuml(text: &str) -> bool {
    lines(text).find(|line| !line.starts_with('\'')).is_some_and(|line| line.starts_with("@startuml"))
}

struct Reader<'a, 'd> {
    draft: &'d mut Draft<'a>,
    diagram: Diagram,
    states: FxHashMap<&'a str, State>,
    is_mermaid: bool,
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let mut lines = lines(draft.text);
    let is_mermaid = is_mermaid(draft.text);
    let mut reader = Reader { draft, diagram: Diagram::default(), states: FxHashMap::default(), is_mermaid };
    let last_start =
        lines.clone().filter(|line| line.starts_with("@startuml")).last().map(|line| reader.draft.span(line));
    while let Some(line) = lines.next() {
        reader.draft.spend_on(4)?;
        let keyword = line.split(|c: char| is_blank_or_newline(c) || c == ':').next().unwrap_or(line).to_lowercase();
        let is_transition = arrow(head_and_text(line).0).is_some();
        if let Some(comment) = line.strip_prefix(if is_mermaid { "%%" } else { "'" }) {
            let (text, span) =
                (if is_mermaid { with_entities(comment, '#') } else { comment.to_owned() }, reader.draft.span(line));
            reader.diagram.comment(reader.draft, &text, span);
        } else if let Some(is_last) = block_end(line, &keyword)
            && !is_transition
        {
            let inside: Vec<&str> = lines.by_ref().take_while(|line| !is_last(line)).collect();
            if keyword != "skinparam" && line != "<style>" {
                reader.draft.remarks.extend(inside.into_iter().map(str::to_owned));
            }
        } else if !is_transition && TITLES.contains(&&*keyword) {
            reader.draft.remarks.push(line.to_owned());
        } else if keyword == "@enduml" && last_start > Some(reader.draft.span(line)) {
            return Err(broken(reader.draft.span(line), "another diagram follows this one; keep one in a file"));
        } else if is_transition || !STYLING.contains(&&*keyword) {
            reader.statement(line)?;
        }
    }
    let Reader { draft, diagram, .. } = reader;
    draft.how_to_start = "add an arrow such as `[*] --> s`";
    draft.how_to_accept = Some("an accepting state has an arrow such as `s --> [*]`");
    diagram.read(draft)
}

/// If the line opens a note or other text of several lines, the test for its last.
fn block_end(line: &str, keyword: &str) -> Option<fn(&str) -> bool> {
    match keyword {
        "---" => Some(|line| line == "---"),
        "note" if !line.contains([':', '"']) => {
            Some(|line| line.replace(is_blank_or_newline, "").eq_ignore_ascii_case("endnote"))
        }
        "legend" => Some(|line| line.replace(is_blank, "") == "endlegend"),
        "<style>" => Some(|line| line == "</style>"),
        "/'" if !line.ends_with("'/") || line == "/'" => Some(|line| line.ends_with("'/")),
        "skinparam" | "accdescr" if line.ends_with('{') => Some(|line| line.ends_with('}')),
        _ => None,
    }
}

/// What stands before and after the colon. Mermaid's `:::class` has colons of its own.
fn head_and_text(line: &str) -> (&str, Option<&str>) {
    let mut from = 0;
    while let Some(colon) = line[from..].find(':').map(|at| from + at) {
        if !line[colon..].starts_with(":::") {
            return (&line[..colon], Some(line[colon + 1..].trim_blanks()));
        }
        from = colon + 3;
    }
    (line, None)
}

/// The source and target of `a --> b`, `b <- a` or PlantUML's `a -up[#red]-> b`.
fn arrow(head: &str) -> Option<[&str; 2]> {
    if let Some((to, from)) = head.split_once("<-") {
        return Some([from.rsplit('-').next()?, to]);
    }
    let (before, to) = head.split_once("->")?;
    let shaft = before.find("--").or(dash_after_blank(before)).or(before
        .find('-')
        .filter(|&at| before[at..].starts_with("-[") || ["-up", "-down", "-left", "-right"].contains(&&before[at..])));
    Some([before[..shaft.unwrap_or(before.len())].trim_end_matches('-'), to])
}

fn dash_after_blank(text: &str) -> Option<usize> {
    text.match_indices('-').map(|(at, _)| at).find(|&at| text[..at].ends_with(is_blank))
}

/// A Mermaid label without the comment or the semicolon that ends its line.
fn without_line_end(label: &str) -> &str {
    let comment = label.match_indices("%%").find(|&(at, _)| label[..at].ends_with(is_blank));
    let label = comment.map_or(label, |(at, _)| &label[..at]).trim_end_blanks();
    let Some(rest) = label.strip_suffix(';') else { return label };
    let ends_entity = rest.rsplit_once(['#', '&']).is_some_and(|(_, name)| name.chars().all(char::is_alphanumeric));
    if ends_entity || rest.is_empty() || rest.trim_end_blanks().ends_with([',', '|', '/']) {
        label
    } else {
        rest.trim_end_blanks()
    }
}

fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    Some(text.strip_prefix(word)?.strip_prefix(is_blank_or_newline)?.trim_blanks())
}

fn unsupported(span: Span, what: &str) -> ImportError {
    let message = format!("{what} have no counterpart in a finite automaton; draw plain states and arrows");
    ImportError { problem: Problem::Unsupported, span, message }
}

impl<'a> Reader<'a, '_> {
    fn statement(&mut self, line: &'a str) -> Read<()> {
        let (span, (head, text)) = (self.draft.span(line), head_and_text(line));
        let declared = after_word(line, "state").filter(|rest| !rest.starts_with('-'));
        if declared.is_some() && line.ends_with('{') || matches!(line, "--" | "||") {
            return Err(unsupported(span, "nested and concurrent states"));
        }
        if let Some(declared) = declared {
            return self.declaration(declared);
        }
        let Some([from, to]) = arrow(head).map(|ends| ends.map(|end| end.trim_blanks().trim_end_matches(';'))) else {
            let state = self.state(head.trim_end_matches(';'))?;
            self.draft.remarks.extend(text.map(|text| format!("{}: {text}", self.diagram.nodes[state].id)));
            return Ok(());
        };
        let text = text.unwrap_or("");
        let label = self.shown(if self.is_mermaid { without_line_end(text) } else { text });
        match [from, to].map(|end| end.starts_with("[*]")) {
            [true, true] => return Err(broken(span, "this arrow has no state at either end")),
            [true, false] => {
                let state = self.state(to)?;
                self.diagram.nodes[state].starts = true;
                if !matches!(&*label.to_lowercase(), "" | "start") {
                    self.draft.warn(span, "this arrow only marks the start, so its label is not read".to_owned());
                }
            }
            [false, true] if matches!(&*label.to_lowercase(), "" | "accept" | "final") => {
                let state = self.state(from)?;
                self.diagram.nodes[state].accepts = true;
            }
            // A labelled arrow to `[*]` leads to an accepting state of its own.
            [_, is_last] => {
                let ends = [(self.state(from)?, self.draft.span(from)), (self.state(to)?, self.draft.span(to))];
                self.diagram.nodes[ends[1].0].accepts |= is_last;
                self.diagram.edges.push(Edge { ends, label, span });
            }
        }
        Ok(())
    }

    /// `s`, `s : text`, `"caption" as s` or `s as "caption"`.
    fn declaration(&mut self, declared: &'a str) -> Read<()> {
        if ["<<fork", "<<join", "[[fork", "[[join", "<<history"].iter().any(|mark| declared.contains(mark)) {
            return Err(unsupported(self.draft.span(declared), "forks, joins and histories"));
        }
        let mut pieces = declared.splitn(3, '"');
        let [before, caption, after] = [(); 3].map(|()| pieces.next());
        let rest = after.and_then(|after| after_word(after.trim_start_blanks(), "as")).or(before).unwrap_or(declared);
        let (head, text) = head_and_text(rest);
        let state = self.state(head.split_blanks().next().unwrap_or(head))?;
        if let Some(caption) = caption
            && (text.is_none() || before == Some(""))
        {
            self.diagram.nodes[state].caption = Some(self.shown(caption.trim_blanks()));
        }
        self.diagram.nodes[state].starts |= head.contains("<<start>>");
        self.diagram.nodes[state].accepts |= head.contains("<<end>>");
        self.draft.remarks.extend(text.map(|_| declared.to_owned()));
        Ok(())
    }

    fn state(&mut self, written: &'a str) -> Read<State> {
        let id = written.split(":::").next().unwrap_or(written).trim_blanks();
        let span = self.draft.span(id);
        let is_quoted = id.len() > 2 && id.starts_with('"') && id.ends_with('"');
        if id.is_empty()
            || !is_quoted && id.contains(|c: char| is_blank_or_newline(c) || "{}<>".contains(c))
            || id.ends_with("[H]")
        {
            return Err(broken(span, "expected a state, or a transition such as `p --> q : a`"));
        }
        self.draft.spend()?;
        Ok(*self.states.entry(id).or_insert_with(|| {
            let id = if id == "[*]" { "end" } else { id.trim_matches('"') };
            self.diagram.nodes.push(Node { id: id.to_owned(), span, ..Node::default() });
            self.diagram.nodes.len() - 1
        }))
    }

    fn shown(&self, text: &str) -> String {
        let text = if text.contains("<br") || text.contains("<sub>") { without_tags(text) } else { text.to_owned() };
        match self.is_mermaid {
            true => with_entities(&text.replace("&#", "#"), '#'),
            false if text == "\\n" => text,
            false => with_entities(&text.replace("\\n", "\n"), '&'),
        }
    }
}
