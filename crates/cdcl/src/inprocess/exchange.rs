//! Exchanging clauses with other solvers of the same formula (Hamadi, Jabbour and Saïs, "ManySAT",
//! 2009): units, equivalences, and learned clauses of few levels. Simplification keeps the models of
//! the variables that are left, so whatever one solver learns holds for the others too.
//!
//! They all write one proof, which counts the copies of a clause. The sender adds a copy for each
//! receiver, so that each can delete its own at any time.

use super::Inprocessor;
use crate::kernel::Kernel;
use crate::technique::{MAX_LISTED, Quoted, Technique};
use satscope_core::formula::{Formula, Lit};
use satscope_core::step::{ProofStep, bytes_of};

const MAX_LENGTH: usize = 40;

#[derive(Clone, Debug, Default)]
pub struct Exchange {
    /// How many other solvers get what this one sends.
    pub receivers: usize,
    pub must_send: bool,
    pub inbox: Formula,
    pub outbox: Formula,
    pub imported: u64,
    /// The index of the first clause that has not been considered, and how much of level 0 has been.
    next_id: usize,
    units_sent: usize,
}

impl Exchange {
    /// Propagation must refute the clause's negation.
    pub fn send(&mut self, kernel: &mut Kernel, clause: &[Lit]) {
        if self.receivers > 0 {
            (0..self.receivers).for_each(|_| kernel.prove(ProofStep::Add, clause));
            self.outbox.add_clause(clause.iter().copied());
        }
    }

    /// The same exchange, for a kernel that has started afresh.
    pub fn reloaded(&mut self) -> Self {
        Self { units_sent: 0, ..std::mem::take(self) }
    }

    pub fn bytes(&self) -> usize {
        bytes_of(self.inbox.literals()) + bytes_of(self.outbox.literals())
    }
}

impl Inprocessor {
    /// At level 0, adds what has been received. That is a step only where it adds something.
    pub fn receive(&mut self, kernel: &mut Kernel, max_lbd: u32) -> Option<Technique> {
        // What comes now must not be sent back, so all that came before goes first.
        self.send_news(kernel, max_lbd);
        let (mut count, mut clauses) = (0, Vec::new());
        for received in std::mem::take(&mut self.exchange.inbox).clauses() {
            kernel.charge(2 + received.len());
            let is_open = |lit: &Lit| {
                lit.var().index() < self.variables()
                    && self.is_active(lit.var())
                    && !kernel.trail().is_true(*lit)
            };
            if received.iter().all(is_open) {
                let clause = kernel.add_received(&mut received.to_vec(), max_lbd);
                clauses.extend((count < MAX_LISTED).then(|| Quoted::of(kernel, clause)));
                count += 1;
            } else if received.len() > 1 {
                kernel.prove(ProofStep::Delete, received);
            }
        }
        self.exchange.next_id = kernel.next_id().index();
        self.exchange.imported += count as u64;
        (count > 0).then_some(Technique::Import { count, clauses })
    }

    /// Sends what is new, of the learned clauses those with an LBD up to `max_lbd`.
    pub fn send_news(&mut self, kernel: &mut Kernel, max_lbd: u32) {
        let (arena, exchange, fixed) =
            (kernel.arena(), &mut self.exchange, kernel.trail().at_level(0));
        let mut news: Formula = fixed[exchange.units_sent..].iter().map(|&lit| [lit]).collect();
        exchange.units_sent = fixed.len();
        let old = kernel.learned().partition_point(|&c| arena.id(c).index() < exchange.next_id);
        for &clause in &kernel.learned()[old..] {
            let literals = arena.literals(clause);
            if (2..=MAX_LENGTH).contains(&literals.len()) && arena.lbd(clause) <= max_lbd {
                news.add_clause(literals.iter().copied());
            }
        }
        (exchange.next_id, exchange.must_send) = (kernel.next_id().index(), false);
        news.clauses().for_each(|clause| exchange.send(kernel, clause));
    }
}
