//! Lifts the local factors of van Hoeij's algorithm, and gives the knapsack its columns.
//!
//! Modulo a power M of the prime, coefficient j of `f·g'/g` is a residue for each local factor g.
//! Over a true factor these add up to a small number, so the fractions `residue/M` add up to nearly
//! an integer. If these columns of fractions do not suffice, their number and the precision double.
//!
//! A result is returned only when it is proved. The largest factor comes from a division, so the
//! precision need only hold the others.

use super::bounds::{LogDerivativeBounds, bits};
use super::knapsack::{Groups, Knapsack, Outcome};
use super::lifted::Lifted;
use super::log_derivatives::{LogDerivatives, coefficients_by_size};
use crate::algebra::{Control, Integer, Result, Ring, sorting};
use crate::cutoffs;
use crate::modular::Rounding;
use crate::poly::Poly;
use crate::ring::Integers;

/// The normalized irreducible factors of a normalized f, from its local ones.
#[inline]
pub fn recombine(f: &Poly<Integers>, lifted: Lifted, control: &Control) -> Result<Vec<Poly<Integers>>> {
    let bounds = LogDerivativeBounds::new(f);
    let (mut depth, wanted_bits) = first_round(&bounds, f.deg(), lifted.len());
    // An earlier lifting may have left more precision, some of which is worth its cost.
    let wanted = lifted.precision_for(wanted_bits);
    let mut precision = lifted.precision.clamp(wanted, 2 * wanted);

    let knapsack = Knapsack::new(lifted.len());
    let mut recombiner = Recombiner { f, control, lifted, knapsack, rejected: None };
    loop {
        if let Some(factors) = recombiner.round(&bounds, depth, precision)? {
            return Ok(factors);
        }
        recombiner.merge_groups();
        precision *= 2;
        depth = (2 * depth).min(f.deg().div_ceil(2));
    }
}

/// The number of coefficients to take from each end at first, and the bits of a modulus that leaves
/// usable bits in about half of them. The polynomial has `count` local factors.
pub fn first_round(bounds: &LogDerivativeBounds, degree: usize, count: usize) -> (usize, usize) {
    let wanted = if count <= cutoffs::subset_search() {
        cutoffs::subset_coefficients()
    } else {
        cutoffs::lattice_coefficients() + count / cutoffs::factors_per_coefficient()
    };
    let depth = wanted.min(degree.div_ceil(2));

    let bound = bounds.of_coefficient(degree - 1 - depth / 2).min(bounds.of_coefficient(depth / 2));
    let for_coefficients = bound + cutoffs::usable_column_bits() as f64;
    (depth, for_coefficients as usize + cutoffs::bits_per_local_factor() * count)
}

/// For each local factor a fraction in `[0, 1)`, given by its numerator over the modulus.
struct Column {
    numerators: Vec<Integer>,
    /// How many leading bits are known to cancel in the sum for a true factor.
    usable_bits: f64,
}

impl Column {
    /// The leading `count` bits of each fraction, and the column of the bits that follow.
    fn split(&self, count: usize, modulus: &Integer) -> (Vec<u64>, Self) {
        let mut leading = Vec::new();
        let mut numerators = Vec::new();
        for numerator in &self.numerators {
            let (quotient, remainder) = (numerator << count).div_rem(modulus);
            leading.push(quotient.to_u64().unwrap_or(0));
            numerators.push(remainder);
        }
        (leading, Self { numerators, usable_bits: self.usable_bits - count as f64 })
    }
}

struct Recombiner<'a> {
    f: &'a Poly<Integers>,
    control: &'a Control,
    lifted: Lifted,
    knapsack: Knapsack,
    /// The last groups that gave no factorization at the present precision.
    rejected: Option<Groups>,
}

impl Recombiner<'_> {
    /// The factors, if `depth` coefficients from each end reveal them modulo `prime^precision`.
    #[inline]
    fn round(
        &mut self,
        bounds: &LogDerivativeBounds,
        depth: usize,
        precision: usize,
    ) -> Result<Option<Vec<Poly<Integers>>>> {
        let modulus = self.lifted.ring_at(precision).modulus().clone();
        let rounding = Rounding::new(&Integers, &modulus, &Integer::ZERO, None, self.control)?;
        let image = self.f.map_stored(&rounding.ring, |c| rounding.ring.integer(c));
        self.lifted.lift_to(&image, precision, self.control)?;
        self.rejected = None;

        let factors = self.lifted.factors.clone();
        let mut log_derivatives = LogDerivatives::new(&image, &factors);
        for coefficient in coefficients_by_size(bounds, self.f.deg(), depth) {
            let usable_bits = bits(&modulus) - 1.5 - coefficient.bound;
            if usable_bits < self.knapsack.bits_per_step(true) as f64 {
                continue;
            }
            let column = Column { numerators: log_derivatives.residues(coefficient), usable_bits };
            if let Some(factors) = self.use_column(column, &rounding, coefficient.offset, depth)? {
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }

    /// The factors, if this column settles them. The knapsack takes its bits a few at a time, until
    /// they run out or tell nothing. `offset` and `depth` are for the progress report.
    #[inline]
    fn use_column(
        &mut self,
        mut column: Column,
        rounding: &Rounding<Integers>,
        offset: usize,
        depth: usize,
    ) -> Result<Option<Vec<Poly<Integers>>>> {
        let mut is_new_column = true;
        loop {
            let step = self.knapsack.bits_per_step(is_new_column);
            if column.usable_bits < step as f64 {
                return Ok(None);
            }
            self.control.report("recombination", offset, depth)?;

            let (leading, rest) = column.split(step, rounding.ring.modulus());
            let outcome = self.knapsack.add_bits(&leading, is_new_column, self.control)?;
            if outcome == Outcome::RetryWithFewerBits {
                continue;
            }
            column = rest;
            is_new_column = false;

            // That every local factor is a true one is worth a trial only once the bits tell nothing.
            let is_exhausted = outcome == Outcome::Uninformative;
            if let Some(groups) = self.knapsack.groups()
                && (is_exhausted || groups.len() < self.lifted.len())
                && self.rejected.as_ref() != Some(&groups)
            {
                if let Some(factors) = self.factors_of(&groups, rounding)? {
                    return Ok(Some(factors));
                }
                self.rejected = Some(groups);
            }
            if is_exhausted {
                return Ok(None);
            }
        }
    }

    /// Joins the local factors that are known to belong together, so that the next lifting has fewer.
    #[inline]
    fn merge_groups(&mut self) {
        if let Some(groups) = self.knapsack.groups()
            && groups.len() < self.lifted.len()
        {
            self.lifted = self.lifted.merged(&groups);
            self.knapsack = Knapsack::new(groups.len());
        }
    }

    /// The factors that the groups stand for, or `None` if their product is not f.
    #[inline]
    fn factors_of(
        &self,
        groups: &Groups,
        rounding: &Rounding<Integers>,
    ) -> Result<Option<Vec<Poly<Integers>>>> {
        if groups.len() == 1 {
            return Ok(Some(vec![self.f.clone()]));
        }

        // The smallest groups cost least to refute.
        let mut by_degree = Vec::with_capacity(groups.len());
        for group in groups {
            by_degree.push((group.iter().map(|&i| self.lifted.local[i].deg()).sum::<usize>(), group));
        }
        sorting::sort(&mut by_degree);

        let mut factors = Vec::new();
        for (_, group) in &by_degree[..groups.len() - 1] {
            let product = self.lifted.product(group);
            let Some(coefficients) = rounding.recover(&product.coefficients, self.f.lead()) else {
                return Ok(None);
            };
            factors.push(self.f.with(coefficients).primitive_part());
        }

        let Some(last) = self.f.exact_div(&Poly::product_of(&Integers, factors.clone())) else {
            return Ok(None);
        };
        factors.push(last);
        Ok(Some(factors))
    }
}
