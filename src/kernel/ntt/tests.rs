//! Transforms against products modulo each prime, at the edges of their bounds.

use rand::RngExt;

use super::{Plan, Spectrum};
use crate::algebra::Control;
use crate::kernel::runtime::cpu::on_every_path;
use crate::kernel::vector::{doubles, doubles_mut};
use crate::kernel::word::WordModulus;

/// Transforms small integers, each moved by a multiple of the prime to just inside `±2p`.
fn forward(plan: &Plan, integers: &[i64]) -> Spectrum {
    let primes: Vec<u64> = plan.primes().collect();
    plan.forward_residues(integers.len(), &|blocks, stride| {
        for (block, &p) in blocks.chunks_mut(stride).zip(&primes) {
            let block = doubles_mut(block);
            // What follows the last quad must be ignored.
            block.fill(f64::NAN);
            block[..integers.len().next_multiple_of(4)].fill(0.0);
            for (residue, &integer) in block.iter_mut().zip(integers) {
                *residue = (integer - 2 * p as i64 * integer.signum()) as f64;
            }
        }
    })
}

/// Coefficient k of a product modulo `x^period - 1`.
fn cyclic_coefficient(a: &[i64], b: &[i64], k: usize, period: usize) -> i64 {
    a.iter().enumerate().map(|(i, x)| x * b.get((k + period - i) % period).unwrap_or(&0)).sum()
}

/// Checks the inverse of a spectrum at up to about fifty coefficients.
fn check(plan: &Plan, values: Spectrum, len: usize, coefficient: impl Fn(usize) -> i64) {
    let residues = plan.inverse_residues(values);
    for (block, p) in doubles(&residues).chunks(plan.period()).zip(plan.primes()) {
        let modulus = WordModulus::new(p);
        assert!(block[..len].iter().all(|residue| residue.abs() < 2.0 * p as f64), "length {len}");
        for k in (0..len).step_by((len / 50) | 1) {
            let expected = modulus.mul(modulus.reduce_signed(coefficient(k)), plan.period() as u64);
            assert_eq!(modulus.reduce_signed(block[k] as i64), expected, "coefficient {k} of {len}");
        }
    }
}

#[test]
fn transforms_of_every_shape_give_products() {
    on_every_path(|| {
        let mut rng = Control::new().random();
        let lengths = (4..15).flat_map(|k| [1 << k, (1 << k) * 5 / 8 + 1]);
        for (len, lowest) in lengths.flat_map(|len| [(len, -1 << 20), (len, 1)]) {
            let plan = Plan::new(len, 90);
            let a_len = rng.random_range(1..len);
            let a: Vec<i64> = (0..a_len).map(|_| rng.random_range(lowest..1 << 20)).collect();
            let b: Vec<i64> = (a_len..=len).map(|_| rng.random_range(lowest..1 << 20)).collect();
            let (left, right) = (forward(&plan, &a), forward(&plan, &b));
            let coefficient = |k| cyclic_coefficient(&a, &b, k, plan.period());

            for terms in [0, 1, 2, 13, 14, 30] {
                let sum = plan.sum_of_products(&vec![(&left, &right); terms]);
                check(&plan, sum, len, |k| terms as i64 * coefficient(k));
            }
            let nothing = plan.difference(&left, &left);
            check(&plan, plan.product(nothing, None), len, |_| 0);
            check(&plan, plan.product(left, Some(right)), len, coefficient);
        }
    });
}

#[cfg(feature = "parallel")]
#[test]
fn transforms_that_threads_share_give_products() {
    crate::kernel::runtime::cpu::on_every_team(|| {
        let mut rng = Control::new().random();
        let least = 2 * crate::cutoffs::points_per_thread();
        for (len, bits) in
            [(least - 600, 45), (least, 45), (least + 1, 90), (3 * least, 45), (4 * least, 140)]
        {
            let plan = Plan::new(len, bits);
            let a_len = rng.random_range(1..len);
            let a: Vec<i64> = (0..a_len).map(|_| rng.random_range(-999..999)).collect();
            let b: Vec<i64> = (a_len..=len).map(|_| rng.random_range(-999..999)).collect();
            let product = plan.product(forward(&plan, &a), Some(forward(&plan, &b)));
            check(&plan, product, len, |k| cyclic_coefficient(&a, &b, k, plan.period()));
        }
    });
}

#[test]
fn a_halved_plan_reads_whole_spectra() {
    on_every_path(|| {
        let mut rng = Control::new().random();
        for period in (4..12).map(|k| 1 << k) {
            let plan = Plan::new(2 * period, 90);
            let half = plan.halved().unwrap();
            let [a, b] = [(); 2].map(|()| Vec::from_iter((0..period).map(|_| rng.random_range(-999..999))));
            let product = half.sum_of_products(&[(&forward(&plan, &a), &forward(&half, &b))]);
            check(&half, product, period, |k| cyclic_coefficient(&a, &b, k, period));
        }
    });
}
