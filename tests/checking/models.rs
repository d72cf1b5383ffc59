use crate::{formula, literals};
use satscope::check::check_model;

fn verdict(text: &str, model: &[i64]) -> Result<(), String> {
    check_model(&formula(text), &literals(model)).map_err(|error| error.to_string())
}

#[test]
fn a_model_may_be_partial() {
    assert_eq!(verdict("1 2 0 -3 2 0", &[2]), Ok(()));
    assert_eq!(verdict("p cnf 3 0", &[]), Ok(()));
}

#[test]
fn the_first_clause_without_a_true_literal_is_named() {
    for (text, model, named) in [
        ("1 0 -1 2 0 3 0", &[1, -2][..], "clause 2 (-1 2)"),
        ("1 0 -2 0", &[1], "clause 2 (-2)"),
        ("p cnf 1 2 1 0 0", &[1], "clause 2 (empty)"),
        ("rain -> wet", &[1, -2], "clause 1 (¬rain ∨ wet)"),
        ("1 2 3 4 5 6 7 8 9 10 11 0", &[], "clause 1 (1 2 3 4 5 6 7 8 9 10 …)"),
    ] {
        assert_eq!(verdict(text, model), Err(format!("{named} has no true literal in the model")));
    }
}

#[test]
fn a_variable_has_one_value() {
    let error = verdict("1 0", &[-1, 1]).unwrap_err();
    assert_eq!(error, "the model makes variable 1 both true and false");
}
