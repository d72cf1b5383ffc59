use satscope_core::formula::{ClauseId, Formula, Lit, Normaliser, Var};

/// The clauses without repeated literals, and where each literal occurs. It never changes.
#[derive(Debug)]
pub struct Graph {
    /// In the input's order. A tautology has no literals here, so no flip ever reaches it.
    clauses: Formula,
    /// Where each literal's part of `occurrences` starts.
    starts: Vec<u32>,
    occurrences: Vec<ClauseId>,
    variables: Vec<Var>,
    empty: Vec<ClauseId>,
}

impl Graph {
    pub fn new(formula: &Formula) -> Self {
        let count = formula.used_variables();
        let (mut normaliser, mut clauses) = (Normaliser::new(count), Formula::new());
        for clause in formula.clauses() {
            clauses.add_clause(normaliser.normalise(clause).unwrap_or(&[]).iter().copied());
        }
        // Each start begins at the end of its part, and moves down as the part fills.
        let mut starts = vec![0; 2 * count + 1];
        clauses.literals().iter().for_each(|lit| starts[lit.index()] += 1);
        (1..starts.len()).for_each(|index| starts[index] += starts[index - 1]);
        let mut occurrences = vec![ClauseId::from_index(0); clauses.literals().len()];
        for id in clauses.ids().rev() {
            for lit in clauses.clause(id) {
                starts[lit.index()] -= 1;
                occurrences[starts[lit.index()] as usize] = id;
            }
        }
        let occurs = |var: &Var| starts[2 * var.index()] < starts[2 * var.index() + 2];
        let variables = Var::all(count).filter(occurs).collect();
        let empty = formula.ids().filter(|&id| formula.clause(id).is_empty()).collect();
        Self { clauses, starts, occurrences, variables, empty }
    }

    pub fn ids(&self) -> impl ExactSizeIterator<Item = ClauseId> + use<> {
        self.clauses.ids()
    }

    #[inline]
    pub fn clause(&self, id: ClauseId) -> &[Lit] {
        self.clauses.clause(id)
    }

    #[inline]
    pub fn with(&self, lit: Lit) -> &[ClauseId] {
        &self.occurrences[self.starts[lit.index()] as usize..self.starts[lit.index() + 1] as usize]
    }

    /// The variables whose flip can matter, in order.
    pub fn variables(&self) -> &[Var] {
        &self.variables
    }

    /// The clauses that are false whatever the search does.
    pub fn empty(&self) -> &[ClauseId] {
        &self.empty
    }

    /// The most clauses that one literal is in.
    pub fn most_occurrences(&self) -> usize {
        self.starts.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap_or(0) as usize
    }
}
