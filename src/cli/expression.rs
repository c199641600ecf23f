//! Expressions as the command line is given them.

use std::io::Read;

use super::{Outcome, Status, Stop, report};
use crate::alphabet::Alphabet;
use crate::document::{self, Code, Diagnostic};
use crate::formats::encoding::decode;
use crate::limits::MAX_FILE_BYTES;
use crate::regex::Expr;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Dialect {
    /// As in a claim
    #[default]
    Textbook,
    /// A pattern for a regex engine, with no slashes
    Pcre,
}

#[derive(Debug, clap::Args)]
pub struct Expression {
    /// In textbook syntax, where + is union, or a /pattern/; - reads it from standard input
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    text: String,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Debug, Default, clap::Args)]
#[command(next_help_heading = "Expressions")]
pub struct Expressions {
    /// A regular expression or a /pattern/, in place of any file
    // Here for the help alone: each is moved among the files before clap sees it.
    #[arg(short, long, value_name = "EXPR")]
    expression: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Debug, Default, clap::Args)]
pub struct Reading {
    /// How EXPR is written
    #[arg(long, value_enum, default_value_t)]
    from: Dialect,
    /// The symbols, as after `alphabet:`; needed for Σ, [^…] and symbols of several characters
    #[arg(long, value_name = "SYMBOLS")]
    pub alphabet: Option<String>,
}

impl Expression {
    pub fn read(&self) -> Outcome<(Expr, Alphabet)> {
        self.reading.read(&self.text)
    }
}

impl Reading {
    pub fn read(&self, argument: &str) -> Outcome<(Expr, Alphabet)> {
        let mut alphabet = None;
        if let Some(text) = &self.alphabet {
            let (declared, warnings) = document::read_alphabet(text)
                .map_err(|error| Stop::Reported(show("--alphabet", text, vec![*error])))?;
            show("--alphabet", text, warnings);
            alphabet = Some(declared);
        }
        let mut bytes = Vec::new();
        if argument == "-" {
            std::io::stdin().take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        }
        let text = if argument == "-" { &decode(&bytes)?.text } else { argument };
        let read = match self.from {
            Dialect::Textbook => document::read_expression(text, alphabet.as_ref(), super::budget()),
            // The newline that ends piped text is no part of the pattern.
            Dialect::Pcre if argument == "-" => {
                document::read_pattern(text.trim_end_matches(['\n', '\r']), alphabet.as_ref(), super::budget())
            }
            Dialect::Pcre => document::read_pattern(text, alphabet.as_ref(), super::budget()),
        };
        let read = read.map_err(|mut error| {
            let is_pattern = self.from == Dialect::Pcre || text.trim_start().starts_with('/');
            if !is_pattern && error.code != Code::Limit && document::read_pattern(text, None, super::budget()).is_ok() {
                error.message += ". For a regex engine's pattern, pass --from pcre";
            }
            Stop::Reported(show("expression", text, vec![*error]))
        })?;
        show("expression", text, read.warnings);
        Ok((read.expr, read.alphabet))
    }
}

/// Reports on an argument, which has `--alphabet` where a file has `alphabet:`.
fn show(name: &str, text: &str, mut diagnostics: Vec<Diagnostic>) -> Status {
    for diagnostic in &mut diagnostics {
        diagnostic.message = diagnostic
            .message
            .replace("in `alphabet:`", "in --alphabet")
            .replace("put it between slashes", "pass --from pcre")
            .replace("must be declared", "must be given with --alphabet");
    }
    report::to_stderr(name, text, &diagnostics);
    report::status(&diagnostics)
}
