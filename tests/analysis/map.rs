//! Planted communities, components and gates are found, and the layout shows them.

use crate::case::{self, Clause};
use crate::formula;
use satscope::analysis::facts::{Facts, GateCounts};
use satscope::formula::Formula;
use satscope::generate::generate;
use satscope::map::{Communities, InteractionGraph, Layout, Picture};
use satscope::step::Random;
use std::collections::{BTreeMap, BTreeSet};

fn facts(clauses: &[Clause]) -> Facts {
    Facts::of(&formula(clauses).into(), 0)
}

fn signed(variable: usize, random: &mut Random) -> i32 {
    variable as i32 * if random.coin() { 1 } else { -1 }
}

fn shuffle<T>(items: &mut [T], random: &mut Random) {
    (1..items.len()).for_each(|place| items.swap(place, random.below(place + 1)));
}

/// Variable v is in block v mod `blocks`. One clause in twenty goes across blocks.
fn planted(blocks: usize, size: usize, random: &mut Random) -> Vec<Clause> {
    let clause = |number: usize| {
        let (own, is_across) = (number % blocks, random.below(20) == 0);
        let literal = |_| {
            let block = if is_across { random.below(blocks) } else { own };
            signed(blocks + block + blocks * random.below(size), random)
        };
        (0..3).map(literal).collect()
    };
    (0..5 * blocks * size).map(clause).collect()
}

fn communities(formula: &Formula, seed: u64) -> (BTreeMap<u32, u32>, f64) {
    let graph = InteractionGraph::new(formula);
    let found = Communities::find(&graph, seed);
    (
        found.by_variable(&graph).map(|(var, group)| (var.number(), group)).collect(),
        found.modularity,
    )
}

/// By the definition, over every pair of variables.
fn modularity(clauses: &[Clause], community: &BTreeMap<u32, u32>) -> f64 {
    let mut weights = BTreeMap::<(u32, u32), f64>::new();
    for clause in clauses {
        let variables: BTreeSet<u32> = clause.iter().map(|lit| lit.unsigned_abs()).collect();
        let pairs = (variables.len() * variables.len().saturating_sub(1) / 2) as f64;
        for (&a, &b) in variables.iter().flat_map(|a| variables.iter().map(move |b| (a, b))) {
            *weights.entry((a, b)).or_default() += if a == b { 0.0 } else { 1.0 / pairs };
        }
    }
    let weight = |a, b| weights.get(&(a, b)).copied().unwrap_or(0.0);
    let degrees: BTreeMap<u32, f64> =
        community.keys().map(|&a| (a, community.keys().map(|&b| weight(a, b)).sum())).collect();
    let total: f64 = degrees.values().sum();
    let pairs = community.iter().flat_map(|a| community.iter().map(move |b| (a, b)));
    let alike = pairs.filter(|(a, b)| a.1 == b.1 && total > 0.0);
    alike.map(|((&a, _), (&b, _))| (weight(a, b) - degrees[&a] * degrees[&b] / total) / total).sum()
}

#[test]
fn planted_communities_are_found() {
    for (seed, blocks, size) in [(0, 2, 30), (1, 7, 40), (2, 25, 60), (3, 12, 400)] {
        let clauses = planted(blocks, size, &mut Random::new(seed));
        let (community, _) = communities(&formula(&clauses), seed);
        let pairs: BTreeSet<_> = community.iter().map(|(v, &c)| (v % blocks as u32, c)).collect();
        let found: BTreeSet<_> = community.values().collect();
        assert_eq!((pairs.len(), found.len()), (blocks, blocks), "{blocks} blocks of {size}");
    }
}

#[test]
fn the_modularity_is_that_of_the_definition_with_long_clauses_too() {
    let mut random = Random::new(4);
    for _ in 0..40 {
        let mut clause = |_| {
            let length = [0, 1, 2, 2, 2, 3, 3, 3, 4, 60][random.below(10)];
            let first = 1 + random.below(70);
            (0..length).map(|_| signed(first + random.below(3 * length), &mut random)).collect()
        };
        let clauses: Vec<Clause> = (0..40).map(&mut clause).collect();
        let (community, given) = communities(&formula(&clauses), 0);
        assert!((given - modularity(&clauses, &community)).abs() < 1e-9);
    }
}

#[test]
fn components_are_those_of_the_variables_that_occur() {
    let mut random = Random::new(5);
    for _ in 0..100 {
        let mut clause = |_| {
            (0..random.below(4)).map(|_| signed(1 + 3 * random.below(40), &mut random)).collect()
        };
        let clauses: Vec<Clause> = (0..25).map(&mut clause).collect();
        let mut parts: Vec<BTreeSet<i32>> = Vec::new();
        for clause in clauses.iter().filter(|clause| !clause.is_empty()) {
            let mut part: BTreeSet<i32> = clause.iter().map(|lit| lit.abs()).collect();
            let touches =
                |other: &mut BTreeSet<i32>| clause.iter().any(|l| other.contains(&l.abs()));
            parts.extract_if(.., touches).for_each(|other| part.extend(other));
            parts.push(part);
        }
        let graph = InteractionGraph::new(&formula(&clauses));
        let mut found = vec![BTreeSet::new(); graph.component_sizes().len()];
        graph.components().for_each(|(var, c)| _ = found[c as usize].insert(var.number() as i32));
        assert!(
            found.iter().map(|part| part.len() as u32).eq(graph.component_sizes().iter().copied())
        );
        assert!(graph.component_sizes().is_sorted_by(|a, b| a >= b));
        found.sort();
        parts.sort();
        assert_eq!(found, parts);
    }
}

#[test]
fn planted_gates_are_counted_once_each_however_the_file_is_shuffled() {
    for seed in 0..100 {
        let (mut random, mut clauses) = (Random::new(seed), Vec::<Clause>::new());
        let (mut planted, mut majorities, mut exactly_ones) = (GateCounts::default(), 0, 0);
        for out in 31..=330 {
            let mut earlier: Vec<usize> = (1..out).collect();
            shuffle(&mut earlier, &mut random);
            let [a, b, c, d] = [0, 1, 2, 3].map(|place| signed(earlier[place], &mut random));
            let o = signed(out, &mut random);
            let (count, gate): (_, &[&[i32]]) = match random.below(6) {
                // Where an earlier gate has the clause a ∨ b, just one of o, ¬a and ¬b is true.
                0 if clauses.contains(&vec![a, b]) || clauses.contains(&vec![b, a]) => {
                    (&mut exactly_ones, &[&[-o, a], &[-o, b], &[o, -a, -b]])
                }
                0 => (&mut planted.and, &[&[-o, a], &[-o, b], &[o, -a, -b]]),
                1 => (
                    &mut planted.and,
                    &[&[-o, a], &[-o, b], &[-o, c], &[-o, d], &[o, -a, -b, -c, -d]],
                ),
                2 => (&mut planted.xor, &[&[-o, a, b], &[-o, -a, -b], &[o, -a, b], &[o, a, -b]]),
                3 => (&mut planted.ite, &[&[-a, -b, o], &[-a, b, -o], &[a, -c, o], &[a, c, -o]]),
                4 => (
                    &mut planted.ite,
                    &[
                        &[-a, -b, o],
                        &[-a, b, -o],
                        &[a, -c, o],
                        &[a, c, -o],
                        &[-b, -c, o],
                        &[b, c, -o],
                    ],
                ),
                _ => (
                    &mut majorities,
                    &[
                        &[-a, -b, o],
                        &[-a, -c, o],
                        &[-b, -c, o],
                        &[a, b, -o],
                        &[a, c, -o],
                        &[b, c, -o],
                    ],
                ),
            };
            *count += 1;
            clauses.extend(gate.iter().map(|clause| clause.to_vec()));
        }
        let mut numbers: Vec<i32> = (1..=330).collect();
        shuffle(&mut numbers, &mut random);
        shuffle(&mut clauses, &mut random);
        for clause in &mut clauses {
            shuffle(clause, &mut random);
            clause
                .iter_mut()
                .for_each(|l| *l = l.signum() * numbers[l.unsigned_abs() as usize - 1]);
        }
        let found = facts(&clauses);
        assert_eq!(
            (found.gates, found.majority_gates, found.exactly_one),
            (planted, majorities, exactly_ones)
        );
    }
}

#[test]
fn branches_of_two_gates_do_not_make_up_a_third() {
    // 2 = if 1 then 3 else 4, and 5 = if 1 then 6 else 3. It follows that 3 = if 1 then 2 else 5.
    let choice =
        |o: i32, t: i32, e: i32| [vec![-1, -t, o], vec![-1, t, -o], vec![1, -e, o], vec![1, e, -o]];
    assert_eq!(facts(&[choice(2, 3, 4), choice(5, 6, 3)].concat()).gates.ite, 2);
    // 3 and 4 are both 1 xor 2. It follows that 2 = if 1 then ¬3 else 4.
    let parity = |o: i32| choice(o, -2, 2);
    let expected = GateCounts { and: 0, xor: 2, ite: 0 };
    assert_eq!(facts(&[parity(3), parity(4)].concat()).gates, expected);
}

fn generated(family: &str, options: &[(&str, &str)]) -> Formula {
    let options: Vec<_> = options.iter().map(|&(key, value)| (key.into(), value.into())).collect();
    generate(family, &options, 1).unwrap()
}

#[test]
fn choices_and_random_clauses_are_no_gates() {
    let rooks = Facts::of(&generated("rooks", &[("size", "5")]).into(), 0);
    assert_eq!(
        (rooks.gates, rooks.exactly_one, rooks.counts.random),
        (GateCounts::default(), 5, None)
    );
    let random = Facts::of(&generated("random", &[("variables", "300")]).into(), 0);
    assert_eq!((random.gates, random.counts.random), (GateCounts::default(), Some(3)));
    assert!(random.modularity < 0.25);
}

#[test]
fn the_counts_of_a_small_formula_are_right() {
    let clauses = [vec![1, 1, -2], vec![-1, -2, 7], vec![2, -2, 7], vec![1, 7], vec![9], vec![]];
    let counts = serde_json::to_value(facts(&clauses).counts).unwrap();
    let occurrences = serde_json::json!({ "variables": 4, "least": 1, "median": 3, "mean": 2.75, "most": 4, "commonest": 2 });
    assert_eq!(counts["lengths"], serde_json::json!([[0, 1], [1, 1], [2, 2], [3, 2]]));
    assert_eq!((&counts["literals"], &counts["occurrences"]), (&11.into(), &occurrences));
    assert_eq!((&counts["binary"], &counts["horn"]), (&(2.0 / 6.0).into(), &(4.0 / 6.0).into()));
}

fn settled(formula: &Formula, max_points: usize) -> Picture {
    let graph = InteractionGraph::new(formula);
    let mut layout = Layout::with_limit(&graph, 0, max_points);
    while !layout.is_settled() {
        layout.advance();
    }
    let picture = layout.picture(&graph);
    let is_inside = |&[x, y]: &[f32; 2]| {
        (0.0..=picture.width).contains(&x) && (0.0..=picture.height).contains(&y)
    };
    assert!(picture.points.iter().all(is_inside));
    picture
}

fn places(picture: &Picture) -> BTreeMap<u32, [f32; 2]> {
    picture
        .variables
        .iter()
        .map(|&(var, point)| (var.number(), picture.points[point as usize]))
        .collect()
}

fn distance(a: [f32; 2], b: [f32; 2]) -> f32 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The share of the variables for which `holds` is true with the variable that is drawn nearest.
fn share_with_nearest(picture: &Picture, holds: impl Fn(u32, u32) -> bool) -> f32 {
    let places = places(picture);
    let fits = places.iter().filter(|&(&var, &place)| {
        let others = places.iter().filter(|&(&other, _)| other != var);
        let nearest = others.min_by(|a, b| distance(place, *a.1).total_cmp(&distance(place, *b.1)));
        holds(var, *nearest.unwrap().0)
    });
    fits.count() as f32 / places.len() as f32
}

#[test]
fn the_layout_keeps_communities_together_and_is_seeded() {
    let formula = formula(&planted(5, 80, &mut Random::new(6)));
    let picture = settled(&formula, usize::MAX);
    assert!(share_with_nearest(&picture, |a, b| a % 5 == b % 5) > 0.9);
    assert_eq!(picture, settled(&formula, usize::MAX));
}

#[test]
fn a_grid_is_drawn_as_a_grid_and_a_chain_as_a_chain_that_fills_the_picture() {
    for (rows, columns) in [(20, 30), (3, 300)] {
        let cell = |row: i32, column: i32| 1 + row * columns + column;
        let across =
            (0..rows).flat_map(|r| (1..columns).map(move |c| vec![cell(r, c - 1), -cell(r, c)]));
        let down =
            (1..rows).flat_map(|r| (0..columns).map(move |c| vec![cell(r - 1, c), -cell(r, c)]));
        let picture = settled(&formula(&across.chain(down).collect::<Vec<_>>()), usize::MAX);
        let columns = columns as u32;
        let is_close = |a: u32, b: u32| {
            ((a - 1) / columns).abs_diff((b - 1) / columns) <= 2
                && ((a - 1) % columns).abs_diff((b - 1) % columns) <= 1
        };
        assert!(share_with_nearest(&picture, is_close) > 0.97, "{rows} rows");
        assert!((1.0..3.0).contains(&(picture.width / picture.height)), "{rows} rows");
    }
}

#[test]
fn the_edges_are_the_pairs_that_share_a_clause_and_components_do_not_overlap() {
    let shifted = |by: i32| {
        case::pigeons(3)
            .into_iter()
            .map(move |clause| clause.iter().map(|l| l + by * l.signum()).collect())
    };
    let clauses: Vec<Clause> =
        (0..6).flat_map(|copy| shifted(100 * copy)).chain([vec![777]]).collect();
    let picture = settled(&formula(&clauses), usize::MAX);
    let number = |point: u32| picture.variables.iter().find(|it| it.1 == point).unwrap().0.number();
    let drawn: BTreeSet<BTreeSet<u32>> =
        picture.edges.iter().map(|edge| edge.map(number).into()).collect();
    let pairs = clauses
        .iter()
        .flat_map(|clause| clause.iter().flat_map(move |a| clause.iter().map(move |b| [a, b])));
    let pairs = pairs.map(|pair| BTreeSet::from(pair.map(|lit| lit.unsigned_abs())));
    assert_eq!(drawn, pairs.filter(|pair| pair.len() == 2).collect());
    let places = places(&picture);
    for (&var, place) in &places {
        for part in (0..6).filter(|&part| part != var / 100) {
            let is_clear = |axis: usize| {
                let mut others = (1..=12).map(|other| places[&(100 * part + other)][axis]);
                others.clone().all(|other| other < place[axis])
                    || others.all(|other| other > place[axis])
            };
            assert!(is_clear(0) || is_clear(1), "{var} lies within component {part}");
        }
    }
}

#[test]
fn a_long_clause_has_as_many_edges_as_literals() {
    let formula = formula(&[(1..=30_000).collect(), vec![1, -2]]);
    let graph = InteractionGraph::new(&formula);
    assert_eq!(graph.component_sizes(), [30_000]);
    assert!(Communities::find(&graph, 0).sizes[0] >= 29_998);
    let picture = settled(&crate::formula(&[(1..=500).collect(), vec![1, -2]]), usize::MAX);
    assert_eq!(
        (picture.points.len(), picture.edges.len(), picture.has_all_edges),
        (501, 501, true)
    );
}

#[test]
fn past_the_limit_a_point_stands_for_several_variables() {
    let picture = settled(&generated("counter", &[("steps", "100")]), 300);
    assert!((30..=300).contains(&picture.points.len()) && !picture.has_all_edges);
    assert_eq!(picture.variables.len(), 7 + 100 * 14);
}

#[test]
fn a_formula_without_pairs_has_a_picture() {
    assert_eq!(settled(&Formula::new(), usize::MAX).points.len(), 0);
    assert_eq!(settled(&formula(&[vec![], vec![3], vec![5, -5]]), usize::MAX).points.len(), 2);
    assert_eq!((facts(&[vec![3]]).modularity, facts(&[]).communities), (0.0, 0));
}
