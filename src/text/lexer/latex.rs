//! LaTeX commands. `\frac{a}{b}` becomes the tokens of `({a}/{b})`.

use super::{Kind, Lexer, Token, is_greek};
use crate::algebra::Result;
use crate::poly::print::continues_name;

/// The `\frac`s that are being read, innermost last.
#[derive(Default)]
pub struct Fractions(Vec<Fraction>);

struct Fraction {
    offset: usize,
    is_in_denominator: bool,
    stage: Stage,
}

/// Where the lexer is, relative to the numerator or the denominator.
enum Stage {
    Before,
    /// With the number of braces that are open.
    Inside(usize),
    After,
}

impl Fractions {
    pub fn is_open(&self) -> bool {
        !self.0.is_empty()
    }
}

impl<'a> Lexer<'a> {
    /// A LaTeX command, or `None` for one that only spaces or sizes.
    pub(super) fn command(
        &mut self,
        offset: usize,
        after_space: &mut bool,
        is_indexed: &mut bool,
    ) -> Result<Option<Kind<'a>>> {
        match self.take_while(|c| c.is_ascii_alphabetic()) {
            "cdot" | "times" => Ok(Some(Kind::Times)),
            "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "mathit" | "mathrm" => Ok(None),
            name if name == "quad"
                || name.is_empty() && [",", "!", " ", ":"].iter().any(|c| self.skip(c)) =>
            {
                *after_space = true;
                Ok(None)
            }
            "sqrt" => self.latex_root(offset).map(Some),
            "frac" | "dfrac" | "tfrac" if self.is_mixed_number() => {
                Err(self.error(offset, "this may be a mixed number or a product: write `+` or `*`"))
            }
            "frac" | "dfrac" | "tfrac" => {
                self.fractions.0.push(Fraction { offset, is_in_denominator: false, stage: Stage::Before });
                // A fraction after a name is not the argument of a call.
                *after_space = true;
                Ok(Some(Kind::Open(')')))
            }
            name if is_greek(name) => self.word(offset + 1, is_indexed).map(Some),
            name => Err(self.error(offset, format!("the command \\{name} has no place in a polynomial"))),
        }
    }

    /// Whether the `\frac` just read is like that of `2\frac{1}{2}`.
    fn is_mixed_number(&self) -> bool {
        let arguments = self.rest().split(|c: char| !c.is_ascii_digit() && !"{} ".contains(c)).next();
        matches!(self.next.kind, Kind::Digits(_))
            && !self.text[..self.next.offset].trim_end().ends_with('^')
            && arguments.is_some_and(|text| text.matches('{').count() <= text.matches('}').count())
    }

    /// The token after `self.next`, inside a fraction.
    pub(super) fn scan_in_fraction(&mut self) -> Result<Token<'a>> {
        let innermost = self.fractions.0.len() - 1;
        let Fraction { offset, is_in_denominator, ref stage } = self.fractions.0[innermost];
        let (token, stage) = match *stage {
            Stage::Before => self.start_argument(offset)?,
            Stage::Inside(braces) => {
                let token = self.scan()?;
                let stage = match token.kind {
                    Kind::Open('}') => Stage::Inside(braces + 1),
                    Kind::Close('}') if braces == 1 => Stage::After,
                    Kind::Close('}') => Stage::Inside(braces - 1),
                    _ => Stage::Inside(braces),
                };
                (token, stage)
            }
            Stage::After if is_in_denominator => {
                self.fractions.0.pop();
                return Ok(Token::apart(Kind::Close(')'), offset));
            }
            Stage::After => {
                self.fractions.0[innermost].is_in_denominator = true;
                (Token::apart(Kind::Divide, offset), Stage::Before)
            }
        };
        self.fractions.0[innermost].stage = stage;
        Ok(token)
    }

    /// An opening brace, or the one character that is a whole argument, as in `\frac12`.
    fn start_argument(&mut self, fraction: usize) -> Result<(Token<'a>, Stage)> {
        self.take_while(char::is_whitespace);
        let offset = self.position;
        let (kind, stage) = match self.rest().get(..1) {
            Some("{") => (Kind::Open('}'), Stage::Inside(1)),
            Some(digit) if digit.starts_with(|c: char| c.is_ascii_digit()) => {
                (Kind::Digits(digit), Stage::After)
            }
            Some(letter) if letter.starts_with(continues_name) => (Kind::Word(letter.into()), Stage::After),
            _ => return Err(self.error(fraction, "\\frac needs two arguments in braces")),
        };
        self.position += 1;
        Ok((Token::apart(kind, offset), stage))
    }
}
