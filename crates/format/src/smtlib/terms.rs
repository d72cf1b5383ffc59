//! From S-expressions to sorted terms, with a stack of tasks in place of recursion.

use super::ScriptError;
use super::commands::{Binding, Reader};
use super::lexer::{Item, Kind, MAX_DIGITS};
use crate::ReadError;
use satscope_problems::smt::term::{Op, ScalingFault, Sort, Term};

/// Definitions can grow exponentially as they are expanded. This many terms and arguments may be
/// made, and [`WORK_PER_BYTE`] more for each byte of the script.
const FREE_WORK: u64 = 5_000_000;
const WORK_PER_BYTE: u64 = 8;

enum Task<'a> {
    Read(Item),
    /// Its parts after the first have been read.
    Apply(Item, Vec<Item>),
    Bind(Vec<&'a str>, Item),
    Unbind(Vec<&'a str>),
    Name(Item),
}

impl<'a> Reader<'a> {
    pub fn term(&mut self, root: Item) -> Result<Term, ReadError> {
        let (mut tasks, mut values) = (vec![Task::Read(root)], Vec::new());
        while let Some(task) = tasks.pop() {
            match task {
                Task::Read(item) if self.lexer.kind(item) == Kind::List => {
                    self.open(item, &mut tasks)?
                }
                Task::Read(item) => values.push(self.leaf(item)?),
                Task::Apply(item, parts) => {
                    let arguments = values.split_off(values.len() + 1 - parts.len());
                    let term = self.apply(item, &parts, arguments)?;
                    self.check_limits(item)?;
                    values.push(term);
                }
                Task::Bind(names, body) => {
                    for (name, term) in
                        names.iter().zip(values.split_off(values.len() - names.len()))
                    {
                        self.locals.entry(name).or_default().push(term);
                    }
                    tasks.extend([Task::Unbind(names), Task::Read(body)]);
                }
                Task::Unbind(names) => {
                    names.iter().for_each(|name| _ = self.locals.entry(name).or_default().pop());
                }
                Task::Name(name) => {
                    let term = *values.last().expect("the annotated term");
                    if self.terms[term].open {
                        return Err(self
                            .lexer
                            .expected(name, "a name for a term without parameters"));
                    }
                    self.bind(name, Binding::Defined(Vec::new(), term))?;
                }
            }
        }
        Ok(values[0])
    }

    fn open(&mut self, item: Item, tasks: &mut Vec<Task<'a>>) -> Result<(), ReadError> {
        let parts = self.lexer.list(item, "a term")?;
        let is_whole = |(head, rest): &(&Item, &[Item])| {
            !rest.is_empty() || matches!(self.lexer.source(**head), "and" | "or")
        };
        let Some((&head, rest)) = parts.split_first().filter(is_whole) else {
            return Err(self.lexer.expected(item, "a function and its arguments"));
        };
        match (self.lexer.source(head), rest) {
            ("let", &[bindings, body]) => {
                let pairs = self.lexer.list(bindings, "a list of bindings")?.into_iter();
                let pairs = pairs.map(|pair| self.pair(pair, "a name and a term in brackets"));
                let pairs = pairs.collect::<Result<Vec<_>, _>>()?;
                tasks.push(Task::Bind(pairs.iter().map(|pair| pair.0).collect(), body));
                tasks.extend(pairs.iter().rev().map(|pair| Task::Read(pair.1)));
            }
            ("let", _) => return Err(self.arity(head, rest.len())),
            ("!", _) => {
                let named = rest.windows(2).filter(|pair| self.lexer.source(pair[0]) == ":named");
                tasks.extend(named.map(|pair| Task::Name(pair[1])));
                tasks.push(Task::Read(rest[0]));
            }
            ("forall" | "exists" | "match" | "lambda" | "as", _) => {
                return Err(self.lexer.blame(head, ScriptError::Unsupported));
            }
            (name, _)
                if name == "_" || self.lexer.kind(head) == Kind::List && !self.is_count(head) =>
            {
                return Err(self.lexer.blame(item, ScriptError::Unsupported));
            }
            _ => {
                let arguments: Vec<_> = rest.iter().rev().map(|&part| Task::Read(part)).collect();
                tasks.push(Task::Apply(item, parts));
                tasks.extend(arguments);
            }
        }
        Ok(())
    }

    pub fn pair(&self, item: Item, expected: &'static str) -> Result<(&'a str, Item), ReadError> {
        match self.lexer.list(item, expected)?[..] {
            [name, other] => Ok((self.lexer.symbol(name)?, other)),
            _ => Err(self.lexer.expected(item, expected)),
        }
    }

    fn leaf(&mut self, item: Item) -> Result<Term, ReadError> {
        let source = self.lexer.source(item);
        if source.starts_with(['"', '#']) {
            return Err(self.lexer.blame(item, ScriptError::Unsupported));
        }
        if !source.starts_with(|c: char| c.is_ascii_digit()) {
            let name = self.lexer.symbol(item)?;
            if let Some(&term) = self.locals.get(name).and_then(|terms| terms.last()) {
                return Ok(term);
            } else if self.names.contains_key(&(name, false)) || super::operators::is_operator(name)
            {
                return self.apply(item, &[item], Vec::new());
            }
        }
        let sort = if source.contains('.') { Sort::Real } else { self.numerals };
        Ok(self.terms.sum(&[], self.number(item)?, sort))
    }

    /// `parts` are the function and then where each argument was written.
    fn apply(
        &mut self,
        item: Item,
        parts: &[Item],
        mut arguments: Vec<Term>,
    ) -> Result<Term, ReadError> {
        if self.lexer.kind(parts[0]) == Kind::List {
            let count = self.count(parts, &arguments)?;
            return count.ok_or_else(|| self.lexer.blame(item, ScriptError::Unsupported));
        }
        let name = self.lexer.symbol(parts[0])?;
        let (sorts, op) = match self.names.get(&(name, false)) {
            Some(&Binding::Declared(function)) => {
                (self.terms.functions[function as usize].parameters.clone(), Ok(function))
            }
            Some(Binding::Defined(sorts, body)) => (sorts.clone(), Err(*body)),
            _ => return self.operator(item, name, parts, arguments),
        };
        if sorts.len() != arguments.len() {
            return Err(self.arity(parts[0], arguments.len()));
        }
        for (place, sort) in sorts.into_iter().enumerate() {
            arguments[place] = self.coerce(parts[place + 1], arguments[place], sort)?;
        }
        Ok(match op {
            Ok(function) => {
                let sort = self.terms.functions[function as usize].sort;
                self.terms.make(Op::Apply(function), sort, arguments)
            }
            Err(body) if arguments.is_empty() => body,
            Err(body) => self.terms.substitute(body, &arguments),
        })
    }

    /// Numerals serve as Reals too. Nothing else changes its sort.
    pub fn coerce(&mut self, item: Item, term: Term, sort: Sort) -> Result<Term, ReadError> {
        match self.terms[term].sort {
            own if own == sort => Ok(term),
            Sort::Int if sort == Sort::Real && self.terms[term].numeral => {
                Ok(self.terms.make_real(term))
            }
            Sort::Int if sort == Sort::Real => Err(self.lexer.blame(item, ScriptError::Mixed)),
            own => {
                let [found, expected] =
                    [own, sort].map(|sort| crate::error::shorten(self.terms.sort_name(sort), 24));
                let error =
                    ScriptError::IllSorted { term: self.lexer.quoted(item), found, expected };
                Err(self.lexer.refuse(item, error.into()))
            }
        }
    }

    /// Refuses to go on where `more` work would pass the limit.
    pub fn afford(&self, item: Item, more: u64) -> Result<(), ReadError> {
        match self.terms.work + more > FREE_WORK + WORK_PER_BYTE * self.lexer.bytes_read() {
            true => Err(self.lexer.refuse(item, ScriptError::TooLarge.into())),
            false => Ok(()),
        }
    }

    /// Refuses the term that has just been made of `item`, if it has a fault or is past a limit.
    pub fn check_limits(&self, item: Item) -> Result<(), ReadError> {
        match self.terms.fault {
            Some(ScalingFault::NonLinear) => {
                return Err(self.lexer.blame(item, ScriptError::NonLinear));
            }
            Some(ScalingFault::DivisionByZero) => {
                return Err(self.lexer.blame(item, ScriptError::DivisionByZero));
            }
            None => {}
        }
        if self.terms.longest_number > 7 * MAX_DIGITS as u64 {
            return Err(self.lexer.blame(item, ScriptError::LongNumber));
        }
        self.afford(item, 0)
    }
}
