//! Hand working on random machines, done here without the product and with slips planted in it.

mod arden;
mod elimination;
mod pasting;
mod properties;
mod sets;

use dfa_lsp::{Diagnostic, Severity};

use crate::support::model::words;

const LONGEST: usize = 7;

/// A machine's text and the lines below it.
struct Sheet {
    text: String,
}

impl Sheet {
    /// Gives the line's number.
    fn write(&mut self, line: &str) -> usize {
        self.text += &format!("{line}\n");
        self.text.lines().count()
    }

    /// The errors and warnings about claims, each with its line's number.
    fn findings(&self) -> Vec<(usize, Diagnostic)> {
        let mut found = dfa_lsp::check(&self.text);
        found.retain(|found| {
            found.severity <= Severity::Warning
                && !["unreachable-state", "empty-language", "repeated-transition"].contains(&found.code)
        });
        found.into_iter().map(|found| (self.text[..found.range.start].matches('\n').count() + 1, found)).collect()
    }
}

fn on_line(findings: &[(usize, Diagnostic)], line: usize) -> Option<&Diagnostic> {
    findings.iter().find(|(at, _)| *at == line).map(|(_, found)| found)
}

fn quoted(word: &str) -> String {
    if word.is_empty() { "ε".to_owned() } else { format!("{word:?}") }
}

/// The line has an error exactly if some word is wrong, and the error quotes the first. Gives its message.
fn assert_verdict<'a>(found: Option<&'a Diagnostic>, is_wrong: impl Fn(&str) -> bool, text: &str) -> Option<&'a str> {
    match (words(LONGEST).into_iter().find(|word| is_wrong(word)), found) {
        (None, None) => return None,
        (Some(word), None) => panic!("{word:?} is not noticed in\n{text}"),
        (Some(word), Some(found)) => {
            let fault = found.message.split(':').nth(1).unwrap();
            assert!(found.code == "false-claim" && fault.contains(&quoted(&word)), "{word:?}, not {found:?}\n{text}");
        }
        (None, Some(found)) => {
            let word = found.message.split('"').nth(1).unwrap_or_else(|| panic!("{found:?}\n{text}"));
            assert!(word.len() > LONGEST && is_wrong(word), "{found:?}\n{text}");
        }
    }
    found.map(|found| &*found.message)
}

// Expressions as a student writes them, with only ∅ and ε tidied away.

fn union(a: &str, b: &str) -> String {
    match (a, b) {
        ("∅", other) | (other, "∅") => other.to_owned(),
        _ => format!("({a} + {b})"),
    }
}

fn product(factors: &[&str]) -> String {
    match Vec::from_iter(factors.iter().copied().filter(|&factor| factor != "ε")) {
        factors if factors.contains(&"∅") => "∅".to_owned(),
        factors if factors.is_empty() => "ε".to_owned(),
        factors => factors.concat(),
    }
}

fn star(body: &str) -> String {
    if body == "∅" { "ε".to_owned() } else { format!("({body})*") }
}

fn label(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}
