//! The cores surface.
