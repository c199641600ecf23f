//! Whether two texts say the same, so that a rewrite can be checked before it is offered.

use rustc_hash::FxHashMap;

use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::automaton::{Kind, Machine, State};
use crate::document::claims::StateSet;
use crate::document::terms::{self, Meaning, Term};
use crate::document::{Assertion, Claims, Document, Reference, SetSubject, Side, Subject};
use crate::limits::Budget;
use crate::regex::{Expr, Laws, Pool, Re};

/// A machine, whatever its states are called, in the symbols and nodes of a [`Comparison`].
#[derive(Debug, PartialEq)]
pub struct Outline {
    kind: Kind,
    starts: Vec<State>,
    accepting: Vec<bool>,
    state_outputs: Vec<Option<String>>,
    labels: Vec<(State, State, Option<String>, Re)>,
}

/// The symbols and the nodes that the texts being compared share.
#[derive(Debug)]
pub struct Comparison {
    alphabet: Alphabet,
    references: FxHashMap<Reference, Symbol>,
    pool: Pool,
}

impl Default for Comparison {
    fn default() -> Comparison {
        Comparison { alphabet: Alphabet::default(), references: FxHashMap::default(), pool: Pool::new(Laws::Basic) }
    }
}

/// A claim, wherever it is written.
#[derive(PartialEq)]
enum Claimed {
    Equals(Subject, Option<Re>),
    Hole(Subject),
    Accepts(Vec<Symbol>, bool),
    Property(Option<Re>, bool),
    Emits(Vec<Symbol>, Vec<String>),
    Sets(SetSubject, Vec<StateSet>),
}

/// A symbol's old name and its new one.
pub type Renaming<'a> = Option<(&'a str, &'a str)>;

impl Comparison {
    fn positions(&mut self, alphabet: &Alphabet, renaming: Renaming<'_>) -> Vec<Symbol> {
        // No character is renamed, and no text with all of them says the same as one without.
        if alphabet.is_unicode() {
            return Vec::new();
        }
        alphabet
            .names()
            .map(|name| self.alphabet.add(renaming.filter(|pair| pair.0 == name).map_or(name, |pair| pair.1)))
            .collect()
    }

    pub fn outline(&mut self, machine: &Machine, renaming: Renaming<'_>) -> Outline {
        let positions = self.positions(&machine.alphabet, renaming);
        let emitted = |output: Option<Symbol>| output.map(|output| machine.outputs.name(output).to_owned());
        let edges = machine.language().edges_in(&mut self.pool, |symbols| symbols.renumbered(&positions));
        let mut moves: Vec<_> = edges
            .iter()
            .zip(&machine.transitions)
            .map(|(edge, t)| ((t.from, t.to, emitted(t.output)), edge.label))
            .collect();
        moves.sort();
        let merged = moves.chunk_by(|a, b| a.0 == b.0).map(|group| {
            let (from, to, output) = group[0].0.clone();
            (from, to, output, self.pool.basic_union(&group.iter().map(|entry| entry.1).collect::<Vec<_>>()))
        });
        Outline {
            kind: machine.kind,
            starts: machine.starts.clone(),
            accepting: machine.accepting.clone(),
            state_outputs: machine.state_outputs.iter().map(|&output| emitted(output)).collect(),
            labels: merged.filter(|label| label.3 != Re::EMPTY).collect(),
        }
    }

    fn expression(&mut self, terms: &[Term], claims: &Claims, positions: &[Symbol]) -> Option<Re> {
        let mut written = Pool::new(Laws::None);
        let root = terms::assemble(terms, &mut written, &Budget::default(), |pool, operand| match operand {
            Meaning::Symbol(symbol) => pool.set(&SymbolSet::single(*symbol).renumbered(positions)),
            Meaning::Class(node) | Meaning::Part(node) => {
                pool.import_mapped(&claims.pool, *node, |symbols| symbols.renumbered(positions))
            }
            // A reference is only compared with itself, so a letter from the far end of the alphabet can stand for it.
            Meaning::Reference(reference) => {
                let next = Symbol::MAX - 1 - self.references.len() as Symbol;
                pool.set(&SymbolSet::single(*self.references.entry(**reference).or_insert(next)))
            }
            _ => operand.node(pool).unwrap_or(Re::EMPTY),
        });
        Some(self.pool.import(&written, root.ok()?))
    }

    fn claims(&mut self, claims: &Claims, renaming: Renaming<'_>) -> Vec<Claimed> {
        let positions = self.positions(&claims.alphabet, renaming);
        let moved =
            |word: &[Symbol]| word.iter().map(|&old| positions.get(old as usize).copied().unwrap_or(old)).collect();
        let claimed = claims.list.iter().filter_map(|claim| match &claim.assertion {
            Assertion::Equals(equation) => {
                Some(Claimed::Equals(equation.head.subject, self.expression(&equation.terms, claims, &positions)))
            }
            Assertion::Hole(head) => Some(Claimed::Hole(head.subject)),
            Assertion::Accepts { word, is_accepted } => Some(Claimed::Accepts(moved(word), *is_accepted)),
            Assertion::Emits(emission) => Some(Claimed::Emits(moved(&emission.input), emission.output.clone())),
            Assertion::Property(property) => {
                Some(Claimed::Property(self.expression(&property.terms, claims, &positions), property.is_accepted))
            }
            Assertion::Sets(claim) => {
                let mut claim = claim.clone();
                claim.renumber(|symbols| symbols.renumbered(&positions));
                Some(Claimed::Sets(claim.subject, claim.sets))
            }
            Assertion::Unreadable(_) => None,
        });
        claimed.collect()
    }
}

impl Document {
    /// Whether a side with parts is this expression over the machine's symbols, but for its names and brackets.
    pub(in crate::document) fn is_written_as(&self, side: Side<'_>, expr: &Expr) -> bool {
        if !side.claim.has_part() {
            return false;
        }
        let mut shared = Comparison::default();
        let [claimed, own] = [&self.claims.alphabet, &self.machine.alphabet].map(|names| shared.positions(names, None));
        let wanted = shared.pool.import_mapped(&expr.pool, expr.root, |symbols| symbols.renumbered(&own));
        shared.expression(&side.equation.terms, &self.claims, &claimed) == Some(wanted)
    }
}

/// Whether both have the same machine, with the same numbering, and the same claims.
pub fn is_same(before: &Document, after: &Document, renaming: Renaming<'_>) -> bool {
    let mut shared = Comparison::default();
    before.soundness == after.soundness
        && before.claims.removals.order == after.claims.removals.order
        && shared.outline(&before.machine, renaming) == shared.outline(&after.machine, None)
        && shared.claims(&before.claims, renaming) == shared.claims(&after.claims, None)
}
