//! The name of a field, taken apart into a base and the steps above it.

mod branch;
mod build;
mod infer;
mod parse;

use std::fmt;
use std::ops::Range;

use super::Warning;
use super::names::constant_spelling;
use super::radicals::Root;
use crate::algebra::Integer;

pub use build::{FieldVisitor, RingVisitor};

/// A field as text: `Z`, `Q`, `GF(p)` or `GF(p^k)`, and `K[a]/(m)` or `K(s,t)` over any field K.
/// `docs/command.md` lists the other spellings, such as `Q[i]`, `Q(sqrt(2))` and `Z/7`.
///
/// ```
/// use splitfield::prelude::*;
/// use splitfield::text::{FieldSpec, Reader, RingVisitor};
///
/// struct CountFactors(&'static str);
///
/// impl RingVisitor for CountFactors {
///     type Output = Result<usize, Error>;
///
///     fn visit<R: Factorable>(self, ring: R) -> Self::Output {
///         Ok(Reader::new(ring).read(self.0)?.factor()?.len())
///     }
/// }
///
/// let spec: FieldSpec = "GF(3)[i]/(i^2 + 1)".parse()?;
/// assert_eq!(spec.visit(CountFactors("x^2 + y^2"), &Control::new())??, 2);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldSpec {
    text: String,
    base: Base,
    steps: Vec<Step>,
    /// Where the text of the first transcendental step starts, or else the text's end.
    constants_end: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Base {
    Integers,
    Rationals,
    Finite { p: Integer, degree: usize },
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Step {
    /// A generator, and its minimal polynomial.
    Algebraic(String, Modulus),
    Radical(Root),
    Transcendental(Vec<String>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Modulus {
    /// The polynomial at this place in the text.
    Written(Range<usize>),
    /// The cyclotomic polynomial of this order.
    Cyclotomic(usize),
    Conway {
        p: u64,
        degree: usize,
    },
}

impl FieldSpec {
    /// Warnings on variables of the field that look like algebraic numbers, as in `Q(i)`.
    pub fn warnings(&self) -> Vec<Warning> {
        let variables = self.steps.iter().flat_map(|step| match step {
            Step::Transcendental(names) => &names[..],
            _ => &[],
        });
        let warn = |name: &String| {
            let other = constant_spelling(name)?;
            Some(Warning::new(format!("the field has `{name}` as a transcendental variable: {other}")))
        };
        variables.filter_map(warn).collect()
    }
}

/// Writes the text that was read.
impl fmt::Display for FieldSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
