//! What any algorithm's event says under the usual keys.

use crate::formula::{ClauseId, Lit, Var};
use crate::step::AnyRun;
use serde::Deserialize;
use serde_json::value::RawValue;

/// Left as text, since another family may use one of these keys for something else.
#[derive(Deserialize)]
struct Fields<'a> {
    kind: &'a str,
    literal: Option<&'a RawValue>,
    variable: Option<&'a RawValue>,
    literals: Option<&'a RawValue>,
    level: Option<&'a RawValue>,
    from: Option<&'a RawValue>,
    jump: Option<&'a RawValue>,
}

pub struct Seen {
    pub kind: String,
    pub literal: Option<Lit>,
    /// The event's own `variable`, or else that of its `literal`.
    pub variable: Option<Var>,
    pub clause: Option<ClauseId>,
    pub literals: Vec<Lit>,
    pub level: Option<u32>,
    pub from: Option<u32>,
    pub jump: Option<u32>,
}

impl Seen {
    /// The event that led to the run's present step.
    pub fn of(run: &dyn AnyRun) -> Option<Self> {
        let json = run.event()?;
        let fields: Fields = serde_json::from_str(json.get()).ok()?;
        let lit = |text: &str| Lit::from_dimacs(text.parse().ok()?);
        let level = |raw: Option<&RawValue>| raw?.get().parse().ok();
        let literal = fields.literal.and_then(|raw| lit(raw.get()));
        let list = fields.literals.map_or("", RawValue::get).trim_matches(['[', ']']);
        Some(Self {
            kind: fields.kind.to_owned(),
            literal,
            variable: fields.variable.and_then(|raw| lit(raw.get())).or(literal).map(Lit::var),
            clause: run.event_clause(),
            literals: list.split(',').filter_map(lit).collect(),
            level: level(fields.level),
            from: level(fields.from),
            jump: level(fields.jump),
        })
    }
}
