//! Every assignment of a tiny formula, with its cost.

use super::engine::Engine;
use super::event::MAX_VALUES;
use super::strategy::Strategy;
use satscope_core::formula::{Lit, Var};
use serde::Serialize;

const MAX_VARIABLES: usize = 8;
const MAX_CLAUSES: usize = 1000;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct LandscapePoint {
    pub cost: u32,
    /// The weight of the clauses that are false there.
    pub height: f32,
    /// Whether no flip from there lowers the cost.
    pub minimum: bool,
}

/// An assignment's place has bit `i` set where `variables[i]` is true.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Landscape {
    pub variables: Vec<Var>,
    /// By place.
    pub points: Vec<LandscapePoint>,
    pub here: usize,
}

/// The variables that span the landscape, if the formula is small enough to have one.
pub fn axes(engine: &Engine) -> Option<&[Var]> {
    let (variables, clauses) = (engine.graph().variables(), engine.graph().ids().len());
    // The path is read from events, and a start lists only so many values.
    let listed = engine.values().len() <= MAX_VALUES;
    (listed && variables.len() <= MAX_VARIABLES && clauses <= MAX_CLAUSES).then_some(variables)
}

/// The bit of a place that stands for `var`; 0 where none does.
pub fn bit(axes: &[Var], var: Var) -> usize {
    axes.iter().position(|&axis| axis == var).map_or(0, |index| 1 << index)
}

/// The place at which just the positive ones of `literals` are true.
pub fn place(axes: &[Var], literals: impl Iterator<Item = Lit>) -> usize {
    literals.filter(|lit| lit.is_positive()).map(|lit| bit(axes, lit.var())).sum()
}

pub fn here(axes: &[Var], engine: &Engine) -> usize {
    place(axes, axes.iter().map(|&var| engine.literal(var)))
}

impl Landscape {
    pub fn read(engine: &Engine, strategy: &Strategy) -> Option<Self> {
        let (axes, graph) = (axes(engine)?, engine.graph());
        let empty = graph.empty().len();
        let mut sums = vec![(empty as u32, empty as i64 * engine.floor()); 1 << axes.len()];
        for id in graph.ids().filter(|&id| !graph.clause(id).is_empty()) {
            let weight = strategy.weighting().map_or(1, |_| engine.weight(id));
            let mask: usize = graph.clause(id).iter().map(|lit| bit(axes, lit.var())).sum();
            let falsifying = place(axes, graph.clause(id).iter().map(|&lit| !lit));
            for (_, sum) in sums.iter_mut().enumerate().filter(|(at, _)| at & mask == falsifying) {
                *sum = (sum.0 + 1, sum.1 + weight);
            }
        }
        let point = |(at, &(cost, weight)): (usize, &(u32, i64))| LandscapePoint {
            cost,
            height: strategy.real(weight),
            minimum: (0..axes.len()).all(|axis| sums[at ^ 1 << axis].0 >= cost),
        };
        let points = sums.iter().enumerate().map(point).collect();
        Some(Self { variables: axes.to_vec(), points, here: here(axes, engine) })
    }
}
