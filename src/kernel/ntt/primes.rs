//! Transform primes with their roots of unity, built on first use and shared by all threads.

use std::sync::{Arc, PoisonError, RwLock};

use super::DIGIT_BITS;
use crate::kernel::vector::{LaneModulus, Lanes};
use crate::kernel::word::{WordModulus, is_prime};

/// Every prime is below 2^49, which leaves doubles four bits for lazy reduction.
pub const PRIME_BITS: u32 = 49;
const TWO_ADICITY: u32 = 30;
/// How many users' own transform primes keep their tables.
const CACHED_MODULI: usize = 8;

/// A list that plans share, so that making one counts a single reference.
pub type Primes = Arc<[Arc<Prime>]>;

static STANDARD: RwLock<Option<Primes>> = RwLock::new(None);
/// Lists of one prime each.
static NATIVE: RwLock<Vec<Primes>> = RwLock::new(Vec::new());

#[derive(Debug)]
pub struct Prime {
    pub modulus: WordModulus,
    reciprocal: f64,
    /// Node j of the splitting tree takes `x^2m - w_j²` to `x^m ∓ w_j`, in nodes 2j and 2j + 1.
    pub roots: Vec<f64>,
    pub inverse_roots: Vec<f64>,
    /// The residue of `2^DIGIT_BITS`.
    pub digit_base: f64,
    /// Entry k is the inverse of 2^k times the product of the earlier primes.
    pub garner_scales: Vec<f64>,
    /// What each earlier mixed-radix digit adds to this prime's digit.
    pub digit_weights: Vec<f64>,
}

impl Prime {
    fn new(p: u64, earlier: &[Arc<Prime>], size: usize) -> Self {
        let modulus = WordModulus::new(p);
        let mut radices = vec![1];
        for (i, prime) in earlier.iter().enumerate() {
            radices.push(modulus.mul(radices[i], modulus.reduce(prime.modulus.get())));
        }
        let radix_inverse = modulus.pow(radices[earlier.len()], p - 2);
        let weight = |&radix| -modulus.balanced(modulus.mul(radix, radix_inverse)) as f64;
        let non_residue = (2..p).find(|&g| modulus.pow(g, p / 2) != 1).expect("p is an odd prime");
        let root = modulus.pow(non_residue, (p - 1) / size as u64);

        let roots = bit_reversed_powers(&modulus, root, size / 2);

        let mut garner_scales = Vec::new();
        let mut scale = radix_inverse;
        for _ in 0..=size.ilog2() {
            garner_scales.push(modulus.balanced(scale) as f64);
            scale = modulus.mul(scale, p.div_ceil(2));
        }

        Self {
            modulus,
            reciprocal: 1.0 / p as f64,
            inverse_roots: inverses(&roots),
            roots,
            digit_base: modulus.balanced(modulus.reduce(1 << DIGIT_BITS)) as f64,
            garner_scales,
            digit_weights: radices[..earlier.len()].iter().map(weight).collect(),
        }
    }

    fn largest_size(&self) -> usize {
        2 * self.roots.len()
    }

    #[inline(always)]
    pub fn in_lanes<S: Lanes>(&self, simd: S) -> LaneModulus<S::Vector> {
        simd.modulus_with_reciprocal(self.modulus.get() as i64 as f64, self.reciprocal)
    }

    pub fn balanced(&self, residue: u64) -> f64 {
        self.modulus.balanced(residue) as f64
    }
}

fn bit_reversed_powers(modulus: &WordModulus, root: u64, count: usize) -> Vec<f64> {
    let mut powers = Vec::with_capacity(count);
    powers.push(1);
    while powers.len() < count {
        let step = modulus.pow(root, (count / powers.len() / 2) as u64);
        for i in 0..powers.len() {
            powers.push(modulus.mul(powers[i], step));
        }
    }
    powers.into_iter().map(|w| modulus.balanced(w) as f64).collect()
}

/// The inverses of such powers. Each is the negative of its mirror image on the same level of the tree.
fn inverses(roots: &[f64]) -> Vec<f64> {
    let mut inverses = Vec::with_capacity(roots.len());
    inverses.push(1.0);
    while inverses.len() < roots.len() {
        let level = &roots[inverses.len()..2 * inverses.len()];
        inverses.extend(level.iter().rev().map(|root| -root));
    }
    inverses
}

/// The largest primes `c·2^30 + 1` below 2^49. The first `count` have tables for transforms of `size` points.
pub fn standard(count: usize, size: usize) -> Primes {
    assert!(size as u64 <= 1 << TWO_ADICITY, "a transform of {size} points is too long");
    let cached = STANDARD.read().unwrap_or_else(PoisonError::into_inner);
    if let Some(primes) = &*cached
        && primes.get(count - 1).is_some_and(|last| last.largest_size() >= size)
    {
        return primes.clone();
    }
    drop(cached);

    let mut cached = STANDARD.write().unwrap_or_else(PoisonError::into_inner);
    let mut primes = cached.as_deref().unwrap_or_default().to_vec();
    for i in 0..count {
        if i == primes.len() {
            let above = primes.last().map_or(1 << PRIME_BITS, |prime| prime.modulus.get()) >> TWO_ADICITY;
            let p = (1..above).rev().map(|c| c << TWO_ADICITY | 1).find(|&p| is_prime(p));
            let prime = Prime::new(p.expect("there are thousands of transform primes"), &primes, size);
            primes.push(Arc::new(prime));
        } else if primes[i].largest_size() < size {
            primes[i] = Arc::new(Prime::new(primes[i].modulus.get(), &primes[..i], size));
        }
    }
    cached.insert(primes.into()).clone()
}

/// Tables for the prime `p` itself, if it has the roots of unity.
pub fn native(p: u64, size: usize) -> Option<Primes> {
    if p >> PRIME_BITS != 0 || (p - 1) & (size as u64 - 1) != 0 {
        return None;
    }
    let serves = |list: &&Primes| list[0].modulus.get() == p && list[0].largest_size() >= size;
    if let Some(prime) = NATIVE.read().unwrap_or_else(PoisonError::into_inner).iter().find(serves) {
        return Some(prime.clone());
    }
    // A Galois ring's modulus is a power of a prime.
    if !crate::kernel::word::is_prime(p) {
        return None;
    }
    let prime: Primes = Arc::new([Arc::new(Prime::new(p, &[], size))]);
    let mut cache = NATIVE.write().unwrap_or_else(PoisonError::into_inner);
    cache.retain(|other| other[0].modulus.get() != p);
    cache.insert(0, prime.clone());
    cache.truncate(CACHED_MODULI);
    Some(prime)
}
