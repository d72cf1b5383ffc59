//! `p edge`: a graph as the DIMACS colouring challenge wrote them.

use super::ProblemError;
use super::layout::has_digit;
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
    let mut first_weight = None;
    while let Some(line) = lines.next()? {
        let vertex = |word: &str| match word.parse::<usize>() {
            Ok(number) if (1..=vertices).contains(&number) => Ok(number - 1),
            _ => Err(line.refuse(word, |vertex| ProblemError::NotAVertex { vertex, vertices })),
        };
        let is_number = |word: &str| {
            word.bytes().all(|byte| b"0123456789+-.eE".contains(&byte)) && has_digit(word)
        };
        let mut weighs = |value: &str| {
            first_weight = first_weight.or(Some(line.number).filter(|_| is_number(value)));
            is_number(value)
        };
        let words = words(&line.text).take_while(|word| !matches!(*word, "c" | "%" | "//"));
        let ends = match words.take(5).collect::<Vec<_>>()[..] {
            ["e" | "E", a, b] => [vertex(a)?, vertex(b)?],
            ["e" | "E", a, b, weight] if weighs(weight) => [vertex(a)?, vertex(b)?],
            [a, b] if is_number(a) => [vertex(a)?, vertex(b)?],
            ["n" | "N", node, weight] if weighs(weight) => {
                vertex(node)?;
                continue;
            }
            // The challenge's lines about how a graph was generated: coordinates and parameters.
            ["d" | "v" | "x", _, ..] | ["n" | "N", _] => continue,
            _ if is_remark(line.text.trim_start()) => continue,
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
    lines.warnings.extend(first_weight.map(|line| Warning::WeightsIgnored { line }));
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

/// A rule, or a comment with no space after its `c`. A misspelt `colours` must not pass for one.
fn is_remark(line: &str) -> bool {
    let is_comment = |rest: &str| !rest.to_ascii_lowercase().starts_with("olo");
    line.strip_prefix(['c', 'C']).is_some_and(is_comment) || !line.contains(char::is_alphanumeric)
}
