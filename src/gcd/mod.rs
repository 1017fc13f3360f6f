//! Greatest common divisors and resultants, from images at primes and points.
//!
//! The gcds themselves are [`Poly::gcd`](crate::poly::Poly::gcd) and [`MPoly::gcd`](crate::poly::MPoly::gcd).

// Over a finite field, `choice` picks among `brown`, `zippel` and `ez`, and `bounds` proves their guess.
// Over Z and number fields, `by_primes` comes down to those, and `dense` brings `Poly` there.
mod bounds;
pub(crate) mod brown;
mod by_primes;
pub(crate) mod choice;
pub(crate) mod content;
mod dense;
pub(crate) mod ez;
mod long_coefficients;
mod number_field;
mod resultant;
pub(crate) mod subresultants;
mod zippel;

pub use crate::modular::reconstruct::{chinese_remainder, rational_reconstruction};

pub(crate) use by_primes::{cofactors_by_primes, cofactors_over_order};
pub(crate) use resultant::{bivariate_resultant, resultant_by_primes};
