//! Families of formulas that scale, most of them from Pan and Vardi, "Symbolic Techniques in
//! Satisfiability Solving" (2005). Each is declared here once, for the command line and the page.
//!
//! The same family, options and seed give the same formula on every platform.

mod boards;
mod covers;
mod encoded;
mod inference;
mod lower_bounds;
pub(crate) mod random;
mod regular;
mod shaped;
mod temporal;

use crate::catalogue::OptionKind::{Integer, Number};
use crate::catalogue::{CatalogueError, OptionSpec, Options};
use crate::formula::Formula;
use crate::job::{MAX_SEED, SettingsError};
use crate::step::Random;
use serde::Serialize;

/// No generated formula is larger.
pub const MAX_LITERALS: u64 = 30_000_000;

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Generator {
    pub id: &'static str,
    pub name: &'static str,
    pub summary: &'static str,
    pub options: &'static [OptionSpec],
    /// Whether the seed matters.
    pub seeded: bool,
    #[serde(skip)]
    make: fn(&Options, &mut Random) -> Result<Formula, GenerateError>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum GenerateError {
    #[error("there is no family {id:?}; the families are {}", known.join(", "))]
    UnknownFamily { id: String, known: Vec<&'static str> },
    #[error(transparent)]
    Settings(#[from] SettingsError),
    #[error("a clause of k = {k} different variables cannot be drawn from {variables}")]
    TooFewVariables { k: usize, variables: usize },
    #[error("that formula would have {0} literals, and the limit is {MAX_LITERALS}")]
    TooLarge(u64),
    /// Options that are each in range, and do not go together.
    #[error("{0}")]
    Impossible(String),
}

impl From<CatalogueError> for GenerateError {
    fn from(error: CatalogueError) -> Self {
        Self::Settings(error.into())
    }
}

const fn size(help: &'static str, default: u64, min: u64, max: u64) -> OptionSpec {
    OptionSpec { key: "size", label: "Size", help, kind: Integer { default, min, max } }
}

const fn count(
    [key, label, help]: [&'static str; 3],
    default: u64,
    min: u64,
    max: usize,
) -> OptionSpec {
    OptionSpec { key, label, help, kind: Integer { default, min, max: max as u64 } }
}

const fn ratio(help: &'static str, default: f64, max: f64) -> OptionSpec {
    OptionSpec { key: "ratio", label: "Ratio", help, kind: Number { default, min: 0.0, max } }
}

const fn clause_length(max: u64) -> OptionSpec {
    let (label, help) = ("Clause length", "The literals in each clause.");
    OptionSpec { key: "k", label, help, kind: Integer { default: 3, min: 1, max } }
}

const VARIABLES: OptionSpec = OptionSpec {
    key: "variables",
    label: "Variables",
    help: "How many variables there are to draw from.",
    kind: Integer { default: 20, min: 1, max: 10_000_000 },
};

fn whole(options: &Options, key: &str) -> usize {
    options.integer(key) as usize
}

/// `ratio` times `variables`, rounded, provided that so many of `literals` each fit the limit.
fn scaled(options: &Options, variables: usize, literals: usize) -> Result<usize, GenerateError> {
    let count = (options.number("ratio") * variables as f64).round() as u64;
    match count * literals as u64 {
        0..=MAX_LITERALS => Ok(count as usize),
        total => Err(GenerateError::TooLarge(total)),
    }
}

/// `make` takes k, and the numbers of variables and of clauses.
fn k_sat(
    options: &Options,
    random: &mut Random,
    make: fn(usize, usize, usize, &mut Random) -> Formula,
) -> Result<Formula, GenerateError> {
    let (k, variables) = (whole(options, "k"), whole(options, "variables"));
    if k > variables {
        return Err(GenerateError::TooFewVariables { k, variables });
    }
    Ok(make(k, variables, scaled(options, variables, k)?, random))
}

const GROUPS: &[&[Generator]] = &[
    CLAUSAL,
    encoded::GENERATORS,
    temporal::GENERATORS,
    shaped::GENERATORS,
    covers::GENERATORS,
    inference::GENERATORS,
];

pub const GENERATORS: &[Generator] = &{
    const COUNT: usize = CLAUSAL.len()
        + encoded::GENERATORS.len()
        + temporal::GENERATORS.len()
        + shaped::GENERATORS.len()
        + covers::GENERATORS.len()
        + inference::GENERATORS.len();
    let (mut all, mut group, mut filled) = ([CLAUSAL[0]; COUNT], 0, 0);
    while filled < COUNT {
        let rest = all.split_at_mut(filled).1;
        rest.split_at_mut(GROUPS[group].len()).0.copy_from_slice(GROUPS[group]);
        (filled, group) = (filled + GROUPS[group].len(), group + 1);
    }
    all
};

/// Where a family has only a `size`, its greatest keeps within [`MAX_LITERALS`].
const CLAUSAL: &[Generator] = &[
    Generator {
        id: "random",
        name: "Random k-SAT",
        summary: "Clauses of k different variables, drawn uniformly, with random signs.",
        options: &[
            clause_length(100),
            VARIABLES,
            ratio("Clauses for each variable. 3-SAT is hardest near 4.26.", 4.26, 100_000.0),
        ],
        seeded: true,
        make: |options, random| k_sat(options, random, random::uniform),
    },
    Generator {
        id: "affine",
        name: "Random affine",
        summary: "Random parity equations on three variables, as four clauses each.",
        options: &[
            size("The number of variables.", 12, 3, 1_000_000),
            ratio("Equations for each variable. Few formulas past 0.95 have a model.", 1.5, 100.0),
        ],
        seeded: true,
        make: |options, random| {
            let variables = whole(options, "size");
            Ok(random::affine(variables, scaled(options, variables, 12)?, random))
        },
    },
    Generator {
        id: "biconditional",
        name: "Random biconditional",
        summary: "The negation of a valid chain of biconditionals: unsatisfiable.",
        options: &[size("The variables of the chain. Each occurs 2 or 4 times.", 6, 1, 500_000)],
        seeded: true,
        make: |options, random| Ok(random::biconditional(whole(options, "size"), random)),
    },
    Generator {
        id: "chains",
        name: "Random chains",
        summary: "Random 3-SAT formulas on five variables each, linked in a row by binary clauses.",
        options: &[
            size("The number of subtheories.", 4, 1, 100_000),
            OptionSpec {
                key: "clauses",
                label: "Clauses",
                help: "The clauses of each subtheory.",
                kind: Integer { default: 10, min: 1, max: 80 },
            },
        ],
        seeded: true,
        make: |options, random| {
            Ok(random::chains(whole(options, "size"), whole(options, "clauses"), random))
        },
    },
    Generator {
        id: "rooks",
        name: "Rooks",
        summary: "A rook in each row of a board, no two attacking: satisfiable.",
        options: &[size("The side of the board.", 4, 1, 200)],
        seeded: false,
        make: |options, _| Ok(boards::pieces(whole(options, "size"), false)),
    },
    Generator {
        id: "queens",
        name: "Queens",
        summary: "A queen in each row of a board, no two attacking: satisfiable but for 2 and 3.",
        options: &[size("The side of the board.", 4, 1, 200)],
        seeded: false,
        make: |options, _| Ok(boards::pieces(whole(options, "size"), true)),
    },
    Generator {
        id: "pigeonhole",
        name: "Pigeonhole",
        summary: "One more pigeon than holes, and no two in a hole: unsatisfiable.",
        options: &[size("The number of holes.", 4, 1, 300)],
        seeded: false,
        make: |options, _| Ok(boards::pigeonhole(whole(options, "size"))),
    },
    Generator {
        id: "mutilated-board",
        name: "Mutilated board",
        summary: "Dominoes on a board without two opposite corners: unsatisfiable.",
        options: &[size("The side of the board.", 4, 2, 1_000)],
        seeded: false,
        make: |options, _| Ok(boards::mutilated(whole(options, "size"))),
    },
    Generator {
        id: "regular",
        name: "Regular random k-SAT",
        summary: "Random clauses of k different variables, with all literals equally frequent.",
        options: &[
            clause_length(10),
            VARIABLES,
            ratio("Clauses for each variable. Regular 3-SAT is hardest near 3.5.", 3.5, 1_000.0),
        ],
        seeded: true,
        make: |options, random| k_sat(options, random, regular::regular),
    },
    Generator {
        id: "myopic-hard",
        name: "Hard for myopic DPLL",
        summary: "As many parity equations as variables, with exactly one solution.",
        options: &[size("The number of variables.", 12, 4, 2_000)],
        seeded: true,
        make: |options, random| Ok(lower_bounds::against_myopic(whole(options, "size"), random)),
    },
    Generator {
        id: "drunk-hard",
        name: "Hard for drunk DPLL",
        summary: "All true is the one model, and any false variable leaves a hard contradiction.",
        options: &[
            size("The variables of each copy of the contradiction.", 6, 4, 200),
            OptionSpec {
                key: "copies",
                label: "Copies",
                help: "Each halves the chance of a lucky run. 0 means as many as the size.",
                kind: Integer { default: 0, min: 0, max: 200 },
            },
        ],
        seeded: true,
        make: |options, random| {
            let (size, copies) = (whole(options, "size"), whole(options, "copies"));
            Ok(lower_bounds::against_drunk(size, if copies == 0 { size } else { copies }, random))
        },
    },
];

pub fn generator(id: &str) -> Result<&'static Generator, GenerateError> {
    GENERATORS.iter().find(|generator| generator.id == id).ok_or_else(|| {
        let known = GENERATORS.iter().map(|generator| generator.id).collect();
        GenerateError::UnknownFamily { id: id.to_owned(), known }
    })
}

/// A formula of a family. `given` are keys and values as the user wrote them.
pub fn generate(id: &str, given: &[(String, String)], seed: u64) -> Result<Formula, GenerateError> {
    let generator = generator(id)?;
    let options = Options::parse(generator.id, generator.options, given)?;
    if seed > MAX_SEED {
        return Err(SettingsError::Seed(seed).into());
    }
    (generator.make)(&options, &mut Random::new(seed))
}
