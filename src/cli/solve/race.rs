//! `--threads`: the lanes of `auto`, each on a thread of its own, until one has the answer.

use crate::clock::Clock;
use crate::failure::Result;
use crate::proof_file::ProofFile;
use satscope::job::{Job, Lane};
use satscope::step::Sliced;
use std::sync::{Mutex, OnceLock};
use std::thread;

/// Returns the job that finished first, or the first lane's where the clock stopped them all.
/// That one runs on this thread, and is shown to `watch` after each slice.
pub fn run(
    first: Job,
    count: usize,
    start: &(dyn Fn(Lane) -> Result<Job> + Sync),
    proof: Option<&mut ProofFile>,
    clock: &Clock,
    mut watch: impl FnMut(&Job),
) -> Result<Job> {
    let (proof, winner) = (Mutex::new(proof), OnceLock::new());
    let lane = &|index: usize, mut job: Job, watch: &mut dyn FnMut(&Job)| -> Result<Job> {
        while winner.get().is_none() && clock.stopped().is_none() && !job.is_done() {
            let Ok(_) = job.work_slice();
            // Held until the win is noted, so that the empty clause is the proof's last line.
            let mut proof = proof.lock().expect("no lane has panicked");
            if let Some(proof) = proof.as_mut().filter(|_| winner.get().is_none()) {
                proof.append(job.run_mut().proof()).inspect_err(|_| _ = winner.set(index))?;
            }
            if job.is_decided() {
                _ = winner.set(index);
            }
            drop(proof);
            watch(&job);
        }
        Ok(job)
    };
    let mut jobs = thread::scope(|scope| {
        let spawn =
            |index| scope.spawn(move || lane(index, start(Lane { index, count })?, &mut |_| {}));
        let threads: Vec<_> = (1..count).map(spawn).collect();
        let own = lane(0, first, &mut watch);
        let joined = threads.into_iter().map(|thread| thread.join().expect("a lane has panicked"));
        std::iter::once(own).chain(joined).collect::<Result<Vec<Job>>>()
    })?;
    Ok(jobs.swap_remove(winner.get().copied().unwrap_or(0)))
}
