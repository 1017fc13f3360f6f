//! The prime fields, and the integers modulo a number of any size.

mod big_prime;
mod large_prime;
mod primality;
mod prime;
mod residues;

pub use big_prime::BigPrimeField;
pub use large_prime::LargePrimeField;
pub use prime::{Fp, WordPrimeField};
pub use residues::convolve_in_prime_field;

pub(crate) use primality::require_prime;
