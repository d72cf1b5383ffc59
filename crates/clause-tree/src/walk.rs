//! The depth-first walk of a clause-based tree over some of a formula's clauses.
//!
//! It propagates in a copy of just those clauses, so the others cost nothing. A clause's *place*
//! is its number in that copy.

use super::{ClauseRule, ClauseTreeEvent, Hardness};
use satscope_core::formula::{Assignment, ClauseId, Formula, Lit};
use satscope_core::sort;
use satscope_core::step::{Pick, ProofStep, Refusal, Sink, bytes_of};
use satscope_dpll::Residual;
use satscope_search::Trail;
use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

/// The order of a node's branches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiteralOrder {
    /// Bruni and Sassano's: as in the clause.
    File,
    /// Bruni's: by (1 + J₂(x))(1 + J₂(¬x)), where J₂ counts the binary clauses with a literal.
    Binary,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub clause: ClauseId,
    /// How many of its branches have failed.
    pub tried: usize,
    /// Where its literals are in `Walk::free`.
    literals: Range<usize>,
}

impl Node {
    fn has_untried(&self) -> bool {
        self.tried + 1 < self.literals.len()
    }
}

/// What the walk has to do now.
pub enum Next {
    Propagate(ClauseId, Lit),
    Conflict(ClauseId),
    /// On the clause at this place.
    Branch(ClauseId),
    /// To the next branch of the node at this level.
    Backtrack(u32),
    Satisfied,
    Refuted,
}

#[derive(Clone, Debug)]
pub struct Walk {
    /// By place: the clause's number in the formula.
    members: Arc<Vec<ClauseId>>,
    residual: Residual,
    /// One a level, from 1.
    path: Vec<Node>,
    /// The literals of the path's nodes, end to end.
    free: Vec<Lit>,
    /// The clause that the last value was meant to satisfy.
    aim: Option<ClauseId>,
    /// Where a clause was false when it joined: the level from which it is.
    false_since: Option<u32>,
    /// Whether the conflict has had its step.
    failed: bool,
}

impl Walk {
    pub fn new(formula: &Formula, members: Vec<ClauseId>) -> Self {
        Self {
            residual: Residual::new(
                &members.iter().map(|&id| formula.clause(id).iter().copied()).collect(),
            ),
            members: members.into(),
            path: Vec::new(),
            free: Vec::new(),
            aim: None,
            false_since: None,
            failed: false,
        }
    }

    /// Takes over the path and the values of a walk over some of this one's clauses.
    pub fn resume(&mut self, earlier: Self) {
        for level in 0..=earlier.level() {
            for (index, &lit) in earlier.trail().at_level(level).iter().enumerate() {
                match level > 0 && index == 0 {
                    true => self.residual.decide(lit, 0),
                    false => self.residual.assign(lit, 0),
                };
            }
            self.false_since = self.false_since.or(self.residual.conflict().map(|_| level));
        }
        (self.path, self.free) = (earlier.path, earlier.free);
    }

    pub fn members(&self) -> &[ClauseId] {
        &self.members
    }

    /// By place, without repeated literals.
    pub fn lengths(&self) -> impl Iterator<Item = usize> {
        self.residual.clauses().clauses().map(<[Lit]>::len)
    }

    /// The members with no true literal, each with its number of free literals.
    pub fn open_clauses(&self) -> impl Iterator<Item = (ClauseId, u32)> {
        self.residual.open_clauses().map(|(place, left)| (self.member(place), left))
    }

    pub fn trail(&self) -> &Trail {
        self.residual.trail()
    }

    pub fn level(&self) -> u32 {
        self.trail().level()
    }

    /// It takes any literal of the formula, also one past those of the members.
    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.trail().value(lit)
    }

    pub fn assignment(&self) -> Assignment {
        self.trail().assignment()
    }

    /// The nodes from the root down, each with its literals.
    pub fn path(&self) -> impl Iterator<Item = (&Node, &[Lit])> {
        self.path.iter().map(|node| (node, &self.free[node.literals.clone()]))
    }

    /// The deepest node.
    pub fn node(&self) -> &Node {
        self.path.last().expect("a branch has been taken")
    }

    /// The literals of the deepest node, in the order of its branches.
    pub fn free_literals(&self) -> &[Lit] {
        &self.free[self.node().literals.clone()]
    }

    /// The false clause, once it has had its step.
    pub fn conflict(&self) -> Option<ClauseId> {
        self.residual.conflict().filter(|_| self.failed).map(|place| self.member(place))
    }

    /// Gives the effort too.
    pub fn next(&mut self, rule: ClauseRule, hardness: &Hardness) -> (Next, usize) {
        if self.failed {
            let above = &self.path[..self.false_since.unwrap_or(self.level()) as usize];
            let untried = above.iter().rposition(Node::has_untried);
            return (untried.map_or(Next::Refuted, |index| Next::Backtrack(index as u32 + 1)), 0);
        }
        if let Some(place) = self.residual.conflict() {
            return (Next::Conflict(self.member(place)), 0);
        }
        if self.residual.is_satisfied() {
            return (Next::Satisfied, 0);
        }
        if let Some((place, literal)) = self.residual.next_unit() {
            return (Next::Propagate(self.member(place), literal), 0);
        }
        (self.select(rule, hardness), self.members.len() / 32)
    }

    fn select(&self, rule: ClauseRule, hardness: &Hardness) -> Next {
        let mut best = (-1.0, Reverse((0, ClauseId::from_index(0))));
        let mut chosen = None;
        for (place, left) in self.residual.open_clauses() {
            let clause = self.member(place);
            // A clause that joined under an assignment can be unit without having been queued.
            if left == 1 {
                let literal = self.residual.free_literals(place).next().expect("one is left");
                return Next::Propagate(clause, literal);
            }
            let score = if rule == ClauseRule::Hardest { hardness.of(clause) } else { 0.0 };
            if (score, Reverse((left, clause))) > best {
                (best, chosen) = ((score, Reverse((left, clause))), Some(place));
            }
        }
        Next::Branch(chosen.expect("a clause is open"))
    }

    /// The place of the user's clause, provided that it can be branched on.
    pub fn open_place(&self, pick: Pick) -> Result<ClauseId, Refusal> {
        let Pick::Clause(clause) = pick else { return Err(Refusal::OtherKind) };
        let place = self.members.iter().position(|&member| member == clause);
        let place = ClauseId::from_index(place.ok_or(Refusal::Unseen(clause))?);
        self.residual.open_length(place).map(|_| place).ok_or(Refusal::Satisfied(clause))
    }

    /// Like the other moves, this returns its effort.
    pub fn propagate(&mut self, clause: ClauseId, literal: Lit) -> usize {
        self.aim = Some(clause);
        self.residual.assign(literal, 0)
    }

    /// Takes note of the conflict, and returns the clause whose satisfying led to it.
    pub fn fail(&mut self) -> Option<ClauseId> {
        self.failed = true;
        self.aim
    }

    /// Makes the clause at `place` a node, and takes its first branch.
    pub fn branch(&mut self, place: ClauseId, order: LiteralOrder) -> usize {
        let (start, residual) = (self.free.len(), &self.residual);
        self.free.extend(residual.free_literals(place));
        let mut effort = 0;
        if order == LiteralOrder::Binary {
            let mut weight = |lit| {
                let places = residual.clauses_with(lit);
                effort += places.len();
                1 + places.iter().filter(|&&at| residual.open_length(at) == Some(2)).count() as u64
            };
            sort::by_key(&mut self.free[start..], |&lit| Reverse(weight(lit) * weight(!lit)));
        }
        let (clause, literals) = (self.member(place), start..self.free.len());
        self.path.push(Node { clause, tried: 0, literals });
        effort / 16 + self.take_branch()
    }

    /// Takes the next branch of the node at `level`.
    pub fn backtrack(&mut self, level: u32) -> usize {
        self.residual.backtrack(level - 1);
        self.path.truncate(level as usize);
        self.free.truncate(self.node().literals.end);
        self.path[level as usize - 1].tried += 1;
        (self.failed, self.false_since) = (false, None);
        self.take_branch()
    }

    fn take_branch(&mut self) -> usize {
        let Node { clause, tried, literals } = self.node().clone();
        let literals = &self.free[literals];
        self.aim = Some(clause);
        let effort = self.residual.decide(literals[tried], 0);
        effort + literals[..tried].iter().map(|&lit| self.residual.assign(!lit, 0)).sum::<usize>()
    }

    /// The branches down to `level` cannot all hold. The lemma leaves out last branches and negated
    /// literals, since those follow by propagation from the node's clause and from earlier lemmas.
    pub fn prove_failure(&self, level: u32, sink: &mut impl Sink<ClauseTreeEvent>) {
        let choices = self.path().take(level as usize).filter(|(node, _)| node.has_untried());
        let lemma: Vec<Lit> = choices.map(|(node, literals)| !literals[node.tried]).collect();
        sink.prove(ProofStep::Add, &lemma);
        self.delete_lemmas_below(level, sink);
    }

    pub fn delete_lemmas_below(&self, level: u32, sink: &mut impl Sink<ClauseTreeEvent>) {
        let mut lemma = Vec::new();
        for (index, (node, literals)) in self.path().enumerate() {
            // Checkers disagree on what deleting a unit means.
            if index >= level as usize && !lemma.is_empty() {
                for &failed in &literals[..node.tried] {
                    lemma.push(!failed);
                    sink.prove(ProofStep::Delete, &lemma);
                    lemma.pop();
                }
            }
            if node.has_untried() {
                lemma.push(!literals[node.tried]);
            }
        }
    }

    /// Roughly what making this walk took.
    pub fn effort(&self) -> usize {
        self.residual.clauses().literals().len() / 4 + self.trail().variables() / 16
    }

    pub fn bytes(&self) -> usize {
        self.residual.bytes() + bytes_of(&self.path) + bytes_of(&self.free)
    }

    fn member(&self, place: ClauseId) -> ClauseId {
        self.members[place.index()]
    }
}
