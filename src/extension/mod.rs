//! Algebraic extensions: of any field, and in tuned forms for GF(p^k).

mod algebraic;
mod embedding;
mod galois;
mod packed;
mod tower;

pub use algebraic::Extension;
pub use galois::{GaloisField, Gf};
pub use tower::{FiniteTower, FiniteTowerElement};

pub(crate) use embedding::Embedding;
pub(crate) use packed::{PackedField, words_needed};
