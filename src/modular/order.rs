//! Z and the number fields, seen through primes of degree 1, so that all modular work on them is in
//! word-sized prime fields.
//!
//! With θ a root of the monic integral m, such a prime is a p with a simple root r of m. Modulo a
//! product or power M of them, `Z[θ]` is `Z/M`, and a small element is recovered from its residue by
//! rounding in the lattice of the ideal `(M, θ - r)` (A. K. Lenstra). Z is the case `m = x`.

use super::reconstruct::{balanced, large_primes, rational_reconstruction};
use crate::algebra::{Control, Field, GcdDomain, Integer, Result, Ring};
use crate::extension::Extension;
use crate::linalg::Matrix;
use crate::poly::{MPoly, Poly};
use crate::ring::{Integers, IntegersModulo, Rational, Rationals, WordPrimeField};
use crate::splitting;

/// How much smaller than a random residue's image a reconstruction must be to deserve a trial.
const SPARE_BITS: usize = 6;

pub type NumberField = Extension<Rationals>;

/// A prime and the image of θ.
#[derive(Clone, Copy)]
pub struct Place {
    pub field: WordPrimeField,
    pub root: u64,
}

/// Z, or a number field whose modulus has integer coefficients.
pub trait Order: GcdDomain {
    fn minimal_polynomial(&self) -> Poly<Integers>;
    /// For an element of `Z[θ]`.
    fn integer_coordinates(&self, a: &Self::Element) -> Poly<Integers>;
    fn with_integer_coordinates(&self, coordinates: Vec<Integer>) -> Self::Element;
    /// The multiples by one constant that lie in `Z[θ]`.
    fn integral(&self, values: &[Self::Element]) -> Vec<Self::Element>;

    fn reduce_at(&self, a: &Self::Element, Place { field, root }: Place) -> u64 {
        self.integer_coordinates(a).map_stored(&field, |c| field.integer(c)).at(&root)
    }

    /// The residue of an element of `Z[θ]`, given that of θ.
    fn reduce_modulo(&self, a: &Self::Element, ring: &IntegersModulo, root: &Integer) -> Integer {
        self.integer_coordinates(a).map_stored(ring, |n| ring.integer(n)).at(root)
    }

    /// Whether a polynomial is the product of some powers.
    fn is_product(
        &self,
        f: &MPoly<Self>,
        powers: &[(MPoly<Self>, usize)],
        control: &Control,
    ) -> Result<bool> {
        Ok(MPoly::product_with(f, powers, control)? == *f)
    }

    /// The place over a prime, if it has one.
    fn place(&self, field: WordPrimeField, control: &Control) -> Result<Option<Place>> {
        let minimal = self.minimal_polynomial().map_stored(&field, |c| field.integer(c));
        let is_simple = |root: &u64| minimal.derivative().at(root) != 0;
        Ok(splitting::roots(&minimal, control)?
            .into_iter()
            .filter(is_simple)
            .min()
            .map(|root| Place { field, root }))
    }

    /// The large places at which an element does not vanish.
    fn places(&self, avoid: &Self::Element, control: &Control) -> impl Iterator<Item = Result<Place>> {
        let places = large_primes()
            .filter_map(|field| control.check().and_then(|()| self.place(field, control)).transpose());
        places.filter(move |place| place.as_ref().map_or(true, |&place| self.reduce_at(avoid, place) != 0))
    }

    /// A generous bound on the bits of a modulus that recovers any factor of an integral polynomial.
    fn factor_bits(&self, f: &MPoly<Self>) -> usize {
        let (minimal, height) = (self.minimal_polynomial(), |f: &Poly<Integers>| {
            f.coefficients.iter().map(Integer::bits).max().unwrap_or(0)
        });
        let largest = f.coefficients.iter().map(|c| height(&self.integer_coordinates(c))).max().unwrap_or(0);
        4 * minimal.deg()
            * (largest + f.degrees().iter().sum::<usize>() + 2 * minimal.len() * (height(&minimal) + 2) + 64)
    }

    fn integral_poly(&self, f: &MPoly<Self>) -> MPoly<Self> {
        f.with_coefficients(self, self.integral(&f.coefficients))
    }

    fn reduce_poly(&self, f: &MPoly<Self>, place: Place) -> MPoly<WordPrimeField> {
        f.map_stored(&place.field, |c| self.reduce_at(c, place))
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
    fn reduce_at(&self, a: &Integer, place: Place) -> u64 {
        place.field.integer(a)
    }
    fn reduce_modulo(&self, a: &Integer, ring: &IntegersModulo, _: &Integer) -> Integer {
        ring.integer(a)
    }
    fn place(&self, field: WordPrimeField, _: &Control) -> Result<Option<Place>> {
        Ok(Some(Place { field, root: 0 }))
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
        let common = Rational::common_denominator(values.iter().flat_map(Poly::raw_coefficients));
        values
            .iter()
            .map(|value| value.map_stored(&Rationals, |c| c.times_multiple(&common).into()))
            .collect()
    }

    /// On integral multiples, since each sum of fractions would cost a gcd.
    #[inline]
    fn is_product(
        &self,
        f: &MPoly<Self>,
        powers: &[(MPoly<Self>, usize)],
        control: &Control,
    ) -> Result<bool> {
        let integral: Vec<_> =
            powers.iter().map(|(g, multiplicity)| (self.integral_poly(g), *multiplicity)).collect();
        let (product, f) = (MPoly::product_with(f, &integral, control)?, self.integral_poly(f));
        Ok(product.scaled(&f.coefficients[0]) == f.scaled(&product.coefficients[0]))
    }
}

impl NumberField {
    /// The same field on a generator `θ = scale·α` whose minimal polynomial is integral, and the scale.
    #[inline]
    pub(crate) fn with_integral_generator(modulus: &Poly<Rationals>) -> (Self, Rational) {
        let (monic, mut scale) = (modulus.monic(), Integer::ONE);
        for (c, power) in monic.coefficients.iter().rev().zip(0..) {
            scale *= c.denominator() / c.denominator().gcd(&scale.pow(power));
        }
        let scale = Rational::from(scale);
        (
            Self::of_irreducible(
                &Self::rescale(&monic, &Rationals.inv(&scale).expect("the scale is positive")),
                "θ",
            ),
            scale,
        )
    }

    /// `f(scale·x)`.
    pub(crate) fn rescale(f: &Poly<Rationals>, scale: &Rational) -> Poly<Rationals> {
        if Rationals.is_one(scale) {
            return f.clone();
        }
        let powers = crate::algebra::slices::powers(&Rationals, scale, f.len());
        f.with(f.coefficients.iter().zip(&powers).map(|(c, power)| Rationals.mul(c, power)).collect())
    }
}

/// The way back from `Z/M` to small elements of an order.
pub struct Rounding<'a, O> {
    order: &'a O,
    pub ring: IntegersModulo,
    root: Integer,
    /// A reduced basis of the ideal.
    basis: Matrix<Integers>,
    /// M times the dual basis, as rows.
    pub dual: Matrix<Integers>,
    /// The residue of `m'(θ)`, which takes every algebraic integer of the field into `Z[θ]`.
    pub different: Integer,
}

impl<'a, O: Order> Rounding<'a, O> {
    pub fn new(order: &'a O, modulus: &Integer, root: &Integer, control: &Control) -> Result<Self> {
        let (ring, minimal) = (IntegersModulo::new(modulus), order.minimal_polynomial());
        let (n, powers) = (minimal.deg(), crate::algebra::slices::powers(&ring, root, minimal.deg()));
        let generators = Matrix::from_stored_fn(Integers, n, n, |i, j| match (i, j) {
            (0, 0) => modulus.clone(),
            (_, 0) => -&powers[i],
            _ => u8::from(i == j).into(),
        });
        let basis = if n == 1 { generators } else { generators.lll_with(control)? };
        let (determinant, inverse) = basis.scaled_inverse(control)?;
        let dual = inverse.transpose() * if determinant.is_negative() { -1 } else { 1 };
        let different = minimal.derivative().map_stored(&ring, |c| ring.integer(c)).at(root);
        Ok(Self { order, ring, root: root.clone(), basis, dual, different })
    }

    /// The element with this residue, if it is markedly smaller than most.
    fn round(&self, residue: Integer) -> Option<O::Element> {
        let (modulus, n) = (self.ring.modulus(), self.basis.rows);
        if n == 1 {
            let value = Some(balanced(residue, modulus))
                .filter(|value| value.bits() + SPARE_BITS <= modulus.bits())?;
            return Some(self.order.with_integer_coordinates(vec![value]));
        }
        let mut coordinates = vec![Integer::ZERO; n];
        for (vector, dual) in self.basis.iter_rows().zip(self.dual.iter_rows()) {
            let fraction = balanced(self.ring.integer(&(&residue * &dual[0])), modulus);
            if fraction.bits() + SPARE_BITS > modulus.bits() {
                return None;
            }
            Integers.add_scaled(&mut coordinates, vector, &fraction);
        }
        Some(self.order.with_integer_coordinates(coordinates.into_iter().map(|c| c / modulus).collect()))
    }

    /// A guess at a multiple of the monic factor with these residues, of an integral polynomial
    /// whose leading coefficient is `lead`.
    pub fn recover(&self, residues: &[Integer], lead: &O::Element) -> Option<Vec<O::Element>> {
        let lead = self.order.reduce_modulo(lead, &self.ring, &self.root);
        let scaled = |scale: Integer| {
            residues.iter().map(|c| self.round(self.ring.mul(c, &scale))).collect::<Option<Vec<_>>>()
        };
        scaled(self.ring.mul(&lead, &self.different)).or_else(|| self.denominator(residues).and_then(scaled))
    }

    /// Over Z, the factor's own leading coefficient, which may be far smaller than the product's.
    fn denominator(&self, residues: &[Integer]) -> Option<Integer> {
        let (modulus, mut denominator) =
            (self.ring.modulus(), Some(Integer::ONE).filter(|_| self.basis.rows == 1)?);
        for c in residues {
            let scaled = self.ring.mul(c, &denominator);
            if 2 * balanced(scaled.clone(), modulus).bits() > modulus.bits() {
                denominator *= rational_reconstruction(&scaled, modulus)?.denominator();
            }
            if 2 * denominator.bits() > modulus.bits() {
                return None;
            }
        }
        Some(denominator)
    }
}

/// Monic polynomials, known modulo a growing product of places.
pub struct Residuals {
    modulus: Integer,
    root: Integer,
    polynomials: Vec<MPoly<Integers>>,
    places: usize,
    next_trial: usize,
}

impl Residuals {
    pub fn new() -> Self {
        Self { modulus: Integer::ONE, root: Integer::ZERO, polynomials: Vec::new(), places: 0, next_trial: 1 }
    }

    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    pub fn polynomials(&self) -> &[MPoly<Integers>] {
        &self.polynomials
    }

    /// Garner's step.
    pub fn add(&mut self, Place { field, root }: Place, images: &[MPoly<WordPrimeField>]) {
        let inverse = field.inv(&field.integer(&self.modulus)).expect("the primes are distinct");
        let digit = |difference: &u64| &self.modulus * Integer::from(field.mul(difference, &inverse));
        self.polynomials.resize_with(images.len(), MPoly::default);
        for (known, image) in self.polynomials.iter_mut().zip(images) {
            *known += (image - known.map_stored(&field, |c| field.integer(c))).map_stored(&Integers, digit);
        }
        self.root += digit(&field.sub(&root, &field.integer(&self.root)));
        self.modulus *= field.characteristic();
        self.places += 1;
    }

    /// Guesses at the polynomials, normalized, as for [`Rounding::recover`]. Trials grow rarer as
    /// places pile up, so that they cost no more than the images.
    pub fn guess<O: Order>(
        &mut self,
        order: &O,
        lead: &O::Element,
        control: &Control,
    ) -> Result<Option<Vec<MPoly<O>>>> {
        if self.places < self.next_trial {
            return Ok(None);
        }
        self.next_trial =
            self.places + 1 + self.places / if order.minimal_polynomial().deg() == 1 { 8 } else { 3 };
        let rounding = Rounding::new(order, &self.modulus, &self.root, control)?;
        let recover = |f: &MPoly<Integers>| {
            Some(f.with_coefficients(order, rounding.recover(&f.coefficients, lead)?).primitive_part())
        };
        Ok(self.polynomials.iter().map(recover).collect())
    }
}
