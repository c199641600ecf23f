//! `q = 1*  (1)`, where the equation's number is also a symbol, and so is read as one more factor.

use crate::document::{Code, Diagnostic, Diagnostics, Document};
use crate::syntax::{Edit, Fix, Gap, Keyword, Span, remark};

pub fn check(document: &Document, found: &mut Diagnostics) {
    let (text, mut chain) = (&document.text, None);
    for statement in &document.parsed.statements {
        if statement.keyword() != Some(Keyword::Continuation) {
            chain = statement.keyword();
        }
        let Some([.., last, open, _, _]) = statement.expressions().last() else { continue };
        let gap = Span::new(last.span().end(), open.span().start());
        if chain == Some(Keyword::Equation)
            && !last.is_union()
            && Gap::of(gap.of(text)) >= Gap::Doubled
            && let Some(number) = remark::equation_number(&text[gap.end()..])
        {
            let span = Span::of_slice(text, number);
            found.doubt(span, || {
                let message = format!(
                    "`{number}` is read as a factor; put `#` before an equation's number, or one space before a factor"
                );
                Diagnostic::new(Code::SuspiciousSymbol, span, message)
                    .with_fixes([Fix::new("Make it a comment", [Edit::insert(span.start(), "# ")])])
            });
        }
    }
}
