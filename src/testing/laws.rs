//! The laws, as functions that return the first violation they find. Their seed is fixed.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::algebra::{Elem, Field, FiniteField, Integer, Ring};
use crate::text::Reader;

/// A law that fails, and the smallest input found for which it does.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Violation(String);

fn run<S: Strategy>(
    cases: u32,
    strategy: S,
    law: impl Fn(S::Value) -> Result<(), TestCaseError>,
) -> Result<(), Violation> {
    let config = Config { cases, failure_persistence: None, max_shrink_iters: 256, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    runner.run(&strategy, law).map_err(|error| Violation(error.to_string()))
}

/// The axioms of a commutative ring, the images of the integers, and the canonical order.
pub fn ring<R: Ring>(ring: &R, elements: impl Strategy<Value = Elem<R>>) -> Result<(), Violation> {
    let (zero, one) = (Elem::from_raw(ring.clone(), ring.zero()), Elem::from_raw(ring.clone(), ring.one()));
    run(128, (vec(elements, 3), any::<i64>(), any::<i64>()), |(values, m, n)| {
        let [a, b, c] = [0, 1, 2].map(|i| &values[i]);
        prop_assert_eq!(a + b, b + a, "addition commutes");
        prop_assert_eq!((a + b) + c, a + (b + c), "addition associates");
        prop_assert_eq!(&(a + &zero), a, "0 is neutral");
        prop_assert!((a + -a).is_zero(), "a + (-a) is 0");
        prop_assert_eq!(a - b, a + -b, "subtraction adds the negative");
        prop_assert_eq!(a * b, b * a, "multiplication commutes");
        prop_assert_eq!((a * b) * c, a * (b * c), "multiplication associates");
        prop_assert_eq!(&(a * &one), a, "1 is neutral");
        prop_assert_eq!(a * (b + c), a * b + a * c, "multiplication distributes");
        prop_assert_eq!([a.square(), a.pow(3)], [a * a, a * a * a], "powers are products");
        prop_assert_eq!([a.is_zero(), a.is_one()], [*a == zero, *a == one], "0 and 1 are recognized");
        prop_assert_eq!(
            [ring.element(0), ring.element(1), ring.element(ring.characteristic())],
            [&zero, &one, &zero].map(Elem::clone),
            "0, 1 and the characteristic"
        );
        prop_assert_eq!(
            ring.element(m) + ring.element(n),
            ring.element(Integer::from(m) + n),
            "integers add"
        );
        prop_assert_eq!(&one * m * n, ring.element(Integer::from(m) * n), "integers multiply");
        prop_assert!(a.cmp(b) == b.cmp(a).reverse() && a.cmp(b).is_eq() == (a == b), "the order is total");
        Ok(())
    })
}

/// Each slice kernel against the ring's own sums and products, at lengths on both sides of the cut-offs.
pub fn kernels<R: Ring>(ring: &R, elements: impl Strategy<Value = Elem<R>>) -> Result<(), Violation> {
    let longest = if ring.shape().grows { 30 } else { 160usize };
    let len = move || prop_oneof![1..12usize, 1..longest];
    run(
        12,
        (vec(elements, 2 * longest), len(), len(), 0..longest, 1..16usize),
        |(values, a_len, b_len, start, columns)| {
            let values: Vec<_> = values.into_iter().map(Elem::into_raw).collect();
            let (a, b) = (&values[..a_len], &values[longest..][..b_len]);
            let sum = |pairs: &mut dyn Iterator<Item = (&R::Element, &R::Element)>| {
                pairs.fold(ring.zero(), |sum, (x, y)| ring.add(&sum, &ring.mul(x, y)))
            };
            prop_assert_eq!(ring.dot(a, b), sum(&mut a.iter().zip(b)), "dot");

            let entrywise = |operation: &dyn Fn(&R::Element, &R::Element) -> R::Element| -> Vec<_> {
                a.iter()
                    .enumerate()
                    .map(|(i, x)| b.get(i).map_or_else(|| x.clone(), |y| operation(x, y)))
                    .collect()
            };
            let [mut sums, mut differences, mut combined] = [(); 3].map(|()| a.to_vec());
            ring.add_slice(&mut sums, b);
            ring.sub_slice(&mut differences, b);
            ring.add_scaled(&mut combined, b, &values[start]);
            prop_assert_eq!(sums, entrywise(&|x, y| ring.add(x, y)), "add_slice");
            prop_assert_eq!(differences, entrywise(&|x, y| ring.sub(x, y)), "sub_slice");
            prop_assert_eq!(
                combined,
                entrywise(&|x, y| ring.add(x, &ring.mul(y, &values[start]))),
                "add_scaled"
            );

            for (b, range) in [(b, 0..a_len + b_len - 1), (b, start..start + b_len), (a, 0..a_len)] {
                let mut product = vec![ring.one(); range.len()];
                ring.convolve(a, b, range.start, &mut product);
                let coefficient = |k: usize| {
                    sum(&mut a.iter().enumerate().filter_map(|(i, x)| Some((x, b.get(k.checked_sub(i)?)?))))
                };
                prop_assert_eq!(product, range.map(coefficient).collect::<Vec<_>>(), "convolve");
            }

            let (rows, inner) = (1 + a_len % 7, 1 + b_len % (2 * longest / columns.max(7)));
            let (left, right, mut product) = (
                &values[..rows * inner],
                &values[values.len() - inner * columns..],
                vec![ring.one(); rows * columns],
            );
            ring.mat_mul(left, right, columns, &mut product);
            let entry = |i: usize| {
                sum(&mut left[i / columns * inner..].iter().zip(right[i % columns..].iter().step_by(columns)))
            };
            prop_assert_eq!(product, (0..rows * columns).map(entry).collect::<Vec<_>>(), "mat_mul");
            Ok(())
        },
    )
}

/// Inverses, and that an element's text reads back in.
pub fn field<F: Field>(field: &F, elements: impl Strategy<Value = Elem<F>>) -> Result<(), Violation> {
    let reader = Reader::new(field.clone()).with_variables([""; 0]);
    run(64, elements, |a| {
        prop_assert!(field.inv(&field.zero()).is_none(), "0 has no inverse");
        prop_assert!(
            a.is_zero() || a.inverse().is_some_and(|inverse| (inverse * &a).is_one()),
            "a non-zero element has an inverse"
        );
        prop_assert_eq!(
            reader.read(&a.to_string()).map(|f| f.leading_coefficient()),
            Ok(a),
            "the text reads back in"
        );
        Ok(())
    })
}

/// The order, coordinates, the Frobenius map and square roots.
pub fn finite_field<F: FiniteField>(
    field: &F,
    elements: impl Strategy<Value = Elem<F>>,
) -> Result<(), Violation> {
    let (p, basis) = (field.characteristic(), field.basis());
    run(16, elements, |a| {
        let coordinates = a.coordinates();
        prop_assert!(
            p.is_prime() && basis.len() == field.degree() && field.is_one(&basis[0]),
            "the characteristic is prime, and the basis starts with 1"
        );
        prop_assert!(
            coordinates.len() == basis.len() && coordinates.iter().all(|c| !c.is_negative() && *c < p),
            "coordinates lie in 0..p"
        );
        let scalars: Vec<_> = coordinates.iter().map(|c| field.integer(c)).collect();
        prop_assert_eq!(
            [&field.dot(&scalars, &basis), &field.with_coordinates(&coordinates)],
            [a.raw(); 2],
            "coordinates refer to the basis"
        );
        prop_assert_eq!(Some(a.frobenius()), a.pow_integer(&p), "the Frobenius map is the p-th power");
        prop_assert_eq!(&(0..field.degree()).fold(a.clone(), |power, _| power.frobenius()), &a, "a^q is a");
        prop_assert!(
            a.square().sqrt().is_some_and(|root| root == a || root == -&a),
            "a square has its roots"
        );
        prop_assert_eq!(Elem::from_bytes(field.clone(), &a.to_bytes()), Ok(a), "bytes read back in");
        Ok(())
    })
}
