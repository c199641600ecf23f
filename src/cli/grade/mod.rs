//! `dfa grade`

mod folders;
mod mark;
mod report;
mod submission;

use std::io::{IsTerminal, Write};
use std::path::PathBuf;

use folders::{Item, collect};
use mark::{Mark, Rules, Verdict};

use super::input::{Expressions, Input, is_stdin};
use super::{Outcome, Status, Stop, print, refuse};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The model answer
    model: PathBuf,
    /// Files, or folders of them
    #[arg(value_name = "SUBMISSION", required = true)]
    submissions: Vec<PathBuf>,
    #[command(flatten)]
    rules: Rules,
    /// How to write the marks
    #[arg(long, value_enum, default_value_t)]
    format: report::Format,
    #[command(flatten)]
    expressions: Expressions,
}

pub fn run(args: &Args) -> Outcome {
    if args.submissions.iter().chain([&args.model]).filter(|path| is_stdin(path)).count() > 1 {
        return refuse("only one file can come from standard input");
    }
    // A faulty model is not a finding about the submissions.
    let model = Input::load(&args.model, &args.expressions).map_err(|stop| match stop {
        Stop::Reported(_) => Stop::Because("the model answer has errors, so nothing was marked".to_owned()),
        stop => stop,
    })?;
    let model_path = args.model.canonicalize().ok();
    let mut items = Vec::new();
    for path in &args.submissions {
        collect(path, model_path.as_deref(), &mut items);
    }
    let shows_progress = std::io::stderr().is_terminal();
    let show = |line: &str| {
        if shows_progress {
            write!(std::io::stderr(), "\r{line:40}\r").ok();
        }
    };
    let mark = |(done, item): (usize, &Item)| {
        show(&format!("Marking {} of {}", done + 1, items.len()));
        match item {
            Item::File(path) => Mark::of(path, model.machine(), &args.rules, &args.expressions),
            Item::Unopened(path, reason) => Mark::new(path, Verdict::Unreadable, reason.clone()),
        }
    };
    let marks: Vec<Mark> = items.iter().enumerate().map(mark).collect();
    show("");
    print(report::write(&marks, args.format)?)?;
    Ok(if marks.iter().all(|mark| mark.verdict == Verdict::Right) { Status::Fine } else { Status::Finding })
}
