//! Problems with finite domains: those of Frisch, Peugniez, Doggett and Nightingale (2005), and
//! sudokus. Each is printed in its own format, with the encoding that was asked for.

mod grids;
mod random;

use super::{GenerateError, Generator, count, whole};
use crate::catalogue::OptionKind::{Choice, Flag};
use crate::catalogue::{OptionSpec, Options};
use crate::formula::Formula;
use crate::nonboolean::puzzles::{Formulation, Grid, Tournament};
use crate::nonboolean::{EncodeError, Encoded, Encoding, Puzzle, Scheme};

const ENCODING: OptionSpec = OptionSpec {
    key: "encoding",
    label: "Encoding",
    help: "How the problem becomes clauses for a Boolean solver.",
    kind: Choice { default: Encoding::NAMES[0], choices: &Encoding::NAMES },
};

const fn planted(default: bool) -> OptionSpec {
    let help = "Draw a solution first, and only what agrees with it.";
    OptionSpec { key: "planted", label: "Plant a solution", help, kind: Flag { default } }
}

impl From<EncodeError> for GenerateError {
    fn from(error: EncodeError) -> Self {
        Self::Impossible(error.to_string())
    }
}

/// An option for which 0 stands for a value that suits the others.
fn given(options: &Options, key: &str) -> Option<usize> {
    Some(whole(options, key)).filter(|&value| value > 0)
}

fn scheme(options: &Options) -> Result<Scheme, EncodeError> {
    options.choice("encoding").parse::<Encoding>().map(Scheme::from)
}

fn encode(puzzle: Puzzle, options: &Options) -> Result<Formula, GenerateError> {
    Ok(Encoded::of_puzzle(puzzle, scheme(options)?)?.into_formula())
}

pub const GENERATORS: &[Generator] = &[
    Generator {
        id: "random-nb",
        name: "Random non-Boolean CNF",
        summary: "Each clause allows half of the values of three variables.",
        options: &[
            count(["domain", "Domain size", "The values of each variable."], 4, 2, 256),
            count(
                ["variables", "Variables", "0 is as many as give about 2^60 assignments."],
                0,
                0,
                5_000,
            ),
            count(
                ["clauses", "Clauses", "0 is as many as leave about half of all satisfiable."],
                0,
                0,
                1_000_000,
            ),
            planted(false),
            ENCODING,
        ],
        seeded: true,
        make: |options, random| {
            let (domain, planted) = (whole(options, "domain"), options.flag("planted"));
            let (variables, clauses) = (given(options, "variables"), given(options, "clauses"));
            let problem = random::formula(domain, variables, clauses, planted, random)?;
            Ok(Encoded::new(problem, scheme(options)?)?.into_formula())
        },
    },
    Generator {
        id: "colouring",
        name: "Graph colouring",
        summary: "A colour for each vertex of a random graph, and no edge within a colour.",
        options: &[
            count(["colours", "Colours", "The domain size."], 3, 2, 256),
            count(["vertices", "Vertices", "How many there are to colour."], 14, 2, 2_000),
            count(
                ["edges", "Edges", "0 is 0.65 k ln k for each vertex, with k colours."],
                0,
                0,
                1_000_000,
            ),
            planted(true),
            ENCODING,
        ],
        seeded: true,
        make: |options, random| {
            let (colours, vertices) = (whole(options, "colours"), whole(options, "vertices"));
            let (edges, planted) = (given(options, "edges"), options.flag("planted"));
            let graph = random::graph(vertices, edges, colours, planted, random)?;
            encode(Puzzle::Colouring(graph, colours), options)
        },
    },
    Generator {
        id: "round-robin",
        name: "Round-robin tournament",
        summary: "All teams meet, each playing once a week and at most twice in a period.",
        options: &[
            count(
                ["teams", "Teams", "An even number. It sets the domain size."],
                6,
                2,
                Tournament::MAX_TEAMS,
            ),
            OptionSpec {
                key: "formulation",
                label: "Formulation",
                help: "A match is two variables, or if pairwise one whose values are pairs.",
                kind: Choice { default: Formulation::NAMES[0], choices: &Formulation::NAMES },
            },
            ENCODING,
        ],
        seeded: false,
        make: |options, _| {
            let formulation = Formulation::named(options.choice("formulation")).expect("a choice");
            let odd = || GenerateError::Impossible("the number of teams must be even".to_owned());
            let tournament = Tournament::new(whole(options, "teams"), formulation);
            encode(Puzzle::Tournament(tournament.ok_or_else(odd)?), options)
        },
    },
    Generator {
        id: "quasigroup",
        name: "Quasigroup with holes",
        summary: "A random Latin square with some cells emptied: satisfiable.",
        options: &[
            count(
                ["order", "Order", "The side, and the largest domain size."],
                5,
                2,
                Grid::MAX_ORDER,
            ),
            count(["holes", "Holes", "0 is 1.6 n^1.55, where it is hardest."], 0, 0, 2_500),
            ENCODING,
        ],
        seeded: true,
        make: |options, random| {
            let grid = grids::with_holes(whole(options, "order"), given(options, "holes"), random)?;
            encode(Puzzle::Grid(grid), options)
        },
    },
    Generator {
        id: "sudoku",
        name: "Sudoku",
        summary: "A sudoku with exactly one solution.",
        options: &[
            OptionSpec {
                key: "side",
                label: "Side",
                help: "The digits in a row, and the largest domain size.",
                kind: Choice { default: "9", choices: &["4", "9", "16"] },
            },
            count(["givens", "Givens, at least", "0 empties all that can be deduced."], 0, 0, 256),
            ENCODING,
        ],
        seeded: true,
        make: |options, random| {
            let side = options.choice("side").parse().expect("a number");
            encode(Puzzle::Grid(grids::sudoku(side, whole(options, "givens"), random)), options)
        },
    },
];
