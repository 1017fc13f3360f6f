//! How this crate's own rings make the generic algorithms fast. It is not part of the API.
//!
//! Stable Rust has no specialization, so each core trait has a hidden method that hands out one of
//! these groups. The defaults are right for every ring.
//!
//! | Group | From | Tells |
//! | --- | --- | --- |
//! | [`Shape`] | `Ring::shape` | What the elements are like |
//! | [`Kernels`] | `Ring::kernels` | How to keep an operand in a kernel's own form |
//! | [`PolyMethods`] | `GcdDomain::poly_methods`, `Field::tuned_methods` | Better ways to gcds and quotients, and coordinates over Q |
//! | [`WordForm`] | `FiniteField::word_form` | How elements turn into machine words |

use std::any::Any;

use super::{Control, FiniteField, Integer, Result};
use crate::kernel::limb::product::Signed;
use crate::kernel::ntt::{Plan, Spectrum};
use crate::kernel::word::SignedSum;
use crate::ring::Rational;

/// What the elements of a ring are like, as far as that decides among algorithms.
#[derive(Clone, Copy)]
pub struct Shape {
    /// Whether long computations make elements larger, which rules out Newton's method for division.
    pub grows: bool,
    /// About how many scalars an element holds. Fast polynomial methods pay sooner when it is large.
    pub weight: usize,
    /// How many polynomial rings are nested here, which picks the next variable's name.
    pub variable_depth: usize,
}

impl Shape {
    /// Single scalars of a fixed size.
    pub const FIXED: Self = Self { grows: false, weight: 1, variable_depth: 0 };
    /// Single scalars that grow.
    pub const GROWING: Self = Self { grows: true, ..Self::FIXED };
}

/// The group that has only the defaults.
pub struct Untuned;

/// Lets algorithms prepare an operand once for many products.
pub trait Kernels<E> {
    /// The transforms of polynomials.
    fn transforms(&self) -> Option<&dyn Transforms<E>> {
        None
    }

    /// Does the butterflies of a transform with these roots, unless the ring has no kernel for them.
    fn butterflies(&self, _roots: &[E], _values: &mut [E]) -> bool {
        false
    }

    /// A fixed right operand of `mat_mul`.
    fn pack_matrix(&self, _entries: &[E], _columns: usize) -> Option<PackedMatrix<E>> {
        None
    }

    /// Whether [`sum_of_products`](Self::sum_of_products) has an answer.
    #[inline(always)]
    fn delays_reduction(&self) -> bool {
        false
    }

    /// A short dot product with one reduction, unrolled for a static ring.
    #[inline(always)]
    fn sum_of_products<const TERMS: usize>(&self, _a: &[E; TERMS], _b: &[E; TERMS]) -> Option<E> {
        None
    }

    /// Does `slices::add_pointwise`, unless the ring has no kernel for it.
    #[inline(always)]
    fn add_pointwise(&self, _pairs: &[[&[E]; 2]], _out: &mut [E]) -> bool {
        false
    }

    /// A signed word whose image is the element, if the ring reduces sums of such words' products.
    #[inline(always)]
    fn as_word(&self, _a: &E) -> Option<i64> {
        None
    }

    /// The image of such a sum.
    #[inline(always)]
    fn of_sum(&self, _sum: SignedSum) -> Option<E> {
        None
    }

    /// The integer that the element is, if it is one of a few limbs.
    #[inline(always)]
    fn as_limbs<'a>(&self, _a: &'a E) -> Option<Signed<'a>> {
        None
    }

    /// The element that is a sum of such integers' products.
    #[inline(always)]
    fn of_limbs(&self, _sum: Signed) -> Option<E> {
        None
    }

    /// In a finite field, the map that is linear over GF(p) and takes the basis to these images.
    fn linear_map(&self, _images: &[E]) -> Option<LinearMap<E>> {
        None
    }
}

impl<E> Kernels<E> for Untuned {}

/// Multiplies a row-major left operand by a fixed matrix, into the output.
pub type PackedMatrix<E> = Box<dyn Fn(&[E], &mut [E]) + Send + Sync>;

/// Writes the image of each element.
pub type LinearMap<E> = Box<dyn Fn(&[E], &mut [E]) + Send + Sync>;

/// The way from polynomials to number-theoretic transforms and back. One call covers a polynomial.
pub trait Transforms<E> {
    /// The operand length from which transforms pay.
    fn cutoff(&self) -> usize;
    /// The points that a coefficient takes. Only with 1 can products wrap around.
    fn stride(&self) -> usize;
    /// For results of `len` coefficients, each a sum of at most `terms` products.
    fn plan(&self, len: usize, terms: usize) -> Plan;
    /// The values of a polynomial.
    fn forward(&self, plan: &Plan, a: &[E]) -> Spectrum;
    /// Coefficients `start..` of the polynomial with these values.
    fn inverse(&self, plan: &Plan, values: Spectrum, start: usize, out: &mut [E]);
}

/// Methods on the coefficients of non-zero polynomials. `None` leaves the work to the general method.
pub trait PolyMethods<E> {
    /// Any gcd.
    fn gcd(&self, _a: &[E], _b: &[E], _control: &Control) -> Option<Result<Vec<E>>> {
        None
    }

    /// The resultant.
    fn resultant(&self, _a: &[E], _b: &[E], _control: &Control) -> Option<Result<E>> {
        None
    }

    /// The quotient, or `Some(None)` if it is not exact.
    fn exact_div(&self, _a: &[E], _b: &[E]) -> Option<Option<Vec<E>>> {
        None
    }

    /// `gcd` over the extension with this modulus, whose elements are given by their coefficients.
    fn gcd_over_extension(
        &self,
        _modulus: &[E],
        _operands: [&[Vec<E>]; 2],
        _control: &Control,
    ) -> Option<Result<Vec<Vec<E>>>> {
        None
    }

    /// The same for `resultant`. The result is not yet reduced.
    fn resultant_over_extension(
        &self,
        _operands: [&[Vec<E>]; 2],
        _control: &Control,
    ) -> Option<Result<Vec<E>>> {
        None
    }

    /// The remainder of a product by a monic modulus. The operands may be zero.
    #[inline(always)]
    fn product_modulo(&self, _a: &[E], _b: &[E], _modulus: &[E]) -> Option<Vec<E>> {
        None
    }

    /// The same for a sum of products.
    #[inline(always)]
    fn dot_modulo(&self, _pairs: &mut dyn Iterator<Item = [&[E]; 2]>, _modulus: &[E]) -> Option<Vec<E>> {
        None
    }

    /// The inverse of a remainder by a monic irreducible modulus.
    #[inline(always)]
    fn inverse_modulo(&self, _a: &[E], _modulus: &[E]) -> Option<Vec<E>> {
        None
    }

    /// The entries of the reduced echelon basis of a matrix's rows.
    fn row_space(&self, _entries: &[E], _columns: usize, _control: &Control) -> Option<Result<Vec<E>>> {
        None
    }

    /// For a tower of algebraic steps over Q, the modulus of each without its leading term, as
    /// [`write_rationals`](Self::write_rationals) gives its coefficients in turn.
    fn steps_over_rationals(&self) -> Option<Vec<Vec<Rational>>> {
        None
    }

    /// For such a tower, appends the coordinates of an element. The lowest generator's power varies fastest.
    fn write_rationals(&self, _a: &E, _out: &mut Vec<Rational>) {}

    /// For such a tower, the element with these coordinates.
    fn read_rationals(&self, _coordinates: &[Rational]) -> Option<E> {
        None
    }
}

impl<E> PolyMethods<E> for Untuned {}

/// What a field's type says of whether it is algebraic over Q, so that only the routes that it may take
/// are compiled.
#[derive(Clone, Copy)]
pub enum OverRationals {
    /// It is not, or does not say how.
    No,
    /// It is Q.
    Itself,
    /// It is a tower of algebraic steps over Q.
    Algebraic,
    /// That is known only at run time.
    Perhaps,
}

impl OverRationals {
    /// The same for an algebraic extension.
    pub const fn extended(self) -> Self {
        if matches!(self, Self::Itself) { Self::Algebraic } else { self }
    }

    /// Whether the field may be Q or a number field.
    pub const fn is_possible(self) -> bool {
        !matches!(self, Self::No)
    }

    /// Whether it is sure to be one.
    pub const fn is_certain(self) -> bool {
        matches!(self, Self::Itself | Self::Algebraic)
    }

    /// Whether an algebraic extension of it may be a tower of several steps over Q.
    pub const fn may_be_proper(self) -> bool {
        matches!(self, Self::Algebraic | Self::Perhaps)
    }
}

/// The coordinates of a finite field's elements as words. Each takes as many as the characteristic.
pub trait WordForm<E> {
    /// Whether the field is sure to fit a word prime field or a `GaloisField<2>`, so that no larger
    /// home need be compiled for it.
    const IS_COMPACT: bool = false;

    /// Writes the coordinates at the start of `out`.
    fn write(&self, a: &E, out: &mut [u64]);

    /// The element with these reduced coordinates.
    fn read(&self, coordinates: &[u64]) -> E;

    /// The built-in field that does the arithmetic, on the same stored forms.
    fn backend(&self) -> Option<&dyn Any> {
        None
    }

    /// If the basis is known to be the powers of a root, its minimal polynomial without the leading term.
    fn power_basis(&self) -> Option<Vec<u64>> {
        None
    }
}

/// The word form that goes through [`FiniteField::coordinates`].
pub struct ByCoordinates<'a, F>(pub &'a F);

impl<F: FiniteField> WordForm<F::Element> for ByCoordinates<'_, F> {
    fn write(&self, a: &F::Element, out: &mut [u64]) {
        let limbs = self.0.characteristic().limbs().len();
        let out = &mut out[..limbs * self.0.degree()];
        out.fill(0);
        for (words, coordinate) in out.chunks_mut(limbs).zip(self.0.coordinates(a)) {
            words[..coordinate.limbs().len()].copy_from_slice(coordinate.limbs());
        }
    }

    fn read(&self, coordinates: &[u64]) -> F::Element {
        let limbs = self.0.characteristic().limbs().len();
        self.0.with_coordinates(&Vec::from_iter(coordinates.chunks(limbs).map(Integer::from_limbs)))
    }
}
