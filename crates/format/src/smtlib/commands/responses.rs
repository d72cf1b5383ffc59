//! The responses that need no solving, and the requests for those that do.

use super::{Reader, Scoped};
use satscope_problems::smt::model::{NO_CORE, NO_MODEL};
use satscope_problems::smt::script::{Commands, Request};

pub const UNSUPPORTED: &str = "unsupported";

impl<'a> Reader<'a> {
    /// Counts that change whenever a command responds.
    pub(super) fn responses(&self) -> [usize; 3] {
        let Commands { checks, preamble, .. } = &self.commands;
        [preamble.len(), checks.len(), checks.last().map_or(0, |check| check.requests.len())]
    }

    pub(super) fn is_on(&self, option: &str) -> bool {
        self.options.get(option) == Some(&"true")
    }

    /// Asks for what the last check has found, which is an error once its assertions have changed.
    pub(super) fn request(&mut self, request: Request) {
        match self.commands.checks.last_mut().filter(|_| self.checked) {
            Some(check) => check.requests.push(request),
            None if matches!(request, Request::Core { .. }) => self.respond(NO_CORE.to_owned()),
            None => self.respond(NO_MODEL.to_owned()),
        }
    }

    pub(super) fn respond(&mut self, response: String) {
        match self.commands.checks.last_mut() {
            Some(check) => check.requests.push(Request::Fixed(response)),
            None => self.commands.preamble.push(response),
        }
    }

    pub(super) fn info(&self, key: &str) -> String {
        let pushed =
            |scoped: &Scoped| if let Scoped::Levels(levels) = *scoped { levels } else { 0 };
        let value = match key {
            ":name" => "\"satscope\"".to_owned(),
            ":version" => concat!('"', env!("CARGO_PKG_VERSION"), '"').to_owned(),
            ":authors" => "\"the satscope project\"".to_owned(),
            ":error-behavior" => "immediate-exit".to_owned(),
            // Every logic here is decided, so only a limit or the user stops a check.
            ":reason-unknown" => "\"canceled\"".to_owned(),
            ":assertion-stack-levels" => {
                self.scoped.iter().map(pushed).fold(0, u64::saturating_add).to_string()
            }
            _ => return UNSUPPORTED.to_owned(),
        };
        format!("({key} {value})")
    }

    pub(super) fn option(&self, key: &str) -> &'a str {
        let usual = match key {
            ":produce-models" | ":produce-unsat-cores" | ":produce-unsat-assumptions" => "true",
            ":print-success" | ":global-declarations" => "false",
            _ => return UNSUPPORTED,
        };
        self.options.get(key).copied().unwrap_or(usual)
    }
}
