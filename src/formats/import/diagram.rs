//! From a drawing's circles and labelled arrows to a machine. DOT, Mermaid and PlantUML share this.
//!
//! A drawing does not say what kind of machine it shows, so that is told from its labels, unless a comment
//! `kind: …` says it, as in our own exports.

use rustc_hash::FxHashSet;

use super::draft::{Draft, Name};
use super::label::{self, Item};
use super::{Read, not_finite};
use crate::alphabet::{Alphabet, spelling};
use crate::automaton::{Kind, Names, State};
use crate::signs::{Blanks, Certainty, Sign};
use crate::syntax::{self, Span};
use crate::wording::excerpt;

#[derive(Debug, Default)]
pub struct Node {
    pub id: String,
    pub caption: Option<String>,
    /// What a Moore state emits, where the drawing sets that apart from its name.
    pub output: Option<String>,
    pub span: Span,
    pub starts: bool,
    pub accepts: bool,
}

#[derive(Debug)]
pub struct Edge {
    pub ends: [(State, Span); 2],
    pub label: String,
    pub span: Span,
}

#[derive(Debug, Default)]
pub struct Diagram {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub kind: Option<Kind>,
    alphabet: Option<(String, Span)>,
}

/// One of an edge's alternatives.
struct Move<'a> {
    edge: &'a Edge,
    items: Vec<Item>,
    output: &'a str,
}

impl Diagram {
    pub fn comment(&mut self, draft: &mut Draft<'_>, text: &str, span: Span) {
        match text.split_once(':').map(|(key, value)| (key.trim_blanks(), value.trim_blanks())) {
            Some(("kind", name)) if Kind::named(name).is_some() => self.kind = Kind::named(name),
            Some(("alphabet", list)) if self.kind.is_some() => self.alphabet = Some((list.to_owned(), span)),
            _ => draft.remarks.push(text.trim_blanks().to_owned()),
        }
    }

    pub fn read(mut self, draft: &mut Draft<'_>) -> Read<()> {
        let kind = match self.kind {
            Some(kind) => kind,
            None => self.apparent_kind(draft)?,
        };
        draft.machine.kind = kind;
        self.declare_alphabet(draft)?;
        self.declare_states(draft)?;
        for &(state, span) in self.edges.iter().flat_map(|edge| &edge.ends) {
            draft.mention(span, state);
        }
        if kind == Kind::Gnfa {
            let add = |edge: &Edge| {
                draft.add_expression(edge.ends.map(|end| end.0), &edge.label.replace('\n', " "), edge.span)
            };
            return self.edges.iter().try_for_each(add);
        }
        let moves: Vec<Move<'_>> =
            self.edges.iter().flat_map(|edge| moves(edge, kind, &draft.machine.alphabet)).collect();
        draft.meet(moves.iter().map(|step| (&step.items[..], step.edge.span)))?;
        for step in &moves {
            let output = emitted(draft, step.output);
            for item in &step.items {
                let reads = draft.symbols_of(item, step.edge.span)?.into_iter().collect();
                draft.add(step.edge.ends.map(|end| end.0), reads, output, step.edge.span)?;
            }
        }
        if self.kind.is_none() {
            warn_of_other_readings(draft, &moves);
        }
        Ok(())
    }

    fn apparent_kind(&self, draft: &mut Draft<'_>) -> Read<Kind> {
        let labelled: Vec<&Edge> = self.edges.iter().filter(|edge| !edge.label.trim_blanks().is_empty()).collect();
        let lines: Vec<&str> = labelled.iter().flat_map(|edge| edge.label.trim_blanks().lines()).collect();
        if let Some(what) = stronger_machine(&lines) {
            return Err(not_finite(labelled[0].span, what));
        }
        if let Some(emitting) = labelled.iter().find(|edge| has_output(&edge.label)) {
            if labelled.iter().any(|edge| !edge.label.contains('/')) {
                let message = "this is read as input/output, and labels with no `/` emit nothing; for a choice of symbols use commas";
                draft.warn(emitting.span, message.to_owned());
            }
            return Ok(Kind::Mealy);
        }
        let emits = |node: &Node| node.output.is_some() || node.caption.as_ref().unwrap_or(&node.id).contains('/');
        if !self.nodes.is_empty() && self.nodes.iter().all(emits) {
            return Ok(Kind::Moore);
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
            draft.warn(starred.span, "this label has a star, so the labels are read as regular expressions".to_owned());
            return Ok(Kind::Gnfa);
        }
        Ok(Kind::Dfa)
    }

    fn declare_alphabet(&self, draft: &mut Draft<'_>) -> Read<()> {
        let Some((list, span)) = &self.alphabet else { return Ok(()) };
        for piece in label::split(list, &[',']).into_iter().map(str::trim_blanks).filter(|piece| !piece.is_empty()) {
            match &label::items(piece, &Alphabet::default())[..] {
                [Item::Any] => draft.machine.alphabet = Alphabet::unicode(),
                [Item::Epsilon] => drop(draft.symbol(Name { text: piece, span: *span })?),
                items => items.iter().try_for_each(|item| draft.symbols_of(item, *span).map(drop))?,
            }
        }
        draft.machine.declares_alphabet = true;
        Ok(())
    }

    /// States are named by their captions, unless two have the same.
    fn declare_states(&mut self, draft: &mut Draft<'_>) -> Read<()> {
        for node in self.nodes.iter_mut().filter(|node| draft.machine.kind == Kind::Moore && node.output.is_none()) {
            let caption = node.caption.get_or_insert_with(|| node.id.clone());
            if let Some(slash) = output_slash(caption) {
                node.output = Some(caption[slash + 1..].to_owned());
                caption.truncate(if self.kind.is_some() { slash } else { caption[..slash].trim_end_blanks().len() });
            }
        }
        let is_name = |caption: &&String| self.kind.is_some() || !caption.is_empty();
        let captions: Vec<&String> =
            self.nodes.iter().map(|node| node.caption.as_ref().filter(is_name).unwrap_or(&node.id)).collect();
        let are_distinct = captions.iter().collect::<FxHashSet<_>>().len() == captions.len();
        let mut names = Names::default();
        for (node, caption) in self.nodes.iter().zip(captions) {
            if !are_distinct && *caption != node.id {
                draft.remarks.push(format!("{}: {caption}", node.id));
            }
            let name = names.fresh(&spelling::composed(if are_distinct { caption } else { &node.id }));
            let state = draft.declare_state(Name { text: &name, span: node.span })?;
            draft.machine.accepting[state] = node.accepts;
            if node.starts {
                draft.machine.starts.push(state);
            }
            match &node.output {
                Some(output) if draft.machine.kind == Kind::Moore => {
                    draft.machine.state_outputs[state] = emitted(draft, output)
                }
                Some(text) => draft.remarks.push(format!("{name}: {text}")),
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

fn emitted(draft: &mut Draft<'_>, written: &str) -> Option<crate::alphabet::Symbol> {
    match label::unquoted(written.trim_blanks()) {
        Some(name) => draft.output(&name),
        None if Sign::Epsilon.is_spelled(written.trim_blanks(), Certainty::Usual) => None,
        None => draft.output(written.trim_blanks()),
    }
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

/// Labels such as `a, Z -> AZ` or `0/1,R` need a stack or a tape.
fn stronger_machine(lines: &[&str]) -> Option<&'static str> {
    let most =
        |test: &dyn Fn(&str) -> bool| 2 * lines.iter().filter(|line| test(line.trim_blanks())).count() > lines.len();
    let moves_head = |line: &str| {
        let before = line.strip_suffix(['L', 'R', 'S']).map(str::trim_end_blanks);
        before.and_then(|before| before.strip_suffix(',')).is_some_and(|before| before.contains(['/', '>', '→', ';']))
    };
    // Reads `input, popped / pushed` as its last two parts.
    fn stack_parts(line: &str) -> Option<(&str, &str)> {
        let (popped, pushed) = line.split_once(',')?.1.split_once(['/', ';', '→', '>'])?;
        let is_one_move = !line.split(',').next()?.contains('/') && !popped.contains(',');
        is_one_move.then(|| (popped.trim_end_matches('-').trim_blanks(), pushed.trim_blanks()))
    }
    let shows_stack = |line: &&str| {
        stack_parts(line).is_some_and(|(popped, pushed)| {
            !line.contains('/')
                || label::names_epsilon(popped)
                || !popped.is_empty() && pushed.contains(popped) && pushed != popped
                || matches!(popped, "Z" | "Z0" | "z0" | "$")
        })
    };
    if most(&moves_head) {
        return Some("a Turing machine");
    }
    (most(&|line| stack_parts(line).is_some()) && lines.iter().any(shows_stack)).then_some("a pushdown automaton")
}

/// One warning for each symbol that may have been meant otherwise.
fn warn_of_other_readings(draft: &mut Draft<'_>, moves: &[Move<'_>]) {
    if let Some(step) = moves.iter().find(|step| step.edge.label.is_empty()) {
        draft.warn(step.edge.span, "an arrow with no label is read as an ε-move".to_owned());
    }
    let mut seen = FxHashSet::default();
    for step in moves.iter().filter(|step| step.items.iter().any(|item| matches!(item, Item::Class(_)))) {
        let inside = step.edge.label.split(['[', ']']).nth(1).unwrap_or("");
        let is_guard = !inside.contains(['-', '^', ',']) && inside.matches(char::is_alphabetic).count() > 1;
        if is_guard && seen.insert(&step.edge.label) {
            let message = "is read as a choice of single characters, not as a guard; in quotes it is one symbol";
            draft.warn(step.edge.span, format!("`[{}]` {message}", excerpt(inside)));
        }
    }
    for (step, item) in moves.iter().flat_map(|step| step.items.iter().map(move |item| (step, item))) {
        let Item::Symbol(name) = item else { continue };
        if !seen.insert(name) {
            continue;
        }
        draft.warn_if_epsilon(Name { text: name, span: step.edge.span });
        let is_string = spelling::letters(name).all(|letter| draft.machine.alphabet.find(letter).is_some())
            || name.bytes().all(|bit| matches!(bit, b'0' | b'1'));
        let is_phrase = name.contains(['*', '^', '\\', 'Σ', '{', '[', '¬', '!'])
            || name.starts_with("not ")
            || matches!(&**name, "other" | "else" | "any" | "default");
        if item.word().is_some() && draft.machine.kind != Kind::Mealy && (is_string || is_phrase) {
            draft.warn(step.edge.span, format!("`{}` is read as the name of one symbol", excerpt(name)));
        }
    }
}
