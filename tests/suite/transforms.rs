//! The public transform against Horner's rule, and over the adapters against the crates they adapt.

use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use p3_baby_bear::BabyBear;
use p3_dft::{Radix2Dit, TwoAdicSubgroupDft};
use p3_field::TwoAdicField;
use p3_field::extension::BinomialExtensionField;
use p3_goldilocks::Goldilocks;
use rand::RngExt;
use splitfield::finite::Ntt;
use splitfield::interop::{ArkField, Plonky3};
use splitfield::law_tests;
use splitfield::prelude::*;
use splitfield::ring::LargePrimeField;

use crate::support::{galois, large, non_zero, prime, seeded};

type Quartic = BinomialExtensionField<BabyBear, 4>;

law_tests!(plonky3_prime, finite_field: Plonky3::<Goldilocks>::default());
law_tests!(plonky3_extension, finite_field: Plonky3::<Quartic>::default());
law_tests!(ark_extension, finite_field: ArkField::<ark_bn254::Fq2>::default());

fn check<F: FiniteField>(field: F, sizes: &[usize]) {
    for &size in sizes {
        seeded(2, |rng| {
            let mut ntt = Ntt::new(field.clone(), size).unwrap();
            if rng.random() {
                ntt = Ntt::with_root(&ntt.root().inv(), size).unwrap();
            }
            for ntt in [ntt.coset(&non_zero(&field, rng)).unwrap(), ntt] {
                let f = Poly::random(field.clone(), rng.random_range(0..3 * size), rng);
                let values = ntt.evaluate(&f).unwrap();
                let points = ntt.points();
                for _ in 0..16 {
                    let i = rng.random_range(0..size);
                    assert_eq!(points[i], ntt.shift() * ntt.root().powi(i));
                    assert_eq!(values[i], f.evaluate(&points[i]), "{size} points over {field:?}");
                }
                let vanishing = Poly::from(field.element(1)).shifted_up(size) - ntt.shift().powi(size);
                assert_eq!(ntt.interpolate(&values), Ok(f % vanishing));
            }
        });
    }
}

#[test]
fn transforms_agree_with_horners_rule() {
    // The primes lie on both sides of 2^31 and of 2^63.
    for p in [12289, 2013265921, 3221225473, 0x7fff_ffff_fffb_c001, 0xffff_ffff_0000_0001] {
        check(prime(p), &[1, 2, 4, 128, 256, 512, 2048]);
    }
    check(prime(2013265921), &[3, 15, 480, 1 << 14]);
    check(prime(2), &[1]);
    check(prime(3), &[2]);
    check(galois(257, 1), &[256]);
    check(galois(2, 8), &[3, 17, 255]);
    check(galois(3, 4), &[16, 80]);

    // The lazy kernel needs the two spare bits that only the second prime has.
    check(large(), &[4, 12]);
    let bn254 = ArkField::<ark_bn254::Fr>::default().characteristic();
    check(LargePrimeField::<4>::new(&bn254).unwrap(), &[1, 2, 8, 512]);
}

#[test]
fn bad_sizes_roots_and_vectors_are_refused() {
    let field = prime(17);
    assert!(Ntt::new(field, 0).is_err() && Ntt::new(field, 3).is_err() && Ntt::new(field, 32).is_err());
    assert!(Ntt::with_root(&field.element(4), 8).is_err() && Ntt::with_root(&field.element(0), 0).is_err());
    assert!(matches!(Ntt::new(prime(0xffff_ffff_0000_0001), 1 << 32), Err(Error::LimitExceeded { .. })));

    let ntt = Ntt::new(field, 2).unwrap();
    assert!(ntt.coset(&field.element(0)).is_err() && ntt.interpolate(&[]).is_err());
    assert_eq!(ntt.forward(vec![field.element(1), prime(5).element(1)]), Err(Error::RingMismatch));
}

/// Checks that the root of unity has the highest order, and that text reads back in.
fn check_adapter<F: FiniteField + Default>() {
    let half = (F::default().order() - 1).limbs()[0].trailing_zeros() - 1;
    let root = Elem::from_raw(F::default(), F::default().root_of_unity());
    assert_eq!(root.pow(1 << half), Elem::from(-1));
    seeded(3, |rng| {
        let a: Elem<F> = rng.random();
        assert_eq!(a.to_string().parse(), Ok(a));
    });
}

fn agrees_with_plonky3<T: TwoAdicField + Ord, F: FiniteField<Element = T> + Default>() {
    check_adapter::<F>();
    seeded(1, |rng| {
        let values: Vec<Elem<F>> = (0..512).map(|_| rng.random()).collect();
        let raw = |values: &[Elem<F>]| Vec::from_iter(values.iter().map(|a| *a.raw()));
        let expected = Radix2Dit::default().dft(raw(&values));
        let ntt = Ntt::new(F::default(), 512).unwrap();
        let transformed = ntt.forward(values.clone()).unwrap();
        assert_eq!(raw(&transformed), expected);
        assert_eq!(ntt.inverse(transformed), Ok(values));
    });
}

fn agrees_with_arkworks<T: ark_ff::FftField>(size: usize) {
    check_adapter::<ArkField<T>>();
    seeded(1, |rng| {
        let f = Poly::random(ArkField::<T>::default(), size - 1, rng);
        let values = Ntt::new(ArkField::default(), size).unwrap().evaluate(&f).unwrap();
        let expected = Radix2EvaluationDomain::<T>::new(size).unwrap().fft(f.raw_coefficients());
        assert_eq!(Vec::from_iter(values.into_iter().map(Elem::into_raw)), expected);
    });
}

#[test]
fn adapters_keep_the_foreign_roots_of_unity() {
    agrees_with_plonky3::<BabyBear, Plonky3<BabyBear>>();
    agrees_with_plonky3::<Goldilocks, Plonky3<Goldilocks>>();
    agrees_with_plonky3::<Quartic, Plonky3<Quartic>>();
    check_adapter::<Plonky3<BabyBear, false>>();
    agrees_with_arkworks::<ark_bls12_381::Fr>(64);
    agrees_with_arkworks::<ark_bn254::Fq2>(2);
}
