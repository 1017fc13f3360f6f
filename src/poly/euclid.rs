//! Euclid's algorithm over a field, by halves: gcds, cofactors, resultants and rational reconstruction.

use std::ops::Range;

use super::{Convolver, Poly};
use crate::algebra::{Control, Error, Field, Result, same_ring};
use crate::cutoffs;
use crate::kernel::runtime::threads;

type Pair<F> = [Poly<F>; 2];

/// The product of some Euclidean steps, as its two columns.
struct Transition<F: Field>([Pair<F>; 2]);

/// Runs Euclid's algorithm, and notes each quotient's degree and each divisor's leading coefficient.
struct Euclid<'a, F: Field> {
    control: &'a Control,
    smallest_half: usize,
    steps: Vec<(usize, F::Element)>,
}

impl<F: Field> Transition<F> {
    fn identity(field: &F) -> Self {
        let (zero, one) = (Poly::zero_over(field), Poly::one_over(field));
        Self([[one.clone(), zero.clone()], [zero, one]])
    }

    /// Replaces each column by its image.
    #[inline(never)]
    fn apply(&self, columns: &mut [Pair<F>]) {
        let longest =
            |pairs: &[Pair<F>]| pairs.as_flattened().iter().map(Poly::len).max().unwrap_or(0).max(1);
        let (own, other) = (longest(&self.0), longest(columns));
        // Much longer columns go by blocks, whose transforms stay in the cache.
        let block = other.min(cutoffs::transition_block().max(3 * own).next_power_of_two() + 1 - own);
        let (len, shortest) = (own + block - 1, own.min(block));

        let field = &self.0[0][0].ring;
        let convolver = Convolver::new(field, len, 2 * shortest, 2 * shortest);
        let work = 4 * size_of::<F::Element>() * len;
        let prepare = |pairs: &[Pair<F>], range: Range<usize>| {
            let entries = pairs.as_flattened();
            threads::map(entries.len(), work, &|i| convolver.prepare(entries[i].slice(range.clone())))
        };
        let matrix = prepare(&self.0, 0..own);
        let (left, right) = matrix.split_at(2);
        for column in columns {
            let mut image = [Poly::zero_over(field), Poly::zero_over(field)];
            for start in (0..other).step_by(block) {
                let blocks = prepare(std::slice::from_ref(column), start..start + block);
                let parts = threads::map(2, work, &|row| {
                    column[row]
                        .with(convolver.sum(&[[&left[row], &blocks[0]], [&right[row], &blocks[1]]], 0..len))
                });
                for (entry, part) in image.iter_mut().zip(parts) {
                    if start == 0 {
                        *entry = part;
                    } else {
                        entry.add_shifted(&part, start);
                    }
                }
            }
            *column = image;
        }
    }

    fn step(&mut self, quotient: &Poly<F>) {
        for column in &mut self.0 {
            let [upper, lower] = column;
            if quotient.len() <= cutoffs::short_quotient() {
                for (i, term) in quotient.coefficients.iter().enumerate() {
                    upper.add_scaled(lower, &quotient.ring.neg(term), i);
                }
            } else {
                *upper -= quotient * &*lower;
            }
            column.swap(0, 1);
        }
    }
}

impl<'a, F: Field> Euclid<'a, F> {
    fn new(field: &F, control: &'a Control) -> Self {
        let smallest_half = (cutoffs::half_gcd() / field.shape().weight.isqrt()).max(8);
        Self { control, smallest_half, steps: Vec::new() }
    }

    fn divide(&mut self, pair: &mut Pair<F>, transition: Option<&mut Transition<F>>) {
        let [a, b] = pair;
        self.steps.push((a.deg() - b.deg(), b.lead().clone()));
        let quotient = a.reduce_by(b, &b.lead_inverse());
        pair.swap(0, 1);
        if let Some(transition) = transition {
            transition.step(&quotient);
        }
    }

    /// Takes the steps whose quotients have degrees that sum to at most `budget`. They depend only
    /// on the top `2·budget + 1` coefficients. The transition is returned if it is `wanted`.
    #[inline(never)]
    fn advance(&mut self, pair: &mut Pair<F>, budget: usize, wanted: bool) -> Result<Option<Transition<F>>> {
        let (field, degree) = (&pair[0].ring.clone(), pair[0].deg());
        let can_step = |pair: &Pair<F>| !pair[1].is_zero() && pair[1].deg() + budget >= degree;
        let by_halves = budget >= self.smallest_half && !field.shape().grows;
        if degree > 2 * budget + 1 && can_step(pair) && (wanted || by_halves) {
            let cut = degree - 2 * budget;
            let mut top = pair.each_ref().map(|f| f.shifted_down(cut));
            let transition = self.advance(&mut top, budget, true)?;
            *pair = pair.each_ref().map(|f| f.truncated(cut));
            transition.iter().for_each(|transition| transition.apply(std::slice::from_mut(pair)));
            pair.iter_mut().zip(&top).for_each(|(f, high)| f.add_shifted(high, cut));
            return Ok(transition);
        }
        if !by_halves || !can_step(pair) {
            let mut transition = wanted.then(|| Transition::identity(field));
            while can_step(pair) {
                self.control.check()?;
                self.divide(pair, transition.as_mut());
            }
            return Ok(transition);
        }
        let mut transition = self.advance(pair, budget / 2, wanted)?;
        if can_step(pair) {
            self.divide(pair, transition.as_mut());
            let rest = self.advance(pair, budget - (degree - pair[0].deg()), wanted)?;
            rest.zip(transition.as_mut()).into_iter().for_each(|(rest, first)| rest.apply(&mut first.0));
        }
        Ok(transition)
    }

    /// Runs to the end, and returns the last non-zero remainder. The first operand is not the shorter.
    #[inline(never)]
    fn finish(&mut self, mut pair: Pair<F>) -> Result<Poly<F>> {
        while !pair[1].is_zero() {
            self.control.check()?;
            self.divide(&mut pair, None);
            let degree = pair[0].deg();
            if degree >= cutoffs::fast_gcd_in_halves() * self.smallest_half {
                self.advance(&mut pair, degree / 2, false)?;
            }
        }
        let [gcd, _] = pair;
        Ok(gcd)
    }
}

/// A gcd of two polynomials over a field, not yet monic.
#[inline(never)]
pub(super) fn gcd<F: Field>(a: Poly<F>, b: Poly<F>, control: &Control) -> Result<Poly<F>> {
    if a.ring.shape().grows {
        // Monic remainders are quotients of subresultants, and far smaller than the plain ones.
        let (mut a, mut b) = (a, b);
        while !b.is_constant() {
            control.check()?;
            let divisor = b.monic();
            (b, a) = (a.div_rem_monic(&divisor).1, divisor);
        }
        return Ok(if b.is_zero() { a } else { b });
    }
    Euclid::new(&a.ring, control).finish(if a.len() >= b.len() { [a, b] } else { [b, a] })
}

impl<F: Field> Poly<F> {
    /// `[g, s, t]`, where `g = s·self + t·other` is the monic gcd and the cofactors have least degree.
    pub fn extended_gcd(&self, other: &Self) -> Result<[Self; 3]> {
        same_ring(&self.ring, &other.ring)?;
        self.extended_gcd_with(other, &Control::new())
    }

    #[inline(never)]
    pub(crate) fn extended_gcd_with(&self, other: &Self, control: &Control) -> Result<[Self; 3]> {
        if self.len() < other.len() {
            return other.extended_gcd_with(self, control).map(|[g, t, s]| [g, s, t]);
        }
        let ([gcd, _], Transition([[s, _], [t, _]])) = self.euclid_within(other, self.deg(), control)?;
        let inverse = if gcd.is_zero() { self.ring.one() } else { gcd.lead_inverse() };
        Ok([gcd, s, t].map(|f| f.scaled(&inverse)))
    }

    fn euclid_within(
        &self,
        other: &Self,
        budget: usize,
        control: &Control,
    ) -> Result<(Pair<F>, Transition<F>)> {
        let mut pair = [self.clone(), other.clone()];
        let transition = Euclid::new(&self.ring, control).advance(&mut pair, budget, true)?;
        Ok((pair, transition.expect("the transition was asked for")))
    }

    /// The last two remainders after the steps whose quotients have degrees that sum to at most `budget`,
    /// and the multiples of `other` that they are modulo `self`.
    pub(crate) fn remainders_within(
        &self,
        other: &Self,
        budget: usize,
        control: &Control,
    ) -> Result<(Pair<F>, Pair<F>)> {
        let (remainders, Transition([_, multipliers])) = self.euclid_within(other, budget, control)?;
        Ok((remainders, multipliers))
    }

    /// The inverse modulo another polynomial, or [`Error::DivisionByZero`] if they share a factor.
    pub fn inverse_mod(&self, modulus: &Self) -> Result<Self> {
        let [gcd, _, inverse] = modulus.extended_gcd(&self.div_rem(modulus)?.1)?;
        if gcd.is_one() { Ok(inverse) } else { Err(Error::DivisionByZero) }
    }

    /// A numerator of degree below `bound` and a monic denominator of degree at most
    /// `deg modulus - bound`, with `numerator ≡ denominator · self`.
    pub(crate) fn rational_reconstruction(
        &self,
        modulus: &Self,
        bound: usize,
        control: &Control,
    ) -> Result<[Self; 2]> {
        let ([_, numerator], [_, denominator]) =
            modulus.remainders_within(self, modulus.deg() - bound, control)?;
        let inverse = denominator.lead_inverse();
        Ok([numerator, denominator].map(|f| f.scaled(&inverse)))
    }

    /// The resultant over a field, from the remainders' degrees and leading coefficients.
    #[inline(never)]
    pub(crate) fn resultant_by_euclid(&self, other: &Self, control: &Control) -> Result<F::Element> {
        let field = &self.ring;
        let signed = |value, a: usize, b: usize| if a & b & 1 == 1 { field.neg(&value) } else { value };
        if self.len() < other.len() {
            return Ok(signed(other.resultant_by_euclid(self, control)?, self.deg(), other.deg()));
        }
        let mut euclid = Euclid::new(field, control);
        if other.is_zero() || !euclid.finish([self.clone(), other.clone()])?.is_constant() {
            return Ok(field.zero());
        }
        let (mut resultant, mut degree) = (field.one(), self.deg());
        for (i, (drop, lead)) in euclid.steps.iter().enumerate() {
            let exponent = drop + euclid.steps.get(i + 1).map_or(0, |next| next.0);
            resultant =
                signed(field.mul(&resultant, &field.pow(lead, &exponent.into())), degree, degree - drop);
            degree -= drop;
        }
        Ok(resultant)
    }
}
