//! Distinct-degree splitting of a square-free polynomial by baby steps and giant steps (Kaltofen and
//! Shoup, *Subquadratic-Time Factoring of Polynomials over Finite Fields*).
//!
//! A factor of degree d divides `x^(q^j) - x^(q^i)` exactly when d divides `j - i`. With l baby
//! steps i, one giant step j finds the factors whose degrees lie in `j - l + 1 ..= j`.

use super::arithmetic::{Arithmetic, Univariate};
use super::frobenius::Frobenius;
use crate::algebra::Result;
use crate::cutoffs;
use crate::kernel::runtime::threads;

const STAGE: &str = "distinct-degree splitting";

/// Products of factors, each with the degree of its factors.
pub type Parts<P> = Vec<(P, usize)>;

/// The tables modulo one multiple of what is left to split.
struct Steps<'a, A: Arithmetic> {
    frobenius: Frobenius<'a, A>,
    /// `x^(q^i)` for i below l.
    babies: Vec<A::Poly>,
    multipliers: Vec<A::Multiplier>,
}

/// A giant step `x^(q^top)`, and a product that vanishes at the factors of degree up to `top`.
struct Interval<P> {
    top: usize,
    giant: P,
    product: P,
}

impl<'a, A: Arithmetic> Steps<'a, A> {
    /// `powers` are the baby steps and the first giant step, modulo a multiple of the modulus.
    fn new(mut frobenius: Frobenius<'a, A>, powers: &[A::Poly]) -> Self {
        let (arithmetic, modulus) = (frobenius.arithmetic, &frobenius.modulus);
        let l = powers.len() - 1;
        let (mut babies, mut multipliers) = (Vec::with_capacity(l), Vec::with_capacity(l));
        for power in &powers[..l] {
            let baby = arithmetic.reduce(modulus, power);
            multipliers.push(arithmetic.multiplier(modulus, &baby));
            babies.push(baby);
        }
        frobenius.images.push((l * arithmetic.field_degree(), arithmetic.reduce(modulus, &powers[l])));
        Self { frobenius, babies, multipliers }
    }

    fn next_giant(&mut self, giant: &A::Poly, uses: usize) -> Result<A::Poly> {
        let stride = self.babies.len() * self.frobenius.arithmetic.field_degree();
        self.frobenius.apply(stride, giant, uses)
    }

    /// The product of the giant step's differences from the baby steps after the first `skipped`.
    fn interval_product(&self, giant: &A::Poly, skipped: usize) -> Result<A::Poly> {
        let (arithmetic, modulus) = (self.frobenius.arithmetic, &self.frobenius.modulus);
        let control = arithmetic.control();
        let multiplier = arithmetic.multiplier(modulus, giant);

        let count = self.babies.len() - skipped;
        let work = count * arithmetic.product_cost(modulus) * 16;
        let share = if threads::shares(work) { count.div_ceil(control.threads()) } else { count };
        let firsts = Vec::from_iter((skipped..self.babies.len()).step_by(share));
        let mut shares = control.map(&firsts, work, |&first| {
            let mut product = giant.minus(&self.babies[first]);
            for baby in self.multipliers[first..].iter().take(share).skip(1) {
                control.check()?;
                product = arithmetic.mul_by_difference(modulus, &product, [&multiplier, baby]);
            }
            Ok(product)
        })?;

        let mut product = shares.pop().expect("an interval has a baby step");
        for other in &shares {
            product = arithmetic.mul(modulus, &product, other);
        }
        Ok(product)
    }

    /// Whether smaller tables repay their cost over the giant steps that may remain.
    fn should_shrink(&self, degree: usize, giant_steps: usize) -> bool {
        let saving = self.frobenius.arithmetic.product_cost(&self.frobenius.modulus).saturating_sub(degree);
        saving * giant_steps > cutoffs::giant_steps_per_rebuild() * degree
    }

    /// Splits a product of factors whose degrees lie in the interval.
    fn refine(
        &self,
        mut part: A::Poly,
        interval: &Interval<A::Poly>,
        found: &mut Parts<A::Poly>,
    ) -> Result<()> {
        for (i, baby) in self.babies.iter().enumerate().rev() {
            let degree = interval.top - i;
            if part.degree() < 2 * degree {
                break;
            }
            let factor = self.frobenius.arithmetic.gcd(&part, &interval.giant.minus(baby))?;
            if factor.degree() > 0 {
                part = part.quotient(&factor);
                found.push((factor, degree));
            }
        }
        // What is too small for two factors is one.
        let degree = part.degree();
        if degree > 0 {
            found.push((part, degree));
        }
        Ok(())
    }

    /// Splits what a batch of intervals has caught. Each product includes those before it.
    fn refine_batch(
        &self,
        mut caught: A::Poly,
        batch: &[Interval<A::Poly>],
        found: &mut Parts<A::Poly>,
    ) -> Result<()> {
        let (last, earlier) = batch.split_last().expect("a batch has an interval");
        for interval in earlier {
            if caught.degree() == 0 {
                break;
            }
            let part = self.frobenius.arithmetic.gcd(&caught, &interval.product)?;
            caught = caught.quotient(&part);
            self.refine(part, interval, found)?;
        }
        self.refine(caught, last, found)
    }
}

/// `x^(q^i)` from i = 0 to about the square root of `highest`, the highest degree that is sought.
fn baby_steps<A: Arithmetic>(frobenius: &mut Frobenius<A>, highest: usize) -> Result<Vec<A::Poly>> {
    let (arithmetic, l) = (frobenius.arithmetic, highest.isqrt());
    let k = arithmetic.field_degree();
    let mut powers = vec![arithmetic.x(), frobenius.image(k)?];
    // Once the powers come back to x, every degree divides the number of steps.
    while powers.len() <= l && powers[powers.len() - 1] != powers[0] {
        arithmetic.control().report(STAGE, 0, highest)?;
        powers.push(frobenius.apply(k, &powers[powers.len() - 1], l - 1)?);
    }
    Ok(powers)
}

/// The products of the factors of each degree up to a positive bound, by increasing degree.
pub fn split<A: Arithmetic>(
    f: &A::Poly,
    mut frobenius: Frobenius<A>,
    bound: usize,
) -> Result<Parts<A::Poly>> {
    let arithmetic = frobenius.arithmetic;
    let highest = |rest: &A::Poly| (rest.degree() / 2).min(bound);
    let powers = baby_steps(&mut frobenius, highest(f))?;
    let l = powers.len() - 1;
    let mut steps = Steps::new(frobenius, &powers);

    let mut found = Vec::new();
    let mut rest = f.clone();
    let mut giant = powers[l].clone();
    let mut top = 0;
    while top < highest(&rest) {
        let giant_steps = (highest(&rest) - top).div_ceil(l);
        if steps.should_shrink(rest.degree(), giant_steps) {
            steps = Steps::new(Frobenius::new(arithmetic, &rest, &[]), &powers);
            giant = arithmetic.reduce(&steps.frobenius.modulus, &giant);
        }

        // A gcd costs many products, so later intervals, which are mostly empty, share one.
        let batch_len = (top / l / 2).clamp(1, cutoffs::intervals_per_gcd()).min(giant_steps);
        let mut batch: Vec<Interval<A::Poly>> = Vec::new();
        while batch.len() < batch_len {
            if top > 0 {
                giant = steps.next_giant(&giant, giant_steps * 2 / 3 + 1)?;
            }
            arithmetic.control().report(STAGE, top, highest(&rest))?;
            top += l;
            let mut product = steps.interval_product(&giant, top.saturating_sub(highest(&rest)))?;
            if let Some(earlier) = batch.last() {
                product = arithmetic.mul(&steps.frobenius.modulus, &product, &earlier.product);
            }
            batch.push(Interval { top, giant: giant.clone(), product });
        }

        let caught = arithmetic.gcd(&rest, &batch[batch_len - 1].product)?;
        rest = rest.quotient(&caught);
        steps.refine_batch(caught, &batch, &mut found)?;
    }

    let degree = rest.degree();
    if (1..=bound).contains(&degree) {
        found.push((rest, degree));
    }
    Ok(found)
}
