//! Connectives written as functions, as SymPy and z3 print them: `And(a, Or(b, c))`.

use satscope_problems::constraints::{Connective, Constraints, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    /// The connective between all the operands, or with `false` the negation of that.
    Fold(Connective, bool),
    Implies,
    /// All the operands have the same value.
    Equivalent,
    IfThenElse,
    Count {
        least: usize,
        most: usize,
    },
}

impl Function {
    /// In either letter case.
    pub fn named(name: &str) -> Option<Self> {
        use Connective::{And, Or, Xor};
        const NAMES: [(&str, Function); 11] = [
            ("and", Function::Fold(And, true)),
            ("or", Function::Fold(Or, true)),
            ("xor", Function::Fold(Xor, true)),
            ("nand", Function::Fold(And, false)),
            ("nor", Function::Fold(Or, false)),
            ("xnor", Function::Fold(Xor, false)),
            ("implies", Function::Implies),
            ("iff", Function::Equivalent),
            ("equivalent", Function::Equivalent),
            ("if", Function::IfThenElse),
            ("ite", Function::IfThenElse),
        ];
        NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, it)| it)
    }

    /// How many of the first operands stand twice in the result.
    pub fn repeats(self, operands: usize) -> usize {
        match self {
            Self::IfThenElse => 1,
            Self::Equivalent if operands > 2 => operands,
            _ => 0,
        }
    }

    /// The error says which operands it takes.
    pub fn apply(
        self,
        operands: &[Term],
        constraints: &mut Constraints,
        line: u64,
    ) -> Result<Term, &'static str> {
        use Connective::{And, Iff, Implies};
        Ok(match (self, operands) {
            (Self::Count { least, most }, _) => constraints.count(least, most, operands, line),
            (Self::Fold(connective, positive), _) => {
                let mut term = Term::Constant(connective == And);
                for &operand in operands {
                    term = constraints.join(connective, term, operand);
                }
                if positive { term } else { !term }
            }
            (Self::Implies, &[left, right]) => constraints.join(Implies, left, right),
            (Self::Implies, _) => return Err("Implies takes two operands"),
            (Self::Equivalent, _) => {
                let mut term = Term::Constant(true);
                for pair in operands.windows(2) {
                    let same = constraints.join(Iff, pair[0], pair[1]);
                    term = constraints.join(And, term, same);
                }
                term
            }
            (Self::IfThenElse, &[condition, then, otherwise]) => {
                let then = constraints.join(Implies, condition, then);
                let otherwise = constraints.join(Implies, !condition, otherwise);
                constraints.join(And, then, otherwise)
            }
            (Self::IfThenElse, _) => return Err("If and ITE take three operands"),
        })
    }
}

/// Whether `text` starts with a bracket that holds several operands, or a list of them.
pub fn has_operands(text: &str) -> bool {
    if !text.starts_with('(') {
        return false;
    }
    let (mut depth, mut is_quoted, mut is_list) = (0, false, text.starts_with("(["));
    for byte in text.bytes() {
        match byte {
            b'"' => is_quoted ^= true,
            _ if is_quoted => {}
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => {
                depth -= 1;
                is_list &= depth > 1;
            }
            b',' if depth == 1 || depth == 2 && is_list => return true,
            _ => {}
        }
        if depth <= 0 {
            break;
        }
    }
    false
}
