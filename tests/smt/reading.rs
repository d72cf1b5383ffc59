//! What scripts mean, and how those that cannot be solved are refused.

use crate::{list, solve, statuses};
use satscope::format::{Format, read_str};
use satscope::job::{Job, Settings};
use serde_json::json;

const NUMBERS: &str = "(declare-const x Int)(declare-const y Int)(declare-const r Real)\n";

#[track_caller]
fn responses(text: &str) -> String {
    let report = solve(text, "auto");
    let responses = list(&report["responses"]).iter().map(|response| response.as_str().unwrap());
    responses.collect::<Vec<_>>().join("\n")
}

#[test]
fn values_are_exact_and_by_the_scripts_own_names() {
    let text = "(set-logic QF_LRA)(declare-const |a b| Real)(declare-const p Bool)
        (assert (= (* 3 |a b|) (- 36893488147419103233.5)))(assert p)
        (check-sat)(get-value (|p| (* 6 |a b|)))(get-model)";
    let third = "(- (/ 73786976294838206467.0 6.0))";
    let model =
        format!("(\n  (define-fun |a b| () Real {third})\n  (define-fun p () Bool true)\n)");
    let values = "((|p| true)\n ((* 6 |a b|) (- 73786976294838206467.0)))";
    assert_eq!(responses(text), format!("sat\n{values}\n{model}"));
    let report = solve(text, "smt");
    assert_eq!(report["solution"], json!({ "a b": "-73786976294838206467/6", "p": true }));
    assert_eq!(report["checks"][0]["line"], 3);
    assert_eq!(report["checks"][0]["values"]["(* 6 |a b|)"], "-73786976294838206467");
}

#[test]
fn a_numeral_may_be_as_long_as_the_limit() {
    let digits = "123456789".repeat(1_111);
    let report = solve(&format!("{NUMBERS}(assert (= (- x 1) {digits}0))"), "smt");
    assert_eq!(report["solution"]["x"], digits + "1");
}

#[test]
fn a_remainder_is_never_negative() {
    let text = "(assert (= x (- 7)))(check-sat)(get-value ((div x 2) (mod x 2) (div x (- 2)) (mod (- 7) (- 2))))";
    let values = &solve(&format!("{NUMBERS}{text}"), "smt")["checks"][0]["values"];
    assert_eq!(
        values,
        &json!({ "(div x 2)": "-4", "(mod x 2)": "1", "(div x (- 2))": "4", "(mod (- 7) (- 2))": "1" })
    );
}

#[test]
fn scopes_take_back_assertions_and_names() {
    for (commands, expected) in [
        ("(push 2)(assert false)(check-sat)(pop 1)(check-sat)(pop 1)(check-sat)", "unsat sat sat"),
        (
            "(push)(declare-const z Int)(assert (< z z))(pop)(declare-const z Bool)(assert z)(check-sat)",
            "sat",
        ),
        ("(assert (! (< x 0) :named n))(check-sat-assuming ((not n)))(check-sat)", "unsat sat"),
        (
            "(assert false)(check-sat)(reset)(declare-const x Bool)(assert x)(check-sat)",
            "unsat sat",
        ),
        ("(check-sat)(assert false)(check-sat)(check-sat)(exit)(never read", "sat unsat unsat"),
        ("(assert (let ((x y) (y x)) (< x y)))(assert (< x y))(check-sat)", "unsat"),
        (
            "(define-fun f ((y Int)) Int (+ x y))(assert (let ((x 1)) (distinct (f x) (+ y 1))))(assert (= x y))(check-sat)",
            "unsat",
        ),
        ("(assert (< 0 r (ite (< x y) 1 0)))(check-sat)(assert (< 0 x 1))(check-sat)", "sat unsat"),
        (
            "(set-option :global-declarations true)(push 1)(declare-const z Int)(pop 1)(assert (< z -1))(check-sat)",
            "sat",
        ),
    ] {
        assert_eq!(
            statuses(&solve(&format!("{NUMBERS}{commands}"), "auto")).join(" "),
            expected,
            "{commands}"
        );
    }
}

#[test]
fn other_commands_get_their_responses_in_order() {
    let text = "(echo \"a \"\"b\"\";\")(get-model)(assert false)(check-sat)(get-model)(get-proof)";
    let none = "(error \"there is no model\")";
    assert_eq!(responses(text), format!("\"a \"\"b\"\";\"\n{none}\nunsat\n{none}\nunsupported"));
}

#[test]
fn a_model_or_a_core_does_not_outlive_its_assertions() {
    let (no_model, no_core) =
        ("(error \"there is no model\")", "(error \"there is no unsat core\")");
    for undo in ["(pop 1)", "(reset-assertions)", "(reset)", "(assert true)"] {
        let text = format!("{NUMBERS}(push 1)(assert (= x 3))(check-sat){undo}(get-model)");
        assert_eq!(responses(&text), format!("sat\n{no_model}"), "{undo}");
        let text = format!("(push 1)(assert (! false :named f))(check-sat){undo}(get-unsat-core)");
        assert_eq!(responses(&text), format!("unsat\n{no_core}"), "{undo}");
    }
}

#[test]
fn scripts_of_other_tools_get_the_responses_of_z3() {
    let bounds = "(assert (! (> x 1) :named big))(assert (! (> y 0) :named other))";
    for (commands, expected) in [
        ("(get-info :name)(check-sat)", "(:name \"satscope\")\nsat"),
        ("(set-option :print-success true)(assert (> x 0))(check-sat)", "success\nsuccess\nsat"),
        ("(assert (or (< x x) and))(assert (not (or)))(check-sat)", "sat"),
        (
            "(assert (implies (< x 0) (iff true (if true false true))))(assert (< x 0))(check-sat)",
            "unsat",
        ),
        ("(assert ((_ at-most 1) (< x 1) (< x 2)))(check-sat)(check-sat (< x 1))", "sat\nunsat"),
        (
            "(define-fun by ((k Int) (v Int)) Int (* k v))(assert (= (by 3 x) 6))(check-sat)(get-value (x))",
            "sat\n((x 2))",
        ),
        (
            &format!("{bounds}(assert (! (< x 0) :named small))(check-sat)(get-unsat-core)"),
            "unsat\n(big small)",
        ),
        (
            &format!("{bounds}(check-sat-assuming ((not big) other))(get-unsat-assumptions)"),
            "unsat\n((not big))",
        ),
    ] {
        assert_eq!(responses(&format!("{NUMBERS}{commands}")), expected, "{commands}");
    }
    assert_eq!(responses("(get-info :error-behavior)(check-sat)").lines().last(), Some("sat"));
}

#[test]
fn what_cannot_be_solved_is_refused_by_name_and_place() {
    let squares = format!(
        "(assert (let ((x 99999999999)) {}(< x y){}",
        "(let ((x (* x x))) ".repeat(20),
        ")".repeat(22)
    );
    for (command, column, message) in [
        ("(set-logic QF_NIA)", 12, "the logic \"QF_NIA\" is not supported"),
        ("(assert (< (* x y) 1))", 12, "\"(* x y)\" is non-linear"),
        ("(assert (< (div 3 y) 1))", 12, "\"(div 3 y)\" is non-linear"),
        ("(assert (< (mod x 0) 1))", 12, "divides by zero"),
        ("(assert (< x r))", 14, "\"r\" is ill-sorted: it has sort Real where Int is needed"),
        ("(assert (< (to_real x) r))", 21, "mixed arithmetic is not supported"),
        ("(assert (< x 0.5))", 14, "ill-sorted"),
        ("(assert (+ x 1))", 9, "it has sort Int where Bool is needed"),
        ("(assert (< (+ true x) 1))", 15, "it has sort Bool where Int is needed"),
        ("(assert (ite x true false))", 14, "ill-sorted"),
        ("(assert (not true false))", 10, "\"not\" cannot take 2 arguments"),
        ("(assert (< (x 1) 1))", 13, "\"x\" cannot take 1 argument"),
        ("(assert (< z 1))", 12, "\"z\" is not declared"),
        ("(assert (forall ((z Int)) true))", 10, "\"forall\" is not supported"),
        ("(assert (= #b01 #b10))", 12, "\"#b01\" is not supported"),
        ("(declare-const v (_ BitVec 8))", 18, "the sort \"(_ BitVec 8)\" is not supported"),
        ("(declare-sort List 1)", 15, "the sort \"List\" is not supported"),
        ("(declare-const x Int)", 16, "\"x\" is already declared"),
        ("(include \"other.smt2\")", 2, "\"include\" is not an SMT-LIB command"),
        ("(push 1)(pop 2)", 9, "pops more levels than were pushed"),
        ("(assert (< x 1)", 1, "is never closed"),
        ("(check-sat))", 12, "no matching opening bracket"),
        ("check-sat", 1, "expected a command in brackets"),
        (&squares, 231, "past the limit of 10,000 digits"),
    ] {
        let error = read_str(&format!("{NUMBERS}{command}")).unwrap_err();
        assert!(error.to_string().contains(message), "{command}: {error}");
        assert_eq!((error.line(), error.column()), (Some(2), Some(column)), "{command}: {error}");
    }
}

#[test]
fn deep_terms_need_no_stack_and_shared_ones_stay_shared() {
    let deep = |open: &str, core: &str, depth: usize| {
        format!("{}{core}{}", open.repeat(depth), ")".repeat(depth))
    };
    for assertion in [
        format!("(distinct (+ x 30000) {})", deep("(+ 1 ", "x", 30_000)),
        format!("(let ((p (< x x))) {})", deep("(let ((p (xor p (and p (< x y))))) ", "p", 30_000)),
        format!(
            "(let ((p (< x y))) (and (not p) {}))",
            deep("(let ((p (and p (or p (< y 0))))) ", "p", 9_000)
        ),
        format!("(and (= x 1) {})", deep("(let ((x (+ x x))) ", "(< x 1)", 200)),
    ] {
        let text = format!("{NUMBERS}(assert {assertion})");
        assert_eq!(solve(&text, "smt")["status"], "unsat");
    }
    let error = read_str(&format!("(assert {})", deep("(not ", "true", 100_001))).unwrap_err();
    assert!(error.to_string().contains("nested deeper"), "{error}");
}

#[test]
fn definitions_that_expand_without_end_are_refused() {
    let mut text = "(declare-fun f (Int Int) Int)(define-fun g0 ((x Int)) Int (f x x))".to_owned();
    text.extend((1..60).map(|i| format!("(define-fun g{i} ((x Int)) Int (g{0} (g{0} x)))", i - 1)));
    assert!(read_str(&text).unwrap_err().to_string().contains("expands to more terms"));
}

#[test]
fn a_script_is_told_from_a_typed_formula() {
    for (text, format) in [
        ("; note\n(\n  set-logic QF_UF)", Format::SmtLib),
        ("(push 1)", Format::SmtLib),
        ("(push & pull)", Format::Typed),
        ("(assert -> echo)", Format::Typed),
    ] {
        assert_eq!(read_str(text).unwrap().format, format, "{text}");
    }
}

#[test]
fn only_solvers_of_its_theories_may_answer_for_a_script() {
    let refusal = |assertion: &str, algorithm: &str| {
        let formula = read_str(&format!("{NUMBERS}(assert {assertion})")).unwrap().formula;
        let settings = Settings { algorithm: algorithm.into(), ..Settings::default() };
        Job::new(formula.into(), &settings).err().map(|error| error.to_string())
    };
    assert_eq!(refusal("(< (* 2 x) (+ y y 3))", "smt-dl"), None);
    assert!(refusal("(< x y)", "cdcl").unwrap().ends_with("choose smt or smt-dl"));
    assert!(refusal("(< (+ x y) 3)", "smt-dl").unwrap().ends_with("choose smt"));
}
