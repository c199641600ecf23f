//! A foreign file as a document: its machine and where its states are named, and one note that says what it is.

use super::{Foreign, Origin, lone_regex};
use crate::document::resolve::{Resolved, ambiguities};
use crate::document::source_map::TransitionSource;
use crate::document::{
    Advice, Arrow, Code, Diagnostic, Diagnostics, Document, Mention, Site, Soundness, SourceMap, Target, lints,
    read_expression,
};
use crate::formats::import::{Format, ImportError, Imported, Options, Problem, WarningKind};
use crate::limits::{Budget, Limited};
use crate::regex::Expr;
use crate::signs::Blanks;
use crate::syntax::{self, Keyword, Span, Statement, line_end};

pub fn read(document: &mut Document, format: &'static Format, options: Options, budget: &Budget) -> Limited<()> {
    let mut foreign = Foreign { format: format.name, ..Foreign::default() };
    document.origin = Origin::Foreign(Foreign { format: format.name, ..Foreign::default() });
    let imported = match import(&document.text, format, options, budget) {
        Ok(imported) => imported,
        Err(error) => {
            let mut error = explain(format, error);
            lints::missing_let::advise(document, budget, &mut error);
            document.diagnostics.add(error);
            return budget.check_cancelled();
        }
    };
    let (source, mut found) = (source_map(&imported), Diagnostics::default());
    let has_only_claims = parse_claims(document, &imported, &mut found, budget)?;
    let mut resolved = Resolved::given(imported.machine, source);
    (resolved.convention, resolved.layout) = (imported.convention, imported.layout);
    found.extend(document.read_claims(resolved, Advice::FOR_FILES, budget)?);

    let start = document.text.len() - document.text.trim_start_blanks().len();
    let first_line = Span::new(start, line_end(&document.text, start));
    let note = format!("this file is in the {} format, and is read as it is", format.name);
    found.add(Diagnostic::new(Code::ForeignFormat, first_line, note));
    for warning in imported.warnings {
        let code = match warning.kind {
            WarningKind::Reading | WarningKind::AmbiguousLabel => Code::ImportWarning,
            WarningKind::RepeatedName => Code::RepeatedName,
            WarningKind::RepeatedTransition => Code::RepeatedTransition,
        };
        if warning.kind == WarningKind::AmbiguousLabel {
            foreign.ambiguous_labels.push(warning.span);
        }
        let diagnostic = Diagnostic::new(code, warning.span, warning.message);
        if code == Code::ImportWarning {
            found.doubt(warning.span, || diagnostic);
        } else {
            found.add(diagnostic);
        }
    }
    if document.machine.starts.is_empty() {
        let how = imported.how_to_start;
        let message = format!("there is no start state; {how}, or convert the file to .dfa and add a `start:` line");
        found.add(Diagnostic::new(Code::MissingStart, first_line, message));
    }
    if document.machine.starts.is_empty() || !has_only_claims {
        document.soundness = Soundness::Unsound;
    }
    if let (true, [only]) = (imported.is_expression, &document.machine.transitions[..]) {
        let (expr, alphabet) = (Expr::copy_of(&document.machine.labels, only.label), document.machine.alphabet.clone());
        lone_regex::stand_for(document, &expr, &alphabet, false, budget)?;
        foreign.regex = Some(expr);
    } else {
        lints::machine(document, imported.how_to_accept, &mut found);
        if imported.convention.is_some() {
            lints::missing_let::check(document, budget, &mut found);
        }
    }
    (foreign.remarks, foreign.claims) = (imported.remarks, imported.claims);
    (document.origin, document.diagnostics) = (Origin::Foreign(foreign), found);
    Ok(())
}

/// An importer leaves any label that is an expression in our syntax as text, and it is resolved here.
fn import(text: &str, format: &Format, options: Options, budget: &Budget) -> Result<Imported, ImportError> {
    let mut draft = format.draft(text, options, budget)?;
    while let Some(label) = draft.next_expression()? {
        let read = read_expression(&label.text, draft.declared_alphabet(), budget).map_err(|error| {
            let problem = match error.code {
                _ if error.is_out_of_work => Problem::OutOfWork,
                Code::Limit => Problem::Limit,
                _ => Problem::Broken,
            };
            ImportError { problem, span: label.span, message: error.message }
        })?;
        draft.add_resolved(&label, read.expr, &read.alphabet)?;
    }
    draft.finish()
}

fn explain(format: &Format, error: ImportError) -> Diagnostic {
    let (code, message) = match error.problem {
        Problem::Broken => {
            (Code::ImportError, format!("{} (reading this as the {} format)", error.message, format.name))
        }
        Problem::Unsupported => (Code::Unsupported, error.message),
        Problem::Limit | Problem::OutOfWork => (Code::Limit, error.message),
    };
    Diagnostic { is_out_of_work: error.problem == Problem::OutOfWork, ..Diagnostic::new(code, error.span, message) }
}

fn source_map(imported: &Imported) -> SourceMap {
    let mut introduced = vec![false; imported.machine.len()];
    let mention = |&(span, state): &(Span, usize)| {
        let site = if std::mem::replace(&mut introduced[state], true) { Site::List } else { Site::Declaration };
        Mention { span, target: Target::State(state as u32), site }
    };
    SourceMap {
        mentions: imported.mentions.iter().map(mention).collect(),
        arrows: imported.arrows.iter().map(|&(span, from, to)| Arrow { span, from, to }).collect(),
        transitions: imported
            .transitions
            .iter()
            .map(|&span| TransitionSource { statement: span, item: span })
            .collect(),
        ..SourceMap::default()
    }
}

/// Parses the native claims that follow a foreign machine, and says whether there was nothing else among them.
fn parse_claims(
    document: &mut Document,
    imported: &Imported,
    found: &mut Diagnostics,
    budget: &Budget,
) -> Limited<bool> {
    let text = &imported.claims;
    let is_letters = |ambiguity| ambiguities::is_letters(text, ambiguity, Some(&imported.machine));
    document.parsed = syntax::parse_claims(text, &imported.machine.states, &is_letters, budget.cancel_flag())?;
    let is_other = |statement: &mut Statement| !statement.keyword().is_some_and(Keyword::is_claim);
    let mut has_only_claims = true;
    for other in document.parsed.statements.extract_if(.., is_other) {
        found.add(Diagnostic::new(Code::ImportError, other.span, "only claims may follow the machine"));
        has_only_claims = false;
    }
    Ok(has_only_claims)
}
