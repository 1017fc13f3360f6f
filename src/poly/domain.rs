//! Polynomials over a gcd domain: contents, exact division, gcds and resultants.

use super::{Poly, euclid};
use crate::algebra::tuning::PolyMethods;
use crate::algebra::{Control, Elem, Error, EuclideanDomain, Field, GcdDomain, Result, same_ring};

/// A gcd, and the two operands divided by it.
pub(crate) type Cofactors<P> = [P; 3];

impl<F: Field> GcdDomain for F {
    #[inline]
    fn exact_div(&self, a: &F::Element, b: &F::Element) -> Option<F::Element> {
        self.div(a, b)
    }

    fn gcd(&self, a: &F::Element, b: &F::Element) -> F::Element {
        if self.is_zero(a) && self.is_zero(b) { self.zero() } else { self.one() }
    }

    fn unit_part(&self, a: &F::Element) -> F::Element {
        if self.is_zero(a) { self.one() } else { a.clone() }
    }

    fn poly_methods(&self) -> impl PolyMethods<F::Element> {
        OverField(self)
    }
}

/// The field's own methods where it has them, and otherwise Euclid's.
struct OverField<'a, F>(&'a F);

impl<F: Field> OverField<'_, F> {
    fn poly(&self, coefficients: &[F::Element]) -> Poly<F> {
        Poly::from_stored(self.0.clone(), coefficients.to_vec())
    }
}

impl<F: Field> PolyMethods<F::Element> for OverField<'_, F> {
    fn gcd(&self, a: &[F::Element], b: &[F::Element], control: &Control) -> Option<Result<Vec<F::Element>>> {
        let by_euclid = || euclid::gcd(self.poly(a), self.poly(b), control).map(|gcd| gcd.coefficients);
        Some(self.0.tuned_methods().gcd(a, b, control).unwrap_or_else(by_euclid))
    }

    fn resultant(&self, a: &[F::Element], b: &[F::Element], control: &Control) -> Option<Result<F::Element>> {
        let by_euclid = || self.poly(a).resultant_by_euclid(&self.poly(b), control);
        Some(self.0.tuned_methods().resultant(a, b, control).unwrap_or_else(by_euclid))
    }

    fn exact_div(&self, a: &[F::Element], b: &[F::Element]) -> Option<Option<Vec<F::Element>>> {
        if let Some(quotient) = self.0.tuned_methods().exact_div(a, b) {
            return Some(quotient);
        }
        let divisor = self.poly(b);
        let mut remainder = self.poly(a);
        let quotient = remainder.reduce_by(&divisor, &divisor.lead_inverse());
        Some(remainder.is_zero().then_some(quotient.coefficients))
    }
}

impl<F: Field> EuclideanDomain for F {
    fn div_rem(&self, a: &F::Element, b: &F::Element) -> Option<(F::Element, F::Element)> {
        Some((self.div(a, b)?, self.zero()))
    }
}

/// The gcd of many elements, with the unit part of the last.
pub(crate) fn content_of<'a, A: GcdDomain>(
    ring: &A,
    mut values: impl DoubleEndedIterator<Item = &'a A::Element>,
) -> A::Element {
    let Some(lead) = values.next_back() else { return ring.zero() };
    let mut gcd = ring.gcd(lead, &ring.zero());
    for value in values {
        if ring.is_one(&gcd) {
            break;
        }
        gcd = ring.gcd(&gcd, value);
    }
    ring.mul(&gcd, &ring.unit_part(lead))
}

/// Divides many elements by one that divides them all.
#[inline(never)]
pub(crate) fn divide_all<A: GcdDomain>(
    ring: &A,
    values: &[A::Element],
    divisor: &A::Element,
) -> Vec<A::Element> {
    match ring.exact_div(&ring.one(), divisor) {
        Some(inverse) if ring.is_one(&inverse) => values.to_vec(),
        Some(inverse) => crate::algebra::slices::scaled(ring, values, &inverse),
        None => {
            let mut quotients = Vec::with_capacity(values.len());
            for value in values {
                quotients.push(ring.exact_div(value, divisor).expect("the divisor is common"));
            }
            quotients
        }
    }
}

impl<A: GcdDomain> Poly<A> {
    /// The gcd of the coefficients, times the unit that normalizes the leading one. Over a field,
    /// that is the leading coefficient.
    pub fn content(&self) -> Elem<A> {
        Elem::from_raw(self.ring.clone(), content_of(&self.ring, self.coefficients.iter()))
    }

    /// The quotient by the [`content`](Self::content). Over a field, it is monic.
    pub fn primitive_part(&self) -> Self {
        self.divided(&self.content().value)
    }

    /// The quotient by a divisor of the content.
    pub(crate) fn divided(&self, divisor: &A::Element) -> Self {
        self.with(divide_all(&self.ring, &self.coefficients, divisor))
    }

    /// The associate whose leading coefficient has unit part 1.
    pub(crate) fn normalized(&self) -> Self {
        self.divided(&self.ring.unit_part(&self.get(self.deg())))
    }

    /// The quotient, if `divisor` is not zero and divides `self`.
    pub fn exact_div(&self, divisor: &Self) -> Option<Self> {
        let ring = &self.ring;
        if *ring != divisor.ring || divisor.is_zero() {
            return None;
        } else if self.is_zero() || divisor.is_one() {
            return Some(self.clone());
        }
        let count = self.len().checked_sub(divisor.len())? + 1;
        if let Some(quotient) = ring.poly_methods().exact_div(&self.coefficients, &divisor.coefficients) {
            return quotient.map(|coefficients| self.with(coefficients));
        }
        let (mut remainder, mut quotient) = (self.coefficients.clone(), vec![ring.zero(); count]);
        for (i, term) in quotient.iter_mut().enumerate().rev() {
            if !ring.is_zero(&remainder[i + divisor.deg()]) {
                *term = ring.exact_div(&remainder[i + divisor.deg()], divisor.lead())?;
                ring.add_scaled(&mut remainder[i..], divisor.slice(0..divisor.deg()), &ring.neg(term));
            }
        }
        remainder[..divisor.deg()].iter().all(|c| ring.is_zero(c)).then(|| self.with(quotient))
    }

    /// The quotient by a polynomial that is known to divide.
    pub(crate) fn exact_quotient(&self, divisor: &Self) -> Self {
        // A quotient depends only on the top coefficients, and this one needs no check.
        if !self.ring.shape().grows
            && !divisor.is_one()
            && let Some(inverse) = self.ring.exact_div(&self.ring.one(), divisor.lead())
        {
            return self.quotient_by(divisor, &inverse);
        }
        self.exact_div(divisor).expect("the division is exact")
    }

    /// The normalized greatest common divisor: monic over a field. It is softly linear over finite
    /// fields, and uses subresultants over a domain that has nothing better.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.gcd_with(other, &Control::new())
    }

    /// [`gcd`](Self::gcd) under a control.
    #[inline(never)]
    pub fn gcd_with(&self, other: &Self, control: &Control) -> Result<Self> {
        same_ring(&self.ring, &other.ring)?;
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).normalized());
        } else if let Some(gcd) = control.run(|| {
            self.ring.poly_methods().gcd(&self.coefficients, &other.coefficients, control).transpose()
        })? {
            return Ok(self.with(gcd).normalized());
        }
        let contents = [self, other].map(|f| f.content().value);
        let (last, _) = control
            .run(|| subresultants(self.divided(&contents[0]), other.divided(&contents[1]), control))?;
        Ok(last.primitive_part().scaled(&self.ring.gcd(&contents[0], &contents[1])))
    }

    /// The gcd of two polynomials that are not both zero, with their quotients by it.
    pub(crate) fn cofactors(&self, other: &Self, control: &Control) -> Result<Cofactors<Self>> {
        let gcd = self.gcd_with(other, control)?;
        let (first, second) = (self.exact_quotient(&gcd), other.exact_quotient(&gcd));
        Ok([gcd, first, second])
    }

    /// The determinant of the Sylvester matrix. It is zero if either polynomial is.
    pub fn resultant(&self, other: &Self) -> Result<Elem<A>> {
        self.resultant_with(other, &Control::new())
    }

    /// [`resultant`](Self::resultant) under a control.
    pub fn resultant_with(&self, other: &Self, control: &Control) -> Result<Elem<A>> {
        control.run(|| {
            same_ring(&self.ring, &other.ring)?;
            let value = if self.is_zero() || other.is_zero() {
                self.ring.zero()
            } else if let Some(value) =
                self.ring.poly_methods().resultant(&self.coefficients, &other.coefficients, control)
            {
                value?
            } else {
                subresultants(self.clone(), other.clone(), control)?.1
            };
            Ok(Elem::from_raw(self.ring.clone(), value))
        })
    }

    /// `lc^(2n-2)` times the product of the squared differences of the n > 0 roots.
    pub fn discriminant(&self) -> Result<Elem<A>> {
        if self.is_constant() {
            return Err(Error::invalid("a constant has no discriminant"));
        }
        let (ring, derivative) = (&self.ring, self.derivative());
        // In characteristic p the derivative may fall short of degree n - 1.
        let shortfall = ring.pow(self.lead(), &(self.deg() - 1 - derivative.deg()).into());
        let product = ring.mul(&self.resultant_with(&derivative, &Control::inherited())?.value, &shortfall);
        let value =
            ring.exact_div(&product, self.lead()).expect("the leading coefficient divides the resultant");
        Ok(Elem::from_raw(ring.clone(), if self.deg() % 4 < 2 { value } else { ring.neg(&value) }))
    }
}

/// The last non-zero subresultant of two non-zero polynomials, and their resultant (Collins, Brown).
#[inline(never)]
pub(crate) fn subresultants<A: GcdDomain>(
    mut a: Poly<A>,
    mut b: Poly<A>,
    control: &Control,
) -> Result<(Poly<A>, A::Element)> {
    let ring = &a.ring.clone();
    let pow = |base: &A::Element, exponent: usize| ring.pow(base, &exponent.into());
    // h^(1 - drop) · lead^drop
    let next_scale = |h: &A::Element, lead: &A::Element, drop: usize| match drop {
        0 => h.clone(),
        _ => ring.exact_div(&pow(lead, drop), &pow(h, drop - 1)).expect("subresultants are in the ring"),
    };
    let (mut lead, mut scale, mut negate) = (ring.one(), ring.one(), false);
    if a.len() < b.len() {
        negate = a.deg() & b.deg() & 1 == 1;
        std::mem::swap(&mut a, &mut b);
    }
    while !b.is_constant() {
        control.check()?;
        negate ^= a.deg() & b.deg() & 1 == 1;
        let drop = a.deg() - b.deg();
        let remainder = a.pseudo_rem(&b)?.divided(&ring.mul(&lead, &pow(&scale, drop)));
        (lead, a, b) = (b.lead().clone(), b, remainder);
        scale = next_scale(&scale, &lead, drop);
    }
    if b.is_zero() {
        return Ok((a, ring.zero()));
    }
    let resultant = next_scale(&scale, b.lead(), a.deg());
    Ok((b, if negate { ring.neg(&resultant) } else { resultant }))
}
