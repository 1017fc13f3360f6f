//! Cuts an input into its polynomials, takes off the names that it gives them, and settles the variables.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

use super::Warning;
use super::lexer::{Kind, Lexer, error_at};
use super::names::{Names, calls, infer_variables};
use crate::algebra::{Error, Result};
use crate::poly::print::{continues_name, is_name};

/// Everything about an input that does not depend on the arithmetic of the ring.
pub struct Outline<'a> {
    pub text: Cow<'a, str>,
    /// Where each polynomial is.
    pub statements: Vec<Range<usize>>,
    pub variables: Vec<String>,
    /// The variables, and then the generators.
    pub names: Names,
    pub warnings: Vec<Warning>,
}

/// A polynomial, after any `f :=` or `f =`.
pub struct Statement {
    /// Where its name is, if a plain `=` gave it one.
    label: Option<Range<usize>>,
    pub body: Range<usize>,
}

impl<'a> Outline<'a> {
    /// `finite_degree` gives the degree of the ring's finite constants.
    pub fn new(
        text: &'a str,
        one_per_line: bool,
        declared: Option<&[String]>,
        generators: &[&str],
        finite_degree: &dyn Fn() -> Result<usize>,
    ) -> Result<Self> {
        let text = join_continued_lines(text);
        let statements = split(&text, one_per_line);
        let bodies: Vec<_> = statements.iter().map(|statement| statement.body.clone()).collect();
        let (variables, warnings) = match declared {
            Some(declared) => (checked_names(declared, generators)?, Vec::new()),
            None => infer_variables(&text, &bodies, generators, finite_degree)?,
        };
        let all_names = variables.iter().map(String::as_str).chain(generators.iter().copied());
        let names = Names::new(all_names, declared.is_some());

        let mut ranges = Vec::new();
        for Statement { label, body } in statements {
            ranges.push(match label {
                Some(label) if declared.is_some() && names.is_product(&text[label.clone()]) => {
                    label.start..body.end
                }
                Some(label) if may_be_left_side(&text, &label, &names, variables.len()) => {
                    let message = "this may be an equation or a name: write `==` for an equation, or `:=`";
                    return Err(error_at(&text, label.start, message));
                }
                _ => body,
            });
        }
        Ok(Self { text, statements: ranges, variables, names, warnings })
    }
}

/// Whether a label could as well be a variable, or a product of some.
fn may_be_left_side(text: &str, label: &Range<usize>, names: &Names, variables: usize) -> bool {
    let Ok((Kind::Word(word), Kind::End)) = first_two(text, label.clone()) else { return false };
    let is_variable =
        |name: &str| matches!(name, "x" | "y" | "z") || names.index(name).is_some_and(|i| i < variables);
    let is_made_of =
        |usual: &str| word.chars().all(|c| usual.contains(c) || names.index(&c.to_string()).is_some());
    match word.chars().count() {
        _ if is_variable(&word) => true,
        1 => false,
        2 => is_made_of("abcstuvwxyz"),
        _ => is_made_of("stuvwxyz") || is_made_of("abcd") || names.is_product(&word),
    }
}

fn first_two(text: &str, range: Range<usize>) -> Result<(Kind<'_>, Kind<'_>)> {
    let mut lexer = Lexer::new(text, range)?;
    Ok((lexer.advance()?.kind, lexer.next.kind))
}

/// The statements that `;`, and perhaps line breaks, separate.
pub fn split(text: &str, one_per_line: bool) -> Vec<Statement> {
    let pieces: Vec<&str> =
        if one_per_line { text.split([';', '\n', '\r']).collect() } else { text.split(';').collect() };
    let mut start = 0;
    let statement = |piece: &str| {
        let offset = start;
        start += piece.len() + 1;
        let trimmed = piece.trim_end();
        let end = offset + trimmed.strip_suffix(':').unwrap_or(trimmed).len();
        let definition =
            piece.split_once('=').filter(|(head, body)| !body.starts_with('=') && is_definition(head));
        let Some((head, _)) = definition else { return Statement { label: None, body: offset..end } };

        let name = head.trim_start_matches(|c| !continues_name(c));
        let label = offset + head.len() - name.len()..offset + head.trim_end().len();
        Statement { label: Some(label).filter(|_| !head.ends_with(':')), body: offset + head.len() + 1..end }
    };
    pieces.into_iter().map(statement).collect()
}

/// Whether the text before an `=` is `f`, `f :`, `poly f` or `f(x, y)`.
fn is_definition(head: &str) -> bool {
    let head = head.trim_start_matches(['\u{feff}', '$']).trim().trim_end_matches(':').trim_end();
    let (name, arguments) =
        head.strip_suffix([')', ']']).and_then(|open| open.split_once(['(', '['])).unwrap_or((head, ""));
    let is_list = arguments.chars().all(|c| continues_name(c) || c == ',' || c == ' ');
    let is_value =
        !arguments.is_empty() && (calls::is_function(name) || matches!(name, "sqrt" | "Sqrt" | "cbrt"));
    is_list && !is_value && is_name(name.strip_prefix("poly ").unwrap_or(name).trim())
}

/// Maple and Magma break long lines with a backslash, even inside a number.
pub fn join_continued_lines(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    text.replace("\\\r\n", "").replace("\\\n", "").replace("\\;", "  ").into()
}

/// The declared variables in their plain spelling, if they are distinct names that the ring does not define.
pub fn checked_names(declared: &[String], generators: &[&str]) -> Result<Vec<String>> {
    let mut seen = HashSet::new();
    let check = |text: &String| {
        let Ok((Kind::Word(name), Kind::End)) = first_two(text, 0..text.len()) else {
            return Err(Error::invalid(format!("{text:?} is not a name for a variable")));
        };
        if generators.contains(&&*name) {
            return Err(Error::invalid(format!(
                "{name} is a generator of the field, so it cannot be a variable"
            )));
        } else if !seen.insert(name.to_string()) {
            return Err(Error::invalid(format!("the variable {name} is declared twice")));
        }
        Ok(name.into_owned())
    };
    declared.iter().map(check).collect()
}
