//! GF(p^k) with an element's digits packed into a few words: the engine of `Gf` and `GaloisField`.

use std::any::Any;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;

use rand::Rng;

use crate::algebra::tuning::{Kernels, LinearMap, Shape, WordForm};
use crate::algebra::{Field, FiniteField, Integer, PackedMatrix, Ring, Transforms, kind, slices};
use crate::cutoffs;
use crate::kernel::binary::long::{self, LongModulus};
use crate::kernel::binary::{self, BinaryModulus, join};
use crate::kernel::digits::bytes::{self, ByteModulus};
use crate::kernel::digits::shorts::{self, ShortModulus};
use crate::kernel::digits::words::WordDigitModulus;
use crate::kernel::digits::{DigitLayout, planes};
use crate::kernel::flat::{self, with_scratch};
use crate::kernel::ntt::{Plan, Spectrum};
use crate::kernel::word::{self, WordModulus};
use crate::poly::{Poly, print};
use crate::ring::WordPrimeField;

/// `GF(p)[a]/(modulus)`, on `W ≥ 2` words.
#[derive(Clone, Debug)]
pub struct PackedField<const W: usize> {
    layout: DigitLayout,
    engine: Engine<W>,
    /// The modulus without its leading term.
    tail: [u64; W],
    name: Cow<'static, str>,
}

#[derive(Clone, Copy, Debug)]
#[allow(clippy::large_enum_variant, reason = "a constant cannot hold a box")]
enum Engine<const W: usize> {
    Binary(BinaryModulus),
    /// Past 128 bits, with the reciprocal of a [`LongModulus`].
    LongBinary([u64; W]),
    Bytes(ByteModulus),
    Shorts(ShortModulus),
    Words(WordDigitModulus),
    /// Any other element is multiplied as a polynomial over the prime field.
    Digits,
}

pub const fn layout(p: u64, degree: usize) -> DigitLayout {
    let prime = WordModulus::new(p);
    let slot_bits = if p == 2 {
        1
    } else if ByteModulus::suits(p, degree) {
        8
    } else {
        prime.bits() + 1
    };
    DigitLayout::new(prime, degree, slot_bits)
}

/// The words that an element of GF(p^degree) takes.
pub const fn words_needed(p: u64, degree: usize) -> usize {
    let words = layout(p, degree).words();
    if words < 2 { 2 } else { words }
}

/// Reduces a product of `2k - 1` digits into its first k. `top_power` has the digits of `a^k`.
fn fold_digits(prime: &WordModulus, top_power: &[u64], product: &mut [u64]) {
    let k = product.len().div_ceil(2);
    let sums_fit = 2 * prime.bits() + k.ilog2() + 1 < u64::BITS;
    for i in (0..k - 1).rev() {
        let top = prime.reduce(product[i + k]);
        if sums_fit {
            for (sum, digit) in product[i..].iter_mut().zip(top_power) {
                *sum += top * digit;
            }
        } else {
            word::slices::add_scaled(prime, &mut product[i..], top_power, top);
        }
    }
    for digit in &mut product[..k] {
        *digit = prime.reduce(*digit);
    }
}

impl<const W: usize> PartialEq for PackedField<W> {
    fn eq(&self, other: &Self) -> bool {
        let key = |field: &Self| (field.prime(), field.degree(), field.tail);
        std::ptr::eq(self, other) || key(self) == key(other) && self.name == other.name
    }
}

impl<const W: usize> PackedField<W> {
    /// The modulus is irreducible, and its elements fit.
    pub const fn new(p: u64, tail: &[u64], name: Cow<'static, str>) -> Self {
        let (degree, layout) = (tail.len(), layout(p, tail.len()));
        let engine = if p == 2 && degree <= 128 {
            Engine::Binary(BinaryModulus::new(degree as u32, word::irreducible::binary_tail(tail)))
        } else if p == 2 {
            let mut reciprocal = [0; W];
            long::reciprocal(degree, &layout.pack::<W>(tail), &mut reciprocal, &mut [0; W]);
            Engine::LongBinary(reciprocal)
        } else if ByteModulus::suits(p, degree) {
            Engine::Bytes(ByteModulus::new(p, tail))
        } else if ShortModulus::suits(p, degree) {
            Engine::Shorts(ShortModulus::new(layout, tail))
        } else if WordDigitModulus::suits(degree) {
            Engine::Words(WordDigitModulus::new(layout, tail))
        } else {
            Engine::Digits
        };
        Self { layout, engine, tail: layout.pack(tail), name }
    }

    pub(crate) const fn layout(&self) -> DigitLayout {
        self.layout
    }

    pub(crate) fn prime(&self) -> WordPrimeField {
        WordPrimeField(self.layout.prime)
    }

    #[inline]
    fn long_modulus<'a>(&'a self, reciprocal: &'a [u64; W]) -> LongModulus<'a> {
        LongModulus::new(self.degree(), &self.tail, reciprocal)
    }

    fn digits(&self, a: &[u64; W]) -> Vec<u64> {
        let mut digits = vec![0; self.degree()];
        self.layout.unpack(a, &mut digits);
        digits
    }

    pub(crate) fn modulus(&self) -> Poly<WordPrimeField> {
        Poly::from_stored(self.prime(), [self.digits(&self.tail), vec![1]].concat())
    }

    pub(crate) fn generator(&self) -> [u64; W] {
        if self.degree() == 1 { self.neg(&self.tail) } else { self.layout.unit(1) }
    }

    #[inline(always)]
    fn widen([low, high]: [u64; 2]) -> [u64; W] {
        std::array::from_fn(|i| [low, high].get(i).copied().unwrap_or(0))
    }

    #[inline(always)]
    fn from_bits(bits: u128) -> [u64; W] {
        Self::widen([bits as u64, (bits >> 64) as u64])
    }

    /// Reduces consecutive products of `2k - 1` digits.
    fn reduce_products(&self, digits: &mut [u64], out: &mut [[u64; W]]) {
        match &self.engine {
            Engine::Bytes(modulus) => {
                out.fill([0; W]);
                return bytes::reduce_products(modulus, W, digits, out.as_flattened_mut());
            }
            Engine::Shorts(modulus) => {
                return shorts::reduce_products(modulus, W, digits, out.as_flattened_mut());
            }
            Engine::Words(modulus) => return modulus.reduce_products(W, digits, out.as_flattened_mut()),
            _ => {}
        }
        let (prime, k) = (&self.layout.prime, self.degree());
        with_scratch(k, |tail: &mut [u64]| {
            self.layout.unpack(&self.neg(&self.tail), tail);
            let tail = &tail[..tail.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1)];
            for (element, product) in out.iter_mut().zip(digits.chunks_mut(2 * k - 1)) {
                fold_digits(prime, tail, product);
                *element = self.layout.pack(product);
            }
        });
    }

    fn dot_by_digits(&self, a: &[[u64; W]], b: &[[u64; W]]) -> [u64; W] {
        let (prime, k, mut sum) = (&self.layout.prime, self.degree(), [[0; W]]);
        with_scratch(6 * k - 2, |scratch| {
            let (operands, products) = scratch.split_at_mut(2 * k);
            let ((left, right), (total, product)) =
                (operands.split_at_mut(k), products.split_at_mut(2 * k - 1));
            for (x, y) in a.iter().zip(b) {
                self.layout.unpack(x, left);
                self.layout.unpack(y, right);
                word::product::convolve(prime, left, right, 0, product);
                total.iter_mut().zip(&*product).for_each(|(total, &digit)| *total = prime.add(*total, digit));
            }
            self.reduce_products(total, &mut sum);
        });
        sum[0]
    }

    /// Euclid's algorithm, where each row is a remainder followed by its cofactor.
    fn inv_by_digits(&self, a: &[u64; W]) -> Option<[u64; W]> {
        let (prime, k) = (&self.layout.prime, self.degree());
        with_scratch(4 * k + 4, |scratch: &mut [u64]| {
            let (mut upper, mut lower) = scratch.split_at_mut(2 * k + 2);
            self.layout.unpack(&self.tail, upper);
            self.layout.unpack(a, lower);
            (upper[k], lower[k + 1]) = (1, 1);
            let degree = |row: &[u64]| row[..=k].iter().rposition(|&digit| digit != 0);
            loop {
                let top = degree(lower)?;
                let inverse = prime.inv(lower[top])?;
                if top == 0 {
                    upper.fill(0);
                    word::slices::add_scaled(prime, upper, &lower[k + 1..], inverse);
                    return Some(self.layout.pack(upper));
                }
                while let Some(shift) = degree(upper).and_then(|degree| degree.checked_sub(top)) {
                    let multiple = prime.neg(prime.mul(upper[top + shift], inverse));
                    word::slices::add_scaled(prime, &mut upper[shift..], lower, multiple);
                }
                std::mem::swap(&mut upper, &mut lower);
            }
        })
    }

    /// The digits of a polynomial, with room for a product after each coefficient.
    fn spread(&self, a: &[[u64; W]]) -> Vec<u64> {
        let mut digits = vec![0; a.len() * self.stride()];
        digits.chunks_mut(self.stride()).zip(a).for_each(|(digits, x)| self.layout.unpack(x, digits));
        digits
    }

    /// The product is one over the prime field, of the operands' planes of digits.
    fn pack_digit_matrix(&self, entries: &[[u64; W]], columns: usize) -> Option<PackedMatrix<[u64; W]>> {
        let (layout, top_power, inner) = (self.layout, self.top_power(), entries.len() / columns);
        let right = planes::of_elements(&layout, W, entries.as_flattened());
        let times_right = self.prime().pack_matrix(&right, columns)?;
        Some(Box::new(move |left, out| {
            planes::multiply(
                (&layout, &top_power, W),
                (left.as_flattened(), inner),
                &times_right,
                out.as_flattened_mut(),
            );
        }))
    }

    /// The digits of `a^k`.
    fn top_power(&self) -> Vec<u64> {
        self.digits(&self.neg(&self.tail))
    }
}

impl<const W: usize> Ring for PackedField<W> {
    type Element = [u64; W];

    #[inline(always)]
    fn zero(&self) -> [u64; W] {
        [0; W]
    }
    #[inline(always)]
    fn one(&self) -> [u64; W] {
        Self::widen([1, 0])
    }
    #[inline(always)]
    fn add(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        std::array::from_fn(|i| self.layout.add(a[i], b[i]))
    }
    #[inline(always)]
    fn sub(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        std::array::from_fn(|i| self.layout.sub(a[i], b[i]))
    }
    #[inline]
    fn neg(&self, a: &[u64; W]) -> [u64; W] {
        self.sub(&[0; W], a)
    }

    #[inline]
    fn mul(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        match &self.engine {
            Engine::Binary(modulus) => Self::from_bits(binary::mul(modulus, join(a), join(b))),
            Engine::Words(modulus) => match modulus.short_product(a[0], b[0]) {
                Some(product) => Self::widen([product, 0]),
                None => self.dot(&[*a], &[*b]),
            },
            _ => self.dot(std::slice::from_ref(a), std::slice::from_ref(b)),
        }
    }

    /// Every slot is a digit, and those past the degree are higher powers of the generator.
    fn canonical(&self, a: [u64; W]) -> [u64; W] {
        if self.layout.is_canonical(&a) {
            return a;
        }
        let generator = self.generator();
        let digits =
            self.layout.all_slots(&a).rev().map(|digit| Self::widen([self.prime().canonical(digit), 0]));
        digits.fold(self.zero(), |high, digit| self.add(&self.mul(&high, &generator), &digit))
    }
    fn characteristic(&self) -> Integer {
        self.prime().characteristic()
    }
    #[inline]
    fn small_integer(&self, n: i64) -> [u64; W] {
        Self::widen([self.prime().small_integer(n), 0])
    }
    fn integer(&self, n: &Integer) -> [u64; W] {
        Self::widen([self.prime().integer(n), 0])
    }
    fn compare(&self, a: &[u64; W], b: &[u64; W]) -> Ordering {
        a.iter().rev().cmp(b.iter().rev())
    }
    fn write_element(&self, a: &[u64; W], f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print::write_dense(&self.prime(), &self.digits(a), &self.name, f)
    }
    fn generators(&self) -> Vec<(String, [u64; W])> {
        vec![(self.name.to_string(), self.generator())]
    }

    fn add_slice(&self, target: &mut [[u64; W]], source: &[[u64; W]]) {
        let layout = self.layout;
        target
            .as_flattened_mut()
            .iter_mut()
            .zip(source.as_flattened())
            .for_each(|(x, &y)| *x = layout.add(*x, y));
    }

    fn sub_slice(&self, target: &mut [[u64; W]], source: &[[u64; W]]) {
        let layout = self.layout;
        target
            .as_flattened_mut()
            .iter_mut()
            .zip(source.as_flattened())
            .for_each(|(x, &y)| *x = layout.sub(*x, y));
    }

    fn add_scaled(&self, target: &mut [[u64; W]], source: &[[u64; W]], scalar: &[u64; W]) {
        let len = target.len().min(source.len());
        let (sums, terms) = (target[..len].as_flattened_mut(), source[..len].as_flattened());
        match &self.engine {
            Engine::Binary(modulus) => binary::add_scaled(modulus, W, sums, terms, join(scalar)),
            Engine::LongBinary(reciprocal) => {
                long::add_scaled(self.long_modulus(reciprocal), W, sums, terms, scalar)
            }
            Engine::Bytes(modulus) if len > 2 => bytes::add_scaled(modulus, W, sums, terms, scalar),
            Engine::Shorts(modulus) if len > 4 => shorts::add_scaled(modulus, W, sums, terms, scalar),
            _ => slices::add_scaled(self, target, source, scalar),
        }
    }

    #[inline]
    fn dot(&self, a: &[[u64; W]], b: &[[u64; W]]) -> [u64; W] {
        match &self.engine {
            Engine::Binary(modulus) => {
                Self::from_bits(binary::dot(modulus, W, a.as_flattened(), b.as_flattened()))
            }
            Engine::Bytes(modulus) => Self::widen(bytes::dot(modulus, W, a.as_flattened(), b.as_flattened())),
            Engine::LongBinary(reciprocal) => {
                let mut sum = [0; W];
                let mut pairs = a.iter().zip(b).map(|(x, y)| (&x[..], &y[..]));
                long::dot(self.long_modulus(reciprocal), &mut pairs, &mut sum);
                sum
            }
            Engine::Shorts(modulus) => {
                let mut sum = [0; W];
                shorts::dot(modulus, W, a.as_flattened(), b.as_flattened(), &mut sum);
                sum
            }
            Engine::Words(modulus) => {
                let mut sum = [0; W];
                modulus.dot(W, a.as_flattened(), b.as_flattened(), &mut sum);
                sum
            }
            Engine::Digits => self.dot_by_digits(a, b),
        }
    }

    fn convolve(&self, a: &[[u64; W]], b: &[[u64; W]], start: usize, out: &mut [[u64; W]]) {
        match &self.engine {
            Engine::Binary(modulus) => {
                binary::convolve(
                    modulus,
                    W,
                    [a.as_flattened(), b.as_flattened()],
                    start,
                    out.as_flattened_mut(),
                );
            }
            Engine::LongBinary(reciprocal) => {
                let operands = [a.as_flattened(), b.as_flattened()];
                long::convolve(self.long_modulus(reciprocal), W, operands, start, out.as_flattened_mut());
            }
            Engine::Bytes(_) => slices::convolve_by_transforms(self, a, b, start, out),
            Engine::Shorts(_) | Engine::Words(_) | Engine::Digits => {
                let mut digits = vec![0; out.len() * self.stride()];
                self.prime().convolve(&self.spread(a), &self.spread(b), start * self.stride(), &mut digits);
                self.reduce_products(&mut digits, out);
            }
        }
    }

    fn mat_mul(&self, a: &[[u64; W]], b: &[[u64; W]], columns: usize, out: &mut [[u64; W]]) {
        slices::mat_mul_by_packing(self, a, b, columns, out);
    }

    fn shape(&self) -> Shape {
        Shape { weight: if self.layout.prime.get() == 2 { 16 } else { 8 }, ..Shape::FIXED }
    }

    #[inline]
    fn kernels(&self) -> &impl Kernels<Self::Element> {
        self
    }
}

impl<const W: usize> Kernels<[u64; W]> for PackedField<W> {
    fn transforms(&self) -> Option<&dyn Transforms<[u64; W]>> {
        (self.layout.prime.get() != 2).then_some(self)
    }

    fn add_pointwise(&self, pairs: &[[&[[u64; W]]; 2]], out: &mut [[u64; W]]) -> bool {
        let most_degree = if matches!(self.engine, Engine::Bytes(_)) {
            cutoffs::planar_byte_degree()
        } else {
            cutoffs::planar_degree()
        };
        if self.layout.prime.get() == 2
            || self.degree() > most_degree
            || out.len() < cutoffs::planar_elements()
        {
            return false;
        }
        let pairs: Vec<_> = pairs.iter().map(|[a, b]| [a.as_flattened(), b.as_flattened()]).collect();
        planes::add_pointwise(&self.layout, &self.top_power(), W, &pairs, out.as_flattened_mut());
        true
    }

    fn pack_matrix(&self, entries: &[[u64; W]], columns: usize) -> Option<PackedMatrix<[u64; W]>> {
        let Engine::Binary(modulus) = self.engine else {
            return (self.layout.prime.get() != 2 && columns >= 2 * self.degree())
                .then(|| self.pack_digit_matrix(entries, columns))?;
        };
        let inner = entries.len() / columns;
        let packed =
            modulus.is_narrow().then(|| binary::pack_matrix(&modulus, W, entries.as_flattened(), columns))?;
        Some(Box::new(move |left, out| {
            for (row, out) in left.chunks(inner).zip(out.chunks_mut(columns)) {
                binary::mul_row(&modulus, W, row.as_flattened(), &packed, out.as_flattened_mut());
            }
        }))
    }

    fn linear_map(&self, images: &[[u64; W]]) -> Option<LinearMap<[u64; W]>> {
        let (layout, k) = (self.layout, self.degree());
        if layout.prime.get() == 2 {
            let images = images.as_flattened().to_vec();
            return Some(Box::new(move |elements, out| {
                long::apply_linear_map(W, &images, elements.as_flattened(), out.as_flattened_mut());
            }));
        }
        let unpack = move |elements: &[[u64; W]]| {
            let mut digits = vec![0; elements.len() * k];
            for (element, digits) in elements.iter().zip(digits.chunks_mut(k)) {
                layout.unpack(element, digits);
            }
            digits
        };
        let multiply = flat::any_product(&layout.prime, &unpack(images), k);
        Some(Box::new(move |elements, out| {
            let mut digits = vec![0; out.len() * k];
            multiply(&unpack(elements), &mut digits);
            for (image, digits) in out.iter_mut().zip(digits.chunks(k)) {
                *image = layout.pack(digits);
            }
        }))
    }
}

impl<const W: usize> Transforms<[u64; W]> for PackedField<W> {
    fn cutoff(&self) -> usize {
        match self.engine {
            Engine::Bytes(_) => cutoffs::byte_transform(),
            _ => cutoffs::extension_transform(),
        }
    }
    fn stride(&self) -> usize {
        2 * self.degree() - 1
    }
    fn plan(&self, len: usize, terms: usize) -> Plan {
        self.prime().plan(len * self.stride(), terms * self.degree())
    }
    fn forward(&self, plan: &Plan, a: &[[u64; W]]) -> Spectrum {
        self.prime().forward(plan, &self.spread(a))
    }
    fn inverse(&self, plan: &Plan, values: Spectrum, start: usize, out: &mut [[u64; W]]) {
        let mut digits = vec![0; out.len() * self.stride()];
        self.prime().inverse(plan, values, start * self.stride(), &mut digits);
        self.reduce_products(&mut digits, out);
    }
}

impl<const W: usize> Field for PackedField<W> {
    type Kind = kind::Finite;

    fn inv(&self, a: &[u64; W]) -> Option<[u64; W]> {
        match &self.engine {
            Engine::Binary(modulus) => modulus.inv(join(a)).map(Self::from_bits),
            Engine::LongBinary(reciprocal) => (!self.is_zero(a)).then(|| {
                let mut inverse = [0; W];
                long::invert(self.long_modulus(reciprocal), a, &mut inverse);
                inverse
            }),
            _ => self.inv_by_digits(a),
        }
    }
}

impl<const W: usize> FiniteField for PackedField<W> {
    fn coordinates(&self, a: &[u64; W]) -> Vec<Integer> {
        self.digits(a).into_iter().map(Integer::from).collect()
    }

    fn basis(&self) -> Vec<[u64; W]> {
        let unit = |i| self.layout.pack(&(0..self.degree()).map(|j| u64::from(i == j)).collect::<Vec<_>>());
        (0..self.degree()).map(unit).collect()
    }

    #[inline]
    fn degree(&self) -> usize {
        self.layout.count
    }

    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> [u64; W] {
        with_scratch(self.degree(), |digits| {
            digits.fill_with(|| self.prime().random(rng));
            self.layout.pack(digits)
        })
    }

    fn word_form(&self) -> impl WordForm<[u64; W]> {
        self
    }
}

impl<const W: usize> WordForm<[u64; W]> for &PackedField<W> {
    const IS_COMPACT: bool = W == 2;

    fn write(&self, a: &[u64; W], out: &mut [u64]) {
        self.layout.unpack(a, out);
    }
    fn read(&self, coordinates: &[u64]) -> [u64; W] {
        self.layout.pack(coordinates)
    }
    fn backend(&self) -> Option<&dyn Any> {
        Some(*self)
    }
    fn power_basis(&self) -> Option<Vec<u64>> {
        Some(self.digits(&self.tail))
    }
}

#[cfg(test)]
mod tests;
