//! Factors and gcds over algebraic function fields, from one image and its lifting. After Javadi and
//! Monagan, *On Factorization of Multivariate Polynomials over Algebraic Number and Function Fields*, and
//! van Hoeij and Monagan, *Algorithms for Polynomial GCD Computation over Algebraic Function Fields*.
//!
//! Any tower, separable or not, is the field of fractions of `R = C[t][a]/(m)`, for constants C, parameters
//! t and a triangular set m (`flat`, `relations`). The parameters and all variables but y get values in a
//! finite field, and the image is split (`image`): by a gcd, or along the factors of its norm on a curve
//! (`norms`). A piece is lifted to a power series, until a small multiple of it is a polynomial (`series`).
//! Over Z that is done at several primes (`constants`). Products and divisions in R prove the result.

mod constants;
mod flat;
mod image;
mod norms;
mod relations;
mod series;

use crate::algebra::{Control, Random, Result, Ring};
use crate::cutoffs;
use crate::factorable::formula::{Formulas, Level, TowerSolver};
use crate::factorable::{Algorithm, GcdAlgorithm, Powers, Solver};
use crate::kernel::word::gcd::integer_gcd;
use crate::poly::MPoly;
pub use constants::Constants;
use flat::Flat;
use image::{Problem, Split};
use relations::Relations;

/// The solver over the constants C, which are Z or the home of a finite field.
pub struct OverConstants<C>(pub C);

impl<C: Constants> TowerSolver for OverConstants<C> {
    fn factor(&self, levels: &[Level], f: &Formulas, control: &Control) -> Result<Option<Powers<Formulas>>> {
        let flat = Flat::new(&self.0, levels, f[0].0.len(), control)?;
        let [f, _] = flat.polynomial(f)?;

        // The steps that f does not use can split only those factors whose degrees they share a prime with.
        let used = flat.relations.needed_by(&[&f]);
        let Some(mut factors) = Task::new(&flat, &used).factor(&f)? else { return Ok(None) };
        let unused_degree = flat.relations.degree() / used.degree();
        for (g, multiplicity) in std::mem::take(&mut factors) {
            if g.degrees()[..flat.variables]
                .iter()
                .fold(unused_degree, |gcd, &degree| integer_gcd(gcd, degree))
                == 1
            {
                factors.push((g, multiplicity));
                continue;
            }
            let Some(parts) = Task::new(&flat, &flat.relations).factor(&g)? else { return Ok(None) };
            factors.extend(parts.into_iter().map(|(part, _)| (part, multiplicity)));
        }

        let mut monic = Vec::with_capacity(factors.len());
        for (g, multiplicity) in factors {
            monic.push((flat.formulas(&g, &flat.lead(&g))?, multiplicity));
        }
        Ok(Some(monic))
    }

    fn cofactors(
        &self,
        levels: &[Level],
        operands: [&Formulas; 2],
        wants_quotients: bool,
        control: &Control,
    ) -> Result<Option<Vec<Formulas>>> {
        let flat = Flat::new(&self.0, levels, operands[0][0].0.len(), control)?;
        let ([a, a_denominator], [b, b_denominator]) =
            (flat.polynomial(operands[0])?, flat.polynomial(operands[1])?);
        let used = flat.relations.needed_by(&[&a, &b]);
        let Some((gcd, quotients)) = Task::new(&flat, &used).cofactors(&a, &b)? else { return Ok(None) };

        let lead = flat.lead(&gcd);
        let mut answer = vec![flat.formulas(&gcd, &lead)?];
        if wants_quotients && flat.has_variables(&gcd) {
            for ([quotient, own], denominator) in quotients.iter().zip([a_denominator, b_denominator]) {
                answer.push(flat.formulas(&flat.relations.mul(quotient, &lead)?, &(own * denominator))?);
            }
        }
        Ok(Some(answer))
    }
}

/// A gcd, and each operand's quotient by it as a numerator and a denominator.
type Gcd<C> = (MPoly<C>, Vec<[MPoly<C>; 2]>);

/// Work over the field that some of a tower's relations define.
struct Task<'a, C: Ring> {
    flat: &'a Flat<'a, C>,
    relations: &'a Relations<'a, C>,
    control: &'a Control,
}

/// The change `x ↦ x + c·y` of some variables, after which leading coefficients in y lie in R.
struct Shear<C: Ring> {
    y: usize,
    slopes: Vec<(usize, MPoly<C>)>,
}

impl<C: Ring> Shear<C> {
    /// The image of f, or its preimage for the sign -1.
    fn apply(&self, f: &MPoly<C>, sign: i64, control: &Control) -> Result<MPoly<C>> {
        let variable = |x| MPoly::unit_vector(f.ring(), x, f.variable_count());
        let mut f = f.clone();
        for (x, slope) in &self.slopes {
            f = f.substitute_with(*x, &(variable(*x) + slope * variable(self.y) * sign), control)?;
        }
        Ok(f)
    }
}

impl<'a, C: Constants> Task<'a, C> {
    fn new(flat: &'a Flat<'a, C>, relations: &'a Relations<'a, C>) -> Self {
        Self { flat, relations, control: flat.control }
    }

    /// Multiples of the irreducible factors, or `None` if f is large, or not separable.
    fn factor(&self, f: &MPoly<C>) -> Result<Option<Powers<MPoly<C>>>> {
        if self.relations.is_empty() {
            let mut factors = C::Solver::factor(f, Algorithm::Auto, self.control)?;
            factors.retain(|(g, _)| self.flat.has_variables(g));
            return Ok(Some(factors));
        }
        let mut rng = self.control.random();
        let mut doubts = 0;
        for attempt in 0..cutoffs::function_field_attempts() {
            let Some((shear, sheared)) = self.sheared(&[f], attempt, &mut rng)? else { continue };
            let (f, y) = (&sheared[0], shear.y);
            if !self.solve(f, y, Split::Coprime(f.partial(y)), &mut rng, &mut |_| Ok(true))? {
                doubts += 1;
                if doubts == cutoffs::fail_safe_points() {
                    break;
                }
                continue;
            }

            self.control.announce("function-field-lifting");
            let Some(norms) = norms::on_curve(f, y, self.relations, attempt, &mut rng)? else { continue };
            let mut factors = vec![f.clone()];
            let is_proved = norms.factors.len() == 1
                || self.solve(f, y, Split::Norms(norms), &mut rng, &mut |guesses| {
                    factors = guesses;
                    self.is_product(f, y, &factors)
                })?;
            if is_proved {
                return factors.iter().map(|g| Ok(Some((shear.apply(g, -1, self.control)?, 1)))).collect();
            }
        }
        Ok(None)
    }

    /// Whether f is the product of some factors, up to an element of the field.
    fn is_product(&self, f: &MPoly<C>, y: usize, factors: &[MPoly<C>]) -> Result<bool> {
        let mut product = f.one_like();
        for g in factors {
            product = self.relations.mul(&product, g)?;
        }
        let is_same =
            self.relations.mul(&product, &f.lead_in(y))? == self.relations.mul(f, &product.lead_in(y))?;
        Ok(is_same && factors.iter().all(|g| !self.flat.has_variables(&g.lead_in(y))))
    }

    /// A multiple of the gcd, with the quotients unless it is free of the variables. `None` on bad luck.
    fn cofactors(&self, a: &MPoly<C>, b: &MPoly<C>) -> Result<Option<Gcd<C>>> {
        if self.relations.is_empty() {
            let [gcd, first, second] = C::Solver::cofactors(a, b, GcdAlgorithm::Auto, self.control)?;
            return Ok(Some((gcd, vec![[first, a.one_like()], [second, a.one_like()]])));
        }
        let mut rng = self.control.random();
        for attempt in 0..cutoffs::function_field_attempts() {
            let Some((shear, operands)) = self.sheared(&[a, b], attempt, &mut rng)? else { continue };
            self.control.announce("function-field-lifting");

            // The gcd of the images can only be too large, so a common divisor of its degree is the gcd.
            let mut found = None;
            let mut divides = |mut guesses: Vec<MPoly<C>>| {
                let gcd = guesses.swap_remove(0);
                let mut quotients = Vec::new();
                for f in operands.iter().filter(|_| gcd.degree_in(shear.y) > 0) {
                    let Some([quotient, denominator]) = self.relations.exact_div(f, &gcd, shear.y)? else {
                        return Ok(false);
                    };
                    quotients.push([shear.apply(&quotient, -1, self.control)?, denominator]);
                }
                found = Some((shear.apply(&gcd, -1, self.control)?, quotients));
                Ok(true)
            };
            if self.solve(&operands[0], shear.y, Split::Gcd(operands[1].clone()), &mut rng, &mut divides)? {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// The polynomials under a shear that frees their leading coefficients of the variables, if this one does.
    fn sheared(
        &self,
        polynomials: &[&MPoly<C>],
        attempt: usize,
        rng: &mut Random,
    ) -> Result<Option<(Shear<C>, Vec<MPoly<C>>)>> {
        let leads_in = |f: &MPoly<C>, y: usize| f.degree_in(y) > 0 && !self.flat.has_variables(&f.lead_in(y));
        let degrees = polynomials[0].degrees();
        let variables = 0..self.flat.variables;
        let ready = variables.clone().filter(|&y| polynomials.iter().all(|f| leads_in(f, y)));

        // A later attempt shears in any case, since the main variable may have been an inseparable one.
        let mut shear = Shear { y: 0, slopes: Vec::new() };
        match ready.min_by_key(|&y| degrees[y]) {
            Some(y) if attempt == 0 => shear.y = y,
            _ => {
                let mut occurring: Vec<_> =
                    variables.filter(|&x| polynomials.iter().any(|f| f.degree_in(x) > 0)).collect();
                shear.y = occurring.pop().expect("no polynomial is a constant");
                for x in occurring {
                    shear.slopes.push((x, C::random_value(&self.flat.first_parameter(), attempt / 2, rng)));
                }
            }
        }

        let mut sheared = Vec::with_capacity(polynomials.len());
        for f in polynomials {
            if !shear.slopes.is_empty() && self.flat.total_degree(f) > cutoffs::sheared_degree() {
                return Ok(None);
            }
            sheared.push(shear.apply(f, 1, self.control)?);
        }
        Ok(sheared.iter().all(|f| leads_in(f, shear.y)).then_some((shear, sheared)))
    }

    /// Whether some guesses at the divisors of f that a split defines are accepted.
    fn solve(
        &self,
        f: &MPoly<C>,
        y: usize,
        split: Split<C>,
        rng: &mut Random,
        accept: &mut dyn FnMut(Vec<MPoly<C>>) -> Result<bool>,
    ) -> Result<bool> {
        let problem = Problem {
            f: f.clone(),
            y,
            variables: self.flat.variables,
            moduli: self.relations.moduli.clone(),
            split,
        };
        C::solve(&problem, rng, accept, self.control)
    }
}
