//! A small finite field inside a larger one, for algorithms that need more points.
//!
//! The larger field is always a [`GaloisField`], so the code that runs there is compiled once, in
//! this crate, whatever field it started from.

use std::ops::Mul;

use super::GaloisField;
use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, FiniteField, Integer, Result, Ring, slices};
use crate::linalg::Matrix;
use crate::poly::{BiPoly, MPoly, Poly};
use crate::ring::WordPrimeField;
use crate::splitting;

type Packed = [u64; 2];

pub struct Embedding<F> {
    source: F,
    map: LinearMap,
}

/// The part that depends only on coordinates.
struct LinearMap {
    target: GaloisField,
    /// The images of the source's basis.
    images: Vec<Packed>,
    /// The coordinates in the target that determine those in the source, and how.
    pivots: Vec<usize>,
    recovery: Matrix<WordPrimeField>,
}

/// No algorithm asks for more elements, so that an extension always fits a [`GaloisField`].
const MOST_ELEMENTS: usize = 1 << 32;

impl<F: FiniteField> Embedding<F> {
    /// Whether the field already has this many elements, or as many as any algorithm may ask for.
    pub fn is_needless(field: &F, elements: usize) -> bool {
        field.order().saturating_usize() >= elements.min(MOST_ELEMENTS)
    }

    /// Into the least proper extension with this many elements, of a field that has fewer.
    pub fn with_elements(source: &F, elements: usize, control: &Control) -> Result<Self> {
        let degree =
            (elements.clamp(2, MOST_ELEMENTS) - 1).ilog(source.order().saturating_usize()) as usize + 1;
        Self::of_degree(source, degree.max(2), control)
    }

    /// Into the extension of this degree, which must fit a [`GaloisField`].
    pub fn of_degree(source: &F, degree: usize, control: &Control) -> Result<Self> {
        crate::algebra::require_basis(source)?;
        let (p, k) = (u64::try_from(source.characteristic())?, source.degree());
        let (target, mut rng) = (GaloisField::new(p, k * degree)?, control.random());
        loop {
            let mut powers = Matrix::zero(WordPrimeField::of_prime(p), k + 1, k);
            for (i, power) in slices::powers(source, &source.random(&mut rng), k + 1).iter().enumerate() {
                source.word_form().write(power, powers.row_mut(i));
            }
            if let Some(map) = LinearMap::new(&target, powers, control)? {
                return Ok(Self { source: source.clone(), map });
            }
        }
    }

    pub fn target(&self) -> &GaloisField {
        &self.map.target
    }

    /// The q for which the source is the field that `x ↦ x^q` fixes.
    pub fn source_order(&self) -> Integer {
        self.source.order()
    }

    pub fn up(&self, a: &F::Element) -> Packed {
        let mut coordinates = [0; 128];
        self.source.word_form().write(a, &mut coordinates);
        self.map.up(&coordinates)
    }

    /// The preimage of an element that has one.
    pub fn down(&self, a: &Packed) -> F::Element {
        self.source.word_form().read(&self.map.down(a))
    }

    pub fn up_sparse(&self, f: &MPoly<F>) -> MPoly<GaloisField> {
        f.map_stored(self.target(), |c| self.up(c))
    }

    pub fn down_sparse(&self, f: &MPoly<GaloisField>) -> MPoly<F> {
        f.map_stored(&self.source, |c| self.down(c))
    }

    pub fn up_bivariate(&self, f: &BiPoly<F>) -> BiPoly<GaloisField> {
        f.map_base(self.target(), |c| self.up(c))
    }

    pub fn down_bivariate(&self, f: &BiPoly<GaloisField>) -> BiPoly<F> {
        f.map_base(&self.source, |c| self.down(c))
    }
}

impl LinearMap {
    /// The rows are the coordinates of `1, θ, …, θ^k`. `None` if θ does not generate the source.
    fn new(
        target: &GaloisField,
        mut powers: Matrix<WordPrimeField>,
        control: &Control,
    ) -> Result<Option<Self>> {
        let (prime, k, width) = (powers.ring, powers.columns, target.degree());
        let last = Matrix::from_stored(prime, 1, k, powers.entries.split_off(k * k));
        powers.rows = k;
        let Ok(to_powers) = powers.inverse() else { return Ok(None) };
        let scalar = |&c: &u64| [c, 0];
        let minimal = Poly::from_stored(prime, [(-(last * &to_powers)).entries, vec![1]].concat())
            .map_stored(target, scalar);
        let root = splitting::roots(&minimal, control)?[0];
        let root_powers = slices::powers(target, &root, k);
        let image = |row: &[u64]| target.dot(&row.iter().map(scalar).collect::<Vec<_>>(), &root_powers);
        let images: Vec<_> = to_powers.iter_rows().map(image).collect();
        let mut augmented = Matrix::from_stored_fn(prime, k, width + k, |i, j| u64::from(j == width + i));
        images
            .iter()
            .enumerate()
            .for_each(|(i, image)| target.word_form().write(image, augmented.row_mut(i)));
        let echelon = augmented.echelon();
        let recovery = Matrix::from_stored_fn(prime, k, k, |i, j| echelon.basis()[(j, width + i)]);
        Ok(Some(Self { target: target.clone(), images, pivots: echelon.pivots().to_vec(), recovery }))
    }

    fn up(&self, coordinates: &[u64]) -> Packed {
        let term = |(image, &c): (&Packed, &u64)| match c {
            _ if self.images.len() == 1 => [c, 0],
            0 => [0; 2],
            1 => *image,
            _ => self.target.mul(image, &[c, 0]),
        };
        self.images.iter().zip(coordinates).map(term).fold([0; 2], |sum, term| self.target.add(&sum, &term))
    }

    fn down(&self, a: &Packed) -> Vec<u64> {
        let mut digits = vec![0; self.target.degree()];
        self.target.word_form().write(a, &mut digits);
        let selected: Vec<_> = self.pivots.iter().map(|&pivot| digits[pivot]).collect();
        self.recovery.iter_rows().map(|row| self.recovery.ring.dot(row, &selected)).collect()
    }
}

/// Multiplies together each orbit of normalized factors under a Frobenius map.
pub fn orbit_products<P: Clone + PartialEq + Mul<Output = P>>(
    mut pending: Vec<P>,
    conjugate: impl Fn(&P) -> P,
) -> Vec<P> {
    let mut products = Vec::new();
    while let Some(first) = pending.pop() {
        let orbit: Vec<_> = std::iter::successors(Some(first.clone()), |g| {
            Some(conjugate(g)).filter(|image| *image != first)
        })
        .collect();
        pending.retain(|g| !orbit.contains(g));
        products.extend(slices::fold_balanced(orbit, |a, b| a * b));
    }
    products
}
