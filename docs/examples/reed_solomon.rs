//! Corrects a Reed-Solomon word over GF(256): the roots of a locator polynomial name the errors.

use splitfield::prelude::*;

type F = Gf<2, 8>;

const MESSAGE: &[u8] = b"splitfield";
const CORRECTABLE: usize = 4;

fn symbol(byte: u8) -> Elem<F> {
    Elem::from_ground((0..8).map(|bit| Elem::from(byte >> bit & 1)).collect())
}

/// Berlekamp and Welch: finds E and Q with `Q(x) = r·E(x)` at each point x with received symbol r.
fn error_locator(points: &[Elem<F>], received: &[Elem<F>]) -> Poly<F> {
    let equation = |(x, r): (&Elem<F>, &Elem<F>)| {
        let powers = |count: usize| (0..count as u64).map(|i| x.pow(i));
        powers(CORRECTABLE + 1)
            .map(|power| -r * power)
            .chain(powers(MESSAGE.len() + CORRECTABLE))
            .map(Elem::into_raw)
            .collect()
    };
    let equations = Matrix::from_rows(F::default(), points.iter().zip(received).map(equation).collect());
    let solutions = equations.expect("the rows have one length").kernel();
    Poly::new(F::default(), solutions.row(0)[..=CORRECTABLE].to_vec())
}

fn main() -> Result<(), Error> {
    let message: Poly<F> = MESSAGE.iter().copied().map(symbol).collect();
    let points: Vec<_> = (0..(MESSAGE.len() + 2 * CORRECTABLE) as u8).map(symbol).collect();
    let mut received = message.evaluate_many(&points);
    for place in [1, 6, 7, 15] {
        received[place] += symbol(0x5a);
    }

    let roots = error_locator(&points, &received).roots()?;
    let is_damaged = |point: &Elem<F>| roots.iter().any(|(root, _)| root == point);
    println!("errors at {:?}", (0..points.len()).filter(|&i| is_damaged(&points[i])).collect::<Vec<_>>());

    let intact: Vec<_> =
        points.iter().copied().zip(received).filter(|(point, _)| !is_damaged(point)).collect();
    assert_eq!(Poly::interpolate(&intact)?, message);
    Ok(())
}
