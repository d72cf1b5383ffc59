//! Any solver's proof or model, checked against a formula.

use super::input::{ByteSource, Input};
use super::task::Task;
use super::{Failure, to_js};
use crate::check::check_model;
use crate::check::{Justification, LemmaFault, ProofError, ProofWalk, Scrutiny, WalkedLemma};
use crate::format::{self, Evidence};
use crate::formula::{Assignment, Formula, Lit, Var};
use crate::step::ClauseRow;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// Of longer lists, a lemma's picture has the last.
const MAX_HINTS: usize = 100;
const MAX_CASES: usize = 8;
const MAX_FALSE_CLAUSES: usize = 20;

#[derive(Serialize, Tsify)]
pub struct LemmaPicture {
    clause: u64,
    literals: Vec<Lit>,
    /// Such as `line 12`.
    position: String,
    /// How many clauses the proof deletes just before it.
    deleted: usize,
    justification: Justification,
    omitted_hints: usize,
    omitted_cases: usize,
    fault: Option<LemmaFault>,
}

impl LemmaPicture {
    fn of(lemma: WalkedLemma) -> Self {
        fn keep_last<T>(list: &mut Vec<T>, most: usize) -> usize {
            list.drain(..list.len().saturating_sub(most)).count()
        }
        let WalkedLemma { clause, literals, position, deleted, mut justification, fault } = lemma;
        let omitted_hints = keep_last(&mut justification.hints, MAX_HINTS);
        let omitted_cases = keep_last(&mut justification.cases, MAX_CASES);
        let position = position.to_string();
        Self {
            clause,
            literals,
            position,
            deleted,
            justification,
            omitted_hints,
            omitted_cases,
            fault,
        }
    }
}

/// How far a proof has been followed.
#[derive(Serialize, Tsify)]
pub struct ProofSummary {
    lrat: bool,
    /// A faulty one included.
    lemmas: u64,
    refuted: bool,
    /// Where the last lemma is, if it is faulty.
    fault: Option<String>,
}

/// A proof that is followed from its start, one lemma after another.
#[wasm_bindgen]
pub struct ProofSteps {
    walk: ProofWalk<'static>,
    fault: Option<String>,
}

fn refusal(error: ProofError) -> Failure {
    match error {
        ProofError::Read(error) => error.into(),
        error => Failure::of(error),
    }
}

impl ProofSteps {
    fn of(formula: &Formula, proof: ByteSource) -> Result<Self, Failure> {
        let reader = format::open_proof(proof, formula.len())?;
        Ok(Self { walk: ProofWalk::new(formula, reader).map_err(refusal)?, fault: None })
    }
}

#[wasm_bindgen]
impl ProofSteps {
    #[wasm_bindgen(constructor)]
    pub fn new(input: &Input, proof: ByteSource) -> Result<ProofSteps, Failure> {
        Self::of(&*input.clauses()?, proof)
    }

    /// For a task's own proof, which refutes its assumptions too.
    #[wasm_bindgen(js_name = ofTask)]
    pub fn of_task(task: &Task, proof: ByteSource) -> Result<ProofSteps, Failure> {
        Self::of(task.job.formula(), proof)
    }

    /// Passes so many lemmas. `false` where the proof has ended or failed first.
    pub fn pass(&mut self, count: u32, checks: bool) -> Result<bool, Failure> {
        let scrutiny = if checks { Scrutiny::Check } else { Scrutiny::Trust };
        for _ in 0..count {
            let Some(lemma) = self.walk.next_lemma(scrutiny).map_err(refusal)? else {
                return Ok(false);
            };
            self.fault = lemma.fault.map(|_| lemma.position.to_string());
        }
        Ok(true)
    }

    /// Passes one lemma, and says why it holds or fails.
    pub fn justify(&mut self) -> Result<Option<Ts<LemmaPicture>>, Failure> {
        let lemma = self.walk.next_lemma(Scrutiny::Justify).map_err(refusal)?;
        Ok(lemma.map(|lemma| to_js(&LemmaPicture::of(lemma))))
    }

    pub fn lemmas(&self) -> f64 {
        self.walk.lemmas() as f64
    }

    pub fn summary(&self) -> Ts<ProofSummary> {
        let Self { walk, fault } = self;
        let (lrat, lemmas, refuted) = (walk.is_lrat(), walk.lemmas(), walk.is_refuted());
        to_js(&ProofSummary { lrat, lemmas, refuted, fault: fault.clone() })
    }
}

#[derive(Serialize, Tsify)]
pub struct ModelFinding {
    holds: bool,
    /// The formula's variables that it gives no value, and its own that the formula lacks.
    missing: usize,
    extra: usize,
    /// The clauses with no true literal, and the first of them.
    failing: usize,
    rows: Vec<ClauseRow>,
}

#[wasm_bindgen(js_name = checkModel)]
pub fn check_model_file(input: &Input, file: ByteSource) -> Result<Ts<ModelFinding>, Failure> {
    let (formula, mut model) = (input.clauses()?, format::read_model(file)?);
    formula.origin().inspect(|origin| origin.add_helpers(&mut model));
    let mut values = Assignment::default();
    model.iter().for_each(|&lit| values.set(lit));
    let failing = || formula.ids().filter(|&id| !values.satisfies(formula.clause(id)));
    let row = |id| ClauseRow::new(id, formula.clause(id), |lit| values.value(lit));
    let is_missing = |var: &Var| values.value(var.lit(true)).is_none();
    Ok(to_js(&ModelFinding {
        holds: check_model(&formula, &model).is_ok(),
        missing: Var::all(formula.variables()).filter(is_missing).count(),
        extra: model.iter().filter(|lit| lit.var().index() >= formula.variables()).count(),
        failing: failing().count(),
        rows: failing().take(MAX_FALSE_CLAUSES).map(row).collect(),
    }))
}

/// See [`Evidence`].
#[wasm_bindgen(
    js_name = sniffEvidence,
    unchecked_return_type = "\"proof\" | \"model\" | \"clauses\" | \"literals\" | undefined"
)]
pub fn sniff_evidence(file: ByteSource) -> Result<Option<String>, Failure> {
    let name = |evidence| match evidence {
        Evidence::Proof => "proof",
        Evidence::Model => "model",
        Evidence::Clauses => "clauses",
        Evidence::Literals => "literals",
    };
    Ok(format::sniff_evidence(file)?.map(name).map(String::from))
}
