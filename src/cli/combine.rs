//! `dfa combine`

use std::path::PathBuf;

use super::Outcome;
use super::input::{Expressions, Input};
use super::output::Output;
use crate::automaton::product::{Operation, product};
use crate::present::constructions;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Which words the result accepts
    #[arg(value_enum)]
    operation: Operation,
    /// One machine; - reads standard input
    a: PathBuf,
    /// The other
    b: PathBuf,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    expressions: Expressions,
}

pub fn run(args: &Args) -> Outcome {
    args.output.check()?;
    let (inputs, budget) = (Input::load_two([&args.a, &args.b], &args.expressions)?, super::budget());
    let product = product(args.operation, inputs.each_ref().map(Input::machine), &budget)?;
    if args.output.steps {
        return args
            .output
            .print_working(&Default::default(), |syntax| constructions::product::working(&product, syntax, &budget));
    }
    args.output.print_machine(&product.machine, Default::default())
}
