//! The kinds of field. A field names its kind, and the kind picks the way to factor over it.
//!
//! Stable Rust cannot say "this impl for finite fields, that one for extensions" when a field may
//! be both. Naming one kind settles it at compile time.

/// The bound on [`Field::Kind`](super::Field::Kind).
pub trait Kind: 'static {
    /// The kind of an algebraic extension of such a field.
    type Algebraic: Kind;
}

/// A field that implements [`FiniteField`](super::FiniteField), and so has every algorithm.
#[derive(Debug)]
pub enum Finite {}

/// Q.
#[derive(Debug)]
pub enum Rational {}

/// A simple extension of Q.
#[derive(Debug)]
pub enum NumberField {}

/// A field of rational functions.
#[derive(Debug)]
pub enum Transcendental {}

/// An algebraic extension of a number field, or of a field with a transcendental step.
#[derive(Debug)]
pub enum Algebraic {}

/// Any other field. It has arithmetic, gcds, linear algebra and separable decomposition.
#[derive(Debug)]
pub enum General {}

impl Kind for Finite {
    type Algebraic = Finite;
}

impl Kind for General {
    type Algebraic = General;
}

impl Kind for Rational {
    type Algebraic = NumberField;
}

impl Kind for NumberField {
    type Algebraic = Algebraic;
}

impl Kind for Transcendental {
    type Algebraic = Algebraic;
}

impl Kind for Algebraic {
    type Algebraic = Algebraic;
}
