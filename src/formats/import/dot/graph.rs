//! DOT's statements as nodes and edges, each with the attributes that hold for it.

use rustc_hash::FxHashMap;

use super::syntax::{Attributes, End, Id, Statement};
use crate::formats::import::Read;
use crate::formats::import::draft::Draft;
use crate::syntax::Span;

/// The attributes that bear on an automaton.
#[derive(Clone, Copy, Debug, Default)]
pub struct Look<'a> {
    pub label: Option<&'a Id>,
    /// A label beside the node or edge, or one for LaTeX.
    pub other_label: Option<&'a Id>,
    pub shape: &'a str,
    pub style: &'a str,
    pub peripheries: &'a str,
    pub dir: &'a str,
    pub is_root: bool,
}

impl<'a> Look<'a> {
    /// How much text there is to go through for each node or edge that has it. Defaults multiply a short file.
    pub fn bytes(self) -> usize {
        let labels = self.label.into_iter().chain(self.other_label).map(|label| &*label.text);
        labels.chain([self.shape, self.style, self.peripheries]).map(str::len).sum()
    }

    fn with(mut self, attributes: &'a Attributes) -> Look<'a> {
        for (key, value) in attributes {
            match &*key.text {
                "label" => self.label = Some(value),
                "xlabel" | "taillabel" | "headlabel" | "texlbl" => self.other_label = Some(value),
                "shape" => self.shape = &value.text,
                "style" => self.style = &value.text,
                "peripheries" => self.peripheries = &value.text,
                "dir" => self.dir = &value.text,
                "root" => self.is_root = value.text == "true",
                _ => {}
            }
        }
        self
    }
}

pub struct Edge<'a> {
    pub ends: [(usize, Span); 2],
    pub look: Look<'a>,
    pub span: Span,
}

#[derive(Default)]
pub struct Graph<'a> {
    pub nodes: Vec<(&'a Id, Look<'a>)>,
    pub edges: Vec<Edge<'a>>,
    pub titles: Vec<&'a Id>,
    positions: FxHashMap<&'a str, usize>,
}

impl<'a> Graph<'a> {
    /// Gives the nodes that the statements name. A default holds for what is first named after it, in its subgraph.
    pub fn add(
        &mut self,
        draft: &Draft<'_>,
        statements: &'a [Statement],
        [mut node, mut edge]: [Look<'a>; 2],
    ) -> Read<Vec<(usize, Span)>> {
        let mut named = Vec::new();
        for statement in statements {
            match statement {
                Statement::NodeDefaults(attributes) => node = node.with(attributes),
                Statement::EdgeDefaults(attributes) => edge = edge.with(attributes),
                Statement::GraphAttributes(attributes) => self.titles.extend(Look::default().with(attributes).label),
                Statement::Chain(ends, attributes) => {
                    let members = |end: &'a End| match end {
                        End::Nodes(ids) => Ok(ids.iter().map(|id| (self.node(id, node), id.span)).collect()),
                        End::Subgraph(inner) => self.add(draft, inner, [node, edge]),
                    };
                    let groups: Vec<Vec<(usize, Span)>> = ends.iter().map(members).collect::<Read<_>>()?;
                    if let [End::Nodes(_)] = ends[..] {
                        for &(at, _) in &groups[0] {
                            draft.spend_on(attributes.len())?;
                            self.nodes[at].1 = self.nodes[at].1.with(attributes);
                        }
                    }
                    self.join(draft, &groups, edge.with(attributes), attributes.last().map(|pair| pair.1.span))?;
                    named.extend(groups.concat());
                }
            }
        }
        named.sort_unstable();
        named.dedup_by_key(|member| member.0);
        Ok(named)
    }

    fn node(&mut self, id: &'a Id, default: Look<'a>) -> usize {
        *self.positions.entry(&id.text).or_insert_with(|| {
            self.nodes.push((id, default));
            self.nodes.len() - 1
        })
    }

    fn join(
        &mut self,
        draft: &Draft<'_>,
        groups: &[Vec<(usize, Span)>],
        look: Look<'a>,
        last: Option<Span>,
    ) -> Read<()> {
        for pair in groups.windows(2) {
            for (&from, &to) in pair[0].iter().flat_map(|from| pair[1].iter().map(move |to| (from, to))) {
                draft.spend_on(40 + look.bytes())?;
                let span = from.1.to(last.unwrap_or(to.1));
                if look.dir != "back" {
                    self.edges.push(Edge { ends: [from, to], look, span });
                }
                if matches!(look.dir, "back" | "both") {
                    self.edges.push(Edge { ends: [to, from], look, span });
                }
            }
        }
        Ok(())
    }
}
