//! From a drawing's circles and labelled arrows to a machine. DOT, Mermaid, PlantUML and TikZ share this.
//!
//! A drawing does not say what kind of machine it shows, so that is told from its labels, unless a comment
//! `kind: …` says it, as in our own exports.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Draft, Guess, Name};
use super::label::{self, Item};
use super::marks::Marks;
use super::{Read, not_finite, stack};
use crate::alphabet::{Alphabet, spelling};
use crate::automaton::{Kind, Names, State};
use crate::signs::Blanks;
use crate::syntax::{self, Span};
use crate::wording::excerpt;

const POINTER: &str = "this line is taken to point at something, and not to mark a state, so it is left out";

#[derive(Debug, Default)]
pub struct Node {
    pub id: String,
    pub caption: Option<String>,
    /// What a Moore state emits, where the drawing sets that apart from its name.
    pub output: Option<String>,
    pub span: Span,
    pub marks: Marks,
    /// Whether it is no state, but only a caption, or the loose end of an arrow that marks a state.
    pub is_helper: bool,
}

impl Node {
    /// Whether a helper says something of its own, so that a line from it may only point at a state.
    fn is_note(&self) -> bool {
        self.caption.as_ref().is_some_and(|caption| {
            !is_mark(caption) && *caption != self.id && Marks::of_words(caption).is_none_or(|marks| !marks.any())
        })
    }
}

#[derive(Debug)]
pub struct Edge {
    /// Positions among the nodes, and where they are named.
    pub ends: [(usize, Span); 2],
    pub label: String,
    pub is_headless: bool,
    pub span: Span,
}

/// How the arrows meet one node.
#[derive(Clone, Copy, Default)]
pub struct Traffic {
    pub is_entered: bool,
    pub is_left: bool,
    pub has_symbols: bool,
}

#[derive(Debug, Default)]
pub struct Diagram {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub kind: Option<Kind>,
    /// The nodes that a class or a style calls the start, which count if no arrow marks one.
    pub called_start: Vec<usize>,
    called_accepting: Vec<usize>,
    alphabet: Option<(String, Span)>,
    positions: FxHashMap<String, usize>,
}

/// One of an edge's alternatives.
struct Move<'a> {
    edge: &'a Edge,
    items: Vec<Item>,
    output: &'a str,
}

/// Whether an arrow with this label may only mark a state.
pub fn is_mark(label: &str) -> bool {
    matches!(&*label.trim_blanks().to_lowercase(), "" | "start" | "init" | "initial" | "begin" | "entry")
}

pub fn is_called_start(id: &str) -> bool {
    matches!(id.to_lowercase().trim_matches(|c: char| !c.is_alphabetic()), "start" | "init")
}

impl Diagram {
    pub fn comment(&mut self, draft: &mut Draft<'_>, text: &str, span: Span) {
        draft.understood(span);
        match text.split_once(':').map(|(key, value)| (key.trim_blanks(), value.trim_blanks())) {
            Some(("kind", name)) if Kind::named(name).is_some() => {
                (self.kind, draft.is_explicit) = (Kind::named(name), true);
            }
            Some(("alphabet", list)) if self.kind.is_some() => self.alphabet = Some((list.to_owned(), span)),
            _ => draft.remark(span, text.trim_blanks()),
        }
    }

    pub fn find(&self, id: &str) -> Option<usize> {
        self.positions.get(id).copied()
    }

    /// The node with this id, which is added if it is new.
    pub fn node(&mut self, draft: &mut Draft<'_>, id: Name<'_>) -> Read<usize> {
        draft.spend_on(20 + id.text.len() / 8)?;
        draft.understood(id.span);
        Ok(self.find(id.text).unwrap_or_else(|| {
            self.positions.insert(id.text.to_owned(), self.nodes.len());
            self.nodes.push(Node { id: id.text.to_owned(), span: id.span, ..Node::default() });
            self.nodes.len() - 1
        }))
    }

    /// Gives a node a class or a style, whose name may be a mark.
    pub fn classify(&mut self, node: usize, class: &str) {
        let mut words = String::new();
        for c in class.chars() {
            words.extend((c.is_uppercase() && words.ends_with(char::is_lowercase)).then_some(' '));
            words.push(c);
        }
        let without_kind = ["Node", "Style", "Class"].iter().fold(&*words, |words, kind| words.trim_end_matches(kind));
        let marks = Marks::of_words(without_kind).unwrap_or_default();
        self.called_accepting.extend(marks.accepts.then_some(node));
        self.called_start.extend(marks.starts.then_some(node));
    }

    pub fn called_accepting(&self) -> FxHashSet<usize> {
        self.called_accepting.iter().copied().collect()
    }

    pub fn traffic(&self) -> Vec<Traffic> {
        let mut traffic = vec![Traffic::default(); self.nodes.len()];
        for edge in &self.edges {
            let [from, to] = edge.ends.map(|end| end.0);
            (traffic[from].is_left, traffic[to].is_entered) = (true, true);
            if !is_mark(&edge.label) {
                (traffic[from].has_symbols, traffic[to].has_symbols) = (true, true);
            }
        }
        traffic
    }

    pub fn read(mut self, draft: &mut Draft<'_>) -> Read<()> {
        self.drop_helpers(draft);
        let kind = match self.kind {
            Some(kind) => kind,
            None => self.apparent_kind(draft)?,
        };
        draft.machine.kind = kind;
        if let Some((text, span)) = &self.alphabet {
            draft.declare_alphabet(Name { text, span: *span })?;
        }
        self.declare_states(draft)?;
        for &(state, span) in self.edges.iter().flat_map(|edge| &edge.ends) {
            draft.mention(span, state);
        }
        if kind == Kind::Gnfa {
            let add = |edge: &Edge| {
                if edge.label.trim_blanks().is_empty() {
                    draft.guess(edge.span, &Guess::NoLabel);
                }
                draft.add_expression(edge.ends.map(|end| end.0), &edge.label.replace('\n', " "), edge.span)
            };
            return self.edges.iter().try_for_each(add);
        }
        let moves: Vec<Move<'_>> =
            self.edges.iter().flat_map(|edge| moves(edge, kind, &draft.machine.alphabet)).collect();
        draft.meet(moves.iter().map(|step| (&step.items[..], step.edge.span)))?;
        for step in &moves {
            let output = draft.emitted(step.output);
            for item in &step.items {
                let reads = draft.symbols_of(item, step.edge.span)?.into_iter().collect();
                draft.add(step.edge.ends.map(|end| end.0), reads, output, step.edge.span)?;
            }
        }
        Ok(())
    }

    /// Turns the arrows of helpers into marks. After this, a node's position is its state.
    fn drop_helpers(&mut self, draft: &mut Draft<'_>) {
        let mut count = 0..;
        let states: Vec<Option<State>> =
            self.nodes.iter().map(|node| if node.is_helper { None } else { count.next() }).collect();
        let mut pointers = Vec::new();
        for mut edge in std::mem::take(&mut self.edges) {
            let [from, to] = edge.ends.map(|end| end.0);
            match [states[from], states[to]] {
                [Some(from), Some(to)] => {
                    if edge.is_headless {
                        draft.warn(edge.span, "this line has no head, and is read as going the way that it is written");
                    }
                    (edge.ends[0].0, edge.ends[1].0) = (from, to);
                    self.edges.push(edge);
                }
                [None, Some(_)] if edge.is_headless || self.nodes[from].is_note() => pointers.push(edge),
                [None, Some(_)] => self.mark_start(draft, &edge),
                [Some(_), None] if !edge.is_headless && !self.nodes[to].is_note() => self.mark_accepting(draft, &edge),
                _ => draft.warn(edge.span, POINTER),
            }
        }
        if self.nodes.iter().all(|node| !node.marks.starts) {
            self.called_start.iter().for_each(|&node| self.nodes[node].marks.starts = true);
        }
        // A line from a note marks the start only if nothing else can.
        let has_start = self.nodes.iter().any(|node| node.marks.starts);
        for edge in &pointers {
            if has_start {
                draft.warn(edge.span, POINTER);
                continue;
            }
            self.mark_start(draft, edge);
            if pointers.len() > 1 {
                draft.warn(edge.span, "this line is taken to mark a start state, though it may only point at one");
            }
        }
        let has_other_marks = self.nodes.iter().any(|node| node.marks.accepts);
        for node in std::mem::take(&mut self.called_accepting) {
            if !std::mem::replace(&mut self.nodes[node].marks.accepts, true) && has_other_marks {
                draft.warn(self.nodes[node].span, "this state is taken to accept for the name of its class, though it is not drawn like the others that do");
            }
        }
        self.nodes.retain(|node| !node.is_helper);
    }

    fn mark_start(&mut self, draft: &mut Draft<'_>, edge: &Edge) {
        self.nodes[edge.ends[1].0].marks.starts = true;
        if !is_mark(&edge.label) && Marks::of_words(&edge.label) != Some(Marks::START) {
            draft.warn(edge.span, "this arrow only marks the start, so its label is not read");
        }
    }

    fn mark_accepting(&mut self, draft: &mut Draft<'_>, edge: &Edge) {
        let node = &mut self.nodes[edge.ends[0].0];
        node.marks.accepts = true;
        let name = node.caption.as_ref().unwrap_or(&node.id);
        let lower = name.to_lowercase();
        if !draft.is_explicit && (lower.contains("reject") || matches!(&*lower, "dead" | "trap")) {
            draft.warn(edge.span, format!("this arrow makes `{}` an accepting state, despite its name", excerpt(name)));
        }
    }

    fn apparent_kind(&self, draft: &mut Draft<'_>) -> Read<Kind> {
        let labelled: Vec<&Edge> = self.edges.iter().filter(|edge| !edge.label.trim_blanks().is_empty()).collect();
        let lines: Vec<&str> = labelled.iter().flat_map(|edge| super::lines(&edge.label)).collect();
        if let Some(what) = stack::stronger_machine(&lines) {
            return Err(not_finite(labelled[0].span, what));
        }
        if let Some(edge) = labelled.iter().find(|edge| super::lines(&edge.label).any(stack::may_use_stack)) {
            draft.guess(edge.span, &Guess::StackOperation(edge.label.replace('\n', " ")));
        }
        if let Some(emitting) = labelled.iter().find(|edge| has_output(&edge.label)) {
            if labelled.iter().any(|edge| !edge.label.contains('/')) {
                let message = "this is read as input/output, and labels with no `/` emit nothing; for a choice of symbols use commas";
                draft.warn(emitting.span, message);
            }
            return Ok(Kind::Mealy);
        }
        let emits = |node: &Node| node.output.is_some() || node.caption.as_ref().unwrap_or(&node.id).contains('/');
        if !self.nodes.is_empty() && self.nodes.iter().all(emits) {
            return Ok(Kind::Moore);
        }
        if let Some(node) = self.nodes.iter().find(|node| node.output.is_some()) {
            draft.warn(node.span, "this state shows an output but others do not, so no outputs are read");
        }
        let is_expression = |edge: &&Edge| {
            let pieces = syntax::parse_expression(&edge.label);
            pieces.is_ok_and(|pieces| !pieces.iter().any(|piece| syntax::needs_declarations(&edge.label, piece)))
        };
        let has_star = |edge: &&&Edge| {
            edge.label
                .chars()
                .zip(edge.label.chars().skip(1))
                .any(|(a, b)| b == '*' && (a.is_alphanumeric() || a == ')'))
        };
        if let Some(starred) = labelled.iter().find(has_star)
            && labelled.iter().all(is_expression)
        {
            draft.warn(starred.span, "this label has a star, so the labels are read as regular expressions");
            return Ok(Kind::Gnfa);
        }
        Ok(Kind::Dfa)
    }

    /// States are named by their captions, unless two have the same.
    fn declare_states(&mut self, draft: &mut Draft<'_>) -> Read<()> {
        let is_ours = self.kind.is_some();
        for node in self.nodes.iter_mut().filter(|node| draft.machine.kind == Kind::Moore && node.output.is_none()) {
            let caption = node.caption.get_or_insert_with(|| node.id.clone());
            if let Some(slash) = output_slash(caption) {
                node.output = Some(caption[slash + 1..].to_owned());
                caption.truncate(if is_ours { slash } else { caption[..slash].trim_end_blanks().len() });
            }
        }
        let is_name = |caption: &&String| is_ours || !caption.is_empty();
        let captions: Vec<&String> =
            self.nodes.iter().map(|node| node.caption.as_ref().filter(is_name).unwrap_or(&node.id)).collect();
        let are_distinct = captions.iter().collect::<FxHashSet<_>>().len() == captions.len();
        let mut names = Names::default();
        for (node, caption) in self.nodes.iter().zip(captions) {
            if !are_distinct && *caption != node.id {
                draft.remark(node.span, format!("{}: {caption}", node.id));
            }
            let written = if are_distinct { caption } else { &node.id };
            let name = names.fresh(&if is_ours { written.into() } else { spelling::composed(written) });
            let state = draft.declare_exact_state(Name { text: &name, span: node.span })?;
            draft.machine.accepting[state] = node.marks.accepts;
            draft.machine.starts.extend(node.marks.starts.then_some(state));
            if !is_ours && !node.marks.accepts && draft.machine.kind != Kind::Moore && Marks::strip(caption).0.accepts {
                draft.warn(
                    node.span,
                    format!("`{}` is not drawn as accepting, so it does not accept", excerpt(caption)),
                );
            }
            match &node.output {
                Some(output) if draft.machine.kind == Kind::Moore => {
                    draft.machine.state_outputs[state] = draft.emitted(output)
                }
                Some(text) => draft.remark(node.span, format!("{name}: {text}")),
                None => {}
            }
        }
        Ok(())
    }
}

/// Where `name/output` divides. A name may have slashes of its own, and so may an output in quotes.
fn output_slash(caption: &str) -> Option<usize> {
    let before_quotes =
        caption.rmatch_indices("/\"").take(100).find(|(at, _)| label::unquoted(&caption[at + 1..]).is_some());
    before_quotes.map(|pair| pair.0).or(caption.rfind('/'))
}

/// `+/-` is a choice of signs.
fn has_output(label: &str) -> bool {
    let pieces = label::split(label, &['/']);
    pieces.len() > 1 && !pieces[1].trim_blanks().is_empty() && label.contains(char::is_alphanumeric)
}

fn moves<'a>(edge: &'a Edge, kind: Kind, alphabet: &Alphabet) -> Vec<Move<'a>> {
    let step = |input: &str, output| Move { edge, items: label::items(input, alphabet), output };
    if kind != Kind::Mealy || edge.label.trim_blanks().is_empty() {
        return vec![step(&edge.label, "")];
    }
    let mut moves = Vec::new();
    for line in edge.label.lines().filter(|line| !line.trim_blanks().is_empty()) {
        // With one slash, commas list inputs or are part of the output.
        let is_list = label::split(line, &['/']).len() > 2;
        let mut inputs = Vec::new();
        for piece in if is_list { label::split(line, &[',', '|']) } else { vec![line] } {
            let input = label::split(piece, &['/'])[0];
            inputs.push(input);
            if let Some(output) = piece.get(input.len() + 1..) {
                moves.extend(inputs.drain(..).map(|input| step(input, output)));
            }
        }
        moves.extend(inputs.into_iter().filter(|input| !input.trim_blanks().is_empty()).map(|input| step(input, "")));
    }
    moves
}
