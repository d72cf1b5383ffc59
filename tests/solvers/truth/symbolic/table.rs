//! Boolean functions as truth tables, and the size that their BDDs have to have.

use crate::case::Clause;
use std::collections::HashSet;

/// Bit `v - 1` of an index is the value of variable `v`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table(pub Vec<bool>);

pub fn holds(literal: i32, valuation: usize) -> bool {
    (valuation >> (literal.abs() - 1) & 1 == 1) == (literal > 0)
}

impl Table {
    pub fn of(variables: usize, value: impl Fn(usize) -> bool) -> Self {
        Self((0..1 << variables).map(value).collect())
    }

    pub fn and(&mut self, value: impl Fn(usize) -> bool) {
        self.0.iter_mut().enumerate().for_each(|(index, own)| *own &= value(index));
    }

    pub fn and_clause(&mut self, clause: &Clause) {
        self.and(|valuation| clause.iter().any(|&literal| holds(literal, valuation)));
    }

    pub fn exists(&self, variable: i32) -> Self {
        Self((0..self.0.len()).map(|v| self.0[v] || self.0[v ^ 1 << (variable - 1)]).collect())
    }

    pub fn tests(&self, variable: i32) -> bool {
        self.exists(variable) != *self
    }

    /// A node for each different cofactor that depends on its level's variable.
    pub fn nodes(&self, root_first: &[i32]) -> usize {
        let spread = |index: usize| -> usize {
            root_first.iter().rev().enumerate().map(|(bit, v)| (index >> bit & 1) << (v - 1)).sum()
        };
        let values: Vec<bool> = (0..1 << root_first.len()).map(|i| self.0[spread(i)]).collect();
        let level = |height: usize| {
            let half = 1 << height;
            let cofactors = values.chunks(2 * half).filter(|part| part[..half] != part[half..]);
            cofactors.collect::<HashSet<_>>().len()
        };
        (0..root_first.len()).map(level).sum()
    }
}
