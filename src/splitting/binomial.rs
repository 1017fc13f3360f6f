//! Closed forms for `x^n - c` with `c ≠ 0`, and so for `x^n - 1`.
//!
//! Modulo a binomial, a power of x is a monomial. So its gcd with `x^(q^d) - x` is again a binomial, which
//! arithmetic on exponents finds, and the map `a ↦ a^q` only permutes and scales coefficients.

use super::character::root_of_unity;
use super::dense::Dense;
use super::distinct_degree::Parts;
use super::equal_degree::{self, Request};
use crate::algebra::{FiniteField, Integer, Random, Result, slices};
use crate::kernel::word::prime_divisors;
use crate::poly::Poly;

/// `x^n - c`.
pub struct Binomial<F: FiniteField> {
    field: F,
    n: usize,
    c: F::Element,
}

/// A basis of the residues with `a^q = a`. Each is a sum over one cycle of `i ↦ q·i mod n`.
pub struct Cycles<F: FiniteField> {
    field: F,
    /// For each exponent, its cycle and its coefficient there, which is zero if the cycle gives nothing.
    terms: Vec<(usize, F::Element)>,
    count: usize,
}

impl<F: FiniteField> Binomial<F> {
    /// The binomial that a monic polynomial of degree 2 or more is.
    pub fn of(f: &Poly<F>) -> Option<Self> {
        let field = f.ring();
        let is_binomial = !field.is_zero(&f.get(0)) && f.slice(1..f.deg()).iter().all(|c| field.is_zero(c));
        is_binomial.then(|| Self { field: field.clone(), n: f.deg(), c: field.neg(&f.get(0)) })
    }

    fn poly(&self) -> Poly<F> {
        let mut coefficients = vec![self.field.zero(); self.n + 1];
        coefficients[0] = self.field.neg(&self.c);
        coefficients[self.n] = self.field.one();
        Poly::from_stored(self.field.clone(), coefficients)
    }

    /// The gcd with `x^e - 1`, for a positive e, if its degree is above `known`.
    fn gcd_with_unity(&self, e: &Integer, known: usize) -> Option<Self> {
        let g = e.gcd(&self.n.into());
        let (degree, order) = (g.saturating_usize(), e.div_rem(&g).0);
        if degree <= known || !self.field.is_one(&self.field.pow(&self.c, &order)) {
            return None;
        }
        let exponent = Integer::from(self.n / degree).inverse_mod(&order).unwrap_or_default();
        Some(Self { field: self.field.clone(), n: degree, c: self.field.pow(&self.c, &exponent) })
    }

    /// The products of the factors of each degree up to the bound. p must not divide n.
    pub fn distinct_degree(&self, dense: &Dense<F>, bound: usize) -> Result<Parts<Poly<F>>> {
        let q = self.field.order();
        // x to this power is 1.
        let period = (&q - 1) * Integer::from(self.n);
        let mut power = Integer::from(1);
        let mut parts: Parts<Poly<F>> = Vec::new();
        let (mut d, mut rest) = (1, self.n);
        while d <= bound && 2 * d <= rest {
            dense.control.check()?;
            power = (power * &q).rem_euclid(&period);
            let lower = || parts.iter().filter(|(_, degree)| d.is_multiple_of(*degree)).map(|(part, _)| part);
            let known = lower().map(Poly::deg).sum();
            if let Some(gcd) = self.gcd_with_unity(&(&power - 1 + &period), known) {
                rest -= gcd.n - known;
                parts.push((gcd.poly() / Poly::product_of(&self.field, Vec::from_iter(lower().cloned())), d));
            }
            d += 1;
        }
        if (1..=bound).contains(&rest) {
            let found = Vec::from_iter(parts.iter().map(|(part, _)| part.clone()));
            parts.push((self.poly() / Poly::product_of(&self.field, found), rest));
        }
        Ok(parts)
    }

    /// The distinct linear factors: one root times the roots of unity.
    pub fn linear_factors(&self, dense: &Dense<F>) -> Result<Vec<Poly<F>>> {
        let (field, units) = (&self.field, self.field.order() - 1);
        let Some(Self { n, c: mut root, .. }) = self.gcd_with_unity(&units, 0) else { return Ok(Vec::new()) };
        let primes = prime_divisors(n as u64);

        // The field has the n-th roots of unity, so every l-th root of an n-th power is an (n/l)-th power.
        let mut rest = n;
        for &prime in &primes {
            while rest.is_multiple_of(prime as usize) && !field.is_one(&root) {
                root = match Integer::from(prime).inverse_mod(&units.div_rem(&prime.into()).0) {
                    Some(exponent) => field.pow(&root, &exponent),
                    None => {
                        let step = Self { field: field.clone(), n: prime as usize, c: root }.poly();
                        field.neg(&equal_degree::split(dense, step, &[], &Request::one(1))?[0].get(0))
                    }
                };
                rest /= prime as usize;
            }
        }

        let mut rng = dense.control.random();
        let unity = root_of_unity(field, (n as u64, &primes), &units, &mut || field.random(&mut rng));
        let mut factors = Vec::with_capacity(n);
        for _ in 0..n {
            factors.push(dense.linear(&root));
            root = field.mul(&root, &unity);
        }
        Ok(factors)
    }

    /// p must not divide n.
    pub fn cycles(&self) -> Cycles<F> {
        let (field, n) = (&self.field, self.n);
        // With `q = a·n + b`, the q-th power of `x^i` is `c^(a·i)·x^(b·i)`.
        let (a, b) = field.order().div_rem(&n.into());
        let b = b.saturating_usize() as u128;
        let whole = slices::powers(field, &field.pow(&self.c, &a), n);
        let carried = slices::powers(field, &self.c, n);

        let mut terms = vec![(usize::MAX, field.zero()); n];
        let mut count = 0;
        for start in 0..n {
            let (mut i, mut coefficient, mut cycle) = (start, field.one(), Vec::new());
            while terms[i].0 == usize::MAX {
                let exponent = b * i as u128;
                let scale = field.mul(&whole[i], &carried[(exponent / n as u128) as usize]);
                let next = field.mul(&coefficient, &scale);
                terms[i] = (count, std::mem::replace(&mut coefficient, next));
                cycle.push(i);
                i = (exponent % n as u128) as usize;
            }
            count += usize::from(!cycle.is_empty());
            if !field.is_one(&coefficient) {
                cycle.into_iter().for_each(|i| terms[i].1 = field.zero());
            }
        }
        Cycles { field: field.clone(), terms, count }
    }
}

impl<F: FiniteField> Cycles<F> {
    /// [`Invariants`](equal_degree::Invariants) for a part whose factors have degree d. There are enough
    /// to tell most of its factors apart, so that few of its own parts come back for more.
    pub fn invariants(&self, part_degree: usize, d: usize, rng: &mut Random) -> Vec<Poly<F>> {
        let field = &self.field;
        if self.terms.len() > part_degree * d {
            return Vec::new();
        }
        let mut invariants = Vec::new();
        for _ in 0..=((part_degree / d).ilog2() as usize + 2) / (field.order().bits() - 1) {
            let weights = Vec::from_iter((0..self.count).map(|_| field.random(rng)));
            let coefficients = self.terms.iter().map(|(cycle, c)| field.mul(c, &weights[*cycle]));
            invariants.push(Poly::from_stored(field.clone(), coefficients.collect()));
        }
        invariants
    }
}
