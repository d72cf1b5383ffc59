//! Constraints under one encoding: the origin of their formula.

use super::tseitin::{Encoder, Encoding, Helper};
use super::{ConstraintError, Constraints, EncodingChoices, GateEncoding};
use satscope_cardinality::Meaning;
use satscope_core::formula::{Assignment, Formula, HARD, Lit, NoSolution, Origin, Var, Weights};
use serde_json::Value;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Circuit {
    pub(super) constraints: Constraints,
    pub(super) choices: EncodingChoices,
    pub(super) encoding: Encoding,
    weights: Option<Weights>,
    /// Kept only for a formula that has no file, such as a generated one.
    text: Option<String>,
}

impl Circuit {
    pub const KIND: &str = "circuit";

    pub(super) fn build(
        mut constraints: Constraints,
        choices: EncodingChoices,
    ) -> Result<(Formula, Vec<String>), ConstraintError> {
        let Encoder { mut formula, encoding, soft, .. } =
            Encoder::run(&constraints, choices, u64::MAX)?;
        let weights = (!soft.is_empty()).then(|| {
            let mut weights = vec![HARD; formula.len()];
            soft.iter().for_each(|&(clause, weight)| weights[clause] = weight);
            Weights::new(weights)
        });
        let (mut names, mut definitions) = (std::mem::take(&mut constraints.names), Vec::new());
        if !names.is_empty() {
            let stem = fresh_stem(&names);
            names.extend((1..=encoding.helpers.len()).map(|number| format!("{stem}{number}")));
            definitions = spell_helpers(&encoding, &names, choices.gates);
        }
        formula.declare_variables(constraints.variables + encoding.helpers.len());
        formula.set_names(names, encoding.helpers.len());
        // Mere clauses are their own problem.
        if weights.is_some() || !encoding.helpers.is_empty() || !encoding.counters.is_empty() {
            let circuit = Self { constraints, choices, encoding, weights, text: None };
            formula.set_origin(Arc::new(circuit));
        }
        Ok((formula, definitions))
    }

    pub fn choices(&self) -> EncodingChoices {
        self.choices
    }

    pub fn has_counts(&self) -> bool {
        !self.encoding.counters.is_empty()
    }

    /// The constraints behind `formula`, whose origin this is, encoded in another way.
    pub fn again(
        &self,
        formula: &Formula,
        choices: EncodingChoices,
    ) -> Result<(Formula, Vec<String>), ConstraintError> {
        let names = formula.names().iter().take(self.constraints.variables).cloned().collect();
        Constraints { names, ..self.constraints.clone() }.encode(choices)
    }

    /// Has a formula that was read from `text` be written as that text again.
    pub fn keep_text(formula: &mut Formula, text: String) {
        if let Some(circuit) = formula.origin_as::<Self>() {
            formula.set_origin(Arc::new(Self { text: Some(text), ..(*circuit).clone() }));
        }
    }
}

impl Origin for Circuit {
    fn kind(&self) -> &'static str {
        Self::KIND
    }

    fn algorithms(&self) -> Option<&'static [&'static str]> {
        self.weights.as_ref()?.algorithms()
    }

    fn text(&self) -> Option<String> {
        self.text.clone()
    }

    fn weights(&self) -> Option<&Weights> {
        self.weights.as_ref()
    }

    fn cost(&self, model: &[Lit]) -> Option<u64> {
        self.constraints.cost(&model.iter().copied().collect())
    }

    fn decode(&self, model: &[Lit]) -> Result<Option<Value>, NoSolution> {
        self.cost(model).map(|_| None).ok_or(NoSolution)
    }

    fn add_helpers(&self, model: &mut Vec<Lit>) {
        let Encoding { variables, helpers, counters, .. } = &self.encoding;
        if model.len() != *variables || model.iter().any(|lit| lit.var().index() >= *variables) {
            return;
        }
        let mut values: Assignment = model.iter().copied().collect();
        // By counter: how many of its first so many inputs are true.
        let mut sums = vec![Vec::new(); counters.len()];
        for (place, helper) in helpers.iter().enumerate() {
            let holds = |&lit: &Lit| values.value(lit) == Some(true);
            let value = match helper {
                Helper::Gate { connective, inputs, .. } => {
                    let inputs = self.encoding.inputs(inputs).iter().map(holds);
                    inputs.reduce(|left, right| connective.apply(left, right)) == Some(true)
                }
                Helper::Counter {
                    meaning: Meaning { compared: Some(pair), count, .. }, ..
                } => pair.iter().filter(|lit| holds(lit)).count() >= *count,
                Helper::Counter { index, meaning } => {
                    let sums = &mut sums[*index as usize];
                    if sums.is_empty() {
                        sums.push(0);
                        for lit in self.encoding.inputs(&counters[*index as usize].inputs) {
                            sums.push(sums[sums.len() - 1] + usize::from(holds(lit)));
                        }
                    }
                    sums[meaning.last + 1] - sums[meaning.first] >= meaning.count
                }
            };
            let lit = Var::from_index(variables + place).lit(value);
            values.set(lit);
            model.push(lit);
        }
    }

    fn exclude(&self, model: &[Lit]) -> Option<Vec<Lit>> {
        let own = model[..self.constraints.variables].iter();
        (self.choices.gates != GateEncoding::Tseitin).then(|| own.map(|&lit| !lit).collect())
    }
}

/// A line for each helper, such as `t1 ↔ (a ∧ ¬b)`.
fn spell_helpers(encoding: &Encoding, names: &[String], gates: GateEncoding) -> Vec<String> {
    let spell = |lit: &Lit| {
        format!("{}{}", if lit.is_positive() { "" } else { "¬" }, names[lit.var().index()])
    };
    let join =
        |literals: &[Lit], between| literals.iter().map(spell).collect::<Vec<_>>().join(between);
    let meaning = |helper: &Helper| match helper {
        Helper::Gate { connective, inputs, .. } => {
            join(encoding.inputs(inputs), connective.symbol())
        }
        Helper::Counter { index, meaning } => {
            let inputs = encoding.inputs(&encoding.counters[*index as usize].inputs);
            match (meaning.compared, &inputs[meaning.first..=meaning.last]) {
                (Some(pair), _) => join(&pair, if meaning.count == 1 { " ∨ " } else { " ∧ " }),
                (None, &[first, _, _, .., last]) => {
                    format!("at least {} of {}", meaning.count, join(&[first, last], " … "))
                }
                (None, few) => format!("at least {} of {}", meaning.count, join(few, ", ")),
            }
        }
    };
    // With half a definition, a helper need not have the value of what it stands for.
    let relation = if gates == GateEncoding::Tseitin { "↔" } else { "stands for" };
    let helpers = names[encoding.variables..].iter().zip(&encoding.helpers);
    helpers.map(|(name, helper)| format!("{name} {relation} ({})", meaning(helper))).collect()
}

/// A stem that the user has not numbered too. The last resort cannot be typed as a name.
fn fresh_stem(names: &[String]) -> &'static str {
    let numbered = |rest: &str| rest.trim_start_matches('_').starts_with(char::is_numeric);
    let taken = |stem| names.iter().any(|name| name.strip_prefix(stem).is_some_and(numbered));
    ["t", "g", "aux"].into_iter().find(|&stem| !taken(stem)).unwrap_or("t.")
}
