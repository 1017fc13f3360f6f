//! Resultants of sparse polynomials by the subresultant sequence of Collins and Brown.
//!
//! One variable is made dense, over the ring of sparse polynomials in the others. The sequence divides
//! only exactly, so it works over any ring, and serves wherever no modular method does.

use crate::algebra::tuning::Shape;
use crate::algebra::{Control, GcdDomain, Integer, Result, Ring, abandon};
use crate::factorable::Factorable;
use crate::poly::{MPoly, Poly};

/// The sparse polynomials in a fixed number of variables, as a ring of coefficients.
#[derive(Clone, Debug, PartialEq)]
pub struct SparseRing<R: Ring> {
    one: MPoly<R>,
}

impl<R: Factorable> SparseRing<R> {
    /// f as a dense polynomial in one variable.
    pub fn dense_in(f: &MPoly<R>, variable: usize, control: &Control) -> Result<Poly<Self>> {
        let len = f.degree_in(variable) + 1;
        control.reserve::<MPoly<R>>(&[len, 8])?;

        let mut coefficients = vec![f.zero_like(); len];
        for (power, coefficient) in f.split_by(variable) {
            coefficients[power] = coefficient;
        }
        Ok(Poly::from_stored(Self { one: f.one_like() }, coefficients))
    }
}

impl<R: Factorable> Ring for SparseRing<R> {
    type Element = MPoly<R>;

    fn zero(&self) -> MPoly<R> {
        self.one.zero_like()
    }

    fn one(&self) -> MPoly<R> {
        self.one.clone()
    }

    fn add(&self, a: &MPoly<R>, b: &MPoly<R>) -> MPoly<R> {
        a + b
    }

    fn sub(&self, a: &MPoly<R>, b: &MPoly<R>) -> MPoly<R> {
        a - b
    }

    fn neg(&self, a: &MPoly<R>) -> MPoly<R> {
        -a
    }

    fn mul(&self, a: &MPoly<R>, b: &MPoly<R>) -> MPoly<R> {
        a * b
    }

    fn is_zero(&self, a: &MPoly<R>) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &MPoly<R>) -> bool {
        a.is_one()
    }

    fn characteristic(&self) -> Integer {
        self.one.ring().characteristic()
    }

    fn convolve(&self, a: &[MPoly<R>], b: &[MPoly<R>], start: usize, out: &mut [MPoly<R>]) {
        // Karatsuba's sums would fill in sparse coefficients.
        crate::algebra::slices::convolve_schoolbook(self, a, b, start, out);
    }

    fn shape(&self) -> Shape {
        Shape::GROWING
    }
}

impl<R: Factorable> GcdDomain for SparseRing<R> {
    fn exact_div(&self, a: &MPoly<R>, b: &MPoly<R>) -> Option<MPoly<R>> {
        a.exact_div(b)
    }

    fn gcd(&self, a: &MPoly<R>, b: &MPoly<R>) -> MPoly<R> {
        let [gcd, ..] = a.cofactors_with(b, &Control::for_operators()).unwrap_or_else(abandon);
        gcd
    }

    fn unit_part(&self, a: &MPoly<R>) -> MPoly<R> {
        a.constant_like(a.ring().unit_part(&a.leading_coefficient().value))
    }
}

/// The resultant of two non-zero polynomials in one of their variables.
pub fn resultant<R: Factorable>(
    a: &MPoly<R>,
    b: &MPoly<R>,
    variable: usize,
    control: &Control,
) -> Result<MPoly<R>> {
    let a = SparseRing::dense_in(a, variable, control)?;
    let b = SparseRing::dense_in(b, variable, control)?;
    let (_, resultant) = crate::poly::subresultants(a, b, control)?;
    Ok(resultant)
}
