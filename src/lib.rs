#![doc = include_str!("../README.md")]

#[cfg(not(target_pointer_width = "64"))]
compile_error!("splitfield needs a 64-bit target");

mod cutoffs;
mod kernel;

#[macro_use]
pub mod algebra;
pub mod extension;
pub mod factor;
mod gcd;
pub mod linalg;
pub mod poly;
pub mod ring;
mod splitting;
pub mod text;

pub use algebra::{Control, Elem, Error, Integer, Result};

/// The names that most programs need.
pub mod prelude {
    pub use crate::algebra::{Control, Elem, Error, Field, FiniteField, Integer, Ring};
    pub use crate::extension::Gf;
    pub use crate::factor::{Factorable, Factorization};
    pub use crate::linalg::Matrix;
    pub use crate::poly::{BiPoly, MPoly, Poly};
    pub use crate::ring::Fp;
}

/// What the macros need. It is not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use rand::Rng;
}
