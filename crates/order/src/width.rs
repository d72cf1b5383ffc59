//! The induced width of an order, without building the filled graph: the column counts of Gilbert,
//! Ng and Peyton, "An Efficient Algorithm to Compute Row and Column Counts for Sparse Cholesky
//! Factorization" (1994).

use satscope_core::formula::{Formula, Var};

const NONE: usize = usize::MAX;

/// The most neighbours of lower rank that a variable has when bucket elimination reaches it.
/// `order` lists every variable that occurs, lowest rank first. Near-linear in the formula.
pub fn induced_width(formula: &Formula, order: &[Var]) -> usize {
    // Vertices are numbered by their turn to be eliminated.
    let count = order.len();
    let mut turns = vec![0; formula.used_variables()];
    order.iter().rev().enumerate().for_each(|(turn, var)| turns[var.index()] = turn);
    // A star from a clause's first vertex fills in to its clique.
    let (mut earlier, mut later) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for clause in formula.clauses() {
        let vertices = || clause.iter().map(|lit| turns[lit.var().index()]);
        let Some(first) = vertices().min() else { continue };
        for vertex in vertices().filter(|&vertex| vertex != first) {
            earlier[vertex].push(first);
            later[first].push(vertex);
        }
    }
    let parents = elimination_tree(&earlier);
    // A vertex is a later neighbour of all that lie on the tree's paths up to it from its earlier
    // ones. Each union of paths is counted by its leaves, its forks and its top.
    let (mut counts, mut last, mut up) = (vec![0i64; count], vec![NONE; count], vec![NONE; count]);
    for vertex in postorder(&parents) {
        for &top in &later[vertex] {
            let previous = std::mem::replace(&mut last[top], vertex);
            counts[vertex] += 1;
            counts[if previous == NONE { top } else { root(&mut up, previous) }] -= 1;
        }
        up[vertex] = parents[vertex];
        if parents[vertex] != NONE {
            counts[parents[vertex]] += counts[vertex];
        }
    }
    counts.into_iter().max().unwrap_or(0) as usize
}

/// Each vertex's parent is its first later neighbour in the filled graph.
fn elimination_tree(earlier: &[Vec<usize>]) -> Vec<usize> {
    let (mut parents, mut up) = (vec![NONE; earlier.len()], vec![NONE; earlier.len()]);
    for (vertex, others) in earlier.iter().enumerate() {
        for &other in others {
            let top = root(&mut up, other);
            if top != vertex {
                (parents[top], up[top]) = (vertex, vertex);
            }
        }
    }
    parents
}

/// Follows `up` to its end, and halves the path.
fn root(up: &mut [usize], mut vertex: usize) -> usize {
    while up[vertex] != NONE {
        if up[up[vertex]] != NONE {
            up[vertex] = up[up[vertex]];
        }
        vertex = up[vertex];
    }
    vertex
}

/// For a forest in which a parent is numbered after its children.
fn postorder(parents: &[usize]) -> Vec<usize> {
    let count = parents.len();
    let mut sizes = vec![1; count + 1];
    (0..count).for_each(|vertex| sizes[parents[vertex].min(count)] += sizes[vertex]);
    // The next free place in the range of each subtree.
    let (mut free, mut order) = (vec![0; count + 1], vec![0; count]);
    for vertex in (0..count).rev() {
        let parent = parents[vertex].min(count);
        free[vertex] = free[parent];
        free[parent] += sizes[vertex];
        order[free[parent] - 1] = vertex;
    }
    order
}
