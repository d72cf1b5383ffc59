//! Families of formulas.
