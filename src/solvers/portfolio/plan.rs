//! Who takes part, with what share of the time, and on which thread.

use super::features::{Features, Kind};
use crate::solvers::search::cdcl::tuned::Modes;

/// Past these sizes, look-ahead and diagrams are not known to finish where CDCL does not.
const LOOKAHEAD_VARIABLES: usize = 1000;
const BDD_LITERALS: usize = 30_000;
/// Past this size, the graph in which symmetries are sought takes more memory than the search.
const SYMMETRY_LITERALS: usize = 500_000;
/// A lane with less weight than this gets a CDCL of its own.
const FULL_LANE: u32 = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Cdcl(Modes),
    Probsat { length: usize },
    Paws,
    Lookahead,
    Bdd,
    Symmetry,
}

impl Role {
    /// The algorithm's id, or `symmetry`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cdcl(_) => "cdcl-tuned",
            Self::Probsat { .. } => "probsat",
            Self::Paws => "paws",
            Self::Lookahead => "lookahead",
            Self::Bdd => "bdd-bm",
            Self::Symmetry => "symmetry",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Share {
    pub role: Role,
    pub weight: u32,
    /// A long shot wins soon if at all, so its share shrinks as time goes by.
    pub long_shot: bool,
}

/// One of `count` portfolios that race on a thread each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lane {
    pub index: usize,
    pub count: usize,
}

impl Lane {
    pub const ONLY: Self = Self { index: 0, count: 1 };
}

/// CDCL comes first, and then the others by weight.
fn shares(Features { kind, variables, literals }: Features) -> Vec<Share> {
    let likely = |role, weight| Some(Share { role, weight, long_shot: false });
    let long_shot = |role, weight| Some(Share { role, weight, long_shot: true });
    let (cdcl, few) = (Role::Cdcl(Modes::Alternate), variables <= LOOKAHEAD_VARIABLES);
    let bdd = |weight| long_shot(Role::Bdd, weight).filter(|_| literals <= BDD_LITERALS);
    let listed = match kind {
        Kind::Random { length } if few => {
            let lookahead = likely(Role::Lookahead, if length == 3 { 55 } else { 35 });
            let cdcl = likely(cdcl, if length == 3 { 10 } else { 30 });
            [cdcl, lookahead, likely(Role::Probsat { length }, 35), None]
        }
        Kind::Random { length } => {
            [likely(cdcl, 10), likely(Role::Probsat { length }, 75), likely(Role::Paws, 15), None]
        }
        Kind::Choices => [likely(cdcl, 35), bdd(100), likely(Role::Paws, 40), None],
        Kind::Structured => {
            let lookahead = long_shot(Role::Lookahead, 8).filter(|_| few);
            [likely(cdcl, 100), long_shot(Role::Paws, 10), bdd(8), lookahead]
        }
    };
    listed.into_iter().flatten().collect()
}

/// The last lane breaks symmetries. On most formulas that gives up at once, so it is no load.
pub fn symmetry_share(Features { kind, literals, .. }: Features, lane: Lane) -> Option<Share> {
    let is_wanted = !matches!(kind, Kind::Random { .. }) && literals <= SYMMETRY_LITERALS;
    let share = Share { role: Role::Symmetry, weight: 50, long_shot: true };
    (is_wanted && lane.index + 1 == lane.count).then_some(share)
}

/// Each member goes to the lane with the least weight so far.
pub fn plan(features: Features, lane: Lane) -> Vec<Share> {
    let (mut loads, mut own) = (vec![0; lane.count], Vec::new());
    for share in shares(features) {
        let lightest = (0..lane.count).min_by_key(|&index| loads[index]).expect("a lane");
        // A long shot leaves its lane to others before long.
        loads[lightest] += if share.long_shot { 1 } else { share.weight };
        own.extend((lightest == lane.index).then_some(share));
    }
    if lane.index > 0 && loads[lane.index] < FULL_LANE {
        let role = match features.kind {
            Kind::Random { length } => Role::Probsat { length },
            _ => Role::Cdcl([Modes::Alternate, Modes::Focused, Modes::Stable][lane.index % 3]),
        };
        own.insert(0, Share { role, weight: 100, long_shot: false });
    }
    own
}
