//! Exact numbers. Nearly all fit machine words, and only the others allocate.
//!
//! On wasm the operations are never inlined, since they are used in so many places.

use num_bigint::BigInt;
use num_rational::Ratio;
use num_traits::ToPrimitive;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::{cmp::Ordering, fmt, num::NonZeroI64, sync::Arc};

/// A fraction in lowest terms. Each has one representation, so equality is derived.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Rational {
    /// The denominator is positive, and the numerator can be negated.
    Small(i64, NonZeroI64),
    Big(Arc<Ratio<BigInt>>),
}

use Rational::{Big, Small};

const UNIT: NonZeroI64 = NonZeroI64::new(1).unwrap();

fn gcd(a: i64, b: i64) -> i64 {
    let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
    while b > 1 {
        (a, b) = (b, a % b);
    }
    if b == 1 { 1 } else { a as i64 }
}

impl Rational {
    pub const ZERO: Self = Small(0, UNIT);
    pub const ONE: Self = Small(1, UNIT);
    pub const MINUS_ONE: Self = Small(-1, UNIT);

    pub const fn whole(number: i32) -> Self {
        Small(number as i64, UNIT)
    }

    /// Digits, perhaps with a decimal point among them.
    pub fn parse(text: &str) -> Option<Self> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let (mut number, mut scale, ten) = (Self::ZERO, Self::ONE, Self::whole(10));
        for (place, digit) in whole.chars().chain(fraction.chars()).enumerate() {
            number = &(&number * &ten) + &Self::whole(digit.to_digit(10)? as i32);
            if place >= whole.len() {
                scale = &scale * &ten;
            }
        }
        (!whole.is_empty()).then(|| &number / &scale)
    }

    /// The two have no common factor, and `denominator` is positive.
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn reduced(numerator: i128, denominator: i128) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator).map(NonZeroI64::new)) {
            (Ok(n), Ok(Some(d))) if n != i64::MIN => Small(n, d),
            _ => Big(Arc::new(Ratio::new_raw(numerator.into(), denominator.into()))),
        }
    }

    fn from_big(ratio: Ratio<BigInt>) -> Self {
        match (ratio.numer().to_i64(), ratio.denom().to_i64()) {
            (Some(n), Some(d)) => Self::reduced(n.into(), d.into()),
            _ => Big(Arc::new(ratio)),
        }
    }

    fn from_whole(number: BigInt) -> Self {
        Self::from_big(Ratio::from_integer(number))
    }

    fn big(&self) -> Ratio<BigInt> {
        match self {
            Small(n, d) => Ratio::new_raw((*n).into(), d.get().into()),
            Big(ratio) => (**ratio).clone(),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0, _))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match self {
            Small(n, _) => *n < 0,
            Big(ratio) => ratio.numer().sign() == num_bigint::Sign::Minus,
        }
    }

    pub fn is_integer(&self) -> bool {
        match self {
            Small(_, d) => *d == UNIT,
            Big(ratio) => ratio.is_integer(),
        }
    }

    /// The length of its numerator and denominator together.
    pub fn bits(&self) -> u64 {
        match self {
            Small(n, d) => (128 - n.abs().leading_zeros() - d.leading_zeros()).into(),
            Big(ratio) => ratio.numer().bits() + ratio.denom().bits(),
        }
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn floor(&self) -> Self {
        match self {
            Small(n, d) => Small(n.div_euclid(d.get()), UNIT),
            Big(ratio) => Self::from_big(ratio.floor()),
        }
    }

    pub fn ceil(&self) -> Self {
        -&(-self).floor()
    }

    /// What lies above its floor.
    pub fn fraction(&self) -> Self {
        self - &self.floor()
    }

    /// The greatest number of which both are whole multiples.
    pub fn gcd(&self, other: &Self) -> Self {
        if let (Small(a, UNIT), Small(b, UNIT)) = (self, other) {
            return Small(gcd(*a, *b), UNIT);
        }
        if other.is_zero() {
            return self.abs();
        }
        // In lowest terms, the quotient's denominator is how often the answer goes into `other`.
        let times = match self / other {
            Small(_, denominator) => Small(denominator.get(), UNIT),
            Big(ratio) => Self::from_whole(ratio.denom().clone()),
        };
        &other.abs() / &times
    }

    #[inline(never)]
    fn sum(&self, other: &Self) -> Self {
        let (Small(a, b), Small(c, d)) = (self, other) else {
            // Reducing is slow, and whole numbers need none.
            let (x, y) = (self.big(), other.big());
            let whole = x.is_integer() && y.is_integer();
            return if whole {
                Self::from_whole(x.numer() + y.numer())
            } else {
                Self::from_big(x + y)
            };
        };
        let shared = gcd(b.get(), d.get());
        let (b, d) = (i128::from(b.get() / shared), i128::from(d.get() / shared));
        let numerator = i128::from(*a) * d + i128::from(*c) * b;
        if shared == 1 {
            return Self::reduced(numerator, b * d);
        }
        let common = gcd((numerator % i128::from(shared)) as i64, shared);
        Self::reduced(numerator / i128::from(common), b * d * i128::from(shared / common))
    }

    #[inline(never)]
    fn product(&self, other: &Self) -> Self {
        let (Small(a, b), Small(c, d)) = (self, other) else {
            let (x, y) = (self.big(), other.big());
            let whole = x.is_integer() && y.is_integer();
            return if whole {
                Self::from_whole(x.numer() * y.numer())
            } else {
                Self::from_big(x * y)
            };
        };
        let (left, right) = (gcd(*a, d.get()), gcd(*c, b.get()));
        let times = |x: i64, y: i64| i128::from(x) * i128::from(y);
        Self::reduced(times(a / left, c / right), times(b.get() / right, d.get() / left))
    }

    #[inline(never)]
    fn compare(&self, other: &Self) -> Ordering {
        let (Small(a, b), Small(c, d)) = (self, other) else {
            let (x, y) = (self.big(), other.big());
            return (x.numer() * y.denom()).cmp(&(y.numer() * x.denom()));
        };
        (i128::from(*a) * i128::from(d.get())).cmp(&(i128::from(*c) * i128::from(b.get())))
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Add for &Rational {
    type Output = Rational;

    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn add(self, other: Self) -> Rational {
        if let (Small(a, UNIT), Small(b, UNIT)) = (self, other)
            && let Some(sum) = a.checked_add(*b).filter(|&sum| sum != i64::MIN)
        {
            return Small(sum, UNIT);
        }
        self.sum(other)
    }
}

impl Mul for &Rational {
    type Output = Rational;

    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn mul(self, other: Self) -> Rational {
        // A checked product would need the 128-bit multiplication that wasm lacks.
        if let (Small(a, UNIT), Small(b, UNIT)) = (self, other)
            && (a.abs() | b.abs()) >> 31 == 0
        {
            return Small(a * b, UNIT);
        }
        self.product(other)
    }
}

impl Neg for &Rational {
    type Output = Rational;

    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn neg(self) -> Rational {
        match self {
            Small(n, d) => Small(-n, *d),
            Big(ratio) => Big(Arc::new(-&**ratio)),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;

    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn sub(self, other: Self) -> Rational {
        self.add(&-other)
    }
}

impl Div for &Rational {
    type Output = Rational;

    fn div(self, other: Self) -> Rational {
        assert!(!other.is_zero());
        self.mul(&match other {
            Small(n, d) => Rational::reduced((d.get() * n.signum()).into(), n.abs().into()),
            Big(ratio) => Rational::from_big(ratio.recip()),
        })
    }
}

impl Ord for Rational {
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Small(a, b), Small(c, d)) if b == d => a.cmp(c),
            _ => self.compare(other),
        }
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// As in `-7/2`.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let ratio = self.big();
        write!(f, "{}", ratio.numer())?;
        if self.is_integer() { Ok(()) } else { write!(f, "/{}", ratio.denom()) }
    }
}

/// A number plus a multiple of a positive δ that is as small as need be, so that `x < 3` is
/// `x ≤ 3 − δ` (Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)", 2006).
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Delta(pub Rational, pub Rational);

impl Delta {
    pub const ZERO: Self = Self(Rational::ZERO, Rational::ZERO);

    pub fn plus(&self, other: &Self) -> Self {
        Self(&self.0 + &other.0, &self.1 + &other.1)
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self(&self.0 - &other.0, &self.1 - &other.1)
    }

    pub fn times(&self, factor: &Rational) -> Self {
        Self(&self.0 * factor, if self.1.is_zero() { Rational::ZERO } else { &self.1 * factor })
    }

    pub fn negated(&self) -> Self {
        Self(-&self.0, -&self.1)
    }
}

impl From<Rational> for Delta {
    fn from(number: Rational) -> Self {
        Self(number, Rational::ZERO)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fast_paths_agree_with_big_fractions_at_the_edges_of_a_word() {
        let edges = [0, 1, 2, 6, (1 << 31) - 1, 1 << 31, 1 << 32, 1 << 62, (1 << 63) - 1, 1 << 63];
        let signed = edges.iter().flat_map(|&n: &i128| [n, -n]);
        let ratios: Vec<Ratio<BigInt>> = signed
            .flat_map(|n| edges[1..].iter().map(move |&d| Ratio::new(n.into(), d.into())))
            .collect();
        let ours = |ratio: &Ratio<BigInt>| Rational::from_big(ratio.clone());
        for x in &ratios {
            let a = ours(x);
            assert_eq!((a.floor(), a.ceil()), (ours(&x.floor()), ours(&x.ceil())));
            for y in &ratios {
                let b = ours(y);
                let (p, q, divisor) = (&a.gcd(&b), &b.gcd(&a), |r: &Rational| r / &a.gcd(&b));
                assert!(
                    p == q && (p.is_zero() || [&a, &b].iter().all(|r| divisor(r).is_integer()))
                );
                assert!(p.is_zero() || divisor(&a).gcd(&divisor(&b)) == Rational::ONE);
                assert_eq!([&a + &b, &a - &b, &a * &b], [x + y, x - y, x * y].map(|r| ours(&r)));
                assert!(a.cmp(&b) == x.cmp(y) && (b.is_zero() || &a / &b == ours(&(x / y))));
            }
        }
    }
}
