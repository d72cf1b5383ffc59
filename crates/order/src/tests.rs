//! Each heuristic against its definition, written out on a matrix.

use super::*;
use satscope_core::step::{Counter, Random};

type Matrix = Vec<Vec<bool>>;

fn random_formula(seed: u64) -> Formula {
    let mut random = Random::new(seed);
    let variables = 1 + random.below(24);
    let clauses = random.below(2 * variables);
    let mut clause = |_| -> Vec<_> {
        (0..random.below(5)).map(|_| Var::from_index(random.below(variables)).lit(true)).collect()
    };
    (0..clauses).map(&mut clause).collect()
}

fn join(edges: &mut Matrix, clique: &[usize]) {
    clique.iter().for_each(|&a| clique.iter().for_each(|&b| edges[a][b] |= a != b));
}

fn gaifman(formula: &Formula) -> Matrix {
    let mut edges = vec![vec![false; formula.variables()]; formula.variables()];
    for clause in formula.clauses() {
        join(&mut edges, &clause.iter().map(|lit| lit.var().index()).collect::<Vec<_>>());
    }
    edges
}

fn among(edges: &Matrix, vertex: usize, others: &[usize]) -> Vec<usize> {
    others.iter().copied().filter(|&other| edges[vertex][other]).collect()
}

fn by_definition(formula: &Formula, heuristic: Heuristic, ties: TieBreak) -> Vec<usize> {
    let mut edges = gaifman(formula);
    let mut left: Vec<usize> = graph::occurring(formula).iter().map(|&v| v as usize).collect();
    let (mut order, mut labels) = (Vec::new(), vec![Vec::new(); edges.len()]);
    let greedy = matches!(heuristic, Heuristic::MinFill | Heuristic::MinInducedWidth);
    while !left.is_empty() {
        let worth = |&v: &usize| {
            let around = among(&edges, v, &left);
            let (degree, number) = (around.len() as i64, v as i64);
            let inside: usize = around.iter().map(|&a| among(&edges, a, &around).len()).sum();
            let score = match heuristic {
                Heuristic::MinFill => vec![inside as i64 - degree * (degree - 1)],
                Heuristic::MinInducedWidth => vec![-degree],
                _ if order.is_empty() => vec![-degree],
                Heuristic::Mcs => vec![among(&edges, v, &order).len() as i64],
                _ => labels[v].clone(),
            };
            (score, ties.merit(around.len()), if greedy { number } else { -number })
        };
        let best = left.iter().copied().max_by_key(worth).unwrap();
        left.retain(|&v| v != best);
        order.push(best);
        if greedy {
            let around = among(&edges, best, &left);
            join(&mut edges, &around);
        }
        let reaches = |&end: &usize| {
            let inner = |&v: &usize| heuristic == Heuristic::LexM && labels[v] < labels[end];
            let (mut open, mut found): (Vec<_>, _) =
                (left.iter().copied().filter(inner).collect(), vec![best]);
            while let Some(at) = open.iter().position(|&v| !among(&edges, v, &found).is_empty()) {
                found.push(open.remove(at));
            }
            !among(&edges, end, &found).is_empty()
        };
        let reached: Vec<usize> = left.iter().copied().filter(reaches).collect();
        reached.into_iter().for_each(|v| labels[v].push(left.len() as i64));
    }
    if greedy {
        order.reverse();
    }
    order
}

fn indices(order: &Order) -> Vec<usize> {
    order.variables.iter().map(|var| var.index()).collect()
}

#[test]
fn each_heuristic_follows_its_definition_however_it_is_paused() {
    for formula in (0..150).map(random_formula) {
        for &heuristic in &Heuristic::ALL[..5] {
            for ties in TieBreak::ALL {
                let mut ranking = Ranking::new(&formula, heuristic, ties);
                let order = loop {
                    if let Ok(order) = ranking.advance::<()>(&formula, &mut Counter::new(1, None)) {
                        break order;
                    }
                };
                let expected = by_definition(&formula, heuristic, ties);
                assert_eq!(indices(&order), expected, "{heuristic:?} {ties:?} {formula:?}");
            }
        }
    }
}

#[test]
fn the_width_is_that_of_the_filled_graph() {
    for formula in (0..200).map(random_formula) {
        for heuristic in Heuristic::ALL {
            let order = Ranking::new(&formula, heuristic, TieBreak::MinDegree).finish(&formula);
            let (mut edges, mut left, mut width) = (gaifman(&formula), indices(&order), 0);
            while let Some(vertex) = left.pop() {
                let around = among(&edges, vertex, &left);
                width = width.max(around.len());
                join(&mut edges, &around);
            }
            assert_eq!(induced_width(&formula, &order.variables), width);
        }
    }
}

#[test]
fn a_heuristic_out_of_budget_gives_way_to_mcs() {
    let formula = (0..).map(random_formula).find(|formula| formula.len() > 30).unwrap();
    let ranking = |heuristic| Ranking::new(&formula, heuristic, TieBreak::MinDegree);
    for &heuristic in &Heuristic::ALL[1..5] {
        let short = Ranking { budget: 100, ..ranking(heuristic) };
        assert_eq!(short.finish(&formula), ranking(Heuristic::Mcs).finish(&formula));
    }
}

#[test]
fn a_very_long_clause_takes_linear_work() {
    let formula: Formula = [Var::all(100_000).map(|var| var.lit(true))].into_iter().collect();
    let mut ranking = Ranking::new(&formula, Heuristic::Mcs, TieBreak::MinDegree);
    let order = ranking.advance::<()>(&formula, &mut Counter::new(1_000_000, None)).unwrap();
    assert_eq!(induced_width(&formula, &order.variables), 99_999);
}
