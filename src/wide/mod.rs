//! The home of every finite field that is too large for a word or a `GaloisField`.
//!
//! It is one type for all sizes, so that the algorithms are compiled for it once. Each slice kernel
//! gathers its operands into plain words, and hands them to a [flat field](crate::kernel::flat).

mod element;
#[cfg(test)]
mod tests;
mod tuning;

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use rand::{Rng, RngExt};

use crate::algebra::tuning::{Kernels, Shape, WordForm};
use crate::algebra::{Field, FiniteField, Integer, Ring, kind, slices};
use crate::kernel::flat::{BitField, DigitField, FlatField, with_scratch};
use crate::kernel::limb::modulus::LimbModulus;
use crate::kernel::runtime::threads;
use crate::kernel::word::WordModulus;
use crate::poly::{Poly, print};
use crate::ring::Integers;
use element::{INLINE, Words};

/// `GF(p)[a]/(m)` for any prime p and any irreducible m, or GF(p) itself.
#[derive(Clone)]
pub struct WideField(Arc<Tables>);

struct Tables {
    p: Integer,
    degree: usize,
    /// The coordinates of the modulus without its leading term.
    tail: Vec<u64>,
    /// The generator's name, unless this is the prime field.
    name: Option<String>,
    representation: Representation,
    /// The words of zero, as many as an element has.
    zero: Vec<u64>,
    one: Words,
}

enum Representation {
    Bits(BitField),
    Words(DigitField<WordModulus>),
    Limbs(DigitField<LimbModulus>),
}

/// Evaluates an expression on whichever flat field a representation is.
macro_rules! on_flat {
    ($representation:expr, |$flat:ident| $body:expr) => {
        match &$representation {
            Representation::Bits($flat) => $body,
            Representation::Words($flat) => $body,
            Representation::Limbs($flat) => $body,
        }
    };
}
use on_flat;

impl WideField {
    /// The field of a prime order.
    pub fn prime(p: &Integer) -> Self {
        Self::new(p, &vec![0; p.limbs().len()], None)
    }

    /// The field with a root of the monic irreducible polynomial whose other coefficients are `tail`,
    /// each in as many limbs as the prime p.
    pub fn new(p: &Integer, tail: &[u64], name: Option<&str>) -> Self {
        let representation = match *p.limbs() {
            [2] => Representation::Bits(BitField::new(tail)),
            [word] => Representation::Words(DigitField::new(WordModulus::new(word), tail)),
            ref limbs => Representation::Limbs(DigitField::new(LimbModulus::new(limbs), tail)),
        };
        let zero = vec![0; on_flat!(representation, |flat| flat.width())];
        let (mut unit, mut one) = (vec![0; tail.len()], zero.clone());
        unit[0] = 1;
        on_flat!(representation, |flat| flat.encode(&unit, &mut one));
        Self(Arc::new(Tables {
            p: p.clone(),
            degree: tail.len() / p.limbs().len(),
            tail: tail.to_vec(),
            name: name.map(String::from),
            representation,
            zero,
            one: Words::new(&one),
        }))
    }

    /// The field with a root of an irreducible polynomial over a prime field.
    pub fn of_irreducible<P: FiniteField>(modulus: &Poly<P>, name: &str) -> Self {
        let (prime, monic) = (modulus.ring(), modulus.monic());
        let p = prime.characteristic();
        let mut tail = vec![0; monic.deg() * p.limbs().len()];
        for (words, c) in tail.chunks_mut(p.limbs().len()).zip(&monic.coefficients) {
            prime.word_form().write(c, words);
        }
        Self::new(&p, &tail, Some(name))
    }

    /// The words in an element.
    #[inline(always)]
    fn width(&self) -> usize {
        self.0.zero.len()
    }

    #[inline(always)]
    fn words<'a>(&'a self, a: &'a Words) -> &'a [u64] {
        a.as_slice().get(..self.width()).unwrap_or(&self.0.zero)
    }

    /// The words of some elements, side by side.
    fn gather(&self, elements: &[Words]) -> Vec<u64> {
        // A copy of a fixed length is quicker.
        match self.width() {
            2 => self.gather_at(2, elements),
            3 => self.gather_at(3, elements),
            4 => self.gather_at(4, elements),
            width => self.gather_at(width, elements),
        }
    }

    #[inline(always)]
    fn gather_at(&self, width: usize, elements: &[Words]) -> Vec<u64> {
        let mut words = Vec::with_capacity(elements.len() * width);
        for element in elements {
            words.extend_from_slice(element.as_slice().get(..width).unwrap_or(&self.0.zero[..width]));
        }
        words
    }

    /// The element that a kernel writes over zeros.
    #[inline(always)]
    fn build(&self, write: impl FnOnce(&mut [u64])) -> Words {
        let mut inline = [0; INLINE];
        match inline.get_mut(..self.width()) {
            Some(words) => write(words),
            None => {
                return with_scratch(self.width(), |words| {
                    write(words);
                    Words::new(words)
                });
            }
        }
        Words::Inline(inline)
    }

    /// Replaces some elements by those that a kernel writes over zeros.
    fn build_all(&self, out: &mut [Words], write: impl FnOnce(&mut [u64])) {
        let mut words = vec![0; out.len() * self.width()];
        write(&mut words);
        Words::scatter(&words, self.width(), out);
    }

    /// Runs a kernel on a target and a source, up to the shorter length.
    fn update(&self, target: &mut [Words], source: &[Words], kernel: &dyn Fn(&mut [u64], &[u64])) {
        let len = target.len().min(source.len());
        let mut words = self.gather(&target[..len]);
        kernel(&mut words, &self.gather(&source[..len]));
        Words::scatter(&words, self.width(), &mut target[..len]);
    }

    fn plain_coordinates(&self, a: &Words) -> Vec<u64> {
        let mut coordinates = vec![0; self.0.tail.len()];
        self.word_form().write(a, &mut coordinates);
        coordinates
    }

    /// The power of the generator that is element i of the basis.
    fn basis_element(&self, i: usize) -> Words {
        let mut coordinates = vec![0; self.0.tail.len()];
        coordinates[i * self.0.p.limbs().len()] = 1;
        self.word_form().read(&coordinates)
    }
}

impl PartialEq for WideField {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        Arc::ptr_eq(a, b) || (&a.p, &a.tail, &a.name) == (&b.p, &b.tail, &b.name)
    }
}

impl fmt::Debug for WideField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({}^{})", self.0.p, self.0.degree)
    }
}

impl Ring for WideField {
    type Element = Words;

    #[inline]
    fn zero(&self) -> Words {
        Words::ZERO
    }
    #[inline]
    fn one(&self) -> Words {
        self.0.one.clone()
    }
    #[inline]
    fn is_zero(&self, a: &Words) -> bool {
        a.is_zero()
    }
    fn is_one(&self, a: &Words) -> bool {
        *a == self.0.one
    }

    fn add(&self, a: &Words, b: &Words) -> Words {
        self.build(|sum| {
            sum.copy_from_slice(self.words(a));
            on_flat!(self.0.representation, |flat| flat.add(sum, self.words(b)));
        })
    }

    fn sub(&self, a: &Words, b: &Words) -> Words {
        self.build(|difference| {
            difference.copy_from_slice(self.words(a));
            on_flat!(self.0.representation, |flat| flat.sub(difference, self.words(b)));
        })
    }

    fn neg(&self, a: &Words) -> Words {
        self.sub(&Words::ZERO, a)
    }

    fn mul(&self, a: &Words, b: &Words) -> Words {
        if a.is_zero() || b.is_zero() {
            return Words::ZERO;
        }
        let pair = [(self.words(a), self.words(b))].into_iter();
        self.build(|product| on_flat!(self.0.representation, |flat| flat.dot(pair, product)))
    }

    fn canonical(&self, a: Words) -> Words {
        a
    }
    fn characteristic(&self) -> Integer {
        self.0.p.clone()
    }
    fn integer(&self, n: &Integer) -> Words {
        self.with_coordinates(std::slice::from_ref(n))
    }

    fn compare(&self, a: &Words, b: &Words) -> Ordering {
        self.plain_coordinates(a).iter().rev().cmp(self.plain_coordinates(b).iter().rev())
    }

    fn write_element(&self, a: &Words, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print::write_dense(&Integers, &self.coordinates(a), self.0.name.as_deref().unwrap_or_default(), f)
    }

    fn generators(&self) -> Vec<(String, Words)> {
        let Some(name) = self.0.name.clone() else { return Vec::new() };
        let root = if self.0.degree == 1 {
            self.neg(&self.word_form().read(&self.0.tail))
        } else {
            self.basis_element(1)
        };
        vec![(name, root)]
    }

    fn add_slice(&self, target: &mut [Words], source: &[Words]) {
        self.update(target, source, &|sums, terms| {
            on_flat!(self.0.representation, |flat| flat.add(sums, terms))
        });
    }

    fn sub_slice(&self, target: &mut [Words], source: &[Words]) {
        self.update(target, source, &|sums, terms| {
            on_flat!(self.0.representation, |flat| flat.sub(sums, terms))
        });
    }

    fn add_scaled(&self, target: &mut [Words], source: &[Words], scalar: &Words) {
        let (scalar, width) = (self.words(scalar), self.width());
        self.update(target, source, &|sums, terms| {
            threads::for_runs(sums, width, 4 * width * terms.len(), |first, sums| {
                let terms = &terms[first * width..][..sums.len()];
                on_flat!(self.0.representation, |flat| flat.add_scaled(sums, terms, scalar))
            })
        });
    }

    fn dot(&self, a: &[Words], b: &[Words]) -> Words {
        let pairs = a.iter().zip(b).map(|(x, y)| (self.words(x), self.words(y)));
        self.build(|sum| on_flat!(self.0.representation, |flat| flat.dot(pairs, sum)))
    }

    fn convolve(&self, a: &[Words], b: &[Words], start: usize, out: &mut [Words]) {
        let left = self.gather(a);
        let right = (!std::ptr::eq(a, b)).then(|| self.gather(b));
        let right = right.as_ref().unwrap_or(&left);
        self.build_all(out, |product| {
            on_flat!(self.0.representation, |flat| flat.convolve(&left, right, start, product))
        });
    }

    fn mat_mul(&self, a: &[Words], b: &[Words], columns: usize, out: &mut [Words]) {
        slices::mat_mul_by_packing(self, a, b, columns, out);
    }

    fn shape(&self) -> Shape {
        let weight = if self.0.degree == 1 { (2 * self.width()).min(16) } else { 16 };
        Shape { weight, ..Shape::FIXED }
    }

    fn kernels(&self) -> &impl Kernels<Words> {
        self
    }
}

impl Field for WideField {
    type Kind = kind::Finite;

    fn inv(&self, a: &Words) -> Option<Words> {
        if self.is_one(a) {
            return Some(a.clone());
        }
        (!a.is_zero()).then(|| {
            self.build(|inverse| on_flat!(self.0.representation, |flat| flat.invert(self.words(a), inverse)))
        })
    }
}

impl FiniteField for WideField {
    fn coordinates(&self, a: &Words) -> Vec<Integer> {
        self.plain_coordinates(a).chunks(self.0.p.limbs().len()).map(Integer::from_limbs).collect()
    }

    fn basis(&self) -> Vec<Words> {
        (0..self.0.degree).map(|i| self.basis_element(i)).collect()
    }

    fn degree(&self) -> usize {
        self.0.degree
    }

    fn with_coordinates(&self, coordinates: &[Integer]) -> Words {
        with_scratch(self.0.tail.len(), |words| {
            for (limbs, coordinate) in words.chunks_mut(self.0.p.limbs().len()).zip(coordinates) {
                let residue = coordinate.rem_euclid(&self.0.p);
                limbs[..residue.limbs().len()].copy_from_slice(residue.limbs());
            }
            self.word_form().read(words)
        })
    }

    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> Words {
        let mut coordinates = vec![0; self.0.tail.len()];
        for limbs in coordinates.chunks_mut(self.0.p.limbs().len()) {
            match *self.0.p.limbs() {
                [p] => limbs[0] = rng.random_range(0..p),
                _ => {
                    let residue = self.0.p.random_below(rng);
                    limbs[..residue.limbs().len()].copy_from_slice(residue.limbs());
                }
            }
        }
        self.word_form().read(&coordinates)
    }

    fn word_form(&self) -> impl WordForm<Words> {
        self
    }
}
