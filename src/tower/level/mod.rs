//! The arithmetic of one static level, on an array of coefficients in the level below.

use std::array::from_fn;
use std::cmp::Ordering;
use std::fmt;
use std::marker::PhantomData;

use super::Tower;
use super::relation::{self, Relation, Term, times_lower};
use crate::algebra::kind::Kind;
use crate::algebra::tuning::{PolyMethods, Shape};
use crate::algebra::{Control, Field, FiniteField, Integer, Result, Ring, slices};
use crate::extension::{AlgebraicField, Extension, OverBase, require_irreducible};
use crate::poly::{Poly, print};

pub type Coefficient<M> = <<M as Relation>::Base as Ring>::Element;

/// The base field with a root of the relation M, which has degree D.
pub struct Level<M, const D: usize>(PhantomData<M>);

impl<M: Relation, const D: usize> Level<M, D> {
    pub const NEW: Self = Self(PhantomData);

    /// Whether a few additions reduce a coefficient faster than products with the modulus do.
    const HAS_SMALL_TERMS: bool = {
        let (mut i, mut is_small) = (0, true);
        while i < M::TERMS.len() {
            let Term { magnitude, lower, .. } = M::TERMS[i];
            is_small &= matches!(magnitude, [] | [..=64]) && matches!(lower, [] | [(0, 1..=2)]);
            i += 1;
        }
        is_small
    };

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

    /// Adds `top·x^D` to the first D coefficients, in reduced form.
    #[inline(always)]
    fn fold(low: &mut [Coefficient<M>], top: &Coefficient<M>) {
        let base = Self::base();
        if const { !Self::HAS_SMALL_TERMS } {
            return base.add_scaled(low, Self::modulus().slice(0..D), &base.neg(top));
        }
        for term in M::TERMS {
            let &[magnitude @ 1..=64] = term.magnitude else { continue };
            let unit = times_lower::<M::Base>(top.clone(), term);
            let mut multiple = unit.clone();
            for bit in (0..magnitude.ilog2()).rev() {
                multiple = base.add(&multiple, &multiple);
                if magnitude >> bit & 1 == 1 {
                    multiple = base.add(&multiple, &unit);
                }
            }
            low[term.power] = if term.negative {
                base.sub(&low[term.power], &multiple)
            } else {
                base.add(&low[term.power], &multiple)
            };
        }
    }

    /// Reduces the `2D - 1` coefficients of a product.
    #[inline(always)]
    fn reduce(product: &mut [Coefficient<M>]) -> [Coefficient<M>; D] {
        for i in (0..D - 1).rev() {
            let (low, high) = product[i..].split_at_mut(D);
            Self::fold(low, &high[0]);
        }
        from_fn(|i| product[i].clone())
    }

    #[inline(always)]
    pub fn times_generator(a: &[Coefficient<M>; D], depth: usize) -> [Coefficient<M>; D] {
        if depth > 0 {
            return from_fn(|i| M::Base::times_generator(&a[i], depth - 1));
        }
        let mut shifted = from_fn(|i| if i == 0 { Self::base().zero() } else { a[i - 1].clone() });
        Self::fold(&mut shifted, &a[D - 1]);
        shifted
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

    /// Karatsuba's method in degrees 2 and 3, and the base field's own product above.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let base = Self::base();
        let diagonal = |i: usize| base.mul(&a[i], &b[i]);
        let cross = |i: usize, j: usize, first: &Coefficient<M>, second: &Coefficient<M>| {
            base.sub(&base.sub(&base.mul(&base.add(&a[i], &a[j]), &base.add(&b[i], &b[j])), first), second)
        };
        if const { D == 2 } {
            let (low, high) = (diagonal(0), diagonal(1));
            let middle = cross(0, 1, &low, &high);
            Self::reduce(&mut [low, middle, high])
        } else if const { D == 3 } {
            let (low, middle, high) = (diagonal(0), diagonal(1), diagonal(2));
            let inner = [
                cross(0, 1, &low, &middle),
                base.add(&cross(0, 2, &low, &high), &middle),
                cross(1, 2, &middle, &high),
            ];
            let [first, second, third] = inner;
            Self::reduce(&mut [low, first, second, third, high])
        } else {
            let mut product = [self.zero(), self.zero()];
            base.convolve(a, b, 0, &mut product.as_flattened_mut()[..2 * D - 1]);
            Self::reduce(product.as_flattened_mut())
        }
    }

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

    fn tuned_methods(&self) -> impl PolyMethods<Self::Element> {
        OverBase(self)
    }

    fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
        let (base, modulus) = (Self::base(), Self::modulus());
        if const { D == 2 } {
            // The other root of the modulus gives a conjugate, and their product lies in the base.
            let conjugate = from_fn(|i| {
                if i == 0 {
                    base.sub(&a[0], &base.mul(&a[1], &modulus.coefficients[1]))
                } else {
                    base.neg(&a[1])
                }
            });
            let inverse_norm = base.inv(&self.mul(a, &conjugate)[0])?;
            return Some(conjugate.map(|c| base.mul(&c, &inverse_norm)));
        }
        Some(Self::from_coefficients(
            modulus.with(a.to_vec()).inverse_mod(modulus).ok()?.coefficients.into_iter(),
        ))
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

    fn frobenius(&self, a: &Self::Element) -> Self::Element {
        let image = || self.pow(&Self::times_generator(&self.one(), 0), &self.characteristic());
        let (base, mut sum) = (Self::base(), self.zero());
        for (c, power) in a.iter().zip(
            M::cache()
                .frobenius
                .get(|| slices::powers(self, &image(), D).into_iter().map(Vec::from).collect()),
        ) {
            base.add_scaled(&mut sum, power, &base.frobenius(c));
        }
        sum
    }
}
