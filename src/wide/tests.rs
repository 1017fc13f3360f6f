//! Every kernel of a wide field, against a [`FiniteTower`] that takes one product at a time.

use super::*;
use crate::algebra::Control;
use crate::extension::{Extension, FiniteTower};
use crate::factor::univariate::find_irreducible;
use crate::kernel::runtime::cpu::on_every_path;

fn compare(wide: &WideField, plain: &FiniteTower, lengths: &[usize]) {
    let mut rng = Control::new().random();
    let down = |a: &Words| plain.with_coordinates(&wide.coordinates(a));
    let all_down = |elements: &[Words]| Vec::from_iter(elements.iter().map(down));
    // The largest coordinates make the largest sums.
    let top = wide.with_coordinates(&vec![wide.characteristic() - 1; wide.degree()]);
    let mut draw = |len: usize, is_top: bool| {
        let element = |i: usize| match i % 7 {
            _ if is_top => top.clone(),
            5 => wide.zero(),
            6 => wide.small_integer(3),
            _ => wide.random(&mut rng),
        };
        Vec::from_iter((0..len).map(element))
    };
    let dot = |a: &mut dyn Iterator<Item = (&Words, &Words)>| {
        a.fold(plain.zero(), |sum, (x, y)| plain.add(&sum, &plain.mul(&down(x), &down(y))))
    };

    for (a, b) in draw(7, false).iter().zip(draw(7, false).iter().rev()) {
        assert_eq!(down(&wide.add(a, b)), plain.add(&down(a), &down(b)));
        assert_eq!(down(&wide.sub(a, b)), plain.sub(&down(a), &down(b)));
        assert_eq!(down(&wide.mul(a, b)), plain.mul(&down(a), &down(b)));
        assert_eq!(wide.inv(a).as_ref().map(down), plain.inv(&down(a)));
        assert_eq!(print::element_text(wide, a), print::element_text(plain, &down(a)));
    }
    for (&n, is_top) in lengths.iter().flat_map(|n| [(n, false), (n, true)]) {
        let (a, b) = (draw(n, is_top), draw(n + 2, is_top));
        assert_eq!(down(&wide.dot(&a, &b)), dot(&mut a.iter().zip(&b)));

        let mut sums = b.clone();
        wide.add_scaled(&mut sums, &a, &b[0]);
        assert_eq!(sums[n - 1], wide.add(&b[n - 1], &wide.mul(&a[n - 1], &b[0])));
        assert_eq!(sums[n..], b[n..]);

        for (right, start) in [(&b, 0), (&a, 0), (&b, n)] {
            let mut product = vec![wide.zero(); n + right.len() - 1 - start];
            wide.convolve(&a, right, start, &mut product);
            for i in [0, product.len() / 2, product.len() - 1] {
                let pair = |j: usize| Some((&a[j], right.get((start + i).checked_sub(j)?)?));
                assert_eq!(down(&product[i]), dot(&mut (0..n).filter_map(pair)), "{wide:?} {n}");
            }
        }

        let (inner, columns) = (n.min(20), 13);
        let (left, right) = (draw(9 * inner, is_top), draw(inner * columns, is_top));
        if let Some(multiply) = wide.pack_matrix(&right, columns) {
            let mut product = vec![wide.zero(); 9 * columns];
            multiply(&left, &mut product);
            for (i, j) in [(0, 0), (3, 8), (8, 12)] {
                let expected = dot(&mut left[i * inner..].iter().zip(right[j..].iter().step_by(columns)));
                assert_eq!(down(&product[i * columns + j]), expected, "{wide:?} {n}");
            }
        }
    }

    let (images, a) = (draw(wide.degree(), false), draw(1, false));
    let mut image = [wide.zero()];
    wide.linear_map(&images).unwrap()(&a, &mut image);
    let weights = Vec::from_iter(wide.coordinates(&a[0]).iter().map(|c| plain.integer(c)));
    assert_eq!(down(&image[0]), plain.dot(&weights, &all_down(&images)));
}

#[test]
fn primes_of_each_length() {
    for (bits, offset) in
        [(64, 13), (128, -159), (192, -237), (255, -19), (384, -317), (448, -203), (521, -1), (1279, -1)]
    {
        let p = Integer::from(2).pow(bits) + offset;
        on_every_path(|| compare(&WideField::prime(&p), &FiniteTower::prime(&p).unwrap(), &[1, 7, 40]));
    }
}

#[test]
fn extensions_by_sparse_and_dense_moduli() {
    let control = Control::new();
    let large = Integer::from(2).pow(128) - 159;
    let cases = [
        (2, 129),
        (2, 192),
        (2, 233),
        (2, 256),
        (2, 1031),
        (3, 11),
        (3, 40),
        (65537, 12),
        (u64::MAX - 58, 2),
        (u64::MAX - 58, 9),
    ];
    for (p, k) in
        cases.map(|(p, k)| (Integer::from(p), k)).into_iter().chain([(large.clone(), 2), (large, 12)])
    {
        let prime = FiniteTower::prime(&p).unwrap();
        let sparse = find_irreducible(&prime, k, &control).unwrap();
        // The minimal polynomial of `1/(θ + 1)`.
        let dense = sparse.compose(&(Poly::variable_over(prime.clone()) - 1)).reversed(k + 1).monic();
        for modulus in [sparse, dense] {
            let plain = Extension::of_irreducible(&modulus, "a").into();
            let lengths: &[usize] = if k > 100 { &[3] } else { &[1, 5, 26] };
            on_every_path(|| compare(&WideField::of_irreducible(&modulus, "a"), &plain, lengths));
        }
    }
}

#[test]
fn moduli_with_many_low_terms() {
    let control = Control::new();
    let mut rng = control.random();
    let prime = FiniteTower::prime(&65537.into()).unwrap();
    // The longer tail is just too long to be folded as a product.
    for terms in [10, 11] {
        let modulus = loop {
            let candidate =
                Poly::one_over(&prime).shifted_up(40) + Poly::random(prime.clone(), terms - 1, &mut rng);
            if candidate.is_irreducible().unwrap() {
                break candidate;
            }
        };
        let plain = Extension::of_irreducible(&modulus, "a").into();
        on_every_path(|| compare(&WideField::of_irreducible(&modulus, "a"), &plain, &[1, 5]));
    }
}

#[cfg(feature = "parallel")]
#[test]
fn threads_find_the_same_products_and_multiples() {
    let control = Control::new();
    let mut rng = control.random();
    let mersenne = |bits: usize| Integer::from(2).pow(bits) - 1;
    for (p, k) in [
        (mersenne(127), 1),
        (mersenne(521), 1),
        (mersenne(127), 3),
        (2.into(), 233),
        (3.into(), 40),
        (65537.into(), 9),
    ] {
        let modulus = find_irreducible(&FiniteTower::prime(&p).unwrap(), k, &control).unwrap();
        let field = WideField::of_irreducible(&modulus, "a");
        for lengths in [[2, 701], [301, 333]] {
            let operands = lengths.map(|len| Vec::from_iter((0..len).map(|_| field.random(&mut rng))));
            let results = || {
                // Each instruction set needs tables of its own.
                let (field, [a, b]) = (WideField::of_irreducible(&modulus, "a"), &operands);
                let mut product = vec![field.zero(); a.len() + b.len() - 4];
                field.convolve(a, b, 3, &mut product);
                field.add_scaled(&mut product, b, &a[0]);
                product
            };
            let expected = results();
            crate::kernel::runtime::cpu::on_every_team(|| {
                assert!(results() == expected, "{field:?} {lengths:?}")
            });
        }
    }
}
