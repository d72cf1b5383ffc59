//! A snapshot stays small enough to draw, however long the run and large the formula.

use crate::case::{self, Case, Clause};
use satscope::catalogue;
use satscope::step::Focus;

/// The 64 levels of 64 literals that a trail may show come to two thirds of this.
const MAX_BYTES: usize = 300 << 10;

fn assert_bounded(clauses: &[Clause], stride: u64, samples: u64) {
    for algorithm in catalogue::algorithms() {
        let mut job = Case::plain(algorithm, clauses.to_vec()).job();
        for _ in 0..samples {
            let target = job.run().step() + stride;
            // Bounded by effort too, since one step of some algorithms is a great deal of work.
            job.run_mut().seek_within(target, 50 * stride);
            let bytes = job.run().snapshot(Focus::default()).get().len();
            assert!(bytes < MAX_BYTES, "{}: {bytes} bytes at {}", algorithm.id, job.run().step());
        }
        assert!(job.run().timeline().milestones.len() <= 120, "{}", algorithm.id);
    }
}

#[test]
fn a_long_run_has_small_snapshots() {
    assert_bounded(&case::pigeons(9), 5_000, 30);
}

#[test]
fn a_deep_search_has_small_snapshots() {
    let pairs: Vec<Clause> = (1..=8_000).map(|pair| vec![2 * pair - 1, 2 * pair]).collect();
    assert_bounded(&pairs, 1_000, 10);
}

#[test]
fn a_conflict_at_the_end_of_a_long_chain_has_small_snapshots() {
    const LAST: i32 = 70_000;
    // Variable 1 being false sets off the chain, and is needed again at its end.
    let mut chain: Vec<Clause> = (2..LAST).map(|var| vec![-var, var + 1]).collect();
    chain.extend([vec![1, 2], vec![1, -LAST, LAST + 1], vec![1, -LAST, -LAST - 1]]);
    assert_bounded(&chain, 10_000, 15);
}
