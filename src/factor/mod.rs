//! Separable, square-free and irreducible factorization.
//!
//! [`Poly::factor`](crate::poly::Poly::factor) and [`MPoly::factor`](crate::poly::MPoly::factor)
//! pick a method. The modules here hold the steps as functions of their own, with their
//! intermediate objects.

pub mod bivariate;
pub mod prime_power;
pub mod univariate;

pub(crate) mod by_field;
pub(crate) mod curves;
pub(crate) mod decompose;
mod discriminant;
pub(crate) mod dispatch;
mod function_field;
mod lifting;
pub(crate) mod multivariate;
mod number_field;
mod shortcuts;
mod splitting_field;

pub use curves::perfect::PerfectField;
pub use curves::pieces::Scope;
pub use curves::{absolute, analytic, critical, gao};
pub use decompose::{separable, squarefree, yun};
pub use dispatch::DenseFactorable;
pub use lifting::hensel;
pub use splitting_field::SplittingField;

pub use crate::factorable::{
    AbsoluteAlgorithm, Algorithm, Factorable, Factorization, GcdAlgorithm, Polynomial,
    SeparableDecomposition, SeparableFactor, SquarefreeAlgorithm,
};

pub(crate) use univariate::cyclotomic::cyclotomic as cyclotomic_polynomial;
