//! The cores command.
