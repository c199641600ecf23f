//! `dfa check`

use std::path::PathBuf;

use serde::Serialize;

use super::input::{Expressions, Input};
use super::{Outcome, Status, print, report};
use crate::document::Severity;
use crate::syntax::Lines;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The files; - reads standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print one array of {file, line, column, severity, code, message}
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    expressions: Expressions,
}

#[derive(Serialize)]
struct Record {
    file: String,
    line: usize,
    column: usize,
    severity: Severity,
    code: &'static str,
    message: String,
}

pub fn run(args: &Args) -> Outcome {
    let (mut status, mut records) = (Status::Fine, Vec::new());
    for path in &args.files {
        let Ok(Input { name, document, .. }) =
            Input::open(path, &args.expressions).map_err(|stop| status = stop.report())
        else {
            continue;
        };
        let diagnostics = document.diagnostics_within(&super::budget());
        report::advise_on_limit(&diagnostics);
        status = status.max(report::status(&diagnostics));
        if !args.json {
            print(report::render(&name, &document.text, &diagnostics, report::has_colour(&std::io::stdout())))?;
            continue;
        }
        let lines = Lines::new(&document.text);
        records.extend(diagnostics.into_iter().map(|diagnostic| {
            let (line, column) = report::position(&document.text, &lines, diagnostic.span.start());
            let (file, code) = (Input::name_of(path), diagnostic.code);
            Record { file, line, column, severity: code.severity(), code: code.name(), message: diagnostic.message }
        }));
    }
    if args.json {
        print(serde_json::to_string(&records)? + "\n")?;
    }
    Ok(status)
}
