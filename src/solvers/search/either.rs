//! Plain or tuned CDCL, for work that needs one verdict and shows none of the search.

use crate::formula::Formula;
use crate::step::{Counter, Outcome, Solver};
use satscope_cdcl::tuned::Tuned;
use satscope_cdcl::{Cdcl, CdclConfig, Incremental};
use std::sync::Arc;

#[derive(Clone)]
pub enum EitherCdcl {
    Textbook(Box<Cdcl>),
    Tuned(Box<Tuned>),
}

macro_rules! with_solver {
    ($either:expr, $solver:ident => $body:expr) => {
        match $either {
            EitherCdcl::Textbook($solver) => $body,
            EitherCdcl::Tuned($solver) => $body,
        }
    };
}

impl EitherCdcl {
    pub fn new(formula: Arc<Formula>, tuned: bool) -> Self {
        match tuned {
            // Most of the problems are easy, and this puts off simplifying them.
            true => Self::Tuned(Tuned::new(formula, Incremental::DEFAULT).into()),
            false => Self::Textbook(Cdcl::new(formula, CdclConfig::DEFAULT).into()),
        }
    }

    pub fn advance(&mut self, counter: &mut Counter) {
        _ = with_solver!(self, solver => solver.advance(counter));
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        with_solver!(self, solver => solver.outcome())
    }

    pub fn conflicts(&self) -> u64 {
        with_solver!(self, solver => solver.stats()).get("conflicts").unwrap_or(0)
    }

    pub fn bytes(&self) -> usize {
        with_solver!(self, solver => solver.bytes())
    }
}
