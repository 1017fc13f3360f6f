//! Stops arithmetic that cannot return an error, such as one very long product.
//!
//! Algorithms check their control between steps, and that nearly always ends them. As a last resort,
//! kernels count their work, and unwind with a [`Stop`] once the thread's [`Scope`] is overdue.

use std::cell::{Cell, RefCell};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// How long the ordinary checks have to end the work.
const GRACE: Duration = Duration::from_millis(200);
/// Coefficient operations between two looks at the clock.
const INTERVAL: usize = 1 << 14;

thread_local! {
    static CREDIT: Cell<usize> = const { Cell::new(INTERVAL) };
    static CURRENT: RefCell<Scope> = const { RefCell::new(Scope::FREE) };
}

/// Holds the moment of cancellation, once there is one.
pub type Token = Arc<OnceLock<Instant>>;

/// Why work must end. It is also the payload with which kernels unwind.
#[derive(Clone, Copy, Debug)]
pub enum Stop {
    Cancelled,
    TimedOut,
}

/// The reasons to stop.
#[derive(Clone, Default)]
pub struct Watch {
    pub deadline: Option<Instant>,
    pub tokens: Vec<Token>,
}

impl Watch {
    /// Whether there is any reason that could stop the work.
    pub fn is_set(&self) -> bool {
        self.deadline.is_some() || !self.tokens.is_empty()
    }

    /// The reason that has held for at least this long, if any has.
    pub fn stop_after(&self, grace: Duration) -> Option<Stop> {
        let is_due = |moment: &Instant| Instant::now().checked_duration_since(*moment) >= Some(grace);
        if self.tokens.iter().filter_map(|token| token.get()).any(is_due) {
            return Some(Stop::Cancelled);
        }
        self.deadline.filter(is_due).map(|_| Stop::TimedOut)
    }

    /// Takes on the other's reasons too, so that the earlier deadline wins.
    pub fn include(&mut self, other: &Self) {
        self.deadline = self.deadline.into_iter().chain(other.deadline).min();
        for token in &other.tokens {
            if !self.tokens.iter().any(|own| Arc::ptr_eq(own, token)) {
                self.tokens.push(token.clone());
            }
        }
    }
}

/// What the runs around a computation impose on its thread.
#[derive(Clone, Default)]
pub struct Scope {
    pub watch: Watch,
    /// The innermost run's limit in bytes, or `None` outside any run.
    pub memory: Option<u64>,
}

/// Puts the outer scope back, on unwinding too.
struct Restore(Scope);

impl Drop for Restore {
    fn drop(&mut self) {
        let _ = CURRENT.try_with(|current| current.replace(std::mem::take(&mut self.0)));
    }
}

impl Scope {
    /// The scope outside any run.
    pub const FREE: Self = Self { watch: Watch { deadline: None, tokens: Vec::new() }, memory: None };

    /// Looks at this thread's scope.
    pub fn inspect<T: Default>(look: impl FnOnce(&Self) -> T) -> T {
        CURRENT.try_with(|current| look(&current.borrow())).unwrap_or_default()
    }

    /// Runs a job with this as the thread's scope. Some caller must catch what it unwinds with.
    pub fn enter(self, job: &mut dyn FnMut()) {
        let _outer = CURRENT.try_with(|current| Restore(current.replace(self)));
        job();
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
    if cfg!(panic = "unwind")
        && let Some(stop) = Scope::inspect(|scope| scope.watch.stop_after(GRACE))
        && !std::thread::panicking()
    {
        // Unlike a panic, this calls no hook and prints nothing.
        std::panic::resume_unwind(Box::new(stop));
    }
}
