//! Warnings on inferred variables that other systems would read as something else.

use super::infer::Survey;
use crate::algebra::Result;
use crate::text::Warning;
use crate::text::lexer::{error_at, is_greek};

/// Splits `x12` into `x` and `12`.
fn split_number(name: &str) -> (&str, &str) {
    name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len())
}

/// For a name that often means an algebraic number, how to write the field that has it.
pub fn constant_spelling(name: &str) -> Option<String> {
    let (stem, number) = split_number(name);
    match (stem.trim_end_matches('_'), number) {
        ("i" | "I", "") => Some(format!("for the imaginary unit, write sqrt(-1) or use --field 'Q[{name}]'")),
        ("sqrt" | "Sqrt", "") => Some("for a square root, write brackets, as in sqrt(2)".into()),
        ("sqrt" | "Sqrt", _) => Some(format!("for the square root, write sqrt({number})")),
        ("zeta", "" | "0" | "1" | "2") => None,
        ("zeta", _) => Some(format!(
            "for the root of unity, write zeta{number} with --field 'CyclotomicField({number})'"
        )),
        _ => None,
    }
}

/// Warns of numbers that are, or might be, products with a variable.
pub(super) fn on_numbers(text: &str, survey: &Survey, variables: &[String]) -> Result<Vec<Warning>> {
    let has = |name: &str| variables.iter().any(|variable| variable == name);
    let has_numbered = |stem: &str| variables.iter().any(|name| name != stem && split_number(name).0 == stem);
    let mut warnings = Vec::new();
    for (&letter, &(literal, offset)) in &survey.powers_of_ten {
        let (mantissa, exponent) = literal.split_once(letter).unwrap_or_default();
        let number = format!("{mantissa}*10^({exponent})");
        if has(letter) {
            warnings.push(Warning::new(format!(
                "the `{letter}` of `{literal}` is read as a variable: for the number, write {number}"
            )));
        } else if has_numbered(letter) && exponent.starts_with(|c: char| c.is_ascii_digit()) {
            let message =
                format!("write {number} for a number, or {mantissa}*{letter}{exponent} for a product");
            return Err(error_at(text, offset, message));
        }
    }

    if let Some(literal) = survey.bits.iter().find(|literal| has(&literal[1..])) {
        let (prefix, digits) = literal.split_at(2);
        warnings.push(Warning::new(format!(
            "`{literal}` is read as 0 times a variable: for the number, write {prefix}0{digits}"
        )));
    }
    let is_short = |literal: &&&str| literal.len() == 3 && literal.ends_with(|c: char| c.is_ascii_digit());
    let is_doubtful = |literal: &&&str| !has(&literal[1..]) && has_numbered(&literal[1..2]);
    if let Some(literal) = survey.bits.iter().filter(is_short).find(is_doubtful) {
        let name = &literal[1..];
        warnings
            .push(Warning::new(format!("`{literal}` is read as a number: for the product, write 0*{name}")));
    }
    Ok(warnings)
}

/// Warns of variables that look like constants or powers.
pub(super) fn on_variables(
    survey: &Survey,
    variables: &[String],
    finite_degree: &dyn Fn() -> Result<usize>,
) -> Result<Vec<Warning>> {
    // A list that starts at 0 or 1 is a list of indices.
    let listed_stems: Vec<_> = variables
        .iter()
        .map(|name| split_number(name))
        .filter_map(|(stem, number)| matches!(number, "0" | "1").then_some(stem))
        .collect();
    let mut warnings = Vec::new();
    let mut short_power = None;
    for name in variables {
        let (stem, number) = split_number(name);
        let spelling = if !number.is_empty() && listed_stems.contains(&stem) {
            None
        } else if stem == "z" && !number.is_empty() && number == finite_degree()?.to_string() {
            Some(format!("for Sage's generator, use --field \"GF(q,'{name}')\""))
        } else {
            let spelling = constant_spelling(name);
            if spelling.is_none() && is_short_power(name) {
                short_power.get_or_insert(name);
            }
            spelling
        };
        warnings
            .extend(spelling.map(|other| Warning::new(format!("`{name}` is read as a variable: {other}"))));
    }

    if let Some(name) = short_power.filter(|_| !survey.is_long_form) {
        warnings.push(Warning::new(format!(
            "`{name}` is read as a variable: for Singular's short powers, write `^` or declare the letters with --vars"
        )));
    }
    Ok(warnings)
}

/// Whether a name is like Singular's `x2` or `xy3z`.
fn is_short_power(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && name.contains(|c: char| c.is_ascii_digit())
        && !is_greek(split_number(name).0)
}
