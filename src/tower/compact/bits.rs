//! Strings of bits in words, least significant first.

/// Fills `part`, which starts as zeros, with `len` bits of `whole` from `start` on.
#[inline(always)]
pub fn extract(whole: &[u64], start: usize, len: usize, part: &mut [u64]) {
    let shift = start % 64;
    for (i, word) in part[..len.div_ceil(64)].iter_mut().enumerate() {
        let index = start / 64 + i;
        let next = whole.get(index + 1).copied().unwrap_or(0);
        let pair = u128::from(whole[index]) | u128::from(next) << 64;
        let mask = u64::MAX >> (64 - (len - 64 * i).min(64));
        *word = (pair >> shift) as u64 & mask;
    }
}

/// Writes `part`, which has only `len` bits, over the zeros of `whole` from `start` on.
#[inline(always)]
pub fn deposit(whole: &mut [u64], start: usize, len: usize, part: &[u64]) {
    let shift = start % 64;
    for (i, &word) in part[..len.div_ceil(64)].iter().enumerate() {
        let index = start / 64 + i;
        let pair = u128::from(word) << shift;
        whole[index] |= pair as u64;
        if let Some(next) = whole.get_mut(index + 1) {
            *next |= (pair >> 64) as u64;
        }
    }
}
