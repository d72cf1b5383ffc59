//! Restarts on the sequence of Luby, Sinclair and Zuckerman, "Optimal Speedup of Las Vegas
//! Algorithms" (1993): 1, 1, 2, 1, 1, 2, 4, … times an interval of conflicts.

/// Term `index` of the sequence, from 1.
pub fn luby(mut index: u64) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_sequence_is_the_papers() {
        let terms: Vec<u64> = (1..=15).map(super::luby).collect();
        assert_eq!(terms, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
