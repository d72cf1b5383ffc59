//! Cardinality constraints, and the helper variables that they need.

use super::{Incremental, IncrementalError, Result, State};
use satscope_cardinality::{ClauseSink, Count, CountEncoding, Meaning, TooLarge};
use satscope_cardinality::{size_of, smallest};
use satscope_core::formula::{Lit, Var};

impl Incremental {
    /// A variable that has no number of the caller's, so it cannot collide with one that is used
    /// later. It can be used like any other, but is not among the [`variables`](Self::variables).
    pub fn new_helper(&mut self) -> Var {
        self.numbering.new_helper()
    }

    /// Requires that at most `bound` of the literals are true. One that is listed twice counts twice.
    pub fn at_most(&mut self, bound: usize, inputs: &[Lit]) -> Result<()> {
        self.add_count(Count { inputs, least: 0, most: bound }, None)
    }

    pub fn at_least(&mut self, bound: usize, inputs: &[Lit]) -> Result<()> {
        self.add_count(Count { inputs, least: bound, most: usize::MAX }, None)
    }

    pub fn exactly(&mut self, bound: usize, inputs: &[Lit]) -> Result<()> {
        self.add_count(Count { inputs, least: bound, most: bound }, None)
    }

    /// Requires that a count holds. Without an `encoding`, it takes the one with the fewest literals.
    pub fn add_count(&mut self, count: Count, encoding: Option<CountEncoding>) -> Result<()> {
        self.allow(count.inputs)?;
        let encode = |encoding, sink: &mut dyn ClauseSink| count.require(encoding, false, sink);
        let encoding = encoding.map_or_else(|| smallest(&encode), Ok)?;
        // Measured first, so that a refusal leaves nothing behind.
        let size = size_of(|sink| encode(encoding, sink))?;
        if !self.search.kernel.arena().has_room_for(size.clauses as usize, size.literals as usize) {
            return Err(IncrementalError::Full);
        }
        self.state = State::Ready;
        count.inputs.iter().for_each(|&lit| _ = self.import(lit));
        Ok(encode(encoding, self)?)
    }
}

/// For encodings that the caller builds. No solve may be under way.
impl ClauseSink for Incremental {
    fn helper(&mut self, _: Meaning) -> std::result::Result<Lit, TooLarge> {
        Ok(self.new_helper().lit(true))
    }

    fn clause(&mut self, clause: &[Lit]) -> std::result::Result<(), TooLarge> {
        self.add_clause(clause).or(Err(TooLarge))
    }
}
