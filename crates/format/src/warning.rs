//! What a reader assumed in order to go on.

use std::fmt;

/// One assumption. A kind that recurs is reported once, with its first line and a count.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    NoHeader,
    TitleSkipped { line: u64, count: u64 },
    VariableCount { line: u64, declared: u64, found: u64 },
    ClauseCount { line: u64, declared: u64, found: u64 },
    NoFinalZero { line: u64 },
    StrayZero { line: u64, count: u64, doubled: bool },
    LinesAsClauses { line: u64 },
    LinesJoined { line: u64 },
    AfterTrailer { line: u64 },
    EdgeCount { line: u64, declared: u64, found: u64 },
    LoopSkipped { line: u64, count: u64 },
    ColoursAssumed { colours: u64 },
    EncodingAssumed { encoding: &'static str },
    NotThePuzzle { line: u64 },
    ReadAsCnf,
    ReadAsWeighted,
    RemarkSkipped { line: u64, count: u64 },
    WeightsIgnored { line: u64 },
}

impl Warning {
    /// The first line that the warning is about, from 1.
    pub fn line(&self) -> Option<u64> {
        match *self {
            Self::NoHeader
            | Self::ReadAsCnf
            | Self::ReadAsWeighted
            | Self::ColoursAssumed { .. }
            | Self::EncodingAssumed { .. } => None,
            Self::TitleSkipped { line, .. }
            | Self::VariableCount { line, .. }
            | Self::ClauseCount { line, .. }
            | Self::NoFinalZero { line }
            | Self::StrayZero { line, .. }
            | Self::LinesAsClauses { line }
            | Self::LinesJoined { line }
            | Self::EdgeCount { line, .. }
            | Self::LoopSkipped { line, .. }
            | Self::NotThePuzzle { line }
            | Self::RemarkSkipped { line, .. }
            | Self::WeightsIgnored { line }
            | Self::AfterTrailer { line } => Some(line),
        }
    }

    /// Whether it still holds where the user has chosen the encoding, or the number of colours.
    pub fn stands(&self, encoding_chosen: bool, colours_chosen: bool) -> bool {
        match self {
            Self::EncodingAssumed { .. } => !encoding_chosen,
            Self::ColoursAssumed { .. } => !colours_chosen,
            _ => true,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let and_more = |count: u64| match count {
            0 | 1 => String::new(),
            _ => format!(", and {} more like it", count - 1),
        };
        match *self {
            Self::NoHeader => {
                write!(f, "there is no header (\"p cnf\"), so the counts come from the clauses")
            }
            Self::ReadAsCnf => f.write_str(
                "each line starts with a positive number, so this could also be weighted MaxSAT \
                 (WCNF); it was read as CNF, and a first line \"p wcnf\" would make those numbers weights",
            ),
            Self::ReadAsWeighted => f.write_str(
                "there is no header and no hard clause, so this could also be CNF; it was read as \
                 weighted MaxSAT (WCNF), as its name or a comment suggests, with a weight first on each line",
            ),
            Self::TitleSkipped { line, count } => {
                write!(f, "line {line} was skipped as a title above the header{}", and_more(count))
            }
            Self::RemarkSkipped { line, count } => write!(
                f,
                "the text on line {line} that is no part of the grid was skipped{}",
                and_more(count)
            ),
            Self::WeightsIgnored { line } => write!(
                f,
                "the numbers that the graph gives its vertices or edges, from line {line} on, were \
                 ignored: each vertex gets one colour, which differs from its neighbours'"
            ),
            Self::VariableCount { declared, found, .. } => {
                write!(f, "the header's variable count is low: {declared} declared, {found} found")
            }
            Self::ClauseCount { declared, found, .. } => {
                let upshot =
                    if found < declared { "the file may be cut short" } else { "all were read" };
                write!(
                    f,
                    "the header's clause count differs: {declared} declared, {found} found; {upshot}"
                )
            }
            Self::NoFinalZero { line } => {
                write!(f, "the last clause has no 0 (line {line}); it was taken to be complete")
            }
            Self::StrayZero { line, count, doubled } => write!(
                f,
                "the {}0 on line {line} was ignored{}, since the header counts no empty clause",
                if doubled { "second " } else { "" },
                and_more(count)
            ),
            Self::LinesAsClauses { line } => {
                write!(f, "line {line} does not end in 0, so each line was read as a clause")
            }
            Self::LinesJoined { line } => {
                write!(f, "line {line} does not end in 0, so its clause was read on to the next 0")
            }
            Self::AfterTrailer { line } => {
                write!(f, "the text after the closing %, from line {line} on, was ignored")
            }
            Self::EdgeCount { declared, found, .. } => {
                write!(f, "the header's edge count differs: {declared} declared, {found} found")
            }
            Self::LoopSkipped { line, count } => write!(
                f,
                "the edge from a vertex to itself on line {line} was ignored{}",
                and_more(count)
            ),
            Self::ColoursAssumed { colours } => write!(
                f,
                "the graph has no line \"colours K\", so K was taken to be {colours}, \
                 which a greedy colouring needs"
            ),
            Self::EncodingAssumed { encoding } => {
                write!(f, "the unary-unary encoding would be too large, so {encoding} was taken")
            }
            Self::NotThePuzzle { line } => {
                write!(
                    f,
                    "the clauses are not those of the puzzle on line {line}, so it is not drawn"
                )
            }
        }
    }
}
