//! Decompositions by multiplicity: separable, square-free, and Yun's algorithms.

mod bisection;
pub mod main_variable;
pub mod separable;
pub mod squarefree;
pub mod yun;
