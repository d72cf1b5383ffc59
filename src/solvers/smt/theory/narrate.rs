//! The steps of the simplex and of branch and cut, in the script's names.

use super::Theory;
use crate::smt::Delta;
use crate::smt::abstraction::inequality;
use crate::solvers::smt::branch::NodeKind;
use crate::solvers::smt::event::TheoryEvent;
use crate::solvers::smt::simplex::Pivot;

impl Theory {
    /// Of a variable of the simplex that is at work.
    pub fn variable_name(&self, variable: u32) -> String {
        match &self.layers.integers {
            Some(search) => self.atoms.sum_name(search.sum(&self.atoms, variable)),
            None => self.atoms.quantity_name(variable),
        }
    }

    pub fn bound_name(&self, variable: u32, upper: bool, limit: &Delta) -> String {
        inequality(&self.variable_name(variable), upper, limit)
    }

    pub(super) fn tell_pivot(&self, Pivot { leaving, entering, upper }: Pivot) -> TheoryEvent {
        let limit = self.layers.tableau().get(leaving).limit(upper).expect("it was broken");
        let bound = self.bound_name(leaving, upper, &limit.value);
        TheoryEvent::Pivot {
            leaving: self.variable_name(leaving),
            entering: self.variable_name(entering),
            bound,
        }
    }

    pub(super) fn tell_node(&self) -> TheoryEvent {
        let node = self
            .layers
            .integers
            .as_ref()
            .and_then(|search| search.nodes.last())
            .expect("just made");
        let (unknown, value) =
            (self.variable_name(node.fractional.0), node.fractional.1.to_string());
        let bound = self.bound_name(node.variable, node.upper, &node.limit);
        match node.kind {
            NodeKind::Cut(_) => TheoryEvent::Cut { unknown, value, bound },
            NodeKind::First => TheoryEvent::Branch { unknown, value, bound, second: false },
            NodeKind::Second(_) => TheoryEvent::Branch { unknown, value, bound, second: true },
        }
    }
}
