//! The judge of `auto`: plain CDCL's, then the tuned one's, and brute force for the other members.

use super::tuned::Tuned;
use super::{Rules, Search};
use crate::case::Case;
use crate::oracle;
use crate::truth::Judge;
use crate::truth::json::{ints, list, size};
use serde_json::Value;

const COUNTED: [&str; 5] = ["decisions", "nodes", "conflicts", "propagations", "restarts"];

pub struct Portfolio {
    /// With the options that the tuned CDCL has.
    case: Case,
    plain_conflicts: usize,
    lead: Box<dyn Judge>,
    /// The stats when plain CDCL was left.
    earlier: Option<Value>,
    /// The last turn, where it ended with an answer.
    winning: Option<Value>,
}

impl Portfolio {
    pub fn judge(case: &Case) -> Box<dyn Judge> {
        let plain_conflicts = super::options("auto", case).integer("plain-conflicts") as usize;
        let plain = super::options("cdcl", &Case { options: Vec::new(), ..case.clone() });
        let mut case = case.clone();
        case.options.retain(|(key, _)| key == "structure-after");
        let lead: Box<dyn Judge> = match plain_conflicts {
            0 => Box::new(Tuned::new(&case)),
            _ => Search::judge(&case, Rules::Cdcl(plain)),
        };
        Box::new(Self { case, plain_conflicts, lead, earlier: None, winning: None })
    }
}

impl Judge for Portfolio {
    fn event(&mut self, event: &Value, after: &dyn Fn() -> Value) {
        if let Some(turn) = &self.winning {
            return assert_eq!(event["kind"], turn["result"]);
        }
        match event["kind"].as_str().unwrap() {
            "escalate" => {
                let stats = after()["stats"].take();
                assert_eq!(event["conflicts"], stats["conflicts"]);
                assert!(
                    size(&stats["conflicts"]) >= self.plain_conflicts && self.earlier.is_none()
                );
                (self.lead, self.earlier) = (Box::new(Tuned::new(&self.case)), Some(stats));
            }
            "turn" => {
                let race = after()["state"]["race"].take();
                let runner = list(&race).iter().find(|runner| runner["member"] == event["member"]);
                let answered = event["result"] == "sat" || event["result"] == "unsat";
                assert_eq!(runner.expect("a member")["standing"] == "won", answered, "{event}");
                if answered {
                    assert_eq!(
                        event["result"] == "sat",
                        oracle::is_satisfiable(&self.case.clauses)
                    );
                    self.winning = Some(event.clone());
                }
            }
            "symmetry" => {
                let added = list(&event["clauses"]).iter().map(ints);
                let broken: Vec<_> = self.case.clauses.iter().cloned().chain(added).collect();
                let is_satisfiable = oracle::is_satisfiable(&self.case.clauses);
                assert_eq!(oracle::is_satisfiable(&broken), is_satisfiable, "{event}");
            }
            _ => self.lead.event(event, after),
        }
    }

    fn snapshot(&self, snapshot: &Value) {
        if self.winning.is_some() {
            let nodes = list(&snapshot["history"]["nodes"]);
            return assert!(nodes.iter().all(|node| node["leaf"]["kind"] != "sat"));
        }
        let mut own = snapshot.clone();
        for (name, earlier) in COUNTED.iter().flat_map(|name| Some(name).zip(self.earlier.as_ref()))
        {
            own["stats"][name] = (size(&snapshot["stats"][name]) - size(&earlier[name])).into();
        }
        self.lead.snapshot(&own);
    }
}
