//! Core-guided search: OLL (Morgado, Dodaro and Marques-Silva, "Core-Guided MaxSAT with Soft
//! Cardinality Constraints", 2014), with the stratification and hardening of Ansótegui, Bonet,
//! Gabàs and Levy ("Improving SAT-Based Weighted MaxSAT Solvers", 2012).
//!
//! It assumes that nothing has to be paid for. A core of those assumptions shows that one of its
//! terms has to be, so the least of their weights moves from each of them to the lower bound. A
//! counter over the core then charges that weight again for each further one.
//!
//! Invariant: a solution costs the lower bound, plus the weight that is left of each term that it
//! pays for, plus a counter's full weight for each of its counts above its latest term's.

use crate::bounds::Bounds;
use crate::event::{CostTerm, MAX_LISTED, MaxSatEvent, Piece};
use satscope_cardinality::{CountingTree, Directions};
use satscope_cdcl::{Answer, Incremental};
use satscope_core::formula::{ClauseId, Cost, Formula, Lit};
use satscope_core::sort;
use std::sync::Arc;

/// The effort of one piece of a SAT call. It is fixed, so that pauses change nothing.
const SLICE: u64 = 2_000;
/// A call that tries a core without one term gets this many slices.
const SHRINK_SLICES: u32 = 10;
/// Shrinking may take this effort, and a quarter of what the search for cores has. Each term that it
/// drops earns it a few calls more, so it goes on for as long as it pays.
const SHRINK_ALLOWANCE: i64 = 20_000;

/// With more terms than this, a call assumes only so many, from where the last core ended. Cores
/// are often local, and assuming all terms for each would take quadratic time.
const FIRST_WINDOW: usize = 500;

const STATE: &str = "the calls follow the solver's contract";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OllConfig {
    /// Whether to assume the heavy terms first.
    pub stratify: bool,
    /// Whether to try each core without each of its terms.
    pub minimise: bool,
}

impl OllConfig {
    pub const DEFAULT: Self = Self { stratify: true, minimise: true };
}

#[derive(Clone, Debug)]
pub struct Term {
    pub name: CostTerm,
    /// It is true where the term has to be paid for.
    pub pays: Lit,
    /// What is left of its weight.
    pub weight: u64,
    pub is_hardened: bool,
    /// A counter's new term waits until the others have a model, since cores without counters are
    /// easier to find (Berg and Järvisalo, "Weight-Aware Core Extraction", 2017).
    pub is_waiting: bool,
}

#[derive(Clone, Debug)]
pub struct Counter {
    tree: CountingTree,
    /// Its core, as indices of terms.
    pub inputs: Vec<u32>,
    pub weight: u64,
    /// What its latest term allows.
    allowed: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// The next call is due.
    Call,
    Solving,
    /// The core's terms from `kept` on have not been tried yet. `slices` is 0 between two calls.
    Shrink {
        kept: usize,
        slices: u32,
        size: usize,
    },
    Relax,
    Harden,
    NextStratum,
    Refuted,
}

/// The soft clauses, in a formula that may have others.
#[derive(Debug)]
pub struct Objective {
    pub formula: Arc<Formula>,
    pub soft: Vec<(ClauseId, u64)>,
}

#[derive(Clone)]
pub struct Oll {
    pub solver: Incremental,
    config: OllConfig,
    objective: Arc<Objective>,
    /// The soft clauses in order, and then the counters' terms as they come.
    pub terms: Vec<Term>,
    pub counters: Vec<Counter>,
    /// The least weight that is assumed. The first call assumes nothing.
    pub stratum: Option<u64>,
    /// The terms of the present call.
    assumed: Vec<u32>,
    /// The most terms that a call assumes, and the index of the term at which they start.
    window: usize,
    window_start: usize,
    /// The core that is being worked on.
    pub core: Vec<u32>,
    phase: Phase,
    pub cores: u64,
    /// The effort that shrinking may still take. A call that overdraws it leaves a debt.
    allowance: i64,
}

impl Oll {
    /// `solver` has the hard clauses.
    pub fn new(mut solver: Incremental, objective: Objective, config: OllConfig) -> Self {
        let mut terms = Vec::new();
        for &(clause, weight) in &objective.soft {
            let pays = match objective.formula.clause(clause) {
                &[lit] => !lit,
                literals => {
                    let pays = solver.new_helper().lit(true);
                    solver.add_clause(&[literals, &[pays]].concat()).expect(STATE);
                    pays
                }
            };
            solver.freeze(pays.var()).expect(STATE);
            solver.set_phase(!pays).expect(STATE);
            let name = CostTerm::Clause { clause };
            terms.push(Term { name, pays, weight, is_hardened: false, is_waiting: false });
        }
        Self {
            solver,
            config,
            objective: objective.into(),
            terms,
            counters: Vec::new(),
            stratum: None,
            assumed: Vec::new(),
            window: FIRST_WINDOW,
            window_start: 0,
            core: Vec::new(),
            phase: Phase::Call,
            cores: 0,
            allowance: SHRINK_ALLOWANCE,
        }
    }

    /// Whether the hard clauses have turned out to have no model.
    pub fn is_refuted(&self) -> bool {
        self.phase == Phase::Refuted
    }

    pub fn is_assumed(&self, term: &Term) -> bool {
        !term.is_hardened
            && !term.is_waiting
            && self.stratum.is_some_and(|least| term.weight >= least)
    }

    /// Must not be called once the bounds have met, or it is refuted.
    pub fn work(&mut self, bounds: &mut Bounds) -> Piece {
        let (ticks, was_shrinking) =
            (self.solver.ticks(), matches!(self.phase, Phase::Shrink { .. }));
        let (own, event) = match self.phase {
            Phase::Call => self.call(),
            Phase::Solving => self.solve(bounds),
            Phase::Shrink { kept, slices, size } => self.shrink(kept, slices, size),
            Phase::Relax => self.relax(bounds),
            Phase::Harden => self.harden(bounds),
            Phase::NextStratum => self.next_stratum(),
            Phase::Refuted => (0, None),
        };
        let effort = 1 + own + (self.solver.ticks() - ticks) / 8;
        self.allowance += if was_shrinking { -(effort as i64) } else { effort as i64 / 4 };
        (effort, event)
    }

    fn start(&mut self) -> u64 {
        let assumptions: Vec<Lit> =
            self.assumed.iter().map(|&it| !self.terms[it as usize].pays).collect();
        self.solver.start(&assumptions).expect(STATE);
        assumptions.len() as u64 / 8
    }

    fn call(&mut self) -> Piece {
        let (count, mut looked_at) = (self.terms.len(), 0);
        let start = if count > self.window { self.window_start } else { 0 };
        let all = (start..count).chain(0..start).inspect(|_| looked_at += 1);
        let assumed = all.filter(|&term| self.is_assumed(&self.terms[term])).take(self.window);
        self.assumed = assumed.map(|term| term as u32).collect();
        // With nothing assumed, a call would only find another model.
        if self.assumed.is_empty() && self.stratum.is_some() && self.heaviest_unassumed().is_some()
        {
            self.phase = Phase::Harden;
            return (self.terms.len() as u64 / 32, None);
        }
        self.phase = Phase::Solving;
        (self.start() + looked_at / 32, None)
    }

    fn solve(&mut self, bounds: &mut Bounds) -> Piece {
        match self.solver.work(SLICE).expect(STATE) {
            None => (0, None),
            Some(Answer::Sat) => {
                let model = self.solver.model().expect(STATE);
                let Objective { formula, soft } = &*self.objective;
                let paid = soft.iter().filter(|&&(id, _)| !model.satisfies(formula.clause(id)));
                let cost = paid.map(|&(_, weight)| weight).sum();
                let improves = bounds.is_beaten_by(cost);
                if improves {
                    (bounds.upper, bounds.best) = (Some(cost), model);
                }
                self.phase = Phase::Harden;
                if self.assumed.len() == self.window {
                    (self.window, self.phase) = (8 * self.window, Phase::Call);
                }
                let (cost, assumed) = (Cost(cost), self.assumed.len());
                let effort = (self.solver.variables() + soft.len()) as u64 / 8;
                (effort, Some(MaxSatEvent::Model { cost, improves, assumed }))
            }
            Some(Answer::Unsat) => {
                self.take_core();
                let (terms, size) = self.listed(&self.core);
                if size == 0 {
                    // Hardening keeps the best solution, so only the first call can come to this.
                    debug_assert!(bounds.upper.is_none());
                    self.phase = Phase::Refuted;
                    return (0, None);
                }
                let last = self.core[size - 1];
                let needed = self.assumed.iter().take_while(|&&term| term != last).count();
                self.window = self.window.min(16 * needed).max(FIRST_WINDOW);
                self.window_start = last as usize;
                // The light terms are tried first, since the lightest one limits what a core gains.
                sort::by_key(&mut self.core, |&term| self.terms[term as usize].weight);
                self.phase = match self.config.minimise && size > 1 {
                    true => Phase::Shrink { kept: 0, slices: 0, size },
                    false => Phase::Relax,
                };
                self.cores += 1;
                (0, Some(MaxSatEvent::Core { terms, size }))
            }
        }
    }

    /// The failed assumptions come in the order in which they were given.
    fn take_core(&mut self) {
        let mut failed = self.solver.failed().expect(STATE).iter().peekable();
        let has_failed =
            |&term: &u32| failed.next_if_eq(&&!self.terms[term as usize].pays).is_some();
        self.core = self.assumed.iter().copied().filter(has_failed).collect();
        assert!(failed.next().is_none(), "a failed assumption was never made");
    }

    fn shrink(&mut self, kept: usize, slices: u32, size: usize) -> Piece {
        if slices == 0 {
            if kept == self.core.len() || self.core.len() == 1 || self.allowance <= 0 {
                self.phase = Phase::Relax;
                let (dropped, (terms, size)) = (size - self.core.len(), self.listed(&self.core));
                return (0, (dropped > 0).then_some(MaxSatEvent::Shrink { terms, size, dropped }));
            }
            self.assumed.clone_from(&self.core);
            self.assumed.remove(kept);
            self.phase = Phase::Shrink { kept, slices: SHRINK_SLICES, size };
            return (self.start(), None);
        }
        let (kept, slices) = match self.solver.work(SLICE).expect(STATE) {
            None if slices > 1 => (kept, slices - 1),
            None | Some(Answer::Sat) => {
                self.solver.stop();
                (kept + 1, 0)
            }
            Some(Answer::Unsat) => {
                self.take_core();
                self.allowance += SLICE as i64 + self.solver.variables() as i64;
                let tried = &self.assumed[..kept];
                (self.core.iter().take_while(|term| tried.contains(term)).count(), 0)
            }
        };
        self.phase = Phase::Shrink { kept, slices, size };
        (self.solver.variables() as u64 / 32, None)
    }

    fn relax(&mut self, bounds: &mut Bounds) -> Piece {
        let mut core = std::mem::take(&mut self.core);
        core.sort_unstable();
        let weight =
            core.iter().map(|&term| self.terms[term as usize].weight).min().expect("a term");
        let inputs: Vec<Lit> = core.iter().map(|&term| self.terms[term as usize].pays).collect();
        bounds.lower += weight;
        self.solver.add_clause(&inputs).expect(STATE);
        for &index in &core {
            let term = &mut self.terms[index as usize];
            term.weight -= weight;
            // The next count is named at once. What is left of this one may be too light to be
            // assumed, and would then hide the full weight of all higher counts.
            if let CostTerm::Counter { counter, allowed } = term.name
                && self.counters[counter as usize - 1].allowed == allowed
            {
                self.allow(counter, allowed + 1);
            }
        }
        let (terms, size) = self.listed(&core);
        let counter = (size > 1).then(|| {
            let tree = CountingTree::totalizer(&inputs);
            self.counters.push(Counter { tree, inputs: core, weight, allowed: 0 });
            self.allow(self.counters.len() as u32, 1);
            self.counters.len() as u32
        });
        self.phase = Phase::Call;
        let (weight, lower) = (Cost(weight), Cost(bounds.lower));
        (size as u64, Some(MaxSatEvent::Relax { terms, size, weight, lower, counter }))
    }

    /// Gives a counter the term for "more than `allowed`", unless it has no more inputs than that.
    fn allow(&mut self, number: u32, allowed: u32) {
        let (counter, count) = (&mut self.counters[number as usize - 1], allowed as usize + 1);
        if count > counter.tree.size() {
            return;
        }
        counter
            .tree
            .extend(2..=count, Directions::UP, &mut self.solver)
            .expect("room for a counter");
        let (name, pays) =
            (CostTerm::Counter { counter: number, allowed }, counter.tree.at_least(count));
        self.solver.freeze(pays.var()).expect(STATE);
        counter.allowed = allowed;
        self.terms.push(Term {
            name,
            pays,
            weight: counter.weight,
            is_hardened: false,
            is_waiting: true,
        });
    }

    fn heaviest_unassumed(&self) -> Option<u64> {
        let open = self.terms.iter().filter(|term| !term.is_hardened && !self.is_assumed(term));
        open.map(|term| term.weight).max().filter(|&weight| weight > 0)
    }

    fn harden(&mut self, bounds: &Bounds) -> Piece {
        let gap = bounds.upper.expect("the first call found a model") - bounds.lower;
        let mut hardened = Vec::new();
        for (index, term) in self.terms.iter_mut().enumerate() {
            if term.weight > gap && !std::mem::replace(&mut term.is_hardened, true) {
                self.solver.add_clause(&[!term.pays]).expect(STATE);
                hardened.push(index as u32);
            }
        }
        self.phase = Phase::NextStratum;
        let (terms, size) = self.listed(&hardened);
        (self.terms.len() as u64 / 32, (size > 0).then_some(MaxSatEvent::Harden { terms, size }))
    }

    /// After a model, more has to be assumed: the terms that have waited, or else lighter ones.
    fn next_stratum(&mut self) -> Piece {
        let before =
            self.assumed.iter().filter(|&&it| !self.terms[it as usize].is_hardened).count();
        self.window = FIRST_WINDOW;
        self.terms.iter_mut().for_each(|term| term.is_waiting = false);
        let assumed = |this: &Self| this.terms.iter().filter(|term| this.is_assumed(term)).count();
        self.phase = Phase::Call;
        if assumed(self) == before {
            // The last model may have paid only for terms that are hard by now.
            let Some(heaviest) = self.heaviest_unassumed() else { return (0, None) };
            // A stratum takes all weights over half of the heaviest, so there are at most 64.
            self.stratum = Some(if self.config.stratify { heaviest / 2 + 1 } else { 1 });
        }
        let weights =
            self.terms.iter().filter(|term| self.is_assumed(term)).map(|term| term.weight);
        let (weight, terms) = (Cost(weights.min().expect("a term")), assumed(self));
        (self.terms.len() as u64 / 8, Some(MaxSatEvent::Assume { weight, terms }))
    }

    /// The first of the terms, in the order in which they came into being, and how many there are.
    fn listed(&self, terms: &[u32]) -> (Vec<CostTerm>, usize) {
        let mut sorted = terms.to_vec();
        sorted.sort_unstable();
        (
            sorted.iter().take(MAX_LISTED).map(|&it| self.terms[it as usize].name).collect(),
            terms.len(),
        )
    }
}
