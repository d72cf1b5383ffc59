//! The pictures of proofs and heuristics, judged at every step from the JSON alone.

mod elimination;
mod heuristics;
mod resolution;

use crate::case::{Case, snapshot};
use serde_json::Value;

/// The snapshots of a run, from step 0 on. A long run is cut short.
fn snapshots(case: &Case, most: usize) -> impl Iterator<Item = Value> {
    let mut job = case.job();
    let first = snapshot(&job);
    let later = std::iter::from_fn(move || job.run_mut().next_event().map(|_| snapshot(&job)));
    std::iter::once(first).chain(later).take(most)
}
