//! The judge of the steps that find structure. Brute force confirms all that they claim.

use crate::case::Clause;
use crate::oracle;
use crate::truth::json::{int, ints, list, size};
use serde_json::Value;

/// `added` are the clauses that the step put beside those that were there `before`.
pub fn judge(event: &Value, before: &[Clause], added: &[Clause]) {
    assert!(added.iter().all(|clause| oracle::implies(before, clause)), "{event}");
    let found = &event["found"];
    if event["kind"] == "parity" && event["contradictory"] == 0 {
        return assert!(added.is_empty() && size(&event["equations"]) > 0, "{event}");
    } else if found.is_null() {
        return assert_eq!(added, [Clause::new()], "{event}");
    } else if found["contradictory"] == true {
        return assert!(!oracle::is_satisfiable(before), "{event}");
    }
    assert_eq!(added.len(), 2 * size(&found["equal"]) + size(&found["fixed"]), "{event}");
    let pairs = list(&found["pairs"]).iter().map(|pair| (int(&pair[0]), int(&pair[1])));
    let units = ints::<Clause>(&found["units"]).into_iter().map(|lit| vec![lit]);
    for claim in pairs.flat_map(|(a, b)| [vec![-a, b], vec![a, -b]]).chain(units) {
        assert!(oracle::implies(added, &claim), "{event}");
    }
}
