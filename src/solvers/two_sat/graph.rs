//! The implication graph of clauses with at most two literals: (a ∨ b) is the arrows ¬a → b and ¬b → a.

use crate::formula::{ClauseId, Formula, Lit, Normaliser};
use serde::Serialize;

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Implication {
    pub from: Lit,
    pub to: Lit,
    pub clause: ClauseId,
}

#[derive(Default)]
pub struct Graph {
    /// By where they start, and then in the order of the clauses.
    arrows: Vec<Implication>,
    /// By literal: where its arrows start.
    starts: Vec<usize>,
    /// The first clause that is empty, and the first that has more than two literals.
    pub empty: Option<ClauseId>,
    pub long: Option<ClauseId>,
}

impl Graph {
    pub fn new(formula: &Formula) -> Self {
        let (mut graph, mut normaliser) =
            (Self::default(), Normaliser::new(formula.used_variables()));
        for clause in formula.ids() {
            match normaliser.normalise(formula.clause(clause)) {
                None => {}
                Some([]) => graph.empty = graph.empty.or(Some(clause)),
                Some(&[to]) => graph.arrows.push(Implication { from: !to, to, clause }),
                Some(&[a, b]) => {
                    graph.arrows.extend([(a, b), (b, a)].map(|(other, to)| Implication {
                        from: !other,
                        to,
                        clause,
                    }))
                }
                Some(_) => graph.long = graph.long.or(Some(clause)),
            }
        }
        graph.starts = vec![0; 2 * formula.used_variables() + 1];
        graph.arrows.iter().for_each(|arrow| graph.starts[arrow.from.index()] += 1);
        (1..graph.starts.len()).for_each(|index| graph.starts[index] += graph.starts[index - 1]);
        // A counting sort, which moves each list's end to its start.
        for arrow in graph.arrows.clone().into_iter().rev() {
            graph.starts[arrow.from.index()] -= 1;
            graph.arrows[graph.starts[arrow.from.index()]] = arrow;
        }
        graph
    }

    pub fn arrows_from(&self, lit: Lit) -> &[Implication] {
        &self.arrows[self.starts[lit.index()]..self.starts[lit.index() + 1]]
    }

    /// Whether an arrow starts or ends at the variable of `lit`.
    pub fn has(&self, lit: Lit) -> bool {
        !self.arrows_from(lit).is_empty() || !self.arrows_from(!lit).is_empty()
    }

    /// A shortest path, of which there has to be one.
    pub fn path(&self, from: Lit, to: Lit) -> Vec<Implication> {
        let (mut entered, mut queue) = (vec![None; self.starts.len()], vec![from]);
        let mut next = 0;
        while entered[to.index()].is_none() {
            for arrow in self.arrows_from(queue[next]).iter().filter(|arrow| arrow.to != from) {
                if entered[arrow.to.index()].is_none() {
                    entered[arrow.to.index()] = Some(*arrow);
                    queue.push(arrow.to);
                }
            }
            next += 1;
        }
        let back = |arrow: &Implication| entered[arrow.from.index()];
        let mut path: Vec<_> = std::iter::successors(entered[to.index()], back).collect();
        path.reverse();
        path
    }
}
