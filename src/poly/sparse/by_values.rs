//! Products of dense polynomials with short coefficients, from their values on a [`Grid`].
//!
//! The coefficients are read as integers, and multiplied modulo a prime that holds the product's. So a field
//! with too few nodes of its own is served too, and so is Z.

use super::MPoly;
use super::grid::Grid;
use super::monomials::Monomials;
use super::proof::grid_cost;
use super::staircase::Staircase;
use super::sums::leading_words;
use crate::algebra::tuning::Kernels;
use crate::algebra::{Control, Result, Ring, slices};
use crate::cutoffs;
use crate::kernel::word::SignedSum;
use crate::ring::WordPrimeField;

const FIELD: WordPrimeField = WordPrimeField::of_prime((1 << 49) - 81);

/// Monomials, and a signed word for each.
type Short<'a> = (&'a Monomials, Vec<i64>);

impl<R: Ring, const N: usize> MPoly<R, N> {
    /// The product, which has these degrees, if this method serves and beats one term by term.
    pub(super) fn product_by_values(
        &self,
        other: &Self,
        degrees: &[usize],
        control: &Control,
    ) -> Result<Option<Self>> {
        let ring = &self.ring;
        let Some(staircase) = staircase_for([&self.monomials, &other.monomials], degrees) else {
            return Ok(None);
        };
        let operands = [self, other].map(|f| (&f.monomials, leading_words(ring, &f.coefficients)));
        let Some(product) = short_product(&operands, &staircase, control)? else { return Ok(None) };

        let mut coefficients = Vec::with_capacity(product.term_count());
        for &residue in &product.coefficients {
            let mut sum = SignedSum::default();
            let p = FIELD.modulus();
            sum.add_product(if 2 * residue > p { residue as i64 - p as i64 } else { residue as i64 }, 1);
            coefficients.push(ring.kernels().of_sum(sum).expect("the ring has words"));
        }
        Ok(Some(Self::from_sorted(ring, &product.monomials, coefficients)))
    }
}

/// The product's staircase, if its grid costs less than the products of terms.
fn staircase_for([a, b]: [&Monomials; 2], degrees: &[usize]) -> Option<Staircase> {
    // With fewer variables, the box is not much larger, and transforms on it are faster.
    let affordable = a.len().saturating_mul(b.len()) / cutoffs::grids_per_product();
    let variables = degrees.iter().filter(|&&degree| degree > 0).count();
    if variables < 4 || a.variables() != b.variables() || affordable / variables < a.len() + b.len() {
        return None;
    }
    let total = a.total_degree()?.saturating_add(b.total_degree()?);
    (grid_cost(degrees, total, true) < affordable).then(|| Staircase::new(degrees, total))
}

/// The product modulo the prime, unless a coefficient is no word, or the product's might pass half the prime.
fn short_product(
    operands: &[Short; 2],
    staircase: &Staircase,
    control: &Control,
) -> Result<Option<MPoly<WordPrimeField>>> {
    let norm = |(_, words): &Short| words.iter().map(|&word| (word as f64).powi(2)).sum::<f64>().sqrt();
    let are_words = operands.iter().all(|(monomials, words)| monomials.len() == words.len());
    if !are_words || 4.0 * norm(&operands[0]) * norm(&operands[1]) > FIELD.modulus() as f64 {
        return Ok(None);
    }

    let grid = Grid::new(&FIELD, staircase, control);
    let values = control.map(operands, 16 * staircase.len(), |(monomials, words)| {
        let residues = words.iter().map(|&word| FIELD.small_integer(word)).collect();
        grid.evaluate(&MPoly::from_sorted(&FIELD, monomials, residues), &[], 1, &|_| 0)
    })?;
    let mut product = slices::pointwise(&FIELD, &values[0], &values[1]);
    grid.interpolate(&mut product)?;
    Ok(Some(MPoly::gathered(&FIELD, staircase, product)))
}
