//! Claims about expressions. Every side is checked, and a chain gets one error, on its first side that is wrong.

use rustc_hash::FxHashMap;

use super::inherited::WrongEntries;
use super::{Judge, quote};
use crate::alphabet::spelling;
use crate::automaton::compare::Difference;
use crate::document::{Claim, Code, Diagnostic, Severity, Soundness, Subject};
use crate::limits::{Budget, GLANCE_WORK, Limit, Limited, Task};
use crate::syntax::{Edit, Fix, Span};
use crate::to_regex::kleene::Cell;
use crate::wording::{and_list, excerpt};

/// The work for saying why claims are false: for all of them, and for any one.
const EXPLANATION_WORK: u64 = 8 * GLANCE_WORK;
const ONE_EXPLANATION_WORK: u64 = 2 * GLANCE_WORK;

#[derive(Clone)]
enum Outcome {
    Holds,
    Fails(Difference),
    Unknown,
}

/// What the explanations of one file share.
struct Blame<'a> {
    wrong: WrongEntries<'a>,
    /// For an entry that inherits its error, the first slips behind it.
    origins: FxHashMap<Cell, Vec<Cell>>,
    work_left: u64,
}

impl<'a> Judge<'a> {
    pub(super) fn chains(&mut self, budget: &Budget) -> Limited<()> {
        let claims = &self.document.claims.expressions;
        let outcomes = self.outcomes(budget)?;
        let mut blame =
            Blame { wrong: WrongEntries::default(), origins: FxHashMap::default(), work_left: EXPLANATION_WORK };
        let (mut failures, mut first) = (Vec::new(), 0);
        for chain in claims.chunk_by(|a, b| a.head == b.head) {
            let outcomes = &outcomes[first..first + chain.len()];
            first += chain.len();
            for (side, outcome) in chain.iter().zip(outcomes) {
                self.tally(side.line, matches!(outcome, Outcome::Holds));
            }
            failures.extend(outcomes.iter().enumerate().find_map(|(at, outcome)| match outcome {
                Outcome::Fails(found) => Some((&chain[..at], &chain[at], found)),
                _ => None,
            }));
            if let (Some(last @ Claim { subject: Subject::Entry(cell), .. }), Some(Outcome::Fails(_))) =
                (chain.last(), outcomes.last())
            {
                blame.wrong.insert(*cell, last);
            }
        }
        // Lower levels first, so that an entry's causes have been traced before it is.
        failures.sort_by_key(|failure| if let Subject::Entry(cell) = failure.1.subject { cell.k } else { usize::MAX });
        let mut diagnostics = std::mem::take(&mut self.verdicts.diagnostics);
        for (earlier, claim, found) in failures {
            diagnostics.add_with(Severity::Error, || {
                let mut error = self.false_expression(claim, found);
                let trial = budget.aside(blame.work_left.min(ONE_EXPLANATION_WORK));
                // The error stands without an explanation that would take too long.
                self.explain(&mut error, claim, earlier, &mut blame, &trial).ok();
                blame.work_left = blame.work_left.saturating_sub(trial.spent());
                error
            });
        }
        self.verdicts.diagnostics = diagnostics;
        budget.check_cancelled()
    }

    /// Each side first gets a little work, so that one hard claim cannot starve the easy ones.
    fn outcomes(&mut self, budget: &Budget) -> Limited<Vec<Outcome>> {
        let claims = &self.document.claims.expressions;
        let mut outcomes = vec![Outcome::Unknown; claims.len()];
        let mut waiting: Vec<usize> = (0..claims.len()).collect();
        for is_last_round in [false, true] {
            let round = std::mem::take(&mut waiting);
            for (done, &at) in round.iter().enumerate() {
                let (claim, left) = (&claims[at], budget.left());
                let share = if is_last_round { left / (round.len() - done) as u64 } else { left.min(GLANCE_WORK) };
                let trial = budget.aside(share);
                let outcome = self.compare(claim.subject, claim, &trial);
                budget.spend(Task::Compare, trial.spent().min(share) as usize)?;
                // An entry that is cited may also lack words, so then neither side's words prove anything.
                let cites = !self.document.claims.citations_in(claim.body).is_empty();
                match outcome {
                    Ok(None) => outcomes[at] = Outcome::Holds,
                    Ok(Some(found)) if self.may_accept_more && (!found.in_left || cites) => {}
                    Ok(Some(found)) => outcomes[at] = Outcome::Fails(found),
                    Err(Limit::Work { .. }) if !is_last_round => waiting.push(at),
                    Err(Limit::Work { task, .. }) => self.undecided(claim.body, Limit::Work { task, limit: share })?,
                    Err(limit) => self.undecided(claim.body, limit)?,
                }
            }
        }
        Ok(outcomes)
    }

    fn false_expression(&self, claim: &Claim, found: &Difference) -> Diagnostic {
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
        let fault = match found.in_left {
            true => format!("{word} is missing: {has}, but the expression does not match it"),
            false => format!("{word} is extra: the expression matches it, but {lacks}"),
        };
        let entry = if let Subject::Entry(cell) = claim.subject { Some(cell) } else { None };
        Diagnostic {
            counterexample: Some(crate::document::Counterexample {
                word: self.document.claims.alphabet.plain(&found.word),
                entry,
            }),
            ..Diagnostic::new(Code::FalseClaim, claim.body, format!("false claim: {}{fault}", self.strangers(claim)))
        }
    }

    /// A sentence that names the symbols of an expression that the machine lacks, if there are any.
    fn strangers(&self, claim: &Claim) -> String {
        let claims = &self.document.claims;
        if claims.alphabet.len() == self.machine.alphabet.len() || claims.alphabet.is_unicode() {
            return String::new();
        }
        let is_suspect = |suspect: &&crate::document::suspects::Suspect| suspect.span.of(&self.document.text).len() > 1;
        let nodes = claims.pool.bottom_up(claim.root, |_| false);
        let symbols = nodes.into_iter().filter_map(|re| claims.pool.as_set(re)).flat_map(|set| set.iter().take(1_000));
        let names = symbols
            .filter(|&symbol| (symbol as usize) < claims.alphabet.len())
            .map(|symbol| claims.alphabet.name(symbol));
        let mut names: Vec<&str> = names.filter(|name| self.machine.alphabet.find(name).is_none()).collect();
        // `lambda` is one stranger, and not five.
        for suspect in claim.suspects.iter().filter(is_suspect) {
            let word = suspect.span.of(&self.document.text);
            if word.chars().all(|c| c.is_ascii_alphabetic()) {
                names.retain(|name| !word.contains(name));
                names.push(word);
            }
        }
        names.sort_unstable();
        names.dedup();
        super::lacking(&names)
    }

    fn explain(
        &self,
        error: &mut Diagnostic,
        claim: &Claim,
        earlier: &[Claim],
        blame: &mut Blame<'a>,
        budget: &Budget,
    ) -> Limited<()> {
        if self.document.soundness != Soundness::Whole {
            return Ok(());
        }
        let edits: Vec<Edit> = claim.suspects.iter().flat_map(|suspect| suspect.fix.edits.clone()).collect();
        if let Some(first) = claim.suspects.first().filter(|_| !edits.is_empty())
            && self.holds_after(claim, &edits, budget)?
        {
            let is_alike = claim.suspects.iter().all(|suspect| suspect.fix.title == first.fix.title);
            let mut plain: Vec<String> = edits.iter().map(|edit| format!("`{}`", excerpt(&edit.text))).collect();
            plain.sort();
            plain.dedup();
            error.message += &format!(". It would hold with {} instead", and_list(&plain));
            error
                .fixes
                .push(Fix::new(if is_alike { &first.fix.title } else { "Change each to its plain form" }, edits));
            return Ok(());
        }
        let causes = self.inherited_from(claim, earlier, &blame.wrong, budget)?;
        if !causes.is_empty() {
            self.pass_blame(error, claim, &causes, blame);
        } else if let Some(slip) = self.slip(claim, earlier.is_empty(), budget)? {
            error.message += &format!(". {}", slip.remark);
            error.fixes.extend(slip.fix);
        }
        Ok(())
    }

    fn pass_blame(&self, error: &mut Diagnostic, claim: &Claim, causes: &[Cell], blame: &mut Blame<'a>) {
        let origins = |cause: &Cell| blame.origins.get(cause).cloned().unwrap_or(vec![*cause]);
        let mut first_slips: Vec<Cell> = causes.iter().flat_map(origins).collect();
        first_slips.sort();
        first_slips.dedup();
        let names =
            |cells: &[Cell]| and_list(&cells.iter().map(|&cell| self.document.cell_name(cell)).collect::<Vec<_>>());
        error.message += &format!(". This follows correctly from your {}, ", names(causes));
        error.message += &match (first_slips == causes, causes.len()) {
            (true, 1) => "which is false, so mend that first".to_owned(),
            (true, _) => "which are false, so mend those first".to_owned(),
            (false, _) => format!("and the mistake began in {}", names(&first_slips)),
        };
        let mut link = |cell: Cell, remark: &str| {
            let place: Span = blame.wrong[&cell].body;
            error.related.push((place, format!("your {} {remark}", self.document.cell_name(cell))));
        };
        first_slips.iter().for_each(|&cell| link(cell, "is where the mistake began"));
        causes.iter().filter(|cause| !first_slips.contains(cause)).for_each(|&cell| link(cell, "carries it on"));
        if let Subject::Entry(cell) = claim.subject {
            blame.origins.insert(cell, first_slips);
        }
    }
}
