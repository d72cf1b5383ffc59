//! Non-Boolean CNF, after Frisch, Peugniez, Doggett and Nightingale, "Solving Non-Boolean
//! Satisfiability Problems with Stochastic Local Search: A Comparison of Encodings" (2005).
//!
//! A [`Problem`] has variables with finite domains. An [`Encoding`] turns it into a Boolean formula
//! whose origin is an [`Encoded`], so any solver can take it, and its models are decoded and
//! checked. A [`Puzzle`] is a problem that is written down and drawn in a way of its own.

mod coding;
mod encoded;
mod picture;
mod problem;
pub mod puzzles;
mod ties;
mod transform;

pub use coding::Coding;
pub use encoded::{EncodeError, Encoded, Scheme};
pub use problem::{MAX_ATOMS, MAX_DOMAIN, MAX_LITERALS, NbLit, Problem};
pub use puzzles::Puzzle;
pub use transform::{Encoding, NbPart, NbSize};
