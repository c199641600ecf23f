//! The hover of a named part. It says only what the file's own `let` lines do, so it gives no answer away.

use super::{Writer, comment};
use crate::automaton::Graph;
use crate::limits::{Limited, MAX_HOVER_BYTES, Size};
use crate::present::{Inline, Row, phrase};
use crate::regex::print::Printer;
use crate::syntax::Span;
use crate::wording::{clipped, excerpt};

impl Writer<'_> {
    pub(super) fn part(&mut self, position: usize) -> Limited<()> {
        let (document, claims) = (&self.analysis.document, &self.analysis.document.claims);
        let part = &claims.parts.list[position];
        let mut title = phrase![Inline::Strong(excerpt(&part.name)), " · a named part"];
        let (Some(root), Some(written)) = (part.root, document.written_part(part)) else {
            self.page.paragraph([title, phrase![", which has an error"]].concat());
            return Ok(());
        };
        title.extend(self.examples(&Graph::of_expr(&claims.pool, root), &claims.alphabet)?);
        self.page.paragraph(title);

        let mut rows = vec![Row::new(format!("let {} = {}", part.name, clipped(&written, MAX_HOVER_BYTES)))];
        if document
            .source
            .has_name_in(Span::new(part.span.end(), document.parsed.statements[part.statement].span.end()))
        {
            let printer = Printer { alphabet: &claims.alphabet, syntax: self.settings.syntax };
            rows.push(comment(match printer.beginning(&claims.pool, root, MAX_HOVER_BYTES) {
                (text, true) => format!("written out, it is {text}"),
                _ => format!("written out, it has {} symbols", Size::Of(claims.pool.width(root))),
            }));
        }
        self.page.display(rows);
        Ok(())
    }
}
