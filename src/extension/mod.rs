//! Algebraic extensions: of any field, and in tuned forms for GF(p^k).

mod algebraic;
mod constants;
mod descent;
mod embedding;
mod extensible;
mod galois;
pub(crate) mod home;
mod monomials;
mod norms;
mod packed;
mod primitive;
mod pth_roots;
pub(crate) mod simple;
pub(crate) mod subfield;
mod tower;

pub use crate::dynamic::{NumberTower, NumberTowerElement};
pub use algebraic::Extension;
pub use extensible::Extensible;
pub use galois::{GaloisField, Gf};
pub use primitive::PrimitiveElement;
pub use tower::{FiniteTower, FiniteTowerElement};

#[doc(hidden)]
pub use algebraic::AlgebraicField;
pub(crate) use algebraic::{OverBase, require_fresh_name, require_irreducible};
pub(crate) use descent::{FieldSizes, MapCoefficients, Step, with_enough_points};
pub(crate) use embedding::Embedding;
pub(crate) use packed::{PackedField, words_needed};
pub(crate) use simple::SimpleField;
pub(crate) use tower::{Variant, tower_ring, variants};
