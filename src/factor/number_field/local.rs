//! The factors of f at one place, and their Hensel lifting.
//!
//! Modulo the k-th power of the place, `Z[θ]` is the Galois ring `(Z/p^k)[θ]/(h)`, for a factor h of m.
//! A [`WideField`] does that ring's arithmetic, since only its inverses need a prime. Here they are lifted
//! from the residue field.
//!
//! The precision doubles at each step. If f exceeds the product of the factors by e, then the factor g
//! gains `e·g′/f′ mod g`, since `f′` is `g′` times the other factors modulo g. At a place of degree 1
//! the lifting is that over Z.

use super::Problem;
use super::survey::common_divisor;
use crate::algebra::{Control, Field, FiniteField, Integer, Result, Ring, slices};
use crate::cutoffs;
use crate::factor::lifting::p_adic;
use crate::kernel::runtime::threads;
use crate::modular::equation_order::Integral;
use crate::poly::{Poly, ProductTree};
use crate::ring::{IntegersModulo, WordPrimeField};
use crate::splitting;
use crate::wide::WideField;

/// A Galois ring. Its `inv` must not be called.
pub type GaloisRing = WideField;
pub type Residue = <GaloisRing as Ring>::Element;

/// The ring modulo an odd number and a monic polynomial h with these coefficients.
#[inline]
pub fn galois_ring(modulus: &Integer, h: &[Integer]) -> GaloisRing {
    let limbs = modulus.limbs().len();
    let mut tail = vec![0; (h.len() - 1) * limbs];
    for (words, c) in tail.chunks_mut(limbs).zip(h) {
        let residue = c.rem_euclid(modulus);
        words[..residue.limbs().len()].copy_from_slice(residue.limbs());
    }
    WideField::new(modulus, &tail, Some("θ"))
}

/// The coefficient operations in reading or writing the coordinates of this many residues.
#[inline]
fn conversion_work(ring: &GaloisRing, count: usize) -> usize {
    count * ring.degree() * (ring.characteristic().limbs().len() + 8).pow(2)
}

/// The polynomial over another ring in which each coordinate has been replaced by its image.
#[inline]
fn with_mapped_coordinates(
    f: &Poly<GaloisRing>,
    ring: &GaloisRing,
    image: &(dyn Fn(Integer) -> Integer + Sync),
) -> Poly<GaloisRing> {
    let coefficients = threads::map(f.len(), conversion_work(ring, f.len()), &|i| {
        let coordinates = f.ring().coordinates(&f.coefficients[i]);
        ring.with_coordinates(&Vec::from_iter(coordinates.into_iter().map(image)))
    });
    Poly::from_stored(ring.clone(), coefficients)
}

/// The polynomial with the same coordinates, at another precision.
#[inline]
fn carried(f: &Poly<GaloisRing>, ring: &GaloisRing) -> Poly<GaloisRing> {
    with_mapped_coordinates(f, ring, &|digit| digit)
}

/// The image modulo p of a polynomial at a place of degree 1, where words are faster.
#[inline]
fn in_words(f: &Poly<GaloisRing>, field: WordPrimeField) -> Poly<WordPrimeField> {
    f.map_stored(&field, |c| field.integer(&f.ring().coordinates(c)[0]))
}

/// The residues of some elements of `Z[θ]`, in the ring of h.
#[inline]
pub fn residues(elements: &[Integral], ring: &GaloisRing, h: &[Integer]) -> Vec<Residue> {
    let degree = ring.degree();
    let longest = elements.iter().map(Poly::len).max().unwrap_or(0);
    let top_power = ring.neg(&ring.with_coordinates(&h[..degree]));
    let powers = slices::powers(ring, &top_power, longest.div_ceil(degree));

    threads::map(elements.len(), conversion_work(ring, elements.len() * powers.len()), &|i| {
        let blocks: Vec<_> =
            elements[i].coefficients.chunks(degree).map(|c| ring.with_coordinates(c)).collect();
        ring.dot(&blocks, &powers)
    })
}

/// The inverse of a unit, from one that is right modulo p, by Newton's iteration.
#[inline]
pub fn refined_inverse(ring: &GaloisRing, unit: &Residue, mut inverse: Residue) -> Residue {
    loop {
        let error = ring.sub(&ring.mul(unit, &inverse), &ring.one());
        if ring.is_zero(&error) {
            return inverse;
        }
        inverse = ring.sub(&inverse, &ring.mul(&inverse, &error));
    }
}

#[inline]
fn product_modulo(a: &Poly<GaloisRing>, b: &Poly<GaloisRing>, monic: &Poly<GaloisRing>) -> Poly<GaloisRing> {
    (a * b).div_rem_monic(monic).1
}

/// Coprime monic factors of f at a place. Those of an unwanted degree are joined, and the rest are irreducible.
pub struct LocalFactors {
    /// The factor of m modulo p.
    pub modulus: Poly<WordPrimeField>,
    residue_field: WideField,
    /// The exponent k.
    precision: usize,
    /// The polynomial f itself, modulo `p^k`.
    pub image: Poly<GaloisRing>,
    pub factors: Vec<Poly<GaloisRing>>,
    /// `1/f′` modulo each factor, to at least half the precision. It is empty before the first lifting.
    inverses: Vec<Poly<GaloisRing>>,
}

impl LocalFactors {
    /// The factors at the place of this modulus, or `None` if it is unlucky. For a polynomial over Q,
    /// `rational` holds its irreducible factors modulo p.
    #[inline]
    pub fn new(
        problem: &Problem,
        modulus: &Poly<WordPrimeField>,
        rational: &[Poly<WordPrimeField>],
    ) -> Result<Option<Self>> {
        let control = problem.control;
        let h: Vec<_> = modulus.coefficients.iter().map(|&c| Integer::from(c)).collect();
        let field = galois_ring(&modulus.ring().characteristic(), &h);
        let image = Poly::from_stored(field.clone(), residues(&problem.coefficients, &field, &h));

        let mut factors = Vec::new();
        for g in rational {
            let count = common_divisor(g.deg(), modulus.deg());
            if g.deg() / count > problem.highest {
                continue;
            }
            let g = g.map_stored(&field, |&c| field.integer(&c.into()));
            match count {
                1 => factors.push(g),
                _ => factors.append(&mut splitting::conjugate_factors(&g, 1, count, control)?),
            }
        }
        if rational.is_empty() {
            let keeps_ends = image.len() == problem.coefficients.len() && !field.is_zero(&image.get(0));
            if !keeps_ends || !image.gcd_with(&image.derivative(), control)?.is_one() {
                return Ok(None);
            }
            if modulus.deg() > 1 {
                factors = splitting::factors_up_to(&image, problem.highest, control)?;
            } else {
                for g in
                    splitting::factors_up_to(&in_words(&image, *modulus.ring()), problem.highest, control)?
                {
                    factors.push(g.map_stored(&field, |&c| field.integer(&c.into())));
                }
            }
        }

        if factors.iter().map(Poly::deg).sum::<usize>() < image.deg() {
            factors.push(image.monic() / Poly::product_of(&field, factors.clone()));
        }
        let modulus = modulus.clone();
        Ok(Some(Self { modulus, residue_field: field, precision: 1, image, factors, inverses: Vec::new() }))
    }

    /// The degrees of the factors.
    #[inline]
    pub fn pattern(&self) -> Vec<usize> {
        self.factors.iter().map(Poly::deg).collect()
    }

    /// The ring at the present precision.
    #[inline]
    pub fn ring(&self) -> &GaloisRing {
        self.image.ring()
    }

    /// The inverse of a unit of the ring.
    #[inline]
    pub fn invert(&self, unit: &Residue) -> Residue {
        let ring = self.ring();
        let field = &self.residue_field;
        let first = field.inv(&field.with_coordinates(&ring.coordinates(unit))).expect("the place is lucky");

        refined_inverse(ring, unit, ring.with_coordinates(&field.coordinates(&first)))
    }

    /// Lifts the factors to a higher precision, to which h is known.
    #[inline]
    pub fn lift(&mut self, problem: &Problem, h: &[Integer], precision: usize) -> Result<()> {
        let control = problem.control;
        let p = self.modulus.ring().characteristic();
        let modulus = p.pow(precision);

        // The ring's transforms have tables of about this size.
        let limbs = modulus.limbs().len();
        control.reserve::<u64>(&[limbs, limbs + self.image.len() * h.len(), cutoffs::WORKING_COPIES])?;

        if self.inverses.is_empty() && self.modulus.deg() > 1 {
            let slopes = ProductTree::new(self.factors.clone())?.remainders(&self.image.monic().derivative());
            for (slope, g) in slopes.iter().zip(&self.factors) {
                self.inverses.push(slope.inverse_mod(g)?);
            }
        }

        let ring = galois_ring(&modulus, h);
        self.image = Poly::from_stored(ring.clone(), residues(&problem.coefficients, &ring, h));
        let monic = self.image.scaled(&self.invert(self.image.lead()));

        if self.modulus.deg() == 1 {
            let integers = IntegersModulo::new(&modulus);
            let target = monic.map_stored(&integers, |c| ring.coordinates(c).swap_remove(0));
            let first: Vec<_> = self.factors.iter().map(|g| in_words(g, *self.modulus.ring())).collect();
            self.factors.clear();
            for g in p_adic::lift(&target, &first, precision, control)? {
                self.factors.push(g.map_stored(&ring, |c| ring.integer(c)));
            }
            self.precision = precision;
            return Ok(());
        }

        let mut precisions = vec![precision];
        while precisions[precisions.len() - 1] > 2 * self.precision {
            precisions.push(precisions[precisions.len() - 1].div_ceil(2));
        }
        for &next in precisions.iter().rev() {
            control.report("lifting", self.precision, precision)?;
            let target = if next == precision {
                monic.clone()
            } else {
                carried(&monic, &galois_ring(&p.pow(next), h))
            };
            self.step(&target, control)?;
            self.precision = next;
        }
        Ok(())
    }

    /// Lifts to the ring of the monic target, whose precision is at most twice the present one.
    #[inline]
    fn step(&mut self, target: &Poly<GaloisRing>, control: &Control) -> Result<()> {
        let high = target.ring();
        let low = self.factors[0].ring().clone();
        let known = low.characteristic();
        let work = 64 * target.len() * high.degree() * known.limbs().len();
        let lifted: Vec<_> = self.factors.iter().map(|g| carried(g, high)).collect();

        let tree = ProductTree::new(self.factors.clone())?;
        // The excess is a multiple of the present modulus, so the rest is done at the present precision.
        let excesses = || {
            let excess = target - Poly::product_of(high, lifted.clone());
            tree.remainders(&with_mapped_coordinates(&excess, &low, &|digit| digit / &known))
        };
        let slopes =
            || if self.precision > 1 { tree.remainders(&tree.root().derivative()) } else { Vec::new() };
        let (excesses, slopes) = threads::join(work, &excesses, &slopes);

        let steps = control.map_indices(self.factors.len(), work, &|i| {
            let g = &self.factors[i];
            let mut inverse = self.inverses[i].clone();
            if let Some(slope) = slopes.get(i) {
                inverse = carried(&inverse, &low);
                let error = product_modulo(slope, &inverse, g) - Poly::one_over(&low);
                inverse = &inverse - product_modulo(&inverse, &error, g);
            }

            let gain = product_modulo(&product_modulo(&excesses[i], &inverse, g), &g.derivative(), g);
            let gain = with_mapped_coordinates(&gain, high, &|digit| digit * &known);
            Ok((&lifted[i] + gain, inverse))
        })?;
        (self.factors, self.inverses) = steps.into_iter().unzip();
        Ok(())
    }
}
