//! A level over a small prime, whose coordinates over GF(p) lie side by side: a bit each if p is 2, and
//! otherwise a byte each.
//!
//! Sums work on whole words. Products go through the [flat] field if that has a kernel, and otherwise
//! through the [`Level`] on the unpacked coefficients.

mod bits;
pub mod flat;

use std::array::from_fn;
use std::cmp::Ordering;
use std::fmt;
use std::marker::PhantomData;

use generic_array::GenericArray;
use typenum::Unsigned;

use super::constants::Packing;
use super::derived::LevelBackend;
use super::level::{Coefficient, Level};
use super::relation::{Relation, ground_prime};
use super::{Ground, Tower};
use crate::algebra::tuning::{Shape, WordForm};
use crate::algebra::{Field, FiniteField, Integer, Result, Ring, kind, slices};
use crate::cutoffs::SHORT_ODD_TOWER;
use crate::extension::words_needed;
use crate::kernel::digits::DigitLayout;
use crate::kernel::word::WordModulus;
use crate::ring::WordPrimeField;
use flat::Flat;

/// The coordinates over GF(p) of one coefficient.
type Digits<M> = GenericArray<u64, <<M as Relation>::Base as Tower>::Degree>;

/// The bits that a coordinate takes.
const fn slot_bits(p: u64) -> usize {
    if p == 2 { 1 } else { 8 }
}

/// The words of a compact element of GF(p^degree), unless an array of coefficients serves as well.
pub const fn compact_words(p: u64, degree: usize) -> Option<usize> {
    match (degree * slot_bits(p)).div_ceil(64) {
        _ if p >= 128 || p > 2 && degree <= 3 => None,
        ..=2 => Some(2),
        words => Some(words),
    }
}

/// The base field with a root of the relation M, which has degree D, on W words.
pub struct Compact<M, const D: usize, const W: usize>(PhantomData<M>);

impl<M: Relation<Base: FiniteField>, const D: usize, const W: usize> Compact<M, D, W> {
    const P: u64 = ground_prime::<M>()[0];
    const PRIME: WordPrimeField = WordPrimeField::of_prime(Self::P);
    const BASE_DEGREE: usize = <M::Base as Tower>::Degree::USIZE;
    const DEGREE: usize = D * Self::BASE_DEGREE;
    const COEFFICIENT_BITS: usize = Self::BASE_DEGREE * slot_bits(Self::P);
    const IS_FLAT: bool = Flat::suits(Self::P, Self::DEGREE);
    const MULTIPLIES_FLAT: bool = Self::IS_FLAT && (Self::P == 2 || Self::DEGREE > SHORT_ODD_TOWER);
    const LAYOUT: DigitLayout =
        DigitLayout::new(WordModulus::new(Self::P), Self::DEGREE, slot_bits(Self::P) as u32);
    const LEVEL: Level<M, D> = Level::NEW;

    /// The coefficients in the level below.
    #[inline]
    fn unpack(a: &[u64; W]) -> [Coefficient<M>; D] {
        let base = M::Base::default();
        from_fn(|i| {
            let start = i * Self::COEFFICIENT_BITS;
            let mut coefficient = base.zero();
            if let Some(words) = M::Base::compact_form(&mut coefficient) {
                bits::extract(a, start, Self::COEFFICIENT_BITS, words);
                return coefficient;
            }
            let slot = slot_bits(Self::P);
            let mut digits = Digits::<M>::default();
            for (j, digit) in digits.chunks_mut(1).enumerate() {
                bits::extract(a, start + j * slot, slot, digit);
            }
            base.word_form().read(&digits)
        })
    }

    #[inline]
    fn pack(mut coefficients: [Coefficient<M>; D]) -> [u64; W] {
        let mut packed = [0; W];
        for (i, coefficient) in coefficients.iter_mut().enumerate() {
            let start = i * Self::COEFFICIENT_BITS;
            if let Some(words) = M::Base::compact_form(coefficient) {
                bits::deposit(&mut packed, start, Self::COEFFICIENT_BITS, words);
                continue;
            }
            let slot = slot_bits(Self::P);
            let mut digits = Digits::<M>::default();
            M::Base::default().word_form().write(coefficient, &mut digits);
            for (j, digit) in digits.chunks(1).enumerate() {
                bits::deposit(&mut packed, start + j * slot, slot, digit);
            }
        }
        packed
    }

    fn unpack_all(elements: &[[u64; W]]) -> Vec<[Coefficient<M>; D]> {
        elements.iter().map(Self::unpack).collect()
    }

    fn mul_by_level(a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        Self::pack(Self::LEVEL.mul(&Self::unpack(a), &Self::unpack(b)))
    }

    fn scalar(digit: u64) -> [u64; W] {
        Level::<M, D>::checked(widen([digit, 0]))
    }

    /// Only if [`IS_FLAT`](Self::IS_FLAT).
    #[inline(always)]
    fn flat() -> &'static Flat {
        M::cache().flat.get(|| {
            // The top generator often generates the whole tower.
            let generator = Self::times_generator(&Self::scalar(1), 0);
            let mul = |a: &[u64; 2], b: &[u64; 2]| *pair(&Self::mul_by_level(&widen(*a), &widen(*b)));
            Flat::new(&Self::LAYOUT, *pair(&generator), &mul)
        })
    }
}

// A level with a flat form has two words, which generic code cannot tell from its type.

#[inline(always)]
fn widen<const W: usize>(pair: [u64; 2]) -> [u64; W] {
    from_fn(|i| pair.get(i).copied().unwrap_or(0))
}

#[inline(always)]
fn pair(a: &[u64]) -> &[u64; 2] {
    a.first_chunk().expect("an element has two words")
}

#[inline(always)]
fn pairs<const W: usize>(elements: &[[u64; W]]) -> &[[u64; 2]] {
    elements.as_flattened().as_chunks().0
}

#[inline(always)]
fn pairs_mut<const W: usize>(elements: &mut [[u64; W]]) -> &mut [[u64; 2]] {
    elements.as_flattened_mut().as_chunks_mut().0
}

impl<M, const D: usize, const W: usize> Clone for Compact<M, D, W> {
    fn clone(&self) -> Self {
        Self(PhantomData)
    }
}

impl<M, const D: usize, const W: usize> PartialEq for Compact<M, D, W> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<M, const D: usize, const W: usize> fmt::Debug for Compact<M, D, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(std::any::type_name::<M>())
    }
}

impl<M: Relation<Base: FiniteField>, const D: usize, const W: usize> LevelBackend<M> for Compact<M, D, W> {
    const INSTANCE: &'static Self = &Self(PhantomData);
    const PACKING: Option<Packing> = Some(Packing::new(Self::LAYOUT, W));

    fn write_ground(a: &[u64; W], out: &mut [Ground<M::Base>]) {
        Level::<M, D>::write_ground(&Self::unpack(a), out);
    }
    fn read_ground(coordinates: &[Ground<M::Base>]) -> [u64; W] {
        Self::pack(Level::<M, D>::read_ground(coordinates))
    }
    fn times_generator(a: &[u64; W], depth: usize) -> [u64; W] {
        Self::pack(Level::<M, D>::times_generator(&Self::unpack(a), depth))
    }
    #[inline(always)]
    fn compact_form(a: &mut [u64; W]) -> Option<&mut [u64]> {
        Some(a)
    }
    fn check() -> Result<()> {
        Level::<M, D>::check()
    }
}

impl<M: Relation<Base: FiniteField>, const D: usize, const W: usize> Ring for Compact<M, D, W> {
    type Element = [u64; W];

    #[inline(always)]
    fn zero(&self) -> [u64; W] {
        [0; W]
    }
    #[inline]
    fn one(&self) -> [u64; W] {
        Self::scalar(1)
    }
    #[inline(always)]
    fn add(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        from_fn(|i| Self::LAYOUT.add(a[i], b[i]))
    }
    #[inline(always)]
    fn sub(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        from_fn(|i| Self::LAYOUT.sub(a[i], b[i]))
    }
    #[inline]
    fn neg(&self, a: &[u64; W]) -> [u64; W] {
        self.sub(&[0; W], a)
    }

    #[inline]
    fn mul(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        if Self::MULTIPLIES_FLAT {
            widen(Self::flat().mul(pair(a), pair(b)))
        } else {
            Self::mul_by_level(a, b)
        }
    }

    #[inline]
    fn square(&self, a: &[u64; W]) -> [u64; W] {
        if Self::MULTIPLIES_FLAT {
            return widen(Self::flat().square(pair(a)));
        }
        Self::pack(Self::LEVEL.square(&Self::unpack(a)))
    }

    /// Every slot is a digit, and those past the degree belong to higher powers of the top generator.
    fn canonical(&self, a: [u64; W]) -> [u64; W] {
        if Self::LAYOUT.is_canonical(&a) {
            return Level::<M, D>::checked(a);
        }
        let slots = Vec::from_iter(Self::LAYOUT.all_slots(&a).map(Integer::from));
        let mut sum = self.zero();
        for coefficient in slots.chunks(Self::BASE_DEGREE).rev() {
            sum = self.add(&Self::times_generator(&sum, 0), &self.with_coordinates(coefficient));
        }
        sum
    }

    fn characteristic(&self) -> Integer {
        Self::P.into()
    }
    #[inline]
    fn small_integer(&self, n: i64) -> [u64; W] {
        Self::scalar(Self::PRIME.small_integer(n))
    }
    fn integer(&self, n: &Integer) -> [u64; W] {
        Self::scalar(Self::PRIME.integer(n))
    }
    fn compare(&self, a: &[u64; W], b: &[u64; W]) -> Ordering {
        Self::LEVEL.compare(&Self::unpack(a), &Self::unpack(b))
    }
    fn write_element(&self, a: &[u64; W], f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Self::LEVEL.write_element(&Self::unpack(a), f)
    }
    fn generators(&self) -> Vec<(String, [u64; W])> {
        Self::LEVEL.generators().into_iter().map(|(name, value)| (name, Self::pack(value))).collect()
    }

    fn add_scaled(&self, target: &mut [[u64; W]], source: &[[u64; W]], scalar: &[u64; W]) {
        if Self::IS_FLAT {
            return Self::flat().add_scaled(pairs_mut(target), pairs(source), pair(scalar));
        }
        slices::add_scaled(self, target, source, scalar);
    }

    fn dot(&self, a: &[[u64; W]], b: &[[u64; W]]) -> [u64; W] {
        if Self::IS_FLAT {
            return widen(Self::flat().dot(pairs(a), pairs(b)));
        }
        a.iter().zip(b).fold(self.zero(), |sum, (x, y)| self.add(&sum, &self.mul(x, y)))
    }

    fn convolve(&self, a: &[[u64; W]], b: &[[u64; W]], start: usize, out: &mut [[u64; W]]) {
        if Self::IS_FLAT {
            return Self::flat().convolve(pairs(a), pairs(b), start, pairs_mut(out));
        }
        let mut product = vec![Self::LEVEL.zero(); out.len()];
        Self::LEVEL.convolve(&Self::unpack_all(a), &Self::unpack_all(b), start, &mut product);
        for (slot, coefficient) in out.iter_mut().zip(product) {
            *slot = Self::pack(coefficient);
        }
    }

    fn mat_mul(&self, a: &[[u64; W]], b: &[[u64; W]], columns: usize, out: &mut [[u64; W]]) {
        if Self::IS_FLAT {
            return Self::flat().mat_mul(pairs(a), pairs(b), columns, pairs_mut(out));
        }
        slices::mat_mul(self, a, b, columns, out);
    }

    fn shape(&self) -> Shape {
        if Self::IS_FLAT { Self::flat().shape() } else { Self::LEVEL.shape() }
    }
}

impl<M: Relation<Base: FiniteField>, const D: usize, const W: usize> Field for Compact<M, D, W> {
    type Kind = kind::Finite;

    fn inv(&self, a: &[u64; W]) -> Option<[u64; W]> {
        // Euclid's algorithm beats norms only on bits.
        if const { Self::IS_FLAT && Self::P == 2 } {
            return Self::flat().inv(pair(a)).map(widen);
        }
        Self::LEVEL.inv(&Self::unpack(a)).map(Self::pack)
    }
}

impl<M: Relation<Base: FiniteField>, const D: usize, const W: usize> FiniteField for Compact<M, D, W> {
    fn coordinates(&self, a: &[u64; W]) -> Vec<Integer> {
        Self::LAYOUT.all_slots(a).take(Self::DEGREE).map(Integer::from).collect()
    }

    fn basis(&self) -> Vec<[u64; W]> {
        Level::<M, D>::checked((0..Self::DEGREE).map(|i| Self::LAYOUT.unit(i)).collect())
    }

    #[inline]
    fn degree(&self) -> usize {
        Self::DEGREE
    }

    fn with_coordinates(&self, coordinates: &[Integer]) -> [u64; W] {
        let mut digits = Vec::from_iter(coordinates.iter().map(|c| Self::PRIME.integer(c)));
        digits.resize(Self::DEGREE, 0);
        self.word_form().read(&digits)
    }

    #[inline]
    fn frobenius(&self, a: &[u64; W]) -> [u64; W] {
        if Self::IS_FLAT {
            return widen(Self::flat().frobenius(pair(a)));
        }
        Self::pack(Self::LEVEL.frobenius(&Self::unpack(a)))
    }

    #[inline]
    fn word_form(&self) -> impl WordForm<[u64; W]> {
        self
    }
}

impl<M: Relation<Base: FiniteField>, const D: usize, const W: usize> WordForm<[u64; W]>
    for &Compact<M, D, W>
{
    const IS_COMPACT: bool = words_needed(Compact::<M, D, W>::P, Compact::<M, D, W>::DEGREE) <= 2;

    fn write(&self, a: &[u64; W], out: &mut [u64]) {
        Compact::<M, D, W>::LAYOUT.unpack(a, out);
    }
    fn read(&self, coordinates: &[u64]) -> [u64; W] {
        Level::<M, D>::checked(Compact::<M, D, W>::LAYOUT.pack(coordinates))
    }
}
