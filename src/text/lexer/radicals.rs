//! Radicals of rational numbers, each as one token: `sqrt(2)`, `\sqrt[3]{2}`, `2^(1/3)`, `(2/3)^(1/2)`.

use super::{Kind, Lexer, decimal_value};
use crate::algebra::{Error, Result};
use crate::ring::Rational;
use crate::text::radicals::Radical;

/// A rational number as it is written. It is converted only once it proves to be part of a radical.
struct Ratio<'a> {
    is_negative: bool,
    numerator: &'a str,
    denominator: Option<&'a str>,
}

impl<'a> Ratio<'a> {
    fn whole(numerator: &'a str) -> Self {
        Self { is_negative: false, numerator, denominator: None }
    }

    fn value(&self) -> Result<Rational> {
        let top = decimal_value(self.numerator)?;
        let bottom = decimal_value(self.denominator.unwrap_or("1"))?;
        let numerator = top.numerator() * bottom.denominator();
        let denominator = top.denominator() * bottom.numerator();
        Rational::new(if self.is_negative { -numerator } else { numerator }, denominator)
    }
}

/// Looks ahead in a text, without moving the lexer.
struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn eat(&mut self, prefix: &str) -> bool {
        let rest = self.0.trim_start_matches(' ');
        let rest = rest.strip_prefix("\\left").or_else(|| rest.strip_prefix("\\right")).unwrap_or(rest);
        rest.strip_prefix(prefix).map(|after| self.0 = after).is_some()
    }

    /// Digits, with one point at most.
    fn number(&mut self) -> Option<&'a str> {
        let is_digit = |c: char| c.is_ascii_digit();
        let rest = Some(self.0.trim_start_matches(' ')).filter(|rest| rest.starts_with(is_digit))?;
        let after = rest.trim_start_matches(is_digit);
        self.0 = after.strip_prefix('.').map_or(after, |fraction| fraction.trim_start_matches(is_digit));
        Some(&rest[..rest.len() - self.0.len()])
    }

    /// The argument of a LaTeX command: a number in braces, or one digit.
    fn argument(&mut self) -> Option<&'a str> {
        if self.eat("{") {
            return self.number().filter(|_| self.eat("}"));
        }
        let (digit, after) = self.0.trim_start_matches(' ').split_at_checked(1)?;
        self.0 = after;
        digit.starts_with(|c: char| c.is_ascii_digit()).then_some(digit)
    }

    fn ratio(&mut self) -> Option<Ratio<'a>> {
        let is_negative = self.eat("-") || self.eat("−");
        if self.eat("\\frac") {
            return Some(Ratio {
                is_negative,
                numerator: self.argument()?,
                denominator: Some(self.argument()?),
            });
        }
        let numerator = self.number()?;
        let denominator = if self.eat("//") || self.eat("/") { Some(self.number()?) } else { None };
        Some(Ratio { is_negative, numerator, denominator })
    }

    fn bracketed_ratio(&mut self) -> Option<Ratio<'a>> {
        let (_, closer) =
            [("(", ")"), ("[", "]"), ("{", "}")].into_iter().find(|(open, _)| self.eat(open))?;
        self.ratio().filter(|_| self.eat(closer))
    }

    fn eat_caret(&mut self) -> bool {
        self.eat("^") || self.eat("**")
    }

    /// `^(p/q)`.
    fn fractional_exponent(&mut self) -> Option<Ratio<'a>> {
        if !self.eat_caret() {
            return None;
        }
        let exponent = if self.0.starts_with("\\frac") { self.ratio() } else { self.bracketed_ratio() };
        exponent.filter(|exponent| exponent.denominator.is_some())
    }
}

impl<'a> Lexer<'a> {
    /// The number that has just been read, with the fractional exponent that follows it, if one does.
    pub(super) fn radical_power(&mut self, offset: usize) -> Result<Option<Kind<'a>>> {
        let base = Ratio::whole(&self.text[offset..self.position]);
        self.raised(offset, &base, Cursor(self.rest()))
    }

    /// `(r)^(p/q)`, unless the bracket at `offset` may belong to a call.
    pub(super) fn bracketed_radical(&mut self, offset: usize) -> Result<Option<Kind<'a>>> {
        // Most brackets show at once that they hold more than a number.
        let stop = self.rest().bytes().find(|byte| !matches!(byte, b'0'..=b'9' | b' ' | b'-' | b'/' | b'.'));
        let may_be_number = matches!(stop, Some(b')' | b'\\' | 0x80..));
        if !may_be_number || matches!(self.next.kind, Kind::Word(_) | Kind::Modulo) {
            return Ok(None);
        }
        let mut cursor = Cursor(self.rest());
        match cursor.ratio().filter(|_| cursor.eat(")")) {
            Some(base) => self.raised(offset, &base, cursor),
            None => Ok(None),
        }
    }

    fn raised(&mut self, offset: usize, base: &Ratio, mut cursor: Cursor) -> Result<Option<Kind<'a>>> {
        let Some(exponent) = cursor.fractional_exponent() else { return Ok(None) };
        self.position = self.end - cursor.0.len();
        if cursor.eat_caret() {
            return Err(self.error(self.position, "a power of a power needs brackets"));
        }
        self.radical(offset, base, exponent.value()).map(Some)
    }

    /// What follows `sqrt` or `√`, or their like for another index.
    pub(super) fn root(&mut self, offset: usize, index: u64) -> Result<Kind<'a>> {
        let mut cursor = Cursor(self.rest());
        let radicand = match cursor.number() {
            Some(number) => Some(Ratio::whole(number)),
            None => cursor.bracketed_ratio(),
        };
        self.rooted(offset, radicand, Rational::new(1, index), &cursor)
    }

    /// What follows `\sqrt`.
    pub(super) fn latex_root(&mut self, offset: usize) -> Result<Kind<'a>> {
        let mut cursor = Cursor(self.rest());
        let index = if cursor.eat("[") { cursor.number().filter(|_| cursor.eat("]")) } else { Some("2") };
        let index = index.ok_or_else(|| self.error(offset, "the index of this root is not a number"))?;
        let exponent = Ratio { is_negative: false, numerator: "1", denominator: Some(index) };
        let radicand = match cursor.0.trim_start().starts_with(|c: char| c.is_ascii_digit()) {
            true => cursor.argument().map(Ratio::whole),
            false => cursor.bracketed_ratio(),
        };
        self.rooted(offset, radicand, exponent.value(), &cursor)
    }

    fn rooted(
        &mut self,
        offset: usize,
        radicand: Option<Ratio>,
        exponent: Result<Rational>,
        cursor: &Cursor,
    ) -> Result<Kind<'a>> {
        let message = "only a rational number may stand under a root: give any other root a name, \
                       as in --field 'Q(t)[s]/(s^2 - t)' or 'Q(sqrt(2))[s]/(s^2 - 1 - sqrt(2))'";
        let radicand = radicand.ok_or_else(|| self.error(offset, message))?;
        self.position = self.end - cursor.0.len();
        self.radical(offset, &radicand, exponent)
    }

    fn radical(&self, offset: usize, base: &Ratio, exponent: Result<Rational>) -> Result<Kind<'a>> {
        match exponent.and_then(|exponent| Radical::new(base.value()?, &exponent)) {
            Ok(radical) => Ok(Kind::Radical(Box::new(radical))),
            Err(limit @ Error::LimitExceeded { .. }) => Err(limit),
            Err(fault) => Err(self.error(offset, fault.to_string())),
        }
    }
}
