//! The algorithms that see a bivariate polynomial as an algebraic curve, over a [perfect] field.
//!
//! [`critical`] (Weimann, from the [`analytic`] factors) and [`gao`] each find a space of
//! polynomials G for which `G/F` has constant [`residues`], and read the factors of F from it.
//! [`pieces`] takes any input to the F that they need. [`absolute`] factors over the algebraic closure.

pub mod absolute;
pub mod analytic;
pub mod critical;
pub mod gao;
pub mod perfect;
pub mod pieces;

mod gao_system;
mod primitive_element;
mod residues;
mod separability;
mod spans;
