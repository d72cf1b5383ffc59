use super::{Example, Family};

/// Any algorithm solves these. What they show is their encoding, in the `circuit` view.
pub const FAMILY: Family = Family {
    name: "Gates and counting",
    algorithms: &[],
    examples: &[
        Example {
            id: "gates",
            title: "A formula with gates",
            text: include_str!("examples/gates.txt"),
        },
        Example {
            id: "committee",
            title: "At most two of five",
            text: include_str!("examples/committee.txt"),
        },
        Example {
            id: "rooks",
            title: "A grid of named variables",
            text: include_str!("examples/rooks.txt"),
        },
    ],
};
