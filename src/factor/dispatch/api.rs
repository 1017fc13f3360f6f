//! The factoring methods on the polynomial types.
//!
//! The bound `Factorable` stands on each method and not on the impl, since only there does the compiler
//! explain a failure by that trait.

use std::borrow::Cow;

use crate::algebra::{Control, Elem, Error, GcdDomain, Result, Ring, same_ring, sorting};
use crate::factor::decompose::separable;
use crate::factorable::{
    Algorithm, Factorable, Factorization, GcdAlgorithm, Powers, SeparableDecomposition, Solver,
    SquarefreeAlgorithm,
};
use crate::poly::{BiPoly, MPoly, Poly, PolyRing};

impl<R: Ring> Poly<R> {
    /// The irreducible factors, normalized and sorted, with their multiplicities. A [`BiPoly`] is
    /// factored in both variables, as by [`MPoly::factor`].
    pub fn factor(&self) -> Result<Factorization<Self>>
    where
        R: DenseFactorable,
    {
        R::factor_dense(self)
    }

    /// [`factor`](Self::factor) under a control.
    pub fn factor_with(&self, control: &Control) -> Result<Factorization<Self>>
    where
        R: Factorable,
    {
        control.check()?;
        self.require_non_zero("factorization")?;
        control.run(|| {
            Ok(Factorization::irreducible(self.content().into(), R::Solver::factor_dense(self, control)?))
        })
    }

    /// The irreducible factors of at most this degree, as [`factor`](Self::factor) lists them. Over a
    /// finite field, the time grows with that degree.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let x = Poly::<Fp<2>>::variable();
    /// assert_eq!((x.pow(30) - 1).factors_up_to(2)?, [(&x + 1, 2), (x.pow(2) + &x + 1, 2)]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn factors_up_to(&self, degree: usize) -> Result<Vec<(Self, usize)>>
    where
        R: Factorable,
    {
        self.factors_up_to_with(degree, &Control::new())
    }

    /// [`factors_up_to`](Self::factors_up_to) under a control.
    pub fn factors_up_to_with(&self, degree: usize, control: &Control) -> Result<Vec<(Self, usize)>>
    where
        R: Factorable,
    {
        control.check()?;
        self.require_non_zero("factorization")?;
        if degree == 0 {
            return Ok(Vec::new());
        }
        let factors = control.run(|| R::Solver::factors_up_to(self, degree, control))?;
        Ok(Factorization::irreducible(Self::one_over(self.ring()), factors).into_iter().collect())
    }

    fn require_non_zero(&self, what: &'static str) -> Result<()> {
        if self.is_zero() { Err(Error::ZeroPolynomial { what }) } else { Ok(()) }
    }

    /// One square-free factor for each multiplicity that occurs.
    pub fn squarefree(&self) -> Result<Factorization<Self>>
    where
        R: Factorable,
    {
        self.squarefree_with(&Control::new())
    }

    /// [`squarefree`](Self::squarefree) under a control.
    pub fn squarefree_with(&self, control: &Control) -> Result<Factorization<Self>>
    where
        R: Factorable,
    {
        self.require_non_zero("square-free decomposition")?;
        control.run(|| {
            Ok(Factorization::squarefree(self.content().into(), R::Solver::squarefree_dense(self, control)?))
        })
    }

    /// Whether the degree is positive and the primitive part has no proper factor.
    pub fn is_irreducible(&self) -> Result<bool>
    where
        R: Factorable,
    {
        self.is_irreducible_with(&Control::new())
    }

    /// [`is_irreducible`](Self::is_irreducible) under a control.
    pub fn is_irreducible_with(&self, control: &Control) -> Result<bool>
    where
        R: Factorable,
    {
        if self.deg() <= 1 {
            Ok(self.deg() == 1)
        } else {
            control.run(|| R::Solver::is_irreducible(self, control))
        }
    }

    /// The roots in the coefficient ring, in its canonical order, with their multiplicities.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let x = Poly::<Fp<13>>::variable();
    /// assert_eq!((x.pow(2) + 1).pow(3).roots()?, [(5.into(), 3), (8.into(), 3)]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn roots(&self) -> Result<Vec<(Elem<R>, usize)>>
    where
        R: Factorable,
    {
        self.roots_with(&Control::new())
    }

    /// [`roots`](Self::roots) under a control.
    pub fn roots_with(&self, control: &Control) -> Result<Vec<(Elem<R>, usize)>>
    where
        R: Factorable,
    {
        self.require_non_zero("list of roots")?;
        let ring = self.ring();
        let mut roots = Vec::new();
        for (g, multiplicity) in control.run(|| R::Solver::factors_up_to(self, 1, control))? {
            // Over Z, a factor need not be monic, and then it has no root.
            if let Some(root) = ring.exact_div(&ring.neg(&g.get(0)), g.lead()) {
                roots.push((Elem::from_raw(ring.clone(), root), multiplicity));
            }
        }
        sorting::sort(&mut roots);
        Ok(roots)
    }
}

impl<A: GcdDomain> Poly<A> {
    /// The [separable decomposition](separable), by the direct method.
    pub fn separable(&self) -> Result<SeparableDecomposition<Self>> {
        separable::decompose(self, &Control::inherited())
    }
}

/// The coefficients of a [`Poly`] that can be factored: a [`Factorable`] ring, or for a [`BiPoly`]
/// the polynomials over one.
#[diagnostic::on_unimplemented(
    message = "polynomials over `{Self}` cannot be factored",
    note = "in generic code, add the bound `Factorable` or `FiniteField`"
)]
pub trait DenseFactorable: Ring {
    #[doc(hidden)]
    fn factor_dense(f: &Poly<Self>) -> Result<Factorization<Poly<Self>>>;
}

impl<R: Factorable> DenseFactorable for R {
    fn factor_dense(f: &Poly<R>) -> Result<Factorization<Poly<R>>> {
        f.factor_with(&Control::new())
    }
}

impl<R: Factorable> DenseFactorable for PolyRing<R> {
    fn factor_dense(f: &BiPoly<R>) -> Result<Factorization<BiPoly<R>>> {
        let control = Control::inherited();
        MPoly::from(f).factor_with(&control)?.try_map(|g| g.dense_bivariate(0, 1, &control))
    }
}

impl<R: Ring, const N: usize> MPoly<R, N> {
    /// The content, as a polynomial, and the primitive part.
    pub(crate) fn content_split(&self, what: &'static str) -> Result<[MPoly<R>; 2]>
    where
        R: Factorable,
    {
        if self.is_zero() {
            return Err(Error::ZeroPolynomial { what });
        }
        Ok([self.constant_like(self.content().value).cast(), self.primitive_part().cast()])
    }

    /// The irreducible factors, sorted, with their multiplicities. Over Z, Q and fields of rational
    /// functions they are primitive and have no denominators. Over other fields they are monic.
    pub fn factor(&self) -> Result<Factorization<Self>>
    where
        R: Factorable,
    {
        self.factor_with(&Control::new())
    }

    /// [`factor`](Self::factor) under a control.
    pub fn factor_with(&self, control: &Control) -> Result<Factorization<Self>>
    where
        R: Factorable,
    {
        self.factor_by(Algorithm::Auto, control)
    }

    /// [`factor`](Self::factor), with a chosen algorithm for the steps in two variables.
    pub fn factor_by(&self, algorithm: Algorithm, control: &Control) -> Result<Factorization<Self>>
    where
        R: Factorable,
    {
        let (unit, factors) =
            self.decomposed("factorization", &|f| control.run(|| R::Solver::factor(f, algorithm, control)))?;
        Ok(Factorization::irreducible(unit, factors).map(MPoly::cast))
    }

    /// The irreducible factors of at most this total degree, as [`factor`](Self::factor) lists them. If
    /// only one variable occurs, [the others are not sought](Poly::factors_up_to).
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// let [x, y] = MPoly::<Fp<7>, 2>::variables();
    /// assert_eq!(((&x * &y + 1) * (&x + &y).pow(2)).factors_up_to(1)?, [(x + y, 2)]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn factors_up_to(&self, degree: usize) -> Result<Vec<(Self, usize)>>
    where
        R: Factorable,
    {
        self.factors_up_to_with(degree, &Control::new())
    }

    /// [`factors_up_to`](Self::factors_up_to) under a control.
    pub fn factors_up_to_with(&self, degree: usize, control: &Control) -> Result<Vec<(Self, usize)>>
    where
        R: Factorable,
    {
        let [variable] = self.occurring_variables()[..] else {
            let mut factors = Vec::from_iter(self.factor_with(control)?);
            factors.retain(|(g, _)| g.total_degree() <= Some(degree));
            return Ok(factors);
        };
        let mut factors = Vec::new();
        for (g, multiplicity) in self.dense_in(variable, control)?.factors_up_to_with(degree, control)? {
            let sparse = MPoly::from_dense(&g, variable, self.variable_count());
            factors.push((control.run(|| R::Solver::presented(&sparse, control))?, multiplicity));
        }
        let unit = self.to_dynamic().one_like();
        Ok(Factorization::irreducible(unit, factors).map(MPoly::cast).into_iter().collect())
    }

    /// The factors that a method finds, and the constant that makes up the difference.
    pub(crate) fn decomposed(
        &self,
        what: &'static str,
        method: &dyn Fn(&MPoly<R>) -> Result<Powers<MPoly<R>>>,
    ) -> Result<(MPoly<R>, Powers<MPoly<R>>)>
    where
        R: Factorable,
    {
        if self.is_zero() {
            return Err(Error::ZeroPolynomial { what });
        }
        let (ring, f) = (self.ring(), self.as_dynamic());
        let factors = method(&f)?;
        let lead = factors
            .iter()
            .fold(ring.one(), |lead, (g, m)| ring.mul(&lead, &ring.pow(&g.coefficients[0], &(*m).into())));
        Ok((f.constant_like(ring.exact_div(&f.coefficients[0], &lead).expect("the factors divide")), factors))
    }

    /// One factor for each multiplicity that occurs, square-free in all the variables.
    pub fn squarefree(&self) -> Result<Factorization<Self>>
    where
        R: Factorable,
    {
        self.squarefree_with(&Control::new())
    }

    /// [`squarefree`](Self::squarefree) under a control.
    pub fn squarefree_with(&self, control: &Control) -> Result<Factorization<Self>>
    where
        R: Factorable,
    {
        self.squarefree_by(SquarefreeAlgorithm::Auto, control)
    }

    /// [`squarefree`](Self::squarefree) by a chosen algorithm.
    pub fn squarefree_by(
        &self,
        algorithm: SquarefreeAlgorithm,
        control: &Control,
    ) -> Result<Factorization<Self>>
    where
        R: Factorable,
    {
        let (unit, factors) = self.decomposed("square-free decomposition", &|f| {
            control.run(|| R::Solver::squarefree(f, algorithm, control))
        })?;
        Ok(Factorization::squarefree(unit, factors).map(MPoly::cast))
    }

    /// The [separable decomposition](separable) in the last variable.
    pub fn separable(&self) -> Result<SeparableDecomposition<Self>>
    where
        R: Factorable,
    {
        self.separable_with(&Control::new())
    }

    /// [`separable`](Self::separable) under a control.
    pub fn separable_with(&self, control: &Control) -> Result<SeparableDecomposition<Self>>
    where
        R: Factorable,
    {
        let [unit, primitive] = self.content_split("separable decomposition")?;
        let main = self.variable_count().saturating_sub(1);
        let (content, factors) = control.run(|| R::Solver::separable(&primitive, main, control))?;
        Ok(SeparableDecomposition::new(
            (unit * content).cast(),
            factors.iter().map(|g| g.with(g.polynomial.clone().cast())).collect(),
        ))
    }

    /// Whether the degree is positive and the primitive part has no proper factor.
    pub fn is_irreducible(&self) -> Result<bool>
    where
        R: Factorable,
    {
        self.is_irreducible_with(&Control::new())
    }

    /// [`is_irreducible`](Self::is_irreducible) under a control.
    pub fn is_irreducible_with(&self, control: &Control) -> Result<bool>
    where
        R: Factorable,
    {
        match self.occurring_variables()[..] {
            [] => Ok(false),
            [variable] => self.dense_in(variable, control)?.is_irreducible_with(control),
            _ => Ok(matches!(self.factor_with(control)?.factors(), [(_, 1)])),
        }
    }

    /// The [roots](Poly::roots) of a polynomial in which at most one variable occurs.
    pub fn roots(&self) -> Result<Vec<(Elem<R>, usize)>>
    where
        R: Factorable,
    {
        self.roots_with(&Control::new())
    }

    /// [`roots`](Self::roots) under a control.
    pub fn roots_with(&self, control: &Control) -> Result<Vec<(Elem<R>, usize)>>
    where
        R: Factorable,
    {
        match self.occurring_variables()[..] {
            [] => Poly::from(self.leading_coefficient()).roots_with(control),
            [variable] => self.dense_in(variable, control)?.roots_with(control),
            ref several => Err(Error::invalid(format!(
                "roots need a polynomial in one variable, and this has {}",
                several.len()
            ))),
        }
    }

    /// The normalized greatest common divisor: monic over a field.
    pub fn gcd(&self, other: &Self) -> Result<Self>
    where
        R: Factorable,
    {
        self.cofactors_with(other, &Control::new()).map(|[gcd, ..]| gcd)
    }

    /// `[g, self/g, other/g]`, where g is the [`gcd`](Self::gcd). If both are zero, so are all three.
    pub fn cofactors_with(&self, other: &Self, control: &Control) -> Result<[Self; 3]>
    where
        R: Factorable,
    {
        self.cofactors_by(other, GcdAlgorithm::Auto, control)
    }

    /// [`cofactors_with`](Self::cofactors_with) by a chosen algorithm.
    pub fn cofactors_by(&self, other: &Self, algorithm: GcdAlgorithm, control: &Control) -> Result<[Self; 3]>
    where
        R: Factorable,
    {
        let [a, b] = self.in_common_variables(other)?;
        if a.is_zero() && b.is_zero() {
            return Ok([self, self, other].map(Self::clone));
        }
        Ok(control.run(|| R::Solver::cofactors(&a, &b, algorithm, control))?.map(MPoly::cast))
    }

    /// The resultant in one variable, which it is free of.
    pub fn resultant(&self, other: &Self, variable: usize) -> Result<Self>
    where
        R: Factorable,
    {
        self.resultant_with(other, variable, &Control::new())
    }

    /// [`resultant`](Self::resultant) under a control.
    pub fn resultant_with(&self, other: &Self, variable: usize, control: &Control) -> Result<Self>
    where
        R: Factorable,
    {
        let [a, b] = self.in_common_variables(other)?;
        a.require_variable(variable)?;
        if a.is_zero() || b.is_zero() {
            return Ok(a.zero_like().cast());
        }
        control.run(|| R::Solver::resultant(&a, &b, variable, control)).map(MPoly::cast)
    }

    fn in_common_variables<'a>(&'a self, other: &'a Self) -> Result<[Cow<'a, MPoly<R>>; 2]> {
        same_ring(self.ring(), other.ring())?;
        let count = self.variable_count().max(other.variable_count());
        Ok([self, other].map(|f| match f.repacked(count, 0) {
            Cow::Borrowed(f) => f.as_dynamic(),
            Cow::Owned(f) => Cow::Owned(f.cast()),
        }))
    }
}
