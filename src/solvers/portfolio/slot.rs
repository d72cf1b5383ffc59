//! A member's place in the portfolio: its share, and what it has had and done so far.

use super::member::Member;
use super::plan::{Role, Share};
use crate::solvers::search::cdcl::tuned::Modes;
use serde::Serialize;

/// The ticks after which a long shot's share has halved: about a quarter of a second.
const LONG_SHOT_HALF_LIFE: f64 = 1e7;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum MemberStatus {
    Running,
    Won,
    GaveUp,
    /// No member has this. It stays for stored results, and for programs that match on it.
    Barred,
}

/// A row of the race.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Runner {
    /// The algorithm's id, or `symmetry`.
    pub member: &'static str,
    /// For a CDCL that keeps to one mode.
    pub mode: Option<&'static str>,
    pub standing: MemberStatus,
    /// The work that it has had, on one scale for all members.
    pub ticks: u64,
    /// How far it has come: so many `conflicts`, `flips`, `nodes` or `steps`.
    pub count: u64,
    pub unit: &'static str,
}

#[derive(Clone)]
pub struct MemberSlot {
    pub share: Share,
    /// Made for its first turn, and dropped when it gives up. CDCL is not kept here.
    pub member: Option<Member>,
    pub runner: Runner,
    /// What it costs to start, in ticks.
    start_cost: u64,
    /// What all its starts cost, the next one too.
    start_costs: u64,
}

impl MemberSlot {
    pub fn new(share: Share, literals: usize) -> Self {
        let (mode, unit) = match share.role {
            Role::Cdcl(Modes::Alternate) => (None, "conflicts"),
            Role::Cdcl(Modes::Focused) => (Some("focused"), "conflicts"),
            Role::Cdcl(Modes::Stable) => (Some("stable"), "conflicts"),
            Role::Probsat { .. } | Role::Paws => (None, "steps"),
            Role::Lookahead => (None, "nodes"),
            Role::Bdd => (None, "steps"),
            Role::Symmetry => (None, "conflicts"),
        };
        let (member, standing) = (share.role.name(), MemberStatus::Running);
        let runner = Runner { member, mode, standing, ticks: 0, count: 0, unit };
        let start_cost = match share.role {
            Role::Cdcl(_) => 0,
            Role::Symmetry => 10 * literals as u64,
            _ => 2 * literals as u64,
        };
        Self { share, member: None, runner, start_cost, start_costs: start_cost }
    }

    /// Has the member start afresh at its next turn, on a formula with more clauses.
    pub fn restart(&mut self) {
        if self.member.take().is_some() {
            self.start_costs += self.start_cost;
        }
        if self.runner.standing == MemberStatus::Won {
            self.runner.standing = MemberStatus::Running;
        }
    }

    /// The work that it has had, over its share. The member with the least has the next turn.
    pub fn virtual_time(&self) -> f64 {
        let ticks = (self.start_costs + self.runner.ticks) as f64;
        let penalty = if self.share.long_shot { 1.0 + ticks / LONG_SHOT_HALF_LIFE } else { 1.0 };
        ticks * penalty / f64::from(self.share.weight)
    }
}
