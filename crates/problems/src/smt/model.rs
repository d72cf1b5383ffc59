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
    entries: Table<u32, Vec<(Vec<Rational>, Rational)>>,
    /// By function and arguments: the value, and what [`define`](Self::define) was told of it.
    points: Table<(u32, Vec<Rational>), (Rational, usize)>,
    /// Of the terms that have been evaluated.
    values: Table<Term, Rational>,
}

pub fn truth(value: bool) -> Rational {
    Rational::whole(value.into())
}

impl Model {
    /// Gives a function a value at a point, on behalf of `definer`. Where it has another value
    /// there, the error is the definer of that.
    pub fn define(
        &mut self,
        function: u32,
        at: Vec<Rational>,
        value: Rational,
        definer: usize,
    ) -> Result<(), usize> {
        let (known, first) = self.points.entry((function, at.clone())).or_insert_with(|| {
            self.entries.entry(function).or_default().push((at, value.clone()));
            (value.clone(), definer)
        });
        if *known == value { Ok(()) } else { Err(*first) }
    }

    fn entries(&self, function: usize) -> &Entries {
        self.entries.get(&(function as u32)).map_or(&[], Vec::as_slice)
    }

    /// It evaluates only what `root` holds, and each term once.
    pub fn evaluate(&mut self, terms: &Terms, root: Term) -> Rational {
        let mut stack = vec![root];
        while let Some(term) = terms.next_ready(&mut stack, &self.values) {
            let node = &terms[term];
            let of = |term: Term| self.values[&term].clone();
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
                    self.points
                        .get(&(*function, at))
                        .map_or(Rational::ZERO, |point| point.0.clone())
                }
                Op::Parameter(_) | Op::Scaled(_) => unreachable!("these are only in definitions"),
            };
            self.values.insert(term, value);
        }
        self.values[&root].clone()
    }
}

/// What is reported of one `check-sat`.
#[derive(Debug)]
pub struct Answer {
    /// An object with its `status`, `line`, and perhaps `model`, `values` and `core`.
    pub json: Json,
    pub model: Option<Json>,
    /// To the check itself and the requests that follow it.
    pub responses: Vec<String>,
}

pub const NO_MODEL: &str = "(error \"there is no model\")";
pub const NO_CORE: &str = "(error \"there is no unsat core\")";

/// What a check has found.
enum Found<'a> {
    Model(&'a mut Model),
    /// The assertions with names that the refutation needs, in order.
    Core(&'a [usize]),
    Nothing,
}

impl Answer {
    pub fn unknown(script: &Script, check: usize) -> Self {
        Self::write(script, check, "unknown", Found::Nothing)
    }

    /// `core` has the indices of assertions, and matters only where the script asks for it.
    pub fn refuted(script: &Script, check: usize, core: &[usize]) -> Self {
        Self::write(script, check, "unsat", Found::Core(core))
    }

    /// `None` unless every assertion in force is true in `model`, and every Int a whole number.
    pub fn checked(script: &Script, check: usize, model: &mut Model) -> Option<Self> {
        let (terms, commands) = (&script.terms, &script.commands);
        let well_sorted = commands.declared_at(check).into_iter().all(|function| {
            let mut values = model.entries(function).iter().map(|entry| &entry.1);
            terms.functions[function].sort == Sort::Real || values.all(Rational::is_integer)
        });
        let holds =
            |index: usize| !model.evaluate(terms, commands.assertions[index].term).is_zero();
        (well_sorted && commands.in_force(check).into_iter().all(holds))
            .then(|| Self::write(script, check, "sat", Found::Model(model)))
    }

    fn write(script: &Script, index: usize, status: &str, mut found: Found) -> Self {
        let (terms, check) = (&*script.terms, &script.commands.checks[index]);
        let declared = || script.commands.declared_at(index).into_iter();
        let mut responses: Vec<String> = check.line.iter().map(|_| status.to_owned()).collect();
        let (mut asked, mut core_names) = (Vec::new(), None);
        for request in &check.requests {
            responses.push(match (request, &mut found) {
                (Request::Fixed(response), _) => response.clone(),
                (Request::Model, Found::Model(model)) => {
                    let lines = declared().map(|f| definition(terms, f, model.entries(f)));
                    format!("(\n{})", lines.collect::<String>())
                }
                (Request::Values(list), Found::Model(model)) => {
                    let pair = |(text, term): &(String, Term)| {
                        let (sort, value) = (terms[*term].sort, &model.evaluate(terms, *term));
                        asked.push((text.as_str().to_owned(), json_value(terms, sort, value)));
                        format!("({text} {})", smtlib_value(terms, sort, value))
                    };
                    format!("({})", list.iter().map(pair).collect::<Vec<_>>().join("\n "))
                }
                (&Request::Core { only_assumptions }, Found::Core(core)) => {
                    let assertions =
                        || core.iter().map(|&index| &script.commands.assertions[index]);
                    let wanted = assertions().filter(|it| it.is_assumption || !only_assumptions);
                    let names: Vec<&str> = wanted.filter_map(|it| it.name.as_deref()).collect();
                    core_names =
                        Some(assertions().filter_map(|it| it.name.as_deref()).collect::<Vec<_>>());
                    format!("({})", names.join(" "))
                }
                (Request::Core { .. }, _) => NO_CORE.to_owned(),
                _ => NO_MODEL.to_owned(),
            });
        }
        let model = if let Found::Model(model) = found {
            let entry = |f: usize| {
                (terms.functions[f].name.clone(), json_function(terms, f, model.entries(f)))
            };
            Some(to_json(&Object(declared().map(entry).collect())))
        } else {
            None
        };
        let mut fields = vec![("status".to_owned(), to_json(&status))];
        fields.extend(check.line.map(|line| ("line".to_owned(), to_json(&line))));
        fields.extend(model.clone().map(|model| ("model".to_owned(), model)));
        fields.extend(core_names.map(|names| ("core".to_owned(), to_json(&names))));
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
