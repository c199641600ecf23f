//! The statements that Mermaid's and PlantUML's state diagrams share, where `[*] --> s` starts and `s --> [*]` accepts.

use super::diagram::{Diagram, Edge, Node};
use super::draft::{Draft, Name};
use super::marks::Marks;
use super::{ImportError, Read, broken, label, unsupported};
use crate::alphabet::Alphabet;
use crate::signs::{Blanks, is_blank, is_blank_or_newline};
use crate::syntax::Span;
use crate::wording::excerpt;

pub struct StateDiagram<'a, 'd> {
    pub draft: &'d mut Draft<'a>,
    pub diagram: Diagram,
    /// A label or a caption as it is drawn.
    shown: fn(&str) -> String,
    /// The states whose descriptions say that they accept.
    called_accepting: Vec<(usize, &'a str)>,
}

/// What stands before and after the colon. Mermaid's `:::class` has colons of its own.
pub fn head_and_text(line: &str) -> (&str, Option<&str>) {
    let mut from = 0;
    while let Some(colon) = line[from..].find(':').map(|at| from + at) {
        if !line[colon..].starts_with(":::") {
            return (&line[..colon], Some(line[colon + 1..].trim_blanks()));
        }
        from = colon + 3;
    }
    (line, None)
}

/// The source, the shaft and the target of `a --> b`, `b <- a` or PlantUML's `a -up[#red]-> b`.
pub fn arrow(head: &str) -> Option<[&str; 3]> {
    if let Some((to, rest)) = head.split_once("<-") {
        let (shaft, from) = rest.rsplit_once('-').unwrap_or((&rest[..0], rest));
        return Some([from, shaft, to]);
    }
    let (before, to) = head.split_once("->")?;
    let is_direction = |word: &str| ["up", "down", "left", "right"].iter().any(|name| name.starts_with(word));
    let begins_shaft = |&at: &usize| {
        let word = before[at + 1..].split(['-', '[']).next().unwrap_or("");
        before[..at].ends_with(is_blank) || is_direction(word) && !before[at + 1 + word.len()..].starts_with("--")
    };
    let start = before.match_indices('-').map(|(at, _)| at).find(begins_shaft).unwrap_or(before.len());
    Some([before[..start].trim_end_matches('-'), &before[start..], to])
}

pub fn is_transition(line: &str) -> bool {
    arrow(head_and_text(line).0).is_some()
}

/// The first word of a line, in lower case.
pub fn keyword(line: &str) -> String {
    line.split(|c: char| is_blank_or_newline(c) || c == ':' || c == '{').next().unwrap_or(line).to_lowercase()
}

fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (first, rest) = text.split_once(is_blank)?;
    first.eq_ignore_ascii_case(word).then(|| rest.trim_blanks())
}

fn no_counterpart(span: Span, what: &str) -> ImportError {
    unsupported(span, format!("{what} have no counterpart in a finite automaton; draw plain states and arrows"))
}

impl<'a, 'd> StateDiagram<'a, 'd> {
    pub fn new(draft: &'d mut Draft<'a>, shown: fn(&str) -> String) -> StateDiagram<'a, 'd> {
        StateDiagram { draft, diagram: Diagram::default(), shown, called_accepting: Vec::new() }
    }

    pub fn finish(self) -> Read<()> {
        let StateDiagram { draft, diagram, called_accepting, .. } = self;
        let mut accepting = diagram.called_accepting();
        accepting.extend(
            diagram.edges.iter().filter(|edge| diagram.nodes[edge.ends[1].0].is_helper).map(|edge| edge.ends[0].0),
        );
        let is_drawn_so = |state: usize| diagram.nodes[state].marks.accepts || accepting.contains(&state);
        for (_, said) in called_accepting.into_iter().filter(|&(state, _)| !is_drawn_so(state)) {
            draft.warn(said, format!("`{}` only describes this state, which does not accept", excerpt(said)));
        }
        draft.how_to_start = "add an arrow such as `[*] --> s`";
        draft.how_to_accept = Some("an accepting state has an arrow such as `s --> [*]`");
        diagram.read(draft)
    }

    /// Keeps the lines of a note or the like, up to the one that `is_last`.
    pub fn block(
        &mut self,
        first: &str,
        lines: &mut impl Iterator<Item = &'a str>,
        is_last: impl Fn(&str) -> bool,
    ) -> Read<Vec<&'a str>> {
        let mut inside = Vec::new();
        for line in lines {
            if is_last(line) {
                self.draft.decoration(self.draft.span(first).to(self.draft.span(line)));
                return Ok(inside);
            }
            inside.push(line);
        }
        Err(broken(self.draft.span(first), "this is never closed"))
    }

    /// A note, which may go on to `end note`.
    pub fn note(&mut self, line: &'a str, lines: &mut impl Iterator<Item = &'a str>) -> Read<()> {
        let is_last = |line: &str| line.replace(is_blank, "").eq_ignore_ascii_case("endnote");
        let said = if line.contains([':', '"']) { vec![line] } else { self.block(line, lines, is_last)? };
        said.iter().for_each(|&line| self.draft.remark(line, line));
        let (head, text) = head_and_text(line);
        let about = head.split_blanks().last().and_then(|id| self.diagram.find(id));
        let said =
            text.or(said.first().copied()).filter(|said| Marks::of_words(said).is_some_and(|marks| marks.accepts));
        self.called_accepting.extend(about.zip(said));
        Ok(())
    }

    pub fn statement(&mut self, line: &'a str) -> Read<()> {
        let (span, (head, text)) = (self.draft.span(line), head_and_text(line));
        let declared = after_word(line, "state").filter(|rest| !rest.starts_with(['-', ':']));
        if declared.is_some() && line.ends_with('{') || matches!(line, "--" | "||") {
            return Err(no_counterpart(span, "nested and concurrent states"));
        }
        self.draft.understood(line);
        if let Some(declared) = declared {
            return self.declaration(declared);
        }
        let Some([from, shaft, to]) = arrow(head) else {
            let state = self.state(head)?;
            text.into_iter().for_each(|text| self.describe(state, text));
            return Ok(());
        };
        let label = (self.shown)(text.unwrap_or(""));
        let is_last = to.trim_blanks().starts_with("[*]");
        let only_marks = label.is_empty() || Marks::of_words(&label) == Some(Marks::ACCEPT) && label != "end";
        let source = match from.trim_blanks().starts_with("[*]") {
            true if is_last => return Err(broken(span, "this arrow has no state at either end")),
            true => self.helper(),
            false => self.state(from)?,
        };
        let target = match is_last {
            true if only_marks => self.helper(),
            true if Marks::of_words(&label) == Some(Marks::default()) && label.len() > 3 => return Ok(()),
            // A labelled arrow to `[*]` leads to an accepting state of its own.
            true => {
                if label::items(&label, &Alphabet::default()).iter().any(|item| item.word().is_some()) {
                    self.draft.warn(
                        span,
                        format!("this is read as a move on `{}` to an accepting state of its own", excerpt(&label)),
                    );
                }
                let end = self.diagram.node(self.draft, Name { text: "[*]", span: self.draft.span(to) })?;
                (self.diagram.nodes[end].id, self.diagram.nodes[end].marks) = ("end".to_owned(), Marks::ACCEPT);
                end
            }
            false => self.state(to)?,
        };
        if !shaft.contains("hidden") {
            let ends = [(source, from), (target, to)].map(|(node, name)| (node, self.draft.span(name.trim_blanks())));
            self.diagram.edges.push(Edge { ends, label, is_headless: false, span });
        }
        Ok(())
    }

    fn helper(&mut self) -> usize {
        self.diagram.nodes.push(Node { is_helper: true, ..Node::default() });
        self.diagram.nodes.len() - 1
    }

    fn describe(&mut self, state: usize, said: &'a str) {
        self.draft.remark(said, format!("{}: {said}", self.diagram.nodes[state].id));
        if Marks::of_words(said).unwrap_or(Marks::strip(said).0).accepts {
            self.called_accepting.push((state, said));
        }
    }

    /// `s`, `s : text`, `"caption" as s` or `s as "caption"`.
    fn declaration(&mut self, declared: &'a str) -> Read<()> {
        if ["<<fork", "<<join", "[[fork", "[[join", "<<history"].iter().any(|mark| declared.contains(mark)) {
            return Err(no_counterpart(self.draft.span(declared), "forks, joins and histories"));
        }
        let (mut caption, mut rest) = (None, declared);
        if let Some((quoted, after)) = declared.strip_prefix('"').and_then(|rest| rest.split_once('"'))
            && let Some(named) = after_word(after.trim_start_blanks(), "as")
        {
            (caption, rest) = (Some(quoted), named);
        }
        let (mut head, text) = head_and_text(rest);
        if let Some((id, after)) = head.split_once(is_blank)
            && let Some(alias) = after_word(after.trim_start_blanks(), "as")
        {
            (caption, head) = match alias.strip_prefix('"').and_then(|rest| rest.split_once('"')) {
                Some((quoted, after)) => {
                    let state = self.state(id)?;
                    self.decorate(state, after);
                    (Some(quoted), id)
                }
                None => (Some(id), alias),
            };
        }
        let state = self.state(head)?;
        if let Some(caption) = caption {
            self.diagram.nodes[state].caption = Some((self.shown)(caption.trim_blanks()));
        }
        text.into_iter().for_each(|text| self.describe(state, text));
        Ok(())
    }

    /// A name, and after it any class, stereotype or colour.
    pub fn state(&mut self, written: &'a str) -> Read<usize> {
        let written = written.trim_blanks().trim_end_matches(';');
        let ends = [":::", "<<", " #", "[["].into_iter().filter_map(|sign| written.find(sign));
        let (id, rest) = written.split_at(ends.min().unwrap_or(written.len()));
        let (id, span) = (id.trim_blanks(), self.draft.span(id.trim_blanks()));
        let is_quoted = id.len() > 2 && id.starts_with('"') && id.ends_with('"');
        if id.ends_with("[H]") || id.ends_with("[H*]") {
            return Err(no_counterpart(span, "forks, joins and histories"));
        } else if id.is_empty()
            || !is_quoted && id.contains(|c: char| is_blank(c) || "{}<>".contains(c))
            || rest.contains("->")
        {
            return Err(broken(span, "expected a state, or a transition such as `p --> q : a`"));
        }
        let state = self.diagram.node(self.draft, Name { text: id.trim_matches('"'), span })?;
        self.decorate(state, rest);
        Ok(state)
    }

    fn decorate(&mut self, state: usize, written: &str) {
        self.diagram.nodes[state].marks.starts |= written.contains("<<start>>");
        self.diagram.nodes[state].marks.accepts |= written.contains("<<end>>");
        for class in written.split([':', '<', '>']).map(str::trim_blanks) {
            self.diagram.classify(state, class);
        }
    }
}
