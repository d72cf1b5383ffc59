use serde::{Serialize, Serializer};

/// One or more neighbouring values: the last of them, and their range.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct CurvePoint {
    pub x: u64,
    pub y: f64,
    pub low: f64,
    pub high: f64,
}

impl CurvePoint {
    #[inline]
    fn then(self, next: Self) -> Self {
        Self { low: self.low.min(next.low), high: self.high.max(next.high), ..next }
    }
}

/// A value over time in bounded memory. When it is full, neighbours merge, so no peak is lost.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "typescript", tsify(type = "CurvePoint[]"))]
pub struct Curve {
    points: Vec<CurvePoint>,
    /// A whole point stands for 2 to this power of values.
    merges: u32,
    /// How many more values the last point takes.
    room: u64,
}

impl Curve {
    pub const MAX_POINTS: usize = 256;

    #[inline]
    pub fn push(&mut self, x: u64, y: f64) {
        let point = CurvePoint { x, y, low: y, high: y };
        if let Some(last) = self.points.last_mut().filter(|_| self.room > 0) {
            *last = last.then(point);
            self.room -= 1;
            return;
        }
        if self.points.len() == Self::MAX_POINTS {
            self.points = self.points.chunks_exact(2).map(|pair| pair[0].then(pair[1])).collect();
            self.merges += 1;
        }
        self.points.push(point);
        self.room = (1 << self.merges) - 1;
    }

    pub fn points(&self) -> &[CurvePoint] {
        &self.points
    }
}

impl Serialize for Curve {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.points.serialize(serializer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_curve_is_bounded_and_keeps_its_peak_and_its_end() {
        let mut curve = Curve::default();
        for x in 0..100_000 {
            curve.push(x, if x == 31_415 { 99.0 } else { (x % 7) as f64 });
        }
        let points = curve.points();
        assert!((Curve::MAX_POINTS / 2..=Curve::MAX_POINTS).contains(&points.len()));
        assert_eq!(points.iter().find(|point| point.x >= 31_415).unwrap().high, 99.0);
        assert_eq!(points.iter().filter(|point| point.high > 6.0).count(), 1);
        assert_eq!(points.last().map(|point| (point.x, point.y)), Some((99_999, 4.0)));
    }
}
