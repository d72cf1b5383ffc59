//! What an encoding built, for the `circuit` view. It never changes during a run.

use super::tseitin::{Encoder, Encoding, Helper};
use super::{Circuit, CountEncoding, EncodingChoices, GateEncoding};
use satscope_core::formula::{ClauseId, Formula, Lit, Var};
use serde::Serialize;
use std::ops::Range;

/// Other encodings are sized up only as far as this.
const MAX_SIZED_LITERALS: u64 = 200_000;

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct CircuitPicture {
    /// Every clause of the formula. Where that is too large to draw, all lists but `sizes` are empty.
    pub clauses: Vec<Vec<Lit>>,
    pub gates: Vec<GatePicture>,
    pub counters: Vec<CounterPicture>,
    /// What the user may choose instead, and what has been chosen.
    pub sizes: Vec<EncodingSize>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct GatePicture {
    pub output: Lit,
    pub symbol: &'static str,
    pub inputs: Vec<Lit>,
    pub clauses: Vec<ClauseId>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct CounterPicture {
    pub least: usize,
    pub most: usize,
    pub encoding: &'static str,
    pub inputs: Vec<Lit>,
    /// The literal that stands for it, unless it simply has to hold.
    pub output: Option<Lit>,
    pub cells: Vec<CounterCell>,
    pub clauses: Vec<ClauseId>,
}

/// A helper that says "at least `count` of the inputs from `first` to `last`", which count from 0.
/// In a network it is about those two wires only, and goes on along `first` if `count` is 1.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct CounterCell {
    pub literal: Lit,
    pub count: usize,
    pub first: usize,
    pub last: usize,
}

/// The formula's size with one line of settings, such as `encoding totalizer`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct EncodingSize {
    #[cfg_attr(feature = "typescript", tsify(type = "\"encoding\" | \"gates\""))]
    pub setting: &'static str,
    pub value: &'static str,
    pub chosen: bool,
    /// Variables, clauses and literals. None past the limit.
    pub size: Option<[usize; 3]>,
}

fn ids(range: &Range<u32>) -> Vec<ClauseId> {
    range.clone().map(|index| ClauseId::from_index(index as usize)).collect()
}

impl CircuitPicture {
    pub const MAX_VARIABLES: usize = 600;
    pub const MAX_LITERALS: usize = 12_000;

    /// A formula that is no [`Circuit`]'s has only its clauses.
    pub fn new(formula: &Formula) -> Self {
        let (mut picture, circuit) = (Self::default(), formula.origin_as::<Circuit>());
        if let Some(circuit) = &circuit
            && formula.literals().len() as u64 <= MAX_SIZED_LITERALS
        {
            picture.sizes = circuit.sizes(MAX_SIZED_LITERALS);
        }
        if formula.variables() <= Self::MAX_VARIABLES
            && formula.literals().len() <= Self::MAX_LITERALS
        {
            picture.clauses = formula.clauses().map(<[Lit]>::to_vec).collect();
            circuit.inspect(|circuit| picture.add(&circuit.encoding));
        }
        picture
    }

    fn add(&mut self, encoding: &Encoding) {
        for counter in &encoding.counters {
            self.counters.push(CounterPicture {
                least: counter.least,
                most: counter.most,
                encoding: counter.encoding.name(),
                inputs: encoding.inputs(&counter.inputs).to_vec(),
                output: counter.output,
                cells: Vec::new(),
                clauses: ids(&counter.clauses),
            });
        }
        for (place, helper) in encoding.helpers.iter().enumerate() {
            let literal = Var::from_index(encoding.variables + place).lit(true);
            match helper {
                Helper::Gate { connective, inputs, clauses } => self.gates.push(GatePicture {
                    output: literal,
                    symbol: connective.symbol().trim(),
                    inputs: encoding.inputs(inputs).to_vec(),
                    clauses: ids(clauses),
                }),
                Helper::Counter { index, meaning } => {
                    let (count, first, last) = (meaning.count, meaning.first, meaning.last);
                    let cell = CounterCell { literal, count, first, last };
                    self.counters[*index as usize].cells.push(cell);
                }
            }
        }
    }
}

impl Circuit {
    /// The size under each choice that makes a difference, unless its counters pass `max_literals`.
    pub fn sizes(&self, max_literals: u64) -> Vec<EncodingSize> {
        let own = self.choices;
        let size = |choices| {
            let Encoder { formula, encoding, .. } =
                Encoder::run(&self.constraints, choices, max_literals).ok()?;
            let variables = encoding.variables + encoding.helpers.len();
            Some([variables, formula.len(), formula.literals().len()])
        };
        let mut sizes = Vec::new();
        for counts in CountEncoding::ALL.into_iter().filter(|_| self.has_counts()) {
            let chosen = self.encoding.counters.iter().all(|counter| counter.encoding == counts);
            let size = size(EncodingChoices { counts: Some(counts), ..own });
            sizes.push(EncodingSize { setting: "encoding", value: counts.name(), chosen, size });
        }
        for gates in GateEncoding::ALL.into_iter().filter(|_| !self.encoding.helpers.is_empty()) {
            let (chosen, size) = (gates == own.gates, size(EncodingChoices { gates, ..own }));
            sizes.push(EncodingSize { setting: "gates", value: gates.name(), chosen, size });
        }
        sizes
    }
}
