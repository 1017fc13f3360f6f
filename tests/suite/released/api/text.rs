//! The released signatures of `splitfield::text`.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use splitfield::algebra::{Control, Error, GcdDomain, Result};
use splitfield::factor::{Factorable, PerfectField};
use splitfield::poly::MPoly;
use splitfield::text::{FieldSpec, FieldVisitor, Input, Reader, RingVisitor};

signatures! {
    for[V: RingVisitor] {
        FieldSpec::visit: (&FieldSpec, V, &Control) -> Result<V::Output>;
    }
    for[V: FieldVisitor] {
        FieldSpec::visit_field: (&FieldSpec, V, &Control) -> Result<V::Output>;
    }
    for[T: FieldVisitor, K: PerfectField] {
        T::visit: (T, K) -> T::Output;
    }
    for[R: GcdDomain] {
        Reader::<R>::new: (R) -> Reader<R>;
        Reader::<R>::with_one_per_line: (Reader<R>, bool) -> Reader<R>;
        Reader::<R>::with_control: (Reader<R>, Control) -> Reader<R>;
        Reader::<R>::read: (&Reader<R>, &str) -> Result<MPoly<R>>;
        Reader::<R>::read_all: (&Reader<R>, &str) -> Result<Input<R>>;
    }
    for[R: GcdDomain, A1: IntoIterator<Item: Into<String>>] {
        Reader::<R>::with_variables: (Reader<R>, A1) -> Reader<R>;
    }
    for[T: RingVisitor, R: Factorable] {
        T::visit: (T, R) -> T::Output;
    }
}

implementations! {
    for[] FieldSpec: [Send + Sync + Clone + Debug + PartialEq + Eq + FromStr<Err = Error> + Display];
    for[R: GcdDomain] Input<R>: [Clone + Debug];
    for[R: Clone + Debug] Reader<R>: [Clone + Debug];
}

fields! {
    for[R: GcdDomain] Input<R> { variables: Vec<String>, polynomials: Vec<MPoly<R>> }
}
