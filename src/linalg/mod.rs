//! Dense matrices, echelon forms and kernels.

mod echelon;
mod matrix;

pub use echelon::Echelon;
pub use matrix::Matrix;

pub(crate) use matrix::RightOperand;
