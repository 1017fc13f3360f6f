//! Doubts about a text that was read.

use std::fmt;

/// A part of a text that may be meant otherwise than it was read, such as a variable `I`.
///
/// It displays as one line, which says how the part was read and how to write the other meaning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(String);

impl Warning {
    pub(super) fn new(message: String) -> Self {
        Self(message)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
