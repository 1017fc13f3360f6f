//! Euclid's algorithm on many short pairs of polynomials at once, for their resultants and gcds.
//!
//! A row holds one coefficient of every pair, each in its own lane, so all arithmetic is on long slices
//! and the lanes share their inversions. A lane whose degrees stray from the others' is redone alone.

use super::Poly;
use crate::algebra::{Control, Field, Result, slices};
use crate::cutoffs;

/// The coefficients from the lowest up, each across the lanes.
type Rows<E> = Vec<Vec<E>>;

/// The resultant in each of `lanes` lanes of two polynomials, whose rows follow each other. It is the
/// determinant for their full lengths, which are at least 2, even where a leading coefficient vanishes.
#[inline(never)]
pub fn resultants<F: Field>(
    field: &F,
    [a, b]: [&[F::Element]; 2],
    lanes: usize,
    control: &Control,
) -> Result<Vec<F::Element>> {
    let width = cutoffs::lockstep_lanes();
    let is_short = a.len().min(b.len()) / lanes <= cutoffs::lockstep_degree();
    let of_block = |block: usize| {
        let range = block * width..lanes.min((block + 1) * width);
        let rows = |f: &[F::Element]| f.chunks(lanes).map(|row| row[range.clone()].to_vec()).collect();
        let together = if is_short { in_lockstep(field, rows(a), rows(b), control)? } else { Vec::new() };

        let mut values = Vec::with_capacity(range.len());
        for (i, lane) in range.clone().enumerate() {
            let column = |f: &[F::Element]| f.chunks(lanes).map(|row| row[lane].clone()).collect();
            values.push(match together.get(i) {
                Some(Some(value)) => value.clone(),
                _ => alone(field, column(a), column(b), control)?,
            });
        }
        Ok(values)
    };
    Ok(control.map_indices(lanes.div_ceil(width), a.len() * b.len() / lanes, &of_block)?.concat())
}

/// The monic gcd in each of `lanes` lanes of two polynomials, whose rows follow each other.
#[inline(never)]
pub fn gcds<F: Field>(
    field: &F,
    [a, b]: [&[F::Element]; 2],
    lanes: usize,
    control: &Control,
) -> Result<Vec<Poly<F>>> {
    let width = cutoffs::lockstep_lanes();
    let pays = lanes >= cutoffs::fewest_lanes() && a.len().min(b.len()) / lanes <= cutoffs::lockstep_degree();
    let of_block = |block: usize| {
        let range = block * width..lanes.min((block + 1) * width);
        let rows = |f: &[F::Element]| f.chunks(lanes).map(|row| row[range.clone()].to_vec()).collect();
        let mut is_stray = vec![!pays; range.len()];
        let last =
            if pays { last_remainder(field, rows(a), rows(b), &mut is_stray, control)? } else { Vec::new() };

        let mut gcds = Vec::with_capacity(range.len());
        for (i, lane) in range.clone().enumerate() {
            let column = |f: &[F::Element]| {
                Poly::from_stored(field.clone(), f.chunks(lanes).map(|row| row[lane].clone()).collect())
            };
            gcds.push(match is_stray[i] {
                true => column(a).gcd_with(&column(b), control)?,
                false => Poly::from_stored(field.clone(), last.iter().map(|row| row[i].clone()).collect()),
            });
        }
        Ok(gcds)
    };
    Ok(control.map_indices(lanes.div_ceil(width), a.len() * b.len() / lanes, &of_block)?.concat())
}

/// The last remainder that does not vanish, made monic.
fn last_remainder<F: Field>(
    field: &F,
    mut a: Rows<F::Element>,
    mut b: Rows<F::Element>,
    is_stray: &mut [bool],
    control: &Control,
) -> Result<Rows<F::Element>> {
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    loop {
        control.check()?;
        let lead = leading_row(field, [&mut a, &mut b], is_stray);
        reduce(field, &mut a, &b, &lead);
        if a.iter().flatten().all(|c| field.is_zero(c)) {
            let scale = inverses(field, lead);
            return Ok(b.iter().map(|row| slices::pointwise(field, row, &scale)).collect());
        }
        std::mem::swap(&mut a, &mut b);
    }
}

/// The leading coefficients of b. Where one vanishes it is 1, and the lane strays. That lane is cleared, so
/// that it keeps no row from vanishing.
fn leading_row<F: Field>(
    field: &F,
    [a, b]: [&mut Rows<F::Element>; 2],
    is_stray: &mut [bool],
) -> Vec<F::Element> {
    let mut lead = b[b.len() - 1].clone();
    for (lane, c) in lead.iter_mut().enumerate().filter(|(_, c)| field.is_zero(c)) {
        *c = field.one();
        is_stray[lane] = true;
        a.iter_mut().chain(b.iter_mut()).for_each(|row| row[lane] = field.zero());
    }
    lead
}

/// The resultant of each lane, or `None` if it strays.
fn in_lockstep<F: Field>(
    field: &F,
    mut a: Rows<F::Element>,
    mut b: Rows<F::Element>,
    control: &Control,
) -> Result<Vec<Option<F::Element>>> {
    let lanes = a[0].len();
    let mut is_stray = vec![false; lanes];
    let mut product = vec![field.one(); lanes];
    let mut is_negated = false;
    if a.len() < b.len() {
        is_negated = (a.len() - 1) * (b.len() - 1) % 2 == 1;
        std::mem::swap(&mut a, &mut b);
    }

    // Res(a, b) is (-1)^(m·n)·lc(b)^(m - k)·Res(b, a mod b), for the degrees m, n and k.
    loop {
        control.check()?;
        let (m, n) = (a.len() - 1, b.len() - 1);
        let lead = if n > 0 { leading_row(field, [&mut a, &mut b], &mut is_stray) } else { b[0].clone() };
        if n > 0 {
            reduce(field, &mut a, &b, &lead);
        }

        let k = if n > 0 { a.len() - 1 } else { 0 };
        for _ in k..m {
            product = slices::pointwise(field, &product, &lead);
        }
        is_negated ^= m * n % 2 == 1;
        if n == 0 {
            break;
        }
        std::mem::swap(&mut a, &mut b);
    }

    let signed = |value: F::Element| if is_negated { field.neg(&value) } else { value };
    Ok(product
        .into_iter()
        .zip(is_stray)
        .map(|(value, is_stray)| (!is_stray).then(|| signed(value)))
        .collect())
}

/// Replaces a by its remainder, without the leading rows that vanish, but with one row at least unless
/// b is a constant.
fn reduce<F: Field>(field: &F, a: &mut Rows<F::Element>, b: &Rows<F::Element>, lead: &[F::Element]) {
    let n = b.len() - 1;
    let negated: Vec<_> = lead.iter().map(|c| field.neg(c)).collect();
    let scale = inverses(field, negated);

    // The quotient is kept negated, so that its products are added.
    let mut quotient = vec![Vec::new(); a.len() - n];
    for power in (0..a.len()).rev() {
        let known = (power + 1).saturating_sub(n)..quotient.len().min(power + 1);
        let pairs: Vec<_> = known.map(|i| [&quotient[i][..], &b[power - i][..]]).collect();
        slices::add_pointwise(field, &pairs, &mut a[power]);
        if power >= n {
            quotient[power - n] = slices::pointwise(field, &a[power], &scale);
        }
    }

    a.truncate(n);
    while a.len() > 1 && a[a.len() - 1].iter().all(|c| field.is_zero(c)) {
        a.pop();
    }
}

/// The inverses of some non-zero values, by Montgomery's trick on the two halves of the slice.
fn inverses<F: Field>(field: &F, mut values: Vec<F::Element>) -> Vec<F::Element> {
    let len = values.len();
    if len <= 8 {
        slices::invert_all(field, &mut values);
        return values;
    }
    values.resize(len.next_multiple_of(2), field.one());
    let (low, high) = values.split_at(values.len() / 2);
    let of_products = inverses(field, slices::pointwise(field, low, high));
    [
        slices::pointwise(field, high, &of_products),
        slices::pointwise(field, &low[..len - low.len()], &of_products),
    ]
    .concat()
}

/// The resultant of one lane.
fn alone<F: Field>(
    field: &F,
    a: Vec<F::Element>,
    b: Vec<F::Element>,
    control: &Control,
) -> Result<F::Element> {
    let (m, n) = (a.len() - 1, b.len() - 1);
    let a = Poly::from_stored(field.clone(), a);
    let b = Poly::from_stored(field.clone(), b);
    if a.is_zero() || b.is_zero() || a.deg() < m && b.deg() < n {
        return Ok(field.zero());
    }

    // Each missing leading term takes the other polynomial's one out of Sylvester's matrix.
    let signed_lead = if n % 2 == 1 { field.neg(b.lead()) } else { b.lead().clone() };
    let for_a = field.pow(&signed_lead, &(m - a.deg()).into());
    let for_b = field.pow(a.lead(), &(n - b.deg()).into());
    Ok(field.mul(&a.resultant_by_euclid(&b, control)?, &field.mul(&for_a, &for_b)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Elem, FiniteField};
    use crate::linalg::Matrix;
    use crate::ring::WordPrimeField;

    #[test]
    fn each_lane_has_its_own_gcd_and_its_sylvester_determinant() {
        let control = &Control::new();
        let mut rng = control.random();
        for field in [2, 3, 101, (1 << 61) - 1].map(WordPrimeField::of_prime) {
            for (m, n, common, lanes) in [(1, 1, 0, 5), (3, 6, 0, 131), (7, 4, 2, 40), (5, 5, 5, 13)] {
                let mut random = |degree: usize| {
                    Poly::from_stored(field, (0..=degree).map(|_| field.random(&mut rng)).collect())
                };
                let pair = |_| {
                    let shared = random(common);
                    [&shared * random(m - common), shared * random(n - common)]
                };
                let pairs: Vec<_> = (0..lanes).map(pair).collect();
                let rows = |i: usize, degree: usize| {
                    Vec::from_iter((0..=degree).flat_map(|j| pairs.iter().map(move |pair| pair[i].get(j))))
                };
                let operands = [&rows(0, m)[..], &rows(1, n)[..]];

                let found = resultants(&field, operands, lanes, control).unwrap().into_iter();
                for (([a, b], resultant), gcd) in
                    pairs.iter().zip(found).zip(gcds(&field, operands, lanes, control).unwrap())
                {
                    let entry = |i: usize, j: usize| match i < n {
                        true => (m + i).checked_sub(j).map_or(0, |k| a.get(k)),
                        false => i.checked_sub(j).map_or(0, |k| b.get(k)),
                    };
                    let sylvester = Matrix::from_stored_fn(field, m + n, m + n, entry);
                    assert_eq!(Ok(Elem::from_raw(field, resultant)), sylvester.determinant(), "{a}; {b}");
                    assert_eq!(Ok(gcd), a.gcd(b));
                }
            }
        }
    }
}
