//! Arithmetic on a tower's packed coordinates, through the isomorphic flat field.
//!
//! If θ generates the tower over GF(p), its powers are a basis, in which the tower is `GF(p)[θ]/(m)`.
//! There a product is a few carry-less or vector instructions, however many levels the tower has. Each
//! operation changes basis on the way in and on the way out.

use std::borrow::Cow;

use rand::RngExt;

use crate::algebra::tuning::Shape;
use crate::algebra::{Control, Field, FiniteField, Ring};
use crate::extension::PackedField;
use crate::kernel::digits::DigitLayout;
use crate::kernel::digits::bytes::ByteModulus;
use crate::kernel::digits::linear::TabulatedMap;
use crate::kernel::runtime::lazy::Lazy;
use crate::linalg::Matrix;
use crate::ring::WordPrimeField;

type Words = [u64; 2];

/// The elements that change basis at once, on the stack.
const BATCH: usize = 32;

/// The flat form of a tower. Arguments and results are in the tower's coordinates.
pub struct Flat {
    field: PackedField<2>,
    to_flat: TabulatedMap,
    to_tower: TabulatedMap,
    frobenius: Lazy<TabulatedMap>,
}

impl Flat {
    /// Whether GF(p^degree) has a kernel on two words.
    pub const fn suits(p: u64, degree: usize) -> bool {
        p == 2 && degree <= 128 || ByteModulus::suits(p, degree)
    }

    /// For the field with this product, and a first guess at θ.
    pub fn new(layout: &DigitLayout, mut theta: Words, mul: &dyn Fn(&Words, &Words) -> Words) -> Self {
        let mut rng = Control::new().random();
        loop {
            let mut powers = vec![[1, 0]];
            for i in 0..layout.count {
                powers.push(mul(&powers[i], &theta));
            }
            if let Some(flat) = Self::from_powers(layout, &powers) {
                return flat;
            }

            // At least half of all elements lie in no proper subfield.
            let digits = Vec::from_iter((0..layout.count).map(|_| rng.random_range(0..layout.prime.get())));
            theta = layout.pack(&digits);
        }
    }

    /// From `1, θ, …, θ^degree`. `None` if θ lies in a proper subfield.
    fn from_powers(layout: &DigitLayout, powers: &[Words]) -> Option<Self> {
        let degree = layout.count;
        let p = layout.prime.get();

        let mut entries = vec![0; degree * degree];
        for (row, power) in entries.chunks_mut(degree).zip(powers) {
            layout.unpack(power, row);
        }
        let inverse =
            Matrix::from_stored(WordPrimeField(layout.prime), degree, degree, entries).inverse().ok()?;
        let flat_units = Vec::from_iter(inverse.entries.chunks(degree).map(|row| layout.pack(row)));
        let to_flat = TabulatedMap::new(p as u8, &flat_units);

        let mut tail = vec![0; degree];
        layout.unpack(&to_flat.apply(&powers[degree]).map(|word| layout.sub(0, word)), &mut tail);

        Some(Self {
            field: PackedField::new(p, &tail, Cow::Borrowed("θ")),
            to_flat,
            to_tower: TabulatedMap::new(p as u8, &powers[..degree]),
            frobenius: Lazy::empty(),
        })
    }

    pub fn shape(&self) -> Shape {
        self.field.shape()
    }

    pub fn mul(&self, a: &Words, b: &Words) -> Words {
        self.to_tower.apply(&self.field.mul(&self.to_flat.apply(a), &self.to_flat.apply(b)))
    }

    pub fn square(&self, a: &Words) -> Words {
        self.to_tower.apply(&self.field.square(&self.to_flat.apply(a)))
    }

    pub fn inv(&self, a: &Words) -> Option<Words> {
        Some(self.to_tower.apply(&self.field.inv(&self.to_flat.apply(a))?))
    }

    /// The map is linear, so it has tables of its own.
    pub fn frobenius(&self, a: &Words) -> Words {
        let tabulate = || {
            // Both bases store their unit vectors alike.
            let mut images = self.field.basis();
            for image in &mut images {
                *image = self.to_tower.apply(&self.field.frobenius(&self.to_flat.apply(image)));
            }
            TabulatedMap::new(self.field.prime().modulus() as u8, &images)
        };
        self.frobenius.get(tabulate).apply(a)
    }

    /// At most [`BATCH`] elements in the flat basis, and then zeros.
    fn flatten_batch(&self, elements: &[Words]) -> [Words; BATCH] {
        let mut images = [[0; 2]; BATCH];
        for (image, element) in images.iter_mut().zip(elements) {
            *image = self.to_flat.apply(element);
        }
        images
    }

    fn restore_all(&self, elements: &mut [Words]) {
        for element in elements {
            *element = self.to_tower.apply(element);
        }
    }

    pub fn dot(&self, a: &[Words], b: &[Words]) -> Words {
        let mut sum = [0; 2];
        for (a, b) in a.chunks(BATCH).zip(b.chunks(BATCH)) {
            let len = a.len().min(b.len());
            let part = self.field.dot(&self.flatten_batch(a)[..len], &self.flatten_batch(b)[..len]);
            sum = self.field.add(&sum, &part);
        }
        self.to_tower.apply(&sum)
    }

    pub fn add_scaled(&self, target: &mut [Words], source: &[Words], scalar: &Words) {
        let scalar = self.to_flat.apply(scalar);
        for (sums, terms) in target.chunks_mut(BATCH).zip(source.chunks(BATCH)) {
            let products = &mut [[0; 2]; BATCH][..terms.len()];
            self.field.add_scaled(products, &self.flatten_batch(terms), &scalar);
            self.restore_all(products);
            self.field.add_slice(sums, products);
        }
    }

    pub fn convolve(&self, a: &[Words], b: &[Words], start: usize, out: &mut [Words]) {
        self.field.convolve(&self.to_flat.apply_all(a), &self.to_flat.apply_all(b), start, out);
        self.restore_all(out);
    }

    pub fn mat_mul(&self, a: &[Words], b: &[Words], columns: usize, out: &mut [Words]) {
        self.field.mat_mul(&self.to_flat.apply_all(a), &self.to_flat.apply_all(b), columns, out);
        self.restore_all(out);
    }
}
