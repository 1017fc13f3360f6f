//! Conway polynomials, from Frank Lübeck's table in `conway.txt` or from their definition.
//!
//! Write a polynomial as `x^n - c[1]·x^(n-1) + c[2]·x^(n-2) - …`. The Conway polynomial has the least
//! `(c[1], c[2], …)` among the primitive ones whose root has, as its norm down to each subfield, a root
//! of that subfield's Conway polynomial. So `c[n]` is the least primitive root modulo p, and for a
//! prime n there is no other condition, which makes a search short.

use super::MultiplicativeGroup;
use super::search::OrderTest;
use crate::algebra::{Control, Error, Integer, Result, Ring};
use crate::cutoffs;
use crate::extension::GaloisField;
use crate::poly::Poly;
use crate::ring::WordPrimeField;

const TABLE: &str = include_str!("conway.txt");

/// The Conway polynomial of GF(p^k), which Sage, GAP, Magma and `galois` take as its modulus.
///
/// Every one in Frank Lübeck's table is known. Any other is computed if k is 1 or a prime, and is
/// [`Error::Unsupported`] if not.
///
/// ```
/// use splitfield::finite::conway_polynomial;
/// use splitfield::prelude::*;
///
/// assert_eq!(conway_polynomial(3, 2, &Control::new())?.to_string(), "x^2 + 2*x + 2");
/// # Ok::<(), Error>(())
/// ```
#[inline]
pub fn conway_polynomial(p: u64, k: usize, control: &Control) -> Result<Poly<WordPrimeField>> {
    let field = WordPrimeField::new(p)?;
    if k == 0 {
        return Err(Error::invalid("the degree of an extension must be positive"));
    }
    let listed = look_up(p, k);
    if listed.is_none() && k > 1 && !Integer::from(k).is_prime() {
        return Err(Error::Unsupported(format!("the Conway polynomial of GF({p}^{k}) is not in the table")));
    }
    control.reserve::<u64>(&[k, k.isqrt().max(cutoffs::WORKING_COPIES)])?;

    let primitive_root = MultiplicativeGroup::new(field, control)?.generator()?.into_raw();
    let with_word = |word: &[u64]| {
        let mut coefficients = vec![0; k + 1];
        coefficients[0] = primitive_root;
        coefficients[1..=word.len()].copy_from_slice(word);
        coefficients[k] = 1;
        for c in coefficients.iter_mut().rev().skip(1).step_by(2) {
            *c = field.neg(c);
        }
        Poly::from_stored(field, coefficients)
    };
    if let Some(word) = listed {
        return Ok(with_word(&word));
    }

    control.run(|| {
        let test = OrderTest::new(&field, k, control)?;
        let mut word = vec![0; k - 1];
        loop {
            control.check()?;
            let candidate = with_word(&word);
            if candidate.is_irreducible_with(control)? && test.has_full_order(&candidate, control)? {
                return Ok(candidate);
            }
            for digit in &mut word {
                *digit = field.add(digit, &1);
                if *digit != 0 {
                    break;
                }
            }
        }
    })
}

/// `c[k-1], c[k-2], …`, up to the last that is not zero.
#[inline]
fn look_up(p: u64, k: usize) -> Option<Vec<u64>> {
    let prime = format!("{p} ");
    let degree = format!("{k}:");
    let entries = TABLE.lines().find_map(|line| line.strip_prefix(&prime))?;
    let entry = entries.split(' ').find_map(|entry| entry.strip_prefix(&degree))?;
    Some(entry.split(',').map(|c| c.parse().unwrap_or(0)).collect())
}

impl<const WORDS: usize> GaloisField<WORDS> {
    /// The field of `p^k` elements on its [Conway polynomial](conway_polynomial), whose root is
    /// primitive. It is Sage's `GF(p^k, generator)`.
    ///
    /// ```
    /// use splitfield::extension::GaloisField;
    ///
    /// let field: GaloisField = GaloisField::conway(2, 8, "z8")?;
    /// assert_eq!(field.generator().pow(8).to_string(), "z8^4 + z8^3 + z8^2 + 1");
    /// assert!(field.generator().is_primitive()?);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn conway(p: u64, k: usize, generator: &str) -> Result<Self> {
        WordPrimeField::new(p)?;
        Self::require_fit(p, k)?;
        Self::with_modulus(&conway_polynomial(p, k, &Control::new())?, generator)
    }
}
