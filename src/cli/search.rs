//! The search for a short expression, with its progress on a terminal.

use std::io::{IsTerminal, Write};

use super::{Outcome, Status, note, print, refuse};
use crate::automaton::Graph;
use crate::document::written_dfa;
use crate::limits::{Limit, Limited, MAX_READABLE};
use crate::regex::Expr;
use crate::regex::naming::InParts;
use crate::regex::print::{Length, Printer, Syntax};
use crate::to_regex::parts::in_parts;
use crate::to_regex::shortest::{
    Allowance, Effort, Found, Goal, Method, Progress, as_literal, shortest_with_progress, simplified,
};

#[derive(Debug, clap::Args)]
pub struct Options {
    /// How to write the expression
    #[arg(long, value_enum, default_value_t, default_value_if("literal", "true", "pcre"))]
    pub syntax: Syntax,
    /// How long to search for a shorter one
    #[arg(long, value_enum, default_value_t)]
    pub effort: Effort,
    /// Match the whole string, with ^ and $ (for pcre, pcre-safe and posix)
    #[arg(long)]
    anchor: bool,
    /// Name the repeated parts, in `let` lines and a `regex:` line (for textbook, sipser and latex)
    #[arg(long, conflicts_with_all = ["anchor", "literal", "steps"])]
    pub parts: bool,
    /// Write a pattern between slashes, with the i flag where that is shorter (for pcre, and pcre-safe)
    #[arg(long, conflicts_with = "steps")]
    literal: bool,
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
        let text = match (self.literal, self.anchor) {
            (true, _) => printer.literal(expr, self.anchor)?,
            (false, true) => printer.anchored(expr)?,
            (false, false) => printer.print(expr)?,
        };
        print(format!("{text}\n"))?;
        if text.len() > MAX_READABLE && expr.width() > MAX_READABLE as f64 {
            let syntax = if printer.syntax.has_parts() { "" } else { ", in textbook syntax" };
            note(&format!("note: this has {}; --parts names what it repeats{syntax}", Length::Symbols(expr.width())));
        }
        Ok(Status::Fine)
    }

    pub fn check(&self) -> Outcome<()> {
        if self.parts && !self.syntax.has_parts() {
            return refuse("--parts is for --syntax textbook, sipser or latex");
        }
        if self.literal && !self.syntax.is_pcre() {
            return refuse("--literal is for --syntax pcre or pcre-safe");
        }
        Ok(())
    }
}

pub fn shortest_in_parts(source: Source<'_>, printer: Printer<'_>, options: &Options) -> Limited<InParts> {
    let found = shortest(source, printer, options);
    let graph = match source {
        Source::Machine(graph) => graph,
        Source::Expression(written) => &Graph::of_expr(&written.pool, written.root),
    };
    in_parts(graph, found.as_ref().map_err(Limit::clone), &super::budget())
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
        Source::Expression(written) => {
            simplified(written, written_dfa(written, printer.alphabet, &budget).as_ref(), goal, &budget, &progress)
        }
    };
    show("");
    let Found { expr, report } = found?;
    if options.verbose {
        let unit = if printer.syntax.is_for_engines() { "characters" } else { "symbols" };
        note(&format!("{:20} {unit}\n{report}", "method"));
    }
    if let Some(limit) = report.too_large()
        && !options.verbose
        && !options.parts
        && expr.pool.leaves(expr.root) > LONG_ANSWER
    {
        note(&format!("note: a much shorter regex may exist, but {limit}"));
    }
    if !options.literal {
        return Ok(expr);
    }
    // What was written may be shorter under the flag, even if it is longer without.
    let best = as_literal(expr, goal, &budget)?;
    let length = |expr: &Expr| printer.literal(expr, false).map_or(usize::MAX, |text| text.chars().count());
    Ok(match source {
        Source::Expression(written) if length(written) < length(&best) => written.clone(),
        _ => best,
    })
}
