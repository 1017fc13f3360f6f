//! The ring of polynomials over a ring, whose own polynomials multiply by Kronecker substitution.

use std::fmt;
use std::ops::Range;

use super::Poly;
use super::dense::product_range;
use crate::algebra::tuning::{PolyMethods, Shape};
use crate::algebra::{
    Control, EuclideanDomain, Field, GcdDomain, Integer, PthRoots, Ring, abandon, assert_same_ring, slices,
};

/// The ring `R[x]`, whose elements are [`Poly<R>`]. It is zero-sized if `R` is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PolyRing<R>(pub(crate) R);

impl<R: Ring> PolyRing<R> {
    /// The polynomials over `base`.
    pub const fn new(base: R) -> Self {
        Self(base)
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.0
    }
}

pub(super) fn width<R: Ring>(rows: &[Poly<R>]) -> usize {
    rows.iter().map(Poly::len).max().unwrap_or(0)
}

/// Substitutes `x^stride` for the outer variable.
fn flatten<R: Ring>(base: &R, rows: &[Poly<R>], stride: usize) -> Poly<R> {
    let mut flat = Vec::with_capacity(rows.len() * stride);
    rows.iter().for_each(|row| flat.extend(row.padded(stride)));
    Poly::from_stored(base.clone(), flat)
}

/// A range of the rows of a bivariate product, each cut to `precision` coefficients.
pub(crate) fn product_rows<R: Ring>(
    base: &R,
    a: &[Poly<R>],
    b: &[Poly<R>],
    rows: Range<usize>,
    precision: usize,
) -> Vec<Poly<R>> {
    let stride = (width(a) + width(b)).saturating_sub(1).max(1);
    let left = flatten(base, a, stride);
    let right = (!std::ptr::eq(a, b)).then(|| flatten(base, b, stride));
    let range = rows.start * stride..rows.end * stride;
    let product =
        product_range(base, &left.coefficients, &right.as_ref().unwrap_or(&left).coefficients, range);
    product.chunks(stride).map(|row| left.with(row[..stride.min(precision)].to_vec())).collect()
}

impl<R: Ring> Ring for PolyRing<R> {
    type Element = Poly<R>;

    fn zero(&self) -> Poly<R> {
        Poly::zero_over(&self.0)
    }
    fn one(&self) -> Poly<R> {
        Poly::one_over(&self.0)
    }
    fn add(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        a + b
    }
    fn sub(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        a - b
    }
    fn neg(&self, a: &Poly<R>) -> Poly<R> {
        -a
    }
    fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        a * b
    }
    fn is_zero(&self, a: &Poly<R>) -> bool {
        a.is_zero()
    }
    fn is_one(&self, a: &Poly<R>) -> bool {
        a.is_one()
    }
    fn canonical(&self, a: Poly<R>) -> Poly<R> {
        assert_same_ring(&a.ring, &self.0);
        a
    }
    fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }
    fn integer(&self, n: &Integer) -> Poly<R> {
        Poly::constant(&self.0, self.0.integer(n))
    }
    fn write_element(&self, a: &Poly<R>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(a, f)
    }

    fn generators(&self) -> Vec<(String, Poly<R>)> {
        let constants =
            self.0.generators().into_iter().map(|(name, value)| (name, Poly::constant(&self.0, value)));
        constants.chain([(Poly::default_name(&self.0), Poly::variable_over(self.0.clone()))]).collect()
    }

    fn add_slice(&self, target: &mut [Poly<R>], source: &[Poly<R>]) {
        target.iter_mut().zip(source).for_each(|(sum, x)| sum.add_shifted(x, 0));
    }

    fn convolve(&self, a: &[Poly<R>], b: &[Poly<R>], start: usize, out: &mut [Poly<R>]) {
        if a.len().min(b.len()).min(out.len()) <= 2 {
            return slices::convolve_schoolbook(self, a, b, start, out);
        }
        out.swap_with_slice(&mut product_rows(&self.0, a, b, start..start + out.len(), usize::MAX));
    }

    fn shape(&self) -> Shape {
        Shape { variable_depth: self.0.shape().variable_depth + 1, ..Shape::GROWING }
    }
}

impl<A: GcdDomain> GcdDomain for PolyRing<A> {
    fn exact_div(&self, a: &Poly<A>, b: &Poly<A>) -> Option<Poly<A>> {
        a.exact_div(b)
    }

    fn gcd(&self, a: &Poly<A>, b: &Poly<A>) -> Poly<A> {
        a.gcd_with(b, &Control::for_operators()).unwrap_or_else(abandon)
    }

    fn unit_part(&self, a: &Poly<A>) -> Poly<A> {
        Poly::constant(&self.0, self.0.unit_part(&a.get(a.deg())))
    }

    fn poly_methods(&self) -> impl PolyMethods<Poly<A>> {
        KroneckerDivision(&self.0)
    }
}

/// Divides bivariate polynomials as univariate ones over this base.
struct KroneckerDivision<'a, A>(&'a A);

impl<A: GcdDomain> PolyMethods<Poly<A>> for KroneckerDivision<'_, A> {
    fn exact_div(&self, a: &[Poly<A>], b: &[Poly<A>]) -> Option<Option<Vec<Poly<A>>>> {
        let stride = width(a);
        let divide = || {
            let room = stride.checked_sub(width(b))? + 1;
            let quotient = flatten(self.0, a, stride).exact_div(&flatten(self.0, b, stride))?;
            let rows: Vec<_> =
                quotient.coefficients.chunks(stride).map(|row| quotient.with(row.to_vec())).collect();
            // Only then do the rows of the product stay apart.
            (width(&rows) <= room).then_some(rows)
        };
        (b.len() > 1).then(divide)
    }
}

impl<F: Field> EuclideanDomain for PolyRing<F> {
    fn div_rem(&self, a: &Poly<F>, b: &Poly<F>) -> Option<(Poly<F>, Poly<F>)> {
        a.div_rem(b).ok()
    }

    fn extended_gcd(&self, a: &Poly<F>, b: &Poly<F>) -> [Poly<F>; 3] {
        a.extended_gcd(b).unwrap_or_else(abandon)
    }
}

impl<R: PthRoots> Poly<R> {
    /// The polynomial whose coefficients are the p-th roots of these.
    pub(crate) fn coefficient_roots(&self) -> Option<Self> {
        Some(self.with(self.coefficients.iter().map(|c| self.ring.pth_root(c)).collect::<Option<_>>()?))
    }

    /// The images under the coefficient ring's derivations.
    pub(crate) fn coefficient_derivatives(&self) -> Vec<Self> {
        let images: Vec<_> = self.coefficients.iter().map(|c| self.ring.derivatives(c)).collect();
        let count = self.ring.derivatives(&self.ring.one()).len();
        (0..count).map(|i| self.with(images.iter().map(|image| image[i].clone()).collect())).collect()
    }
}

impl<R: PthRoots> PthRoots for PolyRing<R> {
    fn pth_root(&self, a: &Poly<R>) -> Option<Poly<R>> {
        let p = self.characteristic().saturating_usize().max(1);
        a.support().all(|exponent| exponent % p == 0).then(|| a.deflate(p).coefficient_roots())?
    }

    fn derivatives(&self, a: &Poly<R>) -> Vec<Poly<R>> {
        let mut derivatives = a.coefficient_derivatives();
        derivatives.push(a.derivative());
        derivatives
    }
}
