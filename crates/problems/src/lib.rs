//! Problems that are more than clauses, and their encodings as clauses.
//!
//! Each is the [`Origin`](satscope_core::formula::Origin) of the formula that encodes it, and
//! decodes and checks that formula's models. No solver is known here.

pub mod algebra;
pub mod constraints;
pub mod nonboolean;
pub mod smt;
