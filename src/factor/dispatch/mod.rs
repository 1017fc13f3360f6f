//! The entry points, and the road from them to the algorithms.

pub mod api;
pub mod road;
