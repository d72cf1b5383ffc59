//! From terms to clauses, by Tseitin's encoding ("On the Complexity of Derivation in Propositional
//! Calculus", 1968), or by the half of it that Plaisted and Greenbaum keep ("A Structure-preserving
//! Clause Form Translation", 1986).
//!
//! A disjunct that is no literal gets a fresh variable, a *gate*, and clauses that define it.
//! Nothing here recurses: every walk has a stack of its own.

use super::term::{Connective, CountTerm, Node, Term, Terms, signed};
use super::{ConstraintError, Constraints, EncodingChoices, GateEncoding};
use satscope_cardinality::{ClauseSink, Count, CountEncoding, Directions, Meaning, TooLarge};
use satscope_cardinality::{MAX_LITERALS, size_of, smallest};
use satscope_core::formula::{Formula, HARD, Lit, MAX_VARIABLES, Var};
use std::ops::Range;

type Result<T = ()> = std::result::Result<T, ConstraintError>;

/// What a helper variable stands for. Ranges are of [`Encoding::inputs`] and of clauses.
#[derive(Clone, Debug)]
pub enum Helper {
    Gate {
        connective: Connective,
        inputs: Range<u32>,
        clauses: Range<u32>,
    },
    /// A part of the counter of this index.
    Counter {
        index: u32,
        meaning: Meaning,
    },
}

/// One count, as it was encoded.
#[derive(Clone, Debug)]
pub struct Counter {
    pub least: usize,
    pub most: usize,
    pub encoding: CountEncoding,
    pub inputs: Range<u32>,
    pub clauses: Range<u32>,
    /// The literal that stands for it, unless it simply has to hold.
    pub output: Option<Lit>,
}

#[derive(Clone, Debug, Default)]
pub struct Encoding {
    /// The user's variables. The helpers follow them.
    pub variables: usize,
    pub helpers: Vec<Helper>,
    pub counters: Vec<Counter>,
    pub inputs: Vec<Lit>,
}

impl Encoding {
    pub fn inputs(&self, range: &Range<u32>) -> &[Lit] {
        &self.inputs[range.start as usize..range.end as usize]
    }
}

pub struct Encoder<'a> {
    terms: &'a Terms,
    choices: EncodingChoices,
    /// The literals that counters may still add.
    room: u64,
    pub formula: Formula,
    pub encoding: Encoding,
    /// The index and the weight of each soft clause.
    pub soft: Vec<(usize, u64)>,
}

enum Task {
    /// Leaves the term's literal on the stack of values.
    Visit(Term, Directions),
    /// The same, but where the term has this connective, it leaves those of its operands.
    Spread(Term, Connective, Directions),
    /// Replaces the values from `from` on by a literal for the node over them.
    Define { node: Node, from: usize, positive: bool, directions: Directions },
}

fn unless_negated(directions: Directions, positive: bool) -> Directions {
    if positive { directions } else { directions.negated() }
}

impl<'a> Encoder<'a> {
    /// Gives up once the counters have more than `room` literals.
    pub fn run(constraints: &'a Constraints, choices: EncodingChoices, room: u64) -> Result<Self> {
        let mut encoder = Self {
            terms: &constraints.terms,
            choices,
            room: room.min(MAX_LITERALS),
            formula: Formula::new(),
            encoding: Encoding { variables: constraints.variables, ..Encoding::default() },
            soft: Vec::new(),
        };
        let (mut clause, mut starts) = (Vec::new(), Vec::new());
        for (disjuncts, weight) in constraints.rows() {
            starts.extend((!constraints.labels.is_empty()).then(|| encoder.formula.len()));
            // A soft clause has to be false only where its formula is, or its cost would be wrong.
            let is_half = choices.gates == GateEncoding::PlaistedGreenbaum && weight == HARD;
            let directions = if is_half { Directions::DOWN } else { Directions::BOTH };
            if weight == HARD && encoder.require_count(disjuncts, directions)? {
                continue;
            }
            for &disjunct in disjuncts {
                encoder.push_literal(disjunct, directions, &mut clause)?;
            }
            encoder.soft.extend((weight != HARD).then_some((encoder.formula.len(), weight)));
            encoder.formula.add_clause(clause.drain(..));
        }
        starts.push(encoder.formula.len());
        encoder.formula.set_labels(constraints.clause_labels(&starts));
        Ok(encoder)
    }

    /// Encodes a row that is one count and nothing else, which needs no literal for itself.
    fn require_count(&mut self, row: &[Term], directions: Directions) -> Result<bool> {
        let &[Term::Compound { index, positive }] = row else { return Ok(false) };
        let Node::Count(index) = self.terms.nodes[index as usize] else { return Ok(false) };
        let term = &self.terms.counts[index as usize];
        let size = term.operands.len();
        let (least, most) = match (term.least, term.most) {
            bounds if positive => bounds,
            (0, most) => (most + 1, size),
            (least, most) if most == size => (0, least - 1),
            _ => return Ok(false),
        };
        let (term, mut inputs) = (CountTerm { least, most, ..term.clone() }, Vec::new());
        for &operand in &self.terms.operands[term.operands.clone()] {
            self.push_literal(operand, Self::for_operands(&term, directions), &mut inputs)?;
        }
        let exact = directions == Directions::BOTH;
        self.count(&term, &inputs, &|count, encoding, sink| {
            count.require(encoding, exact, sink).map(|()| Vec::new())
        })?;
        Ok(true)
    }

    /// More true operands help a lower bound, and harm an upper one.
    fn for_operands(count: &CountTerm, directions: Directions) -> Directions {
        match (count.least > 0, count.most < count.operands.len()) {
            (true, true) => Directions::BOTH,
            (has_lower, _) => unless_negated(directions, has_lower),
        }
    }

    /// Pushes onto `values` a literal that stands for `term`, defining inner gates first.
    fn push_literal(
        &mut self,
        term: Term,
        directions: Directions,
        values: &mut Vec<Lit>,
    ) -> Result {
        if let Term::Literal(lit) = term {
            values.push(lit);
            return Ok(());
        }
        let mut tasks = vec![Task::Visit(term, directions)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(Term::Constant(_), _) => unreachable!("constants are folded away"),
                Task::Visit(Term::Literal(lit), _) => values.push(lit),
                Task::Visit(Term::Compound { index, positive }, directions) => {
                    let node = self.terms.nodes[index as usize];
                    let directions = unless_negated(directions, positive);
                    tasks.push(Task::Define { node, from: values.len(), positive, directions });
                    self.visit_operands(node, directions, &mut tasks);
                }
                Task::Spread(term, connective, directions) => {
                    if let Term::Compound { index, positive: true } = term
                        && let node @ Node::Binary(own, ..) = self.terms.nodes[index as usize]
                        && own == connective
                    {
                        self.visit_operands(node, directions, &mut tasks);
                    } else {
                        tasks.push(Task::Visit(term, directions));
                    }
                }
                Task::Define { node, from, positive, directions } => {
                    let output = match node {
                        Node::Binary(connective, ..) => {
                            self.define_gate(connective, &values[from..], directions)?
                        }
                        Node::Count(index) => {
                            self.define_count(index, &values[from..], directions)?
                        }
                    };
                    values.truncate(from);
                    values.push(signed(output, positive));
                }
            }
        }
        Ok(())
    }

    fn visit_operands(&self, node: Node, directions: Directions, tasks: &mut Vec<Task>) {
        match node {
            Node::Count(index) => {
                let count = &self.terms.counts[index as usize];
                let directions = Self::for_operands(count, directions);
                let operands = self.terms.operands[count.operands.clone()].iter().rev();
                tasks.extend(operands.map(|&operand| Task::Visit(operand, directions)));
            }
            Node::Binary(connective @ (Connective::And | Connective::Or), left, right) => {
                tasks.extend([right, left].map(|side| Task::Spread(side, connective, directions)));
            }
            Node::Binary(connective, left, right) => {
                let signs = connective.as_disjunction();
                let of = |side: usize| {
                    signs.map_or(Directions::BOTH, |signs| unless_negated(directions, signs[side]))
                };
                tasks.extend([Task::Visit(right, of(2)), Task::Visit(left, of(1))]);
            }
        }
    }

    fn add_helper(&mut self, helper: Helper) -> Option<Lit> {
        let index = self.encoding.variables + self.encoding.helpers.len();
        self.encoding.helpers.push(helper);
        (index < MAX_VARIABLES as usize).then(|| Var::from_index(index).lit(true))
    }

    fn add_inputs(&mut self, inputs: &[Lit]) -> Range<u32> {
        let start = self.encoding.inputs.len() as u32;
        self.encoding.inputs.extend(inputs);
        start..self.encoding.inputs.len() as u32
    }

    fn define_gate(
        &mut self,
        connective: Connective,
        inputs: &[Lit],
        directions: Directions,
    ) -> Result<Lit> {
        let gate = Var::from_index(self.encoding.variables + self.encoding.helpers.len()).lit(true);
        let first = self.formula.len() as u32;
        let mut add = |clause: &[Lit]| {
            let is_wanted = if clause[0] == gate { directions.up } else { directions.down };
            if is_wanted {
                self.formula.add_clause(clause.iter().copied());
            }
        };
        if let Some([whole, first, others]) = connective.as_disjunction() {
            let mut long = vec![!signed(gate, whole)];
            for (at, &lit) in inputs.iter().enumerate() {
                long.push(signed(lit, if at == 0 { first } else { others }));
                add(&[!long[0], !long[at + 1]]);
            }
            add(&long);
        } else {
            let (same, a, b) = (signed(gate, connective == Connective::Iff), inputs[0], inputs[1]);
            [[!same, !a, b], [!same, a, !b], [same, a, b], [same, !a, !b]]
                .iter()
                .for_each(|it| add(it));
        }
        let (inputs, clauses) = (self.add_inputs(inputs), first..self.formula.len() as u32);
        self.add_helper(Helper::Gate { connective, inputs, clauses })
            .ok_or(ConstraintError::TooManyVariables)
    }

    fn define_count(&mut self, index: u32, inputs: &[Lit], directions: Directions) -> Result<Lit> {
        let term = &self.terms.counts[index as usize];
        let parts = self.count(term, inputs, &|count, encoding, sink| {
            let bounds = count.define(encoding, directions, sink)?;
            Ok(bounds.enough.into_iter().chain(bounds.not_too_many).collect())
        })?;
        let output = match parts[..] {
            [only] => only,
            _ => self.define_gate(Connective::And, &parts, directions)?,
        };
        self.encoding.counters.last_mut().expect("just added").output = Some(output);
        Ok(output)
    }

    /// Picks the encoding, has `encode` add it, and notes the counter.
    fn count(&mut self, term: &CountTerm, inputs: &[Lit], encode: Encode) -> Result<Vec<Lit>> {
        let &CountTerm { least, most, line, .. } = term;
        let (count, chosen) = (Count { inputs, least, most }, self.choices.counts);
        let too_large = |_| ConstraintError::TooLarge { line, chosen: chosen.is_some() };
        let encoding = match chosen {
            // Measured first, so that one that is too large takes no memory.
            Some(it) => {
                size_of(|sink| encode(&count, it, sink).map(drop)).map(|_| it).map_err(too_large)?
            }
            None => smallest(&|it, sink| encode(&count, it, sink).map(drop)).map_err(too_large)?,
        };
        let first = self.formula.len() as u32;
        let parts = encode(&count, encoding, self).map_err(too_large)?;
        let (inputs, clauses) = (self.add_inputs(inputs), first..self.formula.len() as u32);
        self.encoding.counters.push(Counter {
            least,
            most,
            encoding,
            inputs,
            clauses,
            output: None,
        });
        Ok(parts)
    }
}

/// Encodes a count, and gives the literals whose conjunction stands for it.
type Encode<'e> = &'e dyn Fn(
    &Count,
    CountEncoding,
    &mut dyn ClauseSink,
) -> std::result::Result<Vec<Lit>, TooLarge>;

impl ClauseSink for Encoder<'_> {
    fn helper(&mut self, meaning: Meaning) -> std::result::Result<Lit, TooLarge> {
        let index = self.encoding.counters.len() as u32;
        self.add_helper(Helper::Counter { index, meaning }).ok_or(TooLarge)
    }

    fn clause(&mut self, clause: &[Lit]) -> std::result::Result<(), TooLarge> {
        self.room = self.room.checked_sub(clause.len() as u64).ok_or(TooLarge)?;
        self.formula.add_clause(clause.iter().copied());
        Ok(())
    }
}
