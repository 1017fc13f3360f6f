//! The generic slice kernels, which rings fall back on.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::tuning::Kernels;
use super::{Field, Ring};
use crate::cutoffs;
use crate::kernel::runtime::interrupt::spend;

pub fn add_scaled<R: Ring>(ring: &R, target: &mut [R::Element], source: &[R::Element], scalar: &R::Element) {
    spend(source.len());
    target.iter_mut().zip(source).for_each(|(sum, x)| *sum = ring.add(sum, &ring.mul(x, scalar)));
}

pub fn scaled<R: Ring>(ring: &R, source: &[R::Element], scalar: &R::Element) -> Vec<R::Element> {
    let mut products = vec![ring.zero(); source.len()];
    ring.add_scaled(&mut products, source, scalar);
    products
}

/// `out[i] += Σ a[i]·b[i]` over the pairs, none of whose slices is shorter than `out`.
pub fn add_pointwise<R: Ring>(ring: &R, pairs: &[[&[R::Element]; 2]], out: &mut [R::Element]) {
    spend(pairs.len() * out.len() / 8);
    if pairs.is_empty() || ring.kernels().add_pointwise(pairs, out) {
        return;
    }
    if let [[a, b]] = pairs {
        for (i, sum) in out.iter_mut().enumerate() {
            *sum = ring.add(sum, &ring.mul(&a[i], &b[i]));
        }
        return;
    }

    // A dot product delays its reduction.
    let mut left = vec![ring.zero(); pairs.len()];
    let mut right = left.clone();
    for (i, sum) in out.iter_mut().enumerate() {
        for (j, [a, b]) in pairs.iter().enumerate() {
            left[j].clone_from(&a[i]);
            right[j].clone_from(&b[i]);
        }
        *sum = ring.add(sum, &ring.dot(&left, &right));
    }
}

/// The products `a[i]·b[i]`, for a b that is no shorter than a.
pub fn pointwise<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
    let mut products = vec![ring.zero(); a.len()];
    add_pointwise(ring, &[[a, b]], &mut products);
    products
}

pub fn convolve<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element], start: usize, out: &mut [R::Element]) {
    if a.len().min(b.len()).min(out.len()) < cutoffs::karatsuba() {
        return convolve_schoolbook(ring, a, b, start, out);
    }
    let mut product = karatsuba(ring, a, b).into_iter().skip(start);
    out.fill_with(|| product.next().unwrap_or_else(|| ring.zero()));
}

pub fn convolve_schoolbook<R: Ring>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    start: usize,
    out: &mut [R::Element],
) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    spend(short.len() * out.len());
    let reversed: Vec<_> = short.iter().rev().cloned().collect();
    for (end, coefficient) in (start + 1..).zip(out) {
        let window = long.get(end.saturating_sub(short.len())..).unwrap_or_default();
        *coefficient = ring.dot(&reversed[short.len().saturating_sub(end)..], window);
    }
}

#[inline(never)]
fn karatsuba<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = vec![ring.zero(); a.len() + b.len() - 1];
    let half = long.len().div_ceil(2);
    if short.len() < cutoffs::karatsuba() {
        convolve_schoolbook(ring, short, long, 0, &mut product);
    } else if short.len() <= half {
        ring.add_slice(&mut product, &karatsuba(ring, short, &long[..half]));
        ring.add_slice(&mut product[half..], &karatsuba(ring, short, &long[half..]));
    } else {
        let [short_sum, long_sum] = [short, long].map(|operand| {
            let mut sum = operand[..half].to_vec();
            ring.add_slice(&mut sum, &operand[half..]);
            sum
        });
        let mut middle = karatsuba(ring, &short_sum, &long_sum);
        for (offset, x, y) in [(0, &short[..half], &long[..half]), (2 * half, &short[half..], &long[half..])]
        {
            let part = karatsuba(ring, x, y);
            ring.sub_slice(&mut middle, &part);
            product[offset..][..part.len()].clone_from_slice(&part);
        }
        ring.add_slice(&mut product[half..], &middle);
    }
    product
}

pub fn transpose<E: Clone>(entries: &[E], columns: usize) -> Vec<E> {
    let mut transposed = Vec::with_capacity(entries.len());
    (0..columns).for_each(|column| transposed.extend(entries.iter().skip(column).step_by(columns).cloned()));
    transposed
}

pub fn mat_mul<R: Ring>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    columns: usize,
    out: &mut [R::Element],
) {
    mat_mul_transposed(ring, a, &transpose(b, columns), columns, out);
}

/// [`Ring::mat_mul`] for a ring that packs matrices.
pub fn mat_mul_by_packing<R: Ring>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    columns: usize,
    out: &mut [R::Element],
) {
    let pays =
        out.len() >= cutoffs::packed_matrix_rows() * columns && b.len() > cutoffs::packed_matrix_entries();
    match pays.then(|| ring.kernels().pack_matrix(b, columns)) {
        Some(Some(multiply)) => multiply(a, out),
        _ => mat_mul(ring, a, b, columns, out),
    }
}

pub fn mat_mul_transposed<R: Ring>(
    ring: &R,
    a: &[R::Element],
    transposed: &[R::Element],
    columns: usize,
    out: &mut [R::Element],
) {
    let inner = transposed.len() / columns;
    for (row, out) in a.chunks(inner).zip(out.chunks_mut(columns)) {
        spend(transposed.len());
        out.iter_mut()
            .zip(transposed.chunks(inner))
            .for_each(|(entry, column)| *entry = ring.dot(row, column));
    }
}

/// Inverts every non-zero entry with one inversion in all.
#[inline(never)]
pub fn invert_all<F: Field>(field: &F, values: &mut [F::Element]) {
    let (mut prefixes, mut product) = (Vec::with_capacity(values.len()), field.one());
    for value in values.iter().filter(|value| !field.is_zero(value)) {
        let extended = field.mul(&product, value);
        prefixes.push(std::mem::replace(&mut product, extended));
    }
    let mut inverse = field.inv(&product).expect("a field has no zero divisors");
    for (value, prefix) in
        values.iter_mut().rev().filter(|value| !field.is_zero(value)).zip(prefixes.iter().rev())
    {
        (*value, inverse) = (field.mul(&inverse, prefix), field.mul(&inverse, value));
    }
}

/// `1, base, base², …`.
pub fn powers<R: Ring>(ring: &R, base: &R::Element, count: usize) -> Vec<R::Element> {
    std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, base))).take(count).collect()
}

/// Folds neighbours in a balanced tree, so that operands have like sizes. Only one partial result of
/// each height is held.
pub fn fold_balanced<T>(items: impl IntoIterator<Item = T>, mut join: impl FnMut(T, T) -> T) -> Option<T> {
    fold_tree(&mut items.into_iter(), &mut join)
}

/// [`fold_balanced`], compiled once for each type of item.
fn fold_tree<T>(items: &mut dyn Iterator<Item = T>, join: &mut dyn FnMut(T, T) -> T) -> Option<T> {
    let mut partial = Vec::new();
    for (index, mut item) in items.enumerate() {
        for _ in 0..index.trailing_ones() {
            item = join(partial.pop().expect("each set bit of the index has a partial result"), item);
        }
        partial.push(item);
    }
    let mut total = partial.pop()?;
    while let Some(earlier) = partial.pop() {
        total = join(earlier, total);
    }
    Some(total)
}

/// [`Ring::convolve`] for a ring with transforms, or by Karatsuba's method for one without.
pub fn convolve_by_transforms<R: Ring>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    start: usize,
    out: &mut [R::Element],
) {
    let Some(transforms) = ring.kernels().transforms() else { return convolve(ring, a, b, start, out) };
    if a.len().min(b.len()).min(out.len()) < transforms.cutoff() {
        return convolve_schoolbook(ring, a, b, start, out);
    }
    let len = match transforms.stride() {
        1 => crate::kernel::word::product::transform_len(a.len(), b.len(), start, out.len()),
        _ => (a.len() + b.len() - 1).max(start + out.len()),
    };
    let plan = transforms.plan(len, a.len().min(b.len()));
    let left = transforms.forward(&plan, a);
    let right = (!std::ptr::eq(a, b)).then(|| transforms.forward(&plan, b));
    transforms.inverse(&plan, plan.product(left, right), start, out);
}

/// Joins the two smallest items, the smaller first, until one is left (Huffman).
pub fn fold_smallest<T>(
    items: Vec<T>,
    size: impl Fn(&T) -> usize,
    mut join: impl FnMut(T, T) -> T,
) -> Option<T> {
    let mut queue = BinaryHeap::new();
    let mut slots = Vec::with_capacity(items.len());
    for item in items {
        queue.push(Reverse((size(&item), slots.len())));
        slots.push(Some(item));
    }
    loop {
        let Reverse((_, smallest)) = queue.pop()?;
        let Some(Reverse((_, next))) = queue.pop() else { return slots[smallest].take() };
        let joined = join(slots[smallest].take()?, slots[next].take()?);
        queue.push(Reverse((size(&joined), next)));
        slots[next] = Some(joined);
    }
}
