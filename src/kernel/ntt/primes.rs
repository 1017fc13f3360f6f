//! Transform primes with their roots of unity, built on first use and shared by all threads.

use std::sync::{Arc, PoisonError, RwLock};

use crate::kernel::vector::Quad;
use crate::kernel::word::{WordModulus, is_prime};

/// Every prime is below 2^49, which leaves doubles four bits for lazy reduction.
pub const PRIME_BITS: u32 = 49;
const TWO_ADICITY: u32 = 30;
/// How many users' own transform primes keep their tables.
const CACHED_MODULI: usize = 8;

static STANDARD: RwLock<Vec<Arc<Prime>>> = RwLock::new(Vec::new());
static NATIVE: RwLock<Vec<Arc<Prime>>> = RwLock::new(Vec::new());

#[derive(Debug)]
pub struct Prime {
    pub modulus: WordModulus,
    /// Node j of the splitting tree takes `x^2m - w_j²` to `x^m ∓ w_j`, in nodes 2j and 2j + 1.
    pub roots: Vec<Quad>,
    pub inverse_roots: Vec<Quad>,
    /// The inverse of the product of the earlier primes.
    pub radix_inverse: u64,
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
        Self {
            modulus,
            roots: bit_reversed_powers(&modulus, root, size / 2),
            inverse_roots: bit_reversed_powers(&modulus, modulus.pow(root, p - 2), size / 2),
            radix_inverse,
            digit_weights: radices[..earlier.len()].iter().map(weight).collect(),
        }
    }

    fn largest_size(&self) -> usize {
        8 * self.roots.len()
    }

    #[inline]
    pub fn as_double(&self) -> f64 {
        self.modulus.get() as i64 as f64
    }

    pub fn balanced(&self, residue: u64) -> f64 {
        self.modulus.balanced(residue) as f64
    }
}

#[inline(always)]
pub fn entry(table: &[Quad], node: usize) -> f64 {
    table[node / 4].0[node % 4]
}

fn bit_reversed_powers(modulus: &WordModulus, root: u64, count: usize) -> Vec<Quad> {
    let mut powers = Vec::with_capacity(count);
    powers.push(1);
    while powers.len() < count {
        let step = modulus.pow(root, (count / powers.len() / 2) as u64);
        for i in 0..powers.len() {
            powers.push(modulus.mul(powers[i], step));
        }
    }
    powers.as_chunks().0.iter().map(|four| Quad(four.map(|w| modulus.balanced(w) as f64))).collect()
}

/// The `count` largest primes `c·2^30 + 1` below 2^49, with tables for transforms of `size` points.
pub fn standard(count: usize, size: usize) -> Vec<Arc<Prime>> {
    assert!(size as u64 <= 1 << TWO_ADICITY, "a transform of {size} points is too long");
    let cached = STANDARD.read().unwrap_or_else(PoisonError::into_inner);
    if cached.get(count - 1).is_some_and(|last| last.largest_size() >= size) {
        return cached[..count].to_vec();
    }
    drop(cached);
    let mut primes = STANDARD.write().unwrap_or_else(PoisonError::into_inner);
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
    primes[..count].to_vec()
}

/// Tables for the prime `p` itself, if it has the roots of unity.
pub fn native(p: u64, size: usize) -> Option<Arc<Prime>> {
    if p >> PRIME_BITS != 0 || (p - 1) & (size as u64 - 1) != 0 {
        return None;
    }
    let serves = |prime: &&Arc<Prime>| prime.modulus.get() == p && prime.largest_size() >= size;
    if let Some(prime) = NATIVE.read().unwrap_or_else(PoisonError::into_inner).iter().find(serves) {
        return Some(prime.clone());
    }
    let prime = Arc::new(Prime::new(p, &[], size));
    let mut cache = NATIVE.write().unwrap_or_else(PoisonError::into_inner);
    cache.retain(|other| other.modulus.get() != p);
    cache.insert(0, prime.clone());
    cache.truncate(CACHED_MODULI);
    Some(prime)
}
