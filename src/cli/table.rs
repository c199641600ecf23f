//! `dfa table`

use std::path::PathBuf;

use super::input::Input;
use super::{Outcome, print, refuse};
use crate::limits::Budget;
use crate::present::Notation;
use crate::present::table::{Format, table};
use crate::regex::print::{Syntax, latex};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The machine; - reads standard input
    file: PathBuf,
    /// Only this level
    #[arg(long)]
    k: Option<usize>,
    /// How to lay the table out
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// How to write the expressions
    #[arg(long, value_enum, default_value_t)]
    syntax: Syntax,
    /// With --format latex: a whole document
    #[arg(long)]
    standalone: bool,
}

pub fn run(args: &Args) -> Outcome {
    if args.standalone && args.format != Format::Latex {
        return refuse("--standalone is for --format latex");
    }
    let input = Input::load(&args.file)?;
    let level = args.k.map(|k| input.level(k)).transpose()?;
    let text =
        table(Notation { machine: input.machine(), syntax: args.syntax }, level, args.format, &Budget::default())?;
    print(if args.standalone { latex::document("", &text) } else { text })
}
