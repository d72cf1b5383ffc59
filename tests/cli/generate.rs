//! The generate command.
