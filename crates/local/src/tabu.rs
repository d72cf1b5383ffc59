//! TSAT (Mazure, Saïs and Grégoire, "CRIL Platform for SAT", 1998): the best flip, uphill if need
//! be, among the variables that were not flipped lately. So it cannot fall straight back into the
//! minimum that it has just left.

use super::choice::{Choice, FlipReason, Ties};
use super::engine::{Engine, Keep};
use satscope_core::formula::Var;
use satscope_core::step::{Random, bytes_of};

/// The variables of the last `tenure` flips.
#[derive(Clone, Debug)]
pub struct TabuList {
    tenure: u64,
    now: u64,
    /// The time at which each variable may be flipped again.
    free_at: Vec<u64>,
}

impl TabuList {
    pub fn new(tenure: u64, engine: &Engine) -> Self {
        Self { tenure, now: 0, free_at: vec![0; engine.values().len()] }
    }

    #[inline]
    pub fn push(&mut self, var: Var) {
        self.now += 1;
        self.free_at[var.index()] = self.now + self.tenure;
    }

    /// For how many more flips `var` is tabu.
    #[inline]
    pub fn wait(&self, var: Var) -> u64 {
        self.free_at[var.index()].saturating_sub(self.now)
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.free_at)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TsatConfig {
    /// `None` for the paper's length, 0.01875 n + 2.8125.
    pub tenure: Option<u64>,
    /// Whether only the variables of false clauses are candidates.
    pub focused: bool,
}

impl TsatConfig {
    pub fn keep(self) -> Keep {
        if self.focused { Keep::Candidates } else { Keep::Ranking }
    }
}

/// The paper's line is (3 n + 450) / 160; the 80 rounds it.
pub fn usual_tenure(variables: u64) -> u64 {
    (3 * variables + 450 + 80) / 160
}

#[derive(Clone, Debug)]
pub struct Tsat {
    pub focused: bool,
    pub tabu: TabuList,
    ties: Ties,
}

impl Tsat {
    pub fn new(config: TsatConfig, engine: &Engine) -> Self {
        let variables = engine.graph().variables().len() as u64;
        let tenure = config.tenure.unwrap_or(usual_tenure(variables));
        Self { focused: config.focused, tabu: TabuList::new(tenure, engine), ties: Ties::default() }
    }

    /// Needs a false clause. The caller puts the flip on the tabu list when it makes it.
    #[inline]
    pub fn choose(&mut self, engine: &Engine, random: &mut Random) -> Choice {
        let best =
            if self.focused { self.of_false(engine, random) } else { self.of_all(engine, random) };
        best.unwrap_or_else(|| Choice::walk(engine, FlipReason::AllTabu, random))
    }

    fn of_false(&mut self, engine: &Engine, random: &mut Random) -> Option<Choice> {
        let mut barred = i64::MIN;
        let best = self.ties.gather(engine.candidates().iter().filter_map(|&var| {
            if self.tabu.wait(var) > 0 {
                barred = barred.max(engine.gain(var));
                return None;
            }
            Some((var, engine.gain(var)))
        }))?;
        let why = if barred > best { FlipReason::Tabu } else { FlipReason::Greedy };
        Some(Choice::of(self.ties.pick(random), why, engine.candidates().len()))
    }

    fn of_all(&self, engine: &Engine, random: &mut Random) -> Option<Choice> {
        let ranked = engine.ranked();
        let first = ranked.iter().position(|&var| self.tabu.wait(var) == 0)?;
        let barred = engine.gain(ranked[0]) > engine.gain(ranked[first]);
        let why = if barred { FlipReason::Tabu } else { FlipReason::Greedy };
        let ties = engine.tied_with(ranked[first]);
        loop {
            let var = random.pick(ties);
            if self.tabu.wait(var) == 0 {
                return Some(Choice::of(var, why, first + 1));
            }
        }
    }
}
