//! Arithmetic on machine words, one folder for each representation. Nothing here knows about rings.
//!
//! All of the crate's `unsafe` is in [`vector`].

#[macro_use]
#[allow(unsafe_code)]
pub mod vector;

pub mod binary;
pub mod digits;
pub mod flat;
pub mod lattice;
pub mod limb;
pub mod ntt;
pub mod runtime;
pub mod word;

#[cfg(test)]
mod tests;
