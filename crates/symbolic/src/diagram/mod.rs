//! A table of decision diagrams: BDDs (Bryant, "Graph-Based Algorithms for Boolean Function
//! Manipulation", 1986) or ZDDs (Minato, "Zero-Suppressed BDDs for Set Manipulation in
//! Combinatorial Problems", 1993).
//!
//! Everything that can take long runs on effort, keeps its place in the table when that is gone, and
//! goes on from there. Terminals are at level 0, and a root has the highest level of its diagram.

mod apply;
mod collect;
mod count;
mod survey;

pub use apply::{Memo, Op};
pub use count::ModelCount;

use satscope_core::step::bytes_of;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Node(u32);

impl Node {
    /// False, or the set of no clauses.
    pub const ZERO: Self = Self(0);
    /// True, or the set of just the empty clause.
    pub const ONE: Self = Self(1);

    pub fn is_terminal(self) -> bool {
        self.0 <= 1
    }

    /// It stays the same for as long as the node is alive.
    pub fn id(self) -> u32 {
        self.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Bdd,
    /// Of clauses. Level 2k is a variable's positive literal, and level 2k − 1 its negation.
    Zdd,
}

/// Why work stopped short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    OutOfFuel,
    /// It goes on after [`Table::collect`].
    NeedsRoots,
    /// A collection left the table more than seven eighths full.
    OverBudget,
}

/// What a table tells a proof of.
#[derive(Clone, Copy)]
pub enum Happening {
    /// An operation split its operands at this level, and has a result.
    Computed(Memo, u32),
    /// The node's slot may be given to another from now on.
    Freed(Node),
}

/// What is left of an allowance of memory accesses.
pub struct Fuel(pub usize);

impl Fuel {
    #[inline]
    fn burn(&mut self, amount: usize) -> Result<(), Halt> {
        if self.0 == 0 {
            return Err(Halt::OutOfFuel);
        }
        self.0 = self.0.saturating_sub(amount);
        Ok(())
    }
}

#[derive(Clone, Copy, Default)]
struct Slot {
    level: u32,
    low: Node,
    high: Node,
    /// The next in its chain of the unique table, or in the free list.
    next: Node,
    /// The last traversal that came by.
    mark: u32,
    /// In a ZDD: see [`Table::lengths`].
    lengths: [u16; 2],
}

#[derive(Clone)]
pub struct Table {
    kind: Kind,
    slots: Vec<Slot>,
    chains: Vec<Node>,
    free: Node,
    /// Nodes that are alive, or dead and not yet freed.
    used: usize,
    made: u64,
    /// The use at which dead nodes are next collected.
    threshold: usize,
    budget: usize,
    cache: Vec<apply::Memo>,
    /// Results that the operation under way has worked out since the last collection.
    misses: usize,
    frames: Vec<apply::Frame>,
    answer: Node,
    collection: Option<collect::Collection>,
    collections: u64,
    wants_collection: bool,
    /// The stamp of the traversal under way, and the nodes that it has yet to finish.
    mark: u32,
    pending: Vec<Node>,
    /// For each node of a ZDD that was surveyed, its clauses, and whether one is false.
    counts: Vec<f64>,
    falsified: Vec<bool>,
    /// Kept only for a proof, whose writer has to empty it before each collection.
    pub log: Option<Vec<Happening>>,
}

impl Table {
    const FIRST_THRESHOLD: usize = 512;

    pub fn new(kind: Kind, budget: usize) -> Self {
        let threshold = Self::FIRST_THRESHOLD.min(budget);
        Self {
            kind,
            slots: vec![Slot { lengths: [u16::MAX, 0], ..Slot::default() }, Slot::default()],
            chains: vec![Node::ZERO; threshold],
            free: Node::ZERO,
            used: 0,
            made: 0,
            threshold,
            budget,
            cache: vec![apply::Memo::default(); threshold / 2 + 1],
            misses: 0,
            frames: Vec::new(),
            answer: Node::ZERO,
            collection: None,
            collections: 0,
            wants_collection: false,
            mark: 0,
            pending: Vec::new(),
            counts: Vec::new(),
            falsified: Vec::new(),
            log: None,
        }
    }

    pub fn kind(&self) -> Kind {
        self.kind
    }

    pub fn made(&self) -> u64 {
        self.made
    }

    pub fn collections(&self) -> u64 {
        self.collections
    }

    pub fn bytes(&self) -> usize {
        let tables = bytes_of(&self.slots) + bytes_of(&self.chains) + bytes_of(&self.cache);
        tables + bytes_of(&self.frames) + bytes_of(&self.counts)
    }

    #[inline]
    pub fn level(&self, node: Node) -> u32 {
        self.slots[node.0 as usize].level
    }

    #[inline]
    pub fn child(&self, node: Node, high: bool) -> Node {
        let slot = &self.slots[node.0 as usize];
        if high { slot.high } else { slot.low }
    }

    /// The one node with these parts, unless the kind's reduction rule leaves it out.
    #[inline]
    pub fn make(&mut self, level: u32, low: Node, high: Node) -> Node {
        if high == if self.kind == Kind::Bdd { low } else { Node::ZERO } {
            return low;
        }
        debug_assert!(self.collection.is_none() && level > self.level(low).max(self.level(high)));
        let chain = place(level, low, high, self.chains.len());
        let mut node = self.chains[chain];
        while node != Node::ZERO {
            let slot = &self.slots[node.0 as usize];
            if (slot.level, slot.low, slot.high) == (level, low, high) {
                return node;
            }
            node = slot.next;
        }
        let mut slot = Slot { level, low, high, next: self.chains[chain], ..Slot::default() };
        if self.kind == Kind::Zdd {
            let (low, high) = (self.lengths(low), self.lengths(high).map(|n| n.saturating_add(1)));
            slot.lengths = [low[0].min(high[0]), low[1].max(high[1])];
        }
        if self.free == Node::ZERO {
            node = Node(self.slots.len() as u32);
            self.slots.push(slot);
        } else {
            node = self.free;
            self.free = std::mem::replace(&mut self.slots[node.0 as usize], slot).next;
        }
        self.used += 1;
        self.made += 1;
        self.chains[chain] = node;
        node
    }

    /// How [`Op::Exists`], [`Op::With`] and [`Op::Without`] are told a level.
    pub fn single(&mut self, level: u32) -> Node {
        self.make(level, Node::ZERO, Node::ONE)
    }

    /// Those of a ZDD's shortest and longest clause, which often rule out subsumption at once.
    #[inline]
    fn lengths(&self, node: Node) -> [u16; 2] {
        self.slots[node.0 as usize].lengths
    }

    fn start_traversal(&mut self) {
        if self.mark == u32::MAX {
            self.slots.iter_mut().for_each(|slot| slot.mark = 0);
            self.mark = 0;
        }
        self.mark += 1;
    }
}

/// A hash of three words, in `0..size`.
#[inline]
fn place(tag: u32, a: Node, b: Node, size: usize) -> usize {
    let key = (u64::from(a.0) << 32 | u64::from(b.0))
        ^ u64::from(tag).wrapping_mul(0xd6e8_feb8_6659_fd93);
    let mixed = (key ^ key >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (((mixed >> 32) * size as u64) >> 32) as usize
}

#[cfg(test)]
mod tests;
