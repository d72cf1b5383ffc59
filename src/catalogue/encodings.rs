use super::local::{CUTOFF, TRIES, chance, limits, noise};
use super::{Algorithm, Example, Family, erase};
use crate::solvers::nonboolean::NbWalksat;

pub const FAMILY: Family =
    Family { name: "Encodings and puzzles", algorithms: &[NB_WALKSAT], examples: EXAMPLES };

const NB_WALKSAT: Algorithm = Algorithm {
    id: "nb-walksat",
    name: "NB-Walksat",
    summary: "WalkSAT on variables with any number of values, with no encoding in between.",
    complete: false,
    proofs: false,
    options: &[
        noise(20.0, "How often the flip is random, where every flip would break a clause."),
        CUTOFF,
        TRIES,
    ],
    example: "map",
    start: |formula, options, seed| {
        erase(NbWalksat::new(formula, chance(options, "noise"), limits(options), seed))
    },
};

const EXAMPLES: &[Example] = &[
    Example { id: "outfit", title: "Three values each", text: include_str!("examples/outfit.txt") },
    Example { id: "map", title: "Colouring a graph", text: include_str!("examples/map.col") },
    Example {
        id: "small-sudoku",
        title: "Sudoku, 4 by 4",
        text: include_str!("examples/small-sudoku.txt"),
    },
    Example { id: "sudoku", title: "Sudoku", text: include_str!("examples/sudoku.txt") },
    Example {
        id: "queens",
        title: "Six queens",
        text: "c A queen in each row, and no two in a column or a diagonal.\np queens 6\n",
    },
    Example {
        id: "pigeonhole",
        title: "Four pigeons, three holes",
        text: "c A hole for each pigeon, and no two in a hole.\np pigeonhole 3\n",
    },
    Example {
        id: "latin-square",
        title: "Quasigroup with holes",
        text: include_str!("examples/latin-square.txt"),
    },
    Example {
        id: "tournament",
        title: "A tournament of six",
        text: "c All teams meet. Each plays once a week, and at most twice in a period.\n\
               p round-robin 6\nformulation negated\n",
    },
];
