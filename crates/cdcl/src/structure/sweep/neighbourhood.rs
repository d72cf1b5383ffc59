//! The clauses around a variable in a solver of their own, and the search for equal literals there.

use crate::incremental::{Answer, Incremental};
use crate::kernel::{ClauseRef, Kernel};
use crate::structure::classes::{Classes, TRUE};
use crate::tuned::TunedConfig;
use rustc_hash::{FxHashMap, FxHashSet};
use satscope_core::formula::{Formula, Lit, Var};
use satscope_core::step::{ProofStep, Random};

/// How many clauses away from its centre it may reach.
const MAX_DEPTH: usize = 3;
const CLAUSES_A_VARIABLE: usize = 4;
/// The effort of one question to the solver.
const EFFORT: u64 = 20_000;

const IN_CONTRACT: &str = "no solve is under way";
/// The solver's first variable is true, so that a fixed literal is one that equals it.
const LOCAL_TRUE: Lit = Var::from_index(0).lit(true);

pub struct Neighbourhood {
    solver: Incremental,
    /// The formula's variable for each of the solver's.
    variables: Vec<Var>,
    /// Groups of two or more literals that have agreed in every model so far. `None` before the
    /// first model.
    groups: Option<Vec<Vec<Lit>>>,
    /// The clauses in which two literals have become one. Such a clause propagates sooner than it
    /// does in the formula, so the proof needs it as a lemma.
    merged: Formula,
    random: Random,
    ticks: usize,
}

impl Neighbourhood {
    /// It has about `size` variables at most.
    pub fn new(kernel: &Kernel, classes: &Classes, centre: Var, size: usize, seed: u64) -> Self {
        let config = TunedConfig { simplify_after: u64::MAX, ..TunedConfig::DEFAULT };
        let start =
            if kernel.is_proving() { Incremental::with_proof } else { Incremental::with_config };
        let (mut solver, mut variables) = (start(config), vec![TRUE.var(), centre]);
        solver.add_clause(&[LOCAL_TRUE]).expect(IN_CONTRACT);
        let mut places = FxHashMap::from_iter([(centre, Var::from_index(1))]);
        let (mut added, mut clause, mut layer) = (FxHashSet::default(), Vec::new(), 1..2);
        let mut merged = Formula::new();
        'layers: for _ in 0..MAX_DEPTH {
            for place in layer.clone() {
                for &user in classes.users(variables[place]) {
                    if added.len() >= CLAUSES_A_VARIABLE * size || variables.len() >= size {
                        break 'layers;
                    }
                    let literals = kernel.arena().literals(ClauseRef(user)).iter();
                    let roots = literals.map(|&lit| classes.root(lit)).filter(|&lit| lit != !TRUE);
                    if !added.insert(user) || roots.clone().any(|lit| lit == TRUE) {
                        continue;
                    }
                    clause.clear();
                    clause.extend(roots.map(|lit| {
                        let local = places.entry(lit.var()).or_insert_with(|| {
                            variables.push(lit.var());
                            Var::from_index(variables.len() - 1)
                        });
                        local.lit(lit.is_positive())
                    }));
                    solver.add_clause(&clause).expect(IN_CONTRACT);
                    if kernel.is_proving()
                        && (1..clause.len()).any(|i| clause[..i].contains(&clause[i]))
                    {
                        clause.sort_unstable();
                        clause.dedup();
                        merged.add_clause(clause.iter().copied());
                    }
                }
            }
            layer = layer.end..variables.len();
        }
        let ticks = 100 + 8 * added.len();
        Self { solver, variables, groups: None, merged, random: Random::new(seed), ticks }
    }

    pub fn ticks(&self) -> usize {
        self.ticks + self.solver.ticks() as usize
    }

    /// Two literals of the formula that have to be equal, of which one may be a constant. After
    /// `None`, it must not be asked again.
    pub fn next_equality(&mut self) -> Option<[Lit; 2]> {
        if self.groups.is_none() && !self.is_possible(&[])? {
            return Some([TRUE, !TRUE]);
        }
        loop {
            let &[a, .., b] = &self.groups.as_ref()?.last()?[..] else {
                unreachable!("two or more")
            };
            if self.is_possible(&[a, !b])? || self.is_possible(&[!a, b])? {
                continue;
            }
            let groups = self.groups.as_mut()?;
            groups.last_mut()?.pop();
            groups.retain(|group| group.len() > 1);
            return Some(
                [a, b].map(|lit| self.variables[lit.var().index()].lit(lit.is_positive())),
            );
        }
    }

    /// A model splits the groups, and random phases make it split many. `None` where the question
    /// is too hard.
    fn is_possible(&mut self, assumed: &[Lit]) -> Option<bool> {
        let variables = Var::all(self.variables.len());
        for lit in self.groups.iter().flatten().flatten() {
            self.solver.set_phase(lit.var().lit(self.random.coin())).expect(IN_CONTRACT);
        }
        self.ticks += 20 + variables.len();
        self.solver.start(assumed).expect(IN_CONTRACT);
        if self.solver.work(EFFORT).expect(IN_CONTRACT)? == Answer::Unsat {
            return Some(false);
        }
        let holds = |lit: &Lit| self.solver.value(*lit) == Ok(true);
        let Some(groups) = &mut self.groups else {
            self.groups = Some(vec![variables.map(|var| var.lit(holds(&var.lit(true)))).collect()]);
            return Some(true);
        };
        for place in 0..groups.len() {
            let first = holds(&groups[place][0]);
            let others: Vec<Lit> =
                groups[place].extract_if(.., |lit| holds(lit) != first).collect();
            groups.extend((others.len() > 1).then_some(others));
        }
        groups.retain(|group| group.len() > 1);
        Some(true)
    }

    /// Hands over the solver's new lemmas, which propagation confirms in the formula too.
    pub fn take_lemmas(&mut self, mut take: impl FnMut(&[Lit])) {
        let Some(proof) = self.solver.proof() else { return };
        let mut pass_on = |step, lemma: &[Lit]| {
            let outer = lemma.iter().map(|l| self.variables[l.var().index()].lit(l.is_positive()));
            let outer: Vec<Lit> = outer.filter(|&lit| lit != !TRUE).collect();
            if step == ProofStep::Add && !outer.is_empty() && !outer.contains(&TRUE) {
                take(&outer);
            }
        };
        std::mem::take(&mut self.merged)
            .clauses()
            .for_each(|clause| pass_on(ProofStep::Add, clause));
        proof.drain(pass_on);
    }
}
