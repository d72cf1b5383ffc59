//! Graph colouring (section 6.1): a variable for each vertex, and for each edge and colour a clause
//! against both ends having it.

use super::numbered;
use crate::nonboolean::{EncodeError, MAX_ATOMS, MAX_DOMAIN, MAX_LITERALS, NbLit, Problem};
use satscope_core::sort;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    vertices: usize,
    /// The lower end in the high half, so that they sort as pairs.
    edges: Vec<u64>,
}

impl Graph {
    pub const MAX_VERTICES: usize = 100_000;

    /// Vertices count from 0. An edge may be given several times, in either direction.
    pub fn new(vertices: usize, edges: &[[usize; 2]]) -> Self {
        let key = |&[a, b]: &[usize; 2]| (a.min(b) as u64) << 32 | a.max(b) as u64;
        let mut edges: Vec<u64> = edges.iter().map(key).collect();
        sort::ascending(&mut edges);
        edges.dedup();
        Self { vertices, edges }
    }

    pub fn vertices(&self) -> usize {
        self.vertices
    }

    pub fn edges(&self) -> impl ExactSizeIterator<Item = [usize; 2]> {
        self.edges.iter().map(|&key| [(key >> 32) as usize, key as u32 as usize])
    }

    /// The colours that it takes to give each vertex, by falling degree, the first that is free.
    pub fn greedy_colours(&self) -> usize {
        let mut neighbours = vec![Vec::new(); self.vertices];
        for [a, b] in self.edges() {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let key = |vertex: usize| (neighbours[vertex].len() as u64) << 32 | vertex as u64;
        let mut order: Vec<u64> = (0..self.vertices).map(key).collect();
        sort::ascending(&mut order);
        // Colours count from 1 here. `barred[colour]` is the last vertex that could not have it.
        let (mut colours, mut barred) = (vec![0; self.vertices], vec![None; self.vertices + 1]);
        for vertex in order.into_iter().rev().map(|key| key as u32 as usize) {
            neighbours[vertex].iter().for_each(|&other| barred[colours[other]] = Some(vertex));
            colours[vertex] = 1 + barred[1..].iter().take_while(|&&it| it == Some(vertex)).count();
        }
        colours.into_iter().max().unwrap_or(1)
    }

    pub(super) fn colouring(&self, colours: usize) -> Result<Problem, EncodeError> {
        if !(1..=MAX_DOMAIN).contains(&colours) {
            return Err(EncodeError::Colours);
        }
        let each = |count: usize| count as u64 * colours as u64;
        if each(self.vertices) > MAX_ATOMS as u64 || 2 * each(self.edges.len()) > MAX_LITERALS {
            return Err(EncodeError::ProblemTooLarge);
        }
        let mut problem = Problem::default();
        problem.declare(numbered("v", 1..=self.vertices), numbered("", 1..=colours));
        for ends in self.edges() {
            for colour in 0..colours {
                problem.add_clause(&ends.map(|vertex| !NbLit::is(vertex, colour)));
            }
        }
        Ok(problem)
    }
}
