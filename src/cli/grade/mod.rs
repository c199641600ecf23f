//! `dfa grade`

mod assignment;
mod folders;
mod gradescope;
mod language;
mod mark;
mod question;
mod report;
mod submission;
mod working;

use std::io::{IsTerminal, Write};
use std::path::PathBuf;

use folders::{Item, collect};
use gradescope::Visibility;
use mark::{Mark, Verdict};
use question::{Flags, Question};
use report::Format;

use super::input::{Expressions, is_stdin};
use super::{Outcome, Status, print, refuse};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// An exercise or a model answer, or a folder of them, which is an assignment
    #[arg(value_name = "EXERCISE")]
    exercise: PathBuf,
    /// Files, or folders of them. For an assignment, each student has a folder.
    #[arg(value_name = "SUBMISSION", required = true)]
    submissions: Vec<PathBuf>,
    #[command(flatten)]
    flags: Flags,
    /// How to write the marks
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// With --format gradescope: when students see their marks [default: visible]
    #[arg(long, value_enum)]
    visibility: Option<Visibility>,
    #[command(flatten)]
    expressions: Expressions,
}

pub fn run(args: &Args) -> Outcome {
    if args.submissions.iter().chain([&args.exercise]).filter(|path| is_stdin(path)).count() > 1 {
        return refuse("only one file can come from standard input");
    }
    if args.visibility.is_some() && args.format != Format::Gradescope {
        return refuse("--visibility is for --format gradescope");
    }
    let (written, is_all_right) = if args.exercise.is_dir() { mark_assignment(args)? } else { mark_one(args)? };
    show_progress("");
    print(written)?;
    Ok(if is_all_right { Status::Fine } else { Status::Finding })
}

fn mark_one(args: &Args) -> Outcome<(String, bool)> {
    let question = Question::load(&args.exercise, &args.flags, &args.expressions)?;
    let (own_path, mut items) = (args.exercise.canonicalize().ok(), Vec::new());
    for path in &args.submissions {
        collect(path, own_path.as_deref(), &mut items);
    }
    let mark = |(done, item): (usize, &Item)| {
        show_progress(&format!("Marking {} of {}", done + 1, items.len()));
        question.mark(item, &args.expressions)
    };
    let marks: Vec<Mark> = items.iter().enumerate().map(mark).collect();
    let written = match args.format {
        Format::Text => report::text(&marks),
        Format::Csv => report::csv(&marks)?,
        Format::Json => serde_json::to_string(&marks)? + "\n",
        Format::Gradescope => gradescope::of_question(&question, &marks, args.visibility.unwrap_or_default())?,
    };
    Ok((written, marks.iter().all(|mark| mark.verdict == Verdict::Right)))
}

fn mark_assignment(args: &Args) -> Outcome<(String, bool)> {
    let questions = assignment::questions(&args.exercise, &args.flags, &args.expressions)?;
    let mut students = assignment::students(&args.submissions, &args.exercise, &questions);
    if args.format == Format::Gradescope {
        students = vec![assignment::as_one(students)];
    }
    let mut sheets = Vec::new();
    for student in &students {
        show_progress(&format!("Marking {} of {}", sheets.len() + 1, students.len()));
        sheets.push(student.marked(&questions, &args.expressions));
    }
    let written = match args.format {
        Format::Text => report::sheets_as_text(&sheets),
        Format::Csv => report::sheets_as_csv(&questions, &sheets)?,
        Format::Json => serde_json::to_string(&Vec::from_iter(sheets.iter().flat_map(|sheet| &sheet.rows)))? + "\n",
        Format::Gradescope => gradescope::of_assignment(&sheets[0], args.visibility.unwrap_or_default())?,
    };
    Ok((written, sheets.iter().flat_map(|sheet| &sheet.rows).all(|row| row.mark.verdict == Verdict::Right)))
}

fn show_progress(line: &str) {
    if std::io::stderr().is_terminal() {
        write!(std::io::stderr(), "\r{line:40}\r").ok();
    }
}
