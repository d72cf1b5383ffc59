//! `satscope cubes`

use crate::failure::{Failure, Result};
use std::{process::ExitCode, time::Instant};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args, _: Instant) -> Result<ExitCode> {
    Err(Failure::new("not built yet"))
}
