//! A problem under one encoding: the origin of its Boolean formula.

use super::picture::NbPicture;
use super::transform::Transform;
use super::{Coding, Encoding, MAX_ATOMS, MAX_LITERALS, NbSize, Problem, Puzzle};
use satscope_core::formula::{ClauseId, Formula, Lit, NoSolution, Origin, Var};
use serde_json::{Map, Value};
use std::{fmt::Write, ops::ControlFlow, sync::Arc};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EncodeError {
    #[error("the encoding must be one of {}", Encoding::NAMES.join(", "))]
    UnknownEncoding,
    #[error(
        "the {encoding} encoding would have more than the limit of {} million literals; \
         the smallest is {smallest}, with {least}",
        MAX_LITERALS / 1_000_000
    )]
    TooLarge { encoding: Encoding, smallest: Encoding, least: u64 },
    #[error(
        "the problem is past the limit of {} million values in all domains, or of {} million literals",
        MAX_ATOMS / 1_000_000, MAX_LITERALS / 1_000_000
    )]
    ProblemTooLarge,
    #[error("only a graph has a number of colours")]
    NotAGraph,
    #[error("the number of colours must be from 1 to {}", super::MAX_DOMAIN)]
    Colours,
}

/// How to encode. `None` leaves a choice to the problem.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Scheme {
    /// The default is unary/unary, or the smallest where that is past the limit.
    pub encoding: Option<Encoding>,
    /// Whether a unary kernel gets all at-least-one and at-most-one clauses, needed or not.
    pub keep_all: Option<bool>,
}

impl From<Encoding> for Scheme {
    fn from(encoding: Encoding) -> Self {
        Self { encoding: Some(encoding), keep_all: None }
    }
}

#[derive(Clone, Debug)]
pub struct Encoded {
    pub(super) problem: Problem,
    pub(super) puzzle: Option<Puzzle>,
    pub(super) transform: Transform,
    keep_all: bool,
    sizes: [NbSize; 4],
    /// Where each clause's share of the kernel starts, and then where the kernel ends.
    pub(super) starts: Vec<u32>,
}

impl Encoded {
    pub fn new(problem: Problem, scheme: Scheme) -> Result<Self, EncodeError> {
        let keep_all = scheme.keep_all.unwrap_or(false);
        let sizes =
            Encoding::ALL.map(|each| Transform::new(&problem, each, keep_all).size(&problem));
        let literals = |encoding: Encoding| sizes[encoding as usize].total.literals;
        let smallest = Encoding::ALL.into_iter().min_by_key(|&each| literals(each)).expect("four");
        let usual = Some(Encoding::UnaryUnary).filter(|&it| literals(it) <= MAX_LITERALS);
        let encoding = scheme.encoding.or(usual).unwrap_or(smallest);
        if literals(encoding) > MAX_LITERALS {
            return Err(EncodeError::TooLarge { encoding, smallest, least: literals(smallest) });
        }
        let (transform, mut starts) = (Transform::new(&problem, encoding, keep_all), vec![0]);
        for (index, clause) in problem.clauses().enumerate() {
            starts.push(starts[index] + transform.kernel(clause).clauses as u32);
        }
        Ok(Self { problem, puzzle: None, transform, keep_all, sizes, starts })
    }

    pub fn of_puzzle(puzzle: Puzzle, scheme: Scheme) -> Result<Self, EncodeError> {
        let keep_all = scheme.keep_all.or(Some(puzzle.keeps_all()));
        let plain = Self::new(puzzle.problem()?, Scheme { keep_all, ..scheme })?;
        Ok(Self { puzzle: Some(puzzle), ..plain })
    }

    /// The problem behind `formula`, with the changes that are given. The variables of a formula
    /// that is only clauses have the values `false` and `true`.
    pub fn again(
        formula: &Formula,
        encoding: Option<Encoding>,
        colours: Option<usize>,
    ) -> Result<Self, EncodeError> {
        let own = formula.origin_as::<Self>();
        let encoding = encoding.or(own.as_ref().map(|own| own.encoding()));
        let scheme = Scheme { encoding, keep_all: own.as_ref().map(|own| own.keep_all) };
        match (own.as_ref().and_then(|own| own.puzzle.clone()), colours) {
            (Some(Puzzle::Colouring(graph, _)), Some(colours)) => {
                Self::of_puzzle(Puzzle::Colouring(graph, colours), scheme)
            }
            (_, Some(_)) => Err(EncodeError::NotAGraph),
            (Some(puzzle), None) => Self::of_puzzle(puzzle, scheme),
            (None, None) => match own {
                Some(own) => Self::new(own.problem.clone(), scheme),
                None => Self::new(two_valued(formula)?, scheme),
            },
        }
    }

    /// The kernel, clause by clause, and then each variable's at-least-one and at-most-one clauses.
    pub fn into_formula(self) -> Formula {
        let (mut formula, mut names) = (Formula::new(), Vec::new());
        let mut emit = |clause: &[Lit]| {
            formula.add_clause(clause.iter().copied());
            ControlFlow::Continue(())
        };
        for clause in self.problem.clauses() {
            _ = self.transform.kernel_clauses(clause, &mut emit);
        }
        for (variable, coding) in self.codings().iter().enumerate() {
            _ = coding.at_least_one_clauses(&mut emit);
            _ = coding.at_most_one_clauses(&mut emit);
            let (name, domain) = (self.problem.name(variable), self.problem.domain(variable));
            coding.push_names(name, domain, &mut names);
        }
        formula.set_names(names, 0);
        formula.set_origin(Arc::new(self));
        formula
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    pub fn encoding(&self) -> Encoding {
        self.transform.encoding
    }

    /// The size of each of [`Encoding::ALL`].
    pub fn sizes(&self) -> &[NbSize; 4] {
        &self.sizes
    }

    /// The size of its own encoding.
    pub fn size(&self) -> NbSize {
        self.sizes[self.encoding() as usize]
    }

    /// One for each variable of the problem.
    pub fn codings(&self) -> &[Coding] {
        &self.transform.codings
    }

    /// The variable of the problem that `var` helps to encode.
    pub fn owner(&self, var: Var) -> Option<usize> {
        let owner = self.codings().partition_point(|coding| coding.booleans().end <= var.index());
        (owner < self.codings().len()).then_some(owner)
    }

    /// Where the Boolean clauses of one of the problem's clauses start.
    pub fn first_boolean(&self, clause: usize) -> ClauseId {
        ClauseId::from_index(self.starts[clause] as usize)
    }

    /// Each variable's first value that holds. By the proof of Theorem 1, that is right where a
    /// variable has several, and so is any value where it has none.
    fn values(&self, model: &[Lit]) -> Vec<usize> {
        let holds = |lit: Lit| Some(model[lit.var().index()] == lit);
        let value = |(variable, coding): (usize, &Coding)| {
            let mut domain = 0..self.problem.domain(variable).len();
            domain.find(|&value| coding.truth(value, &holds) == Some(true)).unwrap_or(0)
        };
        self.codings().iter().enumerate().map(value).collect()
    }
}

fn two_valued(formula: &Formula) -> Result<Problem, EncodeError> {
    if 2 * formula.variables() > MAX_ATOMS || formula.literals().len() as u64 > MAX_LITERALS {
        return Err(EncodeError::ProblemTooLarge);
    }
    // A typed formula's names may hold any character, so those are not used.
    let names = Var::all(formula.variables()).map(|var| format!("x{var}"));
    let mut problem = Problem::default();
    problem.declare(names.collect(), vec!["false".to_owned(), "true".to_owned()]);
    for clause in formula.clauses() {
        let atom = |lit: &Lit| super::NbLit::is(lit.var().index(), lit.is_positive().into());
        problem.add_clause(&clause.iter().map(atom).collect::<Vec<_>>());
    }
    Ok(problem)
}

/// A value that is written as a whole number is one in JSON too.
fn plain(value: &str) -> Value {
    let number = value.parse::<i32>().ok().filter(|number| number.to_string() == value);
    number.map_or_else(|| value.into(), Value::from)
}

impl Origin for Encoded {
    fn kind(&self) -> &'static str {
        self.puzzle.as_ref().map_or("nonboolean", Puzzle::kind)
    }

    fn text(&self) -> Option<String> {
        let (problem, puzzle) = (&self.problem, self.puzzle.as_ref());
        let counts = || format!("p nbcnf {} {}", problem.variables(), problem.clauses().len());
        let mut text = puzzle.map_or_else(counts, Puzzle::header);
        write!(text, "\nencoding {}\n", self.encoding()).ok()?;
        if self.keep_all != puzzle.is_some_and(Puzzle::keeps_all) {
            text += if self.keep_all { "keep all\n" } else { "keep needed\n" };
        }
        match puzzle {
            Some(puzzle) => puzzle.write_body(&mut text).ok()?,
            None => problem.write_body(&mut text).ok()?,
        }
        Some(text)
    }

    fn picture(&self, value: &dyn Fn(Lit) -> Option<bool>) -> Option<Value> {
        serde_json::to_value(NbPicture::with_ties(self, value)).ok()
    }

    fn exclude(&self, model: &[Lit]) -> Option<Vec<Lit>> {
        if self.codings().iter().all(Coding::is_one_to_one) {
            return None;
        }
        let mut clause = Vec::new();
        for (coding, value) in self.codings().iter().zip(self.values(model)) {
            coding.push_other_than(value, &mut clause);
        }
        Some(clause)
    }

    fn decode(&self, model: &[Lit]) -> Result<Option<Value>, NoSolution> {
        let values = self.values(model);
        if !self.problem.is_satisfied_by(&values) {
            return Err(NoSolution);
        }
        let mut solution = Map::new();
        for (variable, &value) in values.iter().enumerate() {
            let value = plain(&self.problem.domain(variable)[value]);
            solution.insert(self.problem.name(variable).to_owned(), value);
        }
        if let Some(Puzzle::Grid(grid)) = &self.puzzle {
            grid.givens().for_each(|(name, digit)| _ = solution.insert(name, digit.into()));
        }
        Ok(Some(solution.into()))
    }
}
