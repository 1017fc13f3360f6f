//! The way through images: at primes and at points, and back by remaindering and interpolation.

pub mod fibres;
pub mod integers;
pub mod order;
pub mod reconstruct;
pub mod sparse_interpolation;

pub use fibres::{Images, Sampler, fibre_points_needed};
pub use integers::cleared;
pub use order::{NumberField, Order, Place, Residuals, Rounding};
pub use reconstruct::large_primes;
pub use sparse_interpolation::{Extender, line_image, point_image, random_point};
