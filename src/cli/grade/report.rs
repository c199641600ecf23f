//! The marks, for a person or a spreadsheet.

use super::assignment::Sheet;
use super::mark::{Mark, Score, Verdict};
use super::question::Question;
use crate::cli::Outcome;
use crate::wording::{count, visible};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// A line for each submission, and the totals
    #[default]
    Text,
    /// The columns file, verdict, missing, extra, states, message and score; for an assignment, a row for each student
    Csv,
    /// One array of {file, verdict, missing, extra, states, message, score}
    Json,
    /// Gradescope's results.json, with one point for each question
    Gradescope,
}

/// The verdict alone says that a score is all or nothing.
fn line(name: &str, mark: &Mark) -> String {
    let is_partial = mark.score != Score::FULL && mark.score != Score::default();
    let score = if is_partial { format!(" (score {})", mark.score) } else { String::new() };
    visible(&format!("{name}: {}{score}", mark.outcome())) + "\n"
}

pub fn totals<'a>(marks: impl Iterator<Item = &'a Mark> + Clone) -> String {
    let counts = Verdict::ALL.map(|verdict| (marks.clone().filter(|mark| mark.verdict == verdict).count(), verdict));
    let present = counts.into_iter().filter(|&(number, _)| number > 0);
    present.map(|(number, verdict)| format!("{number} {}", verdict.name())).collect::<Vec<_>>().join(", ")
}

pub fn text(marks: &[Mark]) -> String {
    marks.iter().map(|mark| line(&mark.file, mark)).collect::<String>() + &totals(marks.iter()) + "\n"
}

pub fn sheets_as_text(sheets: &[Sheet]) -> String {
    let mut out = String::new();
    for sheet in sheets {
        out += &format!("{}: {} of {}\n", visible(&sheet.student), sheet.total(), sheet.rows.len());
        out.extend(sheet.rows.iter().map(|row| format!("  {}", line(&row.exercise, &row.mark))));
    }
    let marks = sheets.iter().flat_map(|sheet| &sheet.rows).map(|row| &row.mark);
    out + &format!("{}: {}\n", count(sheets.len(), "student"), totals(marks))
}

/// A spreadsheet would run a cell that starts like a formula. After an apostrophe it is text.
fn cell(text: &str) -> String {
    let text = visible(text);
    if text.trim_ascii_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

fn table(rows: impl Iterator<Item = Vec<String>>) -> Outcome<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer.write_record(row.iter().map(|text| cell(text)))?;
    }
    writer.flush()?;
    Ok(String::from_utf8_lossy(writer.get_ref()).into_owned())
}

pub fn csv(marks: &[Mark]) -> Outcome<String> {
    // An empty cell means that there is no such word.
    let word =
        |word: &Option<String>| word.as_deref().map_or("", |word| if word.is_empty() { "ε" } else { word }).to_owned();
    let row = |mark: &Mark| {
        vec![
            mark.file.clone(),
            mark.verdict.name().to_owned(),
            word(&mark.missing),
            word(&mark.extra),
            mark.states.map_or(String::new(), |states| states.to_string()),
            mark.message.clone(),
            mark.score.to_string(),
        ]
    };
    let heading = ["file", "verdict", "missing", "extra", "states", "message", "score"].map(str::to_owned);
    table([heading.into()].into_iter().chain(marks.iter().map(row)))
}

pub fn sheets_as_csv(questions: &[Question], sheets: &[Sheet]) -> Outcome<String> {
    let names = questions.iter().map(|question| &*question.name);
    let heading = ["student"].into_iter().chain(names).chain(["total", "score", "message"]).map(str::to_owned);
    let row = |sheet: &Sheet| {
        let said = sheet.rows.iter().filter(|row| !row.mark.message.is_empty());
        let message = Vec::from_iter(said.map(|row| format!("{}: {}", row.exercise, row.mark.outcome()))).join(" | ");
        let mean = Score::of(sheet.total().value() / sheet.rows.len() as f64);
        let scores = sheet.rows.iter().map(|row| row.mark.score).chain([sheet.total(), mean]);
        [sheet.student.clone()].into_iter().chain(scores.map(|score| score.to_string())).chain([message]).collect()
    };
    table([heading.collect()].into_iter().chain(sheets.iter().map(row)))
}
