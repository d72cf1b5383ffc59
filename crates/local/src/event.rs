use super::choice::{Choice, FlipReason, part_of};
use super::engine::{Engine, Keep};
use super::strategy::Strategy;
use satscope_core::formula::{ClauseId, Lit, Var};
use satscope_core::step::{Action, Event, EventSummary};
use serde::Serialize;

/// An event lists at most this many candidates or clauses.
pub const MAX_LISTED: usize = 8;
/// A start lists the values of at most this many variables.
pub const MAX_VALUES: usize = 1000;

/// A step of a local search. After the step, `cost` clauses are false, and `weighted` is their
/// weight.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum LocalEvent {
    /// Try number `attempt` starts at a random assignment, with every weight 1. `literals` are its
    /// first thousand.
    Start {
        attempt: u64,
        literals: Vec<Lit>,
        cost: usize,
    },
    /// `literal` became true, which made `makes` clauses true and `breaks` false.
    Flip {
        literal: Lit,
        why: FlipReason,
        /// The false clause that it was picked from, if one was picked first.
        clause: Option<ClauseId>,
        makes: u32,
        breaks: u32,
        /// Whether it was made at a local minimum: no flip had a gain above 0.
        stuck: bool,
        /// This flip and its rivals, as they stood before it: those of `clause`, or else the best.
        candidates: Vec<FlipCandidate>,
        cost: usize,
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "typescript", tsify(optional))]
        weighted: Option<f32>,
    },
    /// The best flip gained only `gain`, so the `count` false clauses were made heavier. `clauses`
    /// are the first of them.
    Raise {
        clauses: Vec<ClauseId>,
        count: usize,
        gain: f32,
        weighted: f32,
    },
    /// Every weight moved towards `mean`.
    Smooth {
        mean: f32,
        weighted: f32,
    },
    /// The `count` clauses that weighed more than 1 lost 1.
    Decrease {
        count: usize,
        weighted: f32,
    },
    /// Every weight was divided by `divisor`, which was their mean.
    Rescale {
        divisor: f32,
        weighted: f32,
    },
    Sat,
    /// The search ends at `limit`. Its best assignment left `best` clauses false.
    GiveUp {
        limit: &'static str,
        best: usize,
    },
}

/// A flip that could be made.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct FlipCandidate {
    /// What it would make true.
    pub literal: Lit,
    /// By how much it would lower the weight of the false clauses. Without weights, their number.
    pub gain: f32,
    pub breaks: u32,
    /// For how many more flips it is tabu.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", tsify(optional))]
    pub tabu: Option<u64>,
    /// Where flips are sampled, the probability of this one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", tsify(optional))]
    pub chance: Option<f32>,
}

impl FlipCandidate {
    pub(super) fn read(var: Var, engine: &Engine, strategy: &Strategy) -> Self {
        Self {
            literal: !engine.literal(var),
            gain: strategy.real(engine.counted_gain(var)),
            breaks: engine.breaks(var),
            tabu: Some(strategy.wait(var)).filter(|&flips| flips > 0),
            chance: None,
        }
    }
}

impl LocalEvent {
    pub(super) fn start(attempt: u64, engine: &Engine) -> Self {
        let listed = Var::all(engine.values().len().min(MAX_VALUES));
        let literals = listed.map(|var| engine.literal(var)).collect();
        Self::Start { attempt, literals, cost: engine.cost() }
    }

    /// For a flip that is about to be made.
    #[inline(never)]
    pub(super) fn flip(choice: Choice, engine: &Engine, strategy: &Strategy) -> Self {
        let Choice { var, why, clause, .. } = choice;
        let (makes, breaks) = (engine.makes(var), engine.breaks(var));
        let weighted = |_| strategy.real(engine.weighted_cost() - engine.gain(var));
        Self::Flip {
            literal: !engine.literal(var),
            why,
            clause,
            makes,
            breaks,
            stuck: why != FlipReason::BestOfPart && engine.is_at_minimum(),
            candidates: candidates(choice, engine, strategy),
            cost: engine.cost() + breaks as usize - makes as usize,
            weighted: strategy.weighting().map(weighted),
        }
    }
}

fn candidates(choice: Choice, engine: &Engine, strategy: &Strategy) -> Vec<FlipCandidate> {
    let clause = choice.clause.map(|id| engine.graph().clause(id));
    let best =
        |among: &[Var]| super::least(MAX_LISTED, among.iter().copied(), |var| -engine.gain(var));
    let mut listed: Vec<Var> = match (clause, engine.keep()) {
        (Some(clause), _) => clause.iter().take(MAX_LISTED).map(|lit| lit.var()).collect(),
        (None, Keep::Ranking) => engine.ranked().iter().take(MAX_LISTED).copied().collect(),
        // The user's flip in a strategy that looks at one clause at a time has no rivals.
        (None, Keep::Breaks) => Vec::new(),
        _ if choice.why == FlipReason::BestOfPart => {
            best(part_of(engine.candidates(), choice.part as usize))
        }
        _ => best(engine.candidates()),
    };
    if !listed.contains(&choice.var) {
        listed.truncate(MAX_LISTED - 1);
        listed.push(choice.var);
    }
    let mut candidates: Vec<FlipCandidate> =
        listed.iter().map(|&var| FlipCandidate::read(var, engine, strategy)).collect();
    if let (Strategy::Probsat(probsat), Some(clause)) = (strategy, clause) {
        let total = probsat.total_odds(clause, engine);
        for candidate in &mut candidates {
            candidate.chance = Some((probsat.odds(candidate.literal, engine) / total) as f32);
        }
    }
    candidates
}

impl Event for LocalEvent {
    fn is_milestone(&self) -> bool {
        matches!(self, Self::Raise { .. } | Self::Flip { stuck: true, .. })
    }

    fn clause(&self) -> Option<ClauseId> {
        match self {
            Self::Flip { clause, .. } => *clause,
            Self::Raise { clauses, .. } => clauses.first().copied(),
            _ => None,
        }
    }

    fn summary(&self) -> EventSummary {
        match *self {
            Self::Start { .. } => EventSummary::new("start", None),
            Self::Flip { literal, .. } => {
                EventSummary::new("flip", Some(literal.var())).with(Action::Flip(literal.var()))
            }
            Self::Raise { .. } => EventSummary::new("raise", None),
            Self::Smooth { .. } => EventSummary::new("smooth", None),
            Self::Decrease { .. } => EventSummary::new("decrease", None),
            Self::Rescale { .. } => EventSummary::new("rescale", None),
            Self::Sat => EventSummary::new("sat", None),
            Self::GiveUp { .. } => EventSummary::new("give-up", None),
        }
    }
}
