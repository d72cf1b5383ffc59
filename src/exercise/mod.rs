//! Homework: sets of small formulas of even difficulty, the questions on each, and their marking.
//!
//! An exercise is a kind and a formula, and its link carries both. Its questions are those on the
//! run of a released algorithm, whose steps never change, so a link keeps its meaning.

mod answers;
mod generate;
mod questions;
mod resolution;
mod sheet;

pub use answers::{Answers, Mark, Marked, grade, grade_table};
pub use generate::{ExerciseRequest, ExerciseSet, MAX_CONFLICTS, MAX_COUNT};
pub use questions::ExerciseQuestion;
pub use sheet::{sheet, solution_key};

use crate::format::write_dimacs;
use crate::formula::{Formula, Lit};
use std::{str::FromStr, sync::Arc};

/// The version of [`Exercise::code`].
const CODE_VERSION: &str = "1";
/// No generated exercise comes near these. They bound the work that a link can ask for.
const MAX_VARIABLES: usize = 20;
const MAX_CODE_BYTES: usize = 1_500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExerciseKind {
    Propagation,
    Dpll,
    Cdcl,
    Resolution,
    Flips,
}

impl ExerciseKind {
    pub const ALL: [Self; 5] =
        [Self::Propagation, Self::Dpll, Self::Cdcl, Self::Resolution, Self::Flips];
    const NAMES: [&str; 5] = ["propagation", "dpll", "cdcl", "resolution", "flips"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn title(self) -> &'static str {
        ["Unit propagation", "DPLL", "CDCL", "Resolution", "GSAT's flips"][self as usize]
    }

    /// The algorithm whose run, with its default options, the questions are about.
    pub fn algorithm(self) -> &'static str {
        ["dpll", "dpll", "cdcl", "dpll", "gsat"][self as usize]
    }
}

impl FromStr for ExerciseKind {
    type Err = ExerciseError;

    fn from_str(name: &str) -> Result<Self, ExerciseError> {
        let found = Self::ALL.into_iter().find(|kind| kind.name() == name);
        found.ok_or_else(|| {
            ExerciseError(format!("the kind must be one of {}", Self::NAMES.join(", ")))
        })
    }
}

/// A request, link, answer or file that cannot be taken. The message is for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ExerciseError(String);

#[derive(Clone, Debug)]
pub struct Exercise {
    kind: ExerciseKind,
    /// Of letters, digits and hyphens.
    name: String,
    formula: Arc<Formula>,
}

/// It shows accidents and casual edits. Anyone can compute it, so it is no signature.
fn checksum(text: &str) -> String {
    format!("{:08x}", crc32fast::hash(text.as_bytes()))
}

impl Exercise {
    pub fn kind(&self) -> ExerciseKind {
        self.kind
    }

    /// Such as `cdcl-7-03`: the kind, the set's seed and the place in the set.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// `VERSION.KIND.NAME.CLAUSE.….CHECKSUM`, where a clause is like `1_-2_3`.
    pub fn code(&self) -> String {
        let mut code = format!("{CODE_VERSION}.{}.{}", self.kind.name(), self.name);
        for clause in self.formula.clauses() {
            for (place, lit) in clause.iter().enumerate() {
                code += &format!("{}{lit}", if place == 0 { '.' } else { '_' });
            }
        }
        format!("{code}.{}", checksum(&code))
    }

    /// The checksum of its code. The key and the marks both give it, so that a lecturer can see
    /// that a student has answered the exercise that was set.
    pub fn id(&self) -> String {
        self.code().rsplit('.').next().unwrap_or_default().to_owned()
    }

    /// `site` is the address of the page.
    pub fn link(&self, site: &str) -> String {
        format!("{}#exercise={}", site.split('#').next().unwrap_or(site), self.code())
    }

    pub fn from_code(code: &str) -> Result<Self, ExerciseError> {
        let version = code.split('.').next().and_then(|number| number.parse::<u32>().ok());
        if let Some(version @ 2..) = version {
            let needs =
                format!("this exercise is of version {version}, which needs a newer satscope");
            return Err(ExerciseError(needs));
        }
        Self::read_code(code)
            .ok_or_else(|| ExerciseError("the exercise's code is damaged or cut short".into()))
    }

    fn read_code(code: &str) -> Option<Self> {
        let (body, sum) = code.rsplit_once('.').filter(|_| code.len() <= MAX_CODE_BYTES)?;
        let mut parts = body.split('.');
        let (version, kind, name) = (parts.next()?, parts.next()?.parse().ok()?, parts.next()?);
        let mut formula = Formula::new();
        for clause in parts {
            let literals = clause.split('_').map(|word| Lit::from_dimacs(word.parse().ok()?));
            formula.add_clause(literals.collect::<Option<Vec<_>>>()?);
        }
        let is_valid = version == CODE_VERSION
            && sum == checksum(body)
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
            && formula.variables() <= MAX_VARIABLES;
        is_valid.then(|| Self { kind, name: name.to_owned(), formula: formula.into() })
    }

    /// The formula as DIMACS, under a comment with the exercise's link.
    pub fn dimacs(&self, site: &str) -> String {
        format!("c exercise {}\nc {}\n{}", self.name, self.link(site), dimacs(&self.formula))
    }
}

fn dimacs(formula: &Formula) -> String {
    let mut text = Vec::new();
    write_dimacs(formula, &mut text).expect("writing to memory");
    String::from_utf8_lossy(&text).into_owned()
}

/// A set's files, each under its name: the formulas, a list of the links, the sheet and the key.
pub fn files(exercises: &[Exercise], site: &str) -> Vec<(String, String)> {
    let (mut files, mut links) = (Vec::new(), "exercise,link\n".to_owned());
    for exercise in exercises {
        files.push((format!("{}.cnf", exercise.name), exercise.dimacs(site)));
        links += &format!("{},\"{}\"\n", exercise.name, exercise.link(site).replace('"', "%22"));
    }
    files.push(("links.csv".into(), links));
    files.push(("sheet.html".into(), sheet(exercises, site)));
    files.push(("key.html".into(), solution_key(exercises)));
    files
}
