//! The `satscope` command: arguments and printing only.
//!
//! A subcommand is one file with an `Args` and a `run`, and one variant of [`Command`].

mod algorithms;
mod analyse;
mod check;
mod classify;
mod clock;
mod convert;
mod cores;
mod cubes;
mod encode;
mod exercises;
mod experiment;
mod failure;
mod generate;
mod grade;
mod input;
mod memory;
mod output;
mod progress;
mod proof_file;
mod search;
mod solve;
mod stats;
mod trace;

use clap::{CommandFactory, Parser, error::ErrorKind};
use failure::Failure;
use std::{ffi::OsString, path::Path, process::ExitCode, time::Instant};

/// Solves SAT problems, and shows the solvers at work.
#[derive(Parser)]
#[command(name = "satscope", version, after_help = algorithms::help())]
#[command(override_usage = "satscope [solve] [OPTIONS] <FILE>...\n       satscope <COMMAND> ...")]
enum Command {
    /// Decide whether a formula is satisfiable (the default command)
    Solve(solve::Args),
    /// Print each step of an algorithm as a line of JSON
    Trace(trace::Args),
    /// Print an unsatisfiable core of a formula
    Core(cores::Args),
    /// Print a formula of a family, such as random 3-SAT
    Generate(generate::Args),
    /// Print a formula as strict DIMACS, clause for clause
    Convert(convert::Args),
    /// Check a model or a proof against a formula
    Check(check::Args),
    /// Find the backbone, a backdoor or the pure literals of a formula
    Analyse(analyse::Args),
    /// Count a formula's clause lengths, components, communities and gates
    Stats(stats::Args),
    /// Print a non-Boolean formula as DIMACS
    Encode(encode::Args),
    /// Split a formula into cubes, as iCNF
    Cubes(cubes::Args),
    /// Find every quasigroup or loop of an order, up to isomorphism
    Classify(classify::Args),
    /// Run many formulas, and print a table of the results
    Experiment(experiment::Args),
    /// Make a set of different exercises, with links, a printable sheet and a key
    Exercises(exercises::Args),
    /// Mark the answer files that students have handed in
    Grade(grade::Args),
    /// List the algorithms and their options
    Algorithms(algorithms::Args),
}

fn main() -> ExitCode {
    let started = Instant::now();
    let command = match parse(std::env::args_os().collect()) {
        Ok(command) => command,
        Err(error) => {
            _ = error.print();
            return ExitCode::from(u8::from(error.use_stderr()));
        }
    };
    let result = match command {
        Command::Solve(args) => solve::run(args, started),
        Command::Trace(args) => trace::run(args, started),
        Command::Core(args) => cores::run(args, started),
        Command::Generate(args) => generate::run(args, started),
        Command::Convert(args) => convert::run(args, started),
        Command::Check(args) => check::run(args, started),
        Command::Analyse(args) => analyse::run(args, started),
        Command::Stats(args) => stats::run(args, started),
        Command::Encode(args) => encode::run(args, started),
        Command::Cubes(args) => cubes::run(args, started),
        Command::Classify(args) => classify::run(args, started),
        Command::Experiment(args) => experiment::run(args, started),
        Command::Exercises(args) => exercises::run(args, started),
        Command::Grade(args) => grade::run(args, started),
        Command::Algorithms(args) => algorithms::run(args),
    };
    match result {
        Ok(code) => code,
        Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Message(message)) => {
            output::complain("error", message);
            ExitCode::FAILURE
        }
    }
}

/// Arguments that do not open with a command are `solve`'s.
fn parse(words: Vec<OsString>) -> Result<Command, clap::Error> {
    let Some(first) = words.get(1).map(|word| word.to_string_lossy()) else {
        return Command::try_parse_from(&words);
    };
    if ["help", "-h", "--help", "-V", "--version"].contains(&&*first)
        || Command::command().find_subcommand(&*first).is_some()
    {
        return Command::try_parse_from(&words);
    }
    let mut implied = words.clone();
    implied.insert(1, "solve".into());
    let may_be_misspelt = first.chars().all(char::is_alphabetic) && !Path::new(&*first).exists();
    match Command::try_parse_from(implied) {
        Ok(Command::Solve(args)) if may_be_misspelt && !args.more.is_empty() => {
            Command::try_parse_from(&words)
        }
        Err(error) if may_be_misspelt && error.kind() == ErrorKind::UnknownArgument => {
            Command::try_parse_from(&words)
        }
        parsed => parsed,
    }
}
