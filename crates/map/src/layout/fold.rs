//! A long chain comes out of the layout as a thin line. This winds it into rows, to and fro, so that
//! it fills the picture and its links can be seen.

use super::arrange::ASPECT;
use super::point::{Point, bounds};
use std::f32::consts::PI;

/// The chain's middle line is taken from so many stretches of it.
const STRETCHES: usize = 24;
const MIN_POINTS: usize = 10 * STRETCHES;
const MAX_ROWS: f32 = 7.0;
/// The distance between rows, in standard deviations from the middle line.
const ROW_GAP: f32 = 7.0;
/// A chain shorter than so many row gaps stays as it is.
const SHORTEST: f32 = 12.0;

/// The points have to lie along the x axis.
pub fn fold_if_long(places: &mut [Point]) {
    let (low, size) = bounds(places);
    if places.len() < MIN_POINTS || size.x < 4.0 * size.y {
        return;
    }
    let stretch_of = |place: &Point| (place.x - low.x) / size.x * (STRETCHES - 1) as f32;
    let mut sums = [(0.0, 0.0); STRETCHES + 1];
    for place in places.iter() {
        let (sum, count) = &mut sums[(stretch_of(place) + 0.5) as usize];
        (*sum, *count) = (*sum + place.y, *count + 1.0);
    }
    let middles = sums.map(|(sum, count): (f32, f32)| sum / count.max(1.0));
    let aside = |place: &Point| {
        let (stretch, share) = (stretch_of(place) as usize, stretch_of(place).fract());
        place.y - (middles[stretch] * (1.0 - share) + middles[stretch + 1] * share)
    };
    let variance = places.iter().map(|p| aside(p) * aside(p)).sum::<f32>() / places.len() as f32;
    let least_gap = ROW_GAP * variance.sqrt();
    if size.x < SHORTEST * least_gap {
        return;
    }
    let rows = (size.x / (ASPECT * least_gap)).sqrt().floor().min(MAX_ROWS);
    // This gap makes the rows, with the bends at their ends, about as wide as the picture should be.
    let gap = size.x / (ASPECT * rows * rows);
    let bend = PI * gap / 2.0;
    let straight = (size.x - (rows - 1.0) * bend) / rows;
    for place in places {
        let (along, aside) = (place.x - low.x, aside(place));
        let row = (along / (straight + bend)).floor().min(rows - 1.0);
        let along = along - row * (straight + bend);
        // Every other row runs backwards, and so has its sides exchanged.
        let way = if row % 2.0 == 0.0 { 1.0 } else { -1.0 };
        let angle = PI * (along - straight).max(0.0) / bend;
        let radius = gap / 2.0 - way * aside;
        *place = Point {
            x: way * (along.min(straight) - straight / 2.0 + radius * libm::sinf(angle)),
            y: (row + 0.5) * gap - radius * libm::cosf(angle),
        };
    }
}
