//! Gradescope's `results.json`, which is about one student.

use std::path::Path;

use serde::Serialize;
use serde_json::{Value, json};

use super::assignment::Sheet;
use super::mark::{Mark, Score, Verdict};
use super::question::Question;
use super::report::totals;
use crate::cli::Outcome;
use crate::wording::visible;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
#[value(rename_all = "snake_case")]
pub enum Visibility {
    /// At once, so that a student can try again
    #[default]
    Visible,
    /// Once the due date has passed
    AfterDueDate,
    /// Once the marks are published
    AfterPublished,
    /// Never
    Hidden,
}

/// Each file is a test, but one answer counts: the worst of those that have the question's name, or else of them all.
pub fn of_question(question: &Question, marks: &[Mark], visibility: Visibility) -> Outcome<String> {
    let counted = marks.iter().min_by_key(|mark| (!question.is_named_by(Path::new(&mark.file)), mark.rank()));
    let mut output = totals(marks.iter());
    if let Some(counted) = counted.filter(|_| marks.len() > 1) {
        output += &format!(". A question has one answer, so only this counts: {}", visible(&counted.file));
    }
    // Autograders that were released with a model answer give a point or none, and must go on doing so.
    let points = |mark: &Mark| match question.is_plain_model && mark.verdict != Verdict::Right {
        true => Score::default(),
        false => mark.score,
    };
    let tests = marks.iter().map(|mark| test(&mark.file, mark, points(mark))).collect();
    results(counted.map(points).unwrap_or_default(), &output, tests, visibility)
}

/// Each question is a test, and is worth one point.
pub fn of_assignment(sheet: &Sheet, visibility: Visibility) -> Outcome<String> {
    let tests = sheet.rows.iter().map(|row| test(&row.exercise, &row.mark, row.mark.score)).collect();
    results(sheet.total(), &totals(sheet.rows.iter().map(|row| &row.mark)), tests, visibility)
}

/// Gradescope renders any format but `text` as HTML, and students choose their files' names and symbols.
fn test(name: &str, mark: &Mark, score: Score) -> Value {
    json!({
        "name": visible(name),
        "name_format": "text",
        "score": score,
        "max_score": 1,
        "status": if mark.verdict == Verdict::Right { "passed" } else { "failed" },
        "output": visible(&mark.outcome()),
        "output_format": "text",
    })
}

/// The score at the top overrides the sum of the tests.
fn results(score: Score, output: &str, tests: Vec<Value>, visibility: Visibility) -> Outcome<String> {
    let results = json!({
        "score": score,
        "visibility": visibility,
        "output": output,
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": tests,
    });
    Ok(serde_json::to_string_pretty(&results)? + "\n")
}
