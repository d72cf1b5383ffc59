//! Techniques that recover what the clauses encode, such as gates, parities and at-most-one
//! constraints, and reason with that. Like [inprocessing](crate::inprocess) they work at level 0, on
//! clean clauses and in bounded pieces.
//!
//! They need the whole formula, and some add variables to the proof, so the incremental solver goes
//! without them. The scheduler reaches them only through [`Starter`], which lets the linker leave
//! them out of such a program.

mod cases;
mod classes;
mod congruence;
mod counting;
mod lucky;
mod parity;
mod sweep;

pub use congruence::{GateKind, RecoveredGate, recover_gates};

use crate::inprocess::Inprocessor;
use crate::kernel::Kernel;
use crate::technique::Technique;
use std::fmt::Debug;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PassKind {
    Lucky,
    Congruence,
    Parity,
    Counting,
    Sweep,
}

/// What one piece of a pass came to.
pub enum Piece {
    GoesOn(Option<Technique>),
    /// It found something, and so deserves this many ticks more.
    Earned(u64),
    Last(Option<Technique>),
}

/// One run of a technique.
pub trait Pass: ClonePass + Debug + Send {
    /// Does one piece, and leaves the search at level 0. Once it is not `in_time`, it ends as soon
    /// as it can.
    fn work(&mut self, kernel: &mut Kernel, inprocessor: &mut Inprocessor, in_time: bool) -> Piece;

    /// Roughly what a clone takes.
    fn bytes(&self) -> usize {
        0
    }
}

pub trait ClonePass {
    fn clone_pass(&self) -> Box<dyn Pass>;
}

impl<P: Pass + Clone + 'static> ClonePass for P {
    fn clone_pass(&self) -> Box<dyn Pass> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Pass> {
    fn clone(&self) -> Self {
        (**self).clone_pass()
    }
}

pub type Starter = fn(PassKind, &mut Kernel, &Inprocessor) -> Box<dyn Pass>;

pub fn start(kind: PassKind, kernel: &mut Kernel, inprocessor: &Inprocessor) -> Box<dyn Pass> {
    debug_assert!(!kernel.needs_cleaning());
    match kind {
        PassKind::Lucky => Box::new(lucky::Lucky::default()),
        PassKind::Congruence => Box::new(congruence::Congruence::new(kernel)),
        PassKind::Parity => Box::new(parity::Parity::new(kernel)),
        PassKind::Counting => Box::new(counting::Counting::default()),
        PassKind::Sweep => Box::new(sweep::Sweep::new(kernel, inprocessor)),
    }
}

/// Adds the empty clause. Unit propagation in the proof must have reached a conflict.
fn refute(kernel: &mut Kernel) {
    let empty = kernel.derive(&[]);
    kernel.queue_if_unit(empty);
}
