//! SAT solvers that can be stepped for teaching or run flat out for solving.
//!
//! ```
//! use satscope::job::{Job, Settings, Status};
//!
//! let reading = satscope::format::read_str("(a | !b) & b")?;
//! let settings = Settings { algorithm: "dpll".into(), ..Settings::default() };
//! let mut job = Job::new(reading.formula.into(), &settings)?;
//! for event in job.run_mut() {
//!     println!("{event}");
//! }
//! assert_eq!(job.report("stopped").status, Status::Sat);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod analysis;
pub mod catalogue;
pub mod exercise;
pub mod experiment;
pub mod generate;
pub mod job;
pub mod solvers;
#[cfg(feature = "typescript")]
mod wasm;

pub use satscope_check as check;
pub use satscope_core::{formula, step};
pub use satscope_format as format;
pub use satscope_map as map;
pub use satscope_problems::{constraints, nonboolean, smt};

/// Questions about quasigroups and loops, and the solver that classifies them.
pub mod algebra {
    pub use crate::solvers::classify;
    pub use satscope_problems::algebra::*;
}
