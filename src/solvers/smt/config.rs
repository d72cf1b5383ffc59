/// When the theory is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pruning {
    /// Only once every atom has a value.
    Off,
    /// Before each decision too, but then as if integers were reals.
    Weakened,
    Full,
}

/// What is dropped from a complete valuation before the theory sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reduction {
    None,
    /// Literals that are in no clause.
    Triggering,
    /// As many as leave a true literal in each clause.
    Minimisation,
}

/// Which negative cycle is the reason for a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The first that is found, which like any cycle is minimal by inclusion.
    First,
    Shortest,
    /// The one whose latest literals were assigned earliest.
    Shallowest,
}

/// The switches of both papers. `smt-dl` and `smt` each offer their own paper's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SmtConfig {
    /// Whether the search is the tuned CDCL, and not the textbook's that the papers used.
    pub tuned: bool,
    /// Whether to start with clauses between the bounds on one quantity: IS₂.
    pub pairs: bool,
    /// Whether to start with clauses against negative cycles of three edges.
    pub triangles: bool,
    pub pruning: Pruning,
    pub reduction: Reduction,
    pub reason: Reason,
    pub learning: bool,
    pub backjumping: bool,
    pub deduction: bool,
    pub pure_filtering: bool,
    pub deduced_filtering: bool,
    pub clustering: bool,
    /// Whether congruence closure sees equations between numbers.
    pub equality_layer: bool,
    pub difference_layer: bool,
    pub cuts: bool,
    /// Branches and cuts before the first try of Fourier-Motzkin elimination.
    pub branch_limit: u64,
    /// Whether to start with atoms and clauses that bypass the vertices of chains.
    pub transitivity: bool,
    /// Whether to abstract the script afresh for each batch of checks, with its `ite`s lifted.
    pub rewriting: bool,
    /// Whether to assign the bounds that paths of the constraint graph imply.
    pub paths: bool,
    pub seed: u64,
}

impl SmtConfig {
    /// The basic procedure of TSAT++, with none of its optimisations.
    pub const PLAIN: Self = Self {
        tuned: false,
        pairs: false,
        triangles: false,
        pruning: Pruning::Off,
        reduction: Reduction::None,
        reason: Reason::First,
        learning: true,
        backjumping: true,
        deduction: false,
        pure_filtering: false,
        deduced_filtering: false,
        clustering: false,
        equality_layer: false,
        difference_layer: true,
        cuts: false,
        branch_limit: 0,
        transitivity: false,
        rewriting: false,
        paths: false,
        seed: 0,
    };
}
