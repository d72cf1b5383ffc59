//! Gaussian elimination on sparse rows. The variable in the fewest rows goes first (Markowitz, "The
//! Elimination Form of the Inverse", 1957), which keeps chains and trees of equations short.

use super::dense::Dense;
use super::equations::Equation;
use satscope_core::formula::{Assignment, Lit, Var};
use satscope_core::sort;
use satscope_core::step::bytes_of;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Bit sets take over from a pivot row of this length, if no more rows than this are left.
const DENSE_LENGTH: usize = 64;
const DENSE_ROWS: usize = 3000;

pub enum Pivoted {
    GoesOn,
    /// This row has become 0 = 1.
    Contradiction(usize),
    Solved,
}

#[derive(Clone, Debug)]
pub struct Gauss {
    rows: Vec<Equation>,
    is_pivot_row: Vec<bool>,
    /// By variable: the rows that have had it, some perhaps twice, and how many have it now.
    rows_with: Vec<Vec<u32>>,
    counts: Vec<u32>,
    /// Each variable with its count. An entry whose count is out of date is passed over.
    candidates: BinaryHeap<Reverse<(u32, Var)>>,
    /// Each eliminated variable with the row that defines it, in order.
    pivots: Vec<(Var, u32)>,
    /// Each addition so far: to which row, and of which.
    additions: Vec<[u32; 2]>,
    /// Once there is this, it has the rows that are left.
    dense: Option<Dense>,
}

impl Gauss {
    pub fn new(rows: Vec<Equation>) -> Self {
        let highest = rows.iter().filter_map(|row| row.variables.last()).max();
        let mut rows_with = vec![Vec::new(); highest.map_or(0, |var| var.index() + 1)];
        for (place, row) in rows.iter().enumerate() {
            row.variables.iter().for_each(|var| rows_with[var.index()].push(place as u32));
        }
        let counts: Vec<u32> = rows_with.iter().map(|rows| rows.len() as u32).collect();
        let occurring = Var::all(counts.len()).filter(|var| counts[var.index()] > 0);
        let candidates = occurring.map(|var| Reverse((counts[var.index()], var))).collect();
        let (is_pivot_row, pivots, additions) = (vec![false; rows.len()], Vec::new(), Vec::new());
        Self { rows, is_pivot_row, rows_with, counts, candidates, pivots, additions, dense: None }
    }

    /// Takes one variable out of all rows but its shortest, and adds its work to `ticks`.
    pub fn pivot(&mut self, ticks: &mut usize) -> Pivoted {
        if self.dense.is_some() {
            return self.pivot_densely(ticks);
        }
        let Some(Reverse((count, var))) = self.candidates.pop() else { return Pivoted::Solved };
        *ticks += 1;
        if count == 0 || count != self.counts[var.index()] {
            return Pivoted::GoesOn;
        }
        let mut rows = std::mem::take(&mut self.rows_with[var.index()]);
        sort::ascending(&mut rows);
        rows.dedup();
        rows.retain(|&row| {
            !self.is_pivot_row[row as usize]
                && self.rows[row as usize].variables.binary_search(&var).is_ok()
        });
        let length = |row: &&u32| self.rows[**row as usize].variables.len();
        let chosen = *rows.iter().min_by_key(length).expect("the variable has a count");
        self.is_pivot_row[chosen as usize] = true;
        self.pivots.push((var, chosen));
        for &row in rows.iter().filter(|&&row| row != chosen) {
            *ticks += 2 + self.add(chosen, row) / 2;
            let Equation { variables, is_odd } = &self.rows[row as usize];
            if variables.is_empty() && *is_odd {
                return Pivoted::Contradiction(row as usize);
            }
        }
        for &other in &self.rows[chosen as usize].variables {
            self.counts[other.index()] -= 1;
            self.candidates.push(Reverse((self.counts[other.index()], other)));
        }
        let is_long = self.rows[chosen as usize].variables.len() >= DENSE_LENGTH;
        if is_long && rows.len() > 2 && self.rows.len() - self.pivots.len() <= DENSE_ROWS {
            let columns = Var::all(self.counts.len()).filter(|var| self.counts[var.index()] > 0);
            let left =
                (0..).zip(&mut self.rows).filter(|(row, _)| !self.is_pivot_row[*row as usize]);
            let left = left.map(|(row, equation)| (row, std::mem::take(equation)));
            (self.dense, self.rows_with) = (Some(Dense::new(columns.collect(), left)), Vec::new());
        }
        Pivoted::GoesOn
    }

    fn pivot_densely(&mut self, ticks: &mut usize) -> Pivoted {
        let added = |addition| self.additions.push(addition);
        let pivoted = self.dense.as_mut().and_then(|dense| dense.pivot(ticks, added));
        let Some((row, equation)) = pivoted else { return Pivoted::Solved };
        match equation.variables.first() {
            Some(&var) => self.pivots.push((var, row)),
            None if equation.is_odd => return Pivoted::Contradiction(row as usize),
            None => {}
        }
        self.rows[row as usize] = equation;
        Pivoted::GoesOn
    }

    /// Gives the number of variables that it went through.
    fn add(&mut self, source: u32, target: u32) -> usize {
        let added = &self.rows[source as usize];
        let sum = self.rows[target as usize].plus(added);
        let mut kept = sum.variables.iter().peekable();
        for var in &added.variables {
            while kept.next_if(|&other| other < var).is_some() {}
            if kept.peek() == Some(&var) {
                self.counts[var.index()] += 1;
                self.rows_with[var.index()].push(target);
            } else {
                self.counts[var.index()] -= 1;
            }
        }
        let length = added.variables.len() + sum.variables.len();
        self.rows[target as usize] = sum;
        self.additions.push([target, source]);
        length
    }

    /// The places of the first equations whose sum this row now is. Rows that were added to each
    /// other come near each other, so that they cancel early when summed in this order.
    pub fn summands(&self, row: usize) -> Vec<usize> {
        let mut is_summand = vec![false; self.rows.len()];
        is_summand[row] = true;
        let mut sources = vec![Vec::new(); self.rows.len()];
        for &[target, source] in self.additions.iter().rev() {
            is_summand[source as usize] ^= is_summand[target as usize];
            sources[target as usize].push(source as usize);
        }
        let (mut summands, mut waiting) = (Vec::new(), vec![row]);
        while let Some(row) = waiting.pop() {
            summands.extend(std::mem::take(&mut is_summand[row]).then_some(row));
            waiting.append(&mut sources[row]);
        }
        summands
    }

    /// Once solved, values that satisfy every equation.
    pub fn solution(&self) -> Vec<Lit> {
        let mut values = Assignment::new(self.counts.len());
        for &(var, row) in self.pivots.iter().rev() {
            let Equation { variables, is_odd } = &self.rows[row as usize];
            let mut value = *is_odd;
            for &other in variables.iter().filter(|&&other| other != var) {
                values.set(values.literal(other));
                value ^= values.literal(other).is_positive();
            }
            values.set(var.lit(value));
        }
        let has_value = |var: &Var| values.value(var.lit(true)).is_some();
        Var::all(self.counts.len()).filter(has_value).map(|var| values.literal(var)).collect()
    }

    pub fn bytes(&self) -> usize {
        let rows = self.rows.iter().map(|row| 2 * bytes_of(&row.variables)).sum::<usize>();
        let dense = self.dense.as_ref().map_or(0, Dense::bytes);
        rows + dense + bytes_of(&self.rows) + bytes_of(&self.rows_with) + bytes_of(&self.additions)
    }
}
