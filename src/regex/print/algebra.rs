//! The syntaxes that have only union, concatenation, star and classes: `textbook`, `sipser`, `latex` and `jflap`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Binding, Printer, Syntax, latex};
use crate::alphabet::SymbolSet;
use crate::alphabet::spelling::{self, Stretch};
use crate::regex::{Node, Pool, Re};

enum Pending {
    Text(&'static str),
    Node(Re, Binding),
    /// The node that began at this offset ends here.
    End(Re, usize, Binding),
}

/// Writes each node that has one of the `names` as that. Stops once `max_bytes` are written, and says whether it finished.
pub fn print(
    pool: &Pool,
    root: Re,
    printer: Printer<'_>,
    names: &FxHashMap<Re, String>,
    context: Binding,
    max_bytes: usize,
) -> (String, bool) {
    let is_latex = printer.syntax == Syntax::Latex;
    let spaced = printer.alphabet.has_long_names() && printer.syntax != Syntax::Jflap;
    let (union, gap) = match (printer.syntax, spaced) {
        (Syntax::Latex, true) => ("+", "\\;"),
        (Syntax::Sipser, true) => (" ∪ ", " "),
        (Syntax::Sipser, false) => ("∪", ""),
        (_, true) => (" + ", " "),
        (_, false) => ("+", ""),
    };
    // An expression repeats few distinct nodes many times, so each is spelled once and then copied.
    let mut spelled: FxHashMap<Re, (Range<usize>, Binding)> = FxHashMap::default();
    // What stands before a node decides whether it is set apart from a name, so then no copy would be right.
    let has_reserved = !spaced && printer.syntax != Syntax::Jflap && printer.alphabet.reserved().len() > 0;
    let may_copy = names.is_empty() && !has_reserved;
    let (apart, dot) = if is_latex { ("\\,", "\\cdot ") } else { (" ", "·") };
    let (mut out, mut name_end) = (String::new(), None);
    let mut pending = vec![Pending::Node(root, context)];
    while out.len() <= max_bytes
        && let Some(next) = pending.pop()
    {
        let (re, context) = match next {
            Pending::Node(re, context) => (re, context),
            Pending::Text(text) => {
                out += text;
                continue;
            }
            Pending::End(re, start, binding) => {
                spelled.insert(re, (start..out.len(), binding));
                continue;
            }
        };
        if let Some(name) = names.get(&re) {
            if out.ends_with(|c| spelling::is_name_char(c) || c == '}') {
                out += apart;
            }
            out += &if is_latex { latex::symbol(name) } else { name.clone() };
            name_end = Some(out.len());
            continue;
        }
        let (node, known) = (pool.node(re), spelled.get(&re).cloned());
        let terms =
            pool.as_set(re).filter(|_| known.is_none()).map(|symbols| set_terms(symbols, printer)).unwrap_or_default();
        let binding = known.as_ref().map_or_else(
            || match node {
                Node::Set(_) if terms.len() > 1 => Binding::Union,
                Node::Union(_) => Binding::Union,
                Node::Concat(_) => Binding::Concat,
                Node::Star(_) => Binding::Repeated,
                _ => Binding::Atom,
            },
            |known| known.1,
        );
        if binding < context {
            out.push('(');
            pending.push(Pending::Text(")"));
        } else if is_latex && latex::ends_in_command(&out) {
            out.push(' ');
        }
        if let Some((range, _)) = known {
            out.extend_from_within(range);
            continue;
        }
        if may_copy {
            pending.push(Pending::End(re, out.len(), binding));
        }
        if name_end == Some(out.len()) && pool.children(re).is_empty() {
            out += apart;
        }
        match node {
            Node::Empty => out += if is_latex { "\\emptyset" } else { "∅" },
            Node::Epsilon if printer.syntax == Syntax::Jflap => out += "!",
            Node::Epsilon => out += if is_latex { "\\varepsilon" } else { "ε" },
            Node::Set(_) => {
                let start = out.len();
                out += &terms.join(union);
                if has_reserved && printer.alphabet.ends_in_reserved(&out[..start + terms[0].len()]) {
                    out.insert_str(start, dot);
                }
            }
            Node::Star(body) => {
                pending.extend([Pending::Text(if is_latex { "^*" } else { "*" }), Pending::Node(body, Binding::Atom)]);
            }
            Node::Union(parts) | Node::Concat(parts) => {
                let between = if binding == Binding::Union { union } else { gap };
                for (at, &part) in parts.iter().enumerate().rev() {
                    // A union inside a union keeps the brackets that someone wrote. A huge one is nested only to save work.
                    let is_written = matches!(pool.node(part), Node::Union(inner) if inner.len() <= 100);
                    let inner = if is_written { Binding::Concat } else { binding };
                    pending.push(Pending::Node(part, inner));
                    if at > 0 && !between.is_empty() {
                        pending.push(Pending::Text(between));
                    }
                }
            }
        }
    }
    (out, pending.iter().all(|next| matches!(next, Pending::End(..))))
}

/// The alternatives that spell a set: one class if it has four characters in a row, and each other symbol alone.
fn set_terms(symbols: &SymbolSet, printer: Printer<'_>) -> Vec<String> {
    let is_latex = printer.syntax == Syntax::Latex;
    let alone = |name: &str| if is_latex { latex::symbol(name) } else { spelling::symbol(name).into_owned() };
    let names = || symbols.iter().map(|symbol| printer.alphabet.name(symbol));
    if let Some(class) = printer.alphabet.wide_class(symbols) {
        return vec![if is_latex { latex::class(&class) } else { class.spell() }];
    }
    if printer.syntax == Syntax::Jflap {
        return names().map(str::to_owned).collect();
    }
    if symbols.len() < 4 {
        return names().map(alone).collect();
    }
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
