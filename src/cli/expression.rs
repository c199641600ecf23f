//! Expressions as the command line is given them.

use std::io::Read;

use super::{Outcome, Status, Stop, report};
use crate::alphabet::Alphabet;
use crate::document::{self, Advice, Argument, Code, Diagnostic};
use crate::formats::encoding::decode;
use crate::limits::MAX_FILE_BYTES;
use crate::regex::Expr;
use crate::signs::Blanks;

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

const ADVICE: Advice =
    Advice { alphabet: "--alphabet", declared: "given with --alphabet", as_pattern: "pass --from pcre" };

impl Reading {
    pub fn read(&self, argument: &str) -> Outcome<(Expr, Alphabet)> {
        let (budget, mut alphabet) = (&super::budget(), None);
        if let Some(text) = &self.alphabet {
            let (declared, warnings) = Argument { text, advice: ADVICE, budget }
                .alphabet()
                .map_err(|error| Stop::Reported(show("--alphabet", text, vec![*error])))?;
            show("--alphabet", text, warnings);
            alphabet = Some(declared);
        }
        let mut bytes = Vec::new();
        if argument == "-" {
            std::io::stdin().take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        }
        let text = if argument == "-" { &decode(&bytes)?.text } else { argument };
        let written = Argument { text, advice: ADVICE, budget };
        let read = match self.from {
            Dialect::Textbook => written.expression(alphabet.as_ref()),
            // The newline that ends piped text is no part of the pattern.
            Dialect::Pcre if argument == "-" => {
                Argument { text: text.trim_end_matches(['\n', '\r']), ..written }.pattern(alphabet.as_ref())
            }
            Dialect::Pcre => written.pattern(alphabet.as_ref()),
        };
        let read = read.map_err(|mut error| {
            let is_pattern = self.from == Dialect::Pcre || text.trim_start_blanks().starts_with('/');
            if !is_pattern && error.code != Code::Limit && document::read_pattern(text, None, &super::budget()).is_ok()
            {
                error.message += ". For a regex engine's pattern, pass --from pcre";
            }
            Stop::Reported(show("expression", text, vec![*error]))
        })?;
        show("expression", text, read.warnings);
        Ok((read.expr, read.alphabet))
    }
}

fn show(name: &str, text: &str, diagnostics: Vec<Diagnostic>) -> Status {
    report::to_stderr(name, text, &diagnostics);
    report::status(&diagnostics)
}
