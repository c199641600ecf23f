//! Machines written out: as `.dfa`, as SVG, for JFLAP, Graphviz, Mermaid and LaTeX, and as a formal definition.

pub mod definition;
mod dot;
pub mod drawing;
mod jflap;
mod mermaid;
pub mod native;
pub mod series;
pub mod svg;
mod tikz;
pub mod working;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::Deserialize;

use crate::alphabet::{Symbol, SymbolSet, spelling};
use crate::automaton::{Kind, Machine, State};
use crate::formats::import::label;
use crate::limits::{Limit, Limited, MAX_DRAWN_STATES, MAX_OUTPUT_BYTES};
use crate::picture::Arrangement;
use crate::regex::print::{Binding, PrintError, Printer, Syntax};
use crate::regex::{Node, Re};
use drawing::Drawing;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Format {
    /// Native `.dfa`
    #[default]
    Dfa,
    /// A `.jff` file for JFLAP 7
    Jflap,
    /// For Graphviz
    Dot,
    /// A state diagram, which GitHub draws in a Markdown file
    Mermaid,
    /// A picture for LaTeX, using TikZ's automata library
    Tikz,
    /// A picture for a page or a slide
    Svg,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ExportError {
    #[error("{0}")]
    Limit(#[from] Limit),
    #[error("JFLAP cannot express {0}")]
    NotInJflap(String),
}

#[derive(Default)]
pub struct Options<'a> {
    /// Comments for a `.dfa` file.
    pub remarks: &'a [String],
    /// Where the file or an editor has the states.
    pub arrangement: Arrangement,
    pub look: svg::Look,
}

pub fn export(machine: &Machine, format: Format, options: &Options<'_>) -> Result<String, ExportError> {
    let drawn = |diagram| Drawing::following(diagram, &options.arrangement);
    Ok(match format {
        Format::Dfa => native::write(machine, options.remarks)?,
        Format::Jflap => jflap::write(machine, || Ok(drawn(drawing::diagram(machine)?).scene))?,
        Format::Dot
            if machine.states.iter().take(MAX_DRAWN_STATES).any(|name| options.arrangement.is_written(name)) =>
        {
            let diagram = drawing::legible_diagram(machine, Default::default()).ok();
            dot::write(machine, diagram.map(|diagram| drawn(diagram).scene).as_ref())?
        }
        Format::Dot => dot::write(machine, None)?,
        Format::Mermaid => mermaid::write(machine)?,
        Format::Tikz => tikz::write(machine, &drawn(drawing::diagram(machine)?))?,
        Format::Svg => svg::write(&drawn(drawing::legible_diagram(machine, Default::default())?), options.look),
    })
}

/// All the transitions from one state to another, which are drawn and written as one.
struct Arrow {
    from: State,
    to: State,
    has_epsilon: bool,
    /// The symbols read, by what is emitted on them.
    symbols: BTreeMap<Option<Symbol>, SymbolSet>,
    /// A `gnfa`'s labels.
    expressions: Vec<Re>,
}

/// In order of their source, and then of their first transition.
fn arrows(machine: &Machine) -> Vec<Arrow> {
    let mut places = FxHashMap::default();
    let mut groups: Vec<Vec<&crate::automaton::Transition>> = Vec::new();
    for transition in machine.transitions.iter().filter(|t| machine.kind == Kind::Gnfa || t.label != Re::EMPTY) {
        let place = *places.entry((transition.from, transition.to)).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(transition);
    }
    groups.sort_by_key(|group| group[0].from);
    let arrow = |mut group: Vec<&crate::automaton::Transition>| {
        let (from, to) = (group[0].from, group[0].to);
        let mut arrow = Arrow { from, to, has_epsilon: false, symbols: BTreeMap::new(), expressions: Vec::new() };
        if machine.kind == Kind::Gnfa {
            arrow.expressions = group.iter().map(|t| t.label).collect();
            return arrow;
        }
        arrow.has_epsilon = group.iter().any(|t| t.label == Re::EPSILON);
        group.sort_by_key(|t| t.output);
        for same in group.chunk_by(|a, b| a.output == b.output) {
            arrow.symbols.insert(
                same[0].output,
                SymbolSet::union_of(same.iter().filter_map(|t| machine.labels.as_set(t.label))),
            );
        }
        arrow
    };
    groups.into_iter().map(arrow).collect()
}

/// How the parts of a label are spelled.
struct Notation {
    syntax: Syntax,
    epsilon: &'static str,
    separator: &'static str,
    symbols: fn(&[&str]) -> Vec<String>,
    class: fn(&spelling::Class) -> String,
    output: fn(&str) -> String,
}

impl Notation {
    fn emitted(&self, machine: &Machine, output: Option<Symbol>) -> String {
        output.map_or(self.epsilon.to_owned(), |output| (self.output)(machine.outputs.name(output)))
    }

    fn label(&self, machine: &Machine, arrow: &Arrow) -> Limited<String> {
        let printer = Printer { alphabet: &machine.alphabet, syntax: self.syntax };
        let print = |&label: &Re| {
            let is_union = arrow.expressions.len() > 1 && matches!(machine.labels.node(label), Node::Union(_));
            printer.within(&machine.labels, label, if is_union { Binding::Concat } else { Binding::Union })
        };
        if !arrow.expressions.is_empty() {
            return arrow
                .expressions
                .iter()
                .map(print)
                .collect::<Result<Vec<_>, _>>()
                .map(|parts| parts.join(&format!(" {} ", self.syntax.union_sign())))
                .map_err(PrintError::into_limit);
        }
        let mut groups: Vec<_> = arrow.symbols.iter().collect();
        groups.sort_by_key(|group| group.1.least());
        let mut items = Vec::from_iter(arrow.has_epsilon.then(|| self.epsilon.to_owned()));
        for (&output, symbols) in groups {
            let spelled = match machine.alphabet.wide_class(symbols) {
                Some(class) => vec![(self.class)(&class)],
                None => (self.symbols)(&symbols.iter().map(|symbol| machine.alphabet.name(symbol)).collect::<Vec<_>>()),
            };
            let emitted =
                if machine.kind == Kind::Mealy { format!("/{}", self.emitted(machine, output)) } else { String::new() };
            items.extend(spelled.into_iter().map(|item| item + &emitted));
        }
        Ok(items.join(self.separator))
    }
}

/// Our own notation, but with quotes around a name such as `є` or `'a'`, which in a drawing would mean something else.
const DRAWN: Notation = Notation { symbols: drawn_symbols, output: drawn_name, ..native::NOTATION };

fn drawn_name(name: &str) -> String {
    if label::sign(name).is_some() || name.starts_with('\'') {
        spelling::quoted(name)
    } else {
        spelling::symbol(name).into_owned()
    }
}

fn drawn_symbols(names: &[&str]) -> Vec<String> {
    spelling::symbol_list_with(names.iter().copied(), drawn_name)
}

fn drawn_label(machine: &Machine, arrow: &Arrow) -> Limited<String> {
    if machine.kind == Kind::Gnfa { native::label(machine, arrow) } else { DRAWN.label(machine, arrow) }
}

/// What a drawing does not show, for comments that let it be read back as the same machine.
fn declarations(machine: &Machine) -> Vec<String> {
    let mut lines = vec![format!("kind: {}", machine.kind.name())];
    if native::needs_alphabet(machine) {
        let all = machine.alphabet.all();
        let list = match machine.alphabet.is_unicode() {
            true => machine.alphabet.list(&all),
            false => drawn_symbols(&Vec::from_iter(machine.alphabet.names())),
        };
        lines.push(format!("alphabet: {}", list.join(", ")));
    }
    lines
}

/// A state's name, with its output in a Moore machine.
fn caption(machine: &Machine, state: State) -> String {
    match machine.kind {
        Kind::Moore => {
            format!("{}/{}", machine.states[state], DRAWN.emitted(machine, machine.state_outputs[state]))
        }
        _ => machine.states[state].clone(),
    }
}

/// Adds a line, unless the output has grown too long.
fn push_line(out: &mut String, line: &str) -> Limited<()> {
    out.extend([line, "\n"]);
    if out.len() > MAX_OUTPUT_BYTES { Err(Limit::OUTPUT) } else { Ok(()) }
}
