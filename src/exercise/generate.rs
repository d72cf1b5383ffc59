//! Sets of exercises. Plain random formulas vary too much: many have no conflict at all. So formulas
//! are drawn until one's run has just the shape that its kind asks for.

use super::{Exercise, ExerciseError, ExerciseKind, resolution};
use crate::formula::{Formula, Lit};
use crate::generate::random::{draw, shuffle};
use crate::job::MAX_SEED;
use crate::step::{Action, Random};

pub const MAX_COUNT: usize = 1_000;
pub const MAX_CONFLICTS: usize = 4;
const USUAL_CONFLICTS: usize = 2;

const FORCED_LITERALS: usize = 6;
const RESOLUTIONS: usize = 5;
const FLIPS: usize = 4;

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ExerciseRequest {
    pub kind: ExerciseKind,
    pub count: usize,
    pub seed: u64,
    /// For `dpll` and `cdcl`, how many conflicts each run has.
    pub conflicts: Option<usize>,
}

impl ExerciseRequest {
    pub fn new(kind: ExerciseKind, count: usize) -> Self {
        Self { kind, count, seed: 0, conflicts: None }
    }
}

/// The exercises of a request, one by one. A larger count only adds to them.
pub struct ExerciseSet {
    request: ExerciseRequest,
    random: Random,
    /// The [`fingerprint`] of each so far.
    made: Vec<u64>,
}

impl ExerciseSet {
    pub fn new(request: ExerciseRequest) -> Result<Self, ExerciseError> {
        let has_conflicts = matches!(request.kind, ExerciseKind::Dpll | ExerciseKind::Cdcl);
        let fault = match request.conflicts {
            _ if !(1..=MAX_COUNT).contains(&request.count) => {
                format!("the count must be from 1 to {MAX_COUNT}")
            }
            _ if request.seed > MAX_SEED => format!("the seed must be from 0 to {MAX_SEED}"),
            Some(_) if !has_conflicts => "only dpll and cdcl have a number of conflicts".into(),
            None | Some(1..=MAX_CONFLICTS) => {
                return Ok(Self { request, random: Random::new(request.seed), made: Vec::new() });
            }
            Some(_) => format!("the number of conflicts must be from 1 to {MAX_CONFLICTS}"),
        };
        Err(ExerciseError(fault))
    }

    fn conflicts(&self) -> usize {
        self.request.conflicts.unwrap_or(USUAL_CONFLICTS)
    }

    /// `None` where a variable is missing or a clause is there twice.
    fn draw_formula(&mut self) -> Option<Formula> {
        let conflicts = self.conflicts();
        // The variables, and the clauses of one, two and three literals.
        let (variables, counts) = match self.request.kind {
            ExerciseKind::Propagation => (8, [1, 4, 7]),
            ExerciseKind::Dpll => (6, [0, 3, 6 + 2 * conflicts]),
            ExerciseKind::Cdcl => (7 + conflicts, [0, 2, 8 + 5 * conflicts]),
            ExerciseKind::Resolution => (4, [0, 6, 3]),
            ExerciseKind::Flips => (6, [0, 8, 8]),
        };
        let mut clauses: Vec<Vec<Lit>> = Vec::new();
        for (length, count) in (1..).zip(counts) {
            for _ in 0..count {
                let clause = draw(length, 0..variables, &mut self.random);
                let in_order = (0..variables)
                    .filter_map(|index| clause.iter().find(|lit| lit.var().index() == index));
                let clause = in_order.copied().collect();
                if clauses.contains(&clause) {
                    return None;
                }
                clauses.push(clause);
            }
        }
        shuffle(&mut clauses, &mut self.random);
        let formula: Formula = clauses.into_iter().collect();
        let occurring =
            formula.literals().iter().fold(0u32, |set, lit| set | 1 << lit.var().index());
        (occurring.count_ones() as usize == variables).then_some(formula)
    }

    fn is_fit(&self, exercise: &Exercise) -> bool {
        let conflicts = self.conflicts();
        if exercise.kind == ExerciseKind::Resolution {
            return resolution::refute(&exercise.formula).len() == RESOLUTIONS;
        }
        let shape = Shape::of(exercise, conflicts);
        shape.is_simple
            && match exercise.kind {
                ExerciseKind::Propagation => {
                    (shape.propagations, shape.conflicts) == (FORCED_LITERALS, 0)
                        && shape.by_long_clauses >= 2
                }
                ExerciseKind::Dpll => {
                    (shape.propagations, shape.conflicts) == (3 + 2 * conflicts, conflicts)
                        && shape.is_sat
                }
                ExerciseKind::Cdcl => {
                    shape.conflicts == conflicts
                        && shape.is_sat
                        && shape.has_backjump
                        && (conflicts + 1..=2 * conflicts + 1).contains(&shape.resolutions)
                }
                _ => shape.flips == FLIPS && shape.is_sat,
            }
    }
}

impl Iterator for ExerciseSet {
    type Item = Exercise;

    fn next(&mut self) -> Option<Exercise> {
        let ExerciseRequest { kind, count, seed, .. } = self.request;
        while self.made.len() < count {
            let Some(formula) = self.draw_formula() else { continue };
            let print = fingerprint(&formula);
            let name = format!("{}-{seed}-{:02}", kind.name(), self.made.len() + 1);
            let exercise = Exercise { kind, name, formula: formula.into() };
            if self.is_fit(&exercise) && !self.made.contains(&print) {
                self.made.push(print);
                return Some(exercise);
            }
        }
        None
    }
}

/// The same for two formulas that differ only in the order of their clauses.
fn fingerprint(formula: &Formula) -> u64 {
    let of_clause = |clause: &[Lit]| clause.iter().fold(0u64, |set, lit| set | 1 << lit.index());
    formula.clauses().map(|clause| Random::new(of_clause(clause)).below(1 << 31) as u64).sum()
}

/// What a run consists of.
#[derive(Default)]
struct Shape {
    /// Whether it can be followed on paper: no clause is minimised, and no two flips tie.
    is_simple: bool,
    is_sat: bool,
    propagations: usize,
    /// The propagations by clauses of three literals.
    by_long_clauses: usize,
    conflicts: usize,
    resolutions: usize,
    /// Whether a backjump skips a level, and lands above level 0.
    has_backjump: bool,
    flips: usize,
}

impl Shape {
    /// It gives up on a run with more than `conflicts`, or too many flips.
    fn of(exercise: &Exercise, conflicts: usize) -> Self {
        let (mut job, mut shape) = (exercise.job(), Self::default());
        while let Some(event) = exercise.next_step(&mut job) {
            match event.action {
                Action::Propagate { clause, .. } => {
                    let formula = &exercise.formula;
                    let is_long =
                        clause.index() < formula.len() && formula.clause(clause).len() > 2;
                    shape.propagations += 1;
                    shape.by_long_clauses += usize::from(is_long);
                }
                Action::Conflict { .. } => shape.conflicts += 1,
                Action::Analyse => shape.resolutions += 1,
                Action::Backjump { from, level } => {
                    shape.has_backjump |= level > 0 && from > level + 1;
                }
                Action::Flip(_) => shape.flips += 1,
                _ => shape.is_sat = event.kind == "sat",
            }
            let allowed = || {
                let prospects =
                    exercise.formula.own_variables().filter_map(|var| job.run().prospect(var));
                prospects.filter(|prospect| prospect.shortfall.is_none()).count()
            };
            let is_tied =
                exercise.kind == ExerciseKind::Flips && shape.flips < FLIPS && allowed() > 1;
            if event.kind == "minimise"
                || is_tied
                || shape.conflicts > conflicts
                || shape.flips > FLIPS
            {
                return shape;
            }
        }
        Self { is_simple: true, ..shape }
    }
}
