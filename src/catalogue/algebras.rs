use super::{Algorithm, Example, Family, OptionKind, OptionSpec, erase};
use crate::solvers::classify::{self, Classifier, ClassifyConfig};

pub const FAMILY: Family = Family {
    name: "Finite algebras",
    algorithms: &[],
    examples: &[
        Example {
            id: "idempotent-quasigroup",
            title: "A quasigroup with two laws",
            text: "quasigroup of order 4\n\
                   # Every element is its own square, and Schröder's second law holds.\n\
                   x*x = x\n\
                   (x*y) * (y*x) = x\n",
        },
        Example {
            id: "loop-not-group",
            title: "A loop that is no group",
            text: "loop of order 5\n\
                   # There is none of order 4.\n\
                   forall x: x*x = e\n\
                   exists x y: x*y != y*x\n",
        },
        Example {
            id: "classify-quasigroups",
            title: "Classify quasigroups of order 3",
            text: "classify quasigroups of order 3\n",
        },
        Example {
            id: "classify-loops",
            title: "Classify loops of order 5",
            text: "classify loops of order 5\n",
        },
    ],
};

pub const CLASSIFY: Algorithm = Algorithm {
    id: classify::ID,
    name: "Classification",
    summary: "Finds every quasigroup or loop up to isomorphism, in a tree of properties with a proof \
              at each leaf.",
    complete: true,
    proofs: false,
    options: &[
        OptionSpec {
            key: "isomorphism",
            label: "Isomorphism",
            help: "How a leaf is proved to be one class: by generating systems, or by all n! copies.",
            kind: OptionKind::Choice { default: "generators", choices: &["generators", "naive"] },
        },
        OptionSpec {
            key: "discriminants",
            label: "Split on",
            help: "The shortest property that tells two tables apart, the two shortest at once, or \
                   one from a generating system.",
            kind: OptionKind::Choice {
                default: "shortest",
                choices: &["shortest", "pairs", "generators"],
            },
        },
        OptionSpec {
            key: "budget",
            label: "Budget",
            help: "The effort after which it stops, with the classes found so far.",
            kind: OptionKind::Limit { default: 400_000_000, min: 0, max: (1 << 53) - 1 },
        },
        super::smt::SEARCH,
    ],
    example: "classify-quasigroups",
    start: |formula, options, _| {
        let config = ClassifyConfig {
            naive: options.choice("isomorphism") == "naive",
            enumerate: options.choice("discriminants") != "generators",
            pairs: options.choice("discriminants") == "pairs",
            budget: options.integer("budget"),
        };
        let classifier = Classifier::new(formula, config);
        erase(if options.choice("search") == "tuned" { classifier.tuned() } else { classifier })
    },
};
