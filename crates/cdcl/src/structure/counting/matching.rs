//! Hall's theorem: either each pigeon can have a hole of its own, or some pigeons together have
//! fewer holes than they are. A search for an augmenting path that fails has visited such a set.

use super::pigeons::Pigeons;

/// The places of pigeons that have one hole too few between them. The search takes its work from
/// `ticks`, and gives up when they run out.
pub fn crowded_pigeons(pigeons: &Pigeons, ticks: &mut usize) -> Option<Vec<usize>> {
    let holes = pigeons.iter().flatten().map(|&(_, hole)| hole as usize + 1).max()?;
    let (mut owners, mut homes) = (vec![None; holes], vec![None; pigeons.len()]);
    // By hole: the search that last reached it, and from which pigeon.
    let mut reached = vec![(usize::MAX, 0); holes];
    for newcomer in 0..pigeons.len() {
        let (mut visited, mut next, mut free) = (vec![newcomer], 0, None);
        while free.is_none() {
            let Some(&pigeon) = visited.get(next) else { return Some(visited) };
            next += 1;
            *ticks = ticks.checked_sub(1 + pigeons[pigeon].len() / 4)?;
            for hole in pigeons[pigeon].iter().map(|&(_, hole)| hole as usize) {
                if reached[hole].0 != newcomer {
                    reached[hole] = (newcomer, pigeon);
                    visited.extend(owners[hole]);
                    free = free.or(owners[hole].is_none().then_some(hole));
                }
            }
        }
        // Each pigeon on the path moves on, and leaves its hole to the one before.
        while let Some(hole) = free {
            let pigeon = reached[hole].1;
            owners[hole] = Some(pigeon);
            free = homes[pigeon].replace(hole);
        }
    }
    None
}
