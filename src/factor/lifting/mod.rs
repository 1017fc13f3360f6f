//! Hensel lifting, in a variable and at a prime.

pub mod hensel;
pub mod p_adic;
pub mod relaxed;
