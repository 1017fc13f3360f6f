//! Tells a name that is applied to a bracket from a name that multiplies it.

use crate::text::lexer::is_greek;

/// Names that are functions in some system, in any case.
const FUNCTIONS: &str = "sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos arctan exp log ln \
                         abs min max mod root gcd lcm erf floor gamma zeta beta psi";

/// Letters that stand for a function more often than for a factor.
const FUNCTION_LETTERS: [&str; 12] = ["f", "g", "h", "F", "G", "H", "E", "Z", "Γ", "ζ", "Phi", "Φ"];

/// Whether a word is a function even with a space before its bracket, or if its letters are variables.
pub fn is_function(word: &str) -> bool {
    word.len() > 1 && !is_greek(word) && is_listed(word)
}

fn is_listed(word: &str) -> bool {
    FUNCTIONS.split(' ').any(|name| name.eq_ignore_ascii_case(word))
}

/// Whether a word is a factor when a sum in brackets follows it, as in `a(x + 1)`.
pub fn may_multiply_sum(word: &str) -> bool {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let is_letter = word.chars().filter(|c| c.is_alphabetic()).count() <= 1 || is_greek(stem);
    is_letter && !FUNCTION_LETTERS.contains(&word) && (word == "beta" || !is_listed(word))
}

/// Whether a number in brackets after this stem is an argument, as in `Z(5)` and `Log[2]`, and no index.
pub fn takes_number(stem: &str, opener: char) -> bool {
    let is_capitalized = stem.starts_with(|c: char| c.is_ascii_uppercase())
        && stem[1..].starts_with(|c: char| c.is_ascii_lowercase());
    match opener {
        '(' => matches!(stem, "O" | "E" | "Z" | "Γ" | "ζ"),
        '[' => is_function(stem) || is_capitalized && (is_listed(stem) || !is_greek(stem)),
        _ => false,
    }
}

/// Why a function that is known by name is not read, and what to write.
fn known_cause(word: &str) -> Option<&'static str> {
    Some(match word {
        "O" => "`O(…)` makes this a truncated series, not a polynomial: drop that term",
        "Z" => "GAP's `Z(q)` is not read: write a generator of the field, such as `a` with --field 'GF(4)'",
        "E" => "GAP's `E(n)` is not read: write `zeta3` for E(3), with --field 'CyclotomicField(3)'",
        "Poly" => "SymPy's `Poly(…)` is not read: print its `.as_expr()`, and give its domain with --field",
        _ => return None,
    })
}

/// Why a word that is no known name may not stand before a bracket.
pub fn refusal(word: &str) -> String {
    let cause = known_cause(word)
        .map_or_else(|| format!("a polynomial has no functions such as `{word}(…)`"), String::from);
    format!("{cause}; if `{word}` is a variable, write `{word}*(…)`")
}

/// The same for a stem with a number in brackets, which together would be this name.
pub fn indexed_refusal(stem: &str, name: &str) -> String {
    let cause = known_cause(stem)
        .map_or_else(|| format!("a polynomial has no functions such as `{stem}`"), String::from);
    format!("{cause}; if this is a variable, write `{name}` or declare it with --vars")
}
