//! A member's place in the portfolio: its share, and what it has had and done so far.

use super::member::Member;
use super::plan::{Role, Share};
use crate::solvers::search::cdcl::tuned::Modes;
use serde::Serialize;

/// The ticks after which a long shot's share has halved: about a quarter of a second.
const PATIENCE: f64 = 1e7;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Standing {
    Running,
    Won,
    GaveUp,
    /// It could not back its answer with a proof.
    Barred,
}

/// A row of the race.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Runner {
    /// The algorithm's id.
    pub member: &'static str,
    /// For a CDCL that keeps to one mode.
    pub mode: Option<&'static str>,
    pub standing: Standing,
    /// The work that it has had, on one scale for all members.
    pub ticks: u64,
    /// How far it has come: so many `conflicts`, `flips`, `nodes` or `steps`.
    pub count: u64,
    pub unit: &'static str,
}

#[derive(Clone)]
pub struct Seat {
    pub share: Share,
    /// Made for its first turn, and dropped when it gives up. CDCL is not kept here.
    pub member: Option<Member>,
    pub runner: Runner,
    /// What it costs to start, in ticks.
    entry: u64,
}

impl Seat {
    pub fn new(share: Share, literals: usize) -> Self {
        let (mode, unit) = match share.role {
            Role::Cdcl(Modes::Alternate) => (None, "conflicts"),
            Role::Cdcl(Modes::Focused) => (Some("focused"), "conflicts"),
            Role::Cdcl(Modes::Stable) => (Some("stable"), "conflicts"),
            Role::Probsat { .. } | Role::Paws => (None, "steps"),
            Role::Lookahead => (None, "nodes"),
            Role::Bdd => (None, "steps"),
        };
        let (member, standing) = (share.role.name(), Standing::Running);
        let runner = Runner { member, mode, standing, ticks: 0, count: 0, unit };
        let entry = if unit == "conflicts" { 0 } else { 2 * literals as u64 };
        Self { share, member: None, runner, entry }
    }

    /// The member for which this is least has the next turn.
    pub fn debt(&self) -> f64 {
        let ticks = (self.entry + self.runner.ticks) as f64;
        let impatience = if self.share.long_shot { 1.0 + ticks / PATIENCE } else { 1.0 };
        ticks * impatience / f64::from(self.share.weight)
    }
}
