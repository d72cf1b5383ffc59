//! A line on standard error that shows a long run to be alive. Only a terminal gets it.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

const INTERVAL: Duration = Duration::from_millis(100);

pub struct ProgressLine {
    /// Made when first due, so that a short run never flickers. Dropping it clears the line.
    bar: Option<ProgressBar>,
    due: Option<Instant>,
}

impl ProgressLine {
    pub fn new() -> Self {
        Self { bar: None, due: io::stderr().is_terminal().then(|| Instant::now() + INTERVAL) }
    }

    pub fn show(&mut self, message: impl FnOnce() -> String) {
        let Some(due) = self.due.as_mut().filter(|due| Instant::now() >= **due) else { return };
        *due = Instant::now() + INTERVAL;
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{spinner} {wide_msg}").expect("a template");
            ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear)
        });
        bar.set_message(message());
        bar.tick();
    }

    /// Makes way for other output, until the next [`show`](Self::show).
    pub fn clear(&mut self) {
        self.bar = None;
    }
}
