//! Decides what each word means: a variable, a generator of the field, or a product of several.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use super::lexer::{Kind, Lexer, error_at, is_greek};
use crate::algebra::{Error, Result};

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
    pub fn spell(&self, word: &str) -> Result<Spelling, String> {
        let without_bars = |name: &str| name.replace('_', "");
        let mut alike = self
            .indices
            .iter()
            .filter(|(name, _)| without_bars(name) == without_bars(word))
            .map(|(_, &index)| index);
        if let Some(index) = self.index(word).or_else(|| alike.next().filter(|_| alike.next().is_none())) {
            return Ok(vec![(index, None)]);
        }
        match &self.products(word)[..] {
            [only] => Ok(only.clone()),
            [] => {
                let mut known: Vec<_> =
                    self.indices.iter().map(|(name, index)| (index, name.as_str())).collect();
                known.sort();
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

/// Whether a word that is no product of known names might still be meant as a product.
fn looks_like_product(word: &str, known: &Names) -> bool {
    let letters: Vec<char> = word.chars().collect();
    if !letters.iter().all(|c| c.is_alphabetic()) {
        return letters.len() > 2
            && letters[1].is_ascii_digit()
            && letters.windows(2).any(|pair| pair[0].is_ascii_digit() && pair[1].is_alphabetic());
    }
    let known_letters = letters.iter().filter(|letter| known.index(&letter.to_string()).is_some()).count();
    let is_run =
        ["stuvwxyz", "abcd"].iter().any(|usual| letters.iter().all(|&letter| usual.contains(letter)));
    letters.len() > 1
        && (is_run || known_letters > 0 && letters.len() <= 3 || 2 * known_letters > letters.len())
}

/// The variables of a text that declares none, sorted with `x2` before `x10`.
pub fn infer_variables(text: &str, statements: &[Range<usize>], generators: &[&str]) -> Result<Vec<String>> {
    let (mut words, mut seen_letters) = (BTreeMap::new(), [false; 256]);
    for statement in statements {
        let mut lexer = Lexer::new(text, statement.clone())?;
        while lexer.next.kind != Kind::End {
            let token = lexer.advance()?;
            let Kind::Word(word) = token.kind else { continue };
            if word.len() > 1 || !std::mem::replace(&mut seen_letters[usize::from(word.as_bytes()[0])], true)
            {
                let is_applied = matches!(lexer.next.kind, Kind::Open(_)) && !lexer.next.after_space;
                words.entry((word.len(), word)).or_insert((token.offset, is_applied));
            }
        }
    }
    let (mut known, mut variables) = (Names::new(generators.iter().copied(), false), Vec::new());
    for ((_, word), (offset, is_applied)) in words {
        let is_whole = is_greek(word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'));
        if known.index(&word).is_some() || !is_whole && !known.products(&word).is_empty() {
            continue;
        } else if is_applied && !is_whole && word.chars().filter(|c| c.is_alphabetic()).count() > 1 {
            return Err(not_a_function(text, offset, &word));
        } else if !is_whole && looks_like_product(&word, &known) {
            let message = format!(
                "`{word}` may be one variable or a product: write `*` between the factors, or declare the variables with --vars"
            );
            return Err(error_at(text, offset, message));
        }
        known.indices.insert(word.to_string(), known.indices.len());
        known.longest = known.longest.max(word.len());
        variables.push(word.into_owned());
    }
    variables.sort_by_cached_key(|name| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        (stem.to_string(), name.len(), name.clone())
    });
    Ok(variables)
}

pub fn not_a_function(text: &str, offset: usize, word: &str) -> Error {
    error_at(
        text,
        offset,
        format!(
            "a polynomial has no functions such as `{word}(…)`: if `{word}` is a variable, write `{word}*(…)`"
        ),
    )
}
