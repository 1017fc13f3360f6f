//! One lazily built value for each type. Generic code cannot have a `static` of its own.

use std::any::Any;
use std::cell::RefCell;
use std::sync::{Mutex, PoisonError};

type Entry = &'static (dyn Any + Send + Sync);

static SHARED: Mutex<Vec<Entry>> = Mutex::new(Vec::new());
thread_local!(static SEEN: RefCell<Vec<Entry>> = const { RefCell::new(Vec::new()) });

fn find<T: Any>(entries: &[Entry]) -> Option<&'static T> {
    entries.iter().find_map(|entry| entry.downcast_ref())
}

/// The value of type T. No lock is held while it is built, since that may need lower levels' values.
pub fn per_type<T: Any + Send + Sync>(build: fn() -> T) -> &'static T {
    if let Ok(Some(value)) = SEEN.try_with(|seen| find(&seen.borrow())) {
        return value;
    }
    let shared = || SHARED.lock().unwrap_or_else(PoisonError::into_inner);
    let known = find(&shared());
    let value = known.unwrap_or_else(|| {
        let (built, mut entries) = (build(), shared());
        find(&entries).unwrap_or_else(|| {
            let leaked: &'static T = Box::leak(Box::new(built));
            entries.push(leaked);
            leaked
        })
    });
    let _ = SEEN.try_with(|seen| seen.borrow_mut().push(value));
    value
}
