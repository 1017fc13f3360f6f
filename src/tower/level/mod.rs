//! The arithmetic of one static level, on an array of coefficients in the level below.

mod inverse;
mod product;
pub mod substitution;

use std::array::from_fn;
use std::cmp::Ordering;
use std::fmt;
use std::marker::PhantomData;

use typenum::Unsigned;

use super::Tower;
use super::relation::{self, Relation, base_prime, ground_prime};
use crate::algebra::kind::Kind;
use crate::algebra::tuning::{OverRationals, PolyMethods, Shape, WordForm};
use crate::algebra::{Control, Field, FiniteField, Integer, Result, Ring, slices};
use crate::extension::{AlgebraicField, Extension, OverBase, require_irreducible, words_needed};
use crate::poly::{Poly, print};

pub type Coefficient<M> = <<M as Relation>::Base as Ring>::Element;

/// The base field with a root of the relation M, which has degree D.
pub struct Level<M, const D: usize>(PhantomData<M>);

impl<M: Relation, const D: usize> Level<M, D> {
    pub const NEW: Self = Self(PhantomData);

    #[inline(always)]
    fn base() -> M::Base {
        M::Base::default()
    }

    fn modulus() -> &'static Poly<M::Base> {
        M::cache().modulus.get(|| relation::modulus::<M>(D))
    }

    #[inline]
    fn verdict() -> &'static Result<()> {
        if const { relation::is_checked_when_compiled::<M>() } {
            return &Ok(());
        }
        M::cache().verdict.get(|| require_irreducible(Self::modulus(), M::GENERATOR, &Control::new()))
    }

    pub fn check() -> Result<()> {
        (M::Base::NAMES.check)().and_then(|()| Self::verdict().clone())
    }

    /// Every way to make a non-zero element passes here, so no arithmetic is done in a non-field.
    #[inline]
    pub fn checked<T>(a: T) -> T {
        if let Err(error) = Self::verdict() {
            panic!("{} is not a field: {error}", std::any::type_name::<M>());
        }
        a
    }

    pub fn from_coefficients(mut coefficients: impl Iterator<Item = Coefficient<M>>) -> [Coefficient<M>; D] {
        Self::checked(from_fn(|_| coefficients.next().unwrap_or_else(|| Self::base().zero())))
    }

    #[inline(always)]
    pub fn times_generator(a: &[Coefficient<M>; D], depth: usize) -> [Coefficient<M>; D] {
        if depth == 0 { Self::times_root(a) } else { from_fn(|i| M::Base::times_generator(&a[i], depth - 1)) }
    }

    #[inline]
    pub fn times_constant(a: &[Coefficient<M>; D], constant: &[Coefficient<M>; D]) -> [Coefficient<M>; D] {
        if constant[1..].iter().all(|c| Self::base().is_zero(c)) {
            return from_fn(|i| M::Base::times_constant(&a[i], &constant[0]));
        }
        Self::NEW.mul(a, constant)
    }
}

impl<M, const D: usize> Clone for Level<M, D> {
    fn clone(&self) -> Self {
        Self(PhantomData)
    }
}

impl<M, const D: usize> PartialEq for Level<M, D> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<M, const D: usize> fmt::Debug for Level<M, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(std::any::type_name::<M>())
    }
}

impl<M: Relation, const D: usize> Ring for Level<M, D> {
    type Element = [Coefficient<M>; D];

    #[inline]
    fn zero(&self) -> Self::Element {
        from_fn(|_| Self::base().zero())
    }
    fn one(&self) -> Self::Element {
        Self::from_coefficients([Self::base().one()].into_iter())
    }
    #[inline]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        from_fn(|i| Self::base().add(&a[i], &b[i]))
    }
    #[inline]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        from_fn(|i| Self::base().sub(&a[i], &b[i]))
    }
    #[inline]
    fn neg(&self, a: &Self::Element) -> Self::Element {
        from_fn(|i| Self::base().neg(&a[i]))
    }

    #[inline]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Self::product(a, b)
    }
    #[inline]
    fn square(&self, a: &Self::Element) -> Self::Element {
        Self::squared(a)
    }

    #[inline]
    fn is_zero(&self, a: &Self::Element) -> bool {
        a.iter().all(|c| Self::base().is_zero(c))
    }
    fn is_one(&self, a: &Self::Element) -> bool {
        Self::base().is_one(&a[0]) && a[1..].iter().all(|c| Self::base().is_zero(c))
    }
    fn canonical(&self, a: Self::Element) -> Self::Element {
        Self::checked(a.map(|c| Self::base().canonical(c)))
    }
    fn characteristic(&self) -> Integer {
        Self::base().characteristic()
    }
    #[inline]
    fn small_integer(&self, n: i64) -> Self::Element {
        Self::from_coefficients([Self::base().small_integer(n)].into_iter())
    }
    fn integer(&self, n: &Integer) -> Self::Element {
        Self::from_coefficients([Self::base().integer(n)].into_iter())
    }
    fn compare(&self, a: &Self::Element, b: &Self::Element) -> Ordering {
        a.iter()
            .zip(b)
            .rev()
            .find(|(x, y)| x != y)
            .map_or(Ordering::Equal, |(x, y)| Self::base().compare(x, y))
    }
    fn write_element(&self, a: &Self::Element, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print::write_dense(&Self::base(), a, M::GENERATOR, f)
    }

    fn generators(&self) -> Vec<(String, Self::Element)> {
        let lower = Self::base()
            .generators()
            .into_iter()
            .map(|(name, c)| (name, Self::from_coefficients([c].into_iter())));
        lower.chain([(M::GENERATOR.into(), Self::times_generator(&self.one(), 0))]).collect()
    }

    /// Kronecker substitution into the level below.
    fn convolve(&self, a: &[Self::Element], b: &[Self::Element], start: usize, out: &mut [Self::Element]) {
        if a.len().min(b.len()).min(out.len()) < crate::cutoffs::extension_transform() {
            return slices::convolve_schoolbook(self, a, b, start, out);
        }
        let (base, stride) = (Self::base(), 2 * D - 1);
        let spread = |operand: &[Self::Element]| {
            let mut flat = vec![base.zero(); operand.len() * stride];
            flat.chunks_mut(stride).zip(operand).for_each(|(slot, x)| slot[..D].clone_from_slice(x));
            flat
        };
        let mut flat = vec![base.zero(); out.len() * stride];
        base.convolve(&spread(a), &spread(b), start * stride, &mut flat);
        out.iter_mut().zip(flat.chunks_mut(stride)).for_each(|(slot, product)| *slot = Self::reduce(product));
    }

    fn shape(&self) -> Shape {
        let base = Self::base().shape();
        Shape { weight: D * base.weight, ..base }
    }
    fn growth_bits(&self, a: &Self::Element) -> usize {
        a.iter().map(|c| D * Self::base().growth_bits(c)).max().unwrap_or(0)
    }
}

impl<M: Relation, const D: usize> Field for Level<M, D> {
    type Kind = <<M::Base as Field>::Kind as Kind>::Algebraic;
    const OVER_RATIONALS: OverRationals = <M::Base as Field>::OVER_RATIONALS.extended();

    fn tuned_methods(&self) -> impl PolyMethods<Self::Element> {
        OverBase(self)
    }

    fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
        Self::inverse(a)
    }
}

impl<M: Relation, const D: usize> AlgebraicField for Level<M, D> {
    type Below = M::Base;

    fn extension(&self) -> Extension<M::Base> {
        M::cache().twin.get(|| Extension::of_irreducible(Self::modulus(), M::GENERATOR)).clone()
    }
    fn to_below(&self, a: &Self::Element) -> Poly<M::Base> {
        Poly::from_stored(Self::base(), a.to_vec())
    }
    fn with_below(&self, a: Poly<M::Base>) -> Self::Element {
        Self::from_coefficients(a.coefficients.into_iter())
    }
}

impl<M: Relation<Base: FiniteField>, const D: usize> FiniteField for Level<M, D> {
    fn coordinates(&self, a: &Self::Element) -> Vec<Integer> {
        a.iter().flat_map(|c| Self::base().coordinates(c)).collect()
    }

    fn basis(&self) -> Vec<Self::Element> {
        let (base, lower) = (&Self::base(), Self::base().basis());
        let placed = |power, c: &Coefficient<M>| {
            Self::from_coefficients(std::iter::repeat_n(base.zero(), power).chain([c.clone()]))
        };
        (0..D).flat_map(|power| lower.iter().map(move |c| placed(power, c))).collect()
    }

    fn degree(&self) -> usize {
        D * Self::base().degree()
    }

    fn with_coordinates(&self, coordinates: &[Integer]) -> Self::Element {
        Self::from_coefficients(
            coordinates.chunks(Self::base().degree()).map(|group| Self::base().with_coordinates(group)),
        )
    }

    #[inline]
    fn frobenius(&self, a: &Self::Element) -> Self::Element {
        if const { D == 2 && !base_prime::<M>().is_empty() } {
            return Self::quadratic_conjugate(a);
        }
        let tabulate =
            || Self::substitution(&self.pow(&Self::times_root(&self.one()), &self.characteristic()));
        Self::substitute(&from_fn(|i| Self::base().frobenius(&a[i])), M::cache().frobenius.get(tabulate))
    }

    #[inline]
    fn word_form(&self) -> impl WordForm<Self::Element> {
        self
    }
}

impl<M: Relation<Base: FiniteField>, const D: usize> Level<M, D> {
    /// The words that the coordinates of one coefficient take.
    #[inline]
    fn coefficient_words() -> usize {
        match ground_prime::<M>() {
            limbs @ [.., 1..=u64::MAX] => limbs.len() * <M::Base as Tower>::Degree::USIZE,
            _ => Self::base().characteristic().limbs().len() * Self::base().degree(),
        }
    }
}

impl<M: Relation<Base: FiniteField>, const D: usize> WordForm<[Coefficient<M>; D]> for &Level<M, D> {
    const IS_COMPACT: bool =
        matches!(ground_prime::<M>(), &[p] if words_needed(p, D * <M::Base as Tower>::Degree::USIZE) <= 2);

    #[inline]
    fn write(&self, a: &[Coefficient<M>; D], out: &mut [u64]) {
        let base = M::Base::default();
        for (coefficient, words) in a.iter().zip(out.chunks_mut(Level::<M, D>::coefficient_words())) {
            base.word_form().write(coefficient, words);
        }
    }

    #[inline]
    fn read(&self, coordinates: &[u64]) -> [Coefficient<M>; D] {
        let base = M::Base::default();
        let groups = coordinates.chunks(Level::<M, D>::coefficient_words());
        Level::<M, D>::from_coefficients(groups.map(|words| base.word_form().read(words)))
    }
}
