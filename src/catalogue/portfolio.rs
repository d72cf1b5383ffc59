use super::{Algorithm, Family, Options, search};

pub const FAMILY: Family = Family {
    name: "Portfolio",
    algorithms: &[Algorithm {
        id: "auto",
        name: "Automatic",
        summary: "The best choice for solving, which is CDCL. It may change between releases.",
        complete: true,
        proofs: true,
        options: &[],
        example: search::CDCL.example,
        start: |formula, _, seed| {
            let defaults = Options::parse("auto", search::CDCL.options, &[]).expect("defaults");
            (search::CDCL.start)(formula, &defaults, seed)
        },
    }],
    examples: &[],
};
