//! The weights of PAWS (Thornton, "Clause Weighting Local Search for SAT", 2005, Figure 1), which
//! are DLM's too: a minimum adds 1 to each false clause, and now and then every weight above 1
//! loses 1. Few clauses are heavy at once, so a list of them makes that cheap.

use super::engine::Engine;
use satscope_core::formula::ClauseId;

#[derive(Clone, Debug, Default)]
pub struct Adding {
    /// The clauses that weigh more than 1.
    heavy: Vec<ClauseId>,
    /// The clauses that the last decrease brought down to 1.
    dropped: Vec<ClauseId>,
}

impl Adding {
    pub fn heavy(&self) -> &[ClauseId] {
        &self.heavy
    }

    /// Just after a decrease, the clauses that lost weight in it.
    pub fn decreased(&self) -> impl Iterator<Item = ClauseId> {
        self.heavy.iter().chain(&self.dropped).copied()
    }

    pub fn raise(&mut self, engine: &mut Engine) -> usize {
        engine.raise_false(|id, weight| {
            if weight == 1 {
                self.heavy.push(id);
            }
            1
        })
    }

    pub fn decrease(&mut self, engine: &mut Engine) -> usize {
        let mut touched = 0;
        self.dropped.clear();
        self.dropped.extend(self.heavy.extract_if(.., |&mut id| {
            touched += engine.add_weight(id, -1);
            engine.weight(id) <= 1
        }));
        touched
    }
}
