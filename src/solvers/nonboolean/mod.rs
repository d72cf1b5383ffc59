//! NB-Walksat (Frisch, Peugniez, Doggett and Nightingale, "Solving Non-Boolean Satisfiability
//! Problems with Stochastic Local Search: A Comparison of Encodings", 2005, Figure 1).
//!
//! It is WalkSAT on the problem itself: each variable has exactly one value, and a flip gives it
//! another. The encoding plays no part in the search, and only spells out its assignments.

mod engine;
mod event;

pub use event::NbEvent;

use super::local::{BEST, FALSE_CLAUSES, FlipReason, Limits, NOTE};
use crate::formula::{Assignment, ClauseId, Formula, Lit, Var};
use crate::nonboolean::Encoded;
use crate::step::{ClausePage, Curve, Findings, Flow, Focus, Outcome, Random, Sink, Solver};
use crate::step::{Stats, bytes_of, to_json};
use engine::{Atoms, Candidate, Engine};
use event::{NbAtom, NbState};
use std::sync::Arc;

/// So many clauses looked at are one unit of the sink's effort.
const TOUCHES_AN_EFFORT: usize = 32;

/// The assignment of least cost so far.
#[derive(Clone, Debug)]
struct Best {
    cost: usize,
    held: Vec<u32>,
    /// The variables flipped since, until they are so many that a copy is cheaper.
    since: Vec<u32>,
}

impl Best {
    fn consider(&mut self, engine: &Engine) {
        if engine.cost() >= self.cost {
            return;
        } else if self.since.len() < self.held.len() {
            self.since.iter().for_each(|&it| self.held[it as usize] = engine.held[it as usize]);
        } else {
            self.held.clone_from(&engine.held);
        }
        self.cost = engine.cost();
        self.since.clear();
    }
}

#[derive(Clone, Debug)]
pub struct NbWalksat {
    formula: Arc<Formula>,
    encoded: Option<Arc<Encoded>>,
    engine: Engine,
    random: Random,
    noise: f64,
    cutoff: u64,
    tries: u64,
    attempt: u64,
    /// The flips that this try may still make.
    left: u64,
    flips: u64,
    /// What the last flip was chosen from, and its place among them.
    candidates: Vec<Candidate>,
    chosen: usize,
    best: Best,
    costs: Curve,
    outcome: Option<Outcome>,
}

/// The default number of flips: as Boolean local search has for a search space of this size, but
/// not much more than the size of a tiny one.
fn budget(atoms: &Atoms) -> u64 {
    let bits = |variable| u64::from(atoms.of(variable).len().next_power_of_two().ilog2());
    let n: u64 = (0..atoms.variables()).map(bits).sum();
    (100 * n * n).min(4 << n.min(40)).clamp(1_000, (100 * n).max(50_000_000))
}

impl NbWalksat {
    /// `noise` is a probability.
    pub fn new(formula: Arc<Formula>, noise: f64, limits: Limits, seed: u64) -> Self {
        let (encoded, mut random) = (formula.origin_as::<Encoded>(), Random::new(seed));
        let atoms = Atoms::new(&formula, encoded.as_deref());
        let budget = budget(&atoms);
        let cutoff = limits.cutoff.unwrap_or(budget);
        let engine = Engine::new(atoms.into(), &mut random);
        Self {
            best: Best { cost: engine.cost(), held: engine.held.clone(), since: Vec::new() },
            formula,
            encoded,
            engine,
            random,
            noise,
            cutoff,
            tries: limits.tries.unwrap_or(budget.div_ceil(cutoff)),
            attempt: 0,
            left: 0,
            flips: 0,
            candidates: Vec::new(),
            chosen: 0,
            costs: Curve::default(),
            outcome: None,
        }
    }

    /// Steps (e) to (g) of the paper's figure.
    fn choose(&mut self) -> FlipReason {
        let least = self.candidates.iter().map(|it| it.breaks).min().expect("a literal");
        if least > 0 && self.random.chance(self.noise) {
            self.chosen = self.random.below(self.candidates.len());
            return FlipReason::Noise;
        }
        let mut ties = (0..self.candidates.len()).filter(|&it| self.candidates[it].breaks == least);
        self.chosen = ties.nth(self.random.below(ties.clone().count())).expect("a tie");
        if least == 0 { FlipReason::Free } else { FlipReason::Greedy }
    }

    fn flip(&mut self, sink: &mut impl Sink<NbEvent>) -> Flow {
        let clause = self.random.pick(&self.engine.falsified);
        let mut touched = self.engine.candidates(clause, &mut self.candidates);
        let why = self.choose();
        let Candidate { atom, breaks } = self.candidates[self.chosen];
        let variable = self.engine.atoms.split(atom).0;
        let old = self.engine.held[variable] as usize;
        touched += self.engine.flip(atom);
        (self.flips, self.left) = (self.flips + 1, self.left - 1);
        if self.best.since.len() < self.best.held.len() {
            self.best.since.push(variable as u32);
        }
        self.log();
        sink.spend(touched / TOUCHES_AN_EFFORT);
        sink.emit(|| {
            let (NbAtom { variable, value: to, .. }, from) =
                (self.named(atom), self.named(old).value);
            let (boolean, cost) = (self.boolean(clause), self.engine.cost());
            NbEvent::Flip {
                clause: clause.number(),
                boolean,
                variable,
                from,
                to,
                why,
                breaks,
                cost,
            }
        })
    }

    fn start_or_end(&mut self, sink: &mut impl Sink<NbEvent>) -> Flow {
        self.candidates.clear();
        let mended = self.attempt > 0 && self.engine.falsified.is_empty();
        if mended && self.engine.cost() == 0 {
            self.outcome = Some(Outcome::Sat(self.spelled(&self.engine.held)));
            return sink.emit(|| NbEvent::Sat);
        } else if mended || self.attempt == self.tries {
            let limit = if mended { "empty-clause" } else { "tries" };
            self.outcome = Some(Outcome::Unknown(limit));
            return sink.emit(|| NbEvent::GiveUp { limit, best: self.best.cost });
        }
        if self.attempt > 0 {
            self.engine = Engine::new(Arc::clone(&self.engine.atoms), &mut self.random);
            self.best.since.resize(self.best.held.len(), 0);
            sink.spend((self.formula.literals().len() + self.best.held.len()) / TOUCHES_AN_EFFORT);
        }
        (self.attempt, self.left) = (self.attempt + 1, self.cutoff);
        self.log();
        sink.emit(|| NbEvent::Start { attempt: self.attempt, cost: self.engine.cost() })
    }

    fn log(&mut self) {
        self.best.consider(&self.engine);
        self.costs.push(self.flips + self.attempt, self.engine.cost() as f64);
    }

    fn named(&self, atom: usize) -> NbAtom {
        let (index, value) = self.engine.atoms.split(atom);
        let Some(encoded) = &self.encoded else {
            let name = self.formula.names().get(index).cloned();
            let variable = name.unwrap_or_else(|| format!("x{}", index + 1));
            return NbAtom { variable, value: (value == 1).to_string(), first: index + 1 };
        };
        NbAtom {
            variable: encoded.problem().name(index).to_owned(),
            value: encoded.problem().domain(index)[value].clone(),
            first: encoded.codings()[index].booleans().start + 1,
        }
    }

    /// The first Boolean clause of one of the clauses that are searched.
    fn boolean(&self, clause: ClauseId) -> ClauseId {
        let Some(encoded) = &self.encoded else { return clause };
        match clause.index().checked_sub(encoded.problem().clauses().len()) {
            Some(added) => ClauseId::from_index(encoded.size().total.clauses as usize + added),
            None => encoded.first_boolean(clause.index()),
        }
    }

    /// The value of a Boolean literal, where these atoms hold.
    fn holds(&self, held: &[u32], lit: Lit) -> Option<bool> {
        let value =
            |variable: usize| Some(self.engine.atoms.split(*held.get(variable)? as usize).1);
        let Some(encoded) = &self.encoded else {
            return Some((value(lit.var().index())? == 1) == lit.is_positive());
        };
        let owner = encoded.owner(lit.var())?;
        Some(encoded.codings()[owner].holds(lit, value(owner)?))
    }

    fn spelled(&self, held: &[u32]) -> Assignment {
        let count = self.encoded.as_ref().map_or(held.len(), |encoded| encoded.size().variables);
        Var::all(count).map(|var| var.lit(self.holds(held, var.lit(true)) == Some(true))).collect()
    }
}

impl Solver for NbWalksat {
    type Event = NbEvent;
    type State = NbState;
    type History = ();

    fn advance(&mut self, sink: &mut impl Sink<NbEvent>) -> Flow {
        while self.outcome.is_none() {
            if self.left == 0 || self.engine.falsified.is_empty() {
                self.start_or_end(sink)?;
            } else {
                self.flip(sink)?;
            }
        }
        Ok(())
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    fn stats(&self) -> Stats {
        Stats(vec![("flips", self.flips), ("tries", self.attempt)])
    }

    fn state(&self) -> NbState {
        NbState::read(self)
    }

    fn clauses(&self, focus: Focus, current: Option<ClauseId>) -> ClausePage {
        ClausePage::of_formula(&self.formula, focus, current, |lit| self.value(lit))
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        self.holds(&self.engine.held, lit)
    }

    fn history(&self) {}

    fn bytes(&self) -> usize {
        let best = bytes_of(&self.best.held) + bytes_of(&self.best.since);
        self.engine.bytes() + best + bytes_of(&self.candidates) + bytes_of(self.costs.points())
    }

    /// As Boolean local search gives them, and so in terms of the encoding.
    fn findings(&self) -> Findings {
        let mut findings = Findings::new();
        if !matches!(self.outcome, Some(Outcome::Sat(_))) {
            let best = self.spelled(&self.best.held);
            let literals = Var::all(self.formula.variables()).map(|var| best.literal(var));
            let cost = self.formula.clauses().filter(|clause| !best.satisfies(clause)).count();
            findings.insert(BEST, to_json(&literals.collect::<Vec<_>>()));
            findings.insert(FALSE_CLAUSES, to_json(&cost));
            findings.insert(
                NOTE,
                to_json(&"Local search cannot prove that a problem has no solution."),
            );
        }
        findings
    }
}
