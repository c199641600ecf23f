//! The outline of a state: a circle, or an ellipse round a long name.

use kurbo::{Point, Rect, Vec2};

use super::{EM, Node};

const LEAST_RADIUS: f64 = 1.375 * EM;
/// A name that needs a larger circle gets an ellipse.
const GREATEST_RADIUS: f64 = 2.25 * EM;
/// Between a name and the rim, with room for an accepting state's second ring.
const PADDING: f64 = 0.3 * EM;
/// TikZ makes an ellipse at least this many times as large as its text.
const ELLIPSE_ROOM: f64 = 1.42;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Oval {
    pub centre: Point,
    pub radii: Vec2,
}

impl Oval {
    pub fn is_circle(&self) -> bool {
        self.radii.x == self.radii.y
    }

    pub fn bounds(&self) -> Rect {
        Rect::from_points(self.centre - self.radii, self.centre + self.radii)
    }

    /// Where a ray from the centre meets the rim.
    pub fn rim(&self, direction: Vec2) -> Point {
        self.centre + direction / Vec2::new(direction.x / self.radii.x, direction.y / self.radii.y).length()
    }

    /// The point in coordinates where the oval is a circle round the origin, with its own height.
    pub(super) fn squeezed(&self, point: Point) -> Vec2 {
        let offset = point - self.centre;
        Vec2::new(offset.x * self.radii.y / self.radii.x, offset.y)
    }
}

/// The circles of one picture all have the same size.
pub(super) fn radii(nodes: &[Node]) -> Vec<Vec2> {
    let needed = |node: &Node| (node.caption.size.to_vec2().length() / 2.0 + PADDING).ceil();
    let circle = nodes.iter().map(needed).filter(|&radius| radius <= GREATEST_RADIUS).fold(LEAST_RADIUS, f64::max);
    let of_node = |node: &Node| {
        if needed(node) <= GREATEST_RADIUS {
            return Vec2::new(circle, circle);
        }
        let half = (node.caption.size.to_vec2() * ELLIPSE_ROOM / 2.0).ceil();
        Vec2::new(half.x.max(circle), (half.y + PADDING).ceil().max(circle))
    };
    nodes.iter().map(of_node).collect()
}
