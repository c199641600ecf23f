//! Files, expressions and names as the command line is given them.

use std::io::Read;
use std::path::Path;

use super::{Outcome, Status, Stop, refuse, report};
use crate::alphabet::{Alphabet, spelling};
use crate::automaton::{Machine, State};
use crate::document::{self, Code, Diagnostic, Document, Severity};
use crate::formats::encoding::{Decoded, Encoding, decode};
use crate::limits::{MAX_DIAGNOSTICS, MAX_FILE_BYTES};
use crate::regex::Expr;
use crate::syntax::Span;
use crate::wording::{clipped, closest, count, excerpt, short_list};

pub struct Input {
    pub name: String,
    pub document: Document,
    pub encoding: Encoding,
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

impl Input {
    pub fn open(path: &Path) -> Outcome<Input> {
        let name = clipped(&path.to_string_lossy(), usize::MAX);
        let failed = |error: &dyn std::error::Error| Stop::Because(format!("cannot read {name}: {error}"));
        let (mut bytes, limit) = (Vec::new(), MAX_FILE_BYTES as u64 + 1);
        let read = match is_stdin(path) {
            true => std::io::stdin().take(limit).read_to_end(&mut bytes),
            false => std::fs::File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes)),
        };
        read.map_err(|error| failed(&error))?;
        let Decoded { text, encoding } = decode(&bytes).map_err(|error| failed(&error))?;
        drop(bytes);
        let mut document = Document::within(text, super::import_options(), super::budget())?;
        if let Some((at, c)) =
            document.text.char_indices().find(|pair| encoding == Encoding::Windows1252 && !pair.1.is_ascii())
        {
            let message = format!(
                "this file is not UTF-8, so it is read as Windows-1252, where this is `{}`; if that is wrong, save it as UTF-8",
                excerpt(&c.to_string())
            );
            document.diagnostics.add(Diagnostic::new(Code::Encoding, Span::new(at, at + c.len_utf8()), message));
        }
        Ok(Input { name, document, encoding })
    }

    /// A file whose machine is whole. Its claims are not checked.
    pub fn load(path: &Path) -> Outcome<Input> {
        let input = Input::open(path)?;
        match input.report_problems() {
            Status::Fine => Ok(input),
            status => Err(Stop::Reported(status)),
        }
    }

    /// Shows the errors, the warnings, and whatever was assumed in order to read the file.
    pub fn report_problems(&self) -> Status {
        let mut shown = self.document.diagnostics.shown(None);
        let is_cut_short = self.document.diagnostics.count(Severity::Warning) > MAX_DIAGNOSTICS;
        shown.retain(|diagnostic| match diagnostic.code {
            Code::Encoding => true,
            Code::TooManyDiagnostics => is_cut_short,
            code => code.severity() <= Severity::Warning,
        });
        report::to_stderr(&self.name, &self.document.text, &shown);
        report::status(&shown)
    }

    pub fn report_warnings(&self) {
        let mut shown = self.document.diagnostics.shown(None);
        shown.retain(|diagnostic| diagnostic.code.severity() == Severity::Warning);
        report::to_stderr(&self.name, &self.document.text, &shown);
    }

    pub fn machine(&self) -> &Machine {
        &self.document.machine
    }

    /// A state by its name, or else by its number.
    pub fn state(&self, written: &str) -> Outcome<State> {
        let machine = self.machine();
        let unquoted = written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let named =
            [written].into_iter().chain(unquoted).find_map(|name| machine.find_state(&spelling::composed(name)));
        if let Some(state) = named.or_else(|| self.numbered(written)) {
            return Ok(state);
        }
        let advice = match closest(written, machine.states.iter().map(String::as_str)) {
            Some(near) => format!("did you mean `{}`?", excerpt(near)),
            None => format!("the states are {}", short_list(&machine.states)),
        };
        refuse(format!("{} has no state `{}`; {advice}", self.name, excerpt(written)))
    }

    fn numbered(&self, written: &str) -> Option<State> {
        written.parse::<usize>().ok()?.checked_sub(1).filter(|&state| state < self.machine().len())
    }

    /// The i or j of an entry, where a numeral is always a number.
    pub fn index(&self, written: &str) -> Outcome<State> {
        if written.is_empty() || !written.bytes().all(|byte| byte.is_ascii_digit()) {
            return self.state(written);
        }
        let len = self.machine().len();
        let Some(state) = self.numbered(written) else {
            return refuse(format!(
                "{} is out of range: the machine has {}, so i and j run from 1 to {len}",
                excerpt(written),
                count(len, "state")
            ));
        };
        if self.machine().find_state(written).is_some_and(|named| named != state) {
            super::note(&format!(
                "warning: {written} is state number {written}; for the state called {written} pass '\"{written}\"'"
            ));
        }
        Ok(state)
    }

    pub fn level(&self, k: usize) -> Outcome<usize> {
        match self.machine().len() {
            len if k > len => refuse(format!(
                "{k} is out of range: the machine has {}, so k runs from 0 to {len}",
                count(len, "state")
            )),
            _ => Ok(k),
        }
    }
}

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
    /// How EXPR is written
    #[arg(long, value_enum, default_value_t)]
    from: Dialect,
    /// The symbols, as after `alphabet:`; needed for Σ, [^…] and symbols of several characters
    #[arg(long, value_name = "SYMBOLS")]
    pub alphabet: Option<String>,
}

impl Expression {
    pub fn read(&self) -> Outcome<(Expr, Alphabet)> {
        let mut alphabet = None;
        if let Some(text) = &self.alphabet {
            let (declared, warnings) = document::read_alphabet(text)
                .map_err(|error| Stop::Reported(show("--alphabet", text, vec![*error])))?;
            show("--alphabet", text, warnings);
            alphabet = Some(declared);
        }
        let mut bytes = Vec::new();
        if self.text == "-" {
            std::io::stdin().take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        }
        let text = if self.text == "-" { &decode(&bytes)?.text } else { &self.text };
        let read = match self.from {
            Dialect::Textbook => document::read_expression(text, alphabet.as_ref(), super::budget()),
            // The newline that ends piped text is no part of the pattern.
            Dialect::Pcre if self.text == "-" => {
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
