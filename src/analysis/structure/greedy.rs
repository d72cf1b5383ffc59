//! Small backdoors without a proof that they are smallest: add variables until the subsolver is
//! never stuck, drop each that can be spared, and start again with other choices.

use super::trial::Trial;
use crate::formula::{Assignment, Lit, Var};
use crate::step::Random;

pub struct Greedy {
    trial: Trial,
    random: Random,
    /// The set when this pass of growing began, or the backdoor that is being pruned.
    set: Vec<Var>,
    /// While pruning: the place in `set` that the trial does without.
    dropped: Option<usize>,
}

impl Greedy {
    pub fn new(mut trial: Trial, guide: Option<Assignment>) -> Self {
        trial.guide = guide;
        Self { trial, random: Random::new(0), set: Vec::new(), dropped: None }
    }

    pub fn effort(&self) -> u64 {
        self.trial.effort
    }

    /// Visits one node, and gives a backdoor if that confirms one.
    pub fn step(&mut self) -> Option<Vec<Lit>> {
        let holds = self.trial.step(self.dropped.is_none().then_some(&mut self.random))?;
        let grew = self.trial.set().len() > self.set.len();
        let found = (holds && !grew).then(|| self.trial.assignment());
        if holds {
            self.set = self.trial.set().to_vec();
        }
        if grew {
            // With pure literals, a new variable can spoil a leaf that was settled before.
            self.trial.start(&self.set);
            return None;
        }
        let place = self.dropped.map_or(0, |place| place + usize::from(!holds));
        self.dropped = (place < self.set.len()).then_some(place);
        match self.dropped {
            Some(_) => self.trial.start(&[&self.set[..place], &self.set[place + 1..]].concat()),
            None => {
                self.set.clear();
                self.trial.start(&[]);
            }
        }
        found
    }
}
