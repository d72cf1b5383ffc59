//! The operations on diagrams. Each is the usual recursion on cofactors, written as a list of
//! calls so that it runs on a stack of our own and can stop anywhere.
//!
//! Those on sets of clauses follow Chatalic and Simon, "Multi-Resolution on Compressed Sets of
//! Clauses" (2000). They take and give sets in which no clause subsumes another.

use super::{Fuel, Halt, Happening, Kind, Node, Table, place};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Op {
    #[default]
    And,
    Or,
    /// Quantifies the variable of the second operand.
    Exists,
    /// The clauses of both, where none of them subsumes another.
    Gather,
    /// The clauses of both, less those that are subsumed.
    Union,
    /// The clauses of the first that no clause of the second subsumes.
    Unsubsumed,
    /// Each clause of the first joined to each of the second, less tautologies and the subsumed.
    Product,
    /// The clauses that hold the literal of the second operand, with it taken out.
    With,
    /// The clauses that do not hold it.
    Without,
}

// A frame's registers. Of the operands F and G and the result R, 0 is the low cofactor and 1 the
// high one. A product splits on both literals of a variable, and 2 is the part with the negation.
const F0: u8 = 0;
const F1: u8 = 1;
const F2: u8 = 2;
const G0: u8 = 3;
const G1: u8 = 4;
const G2: u8 = 5;
const R0: u8 = 6;
const R1: u8 = 7;
const R2: u8 = 8;
const T: u8 = 9;

/// A register, and the call whose result goes there.
type Call = (u8, Op, u8, u8);

impl Op {
    fn calls(self) -> &'static [Call] {
        use Op::*;
        match self {
            And => &[(R0, And, F0, G0), (R1, And, F1, G1)],
            Or => &[(R0, Or, F0, G0), (R1, Or, F1, G1)],
            Exists => &[(R0, Exists, F0, G0), (R1, Exists, F1, G0)],
            With => &[(R0, With, F0, G0), (R1, With, F1, G0)],
            Without => &[(R0, Without, F0, G0), (R1, Without, F1, G0)],
            Gather => &[(R0, Gather, F0, G0), (R1, Gather, F1, G1)],
            // It splits on no level, so F0 and G0 are the operands and R0 the result.
            Union => &[(T, Unsubsumed, G0, F0), (R0, Unsubsumed, F0, T), (R0, Gather, R0, T)],
            Unsubsumed => {
                &[(R0, Unsubsumed, F0, G0), (R1, Unsubsumed, F1, G1), (R1, Unsubsumed, R1, G0)]
            }
            // For each literal, one product of the operands as they are when it is false. Far
            // fewer different calls come of that than of the three products of cofactors.
            Product => &[
                (R0, Product, F0, G0),
                (T, Unsubsumed, F0, F1),
                (R1, Gather, T, F1),
                (T, Unsubsumed, G0, G1),
                (T, Gather, T, G1),
                (R1, Product, R1, T),
                (R1, Unsubsumed, R1, R0),
                (T, Unsubsumed, F0, F2),
                (R2, Gather, T, F2),
                (T, Unsubsumed, G0, G2),
                (T, Gather, T, G2),
                (R2, Product, R2, T),
                (R2, Unsubsumed, R2, R0),
            ],
        }
    }
}

/// A result that is remembered. The default is true: 0 ∧ 0 = 0.
#[derive(Clone, Copy, Default)]
pub struct Memo {
    pub op: Op,
    pub f: Node,
    pub g: Node,
    pub result: Node,
}

#[derive(Clone)]
pub struct Frame {
    op: Op,
    /// How many of its calls have returned.
    done: u8,
    level: u32,
    operands: [Node; 2],
    registers: [Node; 10],
}

impl Frame {
    /// Takes the result of its latest call.
    #[inline]
    fn receive(&mut self, result: Node) {
        let (register, ..) = self.op.calls()[usize::from(self.done)];
        self.registers[usize::from(register)] = result;
        self.done += 1;
        // A product skips the six calls for a literal that neither operand has.
        for (first, parts) in [(1, [F1, G1]), (7, [F2, G2])] {
            if (self.op, self.done) == (Op::Product, first)
                && parts.map(|part| self.registers[usize::from(part)]) == [Node::ZERO; 2]
            {
                self.done += 6;
            }
        }
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node> {
        self.operands.into_iter().chain(self.registers)
    }
}

impl Table {
    /// Sets an operation going, for [`finish`](Self::finish).
    pub fn start(&mut self, op: Op, f: Node, g: Node) {
        debug_assert!(self.frames.is_empty());
        self.misses = 0;
        self.answer = self.call(op, f, g, &mut Fuel(0)).unwrap_or(Node::ZERO);
    }

    /// The result of the latest operation, unless that is still under way.
    pub fn result(&self) -> Option<Node> {
        self.frames.is_empty().then_some(self.answer)
    }

    pub fn finish(&mut self, effort: &mut Fuel) -> Result<Node, Halt> {
        self.finish_collection(effort)?;
        if self.wants_collection {
            return Err(Halt::NeedsRoots);
        }
        loop {
            if self.used >= self.threshold || self.is_cache_too_small() {
                return Err(Halt::NeedsRoots);
            }
            let Some(frame) = self.frames.last() else { return Ok(self.answer) };
            effort.burn(1)?;
            let result = match frame.op.calls().get(usize::from(frame.done)) {
                Some(&(_, op, a, b)) => {
                    let [f, g] = [a, b].map(|register| frame.registers[usize::from(register)]);
                    let Some(result) = self.call(op, f, g, effort) else { continue };
                    result
                }
                None => self.close_frame(),
            };
            match self.frames.last_mut() {
                Some(frame) => frame.receive(result),
                None => self.answer = result,
            }
        }
    }

    /// An operation that forgets its own results can take exponential time, with few nodes.
    #[inline]
    pub(super) fn is_cache_too_small(&self) -> bool {
        self.misses / 8 > self.cache.len() && self.threshold < self.budget
    }

    /// The result where it is plain or remembered. Otherwise it opens a frame.
    #[inline]
    fn call(&mut self, mut op: Op, mut f: Node, mut g: Node, effort: &mut Fuel) -> Option<Node> {
        const ZERO: Node = Node::ZERO;
        const ONE: Node = Node::ONE;
        if op == Op::Exists && self.level(f) == self.level(g) {
            (op, f, g) = (Op::Or, self.child(f, false), self.child(f, true));
        }
        // A clause with a literal that `f` lacks subsumes nothing there.
        while op == Op::Unsubsumed && !f.is_terminal() && self.level(g) > self.level(f) {
            g = self.child(g, false);
            effort.0 = effort.0.saturating_sub(1);
        }
        if matches!(op, Op::And | Op::Or | Op::Gather | Op::Union | Op::Product) && f > g {
            (f, g) = (g, f);
        }
        match (op, f, g) {
            (Op::And | Op::Product | Op::Unsubsumed, ZERO, _) => return Some(ZERO),
            (Op::Or | Op::Union, ONE, _) => return Some(ONE),
            (Op::And | Op::Product, ONE, _) | (Op::Or | Op::Gather | Op::Union, ZERO, _) => {
                return Some(g);
            }
            (Op::And | Op::Or | Op::Gather | Op::Union | Op::Product, ..) if f == g => {
                return Some(f);
            }
            (Op::Unsubsumed, ..) if g == ONE || f == g => return Some(ZERO),
            (Op::Unsubsumed, ONE, _) | (Op::Unsubsumed, _, ZERO) => return Some(f),
            (Op::Unsubsumed, ..) if self.lengths(g)[0] > self.lengths(f)[1] => return Some(f),
            (Op::Exists | Op::With | Op::Without, ..) if self.level(f) <= self.level(g) => {
                return Some(match self.level(f) == self.level(g) {
                    true => self.child(f, op == Op::With),
                    false if op == Op::With => ZERO,
                    false => f,
                });
            }
            _ => {}
        }
        let memo = &self.cache[place(op as u32, f, g, self.cache.len())];
        if (memo.op, memo.f, memo.g) == (op, f, g) {
            return Some(memo.result);
        }
        self.open_frame(op, f, g);
        None
    }

    #[inline]
    fn open_frame(&mut self, op: Op, f: Node, g: Node) {
        let top = self.level(f).max(self.level(g));
        let level = match op {
            Op::Product => top + top % 2,
            Op::Union => u32::MAX,
            _ => top,
        };
        let mut registers = [Node::ZERO; 10];
        for (node, first) in [(f, usize::from(F0)), (g, usize::from(G0))] {
            (registers[first], registers[first + 1]) = self.cofactors(node, level);
            if op == Op::Product {
                (registers[first], registers[first + 2]) =
                    self.cofactors(registers[first], level - 1);
            }
        }
        self.frames.push(Frame { op, done: 0, level, operands: [f, g], registers });
    }

    #[inline]
    fn close_frame(&mut self) -> Node {
        let Frame { op, level, operands: [f, g], registers, .. } =
            self.frames.pop().expect("an open frame");
        let [mut low, high, negated] = [R0, R1, R2].map(|r| registers[usize::from(r)]);
        if op == Op::Product {
            low = self.make(level - 1, low, negated);
        }
        // Most calls change nothing, and then the unique table need not be searched.
        let slot = &self.slots[f.0 as usize];
        let unchanged = (slot.level, slot.low, slot.high) == (level, low, high);
        let result = if unchanged { f } else { self.make(level, low, high) };
        self.misses = self.misses.saturating_add(1);
        let memo = Memo { op, f, g, result };
        self.remember(memo);
        if let Some(log) = &mut self.log {
            log.push(Happening::Computed(memo, level));
        }
        result
    }

    #[inline]
    pub(super) fn remember(&mut self, memo: Memo) {
        let index = place(memo.op as u32, memo.f, memo.g, self.cache.len());
        self.cache[index] = memo;
    }

    #[inline]
    pub fn cofactors(&self, node: Node, level: u32) -> (Node, Node) {
        match self.kind {
            _ if self.level(node) == level => (self.child(node, false), self.child(node, true)),
            Kind::Bdd => (node, node),
            Kind::Zdd => (node, Node::ZERO),
        }
    }
}
