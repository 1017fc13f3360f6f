#![doc = include_str!("../README.md")]

#[cfg(not(target_pointer_width = "64"))]
compile_error!("splitfield needs a 64-bit target");

mod cutoffs;
mod kernel;

#[macro_use]
pub mod algebra;
mod dynamic;
pub mod extension;
pub mod factor;
mod factorable;
pub mod finite;
pub mod fraction;
pub mod gcd;
pub mod interop;
pub mod linalg;
mod modular;
pub mod poly;
pub mod ring;
mod splitting;
#[cfg(feature = "testing")]
pub mod testing;
pub mod text;
pub mod tower;
mod wide;

pub use {generic_array, num_traits, typenum};

pub use algebra::{Control, Elem, Error, Integer, Result};

/// The names that most programs need.
pub mod prelude {
    pub use crate::algebra::{Control, Elem, Error, Field, FiniteField, Integer, Ring};
    pub use crate::extension::{Extensible, Gf};
    pub use crate::factor::{Factorable, Factorization};
    pub use crate::linalg::Matrix;
    pub use crate::poly::{BiPoly, MPoly, Poly};
    pub use crate::ring::{Fp, Integers, Rationals};
    pub use crate::tower::{ExtensionField, GroundField, Tower};
    pub use splitfield_derive::{Arithmetic, ExtensionField, FunctionField, PrimeField, Ring};
}

/// What the macros need. It is not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crate::extension::AlgebraicField;
    pub use crate::tower::private::*;
    pub use num_traits::{One, Zero};
    pub use rand::Rng;
}

#[cfg(doctest)]
#[doc = include_str!("../docs/fields.md")]
#[doc = include_str!("../docs/factoring.md")]
#[doc = include_str!("../docs/algorithms.md")]
struct Manual;
