//! The paper's bootstrapping (section 2.2), with CDCL for every proof problem.
//!
//! At each node: find a table, and try to prove that all the node's tables are isomorphic to it.
//! A counterexample is a second table, and a property that tells the two apart splits the node.

mod check;
mod discriminant;
mod event;
mod steps;
mod tree;

pub use event::{AlgebraClass, ClassifyEvent, ClassifyState};
pub use tree::{Attempt, DecisionNode, DecisionStatus};

use crate::formula::{Assignment, ClauseId, Formula, Lit};
use crate::solvers::search::EitherCdcl;
use crate::step::{
    ClausePage, Findings, Flow, Focus, NoHistory, Outcome, Sink, Solver, Stats, to_json,
};
use check::RefutationCheck;
use satscope_problems::algebra::{self, GeneratingSystem, MAX_CLASSIFIED_ORDER, Problem};
use satscope_problems::algebra::{Structure, Table, Theorem};
use std::sync::Arc;
use tree::Tree;

/// Its id in the catalogue.
pub const ID: &str = algebra::CLASSIFIER;

#[derive(Clone, Copy, Debug)]
pub struct ClassifyConfig {
    /// Section 4.1's one theorem for a class, in place of section 4.3's two.
    pub naive: bool,
    /// Whether to try short properties before one from a generating system.
    pub enumerate: bool,
    /// Whether to split on two properties at once, into four nodes, of which two may be empty.
    pub pairs: bool,
    /// The effort after which it gives up.
    pub budget: u64,
}

/// What the classifier does next.
#[derive(Clone)]
enum Phase {
    Visit,
    Pose(Theorem),
    Solve(Box<ProofTask>),
    Split,
    /// Asks a second question at these nodes, last first.
    SplitAgain(String, Vec<usize>),
    Class,
    Stop(&'static str),
}

/// A proof problem, with CDCL at work on it.
#[derive(Clone)]
struct ProofTask {
    theorem: Theorem,
    problem: Problem,
    formula: Arc<Formula>,
    solver: EitherCdcl,
    check: RefutationCheck,
}

#[derive(Clone)]
pub struct Classifier {
    formula: Arc<Formula>,
    root: Arc<Problem>,
    config: ClassifyConfig,
    tuned: bool,
    phase: Phase,
    tree: Tree,
    /// Nodes that have yet to be visited, the next one last.
    waiting: Vec<usize>,
    current: usize,
    system: Option<GeneratingSystem>,
    rival: Option<Table>,
    /// Of the root's clauses.
    model: Option<Assignment>,
    effort: u64,
    /// That of checking proofs, which the budget does not count.
    checking_effort: u64,
    /// Of the problems that are settled.
    problems: u64,
    conflicts: u64,
    checked_proofs: u64,
    outcome: Option<Outcome>,
}

impl Classifier {
    /// A formula that cannot be classified ends the run at its first step, with the reason.
    pub fn new(formula: Arc<Formula>, config: ClassifyConfig) -> Self {
        let root = formula.origin_as::<Problem>();
        let phase = match &root {
            None => Phase::Stop("not-an-algebra"),
            Some(root) if root.order > MAX_CLASSIFIED_ORDER => Phase::Stop("order"),
            // Properties have to hold of all of a class or of none, which those of cells do not.
            Some(root) if root.fixes_cells() => Phase::Stop("assumptions"),
            Some(root) if root.clauses().is_ok_and(|own| own.len() < formula.len()) => {
                Phase::Stop("assumptions")
            }
            Some(_) => Phase::Visit,
        };
        Self {
            formula,
            root: root.unwrap_or_else(|| Problem::new(Structure::Quasigroup, 0).into()),
            config,
            tuned: false,
            phase,
            tree: Tree::new(),
            waiting: vec![0],
            current: 0,
            system: None,
            rival: None,
            model: None,
            effort: 0,
            checking_effort: 0,
            problems: 0,
            conflicts: 0,
            checked_proofs: 0,
            outcome: None,
        }
    }

    /// Has the tuned CDCL solve the proof problems. It may find other tables, and so another tree.
    pub fn tuned(self) -> Self {
        Self { tuned: true, ..self }
    }

    /// Each leaf that has a table. No two are isomorphic, since some property tells them apart.
    fn classes(&self) -> Vec<AlgebraClass> {
        let class = |node: &DecisionNode| {
            let table = node.table.clone().filter(|_| node.status != DecisionStatus::Branch)?;
            let conditions = self.tree.conditions(node.id);
            let proofs = node.attempts.iter().filter(|attempt| attempt.proved);
            let text =
                |it: &Attempt| self.tree.problem(&self.root, node.id, it.theorem).to_string();
            Some(AlgebraClass {
                table,
                properties: conditions.iter().map(|it| it.text().to_owned()).collect(),
                proved: node.status == DecisionStatus::Class,
                proofs: proofs.map(text).collect(),
            })
        };
        self.tree.nodes().filter_map(class).collect()
    }
}

impl Solver for Classifier {
    type Event = ClassifyEvent;
    type State = ClassifyState;
    type History = NoHistory;

    fn advance(&mut self, sink: &mut impl Sink<ClassifyEvent>) -> Flow {
        while self.outcome.is_none() {
            let before = self.effort;
            let event = self.step();
            let effort =
                (self.effort - before + std::mem::take(&mut self.checking_effort)) as usize;
            match event {
                Some(event) => {
                    sink.spend(effort);
                    sink.emit(|| event)?;
                }
                None => sink.work(effort)?,
            }
        }
        Ok(())
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    fn stats(&self) -> Stats {
        let running =
            if let Phase::Solve(task) = &self.phase { task.solver.conflicts() } else { 0 };
        Stats(vec![
            ("classes", self.tree.node(0).classes as u64),
            ("nodes", self.tree.nodes().len() as u64 / 2),
            ("problems", self.problems),
            ("conflicts", self.conflicts + running),
        ])
    }

    fn state(&self) -> ClassifyState {
        ClassifyState {
            structure: self.root.structure,
            order: self.root.order,
            question: self.tree.problem(&self.root, 0, Theorem::DeadEnd).to_string(),
            nodes: self.tree.picture(self.current),
            current: self.current,
            system: self.system.clone(),
            rival: self.rival.clone(),
        }
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        ClausePage::of_formula(&self.formula, focus, current, |lit| self.value(lit))
    }

    /// By the current node's representative.
    fn value(&self, lit: Lit) -> Option<bool> {
        let (table, at) = (self.tree.node(self.current).table.as_ref()?, lit.var().index());
        let n = table.order();
        let holds = (at < n * n * n).then(|| table.product(at / n / n, at / n % n) == at % n)?;
        Some(holds == lit.is_positive())
    }

    fn history(&self) -> NoHistory {
        NoHistory
    }

    fn bytes(&self) -> usize {
        let solver = match &self.phase {
            Phase::Solve(task) => task.solver.bytes() + task.check.bytes(),
            _ => 0,
        };
        solver + size_of::<Self>() + 16 * self.tree.nodes().len()
    }

    fn findings(&self) -> Findings {
        let complete = matches!(self.outcome, Some(Outcome::Sat(_) | Outcome::Unsat));
        Findings::from([
            ("structure", to_json(&self.root.structure)),
            ("order", to_json(&self.root.order)),
            ("complete", to_json(&complete)),
            ("checked_proofs", to_json(&self.checked_proofs)),
            ("classes", to_json(&self.classes())),
        ])
    }
}
