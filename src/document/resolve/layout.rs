//! `layout:`. It is no part of the machine, so it makes no state, and no error in it makes the machine unsound.

use kurbo::Point;
use rustc_hash::FxHashSet;

use super::Resolver;
use super::declarations::already_given;
use super::states::StateTable;
use crate::document::{Code, Diagnostic, Severity, Site, Target, edits};
use crate::picture::Layout;
use crate::syntax::{Fix, Keyword, Placed};
use crate::wording::excerpt;

/// Present if the file has the statement, even one that cannot be read.
pub fn resolve(resolver: &mut Resolver<'_>, states: &StateTable) -> Option<Layout> {
    let text = resolver.text;
    let lines = Vec::from_iter(edits::declarations(resolver.statements, Keyword::Layout));
    let (first, repeats) = lines.split_first()?;
    for repeat in repeats {
        resolver.report(Severity::Error, || {
            already_given(Keyword::Layout, repeat.span, first.span)
                .with_fixes([Fix::new("Remove this line", [edits::remove_statement(text, repeat.span)])])
        });
    }
    let (mut layout, mut seen) = (Layout::default(), FxHashSet::default());
    for line in &lines {
        for (at, placed) in line.places().iter().enumerate() {
            let name = resolver.name(placed.name);
            if let Some(state) = states.get(&name) {
                resolver.mention(placed.name.span, Target::State(state as u32), Site::Layout);
            }
            if seen.insert(name.clone()) {
                layout.places.push((name.into_owned(), Point::new(placed.x, placed.y)));
            } else if line.span == first.span {
                resolver.report(Severity::Warning, || {
                    let message = format!("`{}` already has a place", excerpt(placed.name.span.of(text)));
                    let spans = Vec::from_iter(line.places().iter().map(Placed::span));
                    Diagnostic::new(Code::RepeatedName, placed.span(), message)
                        .with_fixes([Fix::new("Remove the repeat", [edits::remove_member(&spans, at)])])
                });
            }
        }
    }
    Some(layout)
}
