//! What the tree searches are held to beyond the tests that every algorithm gets.

mod assumptions;
#[allow(dead_code)]
#[path = "../solvers/case.rs"]
mod case;
mod examples;
#[allow(dead_code)]
#[path = "../solvers/oracle.rs"]
mod oracle;
mod run;
mod verdicts;
