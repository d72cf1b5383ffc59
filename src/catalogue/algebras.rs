use super::Family;

pub const FAMILY: Family = Family { name: "Finite algebras", algorithms: &[], examples: &[] };
