//! Spreads independent inputs over threads, and hands their answers on in the order of the inputs.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use splitfield::algebra::CancelToken;

/// As much as the main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Passes `solve(0)`, `solve(1)` and so on to `take`, until that fails. The token then stops the work in hand.
pub fn for_each<T: Send, E>(
    count: usize,
    threads: usize,
    token: &CancelToken,
    solve: &(dyn Fn(usize) -> T + Sync),
    take: &mut dyn FnMut(usize, T) -> Result<(), E>,
) -> Result<(), E> {
    let next = &AtomicUsize::new(0);
    thread::scope(|scope| {
        let (sender, answers) = mpsc::channel();
        for _ in 0..if threads.min(count) > 1 { threads.min(count) } else { 0 } {
            let sender = sender.clone();
            let work = move || {
                loop {
                    let index = next.fetch_add(1, Ordering::Relaxed);
                    if index >= count || sender.send((index, solve(index))).is_err() {
                        break;
                    }
                }
            };
            // If the system grants no threads, this one does the work.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        }
        drop(sender);

        let mut early = BTreeMap::new();
        let outcome = (0..count).try_for_each(|index| {
            while !early.contains_key(&index)
                && let Ok((other, answer)) = answers.recv()
            {
                early.insert(other, answer);
            }
            take(index, early.remove(&index).unwrap_or_else(|| solve(index)))
        });
        if outcome.is_err() {
            token.cancel();
        }
        outcome
    })
}
