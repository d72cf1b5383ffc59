//! Unit propagation with two watched literals, core first.
//!
//! Clauses that the refutation is known to need are tried before all others, so that few new
//! ones are drawn in and left to be checked. Core and other clauses have separate watch lists.
//! A watch whose clause has left its list is dropped when it is next visited.

use super::ProofError;
use super::clauses::{ClauseRef, Clauses};
use rustc_hash::FxHashMap;
use satscope_core::formula::Lit;

/// A longer clause is unlikely to define a variable.
const MAX_DEFINITION: usize = 5;
/// In a longer clause, the search for a literal to watch goes on from where it last ended.
const MAX_SHORT: usize = 200;

#[derive(Clone, Copy)]
struct Watch {
    clause: ClauseRef,
    /// A literal of the clause: while it is true, the clause need not be looked at.
    blocker: Lit,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    False,
    Unassigned,
    True,
}

#[derive(Clone, Copy)]
struct Cause {
    reason: ClauseRef,
    /// The place on the trail.
    time: u32,
    /// All the clauses that led to this value are in the core.
    explained: bool,
}

/// A clause with every literal false.
#[derive(Clone, Copy)]
pub struct Conflict(pub ClauseRef);

#[derive(Clone, Default)]
pub struct Propagator {
    pub clauses: Clauses,
    /// The work done so far, roughly in clauses visited.
    pub ticks: u64,
    values: Vec<Value>,
    causes: Vec<Cause>,
    trail: Vec<Lit>,
    /// How much of the trail has been propagated through all clauses.
    propagated: usize,
    /// For each literal, the watches of the other clauses and of the core.
    watches: [Vec<Vec<Watch>>; 2],
    /// Where that search last ended, for each long clause.
    search_ends: FxHashMap<ClauseRef, usize>,
    unexplained: Vec<Lit>,
    /// The active clauses that each literal is in, and some that are no longer active. Most proofs
    /// never need this, so the first RAT lemma builds it.
    occurrences: Option<Vec<Vec<ClauseRef>>>,
}

impl Propagator {
    #[inline]
    pub fn value(&self, lit: Lit) -> Value {
        self.values[lit.index()]
    }

    pub fn trail_length(&self) -> usize {
        self.trail.len()
    }

    pub fn trail(&self) -> &[Lit] {
        &self.trail
    }

    /// Where the variable of `lit` is on the trail, and its reason.
    pub fn cause_of(&self, lit: Lit) -> (usize, ClauseRef) {
        let Cause { time, reason, .. } = self.causes[lit.var().index()];
        (time as usize, reason)
    }

    /// Stores a clause in the file's numbering. It is not yet active.
    pub fn store(&mut self, clause: &[Lit]) -> Result<ClauseRef, ProofError> {
        self.clauses.stage(clause);
        self.make_room();
        self.clauses.insert().ok_or(ProofError::TooLarge)
    }

    /// Whether every resolvent of a clause on `pivot` is a tautology. Until there has been a RAT
    /// lemma, this does not look, and gives `false`.
    pub fn is_known_blocked(&mut self, clause: ClauseRef, pivot: Lit) -> bool {
        let (clauses, Some(occurrences)) = (&self.clauses, &mut self.occurrences) else {
            return false;
        };
        let (list, literals) = (&mut occurrences[(!pivot).index()], clauses.literals(clause));
        let mut at = 0;
        while let Some(&partner) = list.get(at).filter(|_| literals.len() <= MAX_DEFINITION) {
            self.ticks += 1;
            let clashes = |&lit: &Lit| lit != !pivot && literals.contains(&!lit);
            if !clauses.is_active(partner) {
                list.swap_remove(at);
            } else if clauses.literals(partner).iter().any(clashes) {
                at += 1;
            } else {
                return false;
            }
        }
        at == list.len()
    }

    /// The active clauses that have `lit`.
    pub fn clauses_with(&mut self, lit: Lit) -> Vec<ClauseRef> {
        let clauses = &self.clauses;
        let occurrences = self.occurrences.get_or_insert_with(|| {
            let mut lists = vec![Vec::new(); self.values.len()];
            for clause in clauses.active() {
                clauses.literals(clause).iter().for_each(|lit| lists[lit.index()].push(clause));
            }
            lists
        });
        let list = &mut occurrences[lit.index()];
        self.ticks += 1 + list.len() as u64;
        list.retain(|&clause| clauses.is_active(clause));
        list.clone()
    }

    #[inline]
    pub fn assign(&mut self, lit: Lit, reason: ClauseRef) {
        self.values[lit.index()] = Value::True;
        self.values[(!lit).index()] = Value::False;
        let time = self.trail.len() as u32;
        self.causes[lit.var().index()] = Cause { reason, time, explained: false };
        self.trail.push(lit);
    }

    /// Goes back to a `length` at which propagation was complete.
    pub fn backtrack(&mut self, length: usize) {
        for lit in self.trail.drain(length..) {
            self.values[lit.index()] = Value::Unassigned;
            self.values[(!lit).index()] = Value::Unassigned;
        }
        self.propagated = length;
    }

    /// Puts a stored clause into the formula, and propagates.
    ///
    /// It watches the literals that are not false, or else those that became false last. So the
    /// watches stay right when the trail is later cut back to any point at which it was active.
    pub fn activate(&mut self, clause: ClauseRef) -> Result<(), Conflict> {
        self.clauses.set_active(clause, true);
        if let Some(lists) = &mut self.occurrences {
            self.clauses.literals(clause).iter().for_each(|lit| lists[lit.index()].push(clause));
        }
        let literals = self.clauses.literals_mut(clause);
        self.ticks += 1 + literals.len() as u64;
        for slot in 0..literals.len().min(2) {
            let merit = |&at: &usize| match self.values[literals[at].index()] {
                Value::False => (Value::False, self.causes[literals[at].var().index()].time),
                value => (value, 0),
            };
            let best = (slot..literals.len()).rev().max_by_key(merit).unwrap_or(slot);
            literals.swap(slot, best);
        }
        self.watch(clause);

        let literals = self.clauses.literals(clause);
        let value = |at| literals.get(at).map_or(Value::False, |&lit| self.value(lit));
        match (value(0), value(1)) {
            (Value::False, _) => return Err(Conflict(clause)),
            (Value::Unassigned, Value::False) => self.assign(literals[0], clause),
            _ => {}
        }
        self.propagate()
    }

    fn make_room(&mut self) {
        let variables = self.clauses.variables();
        if variables > self.causes.len() {
            let cause = Cause { reason: ClauseRef::NONE, time: 0, explained: false };
            self.causes.resize(variables, cause);
            self.values.resize(2 * variables, Value::Unassigned);
            self.watches.iter_mut().for_each(|lists| lists.resize(2 * variables, Vec::new()));
            self.occurrences.iter_mut().for_each(|lists| lists.resize(2 * variables, Vec::new()));
        }
    }

    fn watch(&mut self, clause: ClauseRef) {
        let lists = &mut self.watches[usize::from(self.clauses.is_core(clause))];
        if let [first, second, ..] = *self.clauses.literals(clause) {
            lists[first.index()].push(Watch { clause, blocker: second });
            lists[second.index()].push(Watch { clause, blocker: first });
        }
    }

    /// Takes the staged clause out of the formula, unless it is absent or the reason of a value.
    pub fn delete_staged(&mut self) -> Option<ClauseRef> {
        // A reason has the literal that it implied in front.
        let clause = self.clauses.remove(|clause, literals| {
            literals.first().is_some_and(|lit| {
                self.values[lit.index()] != Value::True
                    || self.causes[lit.var().index()].reason != clause
            })
        })?;
        self.clauses.set_active(clause, false);
        Some(clause)
    }

    /// Drops what is left of the watches of deleted clauses, which must be done before any of them
    /// is active again. Works through literal `from` and up to `until` ticks, and returns the
    /// literal to go on from.
    pub fn sweep(&mut self, from: usize, until: u64) -> Option<usize> {
        for (index, list) in self.watches[0].iter_mut().enumerate().skip(from) {
            self.ticks += 1 + list.len() as u64;
            list.retain(|watch| self.clauses.is_active(watch.clause));
            if self.ticks >= until {
                return Some(index + 1);
            }
        }
        None
    }

    /// After a conflict, the caller must backtrack.
    pub fn propagate(&mut self) -> Result<(), Conflict> {
        let mut core_propagated = self.propagated;
        let mut resume = 0;
        loop {
            while let Some(&lit) = self.trail.get(core_propagated) {
                self.visit::<true>(!lit, 0)?;
                core_propagated += 1;
            }
            let Some(&lit) = self.trail.get(self.propagated) else { return Ok(()) };
            let paused = self.visit::<false>(!lit, resume)?;
            self.propagated += usize::from(paused.is_none());
            resume = paused.unwrap_or(0);
        }
    }

    /// Visits the clauses that watch `falsified`, from place `at` in its list. Outside the core it
    /// pauses at the first unit, to give the core its turn, and returns the place to go on from.
    #[inline]
    fn visit<const CORE: bool>(
        &mut self,
        falsified: Lit,
        mut at: usize,
    ) -> Result<Option<usize>, Conflict> {
        let mut list = std::mem::take(&mut self.watches[usize::from(CORE)][falsified.index()]);
        let mut outcome = Ok(None);
        let mut visited = 1;
        while let Some(&Watch { clause, blocker }) = list.get(at) {
            visited += 1;
            if self.value(blocker) == Value::True {
                at += 1;
                continue;
            }
            if !self.clauses.is_active(clause) || self.clauses.is_core(clause) != CORE {
                list.swap_remove(at);
                continue;
            }
            let [first, second, rest @ ..] = self.clauses.literals_mut(clause) else {
                unreachable!("a watched clause has two literals")
            };
            debug_assert!(*first == falsified || *second == falsified);
            let other = Lit::from_index(first.index() ^ second.index() ^ falsified.index());
            let value = self.values[other.index()];
            if value == Value::True {
                list[at].blocker = other;
                at += 1;
                continue;
            }
            (*first, *second) = (other, falsified);
            let free = match rest.len() {
                ..=MAX_SHORT => {
                    rest.iter_mut().find(|lit| self.values[lit.index()] != Value::False)
                }
                _ => {
                    find_in_circle(rest, &self.values, self.search_ends.entry(clause).or_default())
                }
            };
            if let Some(free) = free {
                std::mem::swap(second, free);
                let watch = Watch { clause, blocker: other };
                self.watches[usize::from(CORE)][second.index()].push(watch);
                list.swap_remove(at);
                continue;
            }
            if value == Value::False {
                outcome = Err(Conflict(clause));
                break;
            }
            self.assign(other, clause);
            at += 1;
            if !CORE {
                outcome = Ok(Some(at));
                break;
            }
        }
        self.ticks += visited;
        self.watches[usize::from(CORE)][falsified.index()] = list;
        outcome
    }

    /// Adds to the core the clause in conflict and all that made it false.
    pub fn explain_conflict(&mut self, Conflict(clause): Conflict) {
        self.add_to_core(clause);
        self.explain_pending();
    }

    /// Adds to the core all the clauses that gave `lit` its value.
    pub fn explain(&mut self, lit: Lit) {
        self.unexplained.push(lit);
        self.explain_pending();
    }

    fn explain_pending(&mut self) {
        while let Some(lit) = self.unexplained.pop() {
            let Cause { reason, explained, .. } = &mut self.causes[lit.var().index()];
            if !std::mem::replace(explained, true) && *reason != ClauseRef::NONE {
                let reason = *reason;
                self.add_to_core(reason);
            }
        }
    }

    fn add_to_core(&mut self, clause: ClauseRef) {
        if !self.clauses.is_core(clause) {
            self.clauses.set_core(clause);
            self.watch(clause);
        }
        let literals = self.clauses.literals(clause);
        self.ticks += literals.len() as u64;
        let pending = literals.iter().filter(|lit| !self.causes[lit.var().index()].explained);
        self.unexplained.extend(pending);
    }
}

/// A literal that is not false, looking from `start` to the end and then from the front (Gent,
/// "Optimal Implementation of Watched Literals", 2013). Starting at the front each time would make a
/// clause whose literals fall one by one cost the square of its length.
#[inline(never)]
fn find_in_circle<'a>(
    literals: &'a mut [Lit],
    values: &[Value],
    start: &mut usize,
) -> Option<&'a mut Lit> {
    let is_free = |&at: &usize| values[literals[at].index()] != Value::False;
    *start = (*start..literals.len()).chain(0..*start).find(is_free)?;
    Some(&mut literals[*start])
}
