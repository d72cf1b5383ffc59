use satscope_core::formula::Var;
use satscope_core::step::bytes_of;

/// Variables sorted by gain, best first. A gain changes by one at a time, which is one swap.
#[derive(Clone, Debug, Default)]
pub struct Ranking {
    order: Vec<Var>,
    places: Vec<u32>,
    /// How many variables have at least each gain, from the least possible.
    at_least: Vec<u32>,
    /// No gain is further from 0 than this.
    span: i32,
}

impl Ranking {
    pub fn new(variables: &[Var], span: usize, gain: impl Fn(Var) -> i32) -> Self {
        let mut ranking = Self {
            order: variables.to_vec(),
            places: vec![0; variables.last().map_or(0, |var| var.index() + 1)],
            at_least: vec![0; 2 * span + 2],
            span: span as i32,
        };
        for &var in variables {
            let level = ranking.level(gain(var));
            ranking.at_least[level] += 1;
        }
        (0..=2 * span).rev().for_each(|i| ranking.at_least[i] += ranking.at_least[i + 1]);
        let mut next = ranking.at_least.clone();
        for &var in variables {
            let place = &mut next[ranking.level(gain(var)) + 1];
            (ranking.order[*place as usize], ranking.places[var.index()]) = (var, *place);
            *place += 1;
        }
        ranking
    }

    #[inline]
    pub fn order(&self) -> &[Var] {
        &self.order
    }

    /// The variables that have exactly this gain.
    #[inline]
    pub fn with_gain(&self, gain: i32) -> &[Var] {
        let level = self.level(gain);
        &self.order[self.at_least[level + 1] as usize..self.at_least[level] as usize]
    }

    /// The gain of `var` has just gone up by one, to `gain`.
    #[inline]
    pub fn rose(&mut self, var: Var, gain: i32) {
        let level = self.level(gain);
        self.move_to(var, self.at_least[level]);
        self.at_least[level] += 1;
    }

    /// The gain of `var` has just gone down by one, to `gain`.
    #[inline]
    pub fn fell(&mut self, var: Var, gain: i32) {
        let level = self.level(gain) + 1;
        self.at_least[level] -= 1;
        self.move_to(var, self.at_least[level]);
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.order) + bytes_of(&self.places) + bytes_of(&self.at_least)
    }

    #[inline]
    fn level(&self, gain: i32) -> usize {
        (gain + self.span) as usize
    }

    #[inline]
    fn move_to(&mut self, var: Var, place: u32) {
        let (from, other) = (self.places[var.index()], self.order[place as usize]);
        (self.order[from as usize], self.places[other.index()]) = (other, from);
        (self.order[place as usize], self.places[var.index()]) = (var, place);
    }
}
