//! Atoms for transitivity along chains (Bryant and Velev, "Boolean Satisfiability with Transitivity
//! Constraints", 2002; Strichman, Seshia and Bryant, "Deciding Separation Formulas with SAT", 2002).
//!
//! A chain of choices between paths has exponentially many paths, and with the script's own atoms a
//! clause can rule out only one of them. So each vertex with just two neighbours is bypassed: a new
//! atom relates the neighbours directly, and clauses tie it to the two that it stands for.

use super::{Abstraction, Meaning, TRUE};
use crate::smt::term::Relation;
use crate::smt::{Delta, Linear, Rational, Table};
use satscope_core::formula::{Lit, Var};

/// The clauses for differences grow with the square of a chain, and stop at this many.
const MAX_CLAUSES: usize = 300_000;

/// The vertices that can be bypassed in turn, each between its two neighbours at that time. Those of
/// one round are not neighbours, so a long chain is halved in each. Vertex `fixed` stays.
fn bypasses(edges: &[[u32; 2]], vertices: usize, fixed: Option<u32>) -> Vec<[u32; 3]> {
    let mut graph = Graph {
        neighbours: vec![Vec::new(); vertices],
        degrees: vec![0; vertices],
        ..Graph::default()
    };
    edges.iter().for_each(|&edge| graph.join(edge));
    let (mut found, mut waiting): (_, Vec<u32>) = (Vec::new(), (0..vertices as u32).collect());
    // By vertex, the last round in which it lost a neighbour.
    let (mut touched, mut round) = (vec![0; vertices], 0);
    while !waiting.is_empty() {
        round += 1;
        // The end of a path is on no cycle, and needs no atom.
        let mut ends = waiting.clone();
        while let Some(end) = ends.pop() {
            if graph.degrees[end as usize] == 1 && Some(end) != fixed {
                let others = graph.remove(end);
                waiting.extend(&others);
                ends.extend(others);
            }
        }
        for middle in std::mem::take(&mut waiting) {
            let is_free = touched[middle as usize] < round && Some(middle) != fixed;
            if is_free
                && graph.degrees[middle as usize] == 2
                && let [a, b] = graph.remove(middle)[..]
            {
                graph.join([a, b]);
                (touched[a as usize], touched[b as usize]) = (round, round);
                waiting.extend([a, b]);
                found.push([a, middle, b]);
            }
        }
    }
    found
}

#[derive(Default)]
struct Graph {
    /// With those that have been removed, whose degree is 0.
    neighbours: Vec<Vec<u32>>,
    degrees: Vec<u32>,
    edges: Table<[u32; 2], ()>,
}

impl Graph {
    fn join(&mut self, [a, b]: [u32; 2]) {
        if self.edges.insert([a.min(b), a.max(b)], ()).is_none() {
            for (from, to) in [(a, b), (b, a)] {
                self.neighbours[from as usize].push(to);
                self.degrees[from as usize] += 1;
            }
        }
    }

    /// Gives the neighbours that it had.
    fn remove(&mut self, vertex: u32) -> Vec<u32> {
        let mut others = std::mem::take(&mut self.neighbours[vertex as usize]);
        others.retain(|&other| self.degrees[other as usize] > 0);
        others.iter().for_each(|&other| self.degrees[other as usize] -= 1);
        self.degrees[vertex as usize] = 0;
        others
    }
}

impl Abstraction {
    /// Adds the atoms, and gives the clauses, which the theory makes valid.
    pub fn bypass_chains(&mut self) -> Vec<Vec<Lit>> {
        let mut clauses = self.bypass_equations();
        self.bypass_differences(&mut clauses);
        clauses
    }

    fn bypass_equations(&mut self) -> Vec<Vec<Lit>> {
        let pair =
            |meaning: &Meaning| if let Meaning::Equal(pair) = *meaning { Some(pair) } else { None };
        let edges: Vec<[u32; 2]> = self.meanings.iter().filter_map(pair).collect();
        let mut clauses = Vec::new();
        for [a, middle, b] in bypasses(&edges, self.elements.len(), None) {
            let [x, y, z] = [[a, middle], [middle, b], [a, b]].map(|pair| self.equation(pair));
            clauses.extend([vec![!x, !y, z], vec![!x, y, !z], vec![x, !y, !z]]);
        }
        clauses
    }

    /// An edge from x to y with weight c is `x − y ≤ c`, and one vertex stands for 0.
    fn bypass_differences(&mut self, clauses: &mut Vec<Vec<Lit>>) {
        let zero = self.quantities.len() as u32;
        let mut parallel: Table<[u32; 2], Vec<(Lit, Delta)>> = Table::default();
        let mut edges = Vec::new();
        for lit in Var::all(self.meanings.len()).flat_map(|var| [var.lit(true), var.lit(false)]) {
            if let Some(bound) = self.bound(lit).filter(|_| self.occurs[lit.index()])
                && let Some((x, y)) = self.quantities[bound.quantity as usize].as_difference()
            {
                let (ends, weight) = match bound.upper {
                    true => ([x, y.unwrap_or(zero)], bound.limit.clone()),
                    false => ([y.unwrap_or(zero), x], bound.limit.negated()),
                };
                parallel.entry(ends).or_default().push((lit, weight));
                edges.push(ends);
            }
        }
        let mut listed = self.occurs.clone();
        let both_ways = |[a, middle, b]: [u32; 3]| [[a, middle, b], [b, middle, a]];
        for [from, middle, to] in
            bypasses(&edges, zero as usize + 1, Some(zero)).into_iter().flat_map(both_ways)
        {
            let [first, second] = [[from, middle], [middle, to]]
                .map(|ends| parallel.remove(&ends).unwrap_or_default());
            if clauses.len() + first.len() * second.len() > MAX_CLAUSES {
                return;
            }
            let mut ends = vec![(from, Rational::ONE), (to, Rational::MINUS_ONE)];
            ends.retain(|end| end.0 != zero);
            for ((x, a), (y, b)) in first.iter().flat_map(|x| second.iter().map(move |y| (x, y))) {
                let weight = a.plus(b);
                let relation = if weight.1.is_zero() { Relation::AtMost } else { Relation::Below };
                let shortcut =
                    self.comparison(&Linear::collect(ends.clone(), -&weight.0), relation);
                debug_assert_ne!(shortcut.var(), TRUE.var());
                clauses.push(vec![!*x, !*y, shortcut]);
                listed.resize(self.occurs.len(), false);
                if !std::mem::replace(&mut listed[shortcut.index()], true) {
                    parallel.entry([from, to]).or_default().push((shortcut, weight));
                }
            }
        }
    }
}
