//! Latin squares and isomorphism by means too plain to be wrong.

use std::collections::BTreeSet;

pub type Square = Vec<Vec<usize>>;

pub fn permutations(n: usize) -> Vec<Vec<usize>> {
    (0..n).fold(vec![Vec::new()], |shorter, _| {
        let longer = |start: &Vec<usize>| -> Vec<Vec<usize>> {
            (0..n).filter(|x| !start.contains(x)).map(|x| [&start[..], &[x]].concat()).collect()
        };
        shorter.iter().flat_map(longer).collect()
    })
}

/// In order. A loop's unit is 0.
pub fn all(structure: &str, n: usize) -> Vec<Square> {
    let (rows, mut squares) = (permutations(n), vec![Square::new()]);
    for place in 0..n {
        let has_unit = |row: &&Vec<usize>| row[0] == place && (place > 0 || row.is_sorted());
        let rows: Vec<_> = rows.iter().filter(|row| structure != "loop" || has_unit(row)).collect();
        let longer = |above: &Square| -> Vec<Square> {
            let fits =
                |row: &[usize]| above.iter().all(|it| it.iter().zip(row).all(|(a, b)| a != b));
            let fitting = rows.iter().filter(|row| fits(row));
            fitting.map(|&row| [&above[..], std::slice::from_ref(row)].concat()).collect()
        };
        squares = squares.iter().flat_map(longer).collect();
    }
    squares
}

/// Its copies under every renaming of the elements.
pub fn copies(square: &Square) -> BTreeSet<Square> {
    let n = square.len();
    let renamed = |name: &Vec<usize>| {
        let mut copy = square.clone();
        (0..n * n).for_each(|at| copy[name[at / n]][name[at % n]] = name[square[at / n][at % n]]);
        copy
    };
    permutations(n).iter().map(renamed).collect()
}

/// As a question has it.
pub fn text(square: &Square) -> String {
    let row = |row: &Vec<usize>| row.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
    square.iter().map(row).collect::<Vec<_>>().join(" / ")
}
