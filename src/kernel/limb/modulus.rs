//! Montgomery arithmetic modulo a prime whose number of limbs n is known only at run time.
//!
//! A residue a is stored as `a·R`, for `R = 2^(64(n+1))`. The spare limb lets a sum of any number of
//! products be reduced at once. Products are summed column by column (Comba).

use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::{ExtendedGcd, RemEuclid};

use super::Montgomery;
use super::residue_system::{ResidueSystem, Systems};
use crate::cutoffs;
use crate::kernel::flat::{
    FlatField, FlatMap, FlatPrime, FlatTransforms, Pair, convolve_by_transforms, convolve_schoolbook,
    with_scratch,
};
use crate::kernel::ntt::{Plan, Spectrum};
use crate::kernel::runtime::interrupt;
use crate::kernel::word::WideSum;
use crate::kernel::word::product::transform_len;

/// An odd prime of two or more limbs.
#[derive(Clone)]
pub struct LimbModulus {
    pub(super) p: Vec<u64>,
    /// `-1/p` modulo 2^64.
    pub(super) negated_inverse: u64,
    /// The stored forms of 1 and -1.
    units: [Vec<u64>; 2],
    r_squared: Vec<u64>,
    r_cubed: Vec<u64>,
    systems: Arc<Systems>,
}

/// Compiles the body for each small number of limbs, so that its loops unroll, and once for the others.
macro_rules! for_limbs {
    ($count:expr, |$n:ident| $body:expr) => {
        for_limbs!($count, |$n| $body, 2 3 4 5 6 7 8)
    };
    ($count:expr, |$n:ident| $body:expr, $($small:literal)*) => {
        match $count {
            $($small => {
                let $n: usize = $small;
                $body
            })*
            $n => $body,
        }
    };
}

/// The limbs of an integer that fits them.
pub(super) fn padded(value: &UBig, limbs: usize) -> Vec<u64> {
    let mut words = value.as_words().to_vec();
    words.resize(limbs, 0);
    words
}

/// The first N limbs.
#[inline(always)]
fn limbs<const N: usize>(words: &[u64]) -> &[u64; N] {
    words.first_chunk().expect("a residue has all its limbs")
}

/// `1/a` modulo p.
pub(super) fn inverse_modulo(a: &UBig, p: &UBig) -> UBig {
    let (_, cofactor, _) = a.gcd_ext(p);
    cofactor.rem_euclid(dashu_int::IBig::from(p.clone()))
}

/// `a += b & mask`, and whether that carries.
#[inline(always)]
fn add_masked(a: &mut [u64], b: &[u64], mask: u64) -> bool {
    let mut carry = false;
    for (x, &y) in a.iter_mut().zip(b) {
        let (partial, first) = x.overflowing_add(y & mask);
        let (sum, second) = partial.overflowing_add(carry.into());
        (*x, carry) = (sum, first | second);
    }
    carry
}

/// `a -= b`, and whether that borrows.
#[inline(always)]
fn subtract(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (x, &y) in a.iter_mut().zip(b) {
        let (partial, first) = x.overflowing_sub(y);
        let (difference, second) = partial.overflowing_sub(borrow.into());
        (*x, borrow) = (difference, first | second);
    }
    borrow
}

/// Adds the product of two residues of n limbs to the columns of a sum.
#[inline(always)]
fn add_columns(n: usize, sum: &mut [WideSum], a: &[u64], b: &[u64]) {
    let (a, b) = (&a[..n], &b[..n]);
    for (column, total) in sum[..2 * n - 1].iter_mut().enumerate() {
        let limbs = (column + 1).saturating_sub(n)..n.min(column + 1);
        let mut running = *total;
        for (&x, &y) in a[limbs.clone()].iter().zip(b[limbs].iter().rev()) {
            running.add_product(x, y);
        }
        *total = running;
    }
}

/// [`FlatPrime::add_convolution`] for N limbs, unrolled. Each sum is loaded and stored once.
fn add_short_convolution<const N: usize, const COLUMNS: usize>(sums: &mut [WideSum], a: &[u64], b: &[u64]) {
    let ((a, _), (b, _)) = (a.as_chunks::<N>(), b.as_chunks::<N>());
    for (k, sum) in sums.as_chunks_mut::<COLUMNS>().0.iter_mut().enumerate() {
        let digits = (k + 1).saturating_sub(a.len())..a.len().min(k + 1);
        let mut running = *sum;
        for (x, y) in a[digits.clone()].iter().zip(b[digits].iter().rev()) {
            for i in 0..N {
                for j in 0..N {
                    running[i + j].add_product(x[i], y[j]);
                }
            }
        }
        *sum = running;
    }
}

impl LimbModulus {
    pub fn new(p: &[u64]) -> Self {
        let mut inverse = p[0];
        for _ in 0..5 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(p[0].wrapping_mul(inverse)));
        }
        let power = |exponent: usize| {
            padded(&((UBig::ONE << (64 * (p.len() + 1) * exponent)) % UBig::from_words(p)), p.len())
        };
        let mut minus_one = p.to_vec();
        subtract(&mut minus_one, &power(1));
        Self {
            p: p.to_vec(),
            units: [power(1), minus_one],
            negated_inverse: inverse.wrapping_neg(),
            r_squared: power(2),
            r_cubed: power(3),
            systems: Arc::default(),
        }
    }

    pub(super) fn bits(&self) -> usize {
        64 * self.p.len() - self.p[self.p.len() - 1].leading_zeros() as usize
    }

    /// Reduces a value that is seldom p or more, and never 2p. `overflow` is its limb past the last.
    #[inline(always)]
    pub(super) fn reduce_rarely(&self, value: &mut [u64], overflow: u64) {
        let top = value.len() - 1;
        if overflow == 0 && value[top] < self.p[top] {
            return;
        }
        let borrows = subtract(value, &self.p);
        if borrows && overflow == 0 {
            add_masked(value, &self.p, u64::MAX);
        }
    }

    /// Sets `out` to `sum/R`, and clears the sum.
    #[inline(always)]
    fn reduce_columns(&self, n: usize, sum: &mut [WideSum], out: &mut [u64]) {
        let (p, sum, out) = (&self.p[..n], &mut sum[..2 * n - 1], &mut out[..n]);
        let mut running = WideSum::ZERO;
        for column in 0..2 * n + 1 {
            if let Some(&total) = sum.get(column) {
                running.add(total);
            }
            // A column that is done holds its limb of the quotient.
            for i in (column + 1).saturating_sub(n)..column.min(n + 1) {
                running.add_product(sum[i].lowest_word(), p[column - i]);
            }
            if column <= n {
                let quotient = running.lowest_word().wrapping_mul(self.negated_inverse);
                sum[column] = WideSum::of_word(quotient);
                running.add_product(quotient, p[0]);
                running.shift_out();
            } else {
                out[column - n - 1] = running.shift_out();
            }
        }
        sum.fill(WideSum::ZERO);
        self.reduce_rarely(out, running.lowest_word());
    }

    /// Sets each element of `out` to the product of one of `source` with the scalar.
    fn scale(&self, source: &[u64], scalar: &[u64], out: &mut [u64]) {
        interrupt::spend(source.len());
        for (x, product) in source.chunks_exact(self.p.len()).zip(out.chunks_exact_mut(self.p.len())) {
            self.mul(x, scalar, product);
        }
    }

    /// The arithmetic on N limbs, whose R lacks the spare limb. It serves only for sums and products.
    #[inline(always)]
    fn fixed<const N: usize>(&self) -> Montgomery<N> {
        let p = *limbs(&self.p);
        Montgomery { p, negated_inverse: self.negated_inverse, one: p, r_squared: p, word: p }
    }

    fn fixed_mul<const N: usize>(&self, a: &[u64], b: &[u64], out: &mut [u64]) {
        let modulus = self.fixed::<N>();
        out[..N].copy_from_slice(&modulus.reduce_one_word(modulus.mul(limbs(b), limbs(a)), 0));
    }

    fn fixed_add_scaled<const N: usize>(&self, target: &mut [u64], source: &[u64], scalar: &[u64]) {
        interrupt::spend(source.len());
        let modulus = self.fixed::<N>();
        let scalar = modulus.reduce_one_word(*limbs(scalar), 0);
        for (sum, x) in target.as_chunks_mut().0.iter_mut().zip(source.as_chunks().0) {
            *sum = modulus.add_at_run_time(sum, &modulus.mul(&scalar, x));
        }
    }

    fn mul(&self, a: &[u64], b: &[u64], out: &mut [u64]) {
        match self.p.len() {
            2 => self.fixed_mul::<2>(a, b, out),
            3 => self.fixed_mul::<3>(a, b, out),
            4 => self.fixed_mul::<4>(a, b, out),
            len => for_limbs!(len, |n| with_scratch(
                2 * n - 1,
                #[inline(always)]
                |sum| {
                    add_columns(n, sum, a, b);
                    self.reduce_columns(n, sum, out);
                }
            ), 5 6 7 8),
        }
    }

    /// The residue system of a plan's primes.
    fn system(&self, plan: &Plan) -> Arc<ResidueSystem> {
        self.systems.for_plan(self, plan)
    }
}

impl FlatField for LimbModulus {
    #[inline]
    fn width(&self) -> usize {
        self.p.len()
    }

    fn add(&self, target: &mut [u64], source: &[u64]) {
        for_limbs!(self.p.len(), |n| for (sum, x) in target.chunks_exact_mut(n).zip(source.chunks_exact(n)) {
            let carry = add_masked(sum, x, u64::MAX);
            let borrow = subtract(sum, &self.p[..n]);
            add_masked(sum, &self.p[..n], u64::from(borrow && !carry).wrapping_neg());
        }, 2 3 4);
    }

    fn sub(&self, target: &mut [u64], source: &[u64]) {
        for_limbs!(self.p.len(), |n| for (difference, x) in target.chunks_exact_mut(n).zip(source.chunks_exact(n)) {
            let borrow = subtract(difference, x);
            add_masked(difference, &self.p[..n], u64::from(borrow).wrapping_neg());
        }, 2 3 4);
    }

    fn add_scaled(&self, target: &mut [u64], source: &[u64], scalar: &[u64]) {
        if scalar == self.units[0] {
            return self.add(target, source);
        } else if scalar == self.units[1] {
            return self.sub(target, source);
        }
        match self.p.len() {
            2 => self.fixed_add_scaled::<2>(target, source, scalar),
            3 => self.fixed_add_scaled::<3>(target, source, scalar),
            4 => self.fixed_add_scaled::<4>(target, source, scalar),
            _ => with_scratch(source.len(), |products| {
                self.scale(source, scalar, products);
                self.add(target, products);
            }),
        }
    }

    #[inline]
    fn dot<'a>(&self, mut pairs: impl Iterator<Item = Pair<'a>>, out: &mut [u64]) {
        let Some(first) = pairs.next() else { return out.fill(0) };
        let Some(second) = pairs.next() else { return self.mul(first.0, first.1, out) };
        if self.p.len() == 2 {
            // So few columns stay in registers.
            let mut sum = [WideSum::ZERO; 3];
            add_columns(2, &mut sum, first.0, first.1);
            add_columns(2, &mut sum, second.0, second.1);
            for (a, b) in pairs {
                add_columns(2, &mut sum, a, b);
            }
            return self.reduce(&mut sum, out);
        }
        with_scratch(self.columns(), |sum| {
            self.add_product(sum, first.0, first.1);
            self.add_product(sum, second.0, second.1);
            for (a, b) in pairs {
                self.add_product(sum, a, b);
            }
            self.reduce(sum, out);
        });
    }

    fn invert(&self, a: &[u64], out: &mut [u64]) {
        let inverse = inverse_modulo(&UBig::from_words(a), &UBig::from_words(&self.p));
        self.mul(&padded(&inverse, a.len()), &self.r_cubed, out);
    }

    fn convolve(&self, a: &[u64], b: &[u64], start: usize, out: &mut [u64]) {
        let [a_len, b_len, count] = [a.len(), b.len(), out.len()].map(|words| words / self.p.len());
        if a_len.min(b_len).min(count) < self.cutoff() {
            return convolve_schoolbook(self, a, b, start, out);
        }
        convolve_by_transforms(self, [a, b], transform_len(a_len, b_len, start, count), start, out);
    }

    fn pack_matrix(&self, entries: &[u64], columns: usize) -> Option<FlatMap> {
        let inner = entries.len() / self.p.len() / columns;
        if inner < cutoffs::residue_matrix_rows() || columns < 4 {
            return None;
        }
        Some(super::matrix::pack(self.clone(), self.system(&self.plan(1, inner)), entries, columns))
    }

    fn encode(&self, coordinates: &[u64], out: &mut [u64]) {
        self.scale(coordinates, &self.r_squared, out);
    }

    fn decode(&self, elements: &[u64], out: &mut [u64]) {
        with_scratch(self.p.len(), |unit| {
            unit[0] = 1;
            self.scale(elements, unit, out);
        });
    }
}

impl FlatTransforms for LimbModulus {
    /// The quadratic method's cost grows faster with the limbs than that of the transforms.
    fn cutoff(&self) -> usize {
        (cutoffs::wide_transform() / (self.p.len() + 4)).max(cutoffs::shortest_wide_transform())
    }

    fn plan(&self, len: usize, terms: usize) -> Plan {
        // One more bit keeps the results clear of half the primes' product, where rounding would fail.
        Plan::new(len, 2 * self.bits() + terms.max(1).ilog2() as usize + 2)
    }

    fn forward(&self, plan: &Plan, a: &[u64]) -> Spectrum {
        let system = self.system(plan);
        plan.forward_residues(a.len() / self.p.len(), &|blocks, stride| {
            system.write_residues(a, blocks, stride)
        })
    }

    fn inverse(&self, plan: &Plan, values: Spectrum, start: usize, out: &mut [u64]) {
        let period = plan.period();
        self.system(plan).read_residues(
            self,
            &plan.inverse_residues(values),
            period / 4,
            period.ilog2(),
            start,
            out,
        );
    }
}

impl FlatPrime for LimbModulus {
    #[inline]
    fn columns(&self) -> usize {
        2 * self.p.len() - 1
    }

    fn add_product(&self, sum: &mut [WideSum], a: &[u64], b: &[u64]) {
        for_limbs!(self.p.len(), |n| add_columns(n, sum, a, b));
    }

    fn add_convolution(&self, sums: &mut [WideSum], a: &[u64], b: &[u64]) {
        match self.p.len() {
            2 => add_short_convolution::<2, 3>(sums, a, b),
            3 => add_short_convolution::<3, 5>(sums, a, b),
            4 => add_short_convolution::<4, 7>(sums, a, b),
            n => {
                for (i, x) in a.chunks_exact(n).enumerate() {
                    for (sum, y) in
                        sums[i * self.columns()..].chunks_exact_mut(self.columns()).zip(b.chunks_exact(n))
                    {
                        self.add_product(sum, x, y);
                    }
                }
            }
        }
    }

    fn reduce(&self, sum: &mut [WideSum], out: &mut [u64]) {
        for_limbs!(self.p.len(), |n| self.reduce_columns(n, sum, out));
    }
}
