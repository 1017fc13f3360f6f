//! Polynomials as text that reads back in, here and in other systems.

use std::fmt;

use super::{MPoly, Poly};
use crate::algebra::Ring;

/// The names used when none are given: x, y and z, or x1 to xn for more than three variables.
pub fn default_names(count: usize) -> Vec<String> {
    (0..count).map(|i| if count <= 3 { ["x", "y", "z"][i].into() } else { format!("x{}", i + 1) }).collect()
}

/// Whether a text can stand for a variable or a generator.
pub fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_') && text.chars().all(continues_name)
}

pub fn continues_name(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || c == '_'
}

/// Displays through a closure.
pub struct Shown<F>(pub F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for Shown<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

pub fn element_text<R: Ring>(ring: &R, a: &R::Element) -> String {
    Shown(|f: &mut fmt::Formatter<'_>| ring.write_element(a, f)).to_string()
}

/// Whether an expression has a `+` or `-` between terms, outside all brackets.
pub fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.as_bytes().windows(2).any(|pair| {
        depth += i32::from(pair[0] == b'(') - i32::from(pair[0] == b')');
        depth == 0 && pair[0] == b' ' && matches!(pair[1], b'+' | b'-')
    })
}

/// A generator may be named `2^(1/3)`, and then its square is `2^(2/3)`.
fn write_power(out: &mut fmt::Formatter<'_>, name: &str, exponent: usize) -> fmt::Result {
    if exponent == 1 {
        return out.write_str(name);
    }
    match name.strip_suffix(')').and_then(|open| open.rsplit_once("^(1/")) {
        Some((radicand, index)) => write!(out, "{radicand}^({exponent}/{index})"),
        None => write!(out, "{name}^{exponent}"),
    }
}

/// Writes a sum one term at a time.
pub struct SumWriter<'a, 'f> {
    out: &'a mut fmt::Formatter<'f>,
    empty: bool,
}

impl<'a, 'f> SumWriter<'a, 'f> {
    pub fn new(out: &'a mut fmt::Formatter<'f>) -> Self {
        Self { out, empty: true }
    }

    pub fn term(
        &mut self,
        coefficient: &str,
        powers: &mut dyn Iterator<Item = (&str, usize)>,
    ) -> fmt::Result {
        let mut powers = powers.filter(|&(_, exponent)| exponent > 0).peekable();
        let bracketed = powers.peek().is_some() && is_sum(coefficient);
        let unsigned = coefficient.strip_prefix('-').filter(|_| !bracketed);
        self.out.write_str(match (std::mem::take(&mut self.empty), unsigned.is_some()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })?;
        let mut separator = "*";
        match unsigned.unwrap_or(coefficient) {
            "1" if powers.peek().is_some() => separator = "",
            sum if bracketed => write!(self.out, "({sum})")?,
            product => self.out.write_str(product)?,
        }
        powers.try_for_each(|(name, exponent)| {
            self.out.write_str(std::mem::replace(&mut separator, "*"))?;
            write_power(self.out, name, exponent)
        })
    }

    pub fn finish(self) -> fmt::Result {
        if self.empty { self.out.write_str("0") } else { Ok(()) }
    }
}

/// Writes a unit times powers of some polynomials, all given as text.
pub fn write_product(f: &mut fmt::Formatter<'_>, unit: String, powers: Vec<(String, isize)>) -> fmt::Result {
    if powers.is_empty() {
        return f.write_str(&unit);
    }
    let alone = unit == "1" && powers.len() == 1;
    match unit.as_str() {
        "1" => {}
        sum if is_sum(sum) => write!(f, "({sum}) * ")?,
        product => write!(f, "{product} * ")?,
    }
    for (i, (text, multiplicity)) in powers.iter().enumerate() {
        let is_name = text.chars().all(|c| c.is_alphanumeric() || c == '_');
        let is_bare = is_name || *multiplicity == 1 && (alone || !is_sum(text));
        f.write_str(if i > 0 { " * " } else { "" })?;
        if is_bare { f.write_str(text) } else { write!(f, "({text})") }?;
        if *multiplicity != 1 {
            write!(f, "^{multiplicity}")?;
        }
    }
    Ok(())
}

/// Writes coefficients, given from the constant term up, as a polynomial in `name`.
#[inline(never)]
pub fn write_dense<R: Ring>(
    ring: &R,
    coefficients: &[R::Element],
    name: &str,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut sum = SumWriter::new(f);
    for (exponent, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c)) {
        sum.term(&element_text(ring, c), &mut [(name, exponent)].into_iter())?;
    }
    sum.finish()
}

impl<R: Ring> Poly<R> {
    /// Displays the polynomial with this name for its variable.
    pub fn display_with<'a>(&'a self, name: &'a str) -> impl fmt::Display + 'a {
        Shown(move |f: &mut fmt::Formatter<'_>| write_dense(&self.ring, &self.coefficients, name, f))
    }

    /// x, or y when the coefficients are polynomials in x, and so on.
    pub(crate) fn default_name(ring: &R) -> String {
        default_names(ring.shape().variable_depth + 1).pop().unwrap_or_default()
    }
}

impl<R: Ring> fmt::Display for Poly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_dense(&self.ring, &self.coefficients, &Self::default_name(&self.ring), f)
    }
}

impl<R: Ring> fmt::Debug for Poly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<R: Ring, const N: usize> MPoly<R, N> {
    /// Displays the polynomial with these names for its variables. Any others get their default names.
    pub fn display_with<'a>(&'a self, names: &[impl AsRef<str>]) -> impl fmt::Display + 'a {
        let mut all_names = default_names(self.variable_count());
        all_names.iter_mut().zip(names).for_each(|(slot, name)| *slot = name.as_ref().into());
        Shown(move |f: &mut fmt::Formatter<'_>| {
            let mut sum = SumWriter::new(f);
            for (term, c) in self.coefficients.iter().enumerate() {
                let mut powers = all_names.iter().map(String::as_str).zip(self.exponents(term));
                sum.term(&element_text(&self.ring, c), &mut powers)?;
            }
            sum.finish()
        })
    }
}

/// The variables are x, y and z, or x1 to xn if there are more than three.
impl<R: Ring, const N: usize> fmt::Display for MPoly<R, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display_with(&[""; 0]).fmt(f)
    }
}

impl<R: Ring, const N: usize> fmt::Debug for MPoly<R, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
