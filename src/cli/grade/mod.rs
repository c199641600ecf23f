//! `dfa grade`

mod mark;
mod report;
mod submission;

use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};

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
    let mut paths = Vec::new();
    for path in &args.submissions {
        collect(path, args.model.canonicalize().ok().as_deref(), &mut paths);
    }
    let shows_progress = std::io::stderr().is_terminal();
    let show = |line: &str| {
        if shows_progress {
            write!(std::io::stderr(), "\r{line:40}\r").ok();
        }
    };
    let mark = |(done, path): (usize, &PathBuf)| {
        show(&format!("Marking {} of {}", done + 1, paths.len()));
        Mark::of(path, model.machine(), &args.rules, &args.expressions)
    };
    let marks: Vec<Mark> = paths.iter().enumerate().map(mark).collect();
    show("");
    print(report::write(&marks, args.format)?)?;
    Ok(if marks.iter().all(|mark| mark.verdict == Verdict::Right) { Status::Fine } else { Status::Finding })
}

/// A folder stands for the files under it, in natural order, without hidden ones or the model. One with none stays, so
/// that a student who handed in nothing is not passed over.
fn collect(path: &Path, model: Option<&Path>, found: &mut Vec<PathBuf>) {
    let before = found.len();
    let entries: Vec<PathBuf> =
        std::fs::read_dir(path).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    let names: Vec<_> = entries.iter().map(|entry| entry.file_name().unwrap_or_default().to_string_lossy()).collect();
    for at in crate::alphabet::natural_order(&names) {
        let (entry, name) = (&entries[at], &*names[at]);
        let is_clutter = name.starts_with('.') || matches!(name, "__MACOSX" | "Thumbs.db" | "desktop.ini");
        if is_clutter || model.is_some() && entry.canonicalize().ok().as_deref() == model {
            continue;
        }
        // A link could lead round in a circle, or to the model answer, and a pipe would never end.
        match entry.symlink_metadata() {
            Ok(about) if about.is_dir() => collect(entry, model, found),
            Ok(about) if about.is_file() => found.push(entry.clone()),
            _ => {}
        }
    }
    if found.len() == before {
        found.push(path.to_owned());
    }
}
