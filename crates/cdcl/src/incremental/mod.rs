//! The tuned search, with clauses and assumptions that change between solves. The calls are those of
//! IPASIR (Balyo, Biere, Iser and Sinz, "SAT Race 2015", 2016).

mod counts;
mod models;
mod numbering;

pub use models::{Models, NextModel};

use crate::kernel::ProofRules;
use crate::tuned::{Tuned, TunedConfig};
use numbering::Numbering;
use satscope_cardinality::TooLarge;
use satscope_core::formula::{Assignment, Formula, Lit, MAX_VARIABLES, Var};
use satscope_core::step::{Counter, Outcome, ProofLog, ProofStep, Solver, Stats};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Sat,
    /// No model makes the assumptions true.
    Unsat,
}

/// A call that the [contract](Incremental#states) does not allow. The solver is as it was before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum IncrementalError {
    #[error("a solve is under way: finish it or stop it first")]
    Solving,
    #[error("no solve is under way: start one first")]
    NotSolving,
    #[error("there is a model only after a solve that answered \"sat\", until a clause is added")]
    NoModel,
    #[error(
        "assumptions have failed only after a solve that answered \"unsat\", until a clause is added"
    )]
    NoFailure,
    #[error("variable {0} is not frozen")]
    NotFrozen(Var),
    #[error("variables are numbered up to {MAX_VARIABLES}")]
    VariableTooHigh,
    #[error("the solver has no room for more clauses")]
    Full,
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

type Result<T> = std::result::Result<T, IncrementalError>;

#[derive(Clone, Debug)]
enum State {
    Ready,
    Solving,
    /// Over the search's variables.
    Sat(Assignment),
    /// The failed assumptions, over the caller's variables.
    Unsat(Vec<Lit>),
}

/// A SAT solver that keeps what it has learned from one solve to the next.
///
/// ```
/// use satscope_cdcl::{Answer, Incremental, Lit};
///
/// let [rain, wet] = [1, 2].map(|number| Lit::from_dimacs(number).unwrap());
/// let mut solver = Incremental::new();
/// solver.add_clause(&[!rain, wet])?;
/// assert_eq!(solver.solve(&[rain])?, Answer::Sat);
/// assert!(solver.value(wet)?);
/// assert_eq!(solver.solve(&[rain, !wet])?, Answer::Unsat);
/// assert_eq!(solver.failed()?, [rain, !wet]);
/// # Ok::<(), satscope_cdcl::IncrementalError>(())
/// ```
///
/// Variables come into being as they are used. Any variable may be used at any time: one that
/// simplification has removed gets its clauses back.
///
/// # States
///
/// | call | allowed when | leaves it |
/// | --- | --- | --- |
/// | `add_clause`, `add_formula`, `add_count`, `at_most`, `at_least`, `exactly` | not solving | ready |
/// | `solve` | not solving | sat or unsat |
/// | `start` | not solving | solving |
/// | `work` | solving | solving, sat or unsat |
/// | `stop` | always | ready if it was solving |
/// | `simplify_soon`, `new_helper`, `variables`, `stats`, `proof` | always | as it was |
/// | `value`, `model` | sat | as it was |
/// | `failed` | unsat | as it was |
/// | `new_variable`, `freeze`, `melt`, `set_phase`, `fixed`, `models` | not solving | as it was |
///
/// Any other call gives an [`IncrementalError`] and changes nothing. Assumptions hold for one solve.
#[derive(Clone)]
pub struct Incremental {
    search: Tuned,
    numbering: Numbering,
    state: State,
    proof: Option<ProofLog>,
    /// Over the search's variables: the assumptions while it is solving, and else room for a clause.
    literals: Vec<Lit>,
}

impl Default for Incremental {
    fn default() -> Self {
        Self::new()
    }
}

impl Incremental {
    /// [`TunedConfig::DEFAULT`], but it simplifies only once the solves have had some conflicts.
    /// Easy ones gain nothing from that, and their assumptions would undo much of it.
    pub const DEFAULT: TunedConfig = TunedConfig { simplify_after: 300, ..TunedConfig::DEFAULT };

    pub fn new() -> Self {
        Self::with_config(Self::DEFAULT)
    }

    pub fn with_config(mut config: TunedConfig) -> Self {
        config.interval = config.interval.clamp(1, u32::MAX.into());
        config.block = false;
        let rules = ProofRules { keeps_input: false, keeps_eliminated: true };
        Self {
            search: Tuned::with_rules(Arc::default(), config, rules),
            numbering: Numbering::default(),
            state: State::Ready,
            proof: None,
            literals: Vec::new(),
        }
    }

    /// A solver that writes a DRAT proof, which [`proof`](Self::proof) gives.
    pub fn with_proof(config: TunedConfig) -> Self {
        Self { proof: Some(ProofLog::default()), ..Self::with_config(config) }
    }

    /// The lines that have not been drained yet. Each follows from the clauses that had been added
    /// by then. A solve that answers "unsat" ends with the clause against its failed assumptions,
    /// which is the empty clause where there are none.
    pub fn proof(&mut self) -> Option<&mut ProofLog> {
        self.proof.as_mut()
    }

    /// The highest variable that has been used or declared.
    pub fn variables(&self) -> usize {
        self.numbering.highest()
    }

    /// Takes the variable after the highest so far into use.
    pub fn new_variable(&mut self) -> Result<Var> {
        let var = Var::from_index(self.variables());
        self.allow(&[])?;
        if var.index() >= MAX_VARIABLES as usize {
            return Err(IncrementalError::VariableTooHigh);
        }
        self.numbering.declare(var.index() + 1);
        Ok(var)
    }

    /// The counts of all solves together.
    pub fn stats(&self) -> Stats {
        self.search.stats()
    }

    /// The work of all solves together. Eight ticks are one unit of [`work`](Self::work)'s effort.
    pub fn ticks(&self) -> u64 {
        self.search.ticks()
    }

    /// Roughly what a clone takes.
    pub fn bytes(&self) -> usize {
        self.search.bytes()
    }

    /// It may be empty, repeat literals or be a tautology.
    pub fn add_clause(&mut self, clause: &[Lit]) -> Result<()> {
        self.allow(clause)?;
        if !self.search.kernel.arena().has_room_for(1, clause.len()) {
            return Err(IncrementalError::Full);
        }
        self.add(clause);
        Ok(())
    }

    /// Adds every clause, and counts the variables that the formula declares as used.
    pub fn add_formula(&mut self, formula: &Formula) -> Result<()> {
        self.allow(formula.literals())?;
        let (literals, clauses) = (formula.literals().len(), formula.len());
        if !self.search.kernel.arena().has_room_for(clauses, literals) {
            return Err(IncrementalError::Full);
        }
        self.state = State::Ready;
        self.numbering.declare(formula.variables().min(MAX_VARIABLES as usize));
        // The first decisions follow the order of the numbers, which often has a meaning.
        let mut occurs = vec![false; formula.used_variables()];
        formula.literals().iter().for_each(|lit| occurs[lit.var().index()] = true);
        for var in Var::all(occurs.len()).filter(|var| occurs[var.index()]) {
            self.import(var.lit(true));
        }
        formula.clauses().for_each(|clause| self.add(clause));
        Ok(())
    }

    fn add(&mut self, clause: &[Lit]) {
        self.state = State::Ready;
        self.go_to_level_0();
        let mut literals = self.import_all(clause);
        literals.sort_unstable();
        literals.dedup();
        let is_tautology = literals.windows(2).any(|pair| pair[0] == !pair[1]);
        if !is_tautology && !self.search.is_refuted() {
            self.search.kernel.add_irredundant(&mut literals);
        }
        self.literals = literals;
    }

    /// Searches for a model in which the assumptions are true, for as long as that takes.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<Answer> {
        self.start(assumptions)?;
        loop {
            if let Some(answer) = self.work(1 << 20)? {
                return Ok(answer);
            }
        }
    }

    /// Starts a solve that [`work`](Self::work) carries out, for a caller that may want to stop it.
    pub fn start(&mut self, assumptions: &[Lit]) -> Result<()> {
        self.allow(assumptions)?;
        let literals = self.import_all(assumptions);
        self.search.start_again_reusing(&literals);
        literals.iter().for_each(|lit| self.search.policy.inprocessor.freeze(lit.var()));
        (self.state, self.literals) = (State::Solving, literals);
        Ok(())
    }

    /// Works for one slice, and gives the answer once there is one. An `effort` of 10,000 takes
    /// about a millisecond.
    pub fn work(&mut self, effort: u64) -> Result<Option<Answer>> {
        if !matches!(self.state, State::Solving) {
            return Err(IncrementalError::NotSolving);
        }
        self.proving(|search, proof| _ = search.advance(&mut Counter::new(effort, proof)));
        let (answer, state) = match self.search.outcome() {
            None => return Ok(None),
            Some(Outcome::Sat(model)) => (Answer::Sat, State::Sat(model.clone())),
            Some(Outcome::Unsat) => (Answer::Unsat, State::Unsat(self.conclude_unsat())),
            Some(Outcome::Unknown(limit)) => unreachable!("CDCL has no limit such as {limit}"),
        };
        self.end_solve(state);
        Ok(Some(answer))
    }

    /// The failed assumptions, in the order in which they were given. The proof is told.
    fn conclude_unsat(&mut self) -> Vec<Lit> {
        let failed = self.search.failed_assumptions().iter().rev();
        let failed: Vec<Lit> = failed.map(|&lit| self.numbering.outer(lit)).collect();
        if let Some(proof) = self.proof.as_mut().filter(|_| !failed.is_empty()) {
            proof.push(ProofStep::Add, &failed.iter().map(|&lit| !lit).collect::<Vec<_>>());
        }
        failed
    }

    /// Gives up a solve that is under way, and keeps what it has learned.
    pub fn stop(&mut self) {
        if matches!(self.state, State::Solving) {
            self.proving(Tuned::come_to_rest);
            self.end_solve(State::Ready);
        }
    }

    fn end_solve(&mut self, state: State) {
        self.literals.iter().for_each(|lit| _ = self.search.policy.inprocessor.melt(lit.var()));
        self.state = state;
    }

    /// Whether a literal is true in the model. A variable that was never used is false.
    pub fn value(&self, lit: Lit) -> Result<bool> {
        let State::Sat(model) = &self.state else { return Err(IncrementalError::NoModel) };
        Ok(self.holds(model, lit))
    }

    /// The model, with a value for each of the [`variables`](Self::variables).
    pub fn model(&self) -> Result<Assignment> {
        let State::Sat(model) = &self.state else { return Err(IncrementalError::NoModel) };
        Ok(self.export(model))
    }

    fn export(&self, model: &Assignment) -> Assignment {
        let mut outer = Assignment::new(self.variables());
        Var::all(self.variables())
            .for_each(|var| outer.set(var.lit(self.holds(model, var.lit(true)))));
        outer
    }

    fn holds(&self, model: &Assignment, lit: Lit) -> bool {
        self.numbering.inner(lit).map_or(!lit.is_positive(), |lit| model.literal(lit.var()) == lit)
    }

    /// Assumptions that cannot all hold, in the order in which they were given. They need not be
    /// the fewest. There are none where the search has refuted the clauses alone.
    pub fn failed(&self) -> Result<&[Lit]> {
        let State::Unsat(failed) = &self.state else { return Err(IncrementalError::NoFailure) };
        Ok(failed)
    }

    /// The value that a literal has in every model, where the search has found that out.
    pub fn fixed(&self, lit: Lit) -> Result<Option<bool>> {
        self.allow(&[])?;
        let fixed = self.numbering.inner(lit).filter(|&lit| self.search.kernel.is_fixed(lit));
        Ok(fixed.map(|lit| self.search.trail().is_true(lit)))
    }

    /// Keeps simplification from removing a variable, until it has been melted as often. That only
    /// saves the work of restoring it, for a variable that will be used again.
    pub fn freeze(&mut self, var: Var) -> Result<()> {
        self.allow(&[var.lit(true)])?;
        let var = self.import(var.lit(true)).var();
        self.search.policy.inprocessor.freeze(var);
        Ok(())
    }

    /// Undoes one [`freeze`](Self::freeze).
    pub fn melt(&mut self, var: Var) -> Result<()> {
        self.allow(&[])?;
        let inner = self.numbering.inner(var.lit(true));
        let melted = inner.is_some_and(|lit| self.search.policy.inprocessor.melt(lit.var()));
        melted.then_some(()).ok_or(IncrementalError::NotFrozen(var))
    }

    /// Has the search try this literal first, when it next decides the variable.
    pub fn set_phase(&mut self, lit: Lit) -> Result<()> {
        self.allow(&[lit])?;
        // Undoing its present value later would save that as its phase.
        self.go_to_level_0();
        let lit = self.numbering.inner(lit).unwrap_or_else(|| self.import(lit));
        self.search.prefer(lit);
        Ok(())
    }

    /// Has the search simplify the clauses before its next decision, whether or not that is due.
    pub fn simplify_soon(&mut self) {
        self.search.make_rounds_due();
    }

    /// Checks that no solve is under way, and that the literals are within the limit.
    fn allow(&self, literals: &[Lit]) -> Result<()> {
        if matches!(self.state, State::Solving) {
            Err(IncrementalError::Solving)
        } else if !literals.iter().all(|lit| self.numbering.allows(lit.var())) {
            Err(IncrementalError::VariableTooHigh)
        } else {
            Ok(())
        }
    }

    /// The search's literal, whose variable is active afterwards.
    #[inline]
    fn import(&mut self, lit: Lit) -> Lit {
        let lit = self.numbering.import(lit);
        let (var, inprocessor) = (lit.var(), &self.search.policy.inprocessor);
        if var.index() >= inprocessor.variables() || !inprocessor.is_active(var) {
            self.go_to_level_0();
            self.search.policy.activate(&mut self.search.kernel, var);
        }
        lit
    }

    /// The caller has to put the list back into `literals`.
    fn import_all(&mut self, literals: &[Lit]) -> Vec<Lit> {
        let mut imported = std::mem::take(&mut self.literals);
        imported.clear();
        imported.extend(literals.iter().map(|&lit| self.import(lit)));
        imported
    }

    fn go_to_level_0(&mut self) {
        self.search.start_again(&[]);
    }

    /// Runs `work`, and adds its proof lines to ours, over the caller's variables.
    fn proving(&mut self, work: impl FnOnce(&mut Tuned, Option<&mut ProofLog>)) {
        let mut lines = ProofLog::default();
        work(&mut self.search, self.proof.is_some().then_some(&mut lines));
        let (Some(proof), mut outer) = (&mut self.proof, Vec::new()) else { return };
        lines.drain(|step, clause| {
            outer.clear();
            outer.extend(clause.iter().map(|&lit| self.numbering.outer(lit)));
            proof.push(step, &outer);
        });
    }
}
