//! Writing `layout:`, which only placing or moving a state does, and removing it.

use kurbo::Point;

use super::{Change, Shown, remove_from_lists};
use crate::document::Document;
use crate::document::edits;
use crate::formats::export::native;
use crate::ide::{Answer, refuse};
use crate::limits::MAX_COORDINATE;
use crate::picture::Layout;
use crate::picture::layout::rounded;
use crate::syntax::format::point;
use crate::syntax::{Edit, Keyword, Statement, line_start, literal};

/// A picture gives a place back only this exactly.
const PICTURE_ERROR: f64 = 0.02;

fn statements(document: &Document) -> impl Iterator<Item = &Statement> {
    edits::declarations(&document.parsed.statements, Keyword::Layout)
}

/// Gives `state` this place, and every other state the one that it is shown in.
pub fn write(change: &mut Change<'_>, shown: Shown<'_>, state: &str, place: (f64, f64)) -> Answer<()> {
    let document = change.document();
    let mut wanted = Layout::default();
    for name in &change.states {
        let seen = shown.iter().find(|seen| seen.0 == *name).map(|&(_, x, y)| (x, y));
        let Some(place) = (if name == state { Some(place) } else { seen }) else { continue };
        if !(place.0.abs() <= MAX_COORDINATE && place.1.abs() <= MAX_COORDINATE) {
            return refuse("that is too far from the other states");
        }
        wanted.places.push((name.clone(), as_written(document, place.into())));
    }
    let whole = native::layout(&wanted).unwrap_or_default();
    let edits = match Vec::from_iter(statements(document))[..] {
        [] => vec![edits::add_to_machine(&document.text, &document.parsed.statements, &whole)],
        [only] if only.broken().is_none() && only.places().is_empty() => vec![Edit::replace(only.span, whole)],
        [only] if only.broken().is_none() => update(&document.text, only, wanted),
        _ => return refuse("`layout:` has an error; mend it, or press Tidy to remove it"),
    };
    change.stages.apply(edits)?;

    let is_gone = |name: &str| change.states.iter().all(|state| state != name);
    let edits = remove_from_lists(change.document(), Keyword::Layout, is_gone);
    Ok(change.stages.apply(edits)?)
}

/// A coordinate that the file has already keeps all its digits, so that states stay in line with it.
fn as_written(document: &Document, place: Point) -> Point {
    let written = || document.layout.iter().flat_map(|layout| &layout.places).map(|placed| placed.1);
    let x = written().map(|other| other.x).find(|x| (x - place.x).abs() < PICTURE_ERROR);
    let y = written().map(|other| other.y).find(|y| (y - place.y).abs() < PICTURE_ERROR);
    Point::new(x.unwrap_or(rounded(place.x)), y.unwrap_or(rounded(place.y)))
}

/// Changes the places that differ, and adds those that the statement lacks.
fn update(text: &str, statement: &Statement, mut wanted: Layout) -> Vec<Edit> {
    let mut edits = Vec::new();
    for placed in statement.places() {
        let name = literal::name(text, placed.name);
        let Some(at) = wanted.places.iter().position(|wanted| wanted.0 == name) else { continue };
        let (_, place) = wanted.places.remove(at);
        if place.distance(Point::new(placed.x, placed.y)) > 2.0 * PICTURE_ERROR {
            edits.push(Edit::replace(placed.point, point(place.x, place.y)));
        }
    }
    let end = statement.places().last().map_or(statement.span.end(), |last| last.point.end());
    let mut line = text[line_start(text, end)..end].to_owned();
    let length = line.len();
    for (name, place) in &wanted.places {
        native::add_to_list(&mut line, &native::placed(name, *place));
    }
    edits.push(Edit::insert(end, &line[length..]));
    edits
}

pub fn remove(change: &mut Change<'_>) -> Answer<()> {
    let document = change.document();
    let edits = Vec::from_iter(statements(document).map(|line| edits::remove_statement(&document.text, line.span)));
    Ok(change.stages.apply(edits)?)
}
