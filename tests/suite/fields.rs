//! Derived fields, typed towers, and the moduli that never change.

use num_traits::{Inv, One, Zero};
use rand::RngExt;
use splitfield::extension::Extension;
use splitfield::factor::univariate::find_irreducible;
use splitfield::law_tests;
use splitfield::prelude::*;
use splitfield::tower::Adjoin;
use splitfield::typenum::Unsigned;

use crate::support::{galois, prime, seeded};

#[derive(PrimeField)]
#[field(modulus = "2^255 - 19")]
struct Curve25519;

#[derive(PrimeField)]
#[field(modulus = "0x7800_0001")]
struct BabyBear;

#[derive(PrimeField)]
#[field(modulus = 2)]
struct Bit;

#[derive(ExtensionField)]
#[field(base = Bit, generator = "z", modulus = "z^128 + z^7 + z^2 + z + 1")]
struct Gcm;

#[derive(ExtensionField)]
#[field(base = Fp<2>, generator = "a", modulus = "a^8 + a^4 + a^3 + a + 1")]
struct Aes;

#[derive(ExtensionField)]
#[field(base = Aes, generator = "b", modulus = "b^2 + b + a^5")]
struct AesSquared;

#[derive(ExtensionField)]
#[field(base = BabyBear, generator = "w", modulus = "w^4 - 11")]
struct Quartic;

#[derive(ExtensionField)]
#[field(base = Curve25519, generator = "s", modulus = "(s - 1000)^2 - 2")]
struct Shifted;

type F49 = Adjoin<Fp<7>, 'i', 2, -1>;
type Sextic = Adjoin<F49, 'v', 3, 2, 1>;

#[derive(ExtensionField)]
#[field(base = F49, generator = "j", modulus = "j^2 - 3")]
struct NotAField;

#[derive(Clone, Copy, Debug, Default, PartialEq, Ring)]
struct Tagged(Fp<101>);

#[derive(Clone, Debug, PartialEq, Ring)]
struct OnlyARing<R: Ring> {
    inner: splitfield::poly::PolyRing<R>,
}

#[derive(Clone, Copy, Debug, PartialEq, Arithmetic)]
struct Scalar(Elem<BabyBear>);

#[derive(Clone, Debug, PartialEq, Arithmetic)]
struct Codeword<R: Ring> {
    poly: Poly<R>,
}

law_tests!(curve25519, finite_field: Curve25519);
law_tests!(gcm, finite_field: Gcm);
law_tests!(aes_squared, finite_field: AesSquared);
law_tests!(quartic, finite_field: Quartic);
law_tests!(shifted, finite_field: Shifted);
law_tests!(sextic, finite_field: Sextic::default());
law_tests!(tagged, finite_field: Tagged::default());
law_tests!(only_a_ring, ring: OnlyARing { inner: splitfield::poly::PolyRing::new(prime(17)) });

#[test]
fn static_fields_take_no_room() {
    assert_eq!([size_of::<Fp<101>>(), size_of::<Gf<2, 8>>(), size_of::<Gcm>(), size_of::<Sextic>()], [0; 4]);
    assert_eq!(
        [size_of::<Elem<BabyBear>>(), size_of::<Elem<Gcm>>(), size_of::<Elem<Curve25519>>()],
        [8, 16, 32]
    );
}

#[test]
fn the_standard_moduli_never_change() {
    let moduli = [
        (2, 8, "x^8 + x^4 + x^3 + x + 1"),
        (2, 128, "x^128 + x^7 + x^2 + x + 1"),
        (3, 2, "x^2 + 1"),
        (5, 2, "x^2 + x + 1"),
        (7, 3, "x^3 + x + 1"),
        (13, 2, "x^2 + 2"),
    ];
    for (p, k, modulus) in moduli {
        assert_eq!(galois(p, k).modulus().to_string(), modulus);
    }
    for (p, k) in [2, 3, 5, 101, 32003].into_iter().flat_map(|p| (1..8).map(move |k| (p, k))) {
        assert_eq!(galois(p, k).modulus(), find_irreducible(&prime(p), k, &Control::new()).unwrap());
    }
    assert_eq!(Gf::<5, 10>::modulus().to_string(), galois(5, 10).modulus().to_string());
}

#[test]
fn aes_matches_its_standard() {
    let byte = |value: u8| Elem::<Aes>::from_ground((0..8).map(|i| Elem::from(value >> i & 1)).collect());
    assert_eq!([byte(0x57) * byte(0x83), byte(0x53).inv()], [byte(0xc1), byte(0xca)]);
}

fn check_level<T: ExtensionField<Base: FiniteField, Ground: FiniteField> + FiniteField>() {
    let (degree, below) = (T::modulus().degree().unwrap(), T::Base::default().degree());
    assert_eq!((T::Degree::USIZE, T::check()), (degree * below, Ok(())));
    seeded(4, |rng| {
        let a: Elem<T> = rng.random();
        let conjugates: Vec<_> =
            std::iter::successors(Some(a.clone()), |c| Some(c.frobenius())).take(degree * below).collect();
        let lift = |c: Elem<T::Base>| Elem::<T>::from_poly(&c.into());
        assert_eq!(lift(a.norm()), conjugates.iter().step_by(below).product());
        assert_eq!(lift(a.trace()), conjugates.iter().step_by(below).sum());
        assert_eq!(a.absolute_norm(), conjugates.iter().product::<Elem<T>>().to_ground()[0]);
        assert_eq!(a.absolute_trace(), conjugates.iter().sum::<Elem<T>>().to_ground()[0]);
        assert!(a.minimal_polynomial().coefficients().map(lift).collect::<Poly<T>>().evaluate(&a).is_zero());
        assert_eq!(
            a.absolute_minimal_polynomial().degree(),
            Some(std::collections::BTreeSet::from_iter(&conjugates).len())
        );
        assert_eq!((Elem::from_ground(a.to_ground()), Elem::from_poly(&a.to_poly())), (a.clone(), a));
    });
    assert_eq!(T::generator().minimal_polynomial(), T::modulus());
}

#[test]
fn norms_traces_and_minimal_polynomials_agree_with_conjugates() {
    check_level::<AesSquared>();
    check_level::<Sextic>();
    check_level::<Gf<3, 5>>();
}

#[test]
fn lower_levels_embed() {
    let i = F49::generator();
    assert_eq!(Sextic::embed(i + 2), Sextic::generator().pow(3));
    assert_eq!(Sextic::embed(Elem::<Fp<7>>::from(6)), Sextic::embed(i).pow(2));
}

#[test]
fn a_reducible_modulus_over_an_extension_is_caught() {
    let message = "the minimal polynomial j^2 + 4 is reducible: it has the factor j + 2*i";
    assert_eq!(NotAField::check().unwrap_err().to_string(), message);
    let panic = std::panic::catch_unwind(|| Elem::<NotAField>::from(1)).unwrap_err();
    assert!(panic.downcast_ref::<String>().unwrap().contains(message));
    assert!(matches!(
        Extension::new(&Poly::from_integers(prime(5), [1, 0, 1]), "i"),
        Err(Error::Reducible { .. })
    ));
}

#[test]
fn roots_of_unity_have_their_order() {
    let root = Elem::root_of_unity(BabyBear, 27).unwrap();
    assert_eq!((root.pow(1 << 26), Elem::root_of_unity(BabyBear, 28)), (Elem::from(-1), None));
    assert_eq!(root.into_raw(), Fp::<2013265921>.root_of_unity());
    assert_eq!(Elem::root_of_unity(Curve25519, 2).unwrap().square(), Elem::from(-1));
}

#[test]
fn square_roots_and_inverses_agree_with_brute_force() {
    for field in [galois(2, 3), galois(3, 4), galois(97, 1)] {
        let p = field.characteristic();
        let digits = |n: usize| (0..4).map(|i| Integer::from(n) / p.pow(i)).collect::<Vec<_>>();
        let count = usize::try_from(field.order()).unwrap();
        let all: Vec<_> =
            (0..count).map(|n| Elem::from_raw(field.clone(), field.with_coordinates(&digits(n)))).collect();
        let mut inverses = all.clone();
        Elem::invert_all(&mut inverses);
        for (a, inverse) in all.iter().zip(inverses) {
            assert_eq!(a.sqrt().as_ref(), all.iter().filter(|root| root.square() == *a).min());
            assert_eq!((a.legendre() >= 0, a.inverse().unwrap_or(a.clone())), (a.sqrt().is_some(), inverse));
        }
    }
    assert!(Elem::from_bytes(Fp::<251>, &[251]).is_err() && Elem::from_bytes(Fp::<251>, &[1, 0]).is_err());
}

#[test]
fn newtypes_forward_their_operators() {
    let (a, b): (Scalar, Scalar) = ("7".parse().unwrap(), Elem::from(3).into());
    assert_eq!(((a * b - Scalar::one()) / -b + Scalar::zero()).0, Elem::from(-20) / 3);
    assert_eq!([a, b].into_iter().product::<Scalar>().to_string(), "21");
    let word = Codeword { poly: Poly::variable_over(prime(5)) + 1 };
    assert_eq!((&word * &word).to_string(), "x^2 + 2*x + 1");
}
