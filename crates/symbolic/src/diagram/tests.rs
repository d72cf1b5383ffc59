//! The operations against truth tables and against sets of clauses written out.

use super::*;
use satscope_core::step::Random;
use std::collections::BTreeSet;

/// On the least effort, so that every place to stop is stopped at.
fn apply(table: &mut Table, op: Op, f: Node, g: Node, keep: &[Node]) -> Node {
    table.start(op, f, g);
    loop {
        match table.finish(&mut Fuel(1)) {
            Ok(node) => return node,
            Err(Halt::NeedsRoots) => table.collect(keep.to_vec()),
            Err(halt) => assert_eq!(halt, Halt::OutOfFuel),
        }
    }
}

/// Bit `v` of `truth` is the value at valuation `v`, whose bit `k` is the variable of level `k + 1`.
fn bdd(table: &mut Table, truth: u64, levels: u32) -> Node {
    if levels == 0 {
        return Node(truth as u32 & 1);
    }
    let [low, high] = [0, 1 << (levels - 1)].map(|shift| bdd(table, truth >> shift, levels - 1));
    table.make(levels, low, high)
}

fn truth(table: &Table, root: Node, levels: u32) -> u64 {
    let value = |valuation: u32| {
        let mut node = root;
        while !node.is_terminal() {
            node = table.child(node, valuation >> (table.level(node) - 1) & 1 == 1);
        }
        u64::from(node.0) << valuation
    };
    (0..1 << levels).map(value).sum()
}

fn assert_bdd_operations(table: &mut Table, a: u64, b: u64, levels: u32) {
    let keep = [bdd(table, a, levels), bdd(table, b, levels)];
    let check = |table: &mut Table, op, g, expected| {
        let result = apply(table, op, keep[0], g, &keep);
        assert_eq!(truth(table, result, levels), expected, "{op:?} {a:x} {b:x}");
        assert_eq!(result, bdd(table, expected, levels), "one node for each function");
    };
    check(table, Op::And, keep[1], a & b);
    check(table, Op::Or, keep[1], a | b);
    let bit = (b % u64::from(levels)) as u32;
    let expected = (0..1 << levels).map(|v| ((a >> v | a >> (v ^ 1 << bit)) & 1) << v).sum();
    let variable = table.single(bit + 1);
    check(table, Op::Exists, variable, expected);
    let count = ModelCount::new(table, keep[0], levels as usize + 2).finish(table, &mut Fuel(9999));
    assert_eq!(count, Ok((4 * a.count_ones()).to_string()));
}

#[test]
fn bdd_operations_are_right_for_every_two_functions_of_three_variables() {
    let mut table = Table::new(Kind::Bdd, 40);
    for (a, b) in (0..256).flat_map(|a| (0..256).map(move |b| (a, b))) {
        assert_bdd_operations(&mut table, a, b, 3);
    }
}

#[test]
fn bdd_operations_are_right_while_dead_nodes_are_freed() {
    let (mut table, mut random) = (Table::new(Kind::Bdd, 200), Random::new(1));
    let mut draw = || (0..64).map(|bit| u64::from(random.coin()) << bit).sum();
    (0..1000).for_each(|_| assert_bdd_operations(&mut table, draw(), draw(), 6));
    assert!(table.collections() > 100 && table.slots.len() < 300);
}

/// Bit `k` of a clause is the literal of level `k + 1`.
type Clauses = BTreeSet<u32>;

fn minimal(clauses: impl Iterator<Item = u32>) -> Clauses {
    let all: Clauses = clauses.filter(|c| c & c >> 1 & 0x5555 == 0).collect();
    all.iter().copied().filter(|&c| all.iter().all(|&d| d == c || d & !c != 0)).collect()
}

fn zdd(table: &mut Table, clauses: &Clauses) -> Node {
    let Some(top) = clauses.last().and_then(|last| last.checked_ilog2()) else {
        return Node(clauses.len() as u32);
    };
    let [low, high] = [0, 1].map(|bit| {
        let part = clauses.iter().filter(|&c| c >> top == bit).map(|c| c & !(1 << top));
        zdd(table, &part.collect())
    });
    table.make(top + 1, low, high)
}

#[test]
fn zdd_operations_agree_with_sets_of_clauses() {
    let (mut table, mut random) = (Table::new(Kind::Zdd, 250), Random::new(2));
    for _ in 0..10_000 {
        let [a, b] = [(); 2].map(|()| {
            let count = random.below(12);
            minimal((0..count).map(|_| (0..10).map(|k| u32::from(random.below(4) == 0) << k).sum()))
        });
        let level = 1 + random.below(10) as u32;
        let bit = 1 << (level - 1);
        let keep = [zdd(&mut table, &a), zdd(&mut table, &b), table.single(level)];
        let of_a = || a.iter().copied();
        for (op, g, expected) in [
            (Op::Union, keep[1], minimal(a.union(&b).copied())),
            (Op::Product, keep[1], minimal(of_a().flat_map(|c| b.iter().map(move |d| c | d)))),
            (Op::Unsubsumed, keep[1], of_a().filter(|c| b.iter().all(|d| d & !c != 0)).collect()),
            (Op::With, keep[2], of_a().filter(|c| c & bit != 0).map(|c| c ^ bit).collect()),
            (Op::Without, keep[2], of_a().filter(|c| c & bit == 0).collect()),
        ] {
            let result = apply(&mut table, op, keep[0], g, &keep);
            assert_eq!(result, zdd(&mut table, &expected), "{op:?} {a:?} {b:?}");
            table.start_survey(result);
            while table.finish_survey(&mut Fuel(1), &mut |_| true).is_err() {}
            assert_eq!(table.clauses(result), expected.len() as f64);
        }
    }
    assert!(table.collections() > 100);
}

#[test]
fn the_budget_holds_inside_one_operation() {
    // Two halves of an equality, each small, whose conjunction has over 2¹⁶ nodes.
    let mut table = Table::new(Kind::Bdd, 10_000);
    let mut halves = [Node::ONE; 2];
    for bit in 1..=16 {
        let (no, yes) = (table.make(bit, Node::ONE, Node::ZERO), table.single(bit));
        let equal = table.make(16 + bit, no, yes);
        let half = bit as usize % 2;
        halves[half] = apply(&mut table, Op::And, halves[half], equal, &halves);
    }
    table.start(Op::And, halves[0], halves[1]);
    while table.finish(&mut Fuel(usize::MAX)) == Err(Halt::NeedsRoots) {
        table.collect(Vec::new());
    }
    assert_eq!(table.finish(&mut Fuel(usize::MAX)), Err(Halt::OverBudget));
    assert!(table.slots.len() <= 10_002);
}
