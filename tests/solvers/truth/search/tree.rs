//! The whole search tree, never folded, against the picture of it.

use crate::truth::json::{list, size};
use serde_json::{Value, json};

const MAX_CHAIN: usize = 8;
const MAX_DEPTH: usize = 24;
const MAX_NODES: usize = 200;

pub struct Tree {
    /// As a picture would show them, each at the place that is its id.
    nodes: Vec<Value>,
    path: Vec<usize>,
    just_jumped: bool,
}

impl Tree {
    pub fn new() -> Self {
        let mut tree = Self { nodes: Vec::new(), path: Vec::new(), just_jumped: false };
        tree.grow("root", &json!({"level": 0}));
        tree
    }

    fn here(&self) -> usize {
        *self.path.last().unwrap()
    }

    fn grow(&mut self, branch: &str, event: &Value) {
        self.nodes.push(json!({
            "id": self.nodes.len(), "depth": self.path.len(), "level": event["level"],
            "branch": branch, "literal": event["literal"], "chain": [], "more": 0, "leaf": null,
            "fork": null,
        }));
        self.path.push(self.nodes.len() - 1);
    }

    fn climb_to(&mut self, level: usize) {
        self.path.retain(|&id| size(&self.nodes[id]["level"]) <= level);
    }

    pub fn follow(&mut self, event: &Value) {
        let (kind, here) = (event["kind"].as_str().unwrap(), self.here());
        let node = &mut self.nodes[here];
        match kind {
            "decide" => self.grow("decision", event),
            "propagate" if self.just_jumped => self.grow("asserted", event),
            "propagate" | "pure" | "failed-literal" if list(&node["chain"]).len() == MAX_CHAIN => {
                node["more"] = (size(&node["more"]) + 1).into();
            }
            "propagate" | "pure" | "failed-literal" => {
                let mut link = json!({"literal": event["literal"], "pure": kind == "pure"});
                if kind == "failed-literal" {
                    link["backbone"] = true.into();
                }
                node["chain"].as_array_mut().unwrap().push(link);
            }
            "conflict" => {
                node["leaf"] = json!({"kind": kind, "clause": event["clause"], "jump": null})
            }
            "backtrack" => {
                self.climb_to(size(&event["level"]) - 1);
                self.grow("flipped", event);
            }
            "backjump" | "retreat" => {
                self.climb_to(size(&event["level"]));
                self.nodes[here]["leaf"]["jump"] = self.here().into();
            }
            "restart" | "rewind" => {
                node["leaf"] = json!({"kind": "restart"});
                self.climb_to(if kind == "rewind" { size(&event["level"]) } else { 0 });
            }
            "sat" => node["leaf"] = json!({"kind": kind}),
            _ => {}
        }
        self.just_jumped = kind == "backjump" || kind == "restart";
    }

    /// Each node from the first shown is either itself, or counted in the fold before it.
    pub fn judge(&self, picture: &Value) {
        let path = &self.path[self.path.len().saturating_sub(MAX_DEPTH)..];
        assert_eq!(picture["path"], json!(path));
        let shown = list(&picture["nodes"]);
        assert!(shown[0]["id"] == path[0] && shown.len() <= MAX_NODES);
        let ends = shown.iter().skip(1).map(|node| size(&node["id"])).chain([self.nodes.len()]);
        for (node, end) in shown.iter().zip(ends) {
            let ids = size(&node["id"])..end;
            let covered = &self.nodes[ids.clone()];
            if node["branch"] == "folded" {
                let conflicts = covered.iter().filter(|node| node["leaf"]["kind"] == "conflict");
                assert_eq!(node["more"], conflicts.count(), "{node}");
                assert_eq!(node["depth"], covered.iter().map(|n| size(&n["depth"])).min().unwrap());
                assert!(!path.iter().any(|id| ids.contains(id)), "the path is in {node}");
            } else {
                assert_eq!(std::slice::from_ref(node), covered);
            }
        }
    }
}
