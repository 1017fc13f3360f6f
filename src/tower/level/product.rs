//! Products in a level, and their reduction by the few terms of its modulus.
//!
//! | Base field | Degree | Method |
//! | --- | --- | --- |
//! | Words or limbs | Up to [`SHORT_LEVEL`] | A matrix times a vector, with one reduction for each coefficient |
//! | Any other | 2 and 3 | Karatsuba's method, and Chung and Hasan's *Asymmetric Squaring Formulae* |
//! | Any | Any other | The base field's own product of polynomials |

use std::array::from_fn;

use super::{Coefficient, Level};
use crate::algebra::Ring;
use crate::algebra::tuning::Kernels;
use crate::cutoffs::{LARGEST_ADDED_MULTIPLE, SHORT_LEVEL};
use crate::tower::Tower;
use crate::tower::relation::{Relation, Term, base_prime, ground_prime, times_lower};

impl<M: Relation, const D: usize> Level<M, D> {
    /// Whether additions and products with one word reduce a coefficient faster than whole products do.
    const HAS_SMALL_TERMS: bool = {
        let largest = if ground_prime::<M>().len() == 1 { i64::MAX as u64 } else { LARGEST_ADDED_MULTIPLE };
        let mut is_small = true;
        let mut terms = M::TERMS;
        while let [Term { magnitude, lower, .. }, rest @ ..] = terms {
            is_small &= magnitude.is_empty() || magnitude.len() == 1 && magnitude[0] <= largest;
            is_small &= matches!(lower, [] | [(0, 1..=2)]);
            terms = rest;
        }
        is_small
    };

    /// Whether `x^D` lies in the base field.
    pub(super) const IS_BINOMIAL: bool = {
        let mut is_binomial = true;
        let mut terms = M::TERMS;
        while let [Term { power, magnitude, .. }, rest @ ..] = terms {
            is_binomial &= *power == 0 || matches!(magnitude, [] | [0]);
            terms = rest;
        }
        is_binomial
    };

    /// Adds `top·x^D` to the first D coefficients, in reduced form.
    #[inline(always)]
    fn fold(low: &mut [Coefficient<M>], top: &Coefficient<M>) {
        let base = Self::base();
        if const { !Self::HAS_SMALL_TERMS } {
            for (power, coefficient) in M::cache().tail.get(Self::non_zero_tail) {
                low[*power] = base.sub(&low[*power], &M::Base::times_constant(top, coefficient));
            }
            return;
        }
        for term in M::TERMS {
            let &[magnitude @ 1..=u64::MAX] = term.magnitude else { continue };
            let multiple = M::Base::times_integer(&times_lower::<M::Base>(top.clone(), term), magnitude);
            low[term.power] = if term.negative {
                base.sub(&low[term.power], &multiple)
            } else {
                base.add(&low[term.power], &multiple)
            };
        }
    }

    fn non_zero_tail() -> Vec<(usize, Coefficient<M>)> {
        let tail = Self::modulus().coefficients[..D].iter().cloned();
        tail.enumerate().filter(|(_, c)| !Self::base().is_zero(c)).collect()
    }

    /// Reduces the `2D - 1` coefficients of a product.
    #[inline(always)]
    pub(super) fn reduce(product: &mut [Coefficient<M>]) -> [Coefficient<M>; D] {
        for i in (0..D - 1).rev() {
            let (low, high) = product[i..].split_at_mut(D);
            Self::fold(low, &high[0]);
        }
        from_fn(|i| product[i].clone())
    }

    /// `a·x`.
    #[inline(always)]
    pub(super) fn times_root(a: &[Coefficient<M>; D]) -> [Coefficient<M>; D] {
        let mut shifted = from_fn(|i| if i == 0 { Self::base().zero() } else { a[i - 1].clone() });
        Self::fold(&mut shifted, &a[D - 1]);
        shifted
    }

    #[inline]
    pub(super) fn product(a: &[Coefficient<M>; D], b: &[Coefficient<M>; D]) -> [Coefficient<M>; D] {
        if const { D <= SHORT_LEVEL } && Self::base().kernels().delays_reduction() {
            Self::product_by_matrix(a, b)
        } else if const { D == 2 || D == 3 } {
            Self::product_by_karatsuba(a, b)
        } else {
            Self::product_by_convolution(a, b)
        }
    }

    /// `Σ a[i]·(b·x^i)`. The modulus is applied to `b` first, so that each coefficient is one sum.
    #[inline(always)]
    fn product_by_matrix(a: &[Coefficient<M>; D], b: &[Coefficient<M>; D]) -> [Coefficient<M>; D] {
        let base = Self::base();
        let mut multiples: [[Coefficient<M>; D]; D] = from_fn(|_| b.clone());
        for i in 1..D {
            multiples[i] = Self::times_root(&multiples[i - 1]);
        }

        let mut product = a.clone();
        for (j, coefficient) in product.iter_mut().enumerate() {
            let column = from_fn(|i| multiples[i][j].clone());
            *coefficient = base.kernels().sum_of_products(a, &column).unwrap_or_else(|| base.dot(a, &column));
        }
        product
    }

    #[inline(always)]
    fn product_by_karatsuba(a: &[Coefficient<M>; D], b: &[Coefficient<M>; D]) -> [Coefficient<M>; D] {
        let base = Self::base();
        let diagonal = |i: usize| base.mul(&a[i], &b[i]);
        // `a[i]·b[j] + a[j]·b[i]`, given the two diagonal products.
        let cross = |i: usize, j: usize, first: &Coefficient<M>, second: &Coefficient<M>| {
            let whole = base.mul(&base.add(&a[i], &a[j]), &base.add(&b[i], &b[j]));
            base.sub(&base.sub(&whole, first), second)
        };

        if const { D == 2 } {
            let (c0, c2) = (diagonal(0), diagonal(1));
            let c1 = cross(0, 1, &c0, &c2);
            return Self::reduce(&mut [c0, c1, c2]);
        }
        let (c0, middle, c4) = (diagonal(0), diagonal(1), diagonal(2));
        let c1 = cross(0, 1, &c0, &middle);
        let c2 = base.add(&cross(0, 2, &c0, &c4), &middle);
        let c3 = cross(1, 2, &middle, &c4);
        Self::reduce(&mut [c0, c1, c2, c3, c4])
    }

    fn product_by_convolution(a: &[Coefficient<M>; D], b: &[Coefficient<M>; D]) -> [Coefficient<M>; D] {
        let mut product = [Self::NEW.zero(), Self::NEW.zero()];
        Self::base().convolve(a, b, 0, &mut product.as_flattened_mut()[..2 * D - 1]);
        Self::reduce(product.as_flattened_mut())
    }

    #[inline]
    pub(super) fn squared(a: &[Coefficient<M>; D]) -> [Coefficient<M>; D] {
        let base = Self::base();
        let double = |c: Coefficient<M>| base.add(&c, &c);
        if const { base_prime::<M>().len() == 1 || D != 2 && D != 3 } {
            // On words, a product costs no more than the sums that would save it.
            Self::NEW.mul(a, a)
        } else if const { D == 2 && Self::IS_BINOMIAL } {
            // With w = x², the constant coefficient is (a0 + a1)·(a0 + w·a1) - a0·a1 - w·a0·a1.
            let mixed = base.mul(&a[0], &a[1]);
            let mut twisted = [a[0].clone(), base.zero()];
            Self::fold(&mut twisted, &a[1]);
            let whole = base.mul(&base.add(&a[0], &a[1]), &twisted[0]);
            Self::reduce(&mut [base.sub(&whole, &mixed), double(mixed.clone()), base.neg(&mixed)])
        } else if const { D == 2 } {
            Self::reduce(&mut [base.square(&a[0]), double(base.mul(&a[0], &a[1])), base.square(&a[1])])
        } else {
            // The value at -1 gives the middle coefficient.
            let (c0, c4) = (base.square(&a[0]), base.square(&a[2]));
            let (c1, c3) = (double(base.mul(&a[0], &a[1])), double(base.mul(&a[1], &a[2])));
            let at_minus_one = base.square(&base.add(&base.sub(&a[0], &a[1]), &a[2]));
            let c2 = base.sub(&base.add(&at_minus_one, &base.add(&c1, &c3)), &base.add(&c0, &c4));
            Self::reduce(&mut [c0, c1, c2, c3, c4])
        }
    }
}
