//! Rows as bit sets, for the end of an elimination, when few are left and they have filled up.

use super::equations::Equation;
use satscope_core::formula::Var;
use satscope_core::step::bytes_of;

#[derive(Clone, Debug)]
pub struct Dense {
    /// The variable of each bit, in order. The bit after them says whether the row is odd.
    columns: Vec<Var>,
    /// Each with its place among all rows. The next pivot row is the last.
    rows: Vec<(u32, Vec<u64>)>,
}

fn has_bit(bits: &[u64], place: usize) -> bool {
    bits[place / 64] >> (place % 64) & 1 == 1
}

impl Dense {
    pub fn new(columns: Vec<Var>, rows: impl Iterator<Item = (u32, Equation)>) -> Self {
        let as_bits = |(place, Equation { variables, is_odd })| {
            let mut bits = vec![0; columns.len() / 64 + 1];
            let set = variables.iter().map(|var| columns.binary_search(var).expect("a column"));
            for bit in set.chain(is_odd.then_some(columns.len())) {
                bits[bit / 64] |= 1 << (bit % 64);
            }
            (place, bits)
        };
        Self { rows: rows.map(as_bits).collect(), columns }
    }

    /// Takes the next row out, and its first variable out of the other rows. `added` is told of each
    /// addition: to which row, and of which.
    pub fn pivot(
        &mut self,
        ticks: &mut usize,
        mut added: impl FnMut([u32; 2]),
    ) -> Option<(u32, Equation)> {
        let (place, bits) = self.rows.pop()?;
        let set = || (0..self.columns.len()).filter(|&bit| has_bit(&bits, bit));
        *ticks += self.rows.len() / 2 + self.columns.len() / 16;
        if let Some(first) = set().next() {
            for (other, row) in self.rows.iter_mut().filter(|(_, row)| has_bit(row, first)) {
                row.iter_mut().zip(&bits).for_each(|(word, added)| *word ^= added);
                added([*other, place]);
                *ticks += 1 + bits.len() / 32;
            }
        }
        let variables = set().map(|bit| self.columns[bit]).collect();
        Some((place, Equation { variables, is_odd: has_bit(&bits, self.columns.len()) }))
    }

    pub fn bytes(&self) -> usize {
        self.rows.iter().map(|(_, bits)| bytes_of(bits)).sum()
    }
}
