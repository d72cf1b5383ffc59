//! The exact number of a BDD's models. Each node hands the valuations that reach it down to its
//! children, level by level, so only one cut of the diagram holds big numbers at a time.

use super::{Fuel, Halt, Node, Table};
use num_bigint::BigUint;
use std::collections::BTreeMap;

/// Past this many bits, a count is written with its factors of two apart.
const MAX_PLAIN_BITS: u64 = 100_000;

#[derive(Clone)]
pub struct ModelCount {
    /// By level and node: the valuations of the levels above that lead there.
    reaching: BTreeMap<(u32, Node), BigUint>,
    /// Doublings that are left for the end, for variables above the root or in no clause.
    free: u64,
}

impl ModelCount {
    /// `variables` is at least the number of levels.
    pub fn new(table: &Table, root: Node, variables: usize) -> Self {
        let level = table.level(root);
        let mut reaching = BTreeMap::new();
        reaching.insert((level, root), BigUint::from(1u8));
        Self { reaching, free: variables as u64 - u64::from(level) }
    }

    /// The count in decimal, or as `M*2^K` where that would be very long.
    pub fn finish(&mut self, table: &Table, effort: &mut Fuel) -> Result<String, Halt> {
        while let Some(top) = self.reaching.last_entry().filter(|top| top.key().0 > 0) {
            effort.burn(4 + (top.get().bits() / 512) as usize)?;
            let ((level, node), count) = top.remove_entry();
            for child in [false, true].map(|high| table.child(node, high)) {
                let below = table.level(child);
                if child != Node::ZERO {
                    *self.reaching.entry((below, child)).or_default() +=
                        &count << (level - below - 1);
                }
            }
        }
        let Some(count) = self.reaching.get(&(0, Node::ONE)) else { return Ok("0".to_owned()) };
        let twos = count.trailing_zeros().unwrap_or(0);
        Ok(match count.bits() + self.free {
            0..=MAX_PLAIN_BITS => (count << self.free).to_string(),
            _ => format!("{}*2^{}", count >> twos, twos + self.free),
        })
    }
}
