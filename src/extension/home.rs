//! The home of a finite field: the one flat `GF(p)[θ]/(m)` in which heavy algorithms run for it.
//!
//! A built-in field is stored as its home is. Any other is flattened: the powers of a generator θ
//! are a basis over GF(p), which gives m and the matrices between the two systems of coordinates.

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

use super::{GaloisField, PackedField, words_needed};
use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, FiniteField, Integer, Result, require_basis};
use crate::kernel::runtime::per_type::per_type;
use crate::linalg::{Matrix, RightOperand};
use crate::ring::WordPrimeField;
use crate::wide::WideField;

/// The elements whose coordinates are held at once.
const BATCH: usize = 4096;

/// The fields of each type whose flattenings are kept.
const KEPT: usize = 4;

/// A field in which the heavy algorithms are compiled.
#[derive(Clone)]
pub enum Home {
    Prime(WordPrimeField),
    Packed(GaloisField),
    Wide(WideField),
}

/// Rewrites the coordinates of some elements, in place.
type BasisChange = Arc<dyn Fn(&mut [u64]) + Send + Sync>;

/// How a field's elements become those of its home.
#[derive(Clone)]
enum Conversion {
    SameStorage,
    SameCoordinates,
    /// The change in each [`Direction`].
    OtherBasis([BasisChange; 2]),
}

#[derive(Clone, Copy)]
enum Direction {
    IntoHome,
    OutOfHome,
}

/// A field's home, and the way there and back.
#[derive(Clone)]
pub struct Flattening {
    pub home: Home,
    conversion: Conversion,
}

/// The last fields of one type that were flattened, the latest last.
struct Kept<F>(Mutex<Vec<(F, Flattening)>>);

impl Flattening {
    pub fn of<F: FiniteField>(field: &F, control: &Control) -> Result<Self> {
        let form = field.word_form();
        if let Some(home) = Home::of_backend(field).or_else(|| Home::of_backend(form.backend()?)) {
            return Ok(Self { home, conversion: Conversion::SameStorage });
        }
        let Kept::<F>(kept) = per_type(|| Kept(Mutex::new(Vec::new())));
        let lock = || kept.lock().unwrap_or_else(PoisonError::into_inner);
        for (other, flattening) in lock().iter() {
            if other == field {
                return Ok(flattening.clone());
            }
        }

        let flattening = Self::search(field, control)?;
        let mut kept = lock();
        if kept.len() == KEPT {
            kept.remove(0);
        }
        kept.push((field.clone(), flattening.clone()));
        Ok(flattening)
    }

    #[inline(never)]
    fn search<F: FiniteField>(field: &F, control: &Control) -> Result<Self> {
        let p = field.characteristic();
        let degree = field.degree();
        let width = p.limbs().len() * degree;
        let form = field.word_form();
        if let Some(tail) = form.power_basis().or_else(|| (degree == 1).then(|| vec![0; width])) {
            return Ok(Self { home: Home::new(&p, &tail), conversion: Conversion::SameCoordinates });
        }
        require_basis(field)?;
        control.reserve::<u64>(&[width, degree, 8])?;

        // The top generator of a tower often serves, and has a sparse minimal polynomial.
        let mut generator =
            field.generators().pop().map_or_else(|| field.basis().swap_remove(1), |(_, top)| top);
        let mut rng = Control::new().random();
        let mut powers = vec![0; (degree + 1) * width];
        loop {
            let mut power = field.one();
            for row in powers.chunks_mut(width) {
                control.check()?;
                form.write(&power, row);
                power = field.mul(&power, &generator);
            }
            if let Some(found) = Self::from_powers(&form, &p, &powers, degree) {
                return Ok(found);
            }
            generator = field.random(&mut rng);
        }
    }

    /// From the coordinates of `1, θ, …, θ^degree`. `None` if θ does not generate the field.
    fn from_powers<E, W: WordForm<E>>(_: &W, p: &Integer, powers: &[u64], degree: usize) -> Option<Self> {
        let (tail, conversion) = match p.to_u64() {
            Some(word) => relate_powers(&WordPrimeField::of_prime(word), powers, degree)?,
            None if const { W::IS_COMPACT } => {
                unreachable!("a compact field has a word for its characteristic")
            }
            None => relate_powers(&WideField::prime(p), powers, degree)?,
        };
        Some(Self { home: Home::new(p, &tail), conversion })
    }

    /// The images in the home of some elements of the field.
    #[allow(clippy::ptr_arg, reason = "a whole vector can be passed on as `Any`")]
    pub fn forth<F: FiniteField, H: FiniteField>(
        &self,
        field: &F,
        home: &H,
        elements: &Vec<F::Element>,
    ) -> Vec<H::Element> {
        self.convert(field, home, elements, Direction::IntoHome)
    }

    /// The inverse of [`forth`](Self::forth).
    #[allow(clippy::ptr_arg, reason = "as above")]
    pub fn back<F: FiniteField, H: FiniteField>(
        &self,
        field: &F,
        home: &H,
        elements: &Vec<H::Element>,
    ) -> Vec<F::Element> {
        self.convert(home, field, elements, Direction::OutOfHome)
    }

    #[allow(clippy::ptr_arg, reason = "as above")]
    #[inline(never)]
    fn convert<A: FiniteField, B: FiniteField>(
        &self,
        from: &A,
        to: &B,
        elements: &Vec<A::Element>,
        direction: Direction,
    ) -> Vec<B::Element> {
        if let Conversion::SameStorage = self.conversion
            && let Some(same) = (elements as &dyn Any).downcast_ref::<Vec<B::Element>>()
        {
            return same.clone();
        }
        let width = from.characteristic().limbs().len() * from.degree();
        let (from, to) = (from.word_form(), to.word_form());
        let mut images = Vec::with_capacity(elements.len());
        for batch in elements.chunks(BATCH) {
            let mut words = vec![0; batch.len() * width];
            for (element, coordinates) in batch.iter().zip(words.chunks_mut(width)) {
                from.write(element, coordinates);
            }
            if let Conversion::OtherBasis(changes) = &self.conversion {
                changes[direction as usize](&mut words);
            }
            for coordinates in words.chunks(width) {
                images.push(to.read(coordinates));
            }
        }
        images
    }
}

impl Home {
    /// The home whose modulus, without its leading term, has these coordinates.
    pub(super) fn new(p: &Integer, tail: &[u64]) -> Self {
        match p.to_u64() {
            Some(word) if tail.len() == 1 => Self::Prime(WordPrimeField::of_prime(word)),
            Some(word) if words_needed(word, tail.len()) <= 2 => {
                Self::Packed(GaloisField(Arc::new(PackedField::new(word, tail, "θ".into()))))
            }
            _ => Self::Wide(WideField::new(p, tail, Some("θ"))),
        }
    }

    /// The home that a built-in field is.
    fn of_backend(backend: &dyn Any) -> Option<Self> {
        if let Some(&prime) = backend.downcast_ref::<WordPrimeField>() {
            return Some(Self::Prime(prime));
        }
        if let Some(field) = backend.downcast_ref::<GaloisField>() {
            return Some(Self::Packed(field.clone()));
        }
        if let Some(field) = backend.downcast_ref::<WideField>() {
            return Some(Self::Wide(field.clone()));
        }
        let packed = backend.downcast_ref::<PackedField<2>>()?;
        Some(Self::Packed(GaloisField(Arc::new(packed.clone()))))
    }
}

/// The minimal polynomial of θ without its leading term, and the conversion to its powers as a basis.
fn relate_powers<P: FiniteField>(prime: &P, powers: &[u64], degree: usize) -> Option<(Vec<u64>, Conversion)> {
    let mut entries = read_all(prime, powers);
    let top = Matrix::from_stored(prime.clone(), 1, degree, entries.split_off(degree * degree));
    let from_home = Matrix::from_stored(prime.clone(), degree, degree, entries);

    let mut tail = vec![0; powers.len() / (degree + 1)];
    if from_home == Matrix::identity(prime.clone(), degree) {
        write_all(prime, &(-top).entries, &mut tail);
        return Some((tail, Conversion::SameCoordinates));
    }
    let to_home = from_home.inverse().ok()?;
    write_all(prime, &(-(top * &to_home)).entries, &mut tail);
    Some((tail, Conversion::OtherBasis([basis_change(to_home), basis_change(from_home)])))
}

fn basis_change<P: FiniteField>(matrix: Matrix<P>) -> BasisChange {
    let prime = matrix.ring().clone();
    let matrix = RightOperand::new(matrix);
    Arc::new(move |words| write_all(&prime, &matrix.apply(&read_all(&prime, words)), words))
}

pub(super) fn read_all<P: FiniteField>(prime: &P, words: &[u64]) -> Vec<P::Element> {
    words
        .chunks(prime.characteristic().limbs().len())
        .map(|residue| prime.word_form().read(residue))
        .collect()
}

pub(super) fn write_all<P: FiniteField>(prime: &P, residues: &[P::Element], words: &mut [u64]) {
    for (residue, out) in residues.iter().zip(words.chunks_mut(prime.characteristic().limbs().len())) {
        prime.word_form().write(residue, out);
    }
}
