//! The four transforms against brute force, and against the paper's examples and tables.

use crate::listed;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use satscope::format::read_str;
use satscope::formula::{Formula, Lit, NoSolution, Var};
use satscope::job::{Job, Report, Settings, Status};
use satscope::nonboolean::{Encoded, Encoding};
use serde_json::Value;
use std::collections::BTreeSet;

/// Domain sizes, and clauses of a variable, a value and a sign.
#[derive(Clone, Debug)]
struct Problem(Vec<usize>, Vec<Vec<(usize, usize, bool)>>);

impl Problem {
    fn read(&self, encoding: Encoding) -> Formula {
        let mut text = format!("p nbcnf {} {}\nencoding {encoding}\n", self.0.len(), self.1.len());
        for (variable, size) in self.0.iter().enumerate() {
            text += &format!("domain v{variable} : 0..{}\n", size - 1);
        }
        for clause in &self.1 {
            for (variable, value, positive) in clause {
                text += &format!("v{variable}{}={value} ", if *positive { "" } else { "!" });
            }
            text += "0\n";
        }
        read_str(&text).unwrap().formula
    }

    fn solutions(&self) -> BTreeSet<Vec<usize>> {
        let extend = |all: Vec<Vec<usize>>, &size| {
            all.iter().flat_map(|it| (0..size).map(|value| [it, &[value][..]].concat())).collect()
        };
        let holds = |values: &Vec<usize>| {
            self.1
                .iter()
                .all(|it| it.iter().any(|&(at, value, sign)| (values[at] == value) == sign))
        };
        self.0.iter().fold(vec![vec![]], extend).into_iter().filter(holds).collect()
    }

    fn values(&self, solution: &Value) -> Vec<usize> {
        (0..self.0.len()).map(|it| solution[format!("v{it}")].as_u64().unwrap() as usize).collect()
    }
}

/// Each variable occurs only positively, only negatively or both ways, as Theorem 1 tells apart.
fn for_problems(cases: u32, sizes: impl Strategy<Value = Vec<usize>>, test: impl Fn(&Problem)) {
    let clause = prop_oneof![1 => Just(vec![]), 200 => vec(any::<(u8, u8, bool)>(), 1..=3)];
    let problems = (sizes, any::<[Option<bool>; 5]>(), vec(clause, 0..14));
    let problems = problems.prop_map(|(sizes, signs, clauses)| {
        let literal = |&(variable, value, sign): &(u8, u8, bool)| {
            let variable = usize::from(variable) % sizes.len();
            (variable, usize::from(value) % sizes[variable], signs[variable].unwrap_or(sign))
        };
        let clauses = clauses.iter().map(|it| it.iter().map(literal).collect()).collect();
        Problem(sizes, clauses)
    });
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let result = runner.run(&problems, |problem| {
        test(&problem);
        Ok(())
    });
    result.unwrap();
}

pub fn job(formula: &Formula, algorithm: &str, assume: &[Lit]) -> Job {
    let (algorithm, assume) = (algorithm.to_owned(), assume.to_vec());
    Job::new(formula.clone().into(), &Settings { algorithm, assume, ..Settings::default() })
        .unwrap()
}

pub fn finish(job: &mut Job) -> Report {
    while !job.work(100_000) {}
    job.report("stopped")
}

pub fn solution(report: &Report) -> Value {
    serde_json::from_str(report.findings["solution"].get()).unwrap()
}

#[test]
fn the_models_of_each_encoding_decode_to_exactly_the_solutions() {
    let sizes = vec(1..=6usize, 1..=3).prop_filter("small", |it| it.iter().sum::<usize>() <= 8);
    for_problems(250, sizes, |problem| {
        for encoding in Encoding::ALL {
            let (formula, mut decoded) = (problem.read(encoding), BTreeSet::new());
            for bits in 0..1u32 << formula.variables() {
                let is_true = |lit: &Lit| (bits >> lit.var().index() & 1 == 1) == lit.is_positive();
                if formula.clauses().all(|clause| clause.iter().any(is_true)) {
                    let literal = |var: Var| var.lit(is_true(&var.lit(true)));
                    let model: Vec<Lit> = Var::all(formula.variables()).map(literal).collect();
                    let solution = formula.origin().unwrap().decode(&model).unwrap().unwrap();
                    decoded.insert(problem.values(&solution));
                }
            }
            assert_eq!(decoded, problem.solutions(), "{encoding}");
        }
    });
}

#[test]
fn with_all_clauses_kept_a_unary_model_is_one_solution() {
    let models = |keep: &str| {
        let text = format!("p nbcnf\nkeep {keep}\ndomain X Y : 1..3\nX!=1 Y!=1");
        let formula = read_str(&text).unwrap().formula;
        let again = read_str(&formula.origin().unwrap().text().unwrap()).unwrap().formula;
        // With the problem behind the clauses, enumeration would count solutions.
        let clauses = again.clauses().map(|clause| clause.iter().copied()).collect();
        let mut job = job(&clauses, "cdcl", &[]);
        (0..).take_while(|_| finish(&mut job).status == Status::Sat && job.next_model()).count()
    };
    // Of 7 by 7 pairs of nonempty sets, 4 by 4 both hold the first value.
    assert_eq!((models("all"), models("needed")), (8, 33));
}

#[test]
fn solvers_agree_with_brute_force_under_each_encoding() {
    for_problems(200, vec(1..=9usize, 1..=4), |problem| {
        let solutions = problem.solutions();
        for (encoding, algorithm) in
            Encoding::ALL.into_iter().flat_map(|it| [(it, "cdcl"), (it, "nb-walksat")])
        {
            let formula = problem.read(encoding);
            let size = formula.origin_as::<Encoded>().unwrap().size();
            let counted =
                (formula.variables(), formula.len() as u64, formula.literals().len() as u64);
            assert_eq!((size.variables, size.total.clauses, size.total.literals), counted);
            let report = finish(&mut job(&formula, algorithm, &[]));
            match report.status {
                Status::Sat => assert!(solutions.contains(&problem.values(&solution(&report)))),
                Status::Unsat => assert!(solutions.is_empty() && algorithm == "cdcl"),
                Status::Unknown => assert!(solutions.is_empty() && algorithm == "nb-walksat"),
            }
        }
    });
}

#[test]
fn direct_search_finds_each_solution_once_and_keeps_to_assumptions() {
    for_problems(40, vec(1..=3usize, 1..=3), |problem| {
        for encoding in Encoding::ALL {
            let formula = problem.read(encoding);
            let (mut job, mut left) = (job(&formula, "nb-walksat", &[]), problem.solutions());
            while !left.is_empty() {
                assert!(left.remove(&problem.values(&solution(&finish(&mut job)))), "{encoding}");
                assert!(job.next_model());
            }
            assert_eq!(finish(&mut job).status, Status::Unknown);
        }
    });
    let formula = read_str("p nbcnf\nencoding binary\ndomain X : a b c d").unwrap().formula;
    let assume = satscope::format::parse_literals("X.2 -X.1", &formula).unwrap();
    assert_eq!(solution(&finish(&mut job(&formula, "nb-walksat", &assume)))["X"], "c");
}

/// The paper tests its own implementation by this.
#[test]
fn on_plain_clauses_direct_search_is_walksat_flip_for_flip() {
    for seed in 0..10 {
        let formula = satscope::generate::generate("random", &[], seed).unwrap();
        let options = [("noise", "40"), ("cutoff", "500"), ("tries", "1")];
        let options = options.map(|(key, value)| (key.into(), value.into())).to_vec();
        let [boolean, direct] = ["walksat", "nb-walksat"].map(|algorithm| {
            let (algorithm, options) = (algorithm.into(), options.clone());
            let settings = Settings { algorithm, options, seed, ..Settings::default() };
            let mut job = Job::new(formula.clone().into(), &settings).unwrap();
            let events = job.run_mut().map(|it| serde_json::from_str::<Value>(it.get()).unwrap());
            let told = |it: Value| ["kind", "clause", "why", "cost"].map(|key| it[key].clone());
            events.map(told).collect::<Vec<_>>()
        });
        assert_eq!(boolean, direct);
    }
}

#[test]
fn the_papers_examples_come_out_as_printed() {
    let encoded = |encoding: &str, clauses: &str| {
        let text = format!("p nbcnf\nencoding {encoding}\ndomain X Y : 1 2 3\n{clauses}");
        listed(&read_str(&text).unwrap().formula)
    };
    assert_eq!(encoded("enhanced-binary", "X!=1 Y!=2"), "1 -3 4");
    assert_eq!(encoded("binary", "X!=1 Y!=2"), "1 2 3 -4; -1 -2; -3 -4");
    // X is only positive and Y only negative, so each needs just one of its two formulas.
    assert_eq!(encoded("unary-unary", "X=1 Y!=2"), "1 -5; -1 -2; -1 -3; -2 -3; 4 5 6");
    assert_eq!(
        encoded("unary-binary", "X=1 Y!=2"),
        "1 -7; -1 -4; -2 4; -2 -5; -3 4; -3 5; 9 6; -9 10 7; -9 -10 8"
    );
}

#[test]
fn sizes_are_those_of_the_papers_tables() {
    let sizes = |formula: Formula| {
        let encoded = formula.origin_as::<Encoded>().unwrap();
        let own = encoded.problem().literals().len() as u64;
        [own, encoded.sizes()[0].total.literals, encoded.sizes()[3].total.literals]
    };
    for (domain, expected) in
        [(2, [783, 903, 1023]), (8, [3528, 4648, 4488]), (32, [14736, 26640, 18576])]
    {
        let options = [("domain".to_owned(), domain.to_string())];
        assert_eq!(
            sizes(satscope::generate::generate("random-nb", &options, 0).unwrap()),
            expected
        );
    }
    for (teams, formulation, expected) in [
        (6, "negated", [9300, 9450]),
        (8, "negated", [61992, 62384]),
        (6, "pairwise", [3465, 7245]),
    ] {
        let text = format!("p round-robin {teams}\nformulation {formulation}");
        assert_eq!(sizes(read_str(&text).unwrap().formula)[..2], expected, "{text}");
    }
    // The paper's lopsided table has fewer literals than its own clauses do, so only these compare.
    let lopsided = read_str("p round-robin 6\nformulation lopsided").unwrap().formula;
    assert_eq!(lopsided.origin_as::<Encoded>().unwrap().problem().clauses().len(), 2700);
}

#[test]
fn a_model_that_does_not_solve_the_problem_is_caught() {
    let formula = read_str("p nbcnf\ndomain X : a b\nX=b").unwrap().formula;
    let wrong = [Var::from_index(0).lit(true), Var::from_index(1).lit(false)];
    assert_eq!(formula.origin().unwrap().decode(&wrong), Err(NoSolution));
}
