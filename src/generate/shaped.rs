//! Families with a shape that shows on the map: two circuits, and a colouring in the plane.

use super::{GenerateError, Generator, count, size, whole};
use crate::catalogue::OptionKind::{Flag, Number};
use crate::catalogue::OptionSpec;
use crate::formula::{Formula, Lit, Var};
use crate::step::Random;
use satscope_core::sort;

/// The greatest options keep within [`MAX_LITERALS`](super::MAX_LITERALS).
pub const GENERATORS: &[Generator] = &[
    Generator {
        id: "multiplier-miter",
        name: "Multiplier miter",
        summary: "Two multipliers compute a × b and b × a, and some bit differs: unsatisfiable.",
        options: &[
            size("The bits of each factor.", 3, 2, 256),
            count(
                ["compared", "Bits compared", "The lowest bits of the products. 0 is all."],
                0,
                0,
                512,
            ),
        ],
        seeded: false,
        make: |options, _| multiplier_miter(whole(options, "size"), whole(options, "compared")),
    },
    Generator {
        id: "counter",
        name: "Unrolled counter",
        summary: "A counter may go up by one at each step. Can it come to stand at the target?",
        options: &[
            count(["steps", "Steps", "How far it is unrolled in time."], 4, 1, 20_000),
            count(
                ["target", "Target", "0 is one more than the steps: unsatisfiable."],
                0,
                0,
                1 << 20,
            ),
        ],
        seeded: false,
        make: |options, _| Ok(counter(whole(options, "steps"), whole(options, "target"))),
    },
    Generator {
        id: "plane-colouring",
        name: "Colouring in the plane",
        summary: "Random points in a rectangle, where points that are close need different colours.",
        options: &[
            size("The number of points.", 12, 2, 50_000),
            count(["colours", "Colours", "How many there are."], 3, 2, 8),
            OptionSpec {
                key: "neighbours",
                label: "Neighbours",
                help: "How many other points are close to a point, on average.",
                kind: Number { default: 4.0, min: 0.0, max: 40.0 },
            },
            OptionSpec {
                key: "planted",
                label: "Planted",
                help: "Leaves out the pairs that a hidden colouring colours alike: satisfiable.",
                kind: Flag { default: true },
            },
        ],
        seeded: true,
        make: |options, random| {
            let (points, colours) = (whole(options, "size"), whole(options, "colours"));
            let (neighbours, planted) = (options.number("neighbours"), options.flag("planted"));
            Ok(plane_colouring(points, colours, neighbours, planted, random))
        },
    },
];

/// Clauses over named variables, with gates in Tseitin's encoding.
#[derive(Default)]
struct Builder {
    formula: Formula,
    names: Vec<String>,
}

impl Builder {
    fn variable(&mut self, name: String) -> Lit {
        self.names.push(name);
        Var::from_index(self.names.len() - 1).lit(true)
    }

    fn word(&mut self, name: &str, bits: usize) -> Vec<Lit> {
        (0..bits).map(|bit| self.variable(format!("{name}[{bit}]"))).collect()
    }

    fn add(&mut self, clauses: &[&[Lit]]) {
        clauses.iter().for_each(|clause| _ = self.formula.add_clause(clause.iter().copied()));
    }

    fn and(&mut self, name: String, a: Lit, b: Lit) -> Lit {
        let out = self.variable(name);
        self.add(&[&[!out, a], &[!out, b], &[out, !a, !b]]);
        out
    }

    fn xor(&mut self, name: String, a: Lit, b: Lit) -> Lit {
        let out = self.variable(name);
        self.add(&[&[!out, a, b], &[!out, !a, !b], &[out, !a, b], &[out, a, !b]]);
        out
    }

    /// The sum of one to three bits, and the carry if there can be one. `name` names each part.
    fn add_bits(&mut self, name: impl Fn(&str) -> String, bits: &[Lit]) -> (Lit, Option<Lit>) {
        match *bits {
            [a, b] => (self.xor(name("sum"), a, b), Some(self.and(name("carry"), a, b))),
            [a, b, c] => {
                let (odd, both) = (self.xor(name("odd"), a, b), self.and(name("both"), a, b));
                let (sum, passed) =
                    (self.xor(name("sum"), odd, c), self.and(name("passed"), odd, c));
                (sum, Some(!self.and(name("no_carry"), !both, !passed)))
            }
            _ => (bits[0], None),
        }
    }

    /// Long multiplication: a row of adders for each bit of `b`. Words have their lowest bit first.
    fn multiply(&mut self, side: &str, a: &[Lit], b: &[Lit]) -> Vec<Lit> {
        let mut product: Vec<Lit> = Vec::new();
        for (row, &factor) in b.iter().enumerate() {
            let mut carry = None;
            for (column, &bit) in a.iter().enumerate() {
                let name = |part: &str| format!("{side}.{part}[{row},{column}]");
                let term = self.and(name("term"), bit, factor);
                let bits = [Some(term), product.get(row + column).copied(), carry];
                let sum;
                (sum, carry) = self.add_bits(name, &bits.into_iter().flatten().collect::<Vec<_>>());
                match product.get_mut(row + column) {
                    Some(old) => *old = sum,
                    None => product.push(sum),
                }
            }
            product.extend(carry);
        }
        product
    }

    fn finish(mut self) -> Formula {
        self.formula.set_names(self.names, 0);
        self.formula
    }
}

fn multiplier_miter(bits: usize, compared: usize) -> Result<Formula, GenerateError> {
    if compared > 2 * bits {
        let message =
            format!("the products have {} bits, so {compared} cannot be compared", 2 * bits);
        return Err(GenerateError::Impossible(message));
    }
    let mut circuit = Builder::default();
    let (a, b) = (circuit.word("a", bits), circuit.word("b", bits));
    let (left, right) = (circuit.multiply("left", &a, &b), circuit.multiply("right", &b, &a));
    let differences: Vec<Lit> = (0..if compared == 0 { 2 * bits } else { compared })
        .map(|bit| circuit.xor(format!("differs[{bit}]"), left[bit], right[bit]))
        .collect();
    circuit.add(&[&differences]);
    Ok(circuit.finish())
}

fn counter(steps: usize, target: usize) -> Formula {
    let target = if target == 0 { steps + 1 } else { target };
    let bits = steps.max(target).ilog2() as usize + 1;
    let mut circuit = Builder::default();
    let mut count = circuit.word("count0", bits);
    count.iter().for_each(|&bit| circuit.add(&[&[!bit]]));
    for step in 1..=steps {
        let mut carry = circuit.variable(format!("up{step}"));
        for (place, bit) in count.iter_mut().enumerate() {
            let old =
                std::mem::replace(bit, circuit.xor(format!("count{step}[{place}]"), *bit, carry));
            if place + 1 < bits {
                carry = circuit.and(format!("carry{step}[{place}]"), old, carry);
            }
        }
    }
    for (place, &bit) in count.iter().enumerate() {
        circuit.add(&[&[if target >> place & 1 == 1 { bit } else { !bit }]]);
    }
    circuit.finish()
}

fn plane_colouring(
    points: usize,
    colours: usize,
    neighbours: f64,
    planted: bool,
    random: &mut Random,
) -> Formula {
    // Points are close within a distance of 1, which is a circle of area π.
    let height = (points as f64 * std::f64::consts::PI / neighbours.max(1e-9) / 1.6).sqrt();
    let mut draw =
        |_| (1.6 * height * random.fraction(), height * random.fraction(), random.below(colours));
    let mut places: Vec<(f64, f64, usize)> = (0..points).map(&mut draw).collect();
    sort::by(&mut places, |a, b| a.0.total_cmp(&b.0));
    let mut builder = Builder::default();
    let has: Vec<Vec<Lit>> =
        (1..=points).map(|point| builder.word(&format!("point{point}"), colours)).collect();
    for (point, &(x, y, hidden)) in places.iter().enumerate() {
        builder.add(&[&has[point]]);
        super::boards::add_at_most_one(&mut builder.formula, &has[point]);
        let later =
            places.iter().zip(&has).skip(point + 1).take_while(|(other, _)| other.0 < x + 1.0);
        for (&(other_x, other_y, other_hidden), others) in later {
            let (across, down) = (other_x - x, other_y - y);
            if across * across + down * down < 1.0 && !(planted && hidden == other_hidden) {
                has[point].iter().zip(others).for_each(|(&a, &b)| builder.add(&[&[!a, !b]]));
            }
        }
    }
    builder.finish()
}
