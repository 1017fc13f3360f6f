//! The modulus behind GF(p^k), found by `const` functions so that static fields get it at compile time.
//!
//! It is the first irreducible `x^k + c[k-1]·x^(k-1) + … + c[0]` with `c[0] ≠ 0`, ordered by the
//! largest coefficient and then lexicographically from `c[k-1]` down. This never changes.

use super::WordModulus;
use crate::kernel::binary::BinaryModulus;

/// Steps to the next candidate's coefficients, starting from zeros.
pub const fn next_candidate(tail: &mut [u64]) {
    let height = height_of(tail);
    loop {
        let mut i = 0;
        while i < tail.len() && tail[i] == height {
            tail[i] = 0;
            i += 1;
        }
        if i == tail.len() {
            tail[0] = height + 1;
            return;
        }
        tail[i] += 1;
        if tail[0] != 0 && height_of(tail) == height {
            return;
        }
    }
}

const fn height_of(tail: &[u64]) -> u64 {
    let (mut height, mut i) = (0, 0);
    while i < tail.len() {
        height = if tail[i] > height { tail[i] } else { height };
        i += 1;
    }
    height
}

/// Fills `tail`, which starts as zeros. `scratch` is five times as long.
pub const fn find_modulus(prime: &WordModulus, tail: &mut [u64], scratch: &mut [u64]) {
    loop {
        next_candidate(tail);
        if is_irreducible(prime, tail, scratch) {
            return;
        }
    }
}

pub const fn binary_tail(tail: &[u64]) -> u128 {
    let (mut bits, mut i) = (0, 0);
    while i < tail.len() {
        bits |= (tail[i] as u128) << i;
        i += 1;
    }
    bits
}

/// Ben-Or's test, which rejects most candidates after a step or two.
pub const fn is_irreducible(prime: &WordModulus, tail: &[u64], scratch: &mut [u64]) -> bool {
    let k = tail.len();
    if prime.get() == 2 && k <= 128 {
        return is_irreducible_binary(k as u32, binary_tail(tail));
    }
    let (power, scratch) = scratch.split_at_mut(k);
    let (base, scratch) = scratch.split_at_mut(k);
    let mut degree = 1;
    while 2 * degree <= k {
        if degree == 1 {
            clear(power);
            power[1] = 1;
        }
        base.copy_from_slice(power);
        let mut bit = prime.get().ilog2();
        while bit > 0 {
            bit -= 1;
            mul_mod(prime, tail, power, None, scratch);
            if prime.get() >> bit & 1 == 1 {
                mul_mod(prime, tail, power, Some(base), scratch);
            }
        }
        base.copy_from_slice(power);
        base[1] = prime.sub(base[1], 1);
        if !is_coprime(prime, tail, base, scratch) {
            return false;
        }
        degree += 1;
    }
    true
}

const fn is_irreducible_binary(k: u32, tail: u128) -> bool {
    let (modulus, mut power, mut degree) = (BinaryModulus::new(k, tail), 2u128, 1);
    while 2 * degree <= k {
        let (mut square, mut bit) = (0, 128 - power.leading_zeros());
        while bit > 0 {
            bit -= 1;
            square = modulus.times_x(square) ^ if power >> bit & 1 == 1 { power } else { 0 };
        }
        power = square;
        if modulus.inv(power ^ 2).is_none() {
            return false;
        }
        degree += 1;
    }
    true
}

const fn clear(digits: &mut [u64]) {
    let mut i = 0;
    while i < digits.len() {
        digits[i] = 0;
        i += 1;
    }
}

const fn significant(digits: &[u64], mut len: usize) -> usize {
    while len > 0 && digits[len - 1] == 0 {
        len -= 1;
    }
    len
}

/// `target[offset..] += scalar · source[..len]`.
const fn add_scaled(
    prime: &WordModulus,
    target: &mut [u64],
    offset: usize,
    source: &[u64],
    len: usize,
    scalar: u64,
) {
    let (p, mut i) = (prime.get() as u128, 0);
    while i < len && scalar != 0 {
        // Plain division: the compiler's interpreter is slow at calls.
        target[offset + i] = ((target[offset + i] as u128 + source[i] as u128 * scalar as u128) % p) as u64;
        i += 1;
    }
}

/// Multiplies `a` by `b`, or by itself.
const fn mul_mod(prime: &WordModulus, tail: &[u64], a: &mut [u64], b: Option<&[u64]>, product: &mut [u64]) {
    let (k, len, tail_len) = (tail.len(), significant(a, a.len()), significant(tail, tail.len()));
    clear(product);
    let mut i = 0;
    while i < k {
        add_scaled(prime, product, i, a, len, if let Some(b) = b { b[i] } else { a[i] });
        i += 1;
    }
    while i > 0 {
        i -= 1;
        add_scaled(prime, product, i, tail, tail_len, prime.neg(product[k + i]));
    }
    a.copy_from_slice(product.split_at(k).0);
}

const fn is_coprime(prime: &WordModulus, tail: &[u64], other: &mut [u64], scratch: &mut [u64]) -> bool {
    let k = tail.len();
    scratch.split_at_mut(k).0.copy_from_slice(tail);
    scratch[k] = 1;
    let (mut a_len, mut b_len) = (k + 1, significant(other, k));
    let (mut a, mut b) = (scratch, other);
    while b_len > 0 {
        let Some(inverse) = prime.inv(b[b_len - 1]) else { return false };
        while a_len >= b_len {
            add_scaled(prime, a, a_len - b_len, b, b_len, prime.neg(prime.mul(a[a_len - 1], inverse)));
            a_len = significant(a, a_len);
        }
        (a, b, a_len, b_len) = (b, a, b_len, a_len);
    }
    a_len == 1
}
