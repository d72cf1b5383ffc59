//! `--threads`: the lanes of `auto`, each on a thread of its own, until one has the answer.
//! They send each other clauses through channels.

use crate::clock::Clock;
use crate::failure::Result;
use crate::memory;
use crate::proof_file::ProofFile;
use satscope::formula::Formula;
use satscope::job::{Job, Lane};
use satscope::step::Sliced;
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex, OnceLock};
use std::thread;

type Inbox = Receiver<Arc<Formula>>;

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
    let (senders, receivers): (Vec<_>, Vec<Inbox>) = (0..count).map(|_| channel()).unzip();
    let lane = &|(index, inbox): (usize, Inbox),
                 mut job: Job,
                 watch: &mut dyn FnMut(&Job)|
     -> Result<Job> {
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
            // The proof has this lane's lines by now, as the others need it to.
            let received: Vec<_> = inbox.try_iter().collect();
            let received = received.iter().flat_map(|sent| sent.clauses()).map(<[_]>::to_vec);
            let learned = Arc::new(job.run_mut().exchange(&received.collect()));
            let others = senders.iter().enumerate().filter(|&(other, _)| other != index);
            // A lane that has given up no longer listens.
            others
                .filter(|_| !learned.is_empty())
                .for_each(|(_, to)| _ = to.send(Arc::clone(&learned)));
            watch(&job);
        }
        Ok(job)
    };
    let mut jobs = thread::scope(|scope| {
        let spawn = |(index, inbox)| {
            let work = move || lane((index, inbox), start(Lane { index, count })?, &mut |_| {});
            thread::Builder::new().spawn_scoped(scope, work).unwrap_or_else(|_| memory::exit())
        };
        let mut inboxes = receivers.into_iter().enumerate();
        let own_inbox = inboxes.next().expect("a lane");
        let threads: Vec<_> = inboxes.map(spawn).collect();
        let own = lane(own_inbox, first, &mut watch);
        let joined = threads.into_iter().map(|thread| thread.join().expect("a lane has panicked"));
        std::iter::once(own).chain(joined).collect::<Result<Vec<Job>>>()
    })?;
    Ok(jobs.swap_remove(winner.get().copied().unwrap_or(0)))
}
