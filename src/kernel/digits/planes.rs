//! Pointwise and matrix products of many elements of GF(p^k) at once.
//!
//! Digit i of all the elements is one plane, so that the prime field's vector kernels do the work.

use super::DigitLayout;
use crate::kernel::word::slices;

/// Elements that are taken at once, so that their planes stay in the nearest cache.
const RUN: usize = 128;

/// `out[i] += Σ a[i]·b[i]` over the pairs, for elements of `width` words. `top_power` has the digits of `a^k`.
pub fn add_pointwise(
    layout: &DigitLayout,
    top_power: &[u64],
    width: usize,
    pairs: &[[&[u64]; 2]],
    out: &mut [u64],
) {
    let (prime, k) = (&layout.prime, layout.count);
    let stride = RUN.min(out.len() / width);
    let mut operands = vec![0; 2 * pairs.len() * k * stride];
    let mut sums = vec![0; (2 * k - 1) * stride];
    for (index, out) in out.chunks_mut(RUN * width).enumerate() {
        let len = out.len() / width;
        for (elements, planes) in pairs.as_flattened().iter().zip(operands.chunks_mut(k * stride)) {
            spread(layout, width, &elements[index * RUN * width..][..out.len()], planes, stride);
        }
        spread(layout, width, out, &mut sums, stride);
        sums[k * stride..].fill(0);

        let plane = |operand: usize, digit: usize| &operands[(operand * k + digit) * stride..][..len];
        let mut terms = Vec::with_capacity(k * pairs.len());
        for (digit, sum) in sums.chunks_mut(stride).enumerate() {
            terms.clear();
            for i in (digit + 1).saturating_sub(k)..k.min(digit + 1) {
                terms.extend(
                    (0..pairs.len()).map(|pair| [plane(2 * pair, i), plane(2 * pair + 1, digit - i)]),
                );
            }
            slices::add_pointwise(prime, &terms, &mut sum[..len]);
        }

        fold(layout, top_power, &mut sums, stride);
        gather(layout, width, &sums, stride, out);
    }
}

/// The planes of some elements, one after the other.
pub fn of_elements(layout: &DigitLayout, width: usize, elements: &[u64]) -> Vec<u64> {
    let len = elements.len() / width;
    let mut planes = vec![0; len * layout.count];
    spread(layout, width, elements, &mut planes, len);
    planes
}

/// `out = left · right`, where `times_right` multiplies by the planes of a matrix with `inner` rows. Over the
/// prime field, an entry of the left operand is the matrix of multiplication by it.
pub fn multiply(
    (layout, top_power, width): (&DigitLayout, &[u64], usize),
    (left, inner): (&[u64], usize),
    times_right: &dyn Fn(&[u64], &mut [u64]),
    out: &mut [u64],
) {
    let (k, rows) = (layout.count, left.len() / width / inner);
    let mut expanded = vec![0; rows * k * k * inner];
    let mut planes = vec![0; (k + 1) * inner];
    for (row, block) in left.chunks(inner * width).zip(expanded.chunks_mut(k * k * inner)) {
        spread(layout, width, row, &mut planes, inner);
        for power in 0..k {
            for (plane, line) in planes.chunks(inner).zip(block.chunks_mut(k * inner)) {
                line[power * inner..][..inner].copy_from_slice(plane);
            }
            // The row is multiplied by the generator.
            planes.copy_within(..k * inner, inner);
            planes[..inner].fill(0);
            fold(layout, top_power, &mut planes, inner);
        }
    }

    let mut product = vec![0; out.len() / width * k];
    times_right(&expanded, &mut product);
    let Some(columns) = (out.len() / width).checked_div(rows) else { return };
    for (row, planes) in out.chunks_mut(columns * width).zip(product.chunks(k * columns)) {
        gather(layout, width, planes, columns, row);
    }
}

/// Reduces the planes of a product into the first k.
fn fold(layout: &DigitLayout, top_power: &[u64], planes: &mut [u64], stride: usize) {
    for top in (layout.count..planes.len() / stride).rev() {
        let (lower, upper) = planes.split_at_mut(top * stride);
        for (i, &c) in top_power.iter().enumerate().filter(|(_, c)| **c != 0) {
            let target = &mut lower[(top - layout.count + i) * stride..][..stride];
            slices::add_scaled(&layout.prime, target, &upper[..stride], c);
        }
    }
}

fn spread(layout: &DigitLayout, width: usize, elements: &[u64], planes: &mut [u64], stride: usize) {
    let mask = u64::MAX >> (64 - layout.slot_bits);
    for (digit, plane) in planes.chunks_mut(stride).take(layout.count).enumerate() {
        let (word, shift) = layout.place(digit);
        for (slot, element) in plane.iter_mut().zip(elements.chunks_exact(width)) {
            *slot = element[word] >> shift & mask;
        }
    }
}

fn gather(layout: &DigitLayout, width: usize, planes: &[u64], stride: usize, elements: &mut [u64]) {
    elements.fill(0);
    for (digit, plane) in planes.chunks(stride).take(layout.count).enumerate() {
        let (word, shift) = layout.place(digit);
        for (slot, element) in plane.iter().zip(elements.chunks_exact_mut(width)) {
            element[word] |= slot << shift;
        }
    }
}
