//! Taylor shifts in all the variables but one, densely by Horner's rule on a staircase, or term by term.

use super::MPoly;
use super::grid::{divide_by_root, sweep};
use super::staircase::Staircase;
use crate::algebra::{Control, Result, Ring};

impl<R: Ring> MPoly<R> {
    /// The polynomial with `x + offsets[x]` for each variable x but `fixed`, without the terms whose degree
    /// in those is above `highest`.
    #[inline(never)]
    pub(crate) fn shifted_densely(
        &self,
        offsets: &[R::Element],
        fixed: usize,
        highest: usize,
        control: &Control,
    ) -> Result<Self> {
        let ring = &self.ring;
        control.reserve::<R::Element>(&[self.staircase_size(), 4])?;
        let staircase = Staircase::around(&self.monomials, &[]);
        let mut entries = self.spread(&staircase, 1, &|_| 0);

        let shift = |variable: usize, planes: &mut [&mut [R::Element]]| {
            for first in 0..(planes.len() - 1).min(highest.saturating_add(1)) {
                divide_by_root(ring, planes, first, &offsets[variable]);
            }
        };
        let moved: Vec<_> = staircase.axes().filter(|&x| x != fixed && !ring.is_zero(&offsets[x])).collect();
        sweep(ring, &staircase, &moved, &mut entries, &shift, control)?;

        for (member, entry) in entries.iter_mut().enumerate() {
            if staircase.total_degree(member) - staircase.exponent(member, fixed) > highest {
                *entry = ring.zero();
            }
        }
        Ok(Self::gathered(ring, &staircase, entries))
    }

    /// The whole shift, unless it passes `most_terms`.
    #[inline(never)]
    pub(crate) fn shifted_sparsely(
        &self,
        offsets: &[R::Element],
        fixed: usize,
        most_terms: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        let ring = &self.ring;
        let mut f = self.clone();
        for (x, offset) in offsets.iter().enumerate() {
            if x == fixed || ring.is_zero(offset) || f.degree_in(x) == 0 {
                continue;
            }
            let binomial = Self::unit_vector(ring, x, offsets.len()) + f.constant_like(offset.clone());
            let coefficients = f.split_by(x);

            let mut powers = vec![f.one_like()];
            let mut reached = 0;
            let mut products = 0;
            for (exponent, coefficient) in coefficients.iter().rev() {
                let power = powers[powers.len() - 1]
                    .mul_with(&binomial.pow_with(exponent - reached, control)?, control)?;
                products += power.term_count() * coefficient.term_count();
                if products / 16 > most_terms {
                    return Ok(None);
                }
                powers.push(power.repacked(0, f.monomials.capacity()).into_owned());
                reached = *exponent;
            }

            let pairs: Vec<_> =
                coefficients.iter().rev().zip(&powers[1..]).map(|((_, c), power)| [c, power]).collect();
            f = Self::sum_of_products(&f.zero_like(), &pairs, control)?;
            if f.term_count() > most_terms {
                return Ok(None);
            }
        }
        Ok(Some(f))
    }
}
