//! The YAML form of Doty's simulator. It is read from events, so that `0` and `00` stay different names.

use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Parser, ScalarStyle};

use super::doty_classic::{has_sign, refuse_others};
use super::draft::{Draft, Name};
use super::{Format, Read, broken, lines};
use crate::limits::{Limit, MAX_IMPORT_DEPTH, MAX_LINE_TOKENS};
use crate::syntax::Span;
use crate::wording::{clipped, excerpt};

pub const FORMAT: Format = Format { name: "Doty (YAML)", recognises: |text| has_sign(text, ':'), read };

#[derive(PartialEq)]
enum Shape {
    Nothing,
    Scalar(String),
    List,
    Map,
}

/// Children are positions in one list, so that an alias costs nothing. A map's keys and values alternate.
struct Value {
    shape: Shape,
    span: Span,
    children: Vec<usize>,
}

struct Tree(Vec<Value>);

impl Tree {
    fn parse(whole: &str) -> Read<Tree> {
        let text = whole.trim_start_matches('\u{feff}');
        // The parser counts characters.
        let offsets: Vec<u32> = text.char_indices().map(|(at, _)| (at + whole.len() - text.len()) as u32).collect();
        let offset = |index: usize| offsets.get(index).map_or(whole.len(), |&at| at as usize);
        let mut values = vec![Value { shape: Shape::List, span: Span::default(), children: Vec::new() }];
        let (mut open, mut anchors) = (vec![0], FxHashMap::default());
        for event in Parser::new_from_str(text) {
            let (event, place) = event.map_err(|error| {
                broken(
                    Span::at(offset(error.marker().index())),
                    format!("this is not valid YAML: {}", clipped(error.info(), 200)),
                )
            })?;
            let span = Span::new(offset(place.start.index()), offset(place.end.index().max(place.start.index())));
            let parent = open.last().copied().unwrap_or(0);
            let (shape, anchor) = match event {
                Event::Scalar(text, ScalarStyle::Plain, anchor, _)
                    if text.is_empty() || text == "~" && span.of(whole) != "~" =>
                {
                    (Shape::Nothing, anchor)
                }
                Event::Scalar(text, _, anchor, _) => (Shape::Scalar(text.into_owned()), anchor),
                Event::SequenceStart(anchor, _) => (Shape::List, anchor),
                Event::MappingStart(anchor, _) => (Shape::Map, anchor),
                Event::Alias(anchor) => {
                    values[parent].children.push(anchors.get(&anchor).copied().unwrap_or(0));
                    continue;
                }
                other => {
                    open.pop_if(|_| matches!(other, Event::SequenceEnd | Event::MappingEnd));
                    continue;
                }
            };
            let position = values.len();
            open.extend(matches!(shape, Shape::List | Shape::Map).then_some(position));
            anchors.insert(anchor, position);
            values[parent].children.push(position);
            values.push(Value { shape, span, children: Vec::new() });
            if open.len() > MAX_IMPORT_DEPTH || values.len() > MAX_LINE_TOKENS {
                return Err(if open.len() > MAX_IMPORT_DEPTH { Limit::NESTING } else { Limit::LINE_TOKENS }.into());
            }
        }
        Ok(Tree(values))
    }

    fn name(&self, at: usize) -> Read<Name<'_>> {
        match &self.0[at] {
            Value { shape: Shape::Scalar(text), span, .. } => Ok(Name { text, span: *span }),
            other => Err(broken(other.span, "expected a name")),
        }
    }

    /// One name, or a list of them.
    fn names(&self, at: usize) -> Read<Vec<Name<'_>>> {
        match self.0[at].shape {
            Shape::Nothing | Shape::List => self.0[at].children.iter().map(|&child| self.name(child)).collect(),
            _ => Ok(vec![self.name(at)?]),
        }
    }

    fn entries(&self, at: usize) -> Read<Vec<(Name<'_>, usize)>> {
        match self.0[at].shape {
            Shape::Nothing | Shape::Map => {
                self.0[at].children.chunks_exact(2).map(|pair| Ok((self.name(pair[0])?, pair[1]))).collect()
            }
            _ => Err(broken(self.0[at].span, "expected lines of the form `key: value`")),
        }
    }
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    refuse_others(draft)?;
    lines(draft.text).filter(|line| line.starts_with('#')).for_each(|line| draft.comment(line));
    let tree = Tree::parse(draft.text)?;
    // Whatever is in the first document is read or refused below.
    let second = tree.0[0].children.get(1).map(|&at| &tree.0[at]).filter(|second| second.shape != Shape::Nothing);
    draft.understood(Span::new(0, second.map_or(draft.text.len(), |second| second.span.start())));
    let mut sections = tree.entries(tree.0[0].children.first().copied().unwrap_or(0))?;
    sections.sort_by_key(|(key, _)| !["states", "input_alphabet"].contains(&key.text));
    for (key, value) in sections {
        match key.text {
            "states" => tree.names(value)?.into_iter().try_for_each(|name| draft.declare_state(name).map(drop))?,
            "input_alphabet" => tree.names(value)?.into_iter().try_for_each(|name| draft.declare_symbol(name))?,
            "start_state" => tree.names(value)?.into_iter().try_for_each(|name| draft.start(name))?,
            "accept_states" => tree.names(value)?.into_iter().try_for_each(|name| draft.accept(name))?,
            "delta" => {
                for (from, row) in tree.entries(value)? {
                    draft.state(from)?;
                    for (symbol, targets) in tree.entries(row)? {
                        let reads = Some(symbol).filter(|symbol| !symbol.text.is_empty());
                        draft.spend()?;
                        tree.names(targets)?
                            .into_iter()
                            .try_for_each(|to| draft.transition(from, reads, to, symbol.span))?;
                    }
                }
            }
            other => {
                let expected = "expected `states`, `input_alphabet`, `start_state`, `accept_states` or `delta`";
                return Err(broken(key.span, format!("{expected}, found `{}`", excerpt(other))));
            }
        }
    }
    Ok(())
}
