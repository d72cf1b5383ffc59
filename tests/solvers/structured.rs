//! Small formulas made of gates, parities, cardinalities and symmetries, with their clauses shuffled
//! and their variables renamed. About half of each kind have a model.

use crate::case::Clause;
use proptest::prelude::*;
use satscope::step::Random;

pub struct Builder {
    random: Random,
    variables: i32,
    clauses: Vec<Clause>,
}

impl Builder {
    pub fn new(seed: u64) -> Self {
        Self { random: Random::new(seed), variables: 0, clauses: Vec::new() }
    }

    fn fresh(&mut self, count: usize) -> Vec<i32> {
        self.variables += count as i32;
        (self.variables - count as i32 + 1..=self.variables).collect()
    }

    fn signed(&mut self, among: &[i32]) -> i32 {
        self.random.pick(among) * if self.random.coin() { 1 } else { -1 }
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|place| items.swap(place, self.random.below(place + 1)));
    }

    fn parity(&mut self, literals: &[i32], is_odd: bool) {
        for values in (0..1u32 << literals.len()).filter(|v| (v.count_ones() % 2 == 1) != is_odd) {
            let sign = |place: usize| if values >> place & 1 == 1 { -1 } else { 1 };
            self.clauses.push(literals.iter().enumerate().map(|(p, lit)| lit * sign(p)).collect());
        }
    }

    fn and(&mut self, inputs: &[i32]) -> i32 {
        let out = self.fresh(1)[0];
        self.clauses.extend(inputs.iter().map(|&input| vec![-out, input]));
        self.clauses.push(inputs.iter().map(|input| -input).chain([out]).collect());
        out
    }

    /// With `from_ands` it is the same function, made of other gates.
    fn gate(&mut self, kind: usize, [a, b, c, d]: [i32; 4], from_ands: bool) -> i32 {
        match (kind, from_ands) {
            (0, _) => self.and(&[a, b]),
            (1, false) => self.and(&[a, b, c, d]),
            (1, true) => {
                let part = self.and(&[b, c]);
                self.and(&[a, part, d])
            }
            (2, true) => {
                let parts = [-self.and(&[a, b]), -self.and(&[-a, c])];
                -self.and(&parts)
            }
            _ => {
                let out = self.fresh(1)[0];
                let halves = match kind {
                    2 => vec![[-a, -b, out], [a, -c, out], [-a, b, -out], [a, c, -out]],
                    3 => [[a, b], [a, c], [b, c]]
                        .iter()
                        .flat_map(|&[x, y]| [[-x, -y, out], [x, y, -out]])
                        .collect(),
                    _ => {
                        self.parity(&[out, a, b, c][..kind - 1], false);
                        Vec::new()
                    }
                };
                self.clauses.extend(halves.into_iter().map(Vec::from));
                out
            }
        }
    }

    /// Two circuits that are asked to differ. The second has gates made otherwise with the chance
    /// `rebuilt`, and wrong inputs with the chance `faulty`.
    pub fn miter(mut self, inputs: usize, gates: usize, rebuilt: f64, faulty: f64) -> Self {
        let (mut wires, mut twins) = (self.fresh(inputs), (1..=inputs as i32).collect::<Vec<_>>());
        for _ in 0..gates {
            let recent: Vec<i32> =
                (wires.len().saturating_sub(40) + 1..=wires.len()).map(|p| p as i32).collect();
            let (kind, places) = (self.random.below(6), [(); 4].map(|()| self.signed(&recent)));
            let read =
                |wires: &[i32]| places.map(|p| wires[p.unsigned_abs() as usize - 1] * p.signum());
            let mut twin_inputs = read(&twins);
            twin_inputs[0] *= if self.random.chance(faulty) { -1 } else { 1 };
            let from_ands = self.random.chance(rebuilt);
            wires.push(self.gate(kind, read(&wires), false));
            twins.push(self.gate(kind, twin_inputs, from_ands));
        }
        let outputs = wires.into_iter().zip(twins).rev().take(2);
        let differences = outputs.map(|(a, b)| self.gate(4, [a, b, a, a], false)).collect();
        self.clauses.push(differences);
        self
    }

    pub fn parities(mut self, variables: usize, equations: usize, longest: usize) -> Self {
        let mut all = self.fresh(variables);
        for _ in 0..equations {
            self.shuffle(&mut all);
            let (length, is_odd) = (3 + self.random.below(longest - 2), self.random.coin());
            self.parity(&all[..length], is_odd);
        }
        self
    }

    fn at_most_one(&mut self, literals: &[i32], sequential: bool) {
        let seen = self.fresh(if sequential { literals.len() } else { 0 });
        for (place, &lit) in literals.iter().enumerate() {
            if !sequential {
                self.clauses.extend(literals[..place].iter().map(|other| vec![-lit, -other]));
            } else if place > 0 {
                self.clauses
                    .extend([vec![-seen[place - 1], seen[place]], vec![-seen[place - 1], -lit]]);
            }
            self.clauses.extend(seen.get(place).map(|&seen| vec![-lit, seen]));
        }
    }

    /// Each pigeon may sit in each hole with the chance `density`.
    pub fn pigeons(mut self, pigeons: usize, holes: usize, density: f64, sequential: bool) -> Self {
        let mut sitters = vec![Vec::new(); holes];
        for _ in 0..pigeons {
            let homes: Vec<usize> = (0..holes).filter(|_| self.random.chance(density)).collect();
            let sits = self.fresh(homes.len());
            homes.iter().zip(&sits).for_each(|(&hole, &lit)| sitters[hole].push(lit));
            self.clauses.push(sits);
        }
        sitters.iter().for_each(|literals| self.at_most_one(literals, sequential));
        self
    }

    /// Is there a graph with a clique of this size that can be coloured with so many colours?
    pub fn clique_colouring(mut self, vertices: usize, clique: usize, colours: usize) -> Self {
        let members: Vec<Vec<i32>> = (0..clique).map(|_| self.fresh(vertices)).collect();
        let painted: Vec<Vec<i32>> = (0..vertices).map(|_| self.fresh(colours)).collect();
        self.clauses.extend(members.iter().chain(&painted).cloned());
        for a in 0..vertices {
            self.at_most_one(&members.iter().map(|member| member[a]).collect::<Vec<_>>(), false);
            for b in 0..a {
                let edge = self.fresh(1)[0];
                for (first, second) in
                    members.iter().flat_map(|m| members.iter().map(move |n| (m, n)))
                {
                    self.clauses
                        .extend((first != second).then(|| vec![-first[a], -second[b], edge]));
                }
                self.clauses
                    .extend((0..colours).map(|c| vec![-edge, -painted[a][c], -painted[b][c]]));
            }
        }
        self
    }

    pub fn colouring(mut self, vertices: usize, colours: usize, density: f64) -> Self {
        let painted: Vec<Vec<i32>> = (0..vertices).map(|_| self.fresh(colours)).collect();
        let is_exact = self.random.coin();
        for (place, own) in painted.iter().enumerate() {
            self.clauses.push(own.clone());
            self.at_most_one(if is_exact { own } else { &[] }, false);
            for other in &painted[..place] {
                if self.random.chance(density) {
                    self.clauses.extend(own.iter().zip(other).map(|(a, b)| vec![-a, -b]));
                }
            }
        }
        self
    }

    /// Cuts each long clause into a chain of ternary ones.
    pub fn split(mut self) -> Self {
        for mut clause in std::mem::take(&mut self.clauses) {
            while clause.len() > 3 {
                let link = self.fresh(1)[0];
                self.clauses.push(clause.splice(..2, [-link]).chain([link]).collect());
            }
            self.clauses.push(clause);
        }
        self
    }

    /// Adds random clauses of one to three literals.
    fn noise(mut self, count: usize) -> Self {
        let all: Vec<i32> = (1..=self.variables.max(1)).collect();
        for _ in 0..count {
            let clause = (0..=self.random.below(3)).map(|_| self.signed(&all)).collect();
            self.clauses.push(clause);
        }
        self
    }

    pub fn shuffled(mut self) -> Vec<Clause> {
        let mut names: Vec<i32> =
            (1..=self.variables.max(1)).map(|var| self.signed(&[var])).collect();
        self.shuffle(&mut names);
        let mut clauses = std::mem::take(&mut self.clauses);
        for clause in &mut clauses {
            clause.iter_mut().for_each(|l| *l = names[l.unsigned_abs() as usize - 1] * l.signum());
            self.shuffle(clause);
        }
        self.shuffle(&mut clauses);
        clauses
    }
}

fn formula(seed: u64) -> (usize, Vec<Clause>) {
    let (builder, mut random) = (Builder::new(seed), Random::new(!seed));
    let (size, density) = (random.below(3), [0.6, 0.8, 1.0][random.below(3)]);
    let mut builder = match random.below(6) {
        0 => builder.miter(3 + size, 3 + random.below(4), 0.0, 0.15),
        1 => builder.miter(3 + size, 3 + random.below(3), 0.6, 0.15),
        2 => builder.parities(6 + 2 * size, 4 + 2 * size + random.below(4), 5),
        3 => builder.pigeons(
            2 + size + random.below(2),
            2 + size,
            density,
            size < 2 && random.coin(),
        ),
        4 => builder.colouring(5 + random.below(2), 2 + size, density - 0.2),
        _ => builder.clique_colouring(3, 2 + random.below(2), 2 + size / 2),
    };
    builder = builder.noise(random.below(6).saturating_sub(3));
    if random.below(4) == 0 && builder.clauses.iter().filter(|c| c.len() > 3).count() < 10 {
        builder = builder.split();
    }
    (builder.variables.max(1) as usize, builder.shuffled())
}

pub fn formulas() -> BoxedStrategy<(usize, Vec<Clause>)> {
    any::<u64>().no_shrink().prop_map(formula).boxed()
}
