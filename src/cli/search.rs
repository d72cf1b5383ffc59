//! The arguments that say how an algorithm runs.

use crate::failure::{Failure, Result};
use satscope::formula::{Formula, Lit};
use satscope::job::{Settings, read_decisions};

#[derive(clap::Args)]
pub struct Search {
    /// Set an option of the algorithm; `satscope algorithms` lists them
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    set: Vec<(String, String)>,
    /// The seed of the algorithm's random choices
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    seed: u64,
    /// Decide these literals first, in order, by number or name, such as "-3, 7" or "a, !b"
    #[arg(long, value_name = "LITERALS", allow_hyphen_values = true)]
    pub decide: Option<String>,
    /// Stop after this many steps
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    max_steps: Option<u64>,
}

impl Search {
    pub fn settings(&self, algorithm: &str) -> Settings {
        Settings {
            algorithm: algorithm.to_owned(),
            options: self.set.clone(),
            seed: self.seed,
            max_steps: self.max_steps,
            ..Settings::default()
        }
    }

    /// The list of `--decide`. Variables that only it names are added to the formula.
    pub fn decisions(&self, formula: &mut Formula) -> Result<Vec<Lit>> {
        read_decisions(self.decide.as_deref().unwrap_or(""), formula).map_err(Failure::new)
    }
}

pub fn key_and_value(text: &str) -> std::result::Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("write it as KEY=VALUE")?;
    Ok((key.trim().to_owned(), value.to_owned()))
}
