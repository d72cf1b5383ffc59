use super::{Failure, input::Input, to_js};
use crate::format::write_dimacs;
use crate::formula::Origin;
use crate::nonboolean::{Encoded, NbSize};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// A non-Boolean problem under one encoding.
#[derive(Debug, Serialize, Tsify)]
pub struct EncodeReport {
    encoding: &'static str,
    variables: usize,
    clauses: usize,
    /// The clauses, under a comment that names each variable.
    dimacs: String,
    /// The problem's own text with these choices. Solving that gives a decoded `solution`.
    problem: String,
    /// Those of all four encodings.
    sizes: Vec<NbSize>,
    /// What was assumed in reading the problem.
    warnings: Vec<String>,
}

#[wasm_bindgen]
pub fn encode(
    input: &Input,
    encoding: Option<String>,
    colours: Option<f64>,
) -> Result<Ts<EncodeReport>, Failure> {
    let encoding = encoding.map(|name| name.parse()).transpose().map_err(Failure::of)?;
    // A fraction becomes 0, which is refused as out of range.
    let colours = colours.map(|count| if count.fract() == 0.0 { count as usize } else { 0 });
    let encoded = Encoded::again(&*input.clauses()?, encoding, colours).map_err(Failure::of)?;
    let standing =
        input.warnings.iter().filter(|it| it.stands(encoding.is_some(), colours.is_some()));
    let (encoding, sizes) = (encoded.encoding().name(), encoded.sizes().to_vec());
    let problem = encoded.text().unwrap_or_default();
    let (formula, mut dimacs) = (encoded.into_formula(), Vec::new());
    write_dimacs(&formula, &mut dimacs).expect("writing to memory");
    Ok(to_js(&EncodeReport {
        encoding,
        variables: formula.variables(),
        clauses: formula.len(),
        dimacs: String::from_utf8(dimacs).expect("text"),
        problem,
        sizes,
        warnings: standing.map(ToString::to_string).collect(),
    }))
}
