//! A scratch folder in which to run the binary.

use satscope::{format::write_dimacs, generate::generate};
use serde_json::Value;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

/// Three models: 1 and 2 both true, either one of them, and always 3.
pub const SAT: &str = "p cnf 3 2\n1 2 0\n3 0\n";

pub fn pigeons(holes: usize) -> String {
    let mut clauses = Vec::new();
    for a in 0..=holes {
        clauses.push((1..=holes).map(|hole| format!("{} ", a * holes + hole)).collect());
        for (b, hole) in (0..a).flat_map(|b| (1..=holes).map(move |hole| (b, hole))) {
            clauses.push(format!("-{} -{} ", a * holes + hole, b * holes + hole));
        }
    }
    format!("p cnf {} {}\n{}0\n", holes * (holes + 1), clauses.len(), clauses.join("0\n"))
}

/// Random 3-CNF with too many clauses to have a model, and too large for any solver to refute.
pub fn hopeless() -> String {
    let options = [("variables", "1200"), ("ratio", "5")].map(|(k, v)| (k.into(), v.into()));
    let (formula, mut text) = (generate("random", &options, 1).unwrap(), Vec::new());
    write_dimacs(&formula, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

/// It holds `sat.cnf`, `unsat.cnf`, `hard.cnf` (which never ends) and `bad.cnf`.
pub struct Folder(PathBuf);

impl Folder {
    pub fn new() -> Self {
        let name = format!("cli-{}-{:?}", std::process::id(), std::thread::current().id());
        let folder = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name));
        fs::create_dir_all(&folder.0).unwrap();
        folder.write("sat.cnf", SAT);
        folder.write("unsat.cnf", &pigeons(4));
        folder.write("hard.cnf", &hopeless());
        folder.write("bad.cnf", "p cnf 2 2\n1 2 0\n1 x 0\n");
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The files besides the four formulas.
    pub fn others(&self) -> Vec<String> {
        let names = fs::read_dir(&self.0).unwrap().map(|file| file.unwrap().file_name());
        names.map(|name| name.into_string().unwrap()).filter(|n| !n.ends_with(".cnf")).collect()
    }

    /// The binary with `words` split at spaces, and all three streams piped.
    pub fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_satscope"));
        command.args(words.split_whitespace()).current_dir(&self.0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, words: &str) -> Ran {
        self.pipe("", words)
    }

    pub fn pipe(&self, input: &str, words: &str) -> Ran {
        let mut child = self.command(words).spawn().unwrap();
        // A refusal may come before the input is read.
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        Ran::of(child)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.0);
    }
}

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }

    /// It exited with `code`, and with nothing on standard error.
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert!(self.code == Some(code) && self.err.is_empty(), "{self:?}");
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.out.contains(text), "no {text:?} in {self:?}");
        self
    }

    #[track_caller]
    pub fn fails(self, cause: &str) {
        assert!(self.code == Some(1) && self.out.is_empty(), "{self:?}");
        assert!(self.err.contains(cause), "no {cause:?} in {self:?}");
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}
