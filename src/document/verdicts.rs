//! The checks that may take long: every claim, exactly, and which states are equivalent.

use super::{Claim, Code, Diagnostic, Diagnostics, Document, Expected, Severity, Soundness, Subject, WordClaim, edits};
use crate::alphabet::spelling::{self, EPSILON_WORDS};
use crate::alphabet::{Alphabet, Symbol};
use crate::automaton::compare::{Difference, difference};
use crate::automaton::run::{Run, Runner};
use crate::automaton::transform::state_leaders;
use crate::automaton::{Graph, Kind, Machine, Nfa};
use crate::formats::export::native;
use crate::limits::{Budget, GLANCE_WORK, Limit, Limited, Task};
use crate::regex::Re;
use crate::syntax::{Edit, Fix, Operator, Piece, Span, Statement, with_lf};
use crate::wording::{clipped, excerpt, short_list};

#[derive(Clone, Debug, Default)]
pub struct Verdicts {
    pub diagnostics: Diagnostics,
    /// Whether more work could add to these.
    pub ran_out: bool,
}

impl Document {
    /// All the claims share `budget`. Fails only if it is cancelled.
    pub fn verdicts(&self, budget: &Budget) -> Limited<Verdicts> {
        if self.soundness == Soundness::Unsound || self.foreign.is_some() {
            return Ok(Verdicts::default());
        }
        let mut judge = Judge::new(self);
        judge.words(budget)?;
        judge.expressions(budget)?;
        judge.equivalent_states(budget)?;
        Ok(judge.verdicts)
    }

    pub fn holds(&self, claim: &Claim, budget: &Budget) -> Limited<bool> {
        Judge::new(self).compare(claim.subject, claim.root, budget).map(|difference| difference.is_none())
    }

    /// Every diagnostic that is shown for the file, after as much work as a command may do.
    pub fn all_diagnostics(&self) -> Vec<Diagnostic> {
        self.diagnostics.shown(self.verdicts(&Budget::default()).ok().as_ref().map(|verdicts| &verdicts.diagnostics))
    }
}

struct Judge<'a> {
    document: &'a Document,
    machine: &'a Machine,
    /// Where the machine's symbols are in the claims' alphabet.
    positions: Vec<Symbol>,
    /// A word that the machine lacks proves nothing then, since a line that could not be read might supply it.
    may_accept_more: bool,
    verdicts: Verdicts,
}

fn quote(alphabet: &Alphabet, word: &[Symbol]) -> String {
    clipped(&alphabet.quote(word), 200_000)
}

impl Judge<'_> {
    fn new(document: &Document) -> Judge<'_> {
        let machine = &document.machine;
        let has_room = || !machine.kind.is_deterministic() || !machine.declares_alphabet || !machine.is_complete();
        let may_accept_more = document.soundness == Soundness::Partial && has_room();
        let positions = machine.alphabet.merge_into(&mut document.claims.alphabet.clone());
        Judge { document, machine, positions, may_accept_more, verdicts: Verdicts::default() }
    }

    fn undecided(&mut self, span: Span, limit: Limit) -> Limited<()> {
        if limit == Limit::Cancelled {
            return Err(limit);
        }
        self.verdicts.ran_out = true;
        let make = || Diagnostic::new(Code::UndecidedClaim, span, format!("this claim is undecided: {limit}"));
        self.verdicts.diagnostics.add_with(Severity::Warning, make);
        Ok(())
    }

    /// Each claim first gets a little work, so that one hard claim cannot starve the easy ones.
    fn expressions(&mut self, budget: &Budget) -> Limited<()> {
        let claims = &self.document.claims.expressions;
        let mut waiting: Vec<usize> = (0..claims.len()).collect();
        for is_last_round in [false, true] {
            let round = std::mem::take(&mut waiting);
            for (done, &at) in round.iter().enumerate() {
                let share = if is_last_round {
                    budget.left() / (round.len() - done) as u64
                } else {
                    budget.left().min(GLANCE_WORK)
                };
                let trial = budget.aside(share);
                let outcome = self.compare(claims[at].subject, claims[at].root, &trial);
                budget.spend(Task::Compare, trial.spent().min(share) as usize)?;
                match outcome {
                    Ok(None) => {}
                    Ok(Some(found)) if self.may_accept_more && !found.in_left => {}
                    Ok(Some(found)) => self.refute(at, &found, budget),
                    Err(Limit::Work { .. }) if !is_last_round => waiting.push(at),
                    Err(Limit::Work { task, .. }) => {
                        self.undecided(claims[at].body, Limit::Work { task, limit: share })?
                    }
                    Err(limit) => self.undecided(claims[at].body, limit)?,
                }
            }
        }
        Ok(())
    }

    /// The machine is on the left.
    fn compare(&self, subject: Subject, root: Re, budget: &Budget) -> Limited<Option<Difference>> {
        budget.spend(Task::Compare, 1 + self.machine.transitions.len() + self.positions.len() / 4)?;
        let mut actual = Nfa::of(&subject.graph(self.machine), budget)?;
        actual.renumber(&self.positions, budget)?;
        difference(&actual, &Nfa::of(&Graph::of_expr(&self.document.claims.pool, root), budget)?, budget)
    }

    fn refute(&mut self, at: usize, found: &Difference, budget: &Budget) {
        let mut diagnostics = std::mem::take(&mut self.verdicts.diagnostics);
        diagnostics
            .add_with(Severity::Error, || self.false_expression(&self.document.claims.expressions[at], found, budget));
        self.verdicts.diagnostics = diagnostics;
    }

    fn false_expression(&self, claim: &Claim, found: &Difference, budget: &Budget) -> Diagnostic {
        let (word, machine) = (quote(&self.document.claims.alphabet, &found.word), self.machine);
        let name = |state: usize| excerpt(&spelling::state(&machine.states[state]));
        let (has, lacks) = match claim.subject {
            Subject::Language => ("the machine accepts it".to_owned(), "the machine rejects it".to_owned()),
            Subject::Output(_) => {
                ("the machine ends on that output".to_owned(), "the machine does not end on that output".to_owned())
            }
            Subject::Entry(cell) => {
                let stops = if cell.k == 0 {
                    "with no stop between".to_owned()
                } else {
                    format!("with no stop above state {}", cell.k)
                };
                let way = format!("from `{}` to `{}` {stops}", name(cell.i), name(cell.j));
                (format!("it leads {way}"), format!("it does not lead {way}"))
            }
        };
        let message = match found.in_left {
            true => format!("false claim: {word} is missing: {has}, but the expression does not match it"),
            false => format!("false claim: {word} is extra: the expression matches it, but {lacks}"),
        };
        let mut error = Diagnostic::new(Code::FalseClaim, claim.body, message);
        let (text, statement) = (&self.document.text, &self.document.parsed.lines[claim.line].statement);
        let Statement::Expression { pieces, .. } = statement else { return error };
        let is_epsilon_word =
            |span: &Span| EPSILON_WORDS.contains(&span.of(text)) && machine.alphabet.find(span.of(text)).is_none();
        if let Some(span) = pieces.iter().map(Piece::span).find(is_epsilon_word) {
            error.message +=
                &format!(". In a claim's expression `{}` is letters in a row, and not the empty word", span.of(text));
            error.fixes.push(Fix::new("Change to ε", [Edit::replace(span, "ε")]));
        }
        if let Some(reread) = claim.reread
            && self.compare(claim.subject, reread, &budget.aside(GLANCE_WORK / 4)) == Ok(None)
        {
            error.message +=
                ". Here `+` means union; the claim would hold if it meant one or more, which is written `^+`";
            let pluses = pieces.iter().filter(|piece| piece.operator() == Some(Operator::Plus));
            error.fixes.push(Fix::new(
                "Read `+` as \"one or more\": write `^+`",
                pluses.map(|plus| Edit::replace(plus.span(), "^+")),
            ));
        }
        error
    }

    fn words(&mut self, budget: &Budget) -> Limited<()> {
        let claims = &self.document.claims;
        if claims.words.is_empty() {
            return Ok(());
        }
        let trial = budget.aside(budget.left() / 2);
        let mut runner = Runner::new(self.machine, &trial);
        for claim in &claims.words {
            let word = claims.for_machine(&claim.word, self.machine);
            match runner.as_mut().map_err(|limit| limit.clone()).and_then(|runner| runner.run(&word, &trial)) {
                Ok(run) if self.contradicts(claim, &run) => {
                    let mut diagnostics = std::mem::take(&mut self.verdicts.diagnostics);
                    diagnostics.add_with(Severity::Error, || self.false_word(claim, &run));
                    self.verdicts.diagnostics = diagnostics;
                }
                Ok(_) => {}
                Err(limit) => self.undecided(claim.span, limit)?,
            }
        }
        budget.spend(Task::Run, trial.spent().min(budget.left() / 2) as usize)
    }

    fn contradicts(&self, claim: &WordClaim, run: &Run) -> bool {
        match &claim.expected {
            Expected::Accepted(expected) => run.accepted != *expected && (run.accepted || !self.may_accept_more),
            Expected::Emits(..) if run.stuck_at.is_some() => !self.may_accept_more,
            Expected::Emits(names, _) => !run.output.iter().map(|&output| self.machine.outputs.name(output)).eq(names),
        }
    }

    fn false_word(&self, claim: &WordClaim, run: &Run) -> Diagnostic {
        let (document, alphabet) = (self.document, &self.document.claims.alphabet);
        let word = quote(alphabet, &claim.word);
        let stuck = run.stuck_at.map(|at| {
            format!(
                "no transition takes its symbol {}, `{}`",
                at + 1,
                excerpt(&spelling::symbol(alphabet.name(claim.word[at])))
            )
        });
        let error = |span, message: String| Diagnostic::new(Code::FalseClaim, span, format!("false claim: {message}"));
        match (&claim.expected, stuck) {
            (Expected::Emits(..), Some(stuck)) => error(claim.span, format!("the machine cannot read {word}: {stuck}")),
            (Expected::Emits(_, span), None) => {
                let outputs = &self.machine.outputs;
                let spelled = match outputs.has_long_names() && !run.output.is_empty() {
                    true => run
                        .output
                        .iter()
                        .map(|&output| native::output(outputs.name(output)))
                        .collect::<Vec<_>>()
                        .join(" "),
                    false => outputs.spell(&run.output),
                };
                error(*span, format!("on {word} the machine emits {}", quote(outputs, &run.output)))
                    .with_fixes([Fix::new("Update the output", [Edit::replace(*span, spelled)])])
            }
            (Expected::Accepted(_), stuck) => {
                let (verb, list) = if run.accepted { ("accepts", "yes") } else { ("rejects", "no") };
                let line = &document.parsed.lines[claim.line];
                let moved = format!("{list}: {}", with_lf(claim.span.of(&document.text)));
                let members: Vec<Span> = document.claims.words
                    [document.claims.words.partition_point(|other| other.span < claim.span).saturating_sub(1)..]
                    .iter()
                    .take(3)
                    .filter(|other| other.line == claim.line)
                    .map(|other| other.span)
                    .collect();
                let edits = match members
                    .iter()
                    .position(|&span| span == claim.span)
                    .filter(|_| !matches!(&line.statement, Statement::Words { words, .. } if words.len() == 1))
                {
                    Some(at) => vec![
                        edits::remove_member(&members, at),
                        edits::add_lines(&document.text, line.span.end(), &moved),
                    ],
                    None => vec![Edit::replace(line.span, moved)],
                };
                let reason = stuck.map_or(String::new(), |stuck| format!(": {stuck}"));
                error(claim.span, format!("the machine {verb} {word}{reason}"))
                    .with_fixes([Fix::new(format!("Move this word to `{list}:`"), edits)])
            }
        }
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
