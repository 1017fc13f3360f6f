//! Multiplies out a text as a polynomial with integer coefficients.

use std::collections::BTreeMap;
use std::iter::Peekable;
use std::str::Chars;

use dashu_int::IBig;
use dashu_int::ops::BitTest;

/// The exponent of each name that occurs.
pub type Monomial = BTreeMap<String, usize>;
/// No coefficient is zero.
pub type Polynomial = BTreeMap<Monomial, IBig>;

const MOST_BITS: usize = 1 << 14;
const MOST_TERMS: usize = 1 << 10;
const DEEPEST: usize = 64;

pub fn parse(text: &str) -> Result<Polynomial, String> {
    let text = text.replace("**", "^");
    let mut parser = Parser { rest: text.chars().peekable(), depth: 0 };
    let value = parser.sum()?;
    parser.peek().map_or(Ok(value), |c| Err(unexpected(c)))
}

fn unexpected(c: char) -> String {
    match c {
        '/' => "there is no division here: use integer coefficients".into(),
        _ if c.is_alphanumeric() || c == '(' => format!("an operator is missing before `{c}`: write `*`"),
        _ => format!("`{c}` has no place here: use integers, names, brackets, `+`, `-`, `*` and `^`"),
    }
}

pub fn as_constant(value: &Polynomial) -> Option<IBig> {
    value.keys().all(Monomial::is_empty).then(|| value.values().sum())
}

fn constant(value: IBig) -> Polynomial {
    collect([(Monomial::new(), value)])
}

fn collect(terms: impl IntoIterator<Item = (Monomial, IBig)>) -> Polynomial {
    let mut sum = Polynomial::new();
    terms.into_iter().for_each(|(monomial, c)| *sum.entry(monomial).or_default() += c);
    sum.retain(|_, c| !c.is_zero());
    sum
}

fn multiply(a: &Polynomial, b: &Polynomial) -> Result<Polynomial, String> {
    let product = collect(a.iter().flat_map(|(left, c)| {
        b.iter().map(move |(right, d)| {
            let mut monomial = left.clone();
            right.iter().for_each(|(name, exponent)| *monomial.entry(name.clone()).or_default() += exponent);
            (monomial, c * d)
        })
    }));
    let fits = |(monomial, c): (&Monomial, &IBig)| {
        c.bit_len() <= MOST_BITS && monomial.values().all(|&e| e <= MOST_BITS)
    };
    if product.len() <= MOST_TERMS && product.iter().all(fits) { Ok(product) } else { Err(too_large()) }
}

fn too_large() -> String {
    format!("this is too large: the limits are {MOST_BITS} for bits and exponents, and {MOST_TERMS} terms")
}

struct Parser<'a> {
    rest: Peekable<Chars<'a>>,
    depth: usize,
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        while self.rest.next_if(|c| c.is_whitespace()).is_some() {}
        self.rest.peek().copied()
    }

    fn eat(&mut self, c: char) -> bool {
        self.peek() == Some(c) && self.rest.next().is_some()
    }

    fn sum(&mut self) -> Result<Polynomial, String> {
        let mut terms = Vec::new();
        loop {
            let mut product =
                constant(if !self.eat('+') && self.eat('-') { IBig::NEG_ONE } else { IBig::ONE });
            product = multiply(&product, &self.power()?)?;
            while self.eat('*') {
                product = multiply(&product, &self.power()?)?;
            }
            terms.extend(product);
            if !matches!(self.peek(), Some('+' | '-')) {
                return Ok(collect(terms));
            }
        }
    }

    fn power(&mut self) -> Result<Polynomial, String> {
        let base = self.atom()?;
        if !self.eat('^') {
            return Ok(base);
        }
        let exponent = as_constant(&self.atom()?)
            .and_then(|e| u32::try_from(e).ok())
            .ok_or("an exponent must be a small natural number")?;
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(constant(IBig::ONE), |power, bit| {
            let square = multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 { multiply(&square, &base) } else { Ok(square) }
        })
    }

    fn atom(&mut self) -> Result<Polynomial, String> {
        let first = self.peek().ok_or("the text ends where a number or a name should come")?;
        if self.eat('(') {
            self.depth += 1;
            let inner = if self.depth < DEEPEST { self.sum()? } else { return Err(too_large()) };
            self.depth -= 1;
            return if self.eat(')') {
                Ok(inner)
            } else {
                Err(self.peek().map_or("a `(` is not closed".into(), unexpected))
            };
        }
        let word: String =
            std::iter::from_fn(|| self.rest.next_if(|&c| c.is_alphanumeric() || c == '_')).collect();
        if first.is_ascii_digit() {
            let number = IBig::from_str_with_radix_prefix(&word.replace('_', ""));
            number
                .map(|(value, _)| constant(value))
                .map_err(|_| format!("`{word}` is not a number: write `*` in a product"))
        } else if first.is_alphabetic() {
            Ok(collect([(Monomial::from([(word, 1)]), IBig::ONE)]))
        } else {
            Err(unexpected(first))
        }
    }
}
