//! How any algorithm is stepped.
//!
//! A [`Solver`] is a state machine that tells a [`Sink`] what it does, and stops where the sink
//! asks. A [`Run`] drives one: an event at a time, backwards by replay from checkpoints, or flat
//! out with a sink that only counts.

mod checkpoints;
mod curve;
mod erased;
mod hand;
mod heat;
mod profile;
mod proof;
mod random;
mod run;
mod sink;
mod sliced;
mod snapshot;
mod solver;
mod summary;
mod timeline;

pub use curve::{Curve, CurvePoint};
pub use erased::{AnyRun, Json, to_json};
pub use hand::{Choice, Pick, PickKind, Prospect, Refusal, Shortfall, USER};
pub use profile::{HeatKind, ProfileLog, Remaining, RunPhase, Totals, VarStatus};
pub use proof::{EXTENSION_STRIDE, ProofLog, ProofStep};
pub use random::Random;
pub use run::Run;
pub use sink::{Counter, Flow, Pause, Recorder, Sink};
pub use sliced::Sliced;
pub use snapshot::{ClausePage, ClauseRow, ClauseStatus, Focus, Snapshot, Stats};
pub use solver::{Event, FAULTY_MODEL, Findings, History, NoHistory, Outcome, Solver, bytes_of};
pub use summary::{Action, EventSummary};
pub use timeline::Timeline;
