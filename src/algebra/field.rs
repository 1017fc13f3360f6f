//! Fields and finite fields.

use rand::Rng;

use super::tuning::{ByCoordinates, OverRationals, PolyMethods, Untuned, WordForm};
use super::{Control, Error, Integer, Result, Ring, abandon, kind};

/// A field.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a field", label = "this needs division")]
pub trait Field: Ring {
    /// [`kind::Finite`] for a [`FiniteField`], or another of the [`kind`]s.
    type Kind: kind::Kind;

    #[doc(hidden)]
    const OVER_RATIONALS: OverRationals = OverRationals::No;

    /// `1/a`, unless `a` is zero.
    fn inv(&self, a: &Self::Element) -> Option<Self::Element>;

    /// `a/b`, unless `b` is zero.
    #[inline]
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        Some(self.mul(a, &self.inv(b)?))
    }

    #[doc(hidden)]
    fn tuned_methods(&self) -> impl PolyMethods<Self::Element> {
        Untuned
    }
}

/// A field of `p^k` elements, with a fixed basis over GF(p) that starts with 1.
///
/// A prime field need only say which integer an element is, in [`coordinates`](Self::coordinates).
/// Any other must also give its [`basis`](Self::basis). If it does not, factoring over it is an error,
/// and the methods that build elements from coordinates panic.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a finite field",
    note = "implement `FiniteField`, with `type Kind = kind::Finite` in the `Field` impl"
)]
pub trait FiniteField: Field<Kind = kind::Finite> {
    /// The k coordinates of `a`, each in `0..p`.
    fn coordinates(&self, a: &Self::Element) -> Vec<Integer>;

    /// The basis. The default, 1 alone, is right for a prime field.
    fn basis(&self) -> Vec<Self::Element> {
        vec![self.one()]
    }

    /// k, the degree over the prime field.
    fn degree(&self) -> usize {
        self.basis().len().max(self.coordinates(&self.one()).len())
    }

    /// The element with these coordinates, which are read modulo p. Missing ones are zero.
    fn with_coordinates(&self, coordinates: &[Integer]) -> Self::Element {
        let scalars: Vec<_> = coordinates.iter().map(|c| self.integer(c)).collect();
        let basis = self.basis();
        require_whole_basis(basis.len(), self.degree()).unwrap_or_else(abandon);
        self.dot(&scalars, &basis)
    }

    /// The number of elements.
    fn order(&self) -> Integer {
        self.characteristic().pow(self.degree())
    }

    /// A uniformly random element.
    fn random<G: Rng + ?Sized>(&self, rng: &mut G) -> Self::Element {
        let p = self.characteristic();
        self.with_coordinates(&(0..self.degree()).map(|_| p.random_below(rng)).collect::<Vec<_>>())
    }

    /// `a^p`.
    fn frobenius(&self, a: &Self::Element) -> Self::Element {
        if self.degree() == 1 { a.clone() } else { self.pow(a, &self.characteristic()) }
    }

    /// 0 for zero, 1 for another square, and -1 otherwise.
    fn legendre(&self, a: &Self::Element) -> i8 {
        let order = self.order();
        if self.is_zero(a) {
            0
        } else if !order.bit(0) || self.is_one(&self.pow(a, &(order >> 1))) {
            1
        } else {
            -1
        }
    }

    /// An element whose order is the largest power of 2 that divides `q - 1`. In a prime field it
    /// is a power of the least non-square.
    fn root_of_unity(&self) -> Self::Element {
        let (units, mut rng) = (self.order() - 1, Control::new().random());
        let mut candidates =
            (2..).map(|n| if self.degree() == 1 { self.small_integer(n) } else { self.random(&mut rng) });
        let non_square =
            (!units.bit(0)).then(|| candidates.find(|candidate| self.legendre(candidate) < 0)).flatten();
        non_square.map_or_else(|| self.one(), |g| self.pow(&g, &(&units >> units.trailing_zeros())))
    }

    /// The smaller square root of `a` in the canonical order, if it has one.
    fn sqrt(&self, a: &Self::Element) -> Option<Self::Element> {
        let root = square_root(self, a)?;
        Some(std::cmp::min_by(self.neg(&root), root, |x, y| self.compare(x, y)))
    }

    #[doc(hidden)]
    fn word_form(&self) -> impl WordForm<Self::Element> {
        ByCoordinates(self)
    }
}

/// Fails for an extension field, written by hand, whose elements cannot all be built.
pub(crate) fn require_basis<F: FiniteField>(field: &F) -> Result<()> {
    match field.degree() {
        1 => Ok(()),
        degree => require_whole_basis(field.basis().len(), degree),
    }
}

fn require_whole_basis(len: usize, degree: usize) -> Result<()> {
    if len == degree {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "the field has {degree} coordinates, and a basis of {len}: implement `FiniteField::basis`"
    )))
}

/// The method of Tonelli and Shanks.
fn square_root<F: FiniteField>(field: &F, a: &F::Element) -> Option<F::Element> {
    let order = field.order();
    if field.is_zero(a) || !order.bit(0) {
        return Some(field.pow(a, &(order >> 1)));
    }
    let mut twos = (&order - 1).trailing_zeros();
    let odd = order >> twos;
    let partial = field.pow(a, &(&odd >> 1));
    let mut root = field.mul(&partial, a);
    let mut error = field.mul(&partial, &root);
    let mut root_of_unity = None;
    while !field.is_one(&error) {
        let mut squares = std::iter::successors(Some(error.clone()), |x| Some(field.square(x))).take(twos);
        let error_twos = squares.position(|x| field.is_one(&x))?;
        let generator = root_of_unity.unwrap_or_else(|| field.root_of_unity());
        let step = (error_twos + 1..twos).fold(generator, |x, _| field.square(&x));
        let step_squared = field.square(&step);
        (root, error, twos) = (field.mul(&root, &step), field.mul(&error, &step_squared), error_twos);
        root_of_unity = Some(step_squared);
    }
    Some(root)
}
