//! Elements of [`Gf`] that are computed at compile time.

use super::Gf;
use crate::algebra::{ConstRing, Elem, Ring};

impl<const P: u64, const K: usize, const WORDS: usize> Gf<P, K, WORDS> {
    /// The element with this [integer form](Elem::integer_form), for a `const`.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// const B: Elem<Gf<2, 8>> = Gf::const_from_integer_form(0x53);
    /// assert_eq!(B.to_string(), "a^6 + a^4 + a + 1");
    /// ```
    ///
    /// # Panics
    /// Unless n is below the order of the field. In a `const`, that is a compile error.
    pub const fn const_from_integer_form(n: u128) -> Elem<Self> {
        Elem::from_raw(Self, Self::packed_digits_of(n))
    }

    const fn packed_digits_of(mut n: u128) -> <Self as Ring>::Element {
        let mut digits = [0; K];
        let mut i = 0;
        while i < K {
            digits[i] = (n % P as u128) as u64;
            n /= P as u128;
            i += 1;
        }
        assert!(n == 0, "an integer form must be below the order of the field");
        Self::LAYOUT.pack(&digits)
    }
}

impl<const P: u64, const K: usize, const WORDS: usize> ConstRing for Gf<P, K, WORDS> {
    const RING: Self = Self;
    const STORED_ZERO: Self::Element = Self::packed_digits_of(0);
    const STORED_ONE: Self::Element = Self::packed_digits_of(1);
}

crate::__element_hint!([const P: u64, const K: usize, const WORDS: usize] Gf<P, K, WORDS>);
