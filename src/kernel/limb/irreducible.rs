//! An irreducibility test over a prime of several limbs, which the compiler can run.
//!
//! A modulus of degree D is irreducible when `x^(p^D) = x` and the Frobenius map fixes only the
//! constants (Berlekamp). That needs no inversion.

use super::Montgomery;

type Residue<const N: usize, const D: usize> = [[u64; N]; D];

pub const fn padded<const N: usize>(limbs: &[u64]) -> [u64; N] {
    let mut padded = [0; N];
    padded.split_at_mut(limbs.len()).0.copy_from_slice(limbs);
    padded
}

const fn is_zero(limbs: &[u64]) -> bool {
    let mut i = 0;
    while i < limbs.len() && limbs[i] == 0 {
        i += 1;
    }
    i == limbs.len()
}

/// `sum + scalar·a`.
const fn add_scaled<const N: usize, const D: usize>(
    m: &Montgomery<N>,
    mut sum: Residue<N, D>,
    a: &Residue<N, D>,
    scalar: &[u64; N],
) -> Residue<N, D> {
    let mut i = 0;
    while i < D && !is_zero(scalar) {
        if !is_zero(&a[i]) {
            sum[i] = m.add(&sum[i], &m.mul(&a[i], scalar));
        }
        i += 1;
    }
    sum
}

const fn times_x<const N: usize, const D: usize>(
    m: &Montgomery<N>,
    rule: &Residue<N, D>,
    a: &Residue<N, D>,
) -> Residue<N, D> {
    let mut shifted = [[0; N]; D];
    shifted.split_at_mut(1).1.copy_from_slice(a.split_at(D - 1).0);
    add_scaled(m, shifted, rule, &a[D - 1])
}

const fn mul<const N: usize, const D: usize>(
    m: &Montgomery<N>,
    rule: &Residue<N, D>,
    a: &Residue<N, D>,
    b: &Residue<N, D>,
) -> Residue<N, D> {
    let (mut product, mut i) = ([[0; N]; D], D);
    while i > 0 {
        i -= 1;
        product = add_scaled(m, times_x(m, rule, &product), a, &b[i]);
    }
    product
}

/// `rule` is the residue of `x^D`.
pub const fn is_irreducible<const N: usize, const D: usize>(m: &Montgomery<N>, rule: &Residue<N, D>) -> bool {
    let (zero, mut one) = ([[0; N]; D], [[0; N]; D]);
    one[0] = m.one;
    let (mut image, mut bit) = (one, 64 * N);
    while bit > 0 {
        bit -= 1;
        image = mul(m, rule, &image, &image);
        if m.p[bit / 64] >> (bit % 64) & 1 == 1 {
            image = times_x(m, rule, &image);
        }
    }
    let (mut frobenius, mut i) = ([one; D], 1);
    while i < D {
        frobenius[i] = mul(m, rule, &frobenius[i - 1], &image);
        i += 1;
    }
    let (x, minus_one) = (times_x(m, rule, &one), m.sub(&[0; N], &m.one));
    let (mut power, mut step) = (x, 0);
    while step < D {
        let (mut next, mut i) = (zero, 0);
        while i < D {
            next = add_scaled(m, next, &frobenius[i], &power[i]);
            i += 1;
        }
        (power, step) = (next, step + 1);
    }
    if !is_zero(add_scaled(m, power, &x, &minus_one).as_flattened()) {
        return false;
    }
    // Rows 1 to D - 1 of the Frobenius matrix less the identity must be independent.
    while i > 0 {
        i -= 1;
        frobenius[i][i] = m.sub(&frobenius[i][i], &m.one);
    }
    let mut row = 1;
    while row < D {
        let mut column = 0;
        while column < D && is_zero(&frobenius[row][column]) {
            column += 1;
        }
        if column == D {
            return false;
        }
        let (pivot, mut other) = (m.sub(&[0; N], &frobenius[row][column]), row + 1);
        while other < D {
            frobenius[other] = add_scaled(
                m,
                add_scaled(m, zero, &frobenius[other], &pivot),
                &frobenius[row],
                &frobenius[other][column],
            );
            other += 1;
        }
        row += 1;
    }
    true
}
