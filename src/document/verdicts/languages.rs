//! Automata for a claim's subject and for its expression, over the claims' alphabet.

use rustc_hash::FxHashMap;

use crate::alphabet::{Symbol, SymbolSet};
use crate::automaton::compare::{Difference, attempt, difference};
use crate::automaton::{Graph, Nfa, derivatives};
use crate::document::terms::{self, Meaning, Term};
use crate::document::{Document, Reference, Side, Subject};
use crate::limits::{Budget, Limit, Limited, Task};
use crate::regex::{Expr, Laws, Pool, Re};

pub struct Languages<'a> {
    pub document: &'a Document,
    pub may_accept_more: bool,
    /// Where the machine's symbols are in the claims' alphabet.
    positions: Vec<Symbol>,
}

impl<'a> Languages<'a> {
    pub fn of(document: &'a Document) -> Languages<'a> {
        let positions = document.machine.alphabet.merge_into(&mut document.claims.alphabet.clone());
        Languages { document, may_accept_more: document.may_accept_more(), positions }
    }

    /// The subject's language, by its definition.
    pub fn actual(&self, subject: Subject, budget: &Budget) -> Limited<Nfa> {
        let machine = &self.document.machine;
        budget.spend(Task::Compare, 1 + machine.transitions.len() + (machine.len() + self.positions.len()) / 4)?;
        let mut actual = Nfa::of(&self.document.graph(subject), budget)?;
        actual.renumber(&self.positions, budget)?;
        Ok(actual)
    }

    pub fn claimed(&self, side: Side<'_>, budget: &Budget) -> Limited<Nfa> {
        match side.equation.root {
            Some(root) => Nfa::of(&Graph::of_expr(&self.document.claims.pool, root), budget),
            None => self.of_terms(&side.equation.terms, budget),
        }
    }

    /// With each reference's true language.
    pub fn of_terms(&self, terms: &[Term], budget: &Budget) -> Limited<Nfa> {
        self.substituted(terms, |reference| self.actual(reference.subject(), budget), budget)
    }

    /// Whether `subject` can be a whole term of the expression, with nothing read beside it, as in `p = a* p`.
    pub fn has_alone(&self, terms: &[Term], subject: Subject, budget: &Budget) -> Limited<bool> {
        // A letter that no claim has stands for it, and the other references stand for no word.
        let letter = Symbol::MAX - 1;
        let value = |reference: Reference| {
            let mut nfa = Nfa { starts: vec![0], accepting: vec![false, true], ..Nfa::with_states(2) };
            nfa.moves[0].extend((reference.subject() == subject).then(|| (SymbolSet::single(letter), 1)));
            Ok(nfa)
        };
        self.substituted(terms, value, budget)?.accepts(&[letter], budget)
    }

    /// A word over the machine's own alphabet.
    pub fn in_claims(&self, word: &[Symbol]) -> Vec<Symbol> {
        word.iter().map(|&symbol| self.positions.get(symbol as usize).copied().unwrap_or(symbol)).collect()
    }

    /// Of two values for a subject. An ε on a loop makes no difference.
    pub fn difference(&self, subject: Subject, left: Nfa, right: Nfa, budget: &Budget) -> Limited<Option<Difference>> {
        match subject {
            Subject::Label(label) if label.is_loop() => {
                difference(&left.with_empty_word(), &right.with_empty_word(), budget)
            }
            _ => difference(&left, &right, budget),
        }
    }

    /// Whether the side gives its subject this value.
    pub fn is_claimed_by(&self, value: Nfa, side: Side<'_>, budget: &Budget) -> Limited<bool> {
        Ok(self.difference(side.subject(), value, self.claimed(side, budget)?, budget)?.is_none())
    }

    /// The subject is on the left.
    pub fn compare(&self, subject: Subject, side: Side<'_>, budget: &Budget) -> Limited<Option<Difference>> {
        let by_automata = |budget: &Budget| {
            self.difference(subject, self.actual(subject, budget)?, self.claimed(side, budget)?, budget)
        };
        let is_loop = matches!(subject, Subject::Label(label) if label.is_loop());
        let Some(root) = side.equation.root.filter(|_| side.claim.has_part() && !is_loop) else {
            return by_automata(budget);
        };
        // One wrong symbol can leave a part with no small DFA. A short word then still shows the mistake.
        match attempt(budget, budget.left() / 2, by_automata) {
            Err(Limit::Work { .. }) => {
                let claimed = Expr::copy_of(&self.document.claims.pool, root);
                derivatives::difference(&self.actual(subject, budget)?, claimed, budget)
            }
            outcome => outcome,
        }
    }

    /// The language of `terms`, where `value` gives that of each reference.
    ///
    /// This is the textbooks' substitution: each reference is first a new letter, whose arrows its automaton replaces.
    pub fn substituted(
        &self,
        terms: &[Term],
        value: impl Fn(Reference) -> Limited<Nfa>,
        budget: &Budget,
    ) -> Limited<Nfa> {
        let claims = &self.document.claims;
        budget.spend(Task::Expand, terms.len())?;
        let first_new = claims.alphabet.len() as Symbol;
        let (mut pool, mut references, mut letters) = (Pool::new(Laws::None), Vec::new(), FxHashMap::default());
        let root = terms::assemble(terms, &mut pool, budget, |pool, operand| match operand {
            Meaning::Reference(reference) => {
                let letter = *letters.entry(**reference).or_insert_with(|| {
                    references.push(**reference);
                    first_new + references.len() as Symbol - 1
                });
                pool.set(&SymbolSet::single(letter))
            }
            Meaning::Class(node) | Meaning::Part(node) => pool.import(&claims.pool, *node),
            _ => operand.node(pool).unwrap_or(Re::EMPTY),
        })?;
        let mut nfa = Nfa::of(&Graph::of_expr(&pool, root), budget)?;
        for from in 0..nfa.len() {
            for (symbols, to) in std::mem::take(&mut nfa.moves[from]) {
                let Some(position) = symbols.least().and_then(|symbol| symbol.checked_sub(first_new)) else {
                    nfa.moves[from].push((symbols, to));
                    continue;
                };
                let part = value(references[position as usize])?;
                budget.spend(Task::Expand, part.work())?;
                nfa.splice(from, &part, to);
            }
        }
        Ok(nfa)
    }
}
