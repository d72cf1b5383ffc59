//! A value for each variable, and the clauses that this leaves false.
//!
//! Each atom `X=d` is numbered as a Boolean variable would be, so that the occurrence lists of
//! Boolean local search serve here too. A clause has for each variable either positive literals or
//! one negative one, so at most one of them is true.

use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::nonboolean::{Encoded, NbLit};
use crate::solvers::local::engine::Graph;
use crate::step::{Random, bytes_of};
use std::{ops::Range, sync::Arc};

/// What never changes.
#[derive(Debug)]
pub struct Atoms {
    graph: Graph,
    /// The atoms that `graph` knows of.
    used: usize,
    /// Each variable's first atom, and then the number of atoms.
    starts: Vec<u32>,
    owners: Vec<u32>,
}

impl Atoms {
    /// The clauses of the problem behind `formula`, and then those that were added to its encoding,
    /// such as assumptions. Without a problem, all variables have the values false and true.
    pub fn new(formula: &Formula, encoded: Option<&Encoded>) -> Self {
        let variables = encoded.map_or(formula.used_variables(), |it| it.problem().variables());
        let size = |variable| encoded.map_or(2, |it| it.problem().domain(variable).len());
        let (mut starts, mut owners) = (vec![0], Vec::new());
        for variable in 0..variables {
            owners.resize(owners.len() + size(variable), variable as u32);
            starts.push(owners.len() as u32);
        }
        let atom = |variable: usize, value| Var::from_index(starts[variable] as usize + value);

        let (mut clauses, mut barred) = (Formula::new(), vec![None; variables]);
        for clause in encoded.iter().flat_map(|it| it.problem().clauses()) {
            let lit = |lit: NbLit| atom(lit.variable(), lit.value()).lit(lit.is_positive());
            let kept = normalised(clause, &size, &mut barred);
            clauses.add_clause(
                kept.unwrap_or_else(|| vec![clause[0], !clause[0]]).into_iter().map(lit),
            );
        }
        let mut atoms = Vec::new();
        for clause in
            formula.clauses().skip(encoded.map_or(0, |it| it.size().total.clauses as usize))
        {
            for &lit in clause {
                let Some(encoded) = encoded else {
                    atoms.push(atom(lit.var().index(), lit.is_positive().into()));
                    continue;
                };
                let Some(owner) = encoded.owner(lit.var()) else { continue };
                let values = (0..size(owner)).filter(|&it| encoded.codings()[owner].holds(lit, it));
                atoms.extend(values.map(|value| atom(owner, value)));
            }
            clauses.add_clause(atoms.drain(..).map(|atom| atom.lit(true)));
        }
        Self { graph: Graph::new(&clauses), used: clauses.used_variables(), starts, owners }
    }

    pub fn variables(&self) -> usize {
        self.starts.len() - 1
    }

    /// The atoms of `variable`, one for each value.
    pub fn of(&self, variable: usize) -> Range<usize> {
        self.starts[variable] as usize..self.starts[variable + 1] as usize
    }

    /// The variable of `atom`, and which of its values that is.
    pub fn split(&self, atom: usize) -> (usize, usize) {
        let variable = self.owners[atom] as usize;
        (variable, atom - self.of(variable).start)
    }

    pub fn clause(&self, id: ClauseId) -> &[Lit] {
        self.graph.clause(id)
    }

    fn with(&self, atom: usize, positive: bool) -> &[ClauseId] {
        if atom < self.used { self.graph.with(Var::from_index(atom).lit(positive)) } else { &[] }
    }
}

/// The clause without literals that are never true or that `X≠d` covers. `None` if it always holds.
/// `barred` is empty before and after.
fn normalised(
    clause: &[NbLit],
    size: &dyn Fn(usize) -> usize,
    barred: &mut [Option<usize>],
) -> Option<Vec<NbLit>> {
    let (mut kept, mut always) = (Vec::new(), false);
    for lit in clause.iter().filter(|lit| !lit.is_positive()) {
        always |= barred[lit.variable()].replace(lit.value()).is_some_and(|it| it != lit.value());
    }
    for &lit in clause {
        match barred[lit.variable()] {
            Some(value) if lit.is_positive() => always |= value == lit.value(),
            Some(_) if size(lit.variable()) == 1 => {}
            _ => kept.push(lit),
        }
    }
    clause.iter().for_each(|lit| barred[lit.variable()] = None);
    (!always).then_some(kept)
}

/// A clause's true literals: how many, and the XOR of their variables.
#[derive(Clone, Copy, Debug, Default)]
struct Support {
    count: u32,
    variables: u32,
    /// Its place among the false clauses, while it is one.
    place: u32,
}

/// A flip to `atom`, and how many true clauses it would make false.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub atom: usize,
    pub breaks: usize,
}

#[derive(Clone, Debug)]
pub struct Engine {
    pub atoms: Arc<Atoms>,
    /// The atom that holds, for each variable.
    pub held: Vec<u32>,
    support: Vec<Support>,
    /// The false clauses that a flip can mend.
    pub falsified: Vec<ClauseId>,
}

impl Engine {
    pub fn new(atoms: Arc<Atoms>, random: &mut Random) -> Self {
        let draw = |all: Range<usize>| (all.start + random.below(all.len())) as u32;
        let held: Vec<u32> = (0..atoms.variables()).map(|it| atoms.of(it)).map(draw).collect();
        let (mut support, mut falsified) = (Vec::new(), Vec::new());
        for id in atoms.graph.ids() {
            let mut own = Support { place: falsified.len() as u32, ..Support::default() };
            for lit in atoms.clause(id) {
                let variable = atoms.owners[lit.var().index()];
                if (held[variable as usize] as usize == lit.var().index()) == lit.is_positive() {
                    (own.count, own.variables) = (own.count + 1, own.variables ^ variable);
                }
            }
            if own.count == 0 && !atoms.clause(id).is_empty() {
                falsified.push(id);
            }
            support.push(own);
        }
        Self { atoms, held, support, falsified }
    }

    /// How many clauses are false.
    pub fn cost(&self) -> usize {
        self.falsified.len() + self.atoms.graph.empty().len()
    }

    /// Lists each flip that mends a false clause, taking `X≠d` as all of X's other values.
    /// Returns how many clauses that looked at.
    pub fn candidates(&self, clause: ClauseId, candidates: &mut Vec<Candidate>) -> usize {
        let (mut touched, mut leaving) = (0, None);
        candidates.clear();
        for lit in self.atoms.clause(clause) {
            let (named, variable) = (lit.var().index(), self.atoms.owners[lit.var().index()]);
            let mut resting = |atom: usize, positive: bool| {
                let clauses = self.atoms.with(atom, positive);
                touched += 1 + clauses.len();
                let supports = clauses.iter().map(|id| self.support[id.index()]);
                supports.filter(|it| it.count == 1 && it.variables == variable).count()
            };
            let held = self.held[variable as usize] as usize;
            let lost = match leaving {
                Some((atom, lost)) if atom == held => lost,
                _ => leaving.insert((held, resting(held, true))).1,
            };
            let atoms =
                if lit.is_positive() { named..named + 1 } else { self.atoms.of(variable as usize) };
            for atom in atoms.filter(|&atom| atom != held) {
                let breaks = lost - resting(atom, true) + resting(atom, false);
                candidates.push(Candidate { atom, breaks });
            }
        }
        touched
    }

    /// Makes `atom` hold. Returns how many clauses that looked at.
    pub fn flip(&mut self, atom: usize) -> usize {
        let Self { atoms, held, support, falsified } = self;
        let variable = atoms.owners[atom];
        let old = std::mem::replace(&mut held[variable as usize], atom as u32) as usize;
        let gaining = [atoms.with(atom, true), atoms.with(old, false)];
        let losing = [atoms.with(old, true), atoms.with(atom, false)];
        for id in gaining.into_iter().flatten() {
            let own = &mut support[id.index()];
            (own.count, own.variables) = (own.count + 1, own.variables ^ variable);
            if let Support { count: 1, place, .. } = *own {
                support[falsified[falsified.len() - 1].index()].place = place;
                falsified.swap_remove(place as usize);
            }
        }
        for &id in losing.into_iter().flatten() {
            let own = &mut support[id.index()];
            (own.count, own.variables) = (own.count - 1, own.variables ^ variable);
            if own.count == 0 {
                own.place = falsified.len() as u32;
                falsified.push(id);
            }
        }
        gaining.iter().chain(&losing).map(|clauses| clauses.len()).sum()
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.held) + bytes_of(&self.support) + bytes_of(&self.falsified)
    }
}
