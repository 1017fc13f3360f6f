//! Turns a plain answer into LaTeX for math mode.

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau \
                     upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";

/// A name never becomes a command, unless it is that of a Greek letter.
fn name(word: &str) -> String {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let (stem, index) = (stem.trim_end_matches('_'), &word[stem.len()..]);
    let (stem, index) = if index.is_empty() { (word, "") } else { (stem, index) };
    let symbol = match stem {
        _ if GREEK.split_whitespace().any(|letter| letter == stem) => format!("\\{stem}"),
        _ if stem.len() == 1 && stem != "_" => stem.into(),
        _ if stem.is_ascii() => format!("\\mathrm{{{}}}", stem.replace('_', "\\_")),
        _ => format!("\\text{{{}}}", stem.replace('_', "\\_")),
    };
    if index.is_empty() { symbol } else { format!("{symbol}_{{{index}}}") }
}

pub fn typeset(plain: &str) -> String {
    let (mut latex, mut rest) = (String::new(), plain);
    let digits = |text: &str| text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    while let Some(first) = rest.chars().next() {
        let (piece, len) = match first {
            '^' => (format!("^{{{}}}", &rest[1..=digits(&rest[1..])]), 1 + digits(&rest[1..])),
            '*' if rest[1..].trim_start().starts_with(|c: char| c.is_ascii_digit()) => ("\\cdot ".into(), 1),
            '*' => (
                (if latex.ends_with(' ') { "" } else { " " }).into(),
                1 + usize::from(rest[1..].starts_with(' ')),
            ),
            '0'..='9' => {
                let (numerator, after) = rest.split_at(digits(rest));
                match after.strip_prefix('/').map(|below| &below[..digits(below)]) {
                    Some(below) if !below.is_empty() => {
                        (format!("\\frac{{{numerator}}}{{{below}}}"), numerator.len() + 1 + below.len())
                    }
                    _ => (numerator.into(), numerator.len()),
                }
            }
            _ if first.is_alphabetic() || first == '_' => {
                let len = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
                (name(&rest[..len]), len)
            }
            _ => (first.into(), first.len_utf8()),
        };
        latex += &piece;
        rest = &rest[len..];
    }
    latex
}
