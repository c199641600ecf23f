//! The search for a short expression, with its progress on a terminal.

use std::io::{IsTerminal, Write};

use crate::automaton::Graph;
use crate::limits::{Budget, Limited};
use crate::regex::Expr;
use crate::regex::print::{Printer, Syntax};
use crate::to_regex::shortest::{Effort, Goal, Progress, shortest_with_progress};

#[derive(Debug, clap::Args)]
pub struct Options {
    /// How to write the expression
    #[arg(long, value_enum, default_value_t)]
    pub syntax: Syntax,
    /// How long to search for a shorter one
    #[arg(long, value_enum, default_value_t)]
    pub effort: Effort,
}

pub fn shortest(graph: &Graph<'_>, printer: Printer<'_>, effort: Effort) -> Limited<Expr> {
    let shows_progress = effort == Effort::Deep && std::io::stderr().is_terminal();
    let show = |line: &str| {
        if shows_progress {
            write!(std::io::stderr(), "\r{line:70}\r").ok();
        }
    };
    let progress = |progress: Progress| {
        show(&format!("Searching: {}%, {} (Ctrl+C stops)", progress.percent, progress.describe(printer.syntax)))
    };
    let found =
        shortest_with_progress(graph, None, Goal { printer, allowance: effort.into() }, &Budget::default(), &progress);
    show("");
    found
}
