//! The formal definition, `M = (Q, Σ, δ, q0, F)`, which reads back as the same machine.
//!
//! δ is a table for a small DFA or NFA with plain names, and otherwise one equation for each state and symbol.

use std::collections::BTreeMap;

use super::{arrows, native, tikz, working};
use crate::alphabet::{Symbol, SymbolSet, spelling};
use crate::automaton::{Kind, Machine, State};
use crate::formats::import::label;
use crate::limits::{Budget, Limited, MAX_TABULATED_STATES, MAX_TABULATED_SYMBOLS};
use crate::present::{Grid, Inline, Markup, Page, Row};
use crate::regex::Re;
use crate::regex::print::latex;

/// What a state does on some symbols, or with `None` on ε.
struct Moves {
    symbols: Option<SymbolSet>,
    targets: Vec<State>,
    output: Option<Symbol>,
}

struct Writer<'a> {
    machine: &'a Machine,
    is_latex: bool,
    page: Page,
    rows: Vec<Row>,
}

pub fn write(machine: &Machine, markup: Markup, budget: &Budget) -> Limited<String> {
    let mut writer =
        Writer { machine, is_latex: markup == Markup::Latex, page: Page::within(budget), rows: Vec::new() };
    writer.parts()?;
    let moves = if machine.kind == Kind::Gnfa { Vec::new() } else { writer.moves()? };
    let table = writer.suits_table(&moves).then(|| writer.table(&moves));
    if machine.kind == Kind::Gnfa {
        writer.expressions()?;
    } else if table.is_none() {
        writer.equations(&moves)?;
    }
    let Writer { mut page, rows, .. } = writer;
    if markup == Markup::Markdown {
        // A display would be fenced as `.dfa` text.
        page.paragraph(rows.into_iter().flat_map(|row| [Inline::LineBreak, Inline::Math(row.math)]).skip(1).collect());
    } else {
        page.display(rows);
    }
    table.into_iter().for_each(|table| page.grid(table));
    // The comment tells the reader that `q_{0}` is the state `q0`.
    let comment = if markup == Markup::Latex { format!("% kind: {}\n", machine.kind.name()) } else { String::new() };
    Ok(comment + &working::write(&page, markup, &Default::default())?)
}

fn is_plain(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric()) && label::sign(name).is_none()
}

/// Whether a name is a set or a pair of plain names, as the constructions make them.
fn is_plain_compound(name: &str) -> bool {
    let inside = name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let inside = inside.or_else(|| name.strip_prefix('(')?.strip_suffix(')'));
    inside.is_some_and(|inside| name == "{}" || inside.split(',').all(is_plain))
}

impl Writer<'_> {
    /// One of our own formulas.
    fn formula(&self, text: &str) -> String {
        let signs = [
            ("{", "\\{"),
            ("}", "\\}"),
            ("Σ", "\\Sigma"),
            ("Δ", "\\Delta"),
            ("δ", "\\delta"),
            ("λ", "\\lambda"),
            ("ε", "\\varepsilon"),
            ("∅", "\\emptyset"),
            ("×", "\\times"),
            ("→", "\\to"),
            ("∪", "\\cup"),
            ("P(", "\\mathcal{P}("),
            ("RE(", "\\mathrm{RE}("),
            ("Unicode", "\\mathrm{Unicode}"),
        ];
        let signs = if self.is_latex { &signs[..] } else { &[] };
        signs.iter().fold(text.to_owned(), |text, (sign, command)| text.replace(sign, command))
    }

    fn name(&self, name: &str) -> String {
        match self.is_latex {
            true => latex::symbol(name),
            false if is_plain(name) => name.to_owned(),
            false => spelling::quoted(name),
        }
    }

    /// In an NFA, braces are a set of targets.
    fn is_bare(&self, name: &str) -> bool {
        is_plain(name) || self.machine.kind.is_deterministic() && is_plain_compound(name)
    }

    fn state(&self, state: State) -> String {
        match &self.machine.states[state] {
            name if !self.is_bare(name) => self.name(name),
            name if self.is_latex => latex::state(name),
            name => name.clone(),
        }
    }

    fn set(&self, members: impl IntoIterator<Item = String>) -> String {
        match Vec::from_iter(members).join(", ") {
            list if list.is_empty() => self.formula("∅"),
            list => format!("{}{list}{}", self.formula("{"), self.formula("}")),
        }
    }

    fn states(&self, states: &[State]) -> String {
        self.set(states.iter().map(|&state| self.state(state)))
    }

    fn targets(&self, targets: &[State]) -> String {
        match targets {
            _ if self.machine.kind == Kind::Nfa => self.states(targets),
            [target] => self.state(*target),
            _ => "-".to_owned(),
        }
    }

    /// Each symbol, or a class for more than can be listed.
    fn symbols(&self, symbols: Option<&SymbolSet>) -> Vec<String> {
        let alphabet = &self.machine.alphabet;
        match symbols.map(|symbols| (symbols, alphabet.wide_class(symbols))) {
            None => vec![self.formula("ε")],
            Some((_, Some(class))) => vec![if self.is_latex { latex::class(&class) } else { class.spell() }],
            Some((symbols, None)) => symbols.iter().map(|symbol| self.name(alphabet.name(symbol))).collect(),
        }
    }

    fn output(&self, output: Option<Symbol>) -> String {
        output.map_or(self.formula("ε"), |output| self.name(self.machine.outputs.name(output)))
    }

    fn line(&mut self, left: &str, right: &str) -> Limited<()> {
        let row = self.page.admit(Row::new(format!("{}{right}", self.formula(left))))?;
        self.rows.push(row);
        Ok(())
    }

    fn parts(&mut self) -> Limited<()> {
        let machine = self.machine;
        let start = if let [start] = machine.starts[..] { self.state(start) } else { self.states(&machine.starts) };
        let tuple = if machine.kind.has_outputs() { "M = (Q, Σ, Δ, δ, λ, " } else { "M = (Q, Σ, δ, " };
        self.line(tuple, &format!("{start}{})", if machine.has_language() { ", F" } else { "" }))?;
        self.line("Q = ", &self.states(&Vec::from_iter(0..machine.len())))?;
        let alphabet = match machine.alphabet.is_unicode() {
            true => self.formula("Unicode"),
            false => self.set(self.symbols(Some(&machine.alphabet.all()))),
        };
        self.line("Σ = ", &alphabet)?;
        if machine.kind.has_outputs() {
            self.line("Δ = ", &self.set(machine.outputs.names().map(|name| self.name(name))))?;
        }
        if machine.has_language() {
            self.line("F = ", &self.states(&machine.accepting_states()))?;
        }
        let signature = match machine.kind {
            Kind::Nfa if machine.transitions.iter().any(|step| step.label == Re::EPSILON) => "δ: Q × (Σ ∪ {ε}) → P(Q)",
            Kind::Nfa => "δ: Q × Σ → P(Q)",
            Kind::Gnfa => "δ: Q × Q → RE(Σ)",
            _ => "δ: Q × Σ → Q",
        };
        self.line(signature, "")
    }

    /// Each state's moves, on sets of symbols that do not overlap.
    fn moves(&self) -> Limited<Vec<Vec<Moves>>> {
        let machine = self.machine;
        let mut leaving = vec![Vec::new(); machine.len()];
        machine.transitions.iter().for_each(|step| leaving[step.from].push(step));
        let mut all = Vec::new();
        for transitions in leaving {
            let ranges = |step: &crate::automaton::Transition| {
                machine.labels.as_set(step.label).map_or(&[][..], SymbolSet::ranges)
            };
            let borders = transitions.iter().flat_map(|step| ranges(step)).flat_map(|&(low, high)| [low, high + 1]);
            // From the first symbol of each stretch that no range begins or ends in, to what is done on it.
            let mut stretches: BTreeMap<Symbol, (Vec<State>, Option<Symbol>)> =
                borders.map(|border| (border, Default::default())).collect();
            for (step, &(low, high)) in
                transitions.iter().flat_map(|step| ranges(step).iter().map(move |range| (step, range)))
            {
                for (_, (targets, output)) in stretches.range_mut(low..=high) {
                    self.page.spend(4)?;
                    targets.push(step.to);
                    *output = step.output;
                }
            }
            let ends: Vec<Symbol> = stretches.keys().skip(1).copied().collect();
            let mut alike: BTreeMap<_, Vec<(Symbol, Symbol)>> = BTreeMap::new();
            for ((low, (mut targets, output)), end) in
                stretches.into_iter().zip(ends).filter(|((_, done), _)| !done.0.is_empty())
            {
                targets.sort_unstable();
                targets.dedup();
                alike.entry((targets, output)).or_default().push((low, end - 1));
            }
            let mut moves = Vec::new();
            for ((targets, output), ranges) in alike {
                let symbols = SymbolSet::from_ranges(ranges);
                let is_wide = machine.alphabet.wide_class(&symbols).is_some();
                let parts = if is_wide { vec![symbols] } else { symbols.iter().map(SymbolSet::single).collect() };
                self.page.spend(parts.len() * (20 + targets.len()))?;
                moves.extend(parts.into_iter().map(|part| Moves {
                    symbols: Some(part),
                    targets: targets.clone(),
                    output,
                }));
            }
            moves.sort_by_key(|moves| moves.symbols.as_ref().and_then(SymbolSet::least));
            let mut silent: Vec<State> =
                transitions.iter().filter(|step| step.label == Re::EPSILON).map(|step| step.to).collect();
            silent.sort_unstable();
            silent.dedup();
            moves.extend((!silent.is_empty()).then_some(Moves { symbols: None, targets: silent, output: None }));
            all.push(moves);
        }
        Ok(all)
    }

    fn suits_table(&self, moves: &[Vec<Moves>]) -> bool {
        let machine = self.machine;
        matches!(machine.kind, Kind::Dfa | Kind::Nfa)
            && machine.len() <= MAX_TABULATED_STATES
            && machine.alphabet.len() <= MAX_TABULATED_SYMBOLS
            && machine.alphabet.names().all(is_plain)
            && machine.states.iter().all(|name| self.is_bare(name))
            && moves.iter().any(|moves| !moves.is_empty())
    }

    fn table(&self, moves: &[Vec<Moves>]) -> Grid {
        let has_epsilon = moves.iter().flatten().any(|moves| moves.symbols.is_none());
        let columns =
            self.machine.alphabet.all().iter().map(|symbol| Some(SymbolSet::single(symbol))).collect::<Vec<_>>();
        let columns: Vec<Option<SymbolSet>> = columns.into_iter().chain(has_epsilon.then_some(None)).collect();
        let cells = |first: String, rest: Vec<String>| {
            [first].into_iter().chain(rest).map(|math| vec![Inline::Math(math)]).collect()
        };
        let mut rows =
            vec![cells(self.formula("δ"), columns.iter().flat_map(|column| self.symbols(column.as_ref())).collect())];
        for (state, moves) in moves.iter().enumerate() {
            let on = |column: &Option<SymbolSet>| {
                moves.iter().find(|moves| moves.symbols == *column).map_or(&[][..], |moves| &moves.targets)
            };
            rows.push(cells(self.state(state), columns.iter().map(|column| self.targets(on(column))).collect()));
        }
        Grid { rows }
    }

    fn equations(&mut self, moves: &[Vec<Moves>]) -> Limited<()> {
        let all = || moves.iter().enumerate().flat_map(|(state, moves)| moves.iter().map(move |moves| (state, moves)));
        let arguments = |writer: &Self, state, moves: &Moves| {
            format!("({}, {}) = ", writer.state(state), writer.symbols(moves.symbols.as_ref()).concat())
        };
        if all().next().is_none() {
            self.line("δ = ∅", "")?;
        }
        for (state, moves) in all() {
            self.line("δ", &(arguments(self, state, moves) + &self.targets(&moves.targets)))?;
        }
        for (state, moves) in all().filter(|_| self.machine.kind == Kind::Mealy) {
            self.line("λ", &(arguments(self, state, moves) + &self.output(moves.output)))?;
        }
        for state in (0..self.machine.len()).filter(|_| self.machine.kind == Kind::Moore) {
            self.line("λ", &format!("({}) = {}", self.state(state), self.output(self.machine.state_outputs[state])))?;
        }
        Ok(())
    }

    /// As in Sipser, δ gives the expression between two states.
    fn expressions(&mut self) -> Limited<()> {
        let arrows = arrows(self.machine);
        if arrows.is_empty() {
            self.line("δ = ∅", "")?;
        }
        for arrow in arrows {
            let label = if self.is_latex {
                tikz::NOTATION.label(self.machine, &arrow)?
            } else {
                native::label(self.machine, &arrow)?
            };
            self.line("δ", &format!("({}, {}) = {label}", self.state(arrow.from), self.state(arrow.to)))?;
        }
        Ok(())
    }
}
