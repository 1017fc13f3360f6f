//! Products with a fixed row-major matrix over a flat field.

use super::{DigitField, FlatField, FlatMap, FlatPrime, FlatTransforms};
use crate::kernel::runtime::{interrupt, threads};

/// The field's own product if it has one for this shape, and otherwise one dot product for each entry.
pub fn any_product<F: FlatField + Clone + Send + Sync + 'static>(
    field: &F,
    entries: &[u64],
    columns: usize,
) -> FlatMap {
    if let Some(packed) = field.pack_matrix(entries, columns) {
        return packed;
    }
    let (field, entries) = (field.clone(), entries.to_vec());
    Box::new(move |left, out| {
        let width = field.width();
        let rows = left.chunks_exact(entries.len() / columns).zip(out.chunks_exact_mut(columns * width));
        for (row, out) in rows {
            interrupt::spend(entries.len());
            for (j, entry) in out.chunks_exact_mut(width).enumerate() {
                let column = entries[j * width..].chunks(columns * width).map(|rest| &rest[..width]);
                field.dot(row.chunks_exact(width).zip(column), entry);
            }
        }
    })
}

/// One product over the prime field. An entry on the left becomes the matrix of multiplication by it,
/// and one on the right the column of its digits.
pub fn over_prime<P: FlatPrime>(field: &DigitField<P>, entries: &[u64], columns: usize) -> Option<FlatMap> {
    let (k, limbs, width) = (field.degree, field.prime.width(), field.width());
    let inner = entries.len() / width / columns;
    if columns < k {
        return None;
    }
    let multiply = field.prime.pack_matrix(&transposed_blocks(entries, columns, k, limbs), columns)?;

    let field = field.clone();
    Some(Box::new(move |left, out| {
        // Row i of a block is digit i of the multiples by each power of θ.
        let mut expanded = Vec::with_capacity(left.len() * k);
        for row in left.chunks_exact(inner * width) {
            let mut multiples = Vec::with_capacity(row.len() * k);
            for entry in row.chunks_exact(width) {
                multiples.extend_from_slice(entry);
                for _ in 1..k {
                    let last = multiples.len() - width;
                    multiples.extend_from_within(last..);
                    field.times_generator(&mut multiples[last + width..]);
                }
            }
            expanded.append(&mut transposed_blocks(&multiples, inner * k, k, limbs));
        }
        multiply(&expanded, out);
        let product = transposed_blocks(out, k, columns, limbs);
        out.copy_from_slice(&product);
    }))
}

/// Transposes each of some consecutive matrices of residues.
fn transposed_blocks(residues: &[u64], rows: usize, columns: usize, limbs: usize) -> Vec<u64> {
    let mut transposed = Vec::with_capacity(residues.len());
    for block in residues.chunks_exact(rows * columns * limbs) {
        for j in 0..columns {
            if limbs == 1 {
                transposed.extend(block[j..].iter().step_by(columns));
                continue;
            }
            for i in 0..rows {
                transposed.extend_from_slice(&block[(i * columns + j) * limbs..][..limbs]);
            }
        }
    }
    transposed
}

/// Each entry is transformed once as a polynomial in θ, so that a product of two is pointwise.
pub fn by_transforms<P: FlatPrime>(field: &DigitField<P>, entries: &[u64], columns: usize) -> FlatMap {
    let width = field.width();
    let inner = entries.len() / width / columns;
    let plan = field.plan(1, inner);
    let right: Vec<_> = entries.chunks_exact(width).map(|entry| field.forward(&plan, entry)).collect();

    let field = field.clone();
    Box::new(move |left, out| {
        let rows = left.chunks_exact(inner * width).zip(out.chunks_exact_mut(columns * width));
        threads::for_each(rows, left.len() * columns, &|(row, out)| {
            let row: Vec<_> = row.chunks_exact(width).map(|entry| field.forward(&plan, entry)).collect();
            for (j, entry) in out.chunks_exact_mut(width).enumerate() {
                let pairs: Vec<_> = row.iter().zip(right[j..].iter().step_by(columns)).collect();
                field.inverse(&plan, plan.sum_of_products(&pairs), 0, entry);
            }
        });
    })
}
