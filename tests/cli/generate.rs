use crate::harness::Folder;

#[test]
fn a_generated_formula_can_be_piped_into_solve() {
    let folder = Folder::new();
    let made = folder.run("generate pigeonhole --set size=6").exits(0).says("p cnf 42 133\n");
    folder.pipe(&made.out, "- --algorithm bdd-bm").exits(20);
}

#[test]
fn a_seed_gives_the_formula_that_it_always_has() {
    let made = Folder::new().run("generate random --set variables=9 --set ratio=0.3 --seed 7");
    assert_eq!(made.exits(0).out, "p cnf 9 3\n-1 -7 -9 0\n-7 -9 -2 0\n-7 -5 -2 0\n");
}

#[test]
fn bad_requests_name_their_cause() {
    let folder = Folder::new();
    folder.run("generate pigeons").fails("the families are random, affine");
    folder.run("generate queens --set n=4").fails("its options are size");
    folder.run("generate queens --set size=100000").fails("from 1 to 200");
    folder.run("generate random --set k=5 --set variables=4").fails("cannot be drawn from 4");
    folder.run("generate random --set variables=10000000").fails("the limit is 30000000");
    folder.run("generate random --seed 18446744073709551615").fails("the seed must be");
}

#[test]
fn the_help_lists_the_families_and_their_options() {
    Folder::new().run("generate --help").exits(0).says("mutilated-board").says("--set ratio=4.26");
}

#[test]
fn six_queens_have_four_solutions_in_the_text_too() {
    let folder = Folder::new();
    let made = folder.run("generate queens --set size=6").exits(0);
    let counted = folder.pipe(&made.out, "- --algorithm bdd-bm --set quantify=false");
    counted.exits(10).says("c model_count: 4\n");
}

#[test]
fn the_circuits_and_the_colouring_have_the_answers_that_they_promise() {
    let folder = Folder::new();
    let made = |words: &str| folder.run(&format!("generate {words}")).exits(0).out;
    let miter = made("multiplier-miter --set size=4");
    folder.pipe(&miter, "-").exits(20);
    // Without its last clause, each multiplier has to give 13 × 11 = 143, which is 10001111 in binary.
    let circuit = miter.trim_end().rsplit_once('\n').unwrap().0;
    let factors = "a[0],!a[1],a[2],a[3],b[0],b[1],!b[2],b[3]";
    let product = folder.pipe(circuit, &format!("- --assume {factors}")).exits(10);
    let bits =
        ["term[0,0]", "sum[1,0]", "sum[2,0]", "sum[3,0]", "sum[3,1]", "sum[3,2]", "sum[3,3]"];
    for (place, bit) in bits.iter().enumerate() {
        assert!(
            product.out.contains(&format!("c left.{bit} = {}\n", 143 >> place & 1 == 1)),
            "{bit}"
        );
    }
    folder.pipe(&made("counter --set steps=6"), "-").exits(20);
    let ways = folder.pipe(&made("counter --set steps=6 --set target=2"), "- --models 0");
    ways.exits(10).says("c models: 15 (there are no more)");
    folder.pipe(&made("plane-colouring --set size=60 --set neighbours=12"), "-").exits(10);
    folder
        .pipe(&made("plane-colouring --set size=60 --set neighbours=12 --set planted=false"), "-")
        .exits(20);
}
