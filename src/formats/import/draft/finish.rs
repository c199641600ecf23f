//! From all that a reader has gathered to the machine.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::account::Account;
use super::{Draft, Move};
use crate::alphabet::{Symbol, SymbolSet};
use crate::automaton::{Kind, Names, Nfa, State, Transition};
use crate::formats::import::{Imported, Read, WarningKind, broken, prose};
use crate::limits::{Limit, MAX_STATES, Task};
use crate::regex::Parts;
use crate::syntax::Span;
use crate::wording::excerpt;

impl Draft<'_> {
    pub fn finish(mut self) -> Read<Imported> {
        let arrows = self.moves.iter().map(|m| (m.span, m.from, m.to)).collect();
        self.judge_words();
        if self.machine.kind.has_outputs() {
            self.spell_out_strings()?;
        }
        self.drop_repeats();
        self.machine.starts.sort_unstable();
        self.machine.starts.dedup();
        self.add_transitions();
        self.sort_alphabet()?;
        self.settle_kind()?;
        let Account { warnings, mut remarks, mut claims, .. } = self.account;
        remarks.sort_by_key(|remark| remark.0.start());
        claims.sort_unstable();
        Ok(Imported {
            is_expression: self.is_expression,
            machine: self.machine,
            mentions: self.mentions,
            arrows,
            transitions: self.moves.iter().map(|step| step.span).collect(),
            warnings,
            remarks: remarks.into_iter().map(|remark| remark.1).collect(),
            claims: prose::only_claims(self.text, &claims),
            convention: self.convention,
            layout: self.layout,
            how_to_start: self.how_to_start,
            how_to_accept: self.how_to_accept,
        })
    }

    fn add_transitions(&mut self) {
        let machine = &mut self.machine;
        for step in &self.moves {
            let reads: Parts = step.reads.iter().map(|set| machine.labels.set(set)).collect();
            let label = match step.expression {
                Some(root) => machine.labels.import(&self.expressions, root),
                None => machine.labels.literal_concat(&reads),
            };
            machine.transitions.push(Transition { from: step.from, to: step.to, label, output: step.output });
        }
    }

    /// An alphabet that is only the symbols used is in natural order.
    fn sort_alphabet(&mut self) -> Read<()> {
        let machine = &mut self.machine;
        let mut sorted = machine.alphabet.sorted();
        if machine.declares_alphabet || sorted == machine.alphabet {
            return Ok(());
        }
        self.budget.spend(Task::Import, machine.labels.sets().iter().map(SymbolSet::len).sum())?;
        let (labels, renumbered) = machine.labels.renumbered(&machine.alphabet.merge_into(&mut sorted));
        for transition in &mut machine.transitions {
            transition.label = renumbered(transition.label);
        }
        (machine.alphabet, machine.labels) = (sorted, labels);
        Ok(())
    }

    fn drop_repeats(&mut self) {
        let mut seen = FxHashMap::default();
        for step in std::mem::take(&mut self.moves) {
            match seen.insert((step.from, step.to, step.reads.clone(), step.expression, step.output), step.span) {
                _ if step.reads.iter().any(SymbolSet::is_empty) => {}
                None => self.moves.push(step),
                Some(first) if first == step.span => {}
                Some(_) => self.warn_of(WarningKind::RepeatedTransition, step.span, "this transition is already given"),
            }
        }
    }

    fn settle_kind(&mut self) -> Read<()> {
        if self.machine.kind == Kind::Gnfa
            || self.moves.iter().any(|step| step.reads.len() > 1 || step.expression.is_some())
        {
            self.machine.kind = Kind::Gnfa;
        } else if !Nfa::of(&self.machine.language(), &self.budget.fresh())?.is_deterministic() {
            let (span, cause) = self.first_choice();
            if self.machine.kind.has_outputs() {
                return Err(broken(span, format!("{cause}, but a machine with outputs must be deterministic")));
            }
            if self.expects_determinism {
                self.warn(span, format!("{cause}, so the machine is read as an NFA"));
            }
            self.machine.kind = Kind::Nfa;
        }
        Ok(())
    }

    fn first_choice(&self) -> (Span, &'static str) {
        // From a state and the first symbol of a range that leaves it, to the last.
        let mut taken: BTreeMap<(State, Symbol), Symbol> = BTreeMap::new();
        for step in &self.moves {
            let Some(symbols) = step.reads.first() else { return (step.span, "this transition reads nothing") };
            for &(low, high) in symbols.ranges() {
                let nearest = taken.range((step.from, 0)..=(step.from, high)).next_back();
                if nearest.is_some_and(|(_, &last)| last >= low) {
                    return (step.span, "an earlier transition leaves this state on the same symbol");
                }
                taken.insert((step.from, low), high);
            }
        }
        (Span::default(), "there are several start states")
    }

    /// A machine with outputs reads one symbol at a time, so a longer label goes through states that emit nothing.
    fn spell_out_strings(&mut self) -> Read<()> {
        let mut names = Names::avoiding(&self.machine.states);
        let mut between: FxHashMap<(State, SymbolSet), State> = FxHashMap::default();
        for mut step in std::mem::take(&mut self.moves) {
            let (origin, last) = (step.from, step.reads.pop());
            for symbols in std::mem::replace(&mut step.reads, last.into_iter().collect()) {
                let from = step.from;
                step.from = *between.entry((from, symbols.clone())).or_insert_with(|| {
                    let name = format!("{}_{}", excerpt(&self.machine.states[origin]), self.machine.len() + 1);
                    let to = self.machine.add_state(names.fresh(&name), false);
                    self.moves.push(Move {
                        from,
                        to,
                        reads: [symbols].into(),
                        expression: None,
                        output: None,
                        span: step.span,
                    });
                    to
                });
                if self.machine.len() > MAX_STATES {
                    return Err(Limit::STATES.into());
                }
            }
            self.moves.push(step);
        }
        Ok(())
    }
}
