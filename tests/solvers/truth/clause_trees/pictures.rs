//! The ranking, the tiles and the tree show what the events have said.

use super::super::json::{int, list, size};
use super::{Tree, assert_close, left};
use serde_json::Value;
use std::cmp::Reverse;

impl Tree {
    pub fn judge_pictures(&self, snapshot: &Value) {
        let state = &snapshot["state"];
        assert_eq!(
            (size(&state["level"]), size(&state["clauses"])),
            (self.path.len(), self.seen.len())
        );
        self.judge_ranking(list(&state["ranking"]));
        self.judge_path(&snapshot["history"]);
        for row in list(&snapshot["clauses"]["rows"]) {
            self.judge_status(&row["status"], size(&row["id"]));
        }
        match &self.acs {
            None => assert!(state["core"].is_null()),
            Some(acs) => {
                let core = &state["core"];
                assert!(
                    core["branches"] == acs.branches && core["budget"].as_u64() == acs.budget()
                );
                self.judge_tiles(core, if acs.has_core { &self.seen } else { &[] });
            }
        }
    }

    fn judge_status(&self, status: &Value, id: usize) {
        let free = left(&self.clauses[id], &self.trail);
        assert_eq!(
            status,
            free.map_or("satisfied", |free| ["false", "unit", "open"][free.len().min(2)])
        );
    }

    fn judge_ranking(&self, ranking: &[Value]) {
        let mut expected = self.seen.clone();
        let score = |id| if self.adaptive { self.hardness(id).to_bits() } else { 0 };
        let free = |id| self.free(id).map(|free| free.len() as u64);
        expected.sort_by_cached_key(|&id| (Reverse(score(id)), free(id).unwrap_or(u64::MAX), id));
        assert_eq!(ranking.len(), expected.len().min(24));
        for (entry, id) in ranking.iter().zip(expected) {
            assert_eq!((size(&entry["row"]["id"]), entry["free"].as_u64()), (id, free(id)));
            assert!(entry["visits"] == self.visits[id] && entry["failures"] == self.failures[id]);
            assert_close(&entry["hardness"], self.hardness(id));
        }
    }

    fn judge_tiles(&self, core: &Value, inside: &[usize]) {
        let outside: Vec<usize> =
            (1..self.clauses.len()).filter(|id| !inside.contains(id)).collect();
        for (tiles, expected) in
            [(list(&core["inside"]), inside), (list(&core["outside"]), &outside)]
        {
            assert_eq!(tiles.len(), expected.len());
            for (tile, &id) in tiles.iter().zip(expected) {
                assert_eq!(size(&tile["clause"]), id);
                assert_close(&tile["hardness"], self.hardness(id));
                self.judge_status(&tile["status"], id);
            }
        }
        assert_eq!(size(&core["size"]), inside.len());
        assert_eq!(list(&core["sizes"]).last().unwrap()["y"], inside.len() as f64);
    }

    fn judge_path(&self, tree: &Value) {
        let find = |id: &Value| list(&tree["nodes"]).iter().find(|node| &node["id"] == id).unwrap();
        let drawn: Vec<&Value> = list(&tree["path"]).iter().map(find).collect();
        assert_eq!(size(&drawn.last().unwrap()["level"]), self.path.len());
        for (pair, node) in drawn.windows(2).rev().zip(self.path.iter().rev()) {
            assert_eq!(size(&pair[0]["fork"]["clause"]), node.clause);
            assert_eq!(int(&pair[1]["literal"]), node.free[node.tried]);
            for (place, link) in list(&pair[1]["chain"]).iter().enumerate() {
                assert_eq!(int(&link["literal"]), self.trail[node.start + 1 + place]);
                assert_eq!(link["pure"], place < node.tried);
            }
        }
    }
}
