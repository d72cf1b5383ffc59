use super::Family;

pub const FAMILY: Family = Family { name: "Symbolic", algorithms: &[], examples: &[] };
