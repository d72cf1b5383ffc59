//! Blocked clauses, and those of removed variables. They extend a model of the other clauses to one of the input
//! (Järvisalo, Heule and Biere, "Inprocessing Rules", 2012), and they are restored where a new
//! clause or an assumption has the variable (Fazekas, Biere and Scholl, "Incremental Inprocessing in
//! SAT Solving", 2019).

use satscope_core::formula::{Assignment, Lit, Var};
use satscope_core::step::bytes_of;
use std::ops::Range;

/// One removed variable, or one blocked clause.
#[derive(Clone, Debug)]
struct Entry {
    /// It is made true where one of its clauses needs that, and false otherwise. The clauses with
    /// its negation then hold, because their resolvents do.
    witness: Lit,
    /// The places in `ends` of the clauses with the witness, and of all the variable's clauses.
    with_witness: Range<u32>,
    clauses: Range<u32>,
    restored: bool,
    /// The variable of a blocked clause has a value already, and keeps it if it can.
    is_blocked: bool,
}

type Teller<'a> = &'a mut dyn FnMut(Lit, Option<&[Lit]>, Option<&[Lit]>);

#[derive(Clone, Debug, Default)]
pub struct Extension {
    /// In the order of removal. An entry's clauses have no variable that was removed before it.
    entries: Vec<Entry>,
    /// By variable, as far as the last that was ever removed: its place in `entries` plus one, or 0.
    places: Vec<u32>,
    restored: usize,
    blocked: usize,
    /// The clauses end to end, and where each ends.
    literals: Vec<Lit>,
    ends: Vec<u32>,
}

impl Extension {
    /// Notes a removed variable, with the clauses that have `witness` and those with its negation.
    pub fn push<'a>(
        &mut self,
        witness: Lit,
        with_witness: impl IntoIterator<Item = &'a [Lit]>,
        with_negation: impl IntoIterator<Item = &'a [Lit]>,
    ) {
        let start = self.ends.len() as u32;
        let (middle, end) = (self.store(with_witness), self.store(with_negation));
        let (with_witness, clauses) = (start..middle, start..end);
        self.entries.push(Entry {
            witness,
            with_witness,
            clauses,
            restored: false,
            is_blocked: false,
        });
        let index = witness.var().index();
        self.places.resize(self.places.len().max(index + 1), 0);
        self.places[index] = self.entries.len() as u32;
    }

    /// Notes a clause that is blocked on `witness`.
    pub fn push_blocked(&mut self, witness: Lit, clause: &[Lit]) {
        let clauses = self.ends.len() as u32..self.store([clause]);
        let with_witness = clauses.clone();
        self.entries.push(Entry {
            witness,
            with_witness,
            clauses,
            restored: false,
            is_blocked: true,
        });
        self.blocked += 1;
    }

    /// Forgets the blocked clauses, and gives them.
    pub fn take_blocked(&mut self) -> Vec<Vec<Lit>> {
        let blocked = self.standing().filter(|entry| entry.is_blocked);
        let clauses = blocked.flat_map(|entry| self.clauses(entry.clauses.clone()));
        let clauses = clauses.map(<[Lit]>::to_vec).collect();
        self.entries.iter_mut().for_each(|entry| entry.restored |= entry.is_blocked);
        self.restored += std::mem::take(&mut self.blocked);
        clauses
    }

    /// Gives the number of clauses that it then has.
    fn store<'a>(&mut self, clauses: impl IntoIterator<Item = &'a [Lit]>) -> u32 {
        for clause in clauses {
            self.literals.extend_from_slice(clause);
            self.ends.push(self.literals.len() as u32);
        }
        self.ends.len() as u32
    }

    fn span(&self, clause: u32) -> Range<usize> {
        let start = clause.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        start as usize..self.ends[clause as usize] as usize
    }

    fn clauses(&self, places: Range<u32>) -> impl Iterator<Item = &[Lit]> {
        places.map(|clause| &self.literals[self.span(clause)])
    }

    /// Forgets a variable, if it was removed, and hands each of its clauses to `restore`.
    pub fn take(&mut self, var: Var, mut restore: impl FnMut(&mut [Lit])) {
        let place = self.places.get_mut(var.index()).map_or(0, std::mem::take);
        let Some(place) = (place as usize).checked_sub(1) else { return };
        for clause in self.entries[place].clauses.clone() {
            let span = self.span(clause);
            restore(&mut self.literals[span]);
        }
        self.entries[place].restored = true;
        self.restored += 1;
        if 2 * self.restored > self.entries.len() {
            self.drop_restored();
        }
    }

    fn drop_restored(&mut self) {
        let places = std::mem::take(&mut self.places);
        let old = std::mem::replace(self, Self { places, ..Self::default() });
        for entry in old.entries.iter().filter(|entry| !entry.restored) {
            debug_assert!(!entry.is_blocked, "blocked clauses are restored before any variable");
            let with_negation = old.clauses(entry.with_witness.end..entry.clauses.end);
            self.push(entry.witness, old.clauses(entry.with_witness.clone()), with_negation);
        }
    }

    /// The entries that have not been restored, the last removed first.
    fn standing(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().rev().filter(|entry| !entry.restored)
    }

    /// Gives the removed variables their values and mends the blocked clauses, the last removed first.
    pub fn extend(&self, model: &mut Assignment) {
        self.extend_telling(model, &mut |_, _, _| {});
    }

    /// For each entry, `tell` gets its variable's true literal, the clause that needed the witness,
    /// and its blocked clause.
    pub fn extend_telling(&self, model: &mut Assignment, tell: Teller) {
        for entry in self.standing() {
            if !entry.is_blocked {
                model.set(!entry.witness);
            }
            let clauses = || self.clauses(entry.with_witness.clone());
            let needed_by = clauses().find(|clause| !model.satisfies(clause));
            if needed_by.is_some() {
                model.set(entry.witness);
            }
            let blocked = clauses().next().filter(|_| entry.is_blocked);
            tell(model.literal(entry.witness.var()), needed_by, blocked);
        }
    }

    /// The removed variables, the last removed first.
    pub fn variables(&self) -> impl Iterator<Item = Var> {
        self.standing().filter(|entry| !entry.is_blocked).map(|entry| entry.witness.var())
    }

    /// The clauses with the positive literal and with the negative, if `var` was the last to go.
    pub fn sides_if_last(&self, var: Var) -> Option<[Vec<&[Lit]>; 2]> {
        let is_own =
            |last: &&Entry| last.witness.var() == var && !last.is_blocked && !last.restored;
        let entry = self.entries.last().filter(is_own)?;
        let mut sides = [entry.with_witness.clone(), entry.with_witness.end..entry.clauses.end];
        sides.rotate_left(usize::from(!entry.witness.is_positive()));
        Some(sides.map(|places| self.clauses(places).collect()))
    }

    pub fn is_empty(&self) -> bool {
        self.entries.len() == self.restored
    }

    pub fn has(&self, var: Var) -> bool {
        self.places.get(var.index()).is_some_and(|&place| place > 0)
    }

    /// How many variables are removed.
    pub fn count(&self) -> usize {
        self.entries.len() - self.restored - self.blocked
    }

    pub fn bytes(&self) -> usize {
        let clauses = bytes_of(&self.literals) + bytes_of(&self.ends);
        clauses + bytes_of(&self.entries) + bytes_of(&self.places)
    }
}
