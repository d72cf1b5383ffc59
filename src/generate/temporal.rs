//! Problems of difference logic.

use super::Generator;

pub const GENERATORS: &[Generator] = &[];
