//! Stops arithmetic that cannot return an error, such as one very long product.
//!
//! Algorithms check their control between steps, and that nearly always ends them. As a last resort,
//! kernels count their work, and unwind to the enclosing [`Watch::guard`] once a stop is overdue.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// How long the ordinary checks have to end the work.
const GRACE: Duration = Duration::from_millis(200);
/// Coefficient operations between two looks at the clock.
const INTERVAL: usize = 1 << 14;

thread_local! {
    static CREDIT: Cell<usize> = const { Cell::new(INTERVAL) };
    static CURRENT: RefCell<Watch> = const { RefCell::new(Watch { deadline: None, cancelled: None }) };
}

/// The reasons to stop.
#[derive(Clone, Default)]
pub struct Watch {
    pub deadline: Option<Instant>,
    /// The moment of cancellation.
    pub cancelled: Option<Arc<OnceLock<Instant>>>,
}

struct Interrupted;

/// Puts the outer watch back, on unwinding too.
struct Restore(Watch);

impl Drop for Restore {
    fn drop(&mut self) {
        let _ = CURRENT.try_with(|current| current.replace(std::mem::take(&mut self.0)));
    }
}

impl Watch {
    /// The watch over this thread.
    #[cfg(feature = "parallel")]
    pub fn current() -> Self {
        CURRENT.try_with(|current| current.borrow().clone()).unwrap_or_default()
    }

    pub fn cancelled_at(&self) -> Option<Instant> {
        self.cancelled.as_deref()?.get().copied()
    }

    fn is_overdue(&self) -> bool {
        [self.deadline, self.cancelled_at()].iter().flatten().any(|stop| stop.elapsed() > GRACE)
    }

    /// Runs a job for a thread that is within [`guard`](Self::guard), and that will get its unwinding.
    pub fn extend_to(&self, job: &mut dyn FnMut()) {
        let _outer = CURRENT.try_with(|current| Restore(current.replace(self.clone())));
        job();
    }

    /// Runs the job, or a first part of it if a stop is overdue. Real panics pass through.
    pub fn guard(&self, job: &mut dyn FnMut()) {
        if self.deadline.is_none() && self.cancelled.is_none() {
            return job();
        }
        if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(|| self.extend_to(job)))
            && !payload.is::<Interrupted>()
        {
            panic::resume_unwind(payload);
        }
    }
}

/// Counts about this many coefficient operations. No lock that outlives the job may be held.
#[inline]
pub fn spend(work: usize) {
    match CREDIT.get().checked_sub(work) {
        Some(left) => CREDIT.set(left),
        None => poll(),
    }
}

#[cold]
fn poll() {
    CREDIT.set(INTERVAL);
    let is_overdue = CURRENT.try_with(|current| current.borrow().is_overdue()) == Ok(true);
    if cfg!(panic = "unwind") && is_overdue && !std::thread::panicking() {
        // Unlike a panic, this calls no hook and prints nothing.
        panic::resume_unwind(Box::new(Interrupted));
    }
}
