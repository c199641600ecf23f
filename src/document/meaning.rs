//! Whether two texts say the same, so that a rewrite can be checked before it is offered.

use super::{Document, Expected, Subject};
use crate::alphabet::{Alphabet, Symbol};
use crate::automaton::{Kind, Machine, State};
use crate::regex::{Laws, Pool, Re};

/// A machine, whatever its states are called, in terms that are shared between the texts compared.
#[derive(Debug, PartialEq)]
pub struct Outline {
    kind: Kind,
    starts: Vec<State>,
    accepting: Vec<bool>,
    state_outputs: Vec<Option<String>>,
    labels: Vec<(State, State, Option<String>, Re)>,
}

#[derive(Debug)]
pub struct Terms {
    alphabet: Alphabet,
    pool: Pool,
}

impl Default for Terms {
    fn default() -> Terms {
        Terms { alphabet: Alphabet::default(), pool: Pool::new(Laws::Basic) }
    }
}

type Claimed = (Vec<(Subject, Re)>, Vec<(Vec<Symbol>, Expected)>);

/// A symbol's old name and its new one.
pub type Renaming<'a> = Option<(&'a str, &'a str)>;

impl Terms {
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

    fn claims(&mut self, document: &Document, renaming: Renaming<'_>) -> Claimed {
        let (claims, positions) = (&document.claims, self.positions(&document.claims.alphabet, renaming));
        let mut import = |root| self.pool.import_mapped(&claims.pool, root, |symbols| symbols.renumbered(&positions));
        let expressions = claims.expressions.iter().map(|claim| (claim.subject, import(claim.root))).collect();
        let words = claims.words.iter().map(|claim| {
            let expected = match &claim.expected {
                Expected::Emits(names, _) => Expected::Emits(names.clone(), Default::default()),
                other => other.clone(),
            };
            (
                claim.word.iter().map(|&symbol| positions.get(symbol as usize).copied().unwrap_or(symbol)).collect(),
                expected,
            )
        });
        (expressions, words.collect())
    }
}

/// Whether both have the same machine, with the same numbering, and the same claims.
pub fn is_same(before: &Document, after: &Document, renaming: Renaming<'_>) -> bool {
    let mut terms = Terms::default();
    before.soundness == after.soundness
        && before.claims.cited == after.claims.cited
        && terms.outline(&before.machine, renaming) == terms.outline(&after.machine, None)
        && terms.claims(before, renaming) == terms.claims(after, None)
}
