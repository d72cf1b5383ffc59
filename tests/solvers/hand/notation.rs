use super::{follow, job_on};
use satscope::job::{Breakpoint, Grade, Topic};
use satscope::step::Pick;

const NEGATIONS: [&str; 10] =
    ["¬", "!", "~", "-", "−", "¬ ", "not ", "NOT ", "\\neg ", "not not \\lnot "];

#[test]
fn a_literal_is_read_in_every_spelling_that_the_editor_takes() {
    for (formula, name) in
        [("1 2 0", "x2"), ("a | b′", "b'"), ("a | \"wet, cold\"", "\"wet, cold\"")]
    {
        let job = job_on(formula, "dpll", &[]);
        let expected = job.read_pick("-2").unwrap();
        assert!(matches!(expected, Pick::Literal(lit) if lit.to_dimacs() == -2));
        for not in NEGATIONS {
            for text in [format!("{not}{name}"), format!("({not}({name}))")] {
                assert_eq!(job.read_pick(&text), Ok(expected), "{text}");
                assert_eq!(job.read_choices(&format!("1:{text}, 2:1")).unwrap()[0].pick, expected);
            }
        }
    }
}

#[test]
fn what_is_not_one_known_literal_is_refused() {
    let job = job_on("rain | wet", "dpll", &[]);
    for text in ["rain & wet", "rain or wet", "not", "true", "rain & !rain", "not (rain"] {
        assert!(job.read_pick(text).is_err(), "{text}");
    }
    for error in [job.read_pick("not rian").err(), job.read_choices("1:not rian").err()] {
        assert_eq!(error.unwrap().to_string(), "\"rian\" is no variable of this formula");
    }
}

#[test]
fn a_predicted_clause_is_read_as_the_editor_reads_it() {
    let mut job = job_on("-3 4 0\n-1 -4 5 0\n-1 -4 -5 0\n2 6 7 0\n", "cdcl", &[]);
    follow(&mut job, "1:1 2:2 3:3").unwrap();
    job.run_mut().seek(6);
    let grade = |answer| job.judge(&[Topic::Clause], answer).map(|judgement| judgement.grade);
    let right = [
        "-1 -4",
        "-1 -4 0",
        "[!x1 || !x4]",
        "not x1 or not x4",
        "not x1, -4",
        "\\neg x1 \\lor \\neg x4",
        "¬ x1 \\/ ¬ x4",
        "x1 -> ~x4",
    ];
    for answer in right {
        assert_eq!(grade(answer), Ok(Grade::Right), "{answer}");
    }
    assert!(grade("!x1 and !x4").is_err() && grade("!(x1 | x4)").is_err());
}

#[test]
fn a_field_takes_bare_words_as_breakpoints() {
    let read = |formula: &str, text: &str| {
        let job = job_on(formula, "dpll", &[]);
        let points =
            job.read_typed_breakpoints(text, &["conflict".into()]).map_err(|it| it.to_string())?;
        Ok::<_, String>(points.iter().map(Breakpoint::to_string).collect::<Vec<_>>().join(" "))
    };
    assert_eq!(read("1 2 0", "x1, c1").unwrap(), "variable:1 clause:1");
    assert_eq!(
        read("1 2 0", "2 conflict event:sat").unwrap(),
        "variable:2 event:conflict event:sat"
    );
    assert_eq!(read("a | c1", "c1, c2, not a").unwrap(), "variable:2 clause:2 variable:1");
    assert_eq!(read("a | b", "a rian").unwrap_err(), "\"rian\" is no variable of this formula");
    assert!(read("1 2 0", "3").is_err());
}
