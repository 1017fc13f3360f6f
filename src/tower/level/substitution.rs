//! The linear maps `Σ a[i]·x^i ↦ Σ a[i]·y^i`, of which the Frobenius map and its powers are made.

use std::array::from_fn;

use super::{Coefficient, Level};
use crate::algebra::{Field, Ring, slices};
use crate::tower::Tower;
use crate::tower::relation::Relation;

/// The powers of a conjugate y of the generator x.
pub enum Substitution<K: Field> {
    /// Each `x^j` comes from one `y^i = c·x^j`, as it does modulo a binomial. Entry j holds i, and c
    /// unless that is 1.
    Monomial(Vec<(usize, Option<K::Element>)>),
    /// Row j holds the coefficients of `x^j` in all the powers of y.
    Dense(Vec<K::Element>),
}

impl<K: Field> Substitution<K> {
    /// From the coefficients of `1, y, …, y^(degree - 1)`.
    fn from_powers(base: &K, powers: &[K::Element], degree: usize) -> Self {
        let rows = slices::transpose(powers, degree);
        let mut monomials = Vec::new();
        for (index, entry) in rows.iter().enumerate() {
            if !base.is_zero(entry) {
                monomials.push((index % degree, (!base.is_one(entry)).then(|| entry.clone())));
            }
        }
        // The matrix is invertible, so no row is zero.
        if monomials.len() == degree { Self::Monomial(monomials) } else { Self::Dense(rows) }
    }
}

impl<M: Relation, const D: usize> Level<M, D> {
    pub(super) fn substitution(conjugate: &[Coefficient<M>; D]) -> Substitution<M::Base> {
        Substitution::from_powers(&Self::base(), slices::powers(&Self::NEW, conjugate, D).as_flattened(), D)
    }

    #[inline]
    pub(super) fn substitute(a: &[Coefficient<M>; D], map: &Substitution<M::Base>) -> [Coefficient<M>; D] {
        match map {
            Substitution::Monomial(sources) => from_fn(|j| match &sources[j] {
                (i, None) => a[*i].clone(),
                (i, Some(factor)) => M::Base::times_constant(&a[*i], factor),
            }),
            Substitution::Dense(rows) => from_fn(|j| Self::base().dot(a, &rows[j * D..][..D])),
        }
    }
}
