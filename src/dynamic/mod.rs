//! Fields that are named at run time, as recursive types.

mod any_closure;
mod any_field;
mod number_tower;

pub use any_field::{AnyElement, AnyField};
pub use number_tower::{NumberTower, NumberTowerElement};

/// Implements the methods of `PolyMethods` on coordinates over Q for a tower, where `$on!` runs an
/// expression on its top level.
macro_rules! rational_coordinates {
    ($on:ident, $element:ty) => {
        #[inline]
        fn steps_over_rationals(&self) -> Option<Vec<Vec<Rational>>> {
            $on!(*self, |field| field.tuned_methods().steps_over_rationals())
        }
        #[inline]
        fn write_rationals(&self, a: &$element, out: &mut Vec<Rational>) {
            $on!(*self, |field| field.tuned_methods().write_rationals(Variant::of(a), out))
        }
        #[inline]
        fn read_rationals(&self, coordinates: &[Rational]) -> Option<$element> {
            $on!(*self, |field| field.tuned_methods().read_rationals(coordinates).map(Variant::wrap))
        }
    };
}
use rational_coordinates;
