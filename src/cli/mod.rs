//! The command line: one file for each command.

mod check;
mod combine;
mod convert;
mod entry;
mod equiv;
mod exercise;
mod expression;
mod fmt;
mod from_regex;
mod grade;
mod input;
mod output;
mod regex;
mod report;
mod run;
mod search;
mod simplify;
mod table;
mod values;
mod words;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;
use std::sync::OnceLock;

use clap::{CommandFactory, Parser};

use crate::formats::import::{Labels, Options};
use crate::limits::{Budget, Cancel, FULL_WORK, Limit};

const AFTER_HELP: &str = "FILE may be - for standard input, and may be a JFLAP file or in any other format that can be imported.\n\
                          -e EXPR may stand in place of any FILE.\n\
                          Exit status: 0 fine, 1 a finding, 2 could not do it.";

/// Finite automata as text: check them, run them, and turn them into short regular expressions.
#[derive(Debug, Parser)]
#[command(name = "dfa", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// How much work the command may do before it gives up
    #[arg(long, global = true, value_name = "STEPS", default_value_t = FULL_WORK, value_parser = clap::value_parser!(u64).range(1..=1 << 50))]
    work_limit: u64,
    /// How the labels of a JFLAP file are read
    #[arg(long, global = true, value_enum, default_value_t)]
    labels: Labels,
}

static LABELS: OnceLock<Labels> = OnceLock::new();
static WORK_LIMIT: OnceLock<u64> = OnceLock::new();
const RAISE_LIMIT: &str = "If you can wait, raise the limit with --work-limit STEPS";

/// The budget for one piece of a command's work.
fn budget() -> Budget {
    Budget::new(WORK_LIMIT.get().copied().unwrap_or(FULL_WORK), &Cancel::default())
}

fn import_options() -> Options {
    Options { labels: LABELS.get().copied().unwrap_or_default(), how_to_read_as_meant: "pass --labels meant" }
}

#[derive(Debug, clap::Subcommand)]
enum Command {
    /// Print the machine's regular expression
    Regex(regex::Args),
    /// Report mistakes and check every claim
    Check(check::Args),
    /// Print one entry R[i,j,k] of Kleene's construction
    Entry(entry::Args),
    /// Print all the entries of Kleene's construction
    Table(table::Args),
    /// Run words through the machine
    Run(run::Args),
    /// Say whether two machines are equivalent, or give the shortest word that tells them apart
    Equiv(equiv::Args),
    /// List the shortest words that the machine accepts, or rejects
    Words(words::Args),
    /// Make an exercise from a model answer
    Exercise(exercise::Args),
    /// Mark submissions against an exercise or a model answer
    Grade(grade::Args),
    /// Make the union, intersection or difference of two machines
    Combine(combine::Args),
    /// Transform a machine, or write it in another format
    Convert(convert::Args),
    /// Build a machine from a regular expression
    FromRegex(from_regex::Args),
    /// Find a shorter expression for the same language
    Simplify(simplify::Args),
    /// Rewrite files in plain form
    Fmt(fmt::Args),
    /// Run the language server on standard input and output
    Lsp {
        /// Accepted because many editors pass it; there is no other transport
        #[arg(long)]
        stdio: bool,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

/// The exit status. A greater one wins over a lesser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Fine,
    Finding,
    Failed,
}

/// Why a command stopped early.
#[derive(Debug)]
enum Stop {
    /// It could not be done, for this reason.
    Because(String),
    Reported(Status),
}

impl<E: std::error::Error + 'static> From<E> for Stop {
    fn from(error: E) -> Stop {
        let mut causes = std::iter::successors(Some(&error as &dyn std::error::Error), |&error| error.source());
        Stop::Because(match causes.find_map(|cause| cause.downcast_ref()) {
            Some(Limit::Work { .. }) => format!("{error}. {RAISE_LIMIT}"),
            Some(limit) if *limit == Limit::TABLE => format!("{error}, with --k or `dfa entry`"),
            _ => error.to_string(),
        })
    }
}

impl Stop {
    fn report(self) -> Status {
        match self {
            Stop::Because(reason) => {
                note(&format!("error: {reason}"));
                Status::Failed
            }
            Stop::Reported(status) => status,
        }
    }
}

type Outcome<T = Status> = Result<T, Stop>;

fn refuse<T>(reason: impl Into<String>) -> Outcome<T> {
    Err(Stop::Because(reason.into()))
}

/// Writes a result. A reader that has gone away is not an error.
fn print(bytes: impl AsRef<[u8]>) -> Outcome {
    let mut out = std::io::stdout().lock();
    match out.write_all(bytes.as_ref()).and_then(|()| out.flush()) {
        Err(error) if !is_closed_pipe(&error) => refuse(format!("cannot write the result: {error}")),
        _ => Ok(Status::Fine),
    }
}

/// Windows has one more error for this, which the standard library does not count as a broken pipe.
fn is_closed_pipe(error: &std::io::Error) -> bool {
    const ERROR_PIPE_NOT_CONNECTED: i32 = 233;
    error.kind() == ErrorKind::BrokenPipe || cfg!(windows) && error.raw_os_error() == Some(ERROR_PIPE_NOT_CONNECTED)
}

/// Writes a line that is not a result.
fn note(line: &str) {
    writeln!(std::io::stderr(), "{line}").ok();
}

/// Runs the `dfa` command on the process's arguments.
pub fn main() -> ExitCode {
    let Arguments { command, work_limit, labels } =
        Arguments::parse_from(input::with_expressions_in_place(std::env::args_os()));
    LABELS.get_or_init(|| labels);
    WORK_LIMIT.get_or_init(|| work_limit);
    let outcome = match command {
        Command::Regex(args) => regex::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Entry(args) => entry::run(&args),
        Command::Table(args) => table::run(&args),
        Command::Run(args) => run::run(&args),
        Command::Equiv(args) => equiv::run(&args),
        Command::Words(args) => words::run(&args),
        Command::Exercise(args) => exercise::run(&args),
        Command::Grade(args) => grade::run(&args),
        Command::Combine(args) => combine::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::FromRegex(args) => from_regex::run(&args),
        Command::Simplify(args) => simplify::run(&args),
        Command::Fmt(args) => fmt::run(&args),
        Command::Lsp { .. } => crate::lsp::serve()
            .map(|was_shut_down| if was_shut_down { Status::Fine } else { Status::Finding })
            .map_err(Stop::from),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "dfa", &mut script);
            print(script)
        }
    };
    ExitCode::from(outcome.unwrap_or_else(Stop::report) as u8)
}
