//! From terms to clauses, by Tseitin's encoding.
//!
//! A formula is split into conjuncts and each conjunct into disjuncts, so that CNF stays as it is.
//! A disjunct that is no literal gets a fresh variable, a *gate*, defined by a full equivalence:
//! the user's variables then fix every gate, and the number of models is kept.

use super::term::{Connective, Term, Terms, signed};
use crate::Cause;
use satscope_core::formula::{Formula, Lit, MAX_VARIABLES, Var};

/// Gates count from here until it is known how many variables the user has.
const FIRST_GATE: usize = MAX_VARIABLES as usize;

#[derive(Default)]
pub struct Encoder {
    literals: Vec<Lit>,
    ends: Vec<u32>,
    /// Each gate's connective, and where its inputs end in `inputs`.
    gates: Vec<(Connective, usize)>,
    inputs: Vec<Lit>,
}

enum Task {
    /// Leaves the term's literal on the stack of values.
    Visit(Term),
    /// The same, but where the term has this connective, it leaves those of its operands.
    Spread(Term, Connective),
    /// Replaces the values from `from` on by a gate over them.
    Define { connective: Connective, from: usize, positive: bool },
}

impl Encoder {
    /// Adds clauses that say that `term` holds.
    pub fn assert(&mut self, terms: &Terms, term: Term) -> Result<(), Cause> {
        let (mut conjuncts, mut disjuncts, mut clause) = (vec![term], Vec::new(), Vec::new());
        while let Some(conjunct) = conjuncts.pop() {
            if let Some([left, right]) = terms.conjuncts(conjunct) {
                conjuncts.extend([right, left]);
                continue;
            }
            match conjunct {
                Term::Constant(true) => continue,
                Term::Constant(false) => {}
                _ => disjuncts.push(conjunct),
            }
            while let Some(disjunct) = disjuncts.pop() {
                match (terms.disjuncts(disjunct), disjunct) {
                    (Some([left, right]), _) => disjuncts.extend([right, left]),
                    (None, Term::Literal(lit)) => clause.push(lit),
                    (None, _) => self.push_literal(terms, disjunct, &mut clause)?,
                }
            }
            self.add_clause(clause.drain(..))?;
        }
        Ok(())
    }

    fn add_clause(&mut self, clause: impl IntoIterator<Item = Lit>) -> Result<(), Cause> {
        self.literals.extend(clause);
        self.ends.push(self.literals.len().try_into().map_err(|_| Cause::TooManyLiterals)?);
        Ok(())
    }

    /// Pushes onto `values` a literal that is equivalent to `term`, defining inner gates first.
    fn push_literal(
        &mut self,
        terms: &Terms,
        term: Term,
        values: &mut Vec<Lit>,
    ) -> Result<(), Cause> {
        let mut tasks = vec![Task::Visit(term)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(Term::Constant(_)) => unreachable!("constants are folded away"),
                Task::Visit(Term::Literal(lit)) => values.push(lit),
                Task::Visit(Term::Compound { index, positive }) => {
                    let (connective, left, right) = terms.parts(index);
                    tasks.push(Task::Define { connective, from: values.len(), positive });
                    tasks.extend([right, left].map(|side| match connective {
                        Connective::And | Connective::Or => Task::Spread(side, connective),
                        _ => Task::Visit(side),
                    }));
                }
                Task::Spread(Term::Compound { index, positive: true }, connective)
                    if terms.parts(index).0 == connective =>
                {
                    let (_, left, right) = terms.parts(index);
                    tasks.extend([right, left].map(|side| Task::Spread(side, connective)));
                }
                Task::Spread(term, _) => tasks.push(Task::Visit(term)),
                Task::Define { connective, from, positive } => {
                    let gate = self.define(connective, &values[from..])?;
                    values.truncate(from);
                    values.push(signed(gate, positive));
                }
            }
        }
        Ok(())
    }

    fn define(&mut self, connective: Connective, inputs: &[Lit]) -> Result<Lit, Cause> {
        if self.gates.len() == MAX_VARIABLES as usize {
            return Err(too_many_gates());
        }
        let gate = Var::from_index(FIRST_GATE + self.gates.len()).lit(true);
        self.inputs.extend(inputs);
        self.gates.push((connective, self.inputs.len()));

        if let Some([whole, first, others]) = connective.as_disjunction() {
            let any = signed(gate, whole);
            let sign = |at| if at == 0 { first } else { others };
            let disjuncts = inputs.iter().enumerate().map(|(at, &lit)| signed(lit, sign(at)));
            for disjunct in disjuncts.clone() {
                self.add_clause([any, !disjunct])?;
            }
            self.add_clause([!any].into_iter().chain(disjuncts))?;
        } else {
            let (same, a, b) = (signed(gate, connective == Connective::Iff), inputs[0], inputs[1]);
            for clause in [[!same, !a, b], [!same, a, !b], [same, a, b], [same, !a, !b]] {
                self.add_clause(clause)?;
            }
        }
        Ok(gate)
    }

    /// Numbers the gates after the user's variables, which have `names`, and spells them out.
    pub fn finish(mut self, mut names: Vec<String>) -> Result<(Formula, Vec<String>), Cause> {
        let own = names.len();
        if own + self.gates.len() > MAX_VARIABLES as usize {
            return Err(too_many_gates());
        }
        for lit in self.literals.iter_mut().chain(&mut self.inputs) {
            if let Some(gate) = lit.var().index().checked_sub(FIRST_GATE) {
                *lit = Var::from_index(own + gate).lit(lit.is_positive());
            }
        }
        let stem = fresh_stem(&names);
        names.extend((1..=self.gates.len()).map(|number| format!("{stem}{number}")));

        let spell = |lit: &Lit| {
            format!("{}{}", if lit.is_positive() { "" } else { "¬" }, names[lit.var().index()])
        };
        let mut start = 0;
        let mut definitions = Vec::new();
        for (name, &(connective, end)) in names[own..].iter().zip(&self.gates) {
            let inputs: Vec<_> = self.inputs[start..end].iter().map(spell).collect();
            definitions.push(format!("{name} ↔ ({})", inputs.join(connective.symbol())));
            start = end;
        }
        let mut formula = Formula::from_parts(self.literals, self.ends);
        formula.set_names(names, self.gates.len());
        Ok((formula, definitions))
    }
}

fn too_many_gates() -> Cause {
    Cause::TooManyVariables("the formula in CNF".into())
}

/// A stem that the user has not numbered too. The last resort cannot be typed as a name.
fn fresh_stem(names: &[String]) -> &'static str {
    let numbered = |rest: &str| rest.trim_start_matches('_').starts_with(char::is_numeric);
    let taken = |stem| names.iter().any(|name| name.strip_prefix(stem).is_some_and(numbered));
    ["t", "g", "aux"].into_iter().find(|&stem| !taken(stem)).unwrap_or("t.")
}
