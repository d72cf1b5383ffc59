//! Reads the commands of a script, and keeps what they declare and define.

mod responses;
mod scopes;

use super::ScriptError;
use super::lexer::{Item, Kind, Lexer};
use super::operators::is_operator;
use crate::ReadError;
use responses::UNSUPPORTED;
use satscope_problems::smt::script::{Assertion, Commands, Declaration, Request, Task};
use satscope_problems::smt::term::{Function, Op, Sort, Term, Terms};
use satscope_problems::smt::{Rational, Table};
use scopes::Scoped;
use std::sync::Arc;

const LOGICS: &[&str] = &[
    "QF_UF", "QF_IDL", "QF_RDL", "QF_LIA", "QF_LRA", "QF_UFIDL", "QF_UFRDL", "QF_UFLIA",
    "QF_UFLRA", "ALL",
];
/// The end of a range of checks while its scope is open.
const OPEN: usize = usize::MAX;

#[derive(Clone)]
pub enum Binding {
    Declared(u32),
    /// With the sorts of its parameters.
    Defined(Vec<Sort>, Term),
    Sort(Sort),
}

/// Sorts have names of their own, which `true` marks.
type Name<'a> = (&'a str, bool);

pub struct Reader<'a> {
    pub lexer: Lexer<'a>,
    pub terms: Terms,
    pub names: Table<Name<'a>, Binding>,
    /// The variables of `let`s and the parameters in scope, the innermost last.
    pub locals: Table<&'a str, Vec<Term>>,
    /// The sort of `1`.
    pub numerals: Sort,
    commands: Commands,
    scoped: Vec<Scoped<'a>>,
    /// The latest assertion and the latest declaration that have not been popped.
    assertion: Option<usize>,
    declaration: Option<usize>,
    /// The options that have been set, as they were written.
    options: Table<&'a str, &'a str>,
    /// Whether there has been a check, and its assertions have not changed since.
    checked: bool,
}

/// With `until_error`, the commands before an error are kept, and the error is kept beside them.
pub fn read(text: &str, until_error: bool) -> Result<(Terms, Commands), ReadError> {
    let mut reader = Reader {
        lexer: Lexer::new(text),
        terms: Terms::default(),
        names: Table::default(),
        locals: Table::default(),
        numerals: Sort::Int,
        commands: Commands::default(),
        scoped: Vec::new(),
        assertion: None,
        declaration: None,
        options: Table::default(),
        checked: false,
    };
    match reader.all_commands() {
        Err(error) if until_error => {
            let (line, column) = (error.line().unwrap_or(1), error.column().unwrap_or(1));
            reader.commands.error =
                Some(format!("line {line}, column {column}: {}", error.cause()));
        }
        other => other?,
    }
    if reader.commands.checks.is_empty() {
        reader.check(None);
    }
    let Reader { terms, mut commands, .. } = reader;
    for Assertion { checks, .. } in &mut commands.assertions {
        checks.end = checks.end.min(commands.checks.len());
    }
    Ok((terms, commands))
}

impl<'a> Reader<'a> {
    fn all_commands(&mut self) -> Result<(), ReadError> {
        while self.lexer.command()? {
            let responses = self.responses();
            let goes_on = self.command()?;
            if self.is_on(":print-success") && self.responses() == responses {
                self.respond("success".to_owned());
            }
            if !goes_on {
                break;
            }
        }
        Ok(())
    }

    /// `false` after `exit`.
    fn command(&mut self) -> Result<bool, ReadError> {
        const COMMAND: &str = "a command in brackets";
        let parts = self.lexer.list(0, COMMAND)?;
        let (&head, rest) = parts.split_first().ok_or_else(|| self.lexer.expected(0, COMMAND))?;
        match (self.lexer.source(head), rest) {
            ("exit", []) => return Ok(false),
            ("set-logic", &[logic]) => self.set_logic(logic)?,
            ("set-info", &[key, task]) if self.lexer.source(key) == ":task" => {
                let task = self.task(task);
                self.commands.tasks.extend(task);
            }
            ("set-option", &[key, value]) => {
                let key = self.lexer.source(key);
                let key = if key == ":global-decls" { ":global-declarations" } else { key };
                self.options.insert(key, self.lexer.source(value));
            }
            ("set-info" | "set-option", _) => {}
            ("declare-sort", [name, arity @ ..]) if arity.len() < 2 => {
                if arity.iter().any(|&arity| self.lexer.source(arity) != "0") {
                    return Err(self.lexer.blame(*name, ScriptError::Sort));
                }
                self.bind(*name, Binding::Sort(Sort::Declared(self.terms.sorts.len() as u32)))?;
                Arc::make_mut(&mut self.terms.sorts).push(self.lexer.symbol(*name)?.to_owned());
            }
            ("define-sort", &[name, parameters, sort]) => {
                if !self.lexer.list(parameters, "a list of parameters")?.is_empty() {
                    return Err(self.lexer.blame(name, ScriptError::Sort));
                }
                self.bind(name, Binding::Sort(self.sort(sort)?))?;
            }
            ("declare-const", &[name, sort]) => self.declare(name, &[], sort)?,
            ("declare-fun", &[name, parameters, sort]) => {
                self.declare(name, &self.lexer.list(parameters, "a list of sorts")?, sort)?;
            }
            ("define-const", &[name, sort, body]) => self.define(name, &[], sort, body)?,
            ("define-fun", &[name, parameters, sort, body]) => {
                self.define(
                    name,
                    &self.lexer.list(parameters, "a list of parameters")?,
                    sort,
                    body,
                )?;
            }
            ("assert", &[term]) => self.assert(term, false)?,
            // z3 takes assumptions here too.
            ("check-sat", _) => self.check_assuming(rest)?,
            ("check-sat-assuming", &[assumptions]) => {
                self.check_assuming(&self.lexer.list(assumptions, "a list of literals")?)?;
            }
            ("push", [] | [_]) => self.scoped.push(Scoped::Levels(self.levels(rest)?)),
            ("pop", [] | [_]) => {
                let levels = self.levels(rest)?;
                self.checked &= levels == 0;
                self.pop(levels)?;
            }
            ("reset-assertions", []) => self.clear(),
            ("reset", []) => {
                self.clear();
                self.names.clear();
                self.options.remove(":global-declarations");
                (self.numerals, self.declaration) = (Sort::Int, None);
            }
            ("get-model", []) => self.request(Request::Model),
            ("get-value", &[list]) => {
                let mut terms = Vec::new();
                for item in self.lexer.list(list, "a list of terms")? {
                    terms.push((self.lexer.source(item).to_owned(), self.term(item)?));
                }
                self.request(Request::Values(terms));
            }
            ("echo", &[text]) if self.lexer.kind(text) == Kind::Text => {
                self.respond(self.lexer.source(text).to_owned());
            }
            ("get-unsat-core", []) => self.request(Request::Core { only_assumptions: false }),
            ("get-unsat-assumptions", []) => self.request(Request::Core { only_assumptions: true }),
            ("get-info", &[key]) => self.respond(self.info(self.lexer.source(key))),
            ("get-option", &[key]) => self.respond(self.option(self.lexer.source(key)).to_owned()),
            ("get-proof" | "get-assignment" | "get-assertions", _) => {
                self.respond(UNSUPPORTED.to_owned())
            }
            (
                "declare-datatype" | "declare-datatypes" | "define-fun-rec" | "define-funs-rec",
                _,
            ) => {
                return Err(self.lexer.blame(head, ScriptError::Unsupported));
            }
            (
                "exit"
                | "set-logic"
                | "declare-sort"
                | "define-sort"
                | "declare-const"
                | "declare-fun"
                | "define-const"
                | "define-fun"
                | "assert"
                | "check-sat-assuming"
                | "push"
                | "pop"
                | "reset-assertions"
                | "reset"
                | "get-model"
                | "get-value"
                | "echo"
                | "get-unsat-core"
                | "get-unsat-assumptions"
                | "get-info"
                | "get-option",
                _,
            ) => return Err(self.arity(head, rest.len())),
            _ => return Err(self.lexer.blame(head, ScriptError::UnknownCommand)),
        }
        Ok(true)
    }

    pub fn arity(&self, head: Item, given: usize) -> ReadError {
        self.lexer.refuse(head, ScriptError::Arity { name: self.lexer.quoted(head), given }.into())
    }

    fn set_logic(&mut self, item: Item) -> Result<(), ReadError> {
        let logic = self.lexer.symbol(item)?;
        if !LOGICS.contains(&logic) {
            return Err(self.lexer.blame(item, ScriptError::Logic));
        }
        let real = logic.ends_with("RDL") || logic.ends_with("LRA");
        self.numerals = if real { Sort::Real } else { Sort::Int };
        Ok(())
    }

    /// Like any other information, one that is not understood is passed over.
    fn task(&mut self, item: Item) -> Option<Task> {
        let [start, duration, machine, job] = self.lexer.list(item, "").ok()?[..] else {
            return None;
        };
        let name = |item| self.lexer.symbol(item).ok().map(str::to_owned);
        let (machine, job) = (name(machine)?, name(job)?);
        self.lexer.symbol(start).ok()?;
        let duration = self.number(duration).ok()?;
        let start = self.term(start).ok()?;
        let node = &self.terms[start];
        let is_unknown = node.sort.is_number() && matches!(node.op, Op::Apply(_));
        is_unknown.then_some(Task { start, duration, machine, job })
    }

    fn sort(&self, item: Item) -> Result<Sort, ReadError> {
        let name = self.lexer.symbol(item).unwrap_or("");
        match (name, self.names.get(&(name, true))) {
            (_, Some(&Binding::Sort(sort))) => Ok(sort),
            ("Bool", _) => Ok(Sort::Bool),
            ("Int", _) => Ok(Sort::Int),
            ("Real", _) => Ok(Sort::Real),
            _ => Err(self.lexer.blame(item, ScriptError::Sort)),
        }
    }

    pub fn bind(&mut self, item: Item, binding: Binding) -> Result<(), ReadError> {
        let name = (self.lexer.symbol(item)?, matches!(binding, Binding::Sort(_)));
        let reserved = if name.1 { self.sort(item).is_ok() } else { is_operator(name.0) };
        if reserved || self.names.insert(name, binding).is_some() {
            return Err(self.lexer.blame(item, ScriptError::Redeclared));
        }
        if !self.is_on(":global-declarations") {
            self.scoped.push(Scoped::Name(name));
        }
        Ok(())
    }

    fn declare(&mut self, name: Item, parameters: &[Item], sort: Item) -> Result<(), ReadError> {
        let parameters =
            parameters.iter().map(|&item| self.sort(item)).collect::<Result<_, _>>()?;
        let sort = self.sort(sort)?;
        self.bind(name, Binding::Declared(self.terms.functions.len() as u32))?;
        let name = self.lexer.symbol(name)?.to_owned();
        Arc::make_mut(&mut self.terms.functions).push(Function { name, parameters, sort });
        let below = self.declaration.replace(self.commands.declared.len());
        self.commands
            .declared
            .push(Declaration { checks: self.commands.checks.len()..OPEN, below });
        Ok(())
    }

    fn define(
        &mut self,
        name: Item,
        parameters: &[Item],
        sort: Item,
        body: Item,
    ) -> Result<(), ReadError> {
        let mut sorts = Vec::new();
        for &parameter in parameters {
            let (name, sort) = self.pair(parameter, "a name and a sort in brackets")?;
            let sort = self.sort(sort)?;
            let term = self.terms.make(Op::Parameter(sorts.len() as u32), sort, Vec::new());
            self.locals.entry(name).or_default().push(term);
            sorts.push(sort);
        }
        let (sort, term) = (self.sort(sort)?, self.term(body)?);
        let term = self.coerce(body, term, sort)?;
        self.locals = Table::default();
        self.bind(name, Binding::Defined(sorts, term))
    }

    pub fn number(&self, item: Item) -> Result<Rational, ReadError> {
        let source = self.lexer.source(item);
        if source.len() > super::lexer::MAX_DIGITS {
            return Err(self.lexer.blame(item, ScriptError::LongNumber));
        }
        // The standard has no negative numerals, but other solvers read them.
        let number = match source.strip_prefix(crate::input::MINUS_SIGNS) {
            Some(digits) => Rational::parse(digits).map(|number| -&number),
            None => Rational::parse(source),
        };
        number.ok_or_else(|| self.lexer.blame(item, ScriptError::Undeclared))
    }
}
