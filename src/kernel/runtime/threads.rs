//! Shares work among the threads of a [`Pool`].
//!
//! A kernel has no handle to consult, so it asks whether the thread that runs it belongs to a pool.
//! On any other thread, a user's own rayon workers included, everything runs in order.

use std::cell::Cell;
use std::sync::{Mutex, PoisonError};

#[cfg(feature = "parallel")]
use super::interrupt::Scope;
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
            return Scope::FREE.enter(&mut || workers.install(|| scope.clone().enter(job)));
        }
        job();
    }
}

/// Whether this many coefficient operations would be shared.
#[inline]
pub fn shares(work: usize) -> bool {
    work >= cutoffs::parallel_work() && IS_WORKER.get()
}

/// Runs the job on each item, in any order. `work` is the number of coefficient operations in all.
pub fn for_each<T: Send>(items: impl IntoIterator<Item = T>, work: usize, job: &(dyn Fn(T) + Sync)) {
    if !shares(work) {
        return items.into_iter().for_each(job);
    }
    let slots: Vec<_> = items.into_iter().map(|item| Mutex::new(Some(item))).collect();
    for_each_index(slots.len(), &|i| {
        let item = slots[i].lock().unwrap_or_else(PoisonError::into_inner).take();
        item.into_iter().for_each(job);
    });
}

/// Not generic, so that the pool's machinery is compiled once.
fn for_each_index(count: usize, job: &(dyn Fn(usize) + Sync)) {
    #[cfg(feature = "parallel")]
    {
        use rayon::prelude::*;
        let scope = Scope::inspect(Scope::clone);
        (0..count).into_par_iter().with_max_len(1).for_each(|i| scope.clone().enter(&mut || job(i)));
    }
    #[cfg(not(feature = "parallel"))]
    (0..count).for_each(job);
}

/// The job's result for each index, in order.
pub fn map<U: Send>(count: usize, work: usize, job: &(dyn Fn(usize) -> U + Sync)) -> Vec<U> {
    let mut results: Vec<_> = (0..count).map(|_| None).collect();
    for_each(results.iter_mut().enumerate(), work, &|(i, slot)| *slot = Some(job(i)));
    results.into_iter().flatten().collect()
}
