//! Finite fields of any size, on elements that lie side by side in a slice of words.
//!
//! The size is a run-time value, so one compiled copy serves every prime and every degree.

mod bits;
mod digits;
mod matrix;
mod word;

pub use bits::BitField;
pub use digits::DigitField;
pub use matrix::any_product;

use super::ntt::{Plan, Spectrum};
use super::runtime::{interrupt, threads};
use super::word::WideSum;

/// A prepared linear map, from some elements to others.
pub type FlatMap = Box<dyn Fn(&[u64], &mut [u64]) + Send + Sync>;

/// Two elements whose product is wanted.
pub type Pair<'a> = (&'a [u64], &'a [u64]);

/// A finite field whose elements take a fixed number of words. Zero is stored as zeros.
pub trait FlatField: Sync {
    /// The words in an element.
    fn width(&self) -> usize;

    /// `target += source`, for equally many elements.
    fn add(&self, target: &mut [u64], source: &[u64]);

    /// `target -= source`, for equally many elements.
    fn sub(&self, target: &mut [u64], source: &[u64]);

    /// `target += scalar·source`, for equally many elements.
    fn add_scaled(&self, target: &mut [u64], source: &[u64], scalar: &[u64]);

    /// Sets `out` to the sum of the pairs' products.
    fn dot<'a>(&self, pairs: impl Iterator<Item = Pair<'a>>, out: &mut [u64]);

    /// Sets `out` to `1/a`, for a non-zero a.
    fn invert(&self, a: &[u64], out: &mut [u64]);

    /// Coefficients `start..` of the product of two non-empty polynomials.
    fn convolve(&self, a: &[u64], b: &[u64], start: usize, out: &mut [u64]);

    /// The product of a row-major left operand with this matrix, if preparing it pays.
    fn pack_matrix(&self, entries: &[u64], columns: usize) -> Option<FlatMap>;

    /// The stored forms of some elements, from their coordinates as plain integers.
    fn encode(&self, coordinates: &[u64], out: &mut [u64]);

    /// The inverse of [`encode`](Self::encode).
    fn decode(&self, elements: &[u64], out: &mut [u64]);
}

/// A flat field whose polynomials have transforms. The methods are those of `tuning::Transforms`.
pub trait FlatTransforms: FlatField {
    fn cutoff(&self) -> usize;
    fn plan(&self, len: usize, terms: usize) -> Plan;
    fn forward(&self, plan: &Plan, a: &[u64]) -> Spectrum;
    fn inverse(&self, plan: &Plan, values: Spectrum, start: usize, out: &mut [u64]);
}

/// A prime field, in which products can be summed before they are reduced.
pub trait FlatPrime: FlatTransforms + Clone + Send + 'static {
    /// How many sums hold one unreduced value.
    fn columns(&self) -> usize;

    /// `sum += a·b`.
    fn add_product(&self, sum: &mut [WideSum], a: &[u64], b: &[u64]);

    /// Adds each coefficient of the product of two polynomials of one length to its own sum.
    fn add_convolution(&self, sums: &mut [WideSum], a: &[u64], b: &[u64]);

    /// Sets `out` to the residue of the sum, and clears the sum.
    fn reduce(&self, sum: &mut [WideSum], out: &mut [u64]);
}

/// Lends zeros, from the stack if they are few.
#[inline(always)]
pub fn with_scratch<T: Copy + Default, U>(len: usize, work: impl FnOnce(&mut [T]) -> U) -> U {
    let (mut few, mut some, mut many);
    work(if len <= 10 {
        few = [T::default(); 10];
        &mut few[..len]
    } else if len <= 40 {
        some = [T::default(); 40];
        &mut some[..len]
    } else {
        many = vec![T::default(); len];
        &mut many
    })
}

/// [`FlatField::convolve`] by the quadratic method, with one reduction for each coefficient.
pub fn convolve_schoolbook<F: FlatField>(field: &F, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
    let width = field.width();
    let (a_len, b_len) = (a.len() / width, b.len() / width);
    let work = a.len().min(b.len()) * out.len();
    interrupt::spend(work);

    // In a square, each product of two different terms comes twice.
    let doubled = (std::ptr::eq(a, b) && a_len > 1).then(|| {
        let mut doubled = a.to_vec();
        field.add(&mut doubled, a);
        doubled
    });
    threads::for_runs(out, width, work, |offset, out| {
        for (k, coefficient) in (start + offset..).zip(out.chunks_exact_mut(width)) {
            let first = (k + 1).saturating_sub(b_len);
            let end = if doubled.is_some() { k / 2 + 1 } else { k + 1 };
            let pair = |i: usize| {
                let left = doubled.as_deref().filter(|_| 2 * i < k).unwrap_or(a);
                (&left[i * width..][..width], &b[(k - i) * width..][..width])
            };
            field.dot((first..end.min(a_len)).map(pair), coefficient);
        }
    });
}

/// [`FlatField::convolve`] by transforms of `len` coefficients.
pub fn convolve_by_transforms<F: FlatTransforms>(
    field: &F,
    [a, b]: [&[u64]; 2],
    len: usize,
    start: usize,
    out: &mut [u64],
) {
    let plan = field.plan(len, a.len().min(b.len()) / field.width());
    let left = field.forward(&plan, a);
    let right = (!std::ptr::eq(a, b)).then(|| field.forward(&plan, b));
    field.inverse(&plan, plan.product(left, right), start, out);
}
