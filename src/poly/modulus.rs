//! Arithmetic modulo a fixed polynomial.

use std::fmt;

use super::{Composer, Convolver, Operand, Poly};
use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, Error, Field, FiniteField, Integer, Result, Ring, assert_same_ring};
use crate::cutoffs;
use crate::kernel::word::{self, WordModulus};

/// How many products may be summed before one reduction.
pub const PRODUCTS_PER_REDUCTION: usize = 16;

/// A polynomial with the tables that make arithmetic modulo it fast.
///
/// ```
/// use splitfield::poly::PolyModulus;
/// use splitfield::prelude::*;
///
/// let x = Poly::<Fp<7>>::variable();
/// let modulus = PolyModulus::new(&(x.pow(3) - 2))?;
/// let frobenius = modulus.pow(&x, &7.into());
/// assert_eq!(modulus.compose(&frobenius, &frobenius), modulus.pow(&x, &49.into()));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct PolyModulus<R: Ring> {
    monic: Poly<R>,
    wide: Convolver<R>,
    reduction: Reduction<R>,
}

#[derive(Clone)]
enum Reduction<R: Ring> {
    /// Row j has coefficient j of the remainders of `x^n` to `x^(2n-2)`.
    Table(Vec<R::Element>),
    /// The few terms of the remainder of `x^n`, by increasing exponent.
    Sparse(Vec<(usize, R::Element)>),
    Reciprocal(Barrett<R>),
}

#[derive(Clone)]
struct Barrett<R: Ring> {
    narrow: Convolver<R>,
    /// `⌊x^(2n-1) / f⌋`.
    reciprocal: Operand<R::Element>,
    negated: Operand<R::Element>,
}

impl<R: Ring> Barrett<R> {
    fn new(monic: &Poly<R>, wide: &Convolver<R>) -> Self {
        let (ring, n, narrow) = (&monic.ring, monic.deg(), wide.halved());
        let reciprocal = monic.reversed(n + 1).inverse_series_by(n, &ring.one()).reversed(n);
        let mut negated = -monic.truncated(n);
        if let Some(period) = narrow.period() {
            negated.add_shifted(&-Poly::one_over(ring), n % period);
        }
        Self {
            reciprocal: wide.prepare(&reciprocal.coefficients),
            negated: narrow.prepare(&negated.coefficients),
            narrow,
        }
    }

    /// Leaves the remainder of at most 2n coefficients in the first n.
    fn reduce(&self, ring: &R, wide: &Convolver<R>, window: &mut [R::Element], n: usize) {
        let quotient = wide.sum(&[[&wide.prepare(&window[n..]), &self.reciprocal]], n - 1..window.len() - 1);
        if let Some((low, high)) = self.narrow.period().and_then(|period| window.split_at_mut_checked(period))
        {
            ring.add_slice(low, high);
        }
        ring.add_slice(window, &self.narrow.sum(&[[&self.narrow.prepare(&quotient), &self.negated]], 0..n));
    }
}

#[inline(never)]
fn remainder_table<R: Ring>(monic: &Poly<R>) -> Vec<R::Element> {
    let (ring, n) = (&monic.ring, monic.deg());
    // Each remainder starts one place lower than the last, which multiplies it by x.
    let (mut shifting, mut table) = (vec![ring.zero(); 2 * n], vec![ring.zero(); n * (n - 1)]);
    shifting[2 * n - 1] = ring.one();
    for i in 0..n - 1 {
        let (start, top) = (n - 1 - i, ring.neg(&shifting[2 * n - 1 - i]));
        ring.add_scaled(&mut shifting[start..], &monic.coefficients[..n], &top);
        table[i..].iter_mut().step_by(n - 1).zip(&shifting[start..]).for_each(|(slot, c)| slot.clone_from(c));
    }
    table
}

/// The terms of [`Reduction::Sparse`], if the modulus suits it.
fn sparse_terms<R: Ring>(monic: &Poly<R>) -> Option<Vec<(usize, R::Element)>> {
    let n = monic.deg();
    if n <= word::power::MOST_DEGREE {
        return None;
    }
    let mut terms = Vec::new();
    for exponent in monic.support().take_while(|&exponent| exponent < n) {
        if terms.len() == cutoffs::sparse_modulus_terms() || exponent + cutoffs::sparse_modulus_gap() > n {
            return None;
        }
        terms.push((exponent, monic.ring.neg(&monic.coefficients[exponent])));
    }
    Some(terms)
}

/// Reduces by a sparse modulus of degree n. A block as long as the gap below `x^n` lands wholly below itself.
fn reduce_sparse<R: Ring>(ring: &R, terms: &[(usize, R::Element)], n: usize, a: &mut Vec<R::Element>) {
    let gap = n - terms.last().map_or(0, |(exponent, _)| *exponent);
    while a.len() > n {
        let start = (a.len() - gap).max(n);
        let (low, block) = a.split_at_mut(start);
        for (exponent, c) in terms {
            ring.add_scaled(&mut low[start - n + exponent..], block, c);
        }
        a.truncate(start);
    }
}

/// A residue b with `⌊b·x^n / f⌋`, which halves the cost of each product with it (Shoup).
#[derive(Clone)]
pub struct Multiplier<E> {
    residue: Operand<E>,
    /// Only Barrett's reduction has a use for it.
    ratio: Option<Operand<E>>,
}

impl<F: Field> PolyModulus<F> {
    /// Prepares a polynomial of positive degree.
    pub fn new(modulus: &Poly<F>) -> Result<Self> {
        if modulus.is_constant() {
            return Err(Error::invalid("a modulus must have positive degree"));
        }
        Ok(Self::of_monic(modulus.monic()))
    }
}

impl<F: FiniteField> PolyModulus<F> {
    /// A power of a residue, if the modulus is short and the field is a prime field that fits a word.
    pub(crate) fn pow_in_words(&self, base: &Poly<F>, exponent: &Integer) -> Option<Poly<F>> {
        let (field, Reduction::Table(table)) = (&base.ring, &self.reduction) else { return None };
        let fits = field.degree() == 1 && self.degree() <= word::power::MOST_DEGREE && !exponent.is_zero();
        let modulus = WordModulus::new(field.characteristic().to_u64().filter(|_| fits)?);
        let [table, words] = [table, &base.coefficients].map(|elements| {
            let mut words = vec![0; elements.len()];
            elements.iter().zip(words.chunks_mut(1)).for_each(|(c, word)| field.word_form().write(c, word));
            words
        });
        let power = word::power::pow(&modulus, &table, self.degree(), &words, exponent.limbs());
        Some(base.with(power.into_iter().map(|word| field.word_form().read(&[word])).collect()))
    }
}

impl<R: Ring> PolyModulus<R> {
    pub(crate) fn of_monic(monic: Poly<R>) -> Self {
        let (ring, n) = (&monic.ring, monic.deg());
        let wide = Convolver::new(ring, 2 * n - 1, PRODUCTS_PER_REDUCTION * n, 3 * n / 2);
        let is_fixed = !ring.shape().grows;
        let reduction = if is_fixed && let Some(terms) = sparse_terms(&monic) {
            Reduction::Sparse(terms)
        } else if is_fixed && (2..=cutoffs::tabled_modulus()).contains(&n) && !wide.is_pointwise() {
            Reduction::Table(remainder_table(&monic))
        } else {
            Reduction::Reciprocal(Barrett::new(&monic, &wide))
        };
        Self { monic, wide, reduction }
    }

    /// The modulus, made monic.
    pub fn poly(&self) -> &Poly<R> {
        &self.monic
    }

    pub(crate) fn degree(&self) -> usize {
        self.monic.deg()
    }

    pub(crate) fn is_sparse(&self) -> bool {
        matches!(self.reduction, Reduction::Sparse(_))
    }

    /// The remainder of `a`.
    pub fn reduce(&self, a: &Poly<R>) -> Poly<R> {
        assert_same_ring(&a.ring, &self.monic.ring);
        self.reduce_coefficients(a.coefficients.clone())
    }

    #[inline(never)]
    fn reduce_coefficients(&self, mut a: Vec<R::Element>) -> Poly<R> {
        let (ring, n) = (&self.monic.ring, self.degree());
        match &self.reduction {
            Reduction::Table(table) => {
                while a.len() > n {
                    let offset = a.len().saturating_sub(2 * n - 1);
                    let (low, high) = a[offset..].split_at_mut(n);
                    low.iter_mut()
                        .zip(table.chunks(n - 1))
                        .for_each(|(c, row)| *c = ring.add(c, &ring.dot(high, row)));
                    a.truncate(offset + n);
                }
            }
            Reduction::Sparse(terms) => reduce_sparse(ring, terms, n, &mut a),
            _ if a.len() <= n + cutoffs::short_quotient() || ring.shape().grows => {
                let mut remainder = self.monic.with(a);
                remainder.reduce_by(&self.monic, &ring.one());
                return remainder;
            }
            Reduction::Reciprocal(barrett) => {
                while a.len() > n {
                    let offset = a.len().saturating_sub(2 * n);
                    barrett.reduce(ring, &self.wide, &mut a[offset..], n);
                    a.truncate(offset + n);
                }
            }
        }
        self.monic.with(a)
    }

    /// The remainder of `a·b`.
    pub fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        assert_same_ring(&a.ring, &self.monic.ring);
        self.reduce_coefficients((a * b).coefficients)
    }

    /// The remainder of `a` to the magnitude of the exponent.
    pub fn pow(&self, a: &Poly<R>, exponent: &Integer) -> Poly<R> {
        self.pow_with(&self.reduce(a), exponent, &Control::new()).expect("the default control never stops")
    }

    /// A power of a residue, by sliding windows.
    pub(crate) fn pow_with(&self, base: &Poly<R>, exponent: &Integer, control: &Control) -> Result<Poly<R>> {
        if base.len() <= 2 {
            return self.pow_of_linear(base, exponent, control);
        }
        let width = (exponent.bits().max(8).ilog2() as usize - 2).min(5);
        let mut odd_powers = Vec::new();
        if width > 1 {
            let square = self.multiplier(&self.mul(base, base));
            let mut power = base.clone();
            odd_powers.push(self.multiplier(base));
            for _ in 1..1 << (width - 1) {
                power = self.mul_by(&power, &square);
                odd_powers.push(self.multiplier(&power));
            }
        }

        let mut result = Poly::one_over(&base.ring);
        let mut remaining = exponent.bits();
        while remaining > 0 {
            control.check()?;
            // A window is one zero, or else starts and ends with a one.
            let top = remaining - 1;
            let bottom =
                (remaining.saturating_sub(width)..top).find(|&bit| exponent.bit(top) && exponent.bit(bit));
            let mut window = 0;
            for bit in (bottom.unwrap_or(top)..remaining).rev() {
                result = self.mul(&result, &result);
                window = 2 * window + exponent.bit(bit) as usize;
                remaining = bit;
            }
            if window > 0 {
                result = match odd_powers.get(window / 2) {
                    Some(multiplier) => self.mul_by(&result, multiplier),
                    None => self.mul(&result, base),
                };
            }
        }
        Ok(result)
    }

    /// A product with a base as short as `x + c` costs next to nothing, and shares the square's reduction.
    fn pow_of_linear(&self, base: &Poly<R>, exponent: &Integer, control: &Control) -> Result<Poly<R>> {
        let ring = &base.ring;
        let mut result = Poly::one_over(ring);
        for bit in (0..exponent.bits()).rev() {
            control.check()?;
            let mut product = &result * &result;
            if exponent.bit(bit) {
                let square = product;
                product = if ring.is_one(&base.get(1)) {
                    square.shifted_up(1)
                } else {
                    square.scaled(&base.get(1)).shifted_up(1)
                };
                if !ring.is_zero(&base.get(0)) {
                    product.add_scaled(&square, &base.get(0), 0);
                }
            }
            result = self.reduce_coefficients(product.coefficients);
        }
        Ok(result)
    }

    /// The remainder of `outer(inner)`, by the method of Brent and Kung.
    pub fn compose(&self, outer: &Poly<R>, inner: &Poly<R>) -> Poly<R> {
        assert_same_ring(&outer.ring, &self.monic.ring);
        let control = Control::new();
        Composer::new(self, &self.reduce(inner), outer.len(), 1, &control)
            .and_then(|composer| composer.apply(self, outer, &control))
            .expect("the default control never stops")
    }

    pub(crate) fn multiplier(&self, residue: &Poly<R>) -> Multiplier<R::Element> {
        let (n, residue) = (self.degree(), self.wide.prepare(&residue.coefficients));
        let ratio = self.barrett().map(|barrett| {
            self.wide.prepare(&self.wide.sum(&[[&residue, &barrett.reciprocal]], n - 1..2 * n - 1))
        });
        Multiplier { residue, ratio }
    }

    /// A multiplier is linear in its residue.
    pub(crate) fn multiplier_difference(
        &self,
        a: &Multiplier<R::Element>,
        b: &Multiplier<R::Element>,
    ) -> Multiplier<R::Element> {
        Multiplier {
            residue: self
                .barrett()
                .map_or(&self.wide, |barrett| &barrett.narrow)
                .difference(&a.residue, &b.residue),
            ratio: a.ratio.as_ref().zip(b.ratio.as_ref()).map(|(a, b)| self.wide.difference(a, b)),
        }
    }

    /// The product of a residue and a multiplier.
    pub(crate) fn mul_by(&self, a: &Poly<R>, by: &Multiplier<R::Element>) -> Poly<R> {
        let n = self.degree();
        let Some((Barrett { narrow, negated, .. }, ratio)) = self.barrett().zip(by.ratio.as_ref()) else {
            let pair = [&self.wide.prepare(&a.coefficients), &by.residue];
            return self.reduce_coefficients(self.wide.sum(&[pair], 0..a.len() + n - 1));
        };
        let a = self.wide.prepare(&a.coefficients);
        let quotient = narrow.prepare(&self.wide.sum(&[[&a, ratio]], n..2 * n - 1));
        self.monic.with(narrow.sum(&[[&a, &by.residue], [&quotient, negated]], 0..n))
    }

    /// Whether operands are transforms, so that a sum of products costs little more than one.
    pub(crate) fn is_pointwise(&self) -> bool {
        self.wide.is_pointwise()
    }

    /// Prepares the coefficients of a residue for [`Self::sum_of_products`].
    pub(crate) fn operand(&self, coefficients: &[R::Element]) -> Operand<R::Element> {
        self.wide.prepare(coefficients)
    }

    /// The remainder of the sum, for at most [`PRODUCTS_PER_REDUCTION`] pairs.
    pub(crate) fn sum_of_products(&self, pairs: &[[&Operand<R::Element>; 2]]) -> Poly<R> {
        if pairs.is_empty() {
            return Poly::zero_over(&self.monic.ring);
        }
        self.reduce_coefficients(self.wide.sum(pairs, 0..2 * self.degree() - 1))
    }

    fn barrett(&self) -> Option<&Barrett<R>> {
        match &self.reduction {
            Reduction::Table(_) | Reduction::Sparse(_) => None,
            Reduction::Reciprocal(barrett) => Some(barrett),
        }
    }
}

impl<R: Ring> fmt::Debug for PolyModulus<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PolyModulus").field(&self.monic).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ring::WordPrimeField;

    #[test]
    fn short_powers_and_gcds_agree_with_long_division() {
        let control = Control::new();
        let mut rng = control.random();
        for p in [2, 3, 17, (1 << 29) - 3, (1 << 31) - 1, (1 << 32) - 5, (1 << 62) - 57, u64::MAX - 58] {
            let field = WordPrimeField::of_prime(p);
            for n in 2..=word::power::MOST_DEGREE + 1 {
                let f = Poly::random(field, n - 1, &mut rng) + Poly::variable_over(field).pow(n);
                let (modulus, exponent) =
                    (PolyModulus::of_monic(f.clone()), Integer::from(p).pow(2) + n as i64);
                // Residues of p - 1 make the largest sums.
                for base in [Poly::random(field, n % 3 * (n - 1) / 2, &mut rng), f.with(vec![p - 1; n])] {
                    let expected =
                        crate::algebra::power(&base, &exponent, |a| a * a % &f, |a| a * &base % &f);
                    assert_eq!(Some(modulus.pow(&base, &exponent)), expected, "{p} {n}");
                    let in_words = modulus.pow_in_words(&base, &exponent);
                    assert!(in_words.is_none() && n > 2 || in_words == expected, "{p} {n}");
                }
                let [a, b] = [n * 7 % 60, n % 5].map(|degree| Poly::random(field, degree, &mut rng) * &f);
                assert_eq!(a.gcd(&b), a.extended_gcd(&b).map(|[gcd, ..]| gcd), "{p} {n}");
            }
        }
    }
}
