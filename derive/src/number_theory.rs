//! Primality and roots of unity, for the modulus of a derived field.

use std::hash::{DefaultHasher, Hash, Hasher};

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::BitTest;

/// A composite passes a round with probability at most 1/4.
const ROUNDS: u64 = 40;

pub fn small_factor(n: &UBig) -> Option<u32> {
    (2..10_000).take_while(|&d| UBig::from(d) < *n).find(|&d| n % d == 0)
}

/// The Miller-Rabin test, for an n with no small factor. The bases are hashed from n, so that no
/// composite can be built to pass a known list.
pub fn is_probable_prime(n: &UBig) -> bool {
    if n.bit_len() <= 26 {
        return *n > UBig::ONE;
    }
    let (ring, minus_one) = (ConstDivisor::new(n.clone()), n - 1u8);
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    (0..ROUNDS).all(|round| {
        let mut hasher = DefaultHasher::new();
        (n, round).hash(&mut hasher);
        let power = ring.reduce(UBig::from(hasher.finish()) % (n - 3u8) + 2u8).pow(&(&minus_one >> twos));
        power.residue().is_one()
            || std::iter::successors(Some(power), |x| Some(x.sqr()))
                .take(twos)
                .any(|x| x.residue() == minus_one)
    })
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
