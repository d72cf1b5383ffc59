//! The end of each `check-sat`, and what the result says of them all.

use super::{Phase, Theory, assumed};
use crate::smt::model::Answer;
use crate::solvers::search::SearchEvent;
use crate::solvers::smt::event::{SmtEvent, TheoryEvent};
use crate::solvers::smt::layers::Layers;
use crate::solvers::smt::{Smt, witness};
use crate::step::{FAULTY_MODEL, Findings, Flow, Outcome, Pause, Sink, to_json};
use satscope_cdcl::{Policy, Search};
use satscope_core::sort;
use std::sync::Arc;

const CORE_SLICE: u64 = 1_000;

impl Theory {
    /// Every variable has a value, and the layers agree.
    pub(super) fn conclude(
        &mut self,
        search: &mut Search<impl Policy>,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Flow {
        let (terms, trail) = (&self.script.terms, search.trail());
        sink.spend(4 * trail.variables());
        let mut model = match witness::model(&self.atoms, &self.layers, trail) {
            Ok(model) => model,
            Err(clashes) => return self.expand(&clashes, search, sink),
        };
        let Some(answer) = Answer::checked(&self.script, self.next_answer(), &mut model) else {
            self.outcome = Some(Outcome::Unknown(FAULTY_MODEL));
            return sink.emit(|| TheoryEvent::Unknown.into());
        };
        let is_last = self.next_answer() + 1 == self.script.commands.checks.len();
        // The result's model is one of the script's own abstraction.
        let assignment = if is_last && self.scope.is_batch() {
            let selectors = assumed(&self.script.selectors, self.next_answer());
            self.script.abstraction.assignment(&mut |term| model.evaluate(terms, term), &selectors)
        } else {
            trail.assignment()
        };
        self.answer(answer.into(), Outcome::Sat(assignment), sink)
    }

    pub(super) fn refute(
        &mut self,
        search: &mut Search<impl Policy>,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Flow {
        let (check, mut core) = (self.next_answer(), Vec::new());
        if self.script.commands.checks[check].asks_for_core() {
            if let Some(named) = &self.scope.named {
                let mut blamed = search.blamed_assumptions();
                sort::ascending(&mut blamed);
                let needed =
                    named.iter().filter(|(selector, _)| blamed.binary_search(selector).is_ok());
                core.extend(needed.map(|&(_, assertion)| assertion));
            } else if let Some(answer) = self.search_for_core(sink)? {
                return self.answer(answer, Outcome::Unsat, sink);
            } else {
                core = self.script.commands.in_force(check);
            }
        }
        self.answer(Answer::refuted(&self.script, check, &core).into(), Outcome::Unsat, sink)
    }

    /// Answers the check again, in a batch of its own and without events, so that asking for a core
    /// changes no step. `None` where the refutation rests on clauses that are not the script's.
    fn search_for_core(
        &mut self,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Result<Option<Arc<Answer>>, Pause> {
        if self.core_search.is_none() && !self.script.is_extended_in(&self.scope.formula) {
            self.core_search =
                Smt::for_core(&self.script, self.next_answer(), self.config).map(Box::new);
        }
        while let Some(solver) = &mut self.core_search {
            if let Some(answer) = solver.work_silently(CORE_SLICE) {
                self.core_search = None;
                return Ok(Some(answer));
            }
            sink.work(CORE_SLICE as usize)?;
        }
        Ok(None)
    }

    fn answer(
        &mut self,
        answer: Arc<Answer>,
        outcome: Outcome,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Flow {
        self.answers.push(answer);
        let (check, satisfiable) = (self.next_answer(), outcome != Outcome::Unsat);
        if check < self.script.commands.checks.len() {
            self.phase = Phase::NextCheck;
            return sink.emit(|| TheoryEvent::Answer { check, satisfiable }.into());
        }
        self.outcome = Some(outcome);
        sink.emit(|| if satisfiable { SearchEvent::Sat } else { SearchEvent::Unsat }.into())
    }

    pub(super) fn next_check(
        &mut self,
        search: &mut Search<impl Policy>,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Flow {
        if self.next_answer() == self.scope.checks.end {
            self.phase = Phase::BatchDone;
            return Ok(());
        }
        self.start_check(search);
        sink.spend(self.in_force.len() / 4);
        sink.emit(|| TheoryEvent::Check { check: self.answers.len() + 1 }.into())
    }

    /// Adds Ackermann's clauses for the pairs that a solution got wrong, and starts again.
    fn expand(
        &mut self,
        clashes: &[[usize; 2]],
        search: &mut Search<impl Policy>,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Flow {
        let atoms = Arc::make_mut(&mut self.atoms);
        clashes.iter().for_each(|&pair| atoms.expand(pair));
        self.layers = Layers::new(atoms, self.config);
        self.start_check(search);
        self.take_in_atoms(search);
        self.counts.expansions += clashes.len() as u64;
        sink.emit(|| {
            let name = |index: usize| self.atoms.term_name(self.atoms.applications[index].term);
            TheoryEvent::Expand { applications: clashes[0].map(name), pairs: clashes.len() }.into()
        })
    }

    /// The check that is being worked on or has just been answered, from 1.
    pub fn present_check(&self) -> usize {
        let answered = matches!(self.phase, Phase::NextCheck | Phase::BatchDone)
            || self.answers.len() == self.script.commands.checks.len();
        self.answers.len() + usize::from(!answered)
    }

    pub fn stats(&self) -> [(&'static str, u64); 10] {
        let counts = self.counts;
        [
            ("checks", self.answers.len() as u64),
            ("theory_calls", counts.calls),
            ("theory_literals", counts.literals),
            ("theory_conflicts", counts.conflicts.iter().sum()),
            ("lemmas", counts.lemmas),
            ("deductions", counts.deductions),
            ("pivots", counts.pivots),
            ("branches", counts.branches),
            ("eliminations", counts.eliminations),
            ("expanded_pairs", counts.expansions),
        ]
    }

    pub fn findings(&self) -> Findings {
        let commands = &self.script.commands;
        let open = self.answers.len()..commands.checks.len();
        let open: Vec<_> = open.map(|check| Answer::unknown(&self.script, check)).collect();
        let all: Vec<&Answer> = self.answers.iter().map(Arc::as_ref).chain(&open).collect();
        let responses =
            commands.preamble.iter().chain(all.iter().flat_map(|answer| &answer.responses));
        let mut findings = Findings::new();
        findings
            .insert("checks", to_json(&all.iter().map(|answer| &answer.json).collect::<Vec<_>>()));
        findings.insert("responses", to_json(&responses.collect::<Vec<_>>()));
        findings.extend(
            all.last().and_then(|last| last.model.clone()).map(|model| ("solution", model)),
        );
        findings
    }
}
