//! Shown working as a document, with its machines as `.dfa` text or as TikZ pictures.

use super::drawing::{Drawing, Labels, legible_diagram};
use super::series::Series;
use super::{native, tikz};
use crate::limits::{Limited, MAX_PRINTED_LABEL};
use crate::picture::Arrangement;
use crate::present::{Figure, Markup, Page, Printing};

/// `earlier` is of the machine that the working is about.
pub fn write(page: &Page, markup: Markup, earlier: &Arrangement) -> Limited<String> {
    let labels = Labels { is_sipser: page.has_cups(), longest: Some(MAX_PRINTED_LABEL) };
    let mut series = Series::new(page.all_figures().map(|figure| &figure.machine).collect(), labels, earlier);
    page.render_with(markup, |position, figure| {
        let drawing = match (markup, figure.printing) {
            (_, Printing::Never) => return Ok(None),
            (Markup::Latex, _) if !Figure::suits(&figure.machine) => return Ok(None),
            (Markup::Latex, Printing::InLatex) => series.draw(position),
            // It is the only picture on its page, so it has no others to agree with.
            (Markup::Latex, Printing::Always) => legible_diagram(&figure.machine, Labels { longest: None, ..labels })
                .map(|diagram| Drawing::new(diagram, &earlier.without_shown_places())),
            (_, Printing::Always) => return native::write(&figure.machine, &figure.remarks).map(Some),
            (_, Printing::InLatex) => return Ok(None),
        };
        // The text is whole without a figure that is too large to draw.
        drawing.ok().map(|drawing| tikz::figure(&drawing, figure)).transpose()
    })
}
