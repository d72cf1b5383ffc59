//! The DRAT proof of a refutation by BM or BE, after Sinz and Biere, "Extended Resolution Proofs for
//! Conjoining BDDs" (2006), and Bryant and Heule, "Generating Extended Resolution Proofs with a
//! BDD-Based SAT Solver" (2021).
//!
//! A proof is many times larger than the diagrams, and of no use unless they end in false. So the
//! solver works without one, and a refutation is then done again, with each operation written down.

mod writer;

use super::Symbolic;
use super::context::Operation;
use super::work::Elimination;
use satscope_core::step::{Flow, ProofLog, Sink};
use std::sync::Arc;
use writer::Writer;

/// Writing an operation down takes about so many times as long as doing it.
const EFFORT_FACTOR: usize = 4;

#[derive(Clone)]
pub struct BddProof {
    again: Symbolic,
    writer: Writer,
    /// The operation under way.
    operation: Option<Operation>,
    is_done: bool,
}

impl BddProof {
    /// `solver` has found its formula unsatisfiable with BDDs. The proof's own variables have the
    /// index `first`, and then each `stride` more.
    pub fn new(solver: &Symbolic, first: usize, stride: usize) -> Self {
        let mut again =
            Symbolic::unranked(Arc::clone(&solver.context.formula), solver.config.clone());
        again.context.plan = Arc::clone(&solver.context.plan);
        again.elimination = Elimination::new(&again.config, again.context.plan.top());
        again.context.keep_no_witnesses();
        again.context.table.log = Some(Vec::new());
        Self { again, writer: Writer::new(first, stride), operation: None, is_done: false }
    }

    /// Writes lines until the sink pauses it, or it has written the empty clause.
    pub fn advance<E>(&mut self, sink: &mut impl Sink<E>) -> Flow {
        while !self.is_done {
            let (mut lines, effort) = self.write_a_piece();
            lines.drain(|step, clause| sink.prove(step, clause));
            if !self.is_done {
                sink.work(1 + EFFORT_FACTOR * effort)?;
            }
        }
        Ok(())
    }

    fn write_a_piece(&mut self) -> (ProofLog, usize) {
        let (_, effort) = self.again.work_a_piece();
        let Self { again, writer, .. } = self;
        assert!(again.outcome.is_none(), "the same work ends in the same way");
        let log = again.context.table.log.replace(Vec::new()).unwrap_or_default();
        log.into_iter().for_each(|happening| writer.follow(&again.context, happening));
        self.operation = again.operation.take().or(self.operation);
        if let Some(result) = again.context.table.result()
            && let Some(operation) = self.operation.take()
        {
            writer.conclude(&again.context, operation, result);
            // A checker propagates through all that stands, so as little as possible should.
            if again.context.table.start_afresh(writer.lemmas()) {
                writer.delete_lemmas();
            }
        }
        if again.ending.is_some() {
            writer.refute();
            self.is_done = true;
        }
        (writer.take_lines(), effort)
    }
}
