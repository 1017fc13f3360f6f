//! Makes one type a ring by handing every method to another. Static fields share the code of their
//! run-time twins this way.

/// Implements the ring traits for a type, given a reference to the ring that does its work.
#[doc(hidden)]
#[macro_export]
macro_rules! __forward_ring {
    (Ring $generics:tt $type:ty => $backend:ty, |$this:ident| $get:expr) => {
        $crate::__forward_ring!(@Ring $generics $type => $backend, |$this| $get, []);
    };
    (Field $generics:tt $type:ty => $backend:ty, |$this:ident| $get:expr) => {
        $crate::__forward_ring!(@Ring $generics $type => $backend, |$this| $get, []);
        $crate::__forward_ring!(@Field $generics $type => $backend, |$this| $get, []);
    };
    (FiniteField $generics:tt $type:ty => $backend:ty, |$this:ident| $get:expr) => {
        $crate::__forward_ring!(Field $generics $type => $backend, |$this| $get);
        $crate::__forward_ring!(@FiniteField $generics $type => $backend, |$this| $get, [], {});
    };
    // Whichever traits the backend has. A bound under `for` may be false without being an error.
    (Any $generics:tt $type:ty => $backend:ty, |$this:ident| $get:expr, [$($bounds:tt)*]) => {
        $crate::__forward_ring!(@Ring $generics $type => $backend, |$this| $get, [$($bounds)*]);
        $crate::__forward_ring!(@Field $generics $type => $backend, |$this| $get,
            [$($bounds)* for<'lazy> $backend: $crate::algebra::Field]);
        $crate::__forward_ring!(@FiniteField $generics $type => $backend, |$this| $get,
            [$($bounds)* for<'lazy> $backend: $crate::algebra::FiniteField], {});
        $crate::__forward_ring!(@AlgebraicField $generics $type => $backend, |$this| $get,
            [$($bounds)* for<'lazy> $backend: $crate::__private::AlgebraicField]);
    };
    (@Ring [$($generics:tt)*] $type:ty => $backend:ty, |$this:ident| $get:expr, [$($bounds:tt)*]) => {
        impl<$($generics)*> $crate::algebra::Ring for $type where $($bounds)* {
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
                fn is_one(a: &Self::Element) -> bool;
                fn canonical(a: Self::Element) -> Self::Element;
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
                fn growth_bits(a: &Self::Element) -> usize;
                fn shape() -> $crate::algebra::tuning::Shape;
                fn kernels() -> &impl $crate::algebra::tuning::Kernels<Self::Element>;
            }
        }
    };
    (@Field [$($generics:tt)*] $type:ty => $backend:ty, |$this:ident| $get:expr, [$($bounds:tt)*]) => {
        impl<$($generics)*> $crate::algebra::Field for $type where $($bounds)* {
            type Kind = <$backend as $crate::algebra::Field>::Kind;
            const OVER_RATIONALS: $crate::algebra::tuning::OverRationals =
                <$backend as $crate::algebra::Field>::OVER_RATIONALS;

            $crate::__forward_ring! { @methods Field, $backend, |$this| $get;
                fn inv(a: &Self::Element) -> ::core::option::Option<Self::Element>;
                fn tuned_methods() -> impl $crate::algebra::tuning::PolyMethods<Self::Element>;
            }
        }
    };
    (@FiniteField [$($generics:tt)*] $type:ty => $backend:ty, |$this:ident| $get:expr, [$($bounds:tt)*], {$($extra:tt)*}) => {
        impl<$($generics)*> $crate::algebra::FiniteField for $type where $($bounds)* {
            $crate::__forward_ring! { @methods FiniteField, $backend, |$this| $get;
                fn coordinates(a: &Self::Element) -> ::std::vec::Vec<$crate::Integer>;
                fn basis() -> ::std::vec::Vec<Self::Element>;
                fn degree() -> usize;
                fn with_coordinates(coordinates: &[$crate::Integer]) -> Self::Element;
                fn frobenius(a: &Self::Element) -> Self::Element;
                fn word_form() -> impl $crate::algebra::tuning::WordForm<Self::Element>;
            }

            $($extra)*

            fn random<Generator: $crate::__private::Rng + ?::core::marker::Sized>(&self, rng: &mut Generator) -> Self::Element {
                let $this = self;
                <$backend as $crate::algebra::FiniteField>::random($get, rng)
            }
        }
    };
    (@AlgebraicField [$($generics:tt)*] $type:ty => $backend:ty, |$this:ident| $get:expr, [$($bounds:tt)*]) => {
        impl<$($generics)*> $crate::__private::AlgebraicField for $type
        where
            $($bounds)*
        {
            type Below = <$backend as $crate::__private::AlgebraicField>::Below;

            fn extension(&self) -> $crate::extension::Extension<Self::Below> {
                let $this = self;
                $crate::__private::AlgebraicField::extension($get)
            }
            fn to_below(&self, a: &Self::Element) -> $crate::poly::Poly<Self::Below> {
                let $this = self;
                $crate::__private::AlgebraicField::to_below($get, a)
            }
            fn with_below(&self, a: $crate::poly::Poly<Self::Below>) -> Self::Element {
                let $this = self;
                $crate::__private::AlgebraicField::with_below($get, a)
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

/// Gives a newtype the operators and conversions of the type that it wraps.
#[doc(hidden)]
#[macro_export]
macro_rules! __newtype_arithmetic {
    ([$($generics:tt)*] [$($bounds:tt)*] $outer:ty, $member:tt: $inner:ty) => {
        $crate::__newtype_arithmetic!(@operator [$($generics)*] [$($bounds)*] $outer, $member: $inner, Add add AddAssign add_assign);
        $crate::__newtype_arithmetic!(@operator [$($generics)*] [$($bounds)*] $outer, $member: $inner, Sub sub SubAssign sub_assign);
        $crate::__newtype_arithmetic!(@operator [$($generics)*] [$($bounds)*] $outer, $member: $inner, Mul mul MulAssign mul_assign);
        $crate::__newtype_arithmetic!(@operator [$($generics)*] [$($bounds)*] $outer, $member: $inner, Div div DivAssign div_assign);
        $crate::__newtype_arithmetic!(@fold [$($generics)*] [$($bounds)*] $outer, $member: $inner, Sum sum);
        $crate::__newtype_arithmetic!(@fold [$($generics)*] [$($bounds)*] $outer, $member: $inner, Product product);

        impl<$($generics)*> ::core::ops::Neg for $outer where $($bounds)* {
            type Output = Self;
            fn neg(self) -> Self {
                Self { $member: -self.$member }
            }
        }
        impl<$($generics)*> ::core::convert::From<$inner> for $outer where $($bounds)* {
            fn from(inner: $inner) -> Self {
                Self { $member: inner }
            }
        }
        impl<$($generics)*> ::core::fmt::Display for $outer where $($bounds)* {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&self.$member, f)
            }
        }
        impl<$($generics)*> ::core::str::FromStr for $outer where $($bounds)* for<'lazy> $inner: ::core::str::FromStr {
            type Err = <$inner as ::core::str::FromStr>::Err;
            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> {
                text.parse().map(|inner| Self { $member: inner })
            }
        }
        impl<$($generics)*> $crate::__private::Zero for $outer where $($bounds)* for<'lazy> $inner: $crate::__private::Zero {
            fn zero() -> Self {
                Self { $member: $crate::__private::Zero::zero() }
            }
            fn is_zero(&self) -> bool {
                $crate::__private::Zero::is_zero(&self.$member)
            }
        }
        impl<$($generics)*> $crate::__private::One for $outer where $($bounds)* for<'lazy> $inner: $crate::__private::One {
            fn one() -> Self {
                Self { $member: $crate::__private::One::one() }
            }
        }
    };
    (@fold [$($generics:tt)*] [$($bounds:tt)*] $outer:ty, $member:tt: $inner:ty, $trait:ident $method:ident) => {
        impl<$($generics)*> ::core::iter::$trait for $outer where $($bounds)* for<'lazy> $inner: ::core::iter::$trait {
            fn $method<I: ::core::iter::Iterator<Item = Self>>(items: I) -> Self {
                Self { $member: <$inner as ::core::iter::$trait>::$method(items.map(|item| item.$member)) }
            }
        }
    };
    // The assigning form on the inner type serves all the others.
    (@operator [$($generics:tt)*] [$($bounds:tt)*] $outer:ty, $member:tt: $inner:ty, $op:ident $method:ident $assign:ident $assign_method:ident) => {
        $crate::__newtype_arithmetic!(@forms [$($generics)*] [$($bounds)* for<'lazy> $inner: ::core::ops::$assign<&'lazy $inner>]
            $outer, $member, $op $method $assign $assign_method, $outer);
        $crate::__newtype_arithmetic!(@forms [$($generics)*] [$($bounds)* for<'lazy> $inner: ::core::ops::$assign<&'lazy $inner>]
            $outer, $member, $op $method $assign $assign_method, &$outer);
    };
    (@forms [$($generics:tt)*] [$($bounds:tt)*] $outer:ty, $member:tt, $op:ident $method:ident $assign:ident $assign_method:ident, $right:ty) => {
        impl<$($generics)*> ::core::ops::$assign<$right> for $outer where $($bounds)* {
            #[track_caller]
            fn $assign_method(&mut self, other: $right) {
                ::core::ops::$assign::$assign_method(&mut self.$member, &other.$member);
            }
        }
        impl<$($generics)*> ::core::ops::$op<$right> for $outer where $($bounds)* {
            type Output = Self;
            #[track_caller]
            fn $method(mut self, other: $right) -> Self {
                ::core::ops::$assign::$assign_method(&mut self.$member, &other.$member);
                self
            }
        }
        impl<$($generics)*> ::core::ops::$op<$right> for &$outer where $($bounds)* {
            type Output = $outer;
            #[track_caller]
            fn $method(self, other: $right) -> $outer {
                let mut inner = ::core::clone::Clone::clone(&self.$member);
                ::core::ops::$assign::$assign_method(&mut inner, &other.$member);
                ::core::convert::From::from(inner)
            }
        }
    };
}
