//! The algorithms on plane curves: analytic, critical-fibre and absolute factorization, and Gao's equation.

pub mod absolute;
pub mod analytic;
pub mod critical;
pub mod gao;
pub mod perfect;
pub mod pieces;
pub mod residues;
pub mod spans;
