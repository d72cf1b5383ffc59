//! Variables with finite domains, and clauses over their values.

use std::{fmt, ops::Not};

/// The most values in one domain.
pub const MAX_DOMAIN: usize = 1 << 16;
/// The most pairs of a variable and one of its values.
pub const MAX_ATOMS: usize = 2_000_000;
/// The most literals in a problem, and in its encoding.
pub const MAX_LITERALS: u64 = 30_000_000;

/// `X=d` or `X≠d`. Variables, and the values of each domain, count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NbLit {
    variable: u32,
    value: u16,
    positive: bool,
}

impl NbLit {
    /// The atom that says that `variable` has `value`.
    pub fn is(variable: usize, value: usize) -> Self {
        Self { variable: variable as u32, value: value as u16, positive: true }
    }

    pub fn variable(self) -> usize {
        self.variable as usize
    }

    pub fn value(self) -> usize {
        self.value.into()
    }

    pub fn is_positive(self) -> bool {
        self.positive
    }

    /// Whether it is true where the variables have `values`.
    pub fn holds(self, values: &[usize]) -> bool {
        (values[self.variable()] == self.value()) == self.positive
    }
}

impl Not for NbLit {
    type Output = Self;

    fn not(self) -> Self {
        Self { positive: !self.positive, ..self }
    }
}

/// A non-Boolean formula in CNF.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Problem {
    domains: Vec<Vec<String>>,
    /// Each variable's name, and its place in `domains`.
    variables: Vec<(String, usize)>,
    atoms: usize,
    literals: Vec<NbLit>,
    /// Where each clause ends in `literals`.
    ends: Vec<u32>,
}

impl Problem {
    /// Adds variables that share a domain, of 1 to [`MAX_DOMAIN`] values.
    pub fn declare(&mut self, names: Vec<String>, values: Vec<String>) {
        assert!((1..=MAX_DOMAIN).contains(&values.len()));
        self.atoms += names.len() * values.len();
        if self.domains.last() != Some(&values) {
            self.domains.push(values);
        }
        let domain = self.domains.len() - 1;
        self.variables.extend(names.into_iter().map(|name| (name, domain)));
    }

    pub fn add_clause(&mut self, clause: &[NbLit]) {
        self.literals.extend_from_slice(clause);
        self.ends.push(u32::try_from(self.literals.len()).expect("under 2^32 literals"));
    }

    pub fn variables(&self) -> usize {
        self.variables.len()
    }

    /// The sum of the domains' sizes.
    pub fn atoms(&self) -> usize {
        self.atoms
    }

    pub fn name(&self, variable: usize) -> &str {
        &self.variables[variable].0
    }

    pub fn domain(&self, variable: usize) -> &[String] {
        &self.domains[self.variables[variable].1]
    }

    /// The domains, and the place among them of each variable's.
    pub(super) fn shared_domains(&self) -> (&[Vec<String>], impl Iterator<Item = usize>) {
        (&self.domains, self.variables.iter().map(|&(_, domain)| domain))
    }

    /// The literals of all clauses, end to end.
    pub fn literals(&self) -> &[NbLit] {
        &self.literals
    }

    pub fn clause(&self, index: usize) -> &[NbLit] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.literals[start as usize..self.ends[index] as usize]
    }

    pub fn clauses(&self) -> impl ExactSizeIterator<Item = &[NbLit]> {
        (0..self.ends.len()).map(|index| self.clause(index))
    }

    pub fn is_satisfied_by(&self, values: &[usize]) -> bool {
        self.clauses().all(|clause| clause.iter().any(|lit| lit.holds(values)))
    }

    /// The literal as text, with `unequal` for its sign if it is negative.
    pub(super) fn spell(&self, lit: NbLit, unequal: &str) -> String {
        let sign = if lit.positive { "=" } else { unequal };
        [self.name(lit.variable()), sign, &self.domain(lit.variable())[lit.value()]].concat()
    }

    /// The text that follows the header.
    pub(super) fn write_body(&self, f: &mut dyn fmt::Write) -> fmt::Result {
        for sharing in self.variables.chunk_by(|a, b| a.1 == b.1) {
            f.write_str("domain")?;
            sharing.iter().try_for_each(|(name, _)| write!(f, " {name}"))?;
            writeln!(f, " : {}", self.domains[sharing[0].1].join(" "))?;
        }
        for clause in self.clauses() {
            clause.iter().try_for_each(|&lit| write!(f, "{} ", self.spell(lit, "!=")))?;
            f.write_str("0\n")?;
        }
        Ok(())
    }
}
