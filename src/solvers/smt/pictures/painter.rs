//! Reads the pictures from the layers. Nothing here runs at full speed.

use super::{ClassMember, ClassPicture, ConstraintEdge, ConstraintGraph, ConstraintNode};
use super::{ExactValue, ScheduledTask, SimplexLimit, SimplexPicture, SimplexRow, TheoryState};
use crate::formula::{Lit, Var};
use crate::smt::abstraction::Meaning;
use crate::smt::{Delta, Linear, Rational};
use crate::solvers::smt::{Cause, TheoryLayer, difference::Edge, theory::Theory};

const MAX_NODES: usize = 20;
const MAX_EDGES: usize = 80;
const MAX_ROWS: usize = 24;
const MAX_MEMBERS: usize = 40;
const MAX_NAMES: usize = 2_000;
const MAX_TASKS: usize = 200;
const MAX_BLAMED: usize = 200;
/// Longer numbers are not shown.
const MAX_BITS: u64 = 400;

fn exact(Delta(number, deltas): &Delta) -> ExactValue {
    ExactValue(text(number), text(deltas))
}

fn text(number: &Rational) -> String {
    if number.bits() > MAX_BITS { "…".to_owned() } else { number.to_string() }
}

/// The first `most` different things, in the order of their numbers so that they stay put.
fn choose(things: &mut dyn Iterator<Item = u32>, most: usize) -> Vec<u32> {
    let mut chosen = Vec::new();
    for thing in things {
        match chosen.binary_search(&thing) {
            _ if chosen.len() == most => break,
            Ok(_) => {}
            Err(place) => chosen.insert(place, thing),
        }
    }
    chosen
}

struct Painter<'a> {
    theory: &'a Theory,
    blamed: &'a [Lit],
}

impl TheoryState {
    pub fn read(theory: &Theory) -> Self {
        let (atoms, verdict) = (&theory.atoms, theory.verdict.as_ref());
        let painter = Painter { theory, blamed: verdict.map_or(&[], |(_, blamed)| blamed) };
        let (classes, graph, simplex) = (painter.classes(), painter.graph(), painter.simplex());
        let integer = simplex.as_ref().is_some_and(|simplex| simplex.integer);
        let reached = [classes.is_some(), graph.is_some(), simplex.is_some(), integer];
        let all = [
            TheoryLayer::Equality,
            TheoryLayer::Difference,
            TheoryLayer::Simplex,
            TheoryLayer::Integer,
        ];
        let layers = all.into_iter().filter(|&layer| reached[layer as usize]);
        let batch = theory.scope.is_batch().then_some(theory.scope.checks.start + 1);
        let own = if batch.is_some() { 0 } else { theory.script.abstraction.meanings.len() };
        let added = Var::all(atoms.meanings.len()).skip(own);
        Self {
            check: theory.present_check(),
            checks: theory.script.commands.checks.len(),
            given: theory.layers.given.len(),
            layers: layers.map(|layer| (layer, theory.counts.conflicts[layer as usize])).collect(),
            layer: verdict.map(|(layer, _)| *layer),
            blamed: painter.blamed.iter().copied().take(MAX_BLAMED).collect(),
            classes,
            graph,
            simplex,
            tasks: painter.tasks(),
            all_tasks: theory.script.commands.tasks.len(),
            names: added.rev().take(MAX_NAMES).map(|var| (var, atoms.name(var))).collect(),
            batch,
        }
    }
}

impl Painter<'_> {
    /// The given literals, those that matter most first.
    fn by_interest(&self) -> impl Iterator<Item = Lit> {
        self.blamed.iter().chain(self.theory.layers.given.iter().rev()).copied()
    }

    fn every_atom(&self) -> impl Iterator<Item = Lit> + use<> {
        Var::all(self.theory.atoms.meanings.len()).map(|var| var.lit(true))
    }

    fn edge(&self, lit: Lit) -> Option<Edge> {
        Edge::of(&self.theory.atoms, self.theory.atoms.bound(lit)?)
    }

    fn graph(&self) -> Option<ConstraintGraph> {
        let Theory { atoms, layers, verdict, .. } = self.theory;
        let edges = self.by_interest().chain(self.every_atom()).filter_map(|lit| self.edge(lit));
        let shown = choose(&mut edges.flat_map(|edge| [edge.from, edge.to]), MAX_NODES);
        if shown.is_empty() || !layers.has_graph() {
            return None;
        }
        let place = |node: u32| shown.binary_search(&node).ok();
        let mut edges: Vec<ConstraintEdge> = Vec::new();
        for (literal, edge) in self.by_interest().filter_map(|lit| Some((lit, self.edge(lit)?))) {
            if let (Some(from), Some(to)) = (place(edge.from), place(edge.to))
                && edges.len() < MAX_EDGES
                && edges.iter().all(|edge| edge.literal != literal)
            {
                edges.push(ConstraintEdge { from, to, weight: exact(&edge.weight), literal });
            }
        }
        let node = |&node: &u32| match (node as usize) < atoms.quantities.len() {
            true => ConstraintNode {
                name: atoms.quantity_name(node),
                value: exact(&layers.difference.value(atoms, node)),
            },
            false => ConstraintNode { name: "0".to_owned(), value: exact(&Delta::ZERO) },
        };
        let weights = self.blamed.iter().filter_map(|&lit| self.edge(lit)).map(|edge| edge.weight);
        let is_cycle = matches!(verdict, Some((TheoryLayer::Difference, _)));
        Some(ConstraintGraph {
            nodes: shown.iter().map(node).collect(),
            omitted: layers.given.iter().filter_map(|&lit| self.edge(lit)).count() - edges.len(),
            edges,
            cycle: weights.reduce(|a, b| a.plus(&b)).filter(|_| is_cycle).as_ref().map(exact),
        })
    }

    fn simplex(&self) -> Option<SimplexPicture> {
        let Theory { atoms, layers, .. } = self.theory;
        let tableau = layers.tableau();
        let is_unknown =
            |&q: &u32| atoms.quantities[q as usize].term.is_some() && layers.is_general(q);
        let unknowns: Vec<u32> = (0..atoms.quantities.len() as u32).filter(is_unknown).collect();
        let axes = <[u32; 2]>::try_from(&unknowns[..]).ok();
        let is_bounded = |&variable: &u32| tableau.get(variable).limits.iter().any(Option::is_some);
        let nodes =
            layers.integers.iter().flat_map(|search| search.nodes.last()).map(|node| node.variable);
        let bounds = self.by_interest().filter_map(|lit| Some(atoms.bound(lit)?.quantity));
        let bounded = (0..tableau.variables.len() as u32).filter(is_bounded);
        let shown =
            choose(&mut nodes.chain(bounds).filter(is_bounded).chain(bounded.clone()), MAX_ROWS);
        let plane = |sum: &Linear| {
            axes.map(|axes| axes.map(|x| text(sum.coefficient(x).unwrap_or(&Rational::ZERO))))
        };
        let line = |lit| {
            let bound = atoms.bound(lit).filter(|bound| layers.is_general(bound.quantity))?;
            let [a, b] = plane(&atoms.quantities[bound.quantity as usize].sum)?;
            Some([a, b, text(&bound.limit.0)])
        };
        let row = |&variable: &u32| {
            let sum: &Linear = match &layers.integers {
                Some(search) => search.sum(atoms, variable),
                None => &atoms.quantities[variable as usize].sum,
            };
            let limit = |upper| {
                tableau.get(variable).limit(upper).map(|limit| SimplexLimit {
                    value: exact(&limit.value),
                    literal: self.literal(limit.cause),
                    text: self.theory.bound_name(variable, upper, &limit.value),
                })
            };
            SimplexRow {
                name: atoms.sum_name(sum),
                value: exact(&tableau.evaluate(sum)),
                lower: limit(false),
                upper: limit(true),
                broken: tableau.get(variable).broken().is_some(),
                plane: plane(sum),
            }
        };
        let axis = |x: u32| ConstraintNode {
            name: atoms.quantity_name(x),
            value: exact(&tableau.get(x).value),
        };
        (!unknowns.is_empty()).then(|| SimplexPicture {
            rows: shown.iter().map(row).collect(),
            omitted: bounded.count() - shown.len(),
            axes: axes.map(|axes| axes.map(axis)),
            lines: self.every_atom().filter_map(line).take(MAX_ROWS).collect(),
            integer: unknowns.iter().any(|&x| atoms.quantities[x as usize].integer),
        })
    }

    fn literal(&self, cause: Cause) -> Option<Lit> {
        self.theory.layers.given.get(cause as usize).copied()
    }

    fn classes(&self) -> Option<ClassPicture> {
        let Theory { atoms, layers, .. } = self.theory;
        let equated = |lit: Lit| atoms.equated(lit).filter(|_| layers.takes(atoms, lit));
        self.every_atom().find_map(equated)?;
        // The first two are the truth values, which only predicates need.
        let predicates = atoms.meanings.iter().any(|meaning| matches!(meaning, Meaning::Holds(_)));
        let all = if predicates { 0 } else { 2 }..atoms.elements.len() as u32;
        let mentioned = self.by_interest().filter_map(equated).flat_map(|(pair, _)| pair);
        let shown = choose(&mut mentioned.chain(all.clone()), MAX_MEMBERS);
        let place = |element: u32| shown.binary_search(&element).ok();
        let member = |&element: &u32| {
            let link = layers.congruence.link(element);
            ClassMember {
                name: atoms.elements[element as usize].name.clone(),
                constant: atoms.elements[element as usize].is_value,
                class: layers.congruence.root(element),
                joined: link.and_then(|(other, _)| place(other)),
                literal: link.and_then(|(_, cause)| self.literal(cause?)),
            }
        };
        let mut apart = Vec::new();
        for lit in self.by_interest() {
            if let Some(([a, b], false)) = equated(lit)
                && let (Some(a), Some(b)) = (place(a), place(b))
                && apart.len() < MAX_EDGES
                && !apart.contains(&(a, b, lit))
            {
                apart.push((a, b, lit));
            }
        }
        Some(ClassPicture {
            members: shown.iter().map(member).collect(),
            apart,
            omitted: all.len() - shown.len(),
        })
    }

    fn tasks(&self) -> Vec<ScheduledTask> {
        let Theory { atoms, layers, script, scope, .. } = self.theory;
        let sums = self
            .blamed
            .iter()
            .filter_map(|&lit| atoms.bound(lit))
            .map(|bound| &atoms.quantities[bound.quantity as usize].sum);
        let mut latest: Vec<Option<&Delta>> = vec![None; atoms.quantities.len()];
        for bound in
            layers.given.iter().filter_map(|&lit| atoms.bound(lit)).filter(|bound| bound.upper)
        {
            let known = &mut latest[bound.quantity as usize];
            *known = Some(known.map_or(bound.limit, |known| known.min(bound.limit)));
        }
        let tasks = script.commands.tasks.iter().zip(scope.starts.iter()).take(MAX_TASKS);
        let tasks = tasks.map(|(task, &start)| {
            let unknown = atoms.unknown_of(start);
            ScheduledTask {
                name: atoms.term_name(start),
                machine: task.machine.clone(),
                job: task.job.clone(),
                start: exact(&unknown.map_or(Delta::ZERO, |unknown| layers.value(atoms, unknown))),
                duration: text(&task.duration),
                due: unknown
                    .and_then(|unknown| latest[unknown as usize])
                    .map(|start| exact(&start.plus(&task.duration.clone().into()))),
                blamed: unknown.is_some_and(|unknown| {
                    sums.clone().any(|sum| sum.coefficient(unknown).is_some())
                }),
            }
        });
        tasks.collect()
    }
}
