//! The variable interaction graph of a formula, with its components, its communities and a layout.
//!
//! Two variables are neighbours where a clause holds both. Each clause spreads a weight of 1 over
//! its pairs (Ansótegui, Giráldez-Cru and Levy, "The Community Structure of SAT Formulas", 2012).
//! Only the variables that occur are in the graph. The same formula and seed give the same result
//! on every platform.

mod communities;
mod graph;
mod interaction;
mod layout;
mod partition;

pub use communities::Communities;
pub use interaction::InteractionGraph;
pub use layout::{Layout, MAX_EDGES, MAX_POINTS, Picture};
