//! Makes one type a ring by handing every method to another. Static fields share the code of their
//! run-time twins this way.

/// Implements the ring traits for a type, given a reference to the ring that does its work.
#[doc(hidden)]
#[macro_export]
macro_rules! __forward_ring {
    (Ring [$($generics:tt)*] $type:ty => $backend:ty, |$this:ident| $get:expr) => {
        impl<$($generics)*> $crate::algebra::Ring for $type {
            type Element = <$backend as $crate::algebra::Ring>::Element;

            $crate::__forward_ring! { @methods Ring, $backend, |$this| $get;
                fn zero() -> Self::Element;
                fn one() -> Self::Element;
                fn add(a: &Self::Element, b: &Self::Element) -> Self::Element;
                fn sub(a: &Self::Element, b: &Self::Element) -> Self::Element;
                fn neg(a: &Self::Element) -> Self::Element;
                fn mul(a: &Self::Element, b: &Self::Element) -> Self::Element;
                fn square(a: &Self::Element) -> Self::Element;
                fn characteristic() -> $crate::Integer;
                fn is_zero(a: &Self::Element) -> bool;
                fn small_integer(n: i64) -> Self::Element;
                fn integer(n: &$crate::Integer) -> Self::Element;
                fn compare(a: &Self::Element, b: &Self::Element) -> ::core::cmp::Ordering;
                fn write_element(a: &Self::Element, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result;
                fn generators() -> ::std::vec::Vec<(::std::string::String, Self::Element)>;
                fn add_slice(target: &mut [Self::Element], source: &[Self::Element]) -> ();
                fn sub_slice(target: &mut [Self::Element], source: &[Self::Element]) -> ();
                fn add_scaled(target: &mut [Self::Element], source: &[Self::Element], by: &Self::Element) -> ();
                fn dot(a: &[Self::Element], b: &[Self::Element]) -> Self::Element;
                fn convolve(a: &[Self::Element], b: &[Self::Element], start: usize, out: &mut [Self::Element]) -> ();
                fn mat_mul(a: &[Self::Element], b: &[Self::Element], columns: usize, out: &mut [Self::Element]) -> ();
                fn elements_grow() -> bool;
                fn element_weight() -> usize;
                fn growth_bits(a: &Self::Element) -> usize;
                fn transforms() -> ::core::option::Option<&dyn $crate::algebra::Transforms<Self::Element>>;
                fn pack_matrix(entries: &[Self::Element], columns: usize)
                    -> ::core::option::Option<$crate::algebra::PackedMatrix<Self::Element>>;
            }
        }
    };
    (Field [$($generics:tt)*] $type:ty => $backend:ty, |$this:ident| $get:expr) => {
        $crate::__forward_ring!(Ring [$($generics)*] $type => $backend, |$this| $get);

        impl<$($generics)*> $crate::algebra::Field for $type {
            type Kind = <$backend as $crate::algebra::Field>::Kind;

            $crate::__forward_ring! { @methods Field, $backend, |$this| $get;
                fn inv(a: &Self::Element) -> ::core::option::Option<Self::Element>;
                fn tuned_resultant(a: &[Self::Element], b: &[Self::Element], control: &$crate::Control)
                    -> ::core::option::Option<$crate::Result<Self::Element>>;
                fn tuned_gcd(a: &[Self::Element], b: &[Self::Element], control: &$crate::Control)
                    -> ::core::option::Option<$crate::Result<::std::vec::Vec<Self::Element>>>;
            }
        }
    };
    (FiniteField [$($generics:tt)*] $type:ty => $backend:ty, |$this:ident| $get:expr) => {
        $crate::__forward_ring!(Field [$($generics)*] $type => $backend, |$this| $get);

        impl<$($generics)*> $crate::algebra::FiniteField for $type {
            $crate::__forward_ring! { @methods FiniteField, $backend, |$this| $get;
                fn coordinates(a: &Self::Element) -> ::std::vec::Vec<$crate::Integer>;
                fn basis() -> ::std::vec::Vec<Self::Element>;
                fn degree() -> usize;
                fn with_coordinates(coordinates: &[$crate::Integer]) -> Self::Element;
                fn frobenius(a: &Self::Element) -> Self::Element;
                fn word_coordinates(a: &Self::Element, out: &mut [u64]) -> ();
                fn with_word_coordinates(coordinates: &[u64]) -> Self::Element;
            }

            fn random<G: $crate::__private::Rng + ?::core::marker::Sized>(&self, rng: &mut G) -> Self::Element {
                let $this = self;
                <$backend as $crate::algebra::FiniteField>::random($get, rng)
            }
        }
    };
    (@methods $trait:ident, $backend:ty, |$this:ident| $get:expr;
        $(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        #[inline(always)]
        fn $name(&self, $($argument: $type),*) -> $output {
            let $this = self;
            <$backend as $crate::algebra::$trait>::$name($get, $($argument),*)
        }
    )*};
}
