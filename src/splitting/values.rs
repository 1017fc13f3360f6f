//! Tells factors apart by finding the values themselves (Shoup, *A New Polynomial Factorization
//! Algorithm and its Implementation*).
//!
//! Modulo r factors of degree d over GF(p^k), a residue takes r values in GF(p). They are the roots of a
//! polynomial of degree r over GF(p), which Newton's identities give if p is above the degree. So the long
//! powers are taken there, on `d·k` times less data.

use super::arithmetic::Arithmetic;
use super::dense::Dense;
use super::equal_degree::{self, Request};
use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, FiniteField, Integer, Result};
use crate::cutoffs;
use crate::poly::{Composer, Poly, PolyModulus};
use crate::ring::WordPrimeField;
use crate::wide::WideField;

/// Whether this beats a character, for a modulus of degree n whose factors have degree d.
pub fn suits<F: FiniteField>(dense: &Dense<F>, n: usize, d: usize) -> bool {
    let products = cutoffs::products_per_value_step() * ((n / d).isqrt() + 1);
    d * dense.field.degree() > 1 && dense.p.saturating_usize() > n && dense.p.bits() > products
}

/// [`Arithmetic::separate`].
pub fn separate<F: FiniteField>(
    dense: &Dense<F>,
    modulus: &PolyModulus<F>,
    value: &Poly<F>,
    degree: usize,
) -> Result<Vec<Poly<F>>> {
    let mut sums = Vec::new();
    for sum in power_sums(dense, modulus, value, modulus.degree() / degree)? {
        sums.push(dense.field.coordinates(&sum).swap_remove(0));
    }
    let mut linears = Vec::new();
    for root in in_prime_field(dense.field.word_form(), &dense.p, (&sums, degree), dense.control)? {
        linears.push(dense.linear(&dense.field.integer(&root)));
    }

    let mut parts = Vec::new();
    split_by_values(dense, modulus.poly().clone(), value, &linears, &mut parts)?;
    Ok(parts)
}

/// The sums of `value^i` over the roots of the modulus f, for i from 1 to `count`.
///
/// The sum of `g·x^j` is the coefficient of `x^(-j-1)` in `(g·f' mod f) / f`. One such series for each
/// giant step g gives the sums of its products with all the baby steps.
fn power_sums<F: FiniteField>(
    dense: &Dense<F>,
    modulus: &PolyModulus<F>,
    value: &Poly<F>,
    count: usize,
) -> Result<Vec<F::Element>> {
    let (f, n) = (modulus.poly(), modulus.degree());
    let mut babies = vec![value.clone()];
    while babies.len().pow(2) < count {
        dense.control.check()?;
        babies.push(modulus.mul(&babies[babies.len() - 1], value));
    }

    let reciprocal = f.reversed(n + 1).inverse_series_by(n, &dense.field.one());
    let mut numerator = f.derivative();
    let mut sums = Vec::with_capacity(count);
    loop {
        dense.control.check()?;
        let series = numerator.reversed(n).mul_truncated(&reciprocal, n);
        for baby in &babies {
            sums.push(dense.field.dot(&series.coefficients, &baby.coefficients));
            if sums.len() == count {
                return Ok(sums);
            }
        }
        numerator = modulus.mul(&numerator, &babies[babies.len() - 1]);
    }
}

/// [`with_power_sums`] in the prime field of a field with this word form.
fn in_prime_field<E, W: WordForm<E>>(
    _: W,
    p: &Integer,
    sums: (&[Integer], usize),
    control: &Control,
) -> Result<Vec<Integer>> {
    match p.to_u64() {
        Some(word) => with_power_sums(&WordPrimeField::of_prime(word), sums, control),
        None if const { W::IS_COMPACT } => unreachable!("a compact field has a word for its characteristic"),
        None => with_power_sums(&WideField::prime(p), sums, control),
    }
}

/// The distinct values that have these power sums, if each value is counted `repeats` times.
fn with_power_sums<P: FiniteField>(
    prime: &P,
    (sums, repeats): (&[Integer], usize),
    control: &Control,
) -> Result<Vec<Integer>> {
    let share = prime.inv(&prime.small_integer(repeats as i64)).expect("p is above the degree");
    let sums: Vec<_> = sums.iter().map(|sum| prime.mul(&prime.integer(sum), &share)).collect();

    let all = Poly::from_power_sums(prime, &sums);
    let distinct = &all / all.gcd_with(&all.derivative(), control)?;
    let mut values = Vec::new();
    for linear in equal_degree::split(&Dense::new(prime, control), distinct, &[], &Request::all(1))? {
        values.push(prime.coordinates(&prime.neg(&linear.get(0))).swap_remove(0));
    }
    Ok(values)
}

/// Halves the values, which are given by their linear polynomials, until each part has one.
fn split_by_values<F: FiniteField>(
    dense: &Dense<F>,
    f: Poly<F>,
    value: &Poly<F>,
    linears: &[Poly<F>],
    parts: &mut Vec<Poly<F>>,
) -> Result<()> {
    if linears.len() == 1 {
        parts.push(f);
        return Ok(());
    }
    let (first, second) = linears.split_at(linears.len() / 2);
    let value = value % &f;
    let vanishing = match first {
        [linear] => &value + dense.constant(linear.get(0)),
        _ => {
            let (modulus, outer) = (dense.modulus(&f), Poly::product_of(dense.field, first.to_vec()));
            Composer::new(&modulus, &value, outer.len(), 1, dense.control)?.apply(
                &modulus,
                &outer,
                dense.control,
            )?
        }
    };
    let part = dense.gcd(&f, &vanishing)?;
    split_by_values(dense, &f / &part, &value, second, parts)?;
    split_by_values(dense, part, &value, first, parts)
}
