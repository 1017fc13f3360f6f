//! Lifts a monic divisor of an image to a power series, and finds the polynomial behind it.
//!
//! The series is in the parameters and the variables other than y, around the point, and is lifted by total
//! degree. Its coefficients are fractions. Linear algebra finds the first c in R, by degree in the parameters,
//! that takes them to polynomials of that degree: a Padé approximation, which needs no leading coefficient
//! and no bound on denominators. The precision follows the size of the answer.

use super::image::Fibre;
use super::relations::{Relations, combination, first_relation};
use crate::algebra::{FiniteField, Random, Result};
use crate::cutoffs;
use crate::modular::random_point;
use crate::poly::{MPoly, Staircase};

/// A polynomial and the relations, with a point moved to the origin.
pub struct Expansion<'a, F: FiniteField> {
    f: &'a MPoly<F>,
    y: usize,
    relations: &'a Relations<'a, F>,
    fibre: &'a Fibre<'a, F>,
    /// The point, with 0 for y and the roots.
    offsets: Vec<F::Element>,
    shifted_relations: Relations<'a, F>,
    /// The parts of f, by degree.
    parts: Vec<MPoly<F>>,
    /// y and the roots, which do not count towards a degree.
    ungraded: Vec<usize>,
    /// Those that occur.
    parameters: Vec<usize>,
    /// The variables that occur beside y.
    others: Vec<usize>,
}

impl<'a, F: FiniteField> Expansion<'a, F> {
    pub fn new(
        f: &'a MPoly<F>,
        (y, variables): (usize, usize),
        relations: &'a Relations<'a, F>,
        fibre: &'a Fibre<'a, F>,
    ) -> Result<Self> {
        let offsets: Vec<_> =
            fibre.point.iter().map(|value| value.clone().unwrap_or_else(|| f.ring().zero())).collect();
        let (graded, ungraded): (Vec<_>, Vec<_>) =
            (0..offsets.len()).partition(|&v| fibre.point[v].is_some());
        let occurs =
            |&v: &usize| f.degree_in(v) > 0 || relations.moduli.iter().any(|(_, m)| m.degree_in(v) > 0);
        let (others, parameters) = graded.into_iter().filter(occurs).partition(|&v| v < variables);

        let shifted_relations = relations.map(&|modulus| shifted(modulus, &offsets, y, relations))?;
        let parts = by_degree(&shifted(f, &offsets, y, relations)?, &ungraded);
        Ok(Self { f, y, relations, fibre, offsets, shifted_relations, parts, ungraded, parameters, others })
    }

    /// A degree in the parameters within which some multiple of any divisor lies: `m′(a)·lc(f)` clears its
    /// denominators if the tower is separable, and each root counts for as much as its modulus.
    fn highest_degree(&self) -> usize {
        let ignored = [&self.ungraded[..], &self.others].concat();
        let degree = |f: &MPoly<F>| f.monomials.degrees_without(&ignored).into_iter().max().unwrap_or(0);
        degree(self.f) + self.relations.moduli.iter().map(|(_, m)| 2 * degree(m)).sum::<usize>()
    }

    /// The terms whose degrees lie in a range.
    fn within(&self, f: &MPoly<F>, degrees: std::ops::RangeInclusive<usize>) -> MPoly<F> {
        let own = f.monomials.degrees_without(&self.ungraded);
        f.select(&Vec::from_iter((0..own.len()).filter(|&term| degrees.contains(&own[term]))))
    }
}

fn shifted<F: FiniteField>(
    f: &MPoly<F>,
    offsets: &[F::Element],
    y: usize,
    relations: &Relations<F>,
) -> Result<MPoly<F>> {
    Ok(f.shifted_sparsely(offsets, y, usize::MAX, relations.control)?.expect("no count passes the largest"))
}

/// The part of each degree in all but some variables. There is at least one.
fn by_degree<F: FiniteField>(f: &MPoly<F>, ignored: &[usize]) -> Vec<MPoly<F>> {
    let mut terms = vec![Vec::new()];
    for (term, degree) in f.monomials.degrees_without(ignored).into_iter().enumerate() {
        terms.resize(terms.len().max(degree + 1), Vec::new());
        terms[degree].push(term);
    }
    terms.iter().map(|terms| f.select(terms)).collect()
}

/// The series g and h with `f = g·h` and g monic, so far.
pub struct Series<'a, F: FiniteField> {
    expansion: &'a Expansion<'a, F>,
    g: Vec<MPoly<F>>,
    h: Vec<MPoly<F>>,
    /// The inverse of `h[0]` modulo `g[0]`.
    inverse: MPoly<F>,
    /// The parts of f, less those of the terms of the product that are complete. A reduction raises degrees.
    errors: Vec<MPoly<F>>,
}

impl<'a, F: FiniteField> Series<'a, F> {
    /// The series that starts with a monic divisor of the image. `None` unless its cofactor is coprime to it.
    pub fn new(expansion: &'a Expansion<'a, F>, divisor: &MPoly<F>) -> Result<Option<Self>> {
        let (algebra, y) = (&expansion.fibre.algebra, expansion.y);
        if expansion.fibre.monic_image(expansion.f)?.is_none() {
            return Ok(None);
        }
        let [cofactor, _] = algebra.div_rem(&expansion.parts[0], divisor, y)?;
        let Some([_, inverse]) = algebra.gcd(divisor, &cofactor, y)?.filter(|[gcd, _]| gcd.is_one()) else {
            return Ok(None);
        };

        let mut series =
            Self { expansion, g: Vec::new(), h: Vec::new(), inverse, errors: expansion.parts.clone() };
        series.push(divisor.clone(), cofactor.clone(), divisor * cofactor)?;
        Ok(Some(series))
    }

    /// Appends a term to each series, given the unreduced term of their product.
    fn push(&mut self, g: MPoly<F>, h: MPoly<F>, product: MPoly<F>) -> Result<()> {
        let parts = by_degree(&self.expansion.shifted_relations.reduce(product)?, &self.expansion.ungraded);
        self.errors.resize(self.errors.len().max(parts.len()).max(self.g.len() + 2), g.zero_like());
        self.g.push(g);
        self.h.push(h);
        for (error, part) in self.errors.iter_mut().zip(parts).skip(self.g.len()) {
            *error -= part;
        }
        Ok(())
    }

    /// One step of linear Hensel lifting.
    fn advance(&mut self) -> Result<()> {
        let (algebra, y) = (&self.expansion.fibre.algebra, self.expansion.y);
        let control = algebra.control;
        let k = self.g.len();
        let work = 16 * self.g[k / 2].term_count() * self.h[k / 2].term_count() * k;
        let products =
            control.map_indices(k - 1, work, &|i| self.g[i + 1].mul_with(&self.h[k - 1 - i], control))?;
        let inner = products.into_iter().fold(self.inverse.zero_like(), |sum, product| sum + product);

        let error = &self.errors[k] - &inner;
        let [_, remainder] = algebra.div_rem(&error, &self.g[0], y)?;
        let [_, g] = algebra.div_rem(&remainder.mul_with(&self.inverse, control)?, &self.g[0], y)?;
        let outer = g.mul_with(&self.h[0], control)?;
        let [h, _] = algebra.div_rem(&(error - &outer), &self.g[0], y)?;
        let product = inner + outer + h.mul_with(&self.g[0], control)?;
        self.push(g, h, product)
    }

    /// A guess at the least multiple of g that is a polynomial, made monic. `None` if there is none of a
    /// plausible degree, or none that a linear system of moderate size finds.
    pub fn small_multiple(mut self, rng: &mut Random) -> Result<Option<MPoly<F>>> {
        let expansion = self.expansion;
        let (y, control) = (expansion.y, expansion.relations.control);
        let in_others = if expansion.others.is_empty() { 0 } else { self.degree_in_variables() };
        let highest = expansion.highest_degree();

        let mut degree = 0;
        loop {
            control.report("lifting over a function field", degree, highest)?;
            let monomials = Staircase::size(&vec![degree; expansion.parameters.len()], degree);
            if monomials.saturating_mul(expansion.relations.degree()) > cutoffs::pade_unknowns() {
                return Ok(None);
            }
            let precision = 2 * degree + 1;
            while self.g.len() <= precision {
                self.advance()?;
            }

            if let Some(multiplier) = self.multiplier(degree, precision, rng)? {
                while self.g.len() <= degree + in_others {
                    self.advance()?;
                }
                let mut multiple = multiplier.zero_like();
                for term in &self.g[..=degree + in_others] {
                    let product = expansion.shifted_relations.mul(&multiplier, term)?;
                    multiple += expansion.within(&product, 0..=degree + in_others);
                }
                let back: Vec<_> =
                    expansion.offsets.iter().map(|offset| multiple.ring().neg(offset)).collect();
                let multiple = shifted(&multiple, &back, y, expansion.relations)?.primitive_part();
                if self.is_likely_divisor(&multiple, rng)? {
                    return Ok(Some(multiple));
                }
            }
            if degree == highest {
                return Ok(None);
            }
            degree = highest.min(degree + 1 + degree / 3);
        }
    }

    /// A bound on g's total degree in the variables: the cofactor takes at least its degree in y.
    fn degree_in_variables(&self) -> usize {
        let Expansion { f, y, ungraded, parameters, .. } = self.expansion;
        let generators: Vec<_> = ungraded.iter().chain(parameters).copied().filter(|v| v != y).collect();
        let total = f.monomials.degrees_without(&generators).into_iter().max().unwrap_or(0);
        total - self.h[0].degree_in(*y)
    }

    /// The first c of at most this degree for which `c·g` has no terms of a higher one, up to the precision.
    /// It is returned shifted, but is first among the monomials in the parameters themselves, so that it
    /// does not depend on the point.
    fn multiplier(&self, degree: usize, precision: usize, rng: &mut Random) -> Result<Option<MPoly<F>>> {
        let expansion = self.expansion;
        let control = expansion.relations.control;
        let field = self.inverse.ring();
        let count = self.inverse.variable_count();

        // Two random values of y, told apart by y itself, stand for all the coefficients.
        let mut at_origin = vec![None; count];
        expansion.others.iter().for_each(|&x| at_origin[x] = Some(field.zero()));
        let series = self.g[..=precision]
            .iter()
            .fold(self.inverse.zero_like(), |sum, term| sum + term.specialized(&at_origin));
        let mut sample = series.zero_like();
        for (tag, value) in random_point(field, 2, rng).into_iter().enumerate() {
            at_origin[expansion.y] = Some(value);
            sample += series.specialized(&at_origin).map_exponent(expansion.y, |_| tag);
        }

        // Each monomial in the parameters is an earlier one times a parameter that is no earlier than its last.
        let mut multiples = expansion.shifted_relations.multiples(&sample)?;
        let mut last_parameters = vec![0; multiples.len()];
        let mut start = 0;
        for _ in 0..degree {
            let end = multiples.len();
            for (index, &t) in expansion.parameters.iter().enumerate() {
                let parameter =
                    MPoly::unit_vector(field, t, count) + sample.constant_like(expansion.offsets[t].clone());
                for i in start..end {
                    if last_parameters[i] <= index {
                        control.check()?;
                        let [monomial, product] = &multiples[i];
                        multiples.push([
                            monomial * &parameter,
                            expansion.within(product, 0..=precision) * &parameter,
                        ]);
                        last_parameters.push(index);
                    }
                }
            }
            start = end;
        }

        let tails: Vec<_> =
            multiples.iter().map(|[_, product]| expansion.within(product, degree + 1..=precision)).collect();
        let monomials: Vec<_> = multiples.into_iter().map(|[monomial, _]| monomial).collect();
        Ok(first_relation(&tails, control)?.map(|weights| combination(&monomials, &weights)))
    }

    /// Whether a polynomial has g's degree, and divides f at another random point.
    fn is_likely_divisor(&self, divisor: &MPoly<F>, rng: &mut Random) -> Result<bool> {
        let Expansion { f, y, relations, .. } = *self.expansion;
        if divisor.degree_in(y) != self.g[0].degree_in(y) {
            return Ok(false);
        }
        let fibre = Fibre::new(relations, y, random_point(f.ring(), f.variable_count(), rng))?;
        let Some(monic) = fibre.monic_image(divisor)? else { return Ok(false) };
        let [_, remainder] = fibre.algebra.div_rem(&f.specialized(&fibre.point), &monic, y)?;
        Ok(remainder.is_zero())
    }
}
