//! Batcher's odd-even merge sort ("Sorting Networks and their Applications", 1968). It moves the
//! true inputs to the first wires, so wire k ends up saying "at least k".

use crate::tree::{Unary, add};
use crate::{ClauseSink, Directions, MAX_LITERALS, Meaning, Result, TooLarge};
use satscope_core::formula::Lit;

/// The pairs of wires that are compared, in order. They are those of the next power of two,
/// without the wires past `wires`, which would carry "false" and so never swap.
fn comparators(wires: usize) -> Vec<[u32; 2]> {
    let mut pairs = Vec::new();
    let mut sorted = 1;
    while sorted < wires {
        let mut distance = sorted;
        while distance > 0 {
            for start in (distance % sorted..wires).step_by(2 * distance) {
                let uppers = start..(start + distance).min(wires.saturating_sub(distance));
                let in_one_merge = |upper: &usize| (upper ^ (upper + distance)) < 2 * sorted;
                let pair = |upper: usize| [upper as u32, (upper + distance) as u32];
                pairs.extend(uppers.filter(in_one_merge).map(pair));
            }
            distance /= 2;
        }
        sorted *= 2;
    }
    pairs
}

/// Literals for "at least so many". Only what leads to those two outputs is built.
pub fn count(
    inputs: &[Lit],
    counts: [usize; 2],
    directions: Directions,
    sink: &mut dyn ClauseSink,
) -> Result<[Lit; 2]> {
    // There are about n lg² n / 4 comparators, of seven literals or more.
    let depth = u64::from(inputs.len().ilog2());
    if inputs.len() as u64 * depth * depth > MAX_LITERALS {
        return Err(TooLarge);
    }
    let pairs = comparators(inputs.len());
    let mut is_needed = vec![false; inputs.len()];
    counts.iter().for_each(|count| is_needed[count - 1] = true);
    let mut needed_outputs = Vec::with_capacity(pairs.len());
    for pair in pairs.iter().rev() {
        let outputs = pair.map(|wire| is_needed[wire as usize]);
        pair.iter().for_each(|&wire| is_needed[wire as usize] = outputs.contains(&true));
        needed_outputs.push(outputs);
    }

    let mut wires = inputs.to_vec();
    for (pair, needed) in pairs.iter().zip(needed_outputs.into_iter().rev()) {
        let [first, last] = pair.map(|wire| wire as usize);
        let compared = [wires[first], wires[last]];
        let sides = [0, 1].map(|side| Unary { size: 1, least: 1, literals: &compared[side..] });
        for (count, wire) in [(1, first), (2, last)] {
            if needed[count - 1] {
                wires[wire] =
                    sink.helper(Meaning { count, first, last, compared: Some(compared) })?;
                add(sides, count, wires[wire], directions, sink)?;
            }
        }
    }
    Ok(counts.map(|count| wires[count - 1]))
}
