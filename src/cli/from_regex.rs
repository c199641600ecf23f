//! `dfa from-regex`

use super::input::Expression;
use super::output::Output;
use super::{Outcome, refuse};
use crate::automaton::transform::{Construction, from_expression};
use crate::present::constructions::thompson;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    expression: Expression,
    /// Which machine to build [default: minimal, or nfa with --steps]
    #[arg(long, value_enum)]
    to: Option<Construction>,
    #[command(flatten)]
    output: Output,
}

pub fn run(args: &Args) -> Outcome {
    args.output.check()?;
    if args.output.steps && args.to == Some(Construction::Minimal) {
        return refuse(
            "--steps is for --to nfa; then `dfa convert` shows the working of --to deterministic and --to minimal",
        );
    }
    let (expr, alphabet) = args.expression.read()?;
    if args.output.steps {
        return args.output.print_working(&Default::default(), |syntax| {
            thompson::working(&expr, &alphabet, syntax, &super::budget())
        });
    }
    let mut machine = from_expression(&expr, &alphabet, args.to.unwrap_or_default(), &super::budget())?;
    machine.declares_alphabet = args.expression.reading.alphabet.is_some();
    args.output.print_machine(&machine, Default::default())
}
