//! The transform of one vector on one thread, beside Plonky3's and ark-poly's.
//!
//! Each takes coefficients to values in natural order, and keeps whatever tables it can between calls.

use std::time::Duration;

use ark_ff::fields::{Fp64, MontBackend, MontConfig};
use ark_ff::{FftField, SmallFp, SmallFpConfig};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use criterion::{
    BenchmarkGroup, Criterion, SamplingMode, criterion_group, criterion_main, measurement::WallTime,
};
use p3_dft::{Radix2Bowers, Radix2DFTSmallBatch, Radix2Dit, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::TwoAdicField;
use p3_monty_31::dft::RecursiveDft;
use splitfield::finite::Ntt;
use splitfield::prelude::*;

type Group<'a> = BenchmarkGroup<'a, WallTime>;

#[derive(PrimeField)]
#[field(modulus = "21888242871839275222246405745257275088548364400416034343698204186575808495617")]
struct Bn254;

#[derive(SmallFpConfig)]
#[modulus = "2013265921"]
#[generator = "31"]
struct ArkBabyBear;

#[derive(MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
struct ArkGoldilocks;

/// Small integers that soon fill the field, since each transform's output is the next one's input.
fn start(size: usize) -> impl Iterator<Item = u64> {
    (0..size as u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 34)
}

fn ours<F: FiniteField + Default>(group: &mut Group, size: usize) {
    let ntt = Ntt::new(F::default(), size).unwrap();
    let mut values: Vec<Elem<F>> = start(size).map(Elem::from).collect();
    group.bench_function("splitfield", |b| {
        b.iter(|| values = ntt.forward(std::mem::take(&mut values)).unwrap())
    });
}

fn arkworks<F: FftField>(group: &mut Group, size: usize) {
    let domain = Radix2EvaluationDomain::<F>::new(size).unwrap();
    let mut values: Vec<F> = start(size).map(F::from).collect();
    group.bench_function("ark-poly", |b| b.iter(|| domain.fft_in_place(&mut values)));
}

fn plonky3_by<F: TwoAdicField>(group: &mut Group, size: usize, name: &str, dft: impl TwoAdicSubgroupDft<F>) {
    let mut values: Vec<F> = start(size).map(F::from_u64).collect();
    group.bench_function(name, |b| b.iter(|| values = dft.dft(std::mem::take(&mut values))));
}

fn plonky3<F: TwoAdicField + Ord>(group: &mut Group, size: usize) {
    plonky3_by::<F>(group, size, "p3-dit", Radix2Dit::default());
    plonky3_by::<F>(group, size, "p3-dit-parallel", Radix2DitParallel::default());
    plonky3_by::<F>(group, size, "p3-bowers", Radix2Bowers);
    plonky3_by::<F>(group, size, "p3-small-batch", Radix2DFTSmallBatch::default());
}

fn compare(c: &mut Criterion, field: &str, contenders: fn(&mut Group, usize)) {
    for log_size in [16, 20] {
        let mut group = c.benchmark_group(format!("{field}/2^{log_size}"));
        group.sampling_mode(SamplingMode::Flat).sample_size(10);
        group.warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_millis(400));
        contenders(&mut group, 1 << log_size);
    }
}

fn transforms(c: &mut Criterion) {
    compare(c, "BabyBear", |group, size| {
        ours::<Fp<2013265921>>(group, size);
        plonky3::<p3_baby_bear::BabyBear>(group, size);
        plonky3_by::<p3_baby_bear::BabyBear>(group, size, "p3-recursive", RecursiveDft::new(size));
        arkworks::<SmallFp<ArkBabyBear>>(group, size);
    });
    compare(c, "Goldilocks", |group, size| {
        ours::<Fp<0xffff_ffff_0000_0001>>(group, size);
        plonky3::<p3_goldilocks::Goldilocks>(group, size);
        arkworks::<Fp64<MontBackend<ArkGoldilocks, 1>>>(group, size);
    });
    compare(c, "BN254", |group, size| {
        ours::<Bn254>(group, size);
        plonky3::<p3_bn254::Bn254>(group, size);
        arkworks::<ark_bn254::Fr>(group, size);
    });
}

criterion_group!(benches, transforms);
criterion_main!(benches);
