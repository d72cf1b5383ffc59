//! The incremental simplex of Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)"
//! (2006), in the place that Cassowary has in MathSAT.
//!
//! Each quantity is a variable, and each atom a bound on one. The tableau gives the basic
//! variables in terms of the others, which are always within their bounds. Pivots bring the basic
//! ones within theirs. Backtracking only takes bounds away.

use super::Cause;
use crate::smt::abstraction::{Abstraction, Bound};
use crate::smt::{Delta, Linear, Rational};
use crate::step::bytes_of;

/// After this many pivots of one check, Bland's rule takes over, which cannot cycle.
const FREE_PIVOTS: u32 = 200;

#[derive(Clone, Debug)]
pub struct Limit {
    pub value: Delta,
    pub cause: Cause,
}

#[derive(Clone, Debug, Default)]
pub struct Variable {
    pub value: Delta,
    /// The lower and the upper.
    pub limits: [Option<Limit>; 2],
    /// Where it is basic.
    pub row: Option<Linear>,
    /// The basic variables whose rows hold it.
    column: Vec<u32>,
    is_sum: bool,
    /// A sum with no bound is left out of the tableau until it gets one, and has no value.
    dormant: bool,
    suspect: bool,
}

impl Variable {
    /// The bound that it breaks, if any: `true` for the upper.
    pub fn broken(&self) -> Option<bool> {
        match &self.limits {
            [Some(lower), _] if self.value < lower.value => Some(false),
            [_, Some(upper)] if self.value > upper.value => Some(true),
            _ => None,
        }
    }

    pub fn limit(&self, upper: bool) -> Option<&Limit> {
        self.limits[usize::from(upper)].as_ref()
    }

    /// Its bound on one side, if it stands there.
    pub fn held(&self, upper: bool) -> Option<&Limit> {
        self.limit(upper).filter(|limit| limit.value == self.value)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Pivot {
    pub leaving: u32,
    pub entering: u32,
    /// Which of its bounds the leaving variable now meets.
    pub upper: bool,
}

#[derive(Clone, Debug)]
pub struct Simplex {
    pub variables: Vec<Variable>,
    /// Bounds that were replaced, each with its variable, its side and the cause of its successor.
    replaced: Vec<(u32, bool, Option<Limit>, Cause)>,
    /// Every basic variable that breaks a bound is among these.
    suspects: Vec<u32>,
    pivots: u32,
    pub effort: usize,
}

impl Simplex {
    pub fn new(atoms: &Abstraction) -> Self {
        let variables =
            atoms.quantities.iter().map(|quantity| fresh(quantity.term.is_none())).collect();
        Self { variables, replaced: Vec::new(), suspects: Vec::new(), pivots: 0, effort: 0 }
    }

    /// A variable for one more sum.
    pub fn add_sum(&mut self) -> u32 {
        self.variables.push(fresh(true));
        self.variables.len() as u32 - 1
    }

    pub fn get(&self, variable: u32) -> &Variable {
        &self.variables[variable as usize]
    }

    fn at(&mut self, variable: u32) -> &mut Variable {
        &mut self.variables[variable as usize]
    }

    pub fn evaluate(&self, sum: &Linear) -> Delta {
        let add = |total: Delta, (x, factor): &(u32, Rational)| {
            total.plus(&self.get(*x).value.times(factor))
        };
        sum.terms.iter().fold(Delta::ZERO, add)
    }

    /// Bounds the variable of `sum`, which is in terms of unknowns.
    pub fn assert(&mut self, sum: &Linear, bound: Bound, cause: Cause) -> Result<(), Vec<Cause>> {
        let Bound { quantity, upper, limit } = bound;
        let tighter =
            |other: &Limit| if upper { *limit < other.value } else { *limit > other.value };
        if !self.get(quantity).limit(upper).is_none_or(tighter) {
            return Ok(());
        } else if let Some(opposite) =
            self.get(quantity).limit(!upper).filter(|other| tighter(other))
        {
            return Err(vec![opposite.cause, cause]);
        } else if self.get(quantity).dormant {
            self.wake(quantity, sum);
        }
        let old = self.at(quantity).limits[usize::from(upper)]
            .replace(Limit { value: limit.clone(), cause });
        self.replaced.push((quantity, upper, old, cause));
        if self.get(quantity).row.is_some() {
            self.suspect(quantity);
        } else if self.get(quantity).broken().is_some() {
            self.shift(quantity, &limit.minus(&self.get(quantity).value));
        }
        Ok(())
    }

    /// Takes away the bounds of `first` and later causes.
    pub fn retract(&mut self, first: Cause) {
        while let Some((variable, upper, old, _)) = self.replaced.pop_if(|entry| entry.3 >= first) {
            self.at(variable).limits[usize::from(upper)] = old;
        }
        self.pivots = 0;
    }

    fn wake(&mut self, variable: u32, sum: &Linear) {
        let mut terms = Vec::new();
        for (unknown, factor) in &sum.terms {
            match &self.get(*unknown).row {
                Some(row) => terms.extend(row.terms.iter().map(|(x, own)| (*x, own * factor))),
                None => terms.push((*unknown, factor.clone())),
            }
        }
        self.effort += terms.len();
        (self.at(variable).value, self.at(variable).dormant) = (self.evaluate(sum), false);
        self.set_row(variable, Linear::collect(terms, Rational::ZERO));
    }

    fn set_row(&mut self, basic: u32, row: Linear) {
        row.terms.iter().for_each(|term| self.at(term.0).column.push(basic));
        self.at(basic).row = Some(row);
    }

    fn take_row(&mut self, basic: u32) -> Linear {
        let row = self.at(basic).row.take().expect("a basic variable");
        row.terms.iter().for_each(|term| remove(&mut self.at(term.0).column, basic));
        row
    }

    fn suspect(&mut self, variable: u32) {
        if !std::mem::replace(&mut self.at(variable).suspect, true) {
            self.suspects.push(variable);
        }
    }

    /// Moves a variable that is not basic, and the basic ones with it.
    fn shift(&mut self, variable: u32, by: &Delta) {
        self.at(variable).value = self.get(variable).value.plus(by);
        self.effort += self.get(variable).column.len();
        for place in 0..self.get(variable).column.len() {
            let basic = self.get(variable).column[place];
            let Variable { row, value, .. } = self.at(basic);
            let factor =
                row.as_ref().and_then(|row| row.coefficient(variable)).expect("in the row");
            *value = value.plus(&by.times(factor));
            self.suspect(basic);
        }
    }

    /// Makes one pivot, if one is needed. An error holds the bounds of a row that cannot be mended.
    pub fn step(&mut self) -> Result<Option<Pivot>, Vec<Cause>> {
        self.effort += self.suspects.len() / 4;
        self.suspects.retain(|&suspect| {
            let variable = &mut self.variables[suspect as usize];
            variable.suspect = variable.broken().is_some();
            variable.suspect
        });
        let free = self.pivots < FREE_PIVOTS;
        let length =
            |x: u32| self.get(x).row.as_ref().filter(|_| free).map_or(0, |row| row.terms.len());
        let Some(leaving) = self.suspects.iter().copied().min_by_key(|&x| (length(x), x)) else {
            self.pivots = 0;
            return Ok(None);
        };
        let basic = self.get(leaving);
        let (upper, row) = (basic.broken().expect("kept"), basic.row.as_ref().expect("basic"));
        let target = basic.limit(upper).expect("broken");
        let obstacle =
            |(x, factor): &(u32, Rational)| self.get(*x).held(upper == factor.is_negative());
        let movable = row.terms.iter().filter(|term| obstacle(term).is_none());
        let crowd = |x: u32| if free { self.get(x).column.len() } else { 0 };
        let Some((entering, factor)) = movable.min_by_key(|term| crowd(term.0)).cloned() else {
            let obstacles = row.terms.iter().filter_map(obstacle);
            return Err(obstacles.chain([target]).map(|limit| limit.cause).collect());
        };
        let inverse = &Rational::ONE / &factor;
        let by = target.value.minus(&basic.value).times(&inverse);
        self.exchange(leaving, entering, &inverse, &by);
        self.pivots += 1;
        Ok(Some(Pivot { leaving, entering, upper }))
    }

    fn exchange(&mut self, leaving: u32, entering: u32, inverse: &Rational, by: &Delta) {
        for basic in self.get(entering).column.clone() {
            if let Variable { is_sum: true, limits: [None, None], .. } = self.get(basic) {
                self.take_row(basic);
                self.at(basic).dormant = true;
            }
        }
        self.shift(entering, by);
        // A sum that is 0, and that takes `entering` out of any row that it is added to.
        let mut zero = self.take_row(leaving);
        zero.add(&Linear::of(leaving), &Rational::MINUS_ONE);
        let zero = zero.times(&-inverse);
        for basic in std::mem::take(&mut self.at(entering).column) {
            let mut row = self.at(basic).row.take().expect("a basic variable");
            let factor = row.coefficient(entering).expect("in the row").clone();
            self.effort += (zero.terms.len() * weight(&factor)) + row.terms.len() / 4;
            row.add_noting(&zero, &factor, &mut |x, comes| match comes {
                true => self.at(x).column.push(basic),
                false => remove(&mut self.at(x).column, basic),
            });
            self.at(basic).row = Some(row);
        }
        let mut row = zero;
        row.terms.retain(|term| term.0 != entering);
        self.set_row(entering, row);
        self.suspect(entering);
    }

    /// Moves to another point within all bounds, given by the unknowns that change.
    pub fn adopt(&mut self, atoms: &Abstraction, point: Vec<(u32, Rational)>) {
        point.into_iter().for_each(|(unknown, value)| self.at(unknown).value = value.into());
        for (index, quantity) in (0..).zip(&atoms.quantities) {
            if !self.get(index).dormant {
                self.at(index).value = self.evaluate(&quantity.sum);
            }
        }
        self.effort += self.variables.len();
    }

    pub fn bytes(&self) -> usize {
        let entries: usize = self.variables.iter().map(|variable| variable.column.len()).sum();
        bytes_of(&self.variables) + bytes_of(&self.replaced) + 32 * entries
    }
}

fn fresh(is_sum: bool) -> Variable {
    Variable { is_sum, dormant: is_sum, ..Variable::default() }
}

fn remove(column: &mut Vec<u32>, basic: u32) {
    if let Some(place) = column.iter().position(|&other| other == basic) {
        column.swap_remove(place);
    }
}

/// The effort of one operation on numbers of this size.
pub fn weight(number: &Rational) -> usize {
    1 + (number.bits() / 8) as usize
}
