//! Symmetry breaking, after Liberti and Ostrowski, "Stabilizer-Based Symmetry Breaking Constraints
//! for Mathematical Programs" (2014).
//!
//! Where a symmetry takes one literal of a clause to another, a model with the second true can be
//! turned into one with the first true. So the second may be made to imply the first, and where that
//! goes for the whole clause, the first may be made true. Then the symmetries of the new formula are
//! sought, and so on. The result has a model exactly where the formula has one.

mod colours;
mod graph;
mod partition;
mod proof;
mod round;
mod search;
mod split;
mod units;

pub use colours::may_be_symmetric;
pub use proof::Names;
pub use split::Links;

use graph::{Graph, Vertex};
use partition::{Cell, Partition, Refiner};
use round::Round;
use satscope_core::formula::{Formula, Lit, MAX_VARIABLES, Var};
use satscope_core::step::{EXTENSION_STRIDE, ProofLog, ProofStep, bytes_of};

/// It stops after so much work, which takes about a second, or so many rounds that find nothing.
const MAX_TICKS: u64 = 60_000_000;
const MAX_BARREN_ROUNDS: usize = 8;
/// The ticks for each literal that it takes to propagate and to make a graph.
const GRAPH_TICKS: u64 = 3;

/// A formula with clauses that break symmetries, and how that relates to the one that was given.
#[derive(Clone, Debug)]
pub struct Broken {
    /// It declares the variables that the proof has used so far.
    pub formula: Formula,
    /// A solver's proof for `formula` goes on from the one so far, once it is written through these.
    pub names: Names,
    /// These make a model of `formula` one of the formula that was given.
    pub links: Links,
}

/// The search for symmetries, in pieces of bounded work.
#[derive(Clone, Debug)]
pub struct Breaker {
    variables: usize,
    links: Links,
    names: Names,
    refiner: Refiner,
    /// What propagation has fixed, and the rest of the clauses with their stable partition. There
    /// is no rest once a clause is false.
    fixed: Vec<Lit>,
    rest: Option<(Graph, Partition)>,
    round: Option<Round>,
    barren: Vec<Cell>,
    barren_rounds: usize,
    /// The variables that had no value at the start, and by variable whether a symmetry moved it.
    open: usize,
    moved: Vec<bool>,
    symmetries: usize,
    /// By what factor the added clauses may cut the search.
    reduction: usize,
    added: Formula,
}

impl Breaker {
    pub fn new(formula: &Formula, mut proof: Option<&mut ProofLog>) -> Self {
        let (joined, links) = split::join(formula, proof.as_deref_mut());
        let variables = formula.used_variables();
        let mut breaker = Self {
            variables,
            links,
            names: Names::new(variables, formula.variables()),
            refiner: Refiner::default(),
            fixed: Vec::new(),
            rest: None,
            round: None,
            barren: Vec::new(),
            barren_rounds: 0,
            open: 0,
            moved: vec![false; variables],
            symmetries: 0,
            reduction: 1,
            added: Formula::new(),
        };
        breaker.load(joined, proof);
        if let Some((graph, stable)) = &breaker.rest {
            let occurs = |var: &Var| graph.degree(var.lit(true)) + graph.degree(var.lit(false)) > 0;
            let open = || Var::all(variables).filter(occurs);
            let alone = open().filter(|var| stable.is_alone(var.lit(true).index() as Vertex));
            breaker.open = open().count();
            // No symmetry moves a variable that is alone, so the result could not be worthwhile.
            if 2 * alone.count() > breaker.open {
                breaker.barren_rounds = MAX_BARREN_ROUNDS;
            }
        }
        breaker
    }

    fn load(&mut self, clauses: Formula, proof: Option<&mut ProofLog>) {
        let known = self.fixed.len();
        self.refiner.ticks += GRAPH_TICKS * (clauses.literals().len() + self.variables) as u64;
        self.rest = None;
        self.rest = units::propagate(clauses, &mut self.fixed).map(|rest| {
            let graph = Graph::new(&rest, self.variables);
            drop(rest);
            let stable = self.refiner.start(&graph);
            (graph, stable)
        });
        self.barren.clear();
        if let Some(proof) = proof {
            self.fixed[known..].iter().for_each(|&l| self.names.write(proof, ProofStep::Add, &[l]));
        }
    }

    /// The work so far, in the ticks of the tuned CDCL.
    pub fn ticks(&self) -> u64 {
        self.refiner.ticks
    }

    /// Does one piece, and says whether it is done.
    pub fn work(&mut self, mut proof: Option<&mut ProofLog>) -> bool {
        let last_name = self.names.next_index() + EXTENSION_STRIDE * (self.variables + 1);
        let has_names = last_name < MAX_VARIABLES as usize;
        let may_go_on = has_names && self.ticks() < MAX_TICKS;
        let Some((graph, stable)) = &self.rest else { return true };
        let Some(round) = &mut self.round else {
            if may_go_on && self.barren_rounds < MAX_BARREN_ROUNDS {
                self.round = Round::choose(graph, &mut self.refiner, stable, &self.barren);
            }
            return self.round.is_none();
        };
        if may_go_on && !round.is_done() {
            let found = round.try_next(graph, &mut self.refiner, stable, &mut self.names, proof);
            self.symmetries += usize::from(found.is_some());
            let moves = found.iter().flat_map(|symmetry| symmetry.moves());
            moves.for_each(|(var, _)| self.moved[var.index()] = true);
            return false;
        } else if round.orbit() == 1 {
            self.barren.push(round.cell(stable));
            self.barren_rounds += 1;
        } else {
            self.reduction = self.reduction.saturating_mul(round.orbit());
            let mut clauses = graph.clauses().clone();
            for clause in round.clauses(graph) {
                proof.iter_mut().for_each(|proof| self.names.write(proof, ProofStep::Add, &clause));
                self.added.add_clause(clause.iter().copied());
                clauses.add_clause(clause);
            }
            self.load(clauses, proof);
        }
        self.round = None;
        false
    }

    /// How many symmetries it has used.
    pub fn symmetries(&self) -> usize {
        self.symmetries
    }

    /// The clauses that it has added.
    pub fn added(&self) -> &Formula {
        &self.added
    }

    /// Whether the broken formula deserves a search of its own. Most formulas have a few variables
    /// that can be exchanged, and breaking that changes nothing.
    pub fn is_worthwhile(&self) -> bool {
        let moved = self.moved.iter().filter(|&&moved| moved).count();
        self.symmetries > 0
            && (self.rest.is_none() || self.reduction >= 24 && 2 * moved >= self.open)
    }

    /// Call it once [`work`](Self::work) is done.
    pub fn finish(&self) -> Broken {
        let mut formula = match &self.rest {
            Some((graph, _)) => graph.clauses().clone(),
            None => Formula::from_iter([[]]),
        };
        self.fixed.iter().for_each(|&lit| _ = formula.add_clause([lit]));
        formula.declare_variables(self.names.next_index());
        Broken { formula, names: self.names.clone(), links: self.links.clone() }
    }

    /// Roughly what a clone takes.
    pub fn bytes(&self) -> usize {
        let rest =
            self.rest.as_ref().map_or(0, |(graph, stable)| graph.bytes() + 3 * stable.bytes());
        rest + self.links.bytes() + self.names.bytes() + bytes_of(&self.fixed)
    }
}
