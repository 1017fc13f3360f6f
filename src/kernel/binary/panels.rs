//! Rows times a matrix over GF(2^k) for k up to 32, on AVX-512.
//!
//! The matrix is cut into panels whose rows are one vector each. For k up to 8 an entry is a byte, and
//! multiplication by an element is a linear map of its bits, which GFNI applies to 64 entries at once.
//! For larger k an entry has a slot for an unreduced product. Elements are two words apart.

use super::BinaryModulus;
use crate::kernel::vector::Avx512;

const PANEL_WORDS: usize = 8;

/// The bits that an entry takes, and the words that come before the panels.
fn layout(modulus: &BinaryModulus) -> (u32, usize) {
    if modulus.degree <= 8 { (8, 1 << modulus.degree) } else { (modulus.slot_bits, 0) }
}

/// Fills a table with the matrix of each element's multiplication.
fn multiplication_maps(modulus: &BinaryModulus, maps: &mut [u64]) {
    for bit in 0..modulus.degree {
        let map = modulus.multiplication_map(1 << bit);
        let (known, rest) = maps.split_at_mut(1 << bit);
        for (sum, smaller) in rest.iter_mut().zip(known) {
            *sum = *smaller ^ map;
        }
    }
}

/// Packs a row-major matrix.
pub fn pack(simd: Avx512, modulus: &BinaryModulus, entries: &[u64], columns: usize) -> Vec<u64> {
    let (entry_bits, header) = layout(modulus);
    let inner = entries.len() / 2 / columns;
    let count = (columns * entry_bits as usize).div_ceil(64 * PANEL_WORDS);
    let mut packed = vec![0; header + count * inner * PANEL_WORDS];
    let (maps, panels) = packed.split_at_mut(header);
    if header > 0 {
        multiplication_maps(modulus, maps);
    }

    let panels = panels.as_chunks_mut::<PANEL_WORDS>().0;
    let mut slots = vec![[0; PANEL_WORDS]; count];
    for (row, entries) in entries.chunks(2 * columns).enumerate() {
        simd.pack_slots(entries, entry_bits, slots.as_flattened_mut());
        for (panel, &vector) in slots.iter().enumerate() {
            panels[panel * inner + row] = vector;
        }
    }
    packed
}

/// One row times a packed matrix.
pub fn mul_row(simd: Avx512, modulus: &BinaryModulus, row: &[u64], packed: &[u64], out: &mut [u64]) {
    let (entry_bits, header) = layout(modulus);
    let (maps, panels) = packed.split_at(header);
    let width = (64 * PANEL_WORDS) >> entry_bits.ilog2();
    for (panel, out) in panels.as_chunks().0.chunks(row.len() / 2).zip(out.chunks_mut(2 * width)) {
        if header > 0 {
            simd.combine_bytes(maps, row, panel, out);
        } else {
            let mut sums = [0; PANEL_WORDS];
            simd.combine_slots(row, panel, &mut sums);
            simd.reduce_slots(&modulus.barrett(), entry_bits, &sums, 0, out);
        }
    }
}
