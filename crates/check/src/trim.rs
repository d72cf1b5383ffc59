//! A trimmed LRAT proof: only the lemmas that the empty clause rests on, each clause deleted after
//! its last use.

use super::justification::{Hint, Justification};
use rustc_hash::{FxHashMap, FxHashSet};
use satscope_core::formula::Lit;
use satscope_format::lrat;
use std::io::{self, Write};

const FULL: usize = 256 << 10;

/// A checked lemma. Numbers up to the formula's last are its clauses, and the others may be any.
pub struct Line {
    id: u64,
    literals: Vec<Lit>,
    /// As in LRAT.
    hints: Vec<i64>,
}

impl Line {
    pub fn new(id: u64, literals: Vec<Lit>, hints: Vec<i64>) -> Self {
        Self { id, literals, hints }
    }

    /// For cases that do not build on the lemma's own hints, which RAT then has no use for.
    pub fn justified(id: u64, literals: Vec<Lit>, why: &Justification) -> Self {
        let numbers = |hints: &[Hint]| hints.iter().map(|it| it.clause as i64).collect::<Vec<_>>();
        let cases = why.cases.iter().flat_map(|it| [vec![-(it.clause as i64)], numbers(&it.hints)]);
        let hints = if why.needs_rat { cases.flatten().collect() } else { numbers(&why.hints) };
        Self { id, literals, hints }
    }

    /// Drops the RAT cases of clauses that are gone by now, and adds the clauses that it uses to
    /// `needed`. It gives those of them that no later line uses.
    fn claim_hints(&mut self, needed: &mut FxHashSet<u64>) -> Vec<i64> {
        let mut groups: Vec<(&[i64], bool)> =
            self.hints.chunk_by(|_, &next| next > 0).map(|group| (group, false)).collect();
        let mut last_uses = Vec::new();
        // One case may use the clause of another, which is then needed after all.
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (group, is_kept) in groups.iter_mut().filter(|(_, is_kept)| !is_kept) {
                *is_kept = group[0] > 0 || needed.contains(&group[0].unsigned_abs());
                let used = group.iter().filter(|&&hint| *is_kept && hint > 0);
                last_uses.extend(used.filter(|&&hint| needed.insert(hint as u64)));
                has_grown |= *is_kept;
            }
        }
        let kept = groups.into_iter().filter(|&(_, is_kept)| is_kept);
        self.hints = kept.flat_map(|(group, _)| group).copied().collect();
        last_uses
    }
}

pub struct TrimmedProof {
    inputs: u64,
    /// In order, each with the clauses to delete after it.
    lines: Vec<(Line, Vec<i64>)>,
    /// The formula's clauses that no lemma uses.
    unused: Vec<i64>,
}

impl TrimmedProof {
    /// `lines` come last to first, and so start with the empty clause.
    pub(crate) fn new(inputs: usize, lines: impl Iterator<Item = Line>) -> Self {
        let (inputs, mut needed, mut kept) = (inputs as u64, FxHashSet::default(), Vec::new());
        for mut line in lines {
            // A number may be used again once its clause is deleted.
            if needed.remove(&line.id) || kept.is_empty() {
                let last_uses = line.claim_hints(&mut needed);
                kept.push((line, last_uses));
            }
        }
        kept.reverse();
        let unused = (1..=inputs).filter(|id| !needed.contains(id)).map(|id| id as i64).collect();
        Self { inputs, lines: kept, unused }
    }

    pub fn lemmas(&self) -> usize {
        self.lines.len()
    }

    /// How many of the formula's clauses it uses.
    pub fn core_clauses(&self) -> usize {
        self.inputs as usize - self.unused.len()
    }

    /// As text, with the lemmas numbered in order. It does its own buffering.
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let (mut buffer, mut numbers) = (Vec::new(), FxHashMap::<u64, i64>::default());
        if !self.unused.is_empty() {
            lrat::write_deletion(&mut buffer, self.inputs, &self.unused);
        }
        for (id, (line, last_uses)) in (self.inputs + 1..).zip(&self.lines) {
            let renumber =
                |old: &i64| numbers.get(&old.unsigned_abs()).map_or(*old, |new| new * old.signum());
            let renumbered = |all: &[i64]| all.iter().map(renumber).collect::<Vec<_>>();
            lrat::write_lemma(&mut buffer, id, &line.literals, &renumbered(&line.hints));
            if !last_uses.is_empty() && !line.literals.is_empty() {
                lrat::write_deletion(&mut buffer, id, &renumbered(last_uses));
            }
            numbers.insert(line.id, id as i64);
            if buffer.len() >= FULL {
                out.write_all(&std::mem::take(&mut buffer))?;
            }
        }
        out.write_all(&buffer)
    }
}
