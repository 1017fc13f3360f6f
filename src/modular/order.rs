//! Z and the number fields, seen through primes of degree 1, so that all modular work on them is in
//! word-sized prime fields.
//!
//! Let θ be a root of the monic integral polynomial m. A prime of degree 1 of `Z[θ]`, here a place, is
//! a prime p with a simple root r of m modulo p. Reduction sends θ to r. Z is the case `m = x`.

use std::borrow::Cow;

use super::Ideal;
use super::equation_order::EquationOrder;
use super::integers::height_bits;
use super::reconstruct::large_primes;
use crate::algebra::{Control, Field, GcdDomain, Integer, Result, Ring, slices};
use crate::extension::Extension;
use crate::poly::{MPoly, Poly};
use crate::ring::{Integers, IntegersModulo, Rational, Rationals, WordPrimeField};
use crate::splitting;

/// A simple extension of Q.
pub type NumberField = Extension<Rationals>;

/// A prime of degree 1.
#[derive(Clone, Copy)]
pub struct Place {
    /// The residue field.
    pub field: WordPrimeField,
    /// The image of θ.
    pub root: u64,
}

/// Z, or a number field whose modulus has integer coefficients.
pub trait Order: GcdDomain {
    /// The polynomial m.
    fn minimal_polynomial(&self) -> Poly<Integers>;

    /// An element of `Z[θ]` as a polynomial in θ.
    fn integer_coordinates(&self, a: &Self::Element) -> Poly<Integers>;

    /// The element with these coefficients of the powers of θ.
    fn with_integer_coordinates(&self, coordinates: Vec<Integer>) -> Self::Element;

    /// The multiples of some values by one constant that takes them all into `Z[θ]`.
    fn integral(&self, values: &[Self::Element]) -> Vec<Self::Element>;

    /// A constant multiple of f with coefficients in `Z[θ]`.
    fn integral_poly<'a>(&self, f: &'a MPoly<Self>) -> Cow<'a, MPoly<Self>> {
        Cow::Owned(f.with_coefficients(self, self.integral(&f.coefficients)))
    }

    /// The image of an element of `Z[θ]` at a place.
    fn reduce_at(&self, a: &Self::Element, place: Place) -> u64 {
        let Place { field, root } = place;
        self.integer_coordinates(a).map_stored(&field, |c| field.integer(c)).at(&root)
    }

    /// The image of a polynomial over `Z[θ]` at a place.
    fn reduce_poly(&self, f: &MPoly<Self>, place: Place) -> MPoly<WordPrimeField> {
        f.map_stored(&place.field, |c| self.reduce_at(c, place))
    }

    /// The residue of an element of `Z[θ]`, given that of θ.
    fn reduce_modulo(&self, a: &Self::Element, ring: &IntegersModulo, root: &Integer) -> Integer {
        self.integer_coordinates(a).map_stored(ring, |n| ring.integer(n)).at(root)
    }

    /// Whether a polynomial is the product of some powers.
    fn is_product(&self, f: &MPoly<Self>, powers: &[(MPoly<Self>, usize)], control: &Control)
    -> Result<bool>;

    /// The ideal `(M, θ - root)`, given m and the ring `Z/M`, and perhaps the ideal for a divisor of M.
    fn ideal(
        minimal: &Poly<Integers>,
        ring: &IntegersModulo,
        root: &Integer,
        earlier: Option<&Ideal>,
        control: &Control,
    ) -> Result<Ideal>;

    /// The place over a prime with the least root, if the prime has any.
    fn place(&self, field: WordPrimeField, control: &Control) -> Result<Option<Place>> {
        least_place(&self.minimal_polynomial(), field, control)
    }

    /// The places over the large primes.
    fn places<'a>(&'a self, control: &'a Control) -> Places<'a, Self> {
        Places { order: self, primes: Box::new(large_primes()), control }
    }

    /// The bits of the largest coordinate of a coefficient of a polynomial over `Z[θ]`.
    fn height_bits(&self, f: &MPoly<Self>) -> usize {
        f.coefficients
            .iter()
            .map(|c| height_bits(&self.integer_coordinates(c).coefficients))
            .max()
            .unwrap_or(0)
    }

    /// A generous bound on the bits of a modulus that recovers any factor of a polynomial over `Z[θ]`.
    fn factor_bits(&self, f: &MPoly<Self>) -> usize {
        let coefficient_bits = self.height_bits(f);
        // By Gelfond's inequality, each degree adds about a bit to the height of a factor.
        let growth_bits: usize = f.degrees().iter().sum();
        let minimal = self.minimal_polynomial();
        let basis_bits = 2 * minimal.len() * (height_bits(&minimal.coefficients) + 2);

        // The modulus must hold all of an element's coordinates at once.
        4 * minimal.deg() * (coefficient_bits + growth_bits + basis_bits + 64)
    }
}

/// The place at the least simple root of m modulo a prime, if there is such a root.
fn least_place(minimal: &Poly<Integers>, field: WordPrimeField, control: &Control) -> Result<Option<Place>> {
    let minimal = minimal.map_stored(&field, |c| field.integer(c));
    let derivative = minimal.derivative();
    let roots = splitting::roots(&minimal, control)?;
    let least = roots.into_iter().filter(|root| derivative.at(root) != 0).min();
    Ok(least.map(|root| Place { field, root }))
}

/// The places of an order that have not been used yet.
pub struct Places<'a, O> {
    order: &'a O,
    primes: Box<dyn Iterator<Item = WordPrimeField>>,
    control: &'a Control,
}

impl<O: Order> Places<'_, O> {
    /// The next place at which a non-zero element of `Z[θ]` does not vanish.
    pub fn next_avoiding(&mut self, element: &O::Element) -> Result<Place> {
        for field in &mut self.primes {
            self.control.check()?;
            if let Some(place) = self.order.place(field, self.control)?
                && self.order.reduce_at(element, place) != 0
            {
                return Ok(place);
            }
        }
        unreachable!("only finitely many primes are unlucky")
    }
}

impl Order for Integers {
    fn minimal_polynomial(&self) -> Poly<Integers> {
        Poly::variable()
    }

    fn integer_coordinates(&self, a: &Integer) -> Poly<Integers> {
        Poly::constant(self, a.clone())
    }

    fn with_integer_coordinates(&self, mut coordinates: Vec<Integer>) -> Integer {
        coordinates.swap_remove(0)
    }

    fn integral(&self, values: &[Integer]) -> Vec<Integer> {
        values.to_vec()
    }

    fn integral_poly<'a>(&self, f: &'a MPoly<Self>) -> Cow<'a, MPoly<Self>> {
        Cow::Borrowed(f)
    }

    fn height_bits(&self, f: &MPoly<Self>) -> usize {
        height_bits(&f.coefficients)
    }

    #[inline]
    fn reduce_at(&self, a: &Integer, place: Place) -> u64 {
        place.field.integer(a)
    }

    fn reduce_modulo(&self, a: &Integer, ring: &IntegersModulo, _: &Integer) -> Integer {
        ring.integer(a)
    }

    #[inline]
    fn is_product(
        &self,
        f: &MPoly<Self>,
        powers: &[(MPoly<Self>, usize)],
        control: &Control,
    ) -> Result<bool> {
        super::integers::is_product_of(f, powers, control)
    }

    #[inline]
    fn ideal(
        _: &Poly<Integers>,
        ring: &IntegersModulo,
        _: &Integer,
        _: Option<&Ideal>,
        _: &Control,
    ) -> Result<Ideal> {
        Ok(Ideal::of_integers(ring.modulus()))
    }

    fn place(&self, field: WordPrimeField, _: &Control) -> Result<Option<Place>> {
        Ok(Some(Place { field, root: 0 }))
    }
}

impl Order for NumberField {
    fn minimal_polynomial(&self) -> Poly<Integers> {
        self.integer_coordinates(self.modulus())
    }

    fn integer_coordinates(&self, a: &Poly<Rationals>) -> Poly<Integers> {
        a.map_stored(&Integers, |c| c.numerator().clone())
    }

    fn with_integer_coordinates(&self, coordinates: Vec<Integer>) -> Poly<Rationals> {
        Poly::from_stored(Rationals, coordinates.into_iter().map(Rational::from).collect())
    }

    fn integral(&self, values: &[Poly<Rationals>]) -> Vec<Poly<Rationals>> {
        let denominator = Rational::common_denominator(values.iter().flat_map(Poly::raw_coefficients));
        let cleared = |c: &Rational| c.times_multiple(&denominator).into();
        values.iter().map(|value| value.map_stored(&Rationals, cleared)).collect()
    }

    #[inline]
    fn ideal(
        minimal: &Poly<Integers>,
        ring: &IntegersModulo,
        root: &Integer,
        earlier: Option<&Ideal>,
        control: &Control,
    ) -> Result<Ideal> {
        let linear = Poly::from_stored(ring.clone(), vec![ring.neg(root), Integer::ONE]);
        Ideal::new(&linear, &EquationOrder::new(minimal.clone()).weights, earlier, control)
    }

    /// It compares integral multiples, since each sum of fractions would cost a gcd.
    #[inline]
    fn is_product(
        &self,
        f: &MPoly<Self>,
        powers: &[(MPoly<Self>, usize)],
        control: &Control,
    ) -> Result<bool> {
        let mut integral_powers = Vec::with_capacity(powers.len());
        for (g, multiplicity) in powers {
            integral_powers.push((self.integral_poly(g).into_owned(), *multiplicity));
        }
        let product = MPoly::product_with(f, &integral_powers, control)?;
        let f = self.integral_poly(f);
        Ok(product.scaled(&f.coefficients[0]) == f.scaled(&product.coefficients[0]))
    }
}

impl NumberField {
    /// The field `Q(α)` on a generator `θ = scale·α` whose minimal polynomial is integral, and the scale.
    #[inline]
    pub(crate) fn with_integral_generator(modulus: &Poly<Rationals>) -> (Self, Rational) {
        let monic = modulus.monic();

        // In the minimal polynomial of θ, the i-th coefficient from the top gains the factor scale^i.
        let mut scale = Integer::ONE;
        for (i, c) in monic.coefficients.iter().rev().enumerate() {
            scale *= c.denominator() / c.denominator().gcd(&scale.pow(i));
        }
        let scale = Rational::from(scale);

        let inverse = Rationals.inv(&scale).expect("the scale is positive");
        let field = Self::of_irreducible(&Self::rescale(&monic, &inverse), "θ");
        (field, scale)
    }

    /// `f(scale·x)`.
    pub(crate) fn rescale(f: &Poly<Rationals>, scale: &Rational) -> Poly<Rationals> {
        if Rationals.is_one(scale) {
            return f.clone();
        }
        let powers = slices::powers(&Rationals, scale, f.len());
        f.with(f.coefficients.iter().zip(&powers).map(|(c, power)| Rationals.mul(c, power)).collect())
    }
}
