use crate::{PLAIN, outcome};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use satscope::format::{drat, parse_literals, read_model, read_str, write_dimacs};
use satscope::formula::{Assignment, Formula, Lit, Var};

const NAMES: [&str; 4] = ["a", "c", "p", "t1"];

/// A formula, and its value in each of the 16 valuations of [`NAMES`] as a bit.
fn typed_formula() -> impl Strategy<Value = (String, u16)> {
    let leaves = NAMES.into_iter().zip([0xaaaa, 0xcccc, 0xf0f0, 0xff00]);
    let leaves = leaves.chain([("true", 0xffff), ("false", 0)]);
    let leaf = select(leaves.map(|(name, table)| (name.to_owned(), table)).collect::<Vec<_>>());
    leaf.prop_recursive(3, 12, 2, |inner| {
        (inner.clone(), inner, 0..6, any::<bool>()).prop_map(
            |((left, a), (right, b), pick, not)| {
                let tables = [a & b, a | b, a ^ b, !a | b, a | !b, !(a ^ b)];
                let symbol = ["&", "|", "^", "->", "<-", "<->"][pick as usize];
                let (text, table) = (format!("({left} {symbol} {right})"), tables[pick as usize]);
                if not { (format!("!{text}"), !table) } else { (text, table) }
            },
        )
    })
}

fn clauses() -> impl Strategy<Value = Formula> {
    let index = prop_oneof![0..20usize, 0..40_000_000usize];
    let clause = prop::collection::vec(index.prop_map(Lit::from_index), 0..5);
    prop::collection::vec(clause, 0..8).prop_map(Formula::from_iter)
}

fn soup() -> impl Strategy<Value = Vec<u8>> {
    let words = "p cnf c % 0 0 1 -2 3 - x a d v ( ) & -> ! # é − \u{feff} \0 \x1a \r \n \n \n";
    let mut pieces: Vec<&[u8]> = words.split(' ').map(str::as_bytes).collect();
    pieces.extend([&b" "[..], b" ", b" ", b" ", b"\xff", b"\xe2", b"p cnf 3 2\n"]);
    prop::collection::vec(select(pieces), 0..14).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_model_of_a_typed_formula_extends_in_exactly_one_way((text, table) in typed_formula()) {
        // The first line fixes the order of the variables, and adds no clause.
        let formula = read_str(&format!("{} | true\n{text}", NAMES.join("|"))).unwrap().formula;
        let mut counts = [0; 16];
        for bits in 0..1usize << formula.variables() {
            let variables = Var::all(formula.variables());
            let values: Assignment = variables.map(|v| v.lit(bits >> v.index() & 1 == 1)).collect();
            counts[bits % 16] += u16::from(values.first_unsatisfied(&formula).is_none());
        }
        prop_assert_eq!(counts, std::array::from_fn(|row| table >> row & 1));
    }

    #[test]
    fn what_is_written_is_read_back(formula in clauses()) {
        let mut text = Vec::new();
        write_dimacs(&formula, &mut text).unwrap();
        let reading = outcome(text).unwrap();
        prop_assert!(reading.formula.clauses().eq(formula.clauses()));
        prop_assert_eq!(reading.warnings, []);
    }

    #[test]
    fn any_bytes_give_a_formula_or_a_clean_message(bytes in soup()) {
        let formula = read_str(PLAIN).unwrap().formula;
        let errors = [
            outcome(&bytes).err(),
            read_model(&bytes[..]).err(),
            drat::binary_to_text(&bytes).err(),
            parse_literals(&String::from_utf8_lossy(&bytes), &formula).err(),
        ];
        for error in errors.into_iter().flatten() {
            prop_assert!(!error.to_string().contains(char::is_control));
            prop_assert!(error.line().unwrap_or(0) <= bytes.len() as u64 + 1);
        }
    }
}
