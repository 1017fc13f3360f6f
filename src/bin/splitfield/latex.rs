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

/// The length of the number, name, square root or bracketed group that a text starts with, without any exponent.
fn atom_len(text: &str) -> usize {
    let mut depth = 0usize;
    let closes = |c: char| {
        depth = depth + usize::from(c == '(') - usize::from(c == ')');
        depth == 0
    };
    let group = text.strip_prefix("sqrt").filter(|rest| rest.starts_with('(')).unwrap_or(text);
    match group.starts_with('(') {
        true => group.find(closes).map_or(0, |end| text.len() - group.len() + end + 1),
        false => text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()),
    }
}

/// An atom with its exponent, and the text after them. A fraction's bar makes brackets needless.
fn power(text: &str, is_denominator: bool) -> (String, &str) {
    let (atom, rest) = text.split_at(atom_len(text));
    let (exponent, rest) = rest.strip_prefix('^').map_or(("", rest), |rest| {
        let sign = usize::from(rest.starts_with('-'));
        rest.split_at(sign + atom_len(&rest[sign..]))
    });
    let exponent = exponent.trim_matches(['(', ')']);
    let is_bare = exponent.is_empty() && (is_denominator || rest.starts_with('/'));
    let base = match atom.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')) {
        Some(inner) if is_bare => typeset(inner),
        Some(inner) => format!("({})", typeset(inner)),
        None if atom.starts_with("sqrt(") => format!("\\sqrt{{{}}}", typeset(&atom[5..atom.len() - 1])),
        None if atom.starts_with(|c: char| c.is_ascii_digit()) => atom.into(),
        None => name(atom),
    };
    (if exponent.is_empty() { base } else { format!("{base}^{{{exponent}}}") }, rest)
}

pub fn typeset(plain: &str) -> String {
    let (mut latex, mut rest) = (String::new(), plain);
    while let Some(first) = rest.chars().next() {
        if atom_len(rest) > 0 {
            let mut piece;
            (piece, rest) = power(rest, false);
            if let Some(below) = rest.strip_prefix('/') {
                let denominator;
                (denominator, rest) = power(below, true);
                piece = format!("\\frac{{{piece}}}{{{denominator}}}");
            }
            latex += &piece;
        } else if first == '*' {
            rest = rest[1..].trim_start();
            latex.truncate(latex.trim_end().len());
            latex += if rest.starts_with(|c: char| c.is_ascii_digit()) { " \\cdot " } else { " " };
        } else {
            latex.push(first);
            rest = &rest[first.len_utf8()..];
        }
    }
    latex
}
