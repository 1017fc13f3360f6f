//! What can go wrong.

use std::fmt;

/// The result of a fallible operation of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A divisor is zero, or has no inverse.
    #[error("division by zero")]
    DivisionByZero,
    /// The zero polynomial has no factorization, and every element is its root.
    #[error("the zero polynomial has no {what}")]
    #[non_exhaustive]
    ZeroPolynomial {
        /// What was asked for.
        what: &'static str,
    },
    /// The modulus of a prime field is not prime.
    #[error("{modulus} is not prime")]
    #[non_exhaustive]
    NotPrime {
        /// The modulus.
        modulus: super::Integer,
    },
    /// The minimal polynomial of an extension is reducible.
    #[error("the minimal polynomial {modulus} is reducible: it has the factor {factor}")]
    #[non_exhaustive]
    Reducible {
        /// The polynomial, as text.
        modulus: String,
        /// One of its irreducible factors, as text.
        factor: String,
    },
    /// The operands belong to different run-time rings.
    #[error("the operands belong to different rings")]
    RingMismatch,
    /// An argument does not meet the documented conditions.
    #[error("{0}")]
    InvalidInput(String),
    /// The request is well formed, but the chosen algorithm or ring cannot serve it.
    #[error("{0}")]
    Unsupported(String),
    /// A text is not a polynomial or a field.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// The work would pass one of the [`Limits`](super::Limits).
    #[error("{what} is over the limit of {limit}")]
    #[non_exhaustive]
    LimitExceeded {
        /// The quantity that is too large.
        what: &'static str,
        /// Its limit.
        limit: u64,
    },
    /// The [`CancelToken`](super::CancelToken) was triggered.
    #[error("cancelled")]
    Cancelled,
    /// The deadline passed.
    #[error("the time limit was reached")]
    TimedOut,
}

impl Error {
    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::InvalidInput(message.into())
    }
}

/// A fault in a text, and its place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct SyntaxError {
    message: String,
    offset: usize,
    line: usize,
    column: usize,
    excerpt: String,
    caret: usize,
}

impl SyntaxError {
    pub(crate) fn new(text: &str, offset: usize, message: impl Into<String>) -> Self {
        const CONTEXT: usize = 36;
        let (before, after) = text.split_at(offset);
        let line_start = before.rsplit('\n').next().unwrap_or_default();
        let column = line_start.chars().count();
        let shown_after = after.chars().take_while(|c| !matches!(c, '\n' | '\r')).take(CONTEXT);
        let shown = line_start.chars().skip(column.saturating_sub(CONTEXT)).chain(shown_after);
        Self {
            message: message.into(),
            offset,
            line: before.matches('\n').count() + 1,
            column: column + 1,
            excerpt: shown.map(|c| if c.is_control() { ' ' } else { c }).collect(),
            caret: column.min(CONTEXT),
        }
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place, in bytes from the start of the text.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { message, line, column, excerpt, caret, .. } = self;
        write!(f, "line {line}, column {column}: {message}\n  {excerpt}\n  {:caret$}^", "")
    }
}
