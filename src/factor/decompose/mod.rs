//! Decompositions by multiplicity: separable, square-free, and Yun's algorithms.
//!
//! All are written on [`main_variable::MainVariable`], and so serve dense and sparse polynomials alike.

mod bisection;
pub mod main_variable;
mod residues;
pub mod separable;
pub mod squarefree;
pub mod yun;
