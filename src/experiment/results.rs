//! What has been observed so far. Nothing here depends on the order in which it came.

use super::{Design, Ending, ExperimentFinding, Observation, Trial, findings};
use serde::Serialize;
use std::fmt::Write;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ExperimentRun {
    /// The number of its trial.
    pub trial: usize,
    pub cost: u64,
    pub ending: Ending,
}

/// The runs of one series at one value.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ExperimentPoint {
    pub series: usize,
    /// The place of its value on the axis.
    pub place: usize,
    pub sat: usize,
    pub unsat: usize,
    /// The runs that met a limit or gave up.
    pub unanswered: usize,
    /// The middle run, or the lower of the middle two.
    pub median: ExperimentRun,
    /// Whether runs without an answer make the median only a lower bound.
    pub at_least: bool,
    /// Cheapest first.
    pub runs: Vec<ExperimentRun>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ExperimentSummary {
    pub design: Design,
    /// The number of trials that have ended.
    pub done: usize,
    /// Those that have a run, series by series.
    pub points: Vec<ExperimentPoint>,
    pub findings: Vec<ExperimentFinding>,
}

pub struct Results {
    design: Design,
    /// By trial.
    observations: Vec<Option<Observation>>,
    /// By point: cheapest first, and of equals those with an answer.
    ranked: Vec<Vec<ExperimentRun>>,
}

impl Results {
    pub fn new(design: Design) -> Self {
        let (observations, ranked) = (vec![None; design.total], vec![Vec::new(); design.points()]);
        Self { design, observations, ranked }
    }

    pub fn design(&self) -> &Design {
        &self.design
    }

    /// A trial that has been recorded already stays as it is.
    pub fn record(&mut self, trial: usize, observation: Observation) {
        if self.observations[trial].is_some() {
            return;
        }
        self.observations[trial] = Some(observation);
        let run = ExperimentRun { trial, cost: observation.cost, ending: observation.ending };
        let rank = |run: &ExperimentRun| (run.cost, !run.ending.is_answer(), run.trial);
        let runs = &mut self.ranked[trial % self.design.points()];
        runs.insert(runs.partition_point(|other| rank(other) < rank(&run)), run);
    }

    pub fn summary(&self) -> ExperimentSummary {
        let count = self.design.series.len();
        let in_order = (0..count).flat_map(|first| (first..self.ranked.len()).step_by(count));
        let points: Vec<_> = in_order.filter_map(|index| self.point(index)).collect();
        ExperimentSummary {
            design: self.design.clone(),
            done: self.ranked.iter().map(Vec::len).sum(),
            findings: findings::of(&self.design, &points),
            points,
        }
    }

    fn point(&self, index: usize) -> Option<ExperimentPoint> {
        let ((series, place), runs) = (self.design.locate(index), self.ranked[index].clone());
        let middle = runs.len().checked_sub(1)? / 2;
        let count = |ending| runs.iter().filter(|run| run.ending == ending).count();
        let (sat, unsat) = (count(Ending::Sat), count(Ending::Unsat));
        Some(ExperimentPoint {
            series,
            place,
            sat,
            unsat,
            unanswered: runs.len() - sat - unsat,
            median: runs[middle],
            at_least: runs[..=middle].iter().any(|run| !run.ending.is_answer()),
            runs,
        })
    }

    /// A row for each trial that has ended. Options have been checked, so no cell needs quotes.
    pub fn csv(&self) -> String {
        let mut text =
            "trial,series,value,family,formula_seed,algorithm,seed,ending,steps,measure,cost\n"
                .to_owned();
        for (index, observation) in self.observations.iter().enumerate() {
            let Some(Observation { ending, cost, steps }) = observation else { continue };
            let Trial { family, formula_seed, algorithm, seed, measure, .. } =
                self.design.trial(index);
            let (series, place) = self.design.locate(index);
            let (label, ending) = (&self.design.series[series].label, ending.name());
            let value = self.design.axis.as_ref().map_or("", |axis| &axis.values[place]);
            _ = write!(text, "{index},{label},{value},{family},{formula_seed},{algorithm},{seed},");
            _ = writeln!(text, "{ending},{steps},{measure},{cost}");
        }
        text
    }
}
