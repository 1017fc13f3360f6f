//! Greatest common divisors and resultants, from images at primes and points.
//!
//! The gcds themselves are [`Poly::gcd`](crate::poly::Poly::gcd) and [`MPoly::gcd`](crate::poly::MPoly::gcd).

// Over a finite field, `choice` picks `ez`, or a guess by `hu_monagan`, `zippel` or `brown` that `bounds` proves.
// Over Z and number fields, `integers` and `by_primes` come down to those, and `dense` brings `Poly` there.
mod bounds;
pub(crate) mod brown;
mod by_primes;
pub(crate) mod choice;
pub(crate) mod content;
mod dense;
pub(crate) mod ez;
mod heuristic;
mod hu_monagan;
pub(crate) mod integers;
mod number_field;
mod remainder_sequence;
pub(crate) mod resultant;
mod shear;
pub(crate) mod subresultants;
mod zippel;

pub use crate::modular::reconstruct::{chinese_remainder, rational_reconstruction};

pub(crate) use by_primes::{cofactors_by_primes, cofactors_over_order};
