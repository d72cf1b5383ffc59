//! The theorems that every table of a problem is isomorphic to a given one (section 4).
//!
//! Each is put as the search for a counterexample, so that "unsatisfiable" proves it.

use super::table::cell;
use super::{Structure, Table};
use satscope_core::formula::Formula;
use serde::Serialize;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Theorem {
    /// There is no table at all.
    DeadEnd,
    /// Section 4.1: every table is one of the n! copies of the given one.
    Naive,
    /// Section 4.3: every table has a generating system like the given one's.
    GeneratingSystem,
    /// Section 4.3: every table with that very system is a copy of the given one.
    Isomorphism,
}

impl Theorem {
    /// What a question says of a counterexample, before the table.
    pub const PHRASES: [(Self, &'static str); 3] = [
        (Self::Naive, "not isomorphic to"),
        (Self::GeneratingSystem, "not generated like"),
        (Self::Isomorphism, "generated like but not isomorphic to"),
    ];
}

/// Elements from which all others follow, each as a product of two earlier ones.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct GeneratingSystem {
    /// A loop's unit is given, and is none of these.
    pub generators: Vec<usize>,
    /// Each is a row, a column and their product.
    pub products: Vec<[usize; 3]>,
}

impl GeneratingSystem {
    /// One with the fewest generators. The order is small, so every set is tried.
    pub fn of(table: &Table, structure: Structure) -> Self {
        let (order, given) = (table.order(), structure.fixed_elements());
        let sets = |size| (0..1u32 << (order - given)).filter(move |set| set.count_ones() == size);
        let generated = (0..=order as u32).flat_map(sets).find_map(|set| {
            let generators: Vec<_> =
                (given..order).filter(|x| set >> (x - given) & 1 == 1).collect();
            let mut known: Vec<usize> = (0..given).chain(generators.iter().copied()).collect();
            let (mut products, mut done) = (Vec::new(), 0);
            while let Some(&latest) = known.get(done) {
                done += 1;
                for earlier in 0..done {
                    for [row, column] in [[known[earlier], latest], [latest, known[earlier]]] {
                        let value = table.product(row, column);
                        if !known.contains(&value) {
                            known.push(value);
                            products.push([row, column, value]);
                        }
                    }
                }
            }
            (known.len() == order).then_some(Self { generators, products })
        });
        generated.expect("all the elements generate")
    }
}

/// That a table is a counterexample to a theorem about the given one.
#[derive(Clone, Debug)]
pub struct Claim {
    pub theorem: Theorem,
    pub table: Table,
}

impl Claim {
    /// Gives `rule` each set of cells that a counterexample must not have all of, and gives back
    /// the cells that it must have.
    fn rules(&self, structure: Structure, rule: &mut dyn FnMut(&[[usize; 3]])) -> Vec<[usize; 3]> {
        let Self { theorem, table } = self;
        let system = GeneratingSystem::of(table, structure).products;
        let cells = match theorem {
            Theorem::GeneratingSystem => system.clone(),
            _ => table.triples().collect(),
        };
        let fixed = if *theorem == Theorem::Isomorphism { system } else { Vec::new() };
        let mut images: Vec<usize> = (0..table.order()).collect();
        let mut copy = Vec::new();
        loop {
            copy.clear();
            copy.extend(cells.iter().map(|triple| triple.map(|x| images[x])));
            // The fixed system leaves at most one copy for each choice of the generators' images.
            if fixed.iter().all(|triple| copy.contains(triple)) {
                rule(&copy);
            }
            if !next_permutation(&mut images[structure.fixed_elements()..]) {
                return fixed;
            }
        }
    }

    pub(super) fn encode(&self, structure: Structure, formula: &mut Formula) {
        let literal = |triple, value| cell(self.table.order(), triple).lit(value);
        let fixed = self.rules(structure, &mut |cells| {
            formula.add_clause(cells.iter().map(|&triple| literal(triple, false)));
        });
        for triple in fixed {
            formula.add_clause([literal(triple, true)]);
        }
    }

    pub(super) fn holds(&self, structure: Structure, other: &Table) -> bool {
        let has = |cells: &[[usize; 3]]| cells.iter().all(|&[x, y, z]| other.product(x, y) == z);
        let mut is_new = true;
        has(&self.rules(structure, &mut |cells| is_new &= !has(cells))) && is_new
    }
}

/// A line of a question.
impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let phrase = Theorem::PHRASES.iter().find(|(theorem, _)| *theorem == self.theorem);
        phrase.map_or(Ok(()), |(_, phrase)| write!(f, "{phrase} {}", self.table))
    }
}

/// In lexicographic order. `false` after the last.
fn next_permutation(items: &mut [usize]) -> bool {
    let Some(rise) = items.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    let larger = items.iter().rposition(|&item| item > items[rise]).expect("the next is");
    items.swap(rise, larger);
    items[rise + 1..].reverse();
    true
}
