//! Options that fill the fields of a solver's configuration, each declared in one place.

use super::{OptionSpec, Options};

/// The options of a solver whose configuration is a `C`. [`option_set!`] makes one.
pub struct OptionSet<C> {
    pub specs: &'static [OptionSpec],
    /// Gives the configuration with the user's values in it.
    pub apply: fn(&Options, C) -> C,
}

/// Each entry is `SPEC => field`, or `SPEC => field = CONVERT` where a function makes the field's
/// value from the option's. A `SPEC` alone fills no field.
macro_rules! option_set {
    ($($spec:expr $(=> $field:tt $(= $convert:expr)?)?),* $(,)?) => {
        $crate::catalogue::option_set::OptionSet {
            specs: &[$($spec),*],
            apply: |options, mut config| {
                $($(
                    let value =
                        $crate::catalogue::option_set::FromOption::read(options, const { $spec }.key);
                    $(let value = ($convert)(value);)?
                    config.$field = value;
                )?)*
                config
            },
        }
    };
}
pub(super) use option_set;

/// A type that the value of an option can have.
pub trait FromOption {
    fn read(options: &Options, key: &str) -> Self;
}

impl FromOption for bool {
    fn read(options: &Options, key: &str) -> Self {
        options.flag(key)
    }
}

impl FromOption for u64 {
    fn read(options: &Options, key: &str) -> Self {
        options.integer(key)
    }
}

impl FromOption for f64 {
    fn read(options: &Options, key: &str) -> Self {
        options.number(key)
    }
}

impl FromOption for &'static str {
    fn read(options: &Options, key: &str) -> Self {
        options.choice(key)
    }
}

/// For a count in which 0 stands for "none".
pub fn unless_zero(count: u64) -> Option<u64> {
    (count > 0).then_some(count)
}
