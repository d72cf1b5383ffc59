//! The profile of a run: how long each phase took, how the search went over time, and which variables
//! it worked on. The host has the clock, and gives the time after each slice.

use super::Job;
use crate::formula::Var;
use crate::step::{RunPhase, Stats, Totals};
use serde::Serialize;

/// A sample covers at least so many seconds, and this share of the time before it. So their number
/// grows with the logarithm of the time, and the start of a long run stays sharp.
const SHORTEST_SAMPLE: f64 = 0.002;
const SAMPLE_SHARE: f64 = 1.0 / 400.0;

/// One phase of one solver, over the whole run so far.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct PhaseTotal {
    /// With `auto`, the member of the race.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub member: Option<&'static str>,
    pub phase: RunPhase,
    pub seconds: f64,
    /// Its `conflicts` and `flips`, and what it simplified.
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, number>"))]
    pub achieved: Stats,
}

/// A stretch of the run. It begins where the one before it ends.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ProfileSample {
    /// In seconds.
    pub end: f32,
    /// Places in the list of phases, each with its seconds, in the order in which they began.
    pub phases: Vec<(usize, f32)>,
    pub conflicts: u64,
    pub flips: u64,
    /// Means over the conflicts.
    pub lbd: Option<f32>,
    pub level: Option<f32>,
    pub trail: Option<f32>,
    /// At its end: the false clauses of a local search, and what simplification has left.
    pub falsified: Option<usize>,
    pub variables: Option<usize>,
    pub clauses: Option<usize>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Profile {
    pub phases: Vec<PhaseTotal>,
    pub samples: Vec<ProfileSample>,
}

/// A variable's counts, in the order of [`HeatKind`](crate::step::HeatKind).
pub type HeatCounts = [u32; 3];

#[derive(Default)]
pub struct Profiler {
    seconds: f64,
    /// The member and the phase in which the next slice starts.
    next: (Option<&'static str>, RunPhase),
    phases: Vec<PhaseTotal>,
    samples: Vec<ProfileSample>,
    /// The sample in the making.
    sample_start: f64,
    sample_phases: Vec<(usize, f32)>,
    sample_totals: Totals,
    heat: Vec<(Var, HeatCounts)>,
    /// By variable: its place in `heat` plus one, or 0.
    heat_places: Vec<u32>,
}

impl Profiler {
    /// Starts to profile a job that took `seconds` to set up. That does not change its search.
    pub fn attach(job: &mut Job, seconds: f64) -> Self {
        job.run_mut().keep_profile();
        let heat_places = vec![0; job.formula().used_variables()];
        let mut profiler = Self { heat_places, next: (None, RunPhase::Setup), ..Self::default() };
        profiler.record(job, seconds);
        profiler
    }

    /// Takes in the slice that has just ended, `seconds` after the start.
    pub fn record(&mut self, job: &mut Job, seconds: f64) {
        let Some(log) = job.run_mut().profile() else { return };
        let (member, phase) = std::mem::replace(&mut self.next, (log.member, log.phase));
        let known = self.phases.iter().position(|it| it.phase == phase && it.member == member);
        let place = known.unwrap_or_else(|| {
            self.phases.push(PhaseTotal {
                member,
                phase,
                seconds: 0.0,
                achieved: Stats::default(),
            });
            self.phases.len() - 1
        });
        let spent = seconds - std::mem::replace(&mut self.seconds, seconds);
        log.achieve("conflicts", log.totals.conflicts as usize);
        log.achieve("flips", log.totals.flips as usize);
        self.phases[place].seconds += spent;
        self.phases[place].achieved.add(&log.achieved);
        match self.sample_phases.iter_mut().find(|(other, _)| *other == place) {
            Some((_, sum)) => *sum += spent as f32,
            None => self.sample_phases.push((place, spent as f32)),
        }
        self.sample_totals.add(log.totals);
        for &(var, kind) in &log.heat {
            // A theory may have added variables that the formula does not have.
            let Some(place) = self.heat_places.get_mut(var.index()) else { continue };
            if *place == 0 {
                self.heat.push((var, HeatCounts::default()));
                *place = self.heat.len() as u32;
            }
            let count = &mut self.heat[*place as usize - 1].1[kind as usize];
            *count = count.saturating_add(1);
        }
        log.clear();
        if seconds - self.sample_start >= SHORTEST_SAMPLE.max(SAMPLE_SHARE * self.sample_start) {
            self.end_sample(job);
        }
    }

    /// Ends the sample in the making, as is due when the run stops.
    pub fn end_sample(&mut self, job: &Job) {
        if self.sample_phases.is_empty() {
            return;
        }
        let Totals { conflicts, levels, trails, learned, lbds, flips } =
            std::mem::take(&mut self.sample_totals);
        let mean = |sum: u64, count: u64| (count > 0).then(|| (10 * sum / count) as f32 / 10.0);
        let remaining = job.run().remaining();
        self.samples.push(ProfileSample {
            end: self.seconds as f32,
            phases: std::mem::take(&mut self.sample_phases),
            conflicts,
            flips,
            lbd: mean(lbds, learned),
            level: mean(levels, conflicts),
            trail: mean(trails, conflicts),
            falsified: (flips > 0).then(|| job.run().false_clauses().len()),
            variables: remaining.map(|left| left.variables),
            clauses: remaining.map(|left| left.clauses),
        });
        self.sample_start = self.seconds;
    }

    /// Every phase so far, and the samples since the last call.
    pub fn take_profile(&mut self) -> Profile {
        Profile { phases: self.phases.clone(), samples: std::mem::take(&mut self.samples) }
    }

    /// The variables that have had heat since the last call.
    pub fn take_heat(&mut self) -> Vec<(Var, HeatCounts)> {
        self.heat.iter().for_each(|(var, _)| self.heat_places[var.index()] = 0);
        std::mem::take(&mut self.heat)
    }
}
