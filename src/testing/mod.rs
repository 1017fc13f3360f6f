//! Proptest strategies, and the law tests for a ring of your own. Needs the `testing` feature.
//!
//! ```
//! use splitfield::prelude::*;
//!
//! splitfield::law_tests!(my_field, finite_field: Fp::<101>);
//! ```

pub mod laws;
mod strategies;

pub use strategies::{elements, finite_elements, polynomials, sparse_polynomials};

/// Defines a module of tests that a ring obeys its laws, and that its kernels agree with its arithmetic.
///
/// The kind is `ring`, `field` or `finite_field`. A strategy for the elements may follow the ring.
#[macro_export]
macro_rules! law_tests {
    ($module:ident, finite_field: $ring:expr $(,)?) => {
        $crate::law_tests!($module, finite_field: $ring, $crate::testing::finite_elements($ring));
    };
    ($module:ident, $kind:ident: $ring:expr $(,)?) => {
        $crate::law_tests!($module, $kind: $ring, $crate::testing::elements($ring));
    };
    ($module:ident, ring: $ring:expr, $elements:expr $(,)?) => {
        $crate::law_tests!(@define $module, $ring, $elements, ring kernels);
    };
    ($module:ident, field: $ring:expr, $elements:expr $(,)?) => {
        $crate::law_tests!(@define $module, $ring, $elements, ring kernels field);
    };
    ($module:ident, finite_field: $ring:expr, $elements:expr $(,)?) => {
        $crate::law_tests!(@define $module, $ring, $elements, ring kernels field finite_field);
    };
    (@define $module:ident, $ring:expr, $elements:expr, $($law:ident)*) => {
        #[cfg(test)]
        mod $module {
            #[allow(unused_imports)]
            use super::*;
            $(
                #[test]
                fn $law() {
                    if let ::core::result::Result::Err(violation) = $crate::testing::laws::$law(&$ring, $elements) {
                        ::core::panic!("{violation}");
                    }
                }
            )*
        }
    };
}
