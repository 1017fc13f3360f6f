//! What each kind of field supplies to the road, or how it is carried to a field that does.

pub mod algebraic;
pub mod finite;
pub mod function_field;
pub mod integers;
pub mod number_field;
