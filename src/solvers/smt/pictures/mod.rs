//! What a snapshot shows of the theory. Numbers are exact, and so are text.

mod painter;

use super::event::TheoryLayer;
use crate::formula::{Lit, Var};
use serde::Serialize;

/// A number, and the multiple of δ that is added to it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ExactValue(String, String);

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ConstraintNode {
    name: String,
    value: ExactValue,
}

/// `from − to ≤ weight`, between places in the list of nodes.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ConstraintEdge {
    from: usize,
    to: usize,
    weight: ExactValue,
    literal: Lit,
}

/// Of a large graph, the nodes of the conflict and of the latest edges.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ConstraintGraph {
    nodes: Vec<ConstraintNode>,
    edges: Vec<ConstraintEdge>,
    /// How many edges are left out.
    omitted: usize,
    /// The weight of the negative cycle, where that is the conflict.
    cycle: Option<ExactValue>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct SimplexLimit {
    value: ExactValue,
    /// Nothing for a branch or a cut.
    literal: Option<Lit>,
    text: String,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct SimplexRow {
    name: String,
    value: ExactValue,
    lower: Option<SimplexLimit>,
    upper: Option<SimplexLimit>,
    /// Whether its value is outside its bounds.
    broken: bool,
    /// Its coefficients, where there are just two unknowns.
    plane: Option<[String; 2]>,
}

/// The quantities that have bounds: of many, those of the conflict and the latest.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct SimplexPicture {
    rows: Vec<SimplexRow>,
    omitted: usize,
    /// Where there are just two unknowns.
    axes: Option<[ConstraintNode; 2]>,
    /// There, `a`, `b` and `c` of the line `a·x + b·y = c` of the script's first atoms.
    lines: Vec<[String; 3]>,
    integer: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ClassMember {
    name: String,
    /// Whether it is a numeral or a truth value, and so differs from every other such.
    constant: bool,
    /// Members of one class have the same.
    class: u32,
    /// The place of the member that it was joined to, where that is shown.
    joined: Option<usize>,
    /// The equation that joined them. Nothing for congruence.
    literal: Option<Lit>,
}

/// Of many terms, those of the conflict and of the latest equations.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ClassPicture {
    members: Vec<ClassMember>,
    /// Places of members that must differ, and the literal that says so.
    apart: Vec<(usize, usize, Lit)>,
    omitted: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ScheduledTask {
    name: String,
    machine: String,
    job: String,
    start: ExactValue,
    duration: String,
    /// The latest end that a bound on its start alone allows.
    due: Option<ExactValue>,
    /// Whether the conflict involves its start.
    blamed: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct TheoryState {
    /// The present `check-sat`, from 1, and how many there are.
    check: usize,
    checks: usize,
    /// How many literals the layers hold.
    given: usize,
    /// The layers that this script can reach, each with the conflicts that it has found.
    layers: Vec<(TheoryLayer, u64)>,
    /// The one that answered last.
    layer: Option<TheoryLayer>,
    /// The first of the literals of its conflict, while they stand. A cycle's are in order.
    blamed: Vec<Lit>,
    classes: Option<ClassPicture>,
    graph: Option<ConstraintGraph>,
    simplex: Option<SimplexPicture>,
    /// The first tasks, and how many there are.
    tasks: Vec<ScheduledTask>,
    all_tasks: usize,
    /// The names of the latest variables that are not the script's own.
    names: Vec<(Var, String)>,
    /// Where the script has been rewritten, the first check of this batch. All variables are then
    /// numbered afresh, and the formula's names do not apply.
    batch: Option<usize>,
}
