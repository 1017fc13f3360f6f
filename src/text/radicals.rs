//! Radicals of rational numbers on their principal branches, and the relations between them.
//!
//! Over a base of coprime integers and -1, a radical is a vector of rational exponents. It is rational
//! just when they are all integers. The radicals here are real or purely imaginary, so by Kneser's
//! theorem these multiplicative relations are the only ones over Q.

use std::collections::HashMap;
use std::fmt;

use crate::algebra::{Error, Integer, Result, Ring};
use crate::ring::{Rational, Rationals};

/// The most that all the radicals of a field may have as their degree over Q.
const MOST_DEGREE: usize = 256;
const MOST_RADICAND_BITS: usize = 1 << 14;

/// `radicand^(1/index)`: positive for a positive radicand, and `i` times that for a negative one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Root {
    pub radicand: Rational,
    pub index: usize,
}

/// A power of a root, prime to its index.
#[derive(Clone, Debug, PartialEq)]
pub struct Radical {
    pub root: Root,
    pub power: Integer,
}

/// `root^degree = coefficient · ∏ generator^exponent`, with the least positive degree.
pub struct Relation {
    pub degree: usize,
    pub coefficient: Rational,
    pub exponents: Vec<usize>,
}

fn degree_too_high() -> Error {
    Error::LimitExceeded { what: "the degree of the radicals", limit: MOST_DEGREE as u64 }
}

impl Radical {
    pub fn new(radicand: Rational, exponent: &Rational) -> Result<Self> {
        let index = exponent.denominator().saturating_usize();
        if index > MOST_DEGREE {
            return Err(degree_too_high());
        } else if radicand.numerator().bits().max(radicand.denominator().bits()) > MOST_RADICAND_BITS {
            let limit = MOST_RADICAND_BITS as u64;
            return Err(Error::LimitExceeded { what: "the length of a radicand in bits", limit });
        } else if radicand.numerator().is_negative() && index > 2 {
            return Err(Error::invalid(
                "systems differ on this root of a negative number: write -r^(1/n) for a real root, \
                 or name a complex one, as in --field 'CyclotomicField(6)'",
            ));
        }
        Ok(Self { root: Root { radicand, index }, power: exponent.numerator().clone() })
    }

    pub fn imaginary_unit() -> Self {
        Self { root: Root::imaginary_unit(), power: Integer::ONE }
    }
}

impl Root {
    pub fn imaginary_unit() -> Self {
        Self { radicand: (-1).into(), index: 2 }
    }

    /// The order in which to adjoin roots: 2^(1/4) makes sqrt(2) needless, and sqrt(6) comes after its factors.
    pub fn rank(&self) -> impl Ord + use<> {
        let height = (self.radicand.numerator() * self.radicand.denominator()).abs();
        (std::cmp::Reverse(self.index), height, std::cmp::Reverse(self.radicand.clone()))
    }

    /// The least power of this root that is a rational multiple of a product of the generators.
    pub fn relation(&self, generators: &[Root]) -> Result<Relation> {
        if self.radicand.numerator().is_zero() {
            let exponents = vec![0; generators.len()];
            return Ok(Relation { degree: 1, coefficient: Rationals.zero(), exponents });
        }
        let lattice = Lattice::new(generators.iter().chain([self]))?;
        let vectors: Vec<_> = generators.iter().map(|generator| lattice.vector(generator)).collect();
        let mut group = Group::trivial(&lattice);
        vectors.iter().try_for_each(|vector| group.extend(vector))?;

        let own = lattice.vector(self);
        let (degree, exponents) = group.least_multiple(&own)?;
        let mut coefficient = Rationals.one();
        for (i, base) in lattice.base.iter().enumerate() {
            let product: i64 = vectors.iter().zip(exponents).map(|(vector, &e)| vector[i] * e as i64).sum();
            let exponent = (own[i] * degree as i64 - product) / lattice.denominator;
            let power = base.pow(exponent.unsigned_abs() as usize);
            let power = if exponent < 0 { Rational::reduced(Integer::ONE, power) } else { power.into() };
            coefficient = Rationals.mul(&coefficient, &power);
        }
        Ok(Relation { degree, coefficient, exponents: exponents.to_vec() })
    }
}

/// The root's name as a generator, which reads back in.
impl fmt::Display for Root {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { radicand, index } = self;
        match index {
            2 => write!(f, "sqrt({radicand})"),
            _ if radicand.denominator().is_one() => write!(f, "{radicand}^(1/{index})"),
            _ => write!(f, "({radicand})^(1/{index})"),
        }
    }
}

/// Writes some roots as products of powers of `base`, with exponents that are multiples of `1/denominator`.
struct Lattice {
    /// -1, and then coprime integers, none of which has a root whose index divides the denominator.
    base: Vec<Integer>,
    denominator: i64,
}

impl Lattice {
    fn new<'a>(roots: impl Iterator<Item = &'a Root>) -> Result<Self> {
        let mut denominator = Integer::ONE;
        let mut numbers = Vec::new();
        for Root { radicand, index } in roots {
            let index = Integer::from(*index);
            denominator = &index / denominator.gcd(&index) * denominator;
            numbers.extend([radicand.numerator().abs(), radicand.denominator().clone()]);
        }
        let denominator = i64::from(u32::try_from(denominator).map_err(|_| degree_too_high())?);

        let mut base = coprime_base(numbers);
        for index in (2..=MOST_DEGREE).filter(|&index| denominator % index as i64 == 0) {
            for number in &mut base {
                while let Some(root) = exact_root(number, index) {
                    *number = root;
                }
            }
        }
        base.insert(0, Integer::from(-1));
        Ok(Self { base, denominator })
    }

    /// The numerators of a root's exponents.
    fn vector(&self, Root { radicand, index }: &Root) -> Vec<i64> {
        let valuation = |base: &Integer| match base.is_negative() {
            true => i64::from(radicand.numerator().is_negative()),
            false => valuation(radicand.numerator(), base) - valuation(radicand.denominator(), base),
        };
        self.base.iter().map(|base| valuation(base) * (self.denominator / *index as i64)).collect()
    }
}

/// The products of some roots modulo the rationals: reduced vectors, each with its exponents on the roots.
struct Group {
    denominator: i64,
    elements: HashMap<Vec<i64>, Vec<usize>>,
}

impl Group {
    fn trivial(lattice: &Lattice) -> Self {
        let elements = HashMap::from([(vec![0; lattice.base.len()], Vec::new())]);
        Self { denominator: lattice.denominator, elements }
    }

    /// The least multiple of a vector that lies in the group, and its exponents there.
    fn least_multiple(&self, vector: &[i64]) -> Result<(usize, &[usize])> {
        let exponents = |multiple: usize| {
            let reduced = vector.iter().map(|entry| (entry * multiple as i64).rem_euclid(self.denominator));
            Some((multiple, &self.elements.get(&reduced.collect::<Vec<_>>())?[..]))
        };
        (1..=MOST_DEGREE / self.elements.len()).find_map(exponents).ok_or_else(degree_too_high)
    }

    fn extend(&mut self, vector: &[i64]) -> Result<()> {
        let (order, _) = self.least_multiple(vector)?;
        for (element, exponents) in std::mem::take(&mut self.elements) {
            for exponent in 0..order {
                let sum = element.iter().zip(vector).map(|(a, b)| a + b * exponent as i64);
                let reduced = sum.map(|entry| entry.rem_euclid(self.denominator)).collect();
                self.elements.insert(reduced, [&exponents[..], &[exponent]].concat());
            }
        }
        Ok(())
    }
}

/// Pairwise coprime integers above 1, of whose powers each of some positive numbers is a product.
fn coprime_base(mut pending: Vec<Integer>) -> Vec<Integer> {
    let mut base: Vec<Integer> = Vec::new();
    while let Some(number) = pending.pop() {
        match base.iter().map(|other| other.gcd(&number)).enumerate().find(|(_, gcd)| !gcd.is_one()) {
            Some((i, gcd)) => pending.extend([base.swap_remove(i) / &gcd, number / &gcd, gcd]),
            None if number.is_one() => {}
            None => base.push(number),
        }
    }
    base
}

/// The root of a positive integer, if that is an integer.
pub fn exact_root(number: &Integer, index: usize) -> Option<Integer> {
    Some(Integer(number.magnitude().nth_root(index).into())).filter(|root| root.pow(index) == *number)
}

fn valuation(number: &Integer, base: &Integer) -> i64 {
    let divide =
        |n: &Integer| Some(n.div_rem(base)).filter(|(_, rest)| rest.is_zero()).map(|(quotient, _)| quotient);
    std::iter::successors(divide(number), divide).count() as i64
}
