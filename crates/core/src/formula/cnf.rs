use super::origin::SharedOrigin;
use super::{Lit, Origin, Var, Weights};
use serde::{Serialize, Serializer};
use std::{any::Any, fmt, sync::Arc};

/// A clause's place in the input; clauses that a solver adds follow on. In JSON, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ClauseId(u32);

impl ClauseId {
    #[inline]
    pub const fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The number that the user sees.
    #[inline]
    pub const fn number(self) -> u64 {
        self.0 as u64 + 1
    }
}

impl fmt::Display for ClauseId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.number().fmt(f)
    }
}

impl Serialize for ClauseId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u64(self.number())
    }
}

/// A formula in CNF exactly as it was read: repeated literals, tautologies and empty clauses stay.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Formula {
    literals: Vec<Lit>,
    /// Where each clause ends in `literals`.
    ends: Vec<u32>,
    declared: usize,
    used: usize,
    names: Vec<String>,
    auxiliary: usize,
    labels: Vec<String>,
    /// Variables that may be decided although they are in no clause.
    spare: Vec<Var>,
    origin: Option<SharedOrigin>,
}

impl Formula {
    /// See [`is_classroom_size`](Self::is_classroom_size).
    pub const CLASSROOM_CLAUSES: usize = 1_000;

    pub fn new() -> Self {
        Self::default()
    }

    /// A formula from flat storage: `ends` says, in order, where each clause ends in `literals`.
    pub fn from_parts(literals: Vec<Lit>, ends: Vec<u32>) -> Self {
        assert!(ends.is_sorted() && ends.last().map_or(0, |&end| end as usize) == literals.len());
        let used = literals.iter().max().map_or(0, |lit| lit.var().index() + 1);
        Self { literals, ends, used, ..Self::default() }
    }

    pub fn add_clause(&mut self, clause: impl IntoIterator<Item = Lit>) -> ClauseId {
        for lit in clause {
            self.used = self.used.max(lit.var().index() + 1);
            self.literals.push(lit);
        }
        self.ends.push(u32::try_from(self.literals.len()).expect("under 2^32 literals"));
        ClauseId::from_index(self.ends.len() - 1)
    }

    /// Records a header's count of variables, which need not all occur.
    pub fn declare_variables(&mut self, count: usize) {
        self.declared = self.declared.max(count);
    }

    /// Names every variable, or none. The last `auxiliary` variables are an encoding's and not the
    /// user's. The others determine their values, unless the origin has [`Origin::exclude`].
    pub fn set_names(&mut self, names: Vec<String>, auxiliary: usize) {
        self.declare_variables(names.len());
        self.names = names;
        self.auxiliary = auxiliary;
    }

    /// The labels of the first clauses, in order. That of a clause without one is empty.
    pub fn set_labels(&mut self, labels: Vec<String>) {
        self.labels = labels;
    }

    /// Lets a run decide `var` even if it is in no clause. Variables past the formula's own are not
    /// part of a solution. In a formula with names, the next one can be added, under `name`.
    pub fn add_spare_variable(&mut self, var: Var, name: Option<String>) {
        self.auxiliary += (var.index() + 1).saturating_sub(self.variables());
        self.used = self.used.max(var.index() + 1);
        self.names.extend(name);
        self.spare.push(var);
    }

    /// Whether a run may decide `var`: it is in a clause, or has been added as a spare.
    pub fn can_decide(&self, var: Var) -> bool {
        self.spare.contains(&var) || self.literals.iter().any(|lit| lit.var() == var)
    }

    pub fn set_origin(&mut self, origin: Arc<dyn Origin>) {
        self.origin = Some(SharedOrigin(origin));
    }

    /// The problem that the clauses encode, where there is more to it than they show.
    pub fn origin(&self) -> Option<&dyn Origin> {
        self.origin.as_ref().map(|origin| &*origin.0)
    }

    /// The origin, if it is a `T`.
    pub fn origin_as<T: Origin>(&self) -> Option<Arc<T>> {
        let origin: Arc<dyn Any + Send + Sync> = self.origin.clone()?.0;
        origin.downcast().ok()
    }

    /// See [`Origin::algorithms`]. With `None`, the clauses are the whole problem.
    pub fn only_algorithms(&self) -> Option<&'static [&'static str]> {
        self.origin()?.algorithms()
    }

    /// With weights it is a MaxSAT problem, whose soft clauses need not hold.
    pub fn weights(&self) -> Option<&Weights> {
        self.origin()?.weights()
    }

    /// The larger of the declared count and the highest variable that occurs.
    #[inline]
    pub fn variables(&self) -> usize {
        self.declared.max(self.used)
    }

    /// The highest variable that occurs. Size tables by this, so that a header allocates nothing.
    #[inline]
    pub fn used_variables(&self) -> usize {
        self.used
    }

    /// Whether it is about as small as the teaching examples. Slides and lessons quote the models,
    /// cores and backdoors of such formulas, so these come from the searches that a class can follow.
    pub fn is_classroom_size(&self) -> bool {
        self.len() <= Self::CLASSROOM_CLAUSES
    }

    /// The variables that tell one solution from another.
    pub fn own_variables(&self) -> impl Iterator<Item = Var> + use<> {
        Var::all(self.variables() - self.auxiliary)
    }

    /// How many variables a model lists: all but an encoding's helpers that have no names.
    pub fn listed_variables(&self) -> usize {
        self.variables() - if self.names.is_empty() { self.auxiliary } else { 0 }
    }

    /// One name a variable, or none at all.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// See [`set_labels`](Self::set_labels).
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    pub fn label(&self, id: ClauseId) -> Option<&str> {
        self.labels.get(id.index()).map(String::as_str).filter(|label| !label.is_empty())
    }

    /// What the user calls a clause: its label, or `c7`, or `#7` where `c7` labels another.
    #[cold]
    pub fn clause_name(&self, id: ClauseId) -> String {
        let usual = format!("c{id}");
        match self.label(id) {
            Some(label) => label.to_owned(),
            None if self.labels.contains(&usual) => format!("#{id}"),
            None => usual,
        }
    }

    /// The number of clauses.
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The literals of all clauses, end to end.
    #[inline]
    pub fn literals(&self) -> &[Lit] {
        &self.literals
    }

    #[inline]
    pub fn clause(&self, id: ClauseId) -> &[Lit] {
        let start = id.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.literals[start as usize..self.ends[id.index()] as usize]
    }

    #[inline]
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = ClauseId> + ExactSizeIterator + use<> {
        (0..self.len()).map(ClauseId::from_index)
    }

    #[inline]
    pub fn clauses(&self) -> impl DoubleEndedIterator<Item = &[Lit]> + ExactSizeIterator {
        self.ids().map(|id| self.clause(id))
    }
}

impl<C: IntoIterator<Item = Lit>> FromIterator<C> for Formula {
    fn from_iter<I: IntoIterator<Item = C>>(clauses: I) -> Self {
        let mut formula = Self::new();
        for clause in clauses {
            formula.add_clause(clause);
        }
        formula
    }
}

/// Rids clauses of repeated literals and spots tautologies, in time linear in the clause.
pub struct Normaliser {
    seen: Vec<bool>,
    clause: Vec<Lit>,
}

impl Normaliser {
    pub fn new(variables: usize) -> Self {
        Self { seen: vec![false; 2 * variables], clause: Vec::new() }
    }

    /// The clause in its own order without repeats, or `None` for a tautology.
    pub fn normalise(&mut self, clause: &[Lit]) -> Option<&[Lit]> {
        self.clause.clear();
        let mut tautology = false;
        for &lit in clause {
            tautology |= self.seen[(!lit).index()];
            if !std::mem::replace(&mut self.seen[lit.index()], true) {
                self.clause.push(lit);
            }
        }
        for lit in &self.clause {
            self.seen[lit.index()] = false;
        }
        (!tautology).then_some(&self.clause)
    }
}
