//! Fourier-Motzkin elimination over the integers, after Pugh, "The Omega Test" (1991).
//!
//! Equations are solved by Euclid's steps, and an unknown leaves the inequalities when each of
//! its lower bounds is paired with each upper one. Where that loses whole numbers, the problem has
//! a solution just where its dark shadow has, or one of the splinters beside it. A first pass
//! ignores the loss, which is enough to refute most problems.

use super::simplex::weight;
use super::{Cause, unite};
use crate::smt::{Linear, Rational, Table};

/// No problem grows past this, whatever the budget.
const MAX_CONSTRAINTS: usize = 5_000;

#[derive(Clone, Debug)]
pub struct Constraint {
    sum: Linear,
    equation: bool,
    causes: Vec<Cause>,
}

impl Constraint {
    pub fn at_least_zero(sum: Linear, causes: Vec<Cause>) -> Self {
        Self { sum, equation: false, causes }
    }
}

pub enum Verdict {
    /// An unknown that is left out is 0.
    Solved(Table<u32, Rational>),
    Refuted(Vec<Cause>),
    /// It is over its budget.
    Abandoned,
}

/// How an unknown gets its value, once those that stayed longer have theirs.
#[derive(Clone, Debug)]
enum Removal {
    Replaced(u32, Linear),
    Between(u32, Vec<Linear>),
}

/// The splinters that are left of an inexact elimination: in turn, each lower bound is taken to be
/// met with a small `gap`.
#[derive(Clone, Debug)]
struct Split {
    constraints: Vec<Constraint>,
    removals: usize,
    unknown: u32,
    /// The greatest coefficient among the upper bounds.
    steepest: Rational,
    bound: usize,
    gap: Rational,
}

#[derive(Clone, Debug)]
pub struct Omega {
    /// The whole problem, while the first pass is on.
    original: Option<Vec<Constraint>>,
    constraints: Vec<Constraint>,
    removals: Vec<Removal>,
    splits: Vec<Split>,
    /// Of all splits and refutations so far.
    causes: Vec<Cause>,
    budget: usize,
    spent: usize,
}

impl Omega {
    pub fn new(constraints: Vec<Constraint>, budget: usize) -> Self {
        let (original, removals, splits, causes) =
            (Some(constraints.clone()), vec![], vec![], vec![]);
        Self { original, constraints, removals, splits, causes, budget, spent: 0 }
    }

    /// Removes one unknown, or makes an equation simpler.
    pub fn step(&mut self, effort: &mut usize) -> Option<Verdict> {
        let size =
            |c: &Constraint| 4 + c.sum.terms.iter().map(|term| weight(&term.1)).sum::<usize>();
        let cost = 1 + self.constraints.iter().map(size).sum::<usize>();
        (*effort, self.spent) = (*effort + cost, self.spent + cost);
        if self.spent > self.budget {
            return Some(Verdict::Abandoned);
        } else if let Err(causes) = self.normalise() {
            unite(&mut self.causes, &causes);
            return (!self.next_splinter()).then(|| Verdict::Refuted(self.causes.clone()));
        } else if self.solve_equation() {
            return None;
        } else if let Some((unknown, exact, pairs)) = self.choose() {
            if self.constraints.len() as u64 + pairs > MAX_CONSTRAINTS as u64 {
                return Some(Verdict::Abandoned);
            }
            self.project(unknown, exact || self.original.is_some());
            return None;
        }
        let solution = self.solution();
        if solution.is_none() {
            self.constraints = self.original.take().expect("the second pass is exact");
            self.removals.clear();
        }
        solution.map(Verdict::Solved)
    }

    /// Makes coefficients coprime and rounds, keeps the tightest of parallel inequalities, and
    /// joins opposite ones that meet.
    fn normalise(&mut self) -> Result<(), Vec<Cause>> {
        let mut places: Table<Linear, u32> = Table::default();
        for mut constraint in std::mem::take(&mut self.constraints) {
            let content = constraint.sum.content();
            let mut sum = constraint.sum.times(&if content.is_zero() {
                Rational::ONE
            } else {
                &Rational::ONE / &content
            });
            let constant = std::mem::take(&mut sum.constant);
            let broken = match (content.is_zero(), constraint.equation) {
                (true, true) => !constant.is_zero(),
                (true, false) => constant.is_negative(),
                (false, equation) => equation && !constant.is_integer(),
            };
            if broken {
                return Err(constraint.causes);
            } else if content.is_zero() {
                continue;
            }
            constraint.sum = Linear { constant: constant.floor(), ..sum.clone() };
            if constraint.equation {
                self.constraints.push(constraint);
                continue;
            }
            if let Some(&place) = places.get(&sum.times(&Rational::MINUS_ONE)) {
                let opposite = &self.constraints[place as usize];
                let room = &opposite.sum.constant + &constraint.sum.constant;
                if room <= Rational::ZERO {
                    unite(&mut constraint.causes, &opposite.causes);
                    if room.is_negative() {
                        return Err(constraint.causes);
                    }
                    self.constraints.push(Constraint { equation: true, ..constraint });
                    continue;
                }
            }
            let place = *places.entry(sum).or_insert(self.constraints.len() as u32) as usize;
            match self.constraints.get_mut(place) {
                None => self.constraints.push(constraint),
                Some(rival) if constraint.sum.constant < rival.sum.constant => *rival = constraint,
                Some(_) => {}
            }
        }
        Ok(())
    }

    /// Takes the smallest coefficient of any equation. If that is 1 its unknown goes, and otherwise
    /// a change of that unknown leaves the others' remainders.
    fn solve_equation(&mut self) -> bool {
        let equations = self.constraints.iter().filter(|constraint| constraint.equation);
        let terms = equations
            .flat_map(|equation| equation.sum.terms.iter().map(move |term| (equation, term)));
        let Some((equation, (unknown, factor))) = terms.min_by_key(|(_, term)| term.1.abs()) else {
            return false;
        };
        let (unknown, solved) = (*unknown, factor.abs() == Rational::ONE);
        let mut change = equation.sum.times(&(&Rational::MINUS_ONE / factor));
        let causes = if solved { equation.causes.clone() } else { Vec::new() };
        if !solved {
            let half = &Rational::ONE / &Rational::whole(2);
            let others = change.terms.iter().filter(|term| term.0 != unknown);
            let rounded = others.map(|(x, factor)| (*x, (factor + &half).floor())).collect();
            change = Linear::collect(rounded, change.constant.floor());
        }
        for constraint in &mut self.constraints {
            if let Some(factor) = constraint.sum.coefficient(unknown).cloned() {
                constraint.sum.add(&change, &factor);
                unite(&mut constraint.causes, &causes);
            }
        }
        change.add(&Linear::of(unknown), &Rational::ONE);
        self.removals.push(Removal::Replaced(unknown, change));
        true
    }

    /// The unknown with the fewest pairs of bounds, if possible one whose elimination is exact.
    fn choose(&self) -> Option<(u32, bool, u64)> {
        // By unknown and side: how many bounds, and whether any has a coefficient other than 1.
        let mut sides: Vec<[(u64, bool); 2]> = Vec::new();
        for (x, factor) in self.constraints.iter().flat_map(|constraint| &constraint.sum.terms) {
            sides.resize(sides.len().max(*x as usize + 1), [(0, false); 2]);
            let side = &mut sides[*x as usize][usize::from(factor.is_negative())];
            *side = (side.0 + 1, side.1 || factor.abs() != Rational::ONE);
        }
        let present = (0..).zip(sides).filter(|(_, [lower, upper])| lower.0 + upper.0 > 0);
        let best =
            present.map(|(x, [lower, upper])| (lower.1 && upper.1, lower.0 * upper.0, x)).min();
        best.map(|(inexact, pairs, unknown)| (unknown, !inexact, pairs))
    }

    /// To the `real` shadow, or else the dark one.
    fn project(&mut self, unknown: u32, real: bool) {
        let factor = |constraint: &Constraint| constraint.sum.coefficient(unknown).cloned();
        if !real {
            let steepest =
                -&self.constraints.iter().filter_map(factor).min().expect("an upper bound");
            let (constraints, removals) = (self.constraints.clone(), self.removals.len());
            self.splits.push(Split {
                constraints,
                removals,
                unknown,
                steepest,
                bound: 0,
                gap: Rational::ZERO,
            });
        }
        let (mut lowers, mut uppers) = (Vec::new(), Vec::new());
        for constraint in std::mem::take(&mut self.constraints) {
            match factor(&constraint) {
                None => self.constraints.push(constraint),
                Some(factor) if factor.is_negative() => uppers.push((-&factor, constraint)),
                Some(factor) => lowers.push((factor, constraint)),
            }
        }
        for (b, lower) in &lowers {
            for (a, upper) in &uppers {
                let (mut sum, mut causes) = (lower.sum.times(a), lower.causes.clone());
                sum.add(&upper.sum, b);
                unite(&mut causes, &upper.causes);
                if !real {
                    sum.constant = &sum.constant - &(&(a - &Rational::ONE) * &(b - &Rational::ONE));
                    unite(&mut self.causes, &causes);
                }
                self.constraints.push(Constraint::at_least_zero(sum, causes));
            }
        }
        let bounds = lowers.into_iter().chain(uppers).map(|(_, constraint)| constraint.sum);
        self.removals.push(Removal::Between(unknown, bounds.collect()));
    }

    fn next_splinter(&mut self) -> bool {
        while let Some(split) = self.splits.last_mut() {
            let Some(bound) = split.constraints.get(split.bound) else {
                self.splits.pop();
                continue;
            };
            let widest = |b: &Rational| &(b - &Rational::ONE) - &(b / &split.steepest);
            let factor = bound.sum.coefficient(split.unknown).filter(|b| !b.is_negative());
            if factor.is_none_or(|b| split.gap > widest(b)) {
                (split.bound, split.gap) = (split.bound + 1, Rational::ZERO);
                continue;
            }
            self.constraints = split.constraints.clone();
            let splinter = &mut self.constraints[split.bound];
            (splinter.sum.constant, splinter.equation) =
                (&splinter.sum.constant - &split.gap, true);
            split.gap = &split.gap + &Rational::ONE;
            self.removals.truncate(split.removals);
            return true;
        }
        false
    }

    /// `None` where no whole number lies between the bounds of some unknown.
    fn solution(&self) -> Option<Table<u32, Rational>> {
        let mut values: Table<u32, Rational> = Table::default();
        for removal in self.removals.iter().rev() {
            let evaluate =
                |sum: &Linear| sum.evaluate(&|x| values.get(&x).cloned().unwrap_or_default());
            let (unknown, value) = match removal {
                Removal::Replaced(unknown, sum) => (*unknown, evaluate(sum)),
                Removal::Between(unknown, bounds) => {
                    let side = |upper: bool| {
                        bounds.iter().filter_map(move |sum| {
                            let factor =
                                sum.coefficient(*unknown).filter(|f| f.is_negative() == upper)?;
                            Some(-&(&evaluate(sum) / factor))
                        })
                    };
                    let (least, most) =
                        (side(false).max().map(|x| x.ceil()), side(true).min().map(|x| x.floor()));
                    let value = least.iter().cloned().fold(Rational::ZERO, Rational::max);
                    let value = most.into_iter().fold(value, Rational::min);
                    (
                        *unknown,
                        Some(value).filter(|value| least.is_none_or(|least| least <= *value))?,
                    )
                }
            };
            values.insert(unknown, value);
        }
        Some(values)
    }
}
