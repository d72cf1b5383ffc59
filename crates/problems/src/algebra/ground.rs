//! Quantifier elimination and flattening (sections 3.2 and 3.3).
//!
//! "For all" becomes a conjunction over the elements, and "exists" a disjunction. A nested term
//! is flattened where it stands, into a statement `term = z` for each element z, so that an
//! equation is `∀z: s = z → t = z`.

use super::circuit::{Circuit, TooLarge, Wire};
use super::property::{Connective, Node, Property};

/// For the statements of one property, each instance of a term counting once for each element.
const MAX_INSTANCES: u64 = 4_000_000;

pub fn ground(property: &Property, circuit: &mut Circuit) -> Result<Wire, TooLarge> {
    let order = circuit.order();
    if property.instances(order) > MAX_INSTANCES / order as u64 {
        return Err(TooLarge);
    }
    // A statement's value is its wire, and a term's is its number in the circuit.
    let whole = property.fold(order, &mut |node, instance, of| {
        let wire = |operand: usize| Wire(of[operand]);
        let wires = || of.iter().map(|&value| Wire(value));
        let statement = match node {
            Node::Variable(name) => return instance[name] as u32,
            Node::Unit => return 0,
            Node::Product(..) => return circuit.product(of[0], of[1]),
            Node::Equal(..) => equal(circuit, of[0].min(of[1]), of[0].max(of[1])),
            Node::Not(_) => !wire(0),
            Node::Connective(Connective::Implies, ..) => implies(circuit, wire(0), wire(1)),
            Node::Connective(Connective::Iff, ..) => {
                let both = [implies(circuit, wire(0), wire(1)), implies(circuit, wire(1), wire(0))];
                circuit.and(both.into())
            }
            Node::Connective(Connective::And, ..) | Node::Quantifier { universal: true, .. } => {
                circuit.and(wires().collect())
            }
            Node::Connective(Connective::Or, ..) | Node::Quantifier { .. } => {
                !circuit.and(wires().map(|wire| !wire).collect())
            }
        };
        statement.0
    });
    Ok(Wire(whole))
}

fn implies(circuit: &mut Circuit, premise: Wire, conclusion: Wire) -> Wire {
    !circuit.and(vec![premise, !conclusion])
}

/// Where a side is an element it is `first`, and the equation is a single statement.
fn equal(circuit: &mut Circuit, first: u32, second: u32) -> Wire {
    let order = circuit.order();
    let case = |value| {
        let (premise, conclusion) = (circuit.is(first, value), circuit.is(second, value));
        implies(circuit, premise, conclusion)
    };
    let cases = (0..order).map(case).collect();
    circuit.and(cases)
}
