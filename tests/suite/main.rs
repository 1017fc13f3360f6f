//! The tests of the public API and the command, in one binary so that generic code is compiled once.
//!
//! `tests/run-module` sets `one_module` and `module`, to build only some of them.

#![cfg_attr(one_module, allow(dead_code, unused_imports, unused_macros))]

#[macro_use]
mod support;

#[cfg(any(not(one_module), module = "arkworks"))]
mod arkworks;
#[cfg(any(not(one_module), module = "bivariate"))]
mod bivariate;
#[cfg(feature = "cli")]
#[cfg(any(not(one_module), module = "command"))]
mod command;
#[cfg(feature = "cli")]
#[cfg(any(not(one_module), module = "command_curves"))]
mod command_curves;
#[cfg(feature = "cli")]
#[cfg(any(not(one_module), module = "command_finite"))]
mod command_finite;
#[cfg(feature = "cli")]
#[cfg(any(not(one_module), module = "command_forms"))]
mod command_forms;
#[cfg(feature = "cli")]
#[cfg(any(not(one_module), module = "command_lifting"))]
mod command_lifting;
#[cfg(any(not(one_module), module = "control"))]
mod control;
#[cfg(any(not(one_module), module = "curves"))]
mod curves;
#[cfg(any(not(one_module), module = "elements"))]
mod elements;
#[cfg(any(not(one_module), module = "fields"))]
mod fields;
#[cfg(any(not(one_module), module = "finite_fields"))]
mod finite_fields;
#[cfg(any(not(one_module), module = "handwritten"))]
mod handwritten;
#[cfg(any(not(one_module), module = "infinite_fields"))]
mod infinite_fields;
#[cfg(any(not(one_module), module = "laws"))]
mod laws;
#[cfg(any(not(one_module), module = "linalg"))]
mod linalg;
#[cfg(any(not(one_module), module = "multivariate"))]
mod multivariate;
#[cfg(any(not(one_module), module = "number_fields"))]
mod number_fields;
#[cfg(any(not(one_module), module = "polynomials"))]
mod polynomials;
#[cfg(any(not(one_module), module = "rationals"))]
mod rationals;
#[cfg(any(not(one_module), module = "released"))]
mod released;
#[cfg(any(not(one_module), module = "residue_rings"))]
mod residue_rings;
#[cfg(any(not(one_module), module = "separable"))]
mod separable;
#[cfg(any(not(one_module), module = "serde_forms"))]
mod serde_forms;
#[cfg(any(not(one_module), module = "shapes"))]
mod shapes;
#[cfg(feature = "cli")]
#[cfg(any(not(one_module), module = "soak"))]
mod soak;
#[cfg(any(not(one_module), module = "sparse"))]
mod sparse;
#[cfg(any(not(one_module), module = "static_towers"))]
mod static_towers;
#[cfg(any(not(one_module), module = "stored_forms"))]
mod stored_forms;
#[cfg(any(not(one_module), module = "text"))]
mod text;
#[cfg(feature = "cli")]
#[cfg(any(not(one_module), module = "towers"))]
mod towers;
#[cfg(any(not(one_module), module = "transforms"))]
mod transforms;
#[cfg(any(not(one_module), module = "univariate"))]
mod univariate;
#[cfg(any(not(one_module), module = "unlucky"))]
mod unlucky;
