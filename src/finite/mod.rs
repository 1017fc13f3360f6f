//! Tools for any [`FiniteField`](crate::algebra::FiniteField), static or chosen at run time.
//!
//! | For | See |
//! | --- | --- |
//! | All the elements | [`Elem::all`] |
//! | Orders, primitive elements, logarithms | [`Elem::multiplicative_order`], [`Elem::primitive`], [`Elem::log`], [`MultiplicativeGroup`] |
//! | Roots | [`Elem::nth_root`], [`Elem::nth_roots`], [`Elem::primitive_root_of_unity`] |
//! | Subfields | [`Elem::conjugates`], [`Elem::minimal_polynomial_over`], [`Embedding`] |
//! | Moduli | [`irreducible_polynomial`], [`primitive_polynomial`], [`conway_polynomial`] |
//! | Cyclic codes | [`cyclotomic_cosets`], [`Poly::cyclotomic`], [`Poly::berlekamp_massey`] |
//! | Transforms | [`Ntt`] |

mod conjugates;
mod conway;
mod cyclotomic;
mod embedding;
mod enumerate;
mod group;
mod hex;
mod logarithm;
mod ntt;
mod roots;
mod search;

pub use conway::conway_polynomial;
pub use cyclotomic::cyclotomic_cosets;
pub use embedding::Embedding;
pub use enumerate::Elements;
pub use group::MultiplicativeGroup;
pub use ntt::Ntt;
pub use search::{Search, irreducible_polynomial, primitive_polynomial};

#[cfg(doc)]
use crate::{Elem, poly::Poly};
