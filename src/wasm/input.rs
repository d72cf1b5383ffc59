use super::{Failure, to_js};
use crate::constraints::{Circuit, CircuitPicture};
use crate::format::{self, Cause, Format, ReadError, ReadOptions, Reading, Warning};
use crate::formula::{Formula, Lit, NotOnlyClauses};
use crate::job::read_decisions;
use js_sys::Uint8Array;
use serde::Serialize;
use std::io::{self, Read};
use std::sync::Arc;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// Bytes that JavaScript hands over piece by piece, so that a file is never here whole.
    #[wasm_bindgen(typescript_type = "{ take(limit: number): Uint8Array }")]
    pub type ByteSource;

    /// The next bytes, `limit` at most, and none at the end.
    #[wasm_bindgen(method, catch)]
    fn take(this: &ByteSource, limit: usize) -> Result<Uint8Array, JsValue>;

    /// Takes the files of an archive. The bytes are good only during the call.
    #[wasm_bindgen(
        typescript_type = "{ open(path: string): boolean; write(bytes: Uint8Array): void; fail(cause: string): void }"
    )]
    pub type FileSink;

    /// `false` where it wants no more files.
    #[wasm_bindgen(method)]
    fn open(this: &FileSink, path: &str) -> bool;

    #[wasm_bindgen(method)]
    fn write(this: &FileSink, bytes: &[u8]);

    #[wasm_bindgen(method)]
    fn fail(this: &FileSink, cause: &str);
}

impl Read for ByteSource {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = ByteSource::take(self, buffer.len())
            .map_err(|_| io::Error::other("it is a folder, or it has changed or gone"))?;
        let length = bytes.length() as usize;
        bytes.copy_to(&mut buffer[..length]);
        Ok(length)
    }
}

/// Refuses a plain file that is too long to read, given its first 512 bytes.
#[wasm_bindgen(js_name = checkSize)]
pub fn check_size(head: &[u8], size: f64) -> Result<(), Failure> {
    Ok(format::check_size(head, size as u64, format::MAX_BYTES)?)
}

/// `false` where the bytes are no archive. `limit` is on all the files together.
#[wasm_bindgen(js_name = unpackArchive)]
pub fn unpack_archive(source: ByteSource, limit: u32, sink: &FileSink) -> Result<bool, Failure> {
    let mut buffer = vec![0; 1 << 20];
    let copy = |path: &str, file: &mut dyn Read| {
        if !sink.open(path) {
            return false;
        }
        loop {
            match file.read(&mut buffer) {
                Ok(0) => return true,
                Ok(count) => sink.write(&buffer[..count]),
                Err(error) => {
                    let error = ReadError::from(error);
                    sink.fail(&error.to_string());
                    return !matches!(error.cause(), Cause::TooLarge(_));
                }
            }
        }
    };
    Ok(format::visit_archive(source, limit.into(), copy)?)
}

#[derive(Debug, Serialize, Tsify)]
pub struct ReadWarning {
    message: String,
    line: Option<u64>,
}

/// What is known of a formula before any solver has seen it.
#[derive(Debug, Serialize, Tsify)]
pub struct FormulaInfo {
    format: Format,
    variables: usize,
    clauses: usize,
    /// One a variable, or none.
    names: Vec<String>,
    /// Those of the first clauses, where some have one. The others' are empty.
    #[serde(skip_serializing_if = "Option::is_none")]
    labels: Option<Vec<String>>,
    /// What each of Tseitin's variables stands for.
    definitions: Vec<String>,
    warnings: Vec<ReadWarning>,
    /// The source, where it is short enough to edit.
    text: Option<String>,
    /// The kind of problem that the clauses encode.
    #[serde(skip_serializing_if = "Option::is_none")]
    origin: Option<&'static str>,
    /// Where the clauses alone do not decide the problem, the algorithms that do.
    #[serde(skip_serializing_if = "Option::is_none")]
    algorithms: Option<&'static [&'static str]>,
    /// The options that `auto` gives the first of those, where it gives any.
    #[serde(skip_serializing_if = "Option::is_none")]
    auto_options: Option<&'static [(&'static str, &'static str)]>,
    /// How many of the clauses are soft, in a MaxSAT problem.
    #[serde(skip_serializing_if = "Option::is_none")]
    soft: Option<usize>,
    /// For a typed formula, or one with counts, what its encoding built.
    #[serde(skip_serializing_if = "Option::is_none")]
    circuit: Option<CircuitPicture>,
    /// How many of the variables, which come last, are an encoding's helpers.
    #[serde(skip_serializing_if = "Option::is_none")]
    helpers: Option<usize>,
}

pub(super) fn ended_by_zeros(formula: &Formula) -> Vec<i32> {
    formula.clauses().flat_map(|clause| clause.iter().map(|l| l.to_dimacs()).chain([0])).collect()
}

/// A formula that has been read.
#[wasm_bindgen]
pub struct Input {
    pub(super) formula: Arc<Formula>,
    info: FormulaInfo,
    pub(super) warnings: Vec<Warning>,
    pub(super) first_decisions: Vec<Lit>,
}

impl Input {
    pub(super) fn warning_texts(&self) -> Vec<String> {
        self.info.warnings.iter().map(|warning| warning.message.clone()).collect()
    }

    pub(super) fn read_literals(&self, words: &[String]) -> Result<Vec<Lit>, Failure> {
        format::parse_literals(&words.join(" "), &self.formula).map_err(Failure::of)
    }

    /// How many unit clauses [`assume`](Self::assume) has appended.
    pub(super) fn assumptions(&self) -> usize {
        self.formula.len() - self.info.clauses
    }

    /// The formula, for work that needs the clauses to be the whole problem.
    pub(super) fn clauses(&self) -> Result<Arc<Formula>, Failure> {
        match self.formula.only_algorithms() {
            Some(_) => Err(Failure::of(NotOnlyClauses)),
            None => Ok(Arc::clone(&self.formula)),
        }
    }
}

#[wasm_bindgen]
impl Input {
    #[wasm_bindgen(constructor)]
    pub fn new(source: ByteSource, format: Option<String>) -> Result<Input, Failure> {
        let format = format.map(|name| name.parse()).transpose().map_err(Failure::of)?;
        let Reading { formula, format, warnings, definitions, text } =
            format::read(source, &ReadOptions { format, ..ReadOptions::default() })?;
        let worded =
            warnings.iter().map(|w| ReadWarning { message: w.to_string(), line: w.line() });
        let is_circuit = formula.origin_as::<Circuit>().is_some();
        let info = FormulaInfo {
            format,
            variables: formula.variables(),
            clauses: formula.len(),
            names: formula.names().to_vec(),
            labels: Some(formula.labels().to_vec()).filter(|labels| !labels.is_empty()),
            definitions,
            warnings: worded.collect(),
            text,
            origin: formula
                .origin()
                .filter(|_| !is_circuit && formula.weights().is_none())
                .map(|it| it.kind()),
            soft: formula.weights().map(|weights| weights.soft().count()),
            circuit: (is_circuit || format == Format::Typed).then(|| CircuitPicture::new(&formula)),
            helpers: is_circuit.then(|| formula.variables() - formula.own_variables().count()),
            algorithms: formula.only_algorithms(),
            auto_options: Some(crate::catalogue::auto_options(&formula))
                .filter(|it| !it.is_empty()),
        };
        Ok(Self { formula: Arc::new(formula), info, warnings, first_decisions: Vec::new() })
    }

    pub fn info(&self) -> Ts<FormulaInfo> {
        to_js(&self.info)
    }

    /// Literals as a user types them, by number or name, as numbers.
    pub fn literals(&self, text: String) -> Result<Vec<i32>, Failure> {
        Ok(self.read_literals(&[text])?.into_iter().map(Lit::to_dimacs).collect())
    }

    /// Reads the list for `Task::decide_first`, and adds the variables that only it names.
    #[wasm_bindgen(js_name = readDecisions)]
    pub fn read_decisions(&mut self, text: &str) -> Result<Vec<i32>, Failure> {
        let formula = Arc::make_mut(&mut self.formula);
        self.first_decisions = read_decisions(text, formula).map_err(Failure::of)?;
        let added = formula.variables() - self.info.variables;
        self.info.helpers = self.info.helpers.map(|helpers| helpers + added);
        (self.info.variables, self.info.names) = (formula.variables(), formula.names().to_vec());
        Ok(self.first_decisions.iter().map(|lit| lit.to_dimacs()).collect())
    }

    /// Every clause, each ended by 0.
    #[wasm_bindgen(js_name = allClauses)]
    pub fn all_clauses(&self) -> Vec<i32> {
        ended_by_zeros(&self.formula)
    }

    /// Appends a unit clause for each of these literals, which are given by number or name.
    pub fn assume(&mut self, literals: Vec<String>) -> Result<(), Failure> {
        for literal in self.read_literals(&literals)? {
            Arc::make_mut(&mut self.formula).add_clause([literal]);
        }
        Ok(())
    }
}
