//! Cuts a text into tokens, and folds the spellings of other systems into one.

mod latex;
mod numbers;
mod radicals;
mod words;

use std::borrow::Cow;
use std::ops::Range;

use super::names::Names;
use super::radicals::Radical;
use crate::algebra::{Error, Result, SyntaxError};
use crate::poly::print::{continues_name, is_name};

pub use numbers::decimal_value;
pub use words::is_greek;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind<'a> {
    Digits(&'a str),
    /// A number with a point or a power of ten.
    Decimal(&'a str),
    /// A number in hexadecimal or binary, with its prefix.
    Bits(&'a str),
    Radical(Box<Radical>),
    Word(Cow<'a, str>),
    /// PARI's `Mod`, which a round bracket follows.
    Modulo,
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
    Equals,
    End,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind<'a>,
    pub offset: usize,
    /// Whether any space comes just before it.
    pub after_space: bool,
    pub starts_line: bool,
    /// Whether it is a word that ends in an index, as `x[1]` does and `x1` does not.
    pub is_indexed: bool,
}

impl<'a> Token<'a> {
    /// A token that stands apart from the one before it, on the same line.
    fn apart(kind: Kind<'a>, offset: usize) -> Self {
        Self { kind, offset, after_space: true, starts_line: false, is_indexed: false }
    }
}

/// The tokens of a part of a text, with one of lookahead.
pub struct Lexer<'a> {
    text: &'a str,
    position: usize,
    end: usize,
    /// The names in use, which decide whether `2e+1`, `0x1` and `sqrt(2)` are products.
    names: Option<&'a Names>,
    fractions: latex::Fractions,
    pub next: Token<'a>,
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

/// The plain form of a raised or lowered digit.
fn plain(c: char, alphabet: &str) -> Option<char> {
    alphabet.chars().zip("0123456789-".chars()).find(|&(special, _)| special == c).map(|(_, plain)| plain)
}

pub fn error_at(text: &str, offset: usize, message: impl Into<String>) -> Error {
    SyntaxError::new(text, offset, message).into()
}

impl<'a> Lexer<'a> {
    /// A lexer for a text that brings names in, such as a field or a list of variables.
    pub fn new(text: &'a str, range: Range<usize>) -> Result<Self> {
        Self::start(text, range, None)
    }

    /// A lexer for a polynomial in which these names are known.
    pub fn with_names(text: &'a str, range: Range<usize>, names: &'a Names) -> Result<Self> {
        Self::start(text, range, Some(names))
    }

    fn start(text: &'a str, range: Range<usize>, names: Option<&'a Names>) -> Result<Self> {
        let mut lexer = Self {
            text,
            position: range.start,
            end: range.end,
            names,
            fractions: latex::Fractions::default(),
            next: Token::apart(Kind::End, range.start),
        };
        lexer.advance().map(|_| lexer)
    }

    pub fn error(&self, offset: usize, message: impl Into<String>) -> Error {
        error_at(self.text, offset, message)
    }

    /// Takes the next token.
    pub fn advance(&mut self) -> Result<Token<'a>> {
        let following = if self.fractions.is_open() { self.scan_in_fraction()? } else { self.scan()? };
        Ok(std::mem::replace(&mut self.next, following))
    }

    /// Takes the next token if it is of this kind.
    pub fn eat(&mut self, kind: &Kind) -> Result<bool> {
        if self.next.kind == *kind { self.advance().map(|_| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, kind: &Kind, what: &str) -> Result<()> {
        if self.eat(kind)? { Ok(()) } else { Err(self.error(self.next.offset, format!("expected {what}"))) }
    }

    /// Steps over the round brackets that come next, and tells where the text in them is.
    /// That text is left uncut, since its tokens depend on names that are not yet known.
    pub fn skip_brackets(&mut self, what: &str) -> Result<Range<usize>> {
        let opened = self.next.offset;
        if self.next.kind != Kind::Open(')') || self.fractions.is_open() {
            return Err(self.error(opened, format!("expected {what}")));
        }
        let mut depth = 1;
        let is_closer = |c: char| {
            depth += i64::from(c == '(') - i64::from(c == ')');
            depth == 0
        };
        let len = self.rest().find(is_closer);
        let len = len.ok_or_else(|| self.error(opened, "this bracket is not closed by `)`"))?;
        let inside = self.position..self.position + len;
        self.position = inside.end + 1;
        self.advance().map(|_| inside)
    }

    /// Takes a comma and the name in quotes after it, as in Sage's `, 'z'` or `, name='z'`, if they come next.
    pub fn quoted_argument(&mut self) -> Result<Option<&'a str>> {
        let argument = self.rest().trim_start();
        let keyword = argument.strip_prefix("name").and_then(|rest| rest.trim_start().strip_prefix('='));
        let quoted = keyword.map_or(argument, str::trim_start);
        let quote = quoted.chars().next().filter(|c| matches!(c, '\'' | '"'));
        let (Kind::Comma, Some(quote)) = (&self.next.kind, quote) else { return Ok(None) };

        let offset = self.end - quoted.len();
        let Some((name, _)) = quoted[1..].split_once(quote).filter(|(name, _)| is_name(name)) else {
            return Err(self.error(offset, "expected the generator's name in quotes, as in GF(9,'z2')"));
        };
        self.position = offset + name.len() + 2;
        self.advance().map(|_| Some(name))
    }

    /// Whether a word is one of the names in use.
    pub fn knows(&self, word: &str) -> bool {
        self.names.is_some_and(|names| names.index(word).is_some())
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..self.end]
    }

    /// Steps over a prefix of the remaining text, if it is there.
    fn skip(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.position += if is_there { prefix.len() } else { 0 };
        is_there
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let len = rest.find(|c| !accept(c)).unwrap_or(rest.len());
        self.position += len;
        &rest[..len]
    }

    /// The token after `self.next`.
    fn scan(&mut self) -> Result<Token<'a>> {
        let start = self.position;
        let mut after_space = false;
        let mut starts_line = false;
        let mut is_indexed = false;
        loop {
            let offset = self.position;
            let Some(c) = self.rest().chars().next() else {
                return Ok(Token { starts_line, ..Token::apart(Kind::End, start) });
            };
            self.position += c.len_utf8();
            let kind = match c {
                '+' => Kind::Plus,
                '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
                '*' if self.skip("*") => Kind::Caret,
                '*' | '·' | '⋅' | '×' | '∗' => Kind::Times,
                '/' if self.skip("/") => self.double_slash(offset, after_space)?,
                '/' | '∕' | '⁄' => Kind::Divide,
                '^' | 'ˆ' => Kind::Caret,
                '(' => self.bracketed_radical(offset)?.unwrap_or(Kind::Open(')')),
                '[' => Kind::Open(']'),
                '{' => Kind::Open('}'),
                ')' | ']' | '}' => Kind::Close(c),
                ',' => Kind::Comma,
                '=' => {
                    self.skip("=");
                    Kind::Equals
                }
                '0'..='9' | '.' => self.number(offset)?,
                '√' => self.root(offset, 2)?,
                '∛' => self.root(offset, 3)?,
                '%' if self.skip("i") && !self.rest().starts_with(continues_name) => {
                    Kind::Radical(Box::new(Radical::imaginary_unit()))
                }
                '\\' => match self.command(offset, &mut after_space, &mut is_indexed)? {
                    Some(kind) => kind,
                    None => continue,
                },
                _ if c.is_whitespace() || matches!(c, '$' | '\u{feff}' | '\u{200b}' | '\u{2062}') => {
                    after_space = true;
                    starts_line |= matches!(c, '\n' | '\r');
                    continue;
                }
                _ if continues_name(c) => self.word(offset, &mut is_indexed)?,
                _ if SUPERSCRIPTS.contains(c) => {
                    self.position = offset;
                    let raised = self.take_while(|c| SUPERSCRIPTS.contains(c));
                    Kind::Superscript(raised.chars().filter_map(|c| plain(c, SUPERSCRIPTS)).collect())
                }
                _ => {
                    return Err(
                        self.error(offset, format!("the character {c:?} has no place in a polynomial"))
                    );
                }
            };
            return Ok(Token { kind, offset, after_space, starts_line, is_indexed });
        }
    }

    /// Julia's `1//4`. With a space beside it, `//` may as well start a comment of Singular or Magma.
    fn double_slash(&self, offset: usize, after_space: bool) -> Result<Kind<'a>> {
        if after_space || self.rest().starts_with(char::is_whitespace) {
            return Err(self.error(offset, "`//` may be a division or a comment: write `/`, or remove it"));
        }
        Ok(Kind::Divide)
    }
}
