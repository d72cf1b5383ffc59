//! Two judges that share no code with the solver.

use satscope_cdcl::{Formula, Lit, Var};
use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};

pub trait Oracle {
    fn add(&mut self, clause: &[Lit]);

    fn is_satisfiable(&self, assumed: &[Lit]) -> bool;

    /// Whether every model satisfies the clause, where that is cheap to tell.
    fn implies(&self, _clause: &[Lit]) -> Option<bool> {
        None
    }

    /// The values that the models give to `on`, where those are cheap to list.
    fn projections(&self, _on: &[Var], _assumed: &[Lit]) -> Option<BTreeSet<Vec<Lit>>> {
        None
    }
}

/// Every model, with a bit for each of `variables`.
pub struct BruteForce {
    variables: Vec<Var>,
    models: Vec<u32>,
}

impl BruteForce {
    pub fn new(variables: &[Var]) -> Self {
        Self { variables: variables.to_vec(), models: (0..1 << variables.len()).collect() }
    }

    fn bit(&self, var: Var) -> u32 {
        1 << self.variables.iter().position(|&other| other == var).unwrap()
    }

    /// The bits of the positive literals, and those of the negative ones.
    fn masks(&self, literals: &[Lit]) -> [u32; 2] {
        let of_sign = |sign| literals.iter().filter(move |lit| lit.is_positive() == sign);
        [true, false].map(|sign| of_sign(sign).fold(0, |mask, lit| mask | self.bit(lit.var())))
    }

    fn under(&self, assumed: &[Lit]) -> impl Iterator<Item = u32> {
        let [ones, zeros] = self.masks(assumed);
        self.models.iter().copied().filter(move |model| model & ones == ones && model & zeros == 0)
    }
}

impl Oracle for BruteForce {
    fn add(&mut self, clause: &[Lit]) {
        let [ones, zeros] = self.masks(clause);
        self.models.retain(|model| model & ones != 0 || !model & zeros != 0);
    }

    fn is_satisfiable(&self, assumed: &[Lit]) -> bool {
        self.under(assumed).next().is_some()
    }

    fn implies(&self, clause: &[Lit]) -> Option<bool> {
        Some(!self.is_satisfiable(&clause.iter().map(|&lit| !lit).collect::<Vec<_>>()))
    }

    fn projections(&self, on: &[Var], assumed: &[Lit]) -> Option<BTreeSet<Vec<Lit>>> {
        let project = |model| on.iter().map(|&var| var.lit(model & self.bit(var) != 0)).collect();
        Some(self.under(assumed).map(project).collect())
    }
}

/// A fresh CaDiCaL for each question.
#[derive(Default)]
pub struct Cadical(Formula);

impl Cadical {
    pub fn is_installed() -> bool {
        let found = Command::new("cadical").arg("--version").output().is_ok();
        if !found {
            assert!(
                std::env::var_os("SATSCOPE_REQUIRE_PEERS").is_none(),
                "cadical is not installed"
            );
            _ = writeln!(std::io::stderr(), "skipped: cadical is not installed");
        }
        found
    }
}

impl Oracle for Cadical {
    fn add(&mut self, clause: &[Lit]) {
        self.0.add_clause(clause.iter().copied());
    }

    fn is_satisfiable(&self, assumed: &[Lit]) -> bool {
        let (mut formula, mut text) = (self.0.clone(), Vec::new());
        assumed.iter().for_each(|&lit| _ = formula.add_clause([lit]));
        satscope_format::write_dimacs(&formula, &mut text).unwrap();
        let mut command = Command::new("cadical");
        let mut child =
            command.arg("-q").stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(&text).unwrap();
        match child.wait().unwrap().code() {
            Some(10) => true,
            Some(20) => false,
            code => panic!("cadical ended with {code:?}"),
        }
    }
}
