//! Distinct-degree splitting by baby steps and giant steps (Kaltofen and Shoup, *Subquadratic-Time
//! Factoring of Polynomials over Finite Fields*).
//!
//! A factor of degree d divides `x^(q^j) - x^(q^i)` exactly when d divides `j - i`. With l baby
//! steps i, one giant step j finds the factors whose degrees lie in `j - l + 1 ..= j`.

use super::arithmetic::Arithmetic;
use super::frobenius::Frobenius;
use crate::algebra::{Control, Result};
use crate::kernel::runtime::threads;

const STAGE: &str = "distinct-degree splitting";

/// The tables modulo one multiple of what is left to split.
struct Steps<P: Arithmetic> {
    modulus: P::Modulus,
    degree: usize,
    /// `x^(q^i)` for i below l.
    babies: Vec<P>,
    multipliers: Vec<P::Multiplier>,
    /// `x^(q^l)`.
    stride: P,
    leap: Option<Frobenius<P>>,
}

/// A giant step `x^(q^top)`, and a product that vanishes at the factors of degree up to `top`.
struct Interval<P> {
    top: usize,
    giant: P,
    product: P,
}

impl<P: Arithmetic> Steps<P> {
    fn new(f: &P, modulus: P::Modulus, powers: &[P]) -> Self {
        let mut babies: Vec<_> = powers.iter().map(|power| P::reduce(&modulus, power)).collect();
        let stride = babies.pop().expect("there is a baby step");
        let multipliers = babies.iter().map(|baby| P::multiplier(&modulus, baby)).collect();
        Self { modulus, degree: f.degree(), babies, multipliers, stride, leap: None }
    }

    fn next_giant(&mut self, giant: &P, uses: usize, control: &Control) -> Result<P> {
        let leap = match self.leap.take() {
            Some(leap) => leap,
            None => Frobenius::new(&self.modulus, &self.stride, self.babies.len(), uses, control)?,
        };
        self.leap.insert(leap).apply(&self.modulus, giant, control)
    }

    /// The product of `earlier` and the giant step's differences from the baby steps after `skipped`.
    fn interval_product(
        &self,
        earlier: Option<&P>,
        giant: &P,
        skipped: usize,
        control: &Control,
    ) -> Result<P> {
        let (modulus, count) = (&self.modulus, self.babies.len() - skipped);
        let (multiplier, work) = (P::multiplier(modulus, giant), count * self.degree * 16);
        let share = if threads::shares(work) { count.div_ceil(control.threads()) } else { count };
        let products =
            control.map(&Vec::from_iter((skipped..self.babies.len()).step_by(share)), work, |&first| {
                self.multipliers[first..].iter().take(share).skip(1).try_fold(
                    giant.sub(&self.babies[first]),
                    |product, baby| {
                        control.check().map(|()| P::mul_by_difference(modulus, &product, &multiplier, baby))
                    },
                )
            })?;
        let product = products.into_iter().chain(earlier.cloned()).reduce(|a, b| P::mul(modulus, &a, &b));
        Ok(product.expect("an interval has a baby step"))
    }

    /// Whether smaller tables repay their cost over the giant steps that may remain.
    fn should_shrink(&self, degree: usize, giant_steps: usize) -> bool {
        (self.degree - degree) * giant_steps > crate::cutoffs::giant_steps_per_rebuild() * degree
    }

    /// Splits a product of factors whose degrees lie in the interval.
    fn refine(
        &self,
        mut part: P,
        interval: &Interval<P>,
        found: &mut Vec<(P, usize)>,
        control: &Control,
    ) -> Result<()> {
        for (i, baby) in self.babies.iter().enumerate().rev() {
            let degree = interval.top - i;
            if part.degree() < 2 * degree {
                break;
            }
            let factor = part.gcd(&interval.giant.sub(baby), control)?;
            if factor.degree() > 0 {
                part = part.quotient(&factor);
                found.push((factor, degree));
            }
        }
        found.extend((part.degree() > 0).then(|| (part.clone(), part.degree())));
        Ok(())
    }
}

/// The products of the factors of each degree, by increasing degree. `image` is `x^q` modulo f.
pub fn split<P: Arithmetic>(
    f: &P,
    modulus: P::Modulus,
    image: &P,
    control: &Control,
) -> Result<Vec<(P, usize)>> {
    let baby_count = (f.degree() / 2).isqrt();
    let mut powers = vec![f.x(), image.clone()];
    if baby_count > 1 && *image != powers[0] {
        let frobenius = Frobenius::new(&modulus, image, 1, baby_count - 1, control)?;
        // Once the powers come back to x, every degree divides the number of steps.
        while powers.len() <= baby_count && powers[powers.len() - 1] != powers[0] {
            control.report(STAGE, 0, f.degree() / 2)?;
            powers.push(frobenius.apply(&modulus, &powers[powers.len() - 1], control)?);
        }
    }
    let (width, mut steps) = (powers.len() - 1, Steps::new(f, modulus, &powers));
    let (mut rest, mut found, mut top, mut giant) = (f.clone(), Vec::new(), 0, steps.stride.clone());
    while 2 * (top + 1) <= rest.degree() {
        let remaining = (rest.degree() / 2 - top).div_ceil(width);
        if steps.should_shrink(rest.degree(), remaining) {
            steps = Steps::new(&rest, rest.modulus(), &powers);
            giant = P::reduce(&steps.modulus, &giant);
        }
        // A gcd costs many products, so later intervals, which are mostly empty, share one.
        let mut batch: Vec<Interval<P>> = Vec::new();
        for _ in 0..(top / width / 2).clamp(1, crate::cutoffs::intervals_per_gcd()).min(remaining) {
            if top > 0 {
                giant = steps.next_giant(&giant, remaining * 2 / 3 + 1, control)?;
            }
            control.report(STAGE, top, rest.degree() / 2)?;
            let skipped = (top + width).saturating_sub(rest.degree() / 2);
            let product =
                steps.interval_product(batch.last().map(|last| &last.product), &giant, skipped, control)?;
            top += width;
            batch.push(Interval { top, giant: giant.clone(), product });
        }
        let mut caught = rest.gcd(&batch[batch.len() - 1].product, control)?;
        rest = rest.quotient(&caught);
        for interval in &batch {
            let is_whole = interval.top == top || caught.degree() == 0;
            let part = if is_whole { caught.clone() } else { caught.gcd(&interval.product, control)? };
            caught = caught.quotient(&part);
            steps.refine(part, interval, &mut found, control)?;
        }
    }
    found.extend((rest.degree() > 0).then(|| (rest.clone(), rest.degree())));
    Ok(found)
}
