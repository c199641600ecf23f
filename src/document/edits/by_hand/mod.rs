//! A construction's steps as claims about this file's machine, filled in or as holes.

mod arden;
mod elimination;
mod sets;

use serde::{Deserialize, Serialize};

pub use self::arden::{first_equation, is_plain_variable};
use crate::automaton::{Kind, State};
use crate::document::Document;
use crate::limits::{Budget, Limit, Limited, MAX_FILE_BYTES, MAX_INDENT};
use crate::present::table::Filling;
use crate::present::{Notation, Shown};
use crate::regex::print::Syntax;
use crate::steps::arden::Convention;
use crate::syntax::format::wrap_after;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum HandMethod {
    Eliminate,
    Arden(Convention),
    Subsets,
    Classes,
}

impl HandMethod {
    /// Why its steps cannot be claims about this file, if they cannot.
    pub fn obstacle(self, document: &Document) -> Option<&'static str> {
        match self {
            _ if document.origin.regex().is_some() => {
                Some("this is only a regex, so it has no states for claims to name")
            }
            HandMethod::Eliminate | HandMethod::Arden(_) if !document.machine.has_language() => {
                Some("this machine has outputs and no accepting states, so it has no language")
            }
            HandMethod::Subsets | HandMethod::Classes if document.machine.kind == Kind::Gnfa => Some(
                "the subsets of a `gnfa` have states that its file lacks; convert it to a machine with no ε-moves first",
            ),
            _ => None,
        }
    }
}

pub struct Request<'a> {
    pub method: HandMethod,
    pub filling: Filling,
    /// The states to eliminate first.
    pub first: &'a [State],
    /// One that reads back as a claim.
    pub syntax: Syntax,
}

/// The lines, with no line end after the last.
pub fn write(document: &Document, request: &Request<'_>, budget: &Budget) -> Shown<String> {
    let notation = document.notation().with_syntax(request.syntax);
    let mut sheet = Sheet { document, notation, filling: request.filling, text: String::new() };
    match request.method {
        HandMethod::Eliminate => elimination::write(&mut sheet, request.first, budget)?,
        HandMethod::Arden(convention) => arden::write(&mut sheet, convention, request.first, budget)?,
        HandMethod::Subsets => sets::subsets(&mut sheet, budget)?,
        HandMethod::Classes => sets::classes(&mut sheet, budget)?,
    }
    Ok(sheet.text.trim_matches('\n').to_owned())
}

struct Sheet<'a> {
    document: &'a Document,
    notation: Notation<'a>,
    filling: Filling,
    text: String,
}

impl Sheet<'_> {
    /// It must fit in the file that it is for.
    fn line(&mut self, line: &str) -> Limited<()> {
        self.text.extend([line, "\n"]);
        if self.text.len() + self.document.text.len() > MAX_FILE_BYTES { Err(Limit::FILE_SIZE) } else { Ok(()) }
    }

    /// A line with a blank one above it.
    fn paragraph(&mut self, line: &str) -> Limited<()> {
        self.line("")?;
        self.line(line)
    }

    /// `sign` is `: ` or ` = `. Each further side has a line of its own. A hole needs no sides.
    fn chain(&mut self, head: &str, sign: &str, sides: impl FnOnce() -> Shown<Vec<String>>) -> Shown<()> {
        let mut sides = if self.filling == Filling::Holes { vec!["?".to_owned()] } else { sides()? };
        sides.dedup();
        let column = head.chars().count() + usize::from(sign.starts_with(' '));
        for (at, side) in sides.iter().enumerate() {
            let start = if at == 0 { format!("{head}{sign}") } else { format!("{:1$}= ", "", column.min(MAX_INDENT)) };
            self.line(&wrap_after(start, side, false))?;
        }
        Ok(())
    }
}
