//! Products with a fixed matrix modulo a large prime, as one product modulo each transform prime.

use std::sync::Arc;

use super::modulus::LimbModulus;
use super::residue_system::ResidueSystem;
use crate::kernel::flat::{FlatField, FlatMap};
use crate::kernel::runtime::{interrupt, threads};
use crate::kernel::vector::Quad;

/// The rows of the left operand whose residues are held at once.
const BAND: usize = 8;

/// Prepares a row-major matrix. The system has enough primes for its sums.
pub fn pack(modulus: LimbModulus, system: Arc<ResidueSystem>, entries: &[u64], columns: usize) -> FlatMap {
    let limbs = modulus.width();
    let inner = entries.len() / limbs / columns;
    let primes = system.primes.len();
    // Panels of eight columns lie one after another, each by rows.
    let padded_columns = columns.next_multiple_of(8);
    let mut panels = vec![0; inner * padded_columns * limbs];
    for (i, row) in entries.chunks_exact(columns * limbs).enumerate() {
        for (panel, eight) in row.chunks(8 * limbs).enumerate() {
            panels[(panel * inner + i) * 8 * limbs..][..eight.len()].copy_from_slice(eight);
        }
    }
    let right_stride = inner * padded_columns / 4;
    let mut right = vec![Quad::default(); primes * right_stride];
    system.write_residues(&panels, &mut right, right_stride);

    Box::new(move |left, out| {
        let bands = left.chunks(BAND * inner * limbs).zip(out.chunks_mut(BAND * columns * limbs));
        threads::for_each(bands, left.len() * columns, &|(band, out)| {
            let rows = band.len() / limbs / inner;
            let left_stride = 2 * (rows * inner).div_ceil(8);
            let mut left = vec![Quad::default(); primes * left_stride];
            system.write_residues(band, &mut left, left_stride);

            let stride = rows * padded_columns / 4;
            let mut product = vec![Quad::default(); primes * stride];
            for (i, block) in product.chunks_mut(stride).enumerate() {
                interrupt::spend(rows * right_stride);
                let operands =
                    [&left[i * left_stride..][..left_stride], &right[i * right_stride..][..right_stride]];
                #[cfg(target_arch = "x86_64")]
                if let Some(tables) = &system.ifma {
                    tables.multiply(i, operands, inner, block);
                    continue;
                }
                multiply_in_doubles(system.primes[i].get() as f64, operands, inner, block);
            }
            for (row, out) in out.chunks_exact_mut(columns * limbs).enumerate() {
                system.read_residues(&modulus, &product, stride, 0, row * padded_columns, out);
            }
        });
    })
}

vectorized! {
    /// The row-major product modulo p of a row-major matrix and one in panels.
    fn multiply_in_doubles(simd, p: f64, operands: [&[Quad]; 2], inner: usize, out: &mut [Quad]) {
        let (m, [left, right]) = (simd.modulus(p), operands);
        let panels = right.as_chunks::<2>().0;
        for (row, out) in out.as_chunks_mut::<2>().0.chunks_mut(panels.len() / inner).enumerate() {
            for (entries, panel) in out.iter_mut().zip(panels.chunks(inner)) {
                let mut sums = [simd.splat(0.0); 2];
                for (i, pair) in panel.iter().enumerate() {
                    let index = row * inner + i;
                    let weight = simd.multiplier(simd.splat(left[index / 4].0[index % 4]), m);
                    sums[0] = simd.add(sums[0], simd.scale(simd.load(&pair[0]), weight, m));
                    sums[1] = simd.add(sums[1], simd.scale(simd.load(&pair[1]), weight, m));
                    // Sixteen terms fit a double before the sum must be reduced.
                    if i % 16 == 15 || i + 1 == inner {
                        sums = [simd.reduce(sums[0], m), simd.reduce(sums[1], m)];
                    }
                }
                *entries = [simd.store(sums[0]), simd.store(sums[1])];
            }
        }
    }
}
