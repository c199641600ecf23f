//! `dfa simplify`

use super::input::Expression;
use super::output::{Layout, print_working};
use super::{Outcome, print, search};
use crate::present::laws;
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
    /// With --steps: how to lay the working out
    #[arg(long, value_enum, requires = "steps")]
    format: Option<Layout>,
}

pub fn run(args: &Args) -> Outcome {
    args.search.check()?;
    let (expr, alphabet) = args.expression.read()?;
    let printer = Printer { alphabet: &alphabet, syntax: args.search.syntax };
    if args.search.parts {
        let parts = search::shortest_in_parts(search::Source::Expression(&expr), printer, &args.search)?;
        return print(printer.in_parts(&parts, &[])?.lines("regex: ") + "\n");
    }
    let shortest = search::shortest(search::Source::Expression(&expr), printer, &args.search)?;
    match args.steps {
        true => print_working(args.format, printer.syntax, &Default::default(), |syntax| {
            Ok(laws::working(&expr, &shortest, Printer { syntax, ..printer }, &super::budget())?)
        }),
        false => args.search.print(printer, &shortest),
    }
}
