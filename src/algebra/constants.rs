//! Elements that exist at compile time.

use super::{Elem, Ring};

/// A static ring whose 0 and 1 are constants, which gives it [`Elem::ZERO`] and [`Elem::ONE`].
///
/// A trait cannot have a `const fn` on stable Rust, so other constants come from functions that are
/// no part of one:
///
/// | Field | Function | Takes |
/// | --- | --- | --- |
/// | [`Fp`](crate::ring::Fp), `derive(PrimeField)`, [`Zn`](crate::ring::Zn) | `F::const_element` | An `i128` |
/// | The same | `F::const_parse` | Decimal or `0x` text of any length |
/// | [`Gf`](crate::extension::Gf), [`Adjoin`](crate::tower::Adjoin), `derive(ExtensionField)` | [`Elem::const_from_ground`] | The coordinates over the prime field |
/// | [`Gf`](crate::extension::Gf) | `F::const_from_integer_form` | A `u128` |
///
/// ```
/// use splitfield::prelude::*;
///
/// #[derive(PrimeField)]
/// #[field(modulus = "2^255 - 19")]
/// struct Fq;
///
/// const A: Elem<Fq> = Fq::const_element(486_662);
/// const I: Elem<Fq> = Fq::const_parse("0x2b8324804fc1df0b2b4d00993dfbd7a72f431806ad2fe478c4ee1b274a0ea0b0");
///
/// fn main() {
///     assert_eq!(A, Elem::from(486_662));
///     assert_eq!(I * I + Elem::ONE, Elem::ZERO);
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no elements at compile time",
    note = "`Elem::zero()`, `Elem::one()` and `ring.element(n)` work at run time"
)]
pub trait ConstRing: Ring {
    /// The ring.
    const RING: Self;
    /// What [`Ring::zero`] returns.
    const STORED_ZERO: Self::Element;
    /// What [`Ring::one`] returns.
    const STORED_ONE: Self::Element;

    /// Whether an element that is one word is its residue.
    #[doc(hidden)]
    const STORES_RESIDUES: bool = false;
}

impl<R: ConstRing> Elem<R> {
    /// 0.
    pub const ZERO: Self = Self::from_raw(R::RING, R::STORED_ZERO);
    /// 1.
    pub const ONE: Self = Self::from_raw(R::RING, R::STORED_ONE);
}
