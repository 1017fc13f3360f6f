//! What kernels need of the machine: its instructions, its threads, and a way to be stopped.

pub mod cpu;
pub mod interrupt;
pub mod lazy;
pub mod per_type;
#[cfg(feature = "parallel")]
mod team;
pub mod threads;
