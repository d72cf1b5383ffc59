//! All clauses in one flat array, each a header and its literals, in the order of their ids.

use crate::formula::{ClauseId, Lit};
use crate::step::bytes_of;

/// Where a clause starts in the arena. It changes when the arena is compacted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClauseRef(pub u32);

// The words of a header. Propagation reads the last two, which lie next to the literals.
const ID: usize = 0;
const FLAGS: usize = 1;
const SEARCHED: usize = 2;
const LENGTH: usize = 3;
const HEADER: usize = 4;

const LEARNED: usize = 1;
const DELETED: usize = 2;
const USED: usize = 4;
const LBD_SHIFT: usize = 3;

/// Header words are stored as literals too, so that a clause is a plain slice.
#[derive(Clone, Debug, Default)]
pub struct Arena(Vec<Lit>);

impl Arena {
    pub fn with_room(clauses: usize, literals: usize) -> Self {
        Self(Vec::with_capacity(clauses * HEADER + literals))
    }

    /// `lbd` is given for a learned clause, which may be deleted later.
    pub fn add(&mut self, id: ClauseId, literals: &[Lit], lbd: Option<u32>) -> ClauseRef {
        let start = self.end();
        assert!(start.0 < 1 << 31, "the clause arena is full");
        let flags = lbd.map_or(0, |lbd| (lbd as usize) << LBD_SHIFT | LEARNED);
        self.0.extend([id.index(), flags, 2, literals.len()].map(Lit::from_index));
        self.0.extend_from_slice(literals);
        start
    }

    /// Where the next clause will go.
    pub fn end(&self) -> ClauseRef {
        ClauseRef(self.0.len() as u32)
    }

    pub fn iter(&self) -> impl Iterator<Item = ClauseRef> {
        let inside = |clause: &ClauseRef| *clause < self.end();
        std::iter::successors(Some(ClauseRef(0)).filter(inside), move |&clause| {
            Some(ClauseRef(clause.0 + self.words(clause) as u32)).filter(inside)
        })
    }

    #[inline(always)]
    pub fn literals(&self, clause: ClauseRef) -> &[Lit] {
        &self.0[clause.0 as usize + HEADER..][..self.word(clause, LENGTH)]
    }

    /// The literals, of which the first two are watched, and where the last search for a new
    /// watch stopped.
    #[inline(always)]
    pub fn watched_mut(&mut self, clause: ClauseRef) -> (&mut [Lit], SearchPosition<'_>) {
        let (header, rest) = self.0[clause.0 as usize..].split_at_mut(HEADER);
        (&mut rest[..header[LENGTH].index()], SearchPosition(&mut header[SEARCHED]))
    }

    pub fn id(&self, clause: ClauseRef) -> ClauseId {
        ClauseId::from_index(self.word(clause, ID))
    }

    pub fn is_learned(&self, clause: ClauseRef) -> bool {
        self.word(clause, FLAGS) & LEARNED != 0
    }

    pub fn lbd(&self, clause: ClauseRef) -> u32 {
        (self.word(clause, FLAGS) >> LBD_SHIFT) as u32
    }

    /// Makes a learned clause one of those that are never deleted, by forgetting its levels.
    pub fn keep(&mut self, clause: ClauseRef) {
        self.set_flag(clause, usize::MAX << LBD_SHIFT, false);
    }

    /// Notes that the clause took part in a conflict.
    #[inline]
    pub fn mark_used(&mut self, clause: ClauseRef) {
        self.set_flag(clause, USED, true);
    }

    /// Whether the clause took part in a conflict since this was last asked.
    pub fn take_used(&mut self, clause: ClauseRef) -> bool {
        let used = self.word(clause, FLAGS) & USED != 0;
        self.set_flag(clause, USED, false);
        used
    }

    pub fn mark_deleted(&mut self, clause: ClauseRef) {
        self.set_flag(clause, DELETED, true);
    }

    /// Closes the gaps that deleted clauses leave among `clauses`, the arena's last ones in
    /// order, and updates that list.
    pub fn compact(&mut self, clauses: &mut Vec<ClauseRef>) -> Moves {
        let first = clauses.first().copied().unwrap_or(self.end());
        let mut moves = Moves { first, to: vec![None; (self.end().0 - first.0) as usize / HEADER] };
        let mut end = first.0 as usize;
        clauses.retain_mut(|clause| {
            let (start, words) = (clause.0 as usize, self.words(*clause));
            let kept = self.word(*clause, FLAGS) & DELETED == 0;
            if kept {
                self.0.copy_within(start..start + words, end);
                *clause = ClauseRef(end as u32);
                moves.to[(start - first.0 as usize) / HEADER] = Some(*clause);
                end += words;
            }
            kept
        });
        self.0.truncate(end);
        moves
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.0)
    }

    fn words(&self, clause: ClauseRef) -> usize {
        HEADER + self.word(clause, LENGTH)
    }

    #[inline(always)]
    fn word(&self, clause: ClauseRef, offset: usize) -> usize {
        self.0[clause.0 as usize + offset].index()
    }

    #[inline(always)]
    fn set_flag(&mut self, clause: ClauseRef, flag: usize, on: bool) {
        let flags = self.word(clause, FLAGS) & !flag | if on { flag } else { 0 };
        self.0[clause.0 as usize + FLAGS] = Lit::from_index(flags);
    }
}

pub struct SearchPosition<'a>(&'a mut Lit);

impl SearchPosition<'_> {
    #[inline(always)]
    pub fn get(&self) -> usize {
        self.0.index()
    }

    #[inline(always)]
    pub fn set(&mut self, position: usize) {
        *self.0 = Lit::from_index(position);
    }
}

/// Where compaction put each clause.
pub struct Moves {
    first: ClauseRef,
    /// Clauses start at least a header apart, so one entry a header's length is enough.
    to: Vec<Option<ClauseRef>>,
}

impl Moves {
    /// `None` for a deleted clause.
    #[inline]
    pub fn follow(&self, clause: ClauseRef) -> Option<ClauseRef> {
        match clause.0.checked_sub(self.first.0) {
            Some(offset) => self.to[offset as usize / HEADER],
            None => Some(clause),
        }
    }
}
