//! Models, their exact evaluation, and how SMT-LIB and JSON write them.
//!
//! Evaluation reads only the script's terms, and so shares nothing with the abstraction or the
//! solvers.

use super::script::{Request, Script};
use super::term::{Op, Sort, Term, Terms};
use super::{Rational, Table};
use satscope_core::step::{Json, to_json};
use serde_json::Value;

/// A value of any sort is a number: 0 or 1 for a Boolean, and for an element of a declared sort
/// its place among those that the model names.
#[derive(Debug, Default)]
pub struct Model {
    /// By function: arguments and value. Anywhere else it is 0.
    entries: Vec<Vec<(Vec<Rational>, Rational)>>,
    places: Table<(u32, Vec<Rational>), usize>,
}

pub fn truth(value: bool) -> Rational {
    Rational::whole(value.into())
}

impl Model {
    pub fn new(functions: usize) -> Self {
        Self { entries: vec![Vec::new(); functions], places: Table::default() }
    }

    /// Gives a function a value at a point where it has none. Returns the place of the point
    /// among that function's, and whether the value there is `value`.
    pub fn define(&mut self, function: u32, at: Vec<Rational>, value: Rational) -> (usize, bool) {
        let entries = &mut self.entries[function as usize];
        let place = *self.places.entry((function, at.clone())).or_insert(entries.len());
        if place == entries.len() {
            entries.push((at, value.clone()));
        }
        (place, entries[place].1 == value)
    }

    /// The value of every term.
    pub fn evaluate(&self, terms: &Terms) -> Vec<Rational> {
        let mut values: Vec<Rational> = Vec::with_capacity(terms.count() as usize);
        for node in (0..terms.count()).map(|term| &terms[term]) {
            let of = |term: Term| values[term as usize].clone();
            let argument = |place: usize| of(node.arguments[place]);
            let value = match &node.op {
                Op::Not => truth(argument(0).is_zero()),
                Op::And => truth(node.arguments.iter().all(|&term| !of(term).is_zero())),
                Op::Ite => argument(if argument(0).is_zero() { 2 } else { 1 }),
                Op::Equal => truth(argument(0) == argument(1)),
                Op::Compare(relation) => truth(relation.holds(&argument(0))),
                Op::Sum(sum) => sum.evaluate(&of),
                Op::Quotient(divisor) => (&argument(0) / divisor).floor(),
                Op::Apply(function) => {
                    let at = node.arguments.iter().map(|&term| of(term)).collect();
                    let entry = |&place: &usize| self.entries[*function as usize][place].1.clone();
                    self.places.get(&(*function, at)).map_or(Rational::ZERO, entry)
                }
                Op::Parameter(_) => Rational::ZERO,
            };
            values.push(value);
        }
        values
    }
}

/// What is reported of one `check-sat`.
#[derive(Debug)]
pub struct Answer {
    /// An object with its `status`, `line`, and perhaps `model` and `values`.
    pub json: Json,
    pub model: Option<Json>,
    /// To the check itself and the requests that follow it.
    pub responses: Vec<String>,
}

pub const NO_MODEL: &str = "(error \"there is no model\")";

impl Answer {
    pub fn without_model(script: &Script, check: usize, status: &str) -> Self {
        Self::write(script, check, status, None)
    }

    /// `None` unless every assertion in force is true in `model`, and every Int a whole number.
    pub fn checked(script: &Script, check: usize, model: &Model) -> Option<Self> {
        let values = model.evaluate(&script.terms);
        let mut in_force = script.commands.assertions.iter().filter(|a| a.checks.contains(&check));
        let well_sorted = (0..)
            .zip(&values)
            .all(|(term, value)| script.terms[term].sort == Sort::Real || value.is_integer());
        (well_sorted && in_force.all(|assertion| !values[assertion.term as usize].is_zero()))
            .then(|| Self::write(script, check, "sat", Some((model, &values))))
    }

    fn write(
        script: &Script,
        index: usize,
        status: &str,
        found: Option<(&Model, &[Rational])>,
    ) -> Self {
        let (terms, check) = (&*script.terms, &script.commands.checks[index]);
        let declared =
            || (0..terms.functions.len()).filter(|&f| script.commands.declared[f].contains(&index));
        let mut responses: Vec<String> = check.line.iter().map(|_| status.to_owned()).collect();
        let mut asked = Vec::new();
        for request in &check.requests {
            responses.push(match (request, found) {
                (Request::Fixed(response), _) => response.clone(),
                (_, None) => NO_MODEL.to_owned(),
                (Request::Model, Some((model, _))) => {
                    let lines = declared().map(|f| definition(terms, f, &model.entries[f]));
                    format!("(\n{})", lines.collect::<String>())
                }
                (Request::Values(list), Some((_, values))) => {
                    let pair = |(text, term): &(String, Term)| {
                        let (sort, value) = (terms[*term].sort, &values[*term as usize]);
                        asked.push((text.as_str().to_owned(), json_value(terms, sort, value)));
                        format!("({text} {})", smtlib_value(terms, sort, value))
                    };
                    format!("({})", list.iter().map(pair).collect::<Vec<_>>().join("\n "))
                }
            });
        }
        let model = found.map(|(model, _)| {
            let entry = |f: usize| {
                (terms.functions[f].name.clone(), json_function(terms, f, &model.entries[f]))
            };
            to_json(&Object(declared().map(entry).collect()))
        });
        let mut fields = vec![("status".to_owned(), to_json(&status))];
        fields.extend(check.line.map(|line| ("line".to_owned(), to_json(&line))));
        fields.extend(model.clone().map(|model| ("model".to_owned(), model)));
        if !asked.is_empty() {
            let asked = asked.into_iter().map(|(text, value)| (text, to_json(&value)));
            fields.push(("values".to_owned(), to_json(&Object(asked.collect()))));
        }
        Self { json: to_json(&Object(fields)), model, responses }
    }
}

/// Keeps its keys in the script's order.
struct Object(Vec<(String, Json)>);

impl serde::Serialize for Object {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

type Entries = [(Vec<Rational>, Rational)];

/// Numbers are text, since JSON's are not exact.
fn json_value(terms: &Terms, sort: Sort, value: &Rational) -> Value {
    match sort {
        Sort::Bool => Value::Bool(!value.is_zero()),
        Sort::Declared(_) => Value::String(format!("@{}_{value}", terms.sort_name(sort))),
        _ => Value::String(value.to_string()),
    }
}

fn json_function(terms: &Terms, function: usize, entries: &Entries) -> Json {
    let function = &terms.functions[function];
    let result = |value: &Rational| json_value(terms, function.sort, value);
    if function.parameters.is_empty() {
        return to_json(&result(entries.first().map_or(&Rational::ZERO, |entry| &entry.1)));
    }
    let row = |(at, value): &(Vec<Rational>, Rational)| {
        let at = function.parameters.iter().zip(at).map(|(&sort, x)| json_value(terms, sort, x));
        Value::Array(at.chain([result(value)]).collect())
    };
    let table = to_json(&Value::Array(entries.iter().map(row).collect()));
    let otherwise = to_json(&result(&Rational::ZERO));
    to_json(&Object(vec![("table".to_owned(), table), ("otherwise".to_owned(), otherwise)]))
}

/// A name, in bars where it needs them.
fn symbol(name: &str) -> String {
    let plain = |c: char| c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c);
    let reserved = ["", "!", "_", "as", "let", "exists", "forall", "match", "par"].contains(&name);
    let simple = name.chars().all(plain) && !name.starts_with(|c: char| c.is_ascii_digit());
    if simple && !reserved { name.to_owned() } else { format!("|{name}|") }
}

fn smtlib_value(terms: &Terms, sort: Sort, value: &Rational) -> String {
    let digits = value.abs().to_string();
    let magnitude = match (sort, digits.split_once('/')) {
        (Sort::Bool, _) => return (!value.is_zero()).to_string(),
        (Sort::Declared(_), _) => {
            let name = terms.sort_name(sort);
            return format!("(as {} {})", symbol(&format!("@{name}_{value}")), symbol(name));
        }
        (Sort::Int, _) => digits,
        (Sort::Real, None) => format!("{digits}.0"),
        (Sort::Real, Some((above, below))) => format!("(/ {above}.0 {below}.0)"),
    };
    if value.is_negative() { format!("(- {magnitude})") } else { magnitude }
}

fn definition(terms: &Terms, function: usize, entries: &Entries) -> String {
    let function = &terms.functions[function];
    let parameters = || function.parameters.iter().copied().enumerate();
    let sort = |sort| symbol(terms.sort_name(sort));
    let result = |value: &Rational| smtlib_value(terms, function.sort, value);
    let (mut body, mut last, mut depth) = (String::new(), &Rational::ZERO, 0);
    for (at, value) in entries.iter().filter(|entry| !entry.1.is_zero()) {
        let test = |(i, sort)| format!("(= x!{i} {})", smtlib_value(terms, sort, &at[i]));
        let tests = parameters().map(test).collect::<Vec<_>>().join(" ");
        match at.len() {
            0 => last = value,
            1 => body += &format!("(ite {tests} {} ", result(value)),
            _ => body += &format!("(ite (and {tests}) {} ", result(value)),
        }
        depth += usize::from(!at.is_empty());
    }
    let list: Vec<_> = parameters().map(|(i, own)| format!("(x!{i} {})", sort(own))).collect();
    let (name, list, close) = (symbol(&function.name), list.join(" "), ")".repeat(depth));
    format!(
        "  (define-fun {name} ({list}) {} {body}{}{close})\n",
        sort(function.sort),
        result(last)
    )
}
