use crate::formula::{ClauseId, Lit, Var};

/// What an event says in the terms that all algorithms share. Breakpoints and questions go by it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct EventSummary {
    /// The `kind` of its JSON.
    pub kind: &'static str,
    /// Its `variable`, or that of its `literal`.
    pub variable: Option<Var>,
    pub action: Action,
}

impl EventSummary {
    /// The summary of an event on which there is no question to ask.
    pub fn new(kind: &'static str, variable: Option<Var>) -> Self {
        Self { kind, variable, action: Action::Other }
    }

    pub fn with(self, action: Action) -> Self {
        Self { action, ..self }
    }
}

/// The steps that a student can be asked to predict, and those that lead up to them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Action {
    Propagate {
        literal: Lit,
        clause: ClauseId,
    },
    Conflict {
        level: u32,
    },
    /// A resolution or minimisation, between a conflict and the clause that it teaches.
    Analyse,
    /// The clause is unit from level `jump` up.
    Learn {
        literals: Vec<Lit>,
        jump: u32,
    },
    Backjump {
        from: u32,
        level: u32,
    },
    Backtrack {
        from: u32,
        level: u32,
    },
    Flip(Var),
    #[default]
    Other,
}
