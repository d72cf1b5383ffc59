//! Finite algebras.
