use super::Family;

pub const FAMILY: Family = Family { name: "Clause-based trees", algorithms: &[], examples: &[] };
