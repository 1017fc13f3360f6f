//! How the workers of a pool divide the indices of one job.
//!
//! A product is a chain of steps of some microseconds each, which only gain if two costs are avoided. Waking a
//! thread takes longer than such a step, so an idle worker stands by for a moment. And data is slow to pass
//! between caches, so each worker starts on a stretch of its own, and only then helps with the others'.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use super::interrupt::Scope;
use crate::cutoffs;

thread_local!(static IS_ENGAGED: Cell<bool> = const { Cell::new(false) });

/// Marks this thread as having a job, or as standing by for one, until it is dropped.
pub struct Engagement {
    was_idle: bool,
}

impl Engagement {
    pub fn begin() -> Self {
        Self { was_idle: !IS_ENGAGED.replace(true) }
    }
}

impl Drop for Engagement {
    fn drop(&mut self) {
        IS_ENGAGED.set(!self.was_idle);
    }
}

/// Consecutive indices, which are claimed in order. Each stretch has its own lines of the cache.
#[repr(align(128))]
struct Stretch {
    next: AtomicUsize,
    end: usize,
}

impl Stretch {
    fn claim(&self) -> Option<usize> {
        let index = self.next.fetch_add(1, Ordering::Relaxed);
        (index < self.end).then_some(index)
    }
}

/// Runs the job once on each index below `count`. The caller is a worker of a pool.
pub fn for_each_index(count: usize, job: &(dyn Fn(usize) + Sync)) {
    let members = rayon::current_num_threads().min(count).max(1);
    let boundary = |member: usize| (member * count).div_ceil(members);
    let stretch = |member: usize| Stretch { next: boundary(member).into(), end: boundary(member + 1) };
    let stretches = Vec::from_iter((0..members).map(stretch));
    let take_part = |member: usize| {
        for stretch in stretches[member..].iter().chain(&stretches[..member]) {
            while let Some(index) = stretch.claim() {
                job(index);
            }
        }
    };

    let scope = Scope::inspect(Scope::clone);
    let helpers_left = AtomicUsize::new(members - 1);
    let help = &|member: usize| {
        let engagement = Engagement::begin();
        scope.clone().enter(&mut || take_part(member));
        helpers_left.fetch_sub(1, Ordering::Relaxed);
        if engagement.was_idle {
            // A plain task could be stolen by the caller.
            rayon::spawn_broadcast(|_| stand_by_if_idle());
        }
    };
    rayon::in_place_scope(|helpers| {
        for member in 1..members {
            helpers.spawn(move |_| help(member));
        }
        take_part(0);
        stand_by(&|| helpers_left.load(Ordering::Relaxed) == 0);
    });
}

/// An engaged thread gets here while it waits for a helper, and must go on as soon as that is done.
fn stand_by_if_idle() {
    let engagement = Engagement::begin();
    if engagement.was_idle {
        stand_by(&|| false);
    }
}

/// Takes up the pool's tasks without sleeping, until the wait is over or there has been none for a while.
fn stand_by(is_over: &dyn Fn() -> bool) {
    let patience = Duration::from_micros(cutoffs::standby_microseconds() as u64);
    let mut last_task = Instant::now();
    while !is_over() && last_task.elapsed() < patience {
        match rayon::yield_now() {
            Some(rayon::Yield::Executed) => last_task = Instant::now(),
            _ => std::thread::yield_now(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::runtime::cpu::on_every_team;

    #[test]
    fn nested_jobs_run_once_on_each_index() {
        on_every_team(|| {
            for (outer, inner) in [(0, 1), (1, 0), (1, 7), (2, 2), (7, 1), (33, 40)] {
                let visits = Vec::from_iter((0..outer * inner).map(|_| AtomicUsize::new(0)));
                for_each_index(outer, &|i| {
                    for_each_index(inner, &|j| _ = visits[i * inner + j].fetch_add(1, Ordering::Relaxed));
                });
                assert!(visits.into_iter().all(|count| count.into_inner() == 1), "{outer} by {inner}");
            }
        });
    }

    #[test]
    fn unwinding_from_any_index_reaches_the_caller() {
        on_every_team(|| {
            for failing in 0..6usize {
                let job = |i: usize| {
                    if i == failing {
                        std::panic::resume_unwind(Box::new(i));
                    }
                };
                let payload = std::panic::catch_unwind(|| for_each_index(6, &job)).unwrap_err();
                assert_eq!(payload.downcast_ref(), Some(&failing));
                assert!(IS_ENGAGED.get());
            }
        });
    }
}
