//! The map of a formula. Its tables are typed arrays, which are far too large for JSON.

use super::input::Input;
use super::to_js;
use crate::analysis::facts::{Facts, GateKind, recover_gates};
use crate::formula::{ClauseId, Formula};
use crate::map::{Communities, InteractionGraph, Layout, Picture};
use crate::step::{ClausePage, ClauseRow};
use std::sync::Arc;
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// So that a link shows the same map everywhere.
const SEED: u64 = 0;

/// Each table by variable follows the order of [`variables`](Self::variables).
#[wasm_bindgen]
pub struct MapTask {
    formula: Arc<Formula>,
    graph: InteractionGraph,
    /// Dropped once it has settled, to make room for the search for gates.
    layout: Option<Layout>,
    picture: Picture,
    communities: Option<Communities>,
    gate_kinds: Vec<u8>,
}

#[wasm_bindgen]
impl MapTask {
    #[wasm_bindgen(constructor)]
    pub fn new(input: &Input) -> Self {
        let (formula, picture) = (Arc::clone(&input.formula), Picture::default());
        let graph = InteractionGraph::new(&formula);
        let layout = Some(Layout::new(&graph, SEED));
        Self { formula, graph, layout, picture, communities: None, gate_kinds: Vec::new() }
    }

    /// The numbers of the variables that occur.
    pub fn variables(&self) -> Vec<u32> {
        self.graph.components().map(|(var, _)| var.number()).collect()
    }

    pub fn components(&self) -> Vec<u32> {
        self.graph.components().map(|(_, component)| component).collect()
    }

    /// Does one round. `true` once there is a picture with so many points, or the last picture.
    #[wasm_bindgen(js_name = layOut)]
    pub fn lay_out(&mut self, points: usize) -> bool {
        let Some(layout) = &mut self.layout else { return true };
        layout.advance();
        let is_due =
            layout.is_settled() || (layout.has_finished_level() && layout.points() >= points);
        if is_due {
            self.picture = layout.picture(&self.graph);
            self.layout.take_if(|layout| layout.is_settled());
        }
        is_due
    }

    #[wasm_bindgen(js_name = isSettled)]
    pub fn is_settled(&self) -> bool {
        self.layout.is_none()
    }

    /// The picture's width and height.
    pub fn size(&self) -> Vec<f32> {
        vec![self.picture.width, self.picture.height]
    }

    pub fn points(&self) -> Vec<f32> {
        self.picture.points.as_flattened().to_vec()
    }

    pub fn edges(&self) -> Vec<u32> {
        self.picture.edges.as_flattened().to_vec()
    }

    #[wasm_bindgen(js_name = hasAllEdges)]
    pub fn has_all_edges(&self) -> bool {
        self.picture.has_all_edges
    }

    #[wasm_bindgen(js_name = pointOf)]
    pub fn point_of(&self) -> Vec<u32> {
        self.picture.variables.iter().map(|&(_, point)| point).collect()
    }

    pub fn communities(&mut self) -> Vec<u32> {
        let found = self.communities.get_or_insert_with(|| Communities::find(&self.graph, SEED));
        found.by_variable(&self.graph).map(|(_, community)| community).collect()
    }

    pub fn facts(&mut self) -> Ts<Facts> {
        let gates = recover_gates(Arc::clone(&self.formula));
        self.gate_kinds = vec![0; self.formula.used_variables()];
        for gate in &gates {
            let code = match gate.kind {
                GateKind::ExactlyOne => 1,
                GateKind::Xor => 2,
                GateKind::Majority => 3,
                GateKind::IfThenElse => 4,
                GateKind::And => 5,
            };
            let marked =
                if gate.output.is_some() { gate.output.as_slice() } else { &gate.variables };
            for var in marked {
                self.gate_kinds[var.index()] = self.gate_kinds[var.index()].max(code);
            }
        }
        let found = self.communities.get_or_insert_with(|| Communities::find(&self.graph, SEED));
        to_js(&Facts::from_parts(&self.formula, &self.graph, found, &gates))
    }

    /// After `facts`: 1 for a variable of an exactly-one group and 2 for one of an exclusive or, 3 to 5
    /// for the output of a majority, an if-then-else and an AND, and otherwise 0. The highest counts.
    pub fn gates(&self) -> Vec<u8> {
        self.graph.components().map(|(var, _)| self.gate_kinds[var.index()]).collect()
    }
}

#[wasm_bindgen]
impl Input {
    /// The first `limit` of the clauses that hold a variable.
    #[wasm_bindgen(js_name = clausesWith)]
    pub fn clauses_with(&self, variable: u32, limit: usize) -> Ts<ClausePage> {
        let formula = &self.formula;
        let holds =
            |&id: &ClauseId| formula.clause(id).iter().any(|l| l.var().number() == variable);
        let mut ids = formula.ids().filter(holds);
        let row = |id| ClauseRow::new(id, formula.clause(id), |_| None);
        let rows: Vec<_> = ids.by_ref().take(limit).map(row).collect();
        to_js(&ClausePage { total: rows.len() + ids.count(), first: 0, current: None, rows })
    }

    /// `clauses` are numbers from 1.
    #[wasm_bindgen(js_name = variablesOf)]
    pub fn variables_of(&self, clauses: &[u32]) -> Vec<u32> {
        let indices = clauses.iter().filter_map(|number| number.checked_sub(1));
        variables_of(&self.formula, indices.map(|index| ClauseId::from_index(index as usize)))
    }
}

/// Each once, in order. It passes over clauses that the formula does not have.
pub(super) fn variables_of(formula: &Formula, ids: impl Iterator<Item = ClauseId>) -> Vec<u32> {
    let literals = ids.filter(|id| id.index() < formula.len()).flat_map(|id| formula.clause(id));
    let mut variables: Vec<u32> = literals.map(|lit| lit.var().number()).collect();
    variables.sort_unstable();
    variables.dedup();
    variables
}
