//! Random non-Boolean formulas (section 6.2 of the paper), and random graphs.

use crate::generate::{GenerateError, MAX_LITERALS};
use crate::nonboolean::puzzles::{Graph, numbered};
use crate::nonboolean::{NbLit, Problem};
use crate::step::Random;

/// The variables in a clause.
const WIDTH: usize = 3;
/// The paper's search space has 2 to this power of assignments...
const BITS: f64 = 60.0;
/// ...and its phase transition is at so many clauses, for domains of 2, 4, 8, 16 and 32 values.
const TRANSITION: [f64; 5] = [261.0, 280.0, 294.0, 302.0, 307.0];

/// The first `count` of a random order of `0..total`.
pub fn sample(count: usize, total: usize, random: &mut Random) -> Vec<usize> {
    let mut items: Vec<usize> = (0..total).collect();
    (0..count).for_each(|index| items.swap(index, index + random.below(total - index)));
    items.truncate(count);
    items
}

/// The paper's counts, scaled to the search space and, for an odd domain, to what a clause allows.
fn transition(domain: usize, variables: usize) -> usize {
    let bits = libm::log2(domain as f64);
    let paper = TRANSITION[(bits.round() as usize).min(TRANSITION.len()) - 1];
    let barred = 1.0 - (domain / 2) as f64 / domain as f64;
    let slack = libm::log2(0.875) / libm::log2(1.0 - barred * barred * barred);
    (paper * slack * variables as f64 * bits / BITS).round() as usize
}

pub fn formula(
    domain: usize,
    variables: Option<usize>,
    clauses: Option<usize>,
    planted: bool,
    random: &mut Random,
) -> Result<Problem, GenerateError> {
    let variables = variables.unwrap_or((BITS / libm::log2(domain as f64)).round() as usize);
    if variables < WIDTH {
        return Err(GenerateError::TooFewVariables { k: WIDTH, variables });
    }
    let clauses = clauses.unwrap_or(transition(domain, variables));
    let literals = clauses as u64 * (WIDTH * (domain / 2)) as u64;
    if literals > MAX_LITERALS {
        return Err(GenerateError::TooLarge(literals));
    }
    let mut problem = Problem::default();
    problem.declare(numbered("x", 1..=variables), numbered("", 1..=domain));
    if planted {
        // Or else a search with the same seed would draw this very solution as its start.
        *random = Random::new(random.below(u32::MAX as usize) as u64 + (1 << 53));
    }
    let solution: Vec<usize> = (0..variables).map(|_| random.below(domain)).collect();
    while problem.clauses().len() < clauses {
        let mut clause: Vec<NbLit> = Vec::new();
        while clause.len() < WIDTH * (domain / 2) {
            let variable = random.below(variables);
            if clause.iter().all(|lit| lit.variable() != variable) {
                let mut allowed = vec![false; domain];
                sample(domain / 2, domain, random).into_iter().for_each(|it| allowed[it] = true);
                let values = (0..domain).filter(|&value| allowed[value]);
                clause.extend(values.map(|value| NbLit::is(variable, value)));
            }
        }
        if !planted || clause.iter().any(|lit| lit.holds(&solution)) {
            problem.add_clause(&clause);
        }
    }
    Ok(problem)
}

/// A planted colouring has classes of equal size, as far as they can be.
pub fn graph(
    vertices: usize,
    edges: Option<usize>,
    colours: usize,
    planted: bool,
    random: &mut Random,
) -> Result<Graph, GenerateError> {
    let ranks = sample(vertices, vertices, random);
    let pairs = (0..vertices).flat_map(|b| (0..b).map(move |a| [a, b]));
    let pairs: Vec<[usize; 2]> =
        pairs.filter(|&[a, b]| !planted || ranks[a] % colours != ranks[b] % colours).collect();
    let (k, most) = (colours as f64, pairs.len());
    let usual = (0.65 * k * libm::log(k) * vertices as f64).round() as usize;
    let edges = edges.unwrap_or(usual.min(most * 3 / 4));
    if edges > most {
        return Err(GenerateError::Impossible(format!(
            "that graph has room for only {most} edges"
        )));
    }
    let drawn: Vec<_> = sample(edges, most, random).into_iter().map(|it| pairs[it]).collect();
    Ok(Graph::new(vertices, &drawn))
}
