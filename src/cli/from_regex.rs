//! `dfa from-regex`

use super::input::Expression;
use super::{Outcome, print};
use crate::automaton::transform::{Construction, from_expression};
use crate::formats::export::native;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    expression: Expression,
    /// Which machine to build
    #[arg(long, value_enum, default_value_t)]
    to: Construction,
}

pub fn run(args: &Args) -> Outcome {
    let (expr, alphabet) = args.expression.read()?;
    let mut machine = from_expression(&expr, &alphabet, args.to, &super::budget())?;
    machine.declares_alphabet = args.expression.alphabet.is_some();
    print(native::write(&machine, &[])?)
}
