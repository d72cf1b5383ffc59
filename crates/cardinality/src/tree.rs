//! Counting in unary, by adding the counts of two parts. The totalizer splits its inputs in halves.
//! The sequential counter splits off the last input each time, so its tree is a chain.

use crate::{ClauseSink, Directions, Meaning, Result};
use satscope_core::formula::Lit;
use std::ops::RangeInclusive;

/// The outputs of a count of `size` inputs: `literals[i]` says "at least `least + i`".
#[derive(Clone, Copy)]
pub(crate) struct Unary<'a> {
    pub size: usize,
    pub least: usize,
    pub literals: &'a [Lit],
}

impl Unary<'_> {
    /// `None` for "at least 0", which is true, and for more than there are, which is false.
    fn at_least(&self, count: usize) -> Option<Lit> {
        (1..=self.size).contains(&count).then(|| self.literals[count - self.least])
    }
}

/// Defines `output` as "`a` and `b` together have at least `count`".
pub(crate) fn add(
    [a, b]: [Unary; 2],
    count: usize,
    output: Lit,
    directions: Directions,
    sink: &mut dyn ClauseSink,
) -> Result {
    let splits = |sum: usize| (sum.saturating_sub(b.size)..=sum.min(a.size)).rev();
    let mut emit = |literals: [Option<Lit>; 3]| {
        let (mut clause, mut length) = ([output; 3], 0);
        for lit in literals.into_iter().flatten() {
            clause[length] = lit;
            length += 1;
        }
        sink.clause(&clause[..length])
    };
    for i in splits(count).filter(|_| directions.up) {
        let [left, right] = [a.at_least(i), b.at_least(count - i)].map(|lit| lit.map(|lit| !lit));
        emit([left, right, Some(output)])?;
    }
    for i in splits(count - 1).filter(|_| directions.down) {
        emit([Some(!output), a.at_least(i + 1), b.at_least(count - i)])?;
    }
    Ok(())
}

#[derive(Clone, Debug)]
struct Node {
    first: usize,
    size: usize,
    children: Option<[usize; 2]>,
    /// The counts that its parent needs.
    least: usize,
    most: usize,
    /// From "at least `least`" on.
    outputs: Vec<Lit>,
}

impl Node {
    fn unary(&self) -> Unary<'_> {
        Unary { size: self.size, least: self.least, literals: &self.outputs }
    }
}

/// It has helpers only for the counts that have been asked for, and can be extended to higher ones
/// (Martins, Joshi, Manquinho and Lynce, "Incremental Cardinality Constraints for MaxSAT", 2014).
#[derive(Clone, Debug)]
pub struct CountingTree {
    /// The inputs, and then each node after its children.
    nodes: Vec<Node>,
}

impl CountingTree {
    pub fn sequential(inputs: &[Lit]) -> Self {
        let mut tree = Self::of_leaves(inputs);
        (1..inputs.len()).fold(0, |so_far, input| tree.join(so_far, input));
        tree
    }

    pub fn totalizer(inputs: &[Lit]) -> Self {
        let mut tree = Self::of_leaves(inputs);
        tree.join_halves(0, inputs.len());
        tree
    }

    fn of_leaves(inputs: &[Lit]) -> Self {
        assert!(!inputs.is_empty(), "there is nothing to count");
        let leaf = |(first, &lit)| Node {
            first,
            size: 1,
            children: None,
            least: 1,
            most: 1,
            outputs: vec![lit],
        };
        Self { nodes: inputs.iter().enumerate().map(leaf).collect() }
    }

    fn join_halves(&mut self, first: usize, size: usize) -> usize {
        if size == 1 {
            return first;
        }
        let half = size.div_ceil(2);
        let left = self.join_halves(first, half);
        let right = self.join_halves(first + half, size - half);
        self.join(left, right)
    }

    fn join(&mut self, left: usize, right: usize) -> usize {
        let (first, size) =
            (self.nodes[left].first, self.nodes[left].size + self.nodes[right].size);
        let children = Some([left, right]);
        self.nodes.push(Node { first, size, children, least: 1, most: 0, outputs: Vec::new() });
        self.nodes.len() - 1
    }

    fn root(&self) -> &Node {
        &self.nodes[self.nodes.len() - 1]
    }

    /// The number of inputs.
    pub fn size(&self) -> usize {
        self.root().size
    }

    /// Defines the outputs for these counts. Each call has to have the same start and directions.
    pub fn extend(
        &mut self,
        wanted: RangeInclusive<usize>,
        directions: Directions,
        sink: &mut dyn ClauseSink,
    ) -> Result {
        let size = self.size();
        debug_assert!(*wanted.start() >= 1 && *wanted.end() <= size);
        for node in &mut self.nodes {
            // A lower count cannot reach the wanted one, even if all the other inputs are true.
            node.least = wanted.start().saturating_sub(size - node.size).max(1);
            node.most = node.size.min(*wanted.end());
        }
        for index in size..self.nodes.len() {
            let (earlier, rest) = self.nodes.split_at_mut(index);
            let node = &mut rest[0];
            let sides = node.children.expect("no input").map(|child| earlier[child].unary());
            for count in node.least + node.outputs.len()..=node.most {
                let (first, last) = (node.first, node.first + node.size - 1);
                let output = sink.helper(Meaning { count, first, last, compared: None })?;
                node.outputs.push(output);
                add(sides, count, output, directions, sink)?;
            }
        }
        Ok(())
    }

    /// The output for a count that has been defined.
    pub fn at_least(&self, count: usize) -> Lit {
        self.root().outputs[count - self.root().least]
    }
}
