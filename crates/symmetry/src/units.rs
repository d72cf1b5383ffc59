//! Unit propagation on a whole formula. Fixing a literal often leaves a formula with new symmetries.

use satscope_core::formula::{Assignment, ClauseId, Formula, Lit};

/// Appends the literals that follow to `fixed`, and gives what is left of the other clauses. `None`
/// where a clause is false. No clause may repeat a literal.
pub fn propagate(formula: Formula, fixed: &mut Vec<Lit>) -> Option<Formula> {
    if formula.clauses().all(|clause| clause.len() > 1) {
        return Some(formula);
    }
    let mut occurrences = vec![Vec::new(); 2 * formula.used_variables()];
    for id in formula.ids() {
        formula.clause(id).iter().for_each(|lit| occurrences[lit.index()].push(id));
    }
    // By clause: its literals that are not false.
    let mut left: Vec<usize> = formula.clauses().map(<[Lit]>::len).collect();
    let mut waiting: Vec<ClauseId> = formula.ids().filter(|id| left[id.index()] < 2).collect();
    let mut values = Assignment::new(formula.used_variables());
    while let Some(id) = waiting.pop() {
        let &lit = formula.clause(id).iter().find(|&&lit| values.value(lit) != Some(false))?;
        if values.value(lit).is_none() {
            values.set(lit);
            fixed.push(lit);
            for &other in &occurrences[(!lit).index()] {
                left[other.index()] -= 1;
                waiting.extend((left[other.index()] < 2).then_some(other));
            }
        }
    }
    let open = formula.clauses().filter(|clause| !values.satisfies(clause));
    Some(
        open.map(|clause| clause.iter().copied().filter(|&lit| values.value(lit).is_none()))
            .collect(),
    )
}
