//! Makes a core minimal, by trying it without each clause in turn.
//!
//! Where the rest is unsatisfiable, all that its refutation did not need goes too. Where it has a
//! model, the clause is needed, and model rotation finds more such clauses without solving.

use super::selectors::{Answer, Selectors};
use super::{CoreError, Model, part};
use crate::check::check_model_on;
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::solvers::search::Residual;

const LONG_CLAUSE: usize = 100;

pub struct Shrinker {
    /// The first core's clauses by their numbers in the input. All else counts within `formula`.
    numbers: Vec<ClauseId>,
    formula: Formula,
    /// Only for its lists of occurrences.
    occurrences: Residual,
    solver: Selectors,
    kept: Vec<bool>,
    needed: Vec<bool>,
    /// The clause that is being done without.
    trial: Option<ClauseId>,
}

impl Shrinker {
    pub fn new(input: &Formula, core: Vec<ClauseId>) -> Result<Self, CoreError> {
        let formula = renumbered(&part(input, &core));
        Ok(Self {
            occurrences: Residual::new(&formula),
            solver: Selectors::new(&formula)?,
            kept: vec![true; core.len()],
            needed: vec![false; core.len()],
            trial: None,
            numbers: core,
            formula,
        })
    }

    pub fn size(&self) -> usize {
        self.kept().count()
    }

    /// One slice. At the end it gives the minimal core.
    pub fn work(&mut self) -> Result<Option<Vec<ClauseId>>, CoreError> {
        let Some(trial) = self.trial else { return self.start_trial() };
        match self.solver.work()? {
            None => return Ok(None),
            Some(Answer::Core(core)) => {
                let unused = self.undecided().filter(|clause| core.binary_search(clause).is_err());
                for clause in unused.collect::<Vec<_>>() {
                    self.kept[clause.index()] = false;
                    self.solver.settle(clause, false)?;
                }
            }
            Some(Answer::Model(model)) => {
                let others = self.kept().filter(|&clause| clause != trial);
                if check_model_on(&self.formula, others, &model).is_err()
                    || holds(&model, self.formula.clause(trial))
                {
                    return Err(CoreError::Faulty("a model of part of the core"));
                }
                self.rotate(trial, model)?;
            }
        }
        self.trial = None;
        Ok(None)
    }

    fn start_trial(&mut self) -> Result<Option<Vec<ClauseId>>, CoreError> {
        let mut undecided = self.undecided().collect::<Vec<_>>().into_iter();
        let Some(trial) = undecided.next() else {
            return Ok(Some(self.kept().map(|clause| self.numbers[clause.index()]).collect()));
        };
        self.trial = Some(trial);
        self.solver.start(undecided, trial)?;
        Ok(None)
    }

    /// `model` makes just `clause` false. Where a flip makes just one other false, that is needed too.
    fn rotate(&mut self, clause: ClauseId, mut model: Model) -> Result<(), CoreError> {
        self.needed[clause.index()] = true;
        self.solver.settle(clause, true)?;
        // Each entry is the false clause under the flips above it, and how many literals it has tried.
        let mut path = vec![(clause, 0)];
        while let Some((clause, tried)) = path.last_mut() {
            let literals = self.occurrences.clauses().clause(*clause);
            if let Some(&last) = literals[..*tried].last() {
                model[last.var().index()] = !last;
            }
            let Some(&lit) = literals.get(*tried) else {
                path.pop();
                continue;
            };
            *tried += 1;
            model[lit.var().index()] = lit;
            if let Some(only) = self.newly_needed(lit, &model) {
                self.needed[only.index()] = true;
                self.solver.settle(only, true)?;
                path.push((only, 0));
            }
        }
        Ok(())
    }

    /// The only clause that the flip to `lit` has made false, unless it is known to be needed.
    fn newly_needed(&self, lit: Lit, model: &[Lit]) -> Option<ClauseId> {
        // A long clause that is needed can only spoil the answer, so it is looked at last. Each of
        // its literals is flipped in turn, and a pass over it each time would cost the square.
        let can_wait =
            |id: ClauseId| self.needed[id.index()] && self.formula.clause(id).len() > LONG_CLAUSE;
        let broken = |waited: bool| {
            self.occurrences.clauses_with(!lit).iter().copied().filter(move |&id| {
                self.kept[id.index()]
                    && can_wait(id) == waited
                    && !holds(model, self.formula.clause(id))
            })
        };
        let mut first = broken(false);
        let only = first.next().filter(|id| !self.needed[id.index()])?;
        (first.next().is_none() && broken(true).next().is_none()).then_some(only)
    }

    fn kept(&self) -> impl Iterator<Item = ClauseId> {
        self.formula.ids().filter(|clause| self.kept[clause.index()])
    }

    /// The clauses that are kept and not yet known to be needed.
    fn undecided(&self) -> impl Iterator<Item = ClauseId> {
        self.kept().filter(|clause| !self.needed[clause.index()])
    }
}

/// The same clauses over variables without gaps, since each model costs its highest variable.
fn renumbered(formula: &Formula) -> Formula {
    let mut variables: Vec<Var> = formula.literals().iter().map(|lit| lit.var()).collect();
    variables.sort_unstable();
    variables.dedup();
    let place = |lit: &Lit| variables.partition_point(|&var| var < lit.var());
    let renumber = |lit: &Lit| Var::from_index(place(lit)).lit(lit.is_positive());
    formula.clauses().map(|clause| clause.iter().map(renumber)).collect()
}

fn holds(model: &[Lit], clause: &[Lit]) -> bool {
    clause.iter().any(|&lit| model[lit.var().index()] == lit)
}
