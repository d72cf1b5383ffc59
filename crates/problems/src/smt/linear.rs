use super::Rational;
use satscope_core::sort;

/// A sum of multiples of numbered things, and a constant.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Linear {
    /// In order of their numbers, with no coefficient 0.
    pub terms: Vec<(u32, Rational)>,
    pub constant: Rational,
}

impl Linear {
    pub fn of(thing: u32) -> Self {
        Self { terms: vec![(thing, Rational::ONE)], constant: Rational::ZERO }
    }

    pub fn constant(constant: Rational) -> Self {
        Self { terms: Vec::new(), constant }
    }

    /// From terms in any order, with repeats.
    pub fn collect(mut given: Vec<(u32, Rational)>, constant: Rational) -> Self {
        sort::by_key(&mut given, |term| term.0);
        let mut terms: Vec<(u32, Rational)> = Vec::with_capacity(given.len());
        for (thing, coefficient) in given {
            match terms.last_mut() {
                Some((last, sum)) if *last == thing => *sum = &*sum + &coefficient,
                _ => terms.push((thing, coefficient)),
            }
        }
        terms.retain(|term| !term.1.is_zero());
        Self { terms, constant }
    }

    pub fn coefficient(&self, thing: u32) -> Option<&Rational> {
        let place = self.terms.binary_search_by_key(&thing, |term| term.0).ok()?;
        Some(&self.terms[place].1)
    }

    /// `factor` is not 0.
    pub fn times(&self, factor: &Rational) -> Self {
        let terms = self.terms.iter().map(|(thing, own)| (*thing, own * factor)).collect();
        Self { terms, constant: &self.constant * factor }
    }

    /// Adds `factor`, which is not 0, times `other`.
    pub fn add(&mut self, other: &Self, factor: &Rational) {
        self.add_noting(other, factor, &mut |_, _| {});
    }

    /// Like [`add`](Self::add), and tells `note` of each thing that comes (`true`) or goes.
    pub fn add_noting(&mut self, other: &Self, factor: &Rational, note: &mut dyn FnMut(u32, bool)) {
        let room = Vec::with_capacity(self.terms.len() + other.terms.len());
        let mut own = std::mem::replace(&mut self.terms, room).into_iter().peekable();
        for (thing, coefficient) in &other.terms {
            while let Some(term) = own.next_if(|term| term.0 < *thing) {
                self.terms.push(term);
            }
            let mut sum = coefficient * factor;
            match own.next_if(|term| term.0 == *thing) {
                Some(term) => sum = &sum + &term.1,
                None => note(*thing, true),
            }
            if sum.is_zero() { note(*thing, false) } else { self.terms.push((*thing, sum)) }
        }
        self.terms.extend(own);
        self.constant = &self.constant + &(&other.constant * factor);
    }

    /// What to divide by for whole coefficients with no common factor. It is positive.
    pub fn content(&self) -> Rational {
        self.terms.iter().fold(Rational::ZERO, |content, term| content.gcd(&term.1))
    }

    pub fn evaluate(&self, value: &dyn Fn(u32) -> Rational) -> Rational {
        let add = |sum: Rational, term: &(u32, Rational)| &sum + &(&term.1 * &value(term.0));
        self.terms.iter().fold(self.constant.clone(), add)
    }
}
