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

pub mod algebra;
pub mod analysis;
pub mod catalogue;
pub mod check;
pub mod experiment;
pub mod format;
pub mod generate;
pub mod job;
pub mod nonboolean;
pub mod smt;
pub mod solvers;
#[cfg(feature = "typescript")]
mod wasm;

pub use satscope_core::{formula, step};
