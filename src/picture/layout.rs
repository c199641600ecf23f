//! The places that a file gives its states.

use kurbo::Point;

/// In grid units, with y downwards. It may name states that the machine lacks, and omit some that it has.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    /// No name is here twice.
    pub places: Vec<(String, Point)>,
}

/// Two states that are nearer than this, in another tool's pixels, lie on top of each other.
const OVERLAP: f64 = 20.0;

/// To a tenth, with no `-0`.
pub fn rounded(coordinate: f64) -> f64 {
    (10.0 * coordinate).round() / 10.0 + 0.0
}

impl Layout {
    /// Another tool's picture, at the size where its two nearest states are neighbours.
    ///
    /// A state on top of an earlier one is left out. So a program that puts them all at one point gives no layout.
    pub fn of_pixels(centres: impl Iterator<Item = (String, Point)>) -> Option<Layout> {
        let (mut kept, mut nearest) = (Vec::<(String, Point)>::new(), f64::INFINITY);
        for (name, centre) in centres.filter(|(_, centre)| centre.is_finite()) {
            let distance = kept.iter().map(|other| other.1.distance(centre)).fold(f64::INFINITY, f64::min);
            if distance >= OVERLAP {
                kept.push((name, centre));
                nearest = nearest.min(distance);
            }
        }
        let corner = kept.iter().map(|kept| kept.1).reduce(|a, b| Point::new(a.x.min(b.x), a.y.min(b.y)))?;
        // One crowded pair must not push all the others far apart.
        let pixels_per_unit = (nearest / 2.0).max(1.5 * OVERLAP);
        let on_grid = |(name, centre): (String, Point)| {
            let offset = (centre - corner) / pixels_per_unit;
            (name, Point::new(rounded(offset.x), rounded(offset.y)))
        };
        let places = Vec::from_iter(kept.into_iter().map(on_grid));
        let fits = places.iter().all(|(_, place)| place.x.max(place.y) <= crate::limits::MAX_COORDINATE);
        (places.len() > 1 && fits).then_some(Layout { places })
    }

    pub fn place_of(&self, state: &str) -> Option<Point> {
        self.places.iter().find(|placed| placed.0 == state).map(|placed| placed.1)
    }
}
