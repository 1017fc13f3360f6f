//! A word prime as a flat field.

use super::{FlatField, FlatMap, FlatPrime, FlatTransforms, Pair};
use crate::kernel::ntt::{Plan, Spectrum};
use crate::kernel::word::{WideSum, WordModulus, matrix, product, slices};

impl FlatField for WordModulus {
    #[inline(always)]
    fn width(&self) -> usize {
        1
    }

    #[inline]
    fn add(&self, target: &mut [u64], source: &[u64]) {
        match (target, source) {
            ([sum], &[x]) => *sum = self.add(*sum, x),
            (target, _) => slices::add_assign(self, target, source),
        }
    }

    #[inline]
    fn sub(&self, target: &mut [u64], source: &[u64]) {
        slices::sub_assign(self, target, source);
    }

    #[inline]
    fn add_scaled(&self, target: &mut [u64], source: &[u64], scalar: &[u64]) {
        slices::add_scaled(self, target, source, scalar[0]);
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = Pair<'a>>, out: &mut [u64]) {
        let mut sum = WideSum::ZERO;
        for (a, b) in pairs {
            sum.add_product(a[0], b[0]);
        }
        out[0] = self.reduce_sum(sum);
    }

    fn invert(&self, a: &[u64], out: &mut [u64]) {
        out[0] = self.inv(a[0]).expect("the residue is not zero");
    }

    fn convolve(&self, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
        product::convolve(self, a, b, start, out);
    }

    fn pack_matrix(&self, entries: &[u64], columns: usize) -> Option<FlatMap> {
        if columns < 4 || !(4..=matrix::LONGEST_INNER).contains(&(entries.len() / columns)) {
            return None;
        }
        let modulus = *self;
        let packed = matrix::pack(self, entries, columns);
        Some(Box::new(move |left, out| matrix::multiply(&modulus, left, &packed, out)))
    }

    fn encode(&self, coordinates: &[u64], out: &mut [u64]) {
        out.copy_from_slice(coordinates);
    }

    fn decode(&self, elements: &[u64], out: &mut [u64]) {
        out.copy_from_slice(elements);
    }
}

impl FlatTransforms for WordModulus {
    fn cutoff(&self) -> usize {
        product::transform_cutoff(self)
    }
    fn plan(&self, len: usize, terms: usize) -> Plan {
        product::plan(self, len, terms)
    }
    fn forward(&self, plan: &Plan, a: &[u64]) -> Spectrum {
        product::forward(self, plan, a)
    }
    fn inverse(&self, plan: &Plan, values: Spectrum, start: usize, out: &mut [u64]) {
        product::inverse(self, plan, values, start, out);
    }
}

impl FlatPrime for WordModulus {
    #[inline(always)]
    fn columns(&self) -> usize {
        1
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut [WideSum], a: &[u64], b: &[u64]) {
        sum[0].add_product(a[0], b[0]);
    }

    #[inline(always)]
    fn add_convolution(&self, sums: &mut [WideSum], a: &[u64], b: &[u64]) {
        for (i, &x) in a.iter().enumerate() {
            sums[i..].iter_mut().zip(b).for_each(|(sum, &y)| sum.add_product(x, y));
        }
    }

    #[inline(always)]
    fn reduce(&self, sum: &mut [WideSum], out: &mut [u64]) {
        out[0] = self.reduce_sum(std::mem::take(&mut sum[0]));
    }
}
