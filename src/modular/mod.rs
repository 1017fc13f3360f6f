//! The way through images: at primes and at points, and back by remaindering and interpolation.
//!
//! | | To the images | Back |
//! | --- | --- | --- |
//! | Primes | `order`, `reducer` | `remaindering`, `rounding`, `reconstruct`; `integers` proves products; `echelon` for matrices |
//! | Primes, in a number field | `equation_order` | `ideal` at one place, and `quotients` at all |
//! | Points | `points`, `images`, `progression` with `logarithms` | `sparse_interpolation` and `ben_or_tiwari`, with `vandermonde` |
//! | One point | `lifting_field` | `graded` |

pub mod ben_or_tiwari;
pub mod echelon;
pub mod equation_order;
pub mod graded;
mod ideal;
mod images;
pub mod integers;
mod lifting_field;
mod logarithms;
mod order;
mod points;
mod progression;
pub mod quotients;
pub mod reconstruct;
mod reducer;
mod remaindering;
mod rounding;
mod sparse_interpolation;
mod vandermonde;

pub use ideal::{Ideal, short_relation};
pub use images::{bivariate_image, univariate_image, univariate_images};
pub use integers::cleared;
pub use lifting_field::{candidate_points, in_lifting_field, is_small, most_shifted_terms};
pub use logarithms::LogTables;
pub use order::{NumberField, Order, Place, Places};
pub use points::{Sampler, fibre_points_needed, random_point, simplest_elements};
pub use progression::{Images, Progression};
pub use reconstruct::large_primes;
pub use reducer::Reducer;
pub use remaindering::Remaindering;
pub use rounding::Rounding;
pub use sparse_interpolation::SparseInterpolation;
