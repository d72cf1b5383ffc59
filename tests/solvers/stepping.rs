//! However a run is driven, it is the same run.

use crate::case::{self, Case, finish, for_all, snapshot};
use proptest::{collection::vec, prelude::*};
use satscope::check::check_proof;
use satscope::format::drat::Encoding;
use satscope::job::{Job, Settings};
use satscope::step::{Focus, Outcome};
use serde_json::Value;

#[derive(Clone, Copy, Debug)]
enum Move {
    Sprint(u64),
    Step(u64),
    Back(u64),
    Milestone(u64),
    Scout(u64),
}

fn moves() -> BoxedStrategy<Vec<Move>> {
    let one = prop_oneof![
        (1..60u64).prop_map(Move::Sprint),
        (1..90u64).prop_map(Move::Step),
        (1..70u64).prop_map(Move::Back),
        (1..30u64).prop_map(Move::Milestone),
        (1..200u64).prop_map(Move::Scout),
    ];
    vec(one, 1..14).boxed()
}

fn make(job: &mut Job, movement: Move) {
    let (step, run) = (job.run().step(), job.run_mut());
    match movement {
        Move::Sprint(effort) => run.run_slice(effort),
        Move::Step(count) => run.seek(step + count),
        Move::Back(count) => run.seek(step.saturating_sub(count)),
        Move::Milestone(effort) => _ = run.milestone_within(step, effort),
        Move::Scout(effort) => run.extend_timeline(effort),
    }
}

fn job_with_proof(case: &Case) -> Job {
    case.job_with(Settings { proof: case.entry().proofs, ..case.settings() })
}

/// All that has to be the same at a step, whichever way it was reached.
fn present(job: &Job) -> Value {
    let mut snapshot = snapshot(job);
    let rows = snapshot["clauses"]["rows"].take();
    serde_json::json!([snapshot["step"], snapshot["stats"], snapshot["state"], rows])
}

fn ending(mut job: Job) -> (String, Value, String) {
    let mut proof = Vec::new();
    job.drain_proof(Encoding::Text, &mut proof);
    if job.run_mut().proof().is_some() && job.run().outcome() == Some(&Outcome::Unsat) {
        check_proof(job.formula(), &proof[..]).unwrap();
    }
    let report = serde_json::to_string(&job.report("stopped")).unwrap();
    (report, present(&job), String::from_utf8(proof).unwrap())
}

fn plain_ending(case: &Case) -> (String, Value, String) {
    let mut job = job_with_proof(case);
    finish(&mut job);
    ending(job)
}

#[test]
fn stepped_and_full_speed_runs_end_alike_at_any_slice_size() {
    for_all(100, case::mixed(), 2..200u64, |case, slice| {
        let expected = plain_ending(case);
        let mut stepped = job_with_proof(case);
        let events = stepped.run_mut().take(case.max_steps() as usize).count();
        assert_eq!(stepped.stats().get("steps"), Some(events as u64));
        assert_eq!(ending(stepped), expected);
        for slice in [1, slice, u64::MAX] {
            let mut job = job_with_proof(case);
            while !job.work(slice) {}
            assert_eq!(ending(job), expected, "in slices of {slice}");
        }
    });
}

#[test]
fn sprinting_stepping_and_going_back_change_neither_result_nor_proof() {
    for_all(150, case::mixed(), moves(), |case, moves| {
        let mut job = job_with_proof(case);
        moves.into_iter().for_each(|movement| make(&mut job, movement));
        // A run_slice may pause in silent work, so the two are compared on the next event.
        let event = job.run_mut().next_event().map(|event| event.to_string());
        // Only `auto` runs otherwise for a proof, which keeps its BDDs out.
        let mut stepped = if case.algorithm == "auto" { job_with_proof(case) } else { case.job() };
        let last = stepped.run_mut().take(job.run().step() as usize).last();
        assert!(event.is_none() || event == last.map(|event| event.to_string()));
        assert_eq!(present(&job), present(&stepped));
        finish(&mut job);
        assert_eq!(ending(job), plain_ending(case));
    });
}

#[test]
fn seeking_back_and_forth_reproduces_the_snapshot() {
    let seeks = (vec(any::<prop::sample::Index>(), 1..10), 1..300u64);
    for_all(60, case::mixed(), seeks, |case, (targets, effort)| {
        let seen = |job: &Job| job.run().snapshot(Focus::default()).to_string();
        let mut job = case.job();
        job.run_mut().seek(2_500);
        let last = job.run().step() as usize;
        for target in targets.iter().map(|target| target.index(last + 1)) {
            while !job.run_mut().seek_within(target as u64, effort) {}
            let mut fresh = case.job();
            assert_eq!(fresh.run_mut().take(target).count(), target);
            assert_eq!(seen(&job), seen(&fresh), "at step {target}");
        }
    });
}

#[test]
fn scouting_foretells_the_timeline() {
    for_all(60, case::quirky(), Just(()), |case, ()| {
        let (mut scouted, mut stepped) = (case.job(), case.job());
        scouted.run_mut().extend_timeline(5_000);
        stepped.run_mut().seek(scouted.run().timeline().last);
        assert!(scouted.run().step() == 0 && stepped.run().step() > 0);
        assert_eq!(scouted.run().timeline(), stepped.run().timeline());
    });
}
