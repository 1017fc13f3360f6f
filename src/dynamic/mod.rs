//! Fields that are named at run time, as one recursive type.

mod any_closure;
mod any_field;

pub use any_field::{AnyElement, AnyField};
