//! `dfa words`

use std::path::PathBuf;

use super::input::{Expressions, Input};
use super::{Outcome, note, print};
use crate::automaton::Nfa;
use crate::automaton::compare::{shortest_rejected, shortest_words};
use crate::automaton::transform::{TransformError, implied_alphabet};
use crate::present::words::listed;
use crate::wording::count;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The machine; - reads standard input
    file: PathBuf,
    /// How many to list
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u32).range(0..=1_000_000))]
    count: u32,
    /// List the words over the alphabet that it rejects
    #[arg(long)]
    rejected: bool,
    #[command(flatten)]
    expressions: Expressions,
}

pub fn run(args: &Args) -> Outcome {
    let input = Input::load(&args.file, &args.expressions)?;
    let (machine, wanted, budget) = (input.machine(), args.count as usize, super::budget());
    if !machine.has_language() {
        return Err(TransformError::NoLanguage.into());
    }
    let nfa = Nfa::of(&machine.language(), &budget)?;
    let words = match args.rejected {
        true => shortest_rejected(&nfa, machine.alphabet.len(), wanted, &budget)?,
        false => shortest_words(&nfa, wanted, &budget)?,
    };
    let status = print(words.iter().map(|word| listed(&machine.alphabet, word) + "\n").collect::<String>());
    if let Some(assumption) = implied_alphabet(machine)
        && args.rejected
    {
        note(&format!("note: {assumption}"));
    }
    if words.len() < wanted {
        let verb = if args.rejected { "rejects" } else { "accepts" };
        note(&format!(
            "note: the machine {verb} {}",
            if words.is_empty() { "no word".to_owned() } else { format!("only {}", count(words.len(), "word")) }
        ));
    }
    status
}
