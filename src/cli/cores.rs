use crate::failure::Failure;
use std::{process::ExitCode, time::Instant};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args, _: Instant) -> Result<ExitCode, Failure> {
    Err(Failure::Message("not built".into()))
}
