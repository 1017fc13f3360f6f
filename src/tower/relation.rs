//! A level's modulus as constant data, and what the compiler can tell about it.

use super::cache::Cache;
use super::{GroundField, Tower};
use crate::algebra::{Integer, Result, Ring};
use crate::kernel::limb;
use crate::kernel::word::{self, WordModulus};
use crate::poly::Poly;

/// The generators of a field, from the top level down.
pub struct Names {
    pub own: &'static [&'static str],
    pub below: Option<&'static Names>,
    /// Checks the moduli of this level and those below.
    pub check: fn() -> Result<()>,
}

impl Names {
    pub const NONE: Self = Self { own: &[], below: None, check: || Ok(()) };

    /// How many generators come after this one.
    pub const fn depth(&self, name: &str) -> Option<usize> {
        let mut depth = 0;
        while depth < self.own.len() {
            let (own, mut i) = (self.own[self.own.len() - 1 - depth].as_bytes(), 0);
            while own.len() == name.len() && i < own.len() && own[i] == name.as_bytes()[i] {
                i += 1;
            }
            if i == name.len() {
                return Some(depth);
            }
            depth += 1;
        }
        match self.below {
            Some(below) => match below.depth(name) {
                Some(deeper) => Some(depth + deeper),
                None => None,
            },
            None => None,
        }
    }
}

/// An integer times a power of the generator and of lower generators.
pub struct Term {
    pub power: usize,
    pub negative: bool,
    pub magnitude: &'static [u64],
    /// The depth in the base field, and the exponent, of each lower generator.
    pub lower: &'static [(usize, usize)],
}

/// Says that the generator's D-th power is the sum of some terms in its lower powers.
pub trait Relation: Send + Sync + 'static {
    type Base: Tower + crate::factorable::Factorable;
    const GENERATOR: &'static str;
    const TERMS: &'static [Term];

    /// The level's own, shared with no other.
    fn cache() -> &'static Cache<Self::Base>;
}

pub fn modulus<M: Relation>(degree: usize) -> Poly<M::Base> {
    let base = M::Base::default();
    let mut coefficients = [vec![base.zero(); degree], vec![base.one()]].concat();
    for term in M::TERMS {
        let scalar = base.integer(&Integer::from_signed_limbs((term.negative, term.magnitude)));
        coefficients[term.power] = base.sub(&coefficients[term.power], &times_lower::<M::Base>(scalar, term));
    }
    Poly::from_stored(base, coefficients)
}

#[inline(always)]
pub fn times_lower<K: Tower>(mut value: K::Element, term: &Term) -> K::Element {
    for &(depth, exponent) in term.lower {
        for _ in 0..exponent {
            value = K::times_generator(&value, depth);
        }
    }
    value
}

/// `n·a` for a positive n, by doubling and adding.
#[inline(always)]
pub fn added_multiple<R: Ring>(ring: &R, a: &R::Element, n: u64) -> R::Element {
    let mut multiple = a.clone();
    for bit in (0..n.ilog2()).rev() {
        multiple = ring.add(&multiple, &multiple);
        if n >> bit & 1 == 1 {
            multiple = ring.add(&multiple, a);
        }
    }
    multiple
}

/// The limbs of the ground field's order, if it is a prime field that states them.
pub const fn ground_prime<M: Relation>() -> &'static [u64] {
    <M::Base as Tower>::Ground::PRIME
}

/// The limbs of the base field's order, if it is a prime field that states them.
pub const fn base_prime<M: Relation>() -> &'static [u64] {
    if M::Base::NAMES.own.is_empty() { ground_prime::<M>() } else { &[] }
}

/// The modulus without its leading term, over a word-sized prime field.
pub const fn word_tail<const D: usize>(prime: &WordModulus, terms: &[Term]) -> [u64; D] {
    let (mut tail, mut i) = ([0; D], 0);
    while i < terms.len() {
        let (term, magnitude) = (&terms[i], prime.reduce_words(terms[i].magnitude));
        tail[term.power] =
            prime.add(tail[term.power], if term.negative { magnitude } else { prime.neg(magnitude) });
        i += 1;
    }
    tail
}

const fn is_irreducible_on_limbs<const N: usize, const D: usize>(p: &[u64], terms: &[Term]) -> bool {
    let modulus = crate::kernel::limb::Montgomery::<N>::new(limb::irreducible::padded(p));
    let (mut rule, mut i) = ([[0; N]; D], 0);
    while i < terms.len() {
        let (term, magnitude) = (&terms[i], modulus.encode_words(terms[i].magnitude));
        rule[term.power] = if term.negative {
            modulus.sub(&rule[term.power], &magnitude)
        } else {
            modulus.add(&rule[term.power], &magnitude)
        };
        i += 1;
    }
    limb::irreducible::is_irreducible(&modulus, &rule)
}

/// Over a prime field, whether the modulus is reducible. Elsewhere it cannot be told yet.
pub const fn is_known_reducible<M: Relation, const D: usize>() -> bool {
    let p = base_prime::<M>();
    !match p.len() {
        0 => true,
        1 => {
            let prime = WordModulus::new(p[0]);
            word::irreducible::is_irreducible(
                &prime,
                &word_tail::<D>(&prime, M::TERMS),
                [[0; D]; 5].as_flattened_mut(),
            )
        }
        2 => is_irreducible_on_limbs::<2, D>(p, M::TERMS),
        3..=4 => is_irreducible_on_limbs::<4, D>(p, M::TERMS),
        5..=6 => is_irreducible_on_limbs::<6, D>(p, M::TERMS),
        7..=9 => is_irreducible_on_limbs::<9, D>(p, M::TERMS),
        10..=16 => is_irreducible_on_limbs::<16, D>(p, M::TERMS),
        _ => true,
    }
}

/// Whether [`is_known_reducible`] settles the question.
pub const fn is_checked_when_compiled<M: Relation>() -> bool {
    matches!(base_prime::<M>().len(), 1..=16)
}
