//! The search for a short expression, with its progress on a terminal.

use std::io::{IsTerminal, Write};

use super::{Outcome, note, print};
use crate::automaton::Graph;
use crate::limits::Limited;
use crate::regex::Expr;
use crate::regex::print::{Printer, Syntax};
use crate::to_regex::shortest::{Allowance, Effort, Found, Goal, Method, Progress, shortest_with_progress, simplified};

#[derive(Debug, clap::Args)]
pub struct Options {
    /// How to write the expression
    #[arg(long, value_enum, default_value_t)]
    pub syntax: Syntax,
    /// How long to search for a shorter one
    #[arg(long, value_enum, default_value_t)]
    pub effort: Effort,
    /// Match the whole string, with ^ and $ (for pcre, pcre-safe and posix)
    #[arg(long)]
    anchor: bool,
    /// Say on standard error which methods ran, which were skipped and why, and which won
    #[arg(short, long)]
    verbose: bool,
    /// Switch one method off. This is for the benchmarks, and may change.
    #[arg(long, hide = true, value_name = "METHOD", value_parser = method)]
    without: Option<Method>,
}

impl Options {
    pub fn print(&self, printer: Printer<'_>, expr: &Expr) -> Outcome {
        if self.anchor && !printer.syntax.is_for_engines() {
            note("note: --anchor does nothing in this syntax, where an expression always stands for whole words");
        }
        print(if self.anchor { printer.anchored(expr)? } else { printer.print(expr)? } + "\n")
    }
}

fn method(name: &str) -> Result<Method, &'static str> {
    Method::NAMES.iter().find(|entry| entry.1 == name).map(|entry| entry.0).ok_or("there is no such method")
}

/// What to find a short expression for.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Machine(&'a Graph<'a>),
    Expression(&'a Expr),
}

/// Past this many symbols, someone would wonder why the answer is so long.
const LONG_ANSWER: u64 = 1_000;

pub fn shortest(source: Source<'_>, printer: Printer<'_>, options: &Options) -> Limited<Expr> {
    let shows_progress = options.effort == Effort::Deep && std::io::stderr().is_terminal();
    let show = |line: &str| {
        if shows_progress {
            write!(std::io::stderr(), "\r{line:70}\r").ok();
        }
    };
    let progress = |progress: Progress| {
        show(&format!("Searching: {}%, {} so far (Ctrl+C stops)", progress.percent, progress.length))
    };
    let allowance = Allowance::from(options.effort).without(options.without);
    let (goal, budget) = (Goal { printer, allowance }, super::budget());
    let found = match source {
        Source::Machine(graph) => shortest_with_progress(graph, None, goal, &budget, &progress),
        Source::Expression(written) => simplified(written, goal, &budget, &progress),
    };
    show("");
    let Found { expr, report } = found?;
    if options.verbose {
        let unit = if printer.syntax.is_for_engines() { "characters" } else { "symbols" };
        note(&format!("{:20} {unit}\n{report}", "method"));
    }
    if let Some(limit) = report.too_large()
        && !options.verbose
        && expr.pool.leaves(expr.root) > LONG_ANSWER
    {
        note(&format!("note: a much shorter regex may exist, but {limit}"));
    }
    Ok(expr)
}
