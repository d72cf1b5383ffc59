use super::{event, job_on};
use crate::case::{self, Case, for_all, literals};
use satscope::job::{Halt, Job, Stops, Topic, Watcher};
use serde_json::Value;

const STEPS: u64 = 80;

/// Every halt up to [`STEPS`], going on after each.
fn halts(job: &mut Job, stops: &Stops, effort: u64) -> Vec<Halt> {
    let (mut halts, mut watcher) = (Vec::new(), Watcher::new(job, stops.clone()));
    while job.run().step() <= STEPS && !job.is_done() {
        if let Some(halt) = watcher.advance(job, effort) {
            assert_eq!(halt.step, job.run().step());
            halts.push(halt);
            watcher = Watcher::new(job, stops.clone());
        }
    }
    halts.retain(|halt| halt.step <= STEPS);
    halts
}

fn halt_steps(case: &Case, stops: Stops, effort: u64) -> Vec<u64> {
    halts(&mut case.job(), &stops, effort).iter().map(|halt| halt.step).collect()
}

/// The steps of a plain run for which `holds`, given what `look` saw before and after each.
fn steps_where<T>(
    case: &Case,
    look: impl Fn(&Job) -> T,
    holds: impl Fn(&Value, T, T) -> bool,
) -> Vec<u64> {
    let mut job = case.job();
    let step = |_: &u64| {
        let before = look(&job);
        job.run_mut().next_event().is_some() && {
            let after = look(&job);
            let event = event(&job);
            if job.is_done() {
                holds(&event, look(&job), after)
            } else {
                holds(&event, before, after)
            }
        }
    };
    (1..=STEPS).filter(step).collect()
}

#[test]
fn any_algorithm_stops_at_just_the_steps_that_meet_a_breakpoint() {
    for_all(8, case::threshold(6..=10), (1..=6i32, 1..=20usize, 1..50u64), |case, draw| {
        let (var, clause, effort) = draw;
        let clause = clause.min(case.clauses.len());
        let met = |text: String| {
            let breakpoints = case.job().read_breakpoints(&text).unwrap();
            halt_steps(case, Stops { breakpoints, ..Stops::default() }, effort)
        };
        let value = |job: &Job, lit| job.run().value(literals(&[lit])[0]);
        let names = |event: &Value| {
            let named = event["variable"].as_i64().or(event["literal"].as_i64());
            named.is_some_and(|lit| lit.abs() == i64::from(var))
        };
        let changes = steps_where(case, |job| value(job, var), |e, a, b| a != b || names(e));
        assert_eq!(met(format!("variable:{var}")), changes);

        // Whether the clause is false, and whether the clause list has scrolled to it.
        let look = |job: &Job| {
            let is_false = case.clauses[clause - 1].iter().all(|&l| value(job, l) == Some(false));
            let page = case::snapshot(job)["clauses"].take();
            let current = page["current"].as_u64().map(|place| &page["rows"][place as usize]["id"]);
            (is_false, current.is_some_and(|id| id == clause))
        };
        let expected = steps_where(case, look, |_, (was, _), (is, about)| !was && is || about);
        assert_eq!(met(format!("clause:c{clause}")), expected);

        let mut job = case.job();
        job.run_mut().seek(effort);
        let kind = event(&job)["kind"].as_str().unwrap().to_owned();
        let of_kind = steps_where(case, |_| (), |event, (), ()| event["kind"] == kind);
        assert!(!of_kind.is_empty() && met(format!("event:{kind}")) == of_kind);
    });
}

#[test]
fn a_run_stops_at_every_decision_and_every_question_after_its_start() {
    for_all(8, case::mixed(), 1..50u64, |case, effort| {
        let (mut job, mut open, mut asked) = (case.job(), Vec::new(), Vec::new());
        while job.run().step() < STEPS && job.run_mut().next_event().is_some() {
            let (turn, step) = (job.turn(&Topic::ALL), job.run().step());
            open.extend(turn.open.then_some(step));
            asked.extend(turn.question.map(|_| step));
        }
        assert_eq!(halt_steps(case, Stops { decisions: true, ..Stops::default() }, effort), open);
        let topics = Topic::ALL.to_vec();
        assert_eq!(halt_steps(case, Stops { topics, ..Stops::default() }, effort), asked);
    });
}

#[test]
fn a_halt_says_why_in_the_names_of_the_formula() {
    let mut job = job_on("(a | b) & (!a | c) & (!a | !c)", "dpll", &[("pure-literals", "false")]);
    let breakpoints = job.read_breakpoints("variable:c, clause:3 event:sat").unwrap();
    let halts = halts(&mut job, &Stops { breakpoints, ..Stops::default() }, 100);
    let reasons: Vec<_> = halts.iter().map(|halt| &*halt.reason).collect();
    let last = "this step is of the kind \"sat\"";
    assert_eq!(reasons, ["c became true", "this step is about c3", "c lost its value", last]);
    for bad in ["c", "variable:d", "clause:0", "event:", "event:<b>"] {
        assert!(job.read_breakpoints(bad).is_err(), "{bad}");
    }
}
