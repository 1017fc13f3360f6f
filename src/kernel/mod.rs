//! Words, limbs, vector code and transforms. Nothing here knows about rings.
//!
//! All of the crate's `unsafe` is in [`simd`].

#[macro_use]
#[allow(unsafe_code)]
pub mod simd;

pub mod binary;
pub mod bit_poly;
pub mod bytes;
pub mod canonical;
pub mod carryless;
pub mod cpu;
pub mod digits;
pub mod interrupt;
pub mod lattice;
pub mod limb_irreducible;
pub mod limb_product;
pub mod limbs;
pub mod ntt;
pub mod per_type;
pub mod threads;
pub mod word;
pub mod word_gcd;
pub mod word_matrix;
pub mod word_power;
pub mod word_product;
pub mod word_slices;

#[cfg(test)]
mod tests;
