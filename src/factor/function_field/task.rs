//! Chooses between a series and places for each factorization or gcd, and proves what they guess.

use super::constants::Constants;
use super::flat::Flat;
use super::image::{Problem, Split};
use super::norms;
use super::places::Pieces;
use super::relations::Relations;
use crate::algebra::{Control, Random, Result, Ring};
use crate::cutoffs;
use crate::factorable::{Algorithm, GcdAlgorithm, Powers, Solver};
use crate::poly::{MPoly, Staircase};

/// A gcd, and each operand's quotient by it as a numerator and a denominator.
pub type Gcd<C> = (MPoly<C>, Vec<[MPoly<C>; 2]>);

/// Work over the field that some of a tower's relations define.
pub struct Task<'a, C: Ring> {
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
    pub fn new(flat: &'a Flat<'a, C>, relations: &'a Relations<'a, C>) -> Self {
        Self { flat, relations, control: flat.control }
    }

    /// Multiples of the irreducible factors, or `None` if no method here serves.
    pub fn factor(&self, f: &MPoly<C>) -> Result<Option<Powers<MPoly<C>>>> {
        if self.relations.is_empty() {
            let mut factors = C::Solver::factor(f, Algorithm::Auto, self.control)?;
            factors.retain(|(g, _)| self.flat.has_variables(g));
            return Ok(Some(factors));
        }
        let is_sparse = self.is_sparse(f);
        if is_sparse && let Some(factors) = self.powers_at_places(f, || Pieces::Factors)? {
            return Ok(Some(factors));
        }
        let is_affordable = !is_sparse || self.series_len(f) <= cutoffs::small_staircase();
        if is_affordable && let Some(factors) = self.factor_by_series(f)? {
            return Ok(Some(factors));
        }

        let Some(pieces) = self.powers_at_places(f, || Pieces::Squarefree)? else { return Ok(None) };
        if let [(_, 1)] = pieces[..] {
            return Ok(None);
        }
        let mut factors = Vec::new();
        for (piece, multiplicity) in pieces {
            let Some(parts) = self.factor(&piece)? else { return Ok(None) };
            factors.extend(parts.into_iter().map(|(part, _)| (part, multiplicity)));
        }
        Ok(Some(factors))
    }

    /// The monomials in the variables that a series may have.
    fn series_len(&self, f: &MPoly<C>) -> usize {
        let total = self.flat.total_degree(f);
        let occurring = f.degrees()[..self.flat.variables].iter().filter(|&&degree| degree > 0).count();
        if occurring > 1 { Staircase::size(&vec![total; occurring], total) } else { 0 }
    }

    /// Whether those are far more than f has.
    fn is_sparse(&self, f: &MPoly<C>) -> bool {
        self.series_len(f) > cutoffs::series_monomials() * self.flat.term_count(f) + cutoffs::short_series()
    }

    /// Multiples of the irreducible or square-free factors, from places. An image has at least as many factors
    /// as f, and no larger a radical, so their product proves them.
    pub fn powers_at_places(
        &self,
        f: &MPoly<C>,
        wanted: fn() -> Pieces<C>,
    ) -> Result<Option<Powers<MPoly<C>>>> {
        let spare = f.variable_count() - 1;
        let mut powers = Vec::new();
        let mut is_product = |guesses: Vec<MPoly<C>>| {
            powers =
                Vec::from_iter(guesses.iter().map(|g| (g.map_exponent(spare, |_| 0), g.degree_in(spare))));
            let mut product = f.one_like();
            for (g, multiplicity) in &powers {
                product = self.relations.mul(&product, &self.relations.pow(g, *multiplicity)?)?;
            }
            self.is_multiple(f, &product)
        };
        let is_proved = self.solve_at_places(f, &wanted, &mut is_product)?;
        Ok(is_proved.then_some(powers))
    }

    /// [`Self::cofactors`], from places.
    fn cofactors_at_places(&self, a: &MPoly<C>, b: &MPoly<C>) -> Result<Option<Gcd<C>>> {
        let mut found = None;
        let mut divides = |mut guesses: Vec<MPoly<C>>| {
            let gcd = guesses.remove(0);
            let mut quotients = Vec::new();
            for (f, quotient) in [a, b].into_iter().zip(guesses) {
                let product = self.relations.mul(&gcd, &quotient)?;
                if !self.is_multiple(f, &product)? {
                    return Ok(false);
                }
                quotients
                    .push([self.relations.mul(&quotient, &self.flat.lead(f))?, self.flat.lead(&product)]);
            }
            found = Some((gcd, quotients));
            Ok(true)
        };
        self.solve_at_places(a, &|| Pieces::Cofactors(b.clone()), &mut divides)?;
        Ok(found)
    }

    fn solve_at_places(
        &self,
        f: &MPoly<C>,
        wanted: &dyn Fn() -> Pieces<C>,
        accept: &mut dyn FnMut(Vec<MPoly<C>>) -> Result<bool>,
    ) -> Result<bool> {
        self.control.announce("function-field-places");
        let mut rng = self.control.random();
        for _ in 0..cutoffs::fail_safe_points() {
            if self.solve(f, 0, Split::AtPlaces(wanted()), &mut rng, accept)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether two polynomials, of which f is not zero, differ by an element of the field.
    fn is_multiple(&self, f: &MPoly<C>, g: &MPoly<C>) -> Result<bool> {
        Ok(!g.is_zero()
            && self.relations.mul(g, &self.flat.lead(f))? == self.relations.mul(f, &self.flat.lead(g))?)
    }

    /// The same as [`Self::factor`] for a separable f, from one image.
    fn factor_by_series(&self, f: &MPoly<C>) -> Result<Option<Powers<MPoly<C>>>> {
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
        Ok(self.is_multiple(f, &product)? && factors.iter().all(|g| !self.flat.has_variables(&g.lead_in(y))))
    }

    /// A multiple of the gcd, with the quotients unless it is free of the variables. `None` on bad luck.
    pub fn cofactors(&self, a: &MPoly<C>, b: &MPoly<C>) -> Result<Option<Gcd<C>>> {
        if self.relations.is_empty() {
            let [gcd, first, second] = C::Solver::cofactors(a, b, GcdAlgorithm::Auto, self.control)?;
            return Ok(Some((gcd, vec![[first, a.one_like()], [second, a.one_like()]])));
        }
        if (self.is_sparse(a) || self.is_sparse(b))
            && let Some(found) = self.cofactors_at_places(a, b)?
        {
            return Ok(Some(found));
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
