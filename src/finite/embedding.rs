//! Embeddings and isomorphisms of finite fields. A generator goes to a root of its minimal
//! polynomial, and the rest is linear algebra over the prime field.

use super::enumerate::Generators;
use crate::algebra::{Control, Elem, Error, FiniteField, Integer, Result, require_basis, same_ring, slices};
use crate::linalg::Matrix;
use crate::poly::Poly;
use crate::ring::BigPrimeField;

/// A field homomorphism from GF(p^m) into GF(p^n), each in any presentation. For `m = n` it is an
/// isomorphism, and [`preimage`](Self::preimage) is its inverse.
///
/// ```
/// use splitfield::finite::Embedding;
/// use splitfield::prelude::*;
///
/// let embedding = Embedding::new(Gf::<2, 4>, Gf::<2, 8>)?;
/// let a = Gf::<2, 4>::generator();
/// let image = embedding.apply(&a)?;
/// assert_eq!(image.pow(4), image + 1);
/// assert_eq!(embedding.preimage(&image.inv())?, Some(a.inv()));
/// assert_eq!(embedding.preimage(&Gf::<2, 8>::generator())?, None);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Embedding<S: FiniteField, T: FiniteField> {
    source: S,
    target: T,
    map: LinearMap,
}

/// An injective linear map on columns of coordinates.
#[derive(Clone, Debug)]
struct LinearMap {
    forward: Matrix<BigPrimeField>,
    left_inverse: Matrix<BigPrimeField>,
}

impl<S: FiniteField, T: FiniteField> Embedding<S, T> {
    /// One of the m embeddings, which is the same in every run.
    ///
    /// Between [Conway fields](crate::extension::GaloisField::conway) it is the standard one,
    /// `a ↦ b^((p^n - 1)/(p^m - 1))`, and from a field to itself it is the identity. Others need not
    /// commute with each other: [`sending`](Self::sending) lets you choose.
    pub fn new(source: S, target: T) -> Result<Self> {
        Self::new_with(source, target, &Control::new())
    }

    /// [`new`](Self::new) under a control.
    pub fn new_with(source: S, target: T, control: &Control) -> Result<Self> {
        require_subfield(&source, &target)?;
        control.run(|| {
            let generator = first_generator(&source)?;
            let minimal = minimal_polynomial_in(&generator, &target)?;
            let standard = first_generator(&target)?.powi((target.order() - 1) / (source.order() - 1));
            if minimal.evaluate(&standard).is_zero() {
                return Self::sending(&generator, &standard);
            }
            let (least_root, _) = minimal.roots_with(control)?.swap_remove(0);
            Self::sending(&generator, &least_root)
        })
    }

    /// The embedding that takes an element of no proper subfield to a root of its minimal polynomial.
    ///
    /// ```
    /// use splitfield::finite::Embedding;
    /// use splitfield::prelude::*;
    ///
    /// let a = Gf::<3, 2>::generator();
    /// let frobenius = Embedding::sending(&a, &a.pow(3))?;
    /// assert_eq!(frobenius.apply(&(a + 1))?, (a + 1).pow(3));
    /// assert!(Embedding::sending(&a, &(a + 1)).is_err());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn sending(generator: &Elem<S>, image: &Elem<T>) -> Result<Self> {
        let source = generator.ring.clone();
        let target = image.ring.clone();
        require_subfield(&source, &target)?;
        if generator.conjugates().len() < source.degree() {
            return Err(Error::invalid(format!("{generator} lies in a proper subfield")));
        } else if !minimal_polynomial_in(generator, &target)?.evaluate(image).is_zero() {
            return Err(Error::invalid(format!(
                "{image} is not a root of the minimal polynomial of {generator}"
            )));
        }

        let prime = BigPrimeField::new(&source.characteristic())?;
        let powers = power_columns(&prime, generator, source.degree());
        let images = power_columns(&prime, image, source.degree());
        Ok(Self { source, target, map: LinearMap::new(&powers, &images)? })
    }

    /// The smaller field.
    pub fn source(&self) -> &S {
        &self.source
    }

    /// The larger field.
    pub fn target(&self) -> &T {
        &self.target
    }

    /// The image of an element.
    pub fn apply(&self, a: &Elem<S>) -> Result<Elem<T>> {
        same_ring(&a.ring, &self.source)?;
        Ok(Elem::from_raw(self.target.clone(), self.up(&a.canonical_in(&self.source))))
    }

    /// The element that has this image, if there is one.
    pub fn preimage(&self, b: &Elem<T>) -> Result<Option<Elem<S>>> {
        same_ring(&b.ring, &self.target)?;
        Ok(self.down(&b.canonical_in(&self.target)).map(|a| Elem::from_raw(self.source.clone(), a)))
    }

    /// The polynomial with the images of the coefficients.
    ///
    /// ```
    /// use splitfield::finite::Embedding;
    /// use splitfield::prelude::*;
    ///
    /// let embedding = Embedding::new(Fp::<2>, Gf::<2, 3>)?;
    /// let f: Poly<Fp<2>> = "x^3 + x^2 + 1".parse()?;
    /// let image = embedding.apply_poly(&f)?;
    /// assert_eq!(image.roots()?.len(), 3);
    /// assert_eq!(embedding.preimage_poly(&image)?, Some(f));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn apply_poly(&self, f: &Poly<S>) -> Result<Poly<T>> {
        same_ring(f.ring(), &self.source)?;
        Ok(f.map_stored(&self.target, |c| self.up(c)))
    }

    /// The polynomial with the preimages of the coefficients, if they all have one.
    pub fn preimage_poly(&self, f: &Poly<T>) -> Result<Option<Poly<S>>> {
        same_ring(f.ring(), &self.target)?;
        let preimages: Option<Vec<_>> = f.raw_coefficients().iter().map(|c| self.down(c)).collect();
        Ok(preimages.map(|coefficients| Poly::from_stored(self.source.clone(), coefficients)))
    }

    fn up(&self, a: &S::Element) -> T::Element {
        self.target.with_coordinates(&self.map.forward.times_column(&self.source.coordinates(a)))
    }

    fn down(&self, b: &T::Element) -> Option<S::Element> {
        let coordinates = self.target.coordinates(b);
        let candidate = self.map.left_inverse.times_column(&coordinates);
        (self.map.forward.times_column(&candidate) == coordinates)
            .then(|| self.source.with_coordinates(&candidate))
    }
}

impl LinearMap {
    /// The map that takes the columns of an invertible matrix to independent images.
    #[inline]
    fn new(basis: &Matrix<BigPrimeField>, images: &Matrix<BigPrimeField>) -> Result<Self> {
        let forward = images * basis.inverse()?;
        let identity = Matrix::identity(basis.ring().clone(), basis.rows());
        let transposed = forward.transpose().solve(&identity)?.expect("a map of fields is injective");
        Ok(Self { forward, left_inverse: transposed.transpose() })
    }
}

fn require_subfield<S: FiniteField, T: FiniteField>(source: &S, target: &T) -> Result<()> {
    require_basis(source)?;
    require_basis(target)?;
    let p = source.characteristic();
    if p == target.characteristic() && target.degree().is_multiple_of(source.degree()) {
        return Ok(());
    }
    let larger = format!("GF({}^{})", target.characteristic(), target.degree());
    Err(Error::invalid(format!("GF({p}^{}) is not a subfield of {larger}", source.degree())))
}

fn first_generator<F: FiniteField>(field: &F) -> Result<Elem<F>> {
    Generators::new(field)?
        .next()
        .ok_or_else(|| Error::invalid("the ring has no generator, so it is not a field"))
}

/// The minimal polynomial over the prime field, with its coefficients in another field.
fn minimal_polynomial_in<S: FiniteField, T: FiniteField>(a: &Elem<S>, target: &T) -> Result<Poly<T>> {
    Ok(a.minimal_polynomial_over(1)?.map_stored(target, |c| target.integer(&a.ring.coordinates(c)[0])))
}

/// The coordinates of `1, a, a², …`, as columns.
fn power_columns<F: FiniteField>(prime: &BigPrimeField, a: &Elem<F>, count: usize) -> Matrix<BigPrimeField> {
    let mut entries: Vec<Integer> = Vec::new();
    for power in slices::powers(&a.ring, &a.canonical_in(&a.ring), count) {
        entries.extend(a.ring.coordinates(&power));
    }
    Matrix::from_stored(prime.clone(), count, a.ring.degree(), entries).transpose()
}
