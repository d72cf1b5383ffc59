//! A profile tells what the steps tell, and taking it does not change them.

use crate::case::{self, Case, finish, for_all, snapshot};
use crate::structured::Builder;
use satscope::catalogue;
use satscope::formula::Var;
use satscope::job::{Job, Profile, Profiler};
use satscope::step::{RunPhase, VarStatus};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

/// By variable's number: its conflicts, decisions and flips.
type Heat = BTreeMap<u32, [u32; 3]>;

/// Runs flat out, on a clock by which each slice takes a millisecond. It also gives their number.
fn profiled(job: &mut Job, slice: u64) -> (Heat, Profile, u32) {
    let (mut profiler, mut heat, mut slices) = (Profiler::attach(job, 0.0), Heat::new(), 0);
    while !job.is_done() {
        job.work(slice);
        slices += 1;
        profiler.record(job, f64::from(slices) / 1000.0);
        if slices % 7 == 0 || job.is_done() {
            for (var, counts) in profiler.take_heat() {
                let sums = heat.entry(var.number()).or_default();
                (0..3).for_each(|kind| sums[kind] += counts[kind]);
            }
        }
    }
    profiler.end_sample(job);
    (heat, profiler.take_profile(), slices)
}

fn events(case: &Case) -> Vec<Value> {
    let mut job = case.job();
    let events = job.run_mut().take(case.max_steps() as usize);
    events.map(|event| serde_json::from_str(event.get()).unwrap()).collect()
}

fn variable(literal: &Value) -> u32 {
    literal.as_i64().unwrap().unsigned_abs() as u32
}

/// The variables that an event heats, and the kind of their heat.
fn heated(event: &Value) -> (BTreeSet<u32>, usize) {
    match event["kind"].as_str().unwrap() {
        "conflict" => (event["literals"].as_array().unwrap().iter().map(variable).collect(), 0),
        "decide" | "branch" => ([variable(&event["literal"])].into(), 1),
        "flip" if event["literal"].is_number() => ([variable(&event["literal"])].into(), 2),
        _ => (BTreeSet::new(), 0),
    }
}

fn of_kind<'a>(events: &'a [Value], kind: &'a str) -> impl Iterator<Item = &'a Value> {
    events.iter().filter(move |event| event["kind"] == kind)
}

fn achieved(profile: &Profile, phase: RunPhase, what: &str) -> u64 {
    let phases = profile.phases.iter().filter(|total| total.phase == phase);
    phases.filter_map(|total| total.achieved.get(what)).sum()
}

#[test]
fn the_heat_at_full_speed_is_the_count_of_a_stepped_run() {
    for_all(40, case::mixed(), 1..300u64, |case, slice| {
        let events = events(case);
        let mut expected = Heat::new();
        for (variables, kind) in events.iter().map(heated) {
            variables.into_iter().for_each(|var| expected.entry(var).or_default()[kind] += 1);
        }
        let (mut job, mut plain) = (case.job(), case.job());
        let (heat, profile, _) = profiled(&mut job, slice);
        finish(&mut plain);
        let report = |job: &Job| serde_json::to_string(&job.report("stopped")).unwrap();
        assert_eq!(report(&job), report(&plain), "the profile changed the run");
        // The other members of `auto` add heat, and their steps are no events.
        if case.algorithm != "auto"
            || profile
                .phases
                .iter()
                .all(|it| matches!(it.member, None | Some("cdcl" | "cdcl-tuned")))
        {
            assert_eq!(heat, expected, "{case:?}");
            let conflicts: u64 = profile.samples.iter().map(|sample| sample.conflicts).sum();
            assert_eq!(conflicts, of_kind(&events, "conflict").count() as u64);
        }
    });
}

#[test]
fn the_heat_of_a_stepped_run_fades_and_is_the_same_after_going_back() {
    for_all(10, case::threshold(10..=16), 0..60usize, |case, step| {
        if case.algorithm == "auto" {
            return;
        }
        let events = events(case);
        let step = step.min(events.len());
        let mut job = case.job();
        job.run_mut().seek(events.len().min(400) as u64);
        job.run_mut().seek(step as u64);
        let told = events[..step].iter().map(heated).filter(|(heated, _)| !heated.is_empty());
        let mut expected = Vec::new();
        for (age, (variables, kind)) in told.rev().take(48).enumerate() {
            let strength = (1000.0 * 0.5f64.powf(age as f64 / 6.0)).round() as u32;
            expected.extend(variables.into_iter().map(|var| (var, kind, strength)));
        }
        let heat = job.run().recent_heat().into_iter();
        let mut heat: Vec<_> = heat
            .map(|(var, kind, strength)| {
                (var.number(), kind as usize, (1000.0 * strength).round() as u32)
            })
            .collect();
        heat.sort_unstable();
        expected.sort_unstable();
        assert_eq!(heat, expected);
    });
}

fn tuned_on_a_miter(algorithm: &str) -> Case {
    let clauses = Builder::new(5).miter(14, 150, 0.5, 0.02).shuffled();
    let hard = case::pigeons(6)
        .into_iter()
        .map(|clause| clause.iter().map(|l| l + 2000 * l.signum()).collect());
    let mut case = Case::plain(
        catalogue::algorithm(algorithm).unwrap(),
        clauses.into_iter().chain(hard).collect(),
    );
    let options = match algorithm {
        "auto" => &[("structure-after", "0"), ("first-turn", "500")][..],
        _ => &[("interval", "20"), ("counting", "false"), ("structure-after", "50")],
    };
    case.options = options.iter().map(|&(key, value)| (key.into(), value.into())).collect();
    case
}

#[test]
fn each_phase_is_credited_with_what_its_steps_did() {
    let case = tuned_on_a_miter("cdcl-tuned");
    let (events, (_, profile, slices)) = (events(&case), profiled(&mut case.job(), 5000));
    let count = |kind| of_kind(&events, kind).count() as u64;
    let sum =
        |kind, field| of_kind(&events, kind).map(|event| event[field].as_u64().unwrap()).sum();
    for (phase, what, expected) in [
        (RunPhase::Eliminate, "eliminated", count("eliminate")),
        (RunPhase::Vivify, "shortened", count("vivify")),
        (RunPhase::Substitute, "substituted", sum("substitute", "count")),
        (RunPhase::Reduce, "forgotten", sum("forget", "deleted")),
        (RunPhase::Rephase, "rephased", count("rephase")),
    ] {
        assert!(expected > 0, "the run has no {what}");
        assert_eq!(achieved(&profile, phase, what), expected, "{what}");
    }
    let (mut stable, mut in_stable) = (false, 0);
    for event in &events {
        stable = event["stable"].as_bool().unwrap_or(stable && event["kind"] != "reload");
        in_stable += u64::from(stable && event["kind"] == "conflict" && event["level"] != 0);
    }
    assert!(
        in_stable > 0
            && (in_stable..=in_stable + 1).contains(&achieved(
                &profile,
                RunPhase::Stable,
                "conflicts"
            ))
    );

    let seconds = f64::from(slices) / 1000.0;
    assert!((profile.phases.iter().map(|total| total.seconds).sum::<f64>() - seconds).abs() < 1e-9);
    let mut start = 0.0;
    for sample in &profile.samples {
        let covered: f32 = sample.phases.iter().map(|&(_, seconds)| seconds).sum();
        assert!((start + covered - sample.end).abs() < 1e-5, "the phases fill each sample");
        start = sample.end;
    }
    assert_eq!(start, seconds as f32);
}

#[test]
fn a_sample_has_the_means_of_its_conflicts() {
    let case = Case::plain(catalogue::algorithm("cdcl").unwrap(), case::pigeons(5));
    let (events, (_, profile, _)) = (events(&case), profiled(&mut case.job(), u64::MAX));
    let mean = |kind, field| {
        let values: Vec<u64> =
            of_kind(&events, kind).map(|it| it[field].as_u64().unwrap()).collect();
        Some((10 * values.iter().sum::<u64>() / values.len() as u64) as f32 / 10.0)
    };
    let [sample] = &profile.samples[..] else { panic!("one slice is one sample") };
    assert_eq!((sample.lbd, sample.level), (mean("learn", "lbd"), mean("conflict", "level")));
    assert!(sample.level < sample.trail && sample.trail <= Some(30.0));
}

#[test]
fn the_members_of_auto_have_phases_of_their_own() {
    let mut case = tuned_on_a_miter("auto");
    case.clauses.truncate(case.clauses.len() - 1);
    let mut job = case.job();
    let (heat, profile, _) = profiled(&mut job, 3000);
    let flips: u64 = heat.values().map(|counts| u64::from(counts[2])).sum();
    let paws = profile.phases.iter().filter(|total| total.member == Some("paws"));
    let phases: Vec<_> = paws.map(|total| (total.phase, total.achieved.get("flips"))).collect();
    assert!(flips > 0);
    assert_eq!(phases, [(RunPhase::Setup, None), (RunPhase::Search, Some(flips))]);
}

#[test]
fn what_is_left_of_the_formula_is_what_the_steps_and_the_clause_list_show() {
    let tuned = catalogue::algorithm("cdcl-tuned").unwrap();
    case::for_cases(tuned, 60, case::circuits(), 0..1, |case, _| {
        let mut job = case.job();
        let occurring: BTreeSet<u32> =
            case.clauses.iter().flatten().map(|l| l.unsigned_abs()).collect();
        while let Some(event) = job.run_mut().next_event().filter(|_| !job.is_done()) {
            let (run, event) = (job.run(), serde_json::from_str::<Value>(event.get()).unwrap());
            let status = |number: u32| run.status(Var::from_index(number as usize - 1));
            if event["kind"] == "eliminate" {
                assert_eq!(status(variable(&event["variable"])), VarStatus::Removed);
            } else if event["kind"] == "propagate" {
                assert_eq!(
                    status(variable(&event["literal"])) == VarStatus::Fixed,
                    event["level"] == 0
                );
            }
            let open = occurring.iter().filter(|&&number| status(number) == VarStatus::Open);
            let rows = snapshot(&job)["clauses"]["rows"].take();
            let given = rows.as_array().unwrap().iter().filter(|row| row["learned"] == false);
            let left = run.remaining().unwrap();
            assert_eq!((left.variables, left.clauses), (open.count(), given.count()));
        }
    });
}
