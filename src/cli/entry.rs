//! `dfa entry`

use std::path::PathBuf;

use super::input::{Expressions, Input};
use super::output::{Layout, print_working};
use super::{Outcome, print};
use crate::present::{Notation, kleene};
use crate::regex::print::Syntax;
use crate::regex::{Expr, Laws};
use crate::to_regex::entry::Entries;
use crate::to_regex::kleene::{Cell, Table};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The machine; - reads standard input
    file: PathBuf,
    /// The state that the paths leave, by number or name
    i: String,
    /// The state that they reach
    j: String,
    /// The highest state that they may stop at in between, from 0
    k: usize,
    /// How to write the expression
    #[arg(long, value_enum, default_value_t)]
    syntax: Syntax,
    /// The recurrence with nothing simplified
    #[arg(long)]
    raw: bool,
    /// Show the working; with --syntax latex, as a whole document
    #[arg(long)]
    steps: bool,
    /// With --steps: how to lay the working out
    #[arg(long, value_enum, requires = "steps")]
    format: Option<Layout>,
    #[command(flatten)]
    expressions: Expressions,
}

pub fn run(args: &Args) -> Outcome {
    let input = Input::load(&args.file, &args.expressions)?;
    let cell = Cell { i: input.index(&args.i)?, j: input.index(&args.j)?, k: input.level(args.k)? };
    let (machine, budget) = (input.machine(), super::budget());
    let notation = Notation::new(machine, args.syntax);
    let (mut table, entries) = (Table::for_cell(machine, Laws::None, cell), Entries::default());
    let mut entry = |cell| match args.raw {
        true => table.entry(cell, &budget).map(|root| Expr::copy_of(&table.pool, root)),
        false => entries.get(machine, cell, args.syntax, &budget).map(|expr| Expr::clone(&expr)),
    };
    match args.steps {
        true => print_working(args.format, args.syntax, &input.document.arrangement(None), |syntax| {
            Ok(kleene::one_entry(notation.with_syntax(syntax), cell, entry, !args.raw)?)
        }),
        false => print(notation.printer().print(&entry(cell)?)? + "\n"),
    }
}
