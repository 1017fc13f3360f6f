//! A small finite field inside a larger one, for algorithms that need more points.
//!
//! A random θ that generates the small field is sent to a root of its minimal polynomial in the large
//! one. That fixes a linear map over the prime field, which elimination inverts on its image.
//!
//! The larger field is always a [`GaloisField`], so the code that runs there is compiled once, in
//! this crate, whatever field it started from. [`descent`](super::descent) carries whole problems across.

use super::GaloisField;
use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, FiniteField, Result, Ring, slices};
use crate::linalg::Matrix;
use crate::poly::Poly;
use crate::ring::WordPrimeField;
use crate::splitting;

/// An element of a [`GaloisField`].
type Packed = [u64; 2];

/// The highest degree that fits [`Packed`].
const MOST_COORDINATES: usize = 128;

/// No algorithm asks for more elements, so that an extension always fits a [`GaloisField`].
const MOST_ELEMENTS: usize = 1 << 32;

/// A homomorphism from a finite field, the source, into an extension of it, the target.
pub struct Embedding<F> {
    source: F,
    map: LinearMap,
}

impl<F: FiniteField> Embedding<F> {
    /// Whether the field already has this many elements, or as many as any algorithm may ask for.
    pub fn is_needless(field: &F, elements: usize) -> bool {
        field.order().saturating_usize() >= elements.min(MOST_ELEMENTS)
    }

    /// The degree of the least proper extension with this many elements.
    pub fn degree_for(source: &F, elements: usize) -> usize {
        let elements = elements.clamp(2, MOST_ELEMENTS);
        ((elements - 1).ilog(source.order().saturating_usize()) as usize + 1).max(2)
    }

    /// The embedding into that extension.
    pub fn with_elements(source: &F, elements: usize, control: &Control) -> Result<Self> {
        Self::of_degree(source, Self::degree_for(source, elements), control)
    }

    /// The embedding into the extension of this degree, which must fit a [`GaloisField`].
    #[inline(never)]
    pub fn of_degree(source: &F, degree: usize, control: &Control) -> Result<Self> {
        crate::algebra::require_basis(source)?;
        let p = u64::try_from(source.characteristic())?;
        let k = source.degree();
        let target = GaloisField::new(p, k * degree)?;

        let mut rng = control.random();
        loop {
            let theta = source.random(&mut rng);
            let mut powers = Matrix::zero(WordPrimeField::of_prime(p), k + 1, k);
            for (i, power) in slices::powers(source, &theta, k + 1).iter().enumerate() {
                source.word_form().write(power, powers.row_mut(i));
            }
            if let Some(map) = LinearMap::new(&target, powers, control)? {
                return Ok(Self { source: source.clone(), map });
            }
        }
    }

    /// The small field.
    pub fn source(&self) -> &F {
        &self.source
    }

    /// The extension.
    pub fn target(&self) -> &GaloisField {
        &self.map.target
    }

    /// The image of an element.
    pub fn up(&self, a: &F::Element) -> Packed {
        let mut coordinates = [0; MOST_COORDINATES];
        self.source.word_form().write(a, &mut coordinates);
        self.map.up(&coordinates)
    }

    /// The preimage of an element that has one.
    pub fn down(&self, a: &Packed) -> F::Element {
        self.source.word_form().read(&self.map.down(a))
    }
}

/// The embedding on coordinates over the prime field, which does not depend on the source's type.
struct LinearMap {
    target: GaloisField,
    /// The images of the source's basis.
    images: Vec<Packed>,
    /// The coordinates in the target that determine those in the source.
    pivots: Vec<usize>,
    /// The matrix that takes the former to the latter.
    recovery: Matrix<WordPrimeField>,
}

/// An element of the prime field, in the target.
fn scalar(c: &u64) -> Packed {
    [*c, 0]
}

impl LinearMap {
    /// The map, from rows with the coordinates of `1, θ, …, θ^k`. `None` if θ does not generate the source.
    fn new(
        target: &GaloisField,
        mut powers: Matrix<WordPrimeField>,
        control: &Control,
    ) -> Result<Option<Self>> {
        let prime = powers.ring;
        let k = powers.columns;

        // θ^k as a combination of the lower powers gives the minimal polynomial.
        let top_power = Matrix::from_stored(prime, 1, k, powers.entries.split_off(k * k));
        powers.rows = k;
        let Ok(basis_in_powers) = powers.inverse() else { return Ok(None) };
        let mut minimal = (-(top_power * &basis_in_powers)).entries;
        minimal.push(1);
        let minimal = Poly::from_stored(prime, minimal).map_stored(target, scalar);

        let root = splitting::roots(&minimal, control)?[0];
        let root_powers = slices::powers(target, &root, k);
        let mut images = Vec::with_capacity(k);
        for row in basis_in_powers.iter_rows() {
            let row: Vec<_> = row.iter().map(scalar).collect();
            images.push(target.dot(&row, &root_powers));
        }

        // Eliminating in (images | identity) leaves the inverse of the pivot columns on the right.
        let width = target.degree();
        let mut augmented = Matrix::from_stored_fn(prime, k, width + k, |i, j| u64::from(j == width + i));
        for (i, image) in images.iter().enumerate() {
            target.word_form().write(image, augmented.row_mut(i));
        }
        let echelon = augmented.echelon();
        let pivots = echelon.pivots().to_vec();
        let recovery = Matrix::from_stored_fn(prime, k, k, |i, j| echelon.basis()[(j, width + i)]);
        Ok(Some(Self { target: target.clone(), images, pivots, recovery }))
    }

    /// The image of the source's element with these coordinates.
    fn up(&self, coordinates: &[u64]) -> Packed {
        if self.images.len() == 1 {
            return scalar(&coordinates[0]);
        }
        let mut sum = self.target.zero();
        for (image, c) in self.images.iter().zip(coordinates) {
            match c {
                0 => {}
                1 => sum = self.target.add(&sum, image),
                _ => sum = self.target.add(&sum, &self.target.mul(image, &scalar(c))),
            }
        }
        sum
    }

    /// The coordinates in the source of an element of the image.
    fn down(&self, a: &Packed) -> Vec<u64> {
        if self.images.len() == 1 {
            return vec![a[0]];
        }
        let mut coordinates = vec![0; self.target.degree()];
        self.target.word_form().write(a, &mut coordinates);

        let at_pivots: Vec<_> = self.pivots.iter().map(|&pivot| coordinates[pivot]).collect();
        self.recovery.iter_rows().map(|row| self.recovery.ring.dot(row, &at_pivots)).collect()
    }
}
