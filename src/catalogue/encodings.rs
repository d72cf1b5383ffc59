use super::Family;

pub const FAMILY: Family = Family { name: "Encodings", algorithms: &[], examples: &[] };
