//! The bindings are in `satscope::wasm`. This crate only links them.
//!
//! The last crate's level of optimisation is also that of the link. With `satscope` last, building it
//! for size would keep the solvers' inner loops from being inlined.

extern crate satscope;
