//! A foreign file as a document: its machine and where its states are named, and one note that says what it is.

use super::reader::Reader;
use super::{Code, Diagnostic, Document, Mention, Severity, Site, Soundness, Target, lints, read_expression};
use crate::formats::import::{Doubt, Format, ImportError, Labels, Options, Problem, decoration};
use crate::limits::{Budget, FULL_WORK, Limited};
use crate::regex::Expr;
use crate::syntax::{self, Keyword, Span, Statement, line_end};

pub fn import_options(labels: Labels) -> Options {
    Options {
        labels,
        how_to_read_as_meant: "convert the file with its labels as meant",
        read_expression: |text, alphabet, budget| match read_expression(text, alphabet, budget) {
            Ok(read) => Ok((read.expr, read.alphabet)),
            Err(error) => {
                let problem = if error.is_out_of_work { Problem::OutOfWork } else { Problem::Broken };
                Err(ImportError { problem, span: error.span, message: error.message })
            }
        },
        work_limit: FULL_WORK,
    }
}

pub fn read(document: &mut Document, format: &'static Format, options: Options, budget: Budget) -> Limited<()> {
    document.foreign = Some(format.name);
    let imported = match format.import(&document.text, options) {
        Ok(imported) => imported,
        Err(error) => {
            let (code, message) = match error.problem {
                Problem::Broken => {
                    (Code::ImportError, format!("{} (reading this as the {} format)", error.message, format.name))
                }
                Problem::Unsupported => (Code::Unsupported, error.message),
                Problem::Limit | Problem::OutOfWork => (Code::Limit, error.message),
            };
            let is_out_of_work = error.problem == Problem::OutOfWork;
            document.diagnostics.add(Diagnostic { is_out_of_work, ..Diagnostic::new(code, error.span, message) });
            return Ok(());
        }
    };
    let text = &document.text;
    let start = text.len() - text.trim_start_matches('\u{feff}').trim_start().len();
    let first_line = Span::new(start, line_end(text, start));
    let diagnostics = &mut document.diagnostics;
    diagnostics.add(Diagnostic::new(
        Code::ForeignFormat,
        first_line,
        format!("this file is in the {} format, and is read as it is", format.name),
    ));
    for (doubt, span, message) in imported.warnings {
        let code = match doubt {
            Doubt::Reading => Code::ImportWarning,
            Doubt::RepeatedName => Code::RepeatedName,
            Doubt::RepeatedTransition => Code::RepeatedTransition,
        };
        diagnostics.add(Diagnostic::new(code, span, message));
    }
    if imported.machine.starts.is_empty() {
        let message = format!(
            "there is no start state; {}, or convert the file to .dfa and add a `start:` line",
            imported.how_to_start
        );
        diagnostics.add(Diagnostic::new(Code::MissingStart, first_line, message));
    } else {
        document.soundness = Soundness::Whole;
    }
    let mut introduced = vec![false; imported.machine.len()];
    let mention = |(span, state): (Span, usize)| {
        let site = if std::mem::replace(&mut introduced[state], true) { Site::List } else { Site::Declaration };
        Mention { span, target: Target::State(state as u32), site }
    };
    document.mentions = imported.mentions.into_iter().map(mention).collect();
    (document.machine, document.arrows, document.remarks) = (imported.machine, imported.arrows, imported.remarks);
    if let (true, [only]) = (imported.is_expression, &document.machine.transitions[..]) {
        let expr = Expr::copy_of(&document.machine.labels, only.label);
        return document.stand_for(expr, &document.machine.alphabet.clone(), false, &budget);
    }
    if let Some(claims) = imported.claims {
        read_claims(document, claims, budget)?;
    }
    document.index_mentions();
    lints::check(document, imported.how_to_accept);
    Ok(())
}

/// Reads the native claims that follow a foreign machine.
fn read_claims(document: &mut Document, claims: Span, budget: Budget) -> Limited<()> {
    let text = decoration::only(&document.text, claims);
    document.parsed = syntax::parse(&text, budget.cancel_flag())?;
    let is_claim = |line: &Statement| line.keyword().is_some_and(Keyword::is_claim);
    for line in &document.parsed.statements {
        if !is_claim(line) {
            document.soundness = Soundness::Unsound;
            document.diagnostics.add(Diagnostic::new(Code::ImportError, line.span, "only claims may follow the table"));
        } else if let Some(broken) = line.broken() {
            document.diagnostics.add_with(Severity::Error, || broken.error.clone().into());
        }
    }
    document.parsed.statements.retain(is_claim);
    let mut reader = Reader::new(&text, &document.parsed.statements, budget);
    (reader.machine, reader.alphabet) = (document.machine.clone(), document.machine.alphabet.clone());
    reader.diagnostics = std::mem::take(&mut document.diagnostics);
    for (state, name) in document.machine.states.iter().enumerate() {
        reader.states.insert(name, state);
    }
    reader.read_claims()?;
    document.mentions.append(&mut reader.mentions);
    (document.claims, document.diagnostics) = (reader.claims, reader.diagnostics);
    Ok(())
}
