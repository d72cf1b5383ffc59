//! Shrinking the learned clause (Fleury and Biere, "Efficient All-UIP Learned Clause Minimization",
//! 2021): its literals of one level give way to that level's own UIP, where resolving towards it
//! brings in no literal that the clause does not imply.

use super::super::DECISION;
use super::super::analyse::{IN_CLAUSE, UNSEEN};
use super::super::arena::ClauseRef;
use super::Tuned;
use crate::formula::Lit;

const OPEN: u8 = 4;

impl Tuned {
    #[inline(never)]
    pub(super) fn shrink(&mut self) {
        let engine = &mut self.engine;
        let mut lower = std::mem::take(&mut engine.resolvent.lower);
        self.keys.clear();
        self.keys.extend(
            lower
                .iter()
                .map(|lit| u64::from(engine.trail.level_of(lit.var())) << 32 | lit.index() as u64),
        );
        self.keys.sort_unstable();
        let levels = lower.iter().fold(0, |levels, lit| levels | engine.level_bit(lit.var()));
        let mut gone = Vec::new();
        let mut seen = Vec::new();
        lower.clear();
        for block in self.keys.chunk_by(|a, b| a >> 32 == b >> 32) {
            let literals = block.iter().map(|&key| Lit::from_index(key as u32 as usize));
            if block.len() < 2 {
                lower.extend(literals);
                continue;
            }
            let level = (block[0] >> 32) as u32;
            let mut open = block.len();
            let mut place = engine.trail.up_to(level).len();
            seen.clear();
            let uip = 'walk: loop {
                place -= 1;
                let lit = engine.trail.literals()[place];
                let mark = engine.resolvent.marks[lit.var().index()];
                if mark != IN_CLAUSE && mark != OPEN {
                    continue;
                }
                if open == 1 {
                    break Some(!lit);
                }
                open -= 1;
                let reason = ClauseRef(engine.trail.reason(lit.var()));
                debug_assert!(reason.0 != DECISION);
                for i in 0..engine.arena.literals(reason).len() {
                    let other = engine.arena.literals(reason)[i];
                    let (var, at) = (other.var(), engine.trail.level_of(other.var()));
                    let mark = engine.resolvent.marks[var.index()];
                    if at == 0 || mark == IN_CLAUSE || mark == OPEN {
                        continue;
                    }
                    if at == level {
                        engine.resolvent.marks[var.index()] = OPEN;
                        seen.push((var, mark));
                        open += 1;
                    } else if mark == 2 {
                    } else if mark == 3
                        || engine.level_bit(var) & levels == 0
                        || !engine.is_redundant(var, levels)
                    {
                        break 'walk None;
                    }
                }
            };
            for &(var, mark) in &seen {
                engine.resolvent.marks[var.index()] = mark;
            }
            match uip {
                None => lower.extend(literals),
                Some(uip) => {
                    for lit in literals {
                        engine.resolvent.marks[lit.var().index()] = 2;
                        gone.push(lit.var());
                    }
                    for &(var, _) in &seen {
                        engine.resolvent.marks[var.index()] = 2;
                        gone.push(var);
                    }
                    lower.push(uip);
                }
            }
        }
        for var in engine.minimiser.marked.drain(..).chain(gone) {
            engine.resolvent.marks[var.index()] = UNSEEN;
        }
        for lit in &lower {
            engine.resolvent.marks[lit.var().index()] = IN_CLAUSE;
        }
        engine.resolvent.lower = lower;
    }
}
