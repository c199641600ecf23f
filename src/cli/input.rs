//! Files and names as the command line is given them.

use std::cell::LazyCell;
use std::ffi::OsString;
use std::io::Read;
use std::path::Path;

pub use super::expression::{Expression, Expressions};
use super::{Outcome, Status, Stop, refuse, report};
use crate::alphabet::spelling;
use crate::automaton::{Machine, State};
use crate::document::{Code, Diagnostic, Document, Severity};
use crate::formats::encoding::{Decoded, Encoding, decode};
use crate::limits::{MAX_DIAGNOSTICS, MAX_FILE_BYTES};
use crate::syntax::Lines;
use crate::wording::{closest, count, excerpt, short_list, visible};

pub struct Input {
    pub name: String,
    pub document: Document,
    pub encoding: Encoding,
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// Marks an expression that stands where a file would. No real argument can have this character.
const EXPRESSION_MARK: char = '\0';

/// Turns each `-e EXPR` into one argument in the same place, since clap would lose its order among the files.
pub fn with_expressions_in_place(mut arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut result: Vec<OsString> = Vec::new();
    while let Some(argument) = arguments.next() {
        let takes_files = !result
            .iter()
            .take(2)
            .any(|word| ["simplify", "from-regex", "fmt", "help"].iter().any(|name| word == name));
        let expression = match argument.to_str().filter(|_| takes_files) {
            Some("--") => return result.into_iter().chain([argument]).chain(arguments).collect(),
            Some("-e" | "--expression") => arguments.next(),
            Some(text) => text.strip_prefix("--expression=").or(text.strip_prefix("-e")).map(OsString::from),
            None => None,
        };
        result.push(expression.map_or(argument, |text| format!("{EXPRESSION_MARK}{}", text.to_string_lossy()).into()));
    }
    result
}

pub fn as_expression(argument: &str) -> Option<&str> {
    argument.strip_prefix(EXPRESSION_MARK)
}

impl Input {
    /// The path as it was given, or the expression.
    pub fn name_of(path: &Path) -> String {
        path.to_string_lossy().trim_start_matches(EXPRESSION_MARK).to_owned()
    }

    /// The same for a message.
    pub fn shown_name_of(path: &Path) -> String {
        visible(&Input::name_of(path))
    }

    pub fn open(path: &Path, expressions: &Expressions) -> Outcome<Input> {
        let name = Input::shown_name_of(path);
        if let Some(text) = path.to_str().and_then(as_expression) {
            let ((expr, alphabet), is_declared) =
                (expressions.reading.read(text)?, expressions.reading.alphabet.is_some());
            let document = Document::of_expression(expr, &alphabet, is_declared, &super::budget())?;
            return Ok(Input { name, document, encoding: Encoding::Utf8 });
        }
        let failed = |error: &dyn std::error::Error| Stop::Because(format!("cannot read {name}: {error}"));
        let (mut bytes, limit) = (Vec::new(), MAX_FILE_BYTES as u64 + 1);
        let read = match is_stdin(path) {
            true => std::io::stdin().take(limit).read_to_end(&mut bytes),
            false => std::fs::File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes)),
        };
        read.map_err(|error| failed(&error))?;
        let decoded = decode(&bytes).map_err(|error| failed(&error))?;
        drop(bytes);
        let (guess, Decoded { text, encoding }) = (decoded.guess(), decoded);
        let mut document = Document::within(text, super::import_options(), &super::budget())?;
        if let Some((span, message)) = guess {
            document.diagnostics.add(Diagnostic::new(Code::Encoding, span, message));
        }
        Ok(Input { name, document, encoding })
    }

    /// A file whose machine is whole. Its claims are not checked.
    pub fn load(path: &Path, expressions: &Expressions) -> Outcome<Input> {
        let input = Input::open(path, expressions)?;
        match input.report_problems() {
            Status::Fine => input.check_is_begun().map(|()| input),
            status => Err(Stop::Reported(status)),
        }
    }

    /// A new exercise has no error, and no machine either.
    pub fn check_is_begun(&self) -> Outcome<()> {
        match self.document.awaits_answer() {
            true => refuse(format!("{} is an exercise with no answer in it yet", self.name)),
            false => Ok(()),
        }
    }

    pub fn load_two([a, b]: [&Path; 2], expressions: &Expressions) -> Outcome<[Input; 2]> {
        if is_stdin(a) && is_stdin(b) {
            return refuse("only one of the two machines can come from standard input");
        }
        Ok([Input::load(a, expressions)?, Input::load(b, expressions)?])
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
        // Claims are not checked here, but an answer that leaves out a transition should not come in silence.
        let lines = LazyCell::new(|| Lines::new(&self.document.text));
        for error in self.document.misplaced_transitions(&super::budget()) {
            let line = lines.number(error.span.start()) + 1;
            super::note(&format!(
                "warning: line {line} of {} is below `remove:`, so it is a claim, which is false, and no part of the machine",
                self.name
            ));
        }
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
