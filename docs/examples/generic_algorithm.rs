//! A new algorithm, written once and run over three fields: the continued fraction of a quotient.

use splitfield::prelude::*;
use splitfield::ring::LargePrimeField;

/// The polynomials `[a, b, c, …]` with `numerator/denominator = a + 1/(b + 1/(c + …))`.
fn continued_fraction<F: Field>(
    mut numerator: Poly<F>,
    mut denominator: Poly<F>,
) -> Result<Vec<Poly<F>>, Error> {
    let mut quotients = Vec::new();
    while !denominator.is_zero() {
        let (quotient, remainder) = numerator.div_rem(&denominator)?;
        quotients.push(quotient);
        (numerator, denominator) = (denominator, remainder);
    }
    Ok(quotients)
}

/// The quotient of two consecutive Fibonacci polynomials is `x + 1/(x + 1/(x + …))`.
fn show_fibonacci<F: Field>(name: &str, field: F) -> Result<(), Error> {
    let x = Poly::variable_over(field);
    let quotients = continued_fraction(x.pow(4) + 3 * x.pow(2) + 1, x.pow(3) + 2 * &x)?;
    println!("{name}: {quotients:?}");
    assert_eq!(quotients, vec![x; 4]);
    Ok(())
}

fn main() -> Result<(), Error> {
    show_fibonacci("GF(101)", Fp::<101>)?;
    show_fibonacci("GF(2^8)", Gf::<2, 8>)?;
    show_fibonacci("GF(2^127 - 1)", LargePrimeField::<2>::new(&(Integer::from(2).pow(127) - 1))?)
}
