//! The evidence for an analysis, cut down to what can be drawn.

use super::cascade::{Cascade, WaveRule};
use super::graphs::{self, NEVER};
use super::{Backdoor, PureMethod};
use crate::formula::{Assignment, ClauseId, Formula, Lit};
use crate::solvers::search::Residual;
use crate::step::ClauseRow;
use serde::Serialize;

const CASES: usize = 16;
const WAVES: usize = 24;
/// Of a wave's literals, of its clauses, and of those that are left.
const LISTED: usize = 10;
const VERTICES: usize = 30;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct WavePicture {
    rule: WaveRule,
    /// The first of `set` literals.
    literals: Vec<Lit>,
    set: usize,
    /// The first of `satisfied` clauses, with the values that they have after this wave.
    rows: Vec<ClauseRow>,
    satisfied: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct CascadePicture {
    /// The clauses that are open at the start.
    total: usize,
    /// The first of `length` waves.
    waves: Vec<WavePicture>,
    length: usize,
    /// The literals that the subsolver set.
    derived: usize,
    /// The clause that became false.
    conflict: Option<ClauseRow>,
    /// The first of `open` clauses that are left.
    rows: Vec<ClauseRow>,
    open: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct EliminationVertex {
    /// A literal of an implication graph, or a clause's number in a tagged graph.
    id: i64,
    /// The vertices on its longest path to a sink, or on its shortest to a tag.
    depth: Option<u32>,
    heads: Vec<i64>,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct AnalysisPicture {
    /// For a backbone: some models, as far as their first variables.
    models: Vec<Vec<Lit>>,
    /// The subsolver with nothing given.
    unaided: Option<CascadePicture>,
    /// The subsolver after a weak backdoor's assignment, or after each of a strong one's first.
    cases: Vec<CascadePicture>,
    /// The graph of a method of elimination, where it is small.
    graph: Vec<EliminationVertex>,
}

impl AnalysisPicture {
    pub(super) fn of_models(models: &[Vec<Lit>]) -> Self {
        Self { models: models.to_vec(), ..Self::default() }
    }

    pub(super) fn of_backdoor(formula: &Formula, finding: &Backdoor) -> Self {
        let residual = Residual::new(formula);
        let draw = |given: &[Lit]| {
            draw(formula, &Cascade::new(residual.clone(), given, finding.subsolver))
        };
        let cases = match (&finding.assignment, &finding.backdoor) {
            (Some(assignment), _) => vec![draw(assignment)],
            (None, Some(set)) => {
                // The assignments in the order of a truth table, with the last variable fastest.
                let varied = set.len().min(CASES.ilog2() as usize);
                let is_true = |case: usize, place: usize| place < varied && case >> place & 1 == 1;
                let literals = |case| -> Vec<Lit> {
                    let from_last = set.iter().rev().enumerate();
                    from_last.map(|(place, var)| var.lit(is_true(case, place))).collect()
                };
                (0..1 << varied).map(|case| draw(&literals(case))).collect()
            }
            (None, None) => Vec::new(),
        };
        Self { unaided: Some(draw(&[])), cases, ..Self::default() }
    }

    pub(super) fn of_elimination(formula: &Formula, method: PureMethod) -> Self {
        let residual = Residual::new(formula);
        let graph = match method {
            PureMethod::ImplicationGraph if 2 * formula.used_variables() <= VERTICES => {
                implication_graph(&residual)
            }
            PureMethod::TaggedGraph if formula.len() <= VERTICES => tagged_graph(&residual),
            _ => Vec::new(),
        };
        let unaided = Some(draw(formula, &Cascade::of_pure_literals(residual)));
        Self { unaided, graph, ..Self::default() }
    }
}

fn draw(formula: &Formula, Cascade { waves, residual }: &Cascade) -> CascadePicture {
    let (mut values, mut drawn) = (Assignment::default(), Vec::new());
    for wave in waves.iter().take(WAVES) {
        wave.literals.iter().for_each(|&lit| values.set(lit));
        let row = |&id| ClauseRow::new(id, formula.clause(id), |lit| values.value(lit));
        drawn.push(WavePicture {
            rule: wave.rule,
            literals: wave.literals.iter().take(LISTED).copied().collect(),
            set: wave.literals.len(),
            rows: wave.clauses.iter().take(LISTED).map(row).collect(),
            satisfied: wave.clauses.len(),
        });
    }
    let row = |id| ClauseRow::new(id, formula.clause(id), |lit| residual.trail().value(lit));
    let derived = waves.iter().filter(|wave| wave.rule != WaveRule::Given);
    let open = residual.open_clauses().count();
    CascadePicture {
        total: open + waves.iter().map(|wave| wave.clauses.len()).sum::<usize>(),
        waves: drawn,
        length: waves.len(),
        derived: derived.map(|wave| wave.literals.len()).sum(),
        conflict: residual.conflict().map(row),
        rows: residual.open_clauses().take(LISTED).map(|(id, _)| row(id)).collect(),
        open,
    }
}

fn vertex(id: i64, depth: u32, heads: &mut dyn Iterator<Item = i64>) -> EliminationVertex {
    let mut distinct = Vec::new();
    for head in heads {
        if !distinct.contains(&head) {
            distinct.push(head);
        }
    }
    EliminationVertex { id, depth: (depth != NEVER).then_some(depth), heads: distinct }
}

fn implication_graph(residual: &Residual) -> Vec<EliminationVertex> {
    let heights = graphs::heights(residual);
    let literals = residual.candidates().flat_map(|var| [var.lit(true), var.lit(false)]);
    let draw = |lit: Lit| {
        let heads = residual.clauses_with(!lit).iter();
        let mut heads = heads.map(|&id| graphs::implied(residual, lit, id).to_dimacs().into());
        vertex(lit.to_dimacs().into(), heights[lit.index()], &mut heads)
    };
    literals.map(draw).collect()
}

fn tagged_graph(residual: &Residual) -> Vec<EliminationVertex> {
    let rounds = graphs::by_components(residual);
    let draw = |(id, _): (ClauseId, u32)| {
        let mut heads = graphs::neighbours(residual, id).map(|next| next.number() as i64);
        vertex(id.number() as i64, rounds[id.index()], &mut heads)
    };
    residual.open_clauses().map(draw).collect()
}
