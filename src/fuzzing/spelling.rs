//! How a thing is spelled makes no difference to what is found about it.

use super::budget;
use crate::document::edits::meaning::is_same;
use crate::document::{Code, Document, Severity};
use crate::signs::{self, Certainty, Sign};
use crate::syntax::{Edit, Gap, Span, Splitter, Token, apply, remark};

/// Exchanging blanks and signs for other spellings of them changes no verdict. `seed` chooses the spellings.
pub fn respell(text: &str, seed: u64) {
    let before = Document::of(text);
    if before.origin.is_foreign() || before.diagnostics.has_errors() {
        return;
    }
    let mut exchange = Exchange { document: &before, seed, edits: Vec::new() };
    exchange.blanks();
    exchange.gaps_between_claims();
    exchange.signs();
    let after = Document::of(&apply(text, &exchange.edits));
    assert!(!after.diagnostics.has_errors(), "{}\n{:?}", after.text, after.diagnostics);
    assert!(is_same(&before, &after, None), "{}", after.text);
    assert_same_verdicts(&before, &after);
}

/// Formatting keeps every comment, warning and verdict, the meaning and the numbering. Doing it twice changes no more.
pub fn format(text: &str) {
    let before = Document::of(text);
    let Some(formatted) = before.formatted() else { return };
    let after = Document::of(&formatted);
    assert_eq!(comments(&before), comments(&after), "{formatted}");
    assert_eq!(after.formatted().as_ref(), Some(&formatted));
    assert_eq!(before.machine.states, after.machine.states, "{formatted}");
    assert_eq!(before.diagnostics.has_errors(), after.diagnostics.has_errors(), "{formatted}");
    if !before.diagnostics.has_errors() {
        assert!(is_same(&before, &after, None), "{formatted}");
        assert_eq!(warnings(&before), warnings(&after), "{formatted}");
        assert_same_verdicts(&before, &after);
    }
}

fn comments(document: &Document) -> Vec<String> {
    document.parsed.comments.iter().map(|comment| remark::comment_body(comment.of(&document.text)).into()).collect()
}

fn warnings(document: &Document) -> Vec<Code> {
    let codes = document.diagnostics.iter().map(|found| found.code);
    codes.filter(|code| code.severity() == Severity::Warning).collect()
}

fn assert_same_verdicts(before: &Document, after: &Document) {
    let found = [before, after].map(|document| {
        let verdicts = document.verdicts(&budget()).unwrap();
        let words: Vec<_> = (0..verdicts.outcomes.len()).map(|at| verdicts.counterexample(document, at)).collect();
        (!verdicts.ran_out).then(|| (verdicts.statements_that_hold(document), words))
    });
    if let [Some(before), Some(now)] = found {
        assert_eq!(before, now, "{}", after.text);
    }
}

struct Exchange<'a> {
    document: &'a Document,
    seed: u64,
    edits: Vec<Edit>,
}

impl Exchange<'_> {
    fn choose(&mut self, span: Span, is_wanted: impl Fn(&signs::Spelling) -> bool) {
        let mut choices: Vec<_> =
            signs::spellings().filter(|other| other.certainty == Certainty::Certain && is_wanted(other)).collect();
        // `\;` sets two claims apart only where it is not also used as a mere space.
        if !self.document.parsed.heads_after_gaps.is_empty() {
            choices.retain(|other| other.written != "\\;");
        }
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let written = choices[(self.seed >> 33) as usize % choices.len()].written;
        let is_open_command = written.starts_with('\\') && written.ends_with(|c: char| c.is_ascii_alphabetic());
        self.edits.push(Edit::replace(span, format!("{written}{}", if is_open_command { "{}" } else { "" })));
    }

    /// Each single blank between two tokens. LaTeX is read only in expressions, and width counts before a reference
    /// or what may be a head.
    fn blanks(&mut self) {
        let text = &self.document.text;
        let mut reader = Splitter::new(text);
        while let Some(raw) = reader.next_statement() {
            let is_chain = raw.keyword(text).is_some_and(|keyword| keyword.is_chain() && !keyword.is_about_sets());
            let colon = raw.lexemes.iter().position(|lexeme| lexeme.token == Token::Colon).unwrap_or(0);
            for (at, pair) in raw.lexemes.windows(2).enumerate() {
                let gap = Span::new(pair[0].span.end(), pair[1].span.start());
                let mut chars = gap.of(text).chars();
                if !chars.next().is_some_and(signs::is_blank) || chars.next().is_some() {
                    continue;
                }
                let is_in_entry = !self.document.source.references_in(gap).is_empty();
                let takes_latex = is_chain && at >= colon && !is_in_entry;
                let width = Gap::of(gap.of(text));
                let is_before_reference = !self.document.source.references_in(pair[1].span).is_empty();
                let may_be_head = at > colon && raw.lexemes.get(at + 2).is_some_and(|next| next.token == Token::Colon);
                let keeps_width =
                    is_before_reference || may_be_head || pair[1].span.of(text).starts_with(['R', 'r', '(']);
                if width != Gap::Doubled {
                    self.choose(gap, |other| {
                        matches!(other.sign, Sign::Blank | Sign::WideBlank)
                            && (takes_latex || !other.written.starts_with('\\'))
                            && (!keeps_width || Gap::of(other.written) == width)
                    });
                }
            }
        }
    }

    fn gaps_between_claims(&mut self) {
        let text = &self.document.text;
        for head in &self.document.parsed.heads_after_gaps {
            let gap = Span::new(text.floor_char_boundary(head.span.start() - 1), head.span.start());
            if Gap::of(gap.of(text)) == Gap::Wide {
                self.choose(gap, |other| other.sign == Sign::WideBlank);
            }
        }
    }

    /// Each sign that is a token of an expression.
    fn signs(&mut self) {
        let (document, text) = (self.document, &self.document.text);
        // Next to a name of several letters, or a stray word, a sign that is a letter would become a part of it.
        let has_stray_word = document.diagnostics.iter().any(|found| found.code == Code::SuspiciousSymbol);
        let takes_letters = !document.claims.alphabet.has_long_names() && !has_stray_word;
        let is_habit = |written: &str| document.origin.regex().is_some() && matches!(written, "\\*" | "\\|");
        for piece in document.parsed.statements.iter().flat_map(|statement| statement.expressions().flatten()) {
            let span = piece.span();
            let Some(old) = signs::lookup(span.of(text), Certainty::Certain) else { continue };
            if !is_habit(old.written) {
                self.choose(span, |other| {
                    Token::of_sign(*other) == Token::of_sign(old)
                        && (takes_letters || !other.written.starts_with(char::is_alphabetic))
                        && !is_habit(other.written)
                });
            }
        }
    }
}
