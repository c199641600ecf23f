//! `dfa equiv`

use std::path::PathBuf;

use super::input::{Expressions, Input};
use super::{Outcome, Status, note, print, refuse};
use crate::automaton::equivalence::{joint_alphabet, machine_difference};
use crate::automaton::run::Runner;
use crate::present::words::Word;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// One machine, such as the model answer
    a: PathBuf,
    /// The other
    b: PathBuf,
    #[command(flatten)]
    expressions: Expressions,
}

pub fn run(args: &Args) -> Outcome {
    let inputs = Input::load_two([&args.a, &args.b], &args.expressions)?;
    let [a, b] = inputs.each_ref().map(Input::machine);
    let compares_outputs = a.kind.has_outputs() && b.kind.has_outputs();
    if !compares_outputs && (!a.has_language() || !b.has_language()) {
        return refuse("one machine only emits outputs and the other only accepts words, so they cannot be compared");
    }
    if compares_outputs && a.kind != b.kind {
        note("note: the Moore machine's first output, which comes before any input, is not compared");
    }
    let Some(difference) = machine_difference(a, b, &super::budget())? else { return print("equivalent\n") };
    let alphabet = joint_alphabet(a, b);
    let behaviour = |input: &Input| -> Outcome<String> {
        let (machine, budget) = (input.machine(), super::budget());
        let word = Word::of(difference.word.iter().map(|&symbol| alphabet.name(symbol)), machine);
        let run = Runner::new(machine, &budget)?.run(&word.symbols, &budget)?;
        let verdict = if run.accepted { "accepts it" } else { "rejects it" };
        Ok(match run.stuck_at {
            _ if !compares_outputs => format!("{} {verdict}", input.name),
            Some(_) => format!("{} cannot read it", input.name),
            None => format!("{} emits {}", input.name, machine.outputs.quote(&run.output)),
        })
    };
    print(format!(
        "{} tells them apart: {}, but {}\n",
        alphabet.quote(&difference.word),
        behaviour(&inputs[0])?,
        behaviour(&inputs[1])?
    ))?;
    Ok(Status::Finding)
}
