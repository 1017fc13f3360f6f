//! Arithmetic modulo a triangular set: monic moduli, each in a root of its own and in earlier generators.
//!
//! All polynomials have the same variables, and the roots are among them.

use std::collections::BTreeMap;

use crate::algebra::{Control, Field, Result, Ring};
use crate::factorable::{Factorable, GcdAlgorithm, Solver};
use crate::linalg::Matrix;
use crate::poly::{MPoly, Terms};

/// A root's variable, and its modulus.
pub type Modulus<R> = (usize, MPoly<R>);

pub struct Relations<'a, R: Ring> {
    /// From the lowest up.
    pub moduli: Vec<Modulus<R>>,
    pub control: &'a Control,
}

/// The largest power of the characteristic p that divides all the exponents of a variable that occurs.
pub fn inseparable_degree<R: Ring>(f: &MPoly<R>, variable: usize, p: usize) -> usize {
    let mut q = 1usize;
    while p > 0 && f.column(variable).all(|exponent| exponent % q.saturating_mul(p) == 0) {
        q *= p;
    }
    q
}

/// The coefficient of each power of a variable.
fn rows<R: Ring>(f: &MPoly<R>, y: usize, control: &Control) -> Result<Vec<MPoly<R>>> {
    let len = f.degree_in(y) + 1;
    control.reserve::<MPoly<R>>(&[len, 4])?;
    let mut rows = vec![f.zero_like(); len];
    for (power, coefficient) in f.split_by(y) {
        rows[power] = coefficient;
    }
    Ok(rows)
}

/// The polynomial with these coefficients, which are free of y.
fn from_rows<R: Ring>(like: &MPoly<R>, rows: &[MPoly<R>], y: usize) -> MPoly<R> {
    let mut terms = Terms::new(like.ring(), like.variable_count());
    for (power, row) in rows.iter().enumerate().rev() {
        row.for_each_term(|exponents, c| {
            exponents[y] = power;
            terms.push(exponents, c.clone());
        });
    }
    terms.finish()
}

/// The remainder by some moduli.
fn reduce<R: Ring>(f: MPoly<R>, moduli: &[Modulus<R>], control: &Control) -> Result<MPoly<R>> {
    let Some(((root, modulus), lower)) = moduli.split_last() else { return Ok(f) };
    if f.degree_in(*root) < modulus.degree_in(*root) {
        return reduce(f, lower, control);
    }
    let [_, remainder] = div_rem(&f, modulus, *root, lower, control)?;
    Ok(remainder)
}

/// Long division by a polynomial that is monic in y, with the coefficients reduced by some moduli.
fn div_rem<R: Ring>(
    f: &MPoly<R>,
    monic: &MPoly<R>,
    y: usize,
    moduli: &[Modulus<R>],
    control: &Control,
) -> Result<[MPoly<R>; 2]> {
    let divisor = monic.split_by(y);
    let degree = divisor[0].0;
    let mut rows = rows(f, y, control)?;
    for power in (0..rows.len()).rev() {
        rows[power] = reduce(std::mem::replace(&mut rows[power], f.zero_like()), moduli, control)?;
        if power >= degree && !rows[power].is_zero() {
            for (own, coefficient) in &divisor[1..] {
                let product = rows[power].mul_with(coefficient, control)?;
                rows[power - degree + own] -= product;
            }
        }
    }
    let (remainder, quotient) = rows.split_at(degree.min(rows.len()));
    Ok([from_rows(f, quotient, y), from_rows(f, remainder, y)])
}

impl<'a, R: Ring> Relations<'a, R> {
    pub fn is_empty(&self) -> bool {
        self.moduli.is_empty()
    }

    /// The rank of the ring over the polynomials in the other generators.
    pub fn degree(&self) -> usize {
        self.moduli.iter().map(|(root, modulus)| modulus.degree_in(*root)).fold(1, usize::saturating_mul)
    }

    /// Those whose roots occur in some polynomials, or in the moduli of such roots.
    pub fn needed_by(&self, polynomials: &[&MPoly<R>]) -> Self {
        let mut moduli: Vec<Modulus<R>> = Vec::new();
        for (root, modulus) in self.moduli.iter().rev() {
            if polynomials
                .iter()
                .copied()
                .chain(moduli.iter().map(|(_, m)| m))
                .any(|f| f.degree_in(*root) > 0)
            {
                moduli.insert(0, (*root, modulus.clone()));
            }
        }
        Self { moduli, control: self.control }
    }

    /// The same relations with each modulus mapped.
    pub fn map(&self, image: &dyn Fn(&MPoly<R>) -> Result<MPoly<R>>) -> Result<Self> {
        let mut moduli = Vec::with_capacity(self.moduli.len());
        for (root, modulus) in &self.moduli {
            moduli.push((*root, image(modulus)?));
        }
        Ok(Self { moduli, control: self.control })
    }

    pub fn reduce(&self, f: MPoly<R>) -> Result<MPoly<R>> {
        reduce(f, &self.moduli, self.control)
    }

    pub fn mul(&self, a: &MPoly<R>, b: &MPoly<R>) -> Result<MPoly<R>> {
        self.reduce(a.mul_with(b, self.control)?)
    }

    /// A positive power.
    pub fn pow(&self, f: &MPoly<R>, exponent: usize) -> Result<MPoly<R>> {
        let mut power = f.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, f)?;
            }
        }
        Ok(power)
    }

    /// The reduced quotient and remainder by a polynomial that is monic in y.
    pub fn div_rem(&self, f: &MPoly<R>, monic: &MPoly<R>, y: usize) -> Result<[MPoly<R>; 2]> {
        div_rem(f, monic, y, &self.moduli, self.control)
    }

    /// The product of f with each reduced monomial in the roots, after that monomial.
    pub fn multiples(&self, f: &MPoly<R>) -> Result<Vec<[MPoly<R>; 2]>> {
        let mut multiples = vec![[f.one_like(), f.clone()]];
        for (root, modulus) in &self.moduli {
            let generator = MPoly::unit_vector(f.ring(), *root, f.variable_count());
            for i in 0..multiples.len() * (modulus.degree_in(*root) - 1) {
                let [monomial, product] = &multiples[i];
                multiples.push([monomial * &generator, self.mul(product, &generator)?]);
            }
        }
        Ok(multiples)
    }
}

impl<R: Factorable> Relations<'_, R> {
    /// The norm of f, which is free of the roots. No division is needed, so the ring may be no field.
    pub fn norm(&self, f: &MPoly<R>) -> Result<MPoly<R>> {
        let mut norm = self.reduce(f.clone())?;
        for (i, (root, modulus)) in self.moduli.iter().enumerate().rev() {
            if !norm.is_zero() {
                norm = reduce(
                    R::Solver::resultant(modulus, &norm, *root, self.control)?,
                    &self.moduli[..i],
                    self.control,
                )?;
            }
        }
        Ok(norm)
    }

    /// `[u, c·u]`, for a u that frees the non-zero c of the roots from the variable `first` on. The last variable
    /// is spare.
    pub fn rationalized(&self, c: &MPoly<R>, first: usize) -> Result<[MPoly<R>; 2]> {
        let p = c.ring().characteristic().saturating_usize();
        let mut multiplier = c.one_like();
        let mut c = c.clone();
        for (root, modulus) in self.moduli.iter().rev().take_while(|(root, _)| *root >= first) {
            while c.degree_in(*root) > 0 {
                // The p-th power of an inseparable root's polynomial is nearer to the field below.
                let powers = modulus.monomials.groups(*root);
                let is_pure = p > 0
                    && matches!(powers[..], [(degree, _), (0, _)] if p.checked_pow(degree.ilog(p)) == Some(degree));
                let conjugates = match is_pure {
                    true => self.reduce(c.pow_with(p - 1, self.control)?)?,
                    false => self.other_conjugates(&c, *root, modulus)?,
                };
                multiplier = self.mul(&multiplier, &conjugates)?;
                c = self.mul(&c, &conjugates)?;
            }
        }
        Ok([multiplier, c])
    }

    /// `(χ(c) - χ(0))/c`, for the characteristic polynomial χ of c over the field below a root.
    fn other_conjugates(&self, c: &MPoly<R>, root: usize, modulus: &MPoly<R>) -> Result<MPoly<R>> {
        let spare = c.variable_count() - 1;
        let z = MPoly::unit_vector(c.ring(), spare, c.variable_count());
        let characteristic = R::Solver::resultant(modulus, &(z - c), root, self.control)?;
        let mut value = c.zero_like();
        for coefficient in rows(&characteristic, spare, self.control)?[1..].iter().rev() {
            value = self.reduce(value.mul_with(c, self.control)? + coefficient)?;
        }
        Ok(value)
    }

    /// The quotient of f by g over the field of fractions, as a numerator and a denominator without roots, if it
    /// is exact. The leading coefficient of g in y has only generators in it.
    pub fn exact_div(&self, f: &MPoly<R>, g: &MPoly<R>, y: usize) -> Result<Option<[MPoly<R>; 2]>> {
        let control = self.control;
        let divisor = g.split_by(y);
        let (degree, lead) = &divisor[0];
        let [conjugates, norm] = self.rationalized(lead, 0)?;

        let mut rows = rows(f, y, control)?;
        let mut denominator = f.one_like();
        for power in (0..rows.len()).rev() {
            rows[power] = self.reduce(std::mem::replace(&mut rows[power], f.zero_like()))?;
            if rows[power].is_zero() {
                continue;
            } else if power < *degree {
                return Ok(None);
            }

            // What the norm does not cancel goes to the common denominator.
            let numerator = self.mul(&rows[power], &conjugates)?;
            let quotient = match numerator.exact_div_with(&norm, usize::MAX, control)? {
                Some(quotient) => quotient,
                None => {
                    let [_, quotient, missing] =
                        R::Solver::cofactors(&numerator, &norm, GcdAlgorithm::Auto, control)?;
                    rows.iter_mut().chain([&mut denominator]).for_each(|row| *row *= &missing);
                    quotient
                }
            };
            for (own, coefficient) in &divisor[1..] {
                rows[power - degree + own] -= quotient.mul_with(coefficient, control)?;
            }
            rows[power] = quotient;
        }
        Ok(rows.get(*degree..).map(|quotient| [from_rows(f, quotient, y), denominator]))
    }
}

/// Relations whose only generators are the roots define a finite algebra, which may have divisors of zero.
impl<F: Field> Relations<'_, F> {
    /// The inverse of an element, if it is a unit.
    fn inverse(&self, c: &MPoly<F>) -> Result<Option<MPoly<F>>> {
        let (monomials, mut products): (Vec<_>, Vec<_>) =
            self.multiples(c)?.into_iter().map(|[m, product]| (m, product)).unzip();
        products.push(-c.one_like());
        let weights =
            first_relation(&products, self.control)?.filter(|weights| weights.len() == products.len());
        Ok(weights.map(|weights| combination(&monomials, &weights)))
    }

    /// The monic multiple of a non-zero polynomial in y, and the multiplier, if its leading coefficient is a unit.
    pub fn monic(&self, f: &MPoly<F>, y: usize) -> Result<Option<[MPoly<F>; 2]>> {
        let Some(inverse) = self.inverse(&f.lead_in(y))? else { return Ok(None) };
        Ok(Some([self.mul(f, &inverse)?, inverse]))
    }

    /// The monic gcd of a monic g with any h, and the u for which `u·h` is that gcd modulo g. `None` if
    /// Euclid's algorithm meets a divisor of zero.
    pub fn gcd(&self, g: &MPoly<F>, h: &MPoly<F>, y: usize) -> Result<Option<[MPoly<F>; 2]>> {
        let mut previous = [g.clone(), g.zero_like()];
        let mut current = [h.clone(), g.one_like()];
        loop {
            let [quotient, remainder] = self.div_rem(&current[0], &previous[0], y)?;
            if remainder.is_zero() {
                return Ok(Some(previous));
            }
            let Some([monic, inverse]) = self.monic(&remainder, y)? else { return Ok(None) };
            let multiplier = self.mul(&(&current[1] - self.mul(&quotient, &previous[1])?), &inverse)?;
            current = std::mem::replace(&mut previous, [monic, multiplier]);
        }
    }
}

/// The weights with which the first dependent one of some polynomials, whose own weight is the last
/// and is 1, cancels against those before it.
pub fn first_relation<F: Field>(
    polynomials: &[MPoly<F>],
    control: &Control,
) -> Result<Option<Vec<F::Element>>> {
    let field = polynomials[0].ring();
    let columns = polynomials.len();
    let mut equations = BTreeMap::<Vec<usize>, usize>::new();
    let mut entries = vec![field.zero(); columns];
    for (column, f) in polynomials.iter().enumerate() {
        control.reserve::<F::Element>(&[equations.len() + f.term_count(), columns, 4])?;
        f.for_each_term(|exponents, c| {
            let row = equations.get(&*exponents).copied().unwrap_or_else(|| {
                equations.insert(exponents.to_vec(), equations.len() + 1);
                entries.resize(entries.len() + columns, field.zero());
                equations.len()
            });
            entries[row * columns + column] = c.clone();
        });
    }

    first_dependency(Matrix::from_stored(field.clone(), equations.len() + 1, columns, entries), control)
}

/// The same for the columns of a matrix.
pub fn first_dependency<F: Field>(matrix: Matrix<F>, control: &Control) -> Result<Option<Vec<F::Element>>> {
    let (field, columns) = (matrix.ring().clone(), matrix.columns);
    let echelon = matrix.echelon_with(control)?;
    let dependent = (0..columns).find(|&column| echelon.pivots().get(column) != Some(&column));
    Ok(dependent.map(|column| {
        (0..column).map(|row| field.neg(&echelon.basis()[(row, column)])).chain([field.one()]).collect()
    }))
}

/// The sum of one or more polynomials with these weights, as far as both go.
pub fn combination<R: Ring>(polynomials: &[MPoly<R>], weights: &[R::Element]) -> MPoly<R> {
    let mut terms = Terms::new(polynomials[0].ring(), polynomials[0].variable_count());
    for (f, weight) in polynomials.iter().zip(weights) {
        terms.push_all(&f.scaled(weight));
    }
    terms.finish()
}
