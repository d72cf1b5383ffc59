//! From the layouts of the components to one picture: each is turned, scaled, and given its place.

use super::forces::components;
use super::level::Level;
use super::point::{Point, bounds};

/// Turns each component about its centre so that it lies flat, and gives it an area in step with
/// its mass. A vertex then has about a unit of room.
pub fn normalise(level: &Level, places: &mut [Point]) {
    for vertices in components(level) {
        let (masses, places) = (&level.masses[vertices.clone()], &mut places[vertices]);
        let mass: f32 = masses.iter().sum();
        let mean = |of: &dyn Fn(Point) -> Point| {
            let weighted = places.iter().zip(masses).map(|(&place, own)| of(place) * (own / mass));
            weighted.fold(Point::default(), |sum, point| sum + point)
        };
        let centre = mean(&|place| place);
        // As a complex number, the mean square has twice the angle of the longest axis.
        let square = mean(&|place| (place - centre).times(place - centre));
        let variance = mean(&|place| Point { x: (place - centre).dot(place - centre), y: 0.0 }).x;
        let half = square + Point { x: square.length(), y: 0.0 };
        let axis = match half.length() {
            length if length > 1e-4 * variance => half * (1.0 / length),
            _ => Point { x: 0.0, y: 1.0 },
        };
        let scale = if variance > 0.0 { (mass / (4.0 * variance)).sqrt() } else { 0.0 };
        places.iter_mut().for_each(|p| *p = (*p - centre).times(axis.conjugate()) * scale);
    }
}

/// The shape that the components together come close to.
pub const ASPECT: f32 = 1.7;
const WIDTHS_TRIED: usize = 12;

/// Moves the components apart, into rows or columns from the largest on, and gives the size of the
/// whole. They have to be [normalised](normalise).
pub fn pack(level: &Level, places: &mut [Point]) -> Point {
    let padded = |vertices: std::ops::Range<usize>| {
        let (low, size) = bounds(&places[vertices]);
        let margin = 0.5 + 0.02 * size.x.max(size.y);
        let margin = Point { x: margin, y: margin };
        (low - margin, size + margin * 2.0)
    };
    let (lows, sizes): (Vec<Point>, Vec<Point>) = components(level).map(padded).unzip();
    let area: f32 = sizes.iter().map(|size| size.x * size.y).sum();
    let tries = (0..2 * WIDTHS_TRIED).map(|number| {
        let limit = area.sqrt() * (0.4 + 0.15 * (number / 2) as f32);
        shelve(&sizes, limit, number % 2 == 1)
    });
    let room = |size: &Point| size.x.max(ASPECT * size.y);
    let (corners, size) = tries.min_by(|a, b| room(&a.1).total_cmp(&room(&b.1))).expect("a try");
    for ((vertices, low), corner) in components(level).zip(lows).zip(corners) {
        places[vertices].iter_mut().for_each(|place| *place += corner - low);
    }
    size
}

/// Puts boxes side by side in rows of length `limit`, or else in such columns. Gives their corners
/// and the size of the whole.
fn shelve(sizes: &[Point], limit: f32, in_columns: bool) -> (Vec<Point>, Point) {
    let turn = |p: Point| if in_columns { Point { x: p.y, y: p.x } } else { p };
    let limit = sizes.iter().fold(limit, |limit, &size| limit.max(turn(size).x));
    let (mut next, mut whole) = (Point::default(), Point::default());
    let corners = sizes.iter().map(|&size| {
        let size = turn(size);
        if next.x + size.x > limit {
            next = Point { x: 0.0, y: whole.y };
        }
        let corner = next;
        next.x += size.x;
        whole = Point { x: whole.x.max(next.x), y: whole.y.max(next.y + size.y) };
        turn(corner)
    });
    (corners.collect(), turn(whole))
}
