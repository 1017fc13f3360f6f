//! Distinct-degree splitting of a square-free polynomial by baby steps and giant steps (Kaltofen and
//! Shoup, *Subquadratic-Time Factoring of Polynomials over Finite Fields*).
//!
//! A factor of degree d divides `x^(q^j) - x^(q^i)` exactly when d divides `j - i`. With l baby
//! steps i, one giant step j finds the factors whose degrees lie in `j - l + 1 ..= j`.

use super::arithmetic::{Arithmetic, Univariate};
use super::frobenius::Frobenius;
use super::interval::{BabySteps, work_of};
use crate::algebra::Result;
use crate::cutoffs;
use crate::kernel::runtime::threads;

const STAGE: &str = "distinct-degree splitting";

/// Products of factors, each with the degree of its factors.
pub type Parts<P> = Vec<(P, usize)>;

/// The tables modulo one multiple of what is left to split.
struct Steps<'a, A: Arithmetic> {
    frobenius: Frobenius<'a, A>,
    babies: BabySteps<A>,
}

/// A giant step `x^(q^top)`, and a product that vanishes at the factors of degree up to `top`.
struct Interval<'a, P> {
    top: usize,
    giant: &'a P,
    product: P,
}

impl<'a, A: Arithmetic> Steps<'a, A> {
    /// `powers` are the baby steps and the first giant step, modulo a multiple of the modulus.
    fn new(mut frobenius: Frobenius<'a, A>, powers: &[A::Poly]) -> Result<Self> {
        let (arithmetic, modulus) = (frobenius.arithmetic, &frobenius.modulus);
        let l = powers.len() - 1;
        let babies = BabySteps::new(arithmetic, modulus, &powers[..l])?;
        frobenius.images.push((l * arithmetic.field_degree(), arithmetic.reduce(modulus, &powers[l])));
        Ok(Self { frobenius, babies })
    }

    /// The j such that `σ^j` takes a giant step to the next.
    fn stride(&self) -> usize {
        self.babies.powers.len() * self.frobenius.arithmetic.field_degree()
    }

    /// The giant steps that follow one.
    fn giants_after(&self, giant: &A::Poly, count: usize) -> Result<Vec<A::Poly>> {
        let mut giants: Vec<A::Poly> = Vec::with_capacity(count);
        while giants.len() < count {
            giants.push(self.frobenius.apply_prepared(self.stride(), giants.last().unwrap_or(giant))?);
        }
        Ok(giants)
    }

    /// The coefficient operations in one interval's product.
    fn interval_work(&self) -> usize {
        work_of(self.frobenius.arithmetic, &self.frobenius.modulus, self.babies.powers.len())
    }

    /// The factors of `rest` in the intervals of the giant steps that follow `top`, up to the `highest` degree.
    fn catch(
        &self,
        rest: &A::Poly,
        giants: &[A::Poly],
        top: usize,
        highest: usize,
    ) -> Result<Parts<A::Poly>> {
        let (arithmetic, modulus) = (self.frobenius.arithmetic, &self.frobenius.modulus);
        let top_of = |i: usize| top + (i + 1) * self.babies.powers.len();
        let products = arithmetic.control().map_indices(giants.len(), self.interval_work(), &|i| {
            self.babies.product(arithmetic, modulus, &giants[i], top_of(i).saturating_sub(highest))
        })?;

        let mut batch: Vec<Interval<A::Poly>> = Vec::with_capacity(giants.len());
        for (i, mut product) in products.into_iter().enumerate() {
            if let Some(earlier) = batch.last() {
                product = arithmetic.mul(modulus, &product, &earlier.product);
            }
            batch.push(Interval { top: top_of(i), giant: &giants[i], product });
        }
        let mut found = Vec::new();
        self.refine_batch(arithmetic.gcd(rest, &batch[batch.len() - 1].product)?, &batch, &mut found)?;
        Ok(found)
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
        for (i, baby) in self.babies.powers.iter().enumerate().rev() {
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
    // With c threads, `σ^(c·k)` takes each of the last c steps to a new one.
    let work = work_of(arithmetic, &frobenius.modulus, 2);
    let mut chains = arithmetic.control().threads().min(l.isqrt());
    if !threads::shares(work) || !arithmetic.suits_composition(&frobenius.modulus, chains * k, l) {
        chains = 1;
    }

    // Once the powers come back to x, every degree divides the number of steps.
    while powers.len() <= l && powers[powers.len() - 1] != powers[0] {
        arithmetic.control().report(STAGE, 0, highest)?;
        if chains == 1 || powers.len() <= chains {
            let uses = if chains == 1 { l } else { chains } - 1;
            powers.push(frobenius.apply(k, &powers[powers.len() - 1], uses)?);
            continue;
        }
        if powers.len() == chains + 1 {
            frobenius.images.push((chains * k, powers[chains].clone()));
            frobenius.prepare(chains * k, l)?;
        }
        let sources = &powers[powers.len() - chains..][..chains.min(l + 1 - powers.len())];
        let round = arithmetic.control().map(sources, work, |a| frobenius.apply_prepared(chains * k, a))?;
        for power in round {
            if powers[powers.len() - 1] != powers[0] {
                powers.push(power);
            }
        }
    }
    frobenius.forget_tables();
    Ok(powers)
}

/// How many intervals share a gcd after this many. A gcd costs many products, and later intervals are
/// mostly empty.
fn batch_len(done: usize) -> usize {
    (done / 2).clamp(1, cutoffs::intervals_per_gcd())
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
    let mut steps = Steps::new(frobenius, &powers)?;

    let mut found = Vec::new();
    let mut rest = f.clone();
    // The last giant step that was used, and those that are known after it.
    let (mut giant, mut ahead) = (powers[0].clone(), vec![powers[l].clone()]);
    let mut top = 0;
    while top < highest(&rest) {
        arithmetic.control().report(STAGE, top, highest(&rest))?;
        let giant_steps = (highest(&rest) - top).div_ceil(l);
        if steps.should_shrink(rest.degree(), giant_steps) {
            // The old tables go first, which halves the peak of memory.
            drop(steps);
            steps = Steps::new(Frobenius::new(arithmetic, &rest, &[]), &powers)?;
            for known in ahead.iter_mut().chain([&mut giant]) {
                *known = arithmetic.reduce(&steps.frobenius.modulus, known);
            }
        }
        // Many inputs end with the first interval, which needs no tables.
        if top > 0 {
            steps.frobenius.prepare(steps.stride(), giant_steps * 2 / 3 + 1)?;
            if giant_steps >= cutoffs::blocked_giant_steps() {
                steps.babies.prepare_for_many(arithmetic, &steps.frobenius.modulus)?;
            }
        }

        let mut giants = std::mem::take(&mut ahead);
        if giants.is_empty() {
            giants = steps.giants_after(&giant, batch_len(top / l).min(giant_steps))?;
        }
        giants.truncate(giant_steps);
        let next_top = top + giants.len() * l;

        // Other threads take the next giant steps meanwhile, in case they are needed.
        let work = steps.interval_work();
        let is_early = top > 0 && threads::shares(work);
        let count = if is_early { batch_len(next_top / l).min(giant_steps - giants.len()) } else { 0 };
        let catch = || steps.catch(&rest, &giants, top, highest(&rest));
        let (parts, next) =
            threads::join(work, &catch, &|| steps.giants_after(&giants[giants.len() - 1], count));
        let mut parts = parts?;
        ahead = next?;

        for (part, _) in &parts {
            rest = rest.quotient(part);
        }
        found.append(&mut parts);
        giant = giants.pop().expect("a batch has an interval");
        top = next_top;
    }

    let degree = rest.degree();
    if (1..=bound).contains(&degree) {
        found.push((rest, degree));
    }
    Ok(found)
}
