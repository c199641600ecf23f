//! `dfa convert`

use std::path::PathBuf;

use super::input::{Expressions, Input};
use super::output::{Output, print_claims};
use super::{Outcome, Status, note, print, refuse};
use crate::automaton::transform::{Target, Transformed, transform};
use crate::document::Code;
use crate::document::edits::by_hand::HandMethod;
use crate::present::constructions;
use crate::syntax::with_lf;
use crate::wording::{count, short_list};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The machine; - reads standard input
    file: PathBuf,
    /// The machine to make from it
    #[arg(long, value_enum)]
    to: Option<Target>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    expressions: Expressions,
}

pub fn run(args: &Args) -> Outcome {
    args.output.check()?;
    if args.output.steps && args.to.is_none() {
        return refuse("--steps shows the working of a construction; choose one with --to");
    }
    let input = Input::open(&args.file, &args.expressions)?;
    let (document, status, budget) = (&input.document, input.report_problems(), super::budget());
    // A foreign file with no start state is still written, so that it can be finished here.
    let can_be_finished =
        document.origin.is_foreign() && document.diagnostics.has(Code::MissingStart) && args.to.is_none();
    if status != Status::Fine && !can_be_finished {
        return Ok(status);
    }
    input.check_is_begun()?;
    match (args.output.claims(), args.to) {
        (Some(syntax), Some(Target::Deterministic)) => return print_claims(document, HandMethod::Subsets, &[], syntax),
        (Some(syntax), Some(Target::Minimal)) => return print_claims(document, HandMethod::Classes, &[], syntax),
        _ => {}
    }
    let result = match args.to {
        Some(target) => transform(input.machine(), target, &budget)?,
        None => Transformed::equivalent(input.machine().clone()),
    };
    result.notes.iter().for_each(|text| note(&format!("note: {text}")));
    if let Some(target) = args.to
        && args.output.steps
    {
        return args.output.print_working(&document.arrangement(None), |syntax| {
            constructions::working(input.machine(), target, &result, syntax, &budget)
        });
    }
    if !args.output.is_native() {
        args.output.print_machine(&result.machine, document.arrangement(None))?;
        if let Some(left_out) = document.left_out_of_export() {
            note(&format!("note: {left_out}"));
        }
    } else if args.to.is_none()
        && document.origin.regex().is_none()
        && let Some(plain) = document.formatted()
    {
        print(with_lf(plain.trim_start_matches('\u{feff}')))?;
    } else {
        let rewritten = document.with_machine(&result, &budget)?;
        if !rewritten.dropped.is_empty() {
            let (number, list) = (count(rewritten.dropped.len(), "claim"), short_list(&rewritten.dropped));
            note(&format!("note: dropped {number} about the old machine, now in comments: {list}"));
        }
        print(rewritten.text)?;
    }
    Ok(status)
}
