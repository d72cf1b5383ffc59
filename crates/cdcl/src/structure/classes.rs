//! Classes of literals that have been proved equal. The clauses stay as they are until the pass
//! ends, and are read through [`Classes::root`] in the meantime.

use super::cases::by_cases;
use crate::kernel::Kernel;
use crate::technique::{Equalities, MAX_LISTED};
use satscope_core::formula::{Formula, Lit, Var};
use satscope_core::step::{ProofStep, bytes_of};

/// The root of the literals that are true. It is no variable of the formula, and comes after all.
pub const TRUE: Lit = Var::from_index(u32::MAX as usize / 2).lit(true);

#[derive(Clone, Debug)]
pub struct Classes {
    /// By variable: a literal that it equals, or else its own.
    parents: Vec<Lit>,
    /// By root variable: the gates or clauses that have a variable of its class.
    users: Vec<Vec<u32>>,
    /// The clauses that have been proved, which the kernel gets at the end.
    proved: Formula,
    found: Equalities,
    is_contradictory: bool,
}

impl Classes {
    /// Each variable starts in a class of its own.
    pub fn new<'a>(variables: usize, users: impl Iterator<Item = (u32, &'a [Lit])>) -> Self {
        let mut lists = vec![Vec::new(); variables];
        for (user, literals) in users {
            literals.iter().for_each(|lit| lists[lit.var().index()].push(user));
        }
        Self {
            parents: Var::all(variables).map(|var| var.lit(true)).collect(),
            users: lists,
            proved: Formula::new(),
            found: Equalities::default(),
            is_contradictory: false,
        }
    }

    /// The literal that stands for all that equal `lit`.
    #[inline]
    pub fn root(&self, mut lit: Lit) -> Lit {
        while let Some(&parent) = self.parents.get(lit.var().index())
            && parent.var() != lit.var()
        {
            lit = if lit.is_positive() { parent } else { !parent };
        }
        lit
    }

    pub fn users(&self, root: Var) -> &[u32] {
        &self.users[root.index()]
    }

    /// Whether some literal has been proved equal to its negation.
    pub fn is_contradictory(&self) -> bool {
        self.is_contradictory
    }

    /// Joins the classes of two different roots, and gives the users of the one that gave way.
    /// Propagation must refute that they differ, once the variables of `cases` have values.
    pub fn join(&mut self, kernel: &mut Kernel, a: Lit, b: Lit, cases: &[Var]) -> Vec<u32> {
        for mut clause in [vec![!a, b], vec![a, !b]] {
            clause.retain(|&lit| lit != !TRUE);
            clause.dedup();
            if !clause.contains(&TRUE) {
                by_cases(kernel, &clause, cases, |kernel| kernel.prove(ProofStep::Add, &clause));
                self.proved.add_clause(clause);
            }
        }
        if a == !b {
            self.is_contradictory = true;
            return Vec::new();
        }
        // The class with fewer users gives way, so that none is moved often.
        let weight = |lit: Lit| self.users.get(lit.var().index()).map_or(usize::MAX, Vec::len);
        let (replaced, by) = if weight(a) <= weight(b) { (a, b) } else { (b, a) };
        let (var, by) = (replaced.var(), if replaced.is_positive() { by } else { !by });
        self.parents[var.index()] = by;
        let (moved, found) = (std::mem::take(&mut self.users[var.index()]), &mut self.found);
        if let Some(users) = self.users.get_mut(by.var().index()) {
            users.extend(&moved);
            found.equal += 1;
            found.pairs.extend((found.pairs.len() < MAX_LISTED).then_some((var, by)));
        } else {
            found.fixed += 1;
            found.units.extend((found.units.len() < MAX_LISTED).then_some(var.lit(by == TRUE)));
        }
        moved
    }

    /// Adds what was proved to the clauses, where there is anything.
    pub fn finish(&mut self, kernel: &mut Kernel) -> Option<Equalities> {
        if self.proved.is_empty() {
            return None;
        }
        self.proved.clauses().for_each(|clause| _ = kernel.store_proved(clause));
        kernel.rewatch();
        Some(Equalities { contradictory: self.is_contradictory, ..self.found.clone() })
    }

    pub fn bytes(&self) -> usize {
        let users: usize = self.users.iter().map(|users| bytes_of(users)).sum();
        users + bytes_of(&self.users) + bytes_of(&self.parents) + bytes_of(self.proved.literals())
    }
}
