//! Which variable is decided next: the front of the queue when focused, and else the most active.

use super::super::DECISION;
use super::super::analyse::{IN_CLAUSE, UNSEEN};
use super::super::arena::ClauseRef;
use super::phases::Source;
use super::{Tuned, TunedEvent};
use crate::formula::{Lit, Var};
use crate::solvers::search::SearchEvent;
use crate::step::{Flow, Outcome, Pick, Refusal, Sink};

const DECAY: f64 = 0.95;
/// How many reasons deep the reason side goes.
const REASON_DEPTH: usize = 2;
/// Reasons may add this many times the variables that took part in the conflict.
const REASON_SIDE: usize = 10;

impl Tuned {
    pub(super) fn order_variables(&mut self) {
        let mut variables: Vec<Var> = self.active_variables().collect();

        if self.config.seed != 0 {
            for place in 1..variables.len() {
                variables.swap(place, self.random.below(place + 1));
            }
        }
        for (place, &var) in variables.iter().enumerate() {
            self.queue.push_front(var);
            self.engine.vsids.bump_by(var, place as f64 / variables.len() as f64);
        }
        self.queue.release_all();
    }

    pub(super) fn active_variables(&self) -> impl Iterator<Item = Var> {
        Var::all(self.active.len()).filter(|var| self.active[var.index()])
    }

    /// Takes a variable that is in no clause any more out of the search.
    pub(super) fn retire(&mut self, var: Var) {
        self.active[var.index()] = false;
        self.queue.remove(var);
    }

    /// The order of the other mode has not followed the search, and has to catch up.
    pub(super) fn resume_order(&mut self) {
        self.queue.release_all();
        for var in Var::all(self.active.len()).filter(|var| self.active[var.index()]) {
            self.engine.vsids.insert(var);
        }
    }

    /// Analysis has reached the first UIP: rewards the variables and clauses that took part.
    #[inline(never)]
    pub(super) fn weigh_conflict(&mut self) {
        self.promote_clauses();
        let resolvent = &self.engine.resolvent;
        self.keys.clear();
        let involved = resolvent.current.iter().chain(&resolvent.lower);
        self.keys.extend(involved.map(|lit| lit.var().index() as u64));
        if self.mode.decisions_are_few() {
            self.add_reason_side();
        }
        let var = |key: u64| Var::from_index(key as u32 as usize);
        if self.mode.stable {
            self.keys.iter().for_each(|&key| self.engine.vsids.bump(var(key)));
            self.engine.vsids.decay(DECAY);
            return;
        }
        // They keep their order among themselves.
        self.keys.iter_mut().for_each(|key| *key |= u64::from(self.queue.stamp(var(*key))) << 32);
        self.keys.sort_unstable();
        for &key in &self.keys {
            self.queue.remove(var(key));
            self.queue.push_front(var(key));
        }
    }

    /// Adds the variables of the reasons behind the clause's literals (Liang and others, "Learning
    /// Rate Based Branching Heuristic for SAT Solvers", 2016).
    fn add_reason_side(&mut self) {
        let (engine, involved) = (&mut self.engine, self.keys.len());
        let marks = &mut engine.resolvent.marks;
        let mut layer = engine.resolvent.current.len()..involved;
        for _ in 0..REASON_DEPTH {
            for place in layer.clone() {
                let reason = engine.trail.reason(Var::from_index(self.keys[place] as usize));
                if reason == DECISION || self.keys.len() > REASON_SIDE * involved {
                    continue;
                }
                for var in engine.arena.literals(ClauseRef(reason)).iter().map(|lit| lit.var()) {
                    if marks[var.index()] == UNSEEN && engine.trail.level_of(var) > 0 {
                        marks[var.index()] = IN_CLAUSE;
                        self.keys.push(var.index() as u64);
                    }
                }
            }
            layer = layer.end..self.keys.len();
        }
        self.keys[involved..].iter().for_each(|&key| marks[key as usize] = UNSEEN);
        if self.keys.len() > REASON_SIDE * involved {
            self.keys.truncate(involved);
        }
    }

    #[inline(never)]
    pub(super) fn backtrack(&mut self, level: u32) {
        let (engine, stable) = (&mut self.engine, self.mode.stable);
        engine.trail.backtrack(level, |lit| {
            engine.phases[lit.var().index()] = if lit.is_positive() { 1 } else { -1 };
            if stable {
                engine.vsids.insert(lit.var());
            } else {
                self.queue.release(lit.var());
            }
        });
        engine.propagated = engine.trail.literals().len();
    }

    #[inline(never)]
    pub(super) fn next_variable(&mut self) -> Option<Var> {
        let (trail, vsids) = (&self.engine.trail, &mut self.engine.vsids);
        if !self.mode.stable {
            return self.queue.first_free(|var| trail.is_free(var.lit(true)));
        }
        loop {
            let var = vsids.top()?;
            if trail.is_free(var.lit(true)) && self.active[var.index()] {
                return Some(var);
            }
            vsids.pop();
        }
    }

    /// The higher, the sooner it is decided.
    pub(super) fn priority(&self, var: Var) -> f64 {
        if self.mode.stable { self.engine.vsids.score(var) } else { self.queue.stamp(var).into() }
    }

    #[inline]
    pub(super) fn decide(&mut self, sink: &mut impl Sink<TunedEvent>) -> Flow {
        let Some(var) = self.next_variable() else {
            let event = self.finish();
            return sink.emit(|| event);
        };
        let (value, source) = self.pick_phase(var);
        let chosen = sink.chosen(|pick| self.legal(pick));
        let (literal, source) = chosen.map_or((var.lit(value), source), |lit| (lit, Source::User));
        self.engine.open_level(literal);
        self.mode.decided();
        sink.emit(|| {
            let stable = self.mode.stable;
            TunedEvent::Search(SearchEvent::Decide {
                literal,
                level: self.engine.trail.level(),
                rule: source.rule(stable),
                score: if stable && chosen.is_none() { self.priority(var) } else { 0.0 },
                saved: source.is_saved(),
            })
        })
    }

    fn legal(&self, pick: Pick) -> Result<Lit, Refusal> {
        let literal =
            pick.free_literal(&self.engine.formula, |lit| self.engine.trail.value(lit))?;
        if self.active[literal.var().index()] {
            Ok(literal)
        } else {
            Err(Refusal::Unused(literal.var()))
        }
    }

    /// Every variable of the search has a value. The others get theirs in a step of their own.
    #[cold]
    fn finish(&mut self) -> TunedEvent {
        let mut model = self.engine.trail.assignment();
        if let Some(event) = self.extension.reconstruct(&mut model) {
            return TunedEvent::Technique(event);
        }
        self.engine.outcome = Some(Outcome::Sat(model));
        TunedEvent::Search(SearchEvent::Sat)
    }
}
