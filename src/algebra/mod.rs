//! The traits that make a ring, the element wrapper, errors, and the handle on long computations.

#[macro_use]
mod operators;

mod constants;
mod control;
mod domain;
mod element;
mod error;
mod field;
mod forward;
pub(crate) mod half_gcd;
mod integer;
#[macro_use]
mod integer_form;
pub mod kind;
pub(crate) mod long_integers;
mod ring;
pub(crate) mod slices;
pub(crate) mod sorting;
#[doc(hidden)]
pub mod tuning;
mod units;

pub use constants::ConstRing;
pub use control::{CancelToken, Control, Limits, Progress};
pub use domain::{EuclideanDomain, GcdDomain, PthRoots};
pub use element::Elem;
#[doc(hidden)]
pub use element::ForElementsUseElem;
pub use error::{Error, Result, SyntaxError};
pub use field::{Field, FiniteField};
pub use integer::Integer;
pub use ring::Ring;
#[doc(hidden)]
pub use tuning::{PackedMatrix, Transforms};
pub use units::Units;

pub(crate) use control::{Random, abandon};
pub(crate) use domain::RootMethod;
pub(crate) use field::require_basis;
pub(crate) use operators::{assert_same_ring, or_panic, power, same_ring};
