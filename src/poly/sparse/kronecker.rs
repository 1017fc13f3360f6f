//! Products of sparse polynomials whose last variables are dense.
//!
//! Those variables are packed into one (Kronecker substitution). The terms with one monomial in the
//! other variables form a chunk, which is transformed once, so a pair of chunks costs one pointwise
//! product. With no other variables this is a single long product; with some, it avoids the empty
//! corners of the box, which for a bound on the total degree are nearly all of it.

use std::collections::BTreeMap;

use super::MPoly;
use super::monomials::Monomials;
use super::support::volume;
use super::terms::Terms;
use crate::algebra::{Control, Result, Ring};
use crate::cutoffs;
use crate::poly::convolver::Operand;
use crate::poly::{Convolver, Poly};

/// Packs all variables but the first `split`, in polynomials of at most these degrees.
pub struct Substitution<'a> {
    degrees: &'a [usize],
    split: usize,
}

/// A run of terms with one monomial in the sparse variables.
struct Chunk {
    prefix: Vec<usize>,
    first_term: usize,
    /// Each term's exponent in the packed variable. They decrease.
    positions: Vec<usize>,
}

/// A chunk of a product.
#[derive(Default)]
struct ProductChunk {
    len: usize,
    /// The indices of the factors' chunks whose products add up to it.
    pairs: Vec<[usize; 2]>,
}

impl<'a> Substitution<'a> {
    pub fn new(degrees: &'a [usize], split: usize) -> Self {
        Self { degrees, split }
    }

    /// The cheapest substitution for a product of these `degrees`, if any beats a product term by term.
    /// Only a ring whose products are pointwise on transforms gains from leaving variables sparse.
    pub fn for_product(
        [a, b]: [&Monomials; 2],
        degrees: &'a [usize],
        is_pointwise: bool,
        products_per_dense_term: usize,
        element_bytes: usize,
        control: &Control,
    ) -> Option<Self> {
        if a.len().min(b.len()) < 2 * products_per_dense_term {
            return None;
        }
        let left = prefix_counts(a);
        let right = prefix_counts(b);
        let cost = |split: usize| {
            let len = volume(&degrees[split..]);
            let operands = left[split] + right[split];
            if control.reserve::<u8>(&[element_bytes.max(1), operands, len, 8]).is_err() {
                return usize::MAX;
            }
            let pairs = left[split].saturating_mul(right[split]);
            let results = pairs.min(volume(&degrees[..split])).min(4 * operands);

            let transformed = (operands + results).saturating_mul(len.max(64));
            let transforms = transformed.saturating_mul(products_per_dense_term) / 3;
            let pointwise = pairs.saturating_mul(len.max(64)) / cutoffs::points_per_sparse_product();
            transforms
                .saturating_add(pointwise)
                .saturating_add(pairs.saturating_mul(cutoffs::products_per_chunk_pair()))
        };

        let choices = if is_pointwise { degrees.len() } else { 1 };
        let split = (0..choices).min_by_key(|&split| cost(split))?;
        (cost(split) < a.len().saturating_mul(b.len())).then_some(Self { degrees, split })
    }

    fn chunks(&self, monomials: &Monomials) -> Vec<Chunk> {
        let mut chunks: Vec<Chunk> = Vec::new();
        monomials.for_each(&mut |term, exponents| {
            let (prefix, packed) = exponents.split_at(self.split);
            let digits = packed.iter().zip(&self.degrees[self.split..]);
            let position = digits.fold(0, |high, (exponent, degree)| high * (degree + 1) + exponent);
            match chunks.last_mut() {
                // `==` would call `memcmp`, which on some processors is very slow for an empty vector.
                Some(last) if last.prefix.iter().eq(prefix) => last.positions.push(position),
                _ => chunks.push(Chunk {
                    prefix: prefix.to_vec(),
                    first_term: term,
                    positions: vec![position],
                }),
            }
        });
        chunks
    }

    /// The chunks of a product with their prefixes, from the leading one down.
    fn product_chunks(&self, left: &[Chunk], right: &[Chunk]) -> Vec<(Vec<usize>, ProductChunk)> {
        let mut chunks = BTreeMap::<Vec<usize>, ProductChunk>::new();
        let mut prefix = vec![0; self.split];
        for (i, a) in left.iter().enumerate() {
            for (j, b) in right.iter().enumerate() {
                for (variable, exponent) in prefix.iter_mut().enumerate() {
                    *exponent = a.prefix[variable] + b.prefix[variable];
                }
                let chunk = match chunks.get_mut(&prefix) {
                    Some(chunk) => chunk,
                    None => chunks.entry(prefix.clone()).or_default(),
                };
                chunk.len = chunk.len.max(a.len() + b.len() - 1);
                chunk.pairs.push([i, j]);
            }
        }
        chunks.into_iter().rev().collect()
    }

    /// Sets the exponents of the packed variables from a position in a chunk.
    fn set_exponents(&self, mut position: usize, exponents: &mut [usize]) {
        for (exponent, degree) in exponents[self.split..].iter_mut().zip(&self.degrees[self.split..]).rev() {
            *exponent = position % (degree + 1);
            position /= degree + 1;
        }
    }

    /// The dense form of a non-zero polynomial, when no variable is left sparse.
    pub fn pack_whole<R: Ring, const N: usize>(&self, f: &MPoly<R, N>) -> Poly<R> {
        let dense = self.chunks(&f.monomials)[0].dense(&f.ring, &f.coefficients);
        Poly::from_stored(f.ring.clone(), dense)
    }

    /// Appends the terms of a chunk.
    pub fn unpack<R: Ring>(&self, prefix: &[usize], mut dense: Vec<R::Element>, terms: &mut Terms<R>) {
        let mut exponents = [prefix, &self.degrees[self.split..]].concat();
        while let Some(c) = dense.pop() {
            if !terms.ring.is_zero(&c) {
                self.set_exponents(dense.len(), &mut exponents);
                terms.push(&exponents, c);
            }
        }
    }

    /// The product of two polynomials in one packing.
    #[inline(never)]
    pub fn multiply<R: Ring, const N: usize>(
        &self,
        a: &MPoly<R, N>,
        b: &MPoly<R, N>,
        control: &Control,
    ) -> Result<MPoly<R, N>> {
        let len = volume(&self.degrees[self.split..]);
        // A single product is left to the ring, which has its own cut-offs.
        let weight = if self.split == 0 { 0 } else { usize::MAX };
        let convolver = Convolver::new(&a.ring, len, a.term_count().min(b.term_count()), weight);

        let left_chunks = self.chunks(&a.monomials);
        let right_chunks = self.chunks(&b.monomials);
        let left = prepare(&convolver, a, &left_chunks);
        let right = prepare(&convolver, b, &right_chunks);

        let mut terms = Terms::new(&a.ring, self.degrees.len());
        for (prefix, chunk) in self.product_chunks(&left_chunks, &right_chunks) {
            control.check()?;
            let mut pairs = Vec::with_capacity(chunk.pairs.len());
            for &[i, j] in &chunk.pairs {
                pairs.push([&left[i], &right[j]]);
            }
            self.unpack(&prefix, convolver.sum(&pairs, 0..chunk.len), &mut terms);
        }
        Ok(terms.finish())
    }
}

impl Chunk {
    fn len(&self) -> usize {
        self.positions[0] + 1
    }

    /// The dense form, from the coefficients of the whole polynomial.
    fn dense<R: Ring>(&self, ring: &R, coefficients: &[R::Element]) -> Vec<R::Element> {
        let mut dense = vec![ring.zero(); self.len()];
        for (offset, &position) in self.positions.iter().enumerate() {
            dense[position] = coefficients[self.first_term + offset].clone();
        }
        dense
    }
}

fn prepare<R: Ring, const N: usize>(
    convolver: &Convolver<R>,
    f: &MPoly<R, N>,
    chunks: &[Chunk],
) -> Vec<Operand<R::Element>> {
    let mut operands = Vec::with_capacity(chunks.len());
    for chunk in chunks {
        operands.push(convolver.prepare(&chunk.dense(&f.ring, &f.coefficients)));
    }
    operands
}

/// For each number of leading variables, how many monomials in them occur in a descending list.
pub fn prefix_counts(monomials: &Monomials) -> Vec<usize> {
    let variables = monomials.variables();
    let mut counts = vec![0; variables + 1];
    counts[0] = 1;
    for term in 1..monomials.len() {
        counts[monomials.first_difference(term - 1, term) + 1] += 1;
    }
    // A monomial that is new in some leading variables is new in more of them too.
    for leading in 1..=variables {
        counts[leading] += counts[leading - 1];
    }
    counts
}
