//! Variable orders from the structure of a formula, as compared by Pan and Vardi, "Symbolic
//! Techniques in Satisfiability Solving" (2005).
//!
//! An order lists the variables that occur, lowest rank first. A search decides them in that
//! order, and bucket elimination removes them from the other end.

mod graph;
mod greedy;
mod lexicographic;
mod mcs;
mod width;

pub use width::induced_width;

use graph::{Graph, GraphBuilder};
use greedy::Greedy;
use lexicographic::Lexicographic;
use mcs::Mcs;
use satscope_core::formula::{Formula, Var};
use satscope_core::step::{Pause, Sink};
use std::sync::Arc;

/// Table accesses after which a heuristic that is not near-linear gives way to MCS.
const BUDGET: u64 = 400_000_000;
const ACCESSES_PER_EFFORT: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heuristic {
    Mcs,
    LexP,
    LexM,
    MinInducedWidth,
    MinFill,
    Input,
    Reversed,
}

impl Heuristic {
    pub const ALL: [Self; 7] = {
        use Heuristic::*;
        [Mcs, LexP, LexM, MinInducedWidth, MinFill, Input, Reversed]
    };
    pub const NAMES: [&str; 7] =
        ["mcs", "lexp", "lexm", "min-induced-width", "min-fill", "input", "reversed"];

    pub const fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|heuristic| heuristic.name() == name)
    }
}

/// Which of equally good variables is taken, by its number of neighbours that have no rank yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TieBreak {
    /// The paper's choice.
    MinDegree,
    MaxDegree,
    /// As in the input.
    Input,
}

impl TieBreak {
    pub const ALL: [Self; 3] = [Self::MinDegree, Self::MaxDegree, Self::Input];
    pub const NAMES: [&str; 3] = ["min-degree", "max-degree", "input"];

    pub const fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|tie_break| tie_break.name() == name)
    }

    /// The highest wins.
    fn merit(self, degree: usize) -> u32 {
        match self {
            Self::MinDegree => !(degree as u32),
            Self::MaxDegree => degree as u32,
            Self::Input => 0,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    /// The variables that occur, lowest rank first.
    pub variables: Vec<Var>,
    /// The heuristic that was asked for, or MCS where that ran out of budget.
    pub heuristic: Heuristic,
}

/// An order being worked out, in pieces small enough to pause between.
#[derive(Clone)]
pub struct Ranking {
    heuristic: Heuristic,
    tie_break: TieBreak,
    stage: Stage,
    ranked: Vec<u32>,
    budget: u64,
}

#[derive(Clone)]
enum Stage {
    Graph(GraphBuilder),
    Mcs(Arc<Graph>, Mcs),
    Lexicographic(Arc<Graph>, Lexicographic),
    Greedy(Arc<Graph>, Greedy),
    Done,
}

impl Ranking {
    /// Takes time linear in the formula.
    pub fn new(formula: &Formula, heuristic: Heuristic, tie_break: TieBreak) -> Self {
        let (stage, ranked) = match heuristic {
            Heuristic::Input => (Stage::Done, graph::occurring(formula)),
            Heuristic::Reversed => {
                (Stage::Done, graph::occurring(formula).into_iter().rev().collect())
            }
            _ => (Stage::Graph(GraphBuilder::new(formula)), Vec::new()),
        };
        Self { heuristic, tie_break, stage, ranked, budget: BUDGET }
    }

    /// Works on until the sink pauses it or the order is known. `formula` is that of `new`.
    pub fn advance<E>(
        &mut self,
        formula: &Formula,
        sink: &mut impl Sink<E>,
    ) -> Result<Order, Pause> {
        while !matches!(self.stage, Stage::Done) {
            sink.work(1 + self.step(formula) / ACCESSES_PER_EFFORT)?;
        }
        Ok(self.order())
    }

    /// All of the work at once.
    pub fn finish(mut self, formula: &Formula) -> Order {
        while !matches!(self.stage, Stage::Done) {
            self.step(formula);
        }
        self.order()
    }

    /// Roughly what a clone takes.
    pub fn bytes(&self) -> usize {
        4 * self.ranked.len()
            + match &self.stage {
                Stage::Graph(builder) => builder.bytes(),
                Stage::Mcs(graph, _) | Stage::Lexicographic(graph, _) => 32 * graph.len(),
                Stage::Greedy(_, greedy) => greedy.bytes(),
                Stage::Done => 0,
            }
    }

    fn order(&self) -> Order {
        let variables = self.ranked.iter().map(|&v| Var::from_index(v as usize)).collect();
        Order { variables, heuristic: self.heuristic }
    }

    /// Does one piece, and returns the accesses that it took.
    fn step(&mut self, formula: &Formula) -> usize {
        let ranked = &mut self.ranked;
        let (graph, accesses, too_large) = match &mut self.stage {
            Stage::Graph(builder) => {
                return builder.step(formula).unwrap_or_else(|| self.start());
            }
            Stage::Mcs(graph, mcs) => (&*graph, mcs.step(graph, ranked), false),
            Stage::Lexicographic(graph, search) => (&*graph, search.step(graph, ranked), false),
            Stage::Greedy(graph, greedy) => (&*graph, greedy.step(ranked), greedy.is_too_large()),
            Stage::Done => return 0,
        };
        self.budget = self.budget.saturating_sub(accesses as u64);
        if ranked.len() == graph.vertices().len() {
            if matches!(self.stage, Stage::Greedy(..)) {
                ranked.reverse();
            }
            self.stage = Stage::Done;
        } else if self.heuristic != Heuristic::Mcs && (self.budget == 0 || too_large) {
            ranked.clear();
            self.heuristic = Heuristic::Mcs;
            self.stage = Stage::Mcs(Arc::clone(graph), Mcs::new(graph, self.tie_break));
        }
        accesses
    }

    /// Hands the finished graph to the heuristic.
    fn start(&mut self) -> usize {
        let Stage::Graph(builder) = std::mem::replace(&mut self.stage, Stage::Done) else {
            unreachable!("called once the graph is built")
        };
        let (graph, ties) = (Arc::new(builder.finish()), self.tie_break);
        let shared = Arc::clone(&graph);
        self.stage = match self.heuristic {
            _ if graph.vertices().is_empty() => Stage::Done,
            Heuristic::LexP | Heuristic::LexM => {
                let paths = self.heuristic == Heuristic::LexM;
                Stage::Lexicographic(shared, Lexicographic::new(&graph, ties, paths))
            }
            Heuristic::MinInducedWidth | Heuristic::MinFill => {
                let by_fill = self.heuristic == Heuristic::MinFill;
                Stage::Greedy(shared, Greedy::new(&graph, ties, by_fill))
            }
            _ => Stage::Mcs(shared, Mcs::new(&graph, ties)),
        };
        8 * graph.len()
    }
}

#[cfg(test)]
mod tests;
