//! The hook between the steps of the search: which literals go to the layers, when they are asked, and what
//! becomes of their answers.

mod answers;
mod narrate;

use super::config::{Pruning, Reduction, SmtConfig};
use super::event::{SmtEvent, TheoryEvent, TheoryLayer};
use super::layers::{Layers, Progress};
use super::{Smt, lemmas, reduction};
use crate::formula::{ClauseId, Formula, Lit};
use crate::smt::Script;
use crate::smt::abstraction::Abstraction;
use crate::smt::batch::Batch;
use crate::smt::model::Answer;
use crate::smt::script::Selectors;
use crate::smt::term::Term;
use crate::step::{Flow, Outcome, Pause, Sink, bytes_of};
use satscope_cdcl::{self as cdcl, Hook, Lemma, Next, Policy, Search};
use std::{collections::VecDeque, ops::Range, sync::Arc};

const EXPANSION: &str = "expansion";

#[derive(Clone, Copy, Debug)]
enum Phase {
    Lemmas,
    Search,
    /// The layers are at work, on all atoms if `complete`.
    Check {
        complete: bool,
    },
    Decide,
    Fail(Lemma),
    Conclude,
    /// A check has been answered, and its trail still stands.
    NextCheck,
    /// The next check is not among those that the clauses are for.
    BatchDone,
}

/// What one search works on: the script's own abstraction, or that of a [`Batch`].
#[derive(Clone)]
pub struct Scope {
    pub formula: Arc<Formula>,
    pub checks: Range<usize>,
    selectors: Arc<Selectors>,
    /// For a batch, its [`Batch::named`]. Its variables are numbered in their own way.
    pub named: Option<Arc<[(Lit, usize)]>>,
    /// The start of each task, as a term of this scope's abstraction.
    pub starts: Arc<[Term]>,
}

impl Scope {
    /// `formula` is the script's, perhaps with further clauses.
    pub fn whole(script: &Script, formula: Arc<Formula>) -> (Self, Arc<Abstraction>) {
        let mut atoms = Arc::clone(&script.abstraction);
        for &lit in formula.clauses().skip(script.clauses).flatten() {
            Arc::make_mut(&mut atoms).admit(lit);
        }
        let (checks, selectors) =
            (0..script.commands.checks.len(), script.selectors.clone().into());
        let starts = script.commands.tasks.iter().map(|task| task.start).collect();
        (Self { formula, checks, selectors, named: None, starts }, atoms)
    }

    pub fn is_batch(&self) -> bool {
        self.named.is_some()
    }

    pub fn of(batch: Batch) -> (Self, Arc<Abstraction>) {
        let Batch { checks, formula, abstraction, selectors, named, starts } = batch;
        let (formula, selectors, named) = (formula.into(), selectors.into(), Some(named.into()));
        (Self { formula, checks, selectors, named, starts: starts.into() }, abstraction.into())
    }
}

fn assumed(selectors: &Selectors, check: usize) -> Vec<Lit> {
    selectors.iter().filter(|(_, checks)| checks.contains(&check)).map(|it| it.0).collect()
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    calls: u64,
    literals: u64,
    /// By layer.
    pub conflicts: [u64; 4],
    lemmas: u64,
    deductions: u64,
    pivots: u64,
    branches: u64,
    eliminations: u64,
    expansions: u64,
}

#[derive(Clone)]
pub struct Theory {
    pub script: Arc<Script>,
    pub scope: Scope,
    /// Those of the scope, until new ones are added.
    pub atoms: Arc<Abstraction>,
    config: SmtConfig,
    phase: Phase,
    pub layers: Layers,
    /// How much of the trail has been looked at, and the place there of each given literal.
    scanned: usize,
    places: Vec<usize>,
    /// Whether the layers hold a reduced valuation, which is no start of any later one.
    reduced: bool,
    /// By literal: whether the present check has a use for it.
    in_force: Vec<bool>,
    /// By variable: whether its literal on the trail follows from the given ones.
    entailed: Vec<bool>,
    /// By clause: whether the theory alone makes it true.
    valid: Vec<bool>,
    /// Clauses that wait to be added, each with its rule.
    waiting: VecDeque<(Vec<Lit>, &'static str)>,
    /// The layer that answered last, and the literals of its conflict while they stand.
    pub verdict: Option<(TheoryLayer, Vec<Lit>)>,
    /// Where the clauses do not tell the named assertions apart, the solver that finds their core.
    core_search: Option<Box<Smt>>,
    /// From the check `first_answer` on.
    pub answers: Vec<Arc<Answer>>,
    pub first_answer: usize,
    pub counts: Counts,
    pub outcome: Option<Outcome>,
}

impl Theory {
    pub fn new(
        script: Arc<Script>,
        (scope, mut atoms): (Scope, Arc<Abstraction>),
        first_answer: usize,
        config: SmtConfig,
        search: &mut Search<impl Policy>,
    ) -> Self {
        let chains = if config.transitivity {
            Arc::make_mut(&mut atoms).bypass_chains()
        } else {
            Vec::new()
        };
        let mut theory = Self {
            layers: Layers::new(&atoms, config),
            script,
            scope,
            atoms,
            config,
            phase: Phase::Lemmas,
            scanned: 0,
            places: Vec::new(),
            reduced: false,
            in_force: Vec::new(),
            entailed: Vec::new(),
            valid: Vec::new(),
            waiting: VecDeque::new(),
            verdict: None,
            core_search: None,
            answers: Vec::new(),
            first_answer,
            counts: Counts::default(),
            outcome: None,
        };
        theory.take_in_atoms(search);
        if config.triangles {
            theory.queue(lemmas::triangles(&theory.atoms), "triangle");
        }
        theory.queue(chains, "chain");
        theory.start_check(search);
        theory
    }

    /// The check that is to be answered next, from 0.
    pub fn next_answer(&self) -> usize {
        self.first_answer + self.answers.len()
    }

    pub fn is_batch_done(&self) -> bool {
        matches!(self.phase, Phase::BatchDone)
    }

    /// Takes over the answers and counts of the batch before.
    pub fn take_over(&mut self, earlier: Self) {
        (self.answers, self.first_answer, self.counts) =
            (earlier.answers, earlier.first_answer, earlier.counts);
    }

    /// Makes way for the atoms and clauses that are new. The search is at level 0.
    fn take_in_atoms(&mut self, search: &mut Search<impl Policy>) {
        let (known, count) = (self.entailed.len(), self.atoms.meanings.len());
        search.use_variables(count);
        self.entailed.resize(count, false);
        if !Arc::ptr_eq(&self.atoms, &self.script.abstraction) {
            let clauses = Arc::make_mut(&mut self.atoms).take_clauses();
            self.queue(clauses, EXPANSION);
        }
        if self.config.pairs {
            self.queue(lemmas::pairs(&self.atoms, known), "pair");
        }
    }

    fn queue(&mut self, clauses: Vec<Vec<Lit>>, rule: &'static str) {
        self.waiting.extend(clauses.into_iter().map(|clause| (clause, rule)));
    }

    fn start_check(&mut self, search: &mut Search<impl Policy>) {
        let selectors = assumed(&self.scope.selectors, self.next_answer());
        self.in_force = self.atoms.in_force(&selectors);
        search.start_over(&selectors);
        // What was filtered out at level 0 may be in force now.
        self.retract(0);
        self.phase = Phase::Lemmas;
    }

    fn add_waiting(
        &mut self,
        search: &mut Search<impl Policy>,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Flow {
        let Some((mut literals, rule)) = self.waiting.pop_front() else {
            self.phase = Phase::Search;
            return Ok(());
        };
        literals.sort_unstable();
        literals.dedup();
        let clause = search.add_fact(&literals);
        self.note(clause, rule != EXPANSION);
        self.counts.lemmas += 1;
        sink.emit(|| TheoryEvent::Lemma { clause, literals, rule }.into())
    }

    fn note(&mut self, clause: ClauseId, valid: bool) {
        self.valid.resize(clause.index(), false);
        self.valid.push(valid);
    }

    /// Takes from the layers what the search has undone.
    fn follow(&mut self, search: &Search<impl Policy>) {
        let length = search.trail().literals().len();
        if length < self.scanned {
            self.retract(if self.reduced { 0 } else { length });
        }
    }

    fn retract(&mut self, length: usize) {
        self.places.truncate(self.places.partition_point(|&place| place < length));
        self.layers.retract(self.places.len());
        (self.scanned, self.reduced) = (length, false);
        self.verdict.iter_mut().for_each(|(_, blamed)| blamed.clear());
    }

    /// Propagation is at a fixed point.
    fn consult(
        &mut self,
        search: &mut Search<impl Policy>,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Flow {
        let complete = search.is_complete();
        let asks = complete || self.config.pruning != Pruning::Off;
        self.phase = if asks { Phase::Check { complete } } else { Phase::Decide };
        let trail = search.trail().literals();
        if complete && self.config.reduction != Reduction::None {
            self.retract(0);
            self.layers.given =
                reduction::reduce(self.config.reduction, &self.scope.formula, &self.atoms, trail);
            (self.scanned, self.reduced) = (trail.len(), true);
            let kept = self.layers.given.len();
            self.counts.literals += kept as u64;
            sink.spend(self.scope.formula.literals().len() / 4);
            return sink.emit(|| {
                let bounds = trail.iter().filter(|&&lit| self.atoms.bound(lit).is_some()).count();
                TheoryEvent::Reduce { kept, dropped: bounds - kept }.into()
            });
        }
        while asks && let Some(&lit) = trail.get(self.scanned) {
            if self.layers.takes(&self.atoms, lit) {
                let follows = self.config.deduced_filtering && self.follows(lit, search);
                let idle = self.config.pure_filtering && !self.in_force[lit.index()];
                self.entailed[lit.var().index()] = follows || !idle;
                if !follows && !idle {
                    self.layers.given.push(lit);
                    self.places.push(self.scanned);
                    self.counts.literals += 1;
                }
            }
            self.scanned += 1;
        }
        Ok(())
    }

    /// Whether a valid clause implied `lit` from what the layers know.
    fn follows(&self, lit: Lit, search: &Search<impl Policy>) -> bool {
        search.unchanged_reason(lit.var()).is_some_and(|(clause, literals)| {
            self.valid.get(clause.index()) == Some(&true)
                && literals.iter().all(|&other| other == lit || self.entailed[other.var().index()])
        })
    }

    fn check(
        &mut self,
        complete: bool,
        search: &mut Search<impl Policy>,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Flow {
        let thorough = complete || self.config.pruning == Pruning::Full;
        let progress = self.layers.step(&self.atoms, thorough, &|lit| search.trail().is_free(lit));
        sink.spend(self.layers.take_effort());
        match progress {
            Progress::Silent => sink.work(0),
            Progress::Pivot(pivot) => {
                self.counts.pivots += 1;
                sink.emit(|| self.tell_pivot(pivot).into())
            }
            Progress::Node => {
                self.counts.branches += 1;
                sink.emit(|| self.tell_node().into())
            }
            Progress::Eliminate { after, constraints } => {
                self.counts.eliminations += 1;
                sink.emit(|| TheoryEvent::Eliminate { after, constraints }.into())
            }
            Progress::Deduced(layer, mut literals) => {
                let lemma = search.add_lemma(&literals, true);
                search.deduce(lemma);
                self.note(lemma.id, true);
                (self.phase, self.counts.deductions) = (Phase::Search, self.counts.deductions + 1);
                self.verdict = Some((layer, Vec::new()));
                sink.emit(|| {
                    let (literal, level) = (literals[0], search.trail().level());
                    literals.sort_unstable();
                    TheoryEvent::Deduce { literal, level, clause: lemma.id, literals }.into()
                })
            }
            Progress::Conflict(layer, blamed) => self.learn(layer, blamed, search, sink),
            Progress::Consistent => {
                self.phase = if complete { Phase::Conclude } else { Phase::Decide };
                // With nothing new to look at, there is nothing to say.
                let Some(layer) = self.layers.deepest.take() else { return Ok(()) };
                (self.verdict, self.counts.calls) =
                    (Some((layer, Vec::new())), self.counts.calls + 1);
                sink.emit(|| {
                    TheoryEvent::Consistent { layer, given: self.layers.given.len(), complete }
                        .into()
                })
            }
        }
    }

    fn learn(
        &mut self,
        layer: TheoryLayer,
        blamed: Vec<Lit>,
        search: &mut Search<impl Policy>,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Flow {
        let conflict = if self.config.backjumping { &blamed } else { &self.layers.given };
        let mut literals: Vec<Lit> = conflict.iter().map(|&lit| !lit).collect();
        let lemma = search.add_lemma(&literals, self.config.learning);
        self.note(lemma.id, true);
        sink.spend(literals.len());
        self.counts.calls += 1;
        self.counts.conflicts[layer as usize] += 1;
        (self.phase, self.verdict, self.layers.deepest) =
            (Phase::Fail(lemma), Some((layer, blamed)), None);
        sink.emit(|| {
            literals.sort_unstable();
            TheoryEvent::Inconsistent { layer, clause: lemma.id, literals }.into()
        })
    }

    fn fail(
        &mut self,
        lemma: Lemma,
        search: &mut Search<impl Policy>,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Flow {
        let (from, level) = (search.trail().level(), lemma.level);
        if level == from {
            self.phase = Phase::Search;
            search.fail(lemma);
            return Ok(());
        }
        search.rewind_to(lemma);
        self.follow(search);
        sink.emit(|| TheoryEvent::Rewind { from, level, clause: lemma.id }.into())
    }

    pub fn bytes(&self) -> usize {
        let tables = bytes_of(&self.places) + 3 * self.entailed.len() + self.valid.len();
        self.layers.bytes() + tables + 64 * self.waiting.len()
    }
}

impl<P: Policy> Hook<P, SmtEvent> for Theory {
    const TAKES_PICKS: bool = false;

    /// Works until the search has to take a step, or there is an outcome.
    fn before_step(
        &mut self,
        search: &mut Search<P>,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Result<Next, Pause> {
        while self.outcome.is_none() {
            match self.phase {
                Phase::Lemmas => self.add_waiting(search, sink),
                Phase::Search => match search.progress() {
                    cdcl::Progress::Busy => return Ok(Next::Step),
                    cdcl::Progress::FixedPoint => self.consult(search, sink),
                    cdcl::Progress::Refuted => self.refute(search, sink),
                },
                Phase::Check { complete } => self.check(complete, search, sink),
                Phase::Decide => {
                    self.phase = Phase::Search;
                    return Ok(Next::Step);
                }
                Phase::Fail(lemma) => self.fail(lemma, search, sink),
                Phase::Conclude => self.conclude(search, sink),
                Phase::NextCheck => self.next_check(search, sink),
                Phase::BatchDone => break,
            }?;
        }
        Ok(Next::Stop)
    }

    fn after_step(&mut self, search: &Search<P>) {
        self.follow(search);
    }
}
