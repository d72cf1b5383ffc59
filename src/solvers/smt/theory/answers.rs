//! The end of each `check-sat`, and what the result says of them all.

use super::{Phase, Theory};
use crate::smt::model::Answer;
use crate::solvers::search::SearchEvent;
use crate::solvers::smt::event::{SmtEvent, TheoryEvent};
use crate::solvers::smt::layers::Layers;
use crate::solvers::smt::witness;
use crate::step::{FAULTY_MODEL, Findings, Flow, Outcome, Sink, to_json};
use satscope_cdcl::{Policy, Search};
use std::sync::Arc;

impl Theory {
    /// Every variable has a value, and the layers agree.
    pub(super) fn conclude(
        &mut self,
        search: &mut Search<impl Policy>,
        sink: &mut impl Sink<SmtEvent>,
    ) -> Flow {
        let (terms, trail) = (&self.script.terms, search.trail());
        sink.spend(terms.count() as usize);
        let model = match witness::model(&self.atoms, &self.layers, trail, terms.functions.len()) {
            Ok(model) => model,
            Err(clashes) => return self.expand(&clashes, search, sink),
        };
        let Some(answer) = Answer::checked(&self.script, self.answers.len(), &model) else {
            self.outcome = Some(Outcome::Unknown(FAULTY_MODEL));
            return sink.emit(|| TheoryEvent::Unknown.into());
        };
        self.answer(answer, Outcome::Sat(trail.assignment()), sink)
    }

    pub(super) fn refute(&mut self, sink: &mut impl Sink<SmtEvent>) -> Flow {
        self.answer(
            Answer::without_model(&self.script, self.answers.len(), "unsat"),
            Outcome::Unsat,
            sink,
        )
    }

    fn answer(&mut self, answer: Answer, outcome: Outcome, sink: &mut impl Sink<SmtEvent>) -> Flow {
        self.answers.push(Arc::new(answer));
        let (check, satisfiable) = (self.answers.len(), outcome != Outcome::Unsat);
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
        let answered = matches!(self.phase, Phase::NextCheck)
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
        let open: Vec<_> =
            open.map(|check| Answer::without_model(&self.script, check, "unknown")).collect();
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
