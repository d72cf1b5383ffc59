use satscope_core::formula::{Assignment, Lit, Var};
use satscope_core::step::{VarStatus, bytes_of};

/// The partial assignment, in the order in which it was made.
///
/// Each variable has a level and a reason: a word whose meaning is up to the solver.
#[derive(Clone, Debug)]
pub struct Trail {
    /// By literal: 1 for true, -1 for false, 0 for neither.
    values: Vec<i8>,
    /// By variable: level and reason. Plain words start as untouched zero pages, so variables
    /// that never occur cost nothing.
    origins: Vec<[u32; 2]>,
    literals: Vec<Lit>,
    /// Where in `literals` each level from 1 starts.
    starts: Vec<u32>,
}

impl Trail {
    pub fn new(variables: usize) -> Self {
        Self {
            values: vec![0; 2 * variables],
            origins: vec![[0; 2]; variables],
            literals: Vec::new(),
            starts: Vec::new(),
        }
    }

    /// Makes room for at least so many variables.
    pub fn grow(&mut self, variables: usize) {
        if variables > self.variables() {
            self.values.resize(2 * variables, 0);
            self.origins.resize(variables, [0; 2]);
        }
    }

    #[inline]
    pub fn variables(&self) -> usize {
        self.origins.len()
    }

    #[inline(always)]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.values[lit.index()] > 0
    }

    #[inline(always)]
    pub fn is_false(&self, lit: Lit) -> bool {
        self.values[lit.index()] < 0
    }

    #[inline(always)]
    pub fn is_free(&self, lit: Lit) -> bool {
        self.values[lit.index()] == 0
    }

    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.values.get(lit.index()).filter(|&&value| value != 0).map(|&value| value > 0)
    }

    /// Whether any variable has a value at level 0.
    pub fn status(&self, var: Var) -> VarStatus {
        let is_fixed = self.value(var.lit(true)).is_some() && self.level_of(var) == 0;
        if is_fixed { VarStatus::Fixed } else { VarStatus::Open }
    }

    /// The current decision level.
    #[inline(always)]
    pub fn level(&self) -> u32 {
        self.starts.len() as u32
    }

    #[inline(always)]
    pub fn level_of(&self, var: Var) -> u32 {
        self.origins[var.index()][0]
    }

    #[inline(always)]
    pub fn reason(&self, var: Var) -> u32 {
        self.origins[var.index()][1]
    }

    #[inline]
    pub fn set_reason(&mut self, var: Var, reason: u32) {
        self.origins[var.index()][1] = reason;
    }

    #[inline(always)]
    pub fn literals(&self) -> &[Lit] {
        &self.literals
    }

    /// The literals of one level. Above level 0, the first is the decision.
    #[inline]
    pub fn at_level(&self, level: u32) -> &[Lit] {
        let start = level.checked_sub(1).map_or(0, |below| self.end_of(below));
        &self.literals[start..self.end_of(level)]
    }

    /// The literals of the levels up to `level`.
    #[inline]
    pub fn up_to(&self, level: u32) -> &[Lit] {
        &self.literals[..self.end_of(level)]
    }

    /// The first literal of each level from 1.
    pub fn decisions(&self) -> impl DoubleEndedIterator<Item = Lit> + ExactSizeIterator {
        self.starts.iter().map(|&start| self.literals[start as usize])
    }

    /// Opens a level. Its decision has to be assigned next.
    #[inline]
    pub fn open_level(&mut self) {
        self.starts.push(self.literals.len() as u32);
    }

    #[inline(always)]
    pub fn assign(&mut self, lit: Lit, reason: u32) {
        debug_assert!(self.is_free(lit));
        self.values[lit.index()] = 1;
        self.values[(!lit).index()] = -1;
        self.origins[lit.var().index()] = [self.level(), reason];
        self.literals.push(lit);
    }

    /// Undoes the levels above `level`, latest literal first.
    #[inline]
    pub fn backtrack(&mut self, level: u32, mut undone: impl FnMut(Lit)) {
        for lit in self.literals.drain(self.end_of(level)..).rev() {
            self.values[lit.index()] = 0;
            self.values[(!lit).index()] = 0;
            undone(lit);
        }
        self.starts.truncate(level as usize);
    }

    pub fn assignment(&self) -> Assignment {
        let highest = self.literals.iter().max().map_or(0, |lit| lit.var().index() + 1);
        let mut assignment = Assignment::new(highest);
        self.literals.iter().for_each(|&lit| assignment.set(lit));
        assignment
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.values) + bytes_of(&self.origins) + bytes_of(&self.literals)
    }

    #[inline]
    fn end_of(&self, level: u32) -> usize {
        self.starts.get(level as usize).map_or(self.literals.len(), |&start| start as usize)
    }
}
