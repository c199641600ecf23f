//! The checks that may take long: every claim, exactly, and which states are equivalent.

mod chains;
mod inherited;
mod language;
mod slips;
mod words;

use std::collections::BTreeMap;

use super::{Claim, Code, Diagnostic, Diagnostics, Document, Severity, Soundness};
use crate::alphabet::{Alphabet, Symbol, spelling};
use crate::automaton::transform::state_leaders;
use crate::automaton::{Kind, Machine};
use crate::limits::{Budget, GLANCE_WORK, Limit, Limited};
use crate::syntax::Span;
use crate::wording::{clipped, excerpt, or_list, short_list};

#[derive(Clone, Debug, Default)]
pub struct Verdicts {
    pub diagnostics: Diagnostics,
    /// Whether more work could add to these.
    pub ran_out: bool,
    /// The positions of the statements whose claims all hold, in order.
    pub held: Vec<usize>,
}

impl Document {
    /// All the claims share `budget`. Fails only if it is cancelled.
    pub fn verdicts(&self, budget: &Budget) -> Limited<Verdicts> {
        if self.soundness == Soundness::Unsound {
            return Ok(Verdicts::default());
        }
        let mut judge = Judge::new(self);
        judge.words(budget)?;
        judge.chains(budget)?;
        judge.equivalent_states(budget)?;
        Ok(Verdicts { held: judge.lines_that_hold(), ..judge.verdicts })
    }

    pub fn holds(&self, claim: &Claim, budget: &Budget) -> Limited<bool> {
        Judge::new(self).compare(claim.subject, claim, budget).map(|difference| difference.is_none())
    }

    /// Every diagnostic that is shown for the file, after as much work as a command may do.
    pub fn all_diagnostics(&self) -> Vec<Diagnostic> {
        self.diagnostics_within(&Budget::default())
    }

    pub fn diagnostics_within(&self, budget: &Budget) -> Vec<Diagnostic> {
        self.diagnostics.shown(self.verdicts(budget).ok().as_ref().map(|verdicts| &verdicts.diagnostics))
    }
}

struct Judge<'a> {
    document: &'a Document,
    machine: &'a Machine,
    /// Where the machine's symbols are in the claims' alphabet.
    positions: Vec<Symbol>,
    /// A word that the machine lacks proves nothing then, since a line that could not be read might supply it.
    may_accept_more: bool,
    /// For each statement with claims, whether all so far hold.
    lines: BTreeMap<usize, bool>,
    verdicts: Verdicts,
}

fn quote(alphabet: &Alphabet, word: &[Symbol]) -> String {
    clipped(&alphabet.quote(word), 200_000)
}

/// The beginning of a message about a claim that uses these symbols.
fn lacking(names: &[&str]) -> String {
    let shown: Vec<String> = names.iter().take(5).map(|name| format!("`{}`", excerpt(name))).collect();
    if shown.is_empty() { String::new() } else { format!("the machine has no symbol {}, and ", or_list(&shown)) }
}

impl Judge<'_> {
    fn new(document: &Document) -> Judge<'_> {
        let machine = &document.machine;
        let has_room = || !machine.kind.is_deterministic() || !machine.declares_alphabet || !machine.is_complete();
        let may_accept_more = document.soundness == Soundness::Partial && has_room();
        let positions = machine.alphabet.merge_into(&mut document.claims.alphabet.clone());
        Judge { document, machine, positions, may_accept_more, lines: BTreeMap::new(), verdicts: Verdicts::default() }
    }

    fn undecided(&mut self, span: Span, limit: Limit) -> Limited<()> {
        if limit == Limit::Cancelled {
            return Err(limit);
        }
        self.verdicts.ran_out = true;
        let make = || {
            let message = format!("this claim is undecided: {limit}");
            Diagnostic { code: Code::UndecidedClaim, span, message, ..Diagnostic::of_limit(&limit) }
        };
        self.verdicts.diagnostics.add_with(Severity::Warning, make);
        Ok(())
    }

    /// A line earns its tick only if everything on it holds.
    fn tally(&mut self, line: usize, holds: bool) {
        *self.lines.entry(line).or_insert(true) &= holds;
    }

    fn lines_that_hold(&self) -> Vec<usize> {
        let (document, claims) = (self.document, &self.document.claims);
        let is_open = |line: &usize| claims.unfinished.binary_search(line).is_ok();
        let held = self.lines.iter().filter(|(line, holds)| **holds && !is_open(line)).map(|(&line, _)| line);
        if document.soundness == Soundness::Whole { held.collect() } else { Vec::new() }
    }

    fn equivalent_states(&mut self, budget: &Budget) -> Limited<()> {
        let (document, machine) = (self.document, self.machine);
        // In a `gnfa` the fresh start is always equivalent to the old one, which tells nobody anything.
        let is_pointless = machine.kind == Kind::Gnfa || document.diagnostics.has(Code::EmptyLanguage);
        if document.soundness != Soundness::Whole || is_pointless {
            return Ok(());
        }
        let allowed = if machine.kind.is_deterministic() { budget.limit() } else { GLANCE_WORK / 4 };
        let leaders = match state_leaders(machine, &budget.aside(allowed)) {
            Ok(leaders) => leaders,
            Err(_) => {
                self.verdicts.ran_out |= machine.kind.is_deterministic();
                return budget.check_cancelled();
            }
        };
        let mut sizes = vec![0; machine.len()];
        leaders.iter().for_each(|&leader| sizes[leader] += 1);
        if sizes.iter().all(|&size| size == 1) {
            return Ok(());
        }
        let reachable = machine.language().reachable();
        let mut states: Vec<usize> =
            (0..machine.len()).filter(|&state| reachable[state] && sizes[leaders[state]] > 1).collect();
        states.sort_by_key(|&state| leaders[state]);
        let reason = if machine.kind.has_outputs() {
            "every input gives the same output from each"
        } else {
            "the same words are accepted from each"
        };
        for class in states.chunk_by(|&a, &b| leaders[a] == leaders[b]).filter(|class| class.len() > 1) {
            for &state in class {
                self.verdicts.diagnostics.add_with(Severity::Hint, || {
                    let name = |state: usize| spelling::state(&machine.states[state]);
                    let others = short_list(class.iter().filter(|&&other| other != state).map(|&other| name(other)));
                    let message = format!("`{}` is equivalent to {others}: {reason}", excerpt(&name(state)));
                    Diagnostic::new(Code::EquivalentStates, document.definitions[state], message)
                });
            }
        }
        Ok(())
    }
}
