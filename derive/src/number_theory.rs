//! Small factors and roots of unity, for the modulus of a derived field.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;

pub fn small_factor(n: &UBig) -> Option<u32> {
    (2..10_000).take_while(|&d| UBig::from(d) < *n).find(|&d| n % d == 0)
}

/// The odd part of `p - 1` as a power of the least non-square: a generator of the 2-power roots of unity.
pub fn root_of_unity(p: &UBig) -> UBig {
    let (ring, minus_one) = (ConstDivisor::new(p.clone()), p - 1u8);
    let non_square = (2u64..)
        .map(|g| ring.reduce(g))
        .find(|g| !g.pow(&(p >> 1)).residue().is_one() || *p == UBig::from(2u8));
    non_square.map_or(UBig::ONE, |g| {
        g.pow(&(&minus_one >> minus_one.trailing_zeros().unwrap_or(0))).residue().max(UBig::ONE)
    })
}

/// The 64-bit limbs, least significant first.
pub fn limbs(n: &UBig, count: usize) -> Vec<u64> {
    let mut bytes = n.to_le_bytes().into_vec();
    bytes.resize(8 * count, 0);
    bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect()
}
