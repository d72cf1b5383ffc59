//! Regular random formulas, the greedy algorithm, and the lower bounds for DPLL.

use super::Figure;
use satscope::experiment::{Design, ExperimentSummary, Results};

pub const FIGURES: &[Figure] = &[
    ("crossover", crossover),
    ("regular-hardness", regular_hardness),
    ("greedy", greedy),
    ("lower-bounds", lower_bounds),
];

/// `settings` has `key=value` pairs between spaces.
fn conduct(name: &str, settings: &str) -> ExperimentSummary {
    let pairs = settings.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    let pairs: Vec<_> = pairs.map(|(key, value)| (key.into(), value.into())).collect();
    let mut results = Results::new(Design::new(name, &pairs).unwrap());
    for index in 0..results.design().total {
        let mut attempt = results.design().trial(index).start().unwrap();
        while !attempt.work(100_000) {}
        results.record(index, attempt.observation().unwrap());
    }
    results.summary()
}

fn print_findings(name: &str, settings: &str) {
    println!("`{name} {settings}`\n");
    conduct(name, settings).findings.iter().for_each(|finding| println!("- {}", finding.text));
    println!();
}

fn crossover() {
    print_findings("phase-transition", "preset=3-sat");
    print_findings("phase-transition", "families=random ratios=4.2..4.4:0.1 runs=1000");
    print_findings("phase-transition", "preset=2-sat");
}

fn regular_hardness() {
    println!("| variables | uniform at 4.26 | regular at 3.55 |\n| --- | --- | --- |");
    let series = "families=random:ratio=4.26,regular:ratio=3.55 algorithms=lookahead";
    let points = conduct("growth", &format!("{series} sizes=50..150:50 runs=15")).points;
    for (place, variables) in [50, 100, 150].into_iter().enumerate() {
        let [uniform, regular] = [place, 3 + place].map(|index| {
            assert!(!points[index].at_least);
            points[index].median.cost
        });
        println!("| {variables} | {uniform} | {regular} |");
    }
}

fn greedy() {
    println!("| variables | 2 | 2.2 | 2.4 | 2.5 | 2.6 |\n|{}", " --- |".repeat(6));
    for variables in [300, 1000, 3000] {
        let settings = "preset=greedy families=regular ratios=2,2.2,2.4,2.5,2.6 runs=100";
        let summary = conduct("phase-transition", &format!("{settings} variables={variables}"));
        let cells: String =
            summary.points.iter().map(|point| format!(" {} |", point.sat)).collect();
        println!("| {variables} |{cells}");
    }
}

fn lower_bounds() {
    for preset in ["preset=myopic", "preset=drunk"] {
        let ExperimentSummary { design, points, findings, .. } = conduct("growth", preset);
        let sizes = design.axis.unwrap().values;
        println!("| size | {} |\n|{}", sizes.join(" | "), " --- |".repeat(sizes.len() + 1));
        for (series, curve) in design.series.iter().zip(points.chunks(sizes.len())) {
            let bound = |at_least| if at_least { "≥ " } else { "" };
            let cells = curve.iter().map(|p| format!(" {}{} |", bound(p.at_least), p.median.cost));
            println!("| `{}` |{}", series.label, cells.collect::<String>());
        }
        findings.iter().for_each(|finding| println!("\n{}", finding.text));
        println!();
    }
}
