//! Sums and differences of limbs through the processor's carry flag.
//!
//! The compiler finds the flag in portable code too, but loses it when an operand is a constant, as
//! the modulus of a static field is. Every x86-64 processor has these instructions.

/// `a + b` modulo `2^(64N)`, and whether it wrapped.
#[inline(always)]
pub fn add_limbs<const N: usize>(mut a: [u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let mut carry = 0;
    for i in 0..N {
        carry = add_with_carry(carry, a[i], b[i], &mut a[i]);
    }
    (a, carry != 0)
}

/// `a - b` modulo `2^(64N)`, and whether it wrapped.
#[inline(always)]
pub fn sub_limbs<const N: usize>(mut a: [u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let mut borrow = 0;
    for i in 0..N {
        borrow = sub_with_borrow(borrow, a[i], b[i], &mut a[i]);
    }
    (a, borrow != 0)
}

#[inline(always)]
#[allow(unused_unsafe, reason = "newer compilers call the intrinsic safe")]
fn add_with_carry(carry: u8, a: u64, b: u64, sum: &mut u64) -> u8 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: it needs no feature, and writes only through the reference.
    return unsafe { std::arch::x86_64::_addcarry_u64(carry, a, b, sum) };

    #[cfg(not(target_arch = "x86_64"))]
    {
        let wide = u128::from(a) + u128::from(b) + u128::from(carry);
        *sum = wide as u64;
        (wide >> 64) as u8
    }
}

#[inline(always)]
#[allow(unused_unsafe, reason = "as above")]
fn sub_with_borrow(borrow: u8, a: u64, b: u64, difference: &mut u64) -> u8 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: as above.
    return unsafe { std::arch::x86_64::_subborrow_u64(borrow, a, b, difference) };

    #[cfg(not(target_arch = "x86_64"))]
    {
        let wide = u128::from(a).wrapping_sub(u128::from(b) + u128::from(borrow));
        *difference = wide as u64;
        (wide >> 127) as u8
    }
}
