//! What is reported about a file. The codes are a promise: `docs/language.md` lists them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::limits::{Limit, MAX_DIAGNOSTICS};
use crate::syntax::{ErrorKind, Fix, Lines, Span, SyntaxError};
use crate::wording::count;

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// The file is wrong, or one of its claims is.
    Error,
    /// The file means something, but perhaps not what was intended.
    Warning,
    /// Worth knowing.
    Info,
    /// A possible improvement.
    Hint,
}

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Code { $($variant,)* }

        impl Code {
            #[cfg(test)]
            pub const ALL: &[Code] = &[$(Code::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Code::$variant => $name,)* }
            }

            pub fn severity(self) -> Severity {
                match self { $(Code::$variant => Severity::$severity,)* }
            }
        }
    };
}

codes! {
    Syntax "syntax" Error,
    TransitionForm "transition-form" Error,
    AmbiguousPlus "ambiguous-plus" Error,
    Pattern "pattern" Error,
    UnknownKind "unknown-kind" Error,
    WrongKind "wrong-kind" Error,
    UnknownState "unknown-state" Error,
    AmbiguousState "ambiguous-state" Error,
    InvalidPart "invalid-part" Error,
    RemovedState "removed-state" Error,
    UnknownSymbol "unknown-symbol" Error,
    LongSymbol "long-symbol" Error,
    NeedsAlphabet "needs-alphabet" Error,
    SuspiciousClass "suspicious-class" Warning,
    SuspiciousWord "suspicious-word" Warning,
    SuspiciousSymbol "suspicious-symbol" Warning,
    EngineHabit "engine-habit" Warning,
    Nondeterministic "nondeterministic" Error,
    EpsilonMove "epsilon-move" Error,
    MissingStart "missing-start" Error,
    RepeatedStart "repeated-start" Error,
    RepeatedDeclaration "repeated-declaration" Error,
    RepeatedName "repeated-name" Warning,
    RepeatedTransition "repeated-transition" Warning,
    MissingTransition "missing-transition" Info,
    MissingOutput "missing-output" Error,
    UnknownOutput "unknown-output" Error,
    UnreachableState "unreachable-state" Warning,
    DeadState "dead-state" Hint,
    EmptyLanguage "empty-language" Warning,
    EquivalentStates "equivalent-states" Hint,
    IndexOutOfRange "index-out-of-range" Error,
    NumeralName "numeral-name" Warning,
    JoinedClaims "joined-claims" Warning,
    FalseClaim "false-claim" Error,
    OpenClaim "open-claim" Hint,
    MissingLabel "missing-label" Warning,
    UndecidedClaim "undecided-claim" Warning,
    InvalidExercise "invalid-exercise" Error,
    OpenExercise "open-exercise" Info,
    BrokenRule "broken-rule" Error,
    Solved "solved" Info,
    ForeignFormat "foreign-format" Info,
    ImportError "import-error" Error,
    ImportWarning "import-warning" Warning,
    Unsupported "unsupported" Error,
    UnknownFormat "unknown-format" Error,
    Encoding "encoding" Info,
    Limit "limit" Error,
    TooManyDiagnostics "too-many-diagnostics" Info,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub code: Code,
    pub span: Span,
    pub message: String,
    pub related: Vec<(Span, String)>,
    /// Those that cost nothing to work out. The editor's actions add the others.
    pub fixes: Vec<Fix>,
    /// Whether a larger budget might make it go away.
    pub is_out_of_work: bool,
    /// Whether it warns that some text may have been misread.
    pub is_doubt: bool,
    /// The position of the claim whose outcome it tells.
    pub claim: Option<usize>,
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            code,
            span,
            message: message.into(),
            related: Vec::new(),
            fixes: Vec::new(),
            is_out_of_work: false,
            is_doubt: false,
            claim: None,
        }
    }

    pub fn of_limit(limit: &Limit) -> Diagnostic {
        let is_out_of_work = matches!(limit, Limit::Work { .. });
        Diagnostic { is_out_of_work, ..Diagnostic::new(Code::Limit, Span::default(), limit.to_string()) }
    }

    pub fn single_quotes(span: Span) -> Diagnostic {
        Diagnostic::new(Code::Syntax, span, "a symbol is written bare or in double quotes, not in single ones")
    }

    /// The message with its line number, for where there is no room to show the line.
    pub fn with_line(&self, lines: &Lines) -> String {
        format!("line {}: {}", lines.number(self.span.start()) + 1, self.message)
    }

    pub fn with_fixes(mut self, fixes: impl IntoIterator<Item = Fix>) -> Diagnostic {
        self.fixes.extend(fixes);
        self
    }

    pub fn see_also(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.related.push((span, message.into()));
        self
    }
}

impl From<SyntaxError> for Diagnostic {
    fn from(error: SyntaxError) -> Diagnostic {
        let code = match error.kind {
            ErrorKind::Syntax => Code::Syntax,
            ErrorKind::AmbiguousPlus => Code::AmbiguousPlus,
            ErrorKind::TransitionForm => Code::TransitionForm,
            ErrorKind::Limit => Code::Limit,
        };
        Diagnostic::new(code, error.span, error.message).with_fixes(error.fixes)
    }
}

/// Keeps the first few of each severity, and only counts the rest.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    counts: [usize; 4],
    /// All the text that may have been misread, whether or not there is room for its warning: each end, and its start.
    doubts: BTreeMap<usize, usize>,
}

impl Diagnostics {
    pub fn add(&mut self, diagnostic: Diagnostic) {
        self.add_with(diagnostic.code.severity(), || diagnostic);
    }

    /// `make` is not called for a diagnostic that would be left out.
    pub fn add_with(&mut self, severity: Severity, make: impl FnOnce() -> Diagnostic) {
        self.counts[severity as usize] += 1;
        if self.counts[severity as usize] <= MAX_DIAGNOSTICS {
            self.kept.push(make());
        }
    }

    /// Warns that `extent` may not be read as it was meant. No claim there gets a tick.
    pub fn doubt(&mut self, extent: Span, make: impl FnOnce() -> Diagnostic) {
        self.add_doubt(extent.start(), extent.end());
        self.add_with(Severity::Warning, || Diagnostic { is_doubt: true, ..make() });
    }

    /// Keeps the doubts as ranges that do not overlap, by where they end.
    fn add_doubt(&mut self, mut start: usize, mut end: usize) {
        while let Some((&other_end, &other_start)) = self.doubts.range(start..).next().filter(|other| *other.1 <= end) {
            self.doubts.remove(&other_end);
            (start, end) = (start.min(other_start), end.max(other_end));
        }
        self.doubts.insert(end, start);
    }

    /// Whether any of this text may have been misread.
    pub fn doubts(&self, span: Span) -> bool {
        self.doubts.range(span.start() + 1..).next().is_some_and(|(_, &start)| start < span.end())
    }

    /// Where each stretch of text that may have been misread begins.
    pub fn doubted_offsets(&self) -> impl Iterator<Item = usize> {
        self.doubts.values().copied()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.kept.iter()
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Diagnostic> {
        self.kept.iter_mut()
    }

    /// Counts some more that there is no room for.
    pub fn leave_out(&mut self, severity: Severity, number: usize) {
        self.counts[severity as usize] += number;
    }

    pub fn extend(&mut self, others: Diagnostics) {
        self.kept.extend(others.kept);
        for (end, start) in others.doubts {
            self.add_doubt(start, end);
        }
        for (count, more) in self.counts.iter_mut().zip(others.counts) {
            *count += more;
        }
    }

    pub fn has(&self, code: Code) -> bool {
        self.iter().any(|diagnostic| diagnostic.code == code)
    }

    pub fn remove(&mut self, code: Code) {
        self.counts[code.severity() as usize] -= self.kept.extract_if(.., |found| found.code == code).count();
    }

    pub fn without(mut self, severity: Severity) -> Diagnostics {
        self.kept.retain(|diagnostic| diagnostic.code.severity() != severity);
        self.counts[severity as usize] = 0;
        self
    }

    /// How many there are of this severity or a graver one, shown or not.
    pub fn count(&self, least: Severity) -> usize {
        self.counts[..=least as usize].iter().sum()
    }

    pub fn has_errors(&self) -> bool {
        self.counts[Severity::Error as usize] > 0
    }

    /// These and `later` ones as they are shown: the gravest, in the order of the text, and how many were left out.
    pub fn shown(&self, later: Option<&Diagnostics>) -> Vec<Diagnostic> {
        let both = || [self].into_iter().chain(later);
        let mut shown: Vec<Diagnostic> = both().flat_map(Diagnostics::iter).cloned().collect();
        shown.sort_by_key(|diagnostic| (diagnostic.code.severity(), diagnostic.span));
        shown.truncate(MAX_DIAGNOSTICS);
        shown.sort_by_key(|diagnostic| diagnostic.span);
        let left_out = both().flat_map(|list| list.counts).sum::<usize>() - shown.len();
        if let Some(last) = shown.last()
            && left_out > 0
        {
            let message = format!("{} left out; only {MAX_DIAGNOSTICS} are shown", count(left_out, "more diagnostic"));
            shown.push(Diagnostic::new(Code::TooManyDiagnostics, last.span, message));
        }
        shown
    }
}
