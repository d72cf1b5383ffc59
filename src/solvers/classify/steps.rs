//! The phases of a classification. Each is a short piece of work, and may end in an event.

use super::check::{FAULTY_PROOF, RefutationCheck};
use super::discriminant;
use super::{Attempt, Classifier, ClassifyEvent, DecisionStatus, Phase, ProofTask};
use crate::solvers::search::EitherCdcl;
use crate::step::{Counter, FAULTY_MODEL, Outcome, ProofLog};
use satscope_problems::algebra::{GeneratingSystem, Property, Table, Theorem};
use std::sync::Arc;

/// CDCL always gets this much at a time, so that the budget ends at the same place in every host.
const SLICE: u64 = 2000;
/// Writing and loading this many literals is a unit of effort.
const LITERALS_PER_EFFORT: u64 = 2;

impl Classifier {
    pub(super) fn step(&mut self) -> Option<ClassifyEvent> {
        let node = self.current;
        match std::mem::replace(&mut self.phase, Phase::Visit) {
            Phase::Visit => self.visit(),
            Phase::Pose(theorem) => self.pose(theorem),
            Phase::Solve(task) => self.solve(task),
            Phase::Split => self.discriminate(),
            Phase::SplitAgain(property, mut nodes) => {
                (self.current, self.system, self.rival) = (nodes.pop()?, None, None);
                self.phase = Phase::SplitAgain(property.clone(), nodes);
                Some(self.split(property, true))
            }
            Phase::Class => {
                self.tree.prove_class(node);
                Some(ClassifyEvent::Class { node, classes: self.tree.node(0).classes })
            }
            Phase::Stop(reason) => {
                self.outcome = Some(Outcome::Unknown(reason));
                Some(ClassifyEvent::Stop { reason })
            }
        }
    }

    fn visit(&mut self) -> Option<ClassifyEvent> {
        (self.system, self.rival) = (None, None);
        let Some(node) = self.waiting.pop() else {
            self.outcome = Some(self.model.take().map_or(Outcome::Unsat, Outcome::Sat));
            return Some(ClassifyEvent::Done { classes: self.tree.node(0).classes });
        };
        self.current = node;
        let table = &self.tree.node(node).table;
        let Some(table) = table.as_ref().filter(|_| !self.config.naive) else {
            self.phase =
                Phase::Pose(if table.is_some() { Theorem::Naive } else { Theorem::DeadEnd });
            return None;
        };
        // Of the two theorems this is the easy one, so a counterexample is looked for here first.
        self.phase = Phase::Pose(Theorem::Isomorphism);
        let system = GeneratingSystem::of(table, self.root.structure);
        self.system = Some(system.clone());
        Some(ClassifyEvent::Generate { node, system })
    }

    fn pose(&mut self, theorem: Theorem) -> Option<ClassifyEvent> {
        let problem = self.tree.problem(&self.root, self.current, theorem);
        self.phase = match problem.clauses().map(Arc::new) {
            Ok(formula) => {
                self.effort += formula.literals().len() as u64 / LITERALS_PER_EFFORT;
                let solver = EitherCdcl::new(Arc::clone(&formula), self.tuned);
                Phase::Solve(Box::new(ProofTask {
                    theorem,
                    problem,
                    formula,
                    solver,
                    check: RefutationCheck::default(),
                }))
            }
            Err(_) => Phase::Stop("too-large"),
        };
        None
    }

    fn solve(&mut self, mut task: Box<ProofTask>) -> Option<ClassifyEvent> {
        let mut lines = ProofLog::default();
        let mut counter = Counter::new(SLICE, Some(&mut lines));
        task.solver.advance(&mut counter);
        self.effort += counter.spent();
        task.check.keep(&mut lines);
        let found = match task.solver.outcome() {
            _ if self.effort > self.config.budget => Err("budget"),
            None => {
                self.phase = Phase::Solve(task);
                return None;
            }
            Some(Outcome::Sat(model)) => {
                self.model.get_or_insert_with(|| model.clone());
                let table = task.problem.solution(&|lit| model.literal(lit.var()) == lit);
                table.map(Some).ok_or(FAULTY_MODEL)
            }
            Some(Outcome::Unsat) => match task.check.work(&task.formula) {
                Some(true) => {
                    self.checked_proofs += 1;
                    Ok(None)
                }
                Some(false) => Err(FAULTY_PROOF),
                None => {
                    (self.checking_effort, self.phase) = (SLICE, Phase::Solve(task));
                    return None;
                }
            },
            Some(&Outcome::Unknown(reason)) => Err(reason),
        };
        self.conflicts += task.solver.conflicts();
        match found {
            Ok(table) => return Some(self.settle(&task, table)),
            Err(reason) => self.phase = Phase::Stop(reason),
        }
        None
    }

    fn settle(&mut self, task: &ProofTask, table: Option<Table>) -> ClassifyEvent {
        let (node, theorem, conflicts) = (self.current, task.theorem, task.solver.conflicts());
        let claim = task.problem.claims.last().filter(|_| theorem != Theorem::DeadEnd);
        self.problems += 1;
        self.tree.node_mut(node).attempts.push(Attempt {
            theorem,
            proved: table.is_none(),
            variables: task.formula.variables(),
            clauses: task.formula.len(),
            conflicts,
            claim: claim.map(ToString::to_string).unwrap_or_default(),
        });
        match (theorem, table) {
            (Theorem::DeadEnd, Some(table)) => {
                self.tree.node_mut(node).table = Some(table.clone());
                self.waiting.push(node);
                ClassifyEvent::Model { node, table, conflicts }
            }
            (Theorem::DeadEnd, None) => {
                self.tree.node_mut(node).status = DecisionStatus::Empty;
                ClassifyEvent::Empty { node, conflicts }
            }
            (_, Some(table)) => {
                (self.phase, self.rival) = (Phase::Split, Some(table.clone()));
                ClassifyEvent::Counterexample { node, theorem, table, conflicts }
            }
            (_, None) => {
                self.phase = match theorem {
                    Theorem::Isomorphism => Phase::Pose(Theorem::GeneratingSystem),
                    _ => Phase::Class,
                };
                ClassifyEvent::Prove { node, theorem, conflicts }
            }
        }
    }

    fn discriminate(&mut self) -> Option<ClassifyEvent> {
        let (table, rival) = (self.tree.node(self.current).table.as_ref()?, self.rival.as_ref()?);
        let (structure, wanted) = (self.root.structure, 1 + usize::from(self.config.pairs));
        let (mut found, effort) = match self.config.enumerate {
            true => discriminant::shortest([table, rival], structure, wanted),
            false => (Vec::new(), 0),
        };
        let enumerated = !found.is_empty();
        if !enumerated {
            found.push(discriminant::from_generators(table, rival, structure));
        }
        self.effort += effort as u64;
        let event = self.split(found.remove(0), enumerated);
        if let Some(second) = found.pop() {
            let children = self.waiting.split_off(self.waiting.len() - 2);
            self.phase = Phase::SplitAgain(second, children);
        }
        Some(event)
    }

    /// Each child gets the table that belongs to it, if the current node has one.
    fn split(&mut self, property: String, enumerated: bool) -> ClassifyEvent {
        let node = self.current;
        let tables = [self.tree.node(node).table.clone(), self.rival.clone()];
        let [yes, no] = [true, false].map(|holds| {
            let text = if holds { property.clone() } else { format!("¬({property})") };
            let condition = Property::parse(&text, self.root.structure).expect("our own words");
            let own: Vec<_> = tables.iter().flatten().filter(|it| condition.holds(it)).collect();
            assert!(own.len() < 2, "{property} is no discriminant");
            let table = own.first().map(|&table| table.clone());
            self.tree.add(Some(node), holds, Some(Arc::new(condition)), table)
        });
        self.waiting.extend([no, yes]);
        let branch = self.tree.node_mut(node);
        (branch.status, branch.property) = (DecisionStatus::Branch, Some(property.clone()));
        ClassifyEvent::Split { node, property, enumerated, yes, no }
    }
}
