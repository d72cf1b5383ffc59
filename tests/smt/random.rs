//! Seeded scripts of each logic, with every construct that the reader takes.

use satscope::step::Random;

pub const LOGICS: [&str; 9] = [
    "QF_IDL", "QF_RDL", "QF_LRA", "QF_LIA", "QF_UF", "QF_UFIDL", "QF_UFRDL", "QF_UFLRA", "QF_UFLIA",
];

const NAND: &str = "(define-fun nand ((p Bool) (other Bool)) Bool (not (and p other)))\n";

pub struct Writer {
    random: Random,
    logic: &'static str,
    /// Whether atoms hold only declared names, so that a test can read them back from theirs.
    plain: bool,
}

pub fn numeral(number: i64) -> String {
    if number < 0 { format!("(- {})", -number) } else { number.to_string() }
}

impl Writer {
    pub fn new(logic: &'static str, seed: u64, plain: bool) -> Self {
        Self { random: Random::new(seed), logic, plain }
    }

    fn has(&self, part: &str) -> bool {
        self.logic.contains(part)
    }

    pub fn declarations(&self) -> String {
        let sort = if self.has("I") { "Int" } else { "Real" };
        let mut text = format!("(set-logic {})\n", self.logic);
        let mut declare = |names: &str, signature: &str| {
            text.extend(names.chars().map(|name| format!("(declare-fun {name} {signature})\n")));
        };
        declare("pq", "() Bool");
        if self.logic != "QF_UF" {
            declare("wxyz", &format!("() {sort}"));
        }
        if self.has("UF") {
            text += "(declare-sort U 0)\n(declare-fun f (U) U)\n(declare-fun g (U U) U)\n";
            text += "(declare-fun r (U) Bool)\n(declare-fun k (Bool) U)\n";
            text.extend("abcd".chars().map(|name| format!("(declare-const {name} U)\n")));
        }
        if self.has("UF") && self.logic != "QF_UF" {
            text +=
                &format!("(declare-fun h ({sort}) {sort})\n(declare-fun m (U {sort}) {sort})\n");
            text += &format!("(declare-fun n ({sort}) U)\n(declare-fun s ({sort}) Bool)\n");
        }
        text
    }

    /// Assertions and several checks, with scopes.
    pub fn script(&mut self) -> String {
        let mut text = self.declarations() + NAND;
        let mut depth = 0;
        for round in 0..1 + self.random.below(4) {
            if round > 0 && self.random.coin() {
                (text, depth) = (text + "(push 1)\n", depth + 1);
            }
            text += &self.assertions(if round == 0 { 12 } else { 6 });
            text += "(check-sat)\n";
            if depth > 0 && self.random.coin() {
                (text, depth) = (text + "(pop 1)\n", depth - 1);
            }
        }
        text + &"(pop 1)\n".repeat(depth)
    }

    /// Many rounds on one base, in scopes that nest up to three deep.
    pub fn rounds(&mut self, count: usize) -> String {
        let mut text = self.declarations() + NAND + &self.assertions(5);
        let mut depth = 0;
        for _ in 0..count {
            text += &format!("(push 1)\n{}(check-sat)\n", self.assertions(6));
            let kept = self.random.below(3).min(depth + 1);
            text += &format!("(pop {})\n", depth + 1 - kept);
            depth = kept;
        }
        text + &format!("(pop {depth})\n")
    }

    /// What comes before the assertions, and the text of each of those.
    pub fn parts(&mut self, count: usize) -> (String, Vec<String>) {
        (self.declarations() + NAND, (0..count).map(|_| self.clause()).collect())
    }

    pub fn assertions(&mut self, most: usize) -> String {
        let count = most / 3 + self.random.below(most);
        (0..count).map(|_| format!("(assert {})\n", self.clause())).collect()
    }

    fn clause(&mut self) -> String {
        match self.random.below(8) {
            0 => self.atom(2),
            1 | 2 if !self.plain => self.formula(2),
            _ => format!("(or {} {})", self.literal(), self.literal()),
        }
    }

    fn literal(&mut self) -> String {
        if self.random.below(3) == 0 { format!("(not {})", self.atom(2)) } else { self.atom(2) }
    }

    fn formula(&mut self, depth: usize) -> String {
        if depth == 0 {
            return self.atom(1);
        }
        let [a, b, c] = [(); 3].map(|()| self.formula(depth - 1));
        match self.random.below(9) {
            0 => format!("(and {a} (not {b}))"),
            1 => format!("(or {a} {b} {c})"),
            2 => format!("(=> {a} {b} {c})"),
            3 => format!("(xor {a} {b} {c})"),
            4 => format!("(= {a} {b})"),
            5 => format!("(ite {a} {b} {c})"),
            6 => format!("(nand {a} {b})"),
            7 => format!("(let ((p {a}) (q p)) (or (and p {b}) (and q (not p))))"),
            _ => format!("(not (! (and {a} {b}) :named n{}))", self.random.below(1 << 31)),
        }
    }

    fn atom(&mut self, depth: usize) -> String {
        let elements = self.logic == "QF_UF" || self.has("UF") && self.random.below(3) == 0;
        let relation = self.random.pick(&["<", "<=", ">", ">=", "=", "=", "distinct"]);
        match self.random.below(12) {
            0 => self.random.pick(&["p", "q", "p", "q", "true", "false"]).to_owned(),
            1 | 2 if elements => format!("(r {})", self.element(depth)),
            3 if elements => {
                format!("(distinct {} {} {})", self.element(0), self.element(1), self.element(1))
            }
            _ if elements => format!("(= {} {})", self.element(depth), self.element(depth.min(1))),
            1 if self.has("UF") && !self.plain => format!("(s {})", self.number(depth)),
            2 => format!("({relation} {} {})", self.unknown(depth), self.constant()),
            3 => format!(
                "({relation} {} {} {})",
                self.unknown(0),
                self.unknown(depth),
                self.unknown(0)
            ),
            _ if self.has("DL") => {
                format!(
                    "({relation} (- {} {}) {})",
                    self.unknown(depth),
                    self.unknown(0),
                    self.constant()
                )
            }
            _ => format!("({relation} {} {})", self.number(depth), self.number(depth.min(1))),
        }
    }

    fn element(&mut self, depth: usize) -> String {
        let kinds = if self.plain { 7 } else { 10 };
        match if depth == 0 { 0 } else { self.random.below(kinds) } {
            4 | 5 => format!("(f {})", self.element(depth - 1)),
            6 => format!("(g {} {})", self.element(depth - 1), self.element(0)),
            7 => format!("(ite {} {} {})", self.atom(0), self.element(depth - 1), self.element(0)),
            8 => format!("(k {})", self.atom(0)),
            9 if self.logic != "QF_UF" => format!("(n {})", self.number(depth - 1)),
            _ => self.random.pick(&["a", "b", "c", "d"]).to_owned(),
        }
    }

    fn constant(&mut self) -> String {
        let number = numeral(self.random.below(9) as i64 - 4);
        match self.random.below(40) {
            0 if !self.plain => format!("(* {number} 18446744073709551616)"),
            1..8 if !self.has("I") => format!("(/ {number} 3.0)"),
            _ => number,
        }
    }

    fn unknown(&mut self, depth: usize) -> String {
        match if depth == 0 || self.plain { 9 } else { self.random.below(8) } {
            0 | 1 if self.has("UF") => format!("(h {})", self.number(depth - 1)),
            2 if self.has("UF") => format!("(m {} {})", self.element(0), self.unknown(0)),
            3 => format!("(ite {} {} {})", self.atom(0), self.unknown(depth - 1), self.constant()),
            4 => format!(
                "(ite {} {} (ite {} 1 {}))",
                self.atom(0),
                self.constant(),
                self.atom(0),
                self.constant()
            ),
            _ => self.random.pick(&["w", "x", "y", "z"]).to_owned(),
        }
    }

    fn number(&mut self, depth: usize) -> String {
        let factor = numeral(self.random.pick(&[-3, -2, 2, 3, 5]));
        match if depth == 0 || self.has("DL") { self.random.below(2) } else { self.random.below(9) }
        {
            0 => self.unknown(depth),
            1 => format!("(+ {} {})", self.unknown(0), self.constant()),
            2 if self.has("I") && !self.plain => {
                format!(
                    "({} {} {factor})",
                    self.random.pick(&["div", "mod"]),
                    self.number(depth - 1)
                )
            }
            3 if self.has("I") && !self.plain => format!("(abs {})", self.unknown(0)),
            4 => format!("(- {} {})", self.number(depth - 1), self.number(depth - 1)),
            _ => format!("(+ (* {factor} {}) {})", self.unknown(depth - 1), self.number(depth - 1)),
        }
    }
}
