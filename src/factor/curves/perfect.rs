//! What the algorithms on curves need of a field: its algebraic extensions.

use crate::algebra::{Control, Error, Field, FiniteField, Integer, Result, kind};
use crate::extension::Extension;
use crate::factor::univariate;
use crate::factorable::{Factorable, Powers};
use crate::modular::cleared;
use crate::poly::{MPoly, Poly};
use crate::ring::{Rational, WordPrimeField};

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

/// What is to be found over an extension.
pub enum Request<'a, L: Field> {
    Factors(&'a MPoly<L>),
    Gcd(&'a MPoly<L>, &'a MPoly<L>),
}

impl<L: Field> Request<'_, L> {
    pub fn ring(&self) -> &L {
        let (Self::Factors(f) | Self::Gcd(f, _)) = self;
        f.ring()
    }

    /// Answers in another form of the field. A gcd is a list of one.
    pub fn answer_in<M: Field + Factorable>(
        self,
        field: &M,
        there: &dyn Fn(&L::Element) -> M::Element,
        back: &dyn Fn(&M::Element) -> L::Element,
        control: &Control,
    ) -> Result<Powers<MPoly<L>>> {
        let found = match self {
            Self::Factors(f) => f.map_stored(field, there).factor_with(control)?.into_iter().collect(),
            Self::Gcd(a, b) => {
                let [gcd, ..] =
                    a.map_stored(field, there).cofactors_with(&b.map_stored(field, there), control)?;
                vec![(gcd, 1)]
            }
        };
        Ok(found.iter().map(|(g, m)| (g.map_stored(self.ring(), back).normalized(), *m)).collect())
    }
}

pub trait Closure<K: Field> {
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

    /// The image of a multiple modulo a prime, if the coefficients are rational numbers.
    fn reduction(_f: &MPoly<K>, _prime: WordPrimeField) -> Option<MPoly<WordPrimeField>> {
        None
    }
}

fn directly<L: Field + Factorable>(request: Request<L>, control: &Control) -> Result<Powers<MPoly<L>>> {
    let field = request.ring().clone();
    request.answer_in(&field, &Clone::clone, &Clone::clone, control)
}

impl<K: FiniteField> Closure<K> for kind::Finite {
    fn over_extension(
        request: Request<Extension<K>>,
        control: &Control,
    ) -> Result<Powers<MPoly<Extension<K>>>> {
        directly(request, control)
    }

    fn order(field: &K) -> Option<Integer> {
        Some(field.order())
    }

    fn irreducible(field: &K, degree: usize, control: &Control) -> Result<Poly<K>> {
        univariate::find_irreducible(field, degree, control)
    }
}

impl<K: Field<Element = Rational>> Closure<K> for kind::Rational
where
    Extension<K>: Factorable,
{
    fn over_extension(
        request: Request<Extension<K>>,
        control: &Control,
    ) -> Result<Powers<MPoly<Extension<K>>>> {
        directly(request, control)
    }

    fn reduction(f: &MPoly<K>, prime: WordPrimeField) -> Option<MPoly<WordPrimeField>> {
        Some(cleared(f).0.map_stored(&prime, |c| crate::algebra::Ring::integer(&prime, c)))
    }
}

macro_rules! infinite_kinds {
    ($($kind:ty),*) => {$(
        impl<K: Field> Closure<K> for $kind
        where
            Extension<K>: Factorable,
        {
            fn over_extension(request: Request<Extension<K>>, control: &Control) -> Result<Powers<MPoly<Extension<K>>>> {
                directly(request, control)
            }
        }
    )*};
}

infinite_kinds!(kind::NumberField, kind::Transcendental, kind::Algebraic);

pub(crate) fn require_perfect<K: PerfectField>(field: &K) -> Result<()> {
    match field.characteristic().is_zero() || K::Closure::order(field).is_some() {
        true => Ok(()),
        false => Err(Error::Unsupported("this needs a finite field, or one of characteristic 0".into())),
    }
}

/// A field that users never see, so that its generator needs no fresh name.
pub(crate) fn root_field<K: Field>(irreducible: &Poly<K>) -> Extension<K> {
    Extension::of_irreducible(irreducible, "ζ")
}

/// The monic irreducible factors of a univariate polynomial over an extension.
pub(crate) fn factors_over<K: PerfectField>(
    f: &Poly<Extension<K>>,
    control: &Control,
) -> Result<Vec<(Poly<Extension<K>>, usize)>> {
    if f.deg() == 1 {
        return Ok(vec![(f.monic(), 1)]);
    }
    let factors = K::Closure::over_extension(Request::Factors(&MPoly::from_dense(f, 0, 1)), control)?;
    factors.iter().map(|(g, multiplicity)| Ok((g.dense_in(0, control)?, *multiplicity))).collect()
}

/// Distinct monic irreducible polynomials without end. Over a finite field their degrees rise from `degree`.
pub(crate) fn primes<K: PerfectField>(
    field: &K,
    degree: usize,
    control: &Control,
) -> impl Iterator<Item = Result<Poly<K>>> {
    let is_finite = K::Closure::order(field).is_some();
    (0..).map(move |index: usize| {
        control.check()?;
        let point = index.div_ceil(2) as i64 * if index.is_multiple_of(2) { 1 } else { -1 };
        match is_finite {
            true => K::Closure::irreducible(field, degree + index, control),
            false => Ok(Poly::from_integers(field.clone(), [point, 1])),
        }
    })
}
