use super::{HAND_STEPS, event, follow, job_on, step_by_hand};
use crate::case::{self, Case, finish, for_cases, snapshot};
use crate::oracle;
use proptest::prelude::*;
use satscope::catalogue::{self, Algorithm};
use satscope::check::check_proof;
use satscope::format::drat::Encoding;
use satscope::job::{Job, Settings, Status};
use satscope::step::{Focus, Random};

fn choosers() -> impl Iterator<Item = &'static Algorithm> {
    catalogue::algorithms()
        .filter(|it| Case::plain(it, vec![vec![1]]).job().run().picks().is_some())
}

fn for_choosers(count: u32, test: impl Fn(&Case, Random)) {
    for algorithm in choosers() {
        for_cases(algorithm, count, case::mixed(), any::<u64>(), |case, seed| {
            test(case, Random::new(seed));
        });
    }
}

fn with_proof(case: &Case) -> Job {
    case.job_with(Settings { proof: case.entry().proofs, ..case.settings() })
}

fn play(job: &mut Job, case: &Case, random: &mut Random) {
    while job.run().step() < HAND_STEPS && !job.is_done() {
        step_by_hand(job, case, random);
    }
}

/// Plays by hand, and twice goes back to play otherwise.
fn wavering(case: &Case, random: &mut Random) -> Job {
    let mut job = with_proof(case);
    play(&mut job, case, random);
    for _ in 0..2 {
        job.run_mut().extend_timeline(300);
        let back = random.below(job.run().step() as usize);
        job.run_mut().seek(back as u64);
        if random.coin() {
            job.drop_choices().unwrap();
        }
        play(&mut job, case, random);
    }
    job
}

/// A new run with the same choices, at its start.
fn replay(job: &Job, case: &Case) -> Job {
    let mut fresh = with_proof(case);
    follow(&mut fresh, &job.choices_text()).unwrap();
    assert_eq!((fresh.run().step(), fresh.run().choices()), (0, job.run().choices()));
    fresh
}

fn ending(mut job: Job) -> (String, Vec<u8>) {
    let mut proof = Vec::new();
    job.drain_proof(Encoding::Text, &mut proof);
    (serde_json::to_string(&job.report("stopped")).unwrap(), proof)
}

#[test]
fn the_searches_take_choices() {
    let ids: Vec<_> = choosers().map(|algorithm| algorithm.id).collect();
    let expected = "backtrack dpll cdcl lookahead dp-tsat clause-tree abr acs \
        gsat gsat-walk walksat tsat saps paws dlm probsat";
    assert!(expected.split(' ').all(|id| ids.contains(&id)), "{ids:?}");
}

#[test]
fn whatever_is_chosen_the_verdict_and_its_proof_hold() {
    for_choosers(50, |case, mut random| {
        let mut job = wavering(case, &mut random);
        finish(&mut job);
        let report = job.report("stopped");
        match report.status {
            Status::Sat => {
                let model: Vec<_> = report.model.unwrap().iter().map(|l| l.to_dimacs()).collect();
                assert!(oracle::satisfies(&model, &case.clauses));
            }
            Status::Unsat => {
                assert!(!oracle::is_satisfiable(&case.clauses));
                if case.entry().proofs {
                    check_proof(&case.formula(), &ending(job).1[..]).unwrap();
                }
            }
            Status::Unknown => {
                assert!(!case.entry().complete && report.reason != Some("faulty-model"));
            }
        }
    });
}

#[test]
fn a_run_is_given_by_its_choices_however_it_was_driven() {
    for_choosers(30, |case, mut random| {
        let mut job = wavering(case, &mut random);
        let mut fresh = replay(&job, case);
        let seen = |job: &Job| job.run().snapshot(Focus::default()).to_string();
        for _ in 0..5 {
            let step = random.below(HAND_STEPS as usize) as u64;
            while !job.run_mut().seek_within(step, 1 + random.below(40) as u64) {}
            fresh.run_mut().seek(step);
            assert_eq!(seen(&job), seen(&fresh), "at step {step}");
        }
        // Scouting from before the choices has to foresee them.
        job.run_mut().seek(0);
        job.run_mut().extend_timeline(1_000);
        fresh.run_mut().seek(job.run().timeline().last);
        assert_eq!(job.run().timeline(), fresh.run().timeline());

        let slice = 1 + random.below(50) as u64;
        while !job.work(slice) {}
        fresh.run_mut().seek(case.max_steps());
        assert_eq!(ending(job), ending(fresh));
    });
}

#[test]
fn dropping_every_choice_gives_back_the_plain_run() {
    for_choosers(15, |case, mut random| {
        let (mut job, mut plain) = (wavering(case, &mut random), with_proof(case));
        job.run_mut().seek(0);
        job.drop_choices().unwrap();
        for job in [&mut job, &mut plain] {
            job.run_mut().seek(HAND_STEPS);
        }
        assert_eq!(snapshot(&job), snapshot(&plain));
        assert_eq!(ending(job), ending(plain));
    });
}

const CHAIN: &str = "p cnf 7 4\n-1 2 0\n3 4 0\n-3 -4 0\n4 6 7 0\n";

#[test]
fn choosing_otherwise_drops_the_later_choices_and_choosing_alike_keeps_them() {
    let mut job = job_on(CHAIN, "cdcl", &[]);
    follow(&mut job, "1:x1 3:-x4").unwrap();
    job.choose(job.read_pick("1").unwrap()).unwrap();
    assert_eq!(job.choices_text(), "1:1, 3:-4");
    job.run_mut().seek(0);
    job.choose(job.read_pick("¬x2").unwrap()).unwrap();
    assert_eq!((&*job.choices_text(), &event(&job)["rule"]), ("1:-2", &"user".into()));
}

#[test]
fn an_illegal_choice_is_refused_with_its_reason() {
    for (algorithm, text, choices, reason) in [
        ("cdcl", CHAIN, "1:1 2:3", "step 2: there is nothing to choose here: first c1 forces x2"),
        ("cdcl", CHAIN, "1:1 3:-2", "step 3: x2 is already true"),
        ("cdcl", CHAIN, "1:5", "no clause depends on x5"),
        ("cdcl", CHAIN, "1:8", "\"8\" is no variable"),
        ("cdcl", CHAIN, "1:0x1", "is no variable"),
        ("cdcl", CHAIN, "1:1 99:3", "step 99: the run ends at step"),
        ("cdcl", CHAIN, "1:1 1:3", "step 1 is out of order"),
        ("cdcl", CHAIN, "0:1", "is no choice"),
        ("cdcl", CHAIN, "3", "is no choice"),
        ("backtrack", "(rain -> wet) & (a | b)", "1:!rain 2:rain", "rain is already false"),
        ("clause-tree", CHAIN, "1:c1 2:c1", "c1 is already satisfied"),
        ("clause-tree", CHAIN, "1:c5", "\"c5\" is no clause"),
        ("gsat", "1 0\n-1 0\n3 0\n", "1:1", "the next step is \"start\""),
        ("gsat", "1 0\n-1 0\n3 0\n", "2:2", "no clause depends on x2"),
        ("bdd-be", CHAIN, "1:1", "bdd-be takes no choices"),
    ] {
        let error = follow(&mut job_on(text, algorithm, &[]), choices).unwrap_err();
        assert!(error.contains(reason), "{choices}: {error}");
    }
}

#[test]
fn acs_branches_only_on_its_core() {
    let mut job = Case::plain(catalogue::algorithm("acs").unwrap(), case::pigeons(6)).job();
    while !job.run_mut().next_event().unwrap().get().contains("\"base\"") {}
    while !job.turn(&[]).open {
        job.run_mut().next_event().unwrap();
    }
    let refusal = (1..=job.formula().len()).find_map(|number| {
        let step = job.run().step();
        let refusal = job.choose(job.read_pick(&number.to_string()).unwrap()).err();
        job.run_mut().seek(step);
        refusal.filter(|refusal| refusal.to_string().ends_with("is not in the core"))
    });
    assert!(refusal.is_some());
}

#[test]
fn a_proof_that_has_been_handed_out_is_not_contradicted() {
    let mut job = with_proof(&Case::plain(catalogue::algorithm("cdcl").unwrap(), case::pigeons(3)));
    job.run_mut().seek(60);
    job.drain_proof(Encoding::Text, &mut Vec::new());
    job.run_mut().seek(0);
    let error = job.choose(job.read_pick("5").unwrap()).unwrap_err();
    assert!(error.to_string().contains("proof") && job.run().choices().is_empty());
}
