//! All clauses in one flat array, each a header and its literals, in the order of their ids.

use crate::formula::{ClauseId, Lit};
use crate::step::bytes_of;

/// Where a clause starts in the arena. It changes when the arena is compacted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClauseRef(pub u32);

// The words of a header. Propagation reads the last two, which lie next to the literals.
const ID: usize = 0;
const FLAGS: usize = 1;
const SEARCHED: usize = 2;
const LENGTH: usize = 3;
const HEADER: usize = 4;

/// What a clause's header notes of it. The rest of that word is its LBD.
#[derive(Clone, Copy, Debug)]
pub enum Flag {
    Learned = 1,
    Deleted = 2,
    /// It took part in a conflict since the last deletion of learned clauses.
    Used = 4,
    /// It did so in the period before that.
    UsedBefore = 8,
    /// Its literals are no longer those that it was given.
    Changed = 16,
    Vivified = 32,
    /// It is a reason on the trail. Set only while garbage is collected.
    Reason = 64,
}

const LBD_SHIFT: usize = 7;
/// Fills the room that a shortened clause leaves. No clause has it as its id.
const PADDING: Lit = Lit::from_index(u32::MAX as usize);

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
        let flags = lbd.map_or(0, |lbd| (lbd as usize) << LBD_SHIFT | Flag::Learned as usize);
        self.0.extend([id.index(), flags, 2, literals.len()].map(Lit::from_index));
        self.0.extend_from_slice(literals);
        start
    }

    /// Where the next clause will go.
    pub fn end(&self) -> ClauseRef {
        ClauseRef(self.0.len() as u32)
    }

    /// Deleted clauses too, until the arena is compacted.
    pub fn iter(&self) -> impl Iterator<Item = ClauseRef> {
        std::iter::successors(self.first(), |&clause| self.after(clause))
    }

    pub fn first(&self) -> Option<ClauseRef> {
        (!self.0.is_empty()).then_some(ClauseRef(0))
    }

    #[inline]
    pub fn after(&self, clause: ClauseRef) -> Option<ClauseRef> {
        let end = clause.0 as usize + self.words(clause);
        let padding = self.0[end..].iter().position(|&word| word != PADDING)?;
        Some(ClauseRef((end + padding) as u32))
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

    #[inline(always)]
    pub fn has(&self, clause: ClauseRef, flag: Flag) -> bool {
        self.word(clause, FLAGS) & flag as usize != 0
    }

    #[inline(always)]
    pub fn set(&mut self, clause: ClauseRef, flag: Flag, on: bool) {
        let flags = self.word(clause, FLAGS) & !(flag as usize);
        self.set_word(clause, FLAGS, flags | if on { flag as usize } else { 0 });
    }

    /// Clears a flag, and says whether it was set.
    pub fn take(&mut self, clause: ClauseRef, flag: Flag) -> bool {
        let was = self.has(clause, flag);
        self.set(clause, flag, false);
        was
    }

    pub fn is_learned(&self, clause: ClauseRef) -> bool {
        self.has(clause, Flag::Learned)
    }

    #[inline]
    pub fn lbd(&self, clause: ClauseRef) -> u32 {
        (self.word(clause, FLAGS) >> LBD_SHIFT) as u32
    }

    #[inline]
    pub fn set_lbd(&mut self, clause: ClauseRef, lbd: u32) {
        let flags = self.word(clause, FLAGS) & ((1 << LBD_SHIFT) - 1);
        self.set_word(clause, FLAGS, (lbd as usize) << LBD_SHIFT | flags);
    }

    /// Makes a learned clause one of those that are never deleted, by forgetting its levels.
    pub fn keep(&mut self, clause: ClauseRef) {
        self.set_lbd(clause, 0);
    }

    /// Gives a clause other literals, no more than it had.
    pub fn rewrite(&mut self, clause: ClauseRef, literals: &[Lit]) {
        let (new, rest) = self.watched_mut(clause).0.split_at_mut(literals.len());
        new.copy_from_slice(literals);
        rest.fill(PADDING);
        self.set_word(clause, LENGTH, literals.len());
        self.set_word(clause, SEARCHED, 2);
        self.set(clause, Flag::Changed, true);
        self.set_lbd(clause, self.lbd(clause).min(literals.len().saturating_sub(1) as u32));
    }

    /// Closes every gap, and tells `moved` of each clause that stays, in its new place.
    pub fn compact_all(&mut self, mut moved: impl FnMut(&mut Self, ClauseRef, ClauseRef)) {
        let (mut next, mut end) = (self.first(), 0);
        while let Some(clause) = next {
            next = self.after(clause);
            if !self.has(clause, Flag::Deleted) {
                let (start, words) = (clause.0 as usize, self.words(clause));
                if start != end {
                    self.0.copy_within(start..start + words, end);
                }
                moved(self, clause, ClauseRef(end as u32));
                end += words;
            }
        }
        self.0.truncate(end);
    }

    /// Closes the gaps that deleted clauses leave among `clauses`, the arena's last ones in
    /// order, and updates that list.
    pub fn compact(&mut self, clauses: &mut Vec<ClauseRef>) -> Moves {
        let first = clauses.first().copied().unwrap_or(self.end());
        let mut moves = Moves { first, to: vec![None; (self.end().0 - first.0) as usize / HEADER] };
        let mut end = first.0 as usize;
        clauses.retain_mut(|clause| {
            let (start, words) = (clause.0 as usize, self.words(*clause));
            let kept = !self.has(*clause, Flag::Deleted);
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
    fn set_word(&mut self, clause: ClauseRef, offset: usize, word: usize) {
        self.0[clause.0 as usize + offset] = Lit::from_index(word);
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
