//! Questions about quasigroups and loops.

use super::input::Scanner;
use super::{Cause, ReadError};
use crate::formula::Formula;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AlgebraError {}

pub(super) fn opens(_start: &str) -> bool {
    false
}

pub(super) fn read(_: &mut Scanner) -> Result<Formula, ReadError> {
    Err(Cause::NotCnf("a question about algebras").into())
}
