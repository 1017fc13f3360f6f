//! Zippel's sparse interpolation, one variable at a time, from images in two variables.
//!
//! Some divisors of the inputs are known with the later variables set to a random point. Their
//! monomials are taken as the skeleton of the next step, which frees one more variable x: at the
//! powers of a second random point, each divisor's image in x and the main variable y is computed,
//! and transposed Vandermonde systems give the coefficients. An image is known only up to a constant.
//! Setting x back to its value fixes that, so no leading coefficient needs to be known or imposed.

use crate::algebra::{Control, FiniteField, Random, Result, Ring, slices};
use crate::kernel::runtime::threads;
use crate::linalg::Matrix;
use crate::poly::{BiPoly, MPoly, Points, Poly, Terms, product_range};

/// The most images that are held at once.
const BATCH: usize = 256;

/// A point with no zero coordinate.
pub fn random_point<F: FiniteField>(field: &F, len: usize, rng: &mut Random) -> Vec<F::Element> {
    std::iter::repeat_with(|| field.random(rng)).filter(|c| !field.is_zero(c)).take(len).collect()
}

/// Each term's value at a point, with some variables left out.
fn term_values<R: Ring>(f: &MPoly<R>, point: &[R::Element], free: &[usize]) -> Vec<R::Element> {
    let values: Vec<_> =
        point.iter().enumerate().map(|(v, value)| (!free.contains(&v)).then(|| value.clone())).collect();
    f.times_monomials(f.coefficients.clone(), &values)
}

/// The univariate polynomial in y with the other variables at a point.
pub fn point_image<R: Ring>(
    f: &MPoly<R>,
    y: usize,
    point: &[R::Element],
    control: &Control,
) -> Result<Poly<R>> {
    let (ring, len) = (f.ring(), f.degree_in(y) + 1);
    control.reserve::<R::Element>(&[len, crate::cutoffs::WORKING_COPIES])?;
    let mut dense = vec![ring.zero(); len];
    for (term, value) in term_values(f, point, &[y]).iter().enumerate() {
        dense[f.exponent(term, y)] = ring.add(&dense[f.exponent(term, y)], value);
    }
    Ok(Poly::from_stored(ring.clone(), dense))
}

/// The bivariate polynomial in x and y with the other variables at a point.
pub fn line_image<R: Ring>(
    f: &MPoly<R>,
    [x, y]: [usize; 2],
    point: &[R::Element],
    control: &Control,
) -> Result<BiPoly<R>> {
    let (ring, width, height) = (f.ring(), f.degree_in(x) + 1, f.degree_in(y) + 1);
    control.reserve::<R::Element>(&[width, height, crate::cutoffs::WORKING_COPIES])?;
    let mut rows = vec![vec![ring.zero(); width]; height];
    for (term, value) in term_values(f, point, &[x, y]).iter().enumerate() {
        let slot = &mut rows[f.exponent(term, y)][f.exponent(term, x)];
        *slot = ring.add(slot, value);
    }
    Ok(BiPoly::from_rows(ring, rows.into_iter().map(|row| Poly::from_stored(ring.clone(), row)).collect()))
}

/// A polynomial on its way through the powers of a point.
struct Progression<'a, F: FiniteField> {
    f: &'a MPoly<F>,
    /// Each term's value in the variables that are still fixed.
    values: Vec<F::Element>,
    /// Each term's monomial in the freed variables, at the second point.
    ratios: Vec<F::Element>,
}

impl<F: FiniteField> Progression<'_, F> {
    /// The images at the powers `first..first + count`. With baby steps and giant steps, most of the
    /// work is in dot products.
    fn images(&self, [x, y]: [usize; 2], first: usize, count: usize) -> Vec<BiPoly<F>> {
        let (f, field, babies) = (self.f, self.f.ring(), count.isqrt());
        let (width, height) = (f.degree_in(x) + 1, f.degree_in(y) + 1);
        let mut slots = vec![Vec::new(); width * height];
        (0..f.term_count())
            .for_each(|term| slots[f.exponent(term, y) * width + f.exponent(term, x)].push(term));
        let times = |a: &[F::Element], b: &[F::Element]| {
            a.iter().zip(b).map(|(a, b)| field.mul(a, b)).collect::<Vec<_>>()
        };
        let sequences = threads::map(slots.len(), f.term_count() * count, &|slot| {
            let (terms, mut sequence) = (&slots[slot], Vec::new());
            if terms.is_empty() {
                return sequence;
            }
            let mut steps = vec![terms.iter().map(|&term| self.ratios[term].clone()).collect::<Vec<_>>()];
            (1..babies).for_each(|i| steps.push(times(&steps[i - 1], &steps[0])));
            let mut giant: Vec<_> = terms.iter().map(|&term| self.values[term].clone()).collect();
            if first > 1 {
                giant = times(
                    &giant,
                    &steps[0].iter().map(|ratio| field.pow(ratio, &(first - 1).into())).collect::<Vec<_>>(),
                );
            }
            for done in (0..count).step_by(babies) {
                if done > 0 {
                    giant = times(&giant, &steps[babies - 1]);
                }
                sequence.extend(steps.iter().take(count - done).map(|step| field.dot(&giant, step)));
            }
            sequence
        });
        threads::map(count, slots.len() * count, &|k| {
            let entry = |sequence: &Vec<F::Element>| sequence.get(k).cloned().unwrap_or_else(|| field.zero());
            let rows = sequences
                .chunks(width)
                .map(|row| Poly::from_stored(field.clone(), row.iter().map(entry).collect()));
            BiPoly::from_rows(field, rows.collect())
        })
    }
}

/// From the inputs' images, the divisors' images at `x = value`, and that value, to multiples of the
/// divisors' images. `None` if the point is unlucky.
pub type Solve<'a, F> =
    dyn Fn(&[BiPoly<F>], &[Poly<F>], &<F as Ring>::Element) -> Result<Option<Vec<BiPoly<F>>>> + Sync + 'a;

pub struct Extender<'a, F: FiniteField> {
    pub inputs: &'a [&'a MPoly<F>],
    pub main: usize,
    /// No coordinate is zero, unless there are only two variables.
    pub point: &'a [F::Element],
    pub solve: &'a Solve<'a, F>,
    pub control: &'a Control,
}

impl<F: FiniteField> Extender<'_, F> {
    /// The divisors with these images at the point, or `None` on bad luck. The caller verifies them.
    pub fn extend(&self, images: &[Poly<F>], rng: &mut Random) -> Result<Option<Vec<MPoly<F>>>> {
        let (field, degrees) = (self.inputs[0].ring(), self.inputs[0].degrees());
        let mut order: Vec<_> = (0..degrees.len()).filter(|&v| v != self.main).collect();
        // Later variables take more images, so they should have the smaller ones.
        order.sort_by_key(|&v| std::cmp::Reverse(degrees[v]));
        let (second, mut freed) = (random_point(field, degrees.len(), rng), vec![None; degrees.len()]);
        let start = |&f| Progression {
            f,
            values: term_values(f, self.point, &[self.main, order[0]]),
            ratios: vec![field.one(); f.term_count()],
        };
        let mut inputs: Vec<_> = self.inputs.iter().map(start).collect();
        let mut known: Vec<_> =
            images.iter().map(|g| MPoly::from_dense(g, self.main, degrees.len())).collect();
        for (stage, &x) in order.iter().enumerate() {
            self.control.report("sparse interpolation", stage, order.len())?;
            for input in inputs.iter_mut().filter(|_| stage > 0) {
                let (previous, inverse) =
                    (order[stage - 1], field.inv(&self.point[x]).expect("no coordinate is zero"));
                input.f.scale_by_powers(&mut input.values, x, &inverse, degrees[x]);
                input.f.scale_by_powers(&mut input.ratios, previous, &second[previous], degrees[previous]);
            }
            let divisors: Vec<_> = known
                .iter()
                .map(|f| Progression {
                    f,
                    values: f.coefficients.clone(),
                    ratios: f.times_monomials(vec![field.one(); f.term_count()], &freed),
                })
                .collect();
            let Some(extended) = self.free(x, &inputs, &divisors)? else { return Ok(None) };
            (known, freed[x]) = (extended, Some(second[x].clone()));
        }
        Ok(Some(known))
    }

    fn free(
        &self,
        x: usize,
        inputs: &[Progression<F>],
        divisors: &[Progression<F>],
    ) -> Result<Option<Vec<MPoly<F>>>> {
        let (y, field, value) = (self.main, self.inputs[0].ring(), &self.point[x]);
        let by_power = |divisor: &Progression<F>| {
            let mut groups = vec![Vec::new(); divisor.f.degree_in(y) + 1];
            (0..divisor.f.term_count()).for_each(|term| groups[divisor.f.exponent(term, y)].push(term));
            groups
        };
        let skeletons: Vec<_> = divisors.iter().map(by_power).collect();
        let count = skeletons.iter().flatten().map(Vec::len).max().unwrap_or(1);
        let area = inputs.iter().map(|input| (input.f.degree_in(x) + 1) * (input.f.degree_in(y) + 1)).sum();
        self.control.reserve::<F::Element>(&[area, count + crate::cutoffs::WORKING_COPIES])?;
        let mut solved = Vec::new();
        for first in (1..=count).step_by(BATCH) {
            let batch = BATCH.min(count + 1 - first);
            let [inputs, divisors] = [inputs, divisors]
                .map(|list| list.iter().map(|p| p.images([x, y], first, batch)).collect::<Vec<_>>());
            solved.extend(self.control.map(&Vec::from_iter(0..batch), batch * area * 64, |&k| {
                let fibres: Vec<_> = divisors.iter().map(|images| images[k].column(0)).collect();
                let is_whole =
                    fibres.iter().zip(&skeletons).all(|(fibre, skeleton)| fibre.len() == skeleton.len());
                let images: Vec<_> = inputs.iter().map(|images| images[k].clone()).collect();
                let Some(found) = (if is_whole { (self.solve)(&images, &fibres, value)? } else { None })
                else {
                    return Ok(None);
                };
                let rescale = |(g, fibre): (&BiPoly<F>, &Poly<F>)| {
                    let scale = field
                        .div(fibre.lead(), &g.get(fibre.deg()).at(value))
                        .filter(|_| g.len() == fibre.len())?;
                    Some(g.map_rows(|row| row.scaled(&scale)))
                };
                Ok(found.iter().zip(&fibres).map(rescale).collect::<Option<Vec<_>>>())
            })?);
        }
        let Some(solved) = solved.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let interpolate = |i: usize| {
            let (divisor, skeleton) = (&divisors[i], &skeletons[i]);
            let mut terms = Terms::new(field, divisor.f.variable_count());
            for (power, members) in skeleton.iter().enumerate().filter(|(_, members)| !members.is_empty()) {
                let rows: Vec<_> =
                    solved[..members.len()].iter().map(|images| &images[i].coefficients[power]).collect();
                let coefficients = solve_vandermonde(
                    field,
                    members.iter().map(|&term| divisor.ratios[term].clone()).collect(),
                    &rows,
                )?;
                for (column, &term) in members.iter().enumerate() {
                    let mut exponents: Vec<_> = divisor.f.exponents(term).collect();
                    for (exponent, row) in coefficients.iter_rows().enumerate() {
                        exponents[x] = exponent;
                        terms.push(&exponents, row[column].clone());
                    }
                }
            }
            Some(terms.finish()).filter(|g: &MPoly<F>| g.degree_in(y) + 1 == skeleton.len() && !g.is_zero())
        };
        Ok(threads::map(divisors.len(), count * count * area, &interpolate).into_iter().collect())
    }
}

/// The polynomials `c[m]` with `Σ c[m]·nodes[m]^k = sums[k - 1]`, as columns. `None` if nodes coincide.
fn solve_vandermonde<F: FiniteField>(
    field: &F,
    nodes: Vec<F::Element>,
    sums: &[&Poly<F>],
) -> Option<Matrix<F>> {
    let (n, points) = (nodes.len(), Points::new(field, nodes));
    let numerator = |exponent: usize| {
        let reversed: Vec<_> = sums.iter().rev().map(|sum| sum.get(exponent)).collect();
        Poly::from_stored(
            field.clone(),
            product_range(field, &points.vanishing().coefficients, &reversed, n..2 * n),
        )
    };
    let width = sums.iter().map(|sum| sum.len()).max().unwrap_or(0);
    let mut values = points.evaluate(
        &(0..width).map(numerator).chain([points.vanishing().derivative().shifted_up(1)]).collect::<Vec<_>>(),
    );
    let mut weights = Some(values.entries.split_off(width * n))
        .filter(|weights| !weights.iter().any(|w| field.is_zero(w)))?;
    slices::invert_all(field, &mut weights);
    Some(Matrix::from_stored_fn(field.clone(), width, n, |exponent, m| {
        field.mul(&values[(exponent, m)], &weights[m])
    }))
}
