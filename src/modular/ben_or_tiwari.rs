//! Sparse interpolation in all the variables at once, after Ben-Or and Tiwari, *A Deterministic Algorithm
//! for Sparse Multivariate Polynomial Interpolation*.
//!
//! The polynomial is known by its images in y at the powers of a point β. Each coefficient runs through a
//! sequence `Σ c·r^k`, whose recurrence has the monomials' values r as its roots. A Vandermonde system then
//! gives the c. The exponents come from a few more sequences, in which a block of variables is multiplied
//! by powers of one element ω. That multiplies each c by a power of ω whose digits are the block's
//! exponents (Javadi and Monagan), so the logarithms are small in any field. The result is a guess.

use std::collections::HashMap;

use super::vandermonde::solve_vandermonde;
use crate::algebra::{Control, FiniteField, Random, Result, slices};
use crate::cutoffs;
use crate::poly::{MPoly, Poly, Terms};
use crate::splitting;

/// The images at `β, β², …`, and the recurrences of their coefficients.
pub struct Recurrences<F: FiniteField> {
    field: F,
    images: Vec<Poly<F>>,
    /// Those that are known, from the highest power of y down.
    known: Vec<Poly<F>>,
    /// The length of an image.
    len: usize,
}

impl<F: FiniteField> Recurrences<F> {
    pub fn new(field: &F, len: usize) -> Self {
        Self { field: field.clone(), images: Vec::new(), known: Vec::new(), len }
    }

    /// How many images to add before the next look.
    pub fn images_wanted(&self) -> usize {
        4 + self.images.len() / 3
    }

    pub fn push(&mut self, image: Poly<F>) {
        self.images.push(image);
    }

    /// Whether every coefficient has a recurrence that some spare terms confirm.
    pub fn are_known(&mut self) -> bool {
        while let Some(power) = self.len.checked_sub(self.known.len() + 1) {
            let reversed: Vec<_> = self.images.iter().rev().map(|image| image.get(power)).collect();
            let recurrence = Poly::recurrence_of_reversed(&self.field, &reversed);
            if 2 * recurrence.len() > reversed.len() {
                return false;
            }
            self.known.push(recurrence);
        }
        true
    }

    /// The most terms in one coefficient.
    pub fn longest(&self) -> usize {
        self.known.iter().map(Poly::deg).max().unwrap_or(0)
    }

    pub fn term_count(&self) -> usize {
        self.known.iter().map(Poly::deg).sum()
    }

    /// The polynomial, given the first images under each twist. `None` on bad luck.
    #[inline(never)]
    pub fn interpolate(
        &self,
        twists: &Twists<F>,
        twisted: &[Vec<Poly<F>>],
        y: usize,
        control: &Control,
    ) -> Result<Option<MPoly<F>>> {
        let field = &self.field;
        let occurring: Vec<_> = self.known.iter().enumerate().filter(|(_, m)| !m.is_constant()).collect();
        let work = 256 * self.longest() * self.term_count();
        let roots = control.map(&occurring, work, |(_, recurrence)| splitting::roots(recurrence, control))?;

        let mut terms = Terms::new(field, twists.radices.len());
        let mut exponents = vec![0; twists.radices.len()];
        for ((index, recurrence), nodes) in occurring.into_iter().zip(roots) {
            control.check()?;
            if nodes.len() < recurrence.deg() {
                return Ok(None);
            }
            // The right-hand sides are the plain sequence, and then the twisted ones.
            let power = self.len - 1 - index;
            let sides = |k: usize| {
                let sequences = std::iter::once(&self.images).chain(twisted);
                Poly::from_stored(field.clone(), sequences.map(|images| images[k].get(power)).collect())
            };
            let sides: Vec<_> = (0..nodes.len()).map(sides).collect();
            let solved = solve_vandermonde(field, nodes, &Vec::from_iter(&sides));
            let Some(solved) = solved.filter(|solved| solved.rows > twisted.len()) else { return Ok(None) };

            let mut inverses = solved.row(0).to_vec();
            slices::invert_all(field, &mut inverses);
            for (term, inverse) in inverses.iter().enumerate() {
                for block in 0..twisted.len() {
                    if !twists.decode(block, field.mul(&solved[(block + 1, term)], inverse), &mut exponents) {
                        return Ok(None);
                    }
                }
                exponents[y] = power;
                terms.push(&exponents, solved[(0, term)].clone());
            }
        }
        let f: MPoly<F> = terms.finish();
        Ok((!f.is_zero()).then_some(f))
    }
}

/// The blocks of variables, and logarithms to the base ω by Shanks's baby steps and giant steps.
pub struct Twists<F: FiniteField> {
    field: F,
    omega: F::Element,
    /// One more than each variable's degree.
    radices: Vec<usize>,
    blocks: Vec<Vec<usize>>,
    /// Every logarithm is below this, and the order of ω is not.
    bound: usize,
    baby_steps: HashMap<F::Element, usize>,
    giant_step: F::Element,
}

/// The variables whose radix is not 1, in blocks whose product is at most `largest` if it can be.
fn blocks_of(radices: &[usize], largest: usize) -> (Vec<Vec<usize>>, usize) {
    let mut blocks: Vec<Vec<usize>> = Vec::new();
    let mut size = usize::MAX;
    let mut bound = 1;
    for (variable, &radix) in radices.iter().enumerate().filter(|(_, radix)| **radix > 1) {
        size = size.saturating_mul(radix);
        match blocks.last_mut() {
            Some(block) if size <= largest => block.push(variable),
            _ => {
                blocks.push(vec![variable]);
                size = radix;
            }
        }
        bound = bound.max(size);
    }
    (blocks, bound)
}

impl<F: FiniteField> Twists<F> {
    /// Twists for this many terms within these degrees, whose logarithms cost no more than the `work` of
    /// one more sequence. `None` if the field is too small.
    pub fn new(
        field: &F,
        degrees: &[usize],
        terms: usize,
        work: usize,
        rng: &mut Random,
        control: &Control,
    ) -> Result<Option<Self>> {
        let radices: Vec<_> = degrees.iter().map(|degree| degree + 1).collect();
        let steps = (work / cutoffs::products_per_logarithm_step()).clamp(terms, 1 << 20);
        let largest = (steps * steps / terms.max(1)).min(field.order().saturating_usize() / 2);
        let (blocks, bound) = blocks_of(&radices, largest);
        let steps = bound.saturating_mul(terms).isqrt().clamp(1, bound);
        control.reserve::<F::Element>(&[steps, 4])?;

        for omega in super::random_point(field, cutoffs::RANDOM_ATTEMPTS as usize, rng) {
            let baby_steps: HashMap<_, _> =
                slices::powers(field, &omega, steps).into_iter().zip(0..).collect();
            let inverse = field.inv(&omega).expect("no coordinate is zero");
            let giant_step = field.pow(&inverse, &steps.into());
            let (radices, blocks) = (radices.clone(), blocks.clone());
            let twists = Self { field: field.clone(), omega, radices, blocks, bound, baby_steps, giant_step };
            // The logarithm of 1/ω is one less than the order.
            if twists.baby_steps.len() == steps
                && twists.logarithm(inverse).is_none_or(|log| log + 1 >= bound)
            {
                return Ok(Some(twists));
            }
        }
        Ok(None)
    }

    /// For each block, what its variables are multiplied by.
    pub fn factors(&self) -> Vec<Vec<Option<F::Element>>> {
        let mut all = Vec::with_capacity(self.blocks.len());
        for block in &self.blocks {
            let mut factors = vec![None; self.radices.len()];
            let mut factor = self.omega.clone();
            for &variable in block {
                let next = self.field.pow(&factor, &self.radices[variable].into());
                factors[variable] = Some(std::mem::replace(&mut factor, next));
            }
            all.push(factors);
        }
        all
    }

    fn logarithm(&self, mut a: F::Element) -> Option<usize> {
        for start in (0..self.bound).step_by(self.baby_steps.len()) {
            if let Some(offset) = self.baby_steps.get(&a) {
                return Some(start + offset);
            }
            a = self.field.mul(&a, &self.giant_step);
        }
        None
    }

    /// Sets a block's exponents from what its twist multiplies a term by, and says whether there are such.
    fn decode(&self, block: usize, multiplier: F::Element, exponents: &mut [usize]) -> bool {
        let Some(mut digits) = self.logarithm(multiplier) else { return false };
        for &variable in &self.blocks[block] {
            exponents[variable] = digits % self.radices[variable];
            digits /= self.radices[variable];
        }
        digits == 0
    }
}
