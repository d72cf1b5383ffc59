//! The judge of the tuned CDCL. Its search is held to plain CDCL's rules, and each simplification
//! is done again the plain way.

use super::{Literals, Rules, Search, is_tautology};
use crate::case::{Case, Clause};
use crate::oracle;
use crate::truth::Judge;
use crate::truth::json::{int, ints, list, size};
use satscope::catalogue::{self, Options};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

pub struct Tuned {
    pub search: Search,
    case: Case,
    options: Options,
    given: BTreeMap<usize, Clause>,
    learned: BTreeSet<usize>,
    /// The variables that were eliminated or replaced.
    removed: BTreeSet<i32>,
    stable: bool,
    counts: BTreeMap<&'static str, usize>,
    has_blocked: bool,
    reconstructed: bool,
}

fn set(clause: &[i32]) -> Literals {
    clause.iter().copied().collect()
}

fn rows(snapshot: &Value) -> BTreeMap<usize, Clause> {
    let rows = list(&snapshot["clauses"]["rows"]).iter();
    rows.map(|row| (size(&row["id"]), ints(&row["literals"]))).collect()
}

impl Tuned {
    pub fn new(case: &Case) -> Self {
        let options = super::options("cdcl-tuned", case);
        let plain = [("minimise".to_owned(), options.flag("minimise").to_string())];
        let plain = Options::parse("cdcl", catalogue::algorithm("cdcl").unwrap().options, &plain);
        let mut search = Search::new(case, Rules::Cdcl(plain.unwrap()));
        let given = (1..).zip(case.clauses.clone()).collect();
        search.clauses.retain(|_, clause| !is_tautology(clause));
        let stable = options.choice("mode") == "stable";
        let (learned, removed, counts) = Default::default();
        Self {
            search,
            case: case.clone(),
            options,
            given,
            learned,
            removed,
            stable,
            counts,
            has_blocked: false,
            reconstructed: false,
        }
    }

    fn clause(&self, id: &Value) -> Literals {
        set(&self.search.clauses[&size(id)])
    }

    fn quoted(&self, quoted: &Value) -> Literals {
        assert_eq!(ints::<Literals>(&quoted["literals"]), self.clause(&quoted["clause"]));
        self.clause(&quoted["clause"])
    }

    /// Whether unit propagation from the trail refutes the negation of a clause.
    fn follows_by_propagation(&self, clause: &Literals) -> bool {
        let trail = self.search.trail.iter().map(|entry| entry.literal);
        let mut holding: Literals = trail.chain(clause.iter().map(|lit| -lit)).collect();
        loop {
            let open =
                self.search.clauses.values().map(|c| set(c)).filter(|c| c.is_disjoint(&holding));
            let rests =
                open.map(|c| c.into_iter().filter(|lit| !holding.contains(&-lit)).collect());
            match rests.min_by_key(Clause::len).as_deref() {
                Some([]) => return true,
                Some(&[unit]) => holding.insert(unit),
                _ => return false,
            };
        }
    }

    /// The clauses have to be `expected` now, whatever the order of their literals.
    fn becomes(&mut self, expected: BTreeMap<usize, Literals>, after: &Value) {
        self.search.clauses = rows(after);
        assert_eq!(self.sets(), expected, "after {}", after["event"]);
    }

    fn sets(&self) -> BTreeMap<usize, Literals> {
        self.search.clauses.iter().map(|(&id, clause)| (id, set(clause))).collect()
    }

    /// The number of a clause that a simplification adds.
    fn next_id(&mut self) -> usize {
        *self.search.counts.entry("learn".to_owned()).or_default() += 1;
        self.search.input.len() + self.search.count("learn")
    }

    fn eliminate(&mut self, event: &Value, clauses: &mut BTreeMap<usize, Literals>, after: &Value) {
        let var = int(&event["variable"]);
        assert!(self.search.value(var).is_none() && self.removed.insert(var), "{event}");
        let has = |clause: &Literals| clause.contains(&var) || clause.contains(&-var);
        let mut parents = clauses.clone();
        parents.retain(|id, clause| has(clause) && !self.learned.contains(id));
        clauses.retain(|id, _| !parents.contains_key(id));
        let mut all: Vec<Literals> = Vec::new();
        for positive in parents.values().filter(|clause| clause.contains(&var)) {
            let negatives = parents.values().filter(|clause| clause.contains(&-var));
            all.extend(negatives.map(|negative| &(positive | negative) - &set(&[var, -var])));
        }
        all.retain(|clause| !is_tautology(&Vec::from_iter(clause.clone())));
        let added: Vec<_> = (0..size(&event["added"])).map(|_| self.next_id()).collect();
        let resolvents: Vec<Clause> = added.iter().map(|id| rows(after)[id].clone()).collect();
        assert!(resolvents.iter().all(|resolvent| all.contains(&set(resolvent))), "{event}");
        assert!(all.iter().all(|c| oracle::implies(&resolvents, &Vec::from_iter(c.clone()))));
        assert!(event["gate"].is_string() || resolvents.len() == all.len(), "{event}");
        assert!(event["removed"] == parents.len() && added.len() <= parents.len() + 16, "{event}");
        clauses.extend(added.into_iter().zip(resolvents.iter().map(|clause| set(clause))));
        for (key, among) in [("parents", &parents), ("resolvents", clauses)] {
            let is_true = |c: &Value| among[&size(&c["clause"])] == ints(&c["literals"]);
            assert!(list(&event[key]).iter().all(is_true), "{event}");
        }
    }

    fn substitute(&mut self, event: &Value, clauses: &mut BTreeMap<usize, Literals>) {
        let binary: Vec<Clause> =
            self.search.clauses.values().map(|c| Vec::from_iter(set(c))).collect();
        let reached = |from: i32| {
            let mut found = vec![from];
            for place in 0.. {
                let Some(&lit) = found.get(place) else { break };
                for clause in binary.iter().filter(|c| c.len() == 2 && c.contains(&-lit)) {
                    let implied = clause[0] + clause[1] + lit;
                    found.extend((!found.contains(&implied)).then_some(implied));
                }
            }
            found
        };
        let lowest = |var: i32| {
            let equal = reached(var).into_iter().filter(|&lit| reached(lit).contains(&var));
            equal.min_by_key(|lit| lit.abs()).filter(|&lit| lit != var).map(|lit| (var, lit))
        };
        let pairs: BTreeMap<i32, i32> =
            (1..self.search.values.len() as i32).filter_map(lowest).collect();
        assert_eq!(event["count"], pairs.len());
        assert!(list(&event["pairs"]).iter().all(|pair| pairs[&int(&pair[0])] == pair[1]));
        let replace = |lit: &i32| pairs.get(&lit.abs()).map_or(*lit, |to| to * lit.signum());
        clauses.values_mut().for_each(|clause| *clause = clause.iter().map(replace).collect());
        clauses.retain(|_, clause| !is_tautology(&Vec::from_iter(clause.clone())));
        self.removed.extend(pairs.keys());
        *self.counts.entry("substituted").or_default() += pairs.len();
    }

    fn simplify(&mut self, kind: &str, event: &Value, after: &Value) {
        assert!(self.search.level == 0 && self.search.conflict.is_none(), "{event}");
        let (mut clauses, left) = (self.sets(), || ints::<Literals>(&event["literals"]));
        let (option, stat) = match kind {
            "subsume" => {
                assert!(self.quoted(&event["by"]).is_subset(&self.quoted(event)), "{event}");
                assert_ne!(event["clause"], event["by"]["clause"]);
                clauses.remove(&size(&event["clause"]));
                self.learned.remove(&size(&event["by"]["clause"]));
                ("subsume", "subsumed")
            }
            "strengthen" => {
                let dropped = int(&event["dropped"]);
                assert_eq!(&self.quoted(&event["by"]) - &left(), set(&[-dropped]), "{event}");
                assert_eq!(&self.clause(&event["clause"]) ^ &left(), set(&[dropped]), "{event}");
                clauses.insert(size(&event["clause"]), left());
                ("subsume", "strengthened")
            }
            "vivify" => {
                assert!(self.follows_by_propagation(&left()) && event["dropped"] != json!([]));
                assert_eq!(&left() | &ints(&event["dropped"]), self.clause(&event["clause"]));
                clauses.insert(size(&event["clause"]), left());
                ("vivify", "vivified")
            }
            "eliminate" => {
                self.eliminate(event, &mut clauses, after);
                ("eliminate", "eliminated")
            }
            "block" => {
                let (blocked, literal) = (self.quoted(event), int(&event["literal"]));
                let mut partners = clauses.clone();
                partners
                    .retain(|id, other| other.contains(&-literal) && !self.learned.contains(id));
                let clashes = |other: &Literals| {
                    other.iter().any(|lit| *lit != -literal && blocked.contains(&-lit))
                };
                assert!(blocked.contains(&literal) && partners.values().all(clashes), "{event}");
                assert!(
                    list(&event["partners"])
                        .iter()
                        .all(|it| partners[&size(&it["clause"])] == self.quoted(it))
                );
                assert_eq!(event["count"], partners.len());
                self.has_blocked = clauses.remove(&size(&event["clause"])).is_some();
                ("block", "")
            }
            "substitute" => {
                self.substitute(event, &mut clauses);
                ("substitute", "")
            }
            "probe" => {
                let unit = set(&[int(&event["literal"])]);
                assert!(self.follows_by_propagation(&unit) && event["clause"] == self.next_id());
                clauses.insert(size(&event["clause"]), unit);
                ("", "")
            }
            "congruence" | "sweep" | "parity" | "count" => {
                let (before, after) =
                    (Vec::from_iter(self.search.clauses.values().cloned()), rows(after));
                let added: Vec<Clause> = after
                    .iter()
                    .filter(|(id, _)| !clauses.contains_key(id))
                    .map(|(_, c)| c.clone())
                    .collect();
                super::structure::judge(event, &before, &added);
                for quoted in event["clauses"].as_array().into_iter().flatten() {
                    self.quoted(quoted);
                }
                clauses.extend(added.iter().map(|clause| (self.next_id(), set(clause))));
                (if kind == "count" { "counting" } else { kind }, "")
            }
            "purge" => {
                clauses.retain(|_, c| c.iter().all(|lit| !self.removed.contains(&lit.abs())));
                assert_eq!(event["deleted"], self.search.clauses.len() - clauses.len());
                ("eliminate", "")
            }
            _ => {
                let rests =
                    clauses.keys().map(|id| (*id, self.search.rest(&self.search.clauses[id])));
                let open: BTreeMap<_, _> =
                    rests.filter_map(|(id, rest)| Some((id, rest?))).collect();
                assert_eq!(event["satisfied"], clauses.len() - open.len());
                assert_eq!(
                    event["shortened"],
                    open.iter().filter(|(id, c)| clauses[id] != **c).count()
                );
                self.search.trail.iter_mut().for_each(|entry| entry.reason = None);
                clauses = open;
                ("", "")
            }
        };
        assert!(option.is_empty() || self.options.flag(option), "{event} is switched off");
        *self.counts.entry(stat).or_default() += 1;
        self.becomes(clauses, after);
    }

    /// All is as at the start, but for the counts.
    fn reload(&mut self, event: &Value) {
        let conflicts = self.search.count("conflict");
        assert!(event["conflicts"] == conflicts && self.search.level == 0, "{event}");
        assert!(conflicts as u64 >= self.options.integer("structure-after"), "{event}");
        let old = std::mem::replace(self, Self::new(&self.case));
        (self.search.counts, self.counts) = (old.search.counts, old.counts);
    }

    fn decide(&mut self, event: &Value) {
        let search = &mut self.search;
        search.assert_nothing_waits(event);
        let stale = search.clauses.values().flatten().any(|lit| self.removed.contains(&lit.abs()));
        assert!(!stale && !self.removed.contains(&int(&event["literal"]).abs()), "{event}");
        assert!(event["rule"] == "user" || (event["rule"] != "vmtf") == self.stable, "{event}");
        assert!(event["rule"] != "target" || self.options.flag("target-phases"), "{event}");
        search.level += 1;
        search.assign(event, "decision", None);
    }
}

impl Judge for Tuned {
    fn event(&mut self, event: &Value, after: &dyn Fn() -> Value) {
        let kind = event["kind"].as_str().unwrap();
        match kind {
            "decide" => self.decide(event),
            "restart" | "rewind" => {
                let level = if kind == "rewind" { size(&event["level"]) } else { 0 };
                assert!(event["from"] == self.search.level && level < self.search.level, "{event}");
                assert!(self.search.conflict.is_none() && (level > 0) == (kind == "rewind"));
                self.search.undo_to(level);
            }
            "forget" => {
                let (mut clauses, left) = (self.sets(), rows(&after()));
                clauses.retain(|id, _| !self.learned.contains(id) || left.contains_key(id));
                assert_eq!(event["deleted"], self.search.clauses.len() - clauses.len());
                assert_eq!(
                    event["kept"],
                    self.learned.iter().filter(|id| left.contains_key(id)).count()
                );
                assert!(
                    self.search
                        .trail
                        .iter()
                        .flat_map(|e| e.reason)
                        .all(|id| left.contains_key(&id))
                );
                return self.becomes(clauses, &after());
            }
            "mode" => {
                assert!(
                    self.options.choice("mode") == "alternate" && event["stable"] != self.stable
                );
                return self.stable ^= true;
            }
            "rephase" => {
                assert!(self.stable && self.options.flag("rephase"), "{event}");
                return assert!(event["source"] != "walk" || self.options.flag("walk"), "{event}");
            }
            "lucky" => {
                assert!(self.options.flag("lucky") && oracle::is_satisfiable(&self.case.clauses));
                return;
            }
            "reload" => return self.reload(event),
            "reconstruct" => {
                assert!(self.search.open().is_empty() && event["count"] == self.removed.len());
                assert!(
                    list(&event["literals"])
                        .iter()
                        .all(|lit| self.removed.contains(&int(lit).abs()))
                );
                return self.reconstructed = true;
            }
            "subsume" | "strengthen" | "vivify" | "eliminate" | "substitute" | "probe"
            | "block" | "purge" | "clean" | "congruence" | "sweep" | "parity" | "count" => {
                return self.simplify(kind, event, &after());
            }
            _ => {
                assert!(
                    kind != "sat"
                        || self.reconstructed == (self.has_blocked || !self.removed.is_empty())
                );
                self.learned.extend((kind == "learn").then(|| size(&event["clause"])));
                return self.search.event(event, after);
            }
        }
        self.search.tree.follow(event);
        *self.search.counts.entry(kind.to_owned()).or_default() += 1;
    }

    fn snapshot(&self, snapshot: &Value) {
        let (search, state, stats) = (&self.search, &snapshot["state"], &snapshot["stats"]);
        search.judge_search(snapshot);
        search.tree.judge(&snapshot["history"]);
        assert_eq!(stats["restarts"], search.count("restart") + search.count("rewind"));
        for name in ["subsumed", "strengthened", "vivified", "eliminated", "substituted"] {
            assert_eq!(stats[name], self.counts.get(name).copied().unwrap_or(0), "{name}");
        }
        if search.count("sat") > 0 {
            assert_eq!(rows(snapshot), self.given);
            let holds = |row: &Value| list(&row["values"]).contains(&json!(true));
            return assert!(list(&snapshot["clauses"]["rows"]).iter().all(holds));
        }
        assert_eq!(rows(snapshot), search.clauses);
        for row in list(&snapshot["clauses"]["rows"]) {
            assert_eq!(row["learned"], self.learned.contains(&size(&row["id"])), "{row}");
            let values = ints::<Clause>(&row["literals"]).into_iter().map(|lit| search.value(lit));
            if self.reconstructed && self.has_blocked {
                // Mending has flipped some of the trail's values.
                assert!(row["learned"] == true || row["status"] == "satisfied", "{row}");
            } else {
                assert_eq!(row["values"], json!(values.collect::<Vec<_>>()), "{row}");
            }
        }
        if search.level > 0 {
            search.judge_watches(snapshot);
        }
        let shown = &state["simplification"];
        assert_eq!(shown["stable"], self.stable);
        assert_eq!(
            shown["clauses"],
            search.clauses.keys().filter(|id| !self.learned.contains(id)).count()
        );
        for (var, fate) in (1..).zip(list(&shown["fates"])) {
            let fixed = search.value(var).is_some() && search.assigned(var).level == 0;
            assert_eq!((fate == "removed", fate == "fixed"), (self.removed.contains(&var), fixed));
        }
    }
}
