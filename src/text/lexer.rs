//! Cuts a text into tokens, and folds the spellings of other systems into one.

use std::borrow::Cow;
use std::ops::Range;

use crate::algebra::{Error, Result, SyntaxError};
use crate::poly::print::continues_name;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind<'a> {
    Digits(&'a str),
    Word(Cow<'a, str>),
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    /// An exponent in superscript digits, as plain text.
    Superscript(String),
    /// With the bracket that closes it.
    Open(char),
    Close(char),
    Comma,
    End,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind<'a>,
    pub offset: usize,
    /// Whether any space comes just before it.
    pub after_space: bool,
    pub starts_line: bool,
}

/// The tokens of a part of a text, with one of lookahead.
pub struct Lexer<'a> {
    text: &'a str,
    position: usize,
    end: usize,
    pub next: Token<'a>,
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

pub const GREEK: [&str; 28] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "epsilon",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "vartheta",
    "iota",
    "kappa",
    "lambda",
    "lamda",
    "mu",
    "nu",
    "xi",
    "omicron",
    "pi",
    "rho",
    "sigma",
    "tau",
    "upsilon",
    "phi",
    "varphi",
    "chi",
    "psi",
    "omega",
];

pub fn is_greek(word: &str) -> bool {
    GREEK.iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// The plain form of a raised or lowered digit.
fn plain(c: char, alphabet: &str) -> Option<char> {
    alphabet.chars().zip("0123456789-".chars()).find(|&(special, _)| special == c).map(|(_, plain)| plain)
}

pub fn error_at(text: &str, offset: usize, message: impl Into<String>) -> Error {
    SyntaxError::new(text, offset, message).into()
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, range: Range<usize>) -> Result<Self> {
        let next = Token { kind: Kind::End, offset: range.start, after_space: false, starts_line: false };
        let mut lexer = Self { text, position: range.start, end: range.end, next };
        lexer.advance().map(|_| lexer)
    }

    pub fn error(&self, offset: usize, message: impl Into<String>) -> Error {
        error_at(self.text, offset, message)
    }

    /// Takes the next token.
    pub fn advance(&mut self) -> Result<Token<'a>> {
        let following = self.scan()?;
        Ok(std::mem::replace(&mut self.next, following))
    }

    /// Takes the next token if it is of this kind.
    pub fn eat(&mut self, kind: &Kind) -> Result<bool> {
        if self.next.kind == *kind { self.advance().map(|_| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, kind: &Kind, what: &str) -> Result<()> {
        if self.eat(kind)? { Ok(()) } else { Err(self.error(self.next.offset, format!("expected {what}"))) }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..self.end]
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let len = rest.find(|c| !accept(c)).unwrap_or(rest.len());
        self.position += len;
        &rest[..len]
    }

    fn scan(&mut self) -> Result<Token<'a>> {
        let (start, mut starts_line) = (self.position, false);
        loop {
            let offset = self.position;
            let Some(c) = self.rest().chars().next() else {
                return Ok(Token { kind: Kind::End, offset: start, after_space: false, starts_line });
            };
            self.position += c.len_utf8();
            let kind = match c {
                '+' => Kind::Plus,
                '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
                '*' if self.rest().starts_with('*') => {
                    self.position += 1;
                    Kind::Caret
                }
                '*' | '·' | '⋅' | '×' | '∗' => Kind::Times,
                '/' | '∕' | '⁄' => Kind::Divide,
                '^' | 'ˆ' => Kind::Caret,
                '(' => Kind::Open(')'),
                '[' => Kind::Open(']'),
                '{' => Kind::Open('}'),
                ')' | ']' | '}' => Kind::Close(c),
                ',' => Kind::Comma,
                '0'..='9' => self.number(offset)?,
                '\\' => match self.command(offset)? {
                    Some(kind) => kind,
                    None => continue,
                },
                _ if c.is_whitespace() || matches!(c, '$' | '\u{feff}' | '\u{200b}' | '\u{2062}') => {
                    starts_line |= matches!(c, '\n' | '\r');
                    continue;
                }
                _ if continues_name(c) => self.word(offset),
                _ if SUPERSCRIPTS.contains(c) => {
                    self.position = offset;
                    Kind::Superscript(
                        self.take_while(|c| SUPERSCRIPTS.contains(c))
                            .chars()
                            .filter_map(|c| plain(c, SUPERSCRIPTS))
                            .collect(),
                    )
                }
                '=' => {
                    return Err(self.error(
                        offset,
                        "an equation is not a polynomial: move everything to one side and drop the `=`",
                    ));
                }
                _ => {
                    return Err(
                        self.error(offset, format!("the character {c:?} has no place in a polynomial"))
                    );
                }
            };
            return Ok(Token { kind, offset, after_space: offset > start, starts_line });
        }
    }

    fn number(&mut self, offset: usize) -> Result<Kind<'a>> {
        self.position = offset;
        let digits = self.take_while(|c| c.is_ascii_digit());
        if self.rest().starts_with('.') {
            return Err(
                self.error(offset, "a decimal number is not exact: write a fraction, such as 1/2 for 0.5")
            );
        }
        Ok(Kind::Digits(digits))
    }

    /// A name, with any index: `x[1]`, `x(1)` and `x₁` are `x1`, and `x_{1}` is `x_1`.
    fn word(&mut self, offset: usize) -> Kind<'a> {
        self.position = offset;
        let stem = self.take_while(|c| continues_name(c) && c != 'ˆ');
        let rest = self.rest();
        if rest.as_bytes().first().is_none_or(|byte| b" *^+-".contains(byte)) {
            return Kind::Word(stem.into());
        }
        let subscript: String = self
            .take_while(|c| SUBSCRIPTS.contains(c))
            .chars()
            .filter_map(|c| plain(c, SUBSCRIPTS))
            .collect();
        let closer = match rest.as_bytes()[0] {
            b'[' => ']',
            b'(' if stem.chars().count() == 1 && stem != "F" => ')',
            b'{' if stem.ends_with('_') => '}',
            _ => {
                return Kind::Word(if subscript.is_empty() {
                    stem.into()
                } else {
                    (stem.to_string() + &subscript).into()
                });
            }
        };
        let inside = rest[1..]
            .find(|c: char| !c.is_ascii_digit() && c != ',' && c != ' ')
            .map(|len| rest[1..].split_at(len));
        match inside {
            Some((index, after))
                if index.starts_with(|c: char| c.is_ascii_digit()) && after.starts_with(closer) =>
            {
                self.position += index.len() + 2;
                Kind::Word(format!("{stem}{}", index.replace(' ', "").replace(',', "_")).into())
            }
            _ => Kind::Word(stem.into()),
        }
    }

    /// A LaTeX command, or `None` for one that only spaces or sizes.
    fn command(&mut self, offset: usize) -> Result<Option<Kind<'a>>> {
        match self.take_while(|c| c.is_ascii_alphabetic()) {
            "cdot" | "times" => Ok(Some(Kind::Times)),
            "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "quad" | "mathit" | "mathrm" => Ok(None),
            "" if self.rest().starts_with([',', '!', ' ', ':']) => {
                self.position += 1;
                Ok(None)
            }
            name if is_greek(name) => Ok(Some(self.word(offset + 1))),
            "frac" => Err(self.error(offset, "write \\frac{a}{b} as (a)/(b)")),
            name => Err(self.error(offset, format!("the command \\{name} has no place in a polynomial"))),
        }
    }
}
