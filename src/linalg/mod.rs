//! Dense matrices, echelon forms, kernels and lattice reduction.

mod adjugate;
mod berkowitz;
mod echelon;
mod lll;
mod matrix;

pub use echelon::Echelon;
pub use matrix::Matrix;

pub(crate) use lll::reduce_in_doubles;
pub(crate) use matrix::RightOperand;
