//! Chronological backtracking, and with unit propagation the DPLL procedure (Davis, Logemann and
//! Loveland, "A Machine Program for Theorem-Proving", 1962).
//!
//! The trail is the stack: each level opens with a decision, or with its other value once the
//! first has failed.

mod branching;

pub use branching::Branching;

use super::{Cause, Explain, Residual, SearchEvent, SearchState, SearchTree, Trail};
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::step::{ClausePage, Flow, Focus, Outcome, ProofStep, Random, Sink, Solver, Stats};
use std::sync::Arc;

// Reasons on the trail. Any other word is the index of a clause.
const DECISION: u32 = u32::MAX;
const FLIPPED: u32 = u32::MAX - 1;
const PURE: u32 = u32::MAX - 2;

#[derive(Clone, Copy, Debug)]
pub struct DpllConfig {
    pub propagate: bool,
    pub pure_literals: bool,
    pub branching: Branching,
}

#[derive(Clone, Debug)]
pub struct Dpll {
    formula: Arc<Formula>,
    config: DpllConfig,
    residual: Residual,
    random: Random,
    /// Whether the conflict has had its step, so that backtracking comes next.
    conflict_reported: bool,
    outcome: Option<Outcome>,
    decisions: u64,
    propagations: u64,
    conflicts: u64,
}

impl Dpll {
    pub fn new(formula: Arc<Formula>, config: DpllConfig, seed: u64) -> Self {
        Self {
            residual: Residual::new(&formula),
            formula,
            config,
            random: Random::new(seed),
            conflict_reported: false,
            outcome: None,
            decisions: 0,
            propagations: 0,
            conflicts: 0,
        }
    }

    fn step(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        let level = self.trail().level();
        if self.conflict_reported {
            return self.backtrack(sink);
        }
        if let Some(clause) = self.residual.conflict() {
            self.conflict_reported = true;
            self.conflicts += 1;
            let literals = || self.formula.clause(clause).to_vec();
            return sink.emit(|| SearchEvent::Conflict { level, clause, literals: literals() });
        }
        if self.residual.is_satisfied() {
            self.outcome = Some(Outcome::Sat(self.trail().assignment()));
            return sink.emit(|| SearchEvent::Sat);
        }
        if self.config.propagate
            && let Some((clause, literal)) = self.residual.next_unit()
        {
            sink.spend(self.residual.assign(literal, clause.index() as u32));
            self.propagations += 1;
            return sink.emit(|| {
                let literals = self.formula.clause(clause).to_vec();
                SearchEvent::Propagate { literal, level, clause, literals }
            });
        }
        if self.config.pure_literals {
            sink.spend(self.trail().variables() / 4);
            if let Some(literal) = self.pure_literal() {
                sink.spend(self.residual.assign(literal, PURE));
                return sink.emit(|| SearchEvent::Pure { literal, level });
            }
        }
        self.decide(sink)
    }

    fn pure_literal(&self) -> Option<Lit> {
        branching::candidates(&self.residual)
            .flat_map(|var| [var.lit(true), var.lit(false)])
            .find(|&lit| self.residual.open_with(!lit) == 0)
    }

    fn decide(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        let choice = self.config.branching.choose(&self.residual, &mut self.random);
        sink.spend(choice.effort + self.residual.decide(choice.literal, DECISION));
        self.decisions += 1;
        sink.emit(|| SearchEvent::Decide {
            literal: choice.literal,
            level: self.trail().level(),
            rule: self.config.branching.name(),
            score: choice.score,
            saved: false,
        })
    }

    /// Flips the latest decision whose other value is untried.
    fn backtrack(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        let trail = self.trail();
        let from = trail.level();
        let untried = trail.decisions().rfind(|lit| trail.reason(lit.var()) == DECISION);
        let Some(decision) = untried else {
            sink.prove(ProofStep::Add, &[]);
            self.outcome = Some(Outcome::Unsat);
            return sink.emit(|| SearchEvent::Unsat);
        };
        let (level, literal) = (trail.level_of(decision.var()), !decision);
        if sink.wants_proof() {
            self.prove_flip(level, sink);
        }
        self.residual.backtrack(level - 1);
        self.conflict_reported = false;
        sink.spend(self.residual.decide(literal, FLIPPED));
        sink.emit(|| SearchEvent::Backtrack { literal, level, from })
    }

    /// The untried decisions cannot all hold. That follows by propagation, because each flipped
    /// decision is implied by such a clause from before, and a pure literal is in no reason.
    fn prove_flip(&self, level: u32, sink: &mut impl Sink<SearchEvent>) {
        let trail = self.trail();
        let untried = trail.decisions().filter(|lit| trail.reason(lit.var()) == DECISION);
        let mut clause: Vec<Lit> = untried.map(|lit| !lit).collect();
        sink.prove(ProofStep::Add, &clause);
        // The clauses behind the flips below it are subsumed now.
        for flipped in trail.decisions().skip(level as usize) {
            clause.push(flipped);
            sink.prove(ProofStep::Delete, &clause);
            clause.pop();
        }
    }
}

impl Explain for Dpll {
    fn trail(&self) -> &Trail {
        self.residual.trail()
    }

    fn cause(&self, var: Var) -> Cause {
        match self.trail().reason(var) {
            DECISION => Cause::Decision,
            FLIPPED => Cause::Flipped,
            PURE => Cause::Pure,
            _ => Cause::Implied,
        }
    }

    fn reason(&self, var: Var) -> Option<(ClauseId, &[Lit])> {
        let id = ClauseId::from_index(self.trail().reason(var) as usize);
        (self.cause(var) == Cause::Implied).then(|| (id, self.residual.clauses().clause(id)))
    }

    fn conflict(&self) -> Option<(ClauseId, &[Lit])> {
        let id = self.residual.conflict().filter(|_| self.conflict_reported)?;
        Some((id, self.residual.clauses().clause(id)))
    }
}

impl Solver for Dpll {
    type Event = SearchEvent;
    type State = SearchState;
    type History = SearchTree;

    fn advance(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        while self.outcome.is_none() {
            self.step(sink)?;
        }
        Ok(())
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    fn stats(&self) -> Stats {
        Stats(vec![
            ("decisions", self.decisions),
            ("conflicts", self.conflicts),
            ("propagations", self.propagations),
            ("nodes", self.decisions),
        ])
    }

    fn state(&self) -> SearchState {
        SearchState::read(self, None)
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        ClausePage::of_formula(&self.formula, focus, current, |lit| self.trail().value(lit))
    }

    fn history(&self) -> SearchTree {
        SearchTree::starting_at(self)
    }

    fn bytes(&self) -> usize {
        self.residual.bytes()
    }
}
