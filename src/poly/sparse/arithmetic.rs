//! Sums, products and powers of sparse polynomials.
//!
//! A product collects its terms in a hash table, unless packing variables or a grid of values is cheaper.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::kronecker::{Substitution, prefix_counts};
use super::monomials::Monomials;
use super::size::{PowerSizes, check_exponents, check_terms, product_degrees};
use super::sums::{ProductSum, Run, leading_words};
use super::{MPoly, Terms};
use crate::algebra::tuning::Kernels;
use crate::algebra::{Control, Elem, Integer, Result, Ring, abandon, same_ring, sorting};
use crate::cutoffs;
use crate::kernel::word::is_prime;

/// Whether the second operand is added or subtracted.
#[derive(Clone, Copy)]
enum Sign {
    Plus,
    Minus,
}

impl<R: Ring, const N: usize> MPoly<R, N> {
    /// A sum or a difference.
    #[track_caller]
    #[inline(never)]
    fn merge(&self, other: &Self, sign: Sign) -> Self {
        let aligned = self.aligned(other, 0);
        let (a, b) = (&*aligned[0], &*aligned[1]);
        let ring = &a.ring;
        let signed = |j: usize| match sign {
            Sign::Plus => b.coefficients[j].clone(),
            Sign::Minus => ring.neg(&b.coefficients[j]),
        };

        let mut sum = a.zero_like();
        let (mut i, mut j) = (0, 0);
        loop {
            let order = match (i < a.term_count(), j < b.term_count()) {
                (true, true) => a.monomials.get(i).cmp(b.monomials.get(j)),
                (true, false) => Ordering::Greater,
                (false, true) => Ordering::Less,
                (false, false) => return sum,
            };
            let (monomial, coefficient) = match order {
                Ordering::Greater => (a.monomials.get(i), a.coefficients[i].clone()),
                Ordering::Less => (b.monomials.get(j), signed(j)),
                Ordering::Equal => (a.monomials.get(i), ring.add(&a.coefficients[i], &signed(j))),
            };
            sum.push(monomial, coefficient);
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
        }
    }

    /// The product, within the control's limits and deadline.
    pub fn mul_with(&self, other: &Self, control: &Control) -> Result<Self> {
        same_ring(&self.ring, &other.ring)?;
        control.run(|| self.sparse_product(other, control))
    }

    #[inline(never)]
    fn sparse_product(&self, other: &Self, control: &Control) -> Result<Self> {
        let (short, long) =
            if self.term_count() <= other.term_count() { (self, other) } else { (other, self) };
        let degrees = product_degrees(&short.monomials, &long.monomials, control)?;
        if let Some(product) = short.product_by_values(long, &degrees, control)? {
            check_terms::<R::Element>(product.term_count(), control)?;
            return Ok(product);
        }
        let aligned = short.aligned(long, degrees.iter().copied().max().unwrap_or(0));
        let (a, b) = (&*aligned[0], &*aligned[1]);

        let factors = [&a.monomials, &b.monomials];
        let is_pointwise = self.ring.kernels().transforms().is_some();
        let weight = a.products_per_dense_term().min(b.products_per_dense_term());
        match Substitution::for_product(
            factors,
            &degrees,
            is_pointwise,
            weight,
            size_of::<R::Element>(),
            control,
        ) {
            Some(substitution) => {
                let product = substitution.multiply(a, b, control)?;
                check_terms::<R::Element>(product.term_count(), control)?;
                Ok(product)
            }
            None => a.product_by_table(b, control),
        }
    }

    /// Multiplies term by term, in a packing that holds the product. The terms with one monomial in the
    /// first variables are collected together, which keeps the table in the cache.
    fn product_by_table(&self, other: &Self, control: &Control) -> Result<Self> {
        let ring = &self.ring;
        let left_words = leading_words(ring, &self.coefficients);
        let right_words = leading_words(ring, &other.coefficients);

        let mut product = self.zero_like();
        let mut sum = ProductSum::new(ring, &self.monomials, control);
        for_each_chunk(&self.monomials, &other.monomials, &mut |pairs| {
            for [left, right] in pairs {
                sum.add_product(
                    &Run::of(&self.monomials, &self.coefficients, &left_words, left.clone()),
                    &Run::of(&other.monomials, &other.coefficients, &right_words, right.clone()),
                )?;
            }
            let mut chunk = sum.take().sorted();
            product.monomials.data.append(&mut chunk.monomials.data);
            product.coefficients.append(&mut chunk.coefficients);
            control.check()?;
            check_terms::<R::Element>(product.term_count(), control)
        })?;
        Ok(product)
    }

    /// `start + Σ a·b` over some pairs, whose products all fit the packing that they share with `start`.
    #[inline(never)]
    pub(crate) fn sum_of_products(start: &Self, pairs: &[[&Self; 2]], control: &Control) -> Result<Self> {
        let ring = &start.ring;
        let mut sum = ProductSum::new(ring, &start.monomials, control);
        let Self { monomials, coefficients, .. } = start.clone();
        sum.start_from(Terms { ring: ring.clone(), monomials, coefficients });
        for [a, b] in pairs {
            let (left_words, right_words) =
                (leading_words(ring, &a.coefficients), leading_words(ring, &b.coefficients));
            sum.add_product(
                &Run::of(&a.monomials, &a.coefficients, &left_words, 0..a.term_count()),
                &Run::of(&b.monomials, &b.coefficients, &right_words, 0..b.term_count()),
            )?;
        }
        Ok(sum.take().sorted().into_polynomial())
    }

    /// How many products of this polynomial's terms cost as much as one coefficient of a dense product.
    pub(super) fn products_per_dense_term(&self) -> usize {
        let are_words = self.coefficients.iter().all(|c| self.ring.kernels().as_word(c).is_some());
        match (are_words, self.ring.shape().grows) {
            (false, _) => cutoffs::products_per_dense_term(),
            (true, false) => cutoffs::word_products_per_dense_term(),
            (true, true) => cutoffs::word_products_per_dense_integer(),
        }
    }

    /// The product of some powers, in the ring and variables of `like`. The longest comes last.
    #[inline(never)]
    pub(crate) fn product_with(like: &Self, powers: &[(Self, usize)], control: &Control) -> Result<Self> {
        let mut factors = Vec::new();
        let mut lengths = Vec::new();
        for (g, multiplicity) in powers {
            let power = g.pow_with(*multiplicity, control)?;
            lengths.push(power.term_count());
            factors.push(power);
        }

        let mut product = like.one_like();
        for index in sorting::rising_order(&lengths) {
            product = product.mul_with(&factors[index], control)?;
        }
        Ok(product)
    }

    /// A power.
    pub fn pow(&self, exponent: usize) -> Self {
        self.pow_with(exponent, &Control::for_operators()).unwrap_or_else(abandon)
    }

    /// A power, within the control's limits and deadline. One that may have too many terms is refused at once.
    pub fn pow_with(&self, exponent: usize, control: &Control) -> Result<Self> {
        control.run(|| self.sparse_power(exponent, control))
    }

    #[inline(never)]
    fn sparse_power(&self, exponent: usize, control: &Control) -> Result<Self> {
        let ring = &self.ring;
        let sizes = PowerSizes::of(&self.monomials);
        let degrees = sizes.degrees(exponent);
        check_exponents(&degrees, control)?;
        if self.term_count() <= 1 && exponent > 0 {
            let lead = self.leading_coefficient().value;
            control.reserve::<u8>(&[ring.growth_bits(&lead), exponent])?;
            return Ok(Self::monomial(ring, &degrees, ring.pow(&lead, &exponent.into())));
        }

        let characteristic = ring.characteristic();
        if let Some(p) = prime_up_to(&characteristic, exponent) {
            check_terms::<R::Element>(sizes.terms_in_characteristic(exponent, p), control)?;
            let high = self.pow_with(exponent / p, control)?.frobenius(p);
            return high.mul_with(&self.pow_with(exponent % p, control)?, control);
        }

        let terms = sizes.terms(exponent);
        check_terms::<R::Element>(terms, control)?;
        let growth = self.growth_bits() + usize::from(characteristic.is_zero());
        control.reserve::<u8>(&[terms, growth, exponent.div_ceil(8)])?;
        if exponent <= 1 {
            return Ok(if exponent == 0 { self.one_like() } else { self.clone() });
        }

        let mut reached = exponent / 2;
        let mut power = self.pow_with(reached, control)?;
        if sizes.squaring_pays(exponent, power.term_count()) {
            power = power.mul_with(&power, control)?;
            reached *= 2;
        }
        for _ in reached..exponent {
            power = power.mul_with(self, control)?;
        }
        Ok(power)
    }

    /// The p-th power in characteristic p, which is taken term by term.
    fn frobenius(&self, p: usize) -> Self {
        let mut power = self.map_stored(&self.ring, |c| self.ring.pow(c, &p.into()));
        power.monomials = power.monomials.powers(p);
        power
    }

    /// The largest [`Ring::growth_bits`] of a coefficient.
    fn growth_bits(&self) -> usize {
        let mut most = 0;
        for c in &self.coefficients {
            most = most.max(self.ring.growth_bits(c));
        }
        most
    }
}

/// The number, if it is a prime and at most `bound`.
fn prime_up_to(number: &Integer, bound: usize) -> Option<usize> {
    number.to_u64().filter(|&p| p <= bound as u64 && is_prime(p)).map(|p| p as usize)
}

/// The runs of terms with one monomial in the first variables, each after the masked word that holds it.
fn runs(monomials: &Monomials, mask: u64) -> Vec<(u64, Range<usize>)> {
    let mut runs: Vec<(u64, Range<usize>)> = Vec::new();
    for term in 0..monomials.len() {
        let prefix = monomials.get(term)[0] & mask;
        match runs.last_mut() {
            Some((last, range)) if *last == prefix => range.end += 1,
            _ => runs.push((prefix, term..term + 1)),
        }
    }
    runs
}

/// Visits the chunks of a product from the leading one down, each as the pairs of runs that add up to it.
/// They are as small as leaves the runs of the longer factor long.
fn for_each_chunk(
    short: &Monomials,
    long: &Monomials,
    visit: &mut dyn FnMut(&[[Range<usize>; 2]]) -> Result<()>,
) -> Result<()> {
    let most_runs = long.len() / cutoffs::sparse_run();
    let variables =
        if most_runs < 2 { 0 } else { prefix_counts(long).partition_point(|&count| count <= most_runs) - 1 };
    let left = runs(short, long.prefix_mask(variables));
    let right = runs(long, long.prefix_mask(variables));

    // Each run on the left is in the heap with the next one on the right (Johnson).
    let entry = |i: usize, j: usize| Some((left[i].0 + right.get(j)?.0, i, j));
    let mut heap: BinaryHeap<_> = (0..left.len()).filter_map(|i| entry(i, 0)).collect();
    let mut pairs = Vec::new();
    while let Some((prefix, i, j)) = heap.pop() {
        pairs.push([left[i].1.clone(), right[j].1.clone()]);
        heap.extend(entry(i, j + 1));
        if heap.peek().is_none_or(|next| next.0 < prefix) {
            visit(&pairs)?;
            pairs.clear();
        }
    }
    Ok(())
}

arithmetic!([R: Ring, const N: usize] MPoly<R, N>, |a, b|
    + a.merge(b, Sign::Plus),
    - a.merge(b, Sign::Minus),
    * a.mul_with(b, &Control::for_operators()).unwrap_or_else(abandon),
    neg a.map_stored(&a.ring, |c| a.ring.neg(c)));
scalar_arithmetic!([R: Ring, const N: usize] MPoly<R, N>, i64, |a, n| a.constant_like(a.ring.small_integer(*n)));
scalar_arithmetic!([R: Ring, const N: usize] MPoly<R, N>, Elem<R>, |_a, c| MPoly::<R, N>::from(c.clone()));
identities!([R: Ring + Default, const N: usize] MPoly<R, N>, crate::algebra::slices::fold_balanced, |a| a.coefficients.is_empty());
pow_trait!([R: Ring, const N: usize] MPoly<R, N>, usize);
