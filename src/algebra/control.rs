//! The handle that long computations consult.

use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::time::{Duration, Instant};

use rand::SeedableRng;

use super::{Error, Result};
use crate::kernel::runtime::interrupt::{self, Scope, Stop, Token, Watch};
use crate::kernel::runtime::threads::{self, Pool, Slots};

pub(crate) type Random = rand::rngs::Xoshiro256PlusPlus;

/// Cancellation, deadline, progress, seed, threads and limits for a computation.
///
/// The seed and the number of threads change the time that an answer takes, never the answer.
///
/// ```
/// use splitfield::prelude::*;
/// use splitfield::algebra::CancelToken;
///
/// let token = CancelToken::new();
/// let control = Control::new().with_cancel_token(token.clone());
/// let f = Poly::<Fp<7>>::variable().pow(100) + 3;
/// assert!(f.factor_with(&control).is_ok());
/// token.cancel();
/// assert_eq!(f.factor_with(&control), Err(Error::Cancelled));
/// ```
#[derive(Clone, Default)]
pub struct Control {
    seed: u64,
    watch: Watch,
    progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    algorithms: Option<Arc<dyn Fn(&'static str) + Send + Sync>>,
    limits: Limits,
    pool: Option<Arc<Pool>>,
}

/// Stops, from any thread, the computations whose [`Control`] holds a clone of it.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Token);

/// How far a stage of a computation has come. Stages nest and repeat.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The stage, for people to read.
    pub stage: &'static str,
    /// Steps done.
    pub done: usize,
    /// The most steps the stage can take.
    pub total: usize,
}

/// Sizes past which work is refused with [`Error::LimitExceeded`] instead of being tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Open brackets in a text. The default is 10,000.
    pub nesting: usize,
    /// The degree in any variable of a polynomial that is read. The default is 10^9.
    pub exponent: u64,
    /// The terms of a polynomial that is read, once it is expanded. The default is 5·10^7.
    pub terms: usize,
    /// The estimated bytes for one step of an algorithm. The default is 8 GiB.
    pub memory: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nesting: 10_000, exponent: 1_000_000_000, terms: 50_000_000, memory: 8 << 30 }
    }
}

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes the computations return [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.0.get_or_init(Instant::now);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.get().is_some()
    }
}

impl Control {
    /// One thread, a fixed seed, no deadline and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the seed of all random choices.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Makes computations return [`Error::TimedOut`] after this moment.
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        Self { watch: Watch { deadline: Some(deadline), ..self.watch }, ..self }
    }

    /// Sets the deadline this long from now.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { watch: Watch { deadline: Instant::now().checked_add(timeout), ..self.watch }, ..self }
    }

    /// Lets the token stop computations.
    #[must_use]
    pub fn with_cancel_token(self, token: CancelToken) -> Self {
        Self { watch: Watch { tokens: vec![token.0], ..self.watch }, ..self }
    }

    /// Reports progress to `observer`, which is called often and should return quickly.
    #[must_use]
    pub fn with_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(observer)), ..self }
    }

    /// Tells `observer` the name of each algorithm as it starts, perhaps many times.
    ///
    /// A chosen algorithm governs only some steps, which not every input has. This shows whether it
    /// ran: the names are those that the choices display as, and others such as `"euclid"`.
    ///
    /// ```
    /// use splitfield::factor::GcdAlgorithm;
    /// use splitfield::prelude::*;
    ///
    /// let (sender, names) = std::sync::mpsc::channel();
    /// let control = Control::new().with_algorithm_observer(move |name| sender.send(name).unwrap());
    /// let [x, y] = MPoly::<Fp<101>, 2>::variables();
    /// (&x + &y).cofactors_by(&(x - y), GcdAlgorithm::Zippel, &control)?;
    /// assert_eq!(names.try_iter().collect::<Vec<_>>(), ["brown"]);
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn with_algorithm_observer(self, observer: impl Fn(&'static str) + Send + Sync + 'static) -> Self {
        Self { algorithms: Some(Arc::new(observer)), ..self }
    }

    /// Replaces the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Allows this many threads, which clones share. Without the `parallel` feature there is one.
    #[must_use]
    pub fn with_threads(self, count: usize) -> Self {
        Self { pool: Pool::new(count).map(Arc::new), ..self }
    }

    /// The seed.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The limits.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The number of threads.
    pub fn threads(&self) -> usize {
        self.pool.as_deref().map_or(1, Pool::count)
    }

    /// Fails if the work should stop. Call it in the long loops of your own algorithms.
    ///
    /// Within the [`run`](Self::run) of another control, the earlier stop wins.
    pub fn check(&self) -> Result<()> {
        let own_or_outer = || {
            let due = |watch: &Watch| watch.stop_after(Duration::ZERO);
            due(&self.watch).or_else(|| Scope::inspect(|scope| due(&scope.watch)))
        };
        // A control that cannot stop promises its caller no such error, so it is unwound instead.
        if let Some(stop) = self.watch.is_set().then(own_or_outer).flatten() {
            return Err(stop.into());
        }
        interrupt::spend(256);
        Ok(())
    }

    /// Runs a job so that the deadline, the token and the memory limit stop any of this crate's
    /// arithmetic in it, even operators. The methods that factor, decompose, read and take gcds do this by themselves.
    ///
    /// If no [`check`](Self::check) ends the job within a fifth of a second, it is unwound, so do not
    /// hold a lock across arithmetic in it. With `panic = "abort"` only the checks stop it.
    /// The run covers whatever this thread does meanwhile, so do not wait for rayon tasks in it.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let control = Control::new().with_timeout(std::time::Duration::from_millis(10));
    /// let f = Poly::<Integers>::variable() + 1;
    /// assert_eq!(control.run(|| Ok(f.pow(1_000_000))), Err(Error::TimedOut));
    /// ```
    pub fn run<T>(&self, job: impl FnOnce() -> Result<T>) -> Result<T> {
        let mut job = Some(job);
        self.run_once(&mut || job.take().expect("the job runs once")())
    }

    /// The part of [`run`](Self::run) that all jobs with one type of result share.
    fn run_once<T>(&self, job: &mut dyn FnMut() -> Result<T>) -> Result<T> {
        let mut result = None;
        self.guard(&mut || result = Some(job()))?;
        result.expect("the job ran to its end")
    }

    /// The part of [`run`](Self::run) that is not generic. Real panics pass through.
    fn guard(&self, job: &mut dyn FnMut()) -> Result<()> {
        let mut scope = Scope::inspect(Scope::clone);
        scope.watch.include(&self.watch);
        scope.memory = Some(self.limits.memory);

        let Err(payload) = panic::catch_unwind(AssertUnwindSafe(|| scope.enter(job))) else { return Ok(()) };
        if let Some(&stop) = payload.downcast_ref::<Stop>().filter(|_| self.watch.is_set()) {
            return Err(stop.into());
        }
        match payload.downcast::<OverLimit>() {
            Ok(over_limit) => Err(over_limit.0),
            Err(other) => panic::resume_unwind(other),
        }
    }

    /// [`sharing`](Self::sharing), for a whole problem on an input of this many terms.
    pub(crate) fn sharing_terms<U: Send>(&self, terms: usize, job: &(dyn Fn() -> U + Sync)) -> U {
        self.sharing(terms.saturating_mul(256), job)
    }

    /// Reports progress, and then does [`check`](Self::check).
    pub fn report(&self, stage: &'static str, done: usize, total: usize) -> Result<()> {
        if let Some(observer) = &self.progress {
            observer(Progress { stage, done, total });
        }
        self.check()
    }

    /// Says that an algorithm starts.
    pub(crate) fn announce(&self, algorithm: &'static str) {
        if let Some(observer) = &self.algorithms {
            observer(algorithm);
        }
    }

    /// What operators run under. Only the enclosing run's memory limit, or an exponent that cannot be
    /// stored, stops them. The caller hands that error to [`abandon`].
    pub(crate) fn for_operators() -> Self {
        let memory = Scope::inspect(|scope| scope.memory).unwrap_or(u64::MAX);
        Self::new().with_limits(Limits { exponent: u64::MAX, terms: usize::MAX, memory, nesting: usize::MAX })
    }

    /// What a method that takes no control runs under: the default, with the enclosing run's memory limit.
    pub(crate) fn inherited() -> Self {
        let defaults = Limits::default();
        let memory = Scope::inspect(|scope| scope.memory).unwrap_or(defaults.memory);
        Self::new().with_limits(Limits { memory, ..defaults })
    }

    pub(crate) fn random(&self) -> Random {
        Random::seed_from_u64(self.seed)
    }

    /// Fails unless as many values as the product of `dimensions` fit the memory limit.
    pub(crate) fn reserve<T>(&self, dimensions: &[usize]) -> Result<()> {
        self.reserve_bytes(size_of::<T>().max(1), dimensions)
    }

    fn reserve_bytes(&self, size: usize, dimensions: &[usize]) -> Result<()> {
        let bytes = dimensions.iter().fold(size as u64, |n, &d| n.saturating_mul(d as u64));
        match bytes <= self.limits.memory {
            true => Ok(()),
            false => {
                Err(Error::LimitExceeded { what: "the estimated memory in bytes", limit: self.limits.memory })
            }
        }
    }

    /// The pool, if there is one and `work`, in coefficient operations, is worth it.
    #[inline]
    fn pool_for(&self, work: usize) -> Option<&Pool> {
        self.pool.as_deref().filter(|_| work >= crate::cutoffs::parallel_work())
    }

    /// Runs a job where its kernels can share work, if `work` is worth it.
    pub(crate) fn sharing<U: Send>(&self, work: usize, job: &(dyn Fn() -> U + Sync)) -> U {
        if cfg!(feature = "parallel")
            && let Some(pool) = self.pool_for(work)
        {
            let mut result = None;
            pool.enter(&mut || result = Some(job()));
            return result.expect("the pool ran the job");
        }
        job()
    }

    /// Maps in order, on several threads if `work` is worth it. Of several errors, it returns the first.
    pub(crate) fn map<T: Sync, U: Send>(
        &self,
        items: &[T],
        work: usize,
        job: impl Fn(&T) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        self.map_indices(items.len(), work, &|i| job(&items[i]))
    }

    /// [`map`](Self::map) over `0..count`.
    #[inline(never)]
    pub(crate) fn map_indices<U: Send>(
        &self,
        count: usize,
        work: usize,
        job: &(dyn Fn(usize) -> Result<U> + Sync),
    ) -> Result<Vec<U>> {
        if cfg!(feature = "parallel") && (self.pool_for(work).is_some() || threads::shares(work)) {
            let slots = Slots::empty(count);
            self.share_indices(count, work, &|i| {
                slots.replace(i, Some(job(i)?));
                Ok(())
            })?;
            return Ok(slots.take_all());
        }
        let mut results = Vec::with_capacity(count);
        for i in 0..count {
            self.check()?;
            results.push(job(i)?);
        }
        Ok(results)
    }

    /// The part of a shared map that is not generic.
    fn share_indices(
        &self,
        count: usize,
        work: usize,
        job: &(dyn Fn(usize) -> Result<()> + Sync),
    ) -> Result<()> {
        let checked = |i: usize| self.check().and_then(|()| job(i));
        self.sharing(work, &|| threads::map(count, work, &checked)).into_iter().collect()
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Cancelled => Self::Cancelled,
            Stop::TimedOut => Self::TimedOut,
        }
    }
}

/// What arithmetic unwinds with when it meets a limit.
struct OverLimit(Error);

/// Ends an operation that cannot return its error. A limit becomes the result of the enclosing
/// [`Control::run`]. Any other error is a panic, as is a limit outside a run.
#[cold]
#[track_caller]
pub(crate) fn abandon<T>(error: Error) -> T {
    unwind_with(error)
}

#[track_caller]
fn unwind_with(error: Error) -> ! {
    let is_in_run = Scope::inspect(|scope| scope.memory.is_some());
    if cfg!(panic = "unwind") && is_in_run && matches!(error, Error::LimitExceeded { .. }) {
        panic::resume_unwind(Box::new(OverLimit(error)));
    }
    panic!("{error}")
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("seed", &self.seed)
            .field("threads", &self.threads())
            .field("deadline", &self.watch.deadline)
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}
