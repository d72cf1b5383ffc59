//! What a snapshot shows of an elimination, and of the reconstruction of a model.

use super::Inprocessor;
use crate::technique::{MAX_LISTED, Quoted};
use satscope_core::formula::{Assignment, ClauseId, Lit, Var};
use serde::Serialize;

/// What is kept of the latest elimination, besides its clauses on the extension stack.
#[derive(Clone, Debug, Default)]
pub struct LastElimination {
    pub variable: Option<Var>,
    /// The clauses with the positive literal and with the negative, and whether each is of the gate.
    pub sides: [Vec<(ClauseId, bool)>; 2],
    pub has_gate: bool,
    /// The resolvents have this number and the following ones.
    pub first_resolvent: Option<ClauseId>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct PairResolvent {
    pub literals: Vec<Lit>,
    /// A variable that it has with both signs, which makes it a tautology.
    pub clash: Option<Var>,
    /// Its number, if it was added. Any other is a tautology, or follows from those of the gate.
    pub clause: Option<ClauseId>,
}

/// Each clause with a variable, resolved with each that has its negation. Of many, the first.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct EliminationTable {
    pub variable: Var,
    pub positive: Vec<Quoted>,
    pub negative: Vec<Quoted>,
    /// A row for each of `positive`.
    pub resolvents: Vec<Vec<PairResolvent>>,
    /// How many pairs there are in all.
    pub pairs: usize,
}

/// One entry of the extension stack, as the model passed it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Repair {
    /// The literal that is true afterwards.
    pub literal: Lit,
    /// The removed clause that would be false without it. Otherwise all of them hold as it is.
    pub needed_by: Option<Vec<Lit>>,
    /// For a blocked clause and not a variable, that clause.
    pub blocked: Option<Vec<Lit>>,
}

impl Inprocessor {
    /// Nothing once anything else has been removed.
    pub fn elimination_table(&self) -> Option<EliminationTable> {
        let LastElimination { variable, sides, has_gate, first_resolvent } = &self.last_elimination;
        let variable = (*variable)?;
        let [positive, negative] = self.extension.sides_if_last(variable)?;
        let mut next = first_resolvent.map_or(0, ClauseId::index);
        let mut resolve = |row: usize, column: usize| {
            let mut literals = [positive[row], negative[column]].concat();
            literals.retain(|lit| lit.var() != variable);
            literals.sort_unstable();
            literals.dedup();
            let clash = literals.windows(2).find(|two| two[0] == !two[1]).map(|two| two[0].var());
            let is_added = clash.is_none() && !(*has_gate && sides[0][row].1 == sides[1][column].1);
            next += usize::from(is_added);
            PairResolvent {
                literals,
                clash,
                clause: is_added.then(|| ClauseId::from_index(next - 1)),
            }
        };
        let mut resolvents = Vec::new();
        for row in 0..positive.len().min(MAX_LISTED) {
            // The pairs that are not shown take up numbers too.
            let mut whole: Vec<_> =
                (0..negative.len()).map(|column| resolve(row, column)).collect();
            whole.truncate(MAX_LISTED);
            resolvents.push(whole);
        }
        let quoted = |clauses: &[&[Lit]], ids: &[(ClauseId, bool)]| {
            let quote = |(literals, &(clause, _)): (&&[Lit], _)| {
                let mut literals = literals.to_vec();
                literals.sort_unstable();
                Quoted { clause, literals }
            };
            clauses.iter().zip(ids).take(MAX_LISTED).map(quote).collect()
        };
        Some(EliminationTable {
            variable,
            positive: quoted(&positive, &sides[0]),
            negative: quoted(&negative, &sides[1]),
            resolvents,
            pairs: positive.len() * negative.len(),
        })
    }

    /// The first steps by which `model` of the clauses that are left becomes one of the input.
    pub fn repairs(&self, mut model: Assignment) -> Vec<Repair> {
        let mut repairs = Vec::new();
        self.extension.extend_telling(&mut model, &mut |literal, needed_by, blocked| {
            let sorted = |clause: &[Lit]| {
                let mut literals = clause.to_vec();
                literals.sort_unstable();
                literals
            };
            if repairs.len() < 2 * MAX_LISTED {
                let (needed_by, blocked) = (needed_by.map(sorted), blocked.map(sorted));
                repairs.push(Repair { literal, needed_by, blocked });
            }
        });
        repairs
    }
}
