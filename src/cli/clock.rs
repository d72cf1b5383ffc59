//! What stops a run from outside: the time limit and Ctrl-C.

use crate::{failure::Failure, memory, output, progress::ProgressLine, proof_file};
use satscope::step::Sliced;
use std::fmt::Display;
use std::io::{self, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{panic, process, thread};

/// How long an interrupted run gets to print its counts.
const GRACE: Duration = Duration::from_secs(3);
const POLL: Duration = Duration::from_millis(100);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// The flag of a command that has no more to say about it.
#[derive(Clone, Copy, clap::Args)]
pub struct TimeLimit {
    /// Stop this long after the start, reading included
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, allow_hyphen_values = true)]
    timeout: Option<Duration>,
}

impl TimeLimit {
    pub fn watch(self, started: Instant) -> Clock {
        Clock::watch(started, self.timeout)
    }
}

#[derive(Clone, Copy)]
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

    /// Does work of which a part is of no use, so that stopping before its end is a failure.
    pub fn complete<T: Send + 'static>(
        &self,
        goal: &str,
        work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
    ) -> Result<T, Failure> {
        self.wait_for(work).map_err(|reason| {
            proof_file::remove_partial();
            Failure::stopped(goal, reason)
        })?
    }

    /// A file whose reading fails once there is a reason to stop.
    pub fn reader<'a>(&'a self, file: &'a mut dyn Read) -> impl Read + 'a {
        struct Watched<'a>(&'a Clock, &'a mut dyn Read);
        impl Read for Watched<'_> {
            fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
                self.0.stopped().map_or_else(|| self.1.read(buffer), |it| Err(io::Error::other(it)))
            }
        }
        Watched(self, file)
    }

    /// Does work that may block, such as reading a pipe, and abandons it on a reason to stop.
    pub fn wait_for<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, &'static str> {
        let (sender, receiver) = mpsc::channel();
        // The stack is as large as the main thread's, and is the first thing that may not fit.
        let worker =
            thread::Builder::new().stack_size(8 << 20).spawn(move || _ = sender.send(work()));
        let worker = worker.unwrap_or_else(|_| memory::exit());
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
