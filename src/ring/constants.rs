//! Residues that are computed at compile time.

use super::{Fp, Integers, LargePrimeField, Rational, Rationals, WordPrimeField};
use crate::algebra::{ConstRing, Integer};
use crate::kernel::word::WordModulus;

/// An integer as text that has been checked.
struct Literal<'a> {
    is_negative: bool,
    radix: u32,
    digits: &'a [u8],
}

impl<'a> Literal<'a> {
    const fn new(text: &'a str) -> Self {
        let (is_negative, unsigned) = match text.as_bytes() {
            [b'-', rest @ ..] => (true, rest),
            all => (false, all),
        };
        let (radix, digits) = match unsigned {
            [b'0', b'x', rest @ ..] => (16, rest),
            all => (10, all),
        };
        assert!(!matches!(digits, [] | [b'_', ..]), "the constant must start with a digit");
        Self { is_negative, radix, digits }
    }

    /// Takes the most significant digit that is left.
    const fn next_digit(&mut self) -> Option<u64> {
        while let [byte, rest @ ..] = self.digits {
            self.digits = rest;
            match (*byte as char).to_digit(self.radix) {
                Some(digit) => return Some(digit as u64),
                None => assert!(*byte == b'_', "write the constant in decimal, or in hex after 0x"),
            }
        }
        None
    }
}

const fn limbs_of(n: i128) -> [u64; 2] {
    [n.unsigned_abs() as u64, (n.unsigned_abs() >> 64) as u64]
}

pub(super) const fn word_residue(modulus: &WordModulus, n: i128) -> u64 {
    let magnitude = modulus.reduce_words(&limbs_of(n));
    if n < 0 { modulus.neg(magnitude) } else { magnitude }
}

pub(super) const fn parsed_word_residue(modulus: &WordModulus, text: &str) -> u64 {
    let mut literal = Literal::new(text);
    let mut residue = 0;
    while let Some(digit) = literal.next_digit() {
        residue = word_residue(modulus, residue as i128 * literal.radix as i128 + digit as i128);
    }
    if literal.is_negative { modulus.neg(residue) } else { residue }
}

#[doc(hidden)]
impl<const P: u64> Fp<P> {
    pub const fn __residue(&self, n: i128) -> u64 {
        let WordPrimeField(modulus) = &Self::TWIN;
        word_residue(modulus, n)
    }

    pub const fn __parsed_residue(&self, text: &str) -> u64 {
        let WordPrimeField(modulus) = &Self::TWIN;
        parsed_word_residue(modulus, text)
    }
}

#[doc(hidden)]
impl<const N: usize> LargePrimeField<N> {
    pub const fn __residue(&self, n: i128) -> [u64; N] {
        let modulus = self.montgomery();
        let magnitude = modulus.encode_words(&limbs_of(n));
        if n < 0 { modulus.sub(&[0; N], &magnitude) } else { magnitude }
    }

    pub const fn __parsed_residue(&self, text: &str) -> [u64; N] {
        let modulus = self.montgomery();
        let mut literal = Literal::new(text);
        let radix = modulus.encode_words(&[literal.radix as u64]);
        let mut residue = [0; N];
        while let Some(digit) = literal.next_digit() {
            residue = modulus.add(&modulus.mul(&residue, &radix), &modulus.encode_words(&[digit]));
        }
        if literal.is_negative { modulus.sub(&[0; N], &residue) } else { residue }
    }
}

/// The constants of a static ring of residues, given a constant that has the two functions above.
#[doc(hidden)]
#[macro_export]
macro_rules! __prime_constants {
    ([$($generics:tt)*] $ring:ty, $twin:expr) => {
        #[allow(dead_code)]
        impl<$($generics)*> $ring {
            /// The image of an integer, for a `const`.
            pub const fn const_element(n: i128) -> $crate::Elem<Self> {
                $crate::Elem::from_raw(Self, $twin.__residue(n))
            }

            /// The image of an integer of any size, in decimal or in hex after `0x`, for a `const`.
            ///
            /// # Panics
            /// On any other text. In a `const`, that is a compile error.
            pub const fn const_parse(text: &str) -> $crate::Elem<Self> {
                $crate::Elem::from_raw(Self, $twin.__parsed_residue(text))
            }
        }

        impl<$($generics)*> $crate::algebra::ConstRing for $ring {
            const RING: Self = Self;
            const STORED_ZERO: Self::Element = $twin.__residue(0);
            const STORED_ONE: Self::Element = $twin.__residue(1);
            const STORES_RESIDUES: bool = true;
        }
    };
}

crate::__prime_constants!([const P: u64] Fp<P>, Self);
crate::__element_hint!([const P: u64] Fp<P>);

impl ConstRing for Integers {
    const RING: Self = Self;
    const STORED_ZERO: Integer = Integer::ZERO;
    const STORED_ONE: Integer = Integer::ONE;
}

impl ConstRing for Rationals {
    const RING: Self = Self;
    const STORED_ZERO: Rational = Rational::whole(Integer::ZERO);
    const STORED_ONE: Rational = Rational::whole(Integer::ONE);
}
