//! DOT's statements as nodes and edges, each with the attributes that hold for it, by Graphviz's rules.

use rustc_hash::FxHashMap;

use super::syntax::{Attributes, End, Id, Statement};
use crate::formats::import::Read;
use crate::formats::import::draft::Draft;
use crate::syntax::Span;

/// The attributes that bear on an automaton. All others are decoration.
#[derive(Clone, Copy, Debug, Default)]
pub struct Look<'a> {
    pub label: Option<&'a Id>,
    /// A label beside the node or edge, or one for LaTeX.
    pub other_label: Option<&'a Id>,
    shape: Option<&'a str>,
    style: Option<&'a str>,
    pub peripheries: Option<&'a str>,
    dir: Option<&'a str>,
    arrowhead: Option<&'a str>,
    arrowtail: Option<&'a str>,
    pub root: Option<&'a str>,
}

impl<'a> Look<'a> {
    fn of(attributes: &'a Attributes) -> Look<'a> {
        let mut look = Look::default();
        for (key, value) in attributes {
            match &*key.text {
                "label" => look.label = Some(value),
                "xlabel" | "taillabel" | "headlabel" | "texlbl" => look.other_label = Some(value),
                "shape" => look.shape = Some(&value.text),
                "style" => look.style = Some(&value.text),
                "peripheries" => look.peripheries = Some(&value.text),
                "dir" => look.dir = Some(&value.text),
                "arrowhead" => look.arrowhead = Some(&value.text),
                "arrowtail" => look.arrowtail = Some(&value.text),
                "root" => look.root = Some(&value.text),
                _ => {}
            }
        }
        look
    }

    /// These attributes, and for the rest those of `under`.
    fn over(self, under: Look<'a>) -> Look<'a> {
        Look {
            label: self.label.or(under.label),
            other_label: self.other_label.or(under.other_label),
            shape: self.shape.or(under.shape),
            style: self.style.or(under.style),
            peripheries: self.peripheries.or(under.peripheries),
            dir: self.dir.or(under.dir),
            arrowhead: self.arrowhead.or(under.arrowhead),
            arrowtail: self.arrowtail.or(under.arrowtail),
            root: self.root.or(under.root),
        }
    }

    /// Whether an edge is drawn with a head at its start, and at its end.
    pub fn heads(self) -> [bool; 2] {
        [
            matches!(self.dir, Some("back" | "both")) && self.arrowtail != Some("none"),
            !matches!(self.dir, Some("back" | "none")) && self.arrowhead != Some("none"),
        ]
    }

    pub fn shape(self) -> String {
        self.shape.unwrap_or("").to_lowercase()
    }

    pub fn has_style(self, style: &str) -> bool {
        self.style.is_some_and(|styles| styles.contains(style))
    }

    /// How much text there is to go through for each node or edge that has it. Defaults multiply a short file.
    pub fn bytes(self) -> usize {
        let labels = self.label.into_iter().chain(self.other_label).map(|label| &*label.text);
        labels.chain([self.shape, self.style, self.peripheries].into_iter().flatten()).map(str::len).sum()
    }
}

/// A node's position, and where it is named.
type Member = (usize, Span);

pub struct Edge<'a> {
    pub ends: [Member; 2],
    pub look: Look<'a>,
    pub span: Span,
}

#[derive(Clone, Copy, Default)]
struct Defaults<'a> {
    node: Look<'a>,
    edge: Look<'a>,
}

/// The graph or a subgraph. One that is opened again still has its nodes and its own defaults.
#[derive(Default)]
struct Scope<'a> {
    defaults: Defaults<'a>,
    members: Vec<Member>,
    named: FxHashMap<&'a str, usize>,
}

#[derive(Default)]
pub struct Graph<'a> {
    pub nodes: Vec<(&'a Id, Look<'a>)>,
    pub edges: Vec<Edge<'a>>,
    pub titles: Vec<&'a Id>,
    is_strict: bool,
    scopes: Vec<Scope<'a>>,
    positions: FxHashMap<&'a str, usize>,
    /// The edges that a later statement can name again: by their key, or in a strict graph by their ends alone.
    named_edges: FxHashMap<(usize, usize, &'a str), usize>,
}

impl<'a> Graph<'a> {
    pub fn of(draft: &mut Draft<'_>, statements: &'a [Statement], is_strict: bool) -> Read<Graph<'a>> {
        let mut graph = Graph { is_strict, scopes: vec![Scope::default()], ..Graph::default() };
        graph.add(draft, statements, 0, Defaults::default())?;
        Ok(graph)
    }

    /// Gives the nodes that the statements name. A default holds for what is first named after it, in its subgraph.
    fn add(
        &mut self,
        draft: &mut Draft<'_>,
        statements: &'a [Statement],
        scope: usize,
        outer: Defaults<'a>,
    ) -> Read<Vec<Member>> {
        let mut named = Vec::new();
        for statement in statements {
            let own = &mut self.scopes[scope].defaults;
            match statement {
                Statement::NodeDefaults(attributes) => own.node = Look::of(attributes).over(own.node),
                Statement::EdgeDefaults(attributes) => own.edge = Look::of(attributes).over(own.edge),
                Statement::GraphAttributes(attributes) => self.titles.extend(Look::of(attributes).label),
                Statement::Chain(ends, attributes) => {
                    let defaults = Defaults { node: own.node.over(outer.node), edge: own.edge.over(outer.edge) };
                    named.extend(self.chain(draft, (ends, attributes), scope, defaults)?);
                }
            }
        }
        draft.spend_on(named.len())?;
        self.scopes[scope].members.extend(&named);
        Ok(named)
    }

    fn chain(
        &mut self,
        draft: &mut Draft<'_>,
        (ends, attributes): (&'a [End], &'a Attributes),
        scope: usize,
        defaults: Defaults<'a>,
    ) -> Read<Vec<Member>> {
        let (look, mut groups, mut subgraphs) = (Look::of(attributes), Vec::new(), Vec::new());
        for end in ends {
            match end {
                End::Nodes(ids) => {
                    groups.push(Vec::from_iter(ids.iter().map(|id| (self.node(id, defaults.node), id.span))))
                }
                End::Subgraph(name, inner) => {
                    let subgraph = self.subgraph(scope, name.as_ref());
                    subgraphs.push((groups.len(), subgraph));
                    groups.push(self.add(draft, inner, subgraph, defaults)?);
                }
            }
        }
        let named = groups.concat();
        match ends {
            [End::Nodes(_)] => named.iter().for_each(|&(at, _)| self.nodes[at].1 = look.over(self.nodes[at].1)),
            [_] => {}
            _ => {
                for (at, subgraph) in subgraphs {
                    let members = &mut self.scopes[subgraph].members;
                    draft.spend_on(4 * members.len())?;
                    members.sort_unstable();
                    members.dedup_by_key(|member| member.0);
                    groups[at].clone_from(members);
                }
                let key = attributes.iter().rfind(|(key, _)| key.text == "key").map(|(_, value)| &*value.text);
                let last = attributes.last().map(|pair| pair.1.span);
                for pair in groups.windows(2) {
                    for (&from, &to) in pair[0].iter().flat_map(|from| pair[1].iter().map(move |to| (from, to))) {
                        let span = from.1.min(to.1).to(last.unwrap_or(to.1.max(from.1)));
                        self.join(draft, Edge { ends: [from, to], look, span }, key, defaults.edge)?;
                    }
                }
            }
        }
        Ok(named)
    }

    fn node(&mut self, id: &'a Id, default: Look<'a>) -> usize {
        *self.positions.entry(&id.text).or_insert_with(|| {
            self.nodes.push((id, default));
            self.nodes.len() - 1
        })
    }

    fn subgraph(&mut self, parent: usize, name: Option<&'a Id>) -> usize {
        let fresh = self.scopes.len();
        let scope = name.map_or(fresh, |name| *self.scopes[parent].named.entry(&name.text).or_insert(fresh));
        self.scopes.extend((scope == fresh).then(Scope::default));
        scope
    }

    fn join(&mut self, draft: &mut Draft<'_>, edge: Edge<'a>, key: Option<&'a str>, default: Look<'a>) -> Read<()> {
        draft.spend_on(40 + edge.look.over(default).bytes() + key.map_or(0, str::len))?;
        let (fresh, [from, to]) = (self.edges.len(), edge.ends.map(|end| end.0));
        let key = if self.is_strict { Some("") } else { key };
        let at = key.map_or(fresh, |key| *self.named_edges.entry((from, to, key)).or_insert(fresh));
        let Some(earlier) = self.edges.get_mut(at) else {
            self.edges.push(Edge { look: edge.look.over(default), ..edge });
            return Ok(());
        };
        if earlier.look.label.zip(edge.look.label).is_some_and(|(old, new)| old.text != new.text) {
            let cause = if self.is_strict { "the graph is `strict`" } else { "it has the same `key`" };
            draft
                .warn(edge.span, format!("this label replaces that of an earlier edge, as in Graphviz, since {cause}"));
        }
        earlier.look = edge.look.over(earlier.look);
        Ok(())
    }
}
