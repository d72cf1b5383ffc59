//! 2-SAT in linear time (Aspvall, Plass and Tarjan, "A Linear-Time Algorithm for Testing the Truth of
//! Certain Quantified Boolean Formulas", 1979).
//!
//! Literals that imply each other form a strongly connected component, and have one value. The formula
//! is unsatisfiable just if a component has a literal and its negation. Otherwise, making a component
//! true when it is finished before its negation gives a model. The components are found by Gabow's
//! path-based search (2000), in which each cycle can be seen closing.

mod event;
mod graph;

pub use event::{LiteralNode, TwoSatEvent, TwoSatState};
pub use graph::Implication;

use crate::formula::{Assignment, ClauseId, Formula, Lit, Var};
use crate::step::{
    ClausePage, Flow, Focus, NoHistory, Outcome, ProofStep, Sink, Solver, Stats, bytes_of,
};
use graph::Graph;
use std::sync::Arc;

/// Its id in the catalogue.
pub const ID: &str = "two-sat";
/// The reason for "unknown" where a clause has more than two literals.
pub const NOT_2_CNF: &str = "not-2-cnf";

/// An event lists so many literals at most.
const MAX_LISTED: usize = 12;

#[derive(Clone, Copy)]
enum Mark {
    New,
    /// At this place of `open`.
    Open(u32),
    /// In this component.
    Finished(u32),
}

#[derive(Clone)]
pub struct TwoSat {
    formula: Arc<Formula>,
    graph: Arc<Graph>,
    /// By literal.
    marks: Vec<Mark>,
    /// All literals that have been visited, in order.
    visited: Vec<Lit>,
    /// Those of them that are in no component yet, and where each group of them starts. The
    /// literals of a group reach each other.
    open: Vec<Lit>,
    groups: Vec<u32>,
    /// The depth-first path, each literal with how many of its arrows have been followed.
    path: Vec<(Lit, usize)>,
    /// The index of the literal at which to look for the next start.
    next_start: usize,
    components: u32,
    model: Assignment,
    contradiction: Option<Var>,
    outcome: Option<Outcome>,
}

impl TwoSat {
    pub fn new(formula: Arc<Formula>) -> Self {
        Self {
            graph: Graph::new(&formula).into(),
            marks: vec![Mark::New; 2 * formula.used_variables()],
            formula,
            visited: Vec::new(),
            open: Vec::new(),
            groups: Vec::new(),
            path: Vec::new(),
            next_start: 0,
            components: 0,
            model: Assignment::default(),
            contradiction: None,
            outcome: None,
        }
    }

    /// A short piece of work, which may be a step.
    fn work(&mut self) -> Option<TwoSatEvent> {
        if self.graph.empty.is_some() || self.contradiction.is_some() {
            self.outcome = Some(Outcome::Unsat);
            return Some(TwoSatEvent::Unsat { clause: self.graph.empty });
        }
        if let Some(clause) = self.graph.long {
            self.outcome = Some(Outcome::Unknown(NOT_2_CNF));
            return Some(TwoSatEvent::TooLong { clause });
        }
        let Some((literal, followed)) = self.path.last_mut() else { return self.start() };
        let Some(&arrow) = self.graph.arrows_from(*literal).get(*followed) else {
            return self.retreat();
        };
        *followed += 1;
        match self.marks[arrow.to.index()] {
            Mark::New => Some(self.visit(arrow.to, Some(arrow))),
            Mark::Open(place) if self.groups.last().is_some_and(|&last| last > place) => {
                self.groups.truncate(self.groups.partition_point(|&start| start <= place));
                let (literals, size) = self.last_group();
                Some(TwoSatEvent::Cycle { arrow, literals, size })
            }
            Mark::Open(_) | Mark::Finished(_) => None,
        }
    }

    fn start(&mut self) -> Option<TwoSatEvent> {
        let literal = Lit::from_index(self.next_start);
        let Some(mark) = self.marks.get(self.next_start) else {
            self.outcome = Some(Outcome::Sat(self.model.clone()));
            return Some(TwoSatEvent::Sat);
        };
        self.next_start += 1;
        (matches!(mark, Mark::New) && self.graph.has(literal)).then(|| self.visit(literal, None))
    }

    fn visit(&mut self, literal: Lit, arrow: Option<Implication>) -> TwoSatEvent {
        self.marks[literal.index()] = Mark::Open(self.open.len() as u32);
        self.groups.push(self.open.len() as u32);
        self.open.push(literal);
        self.visited.push(literal);
        self.path.push((literal, 0));
        TwoSatEvent::Visit { literal, arrow }
    }

    /// Leaves the end of the path. Where that is the first of its group, the group is a component.
    fn retreat(&mut self) -> Option<TwoSatEvent> {
        let ((literal, _), start) = (self.path.pop()?, *self.groups.last()?);
        if self.open[start as usize] != literal {
            return None;
        }
        // A component that has one literal with its negation has each with its negation.
        if matches!(self.marks[(!literal).index()], Mark::Open(place) if place >= start) {
            self.contradiction = Some(literal.var());
            return Some(TwoSatEvent::Contradiction { variable: literal.var() });
        }
        let ((literals, size), value) = (self.last_group(), self.model.value(literal).is_none());
        self.components += 1;
        self.groups.pop();
        for member in self.open.drain(start as usize..) {
            self.marks[member.index()] = Mark::Finished(self.components);
            self.model.set(if value { member } else { !member });
        }
        Some(TwoSatEvent::Component { literals, size, value })
    }

    fn last_group(&self) -> (Vec<Lit>, usize) {
        let group = &self.open[self.groups.last().map_or(0, |&start| start as usize)..];
        (group.iter().take(MAX_LISTED).copied().collect(), group.len())
    }
}

impl Solver for TwoSat {
    type Event = TwoSatEvent;
    type State = TwoSatState;
    type History = NoHistory;

    fn advance(&mut self, sink: &mut impl Sink<TwoSatEvent>) -> Flow {
        while self.outcome.is_none() {
            let event = self.work();
            match event {
                // Propagation follows the cycle from either literal to the other.
                Some(TwoSatEvent::Contradiction { variable }) => {
                    sink.prove(ProofStep::Add, &[variable.lit(false)]);
                }
                Some(TwoSatEvent::Unsat { .. }) => sink.prove(ProofStep::Add, &[]),
                _ => {}
            }
            match event {
                Some(event) => sink.emit(|| event)?,
                None => sink.work(1)?,
            }
        }
        Ok(())
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    fn stats(&self) -> Stats {
        Stats(vec![("visited", self.visited.len() as u64), ("components", self.components.into())])
    }

    fn state(&self) -> TwoSatState {
        TwoSatState::of(self)
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        ClausePage::of_formula(&self.formula, focus, current, |lit| self.value(lit))
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        self.model.value(lit)
    }

    fn history(&self) -> NoHistory {
        NoHistory
    }

    fn bytes(&self) -> usize {
        let stacks = bytes_of(&self.open) + bytes_of(&self.groups) + bytes_of(&self.path);
        bytes_of(&self.marks) + bytes_of(&self.visited) + stacks
    }
}
