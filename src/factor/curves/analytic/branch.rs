//! One irreducible factor in `K[[x]][y]`, lifted by Newton's iteration from the key that isolates
//! it (Guàrdia, Nart and Pauli's single-factor lifting).

use super::valuation::{Initial, Valuation, digits};
use crate::algebra::{Control, Field, Result, Ring};
use crate::cutoffs;
use crate::poly::{BiPoly, Poly};

/// The key has the factor's degree, and is nearer to it than to any other factor.
#[derive(Clone, Debug)]
pub struct Place<K: Field> {
    pub valuation: Valuation<K>,
    pub key: BiPoly<K>,
}

/// Products modulo a monic polynomial and `x^precision`, of numerators over `x^shift`.
struct Fractions<'a, K: Field> {
    modulus: &'a BiPoly<K>,
    shift: usize,
    precision: usize,
}

impl<K: Field> Fractions<'_, K> {
    fn constant(&self, c: K::Element) -> BiPoly<K> {
        BiPoly::in_x(Poly::constant(self.modulus.base(), c).shifted_up(self.shift))
    }

    fn mul(&self, a: &BiPoly<K>, b: &BiPoly<K>) -> BiPoly<K> {
        let wide = self.precision + self.shift;
        digits(&a.mul_truncated_x(b, wide), self.modulus, 1, wide)[0]
            .map_rows(|row| row.shifted_down(self.shift))
    }

    fn evaluate(&self, f: &Poly<K>, point: &BiPoly<K>) -> BiPoly<K> {
        let terms = f.coefficients.iter().rev().map(|c| self.constant(c.clone()));
        terms.reduce(|sum, term| self.mul(&sum, point) + term).unwrap_or_else(|| point.with(Vec::new()))
    }
}

fn until_known<K: Field>(mut at: impl FnMut(usize) -> Result<Option<Initial<K>>>) -> Result<Initial<K>> {
    let mut precision = 2;
    loop {
        if let Some(initial) = at(precision)? {
            return Ok(initial);
        }
        precision *= 2;
    }
}

impl<K: Field> Place<K> {
    /// The monic factor of f modulo `x^precision`.
    pub fn lifted(&self, f: &BiPoly<K>, precision: usize, control: &Control) -> Result<BiPoly<K>> {
        let (valuation, residues) = (&self.valuation, &self.valuation.residues);
        let (e, slack) = (valuation.ramification, valuation.slack());
        let (slope_value, slope_residue) =
            until_known(|n| control.check().map(|()| valuation.initial(&digits(f, &self.key, 2, n)[1], n)))?;
        // With f = a₀ + a₁·key + …, the step is a₀/a₁, and `inverse` is near x^shift/a₁.
        let shift = (slope_value + slack).div_ceil(e);
        let complement = shift * e - slope_value;
        let residue = residues.mul(&slope_residue, &valuation.twist(slope_value, complement, 1));
        let mut inverse = valuation.lift(complement, &residues.inv(&residue).expect("a residue is not zero"));
        control.reserve::<K::Element>(&[
            f.len(),
            precision.saturating_add(2 * shift),
            cutoffs::WORKING_COPIES,
        ])?;
        let goal = slope_value + precision * e + slack;
        let (mut key, mut working) = (self.key.clone(), shift + 2);
        loop {
            control.check()?;
            let a = digits(f, &key, 2, working + shift);
            let error = valuation.initial(&a[0], working).map(|initial| initial.0);
            let reached = error.unwrap_or(working * e);
            if reached >= goal {
                return Ok(key.map_rows(|row| row.truncated(precision)));
            } else if error.is_some() {
                let ring = Fractions { modulus: &key, shift, precision: working };
                let product = Fractions { shift: 0, precision: working + shift, ..ring }.mul(&a[1], &inverse);
                inverse = ring.mul(&inverse, &(ring.constant(f.base().small_integer(2)) - product));
                key = &key + ring.mul(&a[0], &inverse);
            }
            working = working.max((3 * reached / e + shift + 2).min(goal.div_ceil(e) + 1));
        }
    }

    /// The value of `∂f/∂y` at a root, rounded down.
    pub fn contact(&self, f: &BiPoly<K>, control: &Control) -> Result<usize> {
        let derivative = f.derivative();
        let at =
            |n| Ok(self.valuation.initial(&digits(&derivative, &self.lifted(f, n, control)?, 1, n)[0], n));
        Ok(until_known(at)?.0 / self.valuation.ramification)
    }

    /// The polynomials `ζ^j·∂g/∂y` modulo the factor g, where the constant ζ generates the residue
    /// field. They span the same space as the `(g/gₖ)·∂gₖ/∂y` for the absolute factors gₖ of g.
    pub fn absolute_numerators(
        &self,
        f: &BiPoly<K>,
        precision: usize,
        control: &Control,
    ) -> Result<Vec<BiPoly<K>>> {
        let (valuation, residues) = (&self.valuation, &self.valuation.residues);
        let (e, minimal) = (valuation.ramification, residues.modulus());
        // The absolute factors are less precise than g by at most their contact, which is twice the slack.
        let shift = valuation.slack().div_ceil(e);
        let working = precision + 4 * shift + 1;
        let factor = self.lifted(f, working + shift, control)?;
        let (generator, slope) = (residues.generator().value, minimal.derivative());
        let mut root = valuation.lift(shift * e, &generator);
        let mut inverse = valuation.lift(shift * e, &residues.inv(&slope).expect("the field is perfect"));
        let mut correct = 1;
        while correct < working * e {
            control.check()?;
            correct *= 2;
            let ring = Fractions { modulus: &factor, shift, precision: working.min(correct / e + shift + 1) };
            root = &root - ring.mul(&ring.evaluate(minimal, &root), &inverse);
            let product = ring.mul(&ring.evaluate(&slope, &root), &inverse);
            inverse = ring.mul(&inverse, &(ring.constant(f.base().small_integer(2)) - product));
        }
        let ring = Fractions { modulus: &factor, shift, precision: working };
        let multiples = std::iter::successors(Some(factor.derivative()), |g| Some(ring.mul(g, &root)));
        Ok(multiples.take(minimal.deg()).map(|g| g.map_rows(|row| row.truncated(precision))).collect())
    }
}
