//! Factoring in two variables, after part III of Lecerf, *New Recombination Techniques for
//! Polynomial Factorization Algorithms Based on Hensel Lifting*.
//!
//! The functions here take an F that is primitive in `K[x][y]`, and whose fibre `F(0, y)` is separable
//! and of full degree. [`hensel::lift`](super::hensel::lift) turns the fibre's irreducible factors
//! into those of F in `K[[x]][y]`, and [`recombine`] finds which of them belong together.
//!
//! ```
//! use splitfield::factor::bivariate::{self, Recombination};
//! use splitfield::factor::hensel;
//! use splitfield::prelude::*;
//!
//! let control = Control::new();
//! let [x, y] = BiPoly::<Fp<101>>::variables();
//! let f = (y.pow(2) - 2 * &y + x.pow(2)) * (y.pow(2) - x.pow(2) - 1);
//! let fibre: Vec<_> = [2, 1, 0, -1].map(|root| Poly::variable() - root).into();
//! let lifted = hensel::lift(&f, &fibre, 5, &control)?;
//! let found = bivariate::recombine(&f, &lifted, Recombination::Deterministic, &control)?;
//! assert_eq!(found.groups, [[0, 2], [1, 3]]);
//! assert_eq!(found.factors[1].to_string(), "y^2 + 100*x^2 + 100");
//! # Ok::<(), Error>(())
//! ```

pub(crate) mod chart;
mod degree_bound;
mod fibre;
mod fibre_field;
mod finite;
mod groups;
mod operators;
mod rational;
mod recombine;
mod solutions;
mod traces;

pub use fibre_field::FibreField;
pub use operators::{Recombination, log_derivatives, operator_d, operator_n};
pub use recombine::{Recombined, recombine};

pub(crate) use fibre::recombine_pieces;
pub(crate) use finite::over_finite_field;
pub(crate) use groups::{Groups, group_products, merge_groups, partition, singletons};
pub(crate) use operators::{Truncation, reserve_for_d, truncated_d};
pub(crate) use recombine::lift_exactly;
