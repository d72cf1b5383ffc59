//! Whether a set of variables is a backdoor: a walk through the assignments to it, with the
//! subsolver at the leaves.
//!
//! Units are propagated on the way down, which changes no verdict. Pure literals have to wait for
//! the leaf, since a later variable of the set may be given its other value.

use super::{Strength, Subsolver};
use crate::formula::{Assignment, Formula, Lit, Var};
use crate::solvers::search::Residual;
use crate::step::Random;

/// The trail's reasons are not used.
const NO_REASON: u32 = 0;
/// Satisfying a clause visits all its literals, and so does undoing that. The effort of an assignment
/// covers this only for clauses up to this length.
const LONG_CLAUSE: usize = 100;

pub fn is_pure(residual: &Residual, lit: Lit) -> bool {
    residual.trail().is_free(lit) && residual.open_with(lit) > 0 && residual.open_with(!lit) == 0
}

#[derive(Clone)]
struct Branch {
    /// Of its variable in the set.
    place: usize,
    untried: Option<Lit>,
}

#[derive(Clone)]
pub struct Trial {
    residual: Residual,
    strength: Strength,
    subsolver: Subsolver,
    /// A model. With one, only its values are tried.
    pub guide: Option<Assignment>,
    set: Vec<Var>,
    path: Vec<Branch>,
    pure: Vec<Lit>,
    has_long_clause: bool,
    pub effort: u64,
}

impl Trial {
    pub fn new(formula: &Formula, strength: Strength, subsolver: Subsolver) -> Self {
        let (residual, set, path, pure) = (Residual::new(formula), vec![], vec![], vec![]);
        let has_long_clause = formula.clauses().any(|clause| clause.len() > LONG_CLAUSE);
        let mut trial = Self {
            residual,
            strength,
            subsolver,
            guide: None,
            set,
            path,
            pure,
            has_long_clause,
            effort: 0,
        };
        trial.propagate();
        trial
    }

    /// The variables that can matter in a backdoor. Ask before the first trial.
    pub fn candidates(&self) -> Vec<Var> {
        self.residual.candidates().collect()
    }

    pub fn set(&self) -> &[Var] {
        &self.set
    }

    /// The set with the values that it has here, which after a weak success lead to a model.
    pub fn assignment(&self) -> Vec<Lit> {
        let trail = self.residual.trail();
        self.set.iter().map(|var| var.lit(!trail.is_false(var.lit(true)))).collect()
    }

    pub fn start(&mut self, set: &[Var]) {
        self.set.clear();
        self.set.extend_from_slice(set);
        self.effort += 1 + set.len() as u64 / 8;
        self.path.clear();
        self.undo();
    }

    /// Visits one node, and at the end says whether the set is a backdoor. With `grow`, a leaf
    /// where the subsolver is stuck adds a variable to the set instead.
    pub fn step(&mut self, grow: Option<&mut Random>) -> Option<bool> {
        self.effort += 1;
        if self.is_open() && self.descend() {
            return None;
        }
        if self.is_open() && self.subsolver.eliminates() {
            self.eliminate();
        }
        match (self.strength, grow) {
            (_, Some(random)) if self.is_open() => {
                self.grow(random);
                return None;
            }
            (Strength::Strong, _) if self.is_open() => return Some(false),
            (Strength::Weak, _) if self.residual.is_satisfied() => return Some(true),
            _ => {}
        }
        while let Some(Branch { place, untried }) = self.path.pop() {
            if let Some(lit) = untried {
                self.undo();
                self.branch(place, lit, None);
                return None;
            }
        }
        Some(self.strength == Strength::Strong)
    }

    fn is_open(&self) -> bool {
        self.residual.conflict().is_none() && !self.residual.is_satisfied()
    }

    /// A variable that is in no open clause makes no difference, and nor does one that has been
    /// propagated: its other value is a conflict.
    fn descend(&mut self) -> bool {
        let first = self.path.last().map_or(0, |branch| branch.place + 1);
        for place in first..self.set.len() {
            let var = self.set[place];
            let [yes, no] = [true, false].map(|value| self.residual.open_with(var.lit(value)));
            if yes + no > 0 && self.residual.trail().is_free(var.lit(true)) {
                let lit = var.lit(yes >= no);
                match &self.guide {
                    Some(model) => self.branch(place, model.literal(var), None),
                    None => self.branch(place, lit, Some(!lit)),
                }
                return true;
            }
        }
        false
    }

    fn branch(&mut self, place: usize, lit: Lit, untried: Option<Lit>) {
        self.path.push(Branch { place, untried });
        self.charge_long_clauses(lit);
        self.effort += self.residual.decide(lit, NO_REASON) as u64;
        self.propagate();
    }

    /// Before `lit` is made true. Without this, a slice would not end in time, nor would the budget.
    fn charge_long_clauses(&mut self, lit: Lit) {
        if self.has_long_clause {
            let residual = &self.residual;
            let open =
                residual.clauses_with(lit).iter().filter(|&&id| residual.open_length(id).is_some());
            let lengths =
                open.map(|&id| residual.clauses().clause(id).len().saturating_sub(LONG_CLAUSE));
            self.effort += lengths.sum::<usize>() as u64 / 8;
        }
    }

    fn propagate(&mut self) {
        while self.subsolver.propagates()
            && self.residual.conflict().is_none()
            && let Some((_, lit)) = self.residual.next_unit()
        {
            self.charge_long_clauses(lit);
            self.effort += 1 + self.residual.assign(lit, NO_REASON) as u64;
        }
    }

    /// Each pure literal gets a level above the path's.
    fn eliminate(&mut self) {
        let residual = &mut self.residual;
        let literals = 2 * residual.trail().variables();
        self.pure.extend((0..literals).map(Lit::from_index).filter(|&lit| is_pure(residual, lit)));
        self.effort += literals as u64 / 16;
        while let Some(lit) = self.pure.pop() {
            if !is_pure(residual, lit) {
                continue;
            }
            for &id in residual.clauses_with(lit) {
                if residual.open_length(id).is_some() {
                    self.pure.extend(residual.clauses().clause(id).iter().map(|&other| !other));
                }
            }
            self.effort += 1 + 2 * residual.decide(lit, NO_REASON) as u64;
        }
    }

    /// Takes a variable that is frequent with both signs, with some noise.
    fn grow(&mut self, random: &mut Random) {
        let weight = |lit| u64::from(self.residual.open_with(lit).min(1 << 20)) + 1;
        let merit = |var: Var| weight(var.lit(true)) * weight(var.lit(false));
        let noisy =
            self.residual.candidates().map(|v| (merit(v) * (8 + random.below(16)) as u64, v));
        self.set.push(noisy.max().expect("an open clause has a free literal").1);
        self.effort += self.residual.trail().variables() as u64 / 8;
        self.undo();
    }

    /// Back to the end of the path. A conflict before any branch stays.
    fn undo(&mut self) {
        let level = self.path.len() as u32;
        if self.residual.trail().level() > level {
            self.residual.backtrack(level);
        }
    }
}
