//! What the pictures of BM, BE and ZRes need.

use super::Symbolic;
use super::diagram::Node;
use super::picture::{DiagramPicture, DiagramRole};
use super::work::{Elimination, Phase};
use satscope_core::formula::{ClauseId, Var};
use satscope_core::step::Curve;
use serde::Serialize;

const MAX_ORDER: usize = 200;
const MAX_ROWS: usize = 40;
const MAX_ITEMS: usize = 24;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct SymbolicState {
    /// Nothing until the variables are ranked.
    order: Option<OrderPicture>,
    /// The variable that each band of a profile starts with, from the root down. A band has just
    /// that one, unless the variables are too many.
    bands: Vec<Var>,
    diagrams: Vec<DiagramPicture>,
    /// The variable that the step split, resolved on, quantified or gave a value.
    variable: Option<Var>,
    /// The clusters or buckets around the present one, in the order of their turns.
    schedule: Vec<ScheduleRow>,
    /// The nodes of the largest diagram in hand, by step.
    growth: Curve,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct OrderPicture {
    rule: &'static str,
    width: usize,
    total: usize,
    /// The first of them, lowest rank first.
    variables: Vec<Var>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ScheduleRow {
    rank: usize,
    /// Nothing for the last bucket, where the product gathers.
    variable: Option<Var>,
    current: bool,
    /// Those around the next to be done.
    items: Vec<ScheduleItem>,
    /// How many are left out before them, and after.
    omitted: [usize; 2],
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ScheduleItem {
    task: ScheduleTask,
    done: bool,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum ScheduleTask {
    Clause {
        clause: ClauseId,
    },
    /// The result of a higher bucket.
    #[serde(rename = "parcel")]
    BucketEntry {
        from: Var,
        nodes: usize,
    },
    /// The cluster goes into the product.
    Join,
    Quantify {
        variable: Var,
    },
}

impl SymbolicState {
    pub(super) fn of(solver: &Symbolic) -> Self {
        let (context, plan) = (&solver.context, &solver.context.plan);
        let picture = |(role, diagram): &(DiagramRole, _)| {
            let resolvents = match (&solver.elimination, role) {
                (Elimination::Zres(zres), DiagramRole::Clauses | DiagramRole::Resolvents) => {
                    zres.resolvents.root
                }
                _ => Node::ZERO,
            };
            DiagramPicture::new(context, *role, diagram, resolvents)
        };
        let order = solver.ranking.is_none().then(|| OrderPicture {
            rule: plan.rule(),
            width: plan.width,
            total: plan.top(),
            variables: plan.order[..plan.top().min(MAX_ORDER)].to_vec(),
        });
        Self {
            schedule: if order.is_some() { schedule(solver) } else { Vec::new() },
            order,
            bands: (0..plan.bands()).map(|band| plan.first_of_band(band)).collect(),
            diagrams: solver.shown.iter().map(picture).collect(),
            variable: solver.variable,
            growth: solver.growth.clone(),
        }
    }
}

/// `length` places out of `total`, with `focus` among them.
fn window(total: usize, length: usize, focus: usize) -> std::ops::Range<usize> {
    let first = focus.saturating_sub(length / 2).min(total.saturating_sub(length));
    first..total.min(first + length)
}

fn schedule(solver: &Symbolic) -> Vec<ScheduleRow> {
    let (plan, quantify) = (&solver.context.plan, solver.config.quantify);
    // Rows are numbered by their turn, from 0.
    let (rows, now, turn, entries) = match &solver.elimination {
        Elimination::Bouquet(bm) => (plan.top(), bm.rank - 1, bm.turn, None),
        Elimination::Buckets(be) => {
            (plan.top() + usize::from(!quantify), plan.top() - be.rank, be.turn, Some(&be.entries))
        }
        Elimination::Zres(_) => return Vec::new(),
    };
    let row = |index: usize| {
        let rank = if entries.is_some() { plan.top() - index } else { index + 1 };
        let variable = (rank > 0).then(|| plan.variable(rank));
        let clauses = plan.cluster(rank).iter();
        let mut tasks: Vec<_> = clauses.map(|&clause| ScheduleTask::Clause { clause }).collect();
        let finished = match entries {
            Some(entries) => {
                let waiting = entries[rank].iter();
                tasks.extend(
                    waiting.map(|p| ScheduleTask::BucketEntry { from: p.from, nodes: p.nodes }),
                );
                if tasks.is_empty() { &[] } else { variable.as_slice() }
            }
            None => {
                tasks.extend((!tasks.is_empty()).then_some(ScheduleTask::Join));
                plan.finished_at(rank)
            }
        };
        if quantify {
            tasks.extend(finished.iter().map(|&variable| ScheduleTask::Quantify { variable }));
        }
        let current = index == now && matches!(solver.phase, Phase::Eliminate);
        let range = window(tasks.len(), MAX_ITEMS, if current { turn } else { 0 });
        let omitted = [range.start, tasks.len() - range.end];
        let item = |place| ScheduleItem { task: tasks[place], done: (index, place) < (now, turn) };
        ScheduleRow { rank, variable, current, items: range.map(item).collect(), omitted }
    };
    window(rows, MAX_ROWS, now).map(row).collect()
}
