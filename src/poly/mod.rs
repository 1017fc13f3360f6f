//! Dense polynomials in one and two variables, truncated series, and sparse polynomials in many.

mod bivariate;
mod characteristic;
mod compose;
mod convolver;
mod dense;
mod division;
mod domain;
mod euclid;
pub(crate) mod lockstep;
mod modulus;
mod power_sums;
pub(crate) mod print;
mod quotient;
mod recurrence;
mod ring;
mod series;
mod sparse;
mod special;
mod tree;

pub use bivariate::BiPoly;
pub use dense::Poly;
pub use modulus::PolyModulus;
pub use quotient::QuotientRing;
pub use ring::PolyRing;
pub use series::SeriesRing;
pub use sparse::{DYNAMIC, MPoly};
pub use tree::ProductTree;

pub(crate) use compose::Composer;
pub(crate) use convolver::{Convolver, Operand};
pub(crate) use dense::product_range;
pub(crate) use domain::{Cofactors, content_of, subresultants};
pub(crate) use modulus::{Multiplier, PRODUCTS_PER_REDUCTION};
pub(crate) use sparse::{
    Grid, Monomials, Staircase, Terms, first_elements, grid_cost, products_to_form, volume,
};
pub(crate) use tree::Points;
