//! Separable, square-free and irreducible factorization.
//!
//! [`Poly::factor`](crate::poly::Poly::factor) and [`MPoly::factor`](crate::poly::MPoly::factor)
//! pick a method. The modules here hold the steps as functions of their own, with their
//! intermediate objects.

pub mod absolute;
pub mod analytic;
pub mod bivariate;
pub mod critical;
pub mod gao;
pub mod hensel;
pub mod separable;
pub mod squarefree;
pub mod univariate;
pub mod yun;

pub(crate) mod driver;
pub(crate) mod perfect;

mod algorithm;
mod api;
mod degrees;
mod fields;
mod finite;
mod main_variable;
mod method;
mod multivariate;
mod numbers;
mod plane;
mod polygon;
mod relaxed;
mod residues;
mod result;
mod shape;
mod spans;
mod sparse_product;
mod sparse_ring;
mod towers;

pub use algorithm::{AbsoluteAlgorithm, Algorithm, GcdAlgorithm, SquarefreeAlgorithm};
pub(crate) use fields::require_irreducible;
pub use method::Factorable;
pub(crate) use method::Method;
#[allow(unused_imports)]
pub(crate) use numbers::cyclotomic::cyclotomic as cyclotomic_polynomial;
pub use perfect::PerfectField;
pub use plane::Scope;
pub use result::{Factorization, Polynomial, SeparableDecomposition, SeparableFactor};
