//! Collects literals, zeros and line ends, and only at the end decides where the clauses end.
//!
//! A 0 with no literal before it is an empty clause or a slip, and a line without a 0 is half a
//! clause or a whole one. The header's count of clauses picks the reading.

use crate::Warning;
use crate::error::{Cause, Place, ReadError};
use satscope_core::formula::{Formula, Lit};

#[derive(Clone, Copy)]
pub struct Header {
    pub line: u64,
    pub variables: u64,
    pub clauses: u64,
}

#[derive(Default)]
pub struct Clauses {
    literals: Vec<Lit>,
    /// How many literals come before each 0.
    ends: Vec<u32>,
    /// How many literals come before the clause that is open.
    closed: usize,
    /// Bit `i` says that literal `i` goes on with the clause of an earlier line.
    breaks: Vec<u64>,
    break_count: u64,
    first_break_line: u64,
    empty_count: u64,
    /// The first empty clause, and whether its 0 follows another on its line.
    first_empty: Option<(Place, bool)>,
    /// The line of the latest literal or 0.
    last_line: u64,
}

impl Clauses {
    pub fn is_open(&self) -> bool {
        self.literals.len() > self.closed
    }

    pub fn has_zero(&self) -> bool {
        !self.ends.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.literals.is_empty() && self.ends.is_empty()
    }

    /// Whether all that there is so far is a few numbers at the start of `line`.
    pub fn may_be_prose(&self, line: u64) -> bool {
        self.is_empty() || !self.has_zero() && self.break_count == 0 && self.last_line == line
    }

    #[inline]
    pub fn push(&mut self, lit: Lit, line: u64) {
        if line != self.last_line {
            if self.is_open() {
                self.mark_break();
            }
            self.last_line = line;
        }
        self.literals.push(lit);
    }

    fn mark_break(&mut self) {
        let index = self.literals.len();
        self.breaks.resize(index / 64 + 1, 0);
        self.breaks[index / 64] |= 1 << (index % 64);
        if self.break_count == 0 {
            self.first_break_line = self.last_line;
        }
        self.break_count += 1;
    }

    /// Takes a 0, whose `place` is asked for only if it may be needed in a message.
    #[inline]
    pub fn close(&mut self, line: u64, place: impl FnOnce() -> Place) {
        if !self.is_open() {
            self.empty_count += 1;
            let doubled = line == self.last_line;
            self.first_empty.get_or_insert_with(|| (place(), doubled));
        }
        self.last_line = line;
        self.closed = self.literals.len();
        // `finish` refuses a length that does not fit.
        self.ends.push(self.closed as u32);
    }

    /// The reading that has `declared` clauses, as (lines are clauses, empty clauses are slips).
    /// The strict reading comes first.
    fn reading_with(&self, declared: u64) -> Option<(bool, bool)> {
        let strict = self.ends.len() as u64 + u64::from(self.is_open());
        let readings = [(false, false), (false, true), (true, false), (true, true)];
        readings.into_iter().find(|&(by_line, slips)| {
            strict + u64::from(by_line) * self.break_count - u64::from(slips) * self.empty_count
                == declared
        })
    }

    pub fn fits(&self, header: &Header) -> bool {
        self.reading_with(header.clauses).is_some()
    }

    /// Refuses what would be too bold to read when no count confirms it.
    fn check_unconfirmed(&self, header: Option<Header>, ends_line: bool) -> Result<(), ReadError> {
        let clause = self.ends.len() as u64 + 1;
        // Whole lines without any 0 are a style of writing, and not the mark of a cut.
        let style = !self.has_zero() && (self.break_count > 0 || ends_line);
        if let Some(Header { clauses: declared, .. }) = header
            && self.is_open()
            && clause < declared
            && !style
        {
            return Err(Cause::CutShort { clause, declared }.on_line(self.last_line));
        }
        match self.first_empty {
            Some((place, _)) => {
                Err(Cause::UnconfirmedEmptyClause { header: header.is_some() }.at(place))
            }
            None => Ok(()),
        }
    }

    /// Picks a reading and says what it assumed. `last_line` is the line on which the file ends.
    pub fn finish(
        mut self,
        header: Option<Header>,
        last_line: u64,
        warnings: &mut Vec<Warning>,
    ) -> Result<Formula, ReadError> {
        let length = u32::try_from(self.literals.len()).map_err(|_| Cause::TooManyLiterals)?;
        let confirmed = header.and_then(|header| self.reading_with(header.clauses));
        if confirmed.is_none() {
            self.check_unconfirmed(header, last_line > self.last_line)?;
        }
        let (by_line, slips) = confirmed.unwrap_or((!self.has_zero(), false));
        let by_line = by_line && self.break_count > 0;

        self.literals.shrink_to_fit();
        if let (true, Some((place, doubled))) = (slips, self.first_empty) {
            let count = self.empty_count;
            warnings.push(Warning::StrayZero { line: place.line, count, doubled });
            let mut previous = 0;
            self.ends.retain(|&end| std::mem::replace(&mut previous, end) != end);
        }
        if self.is_open() {
            self.ends.push(length);
            if !by_line {
                warnings.push(Warning::NoFinalZero { line: self.last_line });
            }
        }
        if by_line {
            warnings.push(Warning::LinesAsClauses { line: self.first_break_line });
            self.end_clauses_at_breaks();
        } else if confirmed.is_none() && self.break_count > 0 {
            warnings.push(Warning::LinesJoined { line: self.first_break_line });
        }

        self.ends.shrink_to_fit();
        let mut formula = Formula::from_parts(self.literals, self.ends);
        if let Some(Header { line, variables, clauses }) = header {
            let found = formula.used_variables() as u64;
            if found > variables {
                warnings.push(Warning::VariableCount { line, declared: variables, found });
            }
            if confirmed.is_none() {
                let found = formula.len() as u64;
                warnings.push(Warning::ClauseCount { line, declared: clauses, found });
            }
            formula.declare_variables(variables as usize);
        }
        Ok(formula)
    }

    /// Merges the breaks into `ends`, from the back so as to need no second table.
    fn end_clauses_at_breaks(&mut self) {
        let mut unread = self.ends.len();
        self.ends.reserve_exact(self.break_count as usize);
        self.ends.resize(unread + self.break_count as usize, 0);
        let mut free = self.ends.len();
        let positions = (0..self.breaks.len() * 64).rev();
        for position in positions.filter(|at| self.breaks[at / 64] >> (at % 64) & 1 == 1) {
            while unread > 0 && self.ends[unread - 1] as usize > position {
                (unread, free) = (unread - 1, free - 1);
                self.ends[free] = self.ends[unread];
            }
            free -= 1;
            self.ends[free] = position as u32;
        }
    }
}
