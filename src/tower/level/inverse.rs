//! Inverses in a level. The product of an element's other conjugates is its adjugate, and the inverse is
//! that divided by the norm, which lies in the base field.
//!
//! In degrees 2 and 3 the adjugate has a formula. Above, over a finite field, it takes about `log D`
//! products (Itoh and Tsujii, *A Fast Algorithm for Computing Multiplicative Inverses in GF(2^m) Using
//! Normal Bases*). Only a ground field that states no order is left to Euclid's algorithm.

use std::array::from_fn;

use typenum::Unsigned;

use super::substitution::Substitution;
use super::{Coefficient, Level};
use crate::algebra::{Field, Ring};
use crate::tower::Tower;
use crate::tower::relation::{Relation, ground_prime};

impl<M: Relation, const D: usize> Level<M, D> {
    pub(super) fn inverse(a: &[Coefficient<M>; D]) -> Option<[Coefficient<M>; D]> {
        let base = Self::base();
        let (adjugate, norm) = if const { D == 1 } {
            (Self::NEW.one(), a[0].clone())
        } else if const { D == 2 } {
            Self::quadratic_adjugate(a)
        } else if const { D == 3 } {
            Self::cubic_adjugate(a)
        } else if const { !ground_prime::<M>().is_empty() } {
            Self::adjugate_by_doubling(a)
        } else {
            let modulus = Self::modulus();
            let inverse = modulus.with(a.to_vec()).inverse_mod(modulus).ok()?;
            return Some(Self::from_coefficients(inverse.coefficients.into_iter()));
        };
        let inverse_norm = base.inv(&norm)?;
        Some(from_fn(|i| base.mul(&adjugate[i], &inverse_norm)))
    }

    /// The image of `a` when x goes to the other root of a quadratic modulus.
    #[inline]
    pub(super) fn quadratic_conjugate(a: &[Coefficient<M>; D]) -> [Coefficient<M>; D] {
        let constant =
            if const { Self::IS_BINOMIAL } { a[0].clone() } else { Self::times_root(a)[1].clone() };
        from_fn(|i| if i == 0 { constant.clone() } else { Self::base().neg(&a[1]) })
    }

    /// The adjugate and the norm.
    fn quadratic_adjugate(a: &[Coefficient<M>; D]) -> ([Coefficient<M>; D], Coefficient<M>) {
        let base = Self::base();
        let conjugate = Self::quadratic_conjugate(a);
        let constant =
            if const { Self::IS_BINOMIAL } { base.square(&a[0]) } else { base.mul(&a[0], &conjugate[0]) };
        // The rest of the product adds nothing to the constant coefficient.
        let product = Self::reduce(&mut [constant, base.zero(), base.neg(&base.square(&a[1]))]);
        (conjugate, product[0].clone())
    }

    /// Cramer's rule, on the matrix whose columns are `a`, `a·x` and `a·x²`.
    fn cubic_adjugate(a: &[Coefficient<M>; D]) -> ([Coefficient<M>; D], Coefficient<M>) {
        let base = Self::base();
        let ax = Self::times_root(a);
        let columns = [a, &ax, &Self::times_root(&ax)];
        let cofactors = from_fn(|i| {
            let (u, v) = (columns[(i + 1) % 3], columns[(i + 2) % 3]);
            base.sub(&base.mul(&u[1], &v[2]), &base.mul(&u[2], &v[1]))
        });
        let top_row: [_; D] = from_fn(|i| columns[i][0].clone());
        let determinant = base.dot(&top_row, &cofactors);
        (cofactors, determinant)
    }

    /// With σ the Frobenius map over the base field, `run` is `σ(a)·σ²(a)⋯σ^k(a)`, and k takes on the
    /// leading bits of `D - 1`.
    fn adjugate_by_doubling(a: &[Coefficient<M>; D]) -> ([Coefficient<M>; D], Coefficient<M>) {
        let powers_of_sigma = M::cache().conjugations.get(Self::conjugations);
        let sigma = &powers_of_sigma[0];

        let mut run = Self::substitute(a, sigma);
        for (bit, sigma_to_k) in (0..(D - 1).ilog2()).rev().zip(powers_of_sigma) {
            run = Self::NEW.mul(&run, &Self::substitute(&run, sigma_to_k));
            if (D - 1) >> bit & 1 == 1 {
                run = Self::substitute(&Self::NEW.mul(a, &run), sigma);
            }
        }
        let norm = Self::NEW.mul(a, &run)[0].clone();
        (run, norm)
    }

    /// `σ^k` for each k that [`adjugate_by_doubling`](Self::adjugate_by_doubling) doubles.
    fn conjugations() -> Vec<Substitution<M::Base>> {
        let base_order = Self::base().characteristic().pow(<M::Base as Tower>::Degree::USIZE);
        let mut conjugate = Self::NEW.pow(&Self::times_root(&Self::NEW.one()), &base_order);
        let mut maps = vec![Self::substitution(&conjugate)];
        for bit in (1..(D - 1).ilog2()).rev() {
            conjugate = Self::substitute(&conjugate, &maps[maps.len() - 1]);
            if (D - 1) >> bit & 1 == 1 {
                conjugate = Self::substitute(&conjugate, &maps[0]);
            }
            maps.push(Self::substitution(&conjugate));
        }
        maps
    }
}
