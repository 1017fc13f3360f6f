//! Finds the variables of a text that declares none.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::{Names, calls, doubts};
use crate::algebra::{Result, sorting};
use crate::text::Warning;
use crate::text::lexer::{Kind, Lexer, Token, error_at, is_greek};

/// How a word is used.
struct Usage {
    /// Where it first occurs.
    offset: usize,
    /// Whether it ever has no bracket after it.
    stands_alone: bool,
    /// Where it first has a bracket that looks like the argument of a call.
    call: Option<usize>,
}

/// What one pass over the tokens finds.
#[derive(Default)]
pub(super) struct Survey<'a> {
    /// Shorter words come first, since they may spell the longer ones.
    words: BTreeMap<(usize, Cow<'a, str>), Usage>,
    /// The first number like `2e+1` for each of `e` and `E`, with its place.
    pub powers_of_ten: BTreeMap<&'a str, (&'a str, usize)>,
    /// The numbers like `0x1`, which could be products.
    pub bits: BTreeSet<&'a str>,
    /// Whether some word has an index in brackets, or some power is written with an operator.
    pub is_long_form: bool,
}

/// A word whose bracket is still open, and has held no sum so far.
struct Application<'a> {
    word: Cow<'a, str>,
    offset: usize,
    depth: usize,
}

impl<'a> Survey<'a> {
    fn usage(&mut self, word: Cow<'a, str>, offset: usize) -> &mut Usage {
        self.words.entry((word.len(), word)).or_insert(Usage { offset, stands_alone: false, call: None })
    }

    fn read(&mut self, lexer: &mut Lexer<'a>, lone_letters: &mut [bool; 128]) -> Result<()> {
        let mut applications: Vec<Application> = Vec::new();
        let mut depth = 0usize;
        while lexer.next.kind != Kind::End {
            let Token { kind, offset, is_indexed, .. } = lexer.advance()?;
            let starts_sum = matches!(lexer.next.kind, Kind::Plus | Kind::Minus)
                && !matches!(kind, Kind::Open(_) | Kind::Caret | Kind::Times | Kind::Divide);
            match kind {
                Kind::Word(word) if is_applied(&word, &lexer.next) => {
                    if matches!(&*word, "O" | "Poly") && !lexer.knows(&word) {
                        return Err(lexer.error(offset, calls::refusal(&word)));
                    }
                    let usage = self.usage(word.clone(), offset);
                    if calls::may_multiply_sum(&word) {
                        applications.push(Application { word, offset, depth });
                    } else {
                        usage.call.get_or_insert(offset);
                    }
                }
                Kind::Word(word) => {
                    self.is_long_form |= is_indexed;
                    let first_byte = usize::from(word.as_bytes()[0]);
                    if word.len() > 1 || !std::mem::replace(&mut lone_letters[first_byte], true) {
                        self.usage(word, offset).stands_alone = true;
                    }
                }
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => {
                    depth = depth.saturating_sub(1);
                    if let Some(call) = applications.pop_if(|application| application.depth == depth) {
                        self.usage(call.word, call.offset).call.get_or_insert(call.offset);
                    }
                }
                Kind::Caret | Kind::Superscript(_) => self.is_long_form = true,
                Kind::Decimal(literal) => self.decimal(literal, offset, &lexer.next),
                Kind::Bits(literal) => drop(self.bits.insert(literal)),
                _ => {}
            }
            if starts_sum {
                applications.clear();
            }
        }
        Ok(())
    }

    fn decimal(&mut self, literal: &'a str, offset: usize, next: &Token) {
        let Some(split) = literal.find(['e', 'E']).filter(|_| !literal.contains('.')) else { return };
        let (mantissa, suffix) = literal.split_at(split);
        let letter = &suffix[..1];
        self.powers_of_ten.entry(letter).or_insert((literal, offset));

        // `4d+5e+6f` is a sum of products, while nobody writes `1e` for `e`.
        let is_signed = !suffix[1..].starts_with(|c: char| c.is_ascii_digit());
        if is_signed && mantissa != "1" && matches!(next.kind, Kind::Word(_)) && !next.after_space {
            self.usage(letter.into(), offset + split).stands_alone = true;
        }
    }
}

fn is_applied(word: &str, next: &Token) -> bool {
    matches!(next.kind, Kind::Open(_)) && (!next.after_space || word == "O" || calls::is_function(word))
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

/// The variables, sorted with `x2` before `x10`, and warnings on those that may be meant otherwise.
/// `finite_degree` gives the degree of the ring's finite constants, and is seldom called.
pub fn infer_variables(
    text: &str,
    statements: &[Range<usize>],
    generators: &[&str],
    finite_degree: &dyn Fn() -> Result<usize>,
) -> Result<(Vec<String>, Vec<Warning>)> {
    let defined = Names::new(generators.iter().copied(), false);
    let mut survey = Survey::default();
    let mut lone_letters = [false; 128];
    for statement in statements {
        survey.read(&mut Lexer::with_names(text, statement.clone(), &defined)?, &mut lone_letters)?;
    }

    let mut known = Names::new(generators.iter().copied(), false);
    let mut variables = Vec::new();
    for ((_, word), usage) in &survey.words {
        let is_whole = is_greek(word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'));
        let call = usage.call.filter(|_| !usage.stands_alone);
        let may_split = !is_whole && (call.is_none() || !calls::is_function(word));
        if known.index(word).is_some() || may_split && known.is_product(word) {
            continue;
        } else if let Some(offset) = call {
            return Err(error_at(text, offset, calls::refusal(word)));
        } else if !is_whole && looks_like_product(word, &known) {
            let message = format!(
                "`{word}` may be one variable or a product: write `*` between the factors, or declare the variables with --vars"
            );
            return Err(error_at(text, usage.offset, message));
        }
        known.push(word);
        variables.push(word.to_string());
    }
    sorting::sort_by_key(&mut variables, &|name| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        (stem.to_string(), name.len(), name.clone())
    });

    let mut warnings = doubts::on_numbers(text, &survey, &variables)?;
    warnings.extend(doubts::on_variables(&survey, &variables, finite_degree)?);
    Ok((variables, warnings))
}
