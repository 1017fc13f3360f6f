//! Gcds in several variables, from their images at points.

mod bivariate;
mod images;

pub use bivariate::cofactors as bivariate_cofactors;
pub use images::{Images, Sampler, fibre_points_needed};
