//! Numbers: `12`, `0.25`, `1e-2`, `0x1f` and `0b11`.

use super::{Kind, Lexer};
use crate::algebra::{Error, Integer, Result};
use crate::poly::print::continues_name;
use crate::ring::Rational;

/// A few characters must not stand for a number that takes minutes to write out.
const MOST_DECIMAL_EXPONENT: u64 = 1_000_000;

/// The exact value of the text of a [`Kind::Digits`] or a [`Kind::Decimal`].
pub fn decimal_value(literal: &str) -> Result<Rational> {
    let (mantissa, exponent) = literal.split_once(['e', 'E']).unwrap_or((literal, "0"));
    let (whole, fraction) = mantissa.trim_end().split_once('.').unwrap_or((mantissa, ""));
    let exponent = exponent
        .replace('−', "-")
        .parse::<i64>()
        .ok()
        .filter(|exponent| exponent.unsigned_abs() <= MOST_DECIMAL_EXPONENT)
        .ok_or(Error::LimitExceeded { what: "a decimal exponent", limit: MOST_DECIMAL_EXPONENT })?;

    let digits: Integer = format!("{whole}{fraction}").parse()?;
    let shift = exponent - fraction.len() as i64;
    let scale = Integer::from(10).pow(shift.unsigned_abs() as usize);
    Ok(if shift < 0 { Rational::reduced(digits, scale) } else { (digits * scale).into() })
}

impl<'a> Lexer<'a> {
    /// The token that starts with a digit or a point.
    pub(super) fn number(&mut self, offset: usize) -> Result<Kind<'a>> {
        self.position = offset;
        let whole = self.take_while(|c| c.is_ascii_digit());
        if let [] | [b'+' | b'-' | b')', ..] | [b' ', b'+' | b'-', ..] | [b'*', b'a'..=b'z', ..] =
            self.rest().as_bytes()
        {
            return Ok(Kind::Digits(whole));
        }
        if whole == "0"
            && let Some(bits) = self.bits(offset)?
        {
            return Ok(bits);
        }

        let has_point = self.skip(".");
        if has_point {
            let fraction = self.take_while(|c| c.is_ascii_digit());
            self.check_point(offset, whole, fraction)?;
        }
        if let Some(radical) = self.radical_power(offset)? {
            return Ok(radical);
        }
        let has_exponent = self.decimal_exponent(offset, has_point)?;
        let literal = &self.text[offset..self.position];
        Ok(if has_point || has_exponent { Kind::Decimal(literal) } else { Kind::Digits(literal) })
    }

    /// Refuses a point that is no decimal point.
    fn check_point(&self, offset: usize, whole: &str, fraction: &str) -> Result<()> {
        let before = self.text[..offset].chars().next_back().filter(|_| whole.is_empty());
        if whole.is_empty() && fraction.is_empty() || before.is_some_and(|c| c.is_ascii_digit()) {
            Err(self.error(offset, "this point is no part of a number"))
        } else if before.is_some_and(|c| continues_name(c) || "$)]}".contains(c)) {
            let message = format!(
                "`.{fraction}` may be a generator, as in Magma: give it a name, or write 0.{fraction}"
            );
            Err(self.error(offset, message))
        } else {
            Ok(())
        }
    }

    /// Steps over the `e-5` of a number, or PARI's ` E-5`, unless the letter is a name.
    fn decimal_exponent(&mut self, offset: usize, has_point: bool) -> Result<bool> {
        let rest = self.rest();
        let suffix = if has_point && rest.starts_with(" E") { &rest[1..] } else { rest };
        let Some(signed) = suffix.strip_prefix(['e', 'E']) else { return Ok(false) };
        let unsigned = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
        let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
        if after.len() == unsigned.len() {
            return Ok(false);
        }

        let letter = &suffix[..1];
        let is_name = self.knows(letter) || self.knows(&suffix[..suffix.len() - after.len()]);
        if is_name && has_point {
            let message = format!("`{letter}` may be a name or a power of ten: write `*{letter}` or `*10^`");
            return Err(self.error(offset, message));
        } else if is_name || self.next.kind == Kind::Caret {
            return Ok(false);
        }
        self.position = self.end - after.len();
        Ok(true)
    }

    /// What follows a 0, if it makes a hexadecimal or binary number and not a product.
    fn bits(&mut self, offset: usize) -> Result<Option<Kind<'a>>> {
        let rest = self.rest();
        let radix = match rest.as_bytes().first() {
            Some(b'x' | b'X') => 16,
            Some(b'b' | b'B') => 2,
            _ => return Ok(None),
        };
        let word = &rest[..rest.find(|c| !continues_name(c)).unwrap_or(rest.len())];
        let digits = &word[1..];
        if !digits.starts_with(|c: char| c.is_digit(radix)) || self.knows(word) {
            return Ok(None);
        } else if !digits.chars().all(|c| c.is_digit(radix)) {
            return Err(self.error(offset, format!("`0{word}` may be a number or a product: write `*`")));
        }
        self.position += word.len();
        Ok(Some(Kind::Bits(&self.text[offset..self.position])))
    }
}
