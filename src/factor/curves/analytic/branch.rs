//! One irreducible factor in `K[[x]][y]`, lifted by Newton's iteration from the key polynomial that
//! isolates it (Guàrdia, Nart and Pauli's single-factor lifting).
//!
//! Every f here is the separable polynomial for which [Montes's algorithm](super::montes) found the
//! branch. Values are those of its [`Valuation`], in which x has the value e.

use super::valuation::{InitialTerm, Valuation, expansion, remainder};
use crate::algebra::{Control, Field, Result, Ring};
use crate::cutoffs;
use crate::poly::{BiPoly, Poly};

/// An irreducible factor, known well enough to be lifted.
#[derive(Clone, Debug)]
pub struct Branch<K: Field> {
    /// The valuation at a root of the factor, on polynomials of lower degree.
    pub valuation: Valuation<K>,
    /// A monic polynomial of the factor's degree, which is nearer to it than to any other factor.
    pub key: BiPoly<K>,
}

impl<K: Field> Branch<K> {
    pub fn ramification_index(&self) -> usize {
        self.valuation.ramification_index
    }

    pub fn residue_degree(&self) -> usize {
        self.valuation.residue_field.modulus().deg()
    }

    /// The initial term of a₁ below, which is the slope of f along the key.
    fn slope(&self, f: &BiPoly<K>, control: &Control) -> Result<InitialTerm<K>> {
        at_rising_precision(&|n| {
            control.check()?;
            Ok(self.valuation.initial_term(&expansion(f, &self.key, 2, n)[1], n))
        })
    }

    /// The powers of x beyond a precision that [`lifted`](Self::lifted) reads of f, or of a factor of f that
    /// leaves only a unit on the branch.
    pub fn loss(&self, f: &BiPoly<K>, control: &Control) -> Result<usize> {
        let shift =
            (self.slope(f, control)?.value + self.valuation.slack()).div_ceil(self.ramification_index());
        Ok(2 * shift + 2)
    }

    /// The monic factor of f modulo `x^precision`.
    ///
    /// With `f = a₀ + a₁·key + …`, Newton's step adds `a₀/a₁` to the key. The inverse of a₁ is refined
    /// along the way, by a Newton iteration of its own.
    pub fn lifted(&self, f: &BiPoly<K>, precision: usize, control: &Control) -> Result<BiPoly<K>> {
        let valuation = &self.valuation;
        let residue_field = &valuation.residue_field;
        let e = self.ramification_index();
        let slack = valuation.slack();
        let slope = self.slope(f, control)?;

        // The shift is large enough for `x^shift/a₁` to be a polynomial, which `inverse` is near.
        let shift = (slope.value + slack).div_ceil(e);
        let inverse_value = shift * e - slope.value;
        let residue = residue_field.mul(&slope.residue, &valuation.twist(slope.value, inverse_value, 1));
        let inverse_residue = residue_field.inv(&residue).expect("a residue is not zero");
        let mut inverse = valuation.with_initial_term(inverse_value, &inverse_residue);

        let longest_series = precision.saturating_add(2 * shift);
        control.reserve::<K::Element>(&[f.len(), longest_series, cutoffs::WORKING_COPIES])?;

        // Once a₀ has this value, the key's coefficients are right to the precision.
        let goal = slope.value + precision * e + slack;
        let mut key = self.key.clone();
        let mut working_precision = shift + 2;
        loop {
            control.check()?;
            let a = expansion(f, &key, 2, working_precision + shift);
            let error = valuation.initial_term(&a[0], working_precision);
            let reached = error.as_ref().map_or(working_precision * e, |error| error.value);
            if reached >= goal {
                return Ok(key.map_rows(|row| row.truncated(precision)));
            }

            // If no error shows at this precision, there is nothing to correct yet.
            if error.is_some() {
                let ring = FixedPoint { modulus: &key, shift, precision: working_precision };
                let unshifted = FixedPoint { modulus: &key, shift: 0, precision: working_precision + shift };
                inverse = ring.refined_inverse(&inverse, unshifted.mul(&a[1], &inverse));
                key = &key + ring.mul(&a[0], &inverse);
            }

            // A step about doubles the value, and the next error must still show.
            let for_next_step = 3 * reached / e + shift + 2;
            let for_goal = goal.div_ceil(e) + 1;
            working_precision = working_precision.max(for_next_step.min(for_goal));
        }
    }

    /// The order in x of `∂f/∂y` at a root, rounded down.
    pub fn derivative_order(&self, f: &BiPoly<K>, control: &Control) -> Result<usize> {
        let derivative = f.derivative();
        let initial = at_rising_precision(&|n| {
            let factor = self.lifted(f, n, control)?;
            Ok(self.valuation.initial_term(&remainder(&derivative, &factor, n), n))
        })?;
        Ok(initial.value / self.ramification_index())
    }

    /// The polynomials `ζ^j·∂g/∂y` modulo the factor g, where the constant ζ generates the residue
    /// field. They span the same space as the `(g/gₖ)·∂gₖ/∂y` for the absolute factors gₖ of g.
    pub fn absolute_numerators(
        &self,
        f: &BiPoly<K>,
        precision: usize,
        control: &Control,
    ) -> Result<Vec<BiPoly<K>>> {
        // The absolute factors are less precise than g by at most their contact, which is twice the slack.
        let shift = self.valuation.slack().div_ceil(self.ramification_index());
        let working_precision = precision + 4 * shift + 1;
        let factor = self.lifted(f, working_precision + shift, control)?;

        let ring = FixedPoint { modulus: &factor, shift, precision: working_precision };
        let zeta = self.lifted_generator(&ring, control)?;

        let mut numerators = Vec::new();
        let mut multiple = factor.derivative();
        for j in 0..self.residue_degree() {
            if j > 0 {
                multiple = ring.mul(&multiple, &zeta);
            }
            numerators.push(multiple.map_rows(|row| row.truncated(precision)));
        }
        Ok(numerators)
    }

    /// The root ζ of the residue field's modulus in a ring modulo the factor, by Newton's iteration.
    fn lifted_generator(&self, ring: &FixedPoint<K>, control: &Control) -> Result<BiPoly<K>> {
        let residue_field = &self.valuation.residue_field;
        let e = self.ramification_index();
        let minimal = residue_field.modulus();
        let slope = minimal.derivative();

        let representative = |residue: &Poly<K>| self.valuation.with_initial_term(ring.shift * e, residue);
        let mut root = representative(&residue_field.generator().value);
        let mut inverse = representative(&residue_field.inv(&slope).expect("the field is perfect"));

        let mut correct_value = 1;
        while correct_value < ring.precision * e {
            control.check()?;
            correct_value *= 2;
            let precision = ring.precision.min(correct_value / e + ring.shift + 1);
            let step = FixedPoint { precision, ..*ring };

            root = &root - step.mul(&step.evaluate(minimal, &root), &inverse);
            let product = step.mul(&step.evaluate(&slope, &root), &inverse);
            inverse = step.refined_inverse(&inverse, product);
        }
        Ok(root)
    }
}

/// The first initial term that shows, as the precision doubles.
fn at_rising_precision<K: Field>(
    initial_term: &dyn Fn(usize) -> Result<Option<InitialTerm<K>>>,
) -> Result<InitialTerm<K>> {
    let mut precision = 2;
    loop {
        if let Some(term) = initial_term(precision)? {
            return Ok(term);
        }
        precision *= 2;
    }
}

/// Fixed-point arithmetic in `K((x))[y]` modulo a monic polynomial. A polynomial a, known modulo
/// `x^precision`, stands for `a/x^shift`.
struct FixedPoint<'a, K: Field> {
    modulus: &'a BiPoly<K>,
    shift: usize,
    precision: usize,
}

impl<K: Field> FixedPoint<'_, K> {
    fn constant(&self, c: K::Element) -> BiPoly<K> {
        BiPoly::in_x(Poly::constant(self.modulus.base(), c).shifted_up(self.shift))
    }

    fn mul(&self, a: &BiPoly<K>, b: &BiPoly<K>) -> BiPoly<K> {
        let wide = self.precision + self.shift;
        let product = remainder(&a.mul_truncated_x(b, wide), self.modulus, wide);
        product.map_rows(|row| row.shifted_down(self.shift))
    }

    /// `f(point)`, by Horner's rule. f is not zero.
    fn evaluate(&self, f: &Poly<K>, point: &BiPoly<K>) -> BiPoly<K> {
        let mut value = self.constant(f.lead().clone());
        for c in f.coefficients[..f.deg()].iter().rev() {
            value = self.mul(&value, point) + self.constant(c.clone());
        }
        value
    }

    /// Newton's step `u·(2 - a·u)` towards `1/a`, from an approximation u and the product `a·u`.
    fn refined_inverse(&self, inverse: &BiPoly<K>, product: BiPoly<K>) -> BiPoly<K> {
        let two = self.constant(self.modulus.base().small_integer(2));
        self.mul(inverse, &(two - product))
    }
}
