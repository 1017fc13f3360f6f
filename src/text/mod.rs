//! Reads polynomials and fields from text. The syntax is in `docs/command.md`.
//!
//! ```
//! use splitfield::prelude::*;
//! use splitfield::text::Reader;
//!
//! let f: MPoly<Fp<7>, 2> = "x^2 - 2xy + y^2".parse()?;
//! assert_eq!(f.factor()?.to_string(), "(x + 6*y)^2");
//!
//! let input = Reader::new(Fp::<7>).read_all("s*t + 1; t^2")?;
//! assert_eq!((input.variables.join(" "), input.polynomials.len()), ("s t".into(), 2));
//! # Ok::<(), Error>(())
//! ```

mod constants;
mod expression;
mod field;
mod integers;
mod lexer;
mod names;
mod quotient;
mod radicals;
mod reader;
mod statements;
mod warning;

pub use field::{FieldSpec, FieldVisitor, RingVisitor};
pub use reader::{Input, QuotientInput, Reader};
pub use warning::Warning;
