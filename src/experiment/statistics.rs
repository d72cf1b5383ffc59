//! The statistics of experiments. They use `libm`, and so agree on every platform.

use serde::Serialize;
use std::f64::consts::SQRT_2;

/// The Wilcoxon rank-sum test of two samples, by the normal approximation, corrected for ties and
/// for continuity. It wants more than a dozen values in each.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct RankSum {
    /// The sum of the first sample's ranks. Tied values share the mean of theirs.
    pub w: f64,
    /// The pairs in which the first sample's value is the greater, a tie counting half.
    pub u: f64,
    /// The one-sided p-value for the first sample being the smaller.
    pub p_less: f64,
    pub p_greater: f64,
    pub p_two_sided: f64,
}

/// Both samples must be in rising order.
pub fn rank_sum(first: &[u64], second: &[u64]) -> RankSum {
    debug_assert!(first.is_sorted() && second.is_sorted());
    let (m, n) = (first.len() as f64, second.len() as f64);
    let (mut w, mut ties, mut ranked) = (0.0, 0.0, 0.0);
    let mut rest = [first, second];
    while let Some(&least) = rest.iter().filter_map(|sample| sample.first()).min() {
        let counts = rest.map(|sample| sample.partition_point(|&value| value == least));
        rest = [&rest[0][counts[0]..], &rest[1][counts[1]..]];
        let tied = (counts[0] + counts[1]) as f64;
        w += counts[0] as f64 * (ranked + (tied + 1.0) / 2.0);
        ties += tied * tied * tied - tied;
        ranked += tied;
    }
    let u = w - m * (m + 1.0) / 2.0;
    let variance = m * n / 12.0 * (ranked + 1.0 - ties / (ranked * (ranked - 1.0)));
    // Where all values are the same there is no evidence either way.
    let tail = |excess: f64| match variance > 0.0 {
        true => libm::erfc((excess - 0.5) / variance.sqrt() / SQRT_2) / 2.0,
        false => 1.0,
    };
    let (p_less, p_greater) = (tail(m * n / 2.0 - u), tail(u - m * n / 2.0));
    RankSum { w, u, p_less, p_greater, p_two_sided: (2.0 * p_less.min(p_greater)).min(1.0) }
}

/// Whether `first` reaches each share of its runs above a tenth no later than `second` does. Both
/// must be in rising order, and `second` not empty.
pub fn dominates(first: &[u64], second: &[u64]) -> bool {
    let (m, n) = (first.len() as u64, second.len() as u64);
    // The earliest that `second` reaches a share for which `first` needs its run of this rank.
    let rival = |rank: u64| second[(rank * n / m).max(n / 10) as usize];
    (m / 10..m).all(|rank| first[rank as usize] <= rival(rank))
}

/// A straight line by least squares.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct LineFit {
    pub slope: f64,
    pub intercept: f64,
    /// The share of the variance that the line explains.
    pub r_squared: f64,
}

/// There must be two different x.
pub fn fit_line(points: &[(f64, f64)]) -> LineFit {
    let mean = |of: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|&(x, y)| of(x, y)).sum::<f64>() / points.len() as f64
    };
    let (x0, y0) = (mean(&|x, _| x), mean(&|_, y| y));
    let (xx, yy) = (mean(&|x, _| (x - x0) * (x - x0)), mean(&|_, y| (y - y0) * (y - y0)));
    let xy = mean(&|x, y| (x - x0) * (y - y0));
    let r_squared = if yy > 0.0 { xy * xy / (xx * yy) } else { 1.0 };
    LineFit { slope: xy / xx, intercept: y0 - xy / xx * x0, r_squared }
}

/// Where the line through these shares passes a half. If noise takes it past several times, this
/// is midway between the first and the last.
pub fn crossover(points: &[(f64, f64)]) -> Option<f64> {
    let mut crossings = points.windows(2).filter_map(|pair| {
        let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
        ((y0 > 0.5) != (y1 > 0.5)).then(|| x0 + (x1 - x0) * (y0 - 0.5) / (y0 - y1))
    });
    let first = crossings.next()?;
    Some((first + crossings.next_back().unwrap_or(first)) / 2.0)
}
