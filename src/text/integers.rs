//! Integer expressions, for exponents and field sizes.

use super::lexer::{Kind, Lexer, decimal_value};
use crate::algebra::{Error, Integer, Result};

const DEEPEST: usize = 32;
const FRACTION: &str =
    "expected an integer: only a rational number may have a fractional exponent, as in 2^(1/3)";

/// Reads integers of at most `most_bits` bits.
pub struct IntegerReader<'l, 'a> {
    pub lexer: &'l mut Lexer<'a>,
    pub most_bits: usize,
    /// What a value past that limit fails with.
    pub too_large: Error,
}

impl IntegerReader<'_, '_> {
    fn checked(&self, value: Integer) -> Result<Integer> {
        if value.bits() <= self.most_bits { Ok(value) } else { Err(self.too_large.clone()) }
    }

    pub fn sum(&mut self, depth: usize) -> Result<Integer> {
        let mut sum = self.product(depth)?;
        while matches!(self.lexer.next.kind, Kind::Plus | Kind::Minus) {
            sum += self.product(depth)?;
        }
        self.checked(sum)
    }

    fn product(&mut self, depth: usize) -> Result<Integer> {
        let mut product = self.sign()? * self.power(depth)?;
        while self.lexer.eat(&Kind::Times)? {
            product *= self.power(depth)?;
            product = self.checked(product)?;
        }
        Ok(product)
    }

    fn sign(&mut self) -> Result<i64> {
        Ok(if !self.lexer.eat(&Kind::Plus)? && self.lexer.eat(&Kind::Minus)? { -1 } else { 1 })
    }

    fn power(&mut self, depth: usize) -> Result<Integer> {
        let (base, offset) = (self.atom(depth)?, self.lexer.next.offset);
        let Some(exponent) = self.exponent(depth)? else { return Ok(base) };
        if exponent.is_negative() {
            return Err(self.lexer.error(offset, "this power is not an integer"));
        } else if base.bits().saturating_sub(1).max(1).saturating_mul(exponent.saturating_usize())
            > self.most_bits
        {
            return Err(self.too_large.clone());
        }
        self.checked(base.pow(exponent.saturating_usize()))
    }

    /// The exponent that comes next, if one does.
    pub fn exponent(&mut self, depth: usize) -> Result<Option<Integer>> {
        let exponent = match self.lexer.next.kind.clone() {
            Kind::Caret => self.lexer.advance().and_then(|_| Ok(self.sign()? * self.atom(depth)?))?,
            Kind::Superscript(digits) => {
                let offset = self.lexer.advance()?.offset;
                self.checked(
                    digits
                        .parse()
                        .map_err(|_| self.lexer.error(offset, "this superscript is not an integer"))?,
                )?
            }
            _ => return Ok(None),
        };
        match self.lexer.next.kind {
            Kind::Caret | Kind::Superscript(_) => {
                Err(self.lexer.error(self.lexer.next.offset, "a power of a power needs brackets"))
            }
            _ => Ok(Some(exponent)),
        }
    }

    fn atom(&mut self, depth: usize) -> Result<Integer> {
        let token = self.lexer.advance()?;
        match token.kind {
            Kind::Bits(literal) => self.checked(literal.to_ascii_lowercase().parse()?),
            Kind::Decimal(literal) if !literal.contains(['e', 'E']) => {
                let value = Integer::try_from(decimal_value(literal)?);
                self.checked(value.map_err(|_| self.lexer.error(token.offset, FRACTION))?)
            }
            Kind::Digits(digits) if digits.len() > self.most_bits => Err(self.too_large.clone()),
            Kind::Digits(digits) => {
                self.checked(digits.parse::<u64>().map_or_else(|_| digits.parse(), |small| Ok(small.into()))?)
            }
            Kind::Open(closer) if depth < DEEPEST => {
                let value = self.sum(depth + 1)?;
                if self.lexer.next.kind == Kind::Divide {
                    return Err(self.lexer.error(token.offset, FRACTION));
                }
                self.lexer
                    .expect(&Kind::Close(closer), &format!("`{closer}` after an integer"))
                    .map(|()| value)
            }
            Kind::Open(_) => Err(Error::LimitExceeded {
                what: "the nesting of brackets in an integer",
                limit: DEEPEST as u64,
            }),
            _ => Err(self.lexer.error(token.offset, "expected an integer")),
        }
    }
}
