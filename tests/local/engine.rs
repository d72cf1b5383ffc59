//! The incremental scores against a recount from the formula as it was read.

use crate::formula;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use satscope::formula::{ClauseId, Formula, Lit, Var};
use satscope::solvers::local::TabuProbe;
use satscope::solvers::local::engine::{Engine, Keep};
use satscope::step::{Counter, Random};

#[derive(Clone, Debug)]
enum Change {
    Flip(Index),
    Weigh(Index, i64),
    RaiseFalse(i64),
    AddToAll(i64),
    Shrink(u32),
    Restart,
}

fn changes() -> impl Strategy<Value = Vec<Change>> {
    let change = prop_oneof![
        20 => any::<Index>().prop_map(Change::Flip),
        6 => (any::<Index>(), -50..50i64).prop_map(|(clause, by)| Change::Weigh(clause, by)),
        3 => (1..1000i64).prop_map(Change::RaiseFalse),
        2 => (0..1000i64).prop_map(Change::AddToAll),
        1 => (1..5u32).prop_map(Change::Shrink),
        1 => Just(Change::Restart),
    ];
    vec(change, 0..80)
}

/// With so few variables, repeated literals and tautologies are common.
fn clauses() -> impl Strategy<Value = Vec<Vec<i32>>> {
    let literal = || prop_oneof![-7..=-1, 1..=7i32];
    vec(prop_oneof![1 => Just(Vec::new()), 30 => vec(literal(), 1..=5)], 1..30)
}

fn false_under(formula: &Formula, values: &[bool]) -> Vec<ClauseId> {
    let holds = |lit: &Lit| values[lit.var().index()] == lit.is_positive();
    formula.ids().filter(|&id| !formula.clause(id).iter().any(holds)).collect()
}

fn sorted<T: Ord + Copy>(items: &[T]) -> Vec<T> {
    let mut items = items.to_vec();
    items.sort();
    items
}

fn assert_recount(engine: &Engine, formula: &Formula, values: &[bool], weights: &[i64]) {
    let weigh = |ids: &[ClauseId]| ids.iter().map(|id| weights[id.index()]).sum::<i64>();
    let now = false_under(formula, values);
    assert_eq!(engine.values(), values);
    assert_eq!(sorted(&[engine.falsified(), engine.graph().empty()].concat()), now);
    assert_eq!((engine.cost(), engine.weighted_cost()), (now.len(), weigh(&now)));
    assert_eq!(engine.total_weight(), weights.iter().sum::<i64>());
    let (mut mending, mut gains) = (Vec::new(), Vec::new());
    for var in Var::all(values.len()) {
        let mut flipped = values.to_vec();
        flipped[var.index()] ^= true;
        let then = false_under(formula, &flipped);
        let makes = now.iter().filter(|id| !then.contains(id)).count() as u32;
        let breaks = then.iter().filter(|id| !now.contains(id)).count() as u32;
        gains.push(weigh(&now) - weigh(&then));
        assert_eq!((engine.makes(var), engine.breaks(var)), (makes, breaks));
        assert_eq!(engine.counted_gain(var), gains[var.index()]);
        mending.extend((makes > 0).then_some(var));
    }
    assert_eq!(engine.is_at_minimum(), gains.iter().all(|&gain| gain <= 0));
    match engine.keep() {
        Keep::Breaks => {}
        Keep::Candidates => assert_eq!(sorted(engine.candidates()), mending),
        Keep::Ranking => {
            let (ranked, gain) = (engine.ranked(), |var: &Var| gains[var.index()]);
            assert_eq!(sorted(ranked), engine.graph().variables());
            assert!(ranked.is_sorted_by_key(|var| -gain(var)));
            for var in ranked {
                let ties = ranked.iter().filter(|other| gain(other) == gain(var));
                assert!(ties.eq(engine.tied_with(*var)));
            }
        }
    }
}

fn follow(formula: &Formula, keep: Keep, seed: u64, changes: &[Change]) {
    let mut random = Random::new(seed);
    let mut engine = Engine::new(formula, keep, &mut random);
    let (mut values, mut weights, mut floor) =
        (engine.values().to_vec(), vec![1; formula.len()], 1);
    assert_recount(&engine, formula, &values, &weights);
    for change in changes {
        match *change {
            Change::Flip(index) if !values.is_empty() => {
                let index = index.index(values.len());
                engine.flip(Var::from_index(index));
                values[index] ^= true;
            }
            Change::Restart => {
                engine.restart(&mut random);
                (values, weights, floor) = (engine.values().to_vec(), vec![1; formula.len()], 1);
            }
            _ if keep != Keep::Candidates => {}
            Change::Flip(_) => {}
            Change::Weigh(index, amount) => {
                let id = ClauseId::from_index(index.index(formula.len()));
                if !engine.graph().clause(id).is_empty() {
                    let amount = amount.max(floor - weights[id.index()]);
                    engine.add_weight(id, amount);
                    weights[id.index()] += amount;
                }
            }
            Change::RaiseFalse(amount) => {
                engine.raise_false(|_, _| amount);
                let raised = false_under(formula, &values).into_iter();
                let raised = raised.filter(|&id| !formula.clause(id).is_empty());
                raised.for_each(|id| weights[id.index()] += amount);
            }
            Change::AddToAll(amount) => {
                engine.add_to_all(amount);
                weights.iter_mut().chain([&mut floor]).for_each(|weight| *weight += amount);
            }
            Change::Shrink(bits) => {
                engine.shrink_weights(bits);
                let lower = (floor >> bits).max(1);
                weights.iter_mut().for_each(|weight| *weight = lower + ((*weight - floor) >> bits));
                floor = lower;
            }
        }
        assert_recount(&engine, formula, &values, &weights);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        failure_persistence: None,
        rng_seed: RngSeed::Fixed(1),
        ..ProptestConfig::with_cases(300)
    })]

    #[test]
    fn scores_equal_a_recount_after_any_flips_and_weight_changes(
        clauses in clauses(),
        seed in 0..1000u64,
        changes in changes(),
    ) {
        for keep in [Keep::Breaks, Keep::Ranking, Keep::Candidates] {
            follow(&formula(&clauses), keep, seed, &changes);
        }
    }

    #[test]
    fn a_probe_is_the_same_in_any_slices_and_its_model_holds(
        clauses in clauses(),
        slice in 1..20u64,
    ) {
        let formula = formula(&clauses);
        let [whole, sliced] = [u64::MAX, slice].map(|slice| {
            let mut random = Random::new(3);
            let mut probe = TabuProbe::new(&formula, 100, &mut random);
            while probe.run::<()>(&mut random, &mut Counter::new(slice, None)).is_err() {}
            (probe.model(), probe.flips(), probe.false_counts().to_vec())
        });
        assert_eq!(whole, sliced);
        let (model, flips, counts) = whole;
        assert!(model.is_none_or(|model| model.first_unsatisfied(&formula).is_none()));
        assert!(flips <= 100 && counts.iter().sum::<u64>() >= flips);
        assert!(counts.iter().all(|&count| count <= flips));
    }
}
