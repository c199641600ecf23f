//! Shown working as a document, with its machines as `.dfa` text or as TikZ pictures.

use super::{native, tikz};
use crate::limits::Limited;
use crate::present::{Figure, Markup, Page, Printing};

pub fn write(page: &Page, markup: Markup) -> Limited<String> {
    page.render_with(markup, |figure| match (markup, figure.printing) {
        (_, Printing::Never) => Ok(None),
        (Markup::Latex, _) => Figure::suits(&figure.machine).then(|| tikz::figure(figure)).transpose(),
        (_, Printing::Always) => native::write(&figure.machine, &figure.remarks).map(Some),
        (_, Printing::InLatex) => Ok(None),
    })
}
