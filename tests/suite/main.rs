//! The tests of the public API and the command, in one binary so that generic code is compiled once.

#[macro_use]
mod support;

mod arkworks;
mod bivariate;
#[cfg(feature = "cli")]
mod command;
mod control;
mod fields;
mod laws;
mod linalg;
mod polynomials;
mod separable;
mod serde_forms;
mod sparse;
mod text;
mod univariate;
