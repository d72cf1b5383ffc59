//! The course of a run: eliminate, count if nothing was quantified, and rebuild a model.
//!
//! Keeping every witness would keep nearly every node alive, so the early ones may have been let
//! go. The elimination is then done again, silently and under the values found so far, which
//! leave it far less to do.

use super::bouquet::Bouquet;
use super::buckets::Buckets;
use super::context::{BddContext, Diagram, Move, Operation};
use super::diagram::{Fuel, Halt, ModelCount, Node, Op};
use super::rebuild::Rebuild;
use super::zres::Zres;
use super::{Config, DiagramRole, Method, Symbolic, SymbolicEvent};
use satscope_core::step::Outcome;

/// An event gives at most this many digits of a count.
const MAX_DIGITS: usize = 40;

#[derive(Clone)]
pub enum Elimination {
    Bouquet(Bouquet),
    Buckets(Buckets),
    Zres(Box<Zres>),
}

impl Elimination {
    pub fn new(config: &Config, top: usize) -> Self {
        match config.method {
            Method::Bouquet => Self::Bouquet(Bouquet::new(config.quantify)),
            Method::Buckets => Self::Buckets(Buckets::new(config.quantify, top)),
            Method::Zres => Self::Zres(Zres::new(config.unit_preference, top).into()),
        }
    }

    fn next(&mut self, context: &mut BddContext, result: Option<Diagram>) -> Move {
        match self {
            Self::Bouquet(method) => method.next(context, result),
            Self::Buckets(method) => method.next(context, result),
            Self::Zres(method) => method.next(context, result),
        }
    }

    fn roots(&self) -> Vec<Node> {
        match self {
            Self::Bouquet(method) => method.roots(),
            Self::Buckets(method) => method.roots(),
            Self::Zres(method) => method.roots(),
        }
    }
}

#[derive(Clone)]
pub enum Phase {
    Eliminate,
    /// Of the BDD of all models.
    Measure,
    Count(Diagram, ModelCount),
    Rebuild,
    Recompute(Elimination),
}

/// Work on the table that is under way.
#[derive(Clone)]
pub enum Request {
    Operation { measure: bool },
    Survey(Diagram),
}

impl Symbolic {
    /// All that has to outlive a collection.
    pub(super) fn roots(&self) -> Vec<Node> {
        let mut roots = self.elimination.roots();
        if let Phase::Recompute(again) = &self.phase {
            roots.extend(again.roots());
        }
        roots.extend(self.shown.iter().map(|(_, diagram)| diagram.root));
        roots.extend(self.context.witnesses().iter().flat_map(|witness| witness.roots));
        roots
    }

    /// Finishes the request under way and makes one move, which may be a step.
    pub(super) fn work(&mut self, effort: &mut Fuel) -> Result<Option<SymbolicEvent>, Halt> {
        let result = self.finish_request(effort)?;
        let context = &mut self.context;
        let next = match &mut self.phase {
            Phase::Eliminate if !context.plan.cluster(0).is_empty() => Move::Unsatisfiable,
            Phase::Eliminate => self.elimination.next(context, result),
            Phase::Recompute(again) => again.next(context, result),
            Phase::Measure => {
                let whole = result.expect("a survey was asked for");
                let count =
                    ModelCount::new(&context.table, whole.root, context.formula.variables());
                self.phase = Phase::Count(whole, count);
                Move::Continue
            }
            Phase::Count(whole, count) => {
                let models = count.finish(&context.table, effort)?;
                let event = SymbolicEvent::Count { models: abbreviated(&models) };
                let shown = vec![(DiagramRole::Product, whole.clone())];
                (self.rebuild, self.model_count) =
                    (Rebuild::along(whole.clone()), Some(models.into()));
                self.phase = Phase::Rebuild;
                Move::Tell(event, shown)
            }
            Phase::Rebuild if self.rebuild.chosen == context.plan.top() => {
                self.outcome = Some(Outcome::Sat(context.model.clone()));
                return Ok(Some(SymbolicEvent::Sat));
            }
            Phase::Rebuild => self.rebuild.next(context, result).unwrap_or_else(|| {
                self.phase = Phase::Recompute(Elimination::new(&self.config, context.plan.top()));
                self.recomputations += 1;
                Move::Continue
            }),
        };
        Ok(self.make(next))
    }

    fn make(&mut self, next: Move) -> Option<SymbolicEvent> {
        let counts = !self.config.quantify;
        match next {
            Move::Apply(op, f, g) | Move::Prepare(op, f, g) => {
                let measure = matches!(next, Move::Apply(..));
                self.start(Operation { op, f, g, is_clause: false }, measure);
            }
            Move::Conjoin(f, clause) => {
                let g = self.context.clause(clause);
                self.start(Operation { op: Op::And, f, g, is_clause: true }, true);
            }
            Move::Survey(root) => self.start_survey(root),
            Move::Tell(..) if matches!(self.phase, Phase::Recompute(_)) => {}
            Move::Tell(event, shown) => {
                if matches!(self.phase, Phase::Eliminate) {
                    let present = shown.iter().filter(|(role, _)| *role != DiagramRole::Witness);
                    let largest = present.map(|(_, diagram)| diagram.nodes).max().unwrap_or(0);
                    self.growth.push(self.steps + 1, largest as f64);
                    self.peak_nodes = self.peak_nodes.max(largest);
                }
                if let SymbolicEvent::Quantify { variable, .. }
                | SymbolicEvent::Merge { variable, .. } = event
                {
                    self.eliminated += 1;
                    self.is_eliminated
                        .resize(self.is_eliminated.len().max(variable.index() + 1), false);
                    self.is_eliminated[variable.index()] = true;
                }
                (self.shown, self.variable) = (shown, event.variable());
                return Some(event);
            }
            Move::Continue => {}
            Move::Satisfiable(whole) if counts => {
                self.phase = Phase::Measure;
                self.start_survey(whole);
            }
            Move::Satisfiable(_) => self.phase = Phase::Rebuild,
            Move::Unsatisfiable => {
                assert!(matches!(self.phase, Phase::Eliminate), "the values found so far extend");
                self.model_count = counts.then(|| "0".into());
                let clause = self.context.plan.cluster(0).first().copied();
                self.ending = Some((SymbolicEvent::Unsat { clause }, None));
            }
        }
        None
    }

    fn start(&mut self, operation: Operation, measure: bool) {
        self.context.table.start(operation.op, operation.f, operation.g);
        (self.operation, self.request) = (Some(operation), Some(Request::Operation { measure }));
    }

    fn start_survey(&mut self, root: Node) {
        self.context.table.start_survey(root);
        let profile = vec![0; self.context.plan.bands()];
        self.request = Some(Request::Survey(Diagram { profile, ..Diagram::of(root) }));
    }

    fn finish_request(&mut self, effort: &mut Fuel) -> Result<Option<Diagram>, Halt> {
        if let Some(Request::Operation { measure }) = self.request {
            let root = self.context.table.finish(effort)?;
            if !measure {
                self.request = None;
                return Ok(Some(Diagram::of(root)));
            }
            self.start_survey(root);
        }
        let Some(Request::Survey(diagram)) = &mut self.request else { return Ok(None) };
        let BddContext { table, plan, model, ceiling, .. } = &mut self.context;
        table.finish_survey(effort, &mut |level| {
            diagram.nodes += 1;
            diagram.profile[plan.band_at(level)] += 1;
            if plan.rank_at(level) < *ceiling {
                diagram.next_rank = diagram.next_rank.max(plan.rank_at(level));
            }
            model.value(plan.literal_at(level)) == Some(false)
        })?;
        let (clauses, falsified) = (table.clauses(diagram.root), table.is_falsified(diagram.root));
        let diagram = Diagram { clauses, falsified, ..std::mem::take(diagram) };
        self.request = None;
        Ok(Some(diagram))
    }
}

/// A long run of digits is cut to its first few and a power of ten.
fn abbreviated(count: &str) -> String {
    let (digits, rest) = count.split_at(count.find('*').unwrap_or(count.len()));
    match digits.len() {
        0..=MAX_DIGITS => count.to_owned(),
        length => format!("{}.{}e{}{rest}", &digits[..1], &digits[1..5], length - 1),
    }
}
