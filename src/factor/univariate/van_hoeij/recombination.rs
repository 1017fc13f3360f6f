//! Lifts the local factors of van Hoeij's algorithm, and gives the knapsack its columns.
//!
//! Modulo a power M of the prime, coefficient j of `f·g'/g` is a residue for each local factor g.
//! Over a true factor these add up to a small number, so the fractions `residue/M` add up to nearly
//! an integer. Over a number field, each dual vector of the ideal's lattice makes one such column of
//! fractions from a coefficient. If the columns do not suffice, their number and the precision double.
//!
//! A result is returned only when its product has been checked.

use super::bounds::{LogDerivativeBounds, bits};
use super::knapsack::{Groups, Knapsack, Outcome};
use super::prime::LocalFactors;
use crate::algebra::{Control, Integer, Result, Ring};
use crate::cutoffs;
use crate::factor::lifting::p_adic;
use crate::modular::{Order, Rounding};
use crate::poly::{MPoly, Poly};
use crate::ring::{Integers, IntegersModulo, WordPrimeField};

/// The normalized irreducible factors of a normalized f, from the local ones of its multiple `integral`.
pub fn recombine<O: Order>(
    f: &Poly<O>,
    integral: &Poly<O>,
    local: LocalFactors,
    control: &Control,
) -> Result<Vec<Poly<O>>> {
    let order = f.ring();
    let minimal = order.minimal_polynomial();
    let mut coordinates = Vec::new();
    for c in &integral.coefficients {
        coordinates.push(order.integer_coordinates(c));
    }
    let bounds = LogDerivativeBounds::new(&coordinates, &minimal);

    let mut recombiner = Recombiner {
        f,
        integral,
        control,
        prime: local.place.field.characteristic(),
        root: local.place.root.into(),
        knapsack: Knapsack::new(local.factors.len()),
        local: local.factors,
        lifted: Vec::new(),
        rejected: None,
    };

    let (mut depth, mut precision) = recombiner.first_round(&bounds, minimal.deg());
    loop {
        if let Some(factors) = recombiner.round(&bounds, depth, precision)? {
            return Ok(factors);
        }
        precision *= 2;
        depth = (2 * depth).min(f.deg().div_ceil(2));
    }
}

/// An end of `f·g'/g`. The coefficients near the ends are the smallest, and the cheapest to compute.
#[derive(Clone, Copy, PartialEq)]
enum End {
    Top,
    Bottom,
}

/// One coefficient of `f·g'/g`.
struct Coefficient {
    end: End,
    /// Its distance from that end.
    offset: usize,
    /// Its largest size for a true factor, in bits.
    bound: f64,
}

/// The `depth` coefficients at each end for an f of this degree, with the smallest first.
fn coefficients_by_size(bounds: &LogDerivativeBounds, degree: usize, depth: usize) -> Vec<Coefficient> {
    let mut coefficients = Vec::new();
    for offset in 0..depth {
        for (end, j) in [(End::Top, degree - 1 - offset), (End::Bottom, offset)] {
            coefficients.push(Coefficient { end, offset, bound: bounds.of_coefficient(j) });
        }
    }
    coefficients.sort_by(|a, b| a.bound.total_cmp(&b.bound));
    coefficients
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

struct Recombiner<'a, O: Order> {
    f: &'a Poly<O>,
    /// A multiple of f with coefficients in `Z[θ]`.
    integral: &'a Poly<O>,
    control: &'a Control,
    prime: Integer,
    /// The image of θ, at the present precision.
    root: Integer,
    /// The monic factors modulo the prime.
    local: Vec<Poly<WordPrimeField>>,
    /// The same at the present precision.
    lifted: Vec<Poly<IntegersModulo>>,
    knapsack: Knapsack,
    /// The last groups that gave no factorization at the present precision.
    rejected: Option<Groups>,
}

impl<'a, O: Order> Recombiner<'a, O> {
    /// The number of coefficients to take from each end at first, and the power of the prime that
    /// leaves usable bits in about half of them.
    fn first_round(&self, bounds: &LogDerivativeBounds, field_degree: usize) -> (usize, usize) {
        let degree = self.f.deg();
        let count = self.local.len();

        let wanted = if count <= cutoffs::subset_search() {
            cutoffs::subset_coefficients()
        } else {
            cutoffs::lattice_coefficients() + count / cutoffs::factors_per_coefficient()
        };
        let depth = wanted.min(degree.div_ceil(2));

        let bound = bounds.of_coefficient(degree - 1 - depth / 2).min(bounds.of_coefficient(depth / 2));
        let for_coefficients = field_degree as f64 * (bound + cutoffs::usable_column_bits() as f64);
        let for_factors = (cutoffs::bits_per_local_factor() * count) as f64;
        let precision = (for_coefficients + for_factors) as usize / (self.prime.bits() - 1) + 1;
        (depth, precision)
    }

    /// The factors, if `depth` coefficients from each end reveal them modulo `prime^precision`.
    fn round(
        &mut self,
        bounds: &LogDerivativeBounds,
        depth: usize,
        precision: usize,
    ) -> Result<Option<Vec<Poly<O>>>> {
        let rounding = self.lift_to(precision)?;
        let ring = &rounding.ring;
        let top = self.log_derivatives(ring, End::Top, depth)?;
        let bottom = self.log_derivatives(ring, End::Bottom, depth)?;
        self.rejected = None;

        for Coefficient { end, offset, bound } in coefficients_by_size(bounds, self.f.deg(), depth) {
            let log_derivatives = if end == End::Top { &top } else { &bottom };
            for dual in rounding.dual.iter_rows() {
                let multiplier = ring.integer(&(&rounding.different * &dual[0]));
                let mut numerators = Vec::new();
                for series in log_derivatives {
                    numerators.push(ring.mul(&series.get(offset), &multiplier));
                }
                let dual_length = bits(&Integers.dot(dual, dual)) / 2.0;
                let usable_bits = bits(ring.modulus()) - 1.0 - bound - dual_length;

                let column = Column { numerators, usable_bits };
                if let Some(factors) = self.use_column(column, &rounding, offset, depth)? {
                    return Ok(Some(factors));
                }
            }
        }
        Ok(None)
    }

    /// The factors, if this column settles them. The knapsack takes its bits a few at a time, until
    /// they run out or tell nothing. `offset` and `depth` are for the progress report.
    fn use_column(
        &mut self,
        mut column: Column,
        rounding: &Rounding<O>,
        offset: usize,
        depth: usize,
    ) -> Result<Option<Vec<Poly<O>>>> {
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
                && (is_exhausted || groups.len() < self.local.len())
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

    /// The image of the integral multiple of f, at the present precision.
    fn image_in(&self, ring: &IntegersModulo) -> Poly<IntegersModulo> {
        self.integral.map_stored(ring, |c| self.f.ring().reduce_modulo(c, ring, &self.root))
    }

    /// Lifts the root and the factors, and returns the way back from their residues.
    fn lift_to(&mut self, precision: usize) -> Result<Rounding<'a, O>> {
        let order = self.f.ring();
        let ring = IntegersModulo::new(&self.prime.pow(precision));
        let invert = |c: &Integer| c.inverse_mod(ring.modulus()).expect("the prime is lucky");

        // Newton's iteration, on a root that is simple modulo the prime.
        let minimal = order.minimal_polynomial().map_stored(&ring, |c| ring.integer(c));
        while !minimal.at(&self.root).is_zero() {
            let slope = minimal.derivative().at(&self.root);
            let step = ring.mul(&minimal.at(&self.root), &invert(&slope));
            self.root = ring.sub(&self.root, &step);
        }
        let rounding = Rounding::new(order, ring.modulus(), &self.root, self.control)?;

        let image = self.image_in(&rounding.ring);
        let monic = image.scaled(&invert(image.lead()));
        self.lifted = p_adic::lift(&monic, &self.local, precision, self.control)?;
        Ok(rounding)
    }

    /// For each local factor g, the `depth` coefficients of `f·g'/g` at one end, from that end inwards.
    /// They are a quotient of series, in x at the bottom and in `1/x` at the top.
    fn log_derivatives(
        &self,
        ring: &IntegersModulo,
        end: End,
        depth: usize,
    ) -> Result<Vec<Poly<IntegersModulo>>> {
        let series = |g: &Poly<IntegersModulo>, len: usize| match end {
            End::Top => g.reversed(len).truncated(depth),
            End::Bottom => g.truncated(depth),
        };
        let f = series(&self.image_in(ring), self.f.len());

        let work = 16 * self.lifted.len() * depth * depth;
        self.control.map(&self.lifted, work, |g| {
            let numerator = series(&g.derivative(), g.deg()).mul_truncated(&f, depth);
            let denominator = series(g, g.len());
            let inverse = match end {
                End::Top => ring.one(),
                End::Bottom => denominator.get(0).inverse_mod(ring.modulus()).expect("the prime is lucky"),
            };
            Ok(numerator.div_series_by(&denominator, depth, &inverse))
        })
    }

    /// The factors that the groups stand for, or `None` if their product is not f.
    fn factors_of(&self, groups: &Groups, rounding: &Rounding<O>) -> Result<Option<Vec<Poly<O>>>> {
        if groups.len() == 1 {
            return Ok(Some(vec![self.f.clone()]));
        }

        let mut factors = Vec::new();
        for group in groups {
            let product = Poly::product_of(&rounding.ring, group.iter().map(|&i| self.lifted[i].clone()));
            let Some(coefficients) = rounding.recover(&product.coefficients, self.integral.lead()) else {
                return Ok(None);
            };
            factors.push(self.f.with(coefficients).primitive_part());
        }

        let mut powers = Vec::new();
        for g in &factors {
            powers.push((MPoly::from_dense(g, 0, 1), 1));
        }
        let is_product = self.f.ring().is_product(&MPoly::from_dense(self.f, 0, 1), &powers, self.control)?;
        Ok(is_product.then_some(factors))
    }
}
