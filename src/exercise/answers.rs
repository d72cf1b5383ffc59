//! The file that a student hands in, and its marking.
//!
//! ```text
//! satscope answers 1
//! student: Ada
//! exercise: 1.propagation.…
//! answer: -x3
//! answer:
//! checksum: 0a1b2c3d
//! ```
//!
//! The answers are in the order of the questions, and an empty one was skipped. The checksum is the
//! CRC-32 of the lines before it, each trimmed and ended by a line feed.

use super::{Exercise, ExerciseError, checksum};
use crate::format::read_text;
use crate::job::Grade;
use std::io::Read;

const FIRST_WORDS: &str = "satscope answers ";
const VERSION: &str = "1";
const MAX_BYTES: u64 = 64 << 10;
/// A name or an answer is cut to so many characters.
const MAX_LETTERS: usize = 200;

#[derive(Clone, Debug)]
pub struct Answers {
    pub student: String,
    pub exercise: Exercise,
    /// As typed. There are fewer than the questions if the student has not finished.
    pub answers: Vec<String>,
}

impl Answers {
    pub fn to_text(&self) -> String {
        let mut text = format!("{FIRST_WORDS}{VERSION}\n");
        let mut add = |key: &str, value: &str| {
            text += format!("{key}: {}", value.trim()).trim_end();
            text.push('\n');
        };
        add("student", &one_line(&self.student));
        add("exercise", &self.exercise.code());
        self.answers.iter().for_each(|answer| add("answer", &one_line(answer)));
        format!("{text}checksum: {}\n", checksum(&text))
    }
}

fn one_line(text: &str) -> String {
    let is_break = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{feff}');
    text.chars().take(MAX_LETTERS).map(|c| if is_break(c) { ' ' } else { c }).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    Right,
    /// It differs from what the solver does, but is as valid, and counts as correct.
    Sound,
    Wrong,
    Skipped,
    Unanswered,
}

impl Mark {
    pub fn name(self) -> &'static str {
        ["right", "sound", "wrong", "skipped", "unanswered"][self as usize]
    }
}

/// One file, marked.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Marked {
    pub student: String,
    pub exercise: Option<Exercise>,
    /// For each question, with what was typed. There are none where the file has a fault.
    pub marks: Vec<(Mark, String)>,
    pub fault: Option<ExerciseError>,
}

impl Marked {
    pub fn failed(cause: String) -> Self {
        Self { fault: Some(ExerciseError(cause)), ..Self::default() }
    }
}

/// Replays an answer file. A faulty one gives what could be read of it, and no marks.
pub fn grade(file: impl Read) -> Marked {
    let mut marked = Marked::default();
    marked.fault = match read_text(file, MAX_BYTES) {
        Ok(text) => mark(&text, &mut marked).err(),
        Err(error) => Some(ExerciseError(format!("damaged, or no answer file: {error}"))),
    };
    marked
}

fn mark(text: &str, marked: &mut Marked) -> Result<(), ExerciseError> {
    let fail = |cause: &str| Err(ExerciseError(cause.to_owned()));
    let trimmed = text.lines().map(|line| {
        line.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\x1a'))
    });
    let mut lines = trimmed.filter(|line| !line.is_empty());
    let first = lines.next().unwrap_or_default();
    match first.strip_prefix(FIRST_WORDS).map(str::parse::<u32>) {
        Some(Ok(1)) => {}
        Some(Ok(2..)) => return fail("edited, or of a version that needs a newer satscope"),
        _ => {
            return fail(
                "damaged, or no answer file: its first line is not \"satscope answers 1\"",
            );
        }
    }
    let (mut covered, mut answers, mut sum) = (format!("{first}\n"), Vec::new(), None);
    for line in lines {
        let (key, value) = line.split_once(':').unwrap_or((line, ""));
        match (key, value.trim()) {
            ("checksum", value) => {
                sum = Some(value);
                continue;
            }
            ("student", name) => marked.student = one_line(name),
            ("exercise", code) => marked.exercise = Exercise::from_code(code).ok(),
            ("answer", answer) => answers.push(one_line(answer)),
            _ => {}
        }
        covered += &format!("{line}\n");
    }
    let exercise = match (sum, &marked.exercise) {
        (None, _) => return fail("damaged or edited: it ends before its checksum"),
        (Some(sum), Some(exercise)) if sum == checksum(&covered) => exercise,
        _ => return fail("damaged or edited: it does not match its checksum"),
    };
    let questions = exercise.questions().len();
    if answers.len() > questions {
        return fail("edited: it has more answers than there are questions");
    }
    for (place, answer) in answers.into_iter().enumerate() {
        let mark = match exercise.judge(place, &answer) {
            _ if answer.is_empty() => Mark::Skipped,
            Ok(Grade::Right) => Mark::Right,
            Ok(Grade::Possible) => Mark::Sound,
            _ => Mark::Wrong,
        };
        marked.marks.push((mark, answer));
    }
    marked.marks.resize(questions, (Mark::Unanswered, String::new()));
    Ok(())
}

/// A row of headings, and one for each named file: `file`, `student`, `exercise`, `id`, `correct`,
/// `questions`, `note`, then each question's mark as `q1`, `q2`, … and what was typed as `a1`, `a2`, ….
pub fn grade_table(files: &[(String, Marked)]) -> Vec<Vec<String>> {
    let most = files.iter().map(|(_, marked)| marked.marks.len()).max().unwrap_or(0);
    let headings = ["file", "student", "exercise", "id", "correct", "questions", "note"];
    let mut rows = vec![headings.map(str::to_owned).to_vec()];
    for letter in ['q', 'a'] {
        rows[0].extend((1..=most).map(|number| format!("{letter}{number}")));
    }
    for (file, Marked { student, exercise, marks, fault }) in files {
        let correct = marks.iter().filter(|(mark, _)| matches!(mark, Mark::Right | Mark::Sound));
        let figure = |count: usize| if fault.is_none() { count.to_string() } else { String::new() };
        let mut row = vec![
            file.clone(),
            student.clone(),
            exercise.as_ref().map(|it| it.name.clone()).unwrap_or_default(),
            exercise.as_ref().map(Exercise::id).unwrap_or_default(),
            figure(correct.count()),
            figure(marks.len()),
            fault.as_ref().map(|fault| fault.0.clone()).unwrap_or_default(),
        ];
        row.resize(headings.len() + 2 * most, String::new());
        for (place, (mark, typed)) in marks.iter().enumerate() {
            row[headings.len() + place] = mark.name().to_owned();
            row[headings.len() + most + place] = typed.clone();
        }
        rows.push(row);
    }
    rows
}
