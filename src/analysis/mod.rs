//! Questions about a formula beyond its verdict.
