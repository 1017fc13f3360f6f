//! Resultants from their values at points and primes, after Collins, *The Calculation of Multivariate
//! Polynomial Resultants*.
//!
//! Sylvester's determinant commutes with any evaluation or reduction, so no point is unlucky. Bounds on
//! its degrees and its coefficients say how many images determine it, and nothing is left to verify.
//! A resultant that is too sparse for that is left to the subresultants.

use super::subresultants;
use crate::algebra::{Control, FiniteField, Integer, Result, Ring};
use crate::cutoffs;
use crate::extension::Embedding;
use crate::linalg::Matrix;
use crate::modular::integers::norm_bits;
use crate::modular::reconstruct::balanced;
use crate::modular::{Place, Reducer, Remaindering, large_primes};
use crate::poly::{Grid, MPoly, Monomials, Points, Staircase, first_elements, lockstep};
use crate::ring::{Integers, WordPrimeField};

/// The degrees that a resultant in y may have, and the points that determine it.
struct Plan {
    y: usize,
    /// The operands' degrees in y.
    m: usize,
    n: usize,
    degrees: Vec<usize>,
    /// `None` if at most one other variable occurs.
    staircase: Option<Staircase>,
}

impl Plan {
    /// The plan for two polynomials in which y occurs, unless their resultant is likely to be sparse.
    fn new([a, b]: [&Monomials; 2], y: usize) -> Option<Self> {
        let (a_degrees, b_degrees) = (a.degrees(), b.degrees());
        let (m, n) = (a_degrees[y], b_degrees[y]);
        let bound = |of_a: usize, of_b: usize| of_a.saturating_mul(n).saturating_add(of_b.saturating_mul(m));

        let highest = |f: &Monomials| f.degrees_without(&[y]).into_iter().max().unwrap_or(0);
        let bezout = bound(a.total_degree()?, b.total_degree()?).checked_sub(m.checked_mul(n)?)?;
        let total = bound(highest(a), highest(b)).min(bezout);
        let mut degrees: Vec<_> =
            a_degrees.iter().zip(b_degrees).map(|(&i, j)| bound(i, j).min(total)).collect();
        degrees[y] = 0;
        if degrees.iter().filter(|&&degree| degree > 0).count() <= 1 {
            return Some(Self { y, m, n, degrees, staircase: None });
        }

        // The resultant is a form of degree n in a's terms and m in b's, of one weight among about m·n.
        let most_terms = multisets(a.len(), n) * multisets(b.len(), m) / (m * n) as f64;
        let size = Staircase::size(&degrees, total);
        let is_dense = size <= cutoffs::small_resultant_grid() || size as f64 <= most_terms;
        let pays = size < usize::MAX && is_dense && m.min(n) > 1;
        pays.then(|| Self { y, m, n, staircase: Some(Staircase::new(&degrees, total)), degrees })
    }

    /// The distinct values that a variable takes, at most.
    fn nodes(&self) -> usize {
        self.degrees.iter().max().map_or(1, |highest| highest.saturating_add(1))
    }

    /// The resultant over a field with enough nodes. The operands may have lost terms.
    #[inline(never)]
    fn interpolate<F: FiniteField>(&self, a: &MPoly<F>, b: &MPoly<F>, control: &Control) -> Result<MPoly<F>> {
        let field = a.ring();
        let y = self.y;
        if a.is_zero() || b.is_zero() {
            return Ok(a.zero_like());
        }
        let Some(staircase) = &self.staircase else { return self.interpolate_on_line(a, b, control) };

        let grid = Grid::new(field, staircase, control);
        let a_values = grid.evaluate(a, &[y], self.m + 1, &|term| a.exponent(term, y))?;
        let b_values = grid.evaluate(b, &[y], self.n + 1, &|term| b.exponent(term, y))?;
        let mut values = lockstep::resultants(field, [&a_values, &b_values], staircase.len(), control)?;
        grid.interpolate(&mut values)?;
        Ok(MPoly::gathered(field, staircase, values))
    }

    /// The same in two variables, where trees beat a grid.
    fn interpolate_on_line<F: FiniteField>(
        &self,
        a: &MPoly<F>,
        b: &MPoly<F>,
        control: &Control,
    ) -> Result<MPoly<F>> {
        let field = a.ring();
        let count = self.nodes();
        control.reserve::<F::Element>(&[count, self.m + self.n + 2, 4])?;
        let others = (0..self.degrees.len()).filter(|&x| x != self.y);
        let x = others.max_by_key(|&x| self.degrees[x]).expect("there are two variables");

        let points = Points::new(field, first_elements(field, count));
        let values_of = |f: &MPoly<F>, degree: usize| -> Result<Vec<F::Element>> {
            let mut values = points.evaluate(&f.dense_bivariate(x, self.y, control)?.coefficients).entries;
            values.resize((degree + 1) * count, field.zero());
            Ok(values)
        };
        let values =
            lockstep::resultants(field, [&values_of(a, self.m)?, &values_of(b, self.n)?], count, control)?;
        let rows = points.interpolate(&Matrix::from_stored(field.clone(), 1, count, values));
        Ok(MPoly::from_dense(&rows.expect("the points are distinct")[0], x, a.variable_count()))
    }
}

/// The number of monomials of a degree in this many variables.
fn multisets(variables: usize, degree: usize) -> f64 {
    (1..=degree.min(variables - 1)).map(|i| (variables + degree - i) as f64 / i as f64).product()
}

/// The resultant in y over a finite field, of two polynomials in several variables in which y occurs.
pub fn over_finite_field<F: FiniteField>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    y: usize,
    control: &Control,
) -> Result<MPoly<F>> {
    let Some(plan) = Plan::new([&a.monomials, &b.monomials], y) else {
        return subresultants::resultant(a, b, y, control);
    };
    control.reserve::<F::Element>(&[plan.nodes(), cutoffs::WORKING_COPIES])?;
    if Embedding::is_needless(a.ring(), plan.nodes()) {
        return plan.interpolate(a, b, control);
    }
    let embedding = Embedding::with_elements(a.ring(), plan.nodes(), control)?;
    embedding.solve(&[a, b], |[a, b]| plan.interpolate(a, b, control))
}

/// The same over Z.
#[inline]
pub fn over_integers(
    a: &MPoly<Integers>,
    b: &MPoly<Integers>,
    y: usize,
    control: &Control,
) -> Result<MPoly<Integers>> {
    match Plan::new([&a.monomials, &b.monomials], y) {
        Some(plan) => by_primes(&plan, a, b, control),
        None => subresultants::resultant(a, b, y, control),
    }
}

/// The resultant in the second of two variables, of two polynomials over Z that are not zero.
#[inline]
pub fn bivariate_over_integers(
    a: &MPoly<Integers>,
    b: &MPoly<Integers>,
    control: &Control,
) -> Result<MPoly<Integers>> {
    match (a.degree_in(1), b.degree_in(1)) {
        (0, degree) => a.pow_with(degree, control),
        (degree, 0) => b.pow_with(degree, control),
        _ => by_primes(
            &Plan::new([&a.monomials, &b.monomials], 1).expect("both fit the memory"),
            a,
            b,
            control,
        ),
    }
}

#[inline]
fn by_primes(
    plan: &Plan,
    a: &MPoly<Integers>,
    b: &MPoly<Integers>,
    control: &Control,
) -> Result<MPoly<Integers>> {
    // Hadamard's bound on Sylvester's determinant, with room for the sign.
    let a_bits = sylvester_row_bits(a, plan.y).saturating_mul(plan.n);
    let bits = a_bits.saturating_add(sylvester_row_bits(b, plan.y).saturating_mul(plan.m)).saturating_add(2);
    control.reserve::<u8>(&[plan.staircase.as_ref().map_or(plan.nodes(), Staircase::len), bits / 8])?;

    let mut reducers = [Reducer::new(a), Reducer::new(b)];
    let mut remaindering = Remaindering::new();
    for field in large_primes() {
        control.report("resultant", remaindering.modulus_bits(), bits)?;
        let place = Place { field, root: 0 };
        let [a, b] = reducers.each_mut().map(|reducer| reducer.at(place));
        remaindering.add(place, &[modulo_prime(plan, &a, &b, control)?]);
        if remaindering.modulus_bits() > bits {
            break;
        }
    }
    let modulus = remaindering.modulus().clone();
    Ok(remaindering.residues()[0].map_stored(&Integers, |c| balanced(c.clone(), &modulus)))
}

/// The library's own copy of the work at one prime.
fn modulo_prime(
    plan: &Plan,
    a: &MPoly<WordPrimeField>,
    b: &MPoly<WordPrimeField>,
    control: &Control,
) -> Result<MPoly<WordPrimeField>> {
    plan.interpolate(a, b, control)
}

/// The bits of the Euclidean length of f's row in Sylvester's matrix, where each entry, which is a
/// polynomial, counts as the sum of its coefficients' magnitudes.
#[inline]
fn sylvester_row_bits(f: &MPoly<Integers>, y: usize) -> usize {
    let mut squares = Vec::new();
    for (_, terms) in f.monomials.groups(y) {
        let norm: Integer = terms.iter().map(|&term| f.coefficients[term].abs()).sum();
        squares.push(Integers.square(&norm));
    }
    norm_bits(&squares).div_ceil(2)
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::Random;
    use crate::poly::Terms;

    /// Small coefficients make leading ones vanish at many points, and sparse ones make degrees skip.
    fn random(variables: usize, degree: usize, terms: usize, rng: &mut Random) -> MPoly<Integers> {
        let mut sum = Terms::new(&Integers, variables);
        for term in 0..terms {
            let mut exponents: Vec<_> = (0..variables).map(|_| rng.random_range(0..3)).collect();
            exponents[variables - 1] = if term == 0 { degree } else { rng.random_range(0..=degree) };
            sum.push(
                &exponents,
                Integer::from(rng.random_range(1..4i64) << (40 * (term % 2))) - 2 * (term as i64 % 3),
            );
        }
        sum.finish()
    }

    #[test]
    fn interpolation_agrees_with_the_subresultants() {
        let control = &Control::new();
        let rng = &mut control.random();
        for case in 0..90 {
            let (variables, terms) = (2 + case % 3, [3, 12][case / 3 % 2]);
            let y = variables - 1;
            let [a, mut b] = [(); 2].map(|()| random(variables, rng.random_range(1..5), terms, rng));
            if case % 10 == 0 {
                b *= &a;
            }
            if a.degree_in(y) == 0 || b.degree_in(y) == 0 {
                continue;
            }
            assert_eq!(
                over_integers(&a, &b, y, control),
                subresultants::resultant(&a, &b, y, control),
                "{a}; {b}"
            );
            for field in [2, 3, 13, 257].map(WordPrimeField::of_prime) {
                let [a, b] = [&a, &b].map(|f| f.map_stored(&field, |c| field.integer(c)));
                if a.degree_in(y) > 0 && b.degree_in(y) > 0 {
                    assert_eq!(
                        over_finite_field(&a, &b, y, control),
                        subresultants::resultant(&a, &b, y, control),
                        "{a}; {b}"
                    );
                }
            }
        }
    }
}
