//! `dfa run`

use std::path::PathBuf;

use super::input::{Expressions, Input};
use super::{Outcome, Status, print};
use crate::automaton::run::Runner;
use crate::present::words::{Word, emitted};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The machine; - reads standard input
    file: PathBuf,
    /// Plain text, with spaces between symbols of several characters; ε or "" is the empty word
    #[arg(value_name = "WORD", required = true, allow_negative_numbers = true)]
    words: Vec<String>,
    /// Show each word's path through the states
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    expressions: Expressions,
}

pub fn run(args: &Args) -> Outcome {
    if args.words.iter().any(|word| super::input::as_expression(word).is_some()) {
        return super::refuse("-e EXPR stands in place of the file; a word that starts with - goes after --");
    }
    let input = Input::load(&args.file, &args.expressions)?;
    let machine = input.machine();
    let (mut runner, mut status) = (Runner::new(machine, &super::budget())?, Status::Fine);
    for text in &args.words {
        let (word, budget) = (Word::typed(text, machine), super::budget());
        let run =
            if args.trace { runner.trace(&word.symbols, &budget)? } else { runner.run(&word.symbols, &budget)? };
        let (is_fine, line) = match word.why_stuck(&run, machine) {
            Some(cause) => (false, format!("reject {}: {cause}", word.quoted())),
            None if machine.kind.has_outputs() => (true, emitted(&run, machine)),
            None => (run.accepted, format!("{} {}", if run.accepted { "accept" } else { "reject" }, word.quoted())),
        };
        print(if args.trace { format!("{line}\n  {}\n", word.path(&run, machine)) } else { line + "\n" })?;
        status = status.max(if is_fine { Status::Fine } else { Status::Finding });
    }
    Ok(status)
}
