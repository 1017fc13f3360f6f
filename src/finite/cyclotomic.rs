//! Cyclotomic cosets and polynomials, which describe the factors of `x^n - 1`.

use crate::algebra::{Control, Error, Integer, Result, Ring};
use crate::poly::Poly;

/// The orbits of multiplication by q on `0..n`, for a q that is prime to n.
///
/// They are in the order of their least members, and each is `[s, s·q, s·q², …]` from its least. Over
/// GF(q), each holds the exponents of the roots of one irreducible factor of `x^n - 1`.
///
/// ```
/// let cosets = splitfield::finite::cyclotomic_cosets(2, 7)?;
/// assert_eq!(cosets, [vec![0], vec![1, 2, 4], vec![3, 6, 5]]);
/// # Ok::<(), splitfield::Error>(())
/// ```
pub fn cyclotomic_cosets(q: impl Into<Integer>, n: usize) -> Result<Vec<Vec<usize>>> {
    let q = q.into();
    if n == 0 || !q.gcd(&n.into()).is_one() {
        return Err(Error::invalid(format!(
            "cosets of {q} need a positive modulus prime to it, and not {n}"
        )));
    }
    Control::inherited().reserve::<(usize, Vec<usize>)>(&[n])?;

    let multiplier = q.rem_euclid(&n.into()).saturating_usize() as u128;
    let mut is_seen = vec![false; n];
    let mut cosets = Vec::new();
    for least in 0..n {
        let mut coset = Vec::new();
        let mut member = least;
        while !is_seen[member] {
            is_seen[member] = true;
            coset.push(member);
            member = (member as u128 * multiplier % n as u128) as usize;
        }
        if !coset.is_empty() {
            cosets.push(coset);
        }
    }
    Ok(cosets)
}

impl<R: Ring> Poly<R> {
    /// The cyclotomic polynomial `Φ_n` for `n > 0`, over any ring.
    ///
    /// ```
    /// use splitfield::prelude::*;
    ///
    /// assert_eq!(Poly::cyclotomic(Integers, 12)?.to_string(), "x^4 - x^2 + 1");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn cyclotomic(ring: R, n: usize) -> Result<Self> {
        if n == 0 {
            return Err(Error::invalid("the order of a root of unity is positive"));
        }
        Control::inherited().reserve::<(Integer, R::Element)>(&[n])?;
        Ok(crate::factor::cyclotomic_polynomial(n).map_stored(&ring, |c| ring.integer(c)))
    }
}
