//! Round-robin scheduling (section 6.3): each team plays once a week, each other team once, and at
//! most twice in any period. The labels in the comments are the paper's.

use super::numbered;
use crate::nonboolean::{NbLit, Problem};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Formulation {
    /// Two teams for each match, kept in order by negative clauses.
    #[default]
    Negated,
    /// The same, but each first team implies a later second one.
    Lopsided,
    /// One variable for each match, whose values are pairs of teams.
    Pairwise,
}

impl Formulation {
    pub const NAMES: [&str; 3] = ["negated", "lopsided", "pairwise"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::Negated, Self::Lopsided, Self::Pairwise];
        all.into_iter().find(|known| known.name().eq_ignore_ascii_case(name))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tournament {
    pub(super) teams: usize,
    pub(super) formulation: Formulation,
}

/// Each two of `0..count`, the lower first.
fn pairs(count: usize) -> Vec<[usize; 2]> {
    (0..count).flat_map(|a| (a + 1..count).map(move |b| [a, b])).collect()
}

impl Tournament {
    pub const MAX_TEAMS: usize = 16;

    /// `None` unless the number of teams is even, and from 2 to [`Self::MAX_TEAMS`].
    pub fn new(teams: usize, formulation: Formulation) -> Option<Self> {
        let fits = teams.is_multiple_of(2) && (2..=Self::MAX_TEAMS).contains(&teams);
        fits.then_some(Self { teams, formulation })
    }

    /// Slots are numbered week by week.
    fn slot_name(self, slot: usize) -> String {
        format!("w{}p{}", slot / (self.teams / 2) + 1, slot % (self.teams / 2) + 1)
    }

    pub(super) fn problem(self) -> Problem {
        if self.formulation == Formulation::Pairwise { self.pairwise() } else { self.singleton() }
    }

    fn singleton(self) -> Problem {
        let (teams, periods, weeks) = (self.teams, self.teams / 2, self.teams - 1);
        let (slots, mut problem) = (periods * weeks, Problem::default());
        for name in (0..slots).map(|slot| self.slot_name(slot)) {
            problem.declare(vec![format!("{name}a")], numbered("", 1..=teams - 1));
            problem.declare(vec![format!("{name}b")], numbered("", 2..=teams));
        }
        let first = |slot: usize, team: usize| NbLit::is(2 * slot, team);
        let second = |slot: usize, team: usize| NbLit::is(2 * slot + 1, team - 1);
        // The ways for a team not to be in a slot. The order within a slot rules out its being there twice.
        let absent = |slot: usize, team: usize| {
            let sides =
                [(team < weeks).then(|| first(slot, team)), (team > 0).then(|| second(slot, team))];
            sides.into_iter().flatten().map(|atom| !atom).collect::<Vec<_>>()
        };
        let mut not_in_all = |slots: &[usize], team: usize| {
            let ways: Vec<_> = slots.iter().map(|&slot| absent(slot, team)).collect();
            let sides = ways[0].len();
            for choice in 0..sides.pow(slots.len() as u32) {
                let side = |index: usize| ways[index][(choice >> index) % sides];
                problem.add_clause(&(0..slots.len()).map(side).collect::<Vec<_>>());
            }
        };
        for team in 0..teams {
            // s1: at most once a week.
            for (week, both) in
                (0..weeks).flat_map(|w| pairs(periods).into_iter().map(move |p| (w, p)))
            {
                not_in_all(&both.map(|period| week * periods + period), team);
            }
            // s2: at most twice in a period.
            for period in 0..periods {
                for [a, b] in pairs(weeks) {
                    for c in b + 1..weeks {
                        not_in_all(&[a, b, c].map(|week| week * periods + period), team);
                    }
                }
            }
        }
        // s3: no match twice.
        let matches = pairs(teams);
        for [s, t] in pairs(slots).into_iter().filter(|[s, t]| s / periods != t / periods) {
            for &[a, b] in &matches {
                problem.add_clause(&[!first(s, a), !first(t, a), !second(s, b), !second(t, b)]);
            }
        }
        for (slot, team) in (0..slots).flat_map(|slot| (1..weeks).map(move |team| (slot, team))) {
            if self.formulation == Formulation::Lopsided {
                let mut clause = vec![!first(slot, team)];
                clause.extend((team + 1..teams).map(|later| second(slot, later)));
                problem.add_clause(&clause);
            } else {
                for earlier in 1..=team {
                    problem.add_clause(&[!first(slot, team), !second(slot, earlier)]);
                }
            }
        }
        problem
    }

    /// An imaginary last week turns "at most twice" into "at least twice", so all is positive.
    fn pairwise(self) -> Problem {
        let (teams, periods, matches) = (self.teams, self.teams / 2, pairs(self.teams));
        let mut problem = Problem::default();
        problem.declare(
            (0..teams * periods).map(|slot| self.slot_name(slot)).collect(),
            matches.iter().map(|[a, b]| format!("{}v{}", a + 1, b + 1)).collect(),
        );
        let plays = |team: usize, slots: &mut dyn Iterator<Item = usize>| {
            let own = (0..matches.len()).filter(|&value| matches[value].contains(&team));
            let atoms = |slot| own.clone().map(move |value| NbLit::is(slot, value));
            slots.flat_map(atoms).collect::<Vec<_>>()
        };
        // p1: at least once a week.
        for (week, team) in (0..teams * teams).map(|index| (index / teams, index % teams)) {
            problem.add_clause(&plays(team, &mut (week * periods..(week + 1) * periods)));
        }
        // p2: in each period, whichever week is left out.
        for (period, team) in (0..periods * teams).map(|index| (index / teams, index % teams)) {
            for left_out in 0..teams {
                let weeks = (0..teams).filter(|&week| week != left_out);
                problem.add_clause(&plays(team, &mut weeks.map(|week| week * periods + period)));
            }
        }
        // p3: each match in a real week.
        for value in 0..matches.len() {
            let slots = 0..(teams - 1) * periods;
            problem.add_clause(&slots.map(|slot| NbLit::is(slot, value)).collect::<Vec<_>>());
        }
        problem
    }
}
