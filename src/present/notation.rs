//! How states, entries and the recurrence are written in each syntax.

use super::{Inline, Shown, phrase};
use crate::alphabet::{Alphabet, Symbol, spelling};
use crate::automaton::{Machine, State};
use crate::regex::print::{Binding, Printer, Syntax, latex};
use crate::regex::{Pool, Re};
use crate::steps::arden::Convention;
use crate::to_regex::kleene::Cell;

#[derive(Clone, Copy, Debug)]
pub struct Notation<'a> {
    pub machine: &'a Machine,
    pub syntax: Syntax,
    /// Whether entries name their states, because a state's number is also the name of another.
    names_states: bool,
}

impl<'a> Notation<'a> {
    pub fn new(machine: &'a Machine, syntax: Syntax) -> Notation<'a> {
        let is_misleading = |(state, name): (usize, &String)| {
            name.parse::<usize>().is_ok_and(|number| number != state + 1 && (1..=machine.len()).contains(&number))
        };
        Notation { machine, syntax, names_states: machine.states.iter().enumerate().any(is_misleading) }
    }

    pub fn with_syntax(self, syntax: Syntax) -> Notation<'a> {
        Notation { syntax, ..self }
    }

    pub fn printer(self) -> Printer<'a> {
        Printer { alphabet: &self.machine.alphabet, syntax: self.syntax }
    }

    fn either(self, text: &'static str, latex: &'static str) -> &'static str {
        if self.syntax == Syntax::Latex { latex } else { text }
    }

    pub fn name(self, name: &str) -> String {
        if self.syntax == Syntax::Latex { latex::state(name) } else { spelling::state(name).into_owned() }
    }

    pub fn state(self, state: usize) -> Inline {
        Inline::Math(crate::wording::clipped(
            &self.name(&self.machine.states[state]),
            if self.syntax == Syntax::Latex { usize::MAX } else { 60 },
        ))
    }

    /// A state in a table or a set, where a name such as `{p,q}` or `(p,q)` needs no quotes.
    pub fn short(self, state: usize) -> String {
        let name = &self.machine.states[state];
        if self.syntax != Syntax::Latex && spelling::is_compound(name) { name.clone() } else { self.name(name) }
    }

    /// A state at the head of a table's row, with the marks of a start and an accepting state.
    pub fn marked(self, state: usize, is_start: bool) -> String {
        let start = if is_start { self.either("->", "{\\to}") } else { "" };
        let accepting = if self.machine.accepting[state] { self.either("*", "{*}") } else { "" };
        format!("{start}{accepting}{}", self.short(state))
    }

    pub fn set(self, states: impl Iterator<Item = usize>) -> String {
        match states.map(|state| self.short(state)).collect::<Vec<_>>().join(",") {
            list if list.is_empty() => self.union(&[]),
            list => format!("{}{list}{}", self.either("{", "\\{"), self.either("}", "\\}")),
        }
    }

    /// A set of states as a claim has it, with every name spelled in full.
    pub fn listed(self, states: &[State]) -> String {
        let names = Vec::from_iter(states.iter().map(|&state| self.name(&self.machine.states[state])));
        if names.is_empty() { self.union(&[]) } else { format!("{{{}}}", names.join(", ")) }
    }

    /// `from(q)` or `to(q)`
    pub fn variable(self, convention: Convention, state: State) -> String {
        format!("{}({})", convention.name(), self.name(&self.machine.states[state]))
    }

    fn symbol(self, name: &str) -> String {
        if self.syntax == Syntax::Latex { latex::symbol(name) } else { spelling::symbol(name).into_owned() }
    }

    pub fn word(self, word: &[Symbol]) -> String {
        if self.syntax != Syntax::Latex {
            return self.machine.alphabet.spell(word);
        }
        let symbols: Vec<String> = word.iter().map(|&symbol| self.symbol(self.machine.alphabet.name(symbol))).collect();
        if word.is_empty() {
            self.formula("ε")
        } else {
            symbols.join(if self.machine.alphabet.has_long_names() { "\\;" } else { "" })
        }
    }

    pub fn output(self, output: Option<Symbol>) -> String {
        output.map_or(self.formula("ε"), |output| self.symbol(self.machine.outputs.name(output)))
    }

    /// An expression as it stands in a state's equation, where the letters `to` before a bracket would name a state.
    pub fn side(self, pool: &Pool, re: Re, binding: Binding) -> Shown<String> {
        let printed = self.printer().within(pool, re, binding)?;
        Ok(if self.syntax == Syntax::Latex { printed } else { without_state_terms(&printed, &self.machine.alphabet) })
    }

    pub fn arrow(self, from: &str, to: &str) -> String {
        format!("{} {} {}", self.name(from), self.either("->", "\\to"), self.name(to))
    }

    pub fn cell(self, cell: Cell) -> String {
        if self.syntax == Syntax::Latex {
            return format!("R_{{{},{}}}^{{({})}}", cell.i + 1, cell.j + 1, cell.k);
        }
        if !self.names_states {
            return cell.to_string();
        }
        let index = |state: usize| match &self.machine.states[state] {
            name if name.chars().all(char::is_numeric) => spelling::quoted(name),
            name => spelling::state(name).into_owned(),
        };
        format!("R[{},{},{}]", index(cell.i), index(cell.j), cell.k)
    }

    /// An entry inside an expression, where `R[1,2,0]` would be a letter and a class if the machine had both.
    pub fn term(self, cell: Cell) -> String {
        let written = self.cell(cell);
        match written.strip_prefix("R[").and_then(|rest| rest.strip_suffix(']')) {
            Some(indices) if ["R", ","].iter().all(|name| self.machine.alphabet.find(name).is_some()) => {
                format!("R({indices})")
            }
            _ => written,
        }
    }

    pub fn union(self, terms: &[String]) -> String {
        if terms.is_empty() {
            self.either("∅", "\\emptyset").to_owned()
        } else {
            terms.join(&format!(" {} ", self.syntax.union_sign()))
        }
    }

    pub fn formula(self, textbook: &str) -> String {
        formula(textbook, self.syntax)
    }

    fn star(self) -> &'static str {
        self.either("*", "^*")
    }

    /// The right side of the recurrence, in terms of its four entries.
    pub fn recurrence(self, parts: [Cell; 4]) -> String {
        let [old, way_in, round, way_out] = parts.map(|part| self.term(part));
        let round = if self.syntax == Syntax::Latex { format!("({round})") } else { round };
        self.union(&[old, format!("{way_in} {round}{} {way_out}", self.star())])
    }

    /// `old + in · loop* · out`, with nothing simplified.
    pub fn detour(self, parts: [(&Pool, Re); 4]) -> Shown<String> {
        let print = |at: usize, binding| self.printer().within(parts[at].0, parts[at].1, binding);
        let round = print(2, Binding::Atom)? + self.star();
        let detour =
            [print(1, Binding::Concat)?, round, print(3, Binding::Concat)?].join(self.either(" · ", " \\cdot "));
        Ok(self.union(&[print(0, Binding::Concat)?, detour]))
    }

    /// What an entry is, in words.
    pub fn meaning(self, cell: Cell) -> Vec<Inline> {
        let mut line = phrase!["words that lead from ", self.state(cell.i), " to ", self.state(cell.j)];
        line.extend(match cell.k {
            0 => phrase![" with no stop in between"],
            1 => phrase![", stopping in between only at ", self.state(0)],
            2 => phrase![", stopping in between only at ", self.state(0), " or ", self.state(1)],
            k => phrase![
                format!(", stopping in between only at states 1 to {k} ("),
                self.state(0),
                " to ",
                self.state(k - 1),
                ")"
            ],
        });
        line
    }
}

/// Puts a `·` between the letters `to` or `from` and a bracket. Symbols that are words have a space there already.
pub fn without_state_terms(printed: &str, alphabet: &Alphabet) -> String {
    let words = Convention::ALL.map(Convention::name).into_iter().filter(|_| !alphabet.has_long_names());
    words.fold(printed.to_owned(), |text, word| text.replace(&format!("{word}("), &format!("{word}·(")))
}

/// Lines that continue an equation whose left side is `left`.
pub fn continued(left: &str, right: &str) -> String {
    format!("{:width$} = {right}", "", width = left.chars().count().min(12))
}

/// One of our own formulas, which are written in textbook syntax, in another.
pub fn formula(textbook: &str, syntax: Syntax) -> String {
    if syntax != Syntax::Latex {
        return textbook.replace('+', syntax.union_sign());
    }
    let signs = [
        ("*", "^*"),
        ("ε", "\\varepsilon{}"),
        ("∅", "\\emptyset{}"),
        ("δ", "\\delta{}"),
        ("⊆", "\\subseteq"),
        ("∈", "\\in"),
        ("·", "\\cdot"),
    ];
    let word = |word: &str| match word.trim_end_matches('*') {
        stem if stem.len() > 1 && stem.bytes().all(|byte| byte.is_ascii_lowercase()) => {
            format!("\\mbox{{ {stem} }}{}", &word[stem.len()..])
        }
        _ => word.to_owned(),
    };
    let words = textbook.split(' ').map(word).collect::<Vec<_>>().join(" ");
    signs.iter().fold(words, |text, (sign, latex)| text.replace(sign, latex))
}
