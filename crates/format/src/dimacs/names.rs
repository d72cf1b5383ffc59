//! The comments that name variables: `c 7 name`, `c 7 = name` and `c 7 : name`. And those that
//! label clauses: `c label 7 w7`.
//!
//! Prose has that shape too, as in "c 20 variables" or "c 3 pigeons and 2 holes". A missed name costs
//! little, and a wrong one mislabels every picture, so a doubtful line needs the support of others.

use crate::input::{is_blank, parse_number};
use satscope_core::formula::Formula;
use std::collections::HashSet;

/// Every variable gets a name or none does. So that a header's claim allocates little, the variables
/// may outnumber the literals and the names by so many at most.
const SPARE_VARIABLES: usize = 100_000;
/// Words that follow a number in prose, besides plurals.
const COUNTED: [&str; 20] = [
    "variable", "clause", "literal", "solution", "model", "sat", "cnf", "bit", "jan", "feb", "mar",
    "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Name,
    /// One word, which could be what the number counts.
    Doubtful,
    /// Several words, or one that no name would be.
    Prose,
}

struct Line {
    number: usize,
    text: String,
    shape: Shape,
}

#[derive(Default)]
pub struct NameComments {
    lines: Vec<Line>,
    /// Each with the number of its clause.
    labels: Vec<(usize, String)>,
}

impl NameComments {
    /// `comment` is the rest of a line after its `c`.
    pub fn add(&mut self, comment: &str) {
        let comment = comment.trim_matches(is_blank);
        if let Some((number, label)) =
            comment.strip_prefix("label ").and_then(|it| it.split_once(' '))
            && let Ok(number @ 1..) = number.parse()
        {
            return self.labels.push((number, label.trim().replace(char::is_control, " ")));
        }
        let (digits, rest) =
            comment.split_at(comment.bytes().take_while(u8::is_ascii_digit).count());
        let Ok(number @ 1..) = digits.parse() else { return };
        let spaced = rest.trim_start_matches(is_blank);
        let marked = spaced.strip_prefix(['=', ':']);
        let text = marked.unwrap_or(spaced).trim_start_matches(is_blank);
        if text.is_empty() || (marked.is_none() && spaced.len() == rest.len()) {
            return;
        }
        let quoted = text.strip_prefix('"').and_then(|text| text.strip_suffix('"'));
        let (text, shape) = match quoted.filter(|text| !text.is_empty() && !text.contains('"')) {
            Some(text) => (text, Shape::Name),
            None if text.contains(is_blank) || !text.contains(char::is_alphabetic) => {
                (text, Shape::Prose)
            }
            None if text.ends_with(['.', ',', ':', ';']) => (text, Shape::Prose),
            None if marked.is_none() && may_be_counted(text) => (text, Shape::Doubtful),
            None => (text, Shape::Name),
        };
        self.lines.push(Line { number, text: text.replace(char::is_control, " "), shape });
    }

    /// A variable without a name gets `x` and its number. A name that is taken gets `@` and the number.
    pub fn apply(self, formula: &mut Formula) {
        apply_labels(self.labels, formula);
        let (variables, mut lines) = (formula.variables(), self.lines);
        let counts = |line: &Line, noun: &str, count: usize| {
            let word = line.text.split(is_blank).next().unwrap_or_default().to_ascii_lowercase();
            line.number == count && word.trim_end_matches(['s', ',', '.']) == noun
        };
        lines.retain(|line| {
            let is_count =
                counts(line, "variable", variables) || counts(line, "clause", formula.len());
            line.number <= variables && !is_count
        });
        if !lists_every_variable(&lines, variables) {
            let is_kept: Vec<bool> = (0..lines.len()).map(|place| is_name(&lines, place)).collect();
            let mut is_kept = is_kept.into_iter();
            lines.retain(|_| is_kept.next() == Some(true));
        }
        if lines.is_empty() || variables > SPARE_VARIABLES + lines.len() + formula.literals().len()
        {
            return;
        }
        let (mut names, mut taken) = (vec![String::new(); variables], HashSet::new());
        let given = lines.into_iter().map(|line| (line.number, Some(line.text)));
        for (number, text) in given.chain((1..=variables).map(|number| (number, None))) {
            if names[number - 1].is_empty() {
                let mut name = text.unwrap_or_else(|| format!("x{number}"));
                while !taken.insert(name.clone()) {
                    name = format!("{name}@{number}");
                }
                names[number - 1] = name;
            }
        }
        formula.set_names(names, 0);
    }
}

/// A label that is taken, or out of order, is ignored.
fn apply_labels(given: Vec<(usize, String)>, formula: &mut Formula) {
    let (mut labels, mut taken) = (Vec::new(), HashSet::new());
    for (number, label) in given {
        if (labels.len() + 1..=formula.len()).contains(&number) && taken.insert(label.clone()) {
            labels.resize(number - 1, String::new());
            labels.push(label);
        }
    }
    formula.set_labels(labels);
}

fn may_be_counted(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    word.bytes().all(|byte| byte.is_ascii_lowercase())
        && ((word.len() > 3 && word.ends_with('s')) || COUNTED.contains(&&*word))
}

/// A list of all the variables in order, such as `write_dimacs` writes, may have any text as a name,
/// except for sentences and rows of numbers.
fn lists_every_variable(lines: &[Line], variables: usize) -> bool {
    let is_text = |line: &Line| {
        let is_number = |word: &str| word.is_empty() || parse_number(word).is_some();
        !line.text.ends_with('.') && !line.text.split(is_blank).all(is_number)
    };
    variables > 1
        && lines.iter().map(|line| line.number).eq(1..=variables)
        && lines.iter().all(is_text)
}

/// The lines just before and after that go on with the numbering tell a list of names from one of prose.
fn is_name(lines: &[Line], place: usize) -> bool {
    let Line { number, shape, .. } = lines[place];
    let before = lines[..place].last().filter(|line| line.number + 1 == number);
    let after = lines.get(place + 1).filter(|line| line.number == number + 1);
    let is_beside = |shape| before.into_iter().chain(after).any(|line| line.shape == shape);
    let is_plain_word = lines[place].text.chars().all(char::is_alphabetic);
    match shape {
        Shape::Name => is_beside(Shape::Name) || !(is_plain_word && is_beside(Shape::Prose)),
        Shape::Doubtful => is_beside(Shape::Name),
        Shape::Prose => false,
    }
}
