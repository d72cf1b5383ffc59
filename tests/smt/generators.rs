use crate::solve;
use satscope::generate::generate;

pub fn text(family: &str, options: &str, seed: u64) -> String {
    let pairs = options.split(' ').map(|pair| pair.split_once('=').unwrap());
    let options: Vec<_> = pairs.map(|(key, value)| (key.into(), value.into())).collect();
    generate(family, &options, seed).unwrap().origin().unwrap().text().unwrap()
}

#[test]
fn temporal_problems_have_their_size_and_turn_unsatisfiable_as_they_grow() {
    let script = text("temporal", "k=3 size=10 ratio=2.5 integer=true", 0);
    let counts = ["(assert", "(<=", "Int)"].map(|part| script.matches(part).count());
    assert_eq!(counts, [25, 75, 10]);
    for (ratio, expected) in [(2, "sat"), (12, "unsat")] {
        for seed in 0..5 {
            let script = text("temporal", &format!("size=15 ratio={ratio}"), seed);
            assert_eq!(solve(&script, "smt-dl")["status"], expected);
        }
    }
}

#[test]
fn diamonds_have_one_good_choice_of_paths_or_half_of_them() {
    for (unique, expected) in [(true, 1), (false, 4)] {
        let script = text("diamonds", &format!("size=3 length=2 unique={unique}"), 7);
        let is_good = |choice: &usize| {
            let mut diamond = 0;
            let lines = script.lines().map(|line| match line.strip_prefix("(assert (or ") {
                Some(sides) => {
                    let (a, b) = sides[..sides.len() - 2].split_at(sides.rfind("(and").unwrap());
                    diamond += 1;
                    format!("(assert {})", [a, b][choice >> (diamond - 1) & 1])
                }
                None => line.to_owned(),
            });
            solve(&lines.collect::<String>(), "smt-dl")["status"] == "sat"
        };
        assert_eq!((0..8).filter(is_good).count(), expected);
    }
}
