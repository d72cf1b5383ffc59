//! The checker's clauses: one arena, and an index by content, since a proof deletes by content.

use rustc_hash::FxHashMap;
use satscope_core::formula::{Lit, Var};

/// Where a clause starts in the arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClauseRef(u32);

impl ClauseRef {
    /// The end of a chain in the index, and the reason of an assumption.
    pub const NONE: Self = Self(u32::MAX);

    pub fn offset(self) -> u64 {
        self.0.into()
    }
}

/// A clause is its length with two flags, the next clause with the same hash, and its literals.
const HEADER: usize = 2;
const FLAG_BITS: usize = 2;
/// In the formula at the current point of the proof.
const ACTIVE: usize = 1;
/// Needed for the refutation.
const CORE: usize = 2;
/// The most literals by which the arena grows at once.
const MAX_GROWTH: usize = 64 << 20;

#[derive(Clone, Default)]
pub struct Clauses {
    /// Headers are stored as literals, so that a visit touches one cache line.
    arena: Vec<Lit>,
    /// The latest active clause with each hash.
    index: FxHashMap<u32, ClauseRef>,
    /// A proof may use any numbers for its variables, so the checker numbers them densely.
    renamed: Vec<Option<Var>>,
    /// The way back: the file's variable for each of the checker's.
    names: Vec<Var>,
    /// The clause in hand: renamed, and without repeats.
    staged: Vec<Lit>,
    is_staged: Vec<bool>,
}

impl Clauses {
    pub fn variables(&self) -> usize {
        self.names.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.arena[..])
    }

    /// A literal in the file's numbering.
    pub fn name(&self, lit: Lit) -> Lit {
        self.names[lit.var().index()].lit(lit.is_positive())
    }

    /// A clause in the file's numbering, in the order of its variables.
    pub fn as_given(&self, clause: ClauseRef) -> Vec<Lit> {
        let mut literals: Vec<Lit> = self.literals(clause).iter().map(|&l| self.name(l)).collect();
        literals.sort_unstable();
        literals
    }

    /// Takes a clause in the file's numbering in hand, for [`Self::insert`] or [`Self::remove`].
    pub fn stage(&mut self, clause: &[Lit]) {
        for lit in self.staged.drain(..) {
            self.is_staged[lit.index()] = false;
        }
        for lit in clause {
            let index = lit.var().index();
            if index >= self.renamed.len() {
                self.renamed.resize(index + 1, None);
            }
            let var = *self.renamed[index].get_or_insert_with(|| {
                self.is_staged.extend([false; 2]);
                self.names.push(lit.var());
                Var::from_index(self.names.len() - 1)
            });
            let lit = var.lit(lit.is_positive());
            if !std::mem::replace(&mut self.is_staged[lit.index()], true) {
                self.staged.push(lit);
            }
        }
    }

    /// The same for every order of the literals.
    fn staged_hash(&self) -> u32 {
        let mix = |lit: &Lit| {
            let spread = (lit.index() as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            ((spread ^ spread >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 32) as u32
        };
        self.staged.iter().map(mix).fold(0, u32::wrapping_add)
    }

    /// Stores the staged clause, not yet active. `None` if there is no room.
    pub fn insert(&mut self) -> Option<ClauseRef> {
        let (start, size) = (self.arena.len(), HEADER + self.staged.len());
        u32::try_from(start + size).ok()?;
        // Doubling would ask for more than a browser's 2 GiB a block long before the arena has that.
        if self.arena.capacity() < start + size {
            self.arena.try_reserve_exact(size + start.min(MAX_GROWTH)).ok()?;
        }
        self.index.try_reserve(1).ok()?;
        let clause = ClauseRef(start as u32);
        let next = self.index.insert(self.staged_hash(), clause).unwrap_or(ClauseRef::NONE);
        self.arena.extend([self.staged.len() << FLAG_BITS, next.0 as usize].map(Lit::from_index));
        self.arena.extend(&self.staged);
        Some(clause)
    }

    /// Takes out of the index one copy of the staged clause that `may_go`.
    pub fn remove(&mut self, may_go: impl Fn(ClauseRef, &[Lit]) -> bool) -> Option<ClauseRef> {
        let hash = self.staged_hash();
        let (mut previous, mut clause) = (None, *self.index.get(&hash)?);
        while clause != ClauseRef::NONE {
            let link = self.arena[clause.0 as usize + 1];
            let next = ClauseRef(link.index() as u32);
            let literals = self.literals(clause);
            if literals.len() == self.staged.len()
                && literals.iter().all(|lit| self.is_staged[lit.index()])
                && may_go(clause, literals)
            {
                match previous {
                    Some(ClauseRef(previous)) => self.arena[previous as usize + 1] = link,
                    None if next == ClauseRef::NONE => _ = self.index.remove(&hash),
                    None => _ = self.index.insert(hash, next),
                }
                return Some(clause);
            }
            (previous, clause) = (Some(clause), next);
        }
        None
    }

    /// Frees the index, once the proof has been read.
    pub fn drop_index(&mut self) {
        self.index = FxHashMap::default();
    }

    #[inline]
    fn head(&self, clause: ClauseRef) -> usize {
        self.arena[clause.0 as usize].index()
    }

    #[inline]
    fn range(&self, clause: ClauseRef) -> std::ops::Range<usize> {
        let start = clause.0 as usize + HEADER;
        start..start + (self.head(clause) >> FLAG_BITS)
    }

    #[inline]
    pub fn literals(&self, clause: ClauseRef) -> &[Lit] {
        &self.arena[self.range(clause)]
    }

    #[inline]
    pub fn literals_mut(&mut self, clause: ClauseRef) -> &mut [Lit] {
        let range = self.range(clause);
        &mut self.arena[range]
    }

    #[inline]
    pub fn is_active(&self, clause: ClauseRef) -> bool {
        self.head(clause) & ACTIVE != 0
    }

    #[inline]
    pub fn is_core(&self, clause: ClauseRef) -> bool {
        self.head(clause) & CORE != 0
    }

    pub fn set_active(&mut self, clause: ClauseRef, active: bool) {
        let head = self.head(clause) & !ACTIVE | if active { ACTIVE } else { 0 };
        self.arena[clause.0 as usize] = Lit::from_index(head);
    }

    pub fn set_core(&mut self, clause: ClauseRef) {
        self.arena[clause.0 as usize] = Lit::from_index(self.head(clause) | CORE);
    }

    /// The clauses that are in the formula now.
    pub fn active(&self) -> impl Iterator<Item = ClauseRef> {
        let at = |start: usize| (start < self.arena.len()).then_some(ClauseRef(start as u32));
        std::iter::successors(at(0), move |&clause| at(self.range(clause).end))
            .filter(|&clause| self.is_active(clause))
    }
}
