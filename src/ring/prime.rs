//! Prime fields below 2^64.

use std::any::Any;

use rand::{Rng, RngExt};

use crate::algebra::tuning::{Kernels, PolyMethods, Shape, WordForm};
use crate::algebra::{
    Control, Error, Field, FiniteField, Integer, PackedMatrix, Result, Ring, Transforms, kind, slices,
};
use crate::cutoffs;
use crate::kernel::binary::poly::BitPoly;
use crate::kernel::ntt::{Plan, Spectrum};
use crate::kernel::word::{self, SignedSum, WordModulus, is_prime};

/// The field of `P` elements, as a zero-sized type. An element is its residue in `0..P`.
///
/// ```
/// use splitfield::prelude::*;
///
/// type Goldilocks = Fp<0xffff_ffff_0000_0001>;
/// assert_eq!(Elem::<Goldilocks>::from(2).pow(96), Elem::from(-1));
/// ```
///
/// A composite `P` is an error when the program is built:
///
/// ```compile_fail,E0080
/// # use splitfield::prelude::*;
/// let _ = Elem::<Fp<100>>::from(1);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fp<const P: u64>;

impl<const P: u64> Fp<P> {
    pub(crate) const TWIN: WordPrimeField = {
        assert!(is_prime(P), "the P of Fp<P> must be prime; for a prime power, use Gf<P, K>");
        WordPrimeField::of_prime(P)
    };
}

crate::__forward_ring!(FiniteField [const P: u64] Fp<P> => WordPrimeField, |_this| &Self::TWIN);

/// The run-time twin of [`Fp`]: a field whose order is a prime below 2^64.
///
/// ```
/// use splitfield::prelude::*;
/// use splitfield::ring::WordPrimeField;
///
/// let field = WordPrimeField::new(101)?;
/// assert_eq!(field.element(10).pow(2), field.element(-1));
/// assert!(WordPrimeField::new(100).is_err());
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct WordPrimeField(pub(crate) WordModulus);

impl WordPrimeField {
    /// The field of `p` elements, if `p` is prime.
    pub fn new(p: u64) -> Result<Self> {
        if is_prime(p) { Ok(Self::of_prime(p)) } else { Err(Error::NotPrime { modulus: p.into() }) }
    }

    pub(crate) const fn of_prime(p: u64) -> Self {
        Self(WordModulus::new(p))
    }

    /// The prime.
    pub const fn modulus(&self) -> u64 {
        self.0.get()
    }
}

impl PartialEq for WordPrimeField {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }
}

impl Eq for WordPrimeField {}

impl Ring for WordPrimeField {
    type Element = u64;

    #[inline(always)]
    fn zero(&self) -> u64 {
        0
    }
    #[inline(always)]
    fn one(&self) -> u64 {
        1
    }
    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(*a, *b)
    }
    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.0.sub(*a, *b)
    }
    #[inline(always)]
    fn neg(&self, a: &u64) -> u64 {
        self.0.neg(*a)
    }
    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.0.mul(*a, *b)
    }
    #[inline]
    fn canonical(&self, a: u64) -> u64 {
        if a < self.modulus() { a } else { a % self.modulus() }
    }
    #[inline]
    fn shape(&self) -> Shape {
        Shape::FIXED
    }
    fn characteristic(&self) -> Integer {
        self.modulus().into()
    }
    #[inline]
    fn small_integer(&self, n: i64) -> u64 {
        self.0.reduce_signed(n)
    }
    #[inline]
    fn integer(&self, n: &Integer) -> u64 {
        let (is_negative, limbs) = n.signed_limbs();
        let magnitude = if let &[word] = limbs { self.0.reduce(word) } else { self.0.reduce_words(limbs) };
        std::hint::select_unpredictable(is_negative, self.0.neg(magnitude), magnitude)
    }
    #[inline]
    fn add_slice(&self, target: &mut [u64], source: &[u64]) {
        word::slices::add_assign(&self.0, target, source);
    }
    #[inline]
    fn sub_slice(&self, target: &mut [u64], source: &[u64]) {
        word::slices::sub_assign(&self.0, target, source);
    }
    #[inline]
    fn add_scaled(&self, target: &mut [u64], source: &[u64], scalar: &u64) {
        word::slices::add_scaled(&self.0, target, source, *scalar);
    }
    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        word::slices::dot(&self.0, a, b)
    }
    fn convolve(&self, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
        word::product::convolve(&self.0, a, b, start, out);
    }

    fn mat_mul(&self, a: &[u64], b: &[u64], columns: usize, out: &mut [u64]) {
        slices::mat_mul_by_packing(self, a, b, columns, out);
    }

    #[inline]
    fn kernels(&self) -> &impl Kernels<Self::Element> {
        self
    }
}

impl Kernels<u64> for WordPrimeField {
    fn transforms(&self) -> Option<&dyn Transforms<u64>> {
        (self.modulus() != 2).then_some(self)
    }

    fn pack_matrix(&self, entries: &[u64], columns: usize) -> Option<PackedMatrix<u64>> {
        crate::kernel::flat::FlatField::pack_matrix(&self.0, entries, columns)
    }

    #[inline]
    fn add_pointwise(&self, pairs: &[[&[u64]; 2]], out: &mut [u64]) -> bool {
        word::slices::add_pointwise(&self.0, pairs, out);
        true
    }

    #[inline(always)]
    fn as_word(&self, a: &u64) -> Option<i64> {
        Some(self.0.balanced(*a))
    }

    #[inline]
    fn of_sum(&self, sum: SignedSum) -> Option<u64> {
        let (is_negative, words) = sum.sign_and_magnitude();
        let magnitude = match words {
            [word, 0, 0] => self.0.reduce(word),
            [low, high, 0] if high < self.modulus() => {
                self.0.reduce_double(u128::from(high) << 64 | u128::from(low))
            }
            _ => self.0.reduce_words(&words),
        };
        Some(if is_negative { self.0.neg(magnitude) } else { magnitude })
    }

    #[inline(always)]
    fn delays_reduction(&self) -> bool {
        true
    }
    #[inline(always)]
    fn sum_of_products<const TERMS: usize>(&self, a: &[u64; TERMS], b: &[u64; TERMS]) -> Option<u64> {
        Some(self.0.sum_of_products(a, b))
    }
}

impl Transforms<u64> for WordPrimeField {
    fn cutoff(&self) -> usize {
        word::product::transform_cutoff(&self.0)
    }
    fn stride(&self) -> usize {
        1
    }
    fn plan(&self, len: usize, terms: usize) -> Plan {
        word::product::plan(&self.0, len, terms)
    }
    fn forward(&self, plan: &Plan, a: &[u64]) -> Spectrum {
        word::product::forward(&self.0, plan, a)
    }
    fn inverse(&self, plan: &Plan, values: Spectrum, start: usize, out: &mut [u64]) {
        word::product::inverse(&self.0, plan, values, start, out);
    }
}

impl Field for WordPrimeField {
    type Kind = kind::Finite;

    #[inline]
    fn inv(&self, a: &u64) -> Option<u64> {
        self.0.inv(*a)
    }

    fn tuned_methods(&self) -> impl PolyMethods<u64> {
        self
    }
}

impl PolyMethods<u64> for &WordPrimeField {
    fn gcd(&self, a: &[u64], b: &[u64], _: &Control) -> Option<Result<Vec<u64>>> {
        if self.modulus() > 2
            && self.0.bits() <= word::gcd::MOST_BITS
            && a.len().max(b.len()) <= cutoffs::short_gcd()
        {
            return Some(Ok(word::gcd::gcd(&self.0, a, b)));
        }
        (self.modulus() == 2 && a.len().min(b.len()) < cutoffs::bit_half_gcd()).then(|| {
            let gcd = BitPoly::pack(a).gcd(&BitPoly::pack(b));
            Ok(gcd.unpack(gcd.len()))
        })
    }
}

impl FiniteField for WordPrimeField {
    fn coordinates(&self, a: &u64) -> Vec<Integer> {
        vec![(*a).into()]
    }
    #[inline]
    fn degree(&self) -> usize {
        1
    }
    #[inline]
    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> u64 {
        rng.random_range(0..self.modulus())
    }
    #[inline]
    fn word_form(&self) -> impl WordForm<u64> {
        self
    }
}

impl WordForm<u64> for &WordPrimeField {
    const IS_COMPACT: bool = true;

    #[inline]
    fn write(&self, a: &u64, out: &mut [u64]) {
        out[0] = *a;
    }
    #[inline]
    fn read(&self, coordinates: &[u64]) -> u64 {
        coordinates[0]
    }
    fn backend(&self) -> Option<&dyn Any> {
        Some(*self)
    }
}
