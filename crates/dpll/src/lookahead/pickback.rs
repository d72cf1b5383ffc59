//! Pickback: can a clause ever be what forces its literal x? Only with its other literals false.
//! If that fails, one of those is always true, and x can be dropped from the clause.
//!
//! Making the others false implies x, so one probe of x serves all of its clauses.

use super::{Lookahead, Stage};
use satscope_core::formula::Lit;
use satscope_core::step::{Flow, Sink};
use satscope_search::SearchEvent;

impl Lookahead {
    /// Goes through the literals once, from the one with the number `next`.
    pub(super) fn pick_back(&mut self, mut next: usize, sink: &mut impl Sink<SearchEvent>) -> Flow {
        let assigned = self.catch_up();
        while let Some(literal) = self.reduced.literal(next) {
            if self.probe.is_free(literal) {
                let fails = self.probe.fails(&[literal], &self.reduced, self.search.residual());
                let found = if fails { None } else { self.needless_in(literal) };
                self.probe.undo(assigned);
                if fails && self.config.failed_literals {
                    return self.refute(literal, sink);
                }
                if let Some(place) = found {
                    return self.drop_literal(literal, place, sink);
                }
            }
            next += 1;
            self.stage = Stage::Pickback { next };
            sink.work(self.take_effort())?;
        }
        self.start_probing(false);
        Ok(())
    }

    /// The place of a clause that can do without `literal`, which has just been probed.
    fn needless_in(&mut self, literal: Lit) -> Option<usize> {
        let (probed, residual) = (self.probe.literals().len(), self.search.residual());
        // In a binary clause it would find a failed literal.
        let binaries = self.reduced.binaries(literal).filter(|_| !self.config.failed_literals);
        binaries.chain(self.reduced.ternaries(literal)).find(|&place| {
            let rest = self.reduced.rests[place];
            if !rest.iter().all(|&lit| residual.trail().is_free(lit)) {
                return false;
            }
            let fails = self.probe.fails(&rest.map(|lit| !lit), &self.reduced, residual);
            self.probe.undo(probed);
            fails
        })
    }

    fn drop_literal(
        &mut self,
        dropped: Lit,
        place: usize,
        sink: &mut impl Sink<SearchEvent>,
    ) -> Flow {
        sink.spend(self.take_effort());
        let (replaces, [a, b]) = (self.reduced.ids[place], self.reduced.rests[place]);
        let literals = if a == b { vec![a] } else { vec![a, b] };
        let clause = self.search.shorten(replaces, literals.clone(), sink);
        self.pickbacks += 1;
        let flow = sink.emit(|| {
            let supposed: Vec<Lit> = literals.iter().map(|&lit| !lit).collect();
            let failure = self.probe.explain(&supposed, &self.reduced, self.search.residual());
            SearchEvent::Pickback { clause, literals, replaces, dropped, failure }
        });
        // Only now, since the explanation reads the clause as it was. No snapshot reads the tables.
        if a != b {
            self.reduced.shorten(dropped, place, clause);
        }
        flow
    }
}
