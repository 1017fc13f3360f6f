//! Fields of rational functions.

mod factor;
mod partial;

use std::fmt;
use std::sync::Arc;

use crate::algebra::tuning::{PolyMethods, Shape};
use crate::algebra::{
    Control, Elem, Error, Field, Integer, Result, Ring, abandon, assert_same_ring, kind, same_ring,
};
use crate::cutoffs;
use crate::factorable::Factorable;
use crate::poly::print::{is_name, is_sum};
use crate::poly::{Cofactors, MPoly, Terms};

pub use factor::FractionFactorization;
pub use partial::{PartialFraction, PartialFractions};

/// The field `K(t1, …, tn)`, chosen at run time. `derive(FunctionField)` makes a static one.
///
/// ```
/// use splitfield::fraction::RationalFunctions;
/// use splitfield::prelude::*;
///
/// let field = RationalFunctions::new(Fp::<3>, ["t"])?;
/// let (y, t) = (Poly::variable_over(field.clone()), field.variables().remove(0));
/// assert!((y.pow(3) - &t).is_irreducible()?);
/// assert_eq!((y.pow(3) - t.pow(3)).factor()?.to_string(), "(x + 2*t)^3");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RationalFunctions<K: Ring>(Arc<(MPoly<K>, Vec<String>)>);

/// A quotient in lowest terms with a monic denominator: the stored form of a rational function.
#[derive(Clone, Debug, PartialEq)]
pub struct Fraction<K: Ring> {
    pub(crate) numerator: MPoly<K>,
    /// `None` stands for 1, which most denominators are.
    pub(crate) denominator: Option<MPoly<K>>,
}

impl<K: Ring> Fraction<K> {
    /// The numerator.
    pub fn numerator(&self) -> &MPoly<K> {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> MPoly<K> {
        self.denominator.clone().unwrap_or_else(|| self.numerator.one_like())
    }

    /// Whether the denominator is 1.
    pub fn is_polynomial(&self) -> bool {
        self.denominator.is_none()
    }

    /// For a denominator that is normalized, prime to the numerator, and `None` if it is 1.
    pub(crate) fn in_lowest_terms(numerator: MPoly<K>, denominator: Option<MPoly<K>>) -> Self {
        Self { numerator, denominator }
    }

    pub(crate) fn into_numerator(self) -> MPoly<K> {
        self.numerator
    }

    pub(crate) fn whole(numerator: MPoly<K>) -> Self {
        Self { numerator, denominator: None }
    }

    fn key(&self) -> (&Option<MPoly<K>>, &MPoly<K>) {
        (&self.denominator, &self.numerator)
    }
}

impl<K: Ring> Eq for Fraction<K> {}

impl<K: Ring> Ord for Fraction<K> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.key().cmp(&other.key())
    }
}

impl<K: Ring> PartialOrd for Fraction<K> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Ring> std::hash::Hash for Fraction<K> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

/// Ring operations cannot fail, so a limit here ends the enclosing run.
fn cofactors<K: Factorable>(a: &MPoly<K>, b: &MPoly<K>) -> Cofactors<MPoly<K>> {
    a.cofactors_with(b, &Control::for_operators()).unwrap_or_else(abandon)
}

impl<K: Field + Factorable> Fraction<K> {
    pub(crate) fn of_coprime(numerator: MPoly<K>, denominator: MPoly<K>) -> Self {
        let lead = denominator.content().value;
        let is_whole = denominator.is_constant() || numerator.is_zero();
        Self {
            numerator: numerator.divided(&lead),
            denominator: (!is_whole).then(|| denominator.divided(&lead)),
        }
    }

    pub(crate) fn reduced(numerator: &MPoly<K>, denominator: &MPoly<K>) -> Self {
        let [_, numerator, denominator] = cofactors(numerator, denominator);
        Self::of_coprime(numerator, denominator)
    }
}

impl<K: Field + Factorable> RationalFunctions<K> {
    /// The rational functions over `base` in one or more new variables with these names.
    pub fn new(base: K, names: impl IntoIterator<Item: Into<String>>) -> Result<Self> {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        let mut taken: std::collections::HashSet<_> =
            base.generators().into_iter().map(|(name, _)| name).collect();
        if let Some(name) = names.iter().find(|name| !is_name(name) || !taken.insert(name.to_string())) {
            let fault =
                if is_name(name) { "the field already has a generator" } else { "this is not a name:" };
            return Err(Error::invalid(format!("{fault} {name}")));
        } else if names.is_empty() {
            return Err(Error::invalid("a field of rational functions needs a variable"));
        }
        Ok(Self(Arc::new((MPoly::monomial(&base, &vec![0; names.len()], base.one()), names))))
    }

    /// The field of the constants.
    pub fn base(&self) -> &K {
        self.0.0.ring()
    }

    /// The variables.
    pub fn variables(&self) -> Vec<Elem<Self>> {
        let count = self.0.1.len();
        (0..count)
            .map(|i| Elem::from_raw(self.clone(), Fraction::whole(MPoly::unit_vector(self.base(), i, count))))
            .collect()
    }

    /// The quotient of two polynomials in the field's variables.
    pub fn fraction(&self, numerator: &MPoly<K>, denominator: &MPoly<K>) -> Result<Elem<Self>> {
        let count = self.0.1.len();
        same_ring(self.base(), numerator.ring()).and(same_ring(self.base(), denominator.ring()))?;
        if numerator.variable_count().max(denominator.variable_count()) > count {
            return Err(Error::invalid(format!("the field has only {count} variables")));
        } else if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let numerator = numerator.repacked(count, 0);
        Control::inherited()
            .run(|| Ok(Elem::from_raw(self.clone(), Fraction::reduced(&numerator, denominator))))
    }

    fn constant(&self, value: K::Element) -> Fraction<K> {
        Fraction::whole(self.0.0.constant_like(value))
    }
}

impl<K: Ring> PartialEq for RationalFunctions<K> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl<K: Ring> Eq for RationalFunctions<K> {}

/// [`Ring::convolve`] for coefficients without denominators, as one product with one more variable.
#[inline(never)]
fn convolve_whole<K: Field>(
    one: &MPoly<K>,
    operands: [&[Fraction<K>]; 2],
    start: usize,
    out: &mut [Fraction<K>],
) {
    let count = one.variable_count();
    let mut exponents = vec![0; count + 1];
    let [a, b] = operands.map(|coefficients| {
        let mut terms = Terms::new(one.ring(), count + 1);
        for (power, c) in coefficients.iter().enumerate().rev() {
            exponents[0] = power;
            c.numerator.for_each_term(|own, c| {
                exponents[1..].copy_from_slice(own);
                terms.push(&exponents, c.clone());
            });
        }
        terms.finish()
    });

    out.fill(Fraction::whole(one.zero_like()));
    for (power, coefficient) in (a * b).split_by(0) {
        if let Some(slot) = power.checked_sub(start).and_then(|index| out.get_mut(index)) {
            slot.numerator = coefficient.map_exponents(count, |old, new| new.copy_from_slice(&old[1..]));
        }
    }
}

impl<K: Field + Factorable> Ring for RationalFunctions<K> {
    type Element = Fraction<K>;

    fn zero(&self) -> Fraction<K> {
        Fraction::whole(self.0.0.zero_like())
    }
    fn one(&self) -> Fraction<K> {
        Fraction::whole(self.0.0.clone())
    }

    fn add(&self, a: &Fraction<K>, b: &Fraction<K>) -> Fraction<K> {
        match (&a.denominator, &b.denominator) {
            (None, None) => Fraction::whole(&a.numerator + &b.numerator),
            (Some(d), None) => {
                Fraction { numerator: &a.numerator + &b.numerator * d, denominator: Some(d.clone()) }
            }
            (None, Some(_)) => self.add(b, a),
            (Some(d), Some(e)) if d == e => Fraction::reduced(&(&a.numerator + &b.numerator), d),
            (Some(d), Some(e)) => {
                // Only the denominators' common part can cancel (Henrici).
                let [shared, d_rest, e_rest] = cofactors(d, e);
                let [_, numerator, shared] =
                    cofactors(&(&a.numerator * &e_rest + &b.numerator * &d_rest), &shared);
                Fraction::of_coprime(numerator, shared * d_rest * e_rest)
            }
        }
    }

    fn neg(&self, a: &Fraction<K>) -> Fraction<K> {
        Fraction { numerator: -&a.numerator, denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Fraction<K>, b: &Fraction<K>) -> Fraction<K> {
        if a.denominator.is_none() && b.denominator.is_none()
            || a.numerator.is_zero()
            || b.numerator.is_zero()
        {
            return Fraction::whole(&a.numerator * &b.numerator);
        }
        let [[_, w, x], [_, y, z]] =
            [(a, b), (b, a)].map(|(top, bottom)| cofactors(&top.numerator, &bottom.denominator()));
        Fraction::of_coprime(w * y, x * z)
    }

    fn pow(&self, a: &Fraction<K>, exponent: &Integer) -> Fraction<K> {
        if a.denominator.is_none() && a.numerator.is_constant() {
            return self.constant(self.base().pow(a.numerator.leading_coefficient().raw(), exponent));
        }
        // Here a variable occurs, so a saturated exponent is refused as too large to store.
        let exponent = exponent.abs().saturating_usize();
        Fraction::of_coprime(a.numerator.pow(exponent), a.denominator().pow(exponent))
    }

    fn is_zero(&self, a: &Fraction<K>) -> bool {
        a.numerator.is_zero()
    }
    fn is_one(&self, a: &Fraction<K>) -> bool {
        a.denominator.is_none() && a.numerator.is_one()
    }
    fn canonical(&self, a: Fraction<K>) -> Fraction<K> {
        assert_same_ring(a.numerator.ring(), self.base());
        assert_same_ring(&a.numerator.variable_count(), &self.0.1.len());
        a
    }
    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }
    fn integer(&self, n: &Integer) -> Fraction<K> {
        self.constant(self.base().integer(n))
    }

    fn write_element(&self, a: &Fraction<K>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numerator = a.numerator.display_with(&self.0.1).to_string();
        let Some(denominator) = a.denominator.as_ref().map(|d| d.display_with(&self.0.1).to_string()) else {
            return f.write_str(&numerator);
        };
        if is_sum(&numerator) { write!(f, "({numerator})") } else { f.write_str(&numerator) }?;
        if denominator.contains([' ', '*']) {
            write!(f, "/({denominator})")
        } else {
            write!(f, "/{denominator}")
        }
    }

    fn generators(&self) -> Vec<(String, Fraction<K>)> {
        let lower = self.base().generators().into_iter().map(|(name, value)| (name, self.constant(value)));
        lower.chain(self.0.1.iter().cloned().zip(self.variables().into_iter().map(Elem::into_raw))).collect()
    }

    fn convolve(&self, a: &[Fraction<K>], b: &[Fraction<K>], start: usize, out: &mut [Fraction<K>]) {
        let is_long = a.len().min(b.len()).min(out.len()) >= cutoffs::flattened_product();
        if is_long && a.iter().chain(b).all(|c| c.denominator.is_none()) {
            return convolve_whole(&self.0.0, [a, b], start, out);
        }
        // Each of Karatsuba's extra sums would cost a gcd.
        crate::algebra::slices::convolve_schoolbook(self, a, b, start, out);
    }
    fn shape(&self) -> Shape {
        Shape::GROWING
    }

    fn growth_bits(&self, a: &Fraction<K>) -> usize {
        let bits = |f: &MPoly<K>| {
            (f.term_count().max(1) - 1) * 4096
                + f.coefficients.iter().map(|c| self.base().growth_bits(c)).sum::<usize>()
        };
        bits(&a.numerator) + a.denominator.as_ref().map_or(0, bits)
    }
}

impl<K: Field + Factorable> Field for RationalFunctions<K> {
    type Kind = kind::Transcendental;

    fn inv(&self, a: &Fraction<K>) -> Option<Fraction<K>> {
        (!a.numerator.is_zero()).then(|| Fraction::of_coprime(a.denominator(), a.numerator.clone()))
    }

    fn tuned_methods(&self) -> impl PolyMethods<Fraction<K>> {
        self
    }
}
