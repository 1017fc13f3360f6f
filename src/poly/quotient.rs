//! The quotient of a polynomial ring by a modulus that need not be irreducible.

use std::fmt;
use std::sync::Arc;

use super::{Poly, PolyModulus, PolyRing, print};
use crate::algebra::tuning::Shape;
use crate::algebra::{Elem, Error, Field, Integer, Result, Ring, Units, assert_same_ring, same_ring};

/// The ring `R[a]/(m)`. An element is stored as its remainder by m.
///
/// For a field, which needs an irreducible m, see [`Extension`](crate::extension::Extension).
///
/// ```
/// use splitfield::poly::QuotientRing;
/// use splitfield::prelude::*;
/// use splitfield::ring::Zn;
///
/// let x = Poly::<Zn<1024>>::variable();
/// let ring = QuotientRing::new(&(x.pow(4) + 1), "z")?;
/// assert_eq!(ring.generator().pow(5).to_string(), "1023*z");
///
/// let x = Poly::<Fp<5>>::variable();
/// let e = QuotientRing::new(&x.pow(2), "e")?.generator();
/// assert_eq!((&e + 1).inv(), 1 - &e);
/// assert_eq!(e.checked_inv(), None);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct QuotientRing<R: Ring>(Arc<Presentation<R>>);

#[derive(Debug)]
struct Presentation<R: Ring> {
    modulus: PolyModulus<R>,
    name: String,
}

impl<R: Ring> QuotientRing<R> {
    /// The quotient by a modulus of positive degree whose leading coefficient is a unit. The class of
    /// the variable is named `generator`.
    pub fn new(modulus: &Poly<R>, generator: &str) -> Result<Self>
    where
        R: Units,
    {
        if modulus.is_constant() {
            return Err(Error::invalid("a modulus must have positive degree"));
        }
        let Some(inverse) = modulus.ring.unit_inverse(modulus.lead()) else {
            let lead = modulus.leading_coefficient();
            return Err(Error::invalid(format!(
                "the modulus has the leading coefficient {lead}, which is no unit"
            )));
        };
        Self::with_monic(&modulus.scaled(&inverse), generator)
    }

    /// [`new`](Self::new) for a monic modulus, over any ring at all.
    pub fn with_monic(modulus: &Poly<R>, generator: &str) -> Result<Self> {
        if modulus.is_constant() || !modulus.ring.is_one(modulus.lead()) {
            return Err(Error::invalid("the modulus must be monic and have positive degree"));
        } else if !print::is_name(generator) {
            let message = format!("{generator:?} is not a name: use a letter, then letters and digits");
            return Err(Error::invalid(message));
        } else if modulus.ring.generators().iter().any(|(name, _)| name == generator) {
            return Err(Error::invalid(format!("the base ring already has a generator {generator}")));
        }
        let modulus = PolyModulus::of_monic(modulus.clone());
        Ok(Self(Arc::new(Presentation { modulus, name: generator.into() })))
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        self.modulus().ring()
    }

    /// The modulus, made monic.
    pub fn modulus(&self) -> &Poly<R> {
        self.0.modulus.poly()
    }

    /// The class of the variable.
    pub fn generator(&self) -> Elem<Self> {
        Elem::new(self.clone(), Poly::variable_over(self.base().clone()))
    }

    /// The class of a polynomial. [`Elem::raw`] gives its remainder back.
    pub fn at_generator(&self, f: &Poly<R>) -> Result<Elem<Self>> {
        same_ring(self.base(), f.ring())?;
        Ok(Elem::new(self.clone(), f.clone()))
    }
}

impl<R: Ring> PartialEq for QuotientRing<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.modulus() == other.modulus() && self.0.name == other.0.name
    }
}

impl<R: Ring> Eq for QuotientRing<R> {}

impl<R: Ring> Ring for QuotientRing<R> {
    type Element = Poly<R>;

    fn zero(&self) -> Poly<R> {
        Poly::zero_over(self.base())
    }
    fn one(&self) -> Poly<R> {
        Poly::one_over(self.base())
    }
    fn add(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        a + b
    }
    fn sub(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        a - b
    }
    fn neg(&self, a: &Poly<R>) -> Poly<R> {
        -a
    }
    fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        self.0.modulus.mul(a, b)
    }
    fn is_zero(&self, a: &Poly<R>) -> bool {
        a.is_zero()
    }
    fn canonical(&self, a: Poly<R>) -> Poly<R> {
        assert_same_ring(&a.ring, self.base());
        self.0.modulus.reduce(&a)
    }
    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }
    fn integer(&self, n: &Integer) -> Poly<R> {
        Poly::constant(self.base(), self.base().integer(n))
    }
    fn write_element(&self, a: &Poly<R>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", a.display_with(&self.0.name))
    }

    fn generators(&self) -> Vec<(String, Poly<R>)> {
        let mut generators = Vec::new();
        for (name, value) in self.base().generators() {
            generators.push((name, Poly::constant(self.base(), value)));
        }
        generators.push((self.0.name.clone(), self.generator().value));
        generators
    }

    fn convolve(&self, a: &[Poly<R>], b: &[Poly<R>], start: usize, out: &mut [Poly<R>]) {
        PolyRing::new(self.base().clone()).convolve(a, b, start, out);
        for c in out {
            *c = self.0.modulus.reduce(c);
        }
    }

    fn shape(&self) -> Shape {
        let base = self.base().shape();
        Shape { weight: base.weight * self.modulus().deg(), ..base }
    }
}

impl<F: Field> Units for QuotientRing<F> {
    fn unit_inverse(&self, a: &Poly<F>) -> Option<Poly<F>> {
        a.inverse_mod(self.modulus()).ok()
    }
}
