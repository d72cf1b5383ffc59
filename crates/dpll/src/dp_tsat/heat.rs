//! How often each clause was false during one tabu search.

use super::kernel::Kernel;
use satscope_core::formula::ClauseId;
use serde::Serialize;

const MAX_TILES: usize = 420;

#[derive(Clone, Debug)]
pub struct Heat {
    pub level: u32,
    pub flips: u64,
    /// By clause. `None` for one that the trail had satisfied.
    pub counts: Vec<Option<u64>>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct HeatTile {
    pub clause: ClauseId,
    /// `null` where the trail had satisfied it.
    pub count: Option<u64>,
    pub kernel: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct HeatPicture {
    pub level: u32,
    pub flips: u64,
    /// In order. Of many clauses, those most often false.
    pub tiles: Vec<HeatTile>,
    /// The sum of all counts, and of those of the kernel so far.
    pub total: u64,
    pub in_kernel: u64,
}

impl Heat {
    /// The first of the clauses that were most often false, with its count.
    pub fn hottest(&self) -> (ClauseId, u64) {
        let counts = self.counts.iter().enumerate().rev();
        let (index, count) = counts.max_by_key(|&(_, count)| count).expect("an open clause");
        (ClauseId::from_index(index), count.expect("an open clause"))
    }

    pub fn picture(&self, kernel: &Kernel) -> HeatPicture {
        let tile = |(index, &count)| {
            let clause = ClauseId::from_index(index);
            HeatTile { clause, count, kernel: kernel.contains(clause) }
        };
        let all = || self.counts.iter().enumerate().map(tile);
        // A search for the count that just makes it in needs no sorting and no copy.
        let rank = |tile: &HeatTile| tile.count.map_or(0, |count| count + 1);
        let above = |bar: u64| all().filter(|tile| rank(tile) > bar).count();
        let (mut bar, mut high) = (0, self.flips + 1);
        while bar < high {
            let middle = bar.midpoint(high);
            (bar, high) =
                if above(middle) > MAX_TILES { (middle + 1, high) } else { (bar, middle) };
        }
        let mut room = MAX_TILES - above(bar);
        let shown = all().filter(|tile| {
            let takes_room = rank(tile) == bar && room > 0;
            room -= usize::from(takes_room);
            takes_room || rank(tile) > bar
        });
        HeatPicture {
            level: self.level,
            flips: self.flips,
            tiles: shown.collect(),
            total: all().filter_map(|tile| tile.count).sum(),
            in_kernel: all().filter(|tile| tile.kernel).filter_map(|tile| tile.count).sum(),
        }
    }
}
