//! Shares work among the threads of a [`Pool`].
//!
//! A kernel has no handle to consult, so it asks whether the thread that runs it belongs to a pool.
//! On any other thread, a user's own rayon workers included, everything runs in order.

use std::cell::Cell;
use std::sync::{Mutex, PoisonError};

#[cfg(feature = "parallel")]
use super::interrupt::Scope;
#[cfg(feature = "parallel")]
use super::team::{Engagement, for_each_index};
use crate::cutoffs;

thread_local!(static IS_WORKER: Cell<bool> = const { Cell::new(false) });

/// Threads that start when they are first needed.
pub struct Pool {
    count: usize,
    #[cfg(feature = "parallel")]
    workers: std::sync::OnceLock<Option<rayon::ThreadPool>>,
}

impl Pool {
    /// `None` if there would be only one thread.
    pub fn new(count: usize) -> Option<Self> {
        (count > 1 && cfg!(feature = "parallel")).then_some(Self {
            count,
            #[cfg(feature = "parallel")]
            workers: Default::default(),
        })
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Runs the job on a worker, or here if the system grants no threads.
    pub fn enter(&self, job: &mut (dyn FnMut() + Send)) {
        #[cfg(feature = "parallel")]
        if let Some(workers) = self.workers.get_or_init(|| {
            let builder = rayon::ThreadPoolBuilder::new().num_threads(self.count).stack_size(8 << 20);
            builder.start_handler(|_| IS_WORKER.set(true)).build().ok()
        }) {
            // A caller that is itself a rayon worker runs other people's tasks while it waits, so
            // the scope leaves this thread and goes with the job.
            let scope = Scope::inspect(Scope::clone);
            let mut on_worker = || {
                let _engagement = Engagement::begin();
                scope.clone().enter(job);
            };
            return Scope::FREE.enter(&mut || workers.install(&mut on_worker));
        }
        job();
    }
}

/// Whether this many coefficient operations would be shared.
#[inline]
pub fn shares(work: usize) -> bool {
    cfg!(feature = "parallel") && work >= cutoffs::shared_work() && IS_WORKER.get()
}

/// How many threads could share work with this one, itself included.
pub fn available() -> usize {
    #[cfg(feature = "parallel")]
    if IS_WORKER.get() {
        return rayon::current_num_threads();
    }
    1
}

/// The length of the runs into which to cut `len` items: all of them, unless their work is shared.
#[inline]
pub fn run_len(len: usize, work: usize) -> usize {
    let runs = if shares(work) { cutoffs::runs_per_thread() * available() } else { 1 };
    len.div_ceil(runs).max(1)
}

/// Runs a job on runs of elements of `width` words, and tells it the index of the first in each.
#[inline]
pub fn for_runs(words: &mut [u64], width: usize, work: usize, job: impl Fn(usize, &mut [u64]) + Sync) {
    if shares(work) { share_runs(words, width, work, &job) } else { job(0, words) }
}

fn share_runs(words: &mut [u64], width: usize, work: usize, job: &(dyn Fn(usize, &mut [u64]) + Sync)) {
    let len = run_len(words.len() / width, work);
    for_each(words.chunks_mut(len * width).enumerate(), work, &|(i, run)| job(i * len, run));
}

/// Values that pass between threads, each at its own index.
pub struct Slots<T>(Vec<Mutex<Option<T>>>);

impl<T> Slots<T> {
    pub fn empty(count: usize) -> Self {
        let mut slots = Vec::with_capacity(count);
        for _ in 0..count {
            slots.push(Mutex::new(None));
        }
        Self(slots)
    }

    /// Puts a value in a slot, and returns what it held.
    pub fn replace(&self, index: usize, value: Option<T>) -> Option<T> {
        let mut slot = self.0[index].lock().unwrap_or_else(PoisonError::into_inner);
        std::mem::replace(&mut slot, value)
    }

    /// Empties slots that are all full.
    pub fn take_all(&self) -> Vec<T> {
        let mut values = Vec::with_capacity(self.0.len());
        for index in 0..self.0.len() {
            values.push(self.replace(index, None).expect("each job filled its slot"));
        }
        values
    }
}

/// Runs the job on each item, in any order. `work` is the number of coefficient operations in all.
pub fn for_each<T: Send>(items: impl IntoIterator<Item = T>, work: usize, job: &(dyn Fn(T) + Sync)) {
    // The constant lets the compiler skip the code for threads where there can be none.
    if cfg!(feature = "parallel") && shares(work) {
        let mut slots = Slots(Vec::new());
        for item in items {
            slots.0.push(Mutex::new(Some(item)));
        }
        for_each_index(slots.0.len(), &|i| job(slots.replace(i, None).expect("each index comes once")));
    } else {
        for item in items {
            job(item);
        }
    }
}

#[cfg(not(feature = "parallel"))]
fn for_each_index(count: usize, job: &(dyn Fn(usize) + Sync)) {
    (0..count).for_each(job);
}

/// The job's result for each index, in order.
pub fn map<U: Send>(count: usize, work: usize, job: &(dyn Fn(usize) -> U + Sync)) -> Vec<U> {
    if cfg!(feature = "parallel") && shares(work) {
        let slots = Slots::empty(count);
        for_each_index(count, &|i| drop(slots.replace(i, Some(job(i)))));
        return slots.take_all();
    }
    let mut results = Vec::with_capacity(count);
    for i in 0..count {
        results.push(job(i));
    }
    results
}

/// The results of two jobs, which run at once if their work is worth it.
pub fn join<T: Send, U: Send>(
    work: usize,
    first: &(dyn Fn() -> T + Sync),
    second: &(dyn Fn() -> U + Sync),
) -> (T, U) {
    if !cfg!(feature = "parallel") || !shares(work) {
        return (first(), second());
    }
    let results = (Slots::empty(1), Slots::empty(1));
    for_each_index(2, &|i| match i {
        0 => drop(results.0.replace(0, Some(first()))),
        _ => drop(results.1.replace(0, Some(second()))),
    });
    results.0.replace(0, None).zip(results.1.replace(0, None)).expect("each job filled its slot")
}
