//! The answer to an experiment's question, in figures and in a sentence.

use super::statistics::{LineFit, RankSum, crossover, dominates, fit_line, rank_sum};
use super::{Design, Ending, ExperimentAxis, ExperimentPoint, ExperimentQuestion};
use serde::Serialize;

const SIGNIFICANCE: f64 = 0.05;
/// Below this many runs a series, the normal approximation is poor.
const MIN_RANKED: usize = 13;
const MIN_FITTED: usize = 3;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ExperimentFinding {
    pub series: usize,
    pub text: String,
    pub evidence: Evidence,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Evidence {
    /// Where half of the runs find a model, and where half would if every run without an answer
    /// had found one.
    Crossover { at: Option<f64>, at_most: Option<f64> },
    /// The series against `other`. `dominates` is about the one of the two with the lower ranks.
    RankSum { other: usize, test: RankSum, dominates: bool },
    /// The place on the axis of the lowest median that is more than a bound.
    Best { place: usize },
    /// log₂ of the median against the value, and against log₂ of the value.
    Growth { exponential: LineFit, power: LineFit, fitted: usize },
}

type Found = Option<(String, Evidence)>;

/// `points` are in the order of their series.
pub(super) fn of(design: &Design, points: &[ExperimentPoint]) -> Vec<ExperimentFinding> {
    let mut findings = Vec::new();
    let mut add = |series, found: Found| {
        findings.extend(found.map(|(text, evidence)| ExperimentFinding { series, text, evidence }));
    };
    let Some(axis) = &design.axis else {
        for (place, first) in points.iter().enumerate() {
            for second in &points[place + 1..] {
                add(first.series, comparison(design, [first, second]));
            }
        }
        return findings;
    };
    for curve in points.chunk_by(|a, b| a.series == b.series) {
        let found = match design.question {
            ExperimentQuestion::Transition => transition(axis, curve),
            ExperimentQuestion::Growth if axis.numeric => growth(design, axis, curve),
            _ => best(design, axis, curve),
        };
        let label = &design.series[curve[0].series].label;
        add(curve[0].series, found.map(|(text, evidence)| (format!("{label}: {text}."), evidence)));
    }
    findings
}

fn value(axis: &ExperimentAxis, point: &ExperimentPoint) -> f64 {
    axis.values[point.place].parse().expect("a checked number")
}

fn transition(axis: &ExperimentAxis, curve: &[ExperimentPoint]) -> Found {
    let crossing = |count: fn(&ExperimentPoint) -> usize| {
        let share = |p| (value(axis, p), count(p) as f64 / p.runs.len() as f64);
        crossover(&curve.iter().map(share).collect::<Vec<_>>())
    };
    let (at, at_most, key) = (crossing(|p| p.sat), crossing(|p| p.sat + p.unanswered), axis.key);
    let text = match (at, at_most) {
        (Some(at), Some(most)) if at == most => {
            format!("half of the formulas have a model at {key} {at:.2}")
        }
        (Some(at), Some(most)) => format!(
            "half of the formulas have a model at a {key} from {at:.2} to {most:.2}; runs without \
             an answer leave that open"
        ),
        (Some(at), None) => format!("half of the runs find a model at {key} {at:.2}"),
        (None, _) => "the share of runs that find a model does not pass a half here".to_owned(),
    };
    Some((text, Evidence::Crossover { at, at_most }))
}

/// The rule of Thornton, "Clause Weighting Local Search for SAT" (2005): one is better where the
/// one-sided test is significant and its distribution dominates.
fn comparison(design: &Design, pair: [&ExperimentPoint; 2]) -> Found {
    if pair.iter().any(|point| point.runs.len() < MIN_RANKED)
        || pair.iter().all(|point| point.unanswered == point.runs.len())
    {
        return None;
    }
    // Past the cheapest run that was cut off, the order of runs is not known. So all those tie.
    let cut = pair.iter().flat_map(|point| &point.runs).filter(|run| run.ending == Ending::Limit);
    let horizon = cut.map(|run| run.cost).min().unwrap_or(u64::MAX);
    let samples = pair.map(|point| {
        let known = point.runs.iter().filter(|run| run.ending.is_answer() && run.cost <= horizon);
        let mut costs: Vec<u64> = known.map(|run| run.cost).collect();
        costs.resize(point.runs.len(), u64::MAX);
        costs
    });
    let test = rank_sum(&samples[0], &samples[1]);
    let (lower, p) =
        if test.p_less <= test.p_greater { (0, test.p_less) } else { (1, test.p_greater) };
    let dominates = dominates(&samples[lower], &samples[1 - lower]);
    let [better, worse] = [lower, 1 - lower].map(|side| &design.series[pair[side].series].label);
    let (measure, shown) =
        (&design.measure, if p < 1e-4 { "< 0.0001".to_owned() } else { format!("= {p:.4}") });
    let verdict = match (p < SIGNIFICANCE, dominates) {
        (true, true) => format!("{better} takes fewer {measure} than {worse}, and dominates it"),
        (true, false) => {
            format!("{better} tends to take fewer {measure} than {worse}, but their curves cross")
        }
        (false, _) => format!("{better} and {worse} do not differ significantly in {measure}"),
    };
    let text = format!("{verdict} (Wilcoxon rank-sum test, one-sided p {shown}).");
    Some((text, Evidence::RankSum { other: pair[1].series, test, dominates }))
}

fn best(design: &Design, axis: &ExperimentAxis, curve: &[ExperimentPoint]) -> Found {
    let best = curve.iter().filter(|point| !point.at_least).min_by_key(|p| p.median.cost)?;
    let (cost, key, value) = (best.median.cost, axis.key, &axis.values[best.place]);
    let known =
        if curve.iter().any(|p| p.at_least && p.median.cost < cost) { " known" } else { "" };
    let text = format!("the lowest{known} median, {cost} {}, is at {key} {value}", design.measure);
    Some((text, Evidence::Best { place: best.place }))
}

fn growth(design: &Design, axis: &ExperimentAxis, curve: &[ExperimentPoint]) -> Found {
    let usable = curve.iter().filter(|p| !p.at_least && p.median.cost > 0 && value(axis, p) > 0.0);
    let mut points: Vec<_> =
        usable.map(|p| (value(axis, p), libm::log2(p.median.cost as f64))).collect();
    let fitted = points.len();
    if fitted < MIN_FITTED {
        return None;
    }
    let exponential = fit_line(&points);
    points.iter_mut().for_each(|(x, _)| *x = libm::log2(*x));
    let (power, key, measure) = (fit_line(&points), axis.key, &design.measure);
    let (straight, bent, degree) = (exponential.r_squared, power.r_squared, power.slope);
    let mut text = if exponential.slope <= 0.0 {
        format!("the median of {measure} does not grow with {key}")
    } else if straight > bent {
        format!(
            "the median of {measure} doubles as {key} grows by {:.1} (R² {straight:.3}; a power \
             law has {bent:.3})",
            1.0 / exponential.slope
        )
    } else {
        format!(
            "the median of {measure} grows as {key} to the power {degree:.1} (R² {bent:.3}; an \
             exponential has {straight:.3})"
        )
    };
    if fitted < curve.len() {
        text += &format!(", by the {fitted} of {} medians that are known and above 0", curve.len());
    }
    Some((text, Evidence::Growth { exponential, power, fitted }))
}
