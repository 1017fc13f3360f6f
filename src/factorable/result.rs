//! What factorizations return: products of powers, in a canonical order.

use std::fmt;
use std::ops::Mul;

use crate::algebra::{Ring, slices, sorting};
use crate::poly::print::{Shown, write_product};
use crate::poly::{MPoly, Poly};

mod sealed {
    pub trait Sealed {
        fn power(&self, exponent: usize) -> Self;

        /// With the main variable raised to the power q.
        fn inflated(&self, q: usize) -> Self;
    }
}

/// [`Poly`] or [`MPoly`].
pub trait Polynomial: sealed::Sealed + Clone + Ord + fmt::Display + Mul<Output = Self> {}

impl<R: Ring> Polynomial for Poly<R> {}
impl<R: Ring, const N: usize> Polynomial for MPoly<R, N> {}

impl<R: Ring> sealed::Sealed for Poly<R> {
    fn power(&self, exponent: usize) -> Self {
        self.pow(exponent)
    }

    fn inflated(&self, q: usize) -> Self {
        self.inflate(q)
    }
}

impl<R: Ring, const N: usize> sealed::Sealed for MPoly<R, N> {
    fn power(&self, exponent: usize) -> Self {
        self.pow(exponent)
    }

    fn inflated(&self, q: usize) -> Self {
        self.map_exponent(self.variable_count() - 1, |exponent| exponent * q)
    }
}

/// A polynomial as a unit times powers of pairwise coprime, normalized factors.
///
/// Irreducible factors are in the order of their type, which is by degree first. Square-free
/// factors are in the order of their multiplicities. It prints as an expression that reads back in.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorization<P> {
    unit: P,
    factors: Vec<(P, usize)>,
}

impl<P> Factorization<P> {
    /// The constant factor: the content of the polynomial.
    pub fn unit(&self) -> &P {
        &self.unit
    }

    /// The factors and their multiplicities.
    pub fn factors(&self) -> &[(P, usize)] {
        &self.factors
    }

    /// The factors and their multiplicities.
    pub fn iter(&self) -> std::slice::Iter<'_, (P, usize)> {
        self.factors.iter()
    }

    /// The number of distinct factors.
    pub fn len(&self) -> usize {
        self.factors.len()
    }

    /// Whether the polynomial is a constant.
    pub fn is_empty(&self) -> bool {
        self.factors.is_empty()
    }

    /// Converts the unit and each factor, and keeps the order.
    pub fn map<Q>(self, mut convert: impl FnMut(P) -> Q) -> Factorization<Q> {
        let unit = convert(self.unit);
        let mut factors = Vec::with_capacity(self.factors.len());
        for (g, multiplicity) in self.factors {
            factors.push((convert(g), multiplicity));
        }
        Factorization { unit, factors }
    }

    /// [`map`](Self::map) with a conversion that may fail.
    pub(crate) fn try_map<Q>(
        self,
        mut convert: impl FnMut(P) -> crate::Result<Q>,
    ) -> crate::Result<Factorization<Q>> {
        let unit = convert(self.unit)?;
        let mut factors = Vec::with_capacity(self.factors.len());
        for (g, multiplicity) in self.factors {
            factors.push((convert(g)?, multiplicity));
        }
        Ok(Factorization { unit, factors })
    }
}

impl<P: Polynomial> Factorization<P> {
    /// The factorization with these irreducible factors, which come in any order.
    pub(crate) fn irreducible(unit: P, mut factors: Vec<(P, usize)>) -> Self {
        sorting::sort_by(&mut factors, &Ord::cmp);
        Self { unit, factors }
    }

    /// The square-free decomposition in which the factors of each multiplicity are multiplied together.
    pub(crate) fn squarefree(unit: P, mut factors: Vec<(P, usize)>) -> Self {
        sorting::sort_by(&mut factors, &|a, b| b.1.cmp(&a.1));

        // The lowest multiplicity is now at the end.
        let mut gathered = Vec::new();
        let mut group = Vec::new();
        while let Some((g, multiplicity)) = factors.pop() {
            group.push(g);
            let ends_group = !matches!(factors.last(), Some((_, next)) if *next == multiplicity);
            if ends_group && let Some(product) = product(std::mem::take(&mut group)) {
                gathered.push((product, multiplicity));
            }
        }
        Self { unit, factors: gathered }
    }

    /// The product.
    pub fn expand(&self) -> P {
        multiply_out(&self.unit, &self.factors)
    }

    /// Whether the product is `f`.
    pub fn verify(&self, f: &P) -> bool {
        self.expand() == *f
    }
}

impl<P: fmt::Display> fmt::Display for Factorization<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_powers(f, &self.unit, &self.factors, &P::to_string)
    }
}

impl<P> IntoIterator for Factorization<P> {
    type Item = (P, usize);
    type IntoIter = std::vec::IntoIter<(P, usize)>;

    fn into_iter(self) -> Self::IntoIter {
        self.factors.into_iter()
    }
}

impl<'a, P> IntoIterator for &'a Factorization<P> {
    type Item = &'a (P, usize);
    type IntoIter = std::slice::Iter<'a, (P, usize)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// One factor `G(y^q)^m` of a separable decomposition.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SeparableFactor<P> {
    /// G, which is separable, primitive and normalized.
    pub polynomial: P,
    /// q, a power of the characteristic.
    pub inseparable_degree: usize,
    /// m, which the characteristic does not divide.
    pub multiplicity: usize,
}

impl<P> SeparableFactor<P> {
    pub(crate) fn new(polynomial: P, inseparable_degree: usize, multiplicity: usize) -> Self {
        Self { polynomial, inseparable_degree, multiplicity }
    }

    /// The factor with the same q and m, and another G.
    pub(crate) fn with<Q>(&self, polynomial: Q) -> SeparableFactor<Q> {
        SeparableFactor::new(polynomial, self.inseparable_degree, self.multiplicity)
    }

    /// The multiplicity of each root, which differs from one factor to the next.
    pub fn root_multiplicity(&self) -> usize {
        self.inseparable_degree * self.multiplicity
    }
}

/// A polynomial as its content times pairwise coprime factors `G(y^q)^m`, in the order of `q·m`.
/// The main variable y is the last one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SeparableDecomposition<P> {
    content: P,
    factors: Vec<SeparableFactor<P>>,
}

impl<P: Polynomial> SeparableDecomposition<P> {
    /// The decomposition with these factors, which come in any order.
    pub(crate) fn new(content: P, mut factors: Vec<SeparableFactor<P>>) -> Self {
        sorting::sort_by(&mut factors, &|a, b| a.root_multiplicity().cmp(&b.root_multiplicity()));
        Self { content, factors }
    }

    /// The factor that is free of the main variable.
    pub fn content(&self) -> &P {
        &self.content
    }

    /// The other factors.
    pub fn factors(&self) -> &[SeparableFactor<P>] {
        &self.factors
    }

    /// Each `G(y^q)` with its m.
    fn powers(&self) -> Vec<(P, usize)> {
        let mut powers = Vec::with_capacity(self.factors.len());
        for factor in &self.factors {
            powers.push((factor.polynomial.inflated(factor.inseparable_degree), factor.multiplicity));
        }
        powers
    }

    /// The product.
    pub fn expand(&self) -> P {
        multiply_out(&self.content, &self.powers())
    }

    /// Whether the product is `f`.
    pub fn verify(&self, f: &P) -> bool {
        self.expand() == *f
    }

    /// Displays the product, with each polynomial as the text that `show` gives.
    pub fn display_by(&self, show: impl Fn(&P) -> String) -> impl fmt::Display {
        Shown(move |f: &mut fmt::Formatter<'_>| write_powers(f, &self.content, &self.powers(), &show))
    }
}

impl<P: Polynomial> fmt::Display for SeparableDecomposition<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display_by(P::to_string).fmt(f)
    }
}

/// The product, or `None` if there are no factors.
fn product<P: Polynomial>(factors: Vec<P>) -> Option<P> {
    slices::fold_balanced(factors, |a, b| a * b)
}

/// The unit times the powers.
fn multiply_out<P: Polynomial>(unit: &P, powers: &[(P, usize)]) -> P {
    let mut factors = Vec::with_capacity(powers.len());
    for (g, multiplicity) in powers {
        factors.push(g.power(*multiplicity));
    }
    match product(factors) {
        Some(product) => product * unit.clone(),
        None => unit.clone(),
    }
}

/// Writes the unit times the powers, with each polynomial as the text that `show` gives.
fn write_powers<P>(
    f: &mut fmt::Formatter<'_>,
    unit: &P,
    powers: &[(P, usize)],
    show: &dyn Fn(&P) -> String,
) -> fmt::Result {
    let unit = show(unit);
    let mut texts = Vec::with_capacity(powers.len());
    for (g, multiplicity) in powers {
        texts.push((show(g), *multiplicity as isize));
    }
    write_product(f, unit, texts)
}
