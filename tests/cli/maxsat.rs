//! `solve` on MaxSAT, and the flags that pick an encoding.

use crate::harness::Folder;
use serde_json::Value;

const PROBLEM: &str = "p wcnf 4 5 9\n9 1 2 0\n9 -1 -2 0\n3 -1 0\n5 -2 0\n2 3 0\n";

fn lines<'a>(out: &'a str, tag: &str) -> Vec<&'a str> {
    out.lines().filter_map(|line| line.strip_prefix(tag)).collect()
}

#[test]
fn it_prints_what_the_maxsat_evaluation_expects() {
    let folder = Folder::new();
    let out = folder.pipe(PROBLEM, "-").exits(30).out;
    assert_eq!(lines(&out, "o ").last(), Some(&"3"));
    assert_eq!((lines(&out, "s "), lines(&out, "v ")), (vec!["OPTIMUM FOUND"], vec!["1010"]));
    assert_eq!(
        lines(&folder.pipe("h 1 0\nh -1 0\n2 1 0\n", "-").exits(20).out, "s "),
        ["UNSATISFIABLE"]
    );
    assert_eq!(lines(&folder.pipe(PROBLEM, "- --max-steps 0").exits(0).out, "s "), ["UNKNOWN"]);
    folder
        .pipe(PROBLEM, "- --algorithm maxsat-weighting")
        .exits(10)
        .says("o 3\ns SATISFIABLE\nv 1010\n");
    folder.pipe(PROBLEM, "- --assume 2").exits(30).says("o 5\ns OPTIMUM FOUND");
    folder
        .pipe("a | b\nsoft 2: !a\nsoft 7: !b & !c\n", "-")
        .exits(30)
        .says("c a = true\nc b = false\nc c = false\nv 100\n");
}

#[test]
fn json_has_the_cost_and_whether_it_is_optimal() {
    let json = |text, words, code| -> Value {
        serde_json::from_str(&Folder::new().pipe(text, words).exits(code).out).unwrap()
    };
    let report = json(PROBLEM, "- --json", 30);
    assert_eq!(
        (&report["status"], &report["cost"], &report["optimal"]),
        (&"sat".into(), &3.into(), &true.into())
    );
    let large = "h 1 0\n9223372036854775808 -1 0\n9223372036854775806 -1 0\n";
    assert_eq!(json(large, "- --json", 30)["cost"], "18446744073709551614");
    Folder::new().pipe(large, "-").exits(30).says("o 18446744073709551614\n");
}

#[test]
fn a_time_limit_keeps_the_best_solution() {
    let folder = Folder::new();
    let hard = folder.run("generate cheapest-cover --set size=400 --set degree=30").exits(0).out;
    let out = folder.pipe(&hard, "- --timeout 1").exits(10).says("c stopped: timeout").out;
    let costs: Vec<u64> = lines(&out, "o ").iter().map(|cost| cost.parse().unwrap()).collect();
    let chosen = lines(&out, "v ")[0].as_bytes();
    let is_chosen =
        |word: &str| chosen[word.trim_start_matches('-').parse::<usize>().unwrap() - 1] == b'1';
    let mut paid = 0;
    for words in hard.lines().map(|line| line.split(' ').collect::<Vec<_>>()) {
        match words[..] {
            ["h", a, b, "0"] => assert!(is_chosen(a) || is_chosen(b)),
            [weight, vertex, "0"] if is_chosen(vertex) => paid += weight.parse::<u64>().unwrap(),
            _ => {}
        }
    }
    assert!(costs.is_sorted_by(|a, b| a > b) && costs.last() == Some(&paid), "{costs:?}");
}

#[test]
fn what_is_only_for_plain_clauses_is_refused() {
    for (words, cause) in [
        ("- --models 2", "--models is not for MaxSAT"),
        ("- --algorithm cdcl", "cdcl cannot solve this kind of problem"),
        ("- --proof p.drat", "cannot write a proof"),
        ("core -", "only a part of this problem"),
    ] {
        Folder::new().pipe(PROBLEM, words).fails(cause);
    }
}

#[test]
fn a_table_notes_the_cost_and_convert_keeps_the_weights() {
    let folder = Folder::new();
    folder.pipe(PROBLEM, "- --table").exits(0).says("(optimum 3)");
    let converted = folder.pipe("a | b\nsoft 2: !a\nsoft 7: !b & !c\n", "convert -").exits(0).out;
    folder.pipe(&converted, "-").exits(30).says("o 2\ns OPTIMUM FOUND");
}

#[test]
fn flags_pick_the_encoding_and_a_model_of_the_files_variables_is_checked() {
    let (folder, text) = (Folder::new(), "p knf 6 1\nk 4 1 2 3 4 5 6 0\n");
    let sizes = folder.pipe(text, "encode - --sizes").exits(0).out;
    for name in satscope::constraints::CountEncoding::NAMES {
        let row: Vec<&str> =
            lines(&sizes, &format!("encoding {name} "))[0].split_whitespace().collect();
        folder
            .pipe(text, &format!("encode - --encoding {name}"))
            .exits(0)
            .says(&format!("p cnf {} {}\n", row[0], row[1]));
        folder
            .pipe(text, &format!("- --encoding {name} --models 0"))
            .exits(10)
            .says("c models: 22 (there are no more)");
    }
    std::fs::write(folder.path("six.knf"), text).unwrap();
    folder
        .pipe(&folder.run("six.knf --encoding totalizer").out, "check six.knf --model -")
        .exits(0);
    folder
        .pipe("1 2 3 -4 -5 -6 0", "check six.knf --encoding totalizer --model -")
        .fails("no true literal");
    folder.pipe("(a & b) | c", "convert - --gates plaisted-greenbaum").exits(0).says("p cnf 4 3\n");
    folder.run("six.knf --encoding binary").fails("is for finite domains");
}
