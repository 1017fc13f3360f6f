//! Hensel lifting in all the variables at once, by total degree, as in Wang and Rothschild, *Factoring
//! Multivariate Polynomials over the Integers*, and Moses and Yun, *The EZ GCD Algorithm*.
//!
//! A point is moved to the origin. A polynomial is then a series whose k-th term is a polynomial in the
//! main variable y, with forms of degree k in the others as its coefficients. Each step finds one more
//! term of every factor, by a linear map that the images at the point fix. So that point is the only luck
//! that is needed, and a small field serves. The factors' leading coefficients must be known.
//!
//! If one factor is far larger than the rest, the lifting stops once those are known, and they are divided out.
//!
//! Forms are held by their values along some `directions`, which suits dense input, or by their `terms`.
//! The results are guesses, which the caller verifies.

mod directions;
mod terms;

use crate::algebra::{Control, Field, FiniteField, Result, Ring};
use crate::cutoffs;
use crate::linalg::Matrix;
use crate::poly::{MPoly, Poly, Staircase};
use directions::Directions;
use terms::ByTerms;

/// The coefficient of each power of y, where `None` or a missing one is zero.
type Part<Form> = Vec<Option<Form>>;

/// The part of each degree. Missing ones are zero.
type Series<Form> = Vec<Part<Form>>;

/// A way to hold forms around a point. Zero is always `None`.
pub trait Forms<F: Field>: Sync {
    type Form: Clone + Send + Sync;

    /// The series of a polynomial, or `None` if it is too large.
    fn expand(&self, f: &MPoly<F>) -> Result<Option<Series<Self::Form>>>;

    /// The polynomial with this series, or `None` if there is plainly none.
    fn collect(&self, series: Series<Self::Form>) -> Result<Option<MPoly<F>>>;

    /// `start + Σ a·b`.
    fn add_products(
        &self,
        start: Option<&Self::Form>,
        pairs: &[[&Self::Form; 2]],
    ) -> Result<Option<Self::Form>>;

    /// A matrix times a column of forms.
    fn transform(&self, matrix: &Matrix<F>, column: &[Option<Self::Form>]) -> Result<Part<Self::Form>>;

    /// About what a product of two forms costs.
    fn weight(&self) -> usize;

    /// Whether a factor has grown so long that it must be a true power series.
    fn is_runaway(&self, _factor: &Series<Self::Form>) -> bool {
        false
    }
}

/// Bounds on the polynomials that are sought, in the variables other than y.
#[derive(Clone)]
pub struct Reach {
    pub degrees: Vec<usize>,
    pub total: usize,
}

impl Reach {
    /// The reach of f.
    fn of<R: Ring>(f: &MPoly<R>, y: usize) -> Self {
        let mut degrees = f.degrees();
        degrees[y] = 0;
        Self { degrees, total: f.monomials.degrees_without(&[y]).into_iter().max().unwrap_or(0) }
    }

    /// The reach of each factor of f, given a part of each: its leading term in y, or the whole of it.
    fn of_factors<R: Ring>(f: &MPoly<R>, y: usize, parts: &[MPoly<R>]) -> Vec<Self> {
        let mut spare = Self::of(f, y);
        let mut spare_with_y = f.total_degree().unwrap_or(0);
        let mut reaches: Vec<_> = parts.iter().map(|part| Self::of(part, y)).collect();
        for (part, own) in parts.iter().zip(&reaches) {
            for (spare, degree) in spare.degrees.iter_mut().zip(&own.degrees) {
                *spare = spare.saturating_sub(*degree);
            }
            spare.total = spare.total.saturating_sub(own.total);
            spare_with_y = spare_with_y.saturating_sub(part.total_degree().unwrap_or(0));
        }

        // Any one factor may take all that the known parts leave.
        for (part, own) in parts.iter().zip(&mut reaches) {
            for (degree, spare) in own.degrees.iter_mut().zip(&spare.degrees) {
                *degree += spare;
            }
            own.total = (own.total + spare.total).min(part.total_degree().unwrap_or(0) + spare_with_y);
        }
        reaches
    }

    fn joined(mut self, other: Self) -> Self {
        for (degree, theirs) in self.degrees.iter_mut().zip(other.degrees) {
            *degree = theirs.max(*degree);
        }
        Self { total: self.total.max(other.total), ..self }
    }
}

/// Whether lifting a polynomial densely costs less than interpolating its factors' terms.
pub fn is_dense<R: Ring>(f: &MPoly<R>) -> bool {
    let most = cutoffs::dense_lifting_monomials() * f.term_count() + cutoffs::small_staircase();
    f.variable_count() > 2 && f.staircase_size() <= most
}

/// Whether f is dense, and a factor of at least this degree has a cofactor that is short enough for long division.
fn has_short_cofactor<R: Ring>(f: &MPoly<R>, degree: usize) -> bool {
    let most_terms = Staircase::size(&f.degrees(), f.total_degree().unwrap_or(0) - degree);
    is_dense(f) && most_terms.saturating_mul(f.term_count()) / cutoffs::grids_per_quotient() <= f.grid_cost()
}

/// A factorization that is to be lifted.
pub struct Lifting<'a, F: Field> {
    f: &'a MPoly<F>,
    y: usize,
    point: &'a [F::Element],
    /// The factors' images at the point.
    pieces: Vec<Poly<F>>,
    /// Each image, with the factor's leading coefficient in place of its own.
    seeds: Vec<MPoly<F>>,
    /// The reach of the factors that are lifted to their ends.
    reach: Reach,
    /// A factor that reaches further, and costs less as a quotient.
    by_division: Option<usize>,
    control: &'a Control,
}

impl<'a, F: Field> Lifting<'a, F> {
    /// The pieces make up f's image, of full degree, up to a constant. The `leads` are the factors'
    /// leading coefficients in y, and multiply to that of f.
    pub fn new(
        (f, y, point): (&'a MPoly<F>, usize, &'a [F::Element]),
        pieces: &[Poly<F>],
        leads: &[MPoly<F>],
        control: &'a Control,
    ) -> Self {
        let values: Vec<_> = point.iter().cloned().map(Some).collect();
        let mut scaled = Vec::with_capacity(pieces.len());
        let mut seeds = Vec::with_capacity(pieces.len());
        let mut leading_terms = Vec::with_capacity(pieces.len());
        for (piece, lead) in pieces.iter().zip(leads) {
            let piece = piece.monic().scaled(&lead.specialized(&values).leading_coefficient().value);
            let leading_term = lead.map_exponent(y, |_| piece.deg());
            seeds.push(&leading_term + MPoly::from_dense(&piece.truncated(piece.deg()), y, point.len()));
            leading_terms.push(leading_term);
            scaled.push(piece);
        }
        let reaches = Reach::of_factors(f, y, &leading_terms);
        let totals = Vec::from_iter(reaches.iter().map(|reach| reach.total));
        let mut reach = reaches.into_iter().reduce(Reach::joined).expect("there is a piece");

        let furthest =
            totals.iter().position(|&total| total == reach.total).expect("one total is the highest");
        let others = (0..totals.len()).filter(|&i| i != furthest).map(|i| totals[i]).max().unwrap_or(0);
        let by_division =
            (others < reach.total && has_short_cofactor(f, pieces[furthest].deg())).then_some(furthest);
        if by_division.is_some() {
            reach.total = others.max(1);
        }
        Self { f, y, point, pieces: scaled, seeds, reach, by_division, control }
    }

    /// The factors, with forms held by their terms. `None` if a series passes `most_terms`, or on bad luck.
    pub fn by_terms(&self, most_terms: usize) -> Result<Option<Vec<MPoly<F>>>> {
        let forms = ByTerms::new((self.f, self.y, self.point), self.reach.total, most_terms, self.control);
        self.factors(&forms)
    }

    /// The factors, or `None` if the pieces are not coprime or plainly lift to no polynomials.
    fn factors<S: Forms<F>>(&self, forms: &S) -> Result<Option<Vec<MPoly<F>>>> {
        let control = self.control;
        control.announce("dense-lifting");
        let Some(corrections) = correction_matrices(&self.pieces, control)? else { return Ok(None) };
        let Some(negated) = forms.expand(&-self.f)? else { return Ok(None) };
        let mut factors = Vec::with_capacity(self.seeds.len());
        for seed in &self.seeds {
            let Some(mut series) = forms.expand(seed)? else { return Ok(None) };
            series.resize(self.reach.total + 1, Vec::new());
            factors.push(series);
        }

        // `products[i]` is that of the factors up to i + 1, for all but the last.
        let last = factors.len() - 1;
        let mut products: Vec<Series<S::Form>> = vec![Vec::new(); last - 1];
        for k in 0..=self.reach.total {
            control.report("dense lifting", k, self.reach.total)?;
            // Term k of each product, without the products that have a factor's own term k in them.
            let mut inner = Vec::with_capacity(last);
            for i in 1..=last {
                let before = if i == 1 { &factors[0] } else { &products[i - 2] };
                let start = negated.get(k).filter(|_| i == last);
                inner.push(add_part_products(
                    forms,
                    start,
                    &pairs_of_degree(k, 1..k, before, &factors[i]),
                    control,
                )?);
            }

            // So far term k of a factor has only its leading coefficient, and the rest cancels the error.
            if k > 0 {
                let error =
                    complete_terms(forms, k, &inner, &factors, &products, control)?.swap_remove(last - 1);
                for (factor, matrix) in factors.iter_mut().zip(&corrections) {
                    let lead = factor[k].get(matrix.rows).cloned().flatten();
                    factor[k] = forms.transform(matrix, &error)?;
                    factor[k].push(lead);
                }
                if factors.iter().any(|factor| forms.is_runaway(factor)) {
                    return Ok(None);
                }
            }
            let terms = complete_terms(forms, k, &inner[..last - 1], &factors, &products, control)?;
            for (product, term) in products.iter_mut().zip(terms) {
                product.push(term);
            }
        }

        if let Some(index) = self.by_division {
            factors.remove(index);
        }
        let mut collected = Vec::with_capacity(self.seeds.len());
        for series in factors {
            let Some(g) = forms.collect(series)? else { return Ok(None) };
            collected.push(g);
        }
        if let Some(index) = self.by_division {
            let (mut quotient, most_terms) = (self.f.clone(), self.f.staircase_size());
            for g in &collected {
                let Some(rest) = quotient.exact_div_with(g, most_terms, control)? else { return Ok(None) };
                quotient = rest;
            }
            collected.insert(index, quotient);
        }
        Ok(Some(collected))
    }
}

impl<F: FiniteField> Lifting<'_, F> {
    /// Whether the field has nodes enough for [`by_directions`](Self::by_directions).
    pub fn has_directions(&self) -> bool {
        Directions::staircase(self.f.ring(), &self.reach).is_some()
    }

    /// The factors, with forms held by their values. `None` on bad luck.
    #[inline(never)]
    pub fn by_directions(&self) -> Result<Option<Vec<MPoly<F>>>> {
        let Some(lanes) = Directions::staircase(self.f.ring(), &self.reach) else { return Ok(None) };
        self.factors(&Directions::new((self.f, self.y, self.point), &self.reach, &lanes, self.control))
    }
}

/// Term k of the first partial products, from their `inner` parts.
fn complete_terms<F: Field, S: Forms<F>>(
    forms: &S,
    k: usize,
    inner: &[Part<S::Form>],
    factors: &[Series<S::Form>],
    products: &[Series<S::Form>],
    control: &Control,
) -> Result<Vec<Part<S::Form>>> {
    let mut terms: Vec<Part<S::Form>> = Vec::with_capacity(inner.len());
    for (i, start) in inner.iter().enumerate() {
        let (factor, top) = (&factors[i + 1], terms.last().unwrap_or(&factors[0][k]));
        let mut pairs = vec![[top, &factor[0]]];
        if k > 0 {
            pairs.push([if i == 0 { &factors[0][0] } else { &products[i - 1][0] }, &factor[k]]);
        }
        terms.push(add_part_products(forms, Some(start), &pairs, control)?);
    }
    Ok(terms)
}

/// The pairs of terms of two series whose degrees add up to k, with the first degree in a range.
fn pairs_of_degree<'a, T>(
    k: usize,
    range: std::ops::Range<usize>,
    a: &'a [T],
    b: &'a [T],
) -> Vec<[&'a T; 2]> {
    range.filter_map(|i| Some([a.get(i)?, b.get(k - i)?])).collect()
}

/// `start + Σ a·b`, for polynomials in y.
fn add_part_products<F: Field, S: Forms<F>>(
    forms: &S,
    start: Option<&Part<S::Form>>,
    pairs: &[[&Part<S::Form>; 2]],
    control: &Control,
) -> Result<Part<S::Form>> {
    let mut by_power = vec![Vec::new(); start.map_or(0, Vec::len)];
    let mut count = 0;
    for [a, b] in pairs {
        let right: Vec<_> = b.iter().enumerate().filter_map(|(j, form)| Some((j, form.as_ref()?))).collect();
        let Some(&(highest, _)) = right.last() else { continue };
        for (i, left) in a.iter().enumerate() {
            let Some(left) = left else { continue };
            by_power.resize(by_power.len().max(i + highest + 1), Vec::new());
            right.iter().for_each(|&(j, right)| by_power[i + j].push([left, right]));
            count += right.len();
        }
    }
    let sum = |j: usize| forms.add_products(start.and_then(|part| part.get(j)?.as_ref()), &by_power[j]);
    control.map_indices(by_power.len(), count * forms.weight(), &sum)
}

/// For each piece g, the matrix of `e ↦ -e/h mod g`, where h is the product of the others. `None` unless
/// they are coprime.
fn correction_matrices<F: Field>(pieces: &[Poly<F>], control: &Control) -> Result<Option<Vec<Matrix<F>>>> {
    let field = pieces[0].ring();
    let product = Poly::product_of(field, pieces.to_vec());
    control.reserve::<F::Element>(&[product.len(), product.len()])?;

    let mut matrices = Vec::with_capacity(pieces.len());
    for g in pieces {
        let monic = g.monic();
        let [gcd, inverse, _] = (&product / g).div_rem_monic(&monic).1.extended_gcd_with(&monic, control)?;
        if !gcd.is_one() {
            return Ok(None);
        }
        let mut columns = vec![-inverse];
        for j in 1..product.deg() {
            columns.push(columns[j - 1].shifted_up(1).div_rem_monic(&monic).1);
        }
        matrices
            .push(Matrix::from_stored_fn(field.clone(), g.deg(), product.deg(), |i, j| columns[j].get(i)));
    }
    Ok(Some(matrices))
}

/// The quotient `f/g` if it is exact. The leading coefficient of g in y does not vanish at the point.
///
/// A dense quotient is found as a series, and then proved.
#[inline(never)]
pub fn exact_quotient<F: FiniteField>(
    (f, y, point): (&MPoly<F>, usize, &[F::Element]),
    g: &MPoly<F>,
    control: &Control,
) -> Result<Option<MPoly<F>>> {
    let Some(degree) = f.degree_in(y).checked_sub(g.degree_in(y)) else { return Ok(None) };
    let power = MPoly::unit_vector(f.ring(), y, point.len()).map_exponent(y, |_| degree);
    let reach = Reach::of_factors(f, y, &[g.clone(), power]).swap_remove(1);

    let mut degrees = reach.degrees.clone();
    degrees[y] = degree;
    let total = f.total_degree().unwrap_or(0).saturating_sub(g.total_degree().unwrap_or(0));
    let products = Staircase::size(&degrees, total).saturating_mul(g.term_count());
    let pays = is_dense(f) && products / cutoffs::grids_per_quotient() > f.grid_cost();
    let Some(lanes) = Directions::staircase(f.ring(), &reach).filter(|_| pays) else {
        return f.exact_div_with(g, usize::MAX, control);
    };

    let forms = Directions::new((f, y, point), &reach, &lanes, control);
    let (Some(dividend), Some(negated)) = (forms.expand(f)?, forms.expand(&-g)?) else { return Ok(None) };
    let division = division_matrix(&super::univariate_image(g, y, point, control)?, degree)?;
    let mut series = Vec::with_capacity(reach.total + 1);
    for k in 0..=reach.total {
        let rest = add_part_products(
            &forms,
            dividend.get(k),
            &pairs_of_degree(k, 0..k, &series, &negated),
            control,
        )?;
        series.push(forms.transform(&division, &rest)?);
    }

    let Some(quotient) = forms.collect(series)?.filter(|quotient| !quotient.is_zero()) else {
        return Ok(None);
    };
    let powers = [(g.clone(), 1), (quotient, 1)];
    let is_exact = f.is_product(&powers, control)?;
    let [_, (quotient, _)] = powers;
    Ok(is_exact.then_some(quotient))
}

/// The matrix that takes a polynomial to its quotient by g, which has this degree.
fn division_matrix<F: Field>(g: &Poly<F>, degree: usize) -> Result<Matrix<F>> {
    let field = g.ring();
    let inverse = g.reversed(g.len()).inverse_series(degree + 1)?;
    let entry =
        |i: usize, j: usize| j.checked_sub(i + g.deg()).map_or_else(|| field.zero(), |k| inverse.get(k));
    Ok(Matrix::from_stored_fn(field.clone(), degree + 1, degree + g.len(), entry))
}
