//! Cardinality constraints as clauses.
//!
//! Every encoding is built of helper variables that each say "at least so many of these are true".
//! With both [`Directions`], the inputs fix every helper, so the number of models stays the same.
//! Where the inputs are different variables, unit propagation on a [required](Count::require)
//! constraint finds every value that the constraint forces.

mod network;
mod pairwise;
mod sink;
mod tree;

pub use sink::{ClauseSink, Directions, Meaning, Size, TooLarge};
pub use tree::CountingTree;

use satscope_core::formula::Lit;
use sink::Measure;
use std::{fmt, ops::RangeInclusive, str::FromStr};

/// No encoding of a constraint is larger.
pub const MAX_LITERALS: u64 = 30_000_000;

type Result<T = ()> = std::result::Result<T, TooLarge>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CountEncoding {
    /// A clause against each set that is too large, and no helpers.
    Pairwise,
    /// Sinz, "Towards an Optimal CNF Encoding of Boolean Cardinality Constraints" (2005).
    Sequential,
    /// Bailleux and Boufkhad, "Efficient CNF Encoding of Boolean Cardinality Constraints" (2003).
    Totalizer,
    /// Eén and Sörensson, "Translating Pseudo-Boolean Constraints into SAT" (2006).
    SortingNetwork,
}

impl CountEncoding {
    pub const ALL: [Self; 4] =
        [Self::Pairwise, Self::Sequential, Self::Totalizer, Self::SortingNetwork];
    pub const NAMES: [&str; 4] = ["pairwise", "sequential", "totalizer", "sorting-network"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

impl fmt::Display for CountEncoding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the encoding must be pairwise, sequential, totalizer or sorting-network")]
pub struct UnknownEncoding;

impl FromStr for CountEncoding {
    type Err = UnknownEncoding;

    /// It takes the usual other names too, PySAT's among them.
    fn from_str(name: &str) -> std::result::Result<Self, UnknownEncoding> {
        match name.to_ascii_lowercase().replace([' ', '_'], "-").as_str() {
            "pairwise" | "binomial" => Ok(Self::Pairwise),
            "sequential" | "sequential-counter" | "seqcounter" => Ok(Self::Sequential),
            "totalizer" | "totaliser" => Ok(Self::Totalizer),
            "sorting-network" | "network" | "sortnetwrk" => Ok(Self::SortingNetwork),
            _ => Err(UnknownEncoding),
        }
    }
}

/// From `least` to `most` of the inputs are true. An input that is listed twice counts twice.
#[derive(Clone, Copy, Debug)]
pub struct Count<'a> {
    pub inputs: &'a [Lit],
    pub least: usize,
    pub most: usize,
}

/// The literals whose conjunction says that a [`Count`] holds. A bound that says nothing has none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bounds {
    pub enough: Option<Lit>,
    pub not_too_many: Option<Lit>,
}

impl Count<'_> {
    /// Its value, where that does not depend on the inputs' values.
    pub fn constant(&self) -> Option<bool> {
        if self.least > self.most.min(self.inputs.len()) {
            return Some(false);
        }
        (self.least == 0 && self.most >= self.inputs.len()).then_some(true)
    }

    /// Adds clauses that make it hold. Only where `exact` do the inputs fix every helper.
    pub fn require(
        &self,
        encoding: CountEncoding,
        exact: bool,
        sink: &mut dyn ClauseSink,
    ) -> Result {
        match self.constant() {
            Some(true) => Ok(()),
            Some(false) => sink.clause(&[]),
            None if encoding == CountEncoding::Pairwise => pairwise::require(self, sink),
            None => {
                let bounds = self.define(encoding, Directions { up: exact, down: true }, sink)?;
                let mut units = bounds.enough.into_iter().chain(bounds.not_too_many);
                units.try_for_each(|lit| sink.clause(&[lit]))
            }
        }
    }

    /// Defines literals for a count that is not [constant](Self::constant). With `up` they are true
    /// if the count holds, and with `down` only then.
    pub fn define(
        &self,
        encoding: CountEncoding,
        directions: Directions,
        sink: &mut dyn ClauseSink,
    ) -> Result<Bounds> {
        let low = Some(self.least).filter(|&least| least > 0);
        let high = (self.most < self.inputs.len()).then(|| self.most + 1);
        let wanted = low.or(high).expect("a bound")..=high.or(low).expect("a bound");
        // The upper bound is the negation of "at least one more".
        let directions = match (low, high) {
            (_, None) => directions,
            (None, _) => directions.negated(),
            _ => Directions::BOTH,
        };
        let [first, last] = count(encoding, self.inputs, wanted, directions, sink)?;
        Ok(Bounds { enough: low.map(|_| first), not_too_many: high.map(|_| !last) })
    }
}

/// Literals for "at least so many", for each end of `wanted`.
fn count(
    encoding: CountEncoding,
    inputs: &[Lit],
    wanted: RangeInclusive<usize>,
    directions: Directions,
    sink: &mut dyn ClauseSink,
) -> Result<[Lit; 2]> {
    let ends = [*wanted.start(), *wanted.end()];
    let mut tree = match encoding {
        CountEncoding::Pairwise => return pairwise::count(inputs, ends, directions, sink),
        CountEncoding::SortingNetwork => return network::count(inputs, ends, directions, sink),
        CountEncoding::Sequential => CountingTree::sequential(inputs),
        CountEncoding::Totalizer => CountingTree::totalizer(inputs),
    };
    tree.extend(wanted, directions, sink)?;
    Ok(ends.map(|count| tree.at_least(count)))
}

/// What `encode` would add, found without storing it.
pub fn size_of(encode: impl FnOnce(&mut dyn ClauseSink) -> Result) -> Result<Size> {
    let mut measure = Measure::up_to(MAX_LITERALS);
    encode(&mut measure).map(|()| measure.size)
}

/// The encoding with which `encode` adds the fewest literals. Of equal ones, it is the first.
pub fn smallest(
    encode: &dyn Fn(CountEncoding, &mut dyn ClauseSink) -> Result,
) -> Result<CountEncoding> {
    // The pairwise encoding may be vast, so it is tried last, and only as far as it could win.
    let (mut best, mut limit) = (Err(TooLarge), MAX_LITERALS);
    for encoding in CountEncoding::ALL.into_iter().rev() {
        let mut measure = Measure::up_to(limit);
        if encode(encoding, &mut measure).is_ok() {
            (best, limit) = (Ok(encoding), measure.size.literals);
        }
    }
    best
}
