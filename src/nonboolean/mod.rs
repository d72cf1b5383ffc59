//! Non-Boolean CNF.
