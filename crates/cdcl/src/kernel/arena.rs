//! All clauses in one flat array, each a header and its literals, in the order of their ids.

use satscope_core::formula::{ClauseId, Lit};
use satscope_core::step::bytes_of;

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
    /// It is a reason on the trail. Set only while the arena is compacted.
    Reason = 64,
    /// A theory added it during the search, perhaps above the level at which it became unit.
    Lemma = 128,
    /// It never propagates, and serves only for the analysis of one conflict.
    Unwatched = 256,
}

const LBD_SHIFT: usize = 9;
/// A watch keeps a clause's place in 31 bits.
const MAX_WORDS: usize = 1 << 31;
/// Fills the room that a shortened clause leaves. No clause has it as its id.
const PADDING: Lit = Lit::from_index(u32::MAX as usize);

/// Header words are stored as literals too, so that a clause is a plain slice.
#[derive(Clone, Debug, Default)]
pub struct Arena {
    words: Vec<Lit>,
    irredundant: usize,
}

impl Arena {
    pub fn with_room(clauses: usize, literals: usize) -> Self {
        Self { words: Vec::with_capacity(clauses * HEADER + literals), irredundant: 0 }
    }

    /// `lbd` is given for a learned clause, which may be deleted later.
    pub fn add(&mut self, id: ClauseId, literals: &[Lit], lbd: Option<u32>) -> ClauseRef {
        let start = ClauseRef(self.words.len() as u32);
        assert!(self.words.len() < MAX_WORDS, "the clause arena is full");
        let flags = lbd.map_or(0, |lbd| (lbd as usize) << LBD_SHIFT | Flag::Learned as usize);
        self.words.extend([id.index(), flags, 2, literals.len()].map(Lit::from_index));
        self.words.extend_from_slice(literals);
        self.irredundant += usize::from(lbd.is_none());
        start
    }

    /// The number of live clauses that are not learned ones.
    pub fn irredundant(&self) -> usize {
        self.irredundant
    }

    /// Whether so many more clauses and literals would leave half of the arena for learned ones.
    pub fn has_room_for(&self, clauses: usize, literals: usize) -> bool {
        let words = self.words.len() as u64 + HEADER as u64 * clauses as u64 + literals as u64;
        words <= MAX_WORDS as u64 / 2
    }

    /// Deleted clauses too, until the arena is compacted.
    pub fn iter(&self) -> impl Iterator<Item = ClauseRef> {
        std::iter::successors(self.first(), |&clause| self.after(clause))
    }

    /// The clauses that have not been deleted.
    pub fn live(&self) -> impl Iterator<Item = ClauseRef> {
        self.iter().filter(|&clause| !self.has(clause, Flag::Deleted))
    }

    pub fn first(&self) -> Option<ClauseRef> {
        (!self.words.is_empty()).then_some(ClauseRef(0))
    }

    #[inline]
    pub fn after(&self, clause: ClauseRef) -> Option<ClauseRef> {
        let end = clause.0 as usize + self.size(clause);
        let padding = self.words[end..].iter().position(|&word| word != PADDING)?;
        Some(ClauseRef((end + padding) as u32))
    }

    #[inline(always)]
    pub fn literals(&self, clause: ClauseRef) -> &[Lit] {
        &self.words[clause.0 as usize + HEADER..][..self.word(clause, LENGTH)]
    }

    /// The literals, of which the first two are watched, and where the last search for a new
    /// watch stopped.
    #[inline(always)]
    pub fn watched_mut(&mut self, clause: ClauseRef) -> (&mut [Lit], SearchPosition<'_>) {
        let (header, rest) = self.words[clause.0 as usize..].split_at_mut(HEADER);
        (&mut rest[..header[LENGTH].index()], SearchPosition(&mut header[SEARCHED]))
    }

    #[inline]
    pub fn id(&self, clause: ClauseRef) -> ClauseId {
        ClauseId::from_index(self.word(clause, ID))
    }

    #[inline(always)]
    pub fn has(&self, clause: ClauseRef, flag: Flag) -> bool {
        self.word(clause, FLAGS) & flag as usize != 0
    }

    #[inline(always)]
    pub fn set(&mut self, clause: ClauseRef, flag: Flag, on: bool) {
        let old = self.word(clause, FLAGS);
        let new = old & !(flag as usize) | if on { flag as usize } else { 0 };
        self.set_word(clause, FLAGS, new);
        if matches!(flag, Flag::Learned | Flag::Deleted) {
            let counts = |flags| flags & (Flag::Learned as usize | Flag::Deleted as usize) == 0;
            self.irredundant =
                self.irredundant + usize::from(counts(new)) - usize::from(counts(old));
        }
    }

    /// Clears a flag, and says whether it was set.
    pub fn take(&mut self, clause: ClauseRef, flag: Flag) -> bool {
        let was = self.has(clause, flag);
        self.set(clause, flag, false);
        was
    }

    #[inline]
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

    /// Closes every gap. It tells `moved` of each clause in order: where it was, and where it is
    /// now unless it was deleted.
    pub fn compact(&mut self, mut moved: impl FnMut(&mut Self, ClauseRef, Option<ClauseRef>)) {
        let (mut next, mut end) = (self.first(), 0);
        while let Some(clause) = next {
            next = self.after(clause);
            if self.has(clause, Flag::Deleted) {
                moved(self, clause, None);
                continue;
            }
            let (start, words) = (clause.0 as usize, self.size(clause));
            if start != end {
                self.words.copy_within(start..start + words, end);
            }
            moved(self, clause, Some(ClauseRef(end as u32)));
            end += words;
        }
        self.words.truncate(end);
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.words)
    }

    fn size(&self, clause: ClauseRef) -> usize {
        HEADER + self.word(clause, LENGTH)
    }

    #[inline(always)]
    fn word(&self, clause: ClauseRef, offset: usize) -> usize {
        self.words[clause.0 as usize + offset].index()
    }

    #[inline(always)]
    fn set_word(&mut self, clause: ClauseRef, offset: usize, word: usize) {
        self.words[clause.0 as usize + offset] = Lit::from_index(word);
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

/// Where a compaction put each clause.
#[derive(Default)]
pub struct Moves {
    /// The first clause that moved or went.
    first: Option<ClauseRef>,
    /// From there on. Clauses start at least a header apart, so one entry a header is enough.
    to: Vec<Option<ClauseRef>>,
}

impl Moves {
    /// Clauses have to be recorded in order.
    pub fn record(&mut self, from: ClauseRef, to: Option<ClauseRef>) {
        if self.first.is_some() || to != Some(from) {
            let first = *self.first.get_or_insert(from);
            self.to.resize((from.0 - first.0) as usize / HEADER, None);
            self.to.push(to);
        }
    }

    /// `None` for a deleted clause.
    #[inline]
    pub fn follow(&self, clause: ClauseRef) -> Option<ClauseRef> {
        match self.first.and_then(|first| clause.0.checked_sub(first.0)) {
            Some(offset) => self.to[offset as usize / HEADER],
            None => Some(clause),
        }
    }
}
