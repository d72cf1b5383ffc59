//! Makes a core minimal, by trying it without each clause in turn.
//!
//! Where the rest is unsatisfiable, all that its refutation did not need goes too. Where it has a
//! model, the clause is needed, and model rotation finds more such clauses without solving.

use super::selectors::{Answer, Selectors};
use super::{CoreError, Model, holds, part};
use crate::formula::{ClauseId, Formula};
use crate::solvers::search::Residual;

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
    pub fn new(input: &Formula, core: Vec<ClauseId>) -> Self {
        let formula = part(input, &core);
        Self {
            occurrences: Residual::new(&formula),
            solver: Selectors::new(&formula, formula.ids().collect()),
            kept: vec![true; core.len()],
            needed: vec![false; core.len()],
            trial: None,
            numbers: core,
            formula,
        }
    }

    pub fn size(&self) -> usize {
        self.kept().count()
    }

    /// One slice. At the end it gives the minimal core.
    pub fn work(&mut self) -> Result<Option<Vec<ClauseId>>, CoreError> {
        let Some(trial) = self.trial else { return Ok(self.start_trial()) };
        match self.solver.work(self.formula.used_variables()) {
            None => return Ok(None),
            Some(Answer::Core(core)) => {
                self.kept.fill(false);
                core.iter().for_each(|clause| self.kept[clause.index()] = true);
            }
            Some(Answer::Model(model)) => {
                if !self.kept().all(|id| holds(&model, self.formula.clause(id)) == (id != trial)) {
                    return Err(CoreError::Faulty("a model of part of the core"));
                }
                self.rotate(trial, model);
            }
        }
        self.trial = None;
        Ok(None)
    }

    fn start_trial(&mut self) -> Option<Vec<ClauseId>> {
        let Some(trial) = self.kept().find(|clause| !self.needed[clause.index()]) else {
            return Some(self.kept().map(|clause| self.numbers[clause.index()]).collect());
        };
        // A clause that has gone still costs an assumption, so at times the solver is made anew.
        if 2 * self.size() < self.solver.len() {
            self.solver = Selectors::new(&self.formula, self.kept().collect());
        }
        self.trial = Some(trial);
        self.solver.start(|clause| self.kept[clause.index()] && clause != trial);
        None
    }

    /// `model` makes just `clause` false. Where a flip makes just one other false, that is needed too.
    fn rotate(&mut self, clause: ClauseId, mut model: Model) {
        self.needed[clause.index()] = true;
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
            let mut broken = (self.occurrences.clauses_with(!lit).iter())
                .filter(|&&id| self.kept[id.index()] && !holds(&model, self.formula.clause(id)));
            if let (Some(&only), None) = (broken.next(), broken.next())
                && !std::mem::replace(&mut self.needed[only.index()], true)
            {
                path.push((only, 0));
            }
        }
    }

    fn kept(&self) -> impl Iterator<Item = ClauseId> {
        self.formula.ids().filter(|clause| self.kept[clause.index()])
    }
}
