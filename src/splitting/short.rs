//! Factors short polynomials over small prime fields on the stack, where the general road would spend
//! most of its time in allocations and calls.
//!
//! It is distinct-degree splitting with the matrix of the Frobenius map, and then Cantor and Zassenhaus's
//! method on traces. Each factor is divided out as often as it goes, so the input need not be square-free.

use super::short_bits;
use crate::algebra::FiniteField;
use crate::algebra::tuning::WordForm;
use crate::cutoffs;
use crate::kernel::word::{WordModulus, gcd};
use crate::poly::Poly;

/// With these, a sum of products in [`Short::mul_mod`] fits a word.
const MOST_DEGREE: usize = 31;
const MOST_BITS: usize = 29;

/// An irreducible factor, or a product of distinct ones.
pub struct Found<P> {
    pub poly: P,
    /// Of its irreducible factors.
    pub degree: usize,
    pub multiplicity: usize,
}

/// What is sought.
#[derive(Clone, Copy)]
pub enum Goal {
    /// The irreducible factors up to this degree.
    Factors(usize),
    /// For a square-free polynomial, the product of the factors of each degree.
    Parts,
}

impl Goal {
    /// The highest degree that is sought.
    pub fn bound(self) -> usize {
        if let Self::Factors(bound) = self { bound } else { usize::MAX }
    }
}

/// The monic factors of f, or `None` if it is a constant, or if it or its field is too large.
pub fn factor<F: FiniteField>(f: &Poly<F>, goal: Goal) -> Option<Vec<Found<Poly<F>>>> {
    let field = f.ring();
    if f.is_constant() || f.deg() > short_bits::MOST_DEGREE || field.degree() > 1 {
        return None;
    }
    let p = field.characteristic().to_u64().filter(|&p| suits(p, f.deg()))?;
    let mut words = [0; short_bits::MOST_DEGREE + 1];
    for (c, word) in f.coefficients.iter().zip(words.chunks_mut(1)) {
        field.word_form().write(c, word);
    }

    let mut factors = Vec::new();
    factor_over_prime(p, &words[..f.len()], goal, &mut |Found { poly, degree, multiplicity }| {
        let poly = f.with(poly.chunks(1).map(|word| field.word_form().read(word)).collect());
        factors.push(Found { poly, degree, multiplicity });
    });
    Some(factors)
}

fn suits(p: u64, degree: usize) -> bool {
    p == 2
        || degree <= cutoffs::short_degree().min(MOST_DEGREE)
            && p >> cutoffs::short_prime_bits().min(MOST_BITS) == 0
}

fn factor_over_prime(p: u64, f: &[u64], goal: Goal, found: &mut dyn FnMut(Found<&[u64]>)) {
    if p != 2 {
        return factor_words(&WordModulus::new(p), &Short::new(f), goal, found);
    }
    let bits = f.iter().rfold(0, |bits, &c| bits << 1 | c);
    short_bits::factor(bits, goal, &mut |Found { poly, degree, multiplicity }| {
        let words: [_; short_bits::MOST_DEGREE + 1] = std::array::from_fn(|i| poly >> i & 1);
        found(Found { poly: &words[..=short_bits::deg(poly)], degree, multiplicity });
    });
}

fn factor_words(p: &WordModulus, f: &Short, goal: Goal, found: &mut dyn FnMut(Found<&[u64]>)) {
    let bound = goal.bound();
    let mut rest = f.monic(p);
    let mut take = |rest: &mut Short, poly: &Short, degree: usize| {
        let mut multiplicity = 0;
        while let Some(quotient) = rest.exact_quotient(p, poly) {
            *rest = quotient;
            multiplicity += 1;
        }
        found(Found { poly: poly.words(), degree, multiplicity });
    };

    let mut degree = 1;
    if matches!(goal, Goal::Factors(_)) && p.get() <= cutoffs::searched_field() as u64 {
        for root in 0..p.get() {
            if rest.len > 1 && rest.at(p, root) == 0 {
                take(&mut rest, &Short::new(&[p.neg(root), 1]), 1);
            }
        }
        degree = 2;
    }

    let is_open = |rest: &Short, degree: usize| 2 * degree < rest.len && degree <= bound;
    if is_open(&rest, degree) {
        let mut frobenius = Frobenius::new(p, &rest);
        // `x^(p^degree)`.
        let mut power = frobenius.image.clone();
        while is_open(&rest, degree) {
            if degree > 1 {
                power = frobenius.apply(p, &power);
            }
            let part = rest.gcd(p, &power.plus(p, &Short::new(&[0, p.get() - 1])));
            match goal {
                _ if part.len == 1 => {}
                Goal::Parts => take(&mut rest, &part, degree),
                Goal::Factors(_) => {
                    split(p, &mut frobenius, &part, degree, (1, 0), &mut |g| take(&mut rest, g, degree));
                }
            }
            degree += 1;
        }
    }
    // What is too small for two factors is one.
    let degree = rest.len - 1;
    if (1..=bound).contains(&degree) {
        found(Found { poly: rest.words(), degree, multiplicity: 1 });
    }
}

/// Splits a product of distinct factors of one degree, by whether `Tr(x^i) + shift` is a square modulo each.
///
/// The traces of the powers of x tell any two factors apart, and some shift tells any two values apart. The
/// pairs before `(i, shift)` are known not to.
fn split(
    p: &WordModulus,
    frobenius: &mut Frobenius,
    part: &Short,
    degree: usize,
    (mut i, mut shift): (usize, u64),
    found: &mut dyn FnMut(&Short),
) {
    if part.len == degree + 1 {
        return found(part);
    }
    let mut trace = frobenius.trace(p, i, degree).div_rem(p, part).1;
    while trace.len <= 1 {
        (i, shift) = (i + 1, 0);
        trace = frobenius.trace(p, i, degree).div_rem(p, part).1;
    }
    loop {
        let shifted = trace.plus(p, &Short::new(&[shift]));
        let character = shifted.pow_mod(p, p.get() / 2, part);
        let first = part.gcd(p, &character.plus(p, &Short::new(&[p.get() - 1])));
        shift += 1;
        if 1 < first.len && first.len < part.len {
            split(p, frobenius, &first, degree, (i, shift), found);
            return split(p, frobenius, &part.div_rem(p, &first).0, degree, (i, shift), found);
        }
    }
}

/// The map `a ↦ a^p` modulo a monic polynomial of degree 2 or more.
struct Frobenius {
    modulus: Short,
    /// `x^p`.
    image: Short,
    /// Its powers, as far as they have been needed.
    rows: Vec<Short>,
}

impl Frobenius {
    fn new(p: &WordModulus, modulus: &Short) -> Self {
        Self {
            modulus: modulus.clone(),
            image: Short::new(&[0, 1]).pow_mod(p, p.get(), modulus),
            rows: Vec::new(),
        }
    }

    fn apply(&mut self, p: &WordModulus, a: &Short) -> Short {
        if self.rows.is_empty() {
            self.rows.reserve_exact(self.modulus.len);
            self.rows.push(Short::new(&[1]));
        }
        while self.rows.len() < a.len {
            self.rows.push(self.rows[self.rows.len() - 1].mul_mod(p, &self.image, &self.modulus));
        }
        let mut sums = [0; MOST_DEGREE];
        for (&c, row) in a.words().iter().zip(&self.rows) {
            add_scaled(&mut sums, row.words(), c);
        }
        Short::reduced(p, &sums[..self.modulus.len - 1])
    }

    /// The sum of the first `count` conjugates of `x^i`.
    fn trace(&mut self, p: &WordModulus, i: usize, count: usize) -> Short {
        let mut conjugate = Short { len: i + 1, ..Short::ZERO };
        conjugate.words[i] = 1;
        let mut sum = conjugate.clone();
        for _ in 1..count {
            conjugate = self.apply(p, &conjugate);
            sum = sum.plus(p, &conjugate);
        }
        sum
    }
}

/// A polynomial whose first `len` words end in one that is not zero. The others are zero.
#[derive(Clone)]
struct Short {
    words: [u64; MOST_DEGREE + 1],
    len: usize,
}

/// Adds without reducing. The casts let the compiler use narrow vector products.
#[inline(always)]
fn add_scaled(sums: &mut [u64], words: &[u64], scalar: u64) {
    for (sum, &word) in sums.iter_mut().zip(words) {
        *sum += u64::from(word as u32) * u64::from(scalar as u32);
    }
}

/// Divides unreduced sums by a monic polynomial. The quotient takes the place of the top, reduced.
#[inline(always)]
fn divide(p: &WordModulus, sums: &mut [u64], divisor: &Short) {
    let n = divisor.len - 1;
    for top in (n..sums.len()).rev() {
        let term = p.reduce(sums[top]);
        sums[top] = term;
        add_scaled(&mut sums[top - n..top], divisor.words(), p.get() - term);
    }
}

impl Short {
    const ZERO: Self = Self { words: [0; MOST_DEGREE + 1], len: 0 };

    fn new(words: &[u64]) -> Self {
        Self::mapped(words, |word| word)
    }

    fn reduced(p: &WordModulus, sums: &[u64]) -> Self {
        Self::mapped(sums, |sum| p.reduce(sum))
    }

    #[inline(always)]
    fn mapped(source: &[u64], map: impl Fn(u64) -> u64) -> Self {
        let mut f = Self::ZERO;
        for (i, (word, &value)) in f.words.iter_mut().zip(source).enumerate() {
            *word = map(value);
            if *word != 0 {
                f.len = i + 1;
            }
        }
        f
    }

    fn words(&self) -> &[u64] {
        &self.words[..self.len]
    }

    fn at(&self, p: &WordModulus, point: u64) -> u64 {
        self.words().iter().rfold(0, |value, &c| p.reduce(value * point + c))
    }

    fn plus(&self, p: &WordModulus, other: &Self) -> Self {
        let mut sums = self.words;
        add_scaled(&mut sums, other.words(), 1);
        Self::reduced(p, &sums[..self.len.max(other.len)])
    }

    fn monic(&self, p: &WordModulus) -> Self {
        let lead = self.words[self.len - 1];
        let inverse = if lead == 1 { 1 } else { p.inv(lead).expect("the modulus is prime") };
        Self::mapped(self.words(), |c| p.reduce(c * inverse))
    }

    /// The monic gcd, for a polynomial that is not zero.
    fn gcd(&self, p: &WordModulus, other: &Self) -> Self {
        Self::new(&gcd::gcd(p, self.words(), other.words())).monic(p)
    }

    /// For a monic divisor.
    fn div_rem(&self, p: &WordModulus, divisor: &Self) -> (Self, Self) {
        let mut sums = self.words;
        divide(p, &mut sums[..self.len], divisor);
        let (remainder, quotient) = sums[..self.len].split_at(self.len.min(divisor.len - 1));
        (Self::new(quotient), Self::reduced(p, remainder))
    }

    fn exact_quotient(&self, p: &WordModulus, divisor: &Self) -> Option<Self> {
        let (quotient, remainder) = self.div_rem(p, divisor);
        (remainder.len == 0).then_some(quotient)
    }

    fn mul_mod(&self, p: &WordModulus, other: &Self, modulus: &Self) -> Self {
        let mut sums = [0; 2 * MOST_DEGREE];
        for (i, &c) in other.words().iter().enumerate().filter(|(_, c)| **c != 0) {
            add_scaled(&mut sums[i..], self.words(), c);
        }
        let len = (self.len + other.len).saturating_sub(1);
        divide(p, &mut sums[..len], modulus);
        Self::reduced(p, &sums[..len.min(modulus.len - 1)])
    }

    /// A positive power of a residue.
    fn pow_mod(&self, p: &WordModulus, exponent: u64, modulus: &Self) -> Self {
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = power.mul_mod(p, &power, modulus);
            if exponent >> bit & 1 == 1 {
                power = power.mul_mod(p, self, modulus);
            }
        }
        power
    }
}
