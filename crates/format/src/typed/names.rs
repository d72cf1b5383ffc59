//! The variables of a typed formula, numbered as they first appear.

use super::lexer::{Lexer, same_name};
use crate::error::{Cause, ReadError};
use satscope_core::formula::{MAX_VARIABLES, Var};
use std::collections::HashMap;

#[derive(Default)]
pub struct Names {
    variables: HashMap<String, Var>,
    list: Vec<String>,
}

impl Names {
    /// The variable that the lexer's last word names.
    pub fn variable(&mut self, lexer: &Lexer) -> Result<Var, ReadError> {
        let key = same_name(&lexer.word);
        if let Some(&var) = self.variables.get(key.as_ref()) {
            return Ok(var);
        } else if self.list.len() == MAX_VARIABLES as usize {
            return Err(lexer.refuse(Cause::TooManyVariables));
        }
        let var = Var::from_index(self.list.len());
        self.variables.insert(key.into_owned(), var);
        self.list.push(lexer.word.clone());
        Ok(var)
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub fn into_list(self) -> Vec<String> {
        self.list
    }
}
