//! Polynomials seen as elements of `A[y]`, so that the algorithms of Yun and Lecerf are written once.
//!
//! [`Dense`] is for a [`Poly`] over any gcd domain A. [`Sparse`] is for an [`MPoly`], where y is a
//! chosen variable and A is the ring of polynomials in the others.

use super::{bisection, residues};
use crate::algebra::{Control, Error, FiniteField, GcdDomain, PthRoots, Result, Ring, slices};
use crate::factorable::{Factorable, GcdAlgorithm, Powers, Solver};
use crate::poly::{Cofactors, MPoly, Poly};

/// What the first gcd of Yun's algorithm gives.
pub enum FirstGcd<P> {
    /// The gcd of f and its derivative, and their quotients by it.
    Cofactors(Cofactors<P>),
    /// The result of Yun's loop, which that gcd made needless.
    Finished(Powers<P>),
}

/// The arithmetic of `A[y]`. Degrees and derivatives are in y.
pub trait MainVariable {
    type Poly: Clone;

    /// The characteristic p. It is 0 also if p is above any degree.
    fn characteristic(&self) -> usize;
    fn control(&self) -> &Control;
    fn degree(&self, f: &Self::Poly) -> usize;
    fn is_zero(&self, f: &Self::Poly) -> bool;
    fn derivative(&self, f: &Self::Poly) -> Self::Poly;
    fn sub(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn mul(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn pow(&self, f: &Self::Poly, exponent: usize) -> Self::Poly;

    /// `a/b`, for a divisor b of a.
    fn exact_quotient(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;

    /// The normalized gcd g, then `a/g` and `b/g`.
    fn cofactors(&self, a: &Self::Poly, b: &Self::Poly) -> Result<Cofactors<Self::Poly>>;

    /// `f(y^q)`.
    fn inflate(&self, f: &Self::Poly, q: usize) -> Self::Poly;

    /// The g with `f = g(y^q)`.
    fn deflate(&self, f: &Self::Poly, q: usize) -> Self::Poly;

    /// The g with `g(y^q) = f^q`, for a power q of the characteristic.
    fn raise_coefficients(&self, f: &Self::Poly, q: usize) -> Self::Poly;

    /// The gcd of f and its derivative, which is not zero.
    fn first_gcd(&self, f: &Self::Poly, derivative: &Self::Poly) -> Result<FirstGcd<Self::Poly>> {
        self.cofactors(f, derivative).map(FirstGcd::Cofactors)
    }

    /// The result of Yun's loop by [`bisection`], or `None` if that would be no faster. The arguments
    /// are V and W with `f'/f = W/V`, and the degree of f.
    fn bisected(
        &self,
        _radical: &Self::Poly,
        _weighted: &Self::Poly,
        _degree: usize,
    ) -> Option<Result<Powers<Self::Poly>>> {
        None
    }

    /// The normalized gcd.
    fn gcd(&self, a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly> {
        let [gcd, _, _] = self.cofactors(a, b)?;
        Ok(gcd)
    }

    /// The product, or `None` if there are no factors.
    fn product(&self, factors: Vec<Self::Poly>) -> Option<Self::Poly> {
        slices::fold_balanced(factors, |a, b| self.mul(&a, &b))
    }

    /// f divided by each of some polynomials, whose product divides it.
    fn without_factors(&self, f: Self::Poly, factors: Vec<Self::Poly>) -> Self::Poly {
        match self.product(factors) {
            Some(product) => self.exact_quotient(&f, &product),
            None => f,
        }
    }

    /// The degree of a product of powers.
    fn degree_of_product(&self, powers: &[(Self::Poly, usize)]) -> usize {
        let mut degree = 0;
        for (g, multiplicity) in powers {
            degree += self.degree(g) * multiplicity;
        }
        degree
    }
}

/// `A[y]` for an A in which p-th powers can be recognized, and their roots taken.
pub trait MainVariableWithRoots: MainVariable {
    /// The g with `g^p = f(y^p)`, if there is one.
    fn coefficient_roots(&self, f: &Self::Poly) -> Option<Self::Poly>;

    /// The images of f under derivations of A that together vanish exactly on its p-th powers.
    fn coefficient_derivatives(&self, f: &Self::Poly) -> Vec<Self::Poly>;
}

fn small_characteristic<R: Ring>(ring: &R) -> usize {
    usize::try_from(ring.characteristic()).unwrap_or(0)
}

/// The content, as a constant, and the primitive part. Zero gives an error that names `what` was asked.
pub fn content_split<A: GcdDomain>(f: &Poly<A>, what: &'static str) -> Result<(Poly<A>, Poly<A>)> {
    let content = f.content();
    if content.is_zero() {
        return Err(Error::ZeroPolynomial { what });
    }
    let primitive = f.divided(&content.value);
    Ok((content.into(), primitive))
}

/// The signature of [`bisection::decompose`].
type Bisection<A> = fn(&Poly<A>, &Poly<A>, usize, &Control) -> Result<Powers<Poly<A>>>;

/// The signature of [`residues::first_gcd`].
type ByResidues<A> = fn(&Poly<A>, &Poly<A>, &Control) -> Result<FirstGcd<Poly<A>>>;

/// Dense polynomials in y over a gcd domain.
pub struct Dense<'a, A: Ring> {
    ring: &'a A,
    control: &'a Control,
    /// A pointer, so that bisection is compiled only for the rings that may use it.
    bisection: Option<Bisection<A>>,
    /// Likewise.
    by_residues: Option<ByResidues<A>>,
}

impl<'a, F: FiniteField> Dense<'a, F> {
    /// [`new`](Self::new), with the method of [`residues`] too.
    pub fn over_finite_field(field: &'a F, control: &'a Control) -> Self {
        Self { by_residues: Some(residues::first_gcd), ..Self::new(field, control) }
    }
}

impl<'a, A: GcdDomain> Dense<'a, A> {
    /// The view that finds multiplicities in the fastest way that any gcd domain allows.
    pub fn new(ring: &'a A, control: &'a Control) -> Self {
        Self { ring, control, bisection: Some(bisection::decompose), by_residues: None }
    }

    /// The view that keeps to Yun's loop. Nothing is lost if the ring's elements grow.
    pub fn without_bisection(ring: &'a A, control: &'a Control) -> Self {
        Self { ring, control, bisection: None, by_residues: None }
    }
}

impl<A: GcdDomain> MainVariable for Dense<'_, A> {
    type Poly = Poly<A>;

    fn characteristic(&self) -> usize {
        small_characteristic(self.ring)
    }

    fn control(&self) -> &Control {
        self.control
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
        a.cofactors(b, self.control)
    }

    fn inflate(&self, f: &Poly<A>, q: usize) -> Poly<A> {
        f.inflate(q)
    }

    fn deflate(&self, f: &Poly<A>, q: usize) -> Poly<A> {
        f.deflate(q)
    }

    fn raise_coefficients(&self, f: &Poly<A>, q: usize) -> Poly<A> {
        f.map_stored(self.ring, |c| self.ring.pow(c, &q.into()))
    }

    fn first_gcd(&self, f: &Poly<A>, derivative: &Poly<A>) -> Result<FirstGcd<Poly<A>>> {
        match self.by_residues {
            Some(first_gcd) => first_gcd(f, derivative, self.control),
            None => self.cofactors(f, derivative).map(FirstGcd::Cofactors),
        }
    }

    fn bisected(
        &self,
        radical: &Poly<A>,
        weighted: &Poly<A>,
        degree: usize,
    ) -> Option<Result<Powers<Poly<A>>>> {
        match self.bisection {
            Some(decompose) if bisection::pays(radical, degree) => {
                Some(decompose(radical, weighted, degree, self.control))
            }
            _ => None,
        }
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

/// Sparse polynomials over R, in which y is the variable with this number.
pub struct Sparse<'a, R> {
    pub ring: &'a R,
    pub variable: usize,
    pub control: &'a Control,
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
        // The other variables belong to the coefficients.
        let raised = f.map_stored(self.ring, |c| self.ring.pow(c, &q.into()));
        raised.map_exponents(f.variable_count(), |old, new| {
            for variable in 0..old.len() {
                new[variable] = if variable == self.variable { old[variable] } else { old[variable] * q };
            }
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
