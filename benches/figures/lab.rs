use super::Figure;

pub const FIGURES: &[Figure] = &[];
