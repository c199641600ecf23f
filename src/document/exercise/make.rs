//! From a model answer to the text of an exercise.

use super::rules::misfit;
use super::{Rules, Standing, Task, given, goal, obstacle};
use crate::automaton::minimize::minimal_dfa;
use crate::automaton::score::complete_len;
use crate::automaton::transform::implied_alphabet;
use crate::automaton::{Machine, Nfa};
use crate::document::Document;
use crate::formats::export::native;
use crate::formats::import::Options;
use crate::limits::{Budget, Limit};
use crate::picture::Layout;
use crate::syntax::Keyword;
use crate::wording::count;

#[derive(Debug)]
pub struct Made {
    pub text: String,
    /// What the teacher should know.
    pub notes: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum MakeError {
    #[error("{0}")]
    Limit(#[from] Limit),
    #[error("{0}")]
    Unsuited(String),
}

impl Document {
    /// The machine must be whole. Of the rest of the file, only the opening comment and a given machine's layout are kept.
    pub fn make_exercise(&self, task: Task, rules: Rules, budget: &Budget) -> Result<Made, MakeError> {
        if let Some(reason) = rules.list().find_map(|rule| misfit(rule, task)).or(obstacle(task, &self.machine)) {
            return Err(MakeError::Unsuited(reason));
        }
        let question = Vec::from_iter(native::comments(&self.question()));
        let heading = [task.name().to_owned()].into_iter().chain(rules.list().map(|rule| rule.to_string()));
        let mut made = Made { text: question.iter().map(|line| format!("{line}\n")).collect(), notes: Vec::new() };
        made.text += &format!("{}\n", native::declaration(Keyword::Exercise, heading));
        if !task.has_goal() {
            made.give(&self.machine, self.layout.as_ref(), task, budget)?;
            return Ok(made);
        }
        if question.is_empty() {
            made.notes.push("the model has no opening comment, so write the question at the top, after `#`".to_owned());
        }
        made.notes.extend(implied_alphabet(&self.machine));
        made.set_goal(&self.machine, task, rules, budget)?;
        Ok(made)
    }
}

impl Made {
    fn set_goal(&mut self, model: &Machine, task: Task, rules: Rules, budget: &Budget) -> Result<(), MakeError> {
        let (dfa, alphabet) = (minimal_dfa(&Nfa::of(&model.language(), budget)?, budget)?, &model.alphabet);
        let needed = if rules.complete { complete_len(&dfa, &alphabet.all()) } else { dfa.len().max(1) };
        match rules.max_states {
            Some(most) if most < needed && task == Task::Dfa => {
                let kind = if rules.complete { "complete DFA" } else { "DFA" };
                let reason = format!("nobody could solve it, since the smallest {kind} has {}", count(needed, "state"));
                return Err(MakeError::Unsuited(reason));
            }
            Some(most) if most < needed.min(model.len()) => self.notes.push(format!(
                "the model has more than {}, so make sure that so small an NFA exists",
                count(most, "state")
            )),
            _ => {}
        }
        let symbols = native::declaration(Keyword::Alphabet, alphabet.list(&alphabet.all()));
        self.text += &format!("{symbols}\ngoal: \"{}\"\n", goal::encode(&dfa, alphabet, budget)?);
        if task == Task::Regex {
            self.text += "\nregex: ?\n";
        }
        Ok(())
    }

    fn give(
        &mut self,
        machine: &Machine,
        layout: Option<&Layout>,
        task: Task,
        budget: &Budget,
    ) -> Result<(), MakeError> {
        let written = native::write(machine, &[])?;
        // Of the machine as it reads back, whose symbols may be in another order.
        let checksum =
            given::checksum(&Document::within(written.clone(), Options::default(), budget)?.machine, budget)?;
        self.text += &format!("given: \"{checksum}\"\n{written}");
        self.text.extend(layout.and_then(native::layout).map(|statement| statement + "\n"));
        let blank = Document::within(self.text.clone(), Options::default(), &budget.fresh())?;
        let holes = match blank.verdicts(&budget.fresh())?.standing {
            Some(Standing::Working(progress)) => progress.next_holes(&blank),
            Some(Standing::Undecided(limit)) => return Err(limit.into()),
            _ => return Err(Limit::Bug("the exercise could not be read back").into()),
        };
        let Some(holes) = holes else {
            return Err(MakeError::Unsuited("this machine leaves nothing to do".to_owned()));
        };
        self.text += &format!("\n{}{holes}\n", advice(task, &blank));
        Ok(())
    }
}

/// What the holes alone do not say.
fn advice(task: Task, blank: &Document) -> String {
    let [start, end] = blank.claims.removals.fresh_names(&blank.machine);
    let lines: &[&str] = match task {
        Task::Eliminate => &[
            "For each state in turn, write `remove:` and its name.",
            "Under that, write each label that changes, as in `x -> y: a b*`.",
            &format!("The fresh start is {start}, and the fresh end is {end}."),
        ],
        Task::Arden => &[
            "from(x) is the words accepted from x.",
            "Write an equation for each state, such as `from(x) = a y + ε`.",
            "Solve them on further lines of your own, and end with the regex.",
        ],
        Task::Subsets => &[
            "Write sets such as {x, y}, or ∅.",
            "A move reads its symbol, and then follows any ε-moves.",
            "Each new set that you come to needs its moves too.",
        ],
        Task::Classes => {
            &["Write classes such as {x, y}, {z}.", "At round k, no word of at most k symbols splits a class."]
        }
        _ => &[],
    };
    // The states are to be removed between these lines and the regex.
    let gap = if task == Task::Eliminate { "\n" } else { "" };
    lines.iter().map(|line| format!("# {line}\n")).collect::<String>() + gap
}
