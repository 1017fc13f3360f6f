//! Dense polynomials in two variables.

use super::ring::{product_rows, width};
use super::{Points, Poly, PolyRing, SeriesRing};
use crate::algebra::{Elem, Field, Ring, slices};
use crate::cutoffs;
use crate::linalg::Matrix;

/// A dense polynomial in y whose coefficients are polynomials in x.
///
/// It has all the methods of [`Poly`], in which the variable is y.
///
/// ```
/// use splitfield::prelude::*;
///
/// let [x, y] = BiPoly::<Fp<7>>::variables();
/// let f = &x * y.pow(2) + &x + 1;
/// assert_eq!((f.degree_x(), f.degree()), (Some(1), Some(2)));
/// assert_eq!(f.fibre(&2.into()).to_string(), "2*x^2 + 3");
/// ```
pub type BiPoly<R> = Poly<PolyRing<R>>;

impl<R: Ring> BiPoly<R> {
    /// `[x, y]`, over a static ring.
    pub fn variables() -> [Self; 2]
    where
        R: Default,
    {
        Self::variables_over(R::default())
    }

    /// `[x, y]`, over any ring.
    pub fn variables_over(base: R) -> [Self; 2] {
        [Self::in_x(Poly::variable_over(base.clone())), Self::variable_over(PolyRing(base))]
    }

    pub(crate) fn from_rows(base: &R, rows: Vec<Poly<R>>) -> Self {
        Self::from_stored(PolyRing(base.clone()), rows)
    }

    pub(crate) fn in_x(f: Poly<R>) -> Self {
        Self::from_stored(PolyRing(f.ring.clone()), vec![f])
    }

    pub(crate) fn in_y(f: &Poly<R>) -> Self {
        f.map_stored(&PolyRing(f.ring.clone()), |c| Poly::constant(&f.ring, c.clone()))
    }

    pub(crate) fn base(&self) -> &R {
        &self.ring.0
    }

    /// The degree in x, or `None` for the zero polynomial.
    pub fn degree_x(&self) -> Option<usize> {
        width(&self.coefficients).checked_sub(1)
    }

    pub(crate) fn deg_x(&self) -> usize {
        self.degree_x().unwrap_or(0)
    }

    /// The number of coefficients in the dense form.
    pub(crate) fn area(&self) -> usize {
        (self.deg_x() + 1) * self.len()
    }

    pub(crate) fn map_rows(&self, image: impl FnMut(&Poly<R>) -> Poly<R>) -> Self {
        self.map_stored(&self.ring, image)
    }

    pub(crate) fn map_base<S: Ring>(
        &self,
        base: &S,
        mut image: impl FnMut(&R::Element) -> S::Element,
    ) -> BiPoly<S> {
        self.map_stored(&PolyRing(base.clone()), |row| row.map_stored(base, &mut image))
    }

    /// The polynomial with x and y exchanged.
    pub fn swap_variables(&self) -> Self {
        self.with((0..width(&self.coefficients)).map(|i| self.column(i)).collect())
    }

    /// The coefficient of `x^i`, as a polynomial in y.
    pub(crate) fn column(&self, i: usize) -> Poly<R> {
        self.map_stored(self.base(), |row| row.get(i))
    }

    /// The derivative in x. [`derivative`](Poly::derivative) is the one in y.
    pub fn derivative_x(&self) -> Self {
        self.map_rows(Poly::derivative)
    }

    /// The univariate polynomial `f(point, y)`.
    pub fn fibre(&self, point: &Elem<R>) -> Poly<R> {
        self.at_x(&point.canonical_in(self.base()))
    }

    pub(crate) fn at_x(&self, point: &R::Element) -> Poly<R> {
        let powers = slices::powers(self.base(), point, self.deg_x() + 1);
        self.map_stored(self.base(), |row| self.base().dot(&row.coefficients, &powers))
    }

    /// `f(x, point)`.
    pub(crate) fn at_y(&self, point: &R::Element) -> Poly<R> {
        let mut sum = Poly::zero_over(self.base());
        for (row, power) in self.coefficients.iter().zip(slices::powers(self.base(), point, self.len())) {
            sum.add_scaled(row, &power, 0);
        }
        sum
    }

    /// `f(x + offset, y)`.
    #[inline(never)]
    pub(crate) fn shift_x(&self, offset: &R::Element) -> Self {
        let (base, n) = (self.base(), self.deg_x() + 1);
        if base.is_zero(offset) {
            return self.clone();
        } else if n > cutoffs::vandermonde() {
            let inner = Poly::from_stored(base.clone(), vec![offset.clone(), base.one()]);
            return self.map_rows(|row| row.compose(&inner));
        }
        let mut pascal = Matrix::identity(base.clone(), n);
        for i in 1..n {
            let (above, row) = pascal.entries[(i - 1) * n..].split_at_mut(n);
            row[1..=i].clone_from_slice(&above[..i]);
            base.add_scaled(row, &above[..i], offset);
        }
        let rows = Matrix::from_stored_fn(base.clone(), self.len(), n, |j, i| self.coefficients[j].get(i));
        self.with(
            (rows * pascal).iter_rows().map(|row| Poly::from_stored(base.clone(), row.to_vec())).collect(),
        )
    }

    /// The product modulo `x^precision`.
    pub(crate) fn mul_truncated_x(&self, other: &Self, precision: usize) -> Self {
        Self::from_series(self.to_series(precision) * other.to_series(precision))
    }

    pub(crate) fn to_series(&self, precision: usize) -> Poly<SeriesRing<R>> {
        self.map_stored(&SeriesRing { base: self.base().clone(), precision }, |row| row.truncated(precision))
    }

    pub(crate) fn from_series(f: Poly<SeriesRing<R>>) -> Self {
        Self::from_rows(&f.ring.base, f.coefficients)
    }

    /// Rows `0..a.len() + b.len() - 1` of the product of two lists of rows.
    pub(crate) fn mul_rows(base: &R, a: &[Poly<R>], b: &[Poly<R>]) -> Vec<Poly<R>> {
        product_rows(base, a, b, 0..a.len() + b.len() - 1, usize::MAX)
    }
}

impl<F: Field> BiPoly<F> {
    /// The fibres over many points.
    pub(crate) fn fibres(&self, points: &Points<F>) -> Vec<Poly<F>> {
        let values = points.evaluate(&self.coefficients).transpose();
        values.iter_rows().map(|row| Poly::from_stored(self.base().clone(), row.to_vec())).collect()
    }

    /// The polynomial of least degree in x with these fibres over distinct points.
    pub(crate) fn from_fibres(points: &Points<F>, fibres: &[Poly<F>]) -> Self {
        let field = &fibres[0].ring;
        let values =
            Matrix::from_stored_fn(field.clone(), width(fibres), fibres.len(), |j, i| fibres[i].get(j));
        Self::from_rows(field, points.interpolate(&values).expect("the points are distinct"))
    }
}
