//! The way through images: at primes and at points, and back by remaindering and interpolation.
//!
//! | | To the images | Back |
//! | --- | --- | --- |
//! | Primes | `order` | `remaindering`, `rounding`, `reconstruct`; `integers` proves products |
//! | Primes, in a number field | `equation_order` | `ideal` at one place, and `quotients` at all |
//! | Points | `points`, `images`, `progression` | `sparse_interpolation` |

pub mod equation_order;
mod ideal;
mod images;
pub mod integers;
mod order;
mod points;
mod progression;
pub mod quotients;
pub mod reconstruct;
mod remaindering;
mod rounding;
mod sparse_interpolation;

pub use ideal::Ideal;
pub use images::{bivariate_image, univariate_image};
pub use integers::cleared;
pub use order::{NumberField, Order, Place, Places};
pub use points::{Sampler, fibre_points_needed, random_point, simplest_elements};
pub use reconstruct::large_primes;
pub use remaindering::Remaindering;
pub use rounding::Rounding;
pub use sparse_interpolation::SparseInterpolation;
