//! The force with which all points repel each other, in about linear time (Dehnen, "A Hierarchical
//! O(N) Force Calculation Algorithm", 2002). Points are sorted into a tree of cells, and two cells
//! that are far apart act on each other as wholes.
//!
//! The force falls as 1 / distance. As a complex number, that of a unit mass at offset z is 1 / z̄.

use super::point::{Point, bounds};

const LEAF_POINTS: usize = 8;
/// Two cells are far apart where their radii add up to less than this share of their distance.
const OPENING: f32 = 0.85;
/// Keeps the force between two points in the same place finite.
const SOFTENING: f32 = 1e-6;

#[derive(Clone, Copy, Default)]
struct Body {
    place: Point,
    mass: f32,
    field: Point,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    start: usize,
    end: usize,
    /// The second of its two children, or 0 for a leaf. The first one follows the cell itself.
    second: usize,
    centre: Point,
    mass: f32,
    radius: f32,
    /// The field of the far cells at its centre, and how that changes with the conjugate offset.
    field: Point,
    slope: Point,
}

/// It is kept from one use to the next only for its memory.
#[derive(Default)]
pub struct Repulsion {
    /// A Morton code, and then the index of the point.
    keys: Vec<u64>,
    bodies: Vec<Body>,
    cells: Vec<Cell>,
}

/// Puts a zero bit before each of the low 16 bits.
fn spread_bits(bits: u32) -> u64 {
    let steps = [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)];
    steps.into_iter().fold(u64::from(bits), |bits, (shift, mask)| (bits | bits << shift) & mask)
}

impl Repulsion {
    /// Sets each point's force to the push of all the others.
    pub fn compute(&mut self, places: &[Point], masses: &[f32], forces: &mut [Point]) {
        let (low, size) = bounds(places);
        let scale = f32::from(u16::MAX) / size.x.max(size.y).max(f32::MIN_POSITIVE.sqrt());
        self.keys.clear();
        self.keys.extend(places.iter().zip(0..).map(|(&place, index): (_, u64)| {
            let Point { x, y } = (place - low) * scale;
            (spread_bits(x as u32) << 1 | spread_bits(y as u32)) << 32 | index
        }));
        self.keys.sort_unstable();
        let indices = self.keys.iter().map(|&key| key as u32 as usize);
        self.bodies.clear();
        self.bodies.extend(indices.map(|i| Body {
            place: places[i],
            mass: masses[i],
            ..Body::default()
        }));
        self.cells.clear();
        self.build(0, places.len());
        self.within(0);
        self.pass_down();
        for (&key, body) in self.keys.iter().zip(&self.bodies) {
            forces[key as u32 as usize] = body.field * body.mass;
        }
    }

    fn build(&mut self, start: usize, end: usize) -> usize {
        let index = self.cells.len();
        self.cells.push(Cell::default());
        let mut second = 0;
        if end - start > LEAF_POINTS {
            let keys = &self.keys[start..end];
            let bit = 1 << (keys[0] ^ keys[keys.len() - 1]).ilog2();
            let middle = start + keys.partition_point(|key| key & bit == 0);
            self.build(start, middle);
            second = self.build(middle, end);
        }
        let bodies = &self.bodies[start..end];
        let (mut moment, mut mass) = (Point::default(), 0.0);
        for body in bodies {
            moment += (body.place - bodies[0].place) * body.mass;
            mass += body.mass;
        }
        let centre = bodies[0].place + moment * (1.0 / mass);
        let squares = bodies.iter().map(|body| (body.place - centre).dot(body.place - centre));
        let radius = squares.fold(0.0, |most, square| if square > most { square } else { most });
        let radius = radius.sqrt();
        self.cells[index] = Cell { start, end, second, centre, mass, radius, ..Cell::default() };
        index
    }

    fn within(&mut self, cell: usize) {
        let Cell { start, end, second, .. } = self.cells[cell];
        if second == 0 {
            return (start + 1..end).for_each(|body| self.directly(start..body, body));
        }
        self.within(cell + 1);
        self.within(second);
        self.between(cell + 1, second);
    }

    /// The points of `a` come before those of `b`.
    fn between(&mut self, a: usize, b: usize) {
        let (first, second) = (self.cells[a], self.cells[b]);
        let offset = first.centre - second.centre;
        let (square, reach) = (offset.dot(offset), (first.radius + second.radius) / OPENING);
        if square >= reach * reach {
            let field = offset * (1.0 / (square + SOFTENING));
            let slope = field.times(field);
            self.cells[a].field += field * second.mass;
            self.cells[a].slope -= slope * second.mass;
            self.cells[b].field -= field * first.mass;
            self.cells[b].slope -= slope * first.mass;
        } else if first.second == 0 && second.second == 0 {
            (second.start..second.end).for_each(|body| self.directly(first.start..first.end, body));
        } else if second.second == 0 || (first.second != 0 && first.radius > second.radius) {
            self.between(a + 1, b);
            self.between(first.second, b);
        } else {
            self.between(a, b + 1);
            self.between(a, second.second);
        }
    }

    #[inline]
    fn directly(&mut self, others: std::ops::Range<usize>, body: usize) {
        let Body { place, mass, mut field } = self.bodies[body];
        for other in &mut self.bodies[others] {
            let offset = place - other.place;
            let push = offset * (1.0 / (offset.dot(offset) + SOFTENING));
            field += push * other.mass;
            other.field -= push * mass;
        }
        self.bodies[body].field = field;
    }

    /// Hands each cell's field on to its children, which come after it, and at last to the points.
    fn pass_down(&mut self) {
        for index in 0..self.cells.len() {
            let cell = self.cells[index];
            let at =
                |place: Point| cell.field + cell.slope.times((place - cell.centre).conjugate());
            if cell.second == 0 {
                let bodies = self.bodies[cell.start..cell.end].iter_mut();
                bodies.for_each(|body| body.field += at(body.place));
                continue;
            }
            for child in [index + 1, cell.second] {
                let child = &mut self.cells[child];
                child.field += at(child.centre);
                child.slope += cell.slope;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use satscope_core::step::Random;

    #[test]
    fn the_tree_agrees_with_the_sum_over_all_pairs() {
        let mut random = Random::new(1);
        let mut draw = || random.fraction() as f32;
        // Cubing crowds the points into one corner.
        let places: Vec<Point> =
            (0..2000).map(|_| Point { x: 100.0 * draw().powi(3), y: 40.0 * draw() }).collect();
        let masses: Vec<f32> = places.iter().map(|_| 1.0 + 3.0 * draw()).collect();
        let mut forces = vec![Point::default(); places.len()];
        Repulsion::default().compute(&places, &masses, &mut forces);
        let (mut error, mut size) = (0.0, 0.0);
        for (i, &place) in places.iter().enumerate() {
            let mut exact = Point::default();
            for j in (0..places.len()).filter(|&j| j != i) {
                let offset = place - places[j];
                exact += offset * (masses[i] * masses[j] / offset.dot(offset));
            }
            (error, size) = (error + (forces[i] - exact).length(), size + exact.length());
        }
        assert!(error < 0.06 * size, "{error} of {size}");
    }
}
