/// Which mode or modes the search is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modes {
    Alternate,
    Focused,
    Stable,
}

/// Start from [`DEFAULT`](Self::DEFAULT), since techniques may be added.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct TunedConfig {
    pub modes: Modes,
    pub minimise: bool,
    pub tiers: bool,
    pub target_phases: bool,
    pub rephase: bool,
    pub walk: bool,
    pub subsume: bool,
    pub eliminate: bool,
    /// Blocked-clause elimination. An [`Incremental`](crate::Incremental) goes without it.
    pub block: bool,
    pub probe: bool,
    pub substitute: bool,
    pub vivify: bool,
    pub lucky: bool,
    pub congruence: bool,
    pub sweep: bool,
    pub parity: bool,
    pub counting: bool,
    /// The five techniques above look for structure. They would take the lesson out of a small
    /// formula, so on one they wait for so many conflicts, and then the search starts afresh.
    /// With `None` they never run, and neither do they in an [`Incremental`](crate::Incremental).
    pub structure_after: Option<u64>,
    /// The conflicts on which the gaps between deletions, modes and simplifications are scaled.
    pub interval: u64,
    /// Other than 0, it shuffles the first order of the variables.
    pub seed: u64,
    /// Whether the proof leaves the input's clauses in place, for another solver that adds to it.
    pub shares_proof: bool,
    /// The conflicts before the formula is first simplified.
    pub simplify_after: u64,
}

impl TunedConfig {
    pub const DEFAULT: Self = Self {
        modes: Modes::Alternate,
        minimise: true,
        tiers: true,
        target_phases: true,
        rephase: true,
        walk: true,
        subsume: true,
        eliminate: true,
        block: false,
        probe: true,
        substitute: true,
        vivify: true,
        lucky: true,
        congruence: true,
        sweep: true,
        parity: true,
        counting: true,
        structure_after: None,
        interval: 1000,
        seed: 0,
        shares_proof: false,
        simplify_after: 0,
    };

    /// [`DEFAULT`](Self::DEFAULT) with the techniques that look for structure, for a formula that
    /// is the whole problem. Their proofs define variables above the formula's.
    pub const WITH_STRUCTURE: Self = Self { structure_after: Some(2000), ..Self::DEFAULT };
}
