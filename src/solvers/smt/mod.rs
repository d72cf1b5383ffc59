//! SAT modulo theories.
