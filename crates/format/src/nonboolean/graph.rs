//! `p edge`: a graph as the DIMACS colouring challenge wrote them.

use super::ProblemError;
use super::lines::{Line, Lines};
use crate::input::words;
use crate::{ReadError, Warning};
use satscope_problems::nonboolean::puzzles::Graph;
use satscope_problems::nonboolean::{EncodeError, MAX_LITERALS, Puzzle};

pub fn read(lines: &mut Lines, header: &Line) -> Result<Puzzle, ReadError> {
    let Some(&[vertices @ 1..=Graph::MAX_VERTICES, declared]) = header.counts().as_deref() else {
        let form = "\"p edge VERTICES EDGES\", with 1 to 100,000 vertices";
        return Err(header.fault(ProblemError::Form(form)));
    };
    let (mut edges, mut first_loop, mut loops) = (Vec::new(), None, 0);
    while let Some(line) = lines.next()? {
        let vertex = |word: &str| match word.parse::<usize>() {
            Ok(number) if (1..=vertices).contains(&number) => Ok(number - 1),
            _ => Err(line.refuse(word, |vertex| ProblemError::NotAVertex { vertex, vertices })),
        };
        let ends = match words(&line.text).take(4).collect::<Vec<_>>()[..] {
            ["e" | "E", a, b] => [vertex(a)?, vertex(b)?],
            _ => return Err(line.fault(ProblemError::Form("\"e VERTEX VERTEX\""))),
        };
        if ends[0] == ends[1] {
            (first_loop, loops) = (first_loop.or(Some(line.number)), loops + 1);
        } else if edges.len() as u64 == MAX_LITERALS / 2 {
            return Err(line.fault(ProblemError::Encode(EncodeError::ProblemTooLarge)));
        } else {
            edges.push(ends);
        }
    }
    let graph = Graph::new(vertices, &edges);
    lines.warnings.extend(first_loop.map(|line| Warning::LoopSkipped { line, count: loops }));
    // Published files count lines, edges, or edges in both directions.
    let (declared, found) = (declared as u64, graph.edges().len() as u64);
    if ![edges.len() as u64 + loops, found, 2 * found].contains(&declared) {
        lines.warnings.push(Warning::EdgeCount { line: header.number, declared, found });
    }
    let colours = lines.colours.take().map(|(colours, _)| colours).unwrap_or_else(|| {
        let colours = graph.greedy_colours();
        lines.warnings.push(Warning::ColoursAssumed { colours: colours as u64 });
        colours
    });
    Ok(Puzzle::Colouring(graph, colours))
}
