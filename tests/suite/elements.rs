//! Constants, conversions and formats of elements.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use rand::RngExt;
use splitfield::algebra::ConstRing;
use splitfield::num_traits::Inv;
use splitfield::prelude::*;
use splitfield::ring::Zn;
use splitfield::tower::Adjoin;

use crate::support::{galois, integer, prime, seeded};

#[derive(PrimeField)]
#[field(modulus = "2^127 - 1")]
struct Wide;

#[derive(PrimeField)]
#[field(modulus = "2^61 - 1")]
struct Narrow;

#[test]
fn constants_equal_the_values_at_run_time() {
    const WIDE: [Elem<Wide>; 4] =
        [Elem::ZERO, Elem::ONE, Wide::const_element(-5), Wide::const_parse("-0x1_f")];
    assert_eq!(WIDE, [0, 1, -5, -31].map(Elem::from));
    const NARROW: [Elem<Narrow>; 3] = [Elem::ZERO, Elem::ONE, Narrow::const_element(i128::MIN)];
    assert_eq!(NARROW, [0, 1, i128::MIN].map(Elem::from));
    assert_eq!([Elem::<Gf<3, 5>>::ZERO, Elem::ONE], [Elem::zero(), Elem::one()]);
    assert_eq!([Elem::<Rationals>::ZERO, Elem::ONE], [Elem::zero(), Elem::one()]);
    assert_eq!([Elem::<Integers>::ZERO, Elem::ONE], [Elem::zero(), Elem::one()]);

    seeded(50, |rng| {
        let n = integer(rng.random_range(1..400), rng);
        for text in [format!("{n}"), format!("{n:#x}")] {
            assert_eq!(Wide::const_parse(&text), Elem::from(&n));
            assert_eq!(Narrow::const_parse(&text), Elem::from(&n));
            assert_eq!(Fp::<2>::const_parse(&text), Elem::from(&n));
            assert_eq!(Zn::<{ u64::MAX }>::const_parse(&text), Elem::from(&n));
        }
        let small: i128 = rng.random();
        assert_eq!(Wide::const_element(small), Elem::from(small));
        assert_eq!(Fp::<3>::const_element(small), Elem::from(small));

        let b: Elem<Gf<3, 5>> = rng.random();
        assert_eq!(Gf::const_from_integer_form(b.try_into().unwrap()), b);
        assert_eq!(Elem::const_from_ground(&b.to_ground()), b);
    });
    for text in ["", "-", "0x", "_1", "12a", "1 + 2"] {
        assert!(catch_unwind(|| Wide::const_parse(text)).is_err(), "{text:?}");
    }
    assert!(catch_unwind(|| Gf::<3, 5>::const_from_integer_form(243)).is_err());
}

#[derive(ExtensionField)]
#[field(base = Wide, generator = "u", modulus = "u^2 + 1")]
struct OnLimbs;

#[derive(ExtensionField)]
#[field(base = Fp<2>, generator = "u", modulus = "u^3 + u + 1")]
struct Packed;

#[derive(ExtensionField)]
#[field(base = Gf<3, 2>, generator = "u", modulus = "u^2 - a - 1")]
struct Compact;

#[test]
fn tower_constants_have_their_coordinates() {
    fn check<T: Tower + ConstRing>(constant: fn(&[Elem<T::Ground>]) -> Elem<T>)
    where
        T::Ground: FiniteField,
    {
        assert_eq!([Elem::<T>::ZERO, Elem::ONE], [Elem::zero(), Elem::one()]);
        assert_eq!(constant(&[Elem::one()]), Elem::one());
        seeded(10, |rng| {
            let coordinates = Elem::<T>::zero().to_ground().into_iter().map(|_| rng.random()).collect();
            let b = Elem::<T>::from_ground(coordinates);
            assert_eq!(constant(&b.to_ground()), b);
        });
    }
    check::<OnLimbs>(Elem::const_from_ground);
    check::<Packed>(Elem::const_from_ground);
    check::<Compact>(Elem::const_from_ground);
    check::<Gf<1009, 7>>(Elem::const_from_ground);
    check::<Adjoin<Gf<2, 3>, 'u', 2, 1, 0, 1>>(Elem::const_from_ground);

    const U: Elem<Compact> = Elem::const_from_ground(&[Elem::ZERO, Elem::ZERO, Elem::ONE]);
    assert_eq!(U, Compact::generator());
    assert!(catch_unwind(|| Elem::<Packed>::const_from_ground(&[Elem::ONE; 4])).is_err());
}

#[test]
fn integer_forms_count_the_elements() {
    for (p, k, bytes) in [(2, 1, 1), (2, 8, 1), (2, 9, 2), (3, 5, 1), (17, 2, 2)] {
        let field = galois(p, k);
        let elements: Vec<_> = Elem::all(field.clone()).collect();
        assert_eq!(elements.len() as u64, p.pow(k as u32));
        for (n, b) in (0..).zip(&elements) {
            let digit = |i| field.generator().pow(i) * field.element(n / p.pow(i as u32) % p);
            assert_eq!((0..k as u64).map(digit).reduce(|x, y| x + y).as_ref(), Some(b));
            assert_eq!(u64::try_from(b), Ok(n));
            assert_eq!(Elem::from_integer_form(field.clone(), n).as_ref(), Ok(b));
            assert_eq!(b.to_compact_bytes(), n.to_le_bytes()[..bytes]);
            assert_eq!(Elem::from_compact_bytes(field.clone(), &b.to_compact_bytes()).as_ref(), Ok(b));
        }
        assert!(Elem::from_integer_form(field.clone(), -1).is_err());
        assert!(Elem::from_integer_form(field.clone(), elements.len()).is_err());
        assert!(Elem::from_compact_bytes(field, &[0; 3]).is_err());
    }
    assert!(Elem::from_compact_bytes(galois(3, 5), &[243]).is_err());
    assert!(u8::try_from(prime(257).element(256)).is_err());
    assert_eq!(Integer::from(Elem::<Wide>::from(-1)), Integer::from(2).pow(127) - 2);
    assert_eq!(i8::try_from(Elem::<Integers>::from(-7)), Ok(-7));
}

#[test]
fn powers_take_any_exponent() {
    for b in Elem::all(galois(3, 2)).skip(1) {
        let mut power = b.ring().element(1);
        for n in 0..20i8 {
            assert_eq!(b.powi(n), power);
            assert!((b.powi(-n) * &power).is_one());
            assert_eq!(b.powi((Integer::ONE << 200) + Integer::from(n)), power);
            power *= &b;
        }
        assert_eq!(Inv::inv(b.clone()), Elem::inv(&b));
    }
}

#[test]
fn literals_and_conversions_are_still_inferred() {
    let a = Elem::<Gf<7, 2>>::from(3);
    assert_eq!(a * 2, 6.into());
    assert_eq!(a * Elem::from(7), Elem::default());
    assert_eq!(a.pow(6 << 40), a.pow(6u8.into()));
    assert_eq!(a.pow_integer(&2.into()), Some(a * a));
}

#[test]
fn the_base_field_acts_on_an_extension() {
    seeded(20, |rng| {
        let b: Elem<Gf<5, 3>> = rng.random();
        let c: Elem<Fp<5>> = rng.random();
        let image = Elem::<Gf<5, 3>>::from(Integer::from(c));
        assert_eq!([Elem::from_base(c), c.into()], [image; 2]);
        assert_eq!(b.mul_base(&c), b * image);
        assert_eq!(image.to_base(), Some(c));
        assert_eq!(b.to_base().is_some(), b.pow(5) == b);
    });
}

#[test]
fn formats_follow_those_of_integers() {
    for n in [-120, -1, 0, 7, 100] {
        let a = Elem::<Integers>::from(n);
        assert_eq!(
            format!("{a:5}|{a:<5}|{a:*^6}|{a:05}|{a:4?}"),
            format!("{n:5}|{n:<5}|{n:*^6}|{n:05}|{n:4?}")
        );
        let b = Elem::<Fp<101>>::from(n);
        let r = i32::rem_euclid(n, 101);
        assert_eq!(
            format!("{b:4}|{b:#06x}|{b:X}|{b:08b}|{b:o}"),
            format!("{r:4}|{r:#06x}|{r:X}|{r:08b}|{r:o}")
        );
    }
}

#[test]
fn a_panicking_operator_names_the_callers_line() {
    thread_local!(static IS_HERE: Cell<bool> = const { Cell::new(false) });
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |info| {
        IS_HERE.set(info.location().is_some_and(|place| place.file() == file!()));
        report(info);
    }));

    let a = prime(5).element(1);
    let zero = prime(5).element(0);
    let stranger = prime(7).element(1);
    let f = Poly::from(a);
    let m = Matrix::zero(prime(5), 1, 2);
    let operations: [&dyn Fn() -> bool; 9] = [
        &|| (a / zero).is_zero(),
        &|| (a / 5).is_zero(),
        &|| (a + stranger).is_zero(),
        &|| Elem::inv(&zero).is_zero(),
        &|| zero.powi(-1).is_zero(),
        &|| (stranger * &f).is_zero(),
        &|| (&f % Poly::from(zero)).is_zero(),
        &|| (&m * m.clone()).is_zero(),
        &|| (&m * [a].as_slice()).is_empty(),
    ];
    for (i, operation) in operations.into_iter().enumerate() {
        assert!(catch_unwind(AssertUnwindSafe(operation)).is_err());
        assert!(IS_HERE.take(), "operation {i}");
    }
}
