//! Symbolic solving, after Pan and Vardi, "Symbolic Techniques in Satisfiability Solving" (2005).
//!
//! A formula is satisfiable just if quantifying all of its variables existentially leaves true. BM
//! and BE are two schedules for doing so on BDDs of valuations, and ZRes does it by resolution on
//! a ZDD of clauses. Each asks for operations on diagrams, and [`Symbolic`] carries those out in
//! pieces, within a budget of nodes.

mod bouquet;
mod buckets;
mod context;
mod diagram;
mod event;
mod picture;
mod plan;
mod proof;
mod rebuild;
mod state;
mod work;
mod zres;

pub use event::SymbolicEvent;
pub use picture::DiagramRole;
pub use proof::BddProof;
pub use state::SymbolicState;

use context::{BddContext, Diagram, Operation};
use diagram::{Fuel, Halt, Kind};
use plan::Plan;
use rebuild::Rebuild;
use satscope_core::formula::{ClauseId, Formula, Var};
use satscope_core::step::{
    ClausePage, Curve, Findings, Flow, Focus, Outcome, Pause, Sink, Solver, Stats, VarStatus,
};
use satscope_core::step::{NoHistory, bytes_of, to_json};
use satscope_order::{Heuristic, Order, Ranking, TieBreak};
use std::sync::Arc;
use work::{Elimination, Phase, Request};

/// The reason for "unknown" where the budget of nodes is reached.
pub const MAX_NODES: &str = "max-nodes";

/// A formula with so few variables, and 25 literals for each, shows its order before the first step.
const RANKED_AT_ONCE: usize = 200;
/// The work between two offers to pause.
const FUEL: usize = 512;
const FUEL_PER_EFFORT: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Bouquet,
    Buckets,
    Zres,
}

impl Method {
    fn kind(self) -> Kind {
        if self == Self::Zres { Kind::Zdd } else { Kind::Bdd }
    }
}

#[derive(Clone, Debug)]
pub enum OrderRule {
    Heuristic(Heuristic),
    /// These come first, lowest rank first, and the other variables follow by number.
    Own(Arc<[Var]>),
}

#[derive(Clone, Debug)]
pub struct Config {
    pub method: Method,
    pub order: OrderRule,
    pub tie_break: TieBreak,
    pub max_nodes: usize,
    /// ZRes needs it. Without it BM and BE build the BDD of all models, and count them.
    pub quantify: bool,
    /// Only for BM and BE.
    pub lowest_at_root: bool,
    /// For ZRes.
    pub unit_preference: bool,
}

#[derive(Clone)]
pub struct Symbolic {
    config: Config,
    /// Until the order is known.
    ranking: Option<Ranking>,
    context: BddContext,
    phase: Phase,
    elimination: Elimination,
    rebuild: Rebuild,
    request: Option<Request>,
    /// The latest that was started, until a proof's writer takes it.
    operation: Option<Operation>,
    /// The diagrams of the last step.
    shown: Vec<(DiagramRole, Diagram)>,
    /// The variable that it was about.
    variable: Option<Var>,
    /// The size of the largest diagram in hand, by step. It is no history, so that it outlasts a run
    /// at full speed.
    growth: Curve,
    steps: u64,
    peak_nodes: usize,
    eliminated: u64,
    /// By variable, as far as the last that was eliminated.
    is_eliminated: Vec<bool>,
    recomputations: u64,
    model_count: Option<Arc<str>>,
    outcome: Option<Outcome>,
    /// The last step of a refutation, which waits while its proof is written.
    ending: Option<(SymbolicEvent, Option<Box<BddProof>>)>,
}

impl Symbolic {
    pub fn new(formula: Arc<Formula>, config: Config) -> Self {
        let heuristic = match config.order {
            OrderRule::Heuristic(heuristic) => heuristic,
            OrderRule::Own(_) => Heuristic::Input,
        };
        let ranking = Ranking::new(&formula, heuristic, config.tie_break);
        let mut solver = Self::unranked(formula, config);
        let formula = &solver.context.formula;
        if formula.used_variables().max(formula.literals().len() / 25) <= RANKED_AT_ONCE {
            solver.adopt(ranking.finish(formula));
        } else {
            solver.ranking = Some(ranking);
        }
        solver
    }

    fn unranked(formula: Arc<Formula>, config: Config) -> Self {
        Self {
            ranking: None,
            context: BddContext::new(formula, config.method.kind(), config.max_nodes),
            phase: Phase::Eliminate,
            elimination: Elimination::new(&config, 0),
            rebuild: Rebuild::default(),
            request: None,
            operation: None,
            shown: Vec::new(),
            variable: None,
            growth: Curve::default(),
            steps: 0,
            peak_nodes: 0,
            eliminated: 0,
            is_eliminated: Vec::new(),
            recomputations: 0,
            model_count: None,
            outcome: None,
            ending: None,
            config,
        }
    }

    fn adopt(&mut self, Order { variables, heuristic }: Order) {
        let formula = &self.context.formula;
        let (order, heuristic) = match &self.config.order {
            OrderRule::Heuristic(_) => (variables, Some(heuristic)),
            OrderRule::Own(listed) => (plan::own_order(listed, &variables, formula), None),
        };
        let plan = Plan::new(formula, order, heuristic, &self.config);
        (self.ranking, self.elimination) = (None, Elimination::new(&self.config, plan.top()));
        self.context.plan = Arc::new(plan);
    }

    /// Gives the effort too.
    fn work_a_piece(&mut self) -> (Option<SymbolicEvent>, usize) {
        let mut effort = Fuel(FUEL);
        let event = match self.work(&mut effort) {
            Ok(event) => event,
            Err(Halt::OutOfFuel) => None,
            Err(Halt::OverBudget) => Some(self.give_up()),
            Err(Halt::NeedsRoots) => {
                self.context.table.collect(self.roots());
                None
            }
        };
        (event, (FUEL - effort.0) / FUEL_PER_EFFORT)
    }

    /// Writes the proof, if one is wanted, and then gives the last step.
    fn end_refutation(
        &mut self,
        sink: &mut impl Sink<SymbolicEvent>,
    ) -> Result<SymbolicEvent, Pause> {
        let (event, mut proof) = self.ending.take().expect("the formula is refuted");
        if sink.wants_proof() && self.config.method != Method::Zres {
            let variables = self.context.formula.variables();
            let writer = proof.get_or_insert_with(|| BddProof::new(self, variables, 1).into());
            if let Err(pause) = writer.advance(sink) {
                self.ending = Some((event, proof));
                return Err(pause);
            }
        }
        self.outcome = Some(Outcome::Unsat);
        Ok(event)
    }

    fn give_up(&mut self) -> SymbolicEvent {
        self.outcome = Some(Outcome::Unknown(MAX_NODES));
        SymbolicEvent::GiveUp { budget: self.config.max_nodes }
    }
}

impl Solver for Symbolic {
    type Event = SymbolicEvent;
    type State = SymbolicState;
    type History = NoHistory;

    fn advance(&mut self, sink: &mut impl Sink<SymbolicEvent>) -> Flow {
        while self.outcome.is_none() {
            let event = if self.ending.is_some() {
                Some(self.end_refutation(sink)?)
            } else if let Some(ranking) = &mut self.ranking {
                let order = ranking.advance(&self.context.formula, sink)?;
                sink.spend(self.context.formula.literals().len() / FUEL_PER_EFFORT);
                self.adopt(order);
                continue;
            } else if self.steps == 0 {
                let plan = &self.context.plan;
                Some(SymbolicEvent::Order {
                    rule: plan.rule(),
                    variables: plan.top(),
                    width: plan.width,
                })
            } else {
                let (event, effort) = self.work_a_piece();
                sink.spend(effort);
                event
            };
            match event {
                Some(event) => {
                    self.steps += 1;
                    sink.emit(|| event)?;
                }
                None => sink.work(1)?,
            }
        }
        Ok(())
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    fn stats(&self) -> Stats {
        Stats(vec![
            ("eliminated", self.eliminated),
            ("peak_nodes", self.peak_nodes as u64),
            ("nodes_made", self.context.table.made()),
            ("collections", self.context.table.collections()),
            ("recomputations", self.recomputations),
        ])
    }

    fn state(&self) -> SymbolicState {
        SymbolicState::of(self)
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        ClausePage::of_formula(&self.context.formula, focus, current, |lit| {
            self.context.model.value(lit)
        })
    }

    fn status(&self, var: Var) -> VarStatus {
        let is_eliminated = self.is_eliminated.get(var.index()) == Some(&true);
        if is_eliminated { VarStatus::Removed } else { VarStatus::Open }
    }

    fn history(&self) -> NoHistory {
        NoHistory
    }

    fn bytes(&self) -> usize {
        let by_rank = 64 * self.context.plan.top() + self.context.formula.used_variables();
        let ranking = self.ranking.as_ref().map_or(0, Ranking::bytes);
        self.context.table.bytes() + bytes_of(self.growth.points()) + by_rank + ranking
    }

    fn findings(&self) -> Findings {
        let mut findings = Findings::new();
        if self.ranking.is_none() {
            findings.insert("order", to_json(&self.context.plan.rule()));
            findings.insert("width", to_json(&self.context.plan.width));
        }
        if let Some(count) = &self.model_count {
            findings.insert("model_count", to_json(&&**count));
        }
        if matches!(self.outcome, None | Some(Outcome::Unknown(_))) {
            findings.insert("growth", to_json(&self.growth));
        }
        findings
    }
}
