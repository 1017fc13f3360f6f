//! The tests of the public API and the command, in one binary so that generic code is compiled once.

#[macro_use]
mod support;

mod arkworks;
mod bivariate;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
mod command_curves;
mod control;
mod curves;
mod fields;
mod laws;
mod linalg;
mod multivariate;
mod polynomials;
mod rationals;
mod separable;
mod serde_forms;
#[cfg(feature = "cli")]
mod soak;
mod sparse;
mod text;
#[cfg(feature = "cli")]
mod towers;
mod univariate;
