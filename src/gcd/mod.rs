//! Modular methods: Chinese remaindering, rational reconstruction, and the gcds and resultants
//! that are built from images at primes and points.
//!
//! The gcds themselves are [`Poly::gcd`](crate::poly::Poly::gcd) and [`MPoly::gcd`](crate::poly::MPoly::gcd).

mod bivariate;
mod images;
mod multivariate;
mod numbers;
mod order;
mod reconstruct;
mod resultant;
mod skeleton;

pub use reconstruct::{chinese_remainder, rational_reconstruction};

pub(crate) use bivariate::cofactors as bivariate_cofactors;
pub(crate) use images::{Images, Sampler, fibre_points_needed};
pub(crate) use multivariate::{Attempt, with_enough_points};
pub(crate) use numbers::{cleared, cofactors_by_primes, is_product_of};
pub(crate) use order::{NumberField, Order, Place, Residuals, Rounding};
pub(crate) use reconstruct::large_primes;
pub(crate) use resultant::{bivariate_resultant, resultant_by_primes};
pub(crate) use skeleton::{Extender, line_image, point_image, random_point};
