//! Brown's gcd by evaluation and dense interpolation.

pub mod bivariate;
