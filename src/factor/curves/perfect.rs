//! What the algorithms on curves need of a perfect field K: its algebraic extensions.
//!
//! They factor and take gcds over `K[ζ]/(m)`, which no bound on K alone allows. [`Closure`] does
//! that for each kind of field, and [`PerfectField`] is the one bound that users write.

use super::pieces;
use crate::algebra::{Control, Error, Field, FiniteField, Integer, Result, kind};
use crate::extension::Extension;
use crate::factor::univariate::find_irreducible;
use crate::factorable::{AbsoluteAlgorithm, Factorable, Powers, map_powers};
use crate::poly::{BiPoly, MPoly, Poly};

/// A finite field or one of characteristic 0, over which analytic and absolute factors are found.
///
/// A function field of characteristic p meets the bound too, and is refused at run time.
pub trait PerfectField: Field + Factorable {
    #[doc(hidden)]
    type Closure: Closure<Self>;
}

impl<K: Field<Kind: Closure<K>> + Factorable> PerfectField for K {
    type Closure = K::Kind;
}

/// What one kind of field K knows of its algebraic closure.
pub trait Closure<K: Field> {
    /// The answer to a request over a simple extension of K.
    fn over_extension(
        request: Request<Extension<K>>,
        control: &Control,
    ) -> Result<Powers<MPoly<Extension<K>>>>;

    /// The number of elements, if it is finite.
    fn order(_field: &K) -> Option<Integer> {
        None
    }

    /// Over a finite field, a monic irreducible polynomial of this degree.
    fn irreducible(_field: &K, _degree: usize, _control: &Control) -> Result<Poly<K>> {
        Err(Error::Unsupported("the field is not finite".into()))
    }

    /// [`pieces::factor_piece`], in a field that stands for K and is faster, if there is one.
    fn factor_piece(f: &BiPoly<K>, algorithm: AbsoluteAlgorithm, control: &Control) -> Result<Vec<BiPoly<K>>>
    where
        K: PerfectField,
    {
        pieces::factor_piece(f, algorithm, control)
    }
}

/// What is to be found over an extension L.
pub enum Request<'a, L: Field> {
    /// The monic irreducible factors.
    Factors(&'a MPoly<L>),
    /// The monic gcd, as a list of one factor.
    Gcd(&'a MPoly<L>, &'a MPoly<L>),
}

impl<L: Field> Request<'_, L> {
    pub fn ring(&self) -> &L {
        let (Self::Factors(f) | Self::Gcd(f, _)) = self;
        f.ring()
    }

    /// The answer, found in an isomorphic field. `there` is the isomorphism, and `back` its inverse.
    pub fn answer_in<M: Field + Factorable>(
        self,
        field: &M,
        there: &dyn Fn(&L::Element) -> M::Element,
        back: &dyn Fn(&M::Element) -> L::Element,
        control: &Control,
    ) -> Result<Powers<MPoly<L>>> {
        let moved = |f: &MPoly<L>| f.map_stored(field, there);
        let moved_back = |g: &MPoly<M>| g.map_stored(self.ring(), back).normalized();
        match self {
            Self::Factors(f) => Ok(map_powers(moved(f).factor_with(control)?.factors(), &moved_back)),
            Self::Gcd(a, b) => {
                let [gcd, _, _] = moved(a).cofactors_with(&moved(b), control)?;
                Ok(vec![(moved_back(&gcd), 1)])
            }
        }
    }

    /// The answer, found in L itself.
    fn answer(self, control: &Control) -> Result<Powers<MPoly<L>>>
    where
        L: Factorable,
    {
        let field = self.ring().clone();
        self.answer_in(&field, &Clone::clone, &Clone::clone, control)
    }
}

impl<K: FiniteField> Closure<K> for kind::Finite {
    fn over_extension(
        request: Request<Extension<K>>,
        control: &Control,
    ) -> Result<Powers<MPoly<Extension<K>>>> {
        request.answer(control)
    }

    fn order(field: &K) -> Option<Integer> {
        Some(field.order())
    }

    fn irreducible(field: &K, degree: usize, control: &Control) -> Result<Poly<K>> {
        find_irreducible(field, degree, control)
    }
}

/// Implements [`Closure`] for kinds that are infinite.
macro_rules! infinite_kinds {
    ($($kind:ty),*) => {$(
        impl<K: Field> Closure<K> for $kind
        where
            Extension<K>: Factorable,
        {
            fn over_extension(
                request: Request<Extension<K>>,
                control: &Control,
            ) -> Result<Powers<MPoly<Extension<K>>>> {
                request.answer(control)
            }
        }
    )*};
}

infinite_kinds!(kind::Rational, kind::NumberField, kind::Transcendental, kind::Algebraic);

pub(crate) fn is_finite<K: PerfectField>(field: &K) -> bool {
    K::Closure::order(field).is_some()
}

/// Fails for an infinite field of characteristic p.
pub(super) fn require_perfect<K: PerfectField>(field: &K) -> Result<()> {
    if field.characteristic().is_zero() || is_finite(field) {
        Ok(())
    } else {
        Err(Error::Unsupported("this needs a finite field, or one of characteristic 0".into()))
    }
}

/// The field of a root ζ. Users never see it, so its generator needs no fresh name.
pub(super) fn root_field<K: Field>(irreducible: &Poly<K>) -> Extension<K> {
    Extension::of_irreducible(irreducible, "ζ")
}

/// f as a polynomial over an extension of its field.
pub(super) fn extended<K: Field>(f: &MPoly<K>, extension: &Extension<K>) -> MPoly<Extension<K>> {
    f.map_stored(extension, |c| Poly::constant(f.ring(), c.clone()))
}

/// The monic irreducible factors of a univariate polynomial over an extension.
pub(crate) fn factors_over<K: PerfectField>(
    f: &Poly<Extension<K>>,
    control: &Control,
) -> Result<Powers<Poly<Extension<K>>>> {
    if f.deg() == 1 {
        return Ok(vec![(f.monic(), 1)]);
    }

    let sparse = MPoly::from_dense(f, 0, 1);
    let mut factors = Vec::new();
    for (g, multiplicity) in K::Closure::over_extension(Request::Factors(&sparse), control)? {
        factors.push((g.dense_in(0, control)?, multiplicity));
    }
    Ok(factors)
}

/// One of an endless sequence of distinct monic primes of `K[x]`. Over a finite field their degrees
/// rise from `least_degree`, and otherwise they are `x`, `x - 1`, `x + 1`, `x - 2` and so on.
pub(super) fn nth_prime<K: PerfectField>(
    field: &K,
    index: usize,
    least_degree: usize,
    control: &Control,
) -> Result<Poly<K>> {
    control.check()?;
    if is_finite(field) {
        return K::Closure::irreducible(field, least_degree + index, control);
    }

    let size = index.div_ceil(2) as i64;
    let constant = if index.is_multiple_of(2) { size } else { -size };
    Ok(Poly::from_integers(field.clone(), [constant, 1]))
}
