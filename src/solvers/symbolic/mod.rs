//! Solving with decision diagrams.
