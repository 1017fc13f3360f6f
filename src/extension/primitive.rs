//! The public face of a tower's [simple field](super::simple).

use std::fmt;
use std::sync::Arc;

use super::{Extension, SimpleField, require_fresh_name};
use crate::algebra::tuning::PolyMethods;
use crate::algebra::{Control, Elem, Error, Field, Result, same_ring};
use crate::ring::Rationals;

/// One element that generates a number field over Q, with the maps to and from the simple field that it gives.
///
/// The number field may be any tower of algebraic steps over Q, derived or built at run time. The element
/// is a sum of small multiples of its generators. It does not depend on the seed, but it may change
/// between releases.
///
/// ```
/// use splitfield::extension::{NumberTower, PrimitiveElement};
/// use splitfield::prelude::*;
///
/// let x = Poly::<NumberTower>::variable();
/// let (field, _) = NumberTower::rationals().adjoin(&(x.pow(2) - 2), "a")?;
/// let (field, b) = field.adjoin(&(x.pow(2) - 3), "b")?;
///
/// let primitive = PrimitiveElement::new(&field, "c")?;
/// assert_eq!(primitive.element().to_string(), "b + a");
/// assert_eq!(primitive.simple_field().modulus().to_string(), "x^4 - 10*x^2 + 1");
/// assert_eq!(primitive.to_tower(&primitive.to_simple(&b)?)?, b);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct PrimitiveElement<F: Field> {
    tower: F,
    /// The simple field, with the caller's name for its generator.
    named: Extension<Rationals>,
    simple: Arc<SimpleField>,
}

impl<F: Field> PrimitiveElement<F> {
    /// Finds such an element, which has this name in the simple field. It fails unless the field is Q or a
    /// number field.
    pub fn new(field: &F, name: &str) -> Result<Self> {
        Self::new_with(field, name, &Control::new())
    }

    /// [`new`](Self::new) under a control.
    pub fn new_with(field: &F, name: &str, control: &Control) -> Result<Self> {
        let Some(steps) = field.tuned_methods().steps_over_rationals() else {
            return Err(Error::Unsupported("a primitive element over Q needs a number field".into()));
        };
        require_fresh_name(&Rationals, name)?;
        let simple = control.run(|| SimpleField::new(&steps, control))?;
        let named = Extension::of_irreducible(simple.field.modulus(), name);
        Ok(Self { tower: field.clone(), named, simple: Arc::new(simple) })
    }

    /// The element, in the tower.
    pub fn element(&self) -> Elem<F> {
        Elem::from_raw(self.tower.clone(), self.simple.back(&self.tower, &self.named.generator().value))
    }

    /// The simple field, whose modulus is the element's minimal polynomial.
    pub fn simple_field(&self) -> &Extension<Rationals> {
        &self.named
    }

    /// An element of the tower, as one of the simple field.
    pub fn to_simple(&self, a: &Elem<F>) -> Result<Elem<Extension<Rationals>>> {
        same_ring(&self.tower, a.ring())?;
        Ok(Elem::from_raw(self.named.clone(), self.simple.forth(&self.tower, &a.value)))
    }

    /// An element of the simple field, as one of the tower.
    pub fn to_tower(&self, a: &Elem<Extension<Rationals>>) -> Result<Elem<F>> {
        same_ring(&self.named, a.ring())?;
        Ok(Elem::from_raw(self.tower.clone(), self.simple.back(&self.tower, &a.value)))
    }
}

impl<F: Field> fmt::Debug for PrimitiveElement<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {}", self.named.name(), self.element())
    }
}
