//! What stops a run from outside: the time limit and Ctrl-C.

use crate::{failure::Failure, output, progress::ProgressLine, proof_file};
use satscope::step::Sliced;
use std::fmt::Display;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{panic, process, thread};

/// How long an interrupted run gets to print its counts.
const GRACE: Duration = Duration::from_secs(3);
const POLL: Duration = Duration::from_millis(100);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub struct Clock {
    started: Instant,
    limit: Option<Duration>,
}

impl Clock {
    /// From here on, Ctrl-C and SIGTERM ask the run to stop.
    pub fn watch(started: Instant, limit: Option<Duration>) -> Self {
        // Should this fail, a signal just ends the process.
        _ = ctrlc::set_handler(|| {
            INTERRUPTED.store(true, Ordering::Relaxed);
            // A run that is blocked on a full pipe never sees the request.
            thread::sleep(GRACE);
            proof_file::remove_partial();
            output::complain("error", "interrupted while waiting to write");
            process::exit(1);
        });
        Self::new(started, limit)
    }

    /// A further clock, after [`watch`](Self::watch).
    pub fn new(started: Instant, limit: Option<Duration>) -> Self {
        Self { started, limit }
    }

    pub fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    /// The reason to stop now, if there is one.
    pub fn stopped(&self) -> Option<&'static str> {
        if INTERRUPTED.load(Ordering::Relaxed) {
            return Some("interrupted");
        }
        self.limit.filter(|&limit| self.started.elapsed() >= limit).map(|_| "timeout")
    }

    /// Works until the job is done or there is a reason to stop, with `status` on a progress line.
    pub fn run<W: Sliced>(&self, job: &mut W, status: impl Fn(&W) -> String) -> Result<(), Failure>
    where
        W::Error: Display,
    {
        let mut progress = ProgressLine::new();
        let stop = |job: &mut W| {
            progress.show(|| format!("{:.1} s, {}", self.seconds(), status(job)));
            self.stopped().is_some()
        };
        job.work_until(stop).map(drop).map_err(Failure::new)
    }

    /// Does work that may block, such as reading a pipe, and abandons it on a reason to stop.
    pub fn wait_for<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, &'static str> {
        let (sender, receiver) = mpsc::channel();
        let worker = thread::spawn(move || _ = sender.send(work()));
        loop {
            match receiver.recv_timeout(POLL) {
                Ok(value) => return Ok(value),
                Err(RecvTimeoutError::Timeout) => self.stopped().map_or(Ok(()), Err)?,
                Err(RecvTimeoutError::Disconnected) => {
                    panic::resume_unwind(worker.join().expect_err("it sent nothing"))
                }
            }
        }
    }
}

pub fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds >= 0.0);
    let seconds = seconds.ok_or("give a number of seconds, 0 or more")?;
    Ok(Duration::try_from_secs_f64(seconds.abs()).unwrap_or(Duration::MAX))
}
