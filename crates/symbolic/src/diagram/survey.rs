//! Going over every node of one diagram, to measure it.

use super::{Fuel, Halt, Kind, Node, Table};

impl Table {
    pub fn start_survey(&mut self, root: Node) {
        self.start_traversal();
        self.pending = vec![root];
        if self.kind == Kind::Zdd {
            self.counts.resize(self.slots.len(), 0.0);
            self.falsified.resize(self.slots.len(), false);
            (self.counts[1], self.falsified[1]) = (1.0, true);
        }
    }

    /// Calls `visit` with the level of each inner node. In a ZDD, it says whether that level's
    /// literal is false.
    pub fn finish_survey(
        &mut self,
        effort: &mut Fuel,
        visit: &mut dyn FnMut(u32) -> bool,
    ) -> Result<(), Halt> {
        while let Some(&node) = self.pending.last() {
            effort.burn(1)?;
            let slot = self.slots[node.0 as usize];
            if node.is_terminal() {
                self.pending.pop();
            } else if let Some(child) =
                [slot.low, slot.high].into_iter().find(|&c| !self.is_marked(c))
            {
                self.pending.push(child);
            } else {
                self.pending.pop();
                self.slots[node.0 as usize].mark = self.mark;
                let is_false = visit(slot.level);
                if self.kind == Kind::Zdd {
                    let clauses = self.clauses(slot.low) + self.clauses(slot.high);
                    self.counts[node.0 as usize] = clauses.min(f64::MAX);
                    self.falsified[node.0 as usize] =
                        self.is_falsified(slot.low) || is_false && self.is_falsified(slot.high);
                }
            }
        }
        Ok(())
    }

    /// The clauses of a node of the ZDD that was surveyed last, exact up to 2⁵³. 0 for a BDD.
    pub fn clauses(&self, node: Node) -> f64 {
        self.counts.get(node.0 as usize).copied().unwrap_or(0.0)
    }

    /// Whether one of those clauses has only false literals.
    pub fn is_falsified(&self, node: Node) -> bool {
        self.falsified.get(node.0 as usize) == Some(&true)
    }
}
