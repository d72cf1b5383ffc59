//! The parameters of Adaptive Core Search, under the papers' letters, and its presets.

/// What joins a core that is satisfied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expansion {
    /// c % of the clauses outside: the false ones first, then the hardest.
    Bruni,
    /// All the false clauses, or where there are none the hardest c % of the open ones.
    BruniSassano,
}

/// What is left of a core that took too long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contraction {
    /// The hardest c %, as in both papers.
    KeepHardest,
    /// All but the easiest c %.
    DropEasiest,
}

/// With a fixed b the core could grow and shrink for ever.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The papers' way: intensify after r rebuilds of the assignment.
    Intensify,
    /// b grows at each contraction.
    Grow,
}

#[derive(Clone, Copy, Debug)]
pub struct AcsConfig {
    /// d: the branches of the first phase.
    pub first_branches: u64,
    /// b: the branches that a core gets.
    pub branches: u64,
    /// c.
    pub percent: f64,
    /// r.
    pub rebuilds: u64,
    /// The percentage by which b grows, under [`Ending::Grow`].
    pub growth: u64,
    pub expansion: Expansion,
    pub contraction: Contraction,
    pub ending: Ending,
    /// Whether to look for a core even where the first phase has refuted the formula.
    pub always_core: bool,
}

impl AcsConfig {
    /// The papers' defaults, for a formula of so many clauses.
    pub fn for_solving(clauses: usize) -> Self {
        Self {
            first_branches: clauses as u64,
            branches: 5000,
            percent: 30.0,
            rebuilds: 500,
            growth: 1,
            expansion: Expansion::Bruni,
            contraction: Contraction::KeepHardest,
            ending: Ending::Intensify,
            always_core: false,
        }
    }

    /// Small moves and little patience, which end on a small core.
    pub fn for_cores(clauses: usize) -> Self {
        Self {
            branches: 10,
            percent: 3.0,
            expansion: Expansion::BruniSassano,
            contraction: Contraction::DropEasiest,
            ending: Ending::Grow,
            always_core: true,
            ..Self::for_solving(clauses)
        }
    }

    /// So few branches that the core of a formula on a slide moves both ways.
    pub fn for_lessons() -> Self {
        Self { first_branches: 2, branches: 2, percent: 30.0, growth: 100, ..Self::for_cores(0) }
    }

    /// c % of `clauses`, rounded up.
    pub(super) fn share(&self, clauses: usize) -> usize {
        ((clauses as f64 * self.percent / 100.0).ceil() as usize).max(1).min(clauses)
    }
}
