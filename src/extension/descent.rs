//! Moves a problem from a finite field with too few points to an extension, and brings the answer back.
//!
//! Gcds, resultants and decompositions do not change when a finite field grows, so their coefficients
//! already lie in the small field. Irreducible factors may split further. The Frobenius map then
//! permutes the new factors, and the product of each orbit is an old one.
//!
//! A function that is run in the extension is marked `#[inline(never)]`. Programs then link to this
//! crate's copy for [`GaloisField`], and do not compile their own.

use std::ops::Mul;

use super::{Embedding, GaloisField};
use crate::algebra::{Control, Error, FiniteField, Integer, Result, Ring, slices};
use crate::cutoffs;
use crate::poly::{BiPoly, MPoly, Poly};

/// A polynomial over R, or a collection of such, which a map of coefficients carries to S.
pub trait MapCoefficients<R: Ring, S: Ring> {
    /// The same shape over S.
    type Image;

    /// The value with each coefficient replaced by its image in `ring`.
    fn map_coefficients(&self, ring: &S, map: &dyn Fn(&R::Element) -> S::Element) -> Self::Image;
}

impl<R: Ring, S: Ring> MapCoefficients<R, S> for Poly<R> {
    type Image = Poly<S>;

    fn map_coefficients(&self, ring: &S, map: &dyn Fn(&R::Element) -> S::Element) -> Self::Image {
        self.map_stored(ring, map)
    }
}

impl<R: Ring, S: Ring> MapCoefficients<R, S> for BiPoly<R> {
    type Image = BiPoly<S>;

    fn map_coefficients(&self, ring: &S, map: &dyn Fn(&R::Element) -> S::Element) -> Self::Image {
        self.map_base(ring, map)
    }
}

impl<R: Ring, S: Ring> MapCoefficients<R, S> for MPoly<R> {
    type Image = MPoly<S>;

    fn map_coefficients(&self, ring: &S, map: &dyn Fn(&R::Element) -> S::Element) -> Self::Image {
        self.map_stored(ring, map)
    }
}

impl<R: Ring, S: Ring, T: MapCoefficients<R, S>> MapCoefficients<R, S> for &T {
    type Image = T::Image;

    fn map_coefficients(&self, ring: &S, map: &dyn Fn(&R::Element) -> S::Element) -> Self::Image {
        (**self).map_coefficients(ring, map)
    }
}

/// A factor with its multiplicity.
impl<R: Ring, S: Ring, T: MapCoefficients<R, S>> MapCoefficients<R, S> for (T, usize) {
    type Image = (T::Image, usize);

    fn map_coefficients(&self, ring: &S, map: &dyn Fn(&R::Element) -> S::Element) -> Self::Image {
        (self.0.map_coefficients(ring, map), self.1)
    }
}

impl<R: Ring, S: Ring, T: MapCoefficients<R, S>> MapCoefficients<R, S> for Option<T> {
    type Image = Option<T::Image>;

    fn map_coefficients(&self, ring: &S, map: &dyn Fn(&R::Element) -> S::Element) -> Self::Image {
        Some(self.as_ref()?.map_coefficients(ring, map))
    }
}

impl<R: Ring, S: Ring, T: MapCoefficients<R, S>, const N: usize> MapCoefficients<R, S> for [T; N] {
    type Image = [T::Image; N];

    fn map_coefficients(&self, ring: &S, map: &dyn Fn(&R::Element) -> S::Element) -> Self::Image {
        std::array::from_fn(|i| self[i].map_coefficients(ring, map))
    }
}

impl<R: Ring, S: Ring, T: MapCoefficients<R, S>> MapCoefficients<R, S> for [T] {
    type Image = Vec<T::Image>;

    fn map_coefficients(&self, ring: &S, map: &dyn Fn(&R::Element) -> S::Element) -> Self::Image {
        let mut images = Vec::with_capacity(self.len());
        for item in self {
            images.push(item.map_coefficients(ring, map));
        }
        images
    }
}

impl<R: Ring, S: Ring, T: MapCoefficients<R, S>> MapCoefficients<R, S> for Vec<T> {
    type Image = Vec<T::Image>;

    fn map_coefficients(&self, ring: &S, map: &dyn Fn(&R::Element) -> S::Element) -> Self::Image {
        self.as_slice().map_coefficients(ring, map)
    }
}

impl<F: FiniteField> Embedding<F> {
    /// The same polynomials over the extension.
    pub fn ascend<T: MapCoefficients<F, GaloisField> + ?Sized>(&self, value: &T) -> T::Image {
        value.map_coefficients(self.target(), &|c| self.up(c))
    }

    /// The same polynomials over the small field, in which their coefficients must lie.
    pub fn descend<T: MapCoefficients<GaloisField, F>>(&self, value: &T) -> T::Image {
        value.map_coefficients(self.source(), &|c| self.down(c))
    }

    /// The answer that `solve` finds in the extension, for a problem whose answer is the same there.
    pub fn solve<Input, Answer>(
        &self,
        input: &Input,
        solve: impl FnOnce(&Input::Image) -> Result<Answer>,
    ) -> Result<Answer::Image>
    where
        Input: MapCoefficients<F, GaloisField>,
        Answer: MapCoefficients<GaloisField, F>,
    {
        let answer = solve(&self.ascend(input))?;
        Ok(self.descend(&answer))
    }

    /// The irreducible factors of a square-free f over the small field, from the normalized ones that
    /// `factor` finds in the extension. `None` if it finds none.
    pub fn factor<P, Q>(
        &self,
        f: &P,
        factor: impl FnOnce(&Q) -> Result<Option<Vec<Q>>>,
    ) -> Result<Option<Vec<P>>>
    where
        P: MapCoefficients<F, GaloisField, Image = Q>,
        Q: MapCoefficients<GaloisField, F, Image = P> + Conjugate,
    {
        let Some(factors) = factor(&self.ascend(f))? else { return Ok(None) };
        let products = orbit_products(factors, self.target(), &self.source().order());
        Ok(Some(self.descend(&products)))
    }
}

/// A polynomial over the extension, whose conjugates can be formed, compared and multiplied.
pub trait Conjugate:
    MapCoefficients<GaloisField, GaloisField, Image = Self> + PartialEq + Mul<Output = Self> + Sized
{
}

impl Conjugate for BiPoly<GaloisField> {}
impl Conjugate for MPoly<GaloisField> {}

/// The product of each orbit of some normalized factors under `c ↦ c^q`.
#[inline(never)]
fn orbit_products<P: Conjugate>(mut factors: Vec<P>, field: &GaloisField, q: &Integer) -> Vec<P> {
    let mut products = Vec::new();
    while let Some(first) = factors.pop() {
        let mut orbit = vec![first];
        loop {
            let conjugate = orbit[orbit.len() - 1].map_coefficients(field, &|c| field.pow(c, q));
            if conjugate == orbit[0] {
                break;
            }
            orbit.push(conjugate);
        }

        factors.retain(|g| !orbit.contains(g));
        products.extend(slices::fold_balanced(orbit, |a, b| a * b));
    }
    products
}

/// The numbers of elements that a randomized step asks for at its first attempt.
#[derive(Clone, Copy)]
pub struct FieldSizes {
    /// A field of this size is used as it is.
    pub own: usize,
    /// A smaller one moves to an extension of at least this size.
    pub extension: usize,
}

impl FieldSizes {
    /// The sizes for a step that interpolates the terms of a divisor of f.
    pub fn for_terms<R: Ring>(f: &MPoly<R>) -> Self {
        let degree = f.degrees().into_iter().max().unwrap_or(0);
        let own = cutoffs::random_point_field().max(degree.saturating_mul(8));
        let for_terms = f.term_count().saturating_mul(cutoffs::points_per_term());
        Self { own, extension: for_terms.min(cutoffs::random_point_extension()).max(own) }
    }

    pub fn at_least(elements: usize) -> Self {
        Self { own: elements, extension: elements }
    }

    pub fn joined(self, other: Self) -> Self {
        Self { own: self.own.max(other.own), extension: self.extension.max(other.extension) }
    }
}

/// One attempt at a randomized step, in the extension if one is given. `None` on bad luck.
pub type Step<'a, F, T> = dyn Fn(Option<&Embedding<F>>, &Control) -> Result<Option<T>> + 'a;

/// The result of the first attempt at a step that succeeds. Each attempt has a fresh seed, and asks
/// for twice as many elements as the one before.
pub fn with_enough_points<F: FiniteField, T>(
    field: &F,
    mut sizes: FieldSizes,
    control: &Control,
    step: &Step<F, T>,
) -> Result<T> {
    for attempt in 0..cutoffs::RANDOM_ATTEMPTS {
        let control = &control.clone().with_seed(control.seed().wrapping_add(attempt.into()));
        let mut embedding = None;
        if !Embedding::is_needless(field, sizes.own) {
            let larger = Embedding::with_elements(field, sizes.extension, control)?;
            sizes.extension = larger.target().order().saturating_usize();
            embedding = Some(larger);
        }

        if let Some(result) = step(embedding.as_ref(), control)? {
            return Ok(result);
        }
        sizes.own = sizes.own.saturating_mul(2);
        sizes.extension = sizes.extension.saturating_mul(2);
    }
    Err(Error::Unsupported("the polynomial has too many terms to be interpolated over this field".into()))
}
