//! The generate surface.
