//! The number-theoretic transform on a subgroup of a finite field, or on a coset of one.
//!
//! A length that is a power of two takes Cooley and Tukey's butterflies, in a vector kernel if the
//! field is a prime field that fits a word. Any other is one polynomial product (Bluestein). The
//! inverse is the same transform, read backwards.

use std::fmt;
use std::sync::Arc;

use crate::algebra::tuning::{Kernels, WordForm};
use crate::algebra::{Control, Elem, Error, FiniteField, Integer, Result, same_ring, slices};
use crate::kernel::runtime::interrupt;
use crate::kernel::word::fourier::{self, Block, Blocks, Fourier, Goldilocks, Word, bit_reversed};
use crate::poly::Poly;

/// The n points `shift·root^i`, where the root has order n, with the tables to evaluate and
/// interpolate there in `O(n log n)` time. Values are always in the order of i.
///
/// ```
/// use splitfield::finite::Ntt;
/// use splitfield::prelude::*;
///
/// let f: Poly<Fp<97>> = "x^5 + 3*x + 1".parse()?;
/// let coset = Ntt::new(Fp::<97>, 8)?.coset(&5.into())?;
/// let values = coset.evaluate(&f)?;
/// assert_eq!(values, f.evaluate_many(&coset.points()));
/// assert_eq!(coset.interpolate(&values)?, f);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Ntt<F: FiniteField> {
    root: Elem<F>,
    size: usize,
    shift: Elem<F>,
    method: Arc<Method<F::Element>>,
}

enum Method<E> {
    HalfWords(Fourier<u32>),
    Words(Fourier<u64>),
    Goldilocks(Fourier<Goldilocks>),
    /// The first `n/2` powers of the root, in bit-reversed order.
    Butterflies(Vec<E>),
    /// `root^C(i, 2)` for `i < 2n - 1`, and the first n of their inverses.
    Bluestein {
        chirp: Vec<E>,
        inverses: Vec<E>,
    },
}

impl<F: FiniteField> Ntt<F> {
    /// The subgroup of a size that divides `q - 1`, on the field's own
    /// [root of unity](Elem::primitive_root_of_unity). Powers of two are fastest.
    pub fn new(field: F, size: usize) -> Result<Self> {
        Self::with_root(&Elem::primitive_root_of_unity(field, size as u64)?, size)
    }

    /// The subgroup of the powers of a root, whose order must be exactly `size`.
    ///
    /// ```
    /// use splitfield::finite::Ntt;
    /// use splitfield::prelude::*;
    ///
    /// let ntt = Ntt::with_root(&Elem::<Fp<7>>::from(2), 3)?;
    /// let coefficients = vec![Elem::ZERO, Elem::ONE, Elem::ZERO];
    /// let values = ntt.forward(coefficients.clone())?;
    /// assert_eq!(values, [1, 2, 4].map(Elem::from));
    /// assert_eq!(ntt.inverse(values)?, coefficients);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn with_root(root: &Elem<F>, size: usize) -> Result<Self> {
        let root = Elem::new(root.ring.clone(), root.value.clone());
        let n = Integer::from(size);
        let has_order = size > 0
            && root.powi(&n).is_one()
            && n.prime_factors()?.iter().all(|(prime, _)| !root.powi(&n / prime).is_one());
        if !has_order {
            return Err(Error::invalid(format!("the root {root} does not have order {size}")));
        }
        Control::inherited().reserve::<F::Element>(&[size, 3])?;

        let method = Arc::new(Method::new(&root, size));
        Ok(Self { shift: root.ring.element(1), root, size, method })
    }

    /// The points of this transform, each times a non-zero element. The tables are shared.
    pub fn coset(&self, shift: &Elem<F>) -> Result<Self> {
        same_ring(&shift.ring, self.field())?;
        let shift = &self.shift * shift.with(shift.canonical_in(self.field()));
        if shift.is_zero() {
            return Err(Error::invalid("the shift of a coset must not be zero"));
        }
        Ok(Self { shift, ..self.clone() })
    }

    /// The number of points.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The ratio of each point to the one before.
    pub fn root(&self) -> &Elem<F> {
        &self.root
    }

    /// The first point, which is 1 for a subgroup.
    pub fn shift(&self) -> &Elem<F> {
        &self.shift
    }

    /// The points.
    pub fn points(&self) -> Vec<Elem<F>> {
        let points = std::iter::successors(Some(self.shift.clone()), |point| Some(point * &self.root));
        points.take(self.size).collect()
    }

    /// The values of a polynomial of any degree.
    pub fn evaluate(&self, f: &Poly<F>) -> Result<Vec<Elem<F>>> {
        let field = self.field();
        same_ring(f.ring(), field)?;

        // At every point, `x^n` is `shift^n`.
        let mut remainder: Vec<_> = f.padded(self.size).collect();
        let wrap = self.shift.pow(self.size as u64);
        let mut scalar = field.one();
        for block in f.raw_coefficients().chunks(self.size).skip(1) {
            scalar = field.mul(&scalar, &wrap.value);
            field.add_scaled(&mut remainder, block, &scalar);
        }
        Ok(self.wrapped(self.to_values(remainder)))
    }

    /// The polynomial of degree below n that has these n values.
    pub fn interpolate(&self, values: &[Elem<F>]) -> Result<Poly<F>> {
        let coefficients = self.to_coefficients(self.unwrapped(values.to_vec())?);
        Ok(Poly::from_stored(self.field().clone(), coefficients))
    }

    /// Turns n coefficients, from the constant one up, into the values.
    pub fn forward(&self, coefficients: Vec<Elem<F>>) -> Result<Vec<Elem<F>>> {
        Ok(self.wrapped(self.to_values(self.unwrapped(coefficients)?)))
    }

    /// Turns n values into the coefficients.
    pub fn inverse(&self, values: Vec<Elem<F>>) -> Result<Vec<Elem<F>>> {
        Ok(self.wrapped(self.to_coefficients(self.unwrapped(values)?)))
    }

    fn field(&self) -> &F {
        &self.root.ring
    }

    /// Over a static field, this and the other conversions of whole vectors reuse the memory.
    fn unwrapped(&self, vector: Vec<Elem<F>>) -> Result<Vec<F::Element>> {
        if vector.len() != self.size {
            let message = format!("a transform of {} points cannot take {} values", self.size, vector.len());
            return Err(Error::invalid(message));
        }
        vector.iter().try_for_each(|entry| same_ring(&entry.ring, self.field()))?;
        Ok(vector.into_iter().map(|entry| self.field().canonical(entry.value)).collect())
    }

    fn wrapped(&self, vector: Vec<F::Element>) -> Vec<Elem<F>> {
        vector.into_iter().map(|entry| self.root.with(entry)).collect()
    }

    fn to_values(&self, mut coefficients: Vec<F::Element>) -> Vec<F::Element> {
        if !self.shift.is_one() {
            self.scale(&mut coefficients, self.field().one(), &self.shift.value);
        }
        self.transform(coefficients)
    }

    fn to_coefficients(&self, values: Vec<F::Element>) -> Vec<F::Element> {
        let mut coefficients = self.transform(values);
        coefficients[1..].reverse();
        self.scale(&mut coefficients, self.field().element(self.size).inv().value, &self.shift.inv().value);
        coefficients
    }

    /// Multiplies entry i by `first·ratio^i`.
    fn scale(&self, values: &mut [F::Element], first: F::Element, ratio: &F::Element) {
        // Several progressions side by side keep each product from waiting for the one before.
        const PROGRESSIONS: usize = 8;
        let field = self.field();
        let mut scalars = slices::scaled(field, &slices::powers(field, ratio, PROGRESSIONS), &first);
        let stride = field.pow(ratio, &PROGRESSIONS.into());
        let is_constant = field.is_one(&stride);
        for group in values.chunks_mut(PROGRESSIONS) {
            for (entry, scalar) in group.iter_mut().zip(&mut scalars) {
                *entry = field.mul(entry, scalar);
                if !is_constant {
                    *scalar = field.mul(scalar, &stride);
                }
            }
        }
    }

    /// The transform on the subgroup.
    fn transform(&self, mut vector: Vec<F::Element>) -> Vec<F::Element> {
        let field = self.field();
        interrupt::spend(self.size);
        match &*self.method {
            Method::HalfWords(plan) => on_words(field, plan, vector),
            Method::Words(plan) => on_words(field, plan, vector),
            Method::Goldilocks(plan) => on_words(field, plan, vector),
            Method::Bluestein { chirp, inverses } => bluestein(field, chirp, inverses, vector),
            Method::Butterflies(roots) => {
                if !field.kernels().butterflies(roots, &mut vector) {
                    butterflies(field, roots, &mut vector);
                }
                permute(&mut vector);
                vector
            }
        }
    }
}

impl<E: Clone> Method<E> {
    fn new<F: FiniteField<Element = E>>(root: &Elem<F>, size: usize) -> Self {
        let field = &root.ring;
        if !size.is_power_of_two() {
            let chirp = chirp(root, 2 * size - 1);
            return Self::Bluestein { chirp, inverses: self::chirp(&root.inv(), size) };
        }

        if let Some(p) = word_prime(field, &field.word_form()).filter(|_| size >= fourier::SHORTEST) {
            let mut word = [0];
            field.word_form().write(&root.value, &mut word);
            return match p >> 31 {
                0 => Self::HalfWords(Fourier::new(p, word[0], size)),
                _ if Goldilocks::suits(p) => Self::Goldilocks(Fourier::new(p, word[0], size)),
                _ => Self::Words(Fourier::new(p, word[0], size)),
            };
        }

        let mut roots = slices::powers(field, &root.value, size / 2);
        permute(&mut roots);
        Self::Butterflies(roots)
    }
}

/// The order of a prime field whose elements turn into words at little cost.
fn word_prime<F: FiniteField, W: WordForm<F::Element>>(field: &F, _: &W) -> Option<u64> {
    if W::IS_COMPACT && field.degree() == 1 { field.characteristic().to_u64() } else { None }
}

fn on_words<F: FiniteField, W: Word>(
    field: &F,
    plan: &Fourier<W>,
    vector: Vec<F::Element>,
) -> Vec<F::Element> {
    let form = field.word_form();
    let to_word = |entry| {
        let mut word = [0];
        form.write(&entry, &mut word);
        W::truncate(word[0])
    };
    let mut words: Vec<W> = vector.into_iter().map(to_word).collect();
    W::transform(plan, &mut words);
    words.into_iter().map(|word| form.read(&[word.widen()])).collect()
}

/// Leaves the values in bit-reversed order.
fn butterflies<F: FiniteField>(field: &F, roots: &[F::Element], vector: &mut [F::Element]) {
    for Block { start, len, index } in Blocks::new(vector.len()) {
        if len >= fourier::SHORTEST {
            interrupt::spend(len);
        }
        let (low, high) = vector[start..start + len].split_at_mut(len / 2);
        for (x, y) in low.iter_mut().zip(high) {
            let product = if index == 0 { y.clone() } else { field.mul(y, &roots[index]) };
            *y = field.sub(x, &product);
            *x = field.add(x, &product);
        }
    }
}

/// Puts a power of two of entries in bit-reversed order.
fn permute<T>(entries: &mut [T]) {
    for i in 0..entries.len() {
        let mirror = bit_reversed(i, entries.len());
        if i < mirror {
            entries.swap(i, mirror);
        }
    }
}

/// `root^C(i, 2)` for `i < len`.
fn chirp<F: FiniteField>(root: &Elem<F>, len: usize) -> Vec<F::Element> {
    let field = &root.ring;
    let mut chirp = vec![field.one()];
    for (i, power) in slices::powers(field, &root.value, len - 1).iter().enumerate() {
        chirp.push(field.mul(&chirp[i], power));
    }
    chirp
}

/// Since `i·j = C(i + j, 2) - C(i, 2) - C(j, 2)`, the sums are the middle of a product with the chirp.
fn bluestein<F: FiniteField>(
    field: &F,
    chirp: &[F::Element],
    inverses: &[F::Element],
    mut vector: Vec<F::Element>,
) -> Vec<F::Element> {
    let mut reversed = Vec::with_capacity(vector.len());
    for (entry, inverse) in vector.iter().zip(inverses).rev() {
        reversed.push(field.mul(entry, inverse));
    }
    field.convolve(&reversed, chirp, reversed.len() - 1, &mut vector);
    for (sum, inverse) in vector.iter_mut().zip(inverses) {
        *sum = field.mul(sum, inverse);
    }
    vector
}

impl<F: FiniteField> fmt::Debug for Ntt<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ntt")
            .field("size", &self.size)
            .field("root", &self.root)
            .field("shift", &self.shift)
            .finish_non_exhaustive()
    }
}
