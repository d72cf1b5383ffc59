//! The real binary, driven as a user would.

mod arguments;
mod batch;
mod commands;
mod cores;
mod generate;
mod harness;
mod homework;
mod icnf;
#[cfg(unix)]
mod limits;
mod maxsat;
mod parallel;
mod proofs;
mod solve;
#[cfg(unix)]
mod unix;
