//! From the layers' solution to a model in the script's own terms.

use super::layers::Layers;
use crate::smt::abstraction::{Abstraction, Operand, TRUE, TRUE_ELEMENT};
use crate::smt::model::{Model, truth};
use crate::smt::{Delta, Rational};
use crate::solvers::search::Trail;

/// An error holds pairs of applications with equal arguments and different values.
pub fn model(
    atoms: &Abstraction,
    layers: &Layers,
    trail: &Trail,
) -> Result<Model, Vec<[usize; 2]>> {
    let delta = small_enough(atoms, layers);
    let number = |unknown: u32| {
        let Delta(number, deltas) = layers.value(atoms, unknown);
        &number + &(&deltas * &delta)
    };
    let (mut numbered, mut classes) = (vec![None; atoms.elements.len()], 0);
    let mut value = |operand: &Operand| match *operand {
        Operand::Truth(lit) => truth(lit == TRUE || trail.value(lit) == Some(true)),
        Operand::Number(ref sum) => sum.evaluate(&number),
        Operand::Element(element) => {
            let class =
                numbered[layers.congruence.root(element) as usize].get_or_insert_with(|| {
                    classes += 1;
                    classes - 1
                });
            Rational::whole(*class)
        }
    };
    let (mut model, mut clashes) = (Model::default(), Vec::new());
    for (index, application) in atoms.applications.iter().enumerate() {
        let at = application.arguments.iter().map(&mut value).collect();
        // A predicate's literal may have been filtered out, so its class has the last word.
        let predicate =
            if let Operand::Truth(lit) = application.value { atoms.equated(lit) } else { None };
        let result = match predicate {
            Some(([element, _], _)) => truth(layers.congruence.root(element) == TRUE_ELEMENT),
            None => value(&application.value),
        };
        let clash = model.define(application.function, at, result, index).err();
        clashes.extend(clash.map(|first| [first, index]));
    }
    if clashes.is_empty() { Ok(model) } else { Err(clashes) }
}

/// A value for δ at which every given bound holds.
fn small_enough(atoms: &Abstraction, layers: &Layers) -> Rational {
    let most = layers.given.iter().filter_map(|&lit| {
        let bound = atoms.bound(lit)?;
        let room = bound.limit.minus(&layers.value(atoms, bound.quantity));
        let Delta(number, deltas) = if bound.upper { room } else { room.negated() };
        deltas.is_negative().then(|| &number / &-&deltas)
    });
    most.fold(Rational::ONE, Rational::min)
}
