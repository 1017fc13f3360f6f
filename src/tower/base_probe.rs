//! Lets a derive ask whether a type can be the base of a field, where a bound would be an error.
//!
//! An inherent constant is preferred to a trait's, but only if the bounds of its impl hold.

use std::marker::PhantomData;

use super::Tower;
use crate::factorable::Factorable;
use crate::ring::Rationals;

/// The question about the type B.
pub struct BaseProbe<B>(PhantomData<B>);

impl<B: Tower + Factorable> BaseProbe<B> {
    /// Yes.
    pub const IS_FIT: bool = true;
}

/// The answer for any other type.
pub trait UnfitBase {
    /// No.
    const IS_FIT: bool = false;
}

impl<B> UnfitBase for BaseProbe<B> {}

/// The base if it is fit, and otherwise a field over which the rest of the derive compiles.
pub trait OrStandIn<const IS_FIT: bool> {
    /// That type.
    type Base;
}

impl<B> OrStandIn<true> for BaseProbe<B> {
    type Base = B;
}

impl<B> OrStandIn<false> for BaseProbe<B> {
    type Base = Rationals;
}
