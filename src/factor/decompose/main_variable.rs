//! Polynomials seen as elements of `A[y]`, so that Lecerf's algorithms are written once for dense
//! polynomials over a gcd domain and for sparse ones in a chosen variable.

use super::bisection;
use crate::algebra::{Control, GcdDomain, PthRoots, Result, Ring, slices};
use crate::cutoffs;
use crate::factorable::{Factorable, GcdAlgorithm, Powers, Solver};
use crate::poly::{Cofactors, MPoly, Poly};

pub trait MainVariable {
    type Poly: Clone;

    /// 0 also if it is above any degree.
    fn characteristic(&self) -> usize;
    fn control(&self) -> &Control;
    fn degree(&self, f: &Self::Poly) -> usize;
    fn is_zero(&self, f: &Self::Poly) -> bool;
    fn derivative(&self, f: &Self::Poly) -> Self::Poly;
    fn sub(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn mul(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn pow(&self, f: &Self::Poly, exponent: usize) -> Self::Poly;
    /// The quotient by a divisor.
    fn exact_quotient(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn cofactors(&self, a: &Self::Poly, b: &Self::Poly) -> Result<Cofactors<Self::Poly>>;
    /// `f(y^q)`.
    fn inflate(&self, f: &Self::Poly, q: usize) -> Self::Poly;
    /// The g with `f = g(y^q)`.
    fn deflate(&self, f: &Self::Poly, q: usize) -> Self::Poly;
    /// The g with `g(y^q) = f^q`, for a power q of the characteristic.
    fn raise_coefficients(&self, f: &Self::Poly, q: usize) -> Self::Poly;

    /// A faster way to the result of Yun's loop, if the ring has one. See [`bisection`].
    fn bisected(
        &self,
        _radical: &Self::Poly,
        _weighted: &Self::Poly,
        _degree: usize,
    ) -> Option<Result<Powers<Self::Poly>>> {
        None
    }

    fn product(&self, factors: Vec<Self::Poly>) -> Option<Self::Poly> {
        slices::fold_balanced(factors, |a, b| self.mul(&a, &b))
    }
}

pub trait MainVariableWithRoots: MainVariable {
    /// The g with `g^p = f(y^p)`, if there is one.
    fn coefficient_roots(&self, f: &Self::Poly) -> Option<Self::Poly>;
    /// The images under derivations of A that together vanish exactly on its p-th powers.
    fn coefficient_derivatives(&self, f: &Self::Poly) -> Vec<Self::Poly>;
}

fn small_characteristic<R: Ring>(ring: &R) -> usize {
    usize::try_from(ring.characteristic()).unwrap_or(0)
}

pub struct Dense<'a, A>(pub &'a A, pub &'a Control);

impl<A: GcdDomain> MainVariable for Dense<'_, A> {
    type Poly = Poly<A>;

    fn characteristic(&self) -> usize {
        small_characteristic(self.0)
    }
    fn control(&self) -> &Control {
        self.1
    }
    fn degree(&self, f: &Poly<A>) -> usize {
        f.deg()
    }
    fn is_zero(&self, f: &Poly<A>) -> bool {
        f.is_zero()
    }
    fn derivative(&self, f: &Poly<A>) -> Poly<A> {
        f.derivative()
    }
    fn sub(&self, a: &Poly<A>, b: &Poly<A>) -> Poly<A> {
        a - b
    }
    fn mul(&self, a: &Poly<A>, b: &Poly<A>) -> Poly<A> {
        a * b
    }
    fn pow(&self, f: &Poly<A>, exponent: usize) -> Poly<A> {
        f.pow(exponent)
    }
    fn exact_quotient(&self, a: &Poly<A>, b: &Poly<A>) -> Poly<A> {
        a.exact_quotient(b)
    }
    fn cofactors(&self, a: &Poly<A>, b: &Poly<A>) -> Result<Cofactors<Poly<A>>> {
        a.cofactors(b, self.1)
    }
    fn bisected(
        &self,
        radical: &Poly<A>,
        weighted: &Poly<A>,
        degree: usize,
    ) -> Option<Result<Powers<Poly<A>>>> {
        let pays = radical.deg() >= cutoffs::bisected_multiplicities()
            && degree > 3 * radical.deg()
            && self.characteristic() != 2;
        (pays && !self.0.shape().grows && self.0.is_one(radical.lead()))
            .then(|| bisection::decompose(radical, weighted, degree, self.1))
    }
    fn inflate(&self, f: &Poly<A>, q: usize) -> Poly<A> {
        f.inflate(q)
    }
    fn deflate(&self, f: &Poly<A>, q: usize) -> Poly<A> {
        f.deflate(q)
    }
    fn raise_coefficients(&self, f: &Poly<A>, q: usize) -> Poly<A> {
        f.map_stored(self.0, |c| self.0.pow(c, &q.into()))
    }
}

impl<A: GcdDomain + PthRoots> MainVariableWithRoots for Dense<'_, A> {
    fn coefficient_roots(&self, f: &Poly<A>) -> Option<Poly<A>> {
        f.coefficient_roots()
    }
    fn coefficient_derivatives(&self, f: &Poly<A>) -> Vec<Poly<A>> {
        f.coefficient_derivatives()
    }
}

pub struct Sparse<'a, R> {
    pub ring: &'a R,
    pub variable: usize,
    pub control: &'a Control,
}

impl<R: Ring> Sparse<'_, R> {
    fn map_other_exponents(&self, f: &MPoly<R>, image: impl Fn(usize) -> usize) -> MPoly<R> {
        f.map_exponents(f.variable_count(), |old, new| {
            new.iter_mut().zip(old).for_each(|(new, &old)| *new = image(old));
            new[self.variable] = old[self.variable];
        })
    }
}

impl<R: Factorable> MainVariable for Sparse<'_, R> {
    type Poly = MPoly<R>;

    fn characteristic(&self) -> usize {
        small_characteristic(self.ring)
    }
    fn control(&self) -> &Control {
        self.control
    }
    fn degree(&self, f: &MPoly<R>) -> usize {
        f.degree_in(self.variable)
    }
    fn is_zero(&self, f: &MPoly<R>) -> bool {
        f.is_zero()
    }
    fn derivative(&self, f: &MPoly<R>) -> MPoly<R> {
        f.partial(self.variable)
    }
    fn sub(&self, a: &MPoly<R>, b: &MPoly<R>) -> MPoly<R> {
        a - b
    }
    fn mul(&self, a: &MPoly<R>, b: &MPoly<R>) -> MPoly<R> {
        a * b
    }
    fn pow(&self, f: &MPoly<R>, exponent: usize) -> MPoly<R> {
        f.pow(exponent)
    }
    fn exact_quotient(&self, a: &MPoly<R>, b: &MPoly<R>) -> MPoly<R> {
        a.exact_quotient(b)
    }
    fn cofactors(&self, a: &MPoly<R>, b: &MPoly<R>) -> Result<Cofactors<MPoly<R>>> {
        R::Solver::cofactors(a, b, GcdAlgorithm::Auto, self.control)
    }
    fn inflate(&self, f: &MPoly<R>, q: usize) -> MPoly<R> {
        if q == 1 { f.clone() } else { f.map_exponent(self.variable, |exponent| exponent * q) }
    }
    fn deflate(&self, f: &MPoly<R>, q: usize) -> MPoly<R> {
        f.map_exponent(self.variable, |exponent| exponent / q)
    }
    fn raise_coefficients(&self, f: &MPoly<R>, q: usize) -> MPoly<R> {
        self.map_other_exponents(&f.map_stored(self.ring, |c| self.ring.pow(c, &q.into())), |exponent| {
            exponent * q
        })
    }
}

impl<R: Factorable> MainVariableWithRoots for Sparse<'_, R> {
    fn coefficient_roots(&self, f: &MPoly<R>) -> Option<MPoly<R>> {
        self.inflate(f, self.characteristic()).pth_root()
    }

    fn coefficient_derivatives(&self, f: &MPoly<R>) -> Vec<MPoly<R>> {
        let mut derivatives = f.derivatives();
        derivatives.remove(self.variable);
        derivatives
    }
}
