//! A clause for each set of inputs of one size. For "at most one", those are the pairs.

use crate::{ClauseSink, Count, Directions, Meaning, Result};
use satscope_core::formula::Lit;

/// For each set of `size` inputs, the clause that one of them has `value`, or else `unless` holds.
fn each_set(
    inputs: &[Lit],
    size: usize,
    value: bool,
    unless: Option<Lit>,
    sink: &mut dyn ClauseSink,
) -> Result {
    let (mut chosen, mut clause): (Vec<usize>, _) = ((0..size).collect(), Vec::new());
    loop {
        clause.clear();
        clause.extend(chosen.iter().map(|&at| if value { inputs[at] } else { !inputs[at] }));
        clause.extend(unless);
        sink.clause(&clause)?;
        let can_move = |&place: &usize| chosen[place] < inputs.len() - size + place;
        let Some(place) = (0..size).rev().find(can_move) else { return Ok(()) };
        let start = chosen[place] + 1;
        chosen[place..].iter_mut().zip(start..).for_each(|(at, next)| *at = next);
    }
}

pub fn require(&Count { inputs, least, most }: &Count, sink: &mut dyn ClauseSink) -> Result {
    if least > 0 {
        each_set(inputs, inputs.len() + 1 - least, true, None, sink)?;
    }
    if most < inputs.len() {
        each_set(inputs, most + 1, false, None, sink)?;
    }
    Ok(())
}

/// Literals for "at least so many".
pub fn count(
    inputs: &[Lit],
    [low, high]: [usize; 2],
    directions: Directions,
    sink: &mut dyn ClauseSink,
) -> Result<[Lit; 2]> {
    let mut define = |count| {
        let last = inputs.len() - 1;
        let output = sink.helper(Meaning { count, first: 0, last, compared: None })?;
        if directions.up {
            each_set(inputs, count, false, Some(output), sink)?;
        }
        if directions.down {
            each_set(inputs, inputs.len() + 1 - count, true, Some(!output), sink)?;
        }
        Ok(output)
    };
    let first = define(low)?;
    Ok([first, if high == low { first } else { define(high)? }])
}
