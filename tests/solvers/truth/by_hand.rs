//! With the user's choices among them, events are still true, and say whose choice they were.

use crate::case::{self, snapshot};
use crate::hand::{HAND_STEPS, event, step_by_hand};
use crate::truth::REGISTRY;
use proptest::prelude::*;
use satscope::catalogue;
use satscope::step::{PickKind, Random};
use std::cell::Cell;

#[test]
fn every_event_is_true_whatever_the_user_chooses() {
    for entry in REGISTRY.iter().copied().flatten() {
        let algorithm = catalogue::algorithm(entry.algorithm).unwrap();
        let Some(picks) = case::Case::plain(algorithm, vec![vec![1]]).job().run().picks() else {
            continue;
        };
        let chosen = Cell::new(0);
        case::for_cases(algorithm, 30, case::mixed(), any::<u64>(), |case, seed| {
            let (mut job, mut judge) = (case.job(), (entry.judge)(case));
            let mut random = Random::new(seed);
            while job.run().step() < 2 * HAND_STEPS && !job.is_done() {
                let pick = step_by_hand(&mut job, case, &mut random);
                let event = event(&job);
                assert_eq!(event["rule"] == "user" || event["why"] == "user", pick.is_some());
                if let Some(pick) = pick.map(i64::from) {
                    let literal = event["literal"].as_i64().unwrap();
                    assert!(match picks {
                        PickKind::Literal => literal == pick,
                        PickKind::Clause => event["clause"] == pick,
                        PickKind::Variable => literal.abs() == pick.abs(),
                    });
                    chosen.set(chosen.get() + 1);
                }
                judge.event(&event, &|| snapshot(&job));
                if job.run().step().is_multiple_of(7) {
                    judge.snapshot(&snapshot(&job));
                }
            }
        });
        assert!(chosen.get() >= 5, "{} took {} choices", algorithm.id, chosen.get());
    }
}
