//! Congruence closure with explanations (Nieuwenhuis and Oliveras, "Proof-Producing Congruence
//! Closure", 2005): the first layer of MathSAT.
//!
//! Classes merge smaller into larger, so that each merge can be undone. A forest beside them
//! records which equation joined which two elements, and its paths are the explanations.

use super::Cause;
use crate::formula::{Lit, Var};
use crate::smt::Table;
use crate::smt::abstraction::Abstraction;
use crate::step::bytes_of;
use std::sync::Arc;

/// Why two elements were joined: an equation, or with `None`, congruence.
type Link = Option<Cause>;

#[derive(Clone, Debug)]
struct Member {
    root: u32,
    /// The members of a class form a ring.
    next: u32,
    size: u32,
    /// Its parent in the forest.
    proof: Option<(u32, Link)>,
}

/// What never changes about an element.
#[derive(Clone, Debug, Default)]
struct Uses {
    parents: Vec<u32>,
    /// Literals that equate it with another element.
    equations: Vec<(Lit, u32)>,
}

#[derive(Clone, Debug)]
enum Change {
    Merge { absorbed: u32, ends: [u32; 2] },
    Signature(Vec<u32>),
    Apart(Var),
}

#[derive(Clone, Debug)]
pub struct Congruence {
    members: Vec<Member>,
    uses: Arc<Vec<Uses>>,
    /// Applications by their function and the roots of their arguments. An entry that has gone
    /// stale matches nothing until an undo makes it right again.
    signatures: Table<Vec<u32>, u32>,
    /// By variable: what says that its equation is false.
    apart: Vec<Option<Cause>>,
    changes: Vec<(Cause, Change)>,
    /// Literals that follow, each with the two elements of its equation.
    implied: Vec<(Lit, [u32; 2])>,
    /// By element: stamps for finding common ancestors, and for links already explained.
    stamps: Vec<[u64; 2]>,
    clock: u64,
    pub effort: usize,
}

impl Congruence {
    pub fn new(atoms: &Abstraction) -> Self {
        let count = atoms.elements.len();
        let (mut uses, mut signatures) = (vec![Uses::default(); count], Table::default());
        for (index, element) in (0..).zip(&atoms.elements) {
            if let [_, arguments @ ..] = &element.application[..] {
                arguments.iter().for_each(|&argument| uses[argument as usize].parents.push(index));
                signatures.insert(element.application.clone(), index);
            }
        }
        for lit in (0..atoms.occurs.len()).map(Lit::from_index) {
            if let Some(([a, b], true)) = atoms.equated(lit) {
                uses[a as usize].equations.push((lit, b));
                uses[b as usize].equations.push((lit, a));
            }
        }
        Self {
            members: (0..count as u32)
                .map(|i| Member { root: i, next: i, size: 1, proof: None })
                .collect(),
            uses: Arc::new(uses),
            signatures,
            apart: vec![None; atoms.meanings.len()],
            changes: Vec::new(),
            implied: Vec::new(),
            stamps: vec![[0; 2]; count],
            clock: 0,
            effort: 0,
        }
    }

    pub fn root(&self, element: u32) -> u32 {
        self.members[element as usize].root
    }

    /// Takes in a literal that [equates](Abstraction::equated) two elements, or gives a conflict.
    pub fn assert(
        &mut self,
        atoms: &Abstraction,
        lit: Lit,
        cause: Cause,
    ) -> Result<(), Vec<Cause>> {
        let (pair, equal) = atoms.equated(lit).expect("an equation");
        if !equal {
            self.apart[lit.var().index()] = Some(cause);
            self.changes.push((cause, Change::Apart(lit.var())));
            let broken = self.root(pair[0]) == self.root(pair[1]);
            return if broken { Err(self.explain(atoms, vec![pair], Some(cause))) } else { Ok(()) };
        }
        let mut waiting = vec![(pair, Some(cause))];
        while let Some((pair, link)) = waiting.pop() {
            if let Some((pair, denial)) = self.merge(atoms, pair, link, cause, &mut waiting) {
                return Err(self.explain(atoms, vec![pair], denial));
            }
        }
        Ok(())
    }

    /// Returns two elements that are now equal and must not be, with the literal that says so
    /// unless they are different values.
    fn merge(
        &mut self,
        atoms: &Abstraction,
        mut ends: [u32; 2],
        link: Link,
        cause: Cause,
        waiting: &mut Vec<([u32; 2], Link)>,
    ) -> Option<([u32; 2], Option<Cause>)> {
        let is_value = |element: u32| atoms.elements[element as usize].is_value;
        // A value stays the root of its class.
        let rank =
            |end: u32| (is_value(self.root(end)), self.members[self.root(end) as usize].size);
        if rank(ends[0]) > rank(ends[1]) {
            ends.reverse();
        }
        let [absorbed, root] = ends.map(|end| self.root(end));
        if absorbed == root {
            return None;
        }
        let (mut element, mut proof) = (ends[0], (ends[1], link));
        while let Some((parent, link)) = self.members[element as usize].proof.replace(proof) {
            (element, proof) = (parent, (element, link));
        }
        self.relabel(absorbed, root);
        self.changes.push((cause, Change::Merge { absorbed, ends }));
        let mut clash = is_value(absorbed).then_some(([absorbed, root], None));
        let (uses, mut member) = (Arc::clone(&self.uses), absorbed);
        for _ in 0..self.members[absorbed as usize].size {
            let Uses { parents, equations } = &uses[member as usize];
            self.effort += 1 + parents.len() + equations.len() / 4;
            for &(lit, other) in equations {
                match (self.root(other), self.apart[lit.var().index()]) {
                    (same, None) if same == root => self.implied.push((lit, [member, other])),
                    (same, denial) if same == root => {
                        clash = clash.or(Some(([member, other], denial)))
                    }
                    (another, None) if is_value(another) && is_value(root) => {
                        self.implied.push((!lit, [member, other]));
                    }
                    _ => {}
                }
            }
            for &parent in parents {
                let mut signature = atoms.elements[parent as usize].application.clone();
                signature[1..].iter_mut().for_each(|argument| *argument = self.root(*argument));
                if let Some(&twin) = self.signatures.get(&signature) {
                    waiting.push(([parent, twin], None));
                } else {
                    self.signatures.insert(signature.clone(), parent);
                    self.changes.push((cause, Change::Signature(signature)));
                }
            }
            member = self.members[member as usize].next;
        }
        self.splice(absorbed, root);
        self.members[root as usize].size += self.members[absorbed as usize].size;
        clash
    }

    fn relabel(&mut self, ring: u32, root: u32) {
        let mut member = ring;
        for _ in 0..self.members[ring as usize].size {
            self.members[member as usize].root = root;
            member = self.members[member as usize].next;
        }
    }

    /// Joins two rings, or parts them again.
    fn splice(&mut self, a: u32, b: u32) {
        let after_a = self.members[a as usize].next;
        self.members[a as usize].next =
            std::mem::replace(&mut self.members[b as usize].next, after_a);
    }

    /// Undoes what `first` and later causes did.
    pub fn retract(&mut self, first: Cause) {
        self.implied.clear();
        while let Some((_, change)) = self.changes.pop_if(|(cause, _)| *cause >= first) {
            match change {
                Change::Apart(var) => self.apart[var.index()] = None,
                Change::Signature(signature) => _ = self.signatures.remove(&signature),
                Change::Merge { absorbed, ends: [a, b] } => {
                    let root = self.root(absorbed);
                    self.splice(absorbed, root);
                    self.members[root as usize].size -= self.members[absorbed as usize].size;
                    self.relabel(absorbed, absorbed);
                    // Later merges may have turned the link round.
                    let child = if self.parent(a) == Some(b) { a } else { b };
                    self.members[child as usize].proof = None;
                }
            }
        }
    }

    /// A `wanted` literal that follows, and why.
    pub fn deduce(
        &mut self,
        atoms: &Abstraction,
        wanted: &dyn Fn(Lit) -> bool,
    ) -> Option<(Lit, Vec<Cause>)> {
        let (lit, [a, b]) =
            std::iter::from_fn(|| self.implied.pop()).find(|(lit, _)| wanted(*lit))?;
        let (x, y) = (self.root(a), self.root(b));
        Some((
            lit,
            self.explain(atoms, if x == y { vec![[a, b]] } else { vec![[a, x], [b, y]] }, None),
        ))
    }

    fn parent(&self, element: u32) -> Option<u32> {
        self.members[element as usize].proof.map(|(parent, _)| parent)
    }

    /// The equations that make the elements of each pair equal, and `also`.
    fn explain(
        &mut self,
        atoms: &Abstraction,
        mut pairs: Vec<[u32; 2]>,
        also: Option<Cause>,
    ) -> Vec<Cause> {
        let mut causes: Vec<Cause> = also.into_iter().collect();
        self.clock += 1;
        let explanation = self.clock;
        while let Some([a, b]) = pairs.pop() {
            self.clock += 1;
            let mut ancestor = Some(a);
            while let Some(element) = ancestor {
                self.stamps[element as usize][0] = self.clock;
                (ancestor, self.effort) = (self.parent(element), self.effort + 1);
            }
            let mut ancestors = std::iter::successors(Some(b), |&element| self.parent(element));
            let common =
                ancestors.find(|&e| self.stamps[e as usize][0] == self.clock).expect("one class");
            for mut element in [a, b] {
                while element != common {
                    let (parent, link) = self.members[element as usize].proof.expect("a path");
                    if std::mem::replace(&mut self.stamps[element as usize][1], explanation)
                        != explanation
                    {
                        let [x, y] =
                            [element, parent].map(|e| &atoms.elements[e as usize].application);
                        match link {
                            Some(cause) => causes.push(cause),
                            None => pairs.extend(x.iter().zip(y).skip(1).map(|(&x, &y)| [x, y])),
                        }
                    }
                    element = parent;
                }
            }
        }
        causes
    }

    /// The element that this one was joined to, and why.
    pub fn link(&self, element: u32) -> Option<(u32, Link)> {
        self.members[element as usize].proof
    }

    pub fn bytes(&self) -> usize {
        let tables = bytes_of(&self.members) + bytes_of(&self.apart) + bytes_of(&self.stamps);
        tables + bytes_of(&self.changes) + 64 * self.signatures.len()
    }
}
