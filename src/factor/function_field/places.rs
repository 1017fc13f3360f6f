//! Splits a polynomial at many places of degree 1, and interpolates the pieces' coefficients.
//!
//! At a place every generator has a value in the finite field, and the variables stay. So the work follows
//! the terms of the pieces, where a [series](super::series) would be dense, and repeated factors do no harm. As
//! there, linear algebra finds the first c in R, by degree in the parameters, that clears a monic piece's
//! denominators.

use std::collections::BTreeMap;

use rand::RngExt;

use super::image::Problem;
use super::relations::{first_dependency, inseparable_degree};
use crate::algebra::{Control, FiniteField, Random, Result, Ring, kind, sorting};
use crate::factorable::{Algorithm, GcdAlgorithm, Solver, SquarefreeAlgorithm};
use crate::linalg::Matrix;
use crate::modular::random_point;
use crate::poly::{MPoly, Poly, Terms};
use crate::{cutoffs, splitting};

/// Random combinations that stand for all the coefficients of a piece.
const SAMPLES: usize = 4;

/// Which pieces are sought.
pub enum Pieces<R: Ring> {
    /// The gcd with another polynomial, and then both quotients unless it is 1.
    Cofactors(MPoly<R>),
    /// The product of the factors of each multiplicity, which is its exponent of the spare last variable.
    Squarefree,
    /// The irreducible factors in the same form. They are told apart by their monomials, which must differ.
    Factors,
}

/// The value of each generator that occurs.
type Place<F> = Vec<Option<<F as Ring>::Element>>;

/// The places so far, and the monic pieces at each.
struct Images<'a, F: FiniteField> {
    problem: &'a Problem<F>,
    wanted: &'a Pieces<F>,
    control: &'a Control,
    parameters: Vec<usize>,
    places: Vec<Place<F>>,
    pieces: Vec<Vec<MPoly<F>>>,
}

/// Guesses at small multiples of the pieces, or `None` on bad luck. There are none if the field has too few
/// places to tell the elements of R apart.
#[inline(never)]
pub fn solve<F: FiniteField>(
    problem: &Problem<F>,
    wanted: &Pieces<F>,
    rng: &mut Random,
    control: &Control,
) -> Result<Option<Vec<MPoly<F>>>> {
    let mut polynomials = vec![&problem.f];
    if let Pieces::Cofactors(other) = wanted {
        polynomials.push(other);
    }
    polynomials.extend(problem.moduli.iter().map(|(_, modulus)| modulus));
    let is_parameter = |v: &usize| {
        problem.moduli.iter().all(|(root, _)| root != v) && polynomials.iter().any(|f| f.degree_in(*v) > 0)
    };
    let parameters: Vec<_> = (problem.variables..problem.f.variable_count()).filter(is_parameter).collect();
    let others = Vec::from_iter((0..problem.f.variable_count()).filter(|v| !parameters.contains(v)));
    let degree_of = |f: &MPoly<F>| f.monomials.degrees_without(&others).into_iter().max().unwrap_or(0);
    let highest = 2 * polynomials.iter().copied().map(degree_of).sum::<usize>();

    // An inseparable factor's image is a p-th power whose root is not in the field, so those get less patience.
    let p = problem.f.ring().characteristic().saturating_usize();
    let own_degree = degree_of(&problem.f);
    let highest_for = |piece: &MPoly<F>| match piece.degree_in(piece.variable_count() - 1) {
        multiplicity @ 1.. if multiplicity % p == 0 => own_degree.div_ceil(multiplicity),
        _ => highest,
    };

    let mut images = Images { problem, wanted, control, parameters, places: Vec::new(), pieces: Vec::new() };
    let mut multiples = Vec::new();
    let mut degree = 0;
    loop {
        control.report("interpolating over a function field", degree, highest)?;
        let Some(basis) = images.basis(degree) else { return Ok(None) };
        let mut misses = 0;
        while images.places.len() < basis.len() + basis.len() / 2 + 3 {
            let Some(place) = images.random_place(rng)? else { return Ok(Some(Vec::new())) };
            misses += usize::from(!images.add(place)?);
            if misses > cutoffs::fail_safe_points() + images.places.len() / 8 {
                return Ok(None);
            }
            if matches!(wanted, Pieces::Cofactors(_))
                && images.pieces.first().is_some_and(|pieces| pieces[0].is_one())
            {
                return Ok(Some(vec![problem.f.one_like()]));
            }
        }

        let values = images.values(&basis);
        if values.clone().echelon_with(control)?.pivots().len() < basis.len() {
            return Ok(Some(Vec::new()));
        }
        multiples.resize(images.pieces[0].len(), None);
        for (index, multiple) in multiples.iter_mut().enumerate().filter(|(_, multiple)| multiple.is_none()) {
            *multiple = images.small_multiple(index, &basis, &values, rng)?;
            if multiple.is_none() && degree >= highest_for(&images.pieces[0][index]) {
                return Ok(None);
            }
        }
        if multiples.iter().all(Option::is_some) {
            return Ok(multiples.into_iter().collect());
        }
        degree = highest.min(degree + 1 + degree / 3);
    }
}

impl<F: FiniteField> Images<'_, F> {
    /// The exponents of the reduced monomials of R up to a degree in the parameters, by that degree. `None` if
    /// they are too many.
    fn basis(&self, degree: usize) -> Option<Vec<Vec<usize>>> {
        let in_parameters =
            |exponents: &[usize]| self.parameters.iter().map(|&t| exponents[t]).sum::<usize>();
        let roots = self.problem.moduli.iter().map(|(root, modulus)| (*root, modulus.degree_in(*root) - 1));
        let mut basis = vec![vec![0; self.problem.f.variable_count()]];
        for (generator, highest) in roots.chain(self.parameters.iter().map(|&t| (t, degree))) {
            let mut index = 0;
            while let Some(mut next) = basis.get(index).cloned() {
                next[generator] += 1;
                if next[generator] <= highest && in_parameters(&next) <= degree {
                    basis.push(next);
                }
                if basis.len() > cutoffs::interpolated_monomials() {
                    return None;
                }
                index += 1;
            }
        }
        sorting::sort_by_key(&mut basis, &|exponents| in_parameters(exponents));
        Some(basis)
    }

    /// A place at which each root is as simple as its modulus allows, so that no extension of the residue field
    /// hides behind it. `None` if there seem to be none.
    fn random_place(&self, rng: &mut Random) -> Result<Option<Place<F>>> {
        let Problem { f, moduli, .. } = self.problem;
        let field = f.ring();
        let p = field.characteristic().saturating_usize();
        let rank: usize = moduli.iter().map(|(root, modulus)| modulus.degree_in(*root)).product();
        'draws: for _ in 0..cutoffs::draws_per_place() * rank {
            let mut place = vec![None; f.variable_count()];
            for (&t, value) in self.parameters.iter().zip(random_point(field, self.parameters.len(), rng)) {
                place[t] = Some(value);
            }
            for (root, modulus) in moduli {
                let image: Poly<F> = modulus.specialized(&place).dense_in(*root, self.control)?;
                let separable = image.deflate(inseparable_degree(modulus, *root, p));
                let mut roots = splitting::roots(&image, self.control)?;
                if roots.is_empty() || !separable.gcd_with(&separable.derivative(), self.control)?.is_one() {
                    continue 'draws;
                }
                place[*root] = Some(roots.swap_remove(rng.random_range(0..roots.len())));
            }
            return Ok(Some(place));
        }
        Ok(None)
    }

    /// Keeps the pieces at a place, if they look like those at the first.
    fn add(&mut self, place: Place<F>) -> Result<bool> {
        let Some(pieces) = self.pieces_at(&place)? else { return Ok(false) };
        let outline =
            |pieces: &[MPoly<F>]| Vec::from_iter(pieces.iter().map(|g| Vec::from_iter(g.exponents(0))));
        let is_alike = self.pieces.first().is_none_or(|first| outline(first) == outline(&pieces));
        if is_alike {
            self.places.push(place);
            self.pieces.push(pieces);
        }
        Ok(is_alike)
    }

    /// `None` if a leading coefficient vanishes, or two factors have the same monomials.
    fn pieces_at(&self, place: &Place<F>) -> Result<Option<Vec<MPoly<F>>>> {
        let control = self.control;
        let image_of = |f: &MPoly<F>| {
            let image = f.specialized(place);
            let keeps_lead = !image.is_zero()
                && image.exponents(0).zip(f.exponents(0)).take(self.problem.variables).all(|(i, j)| i == j);
            keeps_lead.then_some(image)
        };
        let Some(f) = image_of(&self.problem.f) else { return Ok(None) };
        let mut powers = match self.wanted {
            Pieces::Cofactors(other) => {
                let Some(other) = image_of(other) else { return Ok(None) };
                let cofactors = kind::Finite::cofactors(&f, &other, GcdAlgorithm::Auto, control)?;
                return Ok(Some(cofactors.iter().map(MPoly::primitive_part).collect()));
            }
            Pieces::Squarefree => {
                let mut products: BTreeMap<usize, MPoly<F>> = BTreeMap::new();
                for (g, multiplicity) in kind::Finite::squarefree(&f, SquarefreeAlgorithm::Auto, control)? {
                    *products.entry(multiplicity).or_insert_with(|| f.one_like()) *= &g;
                }
                products.into_iter().map(|(multiplicity, g)| (g, multiplicity)).collect()
            }
            Pieces::Factors => kind::Finite::factor(&f, Algorithm::Auto, control)?,
        };

        let key = |(g, multiplicity): &(MPoly<F>, usize)| {
            (*multiplicity, Vec::from_iter((0..g.term_count()).flat_map(|term| g.exponents(term))))
        };
        sorting::sort_by_key(&mut powers, &key);
        if powers.windows(2).any(|pair| key(&pair[0]) == key(&pair[1])) {
            return Ok(None);
        }
        let spare = f.variable_count() - 1;
        Ok(Some(
            powers
                .iter()
                .map(|(g, multiplicity)| g.primitive_part().map_exponent(spare, |_| *multiplicity))
                .collect(),
        ))
    }

    /// A row for each place, with the values of the basis there.
    fn values(&self, basis: &[Vec<usize>]) -> Matrix<F> {
        let field = self.problem.f.ring();
        Matrix::from_stored_fn(field.clone(), self.places.len(), basis.len(), |row, column| {
            let powers = self.places[row].iter().zip(&basis[column]).filter(|(_, exponent)| **exponent > 0);
            powers.fold(field.one(), |product, (value, &exponent)| {
                field.mul(
                    &product,
                    &field.pow(value.as_ref().expect("a generator has a value"), &exponent.into()),
                )
            })
        })
    }

    /// The least multiple of one piece whose coefficients the basis spans, made monic, if there is one.
    fn small_multiple(
        &self,
        index: usize,
        basis: &[Vec<usize>],
        values: &Matrix<F>,
        rng: &mut Random,
    ) -> Result<Option<MPoly<F>>> {
        let field = self.problem.f.ring();
        let (rows, n) = (self.places.len(), basis.len());
        // For each monomial in the variables, its coefficient at each place.
        let mut coefficients = BTreeMap::<Vec<usize>, Vec<F::Element>>::new();
        for (row, pieces) in self.pieces.iter().enumerate() {
            pieces[index].for_each_term(|exponents, c| {
                coefficients.entry(exponents.to_vec()).or_insert_with(|| vec![field.zero(); rows])[row] =
                    c.clone();
            });
        }
        let (monomials, columns): (Vec<_>, Vec<_>) = coefficients.into_iter().unzip();
        let Some(multiplier) = self.multiplier(&columns, values, rng)? else { return Ok(None) };

        self.control.reserve::<F::Element>(&[rows, n + columns.len(), 4])?;
        let scales: Vec<_> = values.iter_rows().map(|row| field.dot(row, &multiplier)).collect();
        let system =
            Matrix::from_stored_fn(field.clone(), rows, n + columns.len(), |row, column| {
                match column.checked_sub(n) {
                    None => values[(row, column)].clone(),
                    Some(term) => field.mul(&scales[row], &columns[term][row]),
                }
            });
        let echelon = system.echelon_with(self.control)?;
        if echelon.pivots().len() > n {
            return Ok(None);
        }

        let mut terms = Terms::new(field, self.problem.f.variable_count());
        for (term, monomial) in monomials.iter().enumerate() {
            for (row, generators) in basis.iter().enumerate() {
                let exponents = Vec::from_iter(monomial.iter().zip(generators).map(|(i, j)| i + j));
                terms.push(&exponents, echelon.basis()[(row, n + term)].clone());
            }
        }
        Ok(Some(terms.finish().primitive_part()))
    }

    /// The coordinates of the first c that takes some functions, given by their values, into the basis's span.
    fn multiplier(
        &self,
        functions: &[Vec<F::Element>],
        values: &Matrix<F>,
        rng: &mut Random,
    ) -> Result<Option<Vec<F::Element>>> {
        let field = self.problem.f.ring();
        let (rows, n) = (values.rows, values.columns);
        let mut samples = vec![vec![field.one(); rows]];
        for _ in 0..SAMPLES {
            let mut sample = vec![field.zero(); rows];
            functions.iter().for_each(|function| field.add_scaled(&mut sample, function, &field.random(rng)));
            samples.push(sample);
        }
        let products = Matrix::from_stored_fn(field.clone(), rows, samples.len() * n, |row, column| {
            field.mul(&samples[column / n][row], &values[(row, column % n)])
        });

        // The rows past the first n are combinations of places that vanish on the span, so they must on each product.
        let echelon = products.echelon_with(self.control)?;
        let mut equations = vec![field.zero(); n];
        for row in echelon.basis().iter_rows().skip(n) {
            equations.extend_from_slice(&row[n..]);
        }
        first_dependency(Matrix::from_stored(field.clone(), equations.len() / n, n, equations), self.control)
    }
}
