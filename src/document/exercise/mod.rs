//! Exercises: what one asks, how far an answer has got, and what may be said about it meanwhile.

mod gate;
pub mod given;
pub mod goal;
mod hint;
mod holes;
mod make;
mod marking;
mod rules;
mod standing;
mod steps;

pub use rules::Rules;
pub(super) use rules::misfit;
pub use standing::Standing;
pub use steps::{Progress, Status, Worksheet};

use super::Document;
use crate::automaton::{Kind, Machine};
use crate::limits::{MAX_HAND_WORKED_STATES, MAX_INSERTED_TABLE_STATES};
use crate::signs::Blanks;
pub use crate::syntax::exercise::Task;
use crate::syntax::{Span, remark};
use crate::wording::count;

#[derive(Debug)]
pub struct Exercise {
    /// Of the `exercise:` statement, or of the `goal:` or `given:` that has lost it.
    pub span: Span,
    /// `None` while it has an error. The file is an exercise all the same.
    pub brief: Option<Brief>,
}

/// What is asked for.
#[derive(Debug)]
pub struct Brief {
    pub task: Task,
    pub rules: Rules,
    /// The language to find, for a task that has one.
    pub goal: Option<Machine>,
}

impl Brief {
    /// A sentence, without its full stop.
    pub fn instruction(&self) -> String {
        let limit = self.rules.max_states.map(|most| format!(" with at most {}", count(most, "state")));
        let limit = limit.unwrap_or_default();
        match self.task {
            Task::Dfa => {
                let kinds = match (self.rules.complete, self.rules.minimal) {
                    (true, true) => "complete, minimal ",
                    (true, false) => "complete ",
                    (false, true) => "minimal ",
                    (false, false) => "",
                };
                format!("write a {kinds}DFA{limit}")
            }
            Task::Nfa => format!("write an NFA{limit}"),
            Task::Regex => "write a regular expression after `regex:`".to_owned(),
            Task::Table => "fill in Kleene's table".to_owned(),
            Task::Eliminate => "remove the states one at a time, in any order, and write each new label".to_owned(),
            Task::Arden => "write each state's equation, and solve them for the regex".to_owned(),
            Task::Subsets => "work the subset construction".to_owned(),
            Task::Classes => "split the states into classes, round by round".to_owned(),
        }
    }
}

/// Why a task cannot be set for this machine, if it cannot.
pub fn obstacle(task: Task, machine: &Machine) -> Option<String> {
    let most = if task == Task::Table { MAX_INSERTED_TABLE_STATES } else { MAX_HAND_WORKED_STATES };
    let name = task.name();
    Some(match task {
        _ if !machine.has_language() && !matches!(task, Task::Table | Task::Classes) => {
            format!("`{name}` needs a language, and this machine has outputs and no accepting states")
        }
        _ if !task.has_goal() && machine.len() > most => {
            format!("`{name}` is for at most {most} states, and this machine has {}", machine.len())
        }
        Task::Subsets if machine.kind != Kind::Nfa => "`subsets` is for a machine with `kind: nfa`".to_owned(),
        Task::Subsets if machine.transitions.is_empty() => "`subsets` is for a machine with transitions".to_owned(),
        Task::Classes if !machine.kind.is_deterministic() => "`classes` is for a deterministic machine".to_owned(),
        _ => return None,
    })
}

impl Document {
    pub fn brief(&self) -> Option<&Brief> {
        self.exercise.as_ref()?.brief.as_ref()
    }

    /// Whether the machine is the exercise's own, to be worked by hand.
    pub fn is_given(&self) -> bool {
        self.brief().is_some_and(|brief| !brief.task.has_goal())
    }

    /// Whether it is an exercise with a goal, and has no machine or regex yet.
    pub fn awaits_answer(&self) -> bool {
        self.exercise.is_some() && !self.is_given() && self.machine.states.is_empty()
    }

    /// The comments above the first statement, one for each line.
    pub fn question(&self) -> Vec<String> {
        if self.origin.is_foreign() {
            return self.origin.remarks().to_vec();
        }
        let end = self.parsed.statements.first().map_or(usize::MAX, |first| first.span.start());
        let above = self.parsed.comments.iter().take_while(|comment| comment.start() < end);
        above.map(|comment| remark::comment_body(comment.of(&self.text)).trim_blanks().to_owned()).collect()
    }
}
