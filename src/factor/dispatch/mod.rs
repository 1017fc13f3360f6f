//! The entry points, and the road from them to the algorithms.

mod api;
mod isomorphism;
mod road;
pub mod variables;

pub use api::DenseFactorable;
pub(crate) use isomorphism::{Isomorphism, forward_solver};
pub use road::{Road, Steps, dense_factors};
