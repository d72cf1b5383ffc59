//! The one form of a gate's function, in which equal functions of equal inputs are the same value.

use super::gates::Function;
use crate::structure::classes::TRUE;
use satscope_core::formula::{Lit, Var};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// The function is this literal, or a constant.
    Literal(Lit),
    /// Of two or three variables in order, on all of which it depends. It is false where all are.
    Table([Option<Var>; 3], u8),
    /// Of more than three literals, in order.
    And(Vec<Lit>),
}

impl Form {
    /// The form of a function with its inputs replaced, and whether that is its negation.
    pub fn of(function: &Function, replace: impl Fn(Lit) -> Lit) -> (Self, bool) {
        let inputs = match function {
            Function::Table(inputs, table) => return Self::of_table(inputs.map(replace), *table),
            Function::And(inputs) => inputs.iter().map(|&input| replace(input)),
        };
        let mut inputs: Vec<Lit> = inputs.filter(|&input| input != TRUE).collect();
        inputs.sort_unstable();
        inputs.dedup();
        if inputs.last() == Some(&!TRUE) || inputs.windows(2).any(|pair| pair[0] == !pair[1]) {
            (Self::Literal(!TRUE), false)
        } else if inputs.len() > 3 {
            (Self::And(inputs), false)
        } else {
            Self::of_table([0, 1, 2].map(|place| *inputs.get(place).unwrap_or(&TRUE)), 0x80)
        }
    }

    fn of_table(inputs: [Lit; 3], table: u8) -> (Self, bool) {
        let mut variables = inputs.map(Lit::var).to_vec();
        variables.retain(|&var| var != TRUE.var());
        variables.sort_unstable();
        variables.dedup();
        let full = table_over(&variables, inputs, table);
        let mut bits = [1, 2, 4].into_iter();
        variables.retain(|_| {
            let bit = bits.next().expect("three variables at most");
            (0..8).any(|row| full >> row & 1 != full >> (row ^ bit) & 1)
        });
        let table = table_over(&variables, inputs, table);
        let is_negated = table & 1 == 1;
        let form = match *variables {
            [] => Self::Literal(!TRUE),
            [var] => Self::Literal(var.lit(true)),
            _ => {
                let variables = [0, 1, 2].map(|place| variables.get(place).copied());
                Self::Table(variables, if is_negated { !table } else { table })
            }
        };
        (form, is_negated)
    }
}

/// The same function as a table over `variables`. Any other variable is taken as true.
fn table_over(variables: &[Var], inputs: [Lit; 3], table: u8) -> u8 {
    let columns = inputs.map(|input| {
        let place = variables.iter().position(|&var| var == input.var());
        let column: u8 = place.map_or(0xff, |place| [0xaa, 0xcc, 0xf0][place]);
        if input.is_positive() { column } else { !column }
    });
    let rows_like = |row: u8| {
        (0..3).fold(0xff, |rows, i| rows & if row >> i & 1 == 1 { columns[i] } else { !columns[i] })
    };
    (0..8).filter(|row| table >> row & 1 == 1).fold(0, |rows, row| rows | rows_like(row))
}
