//! Every encoding against counting, on every assignment of up to seven inputs.

use satscope_cardinality::{ClauseSink, Count, CountEncoding, Directions, Meaning, TooLarge};
use satscope_cardinality::{size_of, smallest};
use satscope_core::formula::{Assignment, Lit, Var};
use satscope_core::step::Random;

struct Clauses {
    inputs: usize,
    meanings: Vec<Meaning>,
    clauses: Vec<Vec<Lit>>,
}

impl ClauseSink for Clauses {
    fn helper(&mut self, meaning: Meaning) -> Result<Lit, TooLarge> {
        self.meanings.push(meaning);
        Ok(Var::from_index(self.variables() - 1).lit(true))
    }

    fn clause(&mut self, clause: &[Lit]) -> Result<(), TooLarge> {
        self.clauses.push(clause.to_vec());
        Ok(())
    }
}

impl Clauses {
    fn over(inputs: usize) -> Self {
        Self { inputs, meanings: Vec::new(), clauses: Vec::new() }
    }

    fn variables(&self) -> usize {
        self.inputs + self.meanings.len()
    }

    /// `None` at a conflict.
    fn propagate(&self, mut values: Assignment) -> Option<Assignment> {
        loop {
            let before = values.clone();
            for clause in &self.clauses {
                let mut open = clause.iter().filter(|&&lit| values.value(lit) != Some(false));
                let &first = open.next()?;
                if open.all(|&other| other == first) {
                    values.set(first);
                }
            }
            if values == before {
                return Some(values);
            }
        }
    }

    /// The models that extend `values`, counted up to two.
    fn models(&self, values: Assignment) -> usize {
        let Some(values) = self.propagate(values) else { return 0 };
        let open = Var::all(self.variables()).find(|var| values.value(var.lit(true)).is_none());
        let Some(var) = open else { return 1 };
        [true, false].into_iter().fold(0, |found, value| {
            let mut values = values.clone();
            values.set(var.lit(value));
            if found < 2 { found + self.models(values) } else { found }
        })
    }
}

fn positive(size: usize) -> Vec<Lit> {
    Var::all(size).map(|var| var.lit(true)).collect()
}

fn assignments(size: usize) -> impl Iterator<Item = Assignment> {
    (0..1usize << size)
        .map(move |bits| Var::all(size).map(|var| var.lit(bits >> var.index() & 1 == 1)).collect())
}

fn true_among(literals: &[Lit], values: &Assignment) -> usize {
    literals.iter().filter(|&&lit| values.value(lit) == Some(true)).count()
}

/// "At most", "at least" and "exactly", with every bound up to one too many.
fn counts(inputs: &[Lit]) -> impl Iterator<Item = (CountEncoding, Count<'_>)> {
    let bounds = (0..=inputs.len() + 1).flat_map(|k| [(0, k), (k, usize::MAX), (k, k)]);
    let counts = bounds.map(move |(least, most)| Count { inputs, least, most });
    counts.flat_map(|count| CountEncoding::ALL.map(|encoding| (encoding, count)))
}

fn holds(count: &Count, values: &Assignment) -> bool {
    (count.least..=count.most).contains(&true_among(count.inputs, values))
}

#[test]
fn a_required_count_has_the_models_that_counting_gives() {
    let mut random = Random::new(1);
    for size in 0..=7 {
        // Inputs may be negated, and may repeat.
        let draw = |_| Var::from_index(random.below(size)).lit(random.coin());
        for inputs in [positive(size), (0..size).map(draw).collect()] {
            for ((encoding, count), exact) in
                counts(&inputs).flat_map(|it| [(it, true), (it, false)])
            {
                let mut clauses = Clauses::over(size);
                count.require(encoding, exact, &mut clauses).unwrap();
                for values in assignments(size) {
                    let expected = usize::from(holds(&count, &values));
                    let models = clauses.models(values).min(if exact { 2 } else { 1 });
                    assert_eq!(models, expected, "{encoding} {count:?}");
                }
            }
        }
    }
}

#[test]
fn each_helper_has_the_value_of_what_it_stands_for() {
    for size in 1..=7 {
        let inputs = positive(size);
        for (encoding, count) in counts(&inputs).filter(|(_, count)| count.constant().is_none()) {
            let mut clauses = Clauses::over(size);
            let bounds = count.define(encoding, Directions::BOTH, &mut clauses).unwrap();
            for values in assignments(size) {
                let values = clauses.propagate(values).expect("a definition rules nothing out");
                let mut parts = bounds.enough.into_iter().chain(bounds.not_too_many);
                assert_eq!(parts.all(|lit| values.satisfies(&[lit])), holds(&count, &values));
                for (index, meaning) in clauses.meanings.iter().enumerate() {
                    let counted = match &meaning.compared {
                        Some(pair) => &pair[..],
                        None => &inputs[meaning.first..=meaning.last],
                    };
                    let value = values.value(Var::from_index(size + index).lit(true));
                    assert_eq!(value, Some(true_among(counted, &values) >= meaning.count));
                }
            }
        }
    }
}

#[test]
fn unit_propagation_finds_every_forced_value_and_every_conflict() {
    let mut random = Random::new(2);
    for size in (1..=10).chain([13, 19]) {
        let inputs = positive(size);
        for (encoding, count) in counts(&inputs) {
            if encoding == CountEncoding::Pairwise && size > 10 {
                continue;
            }
            let mut clauses = Clauses::over(size);
            count.require(encoding, random.coin(), &mut clauses).unwrap();
            for _ in 0..30 {
                // Values are given one by one, until one is forced or the count has failed.
                let (mut open, mut given, bias) = (inputs.clone(), vec![], random.fraction());
                let (mut trues, mut possible) = (0, size);
                while trues < count.most && possible > count.least && !open.is_empty() {
                    let (lit, value) =
                        (open.swap_remove(random.below(open.len())), random.chance(bias));
                    given.push(if value { lit } else { !lit });
                    if value { trues += 1 } else { possible -= 1 }
                }
                let result = clauses.propagate(given.iter().copied().collect());
                assert_eq!(result.is_some(), possible >= count.least, "{encoding} {count:?}");
                let Some(values) = result else { continue };
                for &lit in &open {
                    let forced = trues < count.most;
                    assert_eq!(values.value(lit), Some(forced), "{encoding} {count:?} {given:?}");
                    given.push(if forced { !lit } else { lit });
                    assert!(clauses.propagate(given.iter().copied().collect()).is_none());
                    given.pop();
                }
            }
        }
    }
}

#[test]
fn sizes_are_those_of_the_papers() {
    let inputs = positive(16);
    let size = |encoding, least, most| {
        let count = Count { inputs: &inputs, least, most };
        size_of(|sink| count.require(encoding, false, sink)).unwrap()
    };
    assert_eq!(size(CountEncoding::Pairwise, 0, 1).clauses, 16 * 15 / 2);
    // Sinz has 3n - 4 clauses. Here "at least two" has helpers too, which carry it to the end.
    assert_eq!(size(CountEncoding::Sequential, 0, 1).clauses, 4 * 16 - 6);
    // Batcher sorts 16 with 63 comparators, each of which has two outputs.
    assert!(size(CountEncoding::SortingNetwork, 8, 8).helpers <= 2 * 63);
    // Only counts that can still reach the bound get a helper, so a high bound is as cheap as a low one.
    for encoding in [CountEncoding::Sequential, CountEncoding::Totalizer] {
        assert_eq!(size(encoding, 15, 16).helpers, size(encoding, 0, 1).helpers);
    }
}

#[test]
fn the_smallest_encoding_is_found_and_a_vast_one_is_refused() {
    let pick = |size, most| {
        let inputs = positive(size);
        let count = Count { inputs: &inputs, least: 0, most };
        smallest(&|encoding, sink| count.require(encoding, false, sink))
    };
    assert_eq!(pick(4, 1), Ok(CountEncoding::Pairwise));
    assert_eq!(pick(400, 200), Ok(CountEncoding::SortingNetwork));
    let inputs = positive(100);
    let half = Count { inputs: &inputs, least: 0, most: 50 };
    assert_eq!(size_of(|sink| half.require(CountEncoding::Pairwise, true, sink)), Err(TooLarge));
}
