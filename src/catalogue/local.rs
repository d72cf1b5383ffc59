use super::Family;

pub const FAMILY: Family = Family { name: "Local search", algorithms: &[], examples: &[] };
