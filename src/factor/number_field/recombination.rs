//! Finds the true factors among the products of local ones.
//!
//! A functional turns one coefficient of `f·g′/g` into a fraction for each local factor g. Over a true
//! factor these add up to nearly an integer, which is a column for van Hoeij's knapsack. If the columns
//! do not suffice, the precision doubles. A result is returned only when its product has been checked.

use std::sync::atomic::{AtomicBool, Ordering};

use super::Problem;
use super::decoding::Decoder;
use super::local::LocalFactors;
use super::log_derivative::{Bounds, End, LogDerivatives};
use crate::algebra::{FiniteField, Integer, Random, Result, Ring, slices};
use crate::cutoffs;
use crate::factor::univariate::van_hoeij::knapsack::{Groups, Knapsack, Outcome};
use crate::modular::NumberField;
use crate::modular::equation_order::Integral;
use crate::modular::quotients::{Divisor, height};
use crate::poly::Poly;

type Factors = Vec<Poly<NumberField>>;

/// The wanted factors, from the local ones at one place or at all those above a prime.
#[inline]
pub fn recombine(problem: &Problem, mut places: Vec<LocalFactors>) -> Result<Factors> {
    let bounds = Bounds::new(problem);
    let mut knapsack = Knapsack::new(places.iter().map(|place| place.factors.len()).sum());
    let mut rng = problem.control.random();

    let mut bits = bounds.first_precision();
    let mut earlier = None;
    loop {
        let decoder = Decoder::lift(problem, &mut places, bits, earlier.as_ref())?;
        let mut round = Round {
            problem,
            places: &places,
            decoder,
            knapsack: &mut knapsack,
            rng: &mut rng,
            rejected: None,
            factors: None,
        };
        round.run(&bounds)?;
        if let Some(factors) = round.factors {
            return Ok(factors);
        }
        earlier = Some(round.decoder);
        bits *= 2.0;
    }
}

/// The work at one precision.
struct Round<'a> {
    problem: &'a Problem<'a>,
    places: &'a [LocalFactors],
    decoder: Decoder,
    knapsack: &'a mut Knapsack,
    rng: &'a mut Random,
    /// The last groups that gave no factorization.
    rejected: Option<Groups>,
    /// The answer, once it is known.
    factors: Option<Factors>,
}

/// How far the coefficients from one end have been used.
struct Front {
    end: End,
    offset: usize,
    /// The bound on the next one.
    bound: f64,
    /// One for each place, once they are needed.
    series: Vec<LogDerivatives>,
}

impl Round<'_> {
    /// Uses the coefficients, the smaller end first, until several in a row are too large for the precision.
    #[inline]
    fn run(&mut self, bounds: &Bounds) -> Result<()> {
        let degree = self.problem.degree();
        let front = |end| Front { end, offset: 0, bound: bounds.of_coefficient(end, 0), series: Vec::new() };
        let mut top = front(End::Top);
        let mut bottom = front(End::Bottom);

        let mut too_large = 0;
        while top.offset + bottom.offset < degree && too_large < cutoffs::large_coefficients() {
            self.problem.control.report("recombination", top.offset + bottom.offset, degree)?;
            let front = if top.bound <= bottom.bound { &mut top } else { &mut bottom };
            if front.series.is_empty() {
                for (place, scale) in self.places.iter().zip(&self.decoder.scales) {
                    front.series.push(LogDerivatives::new(place, scale, front.end));
                }
            }

            let residues: Vec<_> = front.series.iter_mut().map(LogDerivatives::advance).collect();
            let usable_bits = (-1.0 - front.bound - self.decoder.distance).max(0.0) as usize;
            if usable_bits < self.knapsack.bits_per_step(true) {
                too_large += 1;
            } else {
                too_large = 0;
                self.use_coefficient(&residues, usable_bits)?;
            }
            if self.factors.is_some() {
                return Ok(());
            }
            front.offset += 1;
            front.bound = bounds.of_coefficient(front.end, front.offset.min(degree - 1));
        }
        self.try_groups(usize::MAX)
    }

    /// Makes columns of one coefficient until they tell nothing. The residues are by place, and then by factor.
    #[inline]
    fn use_coefficient(&mut self, residues: &[Vec<Vec<Integer>>], usable_bits: usize) -> Result<()> {
        let n = self.problem.order.degree();
        let mut idle = 0;
        for _ in 0..n + cutoffs::idle_columns() {
            let functional = self.decoder.functional(n, self.rng);
            let ring = &self.decoder.ring;
            let mut fractions = Vec::new();
            for (coefficients, at_place) in functional.iter().zip(residues) {
                for residue in at_place {
                    fractions.push((ring.dot(coefficients, residue) << usable_bits) / ring.modulus());
                }
            }

            idle += usize::from(!self.use_column(&fractions, usable_bits)?);
            if self.factors.is_some() || idle == cutoffs::idle_columns() {
                break;
            }
        }
        Ok(())
    }

    /// Gives the knapsack the bits of some fractions, a few at a time, until they run out or tell nothing.
    /// Returns whether any did.
    #[inline]
    fn use_column(&mut self, fractions: &[Integer], bits: usize) -> Result<bool> {
        let mut unused = bits;
        while self.factors.is_none() {
            let is_new_column = unused == bits;
            let step = self.knapsack.bits_per_step(is_new_column);
            let Some(rest) = unused.checked_sub(step) else { break };

            let next_bits =
                |n: &Integer| (n >> rest).limbs().first().map_or(0, |limb| limb & ((1 << step) - 1));
            let column: Vec<_> = fractions.iter().map(next_bits).collect();
            let outcome = self.knapsack.add_bits(&column, is_new_column, self.problem.control)?;
            if outcome == Outcome::RetryWithFewerBits {
                continue;
            }

            // That every local factor is a true one is worth a trial only once the bits tell nothing.
            if outcome == Outcome::Uninformative {
                self.try_groups(usize::MAX)?;
                break;
            }
            self.try_groups(fractions.len() - 1)?;
            unused = rest;
        }
        Ok(unused < bits)
    }

    /// Tries the knapsack's groups, if it has new ones and at most this many.
    #[inline]
    fn try_groups(&mut self, most: usize) -> Result<()> {
        let groups = self.knapsack.groups().filter(|groups| groups.len() <= most);
        if let Some(groups) = groups
            && self.rejected.as_ref() != Some(&groups)
        {
            self.factors = self.factors_of(&groups)?;
            self.rejected = Some(groups);
        }
        Ok(())
    }

    /// The wanted ones of the factors that the groups stand for, or `None` if their product is not f.
    #[inline]
    fn factors_of(&self, groups: &Groups) -> Result<Option<Factors>> {
        let problem = self.problem;
        if groups.len() == 1 {
            return Ok(Some(problem.wanted(&[&problem.coefficients])));
        }

        let lead = problem
            .order
            .reduce(&problem.coefficients[problem.degree()] * problem.order.minimal.derivative());
        let work = 64 * problem.degree() * problem.order.degree() * self.decoder.ring.modulus().limbs().len();
        let (places, decoder) = (self.places, &self.decoder);
        let is_wrong = AtomicBool::new(false);
        let lower = problem.control.map(groups, work, |group| {
            let coefficients = (!is_wrong.load(Ordering::Relaxed))
                .then(|| lower_coefficients(places, decoder, group))
                .flatten();
            is_wrong.fetch_or(coefficients.is_none(), Ordering::Relaxed);
            Ok(coefficients)
        })?;
        let Some(mut multiples) = lower.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        multiples.iter_mut().for_each(|multiple| multiple.push(lead.clone()));

        // The product is checked on whichever multiple of each factor is shorter.
        let mut divisor = Divisor::new(&problem.order.minimal, lead);
        let mut monic = Vec::new();
        for multiple in &mut multiples {
            if multiple.len() - 1 <= problem.highest {
                let quotients = divisor.divide(multiple, problem.control)?;
                if height(&quotients.numerators) < height(multiple) {
                    multiple.clone_from(&quotients.numerators);
                }
                monic.push(quotients);
            }
        }
        if !is_product(problem, multiples) {
            return Ok(None);
        }
        Ok(Some(monic.into_iter().map(|g| problem.polynomial(g.numerators, &g.denominator)).collect()))
    }
}

/// All but the leading coefficient of the multiple of a group's factor that leads with `m′(θ)·lc(f)`.
/// That multiple is integral, by Gauss's lemma. `None` if the group is no factor at this precision.
#[inline]
fn lower_coefficients(places: &[LocalFactors], decoder: &Decoder, group: &[usize]) -> Option<Vec<Integral>> {
    let mut products = Vec::with_capacity(places.len());
    let mut start = 0;
    for (place, scale) in places.iter().zip(&decoder.scales) {
        let own = start..start + place.factors.len();
        let members = group.iter().filter(|i| own.contains(i)).map(|i| place.factors[i - start].clone());
        let product = Poly::product_of(place.ring(), members.collect::<Vec<_>>());
        if products.first().is_some_and(|first: &Poly<_>| first.len() != product.len()) {
            return None;
        }
        products.push(product.scaled(&place.ring().mul(scale, place.image.lead())));
        start = own.end;
    }

    let mut coefficients = Vec::with_capacity(products[0].len());
    for i in 0..products[0].deg() {
        let residues = products.iter().map(|g| g.ring().coordinates(&g.coefficients[i])).collect();
        coefficients.push(decoder.decode(residues)?);
    }
    Some(coefficients)
}

/// Whether f is a constant multiple of the product of some polynomials.
#[inline]
fn is_product(problem: &Problem, factors: Vec<Vec<Integral>>) -> bool {
    let order = problem.order;
    let f = &problem.coefficients;
    let product = slices::fold_balanced(factors, |a, b| order.convolve(&a, &b)).expect("there are factors");
    product.len() == f.len()
        && order.convolve(&product, &f[f.len() - 1..]) == order.convolve(f, &product[f.len() - 1..])
}
