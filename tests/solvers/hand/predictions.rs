use super::{event, follow, job_on};
use crate::case::{self, Case, Clause, for_cases, literals, snapshot};
use crate::oracle;
use proptest::prelude::*;
use satscope::catalogue;
use satscope::job::{Grade, Job, Topic};
use satscope::step::Random;
use serde_json::Value;
use std::cell::RefCell;

fn grade(job: &Job, topic: Topic, answer: impl ToString) -> Grade {
    job.judge(&[topic], &answer.to_string()).unwrap().grade
}

fn numbers(list: &Value) -> Clause {
    list.as_array().unwrap().iter().map(|lit| lit.as_i64().unwrap() as i32).collect()
}

fn value(job: &Job, lit: i32) -> Option<bool> {
    job.run().value(literals(&[lit])[0])
}

/// Calls `test` at each early question on `topic`, with the event that settles it: the next of one
/// of `kinds`. The grades that it returns have to include `expected`.
fn for_questions(
    ids: &str,
    (topic, kinds): (Topic, &[&str]),
    expected: &[Grade],
    test: impl Fn(&Case, &Job, &Value) -> Vec<Grade>,
) {
    for id in ids.split(' ') {
        let met = RefCell::new(Vec::new());
        let algorithm = catalogue::algorithm(id).unwrap();
        for_cases(algorithm, 12, case::threshold(9..=12), Just(()), |case, ()| {
            let mut job = case.job();
            for step in 0..70 {
                job.run_mut().seek(step);
                if job.question(&[topic]).is_some() {
                    let settles = |event: &Value| kinds.iter().any(|&kind| event["kind"] == kind);
                    while job.run_mut().next_event().is_some() && !settles(&event(&job)) {}
                    let next = event(&job);
                    job.run_mut().seek(step);
                    let own = job.judge(&[topic], "1").unwrap().answer;
                    assert_eq!(grade(&job, topic, own), Grade::Right);
                    met.borrow_mut().extend(test(case, &job, &next));
                }
            }
        });
        assert!(expected.iter().all(|grade| met.borrow().contains(grade)), "{id}");
    }
}

const ALL: &[Grade] = &[Grade::Right, Grade::Possible, Grade::Wrong];

#[test]
fn a_literal_that_is_also_forced_is_not_wrong() {
    let topic = (Topic::Propagation, &["propagate"][..]);
    for_questions("dpll cdcl lookahead abr acs", topic, ALL, |case, job, next| {
        let rows = snapshot(job)["clauses"]["rows"].take();
        let rows = rows.as_array().unwrap().iter().map(|row| numbers(&row["literals"]));
        let clauses: Vec<Clause> = rows.collect();
        let forces = |clause: &Clause, lit| {
            clause.contains(&lit)
                && clause.iter().all(|&l| l == lit || value(job, l) == Some(false))
        };
        let judge = |lit: i32| {
            let forced = value(job, lit).is_none() && clauses.iter().any(|c| forces(c, lit));
            let expected = if forced { Grade::Possible } else { Grade::Wrong };
            let expected = if next["literal"] == lit { Grade::Right } else { expected };
            assert_eq!(grade(job, Topic::Propagation, lit), expected, "{lit} at {next}");
            expected
        };
        (1..=case.variables as i32).flat_map(|var| [var, -var]).map(judge).collect()
    });
}

#[test]
fn only_a_clause_that_follows_is_let_pass() {
    for_questions("cdcl", (Topic::Clause, &["learn"]), ALL, |case, job, learn| {
        let judge = |guess: &Clause| {
            let words: Vec<_> = guess.iter().map(i32::to_string).collect();
            let given = grade(job, Topic::Clause, words.join(" "));
            assert!(given == Grade::Wrong || oracle::implies(&case.clauses, guess), "{guess:?}");
            let mut sorted = guess.clone();
            sorted.sort_by_key(|lit| lit.abs());
            assert_eq!(given == Grade::Right, sorted == numbers(&learn["literals"]));
            given
        };
        let trail = snapshot(job)["state"]["trail"].take();
        let decided = trail.as_array().unwrap()[1..].iter().map(|level| &level["entries"][0]);
        let against: Clause = decided.map(|it| -it["literal"].as_i64().unwrap() as i32).collect();
        assert_ne!(judge(&against), Grade::Wrong, "the decisions did lead to the conflict");

        let mut random = Random::new(job.run().step());
        let all = || (1..=case.variables as i32).flat_map(|var| [var, -var]);
        let mut some =
            || all().filter(|&l| value(job, l) == Some(false) && random.coin()).collect();
        let guesses = (0..10).map(|_| some()).chain([numbers(&learn["literals"]), against]);
        guesses.map(|guess| judge(&guess)).collect()
    });
}

#[test]
fn just_the_level_that_the_search_returns_to_is_right() {
    let topic = (Topic::Jump, &["backjump", "backtrack"][..]);
    for_questions("dpll cdcl abr", topic, &[Grade::Right, Grade::Wrong], |_, job, next| {
        let judge = |level: u32| {
            let given = grade(job, Topic::Jump, level);
            assert_eq!(given == Grade::Right, next["level"] == level);
            given
        };
        (0..12).map(judge).collect()
    });
}

#[test]
fn a_flip_that_ties_is_not_wrong() {
    let ids = "gsat gsat-walk walksat tsat saps paws dlm probsat";
    for_questions(ids, (Topic::Flip, &["flip"]), ALL, |case, job, next| {
        // What did happen must have been judged possible.
        let flipped = next["literal"].as_i64().unwrap().abs() as i32;
        let prospect = job.run().prospect(literals(&[flipped])[0].var()).unwrap();
        assert!(prospect.shortfall.is_none() || next["why"] == "noise" && prospect.by_noise);

        let holds =
            |c: &Clause, var: i32| c.iter().any(|&lit| value(job, lit) == Some(lit.abs() != var));
        let cost = |var| case.clauses.iter().filter(|c| !holds(c, var)).count();
        let breaks = |var| case.clauses.iter().filter(|c| holds(c, 0) && !holds(c, var)).count();
        let occurring = || case.clauses.iter().flatten().map(|lit| lit.abs());
        let judge = |var: i32| {
            let given = grade(job, Topic::Flip, var);
            let has = |c: &&Clause| !holds(c, 0) && c.iter().any(|lit| lit.abs() == var);
            let mut own = case.clauses.iter().filter(has);
            let allowed = match case.algorithm {
                "gsat" => {
                    occurring().any(|v| v == var) && occurring().all(|v| cost(v) >= cost(var))
                }
                "walksat" => own.any(|c| c.iter().all(|lit| breaks(lit.abs()) >= breaks(var))),
                "probsat" => own.next().is_some(),
                _ => return given,
            };
            assert_eq!(given != Grade::Wrong, allowed || var == flipped, "{var} at {next}");
            given
        };
        (1..=case.variables as i32).map(judge).collect()
    });
}

#[test]
fn a_wrong_answer_is_explained() {
    // Deciding 1, 2 and 3 forces 4, then 5, and c3 is false. The clause to learn is ¬1 ∨ ¬4.
    let mut job = job_on("-3 4 0\n-1 -4 5 0\n-1 -4 -5 0\n2 6 7 0\n", "cdcl", &[]);
    follow(&mut job, "1:1 2:2 3:3").unwrap();
    for (step, answer, why) in [
        (3, "x1", "x1 is already true. Next, c1 forces x4."),
        (3, "-4", "That is the right variable, but the other value."),
        (3, "x5", "No clause forces x5 yet: c2 comes nearest, with 2 literals still free."),
        (3, "x6", "x6 is in no open clause"),
        (6, "1 -4", "but x1 is true. The algorithm learns (¬x1 ∨ ¬x4)."),
        (6, "-4", "propagation reaches no conflict"),
        (6, "-1 -3 -4", "¬x3, ¬x4 are all from level 3"),
        (6, "(¬x1 ∨ ¬x2 ∨ ¬x4)", "can do without ¬x2"),
        (6, "-1 | -3", "That follows too, but is not where"),
        (7, "0", "That would also undo ¬x1"),
        (7, "2", "The clause has no literal from level 2. Level 1 is the lowest"),
        (7, "3", "The conflict is at level 3"),
    ] {
        job.run_mut().seek(step);
        let explanation = job.judge(&Topic::ALL, answer).unwrap().explanation;
        assert!(explanation.contains(why), "{answer}: {explanation}");
    }
    assert!(job.judge(&Topic::ALL, "x1").is_err() && job.judge(&[Topic::Flip], "1").is_err());
}
