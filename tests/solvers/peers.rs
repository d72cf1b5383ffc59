//! Programs and files from outside the project, which a machine may lack.

use std::io::{self, Write};
use std::process::Command;

/// Writes past the harness, which hides what a passing test prints.
pub fn say_skipped(why: &str) {
    let test = std::thread::current().name().unwrap_or("a test").to_owned();
    _ = writeln!(io::stderr(), "skipped in {test}: {why}");
}

pub fn is_installed(program: &str) -> bool {
    let found = Command::new(program).arg("--version").output().is_ok();
    if !found {
        assert!(std::env::var_os("SATSCOPE_REQUIRE_PEERS").is_none(), "{program} is not installed");
        say_skipped(&format!("{program} is not installed"));
    }
    found
}
