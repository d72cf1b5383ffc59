use crate::harness::Folder;

const SMALL: &str = "experiment phase-transition --set variables=30 --set ratios=3..5 --set runs=4";

#[test]
fn the_number_of_threads_changes_nothing() {
    let folder = Folder::new();
    let [one, three] = [1, 3].map(|n| folder.run(&format!("{SMALL} --threads {n}")).exits(0));
    assert_eq!(one.out, three.out);
    one.says("median nodes").says("regular: half of the formulas have a model at ratio 3.");
}

#[test]
fn a_row_of_the_csv_is_enough_to_make_its_run_again() {
    let folder = Folder::new();
    let csv = folder.run(&format!("{SMALL} --set algorithms=drunk:branching=ffis --csv")).exits(0);
    assert_eq!(csv.out.lines().count(), 1 + 24);
    for row in csv.out.lines().skip(1).step_by(5) {
        let cells: Vec<String> = row.split(',').map(|cell| cell.replace(':', " --set ")).collect();
        let [_, _, _, family, formula_seed, algorithm, seed, ending, steps, _, cost] = &cells[..]
        else {
            panic!("{row}")
        };
        let formula = folder.run(&format!("generate {family} --seed {formula_seed}")).out;
        let words = format!("- --algorithm {algorithm} --seed {seed} --json");
        let result = folder.pipe(&formula, &words).json();
        assert_eq!(result["status"], **ending);
        assert_eq!(
            [steps, cost],
            ["steps", "nodes"].map(|n| result["stats"][n].to_string()).each_ref()
        );
    }
}

#[test]
fn a_timeout_says_what_is_missing() {
    let ran = Folder::new().run("experiment growth --timeout 0 --json");
    assert!(ran.code == Some(0) && ran.err.contains("stopped after 0 of"), "{ran:?}");
    assert_eq!(ran.json()["done"], 0);
}

#[test]
fn a_trial_that_cannot_start_ends_the_experiment() {
    let folder = Folder::new();
    folder.run("experiment sweep --set measure=nodes").fails("walksat does not count \"nodes\"");
    folder.run("experiment phase-transition --set variables=2").fails("cannot be drawn from 2");
}

#[test]
fn the_help_lists_parameters_and_presets() {
    Folder::new().run("experiment --help").exits(0).says("--set ratios=3..5").says("preset=drunk");
}
