//! What kind of formula this is, told in one pass and from its clauses alone.

use crate::formula::Formula;

/// Pairs of variables are counted in so many clauses at most.
const SAMPLE: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Clauses of one length, which share pairs of variables no more than chance has them do.
    Random {
        length: usize,
    },
    /// Mostly binary clauses that forbid pairs of choices, as in colouring or pigeonhole.
    Choices,
    Structured,
}

#[derive(Clone, Copy, Debug)]
pub struct Features {
    pub kind: Kind,
    pub variables: usize,
    pub literals: usize,
}

impl Features {
    pub fn of(formula: &Formula) -> Self {
        let mut lengths = [0; 12];
        // By variable: a bit for each sign with which it is in a binary clause, and one for any use.
        let mut uses = vec![0u8; formula.used_variables()];
        for clause in formula.clauses() {
            lengths[clause.len().min(11)] += 1;
            for lit in clause {
                uses[lit.var().index()] |= 4 | u8::from(clause.len() == 2) << (lit.index() & 1);
            }
        }
        let variables = uses.iter().filter(|&&bits| bits != 0).count();
        let two_signed = uses.iter().filter(|&&bits| bits == 7).count();
        let share = |length: usize| lengths[length] as f64 / formula.len().max(1) as f64;
        let kind = match (3..11).find(|&length| share(length) >= 0.95) {
            Some(length) if pairs_are_by_chance(formula, variables) => Kind::Random { length },
            _ if share(2) >= 0.75 && 20 * two_signed <= variables => Kind::Choices,
            _ => Kind::Structured,
        };
        Self { kind, variables, literals: formula.literals().len() }
    }
}

/// Gates and parity constraints put the same variables together in several clauses.
fn pairs_are_by_chance(formula: &Formula, variables: usize) -> bool {
    let lowest_two = |clause: &[crate::formula::Lit]| {
        let indices = || clause.iter().map(|lit| lit.var().index() as u64);
        let lowest = indices().min()?;
        Some(lowest << 32 | indices().filter(|&index| index > lowest).min()?)
    };
    let mut pairs: Vec<u64> = formula.clauses().take(SAMPLE).filter_map(lowest_two).collect();
    pairs.sort_unstable();
    let repeats = pairs.windows(2).filter(|pair| pair[0] == pair[1]).count() as f64;
    // Two clauses of k have the same lowest two variables with a chance under k² / 2n².
    let length = formula.literals().len() as f64 / formula.len() as f64;
    let (count, spread) = (pairs.len() as f64, variables as f64 / length);
    repeats <= 0.1 * count + count * count / (4.0 * spread * spread)
}

/// The length of the clauses, where the formula looks like a random one.
pub fn random_length(formula: &Formula) -> Option<usize> {
    if let Kind::Random { length } = Features::of(formula).kind { Some(length) } else { None }
}
