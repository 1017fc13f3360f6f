//! Factoring over Z, Q and number fields, through primes.

pub(super) mod methods;
pub(super) mod multivariate;
pub(super) mod univariate;

pub(super) mod cyclotomic;
mod knapsack;
mod lifting;
