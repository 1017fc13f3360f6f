//! An algebraic extension of any field, chosen at run time.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::SimpleField;
use crate::algebra::kind::Kind;
use crate::algebra::tuning::{OverRationals, PolyMethods, Shape};
use crate::algebra::{
    Control, Elem, Error, Field, FiniteField, Integer, Result, Ring, abandon, assert_same_ring, same_ring,
};
use crate::cutoffs;
use crate::factorable::Factorable;
use crate::poly::{Poly, PolyModulus, PolyRing};
use crate::ring::Rational;

/// The field `K[a]/(m)`. An element is stored as its remainder by m.
///
/// ```
/// use splitfield::extension::Extension;
/// use splitfield::prelude::*;
///
/// let x = Poly::<Fp<7>>::variable();
/// let field = Extension::new(&(x.pow(2) + 1), "i")?;
/// assert_eq!((field.generator() + 1).pow(2).to_string(), "2*i");
/// assert!(Extension::new(&(x.pow(2) - 1), "j").is_err());
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Extension<K: Field>(Arc<(PolyModulus<K>, String, OnceLock<Arc<SimpleField>>)>);

impl<K: Field> fmt::Debug for Extension<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Extension").field(&(&self.0.0, &self.0.1)).finish()
    }
}

impl<K: Field + Factorable> Extension<K> {
    /// Adjoins a root, named `generator`, of an irreducible polynomial, which need not be monic.
    pub fn new(modulus: &Poly<K>, generator: &str) -> Result<Self> {
        Self::new_with(modulus, generator, &Control::new())
    }

    /// [`new`](Self::new) under a control.
    pub fn new_with(modulus: &Poly<K>, generator: &str, control: &Control) -> Result<Self> {
        require_irreducible(modulus, generator, control).map(|()| Self::of_irreducible(modulus, generator))
    }
}

/// Fails unless a generator's name is a name, and new to the field below.
pub(crate) fn require_fresh_name<K: Ring>(base: &K, generator: &str) -> Result<()> {
    if !crate::poly::print::is_name(generator) {
        return Err(Error::invalid(format!(
            "{generator:?} is not a name: use a letter, then letters and digits"
        )));
    }
    if base.generators().iter().any(|(name, _)| name == generator) {
        return Err(Error::invalid(format!("the base field already has a generator {generator}")));
    }
    Ok(())
}

/// Fails unless the generator has a fresh name, and the modulus is irreducible.
pub(crate) fn require_irreducible<K: Factorable>(
    modulus: &Poly<K>,
    generator: &str,
    control: &Control,
) -> Result<()> {
    require_fresh_name(modulus.ring(), generator)?;
    if modulus.is_constant() {
        return Err(Error::invalid(format!("the minimal polynomial of {generator} is a constant")));
    } else if modulus.is_irreducible_with(control)? {
        return Ok(());
    }
    let factor = modulus.factor_with(control)?.factors()[0].0.display_with(generator).to_string();
    Err(Error::Reducible { modulus: modulus.display_with(generator).to_string(), factor })
}

impl<K: Field> Extension<K> {
    pub(crate) fn of_irreducible(modulus: &Poly<K>, generator: &str) -> Self {
        Self(Arc::new((PolyModulus::of_monic(modulus.monic()), generator.into(), OnceLock::new())))
    }

    /// The field that is extended.
    pub fn base(&self) -> &K {
        self.modulus().ring()
    }

    /// The monic minimal polynomial of the generator.
    pub fn modulus(&self) -> &Poly<K> {
        self.0.0.poly()
    }

    /// The generator's name.
    pub fn name(&self) -> &str {
        &self.0.1
    }

    /// The root of the modulus.
    pub fn generator(&self) -> Elem<Self> {
        Elem::from_raw(self.clone(), self.reduce(&Poly::variable_over(self.base().clone())))
    }

    /// The value of a polynomial over the base field at the generator.
    pub fn at_generator(&self, f: &Poly<K>) -> Result<Elem<Self>> {
        same_ring(self.base(), f.ring()).map(|()| Elem::from_raw(self.clone(), self.reduce(f)))
    }

    pub(crate) fn reduce(&self, f: &Poly<K>) -> Poly<K> {
        let (base, modulus) = (self.base(), self.modulus());
        if const { K::OVER_RATIONALS.is_possible() }
            && f.len() >= modulus.len()
            && let Some(remainder) =
                base.tuned_methods().product_modulo(&f.coefficients, &[base.one()], &modulus.coefficients)
        {
            return f.with(remainder);
        }
        self.0.0.reduce(f)
    }

    /// The same field on one generator over Q, if it is a number field. It is built once.
    pub(crate) fn simple_field(&self, control: &Control) -> Result<Option<&SimpleField>> {
        if self.0.2.get().is_none()
            && let Some(steps) = self.tuned_methods().steps_over_rationals()
        {
            // Two threads may both get here, and they build the same field.
            let _ = self.0.2.set(Arc::new(SimpleField::new(&steps, control)?));
        }
        Ok(self.0.2.get().map(|simple| &**simple))
    }

    fn polynomials(&self) -> PolyRing<K> {
        PolyRing(self.base().clone())
    }
}

impl<K: Field> PartialEq for Extension<K> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.modulus() == other.modulus() && self.name() == other.name()
    }
}

impl<K: Field> Eq for Extension<K> {}

impl<K: Field> Ring for Extension<K> {
    type Element = Poly<K>;

    fn zero(&self) -> Poly<K> {
        Poly::zero_over(self.base())
    }
    fn one(&self) -> Poly<K> {
        Poly::one_over(self.base())
    }
    fn add(&self, a: &Poly<K>, b: &Poly<K>) -> Poly<K> {
        a + b
    }
    fn sub(&self, a: &Poly<K>, b: &Poly<K>) -> Poly<K> {
        a - b
    }
    fn neg(&self, a: &Poly<K>) -> Poly<K> {
        -a
    }
    fn mul(&self, a: &Poly<K>, b: &Poly<K>) -> Poly<K> {
        let modulus = &self.modulus().coefficients;
        match self.base().tuned_methods().product_modulo(&a.coefficients, &b.coefficients, modulus) {
            Some(product) => a.with(product),
            None => self.0.0.mul(a, b),
        }
    }
    fn is_zero(&self, a: &Poly<K>) -> bool {
        a.is_zero()
    }
    fn is_one(&self, a: &Poly<K>) -> bool {
        a.is_one()
    }
    fn canonical(&self, a: Poly<K>) -> Poly<K> {
        assert_same_ring(&a.ring, self.base());
        if a.len() < self.modulus().len() { a } else { self.reduce(&a) }
    }
    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }
    fn integer(&self, n: &Integer) -> Poly<K> {
        Poly::constant(self.base(), self.base().integer(n))
    }
    fn write_element(&self, a: &Poly<K>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", a.display_with(self.name()))
    }

    fn generators(&self) -> Vec<(String, Poly<K>)> {
        let lower = self
            .base()
            .generators()
            .into_iter()
            .map(|(name, value)| (name, Poly::constant(self.base(), value)));
        lower.chain([(self.name().into(), self.generator().value)]).collect()
    }

    fn add_slice(&self, target: &mut [Poly<K>], source: &[Poly<K>]) {
        self.polynomials().add_slice(target, source);
    }
    fn dot(&self, a: &[Poly<K>], b: &[Poly<K>]) -> Poly<K> {
        let mut pairs = a.iter().zip(b).map(|(x, y)| [&x.coefficients[..], &y.coefficients[..]]);
        match self.base().tuned_methods().dot_modulo(&mut pairs, &self.modulus().coefficients) {
            Some(sum) => self.modulus().with(sum),
            None => self.reduce(&self.polynomials().dot(a, b)),
        }
    }

    fn convolve(&self, a: &[Poly<K>], b: &[Poly<K>], start: usize, out: &mut [Poly<K>]) {
        self.polynomials().convolve(a, b, start, out);
        out.iter_mut().for_each(|c| *c = self.reduce(c));
    }

    fn shape(&self) -> Shape {
        Shape { weight: 16, ..self.base().shape() }
    }
    fn growth_bits(&self, a: &Poly<K>) -> usize {
        let bits = |f: &Poly<K>| f.coefficients.iter().map(|c| self.base().growth_bits(c)).sum::<usize>();
        bits(a) + if a.is_constant() { 0 } else { bits(self.modulus()) + usize::from(self.shape().grows) }
    }
}

impl<K: Field> Field for Extension<K> {
    type Kind = <K::Kind as Kind>::Algebraic;
    const OVER_RATIONALS: OverRationals = K::OVER_RATIONALS.extended();

    fn tuned_methods(&self) -> impl PolyMethods<Self::Element> {
        OverBase(self)
    }

    fn inv(&self, a: &Poly<K>) -> Option<Poly<K>> {
        if let Some(inverse) =
            self.base().tuned_methods().inverse_modulo(&a.coefficients, &self.modulus().coefficients)
        {
            return Some(a.with(inverse));
        }
        if const { K::OVER_RATIONALS.may_be_proper() }
            && a.len() >= cutoffs::whole_prime_degree()
            && let Some(simple) = self.simple_field(&Control::for_operators()).unwrap_or_else(abandon)
        {
            return Some(simple.back(self, &simple.field.inv(&simple.forth(self, a))?));
        }
        a.inverse_mod(self.modulus()).ok()
    }
}

/// The basis is that of the base field, times each power of the generator in turn.
impl<K: FiniteField> FiniteField for Extension<K> {
    fn coordinates(&self, a: &Poly<K>) -> Vec<Integer> {
        a.padded(self.modulus().deg()).flat_map(|c| self.base().coordinates(&c)).collect()
    }

    fn basis(&self) -> Vec<Poly<K>> {
        let lower: Vec<_> = self.base().basis().into_iter().map(|c| Poly::constant(self.base(), c)).collect();
        (0..self.modulus().deg()).flat_map(|power| lower.iter().map(move |c| c.shifted_up(power))).collect()
    }

    fn degree(&self) -> usize {
        self.base().degree() * self.modulus().deg()
    }

    fn with_coordinates(&self, coordinates: &[Integer]) -> Poly<K> {
        let groups = coordinates.chunks(self.base().degree()).take(self.modulus().deg());
        self.modulus().with(groups.map(|group| self.base().with_coordinates(group)).collect())
    }
}

/// A field that is an [`Extension`] in another form, as a level of a static tower is.
#[doc(hidden)]
pub trait AlgebraicField: Field {
    type Below: Field;

    fn extension(&self) -> Extension<Self::Below>;
    fn to_below(&self, a: &Self::Element) -> Poly<Self::Below>;
    /// For a polynomial that is already reduced.
    fn with_below(&self, a: Poly<Self::Below>) -> Self::Element;
}

impl<K: Field> AlgebraicField for Extension<K> {
    type Below = K;

    fn extension(&self) -> Self {
        self.clone()
    }
    fn to_below(&self, a: &Poly<K>) -> Poly<K> {
        a.clone()
    }
    fn with_below(&self, a: Poly<K>) -> Poly<K> {
        a
    }
}

/// Hands the polynomials over an extension to an infinite base field, which may have a modular method.
pub struct OverBase<'a, F>(pub &'a F);

impl<F: AlgebraicField> OverBase<'_, F> {
    /// The coefficients of each coefficient.
    fn rows(&self, f: &[F::Element]) -> Option<Vec<Vec<<F::Below as Ring>::Element>>> {
        self.0.shape().grows.then(|| f.iter().map(|c| self.0.to_below(c).coefficients).collect())
    }

    /// A gcd, if the field is a number field.
    fn gcd_in_simple_field(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        control: &Control,
    ) -> Result<Option<Vec<F::Element>>> {
        let extension = self.0.extension();
        let Some(simple) = extension.simple_field(control)? else { return Ok(None) };
        let gcd = simple.multiple_forth(self.0, a).gcd_with(&simple.multiple_forth(self.0, b), control)?;
        Ok(Some(gcd.coefficients.iter().map(|c| simple.back(self.0, c)).collect()))
    }
}

impl<F: AlgebraicField> PolyMethods<F::Element> for OverBase<'_, F> {
    fn gcd(&self, a: &[F::Element], b: &[F::Element], control: &Control) -> Option<Result<Vec<F::Element>>> {
        if const { <F::Below as Field>::OVER_RATIONALS.may_be_proper() }
            && let Some(gcd) = self.gcd_in_simple_field(a, b, control).transpose()
        {
            return Some(gcd);
        }
        let (a, b) = (self.rows(a)?, self.rows(b)?);
        let extension = self.0.extension();
        let modulus = extension.modulus();
        let gcd =
            extension.base().tuned_methods().gcd_over_extension(&modulus.coefficients, [&a, &b], control)?;
        Some(gcd.map(|gcd| gcd.into_iter().map(|c| self.0.with_below(modulus.with(c))).collect()))
    }

    fn resultant(&self, a: &[F::Element], b: &[F::Element], control: &Control) -> Option<Result<F::Element>> {
        let (a, b) = (self.rows(a)?, self.rows(b)?);
        let extension = self.0.extension();
        let resultant = extension.base().tuned_methods().resultant_over_extension([&a, &b], control)?;
        Some(resultant.map(|c| self.0.with_below(extension.reduce(&extension.modulus().with(c)))))
    }

    fn steps_over_rationals(&self) -> Option<Vec<Vec<Rational>>> {
        let extension = self.0.extension();
        let below = extension.base().tuned_methods();
        let mut steps = below.steps_over_rationals()?;
        let mut step = Vec::new();
        for c in extension.modulus().slice(0..extension.modulus().deg()) {
            below.write_rationals(c, &mut step);
        }
        steps.push(step);
        Some(steps)
    }

    fn write_rationals(&self, a: &F::Element, out: &mut Vec<Rational>) {
        let a = self.0.to_below(a);
        for c in a.padded(self.0.extension().modulus().deg()) {
            a.ring().tuned_methods().write_rationals(&c, out);
        }
    }

    fn read_rationals(&self, coordinates: &[Rational]) -> Option<F::Element> {
        let extension = self.0.extension();
        let mut coefficients = Vec::new();
        for block in coordinates.chunks(coordinates.len() / extension.modulus().deg()) {
            coefficients.push(extension.base().tuned_methods().read_rationals(block)?);
        }
        Some(self.0.with_below(extension.modulus().with(coefficients)))
    }
}
