//! Any solver's proof, DRAT or LRAT, one lemma at a time.

use super::ProofError;
use super::forward::ForwardChecker;
use super::justification::{Justification, LemmaFault};
use super::lrat::LratChecker;
use super::trim::{Line, TrimmedProof};
use satscope_core::formula::{Formula, Lit};
use satscope_format::drat::{self, Position};
use satscope_format::{ProofReader, lrat};

/// How closely a lemma is looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scrutiny {
    Trust,
    Check,
    Justify,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WalkedLemma {
    /// Its number as a clause. DRAT has none, so there the lemmas count on from the formula's last.
    pub clause: u64,
    pub literals: Vec<Lit>,
    pub position: Position,
    /// How many clauses the proof deletes between the lemma before and this one.
    pub deleted: usize,
    /// Empty unless it was asked for.
    pub justification: Justification,
    pub fault: Option<LemmaFault>,
}

enum Format<'a> {
    Drat(drat::Reader<'a>, Box<ForwardChecker>),
    Lrat(lrat::Reader<'a>, LratChecker),
}

pub struct ProofWalk<'a> {
    format: Format<'a>,
    inputs: usize,
    steps: u64,
    lemmas: u64,
    has_failed: bool,
    /// The lemmas of an LRAT proof up to the empty clause, where it is to be trimmed.
    lines: Option<Vec<Line>>,
}

impl<'a> ProofWalk<'a> {
    pub fn new(formula: &Formula, proof: ProofReader<'a>) -> Result<Self, ProofError> {
        let format = match proof {
            ProofReader::Drat(reader) => Format::Drat(reader, ForwardChecker::new(formula)?.into()),
            ProofReader::Lrat(reader) => Format::Lrat(reader, LratChecker::new(formula)),
        };
        let inputs = formula.len();
        Ok(Self { format, inputs, steps: 0, lemmas: 0, has_failed: false, lines: None })
    }

    pub fn is_lrat(&self) -> bool {
        matches!(self.format, Format::Lrat(..))
    }

    /// The additions and deletions so far.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The lemmas so far, a faulty one included.
    pub fn lemmas(&self) -> u64 {
        self.lemmas
    }

    /// Whether the lemmas so far, taken to hold, refute the formula.
    pub fn is_refuted(&self) -> bool {
        !self.has_failed
            && match &self.format {
                Format::Drat(_, checker) => checker.is_refuted(),
                Format::Lrat(_, checker) => checker.is_refuted(),
            }
    }

    /// Before the first lemma, has an LRAT proof kept for [`trimmed`](Self::trimmed). It is the
    /// backward check that trims DRAT.
    pub fn keep_for_trimming(&mut self, formula: &Formula) {
        // An empty clause of the formula is the whole refutation.
        let empty = formula.clauses().position(<[Lit]>::is_empty);
        let line = empty.map(|index| Line::new(0, Vec::new(), vec![index as i64 + 1]));
        self.lines = self.is_lrat().then(|| line.into_iter().collect());
    }

    /// Once every lemma has been checked, and the formula is refuted.
    pub fn trimmed(self) -> Option<TrimmedProof> {
        let is_refuted = self.is_refuted();
        let lines = self.lines.filter(|_| is_refuted)?;
        Some(TrimmedProof::new(self.inputs, lines.into_iter().rev()))
    }

    /// `None` at the end of the proof, and after a faulty lemma.
    pub fn next_lemma(&mut self, scrutiny: Scrutiny) -> Result<Option<WalkedLemma>, ProofError> {
        let (mut deleted, mut justification) = (0, Justification::default());
        while !self.has_failed {
            let why = (scrutiny == Scrutiny::Justify).then_some(&mut justification);
            let (clause, literals, position, fault) = match &mut self.format {
                Format::Drat(reader, checker) => {
                    let Some(step) = reader.next_step()? else { break };
                    self.steps += 1;
                    let fault = match scrutiny {
                        _ if step.delete => {
                            checker.delete(step.clause)?;
                            deleted += 1;
                            continue;
                        }
                        Scrutiny::Trust => checker.trust(step.clause).map(|()| None)?,
                        _ => checker.add(step.clause, why)?,
                    };
                    (checker.latest(), step.clause.to_vec(), step.position, fault)
                }
                Format::Lrat(reader, checker) => {
                    let Some(step) = reader.next_step()? else { break };
                    self.steps += 1;
                    let (id, clause, hints, position) = match step {
                        lrat::Step::Add { id, clause, hints, position } => {
                            (id, clause, hints, position)
                        }
                        lrat::Step::Delete(ids) => {
                            checker.delete(ids);
                            deleted += ids.len();
                            continue;
                        }
                    };
                    let checks = scrutiny != Scrutiny::Trust;
                    let fault = checks.then(|| checker.check((id, clause, hints), why).err());
                    if let Some(lines) = self.lines.as_mut().filter(|_| !checker.is_refuted()) {
                        lines.push(Line::new(id, clause.to_vec(), hints.to_vec()));
                    }
                    checker.add(id, clause);
                    (id, clause.to_vec(), position, fault.flatten())
                }
            };
            (self.lemmas, self.has_failed) = (self.lemmas + 1, fault.is_some());
            return Ok(Some(WalkedLemma {
                clause,
                literals,
                position,
                deleted,
                justification,
                fault,
            }));
        }
        Ok(None)
    }
}
