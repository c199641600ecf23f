//! What both JFLAP schemas need from XML.

use kurbo::Point;
use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::draft::{Draft, Name};
use super::{ImportError, Read, broken, not_finite};
use crate::alphabet::spelling;
use crate::automaton::{Names, State};
use crate::limits::{Limit, MAX_DRAWN_STATES, MAX_IMPORT_DEPTH};
use crate::picture::Layout;
use crate::signs::Blanks;
use crate::syntax::{Lines, Span, line_end};
use crate::wording::excerpt;

/// The text after the name of the root element, if that is JFLAP's.
pub fn after_root(text: &str) -> Option<&str> {
    let text = text.trim_start_blanks();
    text.starts_with('<').then(|| text.split_once("<structure"))?.map(|pair| pair.1)
}

pub fn parse(text: &str) -> Read<Document<'_>> {
    if is_too_deep(text) {
        return Err(Limit::NESTING.into());
    }
    Document::parse(text).map_err(|error| {
        let start = match error {
            roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => None,
            _ => Lines::new(text).start(error.pos().row as usize - 1),
        };
        let span =
            start.map_or(Span::at(text.trim_end_blanks().len()), |start| Span::new(start, line_end(text, start)));
        broken(
            span,
            format!("this JFLAP file is not well-formed XML: {}", crate::wording::clipped(&error.to_string(), 200)),
        )
    })
}

/// roxmltree recurses on nesting, so the depth is measured first.
fn is_too_deep(mut rest: &str) -> bool {
    let mut depth = 0usize;
    while let Some((_, tag)) = rest.split_once('<')
        && depth <= MAX_IMPORT_DEPTH
    {
        let skipped = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>"), ("/", ">")];
        if let Some((inner, close)) = skipped.iter().find_map(|(open, close)| Some((tag.strip_prefix(open)?, close))) {
            depth = depth.saturating_sub(usize::from(tag.starts_with('/')));
            rest = inner.split_once(close).map_or("", |pair| pair.1);
            continue;
        }
        let mut quote = None;
        let end = tag.find(|c| {
            quote = if quote == Some(c) { None } else { quote.or(Some(c).filter(|c| matches!(c, '"' | '\''))) };
            c == '>' && quote.is_none()
        });
        let (inside, after) = tag.split_at(end.unwrap_or(tag.len()));
        depth += usize::from(!inside.ends_with('/'));
        rest = after;
    }
    depth > MAX_IMPORT_DEPTH
}

pub fn span(node: Node<'_, '_>) -> Span {
    Span::new(node.range().start, node.range().end)
}

pub fn child<'a, 'b>(node: Node<'a, 'b>, tag: &str) -> Option<Node<'a, 'b>> {
    node.children().find(|child| child.has_tag_name(tag))
}

/// The text of a child element, which is empty if there is none.
pub fn field<'a>(node: Node<'a, '_>, tag: &str) -> Name<'a> {
    let child = child(node, tag);
    Name { text: child.and_then(|child| child.text()).unwrap_or(""), span: span(child.unwrap_or(node)) }
}

/// Takes each state's place from the `x` and `y` in its element. A state without them is placed for it.
pub fn place_states<'a, 'b: 'a>(draft: &mut Draft<'_>, points: impl Iterator<Item = (State, Node<'a, 'b>)>) {
    if draft.machine.len() > MAX_DRAWN_STATES {
        return;
    }
    let coordinate = |node, tag| field(node, tag).text.trim_blanks().parse::<f64>().ok();
    let mut centres = vec![None; draft.machine.len()];
    for (state, node) in points {
        centres[state] = coordinate(node, "x").zip(coordinate(node, "y")).map(Point::from);
    }
    let named = draft.machine.states.iter().zip(centres).filter_map(|(name, centre)| Some((name.clone(), centre?)));
    draft.layout = Layout::of_pixels(named);
}

/// Keeps the notes, and accounts for each element as known or not.
pub fn account_for(draft: &mut Draft<'_>, document: &Document<'_>, is_known: fn(Node<'_, '_>) -> bool) {
    let mut reached = 0;
    for node in document.descendants().filter(Node::is_element) {
        if node.range().start < reached {
            continue;
        } else if !is_known(node) {
            draft.understood(Span::new(reached, node.range().start));
            let message = format!(
                "`<{}>` is not understood here, so it is left out of the machine",
                excerpt(node.tag_name().name())
            );
            draft.warn(span(node), message);
            reached = node.range().end;
        } else if let Some(text) = node.text().filter(|_| is_note(node)) {
            let state = node.parent().and_then(|parent| parent.attribute("name"));
            draft.remark(span(node), state.map_or(text.to_owned(), |state| format!("{state}: {text}")));
        }
    }
    draft.understood(Span::new(reached, draft.text.len()));
}

fn is_note(node: Node<'_, '_>) -> bool {
    let is_in_note = node.parent().is_some_and(|parent| parent.has_tag_name("note"));
    node.has_tag_name("text") || node.has_tag_name("label") || node.has_tag_name("value") && is_in_note
}

/// Whether an element before it has the same name. Only the first is read.
pub fn is_repeated(node: Node<'_, '_>) -> bool {
    node.prev_siblings().skip(1).any(|earlier| earlier.tag_name() == node.tag_name())
}

pub fn refuse(kind: Name<'_>) -> ImportError {
    let what = match kind.text {
        "" => return broken(kind.span, "this JFLAP file does not say what type of machine it holds"),
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" | "block_tm" => "a Turing machine",
        "grammar" => "a grammar",
        "lsystem" => "an L-system",
        other => &format!("a JFLAP file of type `{}`", excerpt(other)),
    };
    not_finite(kind.span, what)
}

/// JFLAP's names may repeat or be absent, so its states are known by their ids.
pub struct Ids<'a>(FxHashMap<&'a str, State>);

impl<'a> Ids<'a> {
    /// Takes each state's id and name.
    pub fn declare(draft: &mut Draft<'_>, states: &[(&'a str, Name<'_>)]) -> Read<Ids<'a>> {
        let written: Vec<String> = states.iter().map(|(_, name)| spelling::composed(name.text).into_owned()).collect();
        let (mut names, mut seen) = (Names::avoiding(&written), rustc_hash::FxHashSet::default());
        let mut ids = FxHashMap::default();
        for (&(id, Name { span, .. }), written) in states.iter().zip(&written) {
            let name = match written {
                _ if written.is_empty() => names.fresh(&spelling::composed(&format!("q{}", id.trim_blanks()))),
                _ if seen.insert(written) => written.clone(),
                _ => {
                    let fresh = names.fresh(written);
                    draft.warn(
                        span,
                        format!("two states are called `{}`; this one becomes `{}`", excerpt(written), excerpt(&fresh)),
                    );
                    fresh
                }
            };
            if ids.insert(id.trim_blanks(), draft.declare_state(Name { text: &name, span })?).is_some() {
                return Err(broken(span, format!("two states have the id `{}`", excerpt(id))));
            }
        }
        Ok(Ids(ids))
    }

    pub fn find(&self, id: &str) -> Option<State> {
        self.0.get(id.trim_blanks()).copied()
    }

    pub fn state(&self, draft: &mut Draft<'_>, id: Name<'_>) -> Read<State> {
        let state = self.find(id.text);
        let state = state.ok_or_else(|| broken(id.span, format!("no state has the id `{}`", excerpt(id.text))))?;
        draft.mention(id.span, state);
        Ok(state)
    }
}
