//! Stored forms that a caller writes by hand mean what they would if they were reduced.

use rand::RngExt;
use splitfield::extension::Extension;
use splitfield::poly::SeriesRing;
use splitfield::prelude::*;

use crate::support::{PRIME_POWERS, WORD_PRIMES, galois, large, prime, seeded};

#[test]
fn unreduced_coefficients_are_reduced() {
    let f = Poly::new(Fp::<7>, vec![13, 0, 1]);
    assert_eq!(f.factor().unwrap().to_string(), "(x + 1) * (x + 6)");
    assert_eq!(Poly::new(Fp::<7>, vec![1, 14]).degree(), Some(0));

    seeded(20, |rng| {
        for field in WORD_PRIMES.map(prime) {
            let words: Vec<u64> = (0..5).map(|_| rng.random::<u64>() >> rng.random_range(0..64)).collect();
            let expected = Poly::from_elements(field, words.iter().map(|&word| field.element(word))).unwrap();
            let unchecked = words.iter().map(|&word| Elem::from_raw(field, word));
            let over_z = Poly::new(Integers, words.iter().map(|&word| word.into()).collect());
            let to_word = |c: &Integer| u64::try_from(c).unwrap();

            assert_eq!(Poly::new(field, words.clone()), expected);
            assert_eq!(Poly::from_elements(field, unchecked.clone()).as_ref(), Ok(&expected));
            assert_eq!(over_z.map(&field, to_word), expected);
            let sparse = MPoly::from_univariate(&expected);
            assert_eq!(MPoly::from_univariate(&over_z).map(&field, to_word), sparse);
            assert_eq!(MPoly::from_terms(field, (0..).map(|i| [i]).zip(unchecked)), Ok(sparse));
            assert_eq!(Elem::new(field, words[0]), field.element(words[0]));
        }
    });
}

#[test]
fn unreduced_matrix_entries_are_reduced() {
    let entries = [[8, u64::MAX], [14, 10]];
    let expected = Matrix::from_integers(Fp::<7>, [[1, 1], [0, 3]]).unwrap();
    let mut edited = Matrix::zero(Fp::<7>, 2, 2);
    for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        edited[(i, j)] = entries[i][j];
    }
    let by_rows = Matrix::from_rows(Fp::<7>, entries.map(Vec::from).into()).unwrap();
    for m in [edited, by_rows, Matrix::from_fn(Fp::<7>, 2, 2, |i, j| entries[i][j])] {
        assert_eq!((&m, m.to_string()), (&expected, expected.to_string()));
        assert_eq!(
            (&m * &m, &m + &m, m.transpose()),
            (&expected * &expected, &expected * 2, expected.transpose())
        );
        assert_eq!((m.determinant(), m.inverse()), (Ok(3.into()), expected.inverse()));
        assert_eq!(m.echelon(), expected.echelon());
    }
    let mut zero = Matrix::zero(Fp::<7>, 1, 1);
    zero[(0, 0)] = 7;
    assert!(zero.is_zero() && zero.rank() == 0);
}

#[test]
fn every_kind_of_ring_reduces_its_forms() {
    // Bits past the degree are higher powers of the generator.
    assert_eq!(Elem::new(Gf::<2, 8>, [0x100, 0]), Gf::<2, 8>::generator().pow(8));
    assert_eq!(Elem::new(Gf::<3, 2>, [5, 0]), Elem::from(2));
    seeded(20, |rng| {
        for field in PRIME_POWERS.map(|(p, k)| galois(p, k)) {
            let any = Elem::new(field.clone(), [rng.random::<u64>() >> rng.random_range(0..64), 0]);
            assert_eq!(Elem::from_bytes(field.clone(), &any.to_bytes()), Ok(any));
            let produced = Elem::random(field.clone(), rng);
            assert_eq!(Elem::new(field, *produced.raw()), produced);
        }
    });

    let modulus = <[u64; 4]>::try_from(large().characteristic().limbs()).unwrap();
    assert!(Elem::new(large(), modulus).is_zero());

    let x = Poly::<Fp<7>>::variable();
    let gaussian = Extension::new(&(x.pow(2) + 1), "i").unwrap();
    assert_eq!(Poly::new(gaussian, vec![x.pow(2), x.pow(2) + 1]).to_string(), "6");
    assert!(Poly::new(SeriesRing::new(Fp::<7>, 2).unwrap(), vec![x.pow(2)]).is_zero());
}
