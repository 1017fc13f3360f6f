//! GF(p^k) for a word-sized p, as a type and as a run-time value.

use std::borrow::Cow;
use std::sync::Arc;

use super::packed::{PackedField, layout, words_needed};
use super::require_irreducible;
use crate::algebra::{Control, Elem, Error, Result, abandon};
use crate::kernel::digits::DigitLayout;
use crate::kernel::runtime::per_type::per_type;
use crate::kernel::word::irreducible::{find_modulus, next_candidate};
use crate::kernel::word::{WordModulus, is_prime};
use crate::poly::Poly;
use crate::ring::WordPrimeField;
use crate::splitting;

/// The field of `P^K` elements, as a zero-sized type, with a generator that prints as `a`.
///
/// The modulus is the first irreducible `a^K + c[K-1]·a^(K-1) + … + c[0]` with `c[0] ≠ 0`, ordered by
/// the largest coefficient and then lexicographically from `c[K-1]` down. It never changes. It is
/// found at compile time if an element fits two words or K is at most 8, and otherwise at the first use.
/// `Gf<2, 8>` is the AES field, and `Gf<2, 128>` has the modulus of GCM.
///
/// **The generator need not be primitive.** In `Gf<2, 8>` it has order 51. [`Elem::primitive`] finds
/// an element that is, and [`GaloisField::conway`] has the modulus of Sage, GAP, Magma and `galois`.
///
/// An element takes `WORDS` words. Two hold any binary field up to `K = 128`, and odd fields of up
/// to about 2^100 elements. A larger field fails to build until it is given more: `Gf<2, 163, 3>`.
///
/// ```
/// use splitfield::prelude::*;
///
/// let a = Gf::<2, 8>::generator();
/// assert_eq!(a.pow(8).to_string(), "a^4 + a^3 + a + 1");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gf<const P: u64, const K: usize, const WORDS: usize = 2>;

impl<const P: u64, const K: usize, const WORDS: usize> Gf<P, K, WORDS> {
    pub(crate) const LAYOUT: DigitLayout = {
        assert!(is_prime(P), "the P of Gf<P, K> must be prime");
        assert!(K > 0, "the K of Gf<P, K> must be positive");
        assert!(
            words_needed(P, K) <= WORDS,
            "an element of this field needs more words: write Gf<P, K, 3>, or a larger last number"
        );
        layout(P, K)
    };

    /// The twin, if the search for its modulus is short enough for the compiler.
    #[allow(long_running_const_eval)]
    const EARLY_TWIN: &'static Option<PackedField<WORDS>> = &if Self::LAYOUT.words() <= 2 || K <= 8 {
        let mut tail = [0; K];
        find_modulus(&WordModulus::new(P), &mut tail, [[0; K]; 5].as_flattened_mut());
        Some(PackedField::new(P, &tail, Cow::Borrowed("a")))
    } else {
        None
    };

    #[inline(always)]
    fn twin() -> &'static PackedField<WORDS> {
        match Self::EARLY_TWIN {
            Some(twin) => twin,
            None => &per_type(|| (Self, PackedField::new(P, &default_tail(P, K), Cow::Borrowed("a")))).1,
        }
    }

    /// The root of the modulus.
    pub fn generator() -> Elem<Self> {
        Elem::from_raw(Self, Self::twin().generator())
    }

    /// The minimal polynomial of the generator.
    pub fn modulus() -> Poly<crate::ring::Fp<P>> {
        Self::twin().modulus().map_stored(&crate::ring::Fp, |&c| c)
    }
}

crate::__forward_ring!(
    FiniteField [const P: u64, const K: usize, const WORDS: usize] Gf<P, K, WORDS> => PackedField<WORDS>, |_this| Self::twin()
);

/// The modulus of GF(p^k) without its leading term. Past two words, the `const` test is too slow.
#[inline(never)]
fn default_tail(p: u64, k: usize) -> Vec<u64> {
    let prime = WordPrimeField::of_prime(p);
    let mut tail = vec![0; k];
    if words_needed(p, k) <= 2 {
        find_modulus(&prime.0, &mut tail, &mut vec![0; 5 * k]);
        return tail;
    }
    let control = Control::for_operators();
    loop {
        next_candidate(&mut tail);
        let candidate = Poly::from_stored(prime, [&tail[..], &[1]].concat());
        if splitting::is_irreducible(&candidate, &control).unwrap_or_else(abandon) {
            return tail;
        }
    }
}

/// The run-time twin of [`Gf`]. [`Extension`](super::Extension) serves fields of any size.
///
/// ```
/// use splitfield::extension::GaloisField;
///
/// let field: GaloisField = GaloisField::new(3, 2)?;
/// assert_eq!(field.modulus().to_string(), "x^2 + 1");
/// assert!(field.generator().pow(4).is_one());
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct GaloisField<const WORDS: usize = 2>(pub(super) Arc<PackedField<WORDS>>);

impl<const WORDS: usize> Eq for GaloisField<WORDS> {}

impl<const WORDS: usize> GaloisField<WORDS> {
    /// The field of `p^k` elements, with the modulus and generator of [`Gf`].
    pub fn new(p: u64, k: usize) -> Result<Self> {
        WordPrimeField::new(p)?;
        Self::require_fit(p, k)?;
        Ok(Self(Arc::new(PackedField::new(p, &default_tail(p, k), Cow::Borrowed("a")))))
    }

    /// The field with a root, named `generator`, of an irreducible polynomial, which need not be monic.
    #[inline]
    pub fn with_modulus(modulus: &Poly<WordPrimeField>, generator: &str) -> Result<Self> {
        Self::require_fit(modulus.ring().modulus(), modulus.deg().max(1))?;
        require_irreducible(modulus, generator, &Control::new())
            .map(|()| Self::of_irreducible(modulus, generator))
    }

    pub(crate) fn require_fit(p: u64, k: usize) -> Result<()> {
        match k {
            0 => Err(Error::invalid("the degree of an extension must be positive")),
            _ if words_needed(p, k) <= WORDS => Ok(()),
            _ => Err(Error::invalid(format!(
                "an element of GF({p}^{k}) takes {} words, not {WORDS}",
                words_needed(p, k)
            ))),
        }
    }

    /// The modulus is irreducible, and its elements fit.
    pub(crate) fn of_irreducible(modulus: &Poly<WordPrimeField>, generator: &str) -> Self {
        let tail = modulus.monic().slice(0..modulus.deg()).to_vec();
        Self(Arc::new(PackedField::new(modulus.ring.modulus(), &tail, generator.to_string().into())))
    }

    /// The root of the modulus.
    pub fn generator(&self) -> Elem<Self> {
        Elem::from_raw(self.clone(), self.0.generator())
    }

    /// The minimal polynomial of the generator.
    pub fn modulus(&self) -> Poly<WordPrimeField> {
        self.0.modulus()
    }
}

crate::__forward_ring!(FiniteField [const WORDS: usize] GaloisField<WORDS> => PackedField<WORDS>, |this| &this.0);
