//! The formula of one node, laid out for looking ahead: each literal has the rest of its binary
//! and ternary clauses next to each other, so that a probe reads no clause and writes only values.

use crate::Residual;
use crate::chronological::Chronological;
use satscope_core::formula::{ClauseId, Lit, Var};
use satscope_core::step::bytes_of;
use satscope_search::Explain;
use std::ops::Range;

/// A literal's room in the tables. Binary clauses fill it from the start, and ternary ones from
/// the end.
#[derive(Clone, Copy, Debug)]
struct Room {
    start: u32,
    binary_end: u32,
    ternary_start: u32,
    end: u32,
}

#[derive(Clone, Debug)]
pub struct Reduced {
    rooms: Vec<Room>,
    /// The other literals of each clause. Of a binary one, only the first counts.
    pub rests: Vec<[Lit; 2]>,
    pub ids: Vec<ClauseId>,
    /// By clause: whether it has over three free literals, and so is not in the tables.
    pub is_long: Vec<bool>,
    pub has_long: bool,
    /// The free variables of open clauses.
    pub variables: Vec<Var>,
    /// By clause. All false between layouts.
    replaced: Vec<bool>,
}

impl Reduced {
    pub fn new(residual: &Residual) -> Self {
        let mut end = 0;
        let room = |index| {
            let start = end;
            end += residual.clauses_with(Lit::from_index(index)).len() as u32;
            Room { start, binary_end: start, ternary_start: end, end }
        };
        let rooms = (0..2 * residual.trail().variables()).map(room).collect();
        let clauses = residual.clauses().len();
        Self {
            rooms,
            rests: vec![[Lit::from_index(0); 2]; end as usize],
            ids: vec![ClauseId::from_index(0); end as usize],
            is_long: vec![false; clauses],
            has_long: false,
            variables: Vec::new(),
            replaced: vec![false; clauses],
        }
    }

    /// Lays out the open clauses, none of which may be unit, and returns the effort.
    pub fn lay_out(&mut self, search: &Chronological) -> usize {
        let (residual, trail) = (search.residual(), search.trail());
        for room in &mut self.rooms {
            (room.binary_end, room.ternary_start) = (room.start, room.end);
        }
        for clause in search.shortened() {
            if let Some(replaced) = self.replaced.get_mut(clause.replaces.index()) {
                *replaced = true;
            }
            if let [a, b] = clause.literals[..]
                && trail.is_free(a)
                && trail.is_free(b)
            {
                self.add_binary(clause.id, a, b);
            }
        }
        self.has_long = false;
        for id in residual.clauses().ids() {
            let replaced = std::mem::take(&mut self.replaced[id.index()]);
            let length = residual.open_length(id).filter(|_| !replaced).unwrap_or(0);
            self.is_long[id.index()] = length > 3;
            self.has_long |= length > 3;
            if let 2 | 3 = length {
                let mut free = residual.free_literals(id);
                let mut next = || free.next().expect("counted");
                let (a, b) = (next(), next());
                if length == 2 {
                    self.add_binary(id, a, b)
                } else {
                    self.add_ternary(id, a, b, next())
                }
            }
        }
        let mut variables = std::mem::take(&mut self.variables);
        variables.clear();
        // A shortened clause can still be open when the input's is satisfied.
        let occurs = |lit| residual.open_with(lit) > 0 || !self.binaries(lit).is_empty();
        let matters = |lit| trail.is_free(lit) && (occurs(lit) || occurs(!lit));
        variables.extend(Var::all(trail.variables()).filter(|var| matters(var.lit(true))));
        self.variables = variables;
        (self.rooms.len() + self.is_long.len()) / 16
    }

    /// The places of the binary clauses that hold `lit`.
    #[inline(always)]
    pub fn binaries(&self, lit: Lit) -> Range<usize> {
        let room = self.rooms[lit.index()];
        room.start as usize..room.binary_end as usize
    }

    #[inline(always)]
    pub fn ternaries(&self, lit: Lit) -> Range<usize> {
        let room = self.rooms[lit.index()];
        room.ternary_start as usize..room.end as usize
    }

    /// Both literals of each variable have a number, from 0.
    pub fn literal(&self, number: usize) -> Option<Lit> {
        Some(self.variables.get(number / 2)?.lit(number.is_multiple_of(2)))
    }

    /// Takes `lit` out of its ternary clause at `place`. What is left is the clause `id`.
    pub fn shorten(&mut self, lit: Lit, place: usize, id: ClauseId) {
        let ([a, b], old) = (self.rests[place], self.ids[place]);
        for member in [lit, a, b] {
            let places = self.ternaries(member);
            let place = places.clone().find(|&place| self.ids[place] == old).expect("laid out");
            (self.rests[place], self.ids[place]) =
                (self.rests[places.start], self.ids[places.start]);
            self.rooms[member.index()].ternary_start += 1;
        }
        self.add_binary(id, a, b);
    }

    pub fn bytes(&self) -> usize {
        let tables = bytes_of(&self.rooms) + bytes_of(&self.rests) + bytes_of(&self.ids);
        tables + 2 * bytes_of(&self.is_long) + bytes_of(&self.variables)
    }

    #[inline(always)]
    fn add_binary(&mut self, id: ClauseId, a: Lit, b: Lit) {
        for (lit, other) in [(a, b), (b, a)] {
            let end = &mut self.rooms[lit.index()].binary_end;
            (self.rests[*end as usize], self.ids[*end as usize]) = ([other; 2], id);
            *end += 1;
        }
    }

    #[inline(always)]
    fn add_ternary(&mut self, id: ClauseId, a: Lit, b: Lit, c: Lit) {
        for (lit, rest) in [(a, [b, c]), (b, [a, c]), (c, [a, b])] {
            let start = &mut self.rooms[lit.index()].ternary_start;
            *start -= 1;
            (self.rests[*start as usize], self.ids[*start as usize]) = (rest, id);
        }
    }
}
