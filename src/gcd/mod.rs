//! Greatest common divisors and resultants, from images at primes and points.
//!
//! The gcds themselves are [`Poly::gcd`](crate::poly::Poly::gcd) and [`MPoly::gcd`](crate::poly::MPoly::gcd).

mod brown;
mod by_primes;
pub(crate) mod content;
mod dense;
pub(crate) mod ez;
mod multivariate;
mod resultant;
pub(crate) mod subresultants;

pub use crate::modular::reconstruct::{chinese_remainder, rational_reconstruction};

pub(crate) use brown::bivariate::cofactors as bivariate_cofactors;
pub(crate) use by_primes::{cofactors_by_primes, cofactors_over_order};
pub(crate) use multivariate::{Attempt, with_enough_points};
pub(crate) use resultant::{bivariate_resultant, resultant_by_primes};
