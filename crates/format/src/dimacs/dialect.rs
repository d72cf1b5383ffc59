//! Relatives of DIMACS CNF, which would be a different problem if read as CNF.

use crate::Cause;
use crate::input::{parse_number, words};

const WEIGHTED: &str = "weighted MaxSAT (WCNF)";
const QUANTIFIED: &str = "a quantified formula (QDIMACS)";
const CARDINALITY: &str = "a cardinality constraint";

/// What a header `p KIND` announces, if it is a known kind other than `cnf`.
pub fn of_header(kind: &str) -> Option<&'static str> {
    Some(match kind.to_ascii_lowercase().as_str() {
        "wcnf" => WEIGHTED,
        "wcnf+" => "weighted MaxSAT with cardinality constraints (WCNF+)",
        "pwcnf" => "weighted MaxSAT in partitions (PWCNF)",
        "qcnf" | "qdimacs" => QUANTIFIED,
        "cnf+" | "knf" => "CNF with cardinality constraints",
        "xcnf" | "xnf" => "CNF with XOR clauses",
        "inccnf" | "icnf" => "an incremental problem (iCNF), which only `satscope solve` takes",
        "gcnf" => "CNF in groups (GCNF)",
        "dnf" => "a formula in disjunctive normal form (DNF)",
        "sat" | "satx" | "sate" | "satex" => "the DIMACS format for general formulas (p sat)",
        "edge" | "edges" | "col" | "sp" | "max" | "min" | "tw" => "a graph in DIMACS format",
        _ => return None,
    })
}

/// What a `word` among the clauses is the mark of, given the `rest` of its line.
pub fn of_word(word: &str, rest: &str, starts_clause: bool) -> Option<Cause> {
    // Each of these marks has a number after it, which sets it apart from prose.
    parse_number(words(rest).next()?)?;
    if matches!(word, "<=" | ">=" | "<" | ">" | "=" | "≤" | "≥") {
        return Some(Cause::NeedsHeader(CARDINALITY, "cnf+"));
    }
    let kind = match word.to_ascii_lowercase().as_str() {
        _ if !starts_clause => return None,
        "h" => return Some(Cause::NeedsHeader(WEIGHTED, "wcnf")),
        "k" => return Some(Cause::NeedsHeader(CARDINALITY, "knf")),
        "a" | "e" => QUANTIFIED,
        "w" => WEIGHTED,
        "b" => CARDINALITY,
        "x" => "an XOR clause",
        word => word.strip_prefix('x').and_then(parse_number).map(|_| "an XOR clause")?,
    };
    Some(Cause::NotCnf(kind))
}
