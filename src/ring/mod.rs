//! Z, Q, the prime fields and Z/nZ.

mod big_prime;
mod constants;
mod integer_factors;
mod integers;
mod large_prime;
mod primality;
mod prime;
mod rationals;
mod residues;
mod zmod;

pub use big_prime::BigPrimeField;
pub use large_prime::LargePrimeField;
pub use prime::{Fp, WordPrimeField};
pub use residues::convolve_in_prime_field;
pub use zmod::{Zmod, Zn};

pub use integers::Integers;
pub(crate) use primality::require_prime;
pub use rationals::{Rational, Rationals};
pub(crate) use residues::IntegersModulo;
