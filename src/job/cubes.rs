//! The cubes of an iCNF file, each solved under its literals by one incremental solver. As in
//! CaDiCaL, the first cube that has a model ends the job, and "unsatisfiable" means that none has.

use super::{Report, Status};
use crate::check::check_model_on;
use crate::format::{Cube, Icnf};
use crate::formula::Lit;
use crate::step::{FAULTY_MODEL, ProofLog, Sliced, to_json};
use satscope_cdcl::tuned::TunedConfig;
use satscope_cdcl::{Answer, Incremental, IncrementalError};

pub struct CubeJob {
    icnf: Icnf,
    /// They hold for every cube.
    assumed: Vec<Lit>,
    seed: u64,
    solver: Incremental,
    /// How many cubes have been refuted, and how many clauses the solver has.
    refuted: usize,
    added: usize,
    answer: Option<Answer>,
}

impl CubeJob {
    /// The algorithm's id.
    pub const ALGORITHM: &str = "cdcl-tuned";

    /// A file without cubes is solved as a plain formula.
    pub fn new(
        icnf: Icnf,
        assumed: Vec<Lit>,
        seed: u64,
        proof: bool,
    ) -> Result<Self, IncrementalError> {
        let mut config = TunedConfig::DEFAULT;
        config.seed = seed;
        let make = if proof { Incremental::with_proof } else { Incremental::with_config };
        let mut solver = make(config);
        assumed.iter().try_for_each(|&lit| solver.add_clause(&[lit]))?;
        for lit in icnf.cubes.iter().flat_map(|cube| &cube.literals) {
            solver.freeze(lit.var())?;
        }
        let mut job = Self { icnf, assumed, seed, solver, refuted: 0, added: 0, answer: None };
        job.start_cube()?;
        Ok(job)
    }

    /// The cube in hand. Past the last it is the empty one, with every clause.
    fn cube(&self) -> Cube {
        let whole = || Cube { literals: Vec::new(), clauses: self.icnf.formula.len() };
        self.icnf.cubes.get(self.refuted).cloned().unwrap_or_else(whole)
    }

    fn start_cube(&mut self) -> Result<(), IncrementalError> {
        let cube = self.cube();
        for clause in self.icnf.formula.ids().take(cube.clauses).skip(self.added) {
            self.solver.add_clause(self.icnf.formula.clause(clause))?;
        }
        self.added = cube.clauses;
        self.solver.start(&cube.literals)
    }

    /// How many cubes have been refuted, of how many.
    pub fn progress(&self) -> (usize, usize) {
        (self.refuted, self.icnf.cubes.len())
    }

    pub fn proof(&mut self) -> Option<&mut ProofLog> {
        self.solver.proof()
    }

    /// After every cube has been refuted, goes on with the clauses alone. The cubes need not cover
    /// all assignments, so only that can end a proof of the clauses.
    pub fn solve_without_cubes(&mut self) -> Result<(), IncrementalError> {
        (self.refuted, self.answer) = (self.icnf.cubes.len(), None);
        self.start_cube()
    }

    /// The result so far. `stopped` names the host's reason for giving up, such as `timeout`.
    pub fn report(&self, stopped: &'static str) -> Report {
        let model = self.checked_model();
        let (status, reason) = match self.answer {
            Some(Answer::Sat) if model.is_some() => (Status::Sat, None),
            Some(Answer::Sat) => (Status::Unknown, Some(FAULTY_MODEL)),
            Some(Answer::Unsat) => (Status::Unsat, None),
            None => (Status::Unknown, Some(stopped)),
        };
        let (formula, cubes) = (&self.icnf.formula, self.icnf.cubes.len());
        let mut report = Report {
            status,
            reason,
            variables: formula.variables(),
            clauses: formula.len(),
            model,
            ..Report::unread(Self::ALGORITHM, self.seed, stopped)
        };
        report.stats.0.extend([("cubes", cubes as u64), ("refuted_cubes", self.refuted as u64)]);
        report.stats.add(&self.solver.stats());
        if status == Status::Sat && self.refuted < cubes {
            let (number, later) = (self.refuted + 1, formula.len() - self.added);
            report.findings.insert("cube", to_json(&number));
            report.warnings.extend((later > 0).then(|| format!("the model is for cube {number}, and ignores the clauses after it: {later} of {}", formula.len())));
        }
        report
    }

    fn checked_model(&self) -> Option<Vec<Lit>> {
        let (formula, cube) = (&self.icnf.formula, self.cube());
        let model = self.solver.model().ok()?.literals(formula.variables());
        check_model_on(formula, formula.ids().take(cube.clauses), &model).ok()?;
        let mut wanted = cube.literals.iter().chain(&self.assumed);
        wanted.all(|lit| model.get(lit.var().index()) == Some(lit)).then_some(model)
    }
}

impl Sliced for CubeJob {
    type Error = IncrementalError;

    fn work_slice(&mut self) -> Result<bool, IncrementalError> {
        if self.answer.is_none() {
            let cubes = self.icnf.cubes.len();
            self.answer = self.solver.work(super::SLICE)?;
            if self.answer == Some(Answer::Unsat) && self.refuted < cubes {
                self.refuted += 1;
                if self.refuted < cubes {
                    self.answer = None;
                    self.start_cube()?;
                }
            }
        }
        Ok(self.answer.is_some())
    }
}
