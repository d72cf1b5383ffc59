//! Conflict-driven clause learning, after Eén and Sörensson, "An Extensible SAT-solver" (2003).
//!
//! There is one search loop, [`Search`], on one kernel of clauses, watches and trail. A [`Policy`]
//! makes its choices:
//!
//! - [`Cdcl`] is the textbook's, with the backtracking heuristics of a lesson as an option.
//! - [`Tuned`](tuned::Tuned) has the techniques of today's solvers, and is the fast one.
//!
//! Both can be stepped. A program that only wants answers should use [`Incremental`], which is the
//! tuned search with clauses and assumptions that may change between solves.

mod incremental;
mod inprocess;
mod kernel;
mod policy;
mod search;
mod structure;
mod technique;

pub use incremental::{Answer, Incremental, IncrementalError, Models, NextModel};
pub use policy::backtracking::{Backtracking, BacktrackingPolicy, Cdcl};
pub use policy::textbook::{CdclConfig, CdclVariant, Counted};
pub use policy::{Policy, tuned};
pub use satscope_cardinality::{Count, CountEncoding};
pub use satscope_core::formula::{Assignment, Formula, Lit, Var};
pub use satscope_search::Jumps;
pub use search::theory::{Lemma, Progress};
pub use search::{Hook, Next, Search};
pub use structure::{GateKind, RecoveredGate, recover_gates};
