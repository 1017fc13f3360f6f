//! Dense arithmetic against its definitions, at sizes on both sides of each cut-off.

use rand::RngExt;
use splitfield::poly::{PolyModulus, ProductTree};
use splitfield::prelude::*;

use crate::support::{bipoly, large, poly, poly_up_to, prime, seeded};

/// One term of the quotient at a time.
fn long_remainder<F: Field>(a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
    let (mut remainder, divisor) = (a.clone(), b.monic());
    while remainder.degree() >= divisor.degree() {
        remainder -= (&divisor * remainder.leading_coefficient())
            .shifted_up(remainder.degree().unwrap() - divisor.degree().unwrap());
    }
    remainder
}

fn check_division<F: FiniteField>(field: F) {
    seeded(8, |rng| {
        let (quotient, divisor) = (poly_up_to(&field, 900, rng), poly_up_to(&field, 900, rng));
        let remainder = poly_up_to(&field, 900, rng).truncated(divisor.degree().unwrap());
        let dividend = &quotient * &divisor + &remainder;
        assert_eq!(dividend.div_rem(&divisor), Ok((quotient.clone(), remainder.clone())));
        assert_eq!(dividend.exact_div(&divisor), remainder.is_zero().then(|| quotient.clone()));
        let (unit, n) = (divisor.shifted_up(1) + 1, rng.random_range(1..800));
        assert!(unit.inverse_series(n).unwrap().mul_truncated(&unit, n).is_one());
        assert_eq!((&quotient * &unit).div_series(&unit, n), Ok(quotient.truncated(n)));
    });
}

#[test]
fn division_finds_planted_quotients() {
    for_each_field!(check_division);
    check_division(large());
}

fn check_gcd<F: FiniteField>(field: F) {
    seeded(5, |rng| {
        // Euclid's algorithm run backwards, with quotients of uneven degrees.
        let gcd = poly_up_to(&field, 200, rng);
        let (mut a, mut b) = (gcd.clone(), gcd.truncated(0));
        for _ in 0..rng.random_range(1..400) {
            (a, b) = (
                &a * poly(&field, 1 + usize::from(rng.random_bool(0.03)) * rng.random_range(0..90), rng) + b,
                a,
            );
        }
        let [g, s, t] = b.extended_gcd(&a).unwrap();
        assert_eq!([&a.gcd(&b).unwrap(), &g, &(&s * &b + &t * &a)], [&gcd.monic(); 3]);
        assert!(s.degree() < (&a / &g).degree() && t.degree() <= (&b / &g).degree());
    });
}

#[test]
fn gcds_find_planted_remainder_sequences() {
    for_each_field!(check_gcd);
}

pub fn sylvester<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> Matrix<R> {
    let (m, n) = (a.degree().unwrap(), b.degree().unwrap());
    Matrix::from_fn(a.ring().clone(), m + n, m + n, |row, column| {
        let (f, top) = if row < n { (a, row + m) } else { (b, row) };
        top.checked_sub(column).map_or(a.ring().zero(), |i| f.coefficient(i).into_raw())
    })
}

fn check_resultant<F: FiniteField>(field: F) {
    seeded(10, |rng| {
        let [a, b, c] = [30, 30, 900].map(|largest| poly_up_to(&field, largest, rng));
        assert_eq!(a.resultant(&b), sylvester(&a, &b).determinant());
        let d = poly(&field, 600, rng);
        assert_eq!((&a * &d).resultant(&c).unwrap(), a.resultant(&c).unwrap() * d.resultant(&c).unwrap());
        let [f, g] = [(); 2].map(|()| bipoly(&field, 2, rng.random_range(0..4), rng));
        assert_eq!(f.resultant(&g).unwrap(), crate::support::cofactor_expansion(&sylvester(&f, &g)));
    });
}

#[test]
fn resultants_are_sylvester_determinants() {
    for_each_field!(check_resultant);
    assert_eq!(Poly::from_integers(prime(101), [3, 5, 7]).discriminant(), Ok(prime(101).element(25 - 84)));
    assert_eq!(Poly::from_integers(prime(3), [1, 1, 0, 2]).discriminant(), Ok(prime(3).element(-4 * 2)));
}

fn check_modular<F: FiniteField>(field: F) {
    seeded(6, |rng| {
        let degree = [1, 7, 64, 128, 129, 300][rng.random_range(0..6)];
        let f = poly(&field, degree, rng);
        let (modulus, [a, b, outer]) =
            (PolyModulus::new(&f).unwrap(), [3 * degree, degree, 400].map(|n| poly_up_to(&field, n, rng)));
        assert_eq!(modulus.mul(&a, &b), long_remainder(&(&a * &b), &f));
        let exponent = rng.random_range(0..300u64);
        assert_eq!(
            modulus.pow(&b, &exponent.into()),
            (0..exponent).fold(b.pow(0), |power, _| modulus.mul(&power, &b))
        );
        assert_eq!(
            modulus.compose(&outer, &b),
            outer.coefficients().rfold(b.truncated(0), |sum, c| modulus.mul(&sum, &b) + c)
        );
        let (outer, inner) = (outer.truncated(20), b.truncated(9));
        assert_eq!(
            outer.compose(&inner),
            outer.coefficients().rfold(b.truncated(0), |sum, c| sum * &inner + c)
        );
    });
}

#[test]
fn modular_arithmetic_agrees_with_horner() {
    for_each_field!(check_modular);
    check_modular(large());
}

fn check_points<F: FiniteField>(field: F) {
    seeded(4, |rng| {
        let count = [2, 30, 200, 400][rng.random_range(0..4)];
        let points = Vec::from_iter(
            (0..count).map(|_| Elem::random(field.clone(), rng)).collect::<std::collections::BTreeSet<_>>(),
        );
        let f = poly(&field, points.len() - 1, rng);
        let values = f.evaluate_many(&points);
        assert!(points.iter().zip(&values).all(|(point, value)| f.evaluate(point) == *value));
        let moduli: Vec<_> = points
            .iter()
            .map(|point| (Poly::variable_over(field.clone()) - point).pow(rng.random_range(1..3)))
            .collect();
        let tree = ProductTree::new(moduli.clone()).unwrap();
        assert_eq!(tree.remainders(&f), moduli.iter().map(|m| &f % m).collect::<Vec<_>>());
        assert_eq!(tree.chinese_remainder(&tree.remainders(&f)), Ok(f.clone()));
        assert_eq!(Poly::interpolate(&points.into_iter().zip(values).collect::<Vec<_>>()), Ok(f));
    });
}

#[test]
fn trees_evaluate_and_interpolate() {
    for_each_field!(check_points);
}

#[test]
fn bad_arguments_are_errors() {
    let (x, other) = (Poly::variable_over(prime(5)), Poly::variable_over(prime(7)));
    assert_eq!(
        [x.div_rem(&(x.truncated(0))).err(), x.inverse_series(3).err(), x.inverse_mod(&x.pow(2)).err()],
        [const { Some(Error::DivisionByZero) }; 3]
    );
    assert_eq!([x.gcd(&other).err(), x.div_rem(&other).err()], [const { Some(Error::RingMismatch) }; 2]);
    let one = prime(5).element(1);
    assert!(Poly::interpolate(&[(one, one), (one, one)]).is_err() && PolyModulus::new(&x.pow(0)).is_err());
}
