//! `dfa simplify`

use super::input::Expression;
use super::{Outcome, print, search};
use crate::present::{Markup, laws};
use crate::regex::print::Printer;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    expression: Expression,
    #[command(flatten)]
    search: search::Options,
    /// Name the law used at each step; with --syntax latex, as a whole document
    #[arg(long, conflicts_with = "anchor")]
    steps: bool,
}

pub fn run(args: &Args) -> Outcome {
    let (expr, alphabet) = args.expression.read()?;
    let printer = Printer { alphabet: &alphabet, syntax: args.search.syntax };
    let shortest = search::shortest(search::Source::Expression(&expr), printer, &args.search)?;
    match args.steps {
        true => print(
            laws::working(&expr, &shortest, printer, &super::budget())?.render(Markup::for_terminal(printer.syntax)),
        ),
        false => args.search.print(printer, &shortest),
    }
}
