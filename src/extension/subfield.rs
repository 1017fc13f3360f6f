//! The proper subfield of GF(p^k) that holds some elements, in a home of its own.
//!
//! A random combination γ of the elements is likely to generate it. The orbit of γ under `c ↦ c^p` has the
//! length m of the subfield's degree, and the first m powers of γ are then a basis.

use super::home::{Home, read_all, write_all};
use crate::algebra::tuning::WordForm;
use crate::algebra::{Control, FiniteField, Integer, Result, slices};
use crate::kernel::word::prime_divisors;
use crate::linalg::Matrix;
use crate::poly::Poly;
use crate::ring::WordPrimeField;
use crate::wide::WideField;

/// The generators that are tried. Giving up loses only time.
const ATTEMPTS: usize = 8;

/// The copies of the elements' coordinates that are held at once.
const COPIES: usize = 6;

/// Rewrites the coordinates of some elements.
type Inclusion = Box<dyn Fn(&[u64], &mut [u64])>;

/// A subfield, with some of its elements.
pub struct Subfield {
    pub home: Home,
    /// m.
    pub degree: usize,
    /// Those of the elements, in the home.
    coordinates: Vec<u64>,
    inclusion: Inclusion,
}

/// The words that hold an element's coordinates.
fn width<F: FiniteField>(field: &F) -> usize {
    field.characteristic().limbs().len() * field.degree()
}

fn to_words<F: FiniteField>(field: &F, elements: &[F::Element]) -> Vec<u64> {
    let mut words = vec![0; elements.len() * width(field)];
    for (element, coordinates) in elements.iter().zip(words.chunks_mut(width(field))) {
        field.word_form().write(element, coordinates);
    }
    words
}

fn from_words<F: FiniteField>(field: &F, words: &[u64]) -> Poly<F> {
    let form = field.word_form();
    Poly::from_stored(
        field.clone(),
        words.chunks(width(field)).map(|coordinates| form.read(coordinates)).collect(),
    )
}

/// The degree of the field that an element generates, if that is a proper subfield.
fn orbit_len<F: FiniteField>(field: &F, element: &F::Element, control: &Control) -> Result<Option<usize>> {
    let k = field.degree();
    let mut conjugate = element.clone();
    for len in 1..=k / prime_divisors(k as u64)[0] as usize {
        control.check()?;
        conjugate = field.frobenius(&conjugate);
        if conjugate == *element {
            return Ok(Some(len));
        }
    }
    Ok(None)
}

impl Subfield {
    /// For a field of degree 2 or more. `None` if the elements generate all of it.
    pub fn holding<F: FiniteField>(
        field: &F,
        elements: &[F::Element],
        control: &Control,
    ) -> Result<Option<Self>> {
        let (p, k) = (field.characteristic(), field.degree());
        let is_scalar = |c: &F::Element| {
            to_words(field, std::slice::from_ref(c))[p.limbs().len()..].iter().all(|&word| word == 0)
        };
        let mut generator = match elements.iter().find(|c| !is_scalar(c)) {
            None => field.one(),
            Some(_) if prime_divisors(k as u64) == [k as u64] => return Ok(None),
            Some(element) => element.clone(),
        };

        // The subfield only saves time, so a limit is no reason to fail.
        if control.reserve::<u64>(&[elements.len(), width(field), COPIES]).is_err() {
            return Ok(None);
        }
        let mut rng = control.random();
        for _ in 0..ATTEMPTS {
            let Some(degree) = orbit_len(field, &generator, control)? else { break };
            let powers = to_words(field, &slices::powers(field, &generator, degree + 1));
            if let Some(found) =
                Self::spanned(field.word_form(), &p, (&powers, degree), &to_words(field, elements))
            {
                return Ok(Some(found));
            }
            let weights = Vec::from_iter(elements.iter().map(|_| field.integer(&p.random_below(&mut rng))));
            generator = field.add(&field.square(&generator), &field.dot(&weights, elements));
        }
        Ok(None)
    }

    /// [`span`] in the prime field of a field with this word form.
    fn spanned<E, W: WordForm<E>>(
        _: W,
        p: &Integer,
        powers: (&[u64], usize),
        elements: &[u64],
    ) -> Option<Self> {
        match p.to_u64() {
            Some(word) => span(WordPrimeField::of_prime(word), powers, elements),
            None if const { W::IS_COMPACT } => {
                unreachable!("a compact field has a word for its characteristic")
            }
            None => span(WideField::prime(p), powers, elements),
        }
    }

    /// The polynomial whose coefficients are the elements.
    pub fn polynomial<K: FiniteField>(&self, home: &K) -> Poly<K> {
        from_words(home, &self.coordinates)
    }

    /// A polynomial over the home as one over the whole field.
    pub fn embed<F: FiniteField, K: FiniteField>(&self, field: &F, f: &Poly<K>) -> Poly<F> {
        let mut words = vec![0; f.len() * width(field)];
        (self.inclusion)(&to_words(f.ring(), &f.coefficients), &mut words);
        from_words(field, &words)
    }
}

/// The field of an element γ of degree m, from the coordinates of its powers up to `γ^m`. `None` unless it
/// holds the elements.
fn span<P: FiniteField>(prime: P, (powers, m): (&[u64], usize), elements: &[u64]) -> Option<Subfield> {
    let (p, limbs) = (prime.characteristic(), width(&prime));
    let k = powers.len() / limbs / (m + 1);
    let matrix = move |prime: &P, words: &[u64], columns: usize| {
        Matrix::from_stored(prime.clone(), words.len() / limbs / columns, columns, read_all(prime, words))
    };
    let (basis, top) = powers.split_at(m * k * limbs);
    let basis = matrix(&prime, basis, k);
    let targets = matrix(&prime, &[top, elements].concat(), k);

    // An element of the subfield is fixed by m of its coordinates.
    let echelon = basis.echelon();
    let at_pivots = |rows: &Matrix<P>| {
        Matrix::from_stored_fn(prime.clone(), rows.rows(), m, |i, j| rows.row(i)[echelon.pivots()[j]].clone())
    };
    let solutions = at_pivots(&targets) * at_pivots(&basis).inverse().ok()?;
    if &solutions * &basis != targets {
        return None;
    }

    let mut tail = vec![0; m * limbs];
    let mut coordinates = vec![0; elements.len() / k * m];
    write_all(&prime, &Vec::from_iter(solutions.row(0).iter().map(|c| prime.neg(c))), &mut tail);
    write_all(&prime, &solutions.entries[m..], &mut coordinates);
    let inclusion = move |words: &[u64], out: &mut [u64]| {
        write_all(&prime, &(matrix(&prime, words, m) * &basis).entries, out)
    };
    Some(Subfield { home: Home::new(&p, &tail), degree: m, coordinates, inclusion: Box::new(inclusion) })
}
