//! The irreducible factors in `K[[x]][y]`, on any fibre and in any characteristic.
//!
//! K is [perfect](crate::factor::PerfectField). Montes's algorithm tells the [`Branches`] over x = 0 apart, by
//! Newton polygons of rising order, and Newton's iteration lifts each to any precision. [`Polygons`]
//! are those of the first order alone, as in section 8 of Weimann, *Bivariate Factorization Using a
//! Critical Fiber*.
//!
//! ```
//! use splitfield::factor::analytic::Branches;
//! use splitfield::prelude::*;
//!
//! // The first factor is wildly ramified, and the second goes to infinity.
//! let ([x, y], control) = (BiPoly::<Fp<2>>::variables(), Control::new());
//! let branches = Branches::new(&((y.pow(2) + &x * &y + &x) * (&x * &y + 1)), &control)?;
//! let factors = branches.factors(5, &control)?;
//! assert_eq!(factors[0].polynomial.to_string(), "y^2 + x*y + x");
//! assert_eq!((factors[0].ramification_index, factors[1].is_at_infinity), (2, true));
//! # Ok::<(), Error>(())
//! ```

mod branch;
mod branches;
mod centres;
mod montes;
mod polygon;
mod valuation;

pub use branches::{AnalyticFactor, Branches};
pub use polygon::{Edge, LocalPolygon, Polygons};

pub use crate::factor::bivariate::chart::Chart;
