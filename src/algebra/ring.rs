//! Commutative rings, as values.

use std::cmp::Ordering;
use std::fmt::{self, Debug};
use std::hash::Hash;

use super::tuning::{Kernels, Shape, Untuned};
use super::{Elem, Integer, power, slices};

/// A commutative ring with 1.
///
/// A ring is a value that does arithmetic on plain [`Element`](Self::Element)s. A static ring is
/// zero-sized and `Default`; a run-time ring holds its modulus and is cheap to clone. [`Elem`] joins
/// an element to its ring, which gives it operators.
///
/// Six methods are required. Every algorithm is written on the slice kernels ([`dot`](Self::dot),
/// [`add_scaled`](Self::add_scaled), [`convolve`](Self::convolve), [`mat_mul`](Self::mat_mul)),
/// so overriding one of them speeds up all that is built on it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a ring",
    note = "a ring is a type such as `Fp<101>`; its elements are `Elem<Fp<101>>`"
)]
pub trait Ring: Clone + Debug + PartialEq + Send + Sync + 'static {
    /// The stored form of an element. Equal elements must have equal forms.
    type Element: Clone + Debug + Ord + Hash + Send + Sync + 'static;

    /// 0.
    fn zero(&self) -> Self::Element;
    /// 1.
    fn one(&self) -> Self::Element;
    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;
    /// `a·b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// The least n > 0 with n·1 = 0, or 0 if there is none.
    fn characteristic(&self) -> Integer;

    /// `a - b`.
    #[inline]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// `a²`.
    #[inline]
    fn square(&self, a: &Self::Element) -> Self::Element {
        self.mul(a, a)
    }

    /// Whether `a` is 0.
    #[inline]
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// Whether `a` is 1.
    #[inline]
    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    /// The stored form that `a` stands for, if a caller wrote it by hand: 13 is 6 in GF(7).
    ///
    /// The constructors of polynomials and matrices pass their entries through this. The default
    /// multiplies by 1, which is right if [`mul`](Self::mul) reduces its result in full.
    fn canonical(&self, a: Self::Element) -> Self::Element {
        self.mul(&a, &self.one())
    }

    /// `a` to the magnitude of the exponent.
    fn pow(&self, a: &Self::Element, exponent: &Integer) -> Self::Element {
        power(a, exponent, |x| self.square(x), |x| self.mul(x, a)).unwrap_or_else(|| self.one())
    }

    /// The image of a small integer.
    fn small_integer(&self, n: i64) -> Self::Element {
        self.integer(&n.into())
    }

    /// The image of an integer.
    fn integer(&self, n: &Integer) -> Self::Element {
        let one = self.one();
        let magnitude =
            power(&one, n, |x| self.add(x, x), |x| self.add(x, &one)).unwrap_or_else(|| self.zero());
        if n.is_negative() { self.neg(&magnitude) } else { magnitude }
    }

    /// The image of an integer, with operators.
    fn element(&self, n: impl Into<Integer>) -> Elem<Self> {
        Elem::from_raw(self.clone(), self.integer(&n.into()))
    }

    /// The total order that makes results canonical.
    fn compare(&self, a: &Self::Element, b: &Self::Element) -> Ordering {
        a.cmp(b)
    }

    /// Writes `a` as an expression in integers and the [`generators`](Self::generators), with
    /// spaces around the `+` and `-` between terms. The default is the `Debug` form.
    fn write_element(&self, a: &Self::Element, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{a:?}")
    }

    /// The named elements that texts may use, lowest level first.
    fn generators(&self) -> Vec<(String, Self::Element)> {
        Vec::new()
    }

    /// `target[i] += source[i]`, up to the shorter length.
    fn add_slice(&self, target: &mut [Self::Element], source: &[Self::Element]) {
        target.iter_mut().zip(source).for_each(|(sum, x)| *sum = self.add(sum, x));
    }

    /// `target[i] -= source[i]`, up to the shorter length.
    fn sub_slice(&self, target: &mut [Self::Element], source: &[Self::Element]) {
        target.iter_mut().zip(source).for_each(|(sum, x)| *sum = self.sub(sum, x));
    }

    /// `target[i] += scalar·source[i]`, up to the shorter length.
    fn add_scaled(&self, target: &mut [Self::Element], source: &[Self::Element], scalar: &Self::Element) {
        slices::add_scaled(self, target, source, scalar);
    }

    /// `Σ a[i]·b[i]`, up to the shorter length.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b).fold(self.zero(), |sum, (x, y)| self.add(&sum, &self.mul(x, y)))
    }

    /// Sets `out[i]` to coefficient `start + i` of the product of two polynomials, neither of them
    /// empty. This covers whole, truncated and middle products. The default is Karatsuba's method.
    fn convolve(&self, a: &[Self::Element], b: &[Self::Element], start: usize, out: &mut [Self::Element]) {
        slices::convolve(self, a, b, start, out);
    }

    /// Sets `out` to the product of two non-empty row-major matrices, of which `b` has `columns` columns.
    fn mat_mul(&self, a: &[Self::Element], b: &[Self::Element], columns: usize, out: &mut [Self::Element]) {
        slices::mat_mul(self, a, b, columns, out);
    }

    /// About how many bits each further factor `a` adds to a power of it. A power is held to the
    /// memory limit by this. The default, 0, is right if elements have a fixed size.
    fn growth_bits(&self, _a: &Self::Element) -> usize {
        0
    }

    #[doc(hidden)]
    fn shape(&self) -> Shape {
        Shape { grows: self.characteristic().is_zero(), ..Shape::FIXED }
    }

    #[doc(hidden)]
    fn kernels(&self) -> &impl Kernels<Self::Element> {
        &Untuned
    }
}
