//! The values in a ring of the constants that a text can write.

use std::collections::HashMap;

use super::lexer::{Kind, Lexer};
use super::radicals::{Radical, Relation, Root};
use crate::algebra::{Control, Error, GcdDomain, Integer, Result, Ring};
use crate::poly::print::is_name;
use crate::ring::Rational;

const TABULATED_POWERS: usize = 32;

/// A generator that is not back after this many p-th powers is not taken to lie in a finite field.
const MOST_FINITE_DEGREE: usize = 1 << 16;

pub const DIVISION_BY_ZERO: &str = "division by zero: the divisor is 0 in this field";
pub const INEXACT_DIVISION: &str = "this division is not exact: use a field, such as Q";

/// Turns generators, numbers and radicals into elements, and keeps what is likely to come again.
pub struct Constants<'a, R: GcdDomain> {
    ring: &'a R,
    control: &'a Control,
    /// The first powers of each generator.
    powers: Vec<Vec<R::Element>>,
    /// The basis of the finite constants over GF(2).
    basis: Option<Vec<R::Element>>,
    roots: HashMap<Root, R::Element>,
}

impl<'a, R: GcdDomain> Constants<'a, R> {
    pub fn new(ring: &'a R, control: &'a Control) -> Self {
        let powers = ring.generators().into_iter().map(|(_, value)| vec![ring.one(), value]).collect();
        Self { ring, control, powers, basis: None, roots: HashMap::new() }
    }

    /// A power to the magnitude of the exponent.
    pub fn power(&self, base: R::Element, exponent: &Integer) -> Result<R::Element> {
        if exponent.limbs() == [1] {
            return Ok(base);
        } else if exponent.bits() > 63 && !has_bounded_powers(self.ring, &base) {
            return Err(Error::LimitExceeded { what: "an exponent", limit: self.control.limits().exponent });
        }
        let magnitude = exponent.abs();
        self.control.reserve::<u8>(&[self.ring.growth_bits(&base), magnitude.saturating_usize()])?;
        Ok(self.ring.pow(&base, &magnitude))
    }

    /// The same for a generator.
    pub fn generator_power(&mut self, generator: usize, exponent: &Integer) -> Result<R::Element> {
        let powers = &mut self.powers[generator];
        match *exponent.limbs() {
            [small] if small < TABULATED_POWERS as u64 => {
                while powers.len() <= small as usize {
                    powers.push(self.ring.mul(&powers[powers.len() - 1], &powers[1]));
                }
                Ok(powers[small as usize].clone())
            }
            _ => self.power(self.powers[generator][1].clone(), exponent),
        }
    }

    pub fn rational(&self, value: &Rational) -> Result<R::Element> {
        divide(self.ring, &self.ring.integer(value.numerator()), &self.ring.integer(value.denominator()))
    }

    /// The integer with these bits, or over GF(2^k) the element that has them as its coordinates.
    pub fn bits(&mut self, bits: &Integer) -> Result<R::Element> {
        let ring = self.ring;
        if ring.characteristic() != Integer::from(2) {
            return Ok(ring.integer(bits));
        }
        let basis = match &mut self.basis {
            Some(basis) => basis,
            unknown => unknown.insert(finite_basis(ring, self.control)?),
        };
        if basis.len() == 1 {
            return Ok(ring.integer(bits));
        } else if bits.bits() > basis.len() {
            return Err(too_many_bits(bits.bits(), basis.len()));
        }
        Ok((0..bits.bits()).filter(|&i| bits.bit(i)).fold(ring.zero(), |sum, i| ring.add(&sum, &basis[i])))
    }

    pub fn radical(&mut self, Radical { root, power }: &Radical) -> Result<R::Element> {
        if !self.roots.contains_key(root) {
            let (1, value) = least_power(self.ring, root, self.control)? else {
                return Err(not_in_field(root));
            };
            self.roots.insert(root.clone(), value);
        }
        let value = self.power(self.roots[root].clone(), power)?;
        if power.is_negative() { divide(self.ring, &self.ring.one(), &value) } else { Ok(value) }
    }
}

fn too_many_bits(bits: usize, degree: usize) -> Error {
    Error::invalid(format!("this number has {bits} bits, and an element of GF(2^{degree}) has only {degree}"))
}

fn not_in_field(root: &Root) -> Error {
    Error::invalid(format!("{root} has not been adjoined to the field: write it as in Q({root})"))
}

fn divide<R: GcdDomain>(ring: &R, a: &R::Element, b: &R::Element) -> Result<R::Element> {
    let cause = if ring.is_zero(b) { DIVISION_BY_ZERO } else { INEXACT_DIVISION };
    ring.exact_div(a, b).ok_or_else(|| Error::invalid(cause))
}

/// The root that a generator is named after.
pub fn named_root(name: &str) -> Option<Root> {
    match Lexer::new(name, 0..name.len()).ok()?.next.kind {
        Kind::Radical(radical) if !is_name(name) => Some(radical.root),
        _ => None,
    }
}

/// The least m for which the ring's own radicals give `root^m`, and that power.
/// A generator whose square is -1 counts as `sqrt(-1)`.
pub fn least_power<R: GcdDomain>(ring: &R, root: &Root, control: &Control) -> Result<(usize, R::Element)> {
    control.check()?;
    let mut roots = Vec::new();
    let mut values = Vec::new();
    for (name, value) in ring.generators() {
        let imaginary = || (ring.square(&value) == ring.small_integer(-1)).then(Root::imaginary_unit);
        if let Some(known) = named_root(&name).or_else(imaginary) {
            roots.push(known);
            values.push(value);
        }
    }

    let Relation { degree, coefficient, exponents } = root.relation(&roots)?;
    let mut power = ring.integer(coefficient.numerator());
    for (value, exponent) in values.iter().zip(exponents) {
        power = ring.mul(&power, &ring.pow(value, &exponent.into()));
    }
    Ok((degree, divide(ring, &power, &ring.integer(coefficient.denominator()))?))
}

/// Whether an element lies in a finite field. Adding 1 exposes a monomial, whose powers seem not to grow.
fn is_finite<R: Ring>(ring: &R, a: &R::Element) -> bool {
    !ring.characteristic().is_zero() && ring.growth_bits(a) + ring.growth_bits(&ring.add(a, &ring.one())) == 0
}

/// Whether an element has so few powers that its exponent may be of any size.
fn has_bounded_powers<R: Ring>(ring: &R, a: &R::Element) -> bool {
    is_finite(ring, a) && ring.shape().variable_depth == 0 || ring.is_zero(a) || ring.is_one(&ring.square(a))
}

/// The first generators, which make a finite field, each with its degree over those before it.
pub fn finite_generators<R: Ring>(ring: &R, control: &Control) -> Result<Vec<(R::Element, usize)>> {
    let mut generators = ring.generators();
    generators.truncate(generators.len().saturating_sub(ring.shape().variable_depth));

    let mut order = ring.characteristic();
    let mut finite = Vec::new();
    for (_, generator) in generators.into_iter().take_while(|(_, value)| is_finite(ring, value)) {
        let mut conjugate = ring.pow(&generator, &order);
        let mut degree = 1;
        while conjugate != generator {
            control.check()?;
            if degree == MOST_FINITE_DEGREE {
                return Ok(finite);
            }
            conjugate = ring.pow(&conjugate, &order);
            degree += 1;
        }
        order = order.pow(degree);
        finite.push((generator, degree));
    }
    Ok(finite)
}

/// The basis of the finite constants over the prime field, in the order of their coordinates.
fn finite_basis<R: Ring>(ring: &R, control: &Control) -> Result<Vec<R::Element>> {
    let mut basis = vec![ring.one()];
    for (generator, degree) in finite_generators(ring, control)? {
        for i in 0..basis.len() * (degree - 1) {
            basis.push(ring.mul(&basis[i], &generator));
        }
    }
    Ok(basis)
}
