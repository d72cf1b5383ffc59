//! The integer layer against brute force, and on regions where branching alone never ends.

use crate::answers::seeds;
use crate::random::numeral;
use crate::solve;
use satscope::step::Random;

const SIDE: i64 = 4;
const DECLARED: &str = "(declare-const x Int)(declare-const y Int)(declare-const z Int)\n";

/// `least ≤ factors · (x, y, z) ≤ most`.
struct Slab {
    factors: [i64; 3],
    least: i64,
    most: i64,
}

impl Slab {
    fn holds(&self, point: [i64; 3]) -> bool {
        let sum = self.factors.iter().zip(point).map(|(factor, value)| factor * value).sum();
        (self.least..=self.most).contains(&sum)
    }

    fn text(&self) -> String {
        let ([a, b, c], least, most) =
            (self.factors.map(numeral), numeral(self.least), numeral(self.most));
        format!("(<= {least} (+ (* {a} x) (* {b} y) (* {c} z)) {most})")
    }
}

#[test]
fn thin_regions_have_a_whole_point_just_where_brute_force_finds_one() {
    let (mut eliminations, mut satisfiable) = (0, 0);
    let range = || -SIDE..=SIDE;
    for seed in seeds(150) {
        let mut random = Random::new(seed);
        let mut between =
            |least: i64, most: i64| least + random.below((most - least + 1) as usize) as i64;
        let mut slab = || {
            let (factors, least) = ([(); 3].map(|()| between(-11, 11)), between(-15, 15));
            Slab { factors, least, most: least + between(0, 4) }
        };
        // Choices make a wrong explanation show: it would rule out the other slab too.
        let clauses = [(); 3].map(|()| [slab(), slab()]);
        let mut points =
            range().flat_map(|x| range().flat_map(move |y| range().map(move |z| [x, y, z])));
        let expected = points
            .any(|point| clauses.iter().all(|pair| pair.iter().any(|slab| slab.holds(point))));
        let mut text = DECLARED.to_owned();
        text.extend(
            ["x", "y", "z"].map(|name| format!("(assert (<= (- {SIDE}) {name} {SIDE}))\n")),
        );
        text.extend(
            clauses.iter().map(|[a, b]| format!("(assert (or {} {}))\n", a.text(), b.text())),
        );
        for setup in ["smt", "smt branch-limit=0", "smt cuts=false branch-limit=1000000"] {
            let report = solve(&text, setup);
            assert_eq!(report["status"], if expected { "sat" } else { "unsat" }, "{setup}\n{text}");
            eliminations += report["stats"]["eliminations"].as_u64().unwrap();
        }
        satisfiable += u64::from(expected);
    }
    assert!(eliminations > 50 && (15..seeds(150).end - 15).contains(&satisfiable), "{satisfiable}");
}

#[test]
fn elimination_settles_unbounded_regions() {
    for (assertion, expected) in [
        ("(and (= x (* 2 y)) (= x (+ (* 2 z) 1)))", "unsat"),
        // Pugh's example of a real shadow with whole points that the region lacks, drawn out along z.
        (
            "(let ((x (- x z)) (y (- y z)))
               (and (<= 27 (+ (* 11 x) (* 13 y)) 45) (<= (- 10) (- (* 7 x) (* 9 y)) 4)))",
            "unsat",
        ),
        ("(= (+ (* 1000003 x) (* 999983 y) (* 1999966 z)) 1)", "sat"),
    ] {
        let report = solve(&format!("{DECLARED}(assert {assertion})"), "smt cuts=false");
        assert_eq!(report["status"], expected, "{assertion}");
        assert_ne!(report["stats"]["eliminations"], 0, "{assertion}");
    }
}
