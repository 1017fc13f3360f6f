//! A tower of number fields as a simple extension `Q(γ)`, where γ is a sum of multiples of its generators.
//!
//! No linear system is solved. The traces of the powers of γ give its characteristic polynomial m, by
//! Newton's identities, and γ is primitive if m is square-free. For any x, the polynomial part of
//! `m(T)·Σ Tr(x·γ^j)/T^(j+1)` is `m′(γ)·x` as a polynomial in γ (Rouillier, *Solving Zero-Dimensional
//! Systems Through the Rational Univariate Representation*).

use super::monomials::{Monomials, Side, Table, Vector};
use crate::algebra::tuning::PolyMethods;
use crate::algebra::{Control, Field, Integer, Result, Ring};
use crate::kernel::runtime::lazy::Lazy;
use crate::modular::quotients::image;
use crate::modular::{NumberField, large_primes};
use crate::poly::Poly;
use crate::ring::{Integers, Rational, Rationals};

/// A tower of number fields on one generator γ, with the maps both ways.
pub struct SimpleField {
    pub field: NumberField,
    monomials: Monomials,
    /// The steps whose generators make up γ, with their weights.
    terms: Vec<(usize, Integer)>,
    /// The linear forms `x ↦ Tr(x·γ^j)`.
    traces: Table,
    /// The coordinates of the powers of γ, once they are needed.
    powers: Lazy<Table>,
    /// `1/m′(γ)`, once it is needed.
    inverse_derivative: Lazy<Poly<Rationals>>,
}

impl SimpleField {
    /// The simple field of the tower whose moduli have these coordinates, without their leading terms.
    #[inline]
    pub fn new(steps: &[Vec<Rational>], control: &Control) -> Result<Self> {
        let degree = steps.last().map_or(1, Vec::len);
        // The entries of a table have at least as many bits as the degree.
        control.reserve::<u64>(&[degree, degree, 4 + degree / 16])?;
        let monomials = Monomials::new(steps);
        let trace = monomials.trace();

        for (attempt, prime) in large_primes().enumerate() {
            let terms = candidate(&monomials.proper_steps(), attempt);
            let mut forms = vec![trace.clone()];
            for j in 0..degree {
                control.report("primitive element", j, degree)?;
                forms.push(monomials.times_generators(&terms, &forms[j], Side::Form));
            }

            let power_sum =
                |form: &Vector| Rational::reduced(form.numerators[0].clone(), form.denominator.clone());
            let minimal =
                Poly::from_power_sums(&Rationals, &Vec::from_iter(forms[1..].iter().map(power_sum)));
            let reduced =
                image(&Poly::from_stored(Integers, Vector::new(&minimal.coefficients).numerators), prime);
            if reduced.deg() == degree && reduced.gcd_with(&reduced.derivative(), control)?.is_one() {
                forms.pop();
                return Ok(Self {
                    field: NumberField::of_irreducible(&minimal, "γ"),
                    monomials,
                    terms,
                    traces: Table::new(forms),
                    powers: Lazy::empty(),
                    inverse_derivative: Lazy::empty(),
                });
            }
        }
        unreachable!("all but finitely many candidates are primitive")
    }

    /// The image of an element of a tower with these steps.
    pub fn forth<F: Field>(&self, tower: &F, a: &F::Element) -> Poly<Rationals> {
        self.image(&coordinates(tower, a))
    }

    /// The image of a constant multiple of the polynomial with these coefficients, which takes no division.
    pub fn multiple_forth<F: Field>(&self, tower: &F, coefficients: &[F::Element]) -> Poly<NumberField> {
        self.multiple_image(&Vec::from_iter(coefficients.iter().map(|c| coordinates(tower, c))))
    }

    /// The element of the tower with this image.
    pub fn back<F: Field>(&self, tower: &F, a: &Poly<Rationals>) -> F::Element {
        with_coordinates(tower, &self.preimage(a))
    }

    /// [`forth`](Self::forth), from coordinates.
    #[inline]
    pub fn image(&self, coordinates: &[Rational]) -> Poly<Rationals> {
        if is_rational(coordinates) {
            return Poly::constant(&Rationals, coordinates[0].clone());
        }
        let derivative = || self.field.modulus().derivative();
        let inverse = self.inverse_derivative.get(|| self.field.inv(&derivative()).expect("m is separable"));
        self.field.mul(&self.scaled_image(coordinates), inverse)
    }

    /// [`multiple_forth`](Self::multiple_forth), from coordinates. A polynomial over Q stays one.
    #[inline]
    pub fn multiple_image(&self, coefficients: &[Vec<Rational>]) -> Poly<NumberField> {
        let is_over_rationals = coefficients.iter().all(|c| is_rational(c));
        let mut images = Vec::with_capacity(coefficients.len());
        for c in coefficients {
            images.push(if is_over_rationals { self.image(c) } else { self.scaled_image(c) });
        }
        Poly::from_stored(self.field.clone(), images)
    }

    /// The image of `m′(γ)` times an element.
    #[inline]
    fn scaled_image(&self, coordinates: &[Rational]) -> Poly<Rationals> {
        from_traces(self.field.modulus(), self.traces.apply(&Vector::new(coordinates)).into_rationals())
    }

    /// [`back`](Self::back), to coordinates.
    #[inline]
    pub fn preimage(&self, a: &Poly<Rationals>) -> Vec<Rational> {
        let degree = self.monomials.degree();
        if a.is_constant() {
            return a.padded(degree).collect();
        }
        let powers = self.powers.get(|| Table::new(self.orbit(&self.terms, Vector::one(degree), degree)));
        powers.combination(&Vector::new(&a.coefficients)).into_rationals()
    }

    /// The products of an element with the first `count` powers of a sum of generators.
    #[inline]
    fn orbit(&self, terms: &[(usize, Integer)], element: Vector, count: usize) -> Vec<Vector> {
        let mut orbit = vec![element];
        for j in 1..count {
            orbit.push(self.monomials.times_generators(terms, &orbit[j - 1], Side::Element));
        }
        orbit
    }

    /// The coordinates of `Tr(x·δ^j)` for each j below `count`. The trace goes down to the field of this
    /// degree below a step, and δ is the part of γ from that step up, which generates the tower over it.
    #[inline]
    pub fn relative_traces(
        &self,
        x: &[Rational],
        step: usize,
        below: usize,
        count: usize,
    ) -> Vec<Vec<Rational>> {
        let degree = self.monomials.degree();
        let terms: Vec<_> = self.terms.iter().filter(|(own, _)| *own >= step).cloned().collect();
        let start =
            self.monomials.multiples(self.monomials.different(step), degree).combination(&Vector::new(x));

        let mut traces = Vec::with_capacity(count);
        for mut product in self.orbit(&terms, start, count) {
            product.numerators.drain(..degree - below);
            traces.push(product.into_rationals());
        }
        traces
    }
}

/// The steps and weights of a candidate for γ. Small weights come first, since they keep m small. The
/// later ones are the powers of a growing number, and only finitely many of those fail.
fn candidate(steps: &[usize], attempt: usize) -> Vec<(usize, Integer)> {
    let mut terms = Vec::new();
    for (i, &step) in steps.iter().rev().enumerate() {
        let weight = match attempt {
            0 if i > 0 => break,
            0 | 1 => Integer::ONE,
            2 => Integer::from(i / 2 + 1) * if i % 2 == 0 { 1 } else { -1 },
            _ => Integer::from(attempt - 1).pow(i),
        };
        terms.push((step, weight));
    }
    terms
}

fn is_rational(coordinates: &[Rational]) -> bool {
    coordinates[1..].iter().all(|c| c.numerator().is_zero())
}

/// The coordinates over Q of an element of a number field.
pub fn coordinates<F: Field>(field: &F, a: &F::Element) -> Vec<Rational> {
    let mut coordinates = Vec::new();
    field.tuned_methods().write_rationals(a, &mut coordinates);
    coordinates
}

/// The element of a number field with these coordinates.
pub fn with_coordinates<F: Field>(field: &F, coordinates: &[Rational]) -> F::Element {
    field.tuned_methods().read_rationals(coordinates).expect("the field is a number field")
}

/// `m′(γ)·x` as a polynomial in a root γ of m, from the traces of x times the powers of γ below `deg m`.
pub fn from_traces<K: Field>(minimal: &Poly<K>, mut traces: Vec<K::Element>) -> Poly<K> {
    traces.reverse();
    (minimal * minimal.with(traces)).shifted_down(minimal.deg())
}
