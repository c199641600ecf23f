//! Claims about single words: `yes:`, `no:` and `emits`.

use super::{Judge, lacking, quote};
use crate::alphabet::spelling;
use crate::automaton::run::{Run, Runner};
use crate::document::{Code, Diagnostic, Expected, Severity, WordClaim, edits};
use crate::formats::export::native;
use crate::limits::{Budget, Limited, Task};
use crate::syntax::{Edit, Fix, Form, Span, with_lf};
use crate::wording::{clipped, excerpt};

impl Judge<'_> {
    pub(super) fn words(&mut self, budget: &Budget) -> Limited<()> {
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
                    self.tally(claim.line, false);
                }
                Ok(_) => self.tally(claim.line, true),
                Err(limit) => {
                    self.tally(claim.line, false);
                    self.undecided(claim.span, limit)?;
                }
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
            let symbol = excerpt(&spelling::symbol(alphabet.name(claim.word[at])));
            let place = clipped(&run.stuck_in.describe(self.machine), 100);
            format!("its symbol {}, `{symbol}`, has no transition from {place}", at + 1)
        });
        let names = claim.word.iter().map(|&symbol| alphabet.name(symbol));
        let strangers =
            lacking(&Vec::from_iter(names.filter(|name| self.machine.alphabet.find(name).is_none()).take(1)));
        let error = |span, message: String| Diagnostic {
            counterexample: Some(crate::document::Counterexample { word: alphabet.plain(&claim.word), entry: None }),
            ..Diagnostic::new(Code::FalseClaim, span, format!("false claim: {strangers}{message}"))
        };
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
                let line = &document.parsed.statements[claim.line];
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
                    .filter(|_| !matches!(&line.form, Form::Words { words, .. } if words.len() == 1))
                {
                    Some(at) => vec![
                        edits::remove_member(&members, at),
                        edits::add_lines(&document.text, line.span.end(), &moved),
                    ],
                    None => vec![Edit::replace(line.span, moved)],
                };
                let reason = stuck.filter(|_| strangers.is_empty()).map_or(String::new(), |stuck| format!(": {stuck}"));
                error(claim.span, format!("the machine {verb} {word}{reason}"))
                    .with_fixes([Fix::new(format!("Move this word to `{list}:`"), edits)])
            }
        }
    }
}
