//! The figures of docs/papers.md, as Markdown tables.
//!
//! `SATSCOPE_CORPUS=FOLDER cargo bench --bench figures -- NAME...`

mod algebras;
mod clause_trees;
mod corpus;
mod encodings;
mod lab;
mod local;
mod search;
mod smt;
mod speed;
mod symbolic;

/// A name, and what prints its table.
type Figure = (&'static str, fn());

const FIGURES: &[&[Figure]] = &[
    clause_trees::FIGURES,
    search::FIGURES,
    local::FIGURES,
    symbolic::FIGURES,
    lab::FIGURES,
    encodings::FIGURES,
    algebras::FIGURES,
    smt::FIGURES,
    speed::FIGURES,
];

fn main() {
    let figures = || FIGURES.iter().copied().flatten();
    let names: Vec<String> = std::env::args().skip(1).filter(|a| !a.starts_with('-')).collect();
    if names.is_empty() || names.iter().any(|name| figures().all(|(known, _)| known != name)) {
        let known: Vec<&str> = figures().map(|&(name, _)| name).collect();
        println!("Name one or more of: {}", known.join(", "));
        return;
    }
    for (name, print) in figures().filter(|(name, _)| names.iter().any(|wanted| wanted == name)) {
        println!("\n## {name}\n");
        print();
    }
}
