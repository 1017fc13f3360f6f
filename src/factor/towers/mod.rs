//! The algebraic steps of part I of Lecerf's talk: if K can factor, so can `K[α]`.

mod algebraic;
mod number_field;
mod roots;
