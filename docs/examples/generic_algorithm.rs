//! A new algorithm, written once and run over three fields: Berlekamp and Massey's shortest recurrence.

use splitfield::prelude::*;
use splitfield::ring::LargePrimeField;

/// The shortest C with constant term 1 for which `Σ C[i]·sequence[n - i] = 0` from some n on.
fn shortest_recurrence<F: Field>(field: &F, sequence: &[Elem<F>]) -> Poly<F> {
    let mut recurrence = Poly::from(field.element(1));
    let (mut correction, mut length) = (recurrence.clone(), 0);
    for n in 0..sequence.len() {
        correction = correction.shifted_up(1);
        let terms = recurrence.coefficients().zip(sequence[..=n].iter().rev());
        let discrepancy = terms.fold(field.element(0), |sum, (c, term)| sum + c * term);
        let Some(inverse) = discrepancy.inverse() else { continue };
        let corrected = &recurrence - &correction * discrepancy;
        if 2 * length <= n {
            (correction, length) = (recurrence * inverse, n + 1 - length);
        }
        recurrence = corrected;
    }
    recurrence
}

fn show_fibonacci<F: Field>(name: &str, field: F) {
    let sequence = [0, 1, 1, 2, 3, 5, 8, 13].map(|n| field.element(n));
    let recurrence = shortest_recurrence(&field, &sequence);
    println!("{name}: {recurrence}");
    assert_eq!(recurrence, Poly::from_integers(field, [1, -1, -1]));
}

fn main() -> Result<(), Error> {
    show_fibonacci("GF(101)", Fp::<101>);
    show_fibonacci("GF(2^8)", Gf::<2, 8>);
    show_fibonacci("GF(2^127 - 1)", LargePrimeField::<2>::new(&(Integer::from(2).pow(127) - 1))?);
    Ok(())
}
