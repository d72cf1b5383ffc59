//! The part of a search that DPLL, look-ahead and DP with tabu search share: unit propagation,
//! chronological backtracking and their proof. Each adds its own way of choosing.
//!
//! The trail is the stack: each level opens with a decision, or with its other value once the
//! first has failed.

use crate::Residual;
use satscope_core::formula::{ClauseId, Formula, Lit, Var};
use satscope_core::step::{ClausePage, ClauseRow, Flow, Focus, Outcome, ProofStep, Sink, Stats};
use satscope_core::step::{USER, bytes_of};
use satscope_search::{Cause, Explain, SearchEvent, SearchTree, Trail};
use std::sync::Arc;

// Reasons on the trail. Any other word is a clause's row: the input's, then the shortened ones.
const DECISION: u32 = u32::MAX;
const FLIPPED: u32 = u32::MAX - 1;
const PURE: u32 = u32::MAX - 2;
const BACKBONE: u32 = u32::MAX - 3;

/// What is left of the clause `replaces`. It holds for as long as its level stands.
#[derive(Clone, Debug)]
pub struct Shortened {
    pub id: ClauseId,
    pub replaces: ClauseId,
    pub literals: Vec<Lit>,
    level: u32,
}

#[derive(Clone, Debug)]
pub struct Chronological {
    formula: Arc<Formula>,
    residual: Residual,
    shortened: Vec<Shortened>,
    ever_shortened: u64,
    /// The row of a false clause that has had its step, so that backtracking comes next.
    conflict: Option<u32>,
    outcome: Option<Outcome>,
    decisions: u64,
    propagations: u64,
    conflicts: u64,
}

impl Chronological {
    pub fn new(formula: Arc<Formula>) -> Self {
        Self {
            residual: Residual::new(&formula),
            formula,
            shortened: Vec::new(),
            ever_shortened: 0,
            conflict: None,
            outcome: None,
            decisions: 0,
            propagations: 0,
            conflicts: 0,
        }
    }

    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    pub fn residual(&self) -> &Residual {
        &self.residual
    }

    pub fn shortened(&self) -> &[Shortened] {
        &self.shortened
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    /// Takes the next step that needs no choice, if there is one.
    pub fn follow(&mut self, propagate: bool, sink: &mut impl Sink<SearchEvent>) -> Option<Flow> {
        if self.conflict.is_some() {
            return Some(self.backtrack(sink));
        }
        if let Some(clause) = self.residual.conflict() {
            return Some(self.report_conflict(clause.index() as u32, sink));
        }
        if self.residual.is_satisfied() {
            return Some(self.satisfy([], sink));
        }
        if propagate && let Some((clause, literal)) = self.residual.next_unit() {
            return Some(self.imply(literal, clause.index() as u32, sink));
        }
        sink.spend(self.shortened.len() / 32);
        let trail = self.residual.trail();
        let (row, free) = self.shortened.iter().enumerate().find_map(|(place, clause)| {
            let mut left = clause.literals.iter().filter(|&&lit| !trail.is_false(lit));
            let only = left.next().copied();
            let waits = left.next().is_none() && only.is_none_or(|lit| trail.is_free(lit));
            waits.then_some(((self.formula.len() + place) as u32, only))
        })?;
        Some(match free {
            Some(literal) => self.imply(literal, row, sink),
            None => self.report_conflict(row, sink),
        })
    }

    pub fn decide(
        &mut self,
        literal: Lit,
        rule: &'static str,
        score: f64,
        sink: &mut impl Sink<SearchEvent>,
    ) -> Flow {
        sink.spend(self.residual.decide(literal, DECISION));
        self.decisions += 1;
        if let Some(log) = sink.profile() {
            log.decision(literal.var());
        }
        let level = self.trail().level();
        sink.emit(|| SearchEvent::Decide { literal, level, rule, score, saved: false })
    }

    /// Decides the user's literal, if there is one. Call it wherever a decision is due.
    pub fn decide_by_hand(&mut self, sink: &mut impl Sink<SearchEvent>) -> Option<Flow> {
        let literal =
            sink.chosen(|pick| pick.free_literal(&self.formula, |lit| self.trail().value(lit)))?;
        Some(self.decide(literal, USER, 0.0, sink))
    }

    pub fn assign_pure(&mut self, literal: Lit, sink: &mut impl Sink<SearchEvent>) -> Flow {
        sink.spend(self.residual.assign(literal, PURE));
        sink.emit(|| SearchEvent::Pure { literal, level: self.trail().level() })
    }

    /// Propagation must refute the negation of `literal`. The caller emits the step.
    pub fn assign_backbone(&mut self, literal: Lit, sink: &mut impl Sink<SearchEvent>) {
        self.prove(ProofStep::Add, &[literal], sink);
        sink.spend(self.residual.assign(literal, BACKBONE));
    }

    /// Propagation must refute the negation of `literals`. The caller emits the step.
    pub fn shorten(
        &mut self,
        replaces: ClauseId,
        literals: Vec<Lit>,
        sink: &mut impl Sink<SearchEvent>,
    ) -> ClauseId {
        self.prove(ProofStep::Add, &literals, sink);
        // Only the user reads these numbers, so after two billion they can start again.
        let id =
            ClauseId::from_index(self.formula.len() + (self.ever_shortened % (1 << 31)) as usize);
        self.ever_shortened += 1;
        self.shortened.push(Shortened { id, replaces, literals, level: self.trail().level() });
        id
    }

    /// Ends the search. `rest` gives the free variables values that satisfy the open clauses.
    pub fn satisfy(
        &mut self,
        rest: impl IntoIterator<Item = Lit>,
        sink: &mut impl Sink<SearchEvent>,
    ) -> Flow {
        let mut model = self.trail().assignment();
        rest.into_iter().for_each(|lit| model.set(lit));
        self.outcome = Some(Outcome::Sat(model));
        sink.emit(|| SearchEvent::Sat)
    }

    pub fn stats(&self) -> Stats {
        Stats(vec![
            ("decisions", self.decisions),
            ("conflicts", self.conflicts),
            ("propagations", self.propagations),
            ("nodes", self.decisions),
        ])
    }

    pub fn history(&self) -> SearchTree {
        let is_at_start =
            self.conflicts == 0 && self.ever_shortened == 0 && self.trail().literals().is_empty();
        SearchTree::starting_at(self).with_refutation(&self.formula, is_at_start)
    }

    pub fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        let (inputs, total) = (self.formula.len(), self.formula.len() + self.shortened.len());
        let current = current.and_then(|id| match id.index() {
            row if row < inputs => Some(row),
            _ => Some(inputs + self.shortened.iter().position(|clause| clause.id == id)?),
        });
        let range = focus.range(total, current);
        let rows = range.clone().map(|row| self.row(row)).collect();
        ClausePage { total, first: range.start, current, rows }
    }

    fn row(&self, row: usize) -> ClauseRow {
        let (id, literals) = self.clause(row as u32, &self.formula);
        let learned = row >= self.formula.len();
        ClauseRow { learned, ..ClauseRow::new(id, literals, |lit| self.trail().value(lit)) }
    }

    pub fn bytes(&self) -> usize {
        self.residual.bytes() + bytes_of(&self.shortened)
    }

    /// `input` is the formula as it was written, or without repeated literals.
    fn clause<'a>(&'a self, row: u32, input: &'a Formula) -> (ClauseId, &'a [Lit]) {
        let id = ClauseId::from_index(row as usize);
        match id.index().checked_sub(input.len()) {
            Some(place) => (self.shortened[place].id, &self.shortened[place].literals),
            None => (id, input.clause(id)),
        }
    }

    fn imply(&mut self, literal: Lit, row: u32, sink: &mut impl Sink<SearchEvent>) -> Flow {
        sink.spend(self.residual.assign(literal, row));
        self.propagations += 1;
        sink.emit(|| {
            let ((clause, literals), level) =
                (self.clause(row, &self.formula), self.trail().level());
            SearchEvent::Propagate { literal, level, clause, literals: literals.to_vec() }
        })
    }

    fn report_conflict(&mut self, row: u32, sink: &mut impl Sink<SearchEvent>) -> Flow {
        self.conflict = Some(row);
        self.conflicts += 1;
        if let Some(log) = sink.profile() {
            let (trail, (_, clause)) = (self.trail(), self.clause(row, self.residual.clauses()));
            log.conflict(clause, trail.level(), trail.literals().len());
        }
        sink.emit(|| {
            let ((clause, literals), level) =
                (self.clause(row, &self.formula), self.trail().level());
            SearchEvent::Conflict { level, clause, literals: literals.to_vec() }
        })
    }

    fn untried(&self) -> impl DoubleEndedIterator<Item = Lit> {
        self.trail().decisions().filter(|lit| self.trail().reason(lit.var()) == DECISION)
    }

    /// Flips the latest decision whose other value is untried.
    fn backtrack(&mut self, sink: &mut impl Sink<SearchEvent>) -> Flow {
        let from = self.trail().level();
        self.prove(ProofStep::Add, &[], sink);
        let Some(decision) = self.untried().next_back() else {
            self.outcome = Some(Outcome::Unsat);
            return sink.emit(|| SearchEvent::Unsat);
        };
        let (level, literal) = (self.trail().level_of(decision.var()), !decision);
        let kept = self.shortened.partition_point(|clause| clause.level < level);
        if sink.wants_proof() {
            // What was proved below the decision is subsumed now.
            for &lit in (level..=from).flat_map(|level| self.trail().at_level(level)) {
                if matches!(self.trail().reason(lit.var()), FLIPPED | BACKBONE) {
                    self.prove(ProofStep::Delete, &[lit], sink);
                }
            }
            for clause in &self.shortened[kept..] {
                self.prove(ProofStep::Delete, &clause.literals, sink);
            }
        }
        self.shortened.truncate(kept);
        self.residual.backtrack(level - 1);
        self.conflict = None;
        sink.spend(self.residual.decide(literal, FLIPPED));
        sink.emit(|| SearchEvent::Backtrack { literal, level, from })
    }

    /// The line that the untried decisions imply `literals`. It follows by propagation, because
    /// each flipped decision is implied by such a line from before, and a pure literal is in no
    /// reason.
    fn prove(&self, step: ProofStep, literals: &[Lit], sink: &mut impl Sink<SearchEvent>) {
        if sink.wants_proof() {
            let mut clause: Vec<Lit> = self.untried().map(|lit| !lit).collect();
            clause.extend(literals);
            sink.prove(step, &clause);
        }
    }
}

impl Explain for Chronological {
    fn trail(&self) -> &Trail {
        self.residual.trail()
    }

    fn cause(&self, var: Var) -> Cause {
        match self.trail().reason(var) {
            DECISION => Cause::Decision,
            FLIPPED => Cause::Flipped,
            PURE => Cause::Pure,
            BACKBONE => Cause::Backbone,
            _ => Cause::Implied,
        }
    }

    fn reason(&self, var: Var) -> Option<(ClauseId, &[Lit])> {
        let row = self.trail().reason(var);
        (self.cause(var) == Cause::Implied).then(|| self.clause(row, self.residual.clauses()))
    }

    fn conflict(&self) -> Option<(ClauseId, &[Lit])> {
        self.conflict.map(|row| self.clause(row, self.residual.clauses()))
    }
}
