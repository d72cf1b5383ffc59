//! Trees that branch on clauses, and Adaptive Core Search.
