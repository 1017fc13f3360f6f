//! The engines for odd primes, against products of polynomials over the prime field.

use super::*;
use crate::algebra::Control;
use crate::factor::univariate::find_irreducible;
use crate::kernel::runtime::cpu::on_every_path;

fn compare(field: &PackedField<5>) {
    let mut rng = Control::new().random();
    let modulus = field.modulus();
    let plain = |a: &[u64; 5]| Poly::from_stored(field.prime(), field.digits(a));

    // The largest digits make the largest sums.
    let largest = field.layout.pack(&vec![field.prime().modulus() - 1; field.degree()]);
    for (len, is_largest) in
        [(1, false), (3, false), (7, false), (70, false), (200, false), (1, true), (3000, true)]
    {
        let mut draw =
            || Vec::from_iter((0..len).map(|_| if is_largest { largest } else { field.random(&mut rng) }));
        let (a, b) = (draw(), draw());

        let mut sum = Poly::zero_over(&field.prime());
        for (x, y) in a.iter().zip(&b) {
            sum += plain(x) * plain(y);
        }
        assert_eq!(plain(&field.dot(&a, &b)), sum % &modulus, "{modulus} {len}");
        assert_eq!(plain(&field.mul(&a[0], &b[0])), plain(&a[0]) * plain(&b[0]) % &modulus, "{modulus}");

        let last = len.min(9) - 1;
        let mut sums = b[..=last].to_vec();
        field.add_scaled(&mut sums, &a, &b[0]);
        assert_eq!(plain(&sums[last]), (plain(&b[last]) + plain(&a[last]) * plain(&b[0])) % &modulus);

        let mut sums = b[..len.min(200)].to_vec();
        slices::add_pointwise(field, &[[&a, &b], [&a, &a]], &mut sums);
        for ((sum, x), y) in sums.iter().zip(&a).zip(&b) {
            assert_eq!(*sum, field.add(y, &field.dot(&[*x, *x], &[*y, *x])), "{modulus} {len}");
        }

        if len == 200 {
            let multiply = field.pack_digit_matrix(&b, 50).expect("four rows are worth packing");
            let mut product = vec![[0; 5]; 3 * 50];
            multiply(&a[..12], &mut product);
            for (i, entry) in product.iter().enumerate() {
                assert_eq!(
                    *entry,
                    field.dot(&a[i / 50 * 4..][..4], &[0, 50, 100, 150].map(|row| b[row + i % 50]))
                );
            }
        }

        let len = len.min(70);
        let mut middle = vec![[0; 5]; len];
        field.convolve(&a[..len], &b[..len], len - 1, &mut middle);
        assert_eq!(middle[0], field.dot(&a[..len], &Vec::from_iter(b[..len].iter().rev().copied())));
    }
}

#[test]
fn each_engine_at_its_boundaries() {
    let degrees: [(u64, &[usize]); 10] = [
        (3, &[1, 4, 5, 8, 9, 16, 17, 33, 48, 49]),
        (61, &[16, 17, 18, 19]),
        (127, &[3, 4, 9]),
        (257, &[1, 2, 3, 4, 5, 8, 9]),
        ((1 << 15) - 19, &[2, 3, 4]),
        ((1 << 15) + 3, &[2, 3]),
        ((1 << 27) - 39, &[2, 3, 4, 5]),
        ((1 << 31) - 1, &[2, 3, 9]),
        ((1 << 32) + 15, &[2, 5]),
        (u64::MAX - 58, &[2, 3]),
    ];
    for (p, degrees) in degrees {
        let prime = WordPrimeField::of_prime(p);
        for &k in degrees {
            let sparse = find_irreducible(&prime, k, &Control::new()).unwrap();
            // The minimal polynomial of `1/(θ + 2)`.
            let dense = sparse.compose(&(Poly::variable_over(prime) - 2)).reversed(k + 1).monic();
            for modulus in [sparse, dense] {
                let field = PackedField::new(p, modulus.slice(0..k), "a".into());
                on_every_path(|| compare(&field));
            }
        }
    }
}
