//! The questions of an exercise, and the judging of an answer to each.

use super::{Exercise, ExerciseError, ExerciseKind, dimacs, resolution};
use crate::formula::{Formula, Lit};
use crate::job::{Grade, Job, Settings, Topic};
use crate::step::EventSummary;
use serde::Serialize;

/// A generated exercise ends long before this step.
const MAX_STEPS: u64 = 200;
/// What may be typed for the empty clause.
const EMPTY_CLAUSE: [&str; 9] =
    ["empty", "the empty clause", "empty clause", "0", "()", "{}", "□", "⊥", "∅"];

/// A question, and what is on show while it is asked. It does not hold its answer.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ExerciseQuestion {
    pub text: String,
    /// How to type the answer.
    pub hint: &'static str,
    /// As DIMACS. In a refutation it has the resolvents so far.
    pub formula: String,
    pub algorithm: &'static str,
    pub step: u64,
    /// `None` for a resolvent.
    pub topic: Option<Topic>,
}

impl Exercise {
    pub(super) fn job(&self) -> Job {
        let settings = Settings { algorithm: self.kind.algorithm().into(), ..Settings::default() };
        Job::new(self.formula.clone(), &settings).expect("the defaults, on plain clauses")
    }

    /// Takes a step. `None` where the exercise is over, which for propagation is at a decision.
    pub(super) fn next_step(&self, job: &mut Job) -> Option<EventSummary> {
        let (step, run) = (job.run().step(), job.run_mut());
        run.seek((step + 1).min(MAX_STEPS));
        let is_over =
            run.step() == step || self.kind == ExerciseKind::Propagation && run.was_decision();
        run.event_summary().filter(|_| !is_over)
    }

    fn topics(&self) -> &'static [Topic] {
        match self.kind {
            ExerciseKind::Propagation => &[Topic::Propagation],
            ExerciseKind::Dpll => &[Topic::Propagation, Topic::Jump],
            ExerciseKind::Cdcl => &[Topic::Clause, Topic::Jump],
            ExerciseKind::Flips => &[Topic::Flip],
            ExerciseKind::Resolution => &[],
        }
    }

    pub fn questions(&self) -> Vec<ExerciseQuestion> {
        let (algorithm, mut questions) = (self.kind.algorithm(), Vec::new());
        let mut ask = |text, hint, formula: &Formula, step, topic| {
            let formula = dimacs(formula);
            questions.push(ExerciseQuestion { text, hint, formula, algorithm, step, topic });
        };
        if self.kind == ExerciseKind::Resolution {
            let mut known = Formula::clone(&self.formula);
            for step in resolution::refute(&self.formula) {
                let [first, second] = step.premises;
                let text = format!("What is the resolvent of c{first} and c{second}?");
                ask(text, "Type its literals, like x1 -x2, or \"empty\".", &known, 0, None);
                known.add_clause(step.resolvent);
            }
            return questions;
        }
        let mut job = self.job();
        loop {
            if let Some(question) = job.question(self.topics()) {
                let hint = match question.topic {
                    Topic::Propagation => "Type a literal, like x1 or -x2.",
                    Topic::Clause => {
                        "Resolve until just one literal is from the conflict's level. Type the \
                         literals, like x1 -x2."
                    }
                    Topic::Jump => "Type its number. The first decision is at level 1.",
                    Topic::Flip => {
                        "GSAT flips the one that leaves the fewest clauses false. Type it, like x1."
                    }
                };
                ask(question.text, hint, &self.formula, job.run().step(), Some(question.topic));
            }
            if self.next_step(&mut job).is_none() {
                return questions;
            }
        }
    }

    /// Judges the answer to the question at `place`, from 0. It fails where the answer is not even
    /// of the right form.
    pub fn judge(&self, place: usize, answer: &str) -> Result<Grade, ExerciseError> {
        let missing = || ExerciseError(format!("there is no question {}", place + 1));
        let unreadable = |error: crate::job::HandError| ExerciseError(error.to_string());
        let mut job = self.job();
        if self.kind != ExerciseKind::Resolution {
            job.run_mut().seek(self.questions().get(place).ok_or_else(missing)?.step);
            return Ok(job.judge(self.topics(), answer).map_err(unreadable)?.grade);
        }
        let steps = resolution::refute(&self.formula);
        let resolvent = &steps.get(place).ok_or_else(missing)?.resolvent;
        let given: Vec<Lit> =
            match EMPTY_CLAUSE.iter().any(|it| it.eq_ignore_ascii_case(answer.trim())) {
                true => Vec::new(),
                false => job.read_disjunction(answer.trim()).map_err(unreadable)?,
            };
        let is_same =
            given.len() == resolvent.len() && given.iter().all(|it| resolvent.contains(it));
        Ok(if is_same { Grade::Right } else { Grade::Wrong })
    }
}
