//! Rings with divisibility, and rings with p-th roots.

use super::tuning::{PolyMethods, Untuned};
use super::{Field, FiniteField, Ring, kind};

/// An integral domain with greatest common divisors. Every [`Field`] is one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no greatest common divisors",
    note = "implement `Field` if it is a field, or else `GcdDomain`"
)]
pub trait GcdDomain: Ring {
    /// `a / b`, if `b` is not zero and divides `a`.
    fn exact_div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;

    /// The greatest common divisor whose [`unit_part`](Self::unit_part) is 1.
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The unit that `a` is divided by to make it the standard one among its associates: the sign
    /// of an integer, or a non-zero field element itself. It is multiplicative, and 1 for zero.
    fn unit_part(&self, a: &Self::Element) -> Self::Element;

    #[doc(hidden)]
    fn poly_methods(&self) -> impl PolyMethods<Self::Element> {
        Untuned
    }
}

/// A gcd domain with division with remainder.
pub trait EuclideanDomain: GcdDomain {
    /// The quotient, and a remainder smaller than `b`. `None` if `b` is zero.
    fn div_rem(&self, a: &Self::Element, b: &Self::Element) -> Option<(Self::Element, Self::Element)>;

    /// `[g, s, t]`, where `g = s·a + t·b` is the [`gcd`](GcdDomain::gcd).
    fn extended_gcd(&self, a: &Self::Element, b: &Self::Element) -> [Self::Element; 3] {
        let (mut upper, mut lower) =
            ([a.clone(), self.one(), self.zero()], [b.clone(), self.zero(), self.one()]);
        while let Some((quotient, _)) = self.div_rem(&upper[0], &lower[0]) {
            self.add_scaled(&mut upper, &lower, &self.neg(&quotient));
            std::mem::swap(&mut upper, &mut lower);
        }
        let unit = self.unit_part(&upper[0]);
        upper.map(|entry| self.exact_div(&entry, &unit).expect("a unit divides everything"))
    }
}

/// A ring in which p-th powers can be recognized, where p is the characteristic.
///
/// Separable decomposition needs no such thing, but square-free decomposition and factoring do. In
/// characteristic 0 the methods are never called.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot take p-th roots",
    note = "a finite field gets them by implementing `FiniteField`"
)]
pub trait PthRoots: Ring {
    /// The p-th root of `a`, if it has one.
    fn pth_root(&self, a: &Self::Element) -> Option<Self::Element>;

    /// The images of `a` under a fixed list of derivations, which all vanish exactly on the p-th
    /// powers. The default, no derivations, is right for a perfect ring.
    fn derivatives(&self, _a: &Self::Element) -> Vec<Self::Element> {
        Vec::new()
    }
}

/// How the fields of one kind take p-th roots.
pub trait RootMethod<F: Ring> {
    fn pth_root(field: &F, a: &F::Element) -> Option<F::Element>;

    fn derivatives(_field: &F, _a: &F::Element) -> Vec<F::Element> {
        Vec::new()
    }
}

impl<F: Field<Kind: RootMethod<F>>> PthRoots for F {
    fn pth_root(&self, a: &F::Element) -> Option<F::Element> {
        F::Kind::pth_root(self, a)
    }

    fn derivatives(&self, a: &F::Element) -> Vec<F::Element> {
        F::Kind::derivatives(self, a)
    }
}

impl<F: FiniteField> RootMethod<F> for kind::Finite {
    fn pth_root(field: &F, a: &F::Element) -> Option<F::Element> {
        Some((1..field.degree()).fold(a.clone(), |power, _| field.frobenius(&power)))
    }
}
