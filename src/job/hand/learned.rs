//! Judging a guess at a learned clause, or at the jump that it leads to.

use super::{Grade, Job};
use crate::formula::{Formula, Lit};
use crate::solvers::search::Residual;

impl Job {
    /// `level` is the conflict's.
    #[cold]
    pub(super) fn judge_clause(
        &self,
        guess: &[Lit],
        learned: &[Lit],
        level: u32,
    ) -> (Grade, String) {
        let fact = format!("The algorithm learns ({}).", self.spell_all(learned, " ∨ "));
        let those = |keep: &dyn Fn(Lit) -> bool| -> Vec<Lit> {
            guess.iter().copied().filter(|&lit| keep(lit)).collect()
        };
        let extra = those(&|lit| !learned.contains(&lit));
        let has_all = guess.len() - extra.len() == learned.len();
        let current = those(&|lit| self.run.level(lit.var()) == Some(level));
        let (grade, why) = if has_all && extra.is_empty() {
            (Grade::Right, format!("Just one literal is from level {level}, at the first UIP"))
        } else if let Some(&lit) = those(&|lit| self.run.value(lit) != Some(false)).first() {
            let state = if self.run.value(lit).is_some() { "is true" } else { "has no value" };
            let name = self.spell(lit);
            (Grade::Wrong, format!("A learned clause has only false literals, but {name} {state}"))
        } else if !self.follows_by_propagation(guess) {
            let why = "With just those literals false, propagation reaches no conflict";
            (Grade::Wrong, why.to_owned())
        } else if current.len() > 1 {
            let open = self.spell_all(&current, ", ");
            let why = format!("That follows, but {open} are all from level {level}");
            (Grade::Wrong, format!("{why}: resolve until one is left"))
        } else if has_all {
            let extra = self.spell_all(&extra, ", ");
            (Grade::Possible, format!("That follows too, but can do without {extra}"))
        } else {
            let why = "That follows too, but is not where resolving to the first UIP ends";
            (Grade::Possible, why.to_owned())
        };
        (grade, format!("{why}. {fact}"))
    }

    /// Whether unit propagation refutes the negation of `clause`, which must be no tautology.
    #[cold]
    fn follows_by_propagation(&self, clause: &[Lit]) -> bool {
        let mut known = Formula::clone(&self.formula);
        self.visit_rows(self.formula.len(), &mut |row| {
            // A row that was cut short would claim too much.
            if row.literals.len() == row.length {
                known.add_clause(row.literals);
            }
        });
        for &lit in clause {
            known.add_clause([!lit]);
        }
        let mut residual = Residual::new(&known);
        while residual.conflict().is_none()
            && let Some((_, literal)) = residual.next_unit()
        {
            residual.assign(literal, 0);
        }
        residual.conflict().is_some()
    }

    /// The search jumps `from` one level to `level`, and `learned` is unit from `unit_at` up.
    #[cold]
    pub(super) fn judge_jump(
        &self,
        guess: u32,
        [from, level, unit_at]: [u32; 3],
        learned: &[Lit],
    ) -> (Grade, String) {
        let fact = match level == unit_at {
            true => format!("Level {level} is the lowest at which the clause is unit."),
            false => format!("This run goes back just one level, to level {level}."),
        };
        let (grade, why) = if guess == level {
            return (Grade::Right, fact);
        } else if guess >= from {
            (Grade::Wrong, format!("The conflict is at level {from}, which has to be undone"))
        } else if guess < unit_at {
            let last = learned.iter().find(|lit| self.run.level(lit.var()) == Some(unit_at));
            let last = last.map_or("a second literal".to_owned(), |&lit| self.spell(lit));
            (Grade::Wrong, format!("That would also undo {last}, leaving the clause not unit"))
        } else if guess == unit_at {
            (Grade::Possible, "That is where a backjump would go".to_owned())
        } else {
            (Grade::Wrong, format!("The clause has no literal from level {guess}"))
        };
        (grade, format!("{why}. {fact}"))
    }
}
