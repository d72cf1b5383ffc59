//! Vertex covers of random graphs: with a bound on their size, and as MaxSAT.

use super::{GenerateError, Generator, count, size, whole};
use crate::catalogue::OptionKind::Choice;
use crate::catalogue::{OptionSpec, Options};
use crate::constraints::{Circuit, CountEncoding};
use crate::formula::{Formula, HARD, Var, Weights};
use crate::step::Random;
use std::{fmt::Write, sync::Arc};

const DEGREE: OptionSpec =
    count(["degree", "Degree", "The mean number of edges at a vertex."], 4, 1, 50);

pub const GENERATORS: &[Generator] = &[
    Generator {
        id: "vertex-cover",
        name: "Vertex cover",
        summary: "At most so many vertices of a random graph touch every edge.",
        options: &[
            size("The number of vertices.", 10, 2, 20_000),
            DEGREE,
            count(
                ["share", "Share", "How many of the vertices may be chosen, in per cent."],
                50,
                0,
                100,
            ),
            OptionSpec {
                key: "encoding",
                label: "Encoding",
                help: "How the bound becomes clauses.",
                kind: Choice { default: "sequential", choices: &CountEncoding::NAMES },
            },
        ],
        seeded: true,
        make: bounded,
    },
    Generator {
        id: "cheapest-cover",
        name: "Cheapest vertex cover",
        summary: "MaxSAT: touch every edge of a random graph, with vertices that cost the least.",
        options: &[
            size("The number of vertices.", 30, 2, 200_000),
            DEGREE,
            count(
                ["weight", "Greatest weight", "Each vertex costs from 1 to this."],
                10,
                1,
                1_000_000,
            ),
        ],
        seeded: true,
        make: |options, random| Ok(cheapest(options, random)),
    },
];

/// An edge may be drawn twice.
fn edges(options: &Options, random: &mut Random) -> Vec<[usize; 2]> {
    let vertices = whole(options, "size");
    let mut draw = |_| {
        let first = random.below(vertices);
        [first, (first + 1 + random.below(vertices - 1)) % vertices]
    };
    (0..vertices * whole(options, "degree") / 2).map(&mut draw).collect()
}

fn bounded(options: &Options, random: &mut Random) -> Result<Formula, GenerateError> {
    let vertices = whole(options, "size");
    let bound = vertices * whole(options, "share") / 100;
    let mut text = format!("encoding {}\natmost({bound}", options.choice("encoding"));
    (1..=vertices).for_each(|vertex| _ = write!(text, ", v{vertex}"));
    text += ")\n";
    edges(options, random).iter().for_each(|[a, b]| _ = writeln!(text, "v{} | v{}", a + 1, b + 1));
    let reading = crate::format::read_str(&text);
    let mut formula =
        reading.map_err(|error| GenerateError::Impossible(error.cause().to_string()))?.formula;
    Circuit::keep_text(&mut formula, text);
    Ok(formula)
}

fn cheapest(options: &Options, random: &mut Random) -> Formula {
    let chosen = |vertex| Var::from_index(vertex).lit(true);
    let mut formula: Formula =
        edges(options, random).into_iter().map(|edge| edge.map(chosen)).collect();
    let mut weights = vec![HARD; formula.len()];
    for vertex in 0..whole(options, "size") {
        formula.add_clause([!chosen(vertex)]);
        weights.push(1 + random.below(whole(options, "weight")) as u64);
    }
    formula.set_origin(Arc::new(Weights::new(weights)));
    formula
}
