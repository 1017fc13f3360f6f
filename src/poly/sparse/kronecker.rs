//! Products of sparse polynomials whose last variables are dense.
//!
//! Those variables are packed into one (Kronecker substitution). The terms with one monomial in the
//! other variables form a chunk, which is transformed once, so a pair of chunks costs one pointwise
//! product. With no other variables this is a single long product; with some, it avoids the empty
//! corners of the box, which for a bound on the total degree are nearly all of it.

use std::collections::BTreeMap;

use super::arithmetic::volume;
use super::{MPoly, Terms};
use crate::algebra::tuning::Kernels;
use crate::algebra::{Control, Result, Ring};
use crate::cutoffs;
use crate::poly::{Convolver, Poly};

impl<R: Ring, const N: usize> MPoly<R, N> {
    /// For each number of leading variables, how many monomials in them occur.
    fn prefix_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.variable_count() + 1];
        for term in 1..self.term_count() {
            counts[(0..self.variable_count())
                .find(|&v| self.exponent(term, v) != self.exponent(term - 1, v))
                .map_or(0, |v| v + 1)] += 1;
        }
        counts.iter().scan(1, |total, count| Some(*total + count).inspect(|&sum| *total = sum)).collect()
    }

    /// How many variables to leave sparse, if packing the rest beats a product term by term.
    pub(super) fn best_split(&self, other: &Self, degrees: &[usize], control: &Control) -> Option<usize> {
        let products = self.term_count().saturating_mul(other.term_count());
        if self.term_count().min(other.term_count()) < 2 * cutoffs::products_per_dense_term() {
            return None;
        }
        let (left, right, is_pointwise) =
            (self.prefix_counts(), other.prefix_counts(), self.ring.kernels().transforms().is_some());
        let cost = |split: usize| {
            let (len, pairs) = (volume(&degrees[split..]), left[split].saturating_mul(right[split]));
            let chunks = left[split]
                + right[split]
                + pairs.min(volume(&degrees[..split])).min(4 * (left[split] + right[split]));
            let transforms =
                chunks.saturating_mul(len.max(64)).saturating_mul(cutoffs::products_per_dense_term()) / 3;
            let fits = control.reserve::<R::Element>(&[left[split] + right[split], len, 8]).is_ok();
            if fits {
                transforms
                    .saturating_add(pairs.saturating_mul(len.max(64)) / cutoffs::points_per_sparse_product())
            } else {
                usize::MAX
            }
        };
        (0..if is_pointwise { degrees.len() } else { 1 })
            .min_by_key(|&split| cost(split))
            .filter(|&split| cost(split) < products)
    }

    /// The monomials in the first `split` variables, each with the dense form of its coefficient.
    pub(super) fn chunks(&self, degrees: &[usize], split: usize) -> Vec<(Vec<usize>, Poly<R>)> {
        let mut chunks: Vec<(Vec<usize>, Poly<R>)> = Vec::new();
        self.for_each_term(|exponents, c| {
            let (prefix, rest) = exponents.split_at(split);
            let index = rest
                .iter()
                .zip(&degrees[split..])
                .fold(0, |high, (exponent, degree)| high * (degree + 1) + exponent);
            match chunks.last_mut().filter(|(last, _)| last == prefix) {
                Some((_, dense)) => dense.coefficients[index] = c.clone(),
                None => {
                    chunks.push((prefix.to_vec(), Poly::constant(&self.ring, c.clone()).shifted_up(index)))
                }
            }
        });
        chunks
    }

    pub(super) fn push_chunk(
        terms: &mut Terms<R>,
        prefix: &[usize],
        dense: Vec<R::Element>,
        degrees: &[usize],
    ) {
        let mut exponents = [prefix, &degrees[prefix.len()..]].concat();
        for (mut index, c) in dense.into_iter().enumerate().rev() {
            if !terms.ring.is_zero(&c) {
                for (exponent, degree) in exponents.iter_mut().zip(degrees).skip(prefix.len()).rev() {
                    (*exponent, index) = (index % (degree + 1), index / (degree + 1));
                }
                terms.push(&exponents, c);
            }
        }
    }

    pub(super) fn mul_by_chunks(
        &self,
        other: &Self,
        degrees: &[usize],
        split: usize,
        control: &Control,
    ) -> Result<Self> {
        let (ring, mut terms) = (&self.ring, Terms::new(&self.ring, degrees.len()));
        let (left, right) = (self.chunks(degrees, split), other.chunks(degrees, split));
        let convolver = Convolver::new(
            ring,
            volume(&degrees[split..]),
            self.term_count().min(other.term_count()),
            if split == 0 { 0 } else { usize::MAX },
        );
        let [left_operands, right_operands] = [&left, &right]
            .map(|chunks| chunks.iter().map(|(_, f)| convolver.prepare(&f.coefficients)).collect::<Vec<_>>());
        let mut groups = BTreeMap::<Vec<usize>, (usize, Vec<_>)>::new();
        let mut prefix = vec![0; split];
        for ((a_prefix, a), a_operand) in left.iter().zip(&left_operands) {
            for ((b_prefix, b), b_operand) in right.iter().zip(&right_operands) {
                (0..split).for_each(|v| prefix[v] = a_prefix[v] + b_prefix[v]);
                let (len, pairs) = match groups.get_mut(&prefix) {
                    Some(group) => group,
                    None => groups.entry(prefix.clone()).or_default(),
                };
                *len = (*len).max(a.len() + b.len() - 1);
                pairs.push([a_operand, b_operand]);
            }
        }
        for (prefix, (len, pairs)) in groups.into_iter().rev() {
            control.check()?;
            Self::push_chunk(&mut terms, &prefix, convolver.sum(&pairs, 0..len), degrees);
        }
        Ok(terms.finish())
    }

    /// The product of some powers, in the ring and variables of `like`. The longest comes last.
    pub(crate) fn product_with(like: &Self, powers: &[(Self, usize)], control: &Control) -> Result<Self> {
        let mut factors = powers
            .iter()
            .map(|(g, multiplicity)| g.pow_with(*multiplicity, control))
            .collect::<Result<Vec<_>>>()?;
        factors.sort_by_key(Self::term_count);
        factors.iter().try_fold(like.one_like(), |product, g| product.mul_with(g, control))
    }
}
