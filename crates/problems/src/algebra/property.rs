//! A first-order sentence about one binary operation.
//!
//! Its parts are in one list, each after its operands. The domain is finite, so a part's meaning
//! is a list too, with an entry for each instance: each choice of values for its free variables.

use super::Table;

pub const MAX_NAMES: usize = 12;

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    Iff,
    Implies,
    Or,
    And,
}

/// Operands are places in the list.
#[derive(Clone, Copy, Debug)]
pub enum Node {
    Variable(usize),
    Unit,
    Product(usize, usize),
    Equal(usize, usize),
    Not(usize),
    Connective(Connective, usize, usize),
    Quantifier { universal: bool, name: usize, body: usize },
}

/// An element for each name.
pub type Instance = [usize; MAX_NAMES];

#[derive(Clone, Debug)]
pub struct Property {
    text: String,
    /// Each with a bit for each name that is free in it. The last is the whole.
    nodes: Vec<(Node, u16)>,
}

impl Property {
    pub(super) fn named(text: &str) -> Self {
        Self { text: text.to_owned(), nodes: Vec::new() }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn add(&mut self, node: Node) -> usize {
        let free = |place: usize| self.nodes[place].1;
        let names = match node {
            Node::Variable(name) => 1 << name,
            Node::Unit => 0,
            Node::Not(a) => free(a),
            Node::Product(a, b) | Node::Equal(a, b) | Node::Connective(_, a, b) => {
                free(a) | free(b)
            }
            Node::Quantifier { name, body, .. } => free(body) & !(1 << name),
        };
        self.nodes.push((node, names));
        self.nodes.len() - 1
    }

    pub(super) fn is_term(&self, place: usize) -> bool {
        matches!(self.nodes[place].0, Node::Variable(_) | Node::Unit | Node::Product(..))
    }

    /// The instances of all its parts together.
    pub(super) fn instances(&self, order: usize) -> u64 {
        let counts = self.nodes.iter().map(|(_, free)| (order as u64).pow(free.count_ones()));
        counts.fold(0, u64::saturating_add)
    }

    /// Gives each instance of each part the value that `meaning` makes of the node, the instance
    /// and the values of its operands: those of a quantifier are the instances of its body.
    pub(super) fn fold(
        &self,
        order: usize,
        meaning: &mut dyn FnMut(Node, &Instance, &[u32]) -> u32,
    ) -> u32 {
        let names =
            |place: usize| (0..MAX_NAMES).filter(move |n| self.nodes[place].1 >> n & 1 == 1);
        let (mut values, mut operands) = (Vec::<Vec<u32>>::new(), Vec::new());
        for (place, &(node, free)) in self.nodes.iter().enumerate() {
            let value = |operand: usize, instance: &Instance| {
                values[operand][names(operand).fold(0, |at, name| at * order + instance[name])]
            };
            let entry = |mut at: usize| {
                let mut instance = Instance::default();
                for name in names(place).rev() {
                    (instance[name], at) = (at % order, at / order);
                }
                operands.clear();
                match node {
                    Node::Variable(_) | Node::Unit => {}
                    Node::Not(a) => operands.push(value(a, &instance)),
                    Node::Product(a, b) | Node::Equal(a, b) | Node::Connective(_, a, b) => {
                        operands.extend([value(a, &instance), value(b, &instance)]);
                    }
                    Node::Quantifier { name, body, .. } => operands.extend((0..order).map(|x| {
                        instance[name] = x;
                        value(body, &instance)
                    })),
                }
                meaning(node, &instance, &operands)
            };
            let entries = (0..order.pow(free.count_ones())).map(entry).collect();
            values.push(entries);
        }
        values[values.len() - 1][0]
    }

    /// The unit, if it speaks of one, is 0.
    pub fn holds(&self, table: &Table) -> bool {
        let truth = self.fold(table.order(), &mut |node, instance, of| match node {
            Node::Variable(name) => instance[name] as u32,
            Node::Unit => 0,
            Node::Product(..) => table.product(of[0] as usize, of[1] as usize) as u32,
            Node::Equal(..) | Node::Connective(Connective::Iff, ..) => (of[0] == of[1]).into(),
            Node::Not(_) => 1 - of[0],
            Node::Connective(Connective::Implies, ..) => (of[0] <= of[1]).into(),
            Node::Connective(Connective::And, ..) | Node::Quantifier { universal: true, .. } => {
                (!of.contains(&0)).into()
            }
            Node::Connective(Connective::Or, ..) | Node::Quantifier { .. } => {
                of.contains(&1).into()
            }
        });
        truth == 1
    }
}
