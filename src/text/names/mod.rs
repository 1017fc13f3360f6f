//! Decides what each word means: a variable, a generator of the field, or a product of several.

pub mod calls;
mod doubts;
mod infer;

use std::collections::HashMap;

use super::lexer::{Kind, Lexer, Token};
use crate::algebra::{Result, sorting};

pub use doubts::constant_spelling;
pub use infer::infer_variables;

/// A word as a product: the index of each name, with the exponent written straight after it.
pub type Spelling = Vec<(usize, Option<usize>)>;

/// No product of names is written as a longer word, and the search for one is quadratic.
const LONGEST_PRODUCT: usize = 256;

pub struct Names {
    indices: HashMap<String, usize>,
    longest: usize,
    /// Whether digits after a name are its exponent, as in Singular's `3x2y`.
    short_powers: bool,
}

impl Names {
    pub fn new<'a>(names: impl IntoIterator<Item = &'a str>, short_powers: bool) -> Self {
        let indices: HashMap<_, _> = names.into_iter().map(String::from).zip(0..).collect();
        Self { longest: indices.keys().map(String::len).max().unwrap_or(0), indices, short_powers }
    }

    pub fn index(&self, word: &str) -> Option<usize> {
        self.indices.get(word).copied()
    }

    fn push(&mut self, name: &str) {
        self.indices.insert(name.into(), self.indices.len());
        self.longest = self.longest.max(name.len());
    }

    /// The index of the one name that differs from a word only in underscores.
    fn like(&self, word: &str) -> Option<usize> {
        self.index(word).or_else(|| {
            let bare = word.replace('_', "");
            let mut alike = self.indices.iter().filter(|(name, _)| name.replace('_', "") == bare);
            alike.next().filter(|_| alike.next().is_none()).map(|(_, &index)| index)
        })
    }

    pub fn has_like(&self, word: &str) -> bool {
        self.like(word).is_some()
    }

    /// Whether a word can be written as a product or a power of other names.
    pub fn is_product(&self, word: &str) -> bool {
        !self.products(word).is_empty()
    }

    /// The ways to write a word as a product of other names, though never more than two.
    fn products(&self, word: &str) -> Vec<Spelling> {
        let mut from: Vec<Vec<Spelling>> = vec![Vec::new(); word.len().min(LONGEST_PRODUCT) + 1];
        if let Some(empty) = from.get_mut(word.len()) {
            empty.push(Vec::new());
        }
        for start in (0..word.len()).rev().filter(|_| word.len() <= LONGEST_PRODUCT) {
            for end in
                (start + 1..=word.len().min(start + self.longest)).filter(|end| end - start < word.len())
            {
                let Some(index) = word.get(start..end).and_then(|name| self.index(name)) else { continue };
                let digits = word[end..].bytes().take_while(u8::is_ascii_digit).count();
                let exponent = word[end..end + digits].parse().ok().filter(|_| !word[end..].starts_with('0'));
                if digits == 0 || self.short_powers && exponent.is_some() {
                    let longer: Vec<_> = from[end + digits]
                        .iter()
                        .map(|rest| [&[(index, exponent)], &rest[..]].concat())
                        .collect();
                    from[start].extend(longer);
                    from[start].truncate(2);
                }
            }
        }
        from.swap_remove(0)
    }

    /// What a word stands for, or why that cannot be told.
    fn spell(&self, word: &str) -> Result<Spelling, String> {
        if let Some(index) = self.like(word) {
            return Ok(vec![(index, None)]);
        }
        match &self.products(word)[..] {
            [only] => Ok(only.clone()),
            [] => {
                let mut known: Vec<_> =
                    self.indices.iter().map(|(name, index)| (index, name.as_str())).collect();
                sorting::sort(&mut known);
                let known: Vec<_> = known.into_iter().take(12).map(|(_, name)| name).collect();
                Err(format!(
                    "`{word}` is not a variable or a generator; the known names are: {}",
                    if known.is_empty() { "none".into() } else { known.join(", ") }
                ))
            }
            _ => Err(format!("`{word}` splits into names in more than one way: write `*` between them")),
        }
    }
}

/// Looks up the words of a text, and remembers those that are products.
pub struct Speller<'a> {
    names: &'a Names,
    /// Words of one byte, which are most words.
    letters: [Option<usize>; 128],
    spellings: HashMap<String, Spelling>,
}

impl<'a> Speller<'a> {
    pub fn new(names: &'a Names) -> Self {
        let letters =
            std::array::from_fn(|byte| names.index(char::from(byte as u8).encode_utf8(&mut [0; 4])));
        Self { names, letters, spellings: HashMap::new() }
    }

    /// The index of the name that a token is.
    #[inline]
    pub fn name(&self, token: &Token) -> Option<usize> {
        let Kind::Word(word) = &token.kind else { return None };
        if let &[byte] = word.as_bytes() { self.letters[usize::from(byte)] } else { self.names.index(word) }
    }

    /// The product that a word stands for, where the lexer is just past it.
    pub fn product(&mut self, token: &Token, is_divisor: bool, lexer: &Lexer) -> Result<Spelling> {
        let Kind::Word(word) = &token.kind else { return Err(lexer.error(token.offset, "expected a name")) };
        if !self.spellings.contains_key(&**word) {
            let spelling = self.names.spell(word).map_err(|cause| match lexer.next.kind {
                Kind::Open(_) if word == "O" => calls::refusal(word),
                Kind::Open(_) if word.len() > 1 => format!("a polynomial has no functions, and {cause}"),
                _ => cause,
            });
            self.spellings
                .insert(word.to_string(), spelling.map_err(|cause| lexer.error(token.offset, cause))?);
        }

        let spelling = &self.spellings[&**word];
        let ends_in_power = spelling.last().is_some_and(|(_, exponent)| exponent.is_some());
        let cause = if token.is_indexed && ends_in_power {
            format!(
                "this index makes the name `{word}`, which is not declared: declare it, or write `*` or `^`"
            )
        } else if is_divisor && spelling.len() > 1 || ends_in_power && lexer.next.kind == Kind::Caret {
            format!("write `{word}` with `*`, `^` and brackets, to show how far the operator reaches")
        } else {
            return Ok(spelling.clone());
        };
        Err(lexer.error(token.offset, cause))
    }
}
