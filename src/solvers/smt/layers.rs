//! MathSolve (Bozzano and others, "MathSAT", 2005, Sections 4.3, 4.7 and 5): a stack of literals,
//! and solvers of growing power and cost, each asked only where the last found no conflict.

use super::Cause;
use super::branch::{BranchAndCut, Step};
use super::config::SmtConfig;
use super::congruence::Congruence;
use super::difference::{Difference, Edge};
use super::event::TheoryLayer;
use super::paths::ShortestPaths;
use super::simplex::{Pivot, Simplex};
use crate::formula::Lit;
use crate::smt::abstraction::{Abstraction, Meaning};
use crate::smt::{Delta, Rational};
use crate::step::bytes_of;
use std::mem::take;

pub enum Progress {
    Silent,
    Pivot(Pivot),
    /// A branch or a cut.
    Node,
    Eliminate {
        after: u64,
        constraints: usize,
    },
    /// The first literal follows from the others' being false.
    Deduced(TheoryLayer, Vec<Lit>),
    /// These true literals have no solution.
    Conflict(TheoryLayer, Vec<Lit>),
    Consistent,
}

#[derive(Clone, Debug)]
pub struct Layers {
    config: SmtConfig,
    /// A [`Cause`] is a place in this.
    pub given: Vec<Lit>,
    /// How much of `given` congruence closure, Bellman-Ford, the simplex and `paths` have each seen.
    seen: [usize; 4],
    /// The literal at which a layer met a conflict. It has to see that one again if it stays.
    rejected: Option<Cause>,
    /// By quantity: the first of those that share unknowns with it, directly or not.
    clusters: Vec<u32>,
    /// By cluster: whether it takes the simplex.
    general: Vec<bool>,
    pub congruence: Congruence,
    pub difference: Difference,
    paths: Option<ShortestPaths>,
    pub simplex: Simplex,
    pub integers: Option<Box<BranchAndCut>>,
    /// The deepest that has worked since this was last taken.
    pub deepest: Option<TheoryLayer>,
    effort: usize,
}

impl Layers {
    pub fn new(atoms: &Abstraction, config: SmtConfig) -> Self {
        let count = atoms.quantities.len();
        let clusters = if config.clustering { clusters(atoms) } else { vec![0; count] };
        let mut general = vec![!config.difference_layer; count];
        for (quantity, &cluster) in atoms.quantities.iter().zip(&clusters) {
            general[cluster as usize] |= quantity.as_difference().is_none();
        }
        Self {
            config,
            given: Vec::new(),
            seen: [0; 4],
            rejected: None,
            clusters,
            general,
            congruence: Congruence::new(atoms),
            difference: Difference::new(atoms, config.reason),
            paths: (config.paths && config.difference_layer)
                .then(|| ShortestPaths::new(atoms))
                .flatten(),
            simplex: Simplex::new(atoms),
            integers: None,
            deepest: None,
            effort: atoms.meanings.len() + count,
        }
    }

    /// Whether any layer has a use for a literal.
    pub fn takes(&self, atoms: &Abstraction, lit: Lit) -> bool {
        match atoms.meanings[lit.var().index()] {
            Meaning::Bound { .. } | Meaning::Equal(_) | Meaning::Holds(_) => true,
            Meaning::Level { elements, .. } => elements.is_some() && self.config.equality_layer,
            _ => false,
        }
    }

    pub fn is_general(&self, quantity: u32) -> bool {
        self.general[self.clusters[quantity as usize] as usize]
    }

    pub fn has_graph(&self) -> bool {
        self.config.difference_layer
    }

    /// Keeps the first `length` of the given literals.
    pub fn retract(&mut self, length: usize) {
        self.given.truncate(length);
        let first = self.rejected.take().unwrap_or(Cause::MAX).min(length as Cause);
        self.seen = self.seen.map(|seen| seen.min(first as usize));
        self.congruence.retract(first);
        self.difference.retract(first);
        self.paths.iter_mut().for_each(|paths| paths.retract(first));
        self.simplex.retract(first);
        self.integers = None;
    }

    pub fn take_effort(&mut self) -> usize {
        let copy = self.integers.as_mut().map_or(0, |search| take(&mut search.simplex.effort));
        let layers = take(&mut self.congruence.effort) + take(&mut self.difference.effort);
        take(&mut self.effort)
            + layers
            + take(&mut self.simplex.effort)
            + copy
            + self.paths.as_mut().map_or(0, |paths| take(&mut paths.effort))
    }

    /// A short piece of the check. Unless it is `thorough`, integers count as reals.
    pub fn step(
        &mut self,
        atoms: &Abstraction,
        thorough: bool,
        is_free: &dyn Fn(Lit) -> bool,
    ) -> Progress {
        self.effort += 1;
        let (layer, result) = if self.integers.is_some() {
            (TheoryLayer::Integer, self.search_integers(atoms))
        } else if let Some((lit, cause)) = self.next(0, &|lit| atoms.equated(lit).is_some()) {
            (
                TheoryLayer::Equality,
                self.congruence.assert(atoms, lit, cause).map(|()| Progress::Silent),
            )
        } else if let Some((lit, causes)) =
            self.congruence.deduce(atoms, &|lit| self.config.deduction && is_free(lit))
        {
            return self.deduced(TheoryLayer::Equality, lit, &causes);
        } else if self.difference.is_busy() {
            (TheoryLayer::Difference, self.difference.relax().map(|()| Progress::Silent))
        } else if let Some((edge, cause)) = self.next_edge(atoms) {
            self.difference.assert(edge, cause);
            (TheoryLayer::Difference, Ok(Progress::Silent))
        } else if let Some(progress) = self.step_paths(atoms, is_free) {
            return progress;
        } else if let Some(result) = self.step_simplex(atoms) {
            (TheoryLayer::Simplex, result)
        } else if thorough && self.start_integers(atoms) {
            (TheoryLayer::Integer, Ok(Progress::Silent))
        } else {
            return Progress::Consistent;
        };
        self.deepest = self.deepest.max(Some(layer));
        result.unwrap_or_else(|causes| {
            self.rejected = causes.iter().copied().max();
            Progress::Conflict(
                layer,
                causes.into_iter().map(|cause| self.given[cause as usize]).collect(),
            )
        })
    }

    fn next(&mut self, layer: usize, fits: &dyn Fn(Lit) -> bool) -> Option<(Lit, Cause)> {
        let found = (self.seen[layer]..self.given.len()).find(|&place| fits(self.given[place]));
        self.seen[layer] = found.map_or(self.given.len(), |place| place + 1);
        found.map(|place| (self.given[place], place as Cause))
    }

    fn next_edge(&mut self, atoms: &Abstraction) -> Option<(Edge, Cause)> {
        while self.config.difference_layer {
            let (lit, cause) = self.next(1, &|_| true)?;
            if let Some(edge) = atoms.bound(lit).and_then(|bound| Edge::of(atoms, bound)) {
                return Some((edge, cause));
            }
        }
        None
    }

    fn deduced(&self, layer: TheoryLayer, lit: Lit, causes: &[Cause]) -> Progress {
        let others = causes.iter().map(|&cause| !self.given[cause as usize]);
        Progress::Deduced(layer, [lit].into_iter().chain(others).collect())
    }

    /// Bellman-Ford has accepted every edge. `None` where no path implies a free literal.
    fn step_paths(
        &mut self,
        atoms: &Abstraction,
        is_free: &dyn Fn(Lit) -> bool,
    ) -> Option<Progress> {
        self.paths.as_ref()?;
        let Some((lit, cause)) = self.next(3, &|_| true) else {
            let (lit, causes) = self.paths.as_mut()?.deduce(is_free)?;
            return Some(self.deduced(TheoryLayer::Difference, lit, &causes));
        };
        if let Some(edge) = atoms.bound(lit).and_then(|bound| Edge::of(atoms, bound)) {
            self.paths.as_mut()?.add(&edge, cause);
        }
        Some(Progress::Silent)
    }

    /// `None` where the simplex has nothing to do.
    fn step_simplex(&mut self, atoms: &Abstraction) -> Option<Result<Progress, Vec<Cause>>> {
        while let Some((lit, cause)) = self.next(2, &|_| true) {
            if let Some(bound) = atoms.bound(lit).filter(|bound| self.is_general(bound.quantity)) {
                let sum = &atoms.quantities[bound.quantity as usize].sum;
                return Some(self.simplex.assert(sum, bound, cause).map(|()| Progress::Silent));
            }
        }
        self.simplex.step().map(|pivot| pivot.map(Progress::Pivot)).transpose()
    }

    /// Takes up the first cluster that has an integer with a fractional value.
    fn start_integers(&mut self, atoms: &Abstraction) -> bool {
        self.effort += atoms.quantities.len() / 8;
        let mut integers = (0..).zip(&atoms.quantities).filter(|(_, quantity)| quantity.integer);
        let all = integers.clone().map(|(index, _)| index);
        let Some((first, _)) = integers.find(|(index, quantity)| {
            quantity.term.is_some() && !self.simplex.get(*index).value.0.is_integer()
        }) else {
            return false;
        };
        let cluster =
            all.filter(|&q| self.clusters[q as usize] == self.clusters[first as usize]).collect();
        let (simplex, base) = (self.simplex.clone(), self.given.len() as Cause);
        self.effort += atoms.quantities.len();
        self.integers = Some(Box::new(BranchAndCut::new(simplex, cluster, base, &self.config)));
        true
    }

    fn search_integers(&mut self, atoms: &Abstraction) -> Result<Progress, Vec<Cause>> {
        Ok(match self.integers.as_mut().expect("started").step(atoms) {
            Step::Silent => Progress::Silent,
            Step::Pivot(pivot) => Progress::Pivot(pivot),
            Step::Node => Progress::Node,
            Step::Eliminate { after, constraints } => Progress::Eliminate { after, constraints },
            Step::Conflict(causes) => return Err(causes),
            Step::Found(point) => {
                self.simplex.adopt(atoms, point);
                self.integers = None;
                Progress::Silent
            }
        })
    }

    /// The simplex that is at work.
    pub fn tableau(&self) -> &Simplex {
        self.integers.as_ref().map_or(&self.simplex, |search| &search.simplex)
    }

    pub fn value(&self, atoms: &Abstraction, quantity: u32) -> Delta {
        let sum = &atoms.quantities[quantity as usize].sum;
        if self.is_general(quantity) {
            return self.tableau().evaluate(sum);
        }
        let part = |(x, factor): &(u32, Rational)| self.difference.value(atoms, *x).times(factor);
        sum.terms.iter().fold(Delta::ZERO, |total, term| total.plus(&part(term)))
    }

    pub fn bytes(&self) -> usize {
        let simplex = self.simplex.bytes() * (1 + usize::from(self.integers.is_some()));
        bytes_of(&self.given)
            + self.congruence.bytes()
            + self.difference.bytes()
            + simplex
            + self.paths.as_ref().map_or(0, ShortestPaths::bytes)
    }
}

fn clusters(atoms: &Abstraction) -> Vec<u32> {
    let mut leaders: Vec<u32> = (0..atoms.quantities.len() as u32).collect();
    let find = |leaders: &mut [u32], mut quantity: u32| {
        while leaders[quantity as usize] != quantity {
            leaders[quantity as usize] = leaders[leaders[quantity as usize] as usize];
            quantity = leaders[quantity as usize];
        }
        quantity
    };
    for (index, quantity) in (0..).zip(&atoms.quantities) {
        for &(unknown, _) in &quantity.sum.terms {
            let (a, b) = (find(&mut leaders, index), find(&mut leaders, unknown));
            leaders[a.max(b) as usize] = a.min(b);
        }
    }
    (0..leaders.len() as u32).map(|quantity| find(&mut leaders, quantity)).collect()
}
