//! Separable, square-free and irreducible factorization.
//!
//! [`Poly::factor`](crate::poly::Poly::factor) and [`MPoly::factor`](crate::poly::MPoly::factor)
//! pick a method. The modules here hold the steps as functions of their own, with their
//! intermediate objects.

pub mod bivariate;
pub mod hensel;
pub mod separable;
pub mod squarefree;
pub mod univariate;

mod api;
mod driver;
mod fields;
mod finite;
mod main_variable;
mod method;
mod polygon;
mod result;
mod sparse_product;

pub(crate) use fields::require_irreducible;
pub use method::{Algorithm, Factorable};
pub use result::{Factorization, Polynomial, SeparableDecomposition, SeparableFactor};
