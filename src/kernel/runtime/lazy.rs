//! A cell for values whose building may be shared among threads.

use std::sync::OnceLock;

/// A value that is built with no lock held. The builder may wait for other threads, and meanwhile take
/// up work that needs the same value.
pub struct Lazy<T>(OnceLock<T>);

impl<T> Lazy<T> {
    pub const fn empty() -> Self {
        Self(OnceLock::new())
    }

    #[inline(always)]
    pub fn get(&self, build: impl FnOnce() -> T) -> &T {
        match self.0.get() {
            Some(value) => value,
            None => self.fill(build),
        }
    }

    #[cold]
    fn fill(&self, build: impl FnOnce() -> T) -> &T {
        let _ = self.0.set(build());
        self.0.wait()
    }
}
