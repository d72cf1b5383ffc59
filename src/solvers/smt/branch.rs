//! The integer layer of MathSAT (Bozzano and others, "MathSAT: Tight Integration of SAT and
//! Mathematical Decision Procedures", 2005, Section 5.3): branch and cut on a copy of the simplex,
//! and after a limited search, Fourier-Motzkin elimination.
//!
//! Either can take for ever where the other is quick, so they take turns with growing budgets.

use super::Cause;
use super::config::SmtConfig;
use super::omega::{Constraint, Omega, Verdict};
use super::simplex::{Pivot, Simplex};
use crate::smt::abstraction::{Abstraction, Bound};
use crate::smt::{Delta, Linear, Rational};
use crate::step::Random;

/// Of each so many nodes, one is a cut.
const CUT_PERIOD: u64 = 4;
/// A cut with longer coefficients costs more than it cuts.
const MAX_CUT_BITS: u64 = 24;
/// The effort of the first elimination, and how much more each later one and each search may take.
const FIRST_ELIMINATION: usize = 20_000;
const GROWTH: u64 = 2;

/// A bound of this search's own.
#[derive(Clone, Debug)]
pub struct Node {
    pub variable: u32,
    pub upper: bool,
    pub limit: Delta,
    pub kind: NodeKind,
    /// The unknown that led to it, and its fractional value.
    pub fractional: (u32, Rational),
}

#[derive(Clone, Debug)]
pub enum NodeKind {
    First,
    /// With the conflict of the first branch.
    Second(Vec<Cause>),
    /// With the bounds that it follows from.
    Cut(Vec<Cause>),
}

pub enum Step {
    Silent,
    Pivot(Pivot),
    /// See the last of `nodes`.
    Node,
    Eliminate {
        after: u64,
        constraints: usize,
    },
    Found(Vec<(u32, Rational)>),
    Conflict(Vec<Cause>),
}

#[derive(Clone, Debug)]
pub struct BranchAndCut {
    pub simplex: Simplex,
    /// The integer quantities of the cluster.
    quantities: Vec<u32>,
    /// The sums of the cuts' variables, which follow the quantities.
    cuts: Vec<Linear>,
    /// The cause of the first node. The others count on from it.
    base: Cause,
    pub nodes: Vec<Node>,
    conflict: Option<Vec<Cause>>,
    omega: Option<Omega>,
    may_cut: bool,
    spent: u64,
    limit: u64,
    elimination: usize,
    random: Random,
}

impl BranchAndCut {
    pub fn new(simplex: Simplex, quantities: Vec<u32>, base: Cause, config: &SmtConfig) -> Self {
        Self {
            simplex,
            quantities,
            cuts: Vec::new(),
            base,
            nodes: Vec::new(),
            conflict: None,
            omega: None,
            may_cut: config.cuts,
            spent: 0,
            limit: config.branch_limit,
            elimination: FIRST_ELIMINATION,
            random: Random::new(config.seed),
        }
    }

    /// What a variable of its simplex is in terms of the unknowns.
    pub fn sum<'a>(&'a self, atoms: &'a Abstraction, variable: u32) -> &'a Linear {
        match (variable as usize).checked_sub(atoms.quantities.len()) {
            Some(cut) => &self.cuts[cut],
            None => &atoms.quantities[variable as usize].sum,
        }
    }

    pub fn step(&mut self, atoms: &Abstraction) -> Step {
        let unknowns = self
            .quantities
            .iter()
            .copied()
            .filter(|&q| atoms.quantities[q as usize].term.is_some());
        if let Some(omega) = &mut self.omega {
            match omega.step(&mut self.simplex.effort) {
                None => {}
                Some(Verdict::Solved(value)) => {
                    let of = |unknown| (unknown, value.get(&unknown).cloned().unwrap_or_default());
                    return Step::Found(unknowns.map(of).collect());
                }
                Some(Verdict::Refuted(causes)) => return Step::Conflict(causes),
                Some(Verdict::Abandoned) => self.omega = None,
            }
            return Step::Silent;
        } else if let Some(conflict) = self.conflict.take() {
            return self.retreat(atoms, conflict);
        }
        match self.simplex.step() {
            Ok(Some(pivot)) => return Step::Pivot(pivot),
            Ok(None) => {}
            Err(conflict) => return self.retreat(atoms, conflict),
        }
        self.simplex.effort += self.quantities.len() / 4;
        let value = |unknown: u32| &self.simplex.get(unknown).value.0;
        let fractional: Vec<u32> = unknowns.clone().filter(|&x| !value(x).is_integer()).collect();
        if fractional.is_empty() {
            return Step::Found(unknowns.map(|x| (x, value(x).clone())).collect());
        } else if self.spent >= self.limit {
            return self.eliminate(atoms);
        }
        self.spent += 1;
        let unknown = self.choose(&fractional);
        let cut = (self.may_cut && self.spent.is_multiple_of(CUT_PERIOD))
            .then(|| self.cut(atoms, unknown));
        let node = cut.flatten().unwrap_or_else(|| self.branch(unknown));
        self.push(atoms, node)
    }

    /// The unknown with the narrowest bounds, or where none has both, any.
    fn choose(&mut self, fractional: &[u32]) -> u32 {
        let width = |&x: &u32| match &self.simplex.get(x).limits {
            [Some(lower), Some(upper)] => Some((&upper.value.0 - &lower.value.0, x)),
            _ => None,
        };
        match fractional.iter().filter_map(width).min() {
            Some((_, narrowest)) if self.elimination == FIRST_ELIMINATION || self.random.coin() => {
                narrowest
            }
            _ => self.random.pick(fractional),
        }
    }

    /// Towards 0 first, which keeps the search from running off along an unbounded region.
    fn branch(&self, unknown: u32) -> Node {
        let value = self.simplex.get(unknown).value.0.clone();
        let upper = !value.is_negative();
        let limit = if upper { value.floor() } else { value.ceil() }.into();
        Node {
            variable: unknown,
            upper,
            limit,
            kind: NodeKind::First,
            fractional: (unknown, value),
        }
    }

    /// Gomory's mixed-integer cut from the row of `unknown`, where the row's variables stand at
    /// their bounds.
    fn cut(&mut self, atoms: &Abstraction, unknown: u32) -> Option<Node> {
        let basic = self.simplex.get(unknown);
        let (value, one) = (basic.value.0.clone(), &Rational::ONE);
        let (own, mut cut, mut causes) = (value.fraction(), Linear::constant(-one), Vec::new());
        for (x, factor) in basic.row.as_ref()?.terms.iter().filter(|term| !term.1.is_integer()) {
            let upper = self.simplex.get(*x).held(true).is_some();
            let limit = self.simplex.get(*x).held(upper)?;
            let part = if upper { factor.fraction() } else { (-factor).fraction() };
            let share = (&part / &own).min(&(one - &part) / &(one - &own));
            let distance = Linear { constant: -&limit.value.0, ..self.sum(atoms, *x).clone() };
            cut.add(&distance, &if upper { -&share } else { share });
            causes.push(limit.cause);
        }
        let content = Some(cut.content()).filter(|content| !content.is_zero())?;
        let mut cut = cut.times(&(one / &content));
        if cut.terms.iter().any(|term| term.1.bits() > MAX_CUT_BITS) {
            return None;
        }
        let limit = (-&std::mem::take(&mut cut.constant)).ceil().into();
        self.cuts.push(cut);
        let (variable, kind) = (self.simplex.add_sum(), NodeKind::Cut(causes));
        Some(Node { variable, upper: false, limit, kind, fractional: (unknown, value) })
    }

    fn push(&mut self, atoms: &Abstraction, node: Node) -> Step {
        let bound = Bound { quantity: node.variable, upper: node.upper, limit: &node.limit };
        let (sum, cause) =
            (self.sum(atoms, node.variable).clone(), self.base + self.nodes.len() as u32);
        self.conflict = self.simplex.assert(&sum, bound, cause).err();
        self.nodes.push(node);
        Step::Node
    }

    /// Goes back to the last first branch that has a part in `conflict`, and tries the second.
    fn retreat(&mut self, atoms: &Abstraction, mut conflict: Vec<Cause>) -> Step {
        conflict.sort_unstable();
        while let Some(mut node) = self.nodes.pop() {
            let cause = self.base + self.nodes.len() as u32;
            self.simplex.retract(cause);
            if conflict.pop_if(|last| *last == cause).is_none() {
                continue;
            }
            let (NodeKind::Second(more) | NodeKind::Cut(more)) = node.kind else {
                node.limit.0 = &node.limit.0 + &Rational::whole(if node.upper { 1 } else { -1 });
                return self.push(
                    atoms,
                    Node { upper: !node.upper, kind: NodeKind::Second(conflict), ..node },
                );
            };
            super::unite(&mut conflict, &more);
        }
        Step::Conflict(conflict)
    }

    fn eliminate(&mut self, atoms: &Abstraction) -> Step {
        self.nodes.clear();
        self.simplex.retract(self.base);
        let mut constraints = Vec::new();
        for &quantity in &self.quantities {
            for (upper, sign) in [(false, Rational::ONE), (true, Rational::MINUS_ONE)] {
                if let Some(limit) = self.simplex.get(quantity).limit(upper) {
                    let sum =
                        Linear { constant: -&limit.value.0, ..self.sum(atoms, quantity).clone() };
                    constraints
                        .push(Constraint::at_least_zero(sum.times(&sign), vec![limit.cause]));
                }
            }
        }
        let step = Step::Eliminate { after: self.spent, constraints: constraints.len() };
        self.omega = Some(Omega::new(constraints, self.elimination));
        // It stays within 32 bits, so that every platform agrees.
        self.elimination = self.elimination.min(1 << 29) * GROWTH as usize;
        (self.spent, self.limit) = (0, self.limit.max(1).saturating_mul(GROWTH));
        step
    }
}
