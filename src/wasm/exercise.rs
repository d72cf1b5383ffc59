use super::{Failure, to_js};
use crate::exercise::{
    self, Answers, Exercise, ExerciseQuestion, ExerciseRequest, ExerciseSet, Marked,
};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// Rows of text.
#[derive(Debug, Serialize, Tsify)]
pub struct TextTable(Vec<Vec<String>>);

#[derive(Debug, Serialize, Tsify)]
pub struct ExerciseInfo {
    name: String,
    title: &'static str,
    questions: Vec<ExerciseQuestion>,
}

fn read(code: &str) -> Result<Exercise, Failure> {
    Exercise::from_code(code).map_err(Failure::of)
}

/// A set that is being made.
#[wasm_bindgen]
pub struct ExerciseMaker {
    set: ExerciseSet,
    made: Vec<Exercise>,
}

#[wasm_bindgen]
impl ExerciseMaker {
    #[wasm_bindgen(constructor)]
    pub fn new(
        kind: &str,
        count: f64,
        seed: f64,
        conflicts: Option<u32>,
    ) -> Result<ExerciseMaker, Failure> {
        let mut request = ExerciseRequest::new(kind.parse().map_err(Failure::of)?, count as usize);
        (request.seed, request.conflicts) = (seed as u64, conflicts.map(|count| count as usize));
        Ok(Self { set: ExerciseSet::new(request).map_err(Failure::of)?, made: Vec::new() })
    }

    /// Makes one more, and gives its code. There is none once the set is whole.
    #[wasm_bindgen(js_name = makeNext)]
    pub fn make_next(&mut self) -> Option<String> {
        self.made.push(self.set.next()?);
        self.made.last().map(Exercise::code)
    }

    /// The name and the text of each file.
    pub fn files(&self, site: &str) -> Ts<TextTable> {
        let files = exercise::files(&self.made, site).into_iter();
        to_js(&TextTable(files.map(|(name, text)| vec![name, text]).collect()))
    }
}

#[wasm_bindgen(js_name = exerciseInfo)]
pub fn exercise_info(code: &str) -> Result<Ts<ExerciseInfo>, Failure> {
    let exercise = read(code)?;
    let (name, title) = (exercise.name().to_owned(), exercise.kind().title());
    Ok(to_js(&ExerciseInfo { name, title, questions: exercise.questions() }))
}

/// Fails where the answer is not of the right form, and does not tell whether it is right.
#[wasm_bindgen(js_name = checkAnswerForm)]
pub fn check_answer_form(code: &str, place: usize, answer: &str) -> Result<(), Failure> {
    read(code)?.judge(place, answer).map(drop).map_err(Failure::of)
}

#[wasm_bindgen(js_name = answerFile)]
pub fn answer_file(code: &str, student: String, answers: Vec<String>) -> Result<String, Failure> {
    Ok(Answers { student, exercise: read(code)?, answers }.to_text())
}

/// Files that are being marked.
#[wasm_bindgen]
#[derive(Default)]
pub struct Marker(Vec<(String, Marked)>);

#[wasm_bindgen]
impl Marker {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, name: String, file: super::input::ByteSource) {
        self.0.push((name, exercise::grade(file)));
    }

    pub fn table(&self) -> Ts<TextTable> {
        to_js(&TextTable(exercise::grade_table(&self.0)))
    }
}
