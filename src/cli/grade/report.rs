//! The marks, for a person, a spreadsheet, a script or Gradescope.

use serde_json::json;

use super::mark::{Mark, Verdict};
use crate::cli::Outcome;
use crate::wording::clipped;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// A line for each submission, and the totals
    #[default]
    Text,
    /// The columns file, verdict, missing, extra, states and message
    Csv,
    /// One array of {file, verdict, missing, extra, states, message}
    Json,
    /// Gradescope's results.json, with one point for each submission
    Gradescope,
}

pub fn write(marks: &[Mark], format: Format) -> Outcome<String> {
    Ok(match format {
        Format::Text => marks.iter().map(line).collect::<String>() + &totals(marks) + "\n",
        Format::Csv => csv(marks)?,
        Format::Json => serde_json::to_string(marks)? + "\n",
        Format::Gradescope => serde_json::to_string_pretty(&gradescope(marks))? + "\n",
    })
}

fn outcome(mark: &Mark) -> String {
    if mark.message.is_empty() {
        mark.verdict.name().to_owned()
    } else {
        format!("{}: {}", mark.verdict.name(), mark.message)
    }
}

fn line(mark: &Mark) -> String {
    clipped(&format!("{}: {}", mark.file, outcome(mark)), usize::MAX) + "\n"
}

fn totals(marks: &[Mark]) -> String {
    let counts =
        Verdict::ALL.map(|verdict| (marks.iter().filter(|mark| mark.verdict == verdict).count(), verdict.name()));
    counts
        .into_iter()
        .filter(|pair| pair.0 > 0)
        .map(|(number, name)| format!("{number} {name}"))
        .collect::<Vec<_>>()
        .join(", ")
}

fn csv(marks: &[Mark]) -> Outcome<String> {
    // A spreadsheet would run a cell that starts like a formula. After an apostrophe it is text.
    let text = |cell: &str| {
        if cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']) {
            format!("'{cell}")
        } else {
            cell.to_owned()
        }
    };
    // An empty cell means that there is no such word.
    let word = |word: &Option<String>| {
        word.as_ref().map_or(String::new(), |word| text(if word.is_empty() { "ε" } else { word }))
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(["file", "verdict", "missing", "extra", "states", "message"])?;
    for mark in marks {
        writer.serialize((
            text(&mark.file),
            mark.verdict,
            word(&mark.missing),
            word(&mark.extra),
            mark.states,
            text(&mark.message),
        ))?;
    }
    writer.flush()?;
    Ok(String::from_utf8_lossy(writer.get_ref()).into_owned())
}

/// Gradescope renders any format but `text` as HTML, and students choose their files' names and symbols.
fn gradescope(marks: &[Mark]) -> serde_json::Value {
    let test = |mark: &Mark| {
        let is_right = mark.verdict == Verdict::Right;
        json!({
            "name": mark.file,
            "name_format": "text",
            "score": u8::from(is_right),
            "max_score": 1,
            "status": if is_right { "passed" } else { "failed" },
            "output": outcome(mark),
            "output_format": "text",
        })
    };
    json!({
        "output": totals(marks),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": marks.iter().map(test).collect::<Vec<_>>(),
    })
}
