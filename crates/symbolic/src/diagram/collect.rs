//! Freeing dead nodes by mark and sweep, in the middle of an operation if need be. Nodes never
//! move. The sweep also rebuilds the unique table and the cache, which is how they grow.

use super::apply::{Frame, Memo};
use super::{Fuel, Halt, Happening, Node, Table, place};

/// A slot in order costs this much less than one at random.
const SLOTS_PER_FUEL: usize = 2;
/// One result of an operation pays for clearing so many slots.
const WORK_A_CLEARING: usize = 32;

#[derive(Clone)]
pub enum Collection {
    Marking {
        alive: usize,
        roots: usize,
    },
    /// The slots from `next` up are done.
    Sweeping {
        next: usize,
    },
    /// What is left of the old cache.
    Sifting(Vec<Memo>),
}

impl Table {
    /// Starts to free all that neither `roots` nor the operation under way can reach.
    pub fn collect(&mut self, mut roots: Vec<Node>) {
        roots.push(self.answer);
        roots.extend(self.frames.iter().flat_map(Frame::nodes));
        self.start_traversal();
        self.collection = Some(Collection::Marking { alive: 0, roots: roots.len() });
        self.pending = roots;
        self.collections += 1;
        self.wants_collection = false;
    }

    /// Between two operations, forgets their results and has the next one start with a collection.
    /// It does nothing, and gives `false`, where `work` since the last time would not pay for that.
    pub fn start_afresh(&mut self, work: usize) -> bool {
        let pays = self.collection.is_none() && WORK_A_CLEARING * work >= self.slots.len();
        if pays {
            self.cache.fill(Memo::default());
            self.wants_collection = true;
        }
        pays
    }

    pub(super) fn finish_collection(&mut self, effort: &mut Fuel) -> Result<(), Halt> {
        let Some(mut collection) = self.collection.take() else { return Ok(()) };
        self.advance_collection(&mut collection, effort).inspect_err(|_| {
            self.collection = Some(collection);
        })
    }

    pub(super) fn is_marked(&self, node: Node) -> bool {
        node.is_terminal() || self.slots[node.0 as usize].mark == self.mark
    }

    fn advance_collection(
        &mut self,
        collection: &mut Collection,
        effort: &mut Fuel,
    ) -> Result<(), Halt> {
        match collection {
            Collection::Marking { alive, roots } => {
                while let Some(&node) = self.pending.last() {
                    effort.burn(1)?;
                    self.pending.pop();
                    if !self.is_marked(node) {
                        let slot = &mut self.slots[node.0 as usize];
                        slot.mark = self.mark;
                        self.pending.extend([slot.low, slot.high]);
                        *alive += 1;
                    }
                }
                if *alive >= self.budget - self.budget / 8 {
                    return Err(Halt::OverBudget);
                }
                // Room for enough new nodes to pay for the next collection.
                let least = self.threshold << usize::from(self.is_cache_too_small());
                (self.threshold, self.misses) =
                    (least.max(3 * *alive + *roots).min(self.budget), 0);
                self.slots.reserve_exact((self.threshold + 4).saturating_sub(self.slots.len()));
                self.chains.clear();
                self.chains.resize(self.threshold, Node::ZERO);
                (self.used, self.free) = (*alive, Node::ZERO);
                *collection = Collection::Sweeping { next: self.slots.len() };
                self.advance_collection(collection, effort)
            }
            Collection::Sweeping { next } => {
                while *next > 2 {
                    effort.burn(usize::from(*next % SLOTS_PER_FUEL == 0))?;
                    *next -= 1;
                    let slot = &mut self.slots[*next];
                    let chain = place(slot.level, slot.low, slot.high, self.chains.len());
                    let alive = slot.mark == self.mark;
                    let list = if alive { &mut self.chains[chain] } else { &mut self.free };
                    slot.next = std::mem::replace(list, Node(*next as u32));
                    if let Some(log) = self.log.as_mut().filter(|_| !alive) {
                        log.push(Happening::Freed(Node(*next as u32)));
                    }
                }
                let cache = vec![Memo::default(); self.threshold / 2 + 1];
                let old = std::mem::replace(&mut self.cache, cache);
                *collection = Collection::Sifting(old);
                self.advance_collection(collection, effort)
            }
            Collection::Sifting(old) => {
                while let Some(&memo) = old.last() {
                    effort.burn(1)?;
                    old.pop();
                    if [memo.f, memo.g, memo.result].into_iter().all(|node| self.is_marked(node)) {
                        self.remember(memo);
                    }
                }
                Ok(())
            }
        }
    }
}
