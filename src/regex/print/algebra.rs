//! The syntaxes that have only union, concatenation, star and classes: `textbook`, `sipser` and `latex`.

use rustc_hash::FxHashMap;

use super::{Binding, Printer, Syntax, latex};
use crate::alphabet::SymbolSet;
use crate::alphabet::spelling::{self, Stretch};
use crate::regex::{Node, Pool, Re};

enum Step {
    Text(&'static str),
    Node(Re, Binding),
}

/// Stops once `max_bytes` are written, and says whether it finished.
pub fn print(pool: &Pool, root: Re, printer: Printer<'_>, context: Binding, max_bytes: usize) -> (String, bool) {
    let is_latex = printer.syntax == Syntax::Latex;
    let spaced = printer.alphabet.has_long_names();
    let (union, gap) = match (printer.syntax, spaced) {
        (Syntax::Latex, true) => ("+", "\\;"),
        (Syntax::Sipser, true) => (" ∪ ", " "),
        (Syntax::Sipser, false) => ("∪", ""),
        (_, true) => (" + ", " "),
        (_, false) => ("+", ""),
    };
    let mut sets: FxHashMap<Re, Vec<String>> = FxHashMap::default();
    let mut out = String::new();
    let mut write = |text: &str| {
        if is_latex && latex::ends_in_command(&out) && text.starts_with(char::is_alphanumeric) {
            out.push(' ');
        }
        out.push_str(text);
        out.len()
    };

    let mut written = 0;
    let mut steps = vec![Step::Node(root, context)];
    while written <= max_bytes
        && let Some(step) = steps.pop()
    {
        let (re, context) = match step {
            Step::Node(re, context) => (re, context),
            Step::Text(text) => {
                written = write(text);
                continue;
            }
        };
        let node = pool.node(re);
        let binding = match node {
            Node::Set(symbols) if sets.entry(re).or_insert_with(|| set_terms(symbols, printer)).len() > 1 => {
                Binding::Union
            }
            Node::Union(_) => Binding::Union,
            Node::Concat(_) => Binding::Concat,
            Node::Star(_) => Binding::Repeated,
            _ => Binding::Atom,
        };
        if binding < context {
            write("(");
            steps.push(Step::Text(")"));
        }
        match node {
            Node::Empty => written = write(if is_latex { "\\emptyset" } else { "∅" }),
            Node::Epsilon => written = write(if is_latex { "\\varepsilon" } else { "ε" }),
            Node::Set(_) => written = write(&sets[&re].join(union)),
            Node::Star(body) => {
                steps.extend([Step::Text(if is_latex { "^*" } else { "*" }), Step::Node(body, Binding::Atom)]);
            }
            Node::Union(parts) | Node::Concat(parts) => {
                for (at, &part) in parts.iter().enumerate().rev() {
                    // A union inside a union is there because someone wrote it so, and keeps its brackets.
                    let inner = if matches!(pool.node(part), Node::Union(_)) { Binding::Concat } else { binding };
                    steps.push(Step::Node(part, inner));
                    if at > 0 {
                        steps.push(Step::Text(if binding == Binding::Union { union } else { gap }));
                    }
                }
            }
        }
    }
    (out, steps.is_empty())
}

/// The alternatives that spell a set: one class if it has four characters in a row, and each other symbol alone.
fn set_terms(symbols: &SymbolSet, printer: Printer<'_>) -> Vec<String> {
    let is_latex = printer.syntax == Syntax::Latex;
    let alone = |name: &str| if is_latex { latex::symbol(name) } else { spelling::symbol(name).into_owned() };
    let names = || symbols.iter().map(|symbol| printer.alphabet.name(symbol));
    let mut characters: Vec<&str> = names().filter(|name| spelling::only_char(name).is_some()).collect();
    characters.sort_unstable();
    let stretches = spelling::stretches(characters);
    if !stretches.iter().any(|stretch| matches!(stretch, Stretch::Range(..))) {
        return names().map(alone).collect();
    }

    let mut class = String::from('[');
    for stretch in stretches {
        match stretch {
            Stretch::One(name) if is_latex => class += &format!("{{{}}}", alone(name)),
            Stretch::One(name) => name.chars().for_each(|c| spelling::push_class_char(&mut class, c)),
            Stretch::Range(low, high) if is_latex => class += &latex::range(low, high),
            Stretch::Range(low, high) => spelling::push_class_range(&mut class, low, high),
        }
    }
    [class + "]"].into_iter().chain(names().filter(|name| spelling::only_char(name).is_none()).map(alone)).collect()
}
