pub const FIGURES: &[super::Figure] = &[];
