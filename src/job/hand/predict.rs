//! Questions on what comes next, and the judging of answers. A copy of the run gives the truth.

use super::notation::{bad, entries};
use super::{FORESIGHT, HandError, Job, foresee};
use crate::formula::{ClauseId, Lit, Var};
use crate::step::{Action, ClauseRow, ClauseStatus, Focus, Prospect, Shortfall, to_json};
use serde::Serialize;

/// The clause list is read this many rows at a time.
const PAGE: usize = 8192;
/// A conflict whose analysis has more steps than this is no exercise.
const MAX_ANALYSIS: u64 = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Topic {
    Propagation,
    /// The clause that will be learned, asked at the conflict.
    Clause,
    /// The level that the search will return to.
    Jump,
    Flip,
}

impl Topic {
    pub const ALL: [Self; 4] = [Self::Propagation, Self::Clause, Self::Jump, Self::Flip];
    /// In the order of the variants.
    const NAMES: [&str; 4] = ["propagation", "clause", "jump", "flip"];

    /// Names between commas or spaces.
    pub fn read_all(names: &str) -> Result<Vec<Self>, HandError> {
        let mut topics = Vec::new();
        for name in entries(names) {
            topics.push(Self::named(name)?);
        }
        Ok(topics)
    }

    fn named(name: &str) -> Result<Self, HandError> {
        let found = Self::ALL.into_iter().find(|&topic| Self::NAMES[topic as usize] == name);
        found.ok_or_else(|| bad(name, "is no topic: they are propagation, clause, jump and flip"))
    }

    /// What is asked just before a step of this kind. That of learning tells the jump.
    pub(super) fn before(action: &Action) -> Option<Self> {
        match action {
            Action::Propagate { .. } => Some(Self::Propagation),
            Action::Learn { .. } | Action::Backtrack { .. } => Some(Self::Jump),
            Action::Flip(_) => Some(Self::Flip),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Question {
    pub topic: Topic,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Grade {
    Right,
    /// Not what happens, but as sound: only an order, a draw or a convention is against it.
    Possible,
    Wrong,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Judgement {
    pub topic: Topic,
    pub grade: Grade,
    /// The right answer, as it could be typed.
    pub answer: String,
    pub explanation: String,
}

/// What the run is going to do.
enum Coming {
    Propagation(Lit, ClauseId),
    Clause {
        literals: Vec<Lit>,
        level: u32,
    },
    /// The clause that is about to be learned is unit from level `unit_at`.
    Backjump {
        from: u32,
        level: u32,
        unit_at: u32,
        literals: Vec<Lit>,
    },
    Backtrack {
        from: u32,
        level: u32,
    },
    Flip(Var),
}

impl Coming {
    fn question(&self) -> Question {
        let (topic, text) = match self {
            Self::Propagation(..) => (Topic::Propagation, "Which literal is forced next?"),
            Self::Clause { .. } => (Topic::Clause, "Which clause will this conflict teach?"),
            Self::Backjump { .. } => (Topic::Jump, "To which level will the search jump back?"),
            Self::Backtrack { .. } => (Topic::Jump, "At which level will it try another branch?"),
            Self::Flip(_) => (Topic::Flip, "Which variable is flipped next?"),
        };
        Question { topic, text: text.to_owned() }
    }
}

impl Job {
    /// The question at the present step, if there is one on any of `topics`.
    pub fn question(&self, topics: &[Topic]) -> Option<Question> {
        Some(self.coming(topics)?.question())
    }

    /// Judges an answer to [the question](Self::question). The run stays where it is.
    #[cold]
    pub fn judge(&self, topics: &[Topic], answer: &str) -> Result<Judgement, HandError> {
        let coming = self.coming(topics);
        let coming = coming.ok_or_else(|| HandError("there is no question at this step".into()))?;
        let (topic, guess) = (coming.question().topic, answer.trim());
        let guessed_level = || guess.parse().map_err(|_| bad(guess, "is no level: give a number"));
        let (answer, (grade, explanation)) = match coming {
            Coming::Propagation(literal, clause) => {
                let judged = self.judge_propagation(self.read_literal(guess)?, literal, clause);
                (self.spell(literal), judged)
            }
            Coming::Clause { literals, level } => {
                let words: Vec<String> = literals.iter().map(|&lit| self.spell(lit)).collect();
                let judged = self.judge_clause(&self.read_disjunction(guess)?, &literals, level);
                (words.join(" ∨ "), judged)
            }
            Coming::Backjump { from, level, unit_at, literals } => {
                let judged = self.judge_jump(guessed_level()?, [from, level, unit_at], &literals);
                (level.to_string(), judged)
            }
            Coming::Backtrack { from, level } => {
                (level.to_string(), judge_backtrack(guessed_level()?, from, level))
            }
            Coming::Flip(var) => {
                (self.name(var), self.judge_flip(self.read_literal(guess)?.var(), var))
            }
        };
        Ok(Judgement { topic, grade, answer, explanation })
    }

    #[cold]
    fn coming(&self, topics: &[Topic]) -> Option<Coming> {
        let step = self.run.step() + 1;
        if topics.is_empty() || self.run.choices().iter().any(|choice| choice.step == step) {
            return None;
        }
        let mut fork = self.run.fork(FORESIGHT)?;
        let mut next = foresee(&mut *fork)?.action;
        if topics.contains(&Topic::Clause)
            && let Some(Action::Conflict { level }) = self.run.event_summary().map(|it| it.action)
        {
            while next == Action::Analyse && fork.step() < step + MAX_ANALYSIS {
                next = foresee(&mut *fork)?.action;
            }
            if let Action::Learn { literals, .. } = next {
                return Some(Coming::Clause { literals, level });
            }
        }
        Topic::before(&next).filter(|topic| topics.contains(topic) && fork.step() == step)?;
        match next {
            Action::Propagate { literal, clause } => Some(Coming::Propagation(literal, clause)),
            Action::Flip(var) => Some(Coming::Flip(var)),
            Action::Backtrack { from, level } => Some(Coming::Backtrack { from, level }),
            Action::Learn { literals, jump: unit_at } => match foresee(&mut *fork)?.action {
                Action::Backjump { from, level } => {
                    Some(Coming::Backjump { from, level, unit_at, literals })
                }
                // Where a backtracking heuristic picks the level, the clause does not tell it.
                _ => None,
            },
            _ => None,
        }
    }

    /// Shows `visit` the rows of the clause list from `first` on.
    pub(super) fn visit_rows(&self, mut first: usize, visit: &mut dyn FnMut(ClauseRow)) {
        while let Some(page) = self.run.clauses(Focus { first, rows: PAGE, follow: false })
            && first < page.total
        {
            // The last page starts early, so as to be full.
            page.rows.into_iter().skip(first - page.first).for_each(&mut *visit);
            first += PAGE;
        }
    }

    #[cold]
    fn judge_propagation(&self, guess: Lit, literal: Lit, clause: ClauseId) -> (Grade, String) {
        let (guessed, fact) = (
            self.spell(guess),
            format!("{} forces {}", self.clause_name(clause), self.spell(literal)),
        );
        if guess == literal {
            return (Grade::Right, format!("{fact}, as all its other literals are false."));
        }
        if let Some(value) = self.run.value(guess) {
            let already = self.already(if value { guess } else { !guess });
            return (Grade::Wrong, format!("{already}. Next, {fact}."));
        }
        // Of the open clauses with the guess, one with the fewest free literals.
        let mut nearest: Option<(usize, ClauseId)> = None;
        self.visit_rows(0, &mut |row| {
            let whole = row.id.index() < self.formula.len() && row.literals.len() < row.length;
            let literals = if whole { self.formula.clause(row.id) } else { &row.literals };
            if row.status != ClauseStatus::Satisfied && literals.contains(&guess) {
                let mut free = literals.to_vec();
                free.retain(|&lit| self.run.value(lit).is_none());
                free.sort_unstable();
                free.dedup();
                let count = if row.status == ClauseStatus::Unit { 1 } else { free.len().max(2) };
                if nearest.is_none_or(|(fewest, _)| count < fewest) {
                    nearest = Some((count, row.id));
                }
            }
        });
        let why = match nearest {
            Some((1, unit)) => {
                let unit = self.clause_name(unit);
                let also = format!("{unit} does force {guessed}, but the algorithm turns to");
                return (Grade::Possible, format!("{also} another unit clause: {fact}."));
            }
            _ if guess == !literal => "That is the right variable, but the other value".to_owned(),
            Some((free, id)) => format!(
                "No clause forces {guessed} yet: {} comes nearest, with {free} literals still free",
                self.clause_name(id)
            ),
            None => format!("{guessed} is in no open clause, so nothing can force it"),
        };
        (Grade::Wrong, format!("{why}. Next, {fact}."))
    }

    #[cold]
    fn judge_flip(&self, guess: Var, flipped: Var) -> (Grade, String) {
        let (guessed, actual) = (self.name(guess), self.name(flipped));
        if guess == flipped {
            return (Grade::Right, format!("{actual} is flipped next."));
        }
        let Some(Prospect { shortfall, by_noise }) = self.run.prospect(guess) else {
            return (Grade::Wrong, format!("The algorithm flips {actual}."));
        };
        let figure = |gain: f32| match (gain * 100.0).round() / 100.0 {
            whole if whole.fract() == 0.0 => (whole as i64).to_string(),
            rounded => to_json(&rounded).get().to_owned(),
        };
        let why = match shortfall {
            None => {
                let rule =
                    format!("The rule allows {guessed} too, but the draw falls on {actual}.");
                return (Grade::Possible, rule);
            }
            Some(Shortfall::MendsNothing) => format!("{guessed} is in no false clause"),
            Some(Shortfall::Tabu(1)) => format!("{guessed} is tabu for 1 more flip"),
            Some(Shortfall::Tabu(flips)) => format!("{guessed} is tabu for {flips} more flips"),
            Some(Shortfall::GainsLess { gain, best }) => {
                format!("{guessed} gains {}, where another gains {}", figure(gain), figure(best))
            }
            Some(Shortfall::BreaksMore(breaks)) => format!(
                "{guessed} breaks {breaks}, and each of its false clauses has a flip that breaks less"
            ),
            Some(Shortfall::AtMinimum) => "This is a local minimum".to_owned(),
            Some(_) => format!("The strategy passes {guessed} over"),
        };
        let noise = if by_noise { ", so only noise could pick it" } else { "" };
        (Grade::Wrong, format!("{why}{noise}. The algorithm flips {actual}."))
    }
}

fn judge_backtrack(guess: u32, from: u32, level: u32) -> (Grade, String) {
    let fact = format!("Level {level} is the deepest that has a branch left to try.");
    let why = match guess {
        _ if guess == level => return (Grade::Right, fact),
        0 => "Level 0 holds no decision".to_owned(),
        _ if guess > from => format!("The search is only at level {from}"),
        _ if guess > level => format!("Nothing is left to try at level {guess}"),
        _ => format!("Going back to level {guess} would skip a branch"),
    };
    (Grade::Wrong, format!("{why}. {fact}"))
}
