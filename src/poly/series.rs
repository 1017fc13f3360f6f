//! Power series, known up to a precision.

use std::fmt;

use super::Poly;
use super::ring::product_rows;
use crate::algebra::tuning::Shape;
use crate::algebra::{Elem, Error, Field, Integer, Result, Ring, assert_same_ring, same_ring, slices};
use crate::kernel::runtime::threads;

/// The ring `R[x]/(x^precision)` of truncated series.
///
/// ```
/// use splitfield::poly::SeriesRing;
/// use splitfield::prelude::*;
///
/// let ring = SeriesRing::new(Fp::<101>, 6)?;
/// let x = ring.series(&Poly::variable())?;
/// let fibonacci = ring.invert(&(1 - &x - x.pow(2)))?;
/// assert_eq!(fibonacci.to_string(), "8*x^5 + 5*x^4 + 3*x^3 + 2*x^2 + x + 1");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SeriesRing<R> {
    pub(crate) base: R,
    pub(crate) precision: usize,
}

impl<R: Ring> SeriesRing<R> {
    /// The series over `base` with this many terms, at least one.
    pub fn new(base: R, precision: usize) -> Result<Self> {
        if precision == 0 {
            Err(Error::invalid("a precision must be positive"))
        } else {
            Ok(Self { base, precision })
        }
    }

    /// The number of terms.
    pub fn precision(&self) -> usize {
        self.precision
    }

    /// The series of a polynomial.
    pub fn series(&self, f: &Poly<R>) -> Result<Elem<Self>> {
        same_ring(&self.base, &f.ring)?;
        Ok(Elem::from_raw(self.clone(), f.truncated(self.precision)))
    }
}

impl<F: Field> SeriesRing<F> {
    /// The inverse of a series whose constant term is not zero.
    pub fn invert(&self, series: &Elem<Self>) -> Result<Elem<Self>> {
        same_ring(self, &series.ring)?;
        Ok(series.with(series.value.inverse_series(self.precision)?))
    }
}

impl<R: Ring> Ring for SeriesRing<R> {
    type Element = Poly<R>;

    fn zero(&self) -> Poly<R> {
        Poly::zero_over(&self.base)
    }
    fn one(&self) -> Poly<R> {
        Poly::one_over(&self.base)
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
        a.mul_truncated(b, self.precision)
    }
    fn canonical(&self, a: Poly<R>) -> Poly<R> {
        assert_same_ring(&a.ring, &self.base);
        if a.len() <= self.precision { a } else { a.truncated(self.precision) }
    }
    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }
    fn integer(&self, n: &Integer) -> Poly<R> {
        Poly::constant(&self.base, self.base.integer(n))
    }
    fn write_element(&self, a: &Poly<R>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(a, f)
    }

    fn add_scaled(&self, target: &mut [Poly<R>], source: &[Poly<R>], scalar: &Poly<R>) {
        threads::for_each(target.iter_mut().zip(source), 16 * source.len() * scalar.len(), &|(sum, x)| {
            sum.add_shifted(&self.mul(x, scalar), 0);
        });
    }

    fn convolve(&self, a: &[Poly<R>], b: &[Poly<R>], start: usize, out: &mut [Poly<R>]) {
        if a.len().min(b.len()).min(out.len()) <= 2 {
            return slices::convolve_schoolbook(self, a, b, start, out);
        }
        out.swap_with_slice(&mut product_rows(&self.base, a, b, start..start + out.len(), self.precision));
    }

    fn shape(&self) -> Shape {
        let base = self.base.shape();
        Shape { grows: base.grows, weight: self.precision, variable_depth: base.variable_depth + 1 }
    }
}
