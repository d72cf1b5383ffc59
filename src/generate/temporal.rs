//! Problems of difference logic, as SMT-LIB scripts: the two families on which Armando,
//! Castellini, Giunchiglia and Maratea measure TSAT++ in "The SAT-based Approach to Separation
//! Logic" (2005).

use super::{GenerateError, Generator, ratio, scaled, size, whole};
use crate::catalogue::OptionKind::{Choice, Flag, Integer};
use crate::catalogue::{OptionSpec, Options};
use crate::formula::Formula;
use crate::step::Random;

const MAX_CONSTRAINTS: usize = 200_000;
/// The most that an edge of a diamond weighs.
const HEAVIEST: usize = 9;

pub const GENERATORS: &[Generator] = &[
    Generator {
        id: "temporal",
        name: "Disjunctive temporal problem",
        summary: "Clauses of k random constraints x − y ≤ c, as an SMT-LIB script.",
        options: &[
            OptionSpec {
                key: "k",
                label: "Clause length",
                help: "The constraints in each clause.",
                kind: Integer { default: 2, min: 1, max: 100 },
            },
            size("The number of time points.", 5, 2, 10_000),
            ratio("Clauses for each time point. With k = 2 it is hardest near 6.", 4.0, 1_000.0),
            OptionSpec {
                key: "range",
                label: "Range",
                help: "Each c is drawn from minus this to this.",
                kind: Integer { default: 100, min: 1, max: 1_000_000_000 },
            },
            OptionSpec {
                key: "integer",
                label: "Integers",
                help: "Whether time points are integers, and not reals.",
                kind: Flag { default: false },
            },
        ],
        seeded: true,
        make: temporal,
    },
    Generator {
        id: "diamonds",
        name: "Diamonds",
        summary: "A ring of choices between two paths, with exponentially many negative cycles.",
        options: &[
            size("The number of diamonds.", 3, 1, 10_000),
            OptionSpec {
                key: "length",
                label: "Path length",
                help: "The edges on each side of a diamond.",
                kind: Integer { default: 2, min: 1, max: 100 },
            },
            OptionSpec {
                key: "unique",
                label: "One solution",
                help: "Whether just one choice of paths works, and not about half of them.",
                kind: Flag { default: false },
            },
            OptionSpec {
                key: "heavier",
                label: "Heavier side",
                help: "Whether a coin picks it for each diamond, or it is always the same side.",
                kind: Choice { default: "random", choices: &["random", "first", "second"] },
            },
        ],
        seeded: true,
        make: diamonds,
    },
];

fn check_size(constraints: usize) -> Result<(), GenerateError> {
    match constraints {
        0..=MAX_CONSTRAINTS => Ok(()),
        _ => Err(GenerateError::Impossible(format!(
            "that script would have {constraints} constraints, and the limit is {MAX_CONSTRAINTS}"
        ))),
    }
}

fn constraint(x: &str, y: &str, most: i64) -> String {
    match most {
        0.. => format!("(<= (- {x} {y}) {most})"),
        _ => format!("(<= (- {x} {y}) (- {}))", -most),
    }
}

/// The standard has no connective of one argument.
fn joined(connective: &str, parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({connective} {})", parts.join(" ")) }
}

fn script(integer: bool, names: &[String], assertions: &[String]) -> Formula {
    let (logic, sort) = if integer { ("QF_IDL", "Int") } else { ("QF_RDL", "Real") };
    let mut text = format!("(set-logic {logic})\n");
    text.extend(names.iter().map(|name| format!("(declare-const {name} {sort})\n")));
    text.extend(assertions.iter().map(|assertion| format!("(assert {assertion})\n")));
    crate::format::read_str(&(text + "(check-sat)\n")).expect("a script").formula
}

/// After Stergiou and Koubarakis, as the paper describes them.
fn temporal(options: &Options, random: &mut Random) -> Result<Formula, GenerateError> {
    let (k, points, range) = (whole(options, "k"), whole(options, "size"), whole(options, "range"));
    let clauses = scaled(options, points, k)?;
    check_size(clauses * k)?;
    let names: Vec<String> = (1..=points).map(|point| format!("t{point}")).collect();
    let mut draw = |_| {
        let x = random.below(points);
        let y = (x + 1 + random.below(points - 1)) % points;
        constraint(&names[x], &names[y], random.below(2 * range + 1) as i64 - range as i64)
    };
    let clause = |_| joined("or", &(0..k).map(&mut draw).collect::<Vec<_>>());
    Ok(script(options.flag("integer"), &names, &(0..clauses).map(clause).collect::<Vec<_>>()))
}

/// One side of each diamond weighs 1 more than the other. The edge that closes the ring makes a
/// cycle negative unless it takes the heavier side of all diamonds, or of half of them.
fn diamonds(options: &Options, random: &mut Random) -> Result<Formula, GenerateError> {
    let (count, length) = (whole(options, "size"), whole(options, "length"));
    check_size(2 * count * length + 1)?;
    let mut names: Vec<String> = (0..=count).map(|corner| format!("x{corner}")).collect();
    let (mut assertions, mut lightest) = (Vec::new(), 0);
    for diamond in 1..=count {
        let mut weights: Vec<i64> = (0..length).map(|_| random.below(HEAVIEST) as i64).collect();
        lightest += weights.iter().sum::<i64>();
        let heavier = match (options.choice("heavier"), random.coin()) {
            ("first", _) | ("random", true) => 'a',
            _ => 'b',
        };
        let sides = ['a', 'b'].map(|side| {
            weights.reverse();
            let inner: Vec<_> =
                (1..length).map(|place| format!("{side}{diamond}_{place}")).collect();
            let path = [&names[diamond - 1..diamond], &inner, &names[diamond..=diamond]].concat();
            names.extend(inner);
            let edge = |i: usize| {
                constraint(
                    &path[i],
                    &path[i + 1],
                    weights[i] + i64::from(side == heavier && i == 0),
                )
            };
            joined("and", &(0..length).map(edge).collect::<Vec<_>>())
        });
        assertions.push(joined("or", &sides));
    }
    let needed = if options.flag("unique") { count } else { count.div_ceil(2) };
    assertions.push(constraint(&names[count], &names[0], -lightest - needed as i64));
    Ok(script(false, &names, &assertions))
}
