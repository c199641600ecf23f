//! `dfa exercise`

use std::path::PathBuf;

use super::input::{Expressions, Input};
use super::{Outcome, budget, note, print};
use crate::document::exercise::{Rules, Task};

#[derive(Debug, clap::Args)]
#[command(after_help = "The goal cannot be read by eye, but it is no secret from a programmer.")]
pub struct Args {
    /// What the student is to do
    #[arg(value_enum)]
    task: Task,
    /// The model answer, or the machine to work on. Its opening comment becomes the question.
    model: PathBuf,
    /// For dfa: every state must have a transition on every symbol
    #[arg(long)]
    complete: bool,
    /// For dfa: no state may be spare
    #[arg(long)]
    minimal: bool,
    /// For dfa and nfa: the most states that the answer may have
    #[arg(long, value_name = "N")]
    max_states: Option<u32>,
    #[command(flatten)]
    expressions: Expressions,
}

pub fn run(args: &Args) -> Outcome {
    let max_states = args.max_states.map(|most| most as usize);
    let rules = Rules { complete: args.complete, minimal: args.minimal, max_states };
    let made = Input::load(&args.model, &args.expressions)?.document.make_exercise(args.task, rules, &budget())?;
    made.notes.iter().for_each(|text| note(&format!("note: {text}")));
    print(made.text)
}
