//! Properties that tell two tables apart.
//!
//! The paper asks the learning program HR. Here short sentences in x and y are tried, shortest
//! first, and failing those a sentence is put together from a generating system.

use satscope_problems::algebra::{GeneratingSystem, Structure, Table};

/// The most products in a lone equation, and in each of two.
const LONE_PRODUCTS: usize = 3;
const PAIRED_PRODUCTS: usize = 2;
/// No table of a classified order needs more generators.
const NAMES: [&str; 4] = ["x", "y", "z", "w"];

/// A term, with its value at each of some choices of values for its variables.
#[derive(Clone)]
struct Term {
    text: String,
    products: usize,
    values: Vec<u8>,
}

impl Term {
    fn name(name: &str, values: Vec<u8>) -> Self {
        Self { text: name.to_owned(), products: 0, values }
    }

    /// The choices are shared equally between `tables`.
    fn times(&self, right: &Self, tables: &[&Table]) -> Self {
        let operand = |term: &Self| match term.products {
            0 => term.text.clone(),
            _ => format!("({})", term.text),
        };
        let share = self.values.len() / tables.len();
        let product = |at: usize| {
            tables[at / share].product(self.values[at].into(), right.values[at].into()) as u8
        };
        Self {
            text: format!("{}∘{}", operand(self), operand(right)),
            products: self.products + right.products + 1,
            values: (0..self.values.len()).map(product).collect(),
        }
    }
}

/// An equation or its negation.
#[derive(Clone, Copy)]
struct Literal<'a> {
    sides: [&'a Term; 2],
    equal: bool,
}

impl Literal<'_> {
    fn products(&self) -> usize {
        self.sides[0].products + self.sides[1].products
    }

    fn holds(&self, choice: usize) -> bool {
        (self.sides[0].values[choice] == self.sides[1].values[choice]) == self.equal
    }
}

fn conjunction(literals: &[Literal]) -> String {
    let text = |&Literal { sides: [left, right], equal }: &Literal| {
        format!("{} {} {}", left.text, if equal { '=' } else { '≠' }, right.text)
    };
    literals.iter().map(text).collect::<Vec<_>>().join(" ∧ ")
}

/// By their number of products. The unit is only ever a whole side.
fn short_terms(tables: [&Table; 2], structure: Structure) -> Vec<Term> {
    let n = tables[0].order();
    let name = |name, value: &dyn Fn(usize) -> usize| {
        Term::name(name, (0..2 * n * n).map(|at| (value(at) % n) as u8).collect())
    };
    let mut terms = vec![name("x", &|at| at / n), name("y", &|at| at)];
    for products in 1..=LONE_PRODUCTS {
        let pairs = terms.iter().flat_map(|left| terms.iter().map(move |right| (left, right)));
        let fitting = pairs.filter(|(left, right)| left.products + right.products + 1 == products);
        let longer: Vec<Term> = fitting.map(|(left, right)| left.times(right, &tables)).collect();
        terms.extend(longer);
    }
    if structure == Structure::Loop {
        terms.insert(0, name("e", &|_| 0));
    }
    terms
}

/// Up to `wanted` sentences, each true of just one of the tables, and the effort that it took.
pub fn shortest(tables: [&Table; 2], structure: Structure, wanted: usize) -> (Vec<String>, usize) {
    let (n, terms) = (tables[0].order(), short_terms(tables, structure));
    // Each with where it holds in each table: a byte for each x, and in that a bit for each y.
    let mut literals: Vec<(Literal, [u64; 2])> = Vec::new();
    for (place, left) in terms.iter().enumerate() {
        for right in terms[..place].iter().filter(|t| t.products + left.products <= LONE_PRODUCTS) {
            for equal in [true, false] {
                let literal = Literal { sides: [left, right], equal };
                let bit = |table: usize, at: usize| {
                    u64::from(literal.holds(table * n * n + at)) << (at / n * 8 + at % n)
                };
                literals.push((literal, [0, 1].map(|t| (0..n * n).map(|at| bit(t, at)).sum())));
            }
        }
    }
    let (mut found, mut effort) = (Vec::new(), 8 * literals.len());
    let mut consider = |matrix: &[Literal], truth: [u64; 2]| {
        effort += 1;
        found.extend(quantify(matrix, truth, n).filter(|text| !found.contains(text)));
        found.len() == wanted
    };
    // The length of a sentence is its products and its equations.
    'lengths: for length in 1..=2 * PAIRED_PRODUCTS + 2 {
        for (place, &(first, truth)) in literals.iter().enumerate() {
            if first.equal && first.products() + 1 == length && consider(&[first], truth) {
                break 'lengths;
            }
            let earlier = if first.products() <= PAIRED_PRODUCTS { place } else { 0 };
            for &(second, also) in &literals[..earlier] {
                if second.products() <= PAIRED_PRODUCTS
                    && first.products() + second.products() + 2 == length
                    && consider(&[first, second], [truth[0] & also[0], truth[1] & also[1]])
                {
                    break 'lengths;
                }
            }
        }
    }
    (found, effort)
}

/// The first choice of quantifiers by which the tables differ.
fn quantify(matrix: &[Literal], truth: [u64; 2], order: usize) -> Option<String> {
    let full = u8::MAX >> (8 - order);
    let holds = |truth: u64, [every_x, every_y]: [bool; 2]| {
        let row = |&row: &u8| if every_y { row == full } else { row != 0 };
        let rows = &truth.to_le_bytes()[..order];
        if every_x { rows.iter().all(row) } else { rows.iter().any(row) }
    };
    let choices = [[true, true], [false, false], [false, true], [true, false]];
    let every = choices.into_iter().find(|&it| holds(truth[0], it) != holds(truth[1], it))?;
    let text = conjunction(matrix);
    // A sentence in y alone has a twin in x.
    let [x, y] = every.map(|every| if every { '∀' } else { '∃' });
    let inner = if text.contains('y') { format!(" {y}y") } else { String::new() };
    text.contains('x').then(|| format!("{x}x{inner}: {text}"))
}

/// A sentence that is true of `table` and false of `other`, which must not be isomorphic to it.
///
/// Written in its generators, the elements of `table` are distinct and multiply as it says. No
/// choice of elements of `other` does all that, and a few of those facts rule every choice out.
pub fn from_generators(table: &Table, other: &Table, structure: Structure) -> String {
    let GeneratingSystem { generators, products } = GeneratingSystem::of(table, structure);
    let n = table.order();
    let mut choices: Vec<usize> = (0..n.pow(generators.len() as u32)).collect();
    let mut words = vec![Term::name("e", vec![0; choices.len()]); n];
    for (place, &generator) in generators.iter().enumerate() {
        let values = choices.iter().map(|choice| (choice / n.pow(place as u32) % n) as u8);
        words[generator] = Term::name(NAMES[place], values.collect());
    }
    for [row, column, value] in products {
        words[value] = words[row].times(&words[column], &[other]);
    }
    let cells: Vec<Term> =
        table.triples().map(|[x, y, _]| words[x].times(&words[y], &[other])).collect();
    let mut facts = Vec::new();
    for (cell, [x, y, value]) in cells.iter().zip(table.triples()) {
        facts.push(Literal { sides: [cell, &words[value]], equal: true });
        facts.extend((x > y).then(|| Literal { sides: [&words[x], &words[y]], equal: false }));
    }
    let mut chosen = Vec::new();
    while !choices.is_empty() {
        let left = |fact: &Literal| choices.iter().filter(|&&choice| fact.holds(choice)).count();
        let best = facts.iter().min_by_key(|fact| (left(fact), fact.products()));
        let best = best.filter(|fact| left(fact) < choices.len()).expect("they are not isomorphic");
        choices.retain(|&choice| best.holds(choice));
        chosen.push(*best);
    }
    format!("∃{}: {}", NAMES[..generators.len()].join(" ∃"), conjunction(&chosen))
}
