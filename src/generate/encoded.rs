//! Problems with finite domains.

use super::Generator;

pub const GENERATORS: &[Generator] = &[];
