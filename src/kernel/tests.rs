//! Each kernel against plain arithmetic, on every instruction set that the processor has.

use rand::{Rng, RngExt};

use super::binary::poly::BitPoly;
use super::binary::{self, BinaryModulus, carryless};
use super::digits::bytes::{self, ByteModulus};
use super::limb;
use super::runtime::cpu::on_every_path;
use super::word::{self, WordModulus, is_prime};
use crate::algebra::{Control, Integer, Random};

/// The last prime of each size at which some kernel changes its method, and the first after it.
fn primes() -> Vec<u64> {
    let below = |bits: u32| (0..=u64::MAX >> (64 - bits)).rev().find(|&n| is_prime(n));
    let above = |bits: u32| (1u64 << bits..).find(|&n| is_prime(n));
    let edges =
        [20, 24, 29, 31, 32, 46, 49, 51, 52, 63].into_iter().flat_map(|bits| [below(bits), above(bits)]);
    [2, 3, 17, 2013265921, 0xffff_ffff_0000_0001]
        .into_iter()
        .chain(edges.chain([below(64)]).flatten())
        .collect()
}

/// Random residues, or the extreme ones that make sums largest.
fn residues(p: u64, len: usize, rng: &mut Random) -> Vec<u64> {
    let extreme = [None, None, Some(p - 1), Some(p / 2), Some(p.div_ceil(2))][rng.random_range(0..5)];
    (0..len).map(|_| extreme.unwrap_or_else(|| rng.random_range(0..p))).collect()
}

fn plain_dot<'a>(p: u64, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
    pairs.fold(0, |sum, (&x, &y)| (sum + x as u128 * y as u128) % p as u128) as u64
}

#[test]
fn word_primality_agrees_with_trial_division() {
    assert!((0..20_000u64).all(|n| is_prime(n) == (n > 1 && (2..=n.isqrt()).all(|d| n % d != 0))));
    // The least strong pseudoprimes to the first one, two, three, four and nine prime bases.
    assert!(![2047, 1373653, 25326001, 3215031751, 3825123056546413051].into_iter().any(is_prime));
}

#[test]
fn word_slices_agree_with_plain_arithmetic() {
    on_every_path(|| {
        let mut rng = Control::new().random();
        for (p, len) in
            primes().into_iter().flat_map(|p| [1, 7, 8, 9, 23, 24, 65, 100, 2100].map(|len| (p, len)))
        {
            let (m, a, b) = (WordModulus::new(p), residues(p, len, &mut rng), residues(p, len, &mut rng));
            assert_eq!(word::slices::dot(&m, &a, &b), plain_dot(p, a.iter().zip(&b)), "p = {p}");
            let mut sums = a.clone();
            word::slices::add_scaled(&m, &mut sums, &b, a[0]);
            assert!(
                (0..len).all(|i| sums[i] == plain_dot(p, [(&a[i], &1), (&b[i], &a[0])].into_iter())),
                "p = {p}"
            );
            for count in [1, 2, 300] {
                let mut out = a.clone();
                word::slices::add_pointwise(&m, &vec![[&a[..], &b[..]]; count], &mut out);
                let expected = |i: usize| m.add(a[i], m.mul(m.mul(a[i], b[i]), m.reduce(count as u64)));
                assert!((0..len).all(|i| out[i] == expected(i)), "p = {p}");
            }
            word::slices::sub_assign(&m, &mut sums, &a);
            assert!((0..len).all(|i| sums[i] == m.mul(b[i], a[0])), "p = {p}");
            word::slices::add_assign(&m, &mut sums, &a);
            assert!((0..len).all(|i| m.sub(sums[i], a[i]) == m.mul(b[i], a[0])), "p = {p}");
        }
    });
}

#[test]
fn word_products_agree_with_plain_arithmetic() {
    on_every_path(|| {
        let mut rng = Control::new().random();
        for (p, longest) in
            primes().into_iter().flat_map(|p| [9, 40, 150, 300, 700, 9000].map(|len| (p, len)))
        {
            let m = WordModulus::new(p);
            let [a, b] = [(); 2].map(|()| residues(p, rng.random_range(longest / 3..longest), &mut rng));
            let start = rng.random_range(0..2) * rng.random_range(0..a.len() + b.len());
            let mut out = vec![1; rng.random_range(1..=a.len() + b.len() + 2 - start)];
            let methods = [
                word::product::convolve,
                word::product::convolve_by_transform,
                word::slices::convolve_schoolbook,
            ];
            for method in &methods[..if longest > 700 { 2 } else { 3 }] {
                method(&m, &a, &b, start, &mut out);
                for (k, &found) in (start..).zip(&out).step_by(longest / 300 + 1) {
                    let pairs =
                        a.iter().enumerate().filter_map(|(i, x)| Some((x, b.get(k.checked_sub(i)?)?)));
                    assert_eq!(found, plain_dot(p, pairs), "p = {p}, lengths {} and {}", a.len(), b.len());
                }
            }
        }
    });
}

#[test]
fn word_matrix_products_agree_with_plain_arithmetic() {
    on_every_path(|| {
        let mut rng = Control::new().random();
        let shapes = [(1, 1, 1), (3, 40, 13), (37, 300, 5), (15, 9, 50), (2, word::matrix::LONGEST_INNER, 2)];
        for (p, (rows, inner, columns)) in primes().into_iter().flat_map(|p| shapes.map(|shape| (p, shape))) {
            let (m, mut out) = (WordModulus::new(p), vec![1; rows * columns]);
            let (a, b) = (residues(p, rows * inner, &mut rng), residues(p, inner * columns, &mut rng));
            word::matrix::multiply(&m, &a, &word::matrix::pack(&m, &b, columns), &mut out);
            let entry = |i: usize| {
                plain_dot(p, a[i / columns * inner..].iter().zip(b[i % columns..].iter().step_by(columns)))
            };
            assert!((0..out.len()).all(|i| out[i] == entry(i)), "p = {p}, {rows} by {inner} by {columns}");
        }
    });
}

#[test]
fn integer_products_agree_with_plain_arithmetic() {
    on_every_path(|| {
        let mut rng = Control::new().random();
        for (a_bits, b_bits) in [(1, 1), (47, 49), (64, 200), (768, 768), (769, 768), (5, 3000), (2000, 2500)]
        {
            let mut operand = |bits: usize, len| -> Vec<_> {
                let bound = Integer::ONE << bits;
                (0..len).map(|i| if i % 3 == 0 { &bound - 1 } else { bound.random_below(&mut rng) } * rng.random_range(-1..=1i64)).collect()
            };
            let (a, b, mut found) = (operand(a_bits, 19), operand(b_bits, 30), Vec::new());
            let [left, right] =
                [&a, &b].map(|operand| operand.iter().map(Integer::signed_limbs).collect::<Vec<_>>());
            limb::product::convolve_integers(&left, &right, 2, 47, |value| {
                found.push(Integer::from_signed_limbs(value))
            });
            let coefficient = |k: usize| {
                a.iter().enumerate().filter_map(|(i, x)| Some(x * b.get(k.checked_sub(i)?)?)).sum()
            };
            assert_eq!(found, (2..49).map(coefficient).collect::<Vec<Integer>>());
        }
    });
}

fn bits(len: usize, rng: &mut Random) -> BitPoly {
    BitPoly::from_words((0..len).map(|_| rng.next_u64() >> rng.random_range(0..8)).collect())
}

#[test]
fn carryless_products_agree_with_shifts() {
    on_every_path(|| {
        let mut rng = Control::new().random();
        for (a_len, b_len) in (1..20).map(|n| (n, n)).chain([(3, 50), (9, 31), (67, 67)]) {
            let (a, b) = (bits(a_len, &mut rng), bits(b_len, &mut rng));
            let set_bits = a.unpack(a.len()).into_iter().enumerate().filter(|&(_, bit)| bit == 1);
            let product = set_bits.fold(BitPoly::default(), |sum, (i, _)| sum.add(&b.shifted_up(i)));
            assert_eq!([a.mul(&b), a.square()], [product.clone(), a.mul(&a.clone())]);
            assert_eq!(
                BitPoly::from_words(carryless::mul_by_transform(
                    &a.clone().into_words(),
                    &b.clone().into_words()
                )),
                product
            );
            assert_eq!(product.add(&b.shifted_down(1)).div(&b), a);
            assert_eq!(product.gcd(&product.add(&a)), a);
        }
    });
}

#[test]
fn long_carryless_products_agree_with_transforms() {
    on_every_path(|| {
        let mut rng = Control::new().random();
        let balanced = (2..14).map(|blocks| (8 * blocks - blocks % 3, 8 * blocks));
        for (a_len, b_len) in balanced.chain([(1, 9), (17, 100), (40, 65), (265, 265), (131, 420)]) {
            let [a, b] = [a_len, b_len].map(|len| Vec::from_iter((0..len).map(|_| rng.next_u64())));
            assert_eq!(carryless::mul(&a, &b), carryless::mul_by_transform(&a, &b), "{a_len} by {b_len}");
            assert_eq!(carryless::mul(&[], &b), vec![0; b_len]);
        }
    });
}

#[cfg(feature = "parallel")]
#[test]
fn carryless_products_that_threads_share_agree_with_those_of_one() {
    let mut rng = Control::new().random();
    let least = crate::cutoffs::shared_carryless_product();
    for lengths in [
        [least - 1, least],
        [least, least],
        [least, 2 * least - 1],
        [least + 1, 2 * least + 1],
        [least, 5 * least],
    ] {
        let [a, b] = lengths.map(|len| Vec::from_iter((0..len).map(|_| rng.next_u64())));
        let expected = carryless::mul(&a, &b);
        super::runtime::cpu::on_every_team(|| assert!(carryless::mul(&a, &b) == expected, "{lengths:?}"));
    }
}

#[test]
fn binary_fields_agree_with_shifts() {
    on_every_path(|| {
        let mut rng = Control::new().random();
        for degree in [1, 2, 3, 4, 5, 8, 9, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128] {
            let mut element = || rng.random::<u128>() >> (128 - degree);
            let m = BinaryModulus::new(degree, element() | 1);
            let times = |a: u128, b: u128| {
                (0..degree).rev().fold(0, |sum, i| m.times_x(sum) ^ if b >> i & 1 == 1 { a } else { 0 })
            };
            let [a, b] = [(); 2].map(|()| [(); 21].map(|()| element()));
            let [a_words, b_words] = [a, b]
                .map(|list| list.iter().flat_map(|&x| [x as u64, (x >> 64) as u64]).collect::<Vec<_>>());
            assert_eq!(binary::mul(&m, a[0], b[0]), times(a[0], b[0]));
            assert_eq!(
                binary::dot(&m, 2, &a_words, &b_words),
                (0..21).fold(0, |sum, i| sum ^ times(a[i], b[i]))
            );
            let mut out = a_words.clone();
            binary::add_scaled(&m, 2, &mut out, &b_words, a[1]);
            assert!((0..21).all(|i| binary::join(&out[2 * i..]) == a[i] ^ times(b[i], a[1])));
            let mut long = a_words.repeat(9);
            binary::add_scaled(&m, 2, &mut long, &b_words.repeat(9), a[1]);
            assert_eq!(long, out.repeat(9), "degree {degree}");
            for start in [0, 1, 19, 30, 200] {
                binary::convolve(&m, 2, [&a_words, &b_words], start, &mut out);
                for (k, found) in (start..).zip(out.chunks(2)) {
                    let terms = (0..21.min(k + 1)).filter_map(|i| Some(times(a[i], *b.get(k - i)?)));
                    assert_eq!(binary::join(found), terms.fold(0, |sum, term| sum ^ term), "degree {degree}");
                }
            }
            for columns in [7, 70].into_iter().filter(|_| m.is_narrow()) {
                let matrix = Vec::from_iter((0..3 * columns).flat_map(|_| [element() as u64, 0]));
                let mut out = vec![1; 2 * columns];
                binary::mul_row(
                    &m,
                    2,
                    &a_words[..6],
                    &binary::pack_matrix(&m, 2, &matrix, columns),
                    &mut out,
                );
                for (j, found) in out.chunks(2).enumerate() {
                    let terms = (0..3).map(|i| times(a[i], matrix[2 * (columns * i + j)].into()));
                    assert_eq!(binary::join(found), terms.fold(0, |sum, term| sum ^ term), "degree {degree}");
                }
            }
        }
    });
}

#[test]
fn byte_fields_agree_with_long_division() {
    on_every_path(|| {
        let mut rng = Control::new().random();
        for (p, k) in [(3, 1), (3, 16), (5, 10), (7, 8), (7, 9), (61, 16), (127, 3)] {
            let [tail, a, b] = [(); 3].map(|()| residues(p, k, &mut rng));
            let product: Vec<_> = (0..2 * k - 1)
                .map(|n| plain_dot(p, (0..=n).filter_map(|i| a.get(i).zip(b.get(n - i)))))
                .collect();
            let mut reduced = product.clone();
            for i in (0..k - 1).rev() {
                (0..k).for_each(|j| reduced[i + j] = (reduced[i + j] + (p - tail[j]) * reduced[i + k]) % p);
            }
            let pack = |digits: &[u64]| {
                [0, 8].map(|low| digits.iter().skip(low).take(8).rfold(0, |word, digit| word << 8 | digit))
            };
            let (m, expected, mut outs) = (ByteModulus::new(p, &tail), pack(&reduced[..k]), [[0; 2]; 2]);
            bytes::add_scaled(&m, 2, &mut outs[0], &pack(&a), &pack(&b));
            bytes::reduce_products(&m, 2, &product, &mut outs[1]);
            assert_eq!(outs, [expected; 2], "GF({p}^{k})");
            // The last sum is long enough to be reduced on the way.
            for count in (0..9).chain([20_000]) {
                let [left, right] = [&a, &b].map(|digits| pack(digits).repeat(count));
                let multiple = Vec::from_iter(reduced[..k].iter().map(|digit| digit * count as u64 % p));
                assert_eq!(bytes::dot(&m, 2, &left, &right), pack(&multiple), "GF({p}^{k}), {count} terms");
            }
        }
    });
}
