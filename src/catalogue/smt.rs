use super::Family;

pub const FAMILY: Family = Family { name: "Modulo theories", algorithms: &[], examples: &[] };
